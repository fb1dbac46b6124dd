package exact

import "math"

// CoolingStar is a relativistic star with P = ρ² and the energy density ρ + P, under a pressure on its surface. It holds
// radiation of density u, and heat of density cρu, both too little to bend it. They diffuse out through a uniform opacity κ
// to a cold surface. In the slowest mode, which falls as exp(−λt/3κ), w = α⁴u and g = 3κL/4π obey
//
//	w′ = −α²X g/r²        g′ = λ r²X (1 + cρ) w/α³
//
// with α the lapse, X the radial metric and L the luminosity at infinity.
type CoolingStar struct {
	Layers []CoolingLayer // from the centre, where u = 1, to the surface, towards which they crowd
	Decay  float64        // λ
}

// CoolingLayer is the star at one radius.
type CoolingLayer struct {
	Radius, Rho, Mass, RestMass float64
	Radiation, Flow             float64 // u and g
}

// NewCoolingStar returns the star between two densities, for a heat capacity c.
func NewCoolingStar(centre, surface, capacity float64) CoolingStar {
	shoot := func(radius, lapse, decay float64) []CoolingLayer {
		return integrateCooling(centre, capacity, radius, lapse, decay)
	}
	last := func(layers []CoolingLayer) CoolingLayer { return layers[len(layers)-1] }
	const newtonianRadius = 1.2533 // √(π/2); relativity shrinks the star
	radius := Root(func(r float64) float64 { return last(shoot(r, 1, 0)).Rho - surface }, newtonianRadius/4, newtonianRadius)
	// The lapse times the specific enthalpy, 1 + 2ρ, is uniform.
	lapse := math.Sqrt(1-2*last(shoot(radius, 1, 0)).Mass/radius) * (1 + 2*surface) / (1 + 2*centre)
	edge := func(decay float64) float64 { return last(shoot(radius, lapse, decay)).Radiation }
	high := lapse / (radius * radius * (1 + capacity*centre))
	for edge(high) > 0 {
		high *= 2
	}
	decay := Root(edge, high/2, high)
	return CoolingStar{shoot(radius, lapse, decay), decay}
}

// integrateCooling goes out to a radius by the midpoint rule, from the density and the lapse at the centre.
func integrateCooling(centre, capacity, radius, centralLapse, decay float64) []CoolingLayer {
	const steps = 1000
	const rho, mass, restMass, w, g = 0, 1, 2, 3, 4
	lapse := func(y [5]float64) float64 { return centralLapse * (1 + 2*centre) / (1 + 2*y[rho]) }
	// advance adds to y the slopes at another state, times a distance.
	advance := func(y, at [5]float64, r, dr float64) [5]float64 {
		if r == 0 {
			return y
		}
		X, alpha, press, shell := 1/math.Sqrt(1-2*at[mass]/r), lapse(at), at[rho]*at[rho], 4*math.Pi*r*r
		y[rho] -= dr * (1 + 2*at[rho]) / 2 * X * X * (at[mass] + shell*r*press) / (r * r)
		y[mass] += dr * shell * (at[rho] + press)
		y[restMass] += dr * shell * at[rho] * X
		y[w] -= dr * alpha * alpha * X * at[g] / (r * r)
		y[g] += dr * decay * r * r * X * (1 + capacity*at[rho]) * at[w] / (alpha * alpha * alpha)
		return y
	}
	y, layers := [5]float64{rho: centre, w: math.Pow(centralLapse, 4)}, []CoolingLayer{{Rho: centre, Radiation: 1}}
	for k := range steps {
		from, to := layers[k].Radius, radius*math.Sin(math.Pi/2*float64(k+1)/steps)
		y = advance(y, advance(y, y, from, (to-from)/2), (from+to)/2, to-from)
		layers = append(layers, CoolingLayer{to, y[rho], y[mass], y[restMass], y[w] / math.Pow(lapse(y), 4), y[g]})
	}
	return layers
}
