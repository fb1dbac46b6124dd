package cutaway

import (
	"strings"
	"testing"

	"corebounce/ui/internal/canvas"
	"corebounce/ui/internal/theme"
	"corebounce/ui/plot"
)

func drawn(width, height int, rings ...Ring) string {
	half := Half{Low: "-5", High: "1.5", Below: "cools", Above: "heats", Fraction: func(float64) float64 { return 0.5 }}
	c := canvas.New(width, height, theme.Theme{Depth: theme.Full, ASCII: true})
	Draw(c, &Picture{Radius: 100, Halves: [2]Half{half, half}, Rings: rings}, false)
	return c.Plain()
}

func TestTheWordsOfAColourBarStayApart(t *testing.T) {
	for width := plot.MinWidth; width < 60; width++ {
		if text := drawn(width, 20); strings.Contains(text, "coolsheats") || width > 44 && !strings.Contains(text, "heats") {
			t.Errorf("%d columns:\n%s", width, text)
		}
	}
}

func TestADottedRingNearTheEdgeIsDrawnAtAnySize(t *testing.T) {
	for height := plot.MinHeight; height < 20; height++ {
		if text := drawn(40, height, Ring{Radius: 92, Dotted: true}); strings.Count(text, "*") < height {
			t.Errorf("%d rows:\n%s", height, text)
		}
	}
}
