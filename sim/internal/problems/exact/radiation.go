package exact

import (
	"math"

	"gonum.org/v1/gonum/integrate/quad"
)

// HomogeneousSphere returns the steady energy density and flux, in units of the equilibrium energy density, at radius r
// around a sphere of unit radius that absorbs and emits with opacity κ. A ray that has crossed a length s of the sphere
// has intensity 1 − e^(−κs). With μ its direction cosine and g = √(1 − r²(1−μ²)),
//
//	s = rμ + g inside,        s = 2g outside, for the rays that meet the sphere.
func HomogeneousSphere(opacity, r float64) (energy, flux float64) {
	lowest := -1.0
	if r >= 1 {
		lowest = math.Sqrt(1 - 1/(r*r))
	}
	const points = 96
	var xs, weights [points]float64
	quad.Legendre{}.FixedLocations(xs[:], weights[:], 0, 1)
	for i, x := range xs {
		mu := lowest + (1-lowest)*x*x // crowds the points at the limb, where g has a square root
		g := math.Sqrt(max(1-r*r*(1-mu*mu), 0))
		path := 2 * g
		if r < 1 {
			path = r*mu + g
		}
		share := weights[i] * (1 - lowest) * x * -math.Expm1(-opacity*path)
		energy += share
		flux += share * mu
	}
	return energy, flux
}

// DiffusionWave returns the energy density and flux at time t after a point of radiation was let go in a medium of
// scattering opacity κ:
//
//	E = (κ/t)^(3/2) exp(−3κr²/4t),        F = rE/2t.
func DiffusionWave(opacity, r, t float64) (energy, flux float64) {
	energy = math.Pow(opacity/t, 1.5) * math.Exp(-3*opacity*r*r/(4*t))
	return energy, r * energy / (2 * t)
}

// FreeStream returns the luminosity and the energy of a particle, each over its value at infinity, for radiation that
// streams outwards past an observer with radial velocity v at radius r from a mass:
//
//	L = (1−v)/((1+v) α²),        ε = 1/(α W (1+v)),        α² = 1 − 2M/r.
func FreeStream(mass, r, v float64) (luminosity, energy float64) {
	luminosity = (1 - v) / (1 + v) / (1 - 2*mass/r)
	return luminosity, math.Sqrt(luminosity)
}
