package eos

import (
	"math"
	"math/rand/v2"
	"slices"
	"testing"

	"corebounce/internal/reference"
	"corebounce/physics/eos/internal/ensemble"
	"corebounce/physics/eos/internal/nuclear"
	"corebounce/physics/units"
)

type stateFunc func(rho, temp, ye float64) State

// solveDirectly is the model without interpolation: an isotherm with the table's spacing and a node at the density.
func solveDirectly(t *testing.T, model MeanField) stateFunc {
	interaction, axis := model.interaction()
	return func(rho, temp, ye float64) State {
		const dilute, uniform = 1e-4, 0.2 // fm⁻³
		at := nuclear.Point{N: rho / rhoByN, Temp: temp, Ye: ye}
		densities, below := []float64{at.N}, 0
		for ratio := math.Exp(axis.logStep()); densities[0] > dilute; below++ {
			densities = slices.Insert(densities, 0, densities[0]/ratio)
			if last := densities[len(densities)-1]; last < uniform {
				densities = append(densities, last*ratio)
			}
		}
		plane, err := ensemble.New(interaction, []float64{temp}).NewPlane(densities).Solve(ye)
		if err != nil {
			t.Fatal(err)
		}
		return stateOf(at, &plane[below][0])
	}
}

// checkPublishedSFHo wants all uniform matter within 0.5 % in P, and 90 % of the states with nuclei to agree in every
// quantity at once.
func checkPublishedSFHo(t *testing.T, state stateFunc) {
	const atomicMass = 1.660538782e-24 // g: the published table's ρ/n
	var uniform, press, entropy, free, muHat []float64
	agree := 0
	for _, r := range reference.Rows(t, "sfho/sfho_table.csv") {
		if r["set"] == "other" {
			continue
		}
		got := state(r.Number("rho")*units.BaryonMass/atomicMass, r.Number("temp"), r.Number("ye"))
		dPress := 100 * math.Abs(got.Press/r.Number("press")-1)
		if r["set"] == "uniform" {
			uniform = append(uniform, dPress)
			continue
		}
		dEntropy, dMuHat := math.Abs(got.Entropy-r.Number("entropy")), math.Abs(got.MuHat()-r.Number("muhat"))
		dFree := max(math.Abs(got.Xn-r.Number("xn")), math.Abs(got.Xp-r.Number("xp")))
		press, entropy = append(press, dPress), append(entropy, 100*dEntropy/r.Number("entropy"))
		free, muHat = append(free, dFree), append(muHat, dMuHat)
		if dPress <= 2 && dEntropy <= max(0.03*r.Number("entropy"), 0.1) && dFree <= 0.05 && dMuHat <= 1 {
			agree++
		}
	}
	logSpread(t, "uniform P, %", uniform)
	logSpread(t, "P, %", press)
	logSpread(t, "s, %", entropy)
	logSpread(t, "free nucleons", free)
	logSpread(t, "μ̂, MeV", muHat)
	t.Logf("%d of %d states with nuclei agree", agree, len(press))
	if !(slices.Max(uniform) <= 0.5) || 10*agree < 9*len(press) {
		t.Error("too far from the published table")
	}
}

func logSpread(t *testing.T, name string, errors []float64) {
	t.Helper()
	slices.Sort(errors)
	n := len(errors)
	t.Logf("%s: of %d, median %.2g, 90th centile %.2g, worst %.2g", name, n, errors[n/2], errors[n*9/10], errors[n-1])
}

// checkPublishedDD2 compares the mean fields and the clusters along two lines through a merger of neutron stars.
func checkPublishedDD2(t *testing.T, state stateFunc) {
	var potential, mass, bound []float64
	for _, r := range reference.Rows(t, "sfho/dd2_potentials.csv") {
		got := state(r.Number("n")*rhoByN, r.Number("temp"), r.Number("ye"))
		potential = append(potential, math.Abs(got.DeltaU-r.Number("v_n")+r.Number("v_p")))
		mass = append(mass, math.Abs(units.NeutronMass-got.MassShift-r.Number("mstar_n")))
		bound = append(bound, math.Abs(got.Xn+got.Xp-r.Number("xn")-r.Number("xp")))
	}
	logSpread(t, "ΔU, MeV", potential)
	logSpread(t, "m*, MeV", mass)
	logSpread(t, "mass in nuclei", bound)
	// The reference's own interpolation is good to 0.5 MeV.
	if !(slices.Max(potential) <= 0.5 && slices.Max(mass) <= 1.5 && slices.Max(bound) <= 0.05) {
		t.Error("too far from the published table")
	}
}

