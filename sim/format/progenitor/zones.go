package progenitor

import (
	"fmt"
	"math"
	"slices"

	"corebounce/physics/star"
	"corebounce/physics/units"
)

// What can be a star. Outside these bounds a unit or a column has been mistaken.
const (
	minZones     = 3
	lightestStar = 0.05 // M☉
	heaviestStar = 1e6  // M☉
)

// checked returns the records that are zones, or the first impossible value.
func (l *layout) checked(records []record) ([]record, error) {
	// In an envelope this thin, zones can be narrower than the digits that were printed.
	const envelope = 1.0 // g/cm³
	bounds := [quantities]struct {
		low, high float64
		unit      string
	}{
		radius: {0, 1e20, " cm"}, density: {1e-30, 1e16, " g/cm³"}, temperature: {1e-12, 1e3, " MeV"},
		electronFraction: {1e-3, 1.001, ""}, velocity: {-units.C, units.C, " cm/s"},
		pressure: {0, 1e40, " dyn/cm²"}, enclosedMass: {0, 1e45, " g"},
	}
	kept := records[:0]
	for i, r := range records {
		if i == 0 && r.value[radius] == 0 && r.value[density] == 0 {
			continue // a row for the centre, which is an edge without a zone
		}
		for q := range quantities {
			if b, v := bounds[q], r.value[q]; l.has(q) && !(v >= b.low && v <= b.high) {
				return nil, r.errorf("the %s, %.6g%s, is outside %.3g to %.3g", q, v, b.unit, b.low, b.high)
			}
		}
		if len(kept) > 0 {
			below := kept[len(kept)-1]
			if r.value[radius] == below.value[radius] && r.value[density] < envelope {
				continue
			}
			if r.value[radius] <= below.value[radius]*(1+1e-14) || r.value[radius] < 1e-3 {
				return nil, r.errorf("radii must increase outwards, but %.9g cm follows %.9g cm on line %d",
					r.value[radius], below.value[radius], below.number)
			}
		}
		kept = append(kept, r)
	}
	if len(kept) < minZones {
		return nil, fmt.Errorf("has %d zones, and a star needs at least %d", len(kept), minZones)
	}
	if dropped := len(records) - len(kept); dropped > 0 {
		l.notef("Skipped rows of zero width: %d.", dropped)
	}
	return kept, nil
}

// profile places the records' radii at edges or at centres, and checks the mass that results.
func (l *layout) profile(records []record) (star.Profile, error) {
	placed, reason := l.place(records)
	var p star.Profile
	if placed == zoneCentre {
		p = fromCentres(records)
		l.notef("Radii and velocities are taken to be at zone centres%s.", reason)
	} else {
		p = fromEdges(records)
		l.notef("Radii and velocities are taken to be at outer zone edges%s.", reason)
	}
	if mass := p.Mass() / units.SolarMass; !(mass >= lightestStar && mass <= heaviestStar) {
		return p, records[len(records)-1].errorf("the radii and densities add up to %.3g solar masses, which is no "+
			"star: check their units, and that the file is whole", mass)
	}

	const noticeable, impossible = 0.02, 0.5 // as |ln| of the ratio of the masses
	if probe, ok := l.massProbe(records); ok {
		stated, found := probe.value[enclosedMass]/units.SolarMass, p.MassWithin(probe.value[radius])/units.SolarMass
		if miss := massMiss(p, probe); miss > impossible {
			return p, probe.errorf("the enclosed mass is %.4g solar masses, but the radii and densities add up to "+
				"%.4g: check the columns' order and units", stated, found)
		} else if miss > noticeable {
			l.notef("Line %d encloses %.4g M☉, but the radii and densities, which are used, add up to %.4g M☉.",
				probe.number, stated, found)
		}
	}
	return p, nil
}

// place decides between edges and centres, and gives the reason where the file does not say.
func (l *layout) place(records []record) (placement, string) {
	first, second, third := records[0].value[radius], records[1].value[radius], records[2].value[radius]
	if first < 1e-3 {
		return zoneCentre, ", because the first radius is zero"
	}
	if stated := l.columns[radius].placement; stated != unstated {
		return stated, ""
	}
	if probe, ok := l.massProbe(records); ok {
		const reason = ", which fits the enclosed mass better"
		if massMiss(fromCentres(records), probe) < massMiss(fromEdges(records), probe) {
			return zoneCentre, reason
		}
		return outerEdge, reason
	}
	// Edges that are mistaken for midpoints give zones that are wide and narrow by turns, or of no width at all.
	if w1, w2 := 2*second-4*first, 2*third-4*second+4*first; w1 > w2/2 && w2 > w1/2 {
		return zoneCentre, ", judging by the first three: name the column r_outer if they are edges"
	}
	return outerEdge, ", judging by the first three: name the column r_centre if they are centres"
}

// massProbe returns the row at which to compare the enclosed mass: in the core, where it matters. It reports false if
// the file has no such column, or one that does not grow outwards and so holds something else.
func (l *layout) massProbe(records []record) (record, bool) {
	byMass := func(a, b record) int { return int(math.Copysign(1, a.value[enclosedMass]*1.001-b.value[enclosedMass])) }
	last := records[len(records)-1]
	if !l.has(enclosedMass) || last.value[enclosedMass] == 0 || !slices.IsSortedFunc(records, byMass) {
		return record{}, false
	}
	at := slices.IndexFunc(records, func(r record) bool { return r.value[enclosedMass] >= units.SolarMass })
	if at >= 0 {
		return records[at], true
	}
	return last, true
}

func massMiss(p star.Profile, probe record) float64 {
	return math.Abs(math.Log(p.MassWithin(probe.value[radius]) / probe.value[enclosedMass]))
}

func fromEdges(records []record) star.Profile {
	zones := make([]star.Zone, len(records))
	for i, r := range records {
		zones[i] = star.Zone{
			Radius: r.value[radius], Vel: r.value[velocity], Rho: r.value[density], Temp: r.value[temperature],
			Ye: r.value[electronFraction], Press: r.value[pressure],
		}
	}
	return star.Profile{Zones: zones}
}

// fromCentres finds the edges. If the centres are the midpoints of zones that start at r = 0, each edge follows exactly
// from the one below; that holds for as long as it lands well between the centres. Other edges are put halfway.
func fromCentres(records []record) star.Profile {
	const margin = 0.02 // of the distance between centres
	p := fromEdges(records)
	last := len(records) - 1
	centre := func(i int) float64 { return records[i].value[radius] }

	exact, edge := 0, 0.0
	for ; exact < last; exact++ {
		edge = 2*centre(exact) - edge
		if t := (edge - centre(exact)) / (centre(exact+1) - centre(exact)); t < margin || t > 1-margin {
			break
		}
		p.Zones[exact].Radius = edge
	}
	if 2*exact < last { // the recurrence has been swinging ever wider: these are no midpoints
		exact = 0
	}
	for i := exact; i < last; i++ {
		p.Zones[i].Radius = (centre(i) + centre(i+1)) / 2
	}
	p.Zones[last].Radius = 2*centre(last) - p.Zones[last-1].Radius

	for i := range last {
		t := (p.Zones[i].Radius - centre(i)) / (centre(i+1) - centre(i))
		p.Zones[i].Vel += t * (records[i+1].value[velocity] - records[i].value[velocity])
	}
	return p
}
