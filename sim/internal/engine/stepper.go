package engine

// Scheme is a whole set of fluxes and time stepping.
type Scheme int

// The schemes.
const (
	BalancedScheme Scheme = iota
	// PaperScheme is O'Connor's (2015): one step for all zones, HLLE and Runge–Kutta for the matter, then a first-order
	// step for the neutrinos. It overrides the choice of reconstruction and Riemann solver: it uses TVD until the central
	// density reaches 10¹² g/cm³ and PPM from then on, at half the Courant factor until 20 ms after bounce.
	PaperScheme
)

// String returns the name used in settings.
func (s Scheme) String() string { return [...]string{"balanced", "paper"}[s] }

// stepper is a way to take the star through one cycle. Step does all that the ways share: the clock, the ledgers, the
// turbulence, and taking a failed cycle again. A stepper keeps no state of its own.
type stepper interface {
	// choose amends the methods that the controls ask for, as they apply to the present state.
	choose(asked methods) methods
	// advance takes one cycle of at most the given time, in cm, with steps shortened by the clock's caution. It
	// describes the cycle in the engine's schedule.
	advance(remaining float64) *Failure
	// advice says what may help when no step is short enough. It may be empty.
	advice() string
}

// stepper returns the way of stepping that is in force.
func (e *Engine) stepper() stepper {
	if e.controls.Scheme == PaperScheme {
		return paperStepper{e}
	}
	return balancedStepper{e}
}
