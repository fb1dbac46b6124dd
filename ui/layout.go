package ui

import (
	"corebounce/ui/internal/canvas"
	"corebounce/ui/internal/view"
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

// A panel is given at least this much room, unless its view asks for more panels than then fit.
const panelWidth, panelHeight = 52, 16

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

// gridSize returns how many panels of a view go across and down an area.
func gridSize(area canvas.Rect, v view.View) (columns, rows int) {
	if v.Most == 1 {
		return 1, 1
	}
	return min(max(area.W/panelWidth, 1), 3), min(max(area.H/panelHeight, 1), 3)
}

// panelsPerPage returns how many panels of a view are shown together in an area.
func panelsPerPage(area canvas.Rect, v view.View) int {
	columns, rows := gridSize(area, v)
	return max(columns*rows, v.Least)
}

// tile divides an area among n panels, row by row. Spare room goes to the last, and where panels would be too small
// to draw there are fewer tiles than n.
func tile(area canvas.Rect, v view.View, n int) []canvas.Rect {
	columns, rows := gridSize(area, v)
	if columns*rows < n {
		columns = max(columns, 2)
	} else if n == 4 && rows > 1 {
		columns = 2
	}
	rows = (n + columns - 1) / columns
	if n > 1 && area.H/rows < plot.MinHeight+1 {
		return tile(area, v, n-1)
	}
	if n == 3 && columns == 2 {
		halves := area.Columns(2)
		return append(halves[0].Rows(2), halves[1])
	}
	var tiles []canvas.Rect
	for _, row := range area.Rows(rows) {
		tiles = append(tiles, row.Columns(min(columns, n-len(tiles)))...)
	}
	return tiles
}
