package view

import (
	"math"

	"corebounce/physics/units"
	"corebounce/sim"
	"corebounce/ui/internal/canvas"
	"corebounce/ui/internal/theme"
	"corebounce/ui/plot"
)

func explosion(s *Scene) []Panel {
	panels := []Panel{
		{Name: "shock radius", Chart: s.shockRadius,
			Meaning: "The shock, and the gain radius; between them neutrinos heat more than they cool"},
		{Name: "time scales", Chart: s.timeScales,
			Meaning: "How long matter stays in the gain region, and how long heating would take to unbind it. " +
				"The shock revives when the first stays well above the second"},
		{Name: "energy", Chart: s.explosionEnergy,
			Meaning: "The energy of the unbound matter behind the shock, and what the heating factor and turbulence have added"},
		{Name: "balance", Table: s.balance, Meaning: "The two settings that can revive the shock, and where it stands. " +
			"While the remnant cools, its masses and energies"},
		{Name: "remnant", Chart: s.remnantMass,
			Meaning: "The matter denser than 1e11 g/cm³. It stops growing once the shock turns the infall back"},
		s.profile("turbulent_speed"),
	}
	if s.foremost().Cooling() { // the remnant and the table come first, as the shock's charts have ended
		panels[0], panels[1], panels[3], panels[4] = panels[4], panels[3], panels[1], panels[0]
	}
	return panels
}

func (s *Scene) shockRadius() plot.Chart {
	chart := s.timeSeries("radius", shortLead,
		curve{"shock", "shock_km", plot.Style{Color: theme.Shock, Stroke: plot.Heavy}},
		curve{"gain", "gain_km", plot.Style{Color: theme.Gain}})
	chart.Y.Cover, chart.Empty = plot.Range{Max: 200}, "there is no shock yet"
	return chart
}

func (s *Scene) timeScales() plot.Chart {
	chart := s.timeSeries("time scale", shortLead,
		curve{"advection", "advection_ms", plot.Nth(0)}, curve{"heating", "heating_ms", plot.Nth(1)})
	chart.Y.Limits = plot.Range{Min: 1, Max: 1000}
	for i := range s.Run.Samples {
		if !(s.Run.Samples[i].AdvectionTime > 0) { // nothing falls in, so there is no race to win
			chart.Series[1].Y[i] = math.NaN()
		}
	}
	return s.afterPromptShock(chart)
}

func (s *Scene) explosionEnergy() plot.Chart {
	chart := s.timeSeries("energy", shortLead,
		curve{"explosion", "explosion_energy", plot.Style{Color: theme.Shock, Stroke: plot.Heavy}},
		curve{"added", "added_energy", plot.Style{Color: theme.Change}})
	chart.Y.Cover = plot.Range{Max: 0.1}
	for i := range s.Run.Samples {
		if s.Run.Samples[i].QuasiStatic() { // the explosion goes on gaining energy, but is no longer followed
			chart.Series[0].Y[i] = math.NaN()
		}
	}
	return s.afterPromptShock(chart)
}

// afterPromptShock leaves out the time in which the shock of the bounce is still settling. Matter behind it is then
// unbound or heated in fits, which says nothing of an explosion.
func (s *Scene) afterPromptShock(chart plot.Chart) plot.Chart {
	const prompt = 50 // ms
	for _, series := range chart.Series {
		for i, t := range series.X {
			if t < prompt || math.IsNaN(s.bounce()) {
				series.Y[i] = math.NaN()
			}
		}
	}
	chart.Empty = "shown from 50 ms after bounce"
	return chart
}

func (s *Scene) remnantMass() plot.Chart {
	chart := s.timeSeries("remnant mass", shortLead,
		curve{"rest", "core_rest_msun", plot.Nth(0)}, curve{"gravitational", "core_grav_msun", plot.Nth(1)})
	return s.afterPromptShock(chart)
}

// Revived reports whether the shock is well beyond where it stalls, with unbound matter behind it.
func (s *Scene) Revived() bool { return s.IsStar() && s.Frame.Revived() }

// Exploded reports whether the moment on show is the end of a run that exploded.
func (s *Scene) Exploded() bool {
	return s.Run.Outcome == sim.Explosion && s.showsEnd()
}

func (s *Scene) balance() []Row {
	f := s.Frame
	row := func(label string, value float64, unit string) Row {
		if math.IsNaN(value) {
			unit = ""
		}
		return Row{Label: label, Values: []string{plot.Number(value) + unit}}
	}
	setting := func(label, key string) Row {
		return Row{Label: label, Values: []string{s.Config.Get(key)}, Style: canvas.Plain(theme.Change)}
	}
	if s.Cooling() {
		return []Row{
			{Label: "the star has exploded", Style: canvas.Bold(theme.Good)},
			{Label: "envelope left behind at", Values: []string{plot.Time(s.Clock(f.Remnant.HandOver))}},
			row("explosion energy by then", f.ExplosionEnergy, " erg"),
			row("remnant's rest mass", f.CoreRestMass/units.SolarMass, " M☉"),
			row("gravitational mass", f.CoreGravitationalMass/units.SolarMass, " M☉"),
			row("  when cold", f.Remnant.ColdMass/units.SolarMass, " M☉"),
			row("radiated", f.RadiatedEnergy(), " erg"),
			row("binding energy", f.Remnant.BindingEnergy, " erg"),
		}
	}
	shock := row("shock", f.ShockRadius/units.Kilometre, " km")
	if s.Revived() || s.Exploded() {
		shock.Label, shock.Style = "shock: revived", canvas.Bold(theme.Good)
	}
	if s.Phase == sim.Exploding && math.IsNaN(f.ShockRadius) {
		shock = Row{Label: "the shock has left the grid", Style: canvas.Bold(theme.Good)}
	}
	if s.Exploded() {
		shock.Label = "the star has exploded"
	}
	return []Row{
		setting("heating factor (i I)", "heating_factor"), setting("mixing length (u U)", "mixing_length"),
		shock,
		row("advection / heating time", f.AdvectionTime/f.HeatingTime, ""),
		row("explosion energy", f.ExplosionEnergy, " erg"),
		row("remnant's rest mass", f.CoreRestMass/units.SolarMass, " M☉"),
		row("added heat", f.Energy.Added, " erg"),
		row("net heating", f.GainHeating, " erg/s"),
		row("accretion", f.AccretionRate/units.SolarMass, " M☉/s"),
	}
}
