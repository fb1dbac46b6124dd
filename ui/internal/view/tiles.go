package view

import (
	"slices"

	"corebounce/ui/internal/canvas"
	"corebounce/ui/plot"
)

// A panel is given at least this much room, unless its view asks for more panels than then fit.
const panelWidth, panelHeight = 52, 14

// Beside the star, charts make do with less.
const besideWidth, besideHeight = 44, 10

// PerPage returns how many of a view's panels are shown together in an area.
func (v View) PerPage(area canvas.Rect, panels []Panel) int {
	columns, rows := v.grid(area)
	n := max(columns*rows, v.Least)
	if panels[0].Draw != nil {
		rest, _ := cutStar(area)
		columns, rows = besideGrid(rest)
		n = 1 + columns*rows
		if len(panels) > 1 && panels[1].tall && columns == 1 {
			n--
		}
	}
	n = min(n, len(panels))
	for n > 1 && !allFit(v.Tiles(area, panels[:n]), panels) {
		n--
	}
	return n
}

// allFit reports whether every panel can be drawn in its tile. One may go short of rows only if there are just two.
func allFit(tiles []canvas.Rect, panels []Panel) bool {
	for i, t := range tiles {
		cut := len(tiles) > 2 && (t.H < panels[i].rows || panels[i].Table != nil && t.H < len(panels[i].Rows(0))+2)
		if t.H < plot.MinHeight || t.W < plot.MinWidth || cut {
			return false
		}
	}
	return true
}

// grid returns how many panels of a view go across and down an area.
func (v View) grid(area canvas.Rect) (columns, rows int) {
	if v.Most == 1 {
		return 1, 1
	}
	return min(max(area.W/panelWidth, 1), 3), min(max(area.H/panelHeight, 1), 3)
}

// cutStar gives the star a square on the left, or just over half of the width if that is less.
func cutStar(area canvas.Rect) (rest, star canvas.Rect) {
	return area.CutRight(area.W - min(2*area.H+2, area.W*53/100)&^1)
}

func besideGrid(area canvas.Rect) (columns, rows int) {
	return min(max(area.W/besideWidth, 1), 2), min(max(area.H/besideHeight, 2), 3)
}

// Tiles divides an area among panels, row by row.
func (v View) Tiles(area canvas.Rect, panels []Panel) []canvas.Rect {
	n := len(panels)
	columns, rows := v.grid(area)
	switch {
	case n == 1:
		return []canvas.Rect{area}
	case panels[0].Draw != nil:
		rest, star := cutStar(area)
		columns, _ = besideGrid(rest)
		return append([]canvas.Rect{star}, inColumns(rest, columns, panels[1:])...)
	case columns*rows < n:
		columns = max(columns, 2)
	case n == 4 && rows > 1:
		columns = 2
	}
	if n == 3 && columns == 2 { // the first has a column to itself
		halves := area.Columns(2)
		return append(halves[:1], inColumns(halves[1], 1, panels[1:])...)
	}
	return inColumns(area, columns, panels)
}

// inColumns deals panels out to columns. In each, a table takes only the rows that it needs, and charts share the rest.
func inColumns(area canvas.Rect, columns int, panels []Panel) []canvas.Rect {
	tiles := make([]canvas.Rect, len(panels))
	columns = min(columns, len(panels))
	for first, rest := range area.Columns(columns) {
		heights, charts, spare, count := map[int]int{}, 0, rest.H, 0
		for i := first; i < len(panels); i += columns {
			if count++; panels[i].Table == nil {
				charts++
			}
		}
		for i := first; i < len(panels) && charts > 0; i += columns {
			if panels[i].Table != nil {
				most := max((rest.H-charts*(plot.MinHeight+1))/(count-charts), rest.H/count)
				rows := slices.DeleteFunc(panels[i].Rows(most-2), func(r Row) bool { return r.Need == Spare })
				if all := panels[i].Table(); len(all)+2 <= rest.H/count { // spare rows take nothing from a chart's share
					rows = all
				}
				heights[i] = min(max(len(rows)+2, plot.MinHeight), most)
				spare -= heights[i]
			}
		}
		sharing := count - len(heights)
		if panels[first].tall {
			sharing++
		}
		for i := first; i < len(panels); i += columns {
			height, fixed := heights[i]
			if !fixed {
				shares := 1
				if i == first && panels[i].tall {
					shares = 2
				}
				height = spare * shares / sharing
				spare, sharing = spare-height, sharing-shares
			}
			tiles[i], rest = rest.CutTop(height)
		}
	}
	return tiles
}
