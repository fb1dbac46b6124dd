package state

// Note is something that was guessed, mended or doubted while a run was being set up.
type Note struct {
	Source string `json:"source"` // what it is about: progenitor, eos, rates, grid, config or directory
	Text   string `json:"text"`
}

// Health is what the warnings are drawn from. It is zero in a test problem, and in a run saved before it was measured.
type Health struct {
	CentralWidth, StallWidth float64 // of the zones at the centre and at 100 km, once they are fully refined, cm
	SurfaceZones             float64 // to a density scale height, between 10¹³ and 10¹¹ g/cm³; zero before bounce
	OutsideTables            float64 // rest mass denser than 10⁸ g/cm³ outside the range of the equation of state or rates, g
	ShockAtEdge              bool
	Repairs                  int64 // of the neutrinos and the step so far; counted along the time series, so not in a Frame
	ClampsByDesign           bool  // the closure lets the flux outrun light on any grid, as Eddington's does; likewise not in a Frame

	LongSteps bool // the Courant factor is past 1; set in a test problem too, and not in a Frame
}

// WarningKind names a sign that a run cannot be trusted. It is the kind in a run's summary.
type WarningKind string

// The kinds of warning.
const (
	CoarseGrid        WarningKind = "coarse_grid"        // the zones are too wide from the start
	UnresolvedSurface WarningKind = "unresolved_surface" // the core's surface is narrower than the zones
	LongSteps         WarningKind = "long_steps"         // the Courant factor is past the limit of stability
	FrequentRepairs   WarningKind = "frequent_repairs"   // the solver keeps having to put its state right
	EnergyLeak        WarningKind = "energy_leak"        // energy is unaccounted for
	LeptonLeak        WarningKind = "lepton_leak"        // lepton number is
	OutsideTable      WarningKind = "outside_table"      // matter stays outside the range of the tables
	ShockAtEdge       WarningKind = "shock_at_edge"      // the shock has reached the end of the grid
	HandOverStep      WarningKind = "hand_over_step"     // the light jumps where the cooling begins
)

// Warning marks a span of a run whose results cannot be trusted.
type Warning struct {
	Kind  WarningKind
	Time  float64 // s from the start, at its onset
	Until float64 // s from the start, at which the sign went away; +Inf while it lasts
	Text  string  // the cause and the remedy
}
