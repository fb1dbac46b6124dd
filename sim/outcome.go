package sim

import (
	"fmt"
	"math"
	"slices"

	"corebounce/physics/units"
	signs "corebounce/sim/internal/watch"
	"corebounce/sim/state"
)

// ending is how a run ended. The zero value is a run that has not.
type ending struct {
	outcome Outcome
	message string
	err     error
}

func failure(err error) ending { return ending{Failed, err.Error(), err} }

// breakdown is the failure of a star. It names the steps or the grid, if they were known to be too long or too coarse.
func (b *branch) breakdown(err error) ending {
	if b.LastSample().QuasiStatic() { // it has neither those steps nor that grid
		return failure(err)
	}
	if b.Current.Courant() > 1 || warnsOfLongSteps(b.Warnings()) {
		return failure(fmt.Errorf("%w. The likely cause is a Courant factor past 1, at which errors grow from step to step", err))
	}
	for _, w := range b.Warnings() {
		if (w.Kind == state.CoarseGrid || w.Kind == state.UnresolvedSurface) && math.IsInf(w.Until, 1) {
			return failure(fmt.Errorf("%w. The likely cause is the grid (grid.zones = %d, grid.central_width_km = %g), as "+
				"%s", err, b.Initial.Grid.Zones, b.Initial.Grid.CentralWidthKm, w.Text))
		}
	}
	return failure(err)
}

func warnsOfLongSteps(warnings []state.Warning) bool {
	return slices.ContainsFunc(warnings, func(w state.Warning) bool { return w.Kind == state.LongSteps && math.IsInf(w.Until, 1) })
}

// ending says whether the run is over at the present boundary between steps.
func (b *branch) ending() ending {
	cfg, now, bounce := &b.Initial, b.Solver.Time(), b.Bounce()
	switch last := b.LastSample(); {
	case b.Solver.BlackHole():
		return ending{outcome: BlackHole, message: "the core collapsed to a black hole " + describeTime(now, bounce)}
	case !cfg.Cooling && last.ShockRadius > cfg.ExplosionKm*units.Kilometre && last.ExplosionEnergy > 0:
		return ending{outcome: Explosion, message: fmt.Sprintf("the star exploded: the shock passed %g km %s, with "+
			"%.2g erg unbound so far", cfg.ExplosionKm, describeTime(now, bounce), last.ExplosionEnergy)}
	case now >= cfg.Until.Time(bounce):
		if s := b.Solver.Sample(); s.QuasiStatic() {
			return ending{outcome: NeutronStar, message: describeNeutronStar(&s)}
		}
		message := "the run reached its end " + describeTime(now, bounce)
		if cfg.Cooling && cfg.Problem == "" {
			message += "; " + whyNotCooling(last)
		}
		return ending{outcome: ReachedEnd, message: message}
	case math.IsNaN(bounce) && !cfg.Until.FromStart && now >= cfg.TimeLimit:
		return b.breakdown(fmt.Errorf("the star did not bounce within the time_limit of %s: its central density went "+
			"from %.3g to %.3g g/cm3", cfg.Get("time_limit"), b.Samples[0].RhoC, last.RhoC))
	}
	return ending{}
}

// overdue is the time after bounce, in s, at which a run says that its cooling has yet to begin.
const overdue = 1.0

func whyNotCooling(s *state.Sample) string {
	if s.Revived() || math.IsNaN(s.ShockRadius) && s.ExplosionEnergy > 0 { // the shock may have left the grid
		return "the cooling has not begun, as the explosion has not yet ended accretion"
	}
	return "the cooling has not begun, as the star has not exploded"
}

func describeNeutronStar(s *state.Sample) string {
	text := fmt.Sprintf("a neutron star of %.3f solar masses and radius %.1f km remains %s; neutrinos have carried off "+
		"%.3g erg", s.CoreGravitationalMass/units.SolarMass, s.CoreRadius/units.Kilometre, describeTime(s.Time, s.Bounce),
		s.RadiatedEnergy())
	if binding := s.Remnant.BindingEnergy; !math.IsNaN(binding) {
		return text + fmt.Sprintf(", and its binding energy when cold is %.3g erg", binding)
	}
	return text + ", but no cold star is so heavy: it will collapse as it cools"
}

func describeTime(t, bounce float64) string {
	if math.IsNaN(bounce) {
		return fmt.Sprintf("%.5g ms from the start", milliseconds(t))
	}
	if t-bounce >= 2 {
		return fmt.Sprintf("%.2f s after bounce", t-bounce)
	}
	return fmt.Sprintf("%.1f ms after bounce", milliseconds(t-bounce))
}

