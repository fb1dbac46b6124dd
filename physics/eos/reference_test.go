package eos

import (
	"math"
	"testing"

	"corebounce/internal/reference"
	"corebounce/physics/eos/internal/liquiddrop"
)

func referenceStates(t *testing.T, name string) (states []State) {
	for _, row := range reference.Rows(t, "microphysics/"+name) {
		n := row.Number
		states = append(states, State{
			Rho: n("rho"), Temp: n("temp"), Ye: n("ye"), Press: n("press"), Eps: n("eps"), Entropy: n("entropy"),
			MuE: n("mu_e"), MuN: n("mu_n"), MuP: n("mu_p"), Xn: n("xn"), Xp: n("xp"), Xa: n("xa"), Xh: n("xh"),
		})
	}
	return states
}

// checkReference wants 95 % of the original code's states to agree in every quantity at once.
func checkReference(t *testing.T, name string, state stateFunc) {
	states, agree := referenceStates(t, name), 0
	var worstPress, worstEntropy, worstFraction, worstMuHat float64
	for _, want := range states {
		got := state(want.Rho, want.Temp, want.Ye)
		press, entropy := math.Abs(got.Press/want.Press-1), math.Abs(got.Entropy-want.Entropy)
		fraction := max(math.Abs(got.Xn-want.Xn), math.Abs(got.Xp-want.Xp),
			math.Abs(got.Xa-want.Xa), math.Abs(got.Xh-want.Xh))
		muHat := math.Abs(got.MuHat() - want.MuHat())
		if press <= 0.02 && entropy <= max(0.03*want.Entropy, 0.05) && fraction <= 0.03 &&
			muHat <= max(0.02*math.Abs(want.MuHat()), 0.5) {
			agree++
		} else {
			t.Logf("differs:\n got %.4g\nwant %.4g", got, want)
		}
		worstPress, worstEntropy = max(worstPress, press), max(worstEntropy, entropy/want.Entropy)
		worstFraction, worstMuHat = max(worstFraction, fraction), max(worstMuHat, muHat)
	}
	t.Logf("%d of %d agree; worst P %.2f %%, s %.2f %%, X %.4f, μ̂ %.3f MeV",
		agree, len(states), 100*worstPress, 100*worstEntropy, worstFraction, worstMuHat)
	if 100*agree < 95*len(states) {
		t.Error("fewer than 95 % agree")
	}
}

func direct(t *testing.T, model LattimerSwesty) stateFunc {
	m := liquiddrop.New(model.K, model.CorrectedAlpha)
	return func(rho, temp, ye float64) State {
		at := liquiddrop.Point{N: rho / rhoByN, Temp: temp, Ye: ye}
		matter, ok := m.At(at)
		if !ok {
			t.Errorf("no equilibrium at %+v", at)
		}
		return stateOf(at, &matter)
	}
}

func TestDirectSolveMatchesTheOriginalCode(t *testing.T) {
	for name, model := range map[string]LattimerSwesty{
		"ls180.csv": {K: 180}, "ls220.csv": {K: 220}, "ls220_corrected_alpha.csv": {K: 220, CorrectedAlpha: true},
	} {
		t.Run(name, func(t *testing.T) { checkReference(t, name, direct(t, model)) })
	}
}
