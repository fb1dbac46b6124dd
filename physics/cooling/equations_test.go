package cooling

import (
	"math"
	"slices"
	"testing"

	"gonum.org/v1/gonum/floats"

	"corebounce/physics/closure"
	"corebounce/physics/cooling/internal/steady"
	"corebounce/physics/rates"
	"corebounce/physics/units"
)

// sampleLanes lie well within the spectra of a smooth star.
var sampleLanes = []int{10, 30 + 18, 60 + 14}

// κh = −[∂(χn)/∂r + (3χ − 1) n (1/r − φ′) − φ′ ε ∂(χn)/∂ε]/X, with φ = ln α.
func TestFluxObeysItsSteadyEquation(t *testing.T) {
	d := smoothStar(t)
	for _, l := range sampleLanes {
		energy := d.lanes[l].energy
		n := func(i int) float64 { return d.occupations(&d.next, i)[l] }
		k := func(i, l int) float64 { return d.ofZone(d.chi, i)[l] * d.occupations(&d.next, i)[l] }
		for _, i := range samples {
			r, X, lapse, pull := d.metric(i)
			second, slope := d.onFace(i, func(i int) float64 { return k(i, l) })
			zeroth, _ := d.onFace(i, n)
			byEnergy, _ := d.onFace(i, func(i int) float64 { return (k(i, l+1) - k(i, l-1)) / (2 * d.lanes[0].energy * 2) })
			opacity, _ := d.onFace(i, func(i int) float64 { return drawnOpacity(&d.zones[i].State, energy) })
			h := d.faces[i+1].flow[l] / (4 * math.Pi * r * r * lapse * units.C)
			near(t, "the drive of the flux", -X*opacity*h-slope, (3*second-zeroth)*(1/r-pull)-pull*energy*byEnergy, 0.01)
		}
		i := d.Len() - 1
		z := &d.zones[i]
		h := d.faces[i+1].flow[l] / (4 * math.Pi * z.radius * z.radius * z.lapse * units.C)
		near(t, "K/H on the surface", k(i, l)/h, d.surface[l], 5e-3)
	}
}

// Neutrinos move in energy as ε̇/ε = −φ′ αch/(Xn) + χ ρ̇/ρ.
func TestNeutrinosObeyTheirEquationOfNumber(t *testing.T) {
	d := smoothStar(t)
	for _, i := range samples {
		z, inner, outer := &d.zones[i], &d.faces[i], &d.faces[i+1]
		volume, was := d.restMass[i]/z.Rho, d.restMass[i]/d.value(&d.now, i, lnRho)
		n := d.occupations(&d.next, i)
		drift := func(l int) float64 {
			climb := drawnStep * (inner.flow[l] + outer.flow[l]) / 2 * math.Log(outer.lapse/inner.lapse)
			return cube(d.lanes[l].energy) * (d.ofZone(d.chi, i)[l]*n[l]*(was-volume) - climb)
		}
		for _, l := range sampleLanes {
			energy := d.lanes[l].energy
			gain := n[l]*volume - d.occupations(&d.now, i)[l]*was + drawnStep*(outer.flow[l]-inner.flow[l]) -
				z.lapse*units.C*drawnStep*volume*z.collisions[l]
			spread := (drift(l+1) - drift(l-1)) / (d.lanes[l+1].energy - d.lanes[l-1].energy) / (energy * energy)
			if scale := math.Abs(drift(l)) / cube(energy); math.Abs(d.rows[i*d.size+l]-gain-spread) > 0.03*scale {
				t.Errorf("zone %d, lane %d: the shift is %g, want %g", i, l, d.rows[i*d.size+l]-gain, spread)
			}
		}
	}
}

// What the matter gains, T ds + μ_ν dYe, is what collisions and eddies bring.
func TestMatterObeysTheFirstLaw(t *testing.T) {
	d := smoothStar(t)
	for _, i := range samples {
		z, inner, outer, was := &d.zones[i], &d.faces[i], &d.faces[i+1], d.stateOf(&d.now, i)
		baryons, length := d.restMass[i]/units.BaryonMass, z.lapse*units.C*drawnStep
		energy, leptons := d.sum(z.collisions)
		viscous := z.Press * viscousTime / drawnStep * z.volume * math.Pow(math.Log(z.Rho/was.Rho), 2)
		heat := baryons * units.MeV * (z.Temp*(z.Entropy-was.Entropy) + z.MuNu()*(z.Ye-was.Ye))
		given := length*z.volume*energy + drawnStep*(outer.eddyHeat-inner.eddyHeat)/z.lapse
		work := z.Press * z.volume * math.Log(z.Rho/was.Rho) // the scale of the step's own error
		if got := d.row(i, lnTemp) - given + viscous; math.Abs(got-heat) > 0.005*work {
			t.Errorf("zone %d gains %g erg, want %g", i, got, heat)
		}
		given = length*z.volume*leptons + drawnStep*(outer.eddyLeptons-inner.eddyLeptons)
		near(t, "the gain of electrons", d.row(i, lnYe)-given, baryons*(z.Ye-was.Ye), 1e-6)
	}
}

func realRates() (*rates.BuiltIn, Controls) {
	return rates.NewBuiltIn(rates.NewGroups(6, 100)),
		Controls{Processes: rates.AllProcesses | rates.ModernRates, PairKernels: true, Convection: true}
}

