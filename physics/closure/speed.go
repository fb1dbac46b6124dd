package closure

import "math"

// WaveSpeed returns the speed of the faster wave of the two-moment equations in matter at rest, as a share of c. Their
// fluxes (H, χJ) have the Jacobian [[0, 1], [χ − fχ′, χ′]], whose greater eigenvalue is
//
//	λ = (χ′ + √(χ′² + 4(χ − fχ′)))/2
//
// It is 1/√3 at f = 0, unless χ′ is not zero there. In a beam it is 1, except that Eddington's stays 1/√3 and Janka's passes 1.
// FermiDirac is taken without blocking.
func (c Closure) WaveSpeed(f float64) float64 {
	const step = 1e-6
	f = min(fluxFactor(f), 1-step)
	chi := c.Chi(f, 0)
	slope := (c.Chi(f+step, 0) - chi) / step
	return (slope + math.Sqrt(max(slope*slope+4*(chi-f*slope), 0))) / 2
}
