package eos

import (
	"math"
	"math/rand/v2"
	"slices"
	"strings"
	"testing"
)

func randomState(r *rand.Rand, a Axes) (rho, temp, ye float64) {
	between := func(x Axis) float64 { return x.Min * math.Pow(x.Max/x.Min, r.Float64()) }
	return between(a.Rho), between(a.Temp), lerp(a.Ye.Min, a.Ye.Max, r.Float64())
}

func TestEnergyInvertsFromAnyGuess(t *testing.T) {
	table, r := ls180(t), rand.New(rand.NewPCG(1, 2))
	for range 20000 {
		rho, temp, ye := randomState(r, table.axes)
		var forward Thermo
		table.AtTemp(&forward, rho, temp, ye)
		warm := forward
		table.AtEnergy(&warm, rho, forward.Eps, ye)
		// The heat of the coldest, densest cells is resolved to about 10⁻⁶.
		if math.Abs(warm.Temp/temp-1) > 1e-6 || math.Abs(warm.Press/forward.Press-1) > 1e-9 || warm.Clamped != 0 {
			t.Fatalf("ρ = %g, Ye = %g: %+v came back as %+v", rho, ye, forward, warm)
		}
		for _, guess := range []float64{0, -1, 0.3, 1e9, math.Inf(1), math.NaN()} {
			got := Thermo{Temp: guess}
			if table.AtEnergy(&got, rho, forward.Eps, ye); got != warm {
				t.Fatalf("from T = %g: got %+v, want %+v", guess, got, warm)
			}
		}
	}
}

func TestDerivativesAreTheInterpolants(t *testing.T) {
	table := ls180(t)
	for _, c := range [][3]float64{{1e6, 0.2, 0.49}, {1e10, 0.7, 0.43}, {1e12, 5, 0.21}, {3e14, 12, 0.29}} {
		rho, ye := c[0], c[2]
		var at, hotter, richer Thermo
		table.AtTemp(&at, rho, c[1], ye)
		dEps, dYe := 1e-6*at.Temp/at.TempByEps, 1e-8
		table.AtEnergy(&hotter, rho, at.Eps+dEps, ye)
		table.AtEnergy(&richer, rho, at.Eps, ye+dYe)
		for name, pair := range map[string][2]float64{
			"TempByEps":  {at.TempByEps, (hotter.Temp - at.Temp) / dEps},
			"PressByEps": {at.PressByEps, (hotter.Press - at.Press) / dEps},
			"MuNuByEps":  {at.MuNuByEps, (hotter.MuNu - at.MuNu) / dEps},
			"TempByYe":   {at.TempByYe, (richer.Temp - at.Temp) / dYe},
			"PressByYe":  {at.PressByYe, (richer.Press - at.Press) / dYe},
			"MuNuByYe":   {at.MuNuByYe, (richer.MuNu - at.MuNu) / dYe},
		} {
			if !(math.Abs(pair[0]/pair[1]-1) < 1e-4) {
				t.Errorf("%v: %s = %g, differences give %g", c, name, pair[0], pair[1])
			}
		}
	}
}

func TestSoundSpeedIsTheSlopeOfTheAdiabat(t *testing.T) {
	table := ls180(t)
	cell := math.Exp(table.axes.Rho.logStep())
	for _, c := range [][3]float64{
		{1e4, 5, 0.5}, {1e7, 0.3, 0.49}, {1e10, 0.7, 0.43}, {1e12, 8, 0.2}, {4e14, 12, 0.3},
	} {
		rho, ye := c[0], c[2]
		var at Thermo
		table.AtTemp(&at, rho, c[1], ye)
		press := func(rho float64) float64 {
			return table.State(rho, TempAtEntropy(table, rho, at.Entropy, ye), ye).Press
		}
		want := math.Log(press(rho*cell)/press(rho/cell)) / (2 * math.Log(cell)) * at.Press / rho
		if math.Abs(at.Sound2/want-1) > 0.02 {
			t.Errorf("%v: c² = %g, the adiabat gives %g", c, at.Sound2, want)
		}
	}
}

