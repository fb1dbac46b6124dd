package config

import (
	"cmp"
	"fmt"
	"slices"
	"strings"

	"corebounce/physics/rates"
	"corebounce/sim/internal/engine"
	"corebounce/sim/internal/problems"
)

// A setting can be valid and still have no effect, because of another. That is no error, since a saved config holds
// every key, but it is said.

// exclusion is a case in which some settings have no effect.
type exclusion struct {
	keys    string // with spaces between; one that ends in * stands for all that begin so
	applies func(*Config) bool
	reason  string
	// What holds in place of the settings, if that can differ from their defaults. Such a setting is reported even at
	// its default, unless it has this value.
	instead map[string]string
}

// exclusions lists the cases. The first that applies to a key gives the reason.
var exclusions = []exclusion{
	{
		keys: "star.* burning time_limit explosion_km mixing_length grid.outer_density transport.radius_km " +
			"transport.observer_km solver.late_species solver.coarse_start output.bounce_interval " +
			"solver.follow_surface cooling core_convection grid.cooling_zones solver.cooling_step",
		applies: func(c *Config) bool { return c.Problem != "" },
		reason:  "a test problem has no collapsing star",
	},
	{
		keys: "resolution eos corrected_alpha interactions heating_factor grid.* transport.* processes.* detector.* " +
			"solver.scattering_* solver.pair_method solver.rate_tolerance",
		applies: func(c *Config) bool { _, ok := c.ownSetup(); return ok },
		reason:  "this test problem has its own zones, matter and opacities",
	},
	{
		keys:    "solver.reconstruction solver.riemann solver.freeze_matter",
		applies: func(c *Config) bool { s, ok := c.ownSetup(); return ok && s.Frozen },
		reason:  "this test problem holds its matter still",
	},
	{
		keys:    "closure solver.coupling",
		applies: func(c *Config) bool { s, ok := c.ownSetup(); return ok && s.Medium == nil && s.Rates == nil },
		reason:  "this test problem has no neutrinos",
	},
	{
		keys:    "star.model star.central_density star.infall_* star.deficit star.iron_* star.silicon_* star.oxygen_*",
		applies: func(c *Config) bool { return c.Progenitor != "" },
		reason:  "the star comes from a file, not from the model",
	},
	{
		keys:    "star.radii",
		applies: func(c *Config) bool { return c.Progenitor == "" },
		reason:  "the star is the model, not a file",
	},
	{
		keys:    "corrected_alpha",
		applies: func(c *Config) bool { return c.LattimerSwesty().K == 0 },
		reason:  "only the built-in Lattimer-Swesty equations of state have that choice",
	},
	{
		keys: "transport.last_group_mev processes.weak_magnetism processes.ion_correlation " +
			"processes.form_factor processes.electron_polarization",
		applies: func(c *Config) bool { return c.Rates != "" },
		reason:  "a table of rates has the groups and corrections that it was made with",
		instead: map[string]string{"processes.weak_magnetism": unknown},
	},
	{
		keys:    "explosion_km",
		applies: func(c *Config) bool { return c.Cooling },
		reason:  "with cooling an explosion does not end the run",
	},
	{
		keys:    "grid.cooling_zones solver.cooling_step",
		applies: func(c *Config) bool { return !c.Cooling },
		reason:  "cooling is off",
	},
	{
		keys:    "time_limit",
		applies: func(c *Config) bool { return c.Until.FromStart },
		reason:  "until counts from the start, so the run does not wait for bounce",
	},
	{
		keys:    "solver.reconstruction solver.riemann solver.rate_tolerance heating_factor mixing_length core_convection",
		applies: func(c *Config) bool { return c.Controls.FreezeMatter },
		reason:  "solver.freeze_matter holds the matter still",
	},
	{
		keys:    "solver.reconstruction solver.riemann solver.step_levels solver.step_limit",
		applies: func(c *Config) bool { return c.Controls.Scheme == engine.PaperScheme },
		reason:  "the paper's scheme always takes HLLE, TVD and then PPM from 1e12 g/cm3, and one step, set by light, for all zones",
		instead: map[string]string{
			"solver.reconstruction": unknown, "solver.riemann": "hlle", "solver.step_levels": "0", stepLimitKey: "light",
		},
	},
	{
		keys:    "solver.scattering_*",
		applies: func(c *Config) bool { return !c.Controls.Processes.Inelastic() },
		reason:  "processes.electron_scattering is off",
	},
	{
		keys:    "solver.scattering_interval",
		applies: func(c *Config) bool { return c.Controls.Scattering == engine.ImplicitScattering },
		reason:  "implicit scattering is solved in every step",
	},
	{
		keys:    pairMethodKey,
		applies: func(c *Config) bool { return c.Controls.Processes.Annihilating() == 0 },
		reason:  "processes.pairs is off",
	},
	corrections(rates.NucleusScattering, rates.IonCorrelation|rates.FormFactor|rates.ElectronPolarization),
	corrections(rates.NucleusAbsorption, rates.LangankeCapture),
	corrections(rates.NucleonAbsorption, rates.MeanFields),
	corrections(rates.NucleonScattering, rates.ManyBody|rates.StrangeQuarks|rates.NucleonEnergyExchange),
	corrections(rates.Bremsstrahlung, rates.HannestadRaffelt),
	{
		keys:    "processes.weak_magnetism",
		applies: without(rates.NucleonAbsorption | rates.NucleonScattering),
		reason:  "absorption and scattering by nucleons are both off",
	},
	{
		keys:    "output.bounce_interval",
		applies: func(c *Config) bool { return c.Output.BounceInterval > c.Output.SampleInterval },
		reason:  "output.sample_interval is shorter",
	},
}

