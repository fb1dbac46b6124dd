package problems

import (
	"context"
	"fmt"
	"math"

	"corebounce/physics/cooling"
	"corebounce/physics/eos"
	"corebounce/physics/rates"
	"corebounce/physics/units"
	"corebounce/sim/internal/problems/exact"
)

// Tolerances of the cooling star, as fractions.
const (
	coolingLightTolerance     = 0.01
	coolingTempTolerance      = 0.005
	coolingStructureTolerance = 0.002
)

// The cooling star has 1.4 M☉ within 14 km, and loses its heat in seconds. Densities are in polytropeDensity.
const (
	polytropeLength  = 14.77 * units.Kilometre
	polytropeDensity = units.C2 / (units.G * polytropeLength * polytropeLength) // g/cm³
	polytropeCentre  = 0.128
	polytropeSurface = polytropeCentre / 50
	heatCapacity     = 200  // the matter's heat over the neutrinos', at unit density
	coolingOpacity   = 0.01 // 1/cm
	centralTemp      = 10   // MeV
	coolingTimes     = 3    // the problem's length, in times of decay

	// neutrinoConstant is the energy density of all six species over T⁴, in erg/(cm³ MeV⁴).
	neutrinoConstant = 7 * math.Pi * math.Pi / 40 * units.MeV / (hbarC * hbarC * hbarC)
	hbarC            = units.HbarC * units.Fermi
)

// Cooling returns the problem of the quasi-static solver. It has no Case, so it is not among All.
func Cooling() Problem {
	return Problem{
		Name: "cooling", Description: "Neutrinos diffuse out of a relativistic star, in its slowest mode",
		build: func(Inputs) (*Case, error) { return &Case{}, nil }, check: checkCooling,
	}
}

// warmPolytrope is matter with P ∝ ρ², and with a heat in proportion to T⁴ that exerts no pressure.
type warmPolytrope struct{}

const (
	stiffness  = units.C2 / polytropeDensity                        // P/ρ²
	heatByTemp = heatCapacity * neutrinoConstant / polytropeDensity // ε/T⁴
)

func (w warmPolytrope) State(rho, temp, ye float64) eos.State {
	var t eos.Thermo
	w.AtTemp(&t, rho, temp, ye)
	return eos.State{Rho: rho, Temp: temp, Ye: ye, Press: t.Press, Eps: t.Eps, Entropy: t.Entropy}
}

func (warmPolytrope) AtTemp(dst *eos.Thermo, rho, temp, _ float64) {
	heat := heatByTemp * temp * temp * temp * temp
	*dst = eos.Thermo{
		Temp: temp, Press: stiffness * rho * rho, Eps: stiffness*rho + heat, Sound2: 2 * stiffness * rho,
		Entropy: 4 * heat * units.BaryonMass / (3 * temp * units.MeV),
	}
}

func (w warmPolytrope) AtEnergy(dst *eos.Thermo, rho, eps, ye float64) {
	w.AtTemp(dst, rho, math.Pow(max(eps-stiffness*rho, 0)/heatByTemp, 0.25), ye)
}

// greyAbsorber absorbs every neutrino alike.
type greyAbsorber struct{ groups rates.Groups }

// newGreyAbsorber lays groups evenly in ln ε, with Δε = ε Δ ln ε. Their sum is a black body's at any of the star's temperatures.
func newGreyAbsorber() (a greyAbsorber) {
	const count, lowest, spacing = 12, 0.13, 0.65
	for k := range count + 1 {
		energy := lowest * math.Exp(spacing*float64(k))
		a.groups.Edges = append(a.groups.Edges, energy*spacing/math.Expm1(spacing))
		a.groups.Centres = append(a.groups.Centres, energy)
	}
	a.groups.Centres = a.groups.Centres[:count]
	return a
}

func (a greyAbsorber) Groups() rates.Groups { return a.groups }