func TestInterpolationError(t *testing.T) {
	table, exact, r := ls180(t), direct(t, LattimerSwesty{K: 180}), rand.New(rand.NewPCG(3, 4))
	domain := table.axes
	domain.Ye.Min = 0.2 // below this the direct solve may follow a minimum that is not the lowest
	var press, entropy []float64
	for range 1000 {
		rho, temp, ye := randomState(r, domain)
		got, want := table.State(rho, temp, ye), exact(rho, temp, ye)
		press = append(press, math.Abs(got.Press/want.Press-1))
		entropy = append(entropy, math.Abs(got.Entropy/want.Entropy-1))
	}
	for name, errors := range map[string][]float64{"P": press, "s": entropy} {
		slices.Sort(errors)
		t.Logf("%s: median %.2f %%, 99th centile %.2f %%, worst %.2f %%",
			name, 100*errors[500], 100*errors[990], 100*errors[999])
		if errors[990] > 0.02 {
			t.Errorf("%s is off by over 2 %% at more than one state in a hundred", name)
		}
	}
}

func TestClamps(t *testing.T) {
	table, nan, inf := ls180(t), math.NaN(), math.Inf(1)
	a := table.Axes()
	for _, c := range []struct {
		query, nearest [3]float64
		want           Clamp
	}{
		{[3]float64{nan, nan, nan}, [3]float64{a.Rho.Min, a.Temp.Min, a.Ye.Min}, RhoLow | TempLow | YeLow},
		{[3]float64{inf, inf, inf}, [3]float64{a.Rho.Max, a.Temp.Max, a.Ye.Max}, RhoHigh | TempHigh | YeHigh},
		{[3]float64{-1, 1, 0.3}, [3]float64{a.Rho.Min, 1, 0.3}, RhoLow},
		{[3]float64{1e10, -inf, 0.3}, [3]float64{1e10, a.Temp.Min, 0.3}, TempLow},
	} {
		var byTemp, byEnergy, want Thermo
		table.AtTemp(&want, c.nearest[0], c.nearest[1], c.nearest[2])
		if want.Clamped != 0 {
			t.Errorf("%v is on the boundary, but counts as outside", c.nearest)
		}
		eps := want.Eps
		if c.want&(TempLow|TempHigh) != 0 {
			eps = c.query[1]
		}
		table.AtTemp(&byTemp, c.query[0], c.query[1], c.query[2])
		table.AtEnergy(&byEnergy, c.query[0], eps, c.query[2])
		for _, got := range []Thermo{byTemp, byEnergy} {
			miss := math.Abs(got.Press/want.Press-1) + math.Abs(got.Temp/want.Temp-1) + math.Abs(got.Eps/want.Eps-1)
			if got.Clamped != c.want || !(miss < 1e-9) {
				t.Errorf("%v: got %+v, want %+v clamped by %b", c.query, got, want, c.want)
			}
		}
	}
	edge, below := table.State(a.Rho.Min, 0.02, 0.5), table.State(a.Rho.Min/8, 0.02, 0.5)
	if below.Press != edge.Press/8 || below.Eps != edge.Eps {
		t.Errorf("below the lowest density: got %+v from %+v", below, edge)
	}
}

func TestTempAtEntropyAndPressure(t *testing.T) {
	for _, e := range []EOS{IdealGas{Gamma: 5.0 / 3}, ls180(t)} {
		s := e.State(1e11, 3, 0.3)
		for _, got := range []float64{TempAtEntropy(e, 1e11, s.Entropy, 0.3), TempAtPressure(e, 1e11, s.Press, 0.3)} {
			if math.Abs(got-3) > 1e-9 {
				t.Errorf("%T: T = %g, want 3", e, got)
			}
		}
	}
	if got := TempAtEntropy(ls180(t), 1e11, -1, 0.3); got != 0.01 {
		t.Errorf("T = %g for a negative entropy, want the lowest", got)
	}
}

