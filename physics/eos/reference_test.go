package eos

import (
	"bytes"
	"encoding/csv"
	"math"
	"os"
	"strconv"
	"testing"

	"corebounce/internal/reference"
	"corebounce/physics/eos/internal/liquiddrop"
)

func referenceStates(t *testing.T, name string) []State {
	text, err := os.ReadFile(reference.Path(t, "microphysics/"+name))
	if err != nil {
		t.Fatal(err)
	}
	rows, err := csv.NewReader(bytes.NewReader(text)).ReadAll()
	if err != nil || len(rows) < 2 {
		t.Fatalf("%s: %d rows, error %v", name, len(rows), err)
	}
	states := make([]State, len(rows)-1)
	for i, row := range rows[1:] {
		s := &states[i]
		for k, field := range []*float64{
			&s.Rho, &s.Temp, &s.Ye, &s.Press, &s.Eps, &s.Entropy, &s.MuE, &s.MuN, &s.MuP, &s.Xn, &s.Xp, &s.Xa, &s.Xh,
		} {
			if *field, err = strconv.ParseFloat(row[k], 64); err != nil {
				t.Fatal(err)
			}
		}
	}
	return states
}

// checkReference wants 95 % of the original code's states to agree in every quantity at once.
func checkReference(t *testing.T, name string, state func(rho, temp, ye float64) State) {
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

func direct(t *testing.T, model LattimerSwesty) func(rho, temp, ye float64) State {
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
