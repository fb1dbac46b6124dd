package view

import (
	"math"
	"strings"
	"testing"

	"corebounce/sim"
	"corebounce/ui/internal/canvas"
)

func TestATestProblemHasAnErrorFigureAndAReadableAxis(t *testing.T) {
	c := sim.Comparison{X: []float64{1, 2, 3, 4}, Exact: []float64{1, -2, 1, math.NaN()}, Computed: []float64{1.1, -2.1, 1, 9}}
	if chart := comparison(c); chart.Note != "error 5.00 %" || chart.X.Log {
		t.Errorf("%q, logarithmic %v", chart.Note, chart.X.Log)
	}
	if c.X = []float64{1, 10, 100, 1e4}; !comparison(c).X.Log {
		t.Error("a geometric grid is crowded on a linear axis")
	}
}

func TestATestProblemKeepsItsNameWhenItEnds(t *testing.T) {
	run := sketch(100, 10)
	run.Config.Problem, run.Config.Title, run.Outcome, run.Message = "shock-tube", "A blast wave", sim.ReachedEnd, "it ended"
	if story := sceneAt(run, 10).Story(); !strings.Contains(story, "A blast wave") {
		t.Error(story)
	}
}

func TestTablesLeaveTheirSpareRowsToCharts(t *testing.T) {
	panels := health(sceneAt(sketch(0, 10), 10))
	for _, area := range []canvas.Rect{{W: 80, H: 19}, {W: 120, H: 30}, {W: 200, H: 54}} {
		v := All[6]
		for i, tile := range v.Tiles(area, panels[:v.PerPage(area, panels)]) {
			if p := panels[i]; p.Table != nil && tile.H > len(p.Table())+2 {
				t.Errorf("in %v, %s has %d rows for %d", area, p.Name, tile.H, len(p.Table()))
			}
		}
	}
}
