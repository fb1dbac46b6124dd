package ui

import (
	"testing"

	"corebounce/ui/internal/canvas"
	"corebounce/ui/internal/view"
	"corebounce/ui/plot"
)

// checkCover fails unless the parts fill the whole exactly.
func checkCover(t *testing.T, whole canvas.Rect, parts ...canvas.Rect) {
	t.Helper()
	area := 0
	for i, a := range parts {
		if a.W*a.H == 0 {
			continue
		}
		area += a.W * a.H
		if a.W < 0 || a.X < whole.X || a.Y < whole.Y || a.X+a.W > whole.X+whole.W || a.Y+a.H > whole.Y+whole.H {
			t.Fatalf("%v leaves %v", a, whole)
		}
		for _, b := range parts[:i] {
			if max(a.X, b.X) < min(a.X+a.W, b.X+b.W) && max(a.Y, b.Y) < min(a.Y+a.H, b.Y+b.H) {
				t.Fatalf("%v overlaps %v", a, b)
			}
		}
	}
	if area != whole.W*whole.H {
		t.Fatalf("%v do not fill %v", parts, whole)
	}
}

func TestEverySizeIsFilledAndLeavesRoomToDraw(t *testing.T) {
	longLesson := func(int) int { return 30 }
	var panels [][]view.Panel
	m, _ := showing(fullWidth, fullHeight, branched())
	for _, v := range view.All {
		panels = append(panels, v.Panels(m.scene()))
	}
	for width := leastWidth; width <= 260; width += 5 {
		for height := leastHeight; height <= 80; height++ {
			for _, w := range []wants{{}, {strip: true, story: 4, overflow: 3}, {strip: true, card: longLesson, isLesson: true}} {
				l := arrange(width, height, w)
				checkCover(t, canvas.Rect{W: width, H: height},
					l.header, l.tabs, l.strip, l.body, l.card, l.story, l.timeline, l.footer)
				for tab, v := range view.All {
					n := v.PerPage(l.body, panels[tab])
					if isCramped(width, height) {
						n = 1
					}
					tiles := v.Tiles(l.body, panels[tab][:n])
					checkCover(t, l.body, tiles...)
					for _, r := range tiles {
						if r.W < plot.MinWidth || r.H < plot.MinHeight {
							t.Fatalf("%d×%d, %s: a panel of %v", width, height, v.Name, r)
						}
					}
				}
			}
		}
	}
}

func TestLargerScreensShowMorePanels(t *testing.T) {
	for _, test := range []struct{ width, height, overview, profiles int }{
		{60, 20, 1, 1}, {80, 24, 3, 1}, {120, 40, 4, 4}, {160, 48, 4, 6}, {200, 60, 7, 9},
	} {
		m, _ := showing(test.width, test.height, branched())
		for tab, want := range []int{test.overview, test.profiles} {
			m.tab = tab
			if _, _, _, n := m.page(m.layout().body); n != want {
				t.Errorf("%+v: view %d shows %d panels", test, tab+1, n)
			}
		}
	}
}