// Summary is the content of summary.json. An undefined value is nil.
type Summary struct {
	Format       int                        `json:"format"`
	Outcome      Outcome                    `json:"outcome"` // Interrupted while it runs, which is true if it is killed
	Message      string                     `json:"message"`
	BounceMs     *float64                   `json:"bounce_ms"`
	EndMs        float64                    `json:"end_ms"`
	Steps        int64                      `json:"steps"`
	Wall         float64                    `json:"wall_s"`
	WallToBounce *float64                   `json:"wall_to_bounce_s"`
	LeptonError  *float64                   `json:"lepton_error"`
	EnergyError  *float64                   `json:"energy_error"`
	EventsTotal  *float64                   `json:"events_total"`
	Repairs      map[state.RepairKind]int64 `json:"repairs"`
	Inputs       map[string]Input           `json:"inputs"` // by the key that names each
	Notes        []state.Note               `json:"notes"`
	Warnings     []SummaryWarning           `json:"warnings"`
	Remnant      *SummaryRemnant            `json:"remnant"` // nil unless the run has handed over to the cooling
}

// SummaryRemnant is the cooling star as it now stands, and the cold one that it tends to.
type SummaryRemnant struct {
	HandOverMs   float64  `json:"hand_over_ms"` // from the start
	RestMsun     float64  `json:"rest_msun"`
	DroppedMsun  float64  `json:"dropped_msun"`
	LightStep    float64  `json:"light_step"`
	GravMsun     *float64 `json:"grav_msun"`
	RadiusKm     *float64 `json:"radius_km"`
	RadiatedErg  float64  `json:"radiated_erg"`
	BindingErg   *float64 `json:"binding_erg"`
	ColdGravMsun *float64 `json:"cold_grav_msun"`
	ColdRadiusKm *float64 `json:"cold_radius_km"`
}

func summariseRemnant(s *state.Sample) *SummaryRemnant {
	if !s.QuasiStatic() {
		return nil
	}
	r := &s.Remnant
	return &SummaryRemnant{
		HandOverMs: milliseconds(r.HandOver), RestMsun: r.RestMass / units.SolarMass, DroppedMsun: r.DroppedMass / units.SolarMass,
		GravMsun: defined(s.CoreGravitationalMass / units.SolarMass), RadiusKm: defined(s.CoreRadius / units.Kilometre),
		LightStep: r.LightStep, RadiatedErg: s.RadiatedEnergy(), BindingErg: defined(r.BindingEnergy),
		ColdGravMsun: defined(r.ColdMass / units.SolarMass), ColdRadiusKm: defined(r.ColdRadius / units.Kilometre),
	}
}

// SummaryWarning is the onset of a span that cannot be trusted.
type SummaryWarning struct {
	TimeMs float64           `json:"time_ms"` // from the start
	Kind   state.WarningKind `json:"kind"`
	Text   string            `json:"text"`
}

// Input identifies a file that a run was started with.
type Input struct {
	Path   string `json:"path"`
	SHA256 string `json:"sha256"`
}

// Summary sums the run up so far.
func (s *Snapshot) Summary() Summary {
	sum := Summary{
		Format: 1, Outcome: s.Outcome, Message: s.Message, Wall: s.wall.total,
		Repairs: map[state.RepairKind]int64{}, Inputs: map[string]Input{},
		Notes: append([]state.Note{}, s.Notes...), Warnings: []SummaryWarning{},
	}
	for _, w := range s.Warnings {
		sum.Warnings = append(sum.Warnings, SummaryWarning{milliseconds(w.Time), w.Kind, w.Text})
	}
	if s.Outcome == Failed && s.Config.Courant() > 1 && !s.Now.QuasiStatic() && !warnsOfLongSteps(s.Warnings) {
		// It died before a sample was taken.
		sum.Warnings = append(sum.Warnings, SummaryWarning{milliseconds(s.Now.Time), state.LongSteps, signs.LongStepsText})
	}
	if s.Outcome == Running {
		sum.Outcome, sum.Message = Interrupted, "the run had not ended when this was written"
	}
	for _, r := range s.repairs {
		sum.Repairs[r.Kind] += r.Count
	}
	for _, in := range s.inputs {
		sum.Inputs[in.Key] = Input{in.Path, in.SHA256}
	}
	if len(s.Samples) == 0 {
		return sum
	}
	sum.EndMs, sum.Steps = milliseconds(s.Now.Time), s.Now.Steps
	sum.LeptonError, sum.EnergyError = defined(s.Now.Leptons.RelativeMiss()), defined(s.Now.Energy.RelativeMiss())
	sum.EventsTotal, sum.Remnant = defined(s.Now.Events.Total), summariseRemnant(&s.Now)
	if sum.BounceMs = defined(milliseconds(s.Now.Bounce)); sum.BounceMs != nil {
		sum.WallToBounce = defined(s.wall.toBounce)
	}
	return sum
}

func defined(x float64) *float64 {
	if math.IsNaN(x) || math.IsInf(x, 0) {
		return nil
	}
	return &x
}

// wallTimes is the wall time in s spent on a run, over all its sittings, without set-up, pauses and pacing.
type wallTimes struct{ total, toBounce float64 }

// milliseconds converts a time in s.
func milliseconds(seconds float64) float64 { return seconds / units.Millisecond }
