package inputs

import (
	"context"
	"math"
	"strings"
	"testing"

	"corebounce/physics/burning"
	"corebounce/physics/star"
	"corebounce/sim/internal/engine"
)

// burningModel sets up the model star with burning, as if it came from a file that lacks its composition if bare.
func burningModel(t *testing.T, settings string, bare bool) (engine.Setup, string) {
	t.Helper()
	cfg, in := configured(t, "eos=ls180 burning=true "+settings), new(Inputs)
	setUp := func() engine.Setup {
		setup, _, err := in.SetUp(context.Background(), cfg, 0, func(string, float64) {})
		if err != nil {
			t.Fatal(err)
		}
		return setup
	}
	setup := setUp()
	if bare {
		p, err := cfg.Star.Model.Build(setup.EOS)
		if err != nil {
			t.Fatal(err)
		}
		in.star = &star.Profile{Zones: p.Zones}
		setup = setUp()
	}
	return setup, notesOf(in)
}

func TestShellsAreTheStarsOwnOrSaidToBeSilicon(t *testing.T) {
	for bare, outermost := range map[bool]burning.Species{false: burning.O16, true: burning.Si28} {
		setup, notes := burningModel(t, "", bare)
		mixes := setup.Burning.Mixes
		if mixes[0].Total() != 0 || math.Abs(mixes[len(mixes)-1][outermost]-1) > 1e-12 {
			t.Errorf("the star runs from %v to %v", mixes[0], mixes[len(mixes)-1])
		}
		if strings.Contains(notes, "pure silicon") != bare || !strings.Contains(notes, "eos: the nuclei of ls180 differ") {
			t.Errorf("without a composition: %v; the notes are\n%s", bare, notes)
		}
		for i, x := range mixes {
			if x.Burn(setup.Matter[i].Temp) {
				t.Errorf("zone %d would burn in the first step", i)
			}
		}
	}
}

func TestMappingByPressureKeepsItInTheFuel(t *testing.T) {
	plain, _ := burningModel(t, "star.mapping=pressure burning=false", false)
	setup, _ := burningModel(t, "star.mapping=pressure", false)
	if plain.Burning != nil {
		t.Error("burning is on without its setting")
	}
	for i, s := range setup.Matter {
		got := setup.Burning.Matter.Of(setup.Burning.Mixes[i]).State(s.Rho, s.Temp, s.Ye).Press
		if want := plain.EOS.State(s.Rho, plain.Matter[i].Temp, s.Ye).Press; !(math.Abs(got/want-1) < 0.01) {
			t.Errorf("zone %d has a pressure of %g, want %g", i, got, want)
		}
	}
}
