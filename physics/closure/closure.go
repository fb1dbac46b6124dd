// Package closure gives the Eddington factor χ = K/J that closes the two-moment equations, as a function of the flux
// factor f = |H|/J. J, H and K are the radiation's energy density, flux and radial pressure in the fluid's frame.
// χ is 1/3 for isotropic radiation (f = 0) and 1 for a beam (f = 1); the closures differ in between.
package closure

import (
	"fmt"
	"math"
	"strings"

	"corebounce/physics/internal/simd"
)

// Closure names a way to find χ: all but one are a relation χ(f). The zero value is Minerbo.
type Closure int

// The closures.
const (
	// Minerbo is the classical maximum-entropy closure, χ = 1/3 + (2/15)(3f² − f³ + 3f⁴).
	Minerbo Closure = iota
	// Levermore describes radiation that is isotropic in some frame, χ = (3 + 4f²)/(5 + 2√(4 − 3f²)).
	Levermore
	// Kershaw is χ = 1/3 + 2f²/3.
	Kershaw
	// Wilson is χ = 1/3 − f/3 + f². It dips a little below 1/3 for f < 1/3.
	Wilson
	// Janka is a fit to Monte Carlo transport, χ = (1 + ½ f^1.3064 + (3/2) f^4.1342)/3.
	Janka
	// FermiDirac is the maximum-entropy closure for fermions with mean occupation number n:
	// χ = 1/3 + (2/3)(1−n)(1−2n) ζ(f/(1−n)), ζ(x) = x²(3 − x + 3x²)/5. Pauli blocking limits f to 1−n.
	// For n > ½ the formula falls below 1/3, and χ is held at 1/3.
	FermiDirac
	// Eddington is χ = 1/3: right for diffusion, and wrong on purpose for free streaming.
	Eddington
	// Boltzmann is no formula: rays through the star supply χ for each zone and group (package transport). Chi, Fill and
	// WaveSpeed, which know only f, give Minerbo's values for it.
	Boltzmann
)

// Choices returns every closure that a run can use: All, and then Boltzmann.
func Choices() []Closure { return append(All(), Boltzmann) }

// All returns every closure that is a formula, the default first.
func All() []Closure {
	return []Closure{Minerbo, Levermore, Kershaw, Wilson, Janka, FermiDirac, Eddington}
}

// String returns the closure's name in configuration files and on the command line.
func (c Closure) String() string {
	if !c.valid() {
		return fmt.Sprintf("Closure(%d)", int(c))
	}
	return [...]string{"minerbo", "levermore", "kershaw", "wilson", "janka", "mefd", "eddington", "boltzmann"}[c]
}

func (c Closure) valid() bool { return c >= Minerbo && c <= Boltzmann }

// MarshalText implements [encoding.TextMarshaler].
func (c Closure) MarshalText() ([]byte, error) {
	if !c.valid() {
		return nil, fmt.Errorf("unknown closure %d", int(c))
	}
	return []byte(c.String()), nil
}

// UnmarshalText implements [encoding.TextUnmarshaler].
func (c *Closure) UnmarshalText(text []byte) error {
	var names []string
	for _, known := range Choices() {
		if known.String() == string(text) {
			*c = known
			return nil
		}
		names = append(names, known.String())
	}
	return fmt.Errorf("unknown closure %q: choose from %s", text, strings.Join(names, ", "))
}

// Chi returns the Eddington factor at flux factor f. The sign of f is ignored, and |f| above 1, or NaN, counts as 1.
// Only FermiDirac uses the occupation number, which it clamps to [0, 1).
func (c Closure) Chi(f, occupation float64) float64 {
	f = fluxFactor(f)
	switch c {
	case Minerbo, Boltzmann:
		return minerbo(f)
	case Levermore:
		return levermore(f)
	case Kershaw:
		return kershaw(f)
	case Wilson:
		return wilson(f)
	case Janka:
		return (1 + 0.5*math.Pow(f, 1.3064) + 1.5*math.Pow(f, 4.1342)) / 3
	case FermiDirac:
		return fermiDirac(f, occupation)
	case Eddington:
		return third
	}
	panic("closure: unknown " + c.String())
}

const (
	third = 1.0 / 3
	// maxOccupation keeps f/(1−n) finite.
	maxOccupation = 1 - 1e-12
)

func fluxFactor(f float64) float64 { return simd.Min(math.Abs(f), 1) }

// zeta is five times the maximum-entropy polynomial ζ(x).
func zeta(x float64) float64 { return x * x * (3 - x + 3*(x*x)) }

func minerbo(f float64) float64 { return third + 2.0/15*zeta(f) }

// levermore is the closure's formula with its denominator rationalised, which saves a division.
func levermore(f float64) float64 { return (5 - 2*math.Sqrt(4-3*f*f)) * third }

func kershaw(f float64) float64 { return third + 2.0/3*f*f }

func wilson(f float64) float64 { return third*(1-f) + f*f }

func fermiDirac(f, occupation float64) float64 {
	n := simd.Min(simd.Max(occupation, 0), maxOccupation)
	x := simd.Min(f/(1-n), 1)
	return simd.Max(third+2.0/15*(1-n)*(1-2*n)*zeta(x), third)
}
