package transport

import (
	"math"
	"testing"

	"corebounce/physics/closure"
	"corebounce/physics/rates"
)

// Outside a glowing ball the luminosity must become the same at every radius, however long the steps.
func TestSteadyLightHasNoRipplesAtTheLongestStep(t *testing.T) {
	const zones, ball = 120, 40
	for _, c := range []closure.Closure{closure.Minerbo, closure.Levermore, closure.Kershaw} {
		r := newRig(zones, 8, 0, Method{Closure: c, Vector: true}, still)
		for i := range zones {
			opacity := 0.0
			if i < ball {
				opacity = 4 / (ball * rigZoneWidth)
			}
			r.setMatter(i, opacity, 0, 5, 0)
		}
		for range 5 * zones {
			r.step(1)
		}
		least, most := math.Inf(1), 0.0
		for i := ball + 10; i < zones-2; i++ {
			luminosity := r.Group(i, rates.NuE, 3).F * r.metric.Grid.Centre[i] * r.metric.Grid.Centre[i]
			least, most = min(least, luminosity), max(most, luminosity)
		}
		if !(most/least < 1.005) {
			t.Errorf("%s: the luminosity varies by a factor %g", c, most/least)
		}
	}
}
