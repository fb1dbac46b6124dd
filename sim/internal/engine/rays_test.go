package engine

import (
	"bytes"
	"math"
	"slices"
	"testing"

	"corebounce/physics/closure"
)

func withRays() Controls {
	controls := DefaultControls()
	controls.Closure = closure.Boltzmann
	return controls
}

// The stretch takes in a finer grid, the arrival of the other species, bounce and the burst.
func TestRaysKeepUpWithTheStarInFewerTracingsThanCycles(t *testing.T) {
	e := resumed(t, &moments.early, 1, withRays())
	var count, tracings int
	var stale []float64
	for !pastBounce(e, 15)() {
		before := e.rayClock[lastTraced]
		cycles(t, e, 1)
		if count++; e.rayClock[lastTraced] != before {
			tracings++
		}
		if count%20 == 0 && e.Time() < e.rayClock[nextTraced] { // see what is held, against what the star would give now
			twin := open(t, e.setup, e.controls)
			if err := twin.UnmarshalBinary(marshal(t, e)); err != nil {
				t.Fatal(err)
			}
			stale = append(stale, twin.field.TraceRays(0))
		}
	}
	// The next tracing is timed by the last change, so a sudden one is met late. What is aimed at is the usual change.
	slices.Sort(stale)
	usual := stale[len(stale)/2]
	t.Logf("%d tracings in %d cycles; χ was out of date by %.2g, and at worst by %.2g", tracings, count, usual, stale[len(stale)-1])
	if tracings >= count || !(usual > 0 && usual < chiSlack*e.controls.RateTolerance) {
		t.Error("that is too many, or too far")
	}
	checkLedgers(t, "boltzmann", e.Sample())
}

func TestSwitchingBackToTheRaysUsesNoneOfTheOld(t *testing.T) {
	e := resumed(t, &moments.shocked, 1, withRays())
	cycles(t, e, 10)
	e.SetControls(DefaultControls())
	cycles(t, e, 1)
	without := marshal(t, e)
	if bytes.Contains(without, []byte(ofRays)) {
		t.Error("a formula's state holds rays")
	}
	fresh := resumed(t, &without, 1, withRays())
	e.SetControls(fresh.controls)
	cycles(t, e, 5)
	if cycles(t, fresh, 5); !bytes.Equal(marshal(t, e), marshal(t, fresh)) {
		t.Error("the earlier rays have left a trace")
	}
}

func TestRollingBackRestoresTheRays(t *testing.T) {
	e := resumed(t, &moments.shocked, 1, withRays())
	cycles(t, e, 12)
	want := marshal(t, e)
	if failure := e.cycle(math.Inf(1)); failure != nil {
		t.Fatal(failure)
	}
	if e.rollBack(); !bytes.Equal(marshal(t, e), want) {
		t.Error("the state differs")
	}
}
