package nulib

import (
	"math"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"corebounce/internal/reference"
	"corebounce/physics/eos"
	"corebounce/physics/rates"
	"corebounce/physics/units"
	"corebounce/sim/format/hdf5"
	"corebounce/sim/format/internal/datasets/datasetstest"
	"corebounce/sim/format/stellarcollapse"
)

// testdata/format1.h5 was written with this gas, shape and groups.
var (
	gas        = eos.IdealGas{Gamma: 1.5}
	fourGroups = rates.NewGroups(4, 20)
	smallShape = Shape{
		States: eos.Axes{
			Rho:  eos.Axis{Min: 1e8, Max: 1e10, N: 3},
			Temp: eos.Axis{Min: 2, Max: 8, N: 2},
			Ye:   eos.Axis{Min: 0.1, Max: 0.4, N: 4},
		},
		KernelTemp: eos.Axis{Min: 2, Max: 8, N: 3}, KernelEta: eos.Axis{Min: 1, Max: 10, N: 2},
	}
)

// sample returns all the rates at one node of smallShape.
func sample(source rates.Source) (all []float64) {
	opacities, kernels := rates.NewOpacities(4), rates.NewKernels(4)
	source.Opacities(opacities, gas.State(1e9, 8, 0.3), rates.AllProcesses)
	source.ElectronScattering(kernels, 4, 40)
	for s := range rates.NumSpecies {
		all = slices.Concat(all, opacities.Absorption[s], opacities.Scattering[s], kernels.Phi0[s], kernels.Phi1[s])
	}
	return all
}

func checkHoldsBuiltIn(t *testing.T, path string) {
	t.Helper()
	table, err := Read(path)
	if err != nil {
		t.Fatal(err)
	}
	if !slices.Equal(table.Groups().Edges, fourGroups.Edges) || table.Axes().Ye != smallShape.States.Ye {
		t.Errorf("groups %v and axes %v", table.Groups(), table.Axes())
	}
	got := sample(table)
	for i, want := range sample(rates.NewBuiltIn(fourGroups)) {
		if !near(got[i], max(want, opacityFloor)) && !near(got[i], want) {
			t.Errorf("value %d is %g, want %g", i, got[i], want)
		}
	}
}

func TestRoundTrip(t *testing.T) {
	datasetstest.NeedLibrary(t)
	path, source := filepath.Join(t.TempDir(), "rates.h5"), rates.NewBuiltIn(fourGroups)
	var counts []int
	progress := func(done, total int) { counts = append(counts, total-done) }
	if err := Write(path, gas, source, rates.AllProcesses, smallShape, 3, progress); err != nil {
		t.Fatal(err)
	}
	checkHoldsBuiltIn(t, path)
	if !slices.Equal(counts, []int{5, 4, 3, 2, 1, 0}) {
		t.Errorf("parts left: %v", counts)
	}
	if err := Write(path, gas, source, rates.AllProcesses, Shape{}, 1, nil); err == nil {
		t.Error("wrote a table without nodes")
	}
}

// freeNucleons is matter in which the modern rates differ from the classic ones.
type freeNucleons struct{ eos.IdealGas }

func (freeNucleons) State(rho, temp, ye float64) eos.State {
	return eos.State{Rho: rho, Temp: temp, Ye: ye, Xn: 1 - ye, Xp: ye, MuE: 5, MuN: 3}
}

func TestModernRatesAreWritten(t *testing.T) {
	datasetstest.NeedLibrary(t)
	const on = rates.AllProcesses | rates.ModernRates
	path, source, matter := filepath.Join(t.TempDir(), "rates.h5"), rates.NewBuiltIn(fourGroups), freeNucleons{}
	if err := Write(path, matter, source, on, smallShape, 1, nil); err != nil {
		t.Fatal(err)
	}
	table, err := Read(path)
	if err != nil || len(table.Notes()) != 1 || !strings.Contains(table.Notes()[0], "nucleons is not read") {
		t.Fatalf("%v, or no note on what is not read", err)
	}
	node, got, want := matter.State(1e9, 8, 0.3), rates.NewOpacities(4), rates.NewOpacities(4)
	table.Opacities(got, node, rates.AllProcesses)
	source.Opacities(want, node, on)
	if !slices.EqualFunc(got.Scattering[rates.NuE], want.Scattering[rates.NuE], near) {
		t.Errorf("scattering is %g, want %g", got.Scattering[rates.NuE], want.Scattering[rates.NuE])
	}

	file, err := hdf5.Open(path)
	if err != nil {
		t.Fatal(err)
	}
	defer file.Close()
	const in, out, iTemp = 3, 2, 1
	sum, kernels := 0.0, rates.NewKernels(4)
	for name, fraction := range map[string]float64{"nucleon_phi0_per_neutron": node.Xn, "nucleon_phi0_per_proton": node.Xp} {
		phi0, err := file.Floats(name, 4, 4, 2)
		if err != nil {
			t.Fatal(err)
		}
		sum += phi0[(out*4+in)*2+iTemp] * fraction * node.Rho / units.BaryonMass
	}
	source.ScatteringKernels(kernels, node, on&^rates.ElectronScattering)
	if want := kernels.Phi0[rates.NuX][in*4+out]; want == 0 || !near(sum, want) {
		t.Errorf("the nucleons' kernel is %g, want %g", sum, want)
	}
}

