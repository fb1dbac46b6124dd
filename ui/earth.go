package ui

import (
	"slices"

	"corebounce/physics/detector"
	"corebounce/ui/internal/events"
)

// These actions choose how the star is watched from Earth. They recount the whole run, and leave its files alone.

// distances, in kpc, run from Betelgeuse past the Galactic centre and SN 1987A to Andromeda.
var distances = []float64{0.2, 0.5, 1, 2, 5, 8, 10, 15, 20, 50, 100, 780}

func (m *model) nextDetector() {
	list := detector.All()
	if own := m.run.Config.Observation.Detector; !slices.Contains(list, own) {
		list = append(list, own)
	}
	o := &m.selection.Observation
	o.Detector = list[wrap(slices.Index(list, o.Detector)+1, len(list))]
	m.showObservation()
}

func (m *model) changeDistance(direction int) {
	list := append(slices.Clone(distances), m.run.Config.Observation.DistanceKpc)
	slices.Sort(list)
	list = slices.Compact(list)
	o := &m.selection.Observation
	o.DistanceKpc = list[min(max(slices.Index(list, o.DistanceKpc)+direction, 0), len(list)-1)]
	m.showObservation()
}

func (m *model) nextOrdering() {
	list, o := detector.Orderings(), &m.selection.Observation
	o.Ordering = list[wrap(slices.Index(list, o.Ordering)+1, len(list))]
	m.showObservation()
}

func (m *model) showObservation() {
	o := m.selection.Observation
	if mismatch := events.Mismatch(o); mismatch != "" {
		m.warn(o.String() + ". " + mismatch + ": ( and ) move the star")
	} else {
		m.say(o.String())
	}
	m.refit()
}

// changeNight steps through the random nights, each of which is always the same. Before the first there is none.
func (m *model) changeNight(direction int) {
	m.selection.Night = max(m.selection.Night+direction, 0)
	m.say(m.scene().TellNight())
}