func TestDirectSolveMatchesThePublishedTables(t *testing.T) {
	t.Run("SFHo", func(t *testing.T) { checkPublishedSFHo(t, solveDirectly(t, SFHo)) })
	t.Run("DD2", func(t *testing.T) { checkPublishedDD2(t, solveDirectly(t, DD2)) })
}

// One slice, at a Ye for which Newton's method, left to itself, leaps from the nuclei to uniform matter.
func TestMeanFieldSlice(t *testing.T) {
	const slice = 7
	b, err := SFHo.Builder()
	if err == nil {
		err = b.Fill(slice)
	}
	if err != nil {
		t.Fatal(err)
	}
	checkSlice(t, b.Table(), slice, 0)
	node := b.Table().Node(330, 70, slice)
	want := solveDirectly(t, SFHo)(node.Rho, node.Temp, node.Ye)
	got := b.Table().State(node.Rho, node.Temp, node.Ye)
	for _, pair := range [][2]float64{{got.Xl, want.Xl}, {got.DeltaU, want.DeltaU}, {got.MassShift, want.MassShift}} {
		if !(math.Abs(pair[0]/pair[1]-1) < 1e-5) {
			t.Errorf("the table has %+v, want %+v", got, want)
		}
	}
}

func TestMeanFieldTables(t *testing.T) {
	reference.Long(t)
	for name, c := range map[string]struct {
		model           MeanField
		maxMass, radius float64
		published       func(*testing.T, stateFunc)
	}{"SFHo": {SFHo, 2.059, 11.9, checkPublishedSFHo}, "DD2": {DD2, 2.422, 13.2, checkPublishedDD2}} {
		t.Run(name, func(t *testing.T) {
			t.Parallel()
			table, err := build(c.model)
			if err != nil {
				t.Fatal(err)
			}
			t.Run("nodes", func(t *testing.T) {
				for k := range table.axes.Ye.N {
					checkSlice(t, table, k, 0)
				}
			})
			t.Run("adiabat", func(t *testing.T) { checkAdiabat(t, table) })
			t.Run("stars", func(t *testing.T) {
				mass, radius := coldStars(t, table)
				if !(math.Abs(mass/c.maxMass-1) < 0.01 && math.Abs(radius/c.radius-1) < 0.02) {
					t.Errorf("want %g M☉ within 1 %% and %g km within 2 %%", c.maxMass, c.radius)
				}
			})
			t.Run("interpolation", func(t *testing.T) { checkInterpolation(t, table, solveDirectly(t, c.model)) })
			t.Run("published", func(t *testing.T) { c.published(t, table.State) })
		})
	}
}

// checkInterpolation compares the table with the direct solution, at temperatures that a collapsing star has.
func checkInterpolation(t *testing.T, table *Table, direct stateFunc) {
	r, axes := rand.New(rand.NewPCG(1, 2)), table.axes
	axes.Temp.Min, axes.Temp.Max, axes.Rho.Min, axes.Rho.Max = 0.3, 100, 1e6, 2e15
	var press, entropy []float64
	for range 300 {
		rho, temp, ye := randomState(r, axes)
		got, want := table.State(rho, temp, ye), direct(rho, temp, ye)
		press = append(press, 100*math.Abs(got.Press/want.Press-1))
		entropy = append(entropy, 100*math.Abs(got.Entropy/want.Entropy-1))
	}
	logSpread(t, "P, %", press)
	logSpread(t, "s, %", entropy)
	if !(press[len(press)*9/10] < 1 && entropy[len(entropy)*9/10] < 1) {
		t.Error("a tenth of the states err by more than 1 %")
	}
}

func TestUnknownMeanField(t *testing.T) {
	if _, err := (DD2 + 1).Builder(); err == nil {
		t.Error("it was accepted")
	}
}