// The collision integral is summed here from the kernels of both directions.
func TestCollisionsAreBoltzmanns(t *testing.T) {
	source, controls := realRates()
	for _, on := range []rates.Processes{
		rates.NucleonAbsorption, rates.ElectronScattering, rates.Pairs, rates.NucleonScattering | rates.NucleonEnergyExchange,
	} {
		controls.Processes = on
		d := drawStar(t, MinZones, source, controls)
		z, n, count := &d.zones[8], d.occupations(&d.next, 8), d.groups
		opacities, scattering, pairs := rates.NewOpacities(count), rates.NewKernels(count), rates.NewKernels(count)
		source.Opacities(opacities, z.State, on&^rates.Pairs)
		source.ScatteringKernels(scattering, z.State, on)
		rates.Annihilate(pairs, source, z.State, on)
		for l := range n {
			s, g, energy := l/count, l%count, d.lanes[l].energy
			emission := opacities.Absorption[s][g] / (1 + math.Exp((energy-[...]float64{1, -1, 0}[s]*z.MuNu())/z.Temp))
			absorption := opacities.Absorption[s][g] - emission
			for k, other := range n[s*count:][:count] {
				weight := d.states(k) / (2 * units.C)
				if k != g {
					emission += weight * scattering.Phi0[s][k*count+g] * other
					absorption += weight * scattering.Phi0[s][g*count+k] * (1 - other)
				}
				annihilation, partner := weight*pairs.Phi0[s][g*count+k], n[[...]int{1, 0, 2}[s]*count+k]
				emission += annihilation * math.Exp(-(energy+d.lanes[k].energy)/z.Temp) * (1 - partner)
				absorption += annihilation * partner
			}
			near(t, "the collisions", z.collisions[l], emission*(1-n[l])-absorption*n[l], 1e-6)
			opacity := opacities.Scattering[s][g]
			if !on.Has(rates.NucleonEnergyExchange) { // those collisions are the elastic ones
				opacity += emission + absorption + d.states(g)/(2*units.C)*(scattering.Phi0[s][g*count+g]-scattering.Phi1[s][g*count+g])
			}
			near(t, "the opacity", z.opacity[l], opacity, 1e-6)
		}
	}
}

func TestPairsCarryOffNoLeptons(t *testing.T) {
	source, controls := realRates()
	controls.Processes, controls.PairKernels = rates.Pairs|rates.Bremsstrahlung|rates.HannestadRaffelt, false
	d := drawStar(t, MinZones, source, controls)
	var made [rates.NumSpecies]float64
	for l, gain := range d.zones[8].collisions {
		made[d.lanes[l].species] += d.lanes[l].states * gain
	}
	if made[rates.NuE] == 0 {
		t.Fatal("no ν_e are made")
	}
	near(t, "the ν̄_e made", made[rates.AntiNuE], made[rates.NuE], 1e-10)
}

func TestMatrixIsTheDerivativeOfTheEquations(t *testing.T) {
	source, controls := realRates()
	s := toyStar(t, Setup{EOS: toyMatter{}, Rates: source, Zones: MinZones}, controls)
	floats.AddConst(1e8, s.eddySpeed)
	s.begin(1e-3, 0)
	s.hold()
	d := drawn{s, s.solver.residuals}
	d.findResiduals(d.rows)
	d.linearize()
	if block, ok := d.system.Factor(); !ok {
		t.Fatalf("block %d is singular", block)
	}
	// A central difference, since the collisions are far from linear in a spectrum's tail.
	const size = 1e-6
	move, found, back := slices.Clone(d.rows), slices.Clone(d.rows), slices.Clone(d.rows)
	for k := range move {
		move[k] = size * math.Sin(float64(k))
	}
	floats.AddScaled(d.next.unknowns, 0.5, move)
	d.findResiduals(found)
	floats.Sub(d.next.unknowns, move)
	d.findResiduals(back)
	floats.Sub(found, back)
	d.system.Solve(found)
	if miss := floats.Distance(found, move, math.Inf(1)) / size; !(miss < 0.02) {
		t.Errorf("a move is recovered to %g of its size", miss)
	}
}

// A formula's χ comes from an equation for the flux factor. It must be that of the solution's own H/J, but for the
// slope of the spectrum, which that equation leaves out.
func TestEddingtonFactorsBelongToTheField(t *testing.T) {
	setup := toySetup()
	setup.Zones = 60
	s := toyStar(t, setup, Controls{})
	advance(t, s, 2e-3)
	groups := make([]Group, len(s.lanes))
	for i := s.Len() / 2; i < s.Len(); i++ {
		s.Groups(groups, i)
		near(t, "χ", groups[2].Eddington, closure.Minerbo.Chi(groups[2].FluxFactor, 0), 0.04)
		inner, outer := s.Zone(i-1), s.Zone(i)
		near(t, "Δ ln R", s.column.faces[i-1].Spread, math.Log(outer.Radius*inner.Lapse/(inner.Radius*outer.Lapse)), 0.01)
	}
	// The redshift moves neutrinos between groups, so only collisions change their total flow.
	var face steady.Face
	var inner, outer, below, above float64
	i := s.Len() * 3 / 4
	for l := range s.groups {
		s.describeFace(&face, i, l)
		flow := func(i int) float64 { return s.lanes[l].states * s.ofZone(s.flow, i)[l] }
		inner, outer = inner+face.Inner*flow(i), outer+face.Outer*flow(i)
		below, above = below+(flow(i-1)+flow(i))/2, above+(flow(i)+flow(i+1))/2
	}
	near(t, "the flow's rise across a face", outer-inner, above-below, 0.02)
	if groups[2].FluxFactor < 0.5 {
		t.Errorf("the light leaves with a flux factor of %g", groups[2].FluxFactor)
	}

	formula := s.Light(rates.NuX, math.Inf(1)).Lum
	s.SetControls(Controls{Closure: closure.Boltzmann})
	advance(t, s, 2.3e-3)
	near(t, "the luminosity with rays", s.Light(rates.NuX, math.Inf(1)).Lum, formula, 0.1)
}
