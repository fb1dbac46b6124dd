package ui

import (
	"corebounce/ui/internal/canvas"
	"corebounce/ui/plot"
)

// Sizes of the terminal, in cells.
const (
	fullWidth, fullHeight = 80, 24 // below this there is room for one chart only
	leastWidth            = 40     // and below this, for a message
	leastHeight           = plot.MinHeight + 3
	roomyHeight           = 32  // from here the timeline and the story are always shown
	sideLessonWidth       = 150 // from here a lesson goes beside the charts
	lessonWidth           = 44
)

// layout is where each part of the screen goes. A part that is left out has no height.
type layout struct {
	header, tabs, strip, body, lesson, story, timeline, footer canvas.Rect
}

// wants lists the optional parts of the screen.
type wants struct {
	strip, timeline bool
	story           int                 // rows
	lesson          func(width int) int // rows at that width, or nil
}

func isCramped(width, height int) bool { return width < fullWidth || height < fullHeight }

func arrange(width, height int, w wants) (l layout) {
	rest := canvas.Rect{W: width, H: height}
	l.header, rest = rest.CutTop(1)
	l.footer, rest = rest.CutBottom(1)
	if !isCramped(width, height) {
		l.tabs, rest = rest.CutTop(1)
		if w.timeline {
			l.timeline, rest = rest.CutBottom(1)
		}
		l.story, rest = rest.CutBottom(w.story)
		if w.strip {
			l.strip, rest = rest.CutTop(1)
		}
	}
	switch {
	case w.lesson == nil:
	case width >= sideLessonWidth:
		l.lesson, rest = rest.CutRight(lessonWidth)
	default:
		l.lesson, rest = rest.CutBottom(min(w.lesson(width), rest.H-plot.MinHeight))
	}
	l.body = rest
	return l
}
