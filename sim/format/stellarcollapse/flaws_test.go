package stellarcollapse

import (
	"math"
	"math/rand/v2"
	"slices"
	"strings"
	"testing"

	"corebounce/internal/reference"
	"corebounce/physics/units"
	"corebounce/sim/format/hdf5"
	"corebounce/sim/format/internal/datasets"
	"corebounce/sim/format/internal/datasets/datasetstest"
)

// withOne returns a dataset of validFile's shape in which the element [0 1 1] differs.
func withOne(usual, odd float64) datasetstest.Array {
	values := slices.Repeat([]float64{usual}, 12)
	values[4] = odd
	return filled(values...)
}

func TestFlawsAreCounted(t *testing.T) {
	const h = 1 + (9e19+1e18)/units.C2 // at the odd node
	for _, c := range []struct {
		name       string
		usual, odd float64
		flaws      Flaws
		note       string
		sound2     float64
	}{
		{"cs2", 1e18, 0.99 * h * units.C2, Flaws{}, "", 0.99 * h * units.C2}, // above c², but not once divided by h
		{"cs2", 1e18, 1.01 * h * units.C2, Flaws{SuperluminalSound: 1}, "superluminal at 1 of 12 nodes, at 1e+09",
			1.01 * h * units.C2},
		{"cs2", 1e18, -1e17, Flaws{NegativeSound2: 1}, "negative or zero at 1 of 12 nodes", 1e10},
		{"cs2", 1e18, math.Inf(1), Flaws{Mended: 1}, "1 value of cs2 from its neighbours: element [0 1 1] was +Inf", 1e18},
		{"logpress", 27, math.Inf(-1), Flaws{Mended: 1}, "1 value of logpress", 1e18},
		{"Xh", 0, math.NaN(), Flaws{Mended: 1}, "1 value of Xh", 1e18},
		{"logenergy", 20, 19.9, Flaws{FallingEnergy: 1}, "falls as T rises at 1 of 12", 1e18},
		{"Xd", 0, 0.1, Flaws{}, "light clusters (Xd) are not read", 1e18},
	} {
		m := validFile()
		m[c.name] = withOne(c.usual, c.odd)
		file, err := decodeFile(m)
		if err != nil {
			t.Fatalf("%+v: %v", c, err)
		}
		notes, sound2 := strings.Join(file.Notes, "\n"), file.Table.Node(1, 1, 0).Sound2
		if file.Flaws != c.flaws || !strings.Contains(notes, c.note) || (notes == "") != (c.note == "") ||
			math.Abs(sound2/c.sound2-1) > 1e-6 {
			t.Errorf("%+v: got %+v, %q and cs2 = %g", c, file.Flaws, notes, sound2)
		}
	}
}

// The counts are those of h5py and numpy. A third of the LS180 table has cs2 > c², and none of it cs2/h > c².
func TestFlawsOfPublishedFiles(t *testing.T) {
	datasetstest.NeedLibrary(t)
	for name, want := range map[string]Flaws{
		"LS180_coarse.h5": {}, "SFHo_13x11x7_stellarcollapse.h5": {SuperluminalSound: 91},
	} {
		if file, err := ReadFile(reference.Path(t, "tables/"+name)); err != nil || file.Flaws != want {
			t.Errorf("%s: %+v, %v", name, file, err)
		}
	}
}

func TestMendingRecoversAPublishedTable(t *testing.T) {
	datasetstest.NeedLibrary(t)
	file, err := hdf5.Open(reference.Path(t, "tables/LS180_coarse.h5"))
	if err != nil {
		t.Fatal(err)
	}
	defer file.Close()
	shape := []int{25, 64, 127}
	want, err := file.Floats("cs2", shape...)
	if err != nil {
		t.Fatal(err)
	}
	got, holes := slices.Clone(want), rand.New(rand.NewPCG(1, 2)).Perm(len(want))[:1000]
	for _, i := range holes {
		got[i] = math.Inf(1)
	}
	if err := new(datasets.Mender).Mend("cs2", got, shape, 3, datasets.Logarithmic); err != nil {
		t.Fatal(err)
	}
	var misses []float64
	for _, i := range holes {
		misses = append(misses, math.Abs(got[i]/want[i]-1))
	}
	slices.Sort(misses)
	t.Logf("median %.2g, 95th percentile %.2g, largest %.2g", misses[500], misses[950], misses[999])
	// cs2 sets the speeds of waves in the Riemann solver, which are estimates to a few per cent anyway.
	if misses[950] > 0.02 {
		t.Errorf("the 95th percentile of the error is %g", misses[950])
	}
}

func TestAnotherKindOfFileIsListed(t *testing.T) {
	m := datasetstest.Memory{"dens": datasetstest.List(1), "velx": datasetstest.List(1)}
	if _, err := decodeFile(m); err == nil || !strings.HasSuffix(err.Error(), "equation of state; it holds dens, velx") {
		t.Error(err)
	}
	m = validFile()
	delete(m, "logpress")
	if _, err := decodeFile(m); err == nil || !strings.Contains(err.Error(), `"logpress": it is missing`) {
		t.Error(err)
	}
}