func TestFormat1StaysReadable(t *testing.T) {
	datasetstest.NeedLibrary(t)
	table, err := Read("testdata/format1.h5")
	if err != nil {
		t.Fatal(err)
	}
	opacities, kernels := rates.NewOpacities(4), rates.NewKernels(4)
	table.Opacities(opacities, gas.State(1e9, 8, 0.3), rates.AllProcesses)
	table.ElectronScattering(kernels, 4, 40)
	got := []float64{
		opacities.Absorption[rates.AntiNuE][2], opacities.Scattering[rates.NuX][3],
		kernels.Phi0[rates.NuE][3*4+1], kernels.Phi1[rates.NuE][3*4+1],
	}
	want := []float64{1.748971e-9, 7.395533e-8, 5.042163e-31, -2.401853e-31} // as h5py reads them
	if !slices.EqualFunc(got, want, near) {
		t.Errorf("got %g, want %g", got, want)
	}
}

func TestPublishedFiles(t *testing.T) {
	datasetstest.NeedLibrary(t)
	for name, kernels := range map[string]bool{"NuLib_LS180_noweak_coarse.h5": true, "NuLib_TestTable.h5": false} {
		if table, err := Read(reference.Path(t, "tables/"+name)); err != nil || table.HasKernels() != kernels {
			t.Errorf("%s: %v, or wrong about its kernels", name, err)
		}
	}
	_, err := Read(reference.Path(t, "tables/LS180_coarse.h5"))
	if err == nil || !strings.Contains(err.Error(), "this is a stellarcollapse equation of state") {
		t.Errorf("an equation of state gives %v", err)
	}
}

// A wrong order of indices, unit or count of species would move the median far from zero. The tails cannot be held to
// much: the two files interpolate different copies of the equation of state.
func TestOurFileMatchesNuLibsOwn(t *testing.T) {
	datasetstest.NeedLibrary(t)
	theirs := reference.Path(t, "tables/NuLib_LS180_noweak_coarse.h5")
	ours := filepath.Join(t.TempDir(), "rates.h5")
	matter, err := stellarcollapse.Read(reference.Path(t, "tables/LS180_coarse.h5"))
	if err != nil {
		t.Fatal(err)
	}
	table, err := Read(theirs)
	if err != nil {
		t.Fatal(err)
	}
	shape := StandardShape()
	shape.States, shape.KernelTemp.N, shape.KernelEta.N = table.Axes(), 33, 31
	on := rates.AllProcesses &^ rates.WeakMagnetism
	if err := Write(ours, matter, rates.NewBuiltIn(table.Groups()), on, shape, 1, nil); err != nil {
		t.Fatal(err)
	}
	for name, dims := range map[string][]int{
		"absorption_opacity": shape.opacities(12), "scattering_opacity": shape.opacities(12),
		"emissivities": shape.opacities(12), "inelastic_phi0": shape.kernels(12), "inelastic_phi1": shape.kernels(12),
	} {
		least := 10 * opacityFloor
		if name == "emissivities" {
			least = 1e10
		} else if strings.HasPrefix(name, "inelastic") {
			least = 1e-40
		}
		got := readFloats(t, ours, name, dims)
		var misses []float64
		for i, want := range readFloats(t, theirs, name, dims) {
			if math.Abs(want) > least {
				misses = append(misses, math.Abs(got[i]/want-1))
			}
		}
		slices.Sort(misses)
		median := misses[len(misses)/2]
		t.Logf("%s: median difference %.2g %%", name, 100*median)
		if median > 0.02 {
			t.Errorf("%s: the median difference is %g", name, median)
		}
	}
}

func readFloats(t *testing.T, path, name string, shape []int) []float64 {
	t.Helper()
	file, err := hdf5.Open(path)
	if err != nil {
		t.Fatal(err)
	}
	defer file.Close()
	values, err := file.Floats(name, shape...)
	if err != nil {
		t.Fatal(err)
	}
	return values
}