// unknown stands for a value that no setting has.
const unknown = "?"

func without(p rates.Processes) func(*Config) bool {
	return func(c *Config) bool { return c.Controls.Processes&p == 0 }
}

// corrections is the case of switches that only change an interaction, while that is off.
func corrections(interaction, switches rates.Processes) exclusion {
	e := exclusion{applies: without(interaction), reason: "processes." + interaction.String() + " is off"}
	for p := range switches.All() {
		e.keys += " processes." + p.String()
	}
	return e
}

// ownSetup returns the setup of a test problem that takes nothing from the settings.
func (c *Config) ownSetup() (engine.Setup, bool) {
	if p, ok := problems.Find(c.Problem); ok && !p.NeedsStar {
		if built, err := p.Build(problems.Inputs{}); err == nil {
			return built.Setup, true
		}
	}
	return engine.Setup{}, false
}

func (e *exclusion) covers(key string) bool {
	for pattern := range strings.FieldsSeq(e.keys) {
		if prefix, open := strings.CutSuffix(pattern, "*"); key == pattern || open && strings.HasPrefix(key, prefix) {
			return true
		}
	}
	return false
}

func (c *Config) exclusionOf(key string) *exclusion {
	for i := range exclusions {
		if e := &exclusions[i]; e.covers(key) && e.applies(c) {
			return e
		}
	}
	return nil
}

// WhyIgnored returns the reason that a setting has no effect under the others as they stand, or "" if it has one.
func (c Config) WhyIgnored(key string) string {
	if e := c.exclusionOf(strings.ToLower(strings.TrimSpace(key))); e != nil {
		return e.reason
	}
	return ""
}

// whileCooling are the cases that begin at the hand-over.
var whileCooling = []exclusion{
	{keys: "heating_factor mixing_length", reason: "the shock and the envelope were left behind when the cooling began"},
	{keys: "courant solver.*", reason: "the cooling star has its own solver, whose steps follow solver.cooling_step"},
}

