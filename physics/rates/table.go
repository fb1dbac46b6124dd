package rates

import (
	"math"
	"sync/atomic"
)

// The domain of the tables in temperature, from 0.01 to 300 MeV. Queries outside it are clamped.
const (
	minTableTemp      = 0.01
	logMinTableTemp   = -2 * math.Ln10
	logTableTempRange = 4*math.Ln10 + 1.0986122886681098 // ln 30000
)

// Their domains in degeneracy: η = μ_e/T for electrons, and E_F/T for nucleons, whose axis is logarithmic throughout.
const (
	minElectronEta, maxElectronEta, electronEtaScale = -20, 1e5, 2
	minSpinEta, maxSpinEta, spinEtaScale             = 1e-5, 1e4, 1e-7
)

// etaAxis is the axis asinh(η/scale), which turns from linear to logarithmic at η = scale.
type etaAxis struct{ least, most, scale float64 }

// at returns the place of η, which is clamped to the domain.
func (a *etaAxis) at(eta float64) float64 {
	x := within(eta, a.least, a.most) / a.scale
	return math.Log(x + math.Sqrt(1+x*x))
}

// lazyTable holds a vector at each node of a grid in ln T and degeneracy. A star visits a small part of it,
// so a node is computed when first needed. Threads that race for a node compute the same values.
type lazyTable[T any] struct {
	axis     etaAxis
	step     float64 // on both axes
	firstEta float64 // the axis' value at its first node
	etas     int
	nodes    []atomic.Pointer[[]T]
	compute  func(temp, mu float64) []T // mu is ηT
}

func newLazyTable[T any](axis etaAxis, step float64, compute func(temp, mu float64) []T) *lazyTable[T] {
	firstEta := step * math.Floor(axis.at(axis.least)/step) // so that η = 0 would be a node
	temps := int(logTableTempRange/step) + 2
	etas := int((axis.at(axis.most)-firstEta)/step) + 2
	return &lazyTable[T]{axis, step, firstEta, etas, make([]atomic.Pointer[[]T], temps*etas), compute}
}

func (t *lazyTable[T]) node(i, j int) []T {
	slot := &t.nodes[i*t.etas+j]
	if values := slot.Load(); values != nil {
		return *values
	}
	temp := minTableTemp * math.Exp(float64(i)*t.step)
	values := t.compute(temp, temp*t.axis.scale*math.Sinh(t.firstEta+float64(j)*t.step))
	slot.Store(&values)
	return values
}

// triangle returns the three nodes around a state, given by ln T and η, and their weights for linear interpolation. Cells are cut along
// the diagonal of constant ηT, on which rates in degenerate matter change least.
func (t *lazyTable[T]) triangle(logTemp, eta float64) (corners [3][]T, weights [3]float64) {
	x := within(logTemp-logMinTableTemp, 0, logTableTempRange) / t.step
	y := (t.axis.at(eta) - t.firstEta) / t.step
	i, j := int(x), int(y)
	x, y = x-float64(i), y-float64(j)
	if x+y <= 1 {
		return [3][]T{t.node(i, j), t.node(i+1, j), t.node(i, j+1)}, [3]float64{1 - x - y, x, y}
	}
	return [3][]T{t.node(i+1, j+1), t.node(i+1, j), t.node(i, j+1)}, [3]float64{x + y - 1, 1 - y, 1 - x}
}

// moments is a kernel as it is tabulated: log₂ Φ₀, and Φ₁/Φ₀.
type moments struct{ log2Phi0, anisotropy float32 }

func newMoments(phi0, phi1 float64) moments {
	phi0 = max(phi0, negligible)
	return moments{float32(math.Log2(phi0)), float32(phi1 / phi0)}
}
