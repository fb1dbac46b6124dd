package stellarcollapse

import (
	"math"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"corebounce/internal/reference"
	"corebounce/physics/eos"
	"corebounce/physics/units"
	"corebounce/sim/format/hdf5"
	"corebounce/sim/format/internal/datasets/datasetstest"
)

// smallAxes are those of testdata/format1.h5, which holds the gas below.
var smallAxes = eos.Axes{
	Rho:  eos.Axis{Min: 1e10, Max: 1e13, N: 4},
	Temp: eos.Axis{Min: 1, Max: 9, N: 3},
	Ye:   eos.Axis{Min: 0.1, Max: 0.5, N: 2},
}

// labelledGas is an ideal gas with a different value in every field of its composition.
type labelledGas struct{ eos.IdealGas }

var gas = labelledGas{eos.IdealGas{Gamma: 1.5}}

func (g labelledGas) State(rho, temp, ye float64) eos.State {
	s := g.IdealGas.State(rho, temp, ye)
	s.Xn, s.Xp, s.Xa, s.Xh, s.A, s.Z = 0.6-ye, ye, 0.15, 0.25, 60, 26
	s.MuE, s.MuN, s.MuP = 30*ye, -temp, -4*temp
	return s
}

func fields(s eos.State) []float64 {
	return []float64{
		s.Rho, s.Temp, s.Ye, s.Press, s.Eps, s.Entropy, s.MuE, s.MuN, s.MuP, s.Xn, s.Xp, s.Xa, s.Xh, s.A, s.Z,
	}
}

func checkHoldsGas(t *testing.T, path string) {
	t.Helper()
	table, err := Read(path)
	if err != nil {
		t.Fatal(err)
	}
	for i := range 24 {
		iRho, iTemp, iYe := i%4, i/4%3, i/12
		got := table.Node(iRho, iTemp, iYe)
		want := gas.State(smallAxes.RhoAt(iRho), smallAxes.TempAt(iTemp), smallAxes.YeAt(iYe))
		values := append(fields(got.State), got.Sound2)
		for k, value := range append(fields(want), 0.75*want.Eps) {
			if math.Abs(values[k]/value-1) > 2e-6 { // a Table holds single precision
				t.Fatalf("node %d is %+v, want %+v", i, got, want)
			}
		}
	}
}

func TestRoundTrip(t *testing.T) {
	datasetstest.NeedLibrary(t)
	path := filepath.Join(t.TempDir(), "gas.h5")
	if err := Write(path, gas, smallAxes); err != nil {
		t.Fatal(err)
	}
	checkHoldsGas(t, path)

	// Other codes read the derivatives too. The first node has ρ = 10¹⁰ g/cm³ and T = 1 MeV.
	file, err := hdf5.Open(path)
	if err != nil {
		t.Fatal(err)
	}
	defer file.Close()
	eps := 2 * units.MeV / units.BaryonMass
	for name, want := range map[string]float64{
		"gamma": 1.5, "dedt": eps, "dpderho": 5e9, "dpdrhoe": eps / 2, "mu_p": -4,
	} {
		if got, err := file.Floats(name, 2, 3, 4); err != nil || math.Abs(got[0]/want-1) > 1e-12 {
			t.Errorf("%s = %v, %v; want %g first", name, got, err, want)
		}
	}
	if err := Write(path, gas, eos.Axes{}); err == nil {
		t.Error("wrote a table without nodes")
	}
}

func TestMassNumberIsNeverZero(t *testing.T) {
	list := quantities()
	arrays, _ := tabulate(gas.IdealGas, smallAxes, list)
	if got := arrays[slices.IndexFunc(list, func(q quantity) bool { return q.name == "Abar" })]; got[0] != 1 {
		t.Errorf("without nuclei Abar = %g, want 1", got[0])
	}
}

func TestFormat1StaysReadable(t *testing.T) {
	datasetstest.NeedLibrary(t)
	checkHoldsGas(t, "testdata/format1.h5")
}