func smallAxes() Axes {
	return Axes{Rho: Axis{1e8, 1e12, 5}, Temp: Axis{0.1, 10, 7}, Ye: Axis{0.1, 0.5, 3}}
}

func gasNode(i, j, k int) Node {
	a := smallAxes()
	return Node{State: IdealGas{Gamma: 1.4}.State(a.RhoAt(i), a.TempAt(j), a.YeAt(k)), Sound2: 1e18}
}

func TestNewTableKeepsAnIdealGasExact(t *testing.T) {
	table, err := NewTable(smallAxes(), gasNode)
	if err != nil {
		t.Fatal(err)
	}
	var got Thermo
	if table.AtEnergy(&got, 3e9, 2e18, 0.2); math.Abs(got.Press/(0.4*3e9*2e18)-1) > 1e-6 {
		t.Errorf("P = %g, want (Γ−1)ρε", got.Press)
	}
}

func TestNewTableMendsFlaws(t *testing.T) {
	table, err := NewTable(smallAxes(), func(i, j, k int) Node {
		n := gasNode(i, j, k)
		if j < 2 {
			n.Eps, n.Sound2 = 1e19, -1
		}
		return n
	})
	if err != nil {
		t.Fatal(err)
	}
	a, b, c := table.Node(1, 0, 1), table.Node(1, 1, 1), table.Node(1, 2, 1)
	if a.Eps >= b.Eps || b.Eps >= c.Eps || c.Eps != gasNode(1, 2, 1).Eps || a.Sound2 <= 0 {
		t.Errorf("not mended: %+v, %+v, %+v", a, b, c)
	}
}

func TestNewTableRejects(t *testing.T) {
	for _, c := range []struct {
		want  string
		spoil func(*Axes, *Node)
	}{
		{"density axis", func(a *Axes, _ *Node) { a.Rho.N = 1 }},
		{"temperature axis", func(a *Axes, _ *Node) { a.Temp.Max = math.NaN() }},
		{"fraction axis", func(a *Axes, _ *Node) { a.Ye.Max = 0.05 }},
		{"the most is", func(a *Axes, _ *Node) { a.Rho.N = math.MaxInt }},
		{"node (0, 0, 0)", func(_ *Axes, n *Node) { n.Press = 0 }},
		{"node (0, 0, 0)", func(_ *Axes, n *Node) { n.Xp = math.NaN() }},
		{"node (0, 0, 0)", func(_ *Axes, n *Node) { n.Eps = math.Inf(-1) }},
	} {
		axes, node := smallAxes(), gasNode(0, 0, 0)
		c.spoil(&axes, &node)
		if _, err := NewTable(axes, func(_, _, _ int) Node { return node }); err == nil ||
			!strings.Contains(err.Error(), c.want) {
			t.Errorf("got error %v, want one about %q", err, c.want)
		}
	}
}

// BenchmarkAtEnergy sweeps the zones of a star, each starting from its last temperature.
func BenchmarkAtEnergy(b *testing.B) {
	const zones = 256
	var (
		table   EOS = ls180(b)
		rho, ye [zones]float64
		thermo  [zones]Thermo
	)
	for i := range zones {
		x := float64(i) / zones
		rho[i], ye[i] = 3e14*math.Pow(1e-9, x), 0.25+0.25*x
		table.AtTemp(&thermo[i], rho[i], 12*math.Pow(0.01, x), ye[i])
	}
	for i := 0; b.Loop(); i = (i + 1) % zones {
		table.AtEnergy(&thermo[i], rho[i], thermo[i].Eps, ye[i])
	}
}

func BenchmarkBuild(b *testing.B) {
	for name, model := range map[string]Model{"LS180": LattimerSwesty{K: 180}, "SFHo": SFHo} {
		b.Run(name, func(b *testing.B) {
			for b.Loop() {
				if _, err := build(model); err != nil {
					b.Fatal(err)
				}
			}
		})
	}
}
