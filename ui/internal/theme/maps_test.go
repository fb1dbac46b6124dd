package theme

import (
	"math"
	"testing"

	"github.com/lucasb-eyer/go-colorful"
)

func TestLightnessChangesEvenlyAlongEachMap(t *testing.T) {
	lightness := func(m Map, level int) float64 {
		c, _ := colorful.MakeColor(m.At((float64(level) + 0.5) / Levels).OnPaper())
		l, _, _ := c.OkLab()
		return l
	}
	for m, darkest := range map[Map]int{Glow: 0, Sea: 0, Signed: Levels / 2} {
		low := lightness(m, darkest)
		step := (lightness(m, Levels-1) - low) / float64(Levels-1-darkest)
		for level := range Levels {
			if want := low + step*math.Abs(float64(level-darkest)); math.Abs(lightness(m, level)-want) > step/2 {
				t.Errorf("map %d, level %d: lightness %.3f, want %.3f", m, level, lightness(m, level), want)
			}
		}
	}
}

func TestTheSignShowsAtEveryDepth(t *testing.T) {
	for _, depth := range []Depth{Basic, Full} {
		look := Theme{Depth: depth}
		below, zero, above := look.index(Signed.At(0.4)), look.index(Signed.At(0.5)), look.index(Signed.At(0.6))
		if below == zero || zero == above || below == above {
			t.Errorf("depth %d: colours %d, %d, %d", depth, below, zero, above)
		}
	}
}