func TestPublishedFiles(t *testing.T) {
	datasetstest.NeedLibrary(t)
	for name, cause := range map[string]string{
		"LS180_coarse.h5":                 "",
		"SFHo_13x11x7_stellarcollapse.h5": "",
		"StellarCollapse2017Sample.h5":    `"logrho" has 2 points, but "pointsrho" says 391`,
		"NuLib_TestTable.h5":              "this is a NuLib table",
		"NuLib_LS180_noweak_coarse.h5":    "this is a NuLib table",
	} {
		table, err := Read(reference.Path(t, "tables/"+name))
		if cause != "" || err != nil {
			if cause == "" || err == nil || !strings.Contains(err.Error(), cause) ||
				!strings.Contains(err.Error(), name) {
				t.Errorf("%s: got error %v, want %q", name, err, cause)
			}
			continue
		}
		// Cold, dense matter is held up by relativistic electrons: μ_e = 11.1 MeV (ρ₁₀Ye)^⅓ and P = n_e μ_e/4.
		axes := table.Axes()
		iRho := int(math.Log(2e10/axes.Rho.Min) / math.Log(axes.RhoAt(1)/axes.Rho.Min))
		n := table.Node(iRho, 0, axes.Ye.N*3/4)
		muE := 11.1 * math.Cbrt(n.Rho*n.Ye/1e10)
		press := n.Rho * n.Ye / units.BaryonMass * muE * units.MeV / 4
		if math.Abs(n.MuE/muE-1) > 0.05 || math.Abs(n.Press/press-1) > 0.05 {
			t.Errorf("%s: %+v, want μ_e = %g and P = %g", name, n, muE, press)
		}
	}
}

func validFile() datasetstest.Memory {
	list := datasetstest.List
	m := datasetstest.Memory{
		"logrho": list(8, 9, 10), "logtemp": list(0, 0.5), "ye": list(0.1, 0.5),
		"pointsrho": list(3), "pointstemp": list(2), "pointsye": list(2), "energy_shift": list(1e19),
		"have_rel_cs2": list(0),
	}
	for name, value := range map[string]float64{
		"logpress": 27, "logenergy": 20, "entropy": 1, "cs2": 1e18, "mu_e": 5, "mu_n": -3, "muhat": 1.293,
		"Xn": 0.5, "Xp": 0.5, "Xa": 0, "Xh": 0, "Abar": 1, "Zbar": 1,
	} {
		m[name] = filled(value)
	}
	return m
}

func decode(m datasetstest.Memory) (*eos.Table, error) {
	file, err := decodeFile(m)
	if err != nil {
		return nil, err
	}
	return file.Table, nil
}

func filled(values ...float64) datasetstest.Array {
	return datasetstest.Array{Shape: []int{2, 2, 3}, Values: values}
}

func TestRelativisticSoundSpeedIsConverted(t *testing.T) {
	m := validFile()
	m["have_rel_cs2"] = datasetstest.List(1)
	table, err := decode(m)
	if err != nil {
		t.Fatal(err)
	}
	if got, want := table.Node(0, 0, 0).Sound2, 1e18*(1+(9e19+1e19)/units.C2); math.Abs(got/want-1) > 1e-6 {
		t.Errorf("Sound2 = %g, want %g", got, want)
	}
}

func TestFaultsAreNamed(t *testing.T) {
	list, ramp := datasetstest.List, datasetstest.Ramp
	for cause, changes := range map[string]datasetstest.Memory{
		`"logrho": element [1] is 8.5, and should be evenly spaced`: {"logrho": list(8, 8.5, 10)},
		`"logtemp": element [1] is 0, and should be above`:          {"logtemp": list(1, 0)},
		`"entropy": element [0 1 1] is NaN`:                         {"entropy": filled(1, 1, 1, 1, math.NaN())},
		`"Xa": element [0 0 0] is 7, and should be a mass fraction`: {"Xa": filled(7)},
		`"cs2": its shape is [1]`:                                   {"cs2": list(1)},
		`"energy_shift": its shape is [2]`:                          {"energy_shift": list(1, 2)},
		"finite values":                                             {"logpress": filled(400)},
		"electron fraction axis":                                    {"ye": list(10, 50)},
		"must include the rest masses":                              {"muhat": filled(0)},
		"a list of 2 to 4096 points":                                {"ye": {Shape: []int{1 << 30}}},
		"the most is 33554432": {
			"logrho": ramp(3, 1e-3, 4096), "logtemp": ramp(0, 1e-3, 4096), "ye": ramp(0.1, 0.1, 3),
			"pointsrho": list(4096), "pointstemp": list(4096), "pointsye": list(3),
		},
	} {
		m := validFile()
		for name, array := range changes {
			m[name] = array
		}
		if _, err := decode(m); err == nil || !strings.Contains(err.Error(), cause) {
			t.Errorf("got error %v, want %q", err, cause)
		}
	}
}

func FuzzDecode(f *testing.F) {
	f.Add([]byte{})
	f.Add([]byte("\x0b\x04\x01\x40\x59\x00\x00\x00\x00\x00\x00"))
	f.Fuzz(func(t *testing.T, edits []byte) {
		m := validFile()
		m.Damage(edits)
		table, err := decode(m)
		if err != nil {
			return
		}
		for _, value := range fields(table.State(3e8, 2, 0.3)) {
			if math.IsNaN(value) || math.IsInf(value, 0) {
				t.Fatalf("an accepted table gives %+v", table.State(3e8, 2, 0.3))
			}
		}
	})
}
