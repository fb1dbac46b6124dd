// Package view says what each tab of the dashboard shows. A view is a function from a Scene to a list of panels; it
// knows nothing of keys, screen sizes or zoom. To add one, write that function in its own file and enter it in All.
package view

import (
	"slices"

	"corebounce/physics/detector"
	"corebounce/physics/rates"
	"corebounce/physics/units"
	"corebounce/sim"
	"corebounce/sim/config"
	"corebounce/sim/state"
	"corebounce/ui/internal/canvas"
	"corebounce/ui/plot"
)

// View is one tab.
type View struct {
	Name   string
	Panels func(*Scene) []Panel // the most important first
	// Caption, if any, stands for the story on a small screen, and says what its charts have no room for.
	Caption func(*Scene) string

	Least, Most int  // panels shown together, whatever the room; zero: no limit
	OnePage     bool // panels that don't fit are dropped, not put on further pages
}

// All lists the views in the order of their tabs.
var All = []View{
	{Name: "Overview", Panels: compared(overview), Least: 3, OnePage: true},
	{Name: "Profiles", Panels: compared(profiles)},
	{Name: "Light curves", Panels: compared(lightCurves)},
	{Name: "Spectra", Panels: compared(spectra)},
	{Name: "Transport", Panels: compared(transport)},
	{Name: "History", Panels: compared(history), Most: 1},
	{Name: "Health", Panels: compared(health), Least: 4},
	{Name: "Explosion", Panels: compared(explosion), Least: 2},
	{Name: "Earth", Panels: compared(earth), Caption: (*Scene).eventsCaption, Least: 3},
	{Name: "Radiation", Panels: radiation},
}

// Panel is a chart, a table or a picture. Its content is made only if it is shown.
type Panel struct {
	Name    string // short, and unique in its view
	Meaning string // for the help
	Chart   func() plot.Chart
	Table   func() []Row
	Draw    func(c canvas.Canvas, focused bool)

	alone bool // the baseline is not drawn behind it
	rows  int  // if set, other panels give way until it has this many
	tall  bool // it takes the room of two
}

// Row is a line of a table: a label, and values that are aligned to the right.
type Row struct {
	Label  string
	Values []string
	Style  canvas.Style
	Need   Need
}

// Need says how soon a row is left out of a table that lacks room.
type Need uint8

// The needs. Rows of one need go together.
const (
	Essential Need = iota
	Useful
	Spare
)

// Rows returns those of a table that are shown in a height.
func (p Panel) Rows(height int) []Row {
	rows := p.Table()
	for need := Spare; need > Essential && len(rows) > height; need-- {
		rows = slices.DeleteFunc(rows, func(r Row) bool { return r.Need == need })
	}
	return rows
}

// Scene is the moment on show, and how the user has chosen to look at it.
type Scene struct {
	Run     *sim.Snapshot
	Frame   *state.Frame  // the latest, or one from the history; never nil
	Config  config.Config // the settings at that moment
	Phase   sim.Phase
	Rewound bool
	Rays    Rays
	Tallies Tallies
	Selection

	front *Scene // the scene that this one is drawn behind, or nil
}

// Selection is the choices that views share.
type Selection struct {
	Species    rates.Species
	Energy     float64 // MeV; picks the nearest group
	Radius     float64 // cm; picks the zone that holds it
	ByMass     bool    // profiles against enclosed mass
	FluidFrame bool    // light curves as the infalling matter sees them

	Halves   [2]int // what the left and right of the star show, among HalfNames
	StarZoom int    // steps closer than the zoom that follows the action; negative is further

	Observation detector.Observation // begins as the run's own
	Night       int                  // the number of the random night on show; zero is none
}

// DefaultSelection looks at typical neutrinos near where they decouple.
func DefaultSelection() Selection { return Selection{Energy: 15, Radius: 50 * units.Kilometre} }

// IsStar reports whether the run is a collapse, as against a test problem.
func (s *Scene) IsStar() bool { return s.Phase != sim.NoPhase }

// Group returns the selected energy group.
func (s *Scene) Group() int {
	groups, g := s.Frame.Radiation.Groups, 0
	for g+1 < groups.Len() && groups.Edges[g+1] <= s.Energy {
		g++
	}
	return g
}

// Zone returns the selected zone, among those with neutrinos if there are any.
func (s *Scene) Zone() int {
	n, z := s.Frame.Radiation.Zones, 0
	if n == 0 {
		n = len(s.Frame.Zones)
	}
	for z+1 < n && s.Frame.Edges[z+1] <= s.Radius {
		z++
	}
	return z
}

// speciesNames are for display.
var speciesNames = [rates.NumSpecies]string{"νe", "ν̄e", "νx"}

const oneSpecies = "νx is one of four heavy species"