func (greyAbsorber) Opacities(dst *rates.Opacities, _ eos.State, _ rates.Processes) {
	for s := range dst.Absorption {
		for g := range dst.Absorption[s] {
			dst.Absorption[s][g], dst.Scattering[s][g] = coolingOpacity, 0
		}
	}
}

func (greyAbsorber) ElectronScattering(*rates.Kernels, float64, float64) {}

func coolingProfile(want exact.CoolingStar) cooling.Profile {
	const massUnit = polytropeDensity * polytropeLength * polytropeLength * polytropeLength
	p := cooling.Profile{OuterPressure: warmPolytrope{}.State(polytropeSurface*polytropeDensity, 1, 0).Press}
	for k, outer := range want.Layers[1:] {
		inner := want.Layers[k]
		p.RestMass = append(p.RestMass, (outer.RestMass-inner.RestMass)*massUnit)
		p.Rho, p.Ye = append(p.Rho, (inner.Rho+outer.Rho)/2*polytropeDensity), append(p.Ye, 0.5)
		p.Temp = append(p.Temp, centralTemp*math.Pow((inner.Radiation+outer.Radiation)/2, 0.25))
	}
	return p
}

// coolingErrors are relative. Those of the light and the temperature are the worst after the first hundredth of a decay.
type coolingErrors struct{ light, temp, radius, binding float64 }

// cool solves the problem on a number of zones, with steps in proportion to their width.
func cool(ctx context.Context, want exact.CoolingStar, zones int) (errs coolingErrors, err error) {
	star, err := cooling.New(cooling.Setup{EOS: warmPolytrope{}, Rates: newGreyAbsorber(), Zones: zones},
		cooling.Controls{StepFactor: cooling.DefaultZones / float64(zones)}, coolingProfile(want))
	if err != nil {
		return errs, err
	}
	surface := want.Layers[len(want.Layers)-1]
	decayTime := 3 * coolingOpacity * polytropeLength * polytropeLength / (units.C * want.Decay)
	firstLight := 4 * math.Pi / (3 * coolingOpacity) * surface.Flow * units.C * polytropeLength * neutrinoConstant * math.Pow(centralTemp, 4)
	for end := coolingTimes * decayTime; star.Time() < end; {
		if err = ctx.Err(); err == nil {
			err = star.Step(end)
		}
		if err != nil {
			return errs, err
		}
		if age := star.Time() / decayTime; age > 0.01 {
			var light float64
			for s := range rates.Species(rates.NumSpecies) {
				light += s.Multiplicity() * star.Light(s, math.Inf(1)).Lum
			}
			errs.light = max(errs.light, relative(light, firstLight*math.Exp(-age)))
			errs.temp = max(errs.temp, relative(star.Zone(0).Temp, centralTemp*math.Exp(-age/4)))
		}
	}
	t := star.Totals()
	errs.radius = relative(t.Radius, surface.Radius*polytropeLength)
	errs.binding = relative(1-t.GravitationalMass/t.RestMass, 1-surface.Mass/surface.RestMass)
	return errs, nil
}

func checkCooling(ctx context.Context, _ Inputs, _ *Case) ([]Check, error) {
	want := exact.NewCoolingStar(polytropeCentre, polytropeSurface, heatCapacity)
	coarse, err := cool(ctx, want, cooling.DefaultZones/2)
	if err != nil {
		return nil, err
	}
	fine, err := cool(ctx, want, cooling.DefaultZones)
	if err != nil {
		return nil, err
	}
	span := fmt.Sprintf("worst while the light falls by e^%d", coolingTimes)
	return []Check{
		{Name: "luminosity", Value: fine.light, Limit: coolingLightTolerance, Detail: span},
		{Name: "central temperature", Value: fine.temp, Limit: coolingTempTolerance, Detail: span},
		{Name: "radius", Value: fine.radius, Limit: coolingStructureTolerance},
		{Name: "binding energy", Value: fine.binding, Limit: coolingStructureTolerance},
		fall("luminosity's error", cooling.DefaultZones, coarse.light, fine.light),
	}, nil
}
