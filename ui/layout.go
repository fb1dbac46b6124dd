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
	roomyHeight           = 32  // from here the story is shown in every view
	sideLessonWidth       = 150 // from here a lesson goes beside the charts
	lessonWidth           = 46
)

// layout is where each part of the screen goes. A part that is left out has no height.
type layout struct {
	header, tabs, strip, body, card, story, timeline, footer canvas.Rect
}

// wants lists the optional parts of the screen.
type wants struct {
	strip    bool
	overflow int                 // rows that a message needs beyond the timeline's, which it covers
	story    int                 // rows
	card     func(width int) int // rows at that width, or nil
	isLesson bool                // the card goes beside the charts if there is room
}

func isCramped(width, height int) bool { return width < fullWidth || height < fullHeight }

func arrange(width, height int, w wants) (l layout) {
	rest := canvas.Rect{W: width, H: height}
	l.header, rest = rest.CutTop(1)
	l.footer, rest = rest.CutBottom(1)
	if !isCramped(width, height) {
		l.tabs, rest = rest.CutTop(1)
		l.timeline, rest = rest.CutBottom(1 + w.overflow)
		l.story, rest = rest.CutBottom(w.story)
		if w.strip {
			l.strip, rest = rest.CutTop(1)
		}
	}
	switch {
	case w.card == nil:
	case w.isLesson && width >= sideLessonWidth:
		l.card, rest = rest.CutRight(lessonWidth)
	default:
		l.card, rest = rest.CutBottom(min(w.card(width), rest.H-plot.MinHeight))
	}
	l.body = rest
	return l
}
