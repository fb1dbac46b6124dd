package cooling

import (
	"fmt"
	"math"

	"corebounce/physics/cooling/internal/matter"
	"corebounce/physics/eos"
	"corebounce/physics/units"
)

// ColdStar is the neutron star that is left when all heat and all neutrinos have gone.
type ColdStar struct {
	GravitationalMass float64 // g
	Radius            float64 // cm
	CentralDensity    float64 // g/cm³
	BindingEnergy     float64 // the mass of its baryons as dispersed iron, less its own, erg
}

const (
	ironMass = 930.412 // of ⁵⁶Fe with its electrons, MeV a baryon
	coldTemp = 0.05    // MeV

	// Cold matter is tabulated between these densities in g/cm³, or up to the end of the equation of state.
	thinnestCold, densestCold = 1e8, 8e15
	coldLevels                = 4000
	// lightestCentre is a central density in g/cm³ above that of the lightest neutron star.
	lightestCentre = 2.5e14
)

// coldMatter is matter in β equilibrium, in g/cm³.
type coldMatter struct{ rho, energy, press float64 }

// Cold returns the cold star in β equilibrium that has a rest mass, in g. The error is ErrBlackHole if none is so heavy.
func Cold(e eos.EOS, restMass float64) (ColdStar, error) {
	const stride = 8 // levels from one star to the next
	levels := tabulateCold(e)
	var lighter ColdStar
	var lighterMass float64
	for centre := stride; centre < len(levels); centre += stride {
		if levels[centre].rho < lightestCentre {
			continue
		}
		star, mass := integrateCold(levels[:centre+1])
		switch {
		case !(restMass > 0) || mass >= restMass && lighterMass == 0:
			return ColdStar{}, fmt.Errorf("%.3g M☉ is too light for a neutron star", restMass/units.SolarMass)
		case mass >= restMass:
			between := func(a, b float64) float64 { return a + (b-a)*(restMass-lighterMass)/(mass-lighterMass) }
			mass := between(lighter.GravitationalMass, star.GravitationalMass)
			return ColdStar{
				mass, between(lighter.Radius, star.Radius), between(lighter.CentralDensity, star.CentralDensity),
				(restMass*ironMass/units.NeutronMass - mass) * units.C2,
			}, nil
		}
		lighter, lighterMass = star, mass
	}
	return ColdStar{}, ErrBlackHole
}

// tabulateCold returns cold matter at rising densities, with a pressure that never falls.
func tabulateCold(e eos.EOS) (levels []coldMatter) {
	const halvings, leastYe, mostYe = 20, 1e-4, 0.5
	var press float64
	for k := range coldLevels {
		rho := thinnestCold * math.Pow(densestCold/thinnestCold, float64(k)/coldLevels)
		var state eos.State
		low, high := leastYe, mostYe
		for range halvings {
			if state = matter.At(e, rho, coldTemp, (low+high)/2); state.MuNu() > 0 {
				high = (low + high) / 2
			} else {
				low = (low + high) / 2
			}
		}
		if state.Rho < rho {
			break
		}
		press = max(press, state.Press/units.C2)
		levels = append(levels, coldMatter{rho, rho * (1 + state.Eps/units.C2), press})
	}
	return levels
}

// integrateCold returns the star whose centre is the last of the levels, and its rest mass. It goes out one level at a time
// by the midpoint rule. With ē the mean density inside, the equation of Tolman, Oppenheimer and Volkoff is regular in r²:
//
//	dP/dr² = −(2πG/3) (e + P)(ē + 3P) X²
func integrateCold(levels []coldMatter) (star ColdStar, restMass float64) {
	var r2, mass float64
	for k := len(levels) - 1; k > 0; k-- {
		inner, outer := &levels[k], &levels[k-1]
		energy, press := (inner.energy+outer.energy)/2, (inner.press+outer.press)/2
		enclosed, rise, X2 := sphere(math.Sqrt(r2)), 0.0, 1.0
		for range 2 {
			mean := energy
			if middle := sphere(math.Sqrt(r2 + rise/2)); middle > 0 {
				mean = (mass + energy*(middle-enclosed)) / middle
			}
			X2 = 1 / (1 - 8*math.Pi/3*gravity*mean*(r2+rise/2))
			rise = (inner.press - outer.press) / (2 * math.Pi / 3 * gravity * (energy + press) * (mean + 3*press) * X2)
		}
		r2 += rise
		shell := sphere(math.Sqrt(r2)) - enclosed
		mass, restMass = mass+energy*shell, restMass+(inner.rho+outer.rho)/2*math.Sqrt(X2)*shell
	}
	return ColdStar{GravitationalMass: mass, Radius: math.Sqrt(r2), CentralDensity: levels[len(levels)-1].rho}, restMass
}