// WhyIgnoredWhileCooling is WhyIgnored for a run that has handed over to the cooling star.
func (c Config) WhyIgnoredWhileCooling(key string) string {
	for _, e := range whileCooling {
		if key := strings.ToLower(strings.TrimSpace(key)); e.covers(key) && key != coolingStepKey && key != pairMethodKey {
			return e.reason
		}
	}
	return c.WhyIgnored(key)
}

// Ignored says which of the settings and changes that were asked for will have no effect, and why. A setting counts as
// asked for if it is not at its default, or if something else holds in its place.
func (c Config) Ignored() (notes []string) {
	var reasons []string
	values := map[string][]string{} // by reason
	tell := func(value, reason string) {
		if values[reason] == nil {
			reasons = append(reasons, reason)
		}
		values[reason] = append(values[reason], value)
	}
	usual := c.usualBut("")
	for _, s := range settings {
		if !c.asksFor(s.Key, usual) {
			continue
		}
		if e := c.lastingExclusion(Change{Moment{Seconds: -1, FromStart: true}, s.Key, s.get(&c)}); e != nil {
			tell(s.Key+" = "+s.get(&c), e.reason)
		}
	}
	for _, change := range c.Changes {
		if change.At.FromStart == c.Until.FromStart && change.At.Seconds > c.Until.Seconds {
			tell(change.String(), "the run ends sooner, at "+c.Until.String())
		} else if change.Key == "solver.late_species" && !change.At.FromStart {
			tell(change.String(), "all three species are evolved by the time of bounce")
		} else if e := c.lastingExclusion(change); e != nil {
			tell(change.String(), e.reason)
		}
	}
	for _, reason := range reasons {
		verb := "has"
		if len(values[reason]) > 1 {
			verb = "have"
		}
		notes = append(notes, fmt.Sprintf("%s %s no effect: %s", strings.Join(values[reason], ", "), verb, reason))
	}
	return notes
}

// bundleKeys are the settings that set others.
var bundleKeys = []string{"resolution", "star.model", "detector.name", interactionsKey}

// usualBut returns the defaults under all of c's bundles but one. What a bundle sets is not asked for a second time.
func (c *Config) usualBut(key string) *Config {
	usual := Default()
	for _, bundle := range bundleKeys {
		if key != bundle {
			_ = usual.Set(bundle, c.Get(bundle))
		}
	}
	return &usual
}

func (c *Config) asksFor(key string, usual *Config) bool {
	if key == "star.model" && c.Star.Name == c.Preset {
		return false // a preset that is named after its star is still a fair start for any other
	}
	if slices.Contains(bundleKeys, key) {
		usual = c.usualBut(key)
	}
	if c.Get(key) != usual.Get(key) {
		return true
	}
	e := c.exclusionOf(key)
	return e != nil && e.instead[key] != ""
}

// lastingExclusion returns an exclusion if a value has no effect from the moment it is set until it is replaced. The
// time of bounce is not known yet, so that must hold whether it comes before the times from the start or after them.
func (c *Config) lastingExclusion(value Change) (first *exclusion) {
	for _, bounce := range []float64{0, 2 * longestTime} {
		changes := slices.SortedStableFunc(slices.Values(c.Changes), func(a, b Change) int {
			return cmp.Compare(a.At.Time(bounce), b.At.Time(bounce))
		})
		now, from := *c, value.At.Time(bounce)
		for {
			for ; len(changes) > 0 && changes[0].At.Time(bounce) <= from; changes = changes[1:] {
				_ = now.Set(changes[0].Key, changes[0].Value) // a Change has been checked
			}
			if now.Get(value.Key) != value.Value {
				break
			}
			e := now.exclusionOf(value.Key)
			if e == nil || e.instead[value.Key] == value.Value {
				return nil
			}
			if first = cmp.Or(first, e); len(changes) == 0 {
				break
			}
			from = changes[0].At.Time(bounce)
		}
	}
	return first
}
