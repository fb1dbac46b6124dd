package ui

import (
	"time"

	tea "charm.land/bubbletea/v2"

	"corebounce/physics/rates"
	"corebounce/sim"
	"corebounce/sim/rays"
	"corebounce/sim/state"
	"corebounce/ui/internal/view"
)

// raysView draws the Boltzmann check when asked, and patternView always needs its directions.
const raysView, patternView = "Transport", "Radiation"

// raysRest is the time between checks of a run that is moving, which spares the terminal.
const raysRest = 100 * time.Millisecond

// checker keeps the Boltzmann check up with what is on show. It has at most one under way, in the background.
type checker struct {
	view.Rays
	asked question // the last that was put
	busy  bool
}

type question struct {
	frame   *state.Frame
	species rates.Species
	group   int
}

func (m *model) toggleRays() {
	if m.rays.On && view.All[m.tab].Name == raysView {
		m.rays.On = false
		return
	}
	m.rays.On = true
	if view.All[m.tab].Name != raysView {
		m.look(raysView, "flux factor")
	}
	m.say("Boltzmann rays, without " + rays.TraceLeftOut)
}

// followRays starts a check if the one on show is out of date.
func (m *model) followRays() tea.Cmd {
	name := view.All[m.tab].Name
	if wanted := m.rays.On && name == raysView || name == patternView; !wanted || m.rays.busy || !hasFrame(m.run) {
		return nil
	}
	s := m.scene()
	q, c := question{s.Frame, s.Species, s.Group()}, m.rays
	if q == c.asked {
		return nil
	}
	c.asked, c.busy = q, true
	return func() tea.Msg {
		check, err := rays.Trace(q.frame, q.species, q.group)
		return effect(func(m *model) tea.Cmd {
			c.Check, c.Err = check, err
			if c.busy = hasFrame(m.run) && !m.paused && (m.run.Outcome == sim.Running || m.rewound); !c.busy {
				return nil
			}
			return tea.Tick(raysRest, func(time.Time) tea.Msg {
				return effect(func(*model) tea.Cmd { c.busy = false; return nil })
			})
		})
	}
}

// aimRays lets the cursor of a radial chart choose where the directions are shown.
func (m *model) aimRays() {
	p, v := m.focused()
	if x, ok := v.Cursor(); ok && m.rays.On && view.All[m.tab].Name == raysView && p.Chart != nil {
		if s := m.scene(); s.IsRadial(p.Chart()) {
			m.selection.Radius = s.RadiusAt(x)
			m.refitDirections()
		}
	}
}

// refitDirections is for a change of radius, with which the beam's height changes a hundredfold.
func (m *model) refitDirections() { m.viewport(view.Panel{Name: "directions"}).Refit() }
