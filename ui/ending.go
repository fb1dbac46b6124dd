package ui

import (
	"fmt"
	"math"
	"strings"

	"corebounce/physics/rates"
	"corebounce/physics/units"
	"corebounce/sim"
	"corebounce/sim/state"
	"corebounce/ui/internal/chrome"
	"corebounce/ui/internal/theme"
	"corebounce/ui/internal/view"
	"corebounce/ui/plot"
)

// fate says what became of the star: in a few words, and in a sentence.
func fate(scene *view.Scene) (title, text string, color theme.Role) {
	run, now := scene.Run, &scene.Run.Now
	message, when := view.Sentence(plot.Symbols(run.Message))+".", clockText(run, now.Time)
	km := func(radius float64) string { return plot.Number(radius/units.Kilometre) + " km" }
	shock := km(now.ShockRadius)
	switch {
	case diedOfLongSteps(run):
		return "The steps were too long", scene.Autopsy(), theme.Danger
	case run.Outcome == sim.Failed:
		return "The solver failed", view.Sentence(strings.TrimPrefix(message, "The solver failed: ")), theme.Danger
	case !scene.IsStar():
		return subject(run) + " has ended", scene.Story(), theme.Accent
	case run.Outcome == sim.BlackHole && now.QuasiStatic():
		return "A black hole", "The star exploded, but its remnant was too heavy, and collapsed " + when + ".", theme.Change
	case now.QuasiStatic():
		return "A neutron star", neutronStarText(now, when), theme.NuE
	case run.Outcome == sim.BlackHole:
		return "A black hole", "The core grew too heavy to hold itself up, and collapsed " + when + ".", theme.Change
	case run.Outcome == sim.Explosion:
		return "The star exploded", "The shock broke free, and passed " + shock + " at " + when + ".", theme.Shock
	case now.Revived():
		return "The star is exploding", "The shock revived, and reached " + shock + " by " + when + ".", theme.Shock
	case run.Phase == sim.Exploding && math.IsNaN(now.ShockRadius):
		return "The star exploded", "The shock broke free, and had left the grid by " + when + ".", theme.Shock
	case run.Phase < sim.Stall || math.IsNaN(now.ShockRadius):
		return "Too early to tell", "The run stopped " + when + ", before the star's fate was settled.", theme.Accent
	}
	furthest := 0.0
	for i := range run.Samples {
		if r := run.Samples[i].ShockRadius; r > furthest {
			furthest = r
		}
	}
	if now.ShockRadius > 0.9*furthest {
		return "No explosion yet", "The shock stood at " + shock + ", " + when + ".", theme.Accent
	}
	return "No explosion", fmt.Sprintf("The shock stalled at %s, and sank to %s by %s.", km(furthest), shock, when), theme.Accent
}

// neutronStarText gives the remnant's mass and radius, and sets the energy radiated beside its binding energy.
func neutronStarText(now *state.Sample, when string) string {
	n := plot.Number
	text := fmt.Sprintf("It weighs %s M☉ and is %s km in radius, %s. Neutrinos took %s erg",
		n(now.CoreGravitationalMass/units.SolarMass), n(now.CoreRadius/units.Kilometre), when, n(now.RadiatedEnergy()))
	if share := view.RadiatedShare(now); share > 0 {
		return text + fmt.Sprintf(": %.0f %% of its binding energy when cold, %s erg.", 100*share, n(now.Remnant.BindingEnergy))
	}
	return text + ". It is too heavy to stand when cold."
}

// keyNumber is one of a run's key numbers, with the words around it.
type keyNumber struct {
	before string
	value  float64
	after  string
}

// keyNumbers returns the few numbers that sum a star up, the most telling first. Some may be undefined or zero.
func keyNumbers(run *sim.Snapshot) []keyNumber {
	now, remnant, peak := &run.Now, "neutron star ", 0.0
	if run.Outcome == sim.BlackHole {
		remnant = "black hole "
	} else if math.IsNaN(now.Bounce) {
		remnant = "dense core "
	}
	for i := range run.Samples {
		peak = max(peak, run.Samples[i].Light[rates.NuE].Lum)
	}
	events := keyNumber{"", now.Events.Total, " events in " + run.Config.Observation.Title}
	if now.QuasiStatic() && run.Outcome != sim.BlackHole { // the sentence has the rest
		return []keyNumber{
			{"rest mass ", now.CoreRestMass / units.SolarMass, " M☉"}, events,
			{"leptons lost ", now.Leptons.Radiated, ""},
			{"explosion ", now.ExplosionEnergy, " erg by " + plot.Time((now.Remnant.HandOver-now.Bounce)/units.Millisecond)},
		}
	}
	var numbers []keyNumber
	if now.Revived() || run.Phase == sim.Exploding {
		numbers = []keyNumber{{"energy so far ", now.ExplosionEnergy, " erg"}, {"heat put in ", now.Energy.Added, " erg"}}
	}
	return append(numbers, keyNumber{remnant, now.CoreGravitationalMass / units.SolarMass, " M☉"},
		keyNumber{"neutrinos took ", now.Energy.Radiated, " erg"}, keyNumber{"νe peak ", peak, " erg/s"}, events)
}

// endCard says how the run ended, and what could be done next.
func (m *model) endCard(s *chrome.Sheet, width int) chrome.Card {
	scene, inner := m.scene(), width-chrome.Margin
	title, text, color := fate(scene)
	lines := []string{s.Text(theme.Text, text)}
	if scene.IsStar() && m.run.Outcome != sim.Failed && !diedOfLongSteps(m.run) {
		var blocks []string
		for _, n := range keyNumbers(m.run) {
			if n.value > 0 {
				blocks = append(blocks, s.Text(theme.Muted, n.before)+s.Bold(theme.Text, plot.Number(n.value))+
					s.Text(theme.Muted, n.after))
			}
		}
		lines = append(lines, chrome.AsManyAsFit(inner, "   ", blocks))
	}
	if len(m.run.Warnings) > 0 {
		since := "the start"
		if onset := m.run.Warnings[0].Time; onset > 0 {
			since = clockText(m.run, onset)
		}
		lines = append(lines, s.Bold(theme.Warning, "Not to be trusted from "+since+". Press ! for the reason."))
	}
	var offers []hint
	if does := m.spaceDoes(); does != "" {
		offers = append(offers, hint{"space", does})
	} else {
		offers = append(offers, hint{"[", "go back"})
	}
	if m.run.Phase == sim.Stall && !m.run.Now.Revived() && !diedOfLongSteps(m.run) {
		offers = append(offers, hint{"E", "make it explode"})
	}
	if m.run.Now.QuasiStatic() {
		offers = append(offers, hint{"o", "turn convection " + onOff(!m.run.Config.Controls.CoreConvection)})
	}
	return chrome.Card{
		Title: s.Bold(color, title), Body: strings.Join(lines, "\n"), Color: color,
		Foot: m.offers(s, width, append(offers, hint{"p", "try another star"}, hint{"s", "save"})...),
	}
}
