package exact

import "math"

// DustBall is the collapse from rest of a uniform ball of dust of unit mass (Oppenheimer & Snyder 1939), in the radial
// gauge with polar slicing (Petrich, Shapiro & Teukolsky 1986). Inside, it is a closed Friedmann universe,
//
//	r = a sin χ,    a = a₀ cos²(η/2),    ρ = ρ₀ (a₀/a)³,    sin²χ_s = 2/R₀ at the surface.
//
// A polar slice is orthogonal to the lines of constant r, so sin²(η/2) cos χ is constant on it: the centre lags. Its
// time is the Schwarzschild time at which it meets the surface.
type DustBall struct {
	Radius float64 // R₀, above 2
}

// DustSlice is a DustBall at one time.
type DustSlice struct {
	ball  DustBall
	phase float64 // sin²(η/2) at the centre
}

// InitialDensity returns ρ₀.
func (b DustBall) InitialDensity() float64 { return 3 / (4 * math.Pi * b.Radius * b.Radius * b.Radius) }

// surfaceCosine returns cos χ_s.
func (b DustBall) surfaceCosine() float64 { return math.Sqrt(1 - 2/b.Radius) }

// horizonPhase returns the phase of the last slice, on which the surface all but reaches r = 2.
func (b DustBall) horizonPhase() float64 { return math.Pow(b.surfaceCosine(), 3) * (1 - 1e-9) }

// At returns the slice at a time.
func (b DustBall) At(t float64) DustSlice {
	miss := func(phase float64) float64 { return DustSlice{b, phase}.Time() - t }
	return DustSlice{b, Root(miss, 0, b.horizonPhase())}
}

// AtLapse returns the slice on which the central lapse has fallen to a value.
func (b DustBall) AtLapse(lapse float64) DustSlice {
	miss := func(phase float64) float64 { return DustSlice{b, phase}.CentralLapse() - lapse }
	return DustSlice{b, Root(miss, 0, b.horizonPhase())}
}

// Surface returns the ball's radius.
func (s DustSlice) Surface() float64 { return s.ball.Radius * (1 - s.phase/s.ball.surfaceCosine()) }

// Time returns the time of the slice, from the surface's radial geodesic.
func (s DustSlice) Time() float64 {
	eta := 2 * math.Asin(math.Sqrt(s.phase/s.ball.surfaceCosine()))
	k, tan := math.Sqrt(s.ball.Radius/2-1), math.Tan(eta/2)
	return 2*math.Log((k+tan)/(k-tan)) + 2*k*(eta+s.ball.Radius/4*(eta+math.Sin(eta)))
}

// CentralLapse returns the rate of the centre's proper time.
func (s DustSlice) CentralLapse() float64 {
	r := s.Surface()
	return (1 - 2/r) * math.Sqrt((1-s.phase)*s.ball.Radius/(r*s.ball.surfaceCosine()))
}

// Matter returns the density, and the velocity that an observer at rest measures, at a radius. Outside both are zero.
func (s DustSlice) Matter(r float64) (rho, vel float64) {
	if r >= s.Surface() {
		return 0, 0
	}
	surface := math.Acos(s.ball.surfaceCosine())
	shrink := func(chi float64) float64 { return 1 - s.phase/math.Cos(chi) } // a/a₀
	chi := Root(func(chi float64) float64 {
		return s.ball.Radius*shrink(chi)*math.Sin(chi)/math.Sin(surface) - r
	}, 0, surface)
	a := shrink(chi)
	return s.ball.InitialDensity() / (a * a * a), -math.Sqrt((1-a)/a) * math.Tan(chi)
}
