package detector

import (
	"cmp"
	"math"
	"slices"
)

// SN1987AKpc is the distance to SN 1987A, in the Large Magellanic Cloud.
const SN1987AKpc = 50

// Event is one positron.
type Event struct {
	Time          float64 // s
	Energy, Error float64 // as measured, and one standard deviation, MeV
}

// record is what a detector saw on 23 February 1987.
type record struct {
	credit string
	lowest float64 // MeV; the list is complete from this energy up
	events []recorded
}

// recorded is an event, timed from its detector's first, and the background at its energy in 1/(s MeV), from
// Vissani 2015 (J. Phys. G 42, 013001).
type recorded struct{ time, energy, error, background float64 }

func (d Detector) record() record {
	switch d.Name {
	case kamiokande:
		return record{"Hirata et al. 1987, 1988", 4.5, []recorded{
			{0, 20, 2.9, 1e-5},
			{0.107, 13.5, 3.2, 5.4e-4},
			{0.303, 7.5, 2, 2.4e-2},
			{0.324, 9.2, 2.7, 2.8e-3},
			{0.507, 12.8, 2.9, 5.3e-4},
			{0.686, 6.3, 1.7, 7.9e-2},
			{1.541, 35.4, 8, 5e-6},
			{1.728, 21, 4.2, 1e-5},
			{1.915, 19.8, 3.2, 1e-5},
			{9.219, 8.6, 2.7, 4.2e-3},
			{10.433, 13, 2.6, 4e-4},
			{12.439, 8.9, 1.9, 3.2e-3},
			{17.641, 6.5, 1.6, 7.3e-2},
			{20.257, 5.4, 1.4, 5.3e-2},
			{21.355, 4.6, 1.3, 1.8e-2},
			{23.814, 6.5, 1.6, 7.3e-2},
		}}
	case imb:
		return record{"Bionta et al. 1987; Bratton et al. 1988", 15, []recorded{
			{0, 38, 7, 0},
			{0.412, 37, 7, 0},
			{0.65, 28, 6, 0},
			{1.141, 39, 7, 0},
			{1.562, 36, 9, 0},
			{2.684, 36, 6, 0},
			{5.01, 19, 5, 0},
			{5.582, 22, 5, 0},
		}}
	case baksan:
		return record{"Alexeyev et al. 1988", 10, []recorded{
			{0, 12, 2.4, 8.4e-4},
			{0.435, 17.9, 3.6, 1.3e-3},
			{1.71, 23.5, 4.7, 1.2e-3},
			{7.687, 17.6, 3.5, 1.3e-3},
			{9.099, 20.3, 4.1, 1.3e-3},
		}}
	}
	return record{}
}

// asBuilt returns the built-in detector of the same name.
func (d Detector) asBuilt() Detector {
	for _, built := range All() {
		if built.Name == d.Name {
			return built
		}
	}
	return Detector{}
}

// SN1987A returns the events above its threshold that the detector recorded from that supernova, and who published
// them. The clocks were not synchronised, so times count from the detector's own first event.
//
// The credit is empty if there is no such record: for a later detector, for another mass or liquid, or for a threshold
// below the published list's.
func (d Detector) SN1987A() (events []Event, credit string) {
	r, built := d.record(), d.asBuilt()
	if d.MassKt != built.MassKt || d.Liquid != built.Liquid || d.ThresholdMeV < r.lowest {
		return nil, ""
	}
	for _, e := range r.events {
		if e.energy >= d.ThresholdMeV {
			events = append(events, Event{e.time, e.energy, e.error})
		}
	}
	return events, r.credit
}

// Background returns the events that the detector counts with no supernova. It is empty for IMB and the ideal detectors.
//
// Its spectrum is known at the energies of the events of 1987. The logarithm is interpolated between them, and held
// beyond them from the record's lowest energy to 40 MeV. It is scaled with the mass.
func (d Detector) Background() Signal {
	const highest, step = 40, 0.1 // MeV
	r := d.record()
	known := slices.DeleteFunc(r.events, func(e recorded) bool { return e.background == 0 })
	slices.SortFunc(known, func(a, b recorded) int { return cmp.Compare(a.energy, b.energy) })
	var s Signal // of an ideal detector, as these energies are already the measured ones
	if len(known) == 0 {
		return s
	}
	scale := d.MassKt / d.asBuilt().MassKt
	for from := max(d.ThresholdMeV, r.lowest); from < highest; from += step {
		energy := from + step/2
		s.bins = append(s.bins, bin{from, energy, from + step, scale * step * backgroundAt(known, energy)})
	}
	return s
}

func backgroundAt(known []recorded, energy float64) float64 {
	switch i := slices.IndexFunc(known, func(e recorded) bool { return e.energy > energy }); i {
	case 0:
		return known[0].background
	case -1:
		return known[len(known)-1].background
	default:
		a, b := known[i-1], known[i]
		return a.background * math.Pow(b.background/a.background, (energy-a.energy)/(b.energy-a.energy))
	}
}
