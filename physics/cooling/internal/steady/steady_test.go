package steady

import (
	"math"
	"testing"

	"corebounce/physics/closure"
)

// Light leaves a scattering atmosphere with τ = 100/r⁸. With H ∝ 1/r² the moments must obey dK/dr + (3K − J)/r = −κH on both
// sides of the critical point.
func TestFluxFactorsSolveTheSteadyEquation(t *testing.T) {
	const zones, spread = 2000, 1e-3
	radius := func(i int) float64 { return math.Exp(spread * float64(i)) }
	depth := func(i int) float64 { return 100 * math.Pow(radius(i), -8) }
	faces, f := make([]Face, zones), make([]float64, zones+1)
	for i := range faces {
		faces[i] = Face{Inner: 1, Outer: 1, Spread: spread, Depth: depth(i) - depth(i+1)}
	}
	NewNozzle(closure.Minerbo).Solve(f, faces)
	moments := func(i int) (J, K float64) {
		J = 1 / (f[i] * radius(i) * radius(i))
		return J, closure.Minerbo.Chi(f[i], 0) * J
	}
	for _, i := range []int{500, 600, 1200, 1600} {
		const reach = 10
		J, K := moments(i)
		_, below := moments(i - reach)
		_, above := moments(i + reach)
		push := (below - above) / (2 * reach * spread)
		if want := 3*K - J + 8*depth(i)/(radius(i)*radius(i)); !(math.Abs(push/want-1) < 5e-3) {
			t.Errorf("at r = %.3g, where f = %.3g, −r dK/dr is %g, want %g", radius(i), f[i], push, want)
		}
	}
	if f[500] > 0.4 || f[zones] < 0.95 {
		t.Errorf("f goes from %g to %g", f[500], f[zones])
	}
}
