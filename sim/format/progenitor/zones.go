package progenitor

import (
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
	leastRadius  = 1e-3 // cm: anything less is the centre
)

var bounds = [quantities]struct {
	low, high float64
	unit      string
}{
	radius: {0, 1e20, " cm"}, density: {1e-30, 1e16, " g/cm³"}, temperature: {1e-12, 1e3, " MeV"},
	electronFraction: {1e-3, 1.001, ""}, velocity: {-units.C, units.C, " cm/s"},
	pressure: {0, 1e40, " dyn/cm²"}, enclosedMass: {0, 1e45, " g"},
}

func (l *layout) checkEnough(zones int) error {
	if zones < minZones {
		return l.rows[len(l.rows)-1].errorf("the file has %d zones, and a star needs at least %d", zones, minZones)
	}
	return nil
}

// checked returns the records that are zones, or the first impossible value.
func (l *layout) checked(records []record) ([]record, error) {
	kept := records[:0]
	merged, firstMerged := 0, record{}
	for i, r := range records {
		if i == 0 && r.value[radius] == 0 && r.value[density] == 0 {
			continue // a row for the centre, which is an edge without a zone
		}
		for q := range quantities {
			if b, v := bounds[q], r.value[q]; (l.has(q) || q == electronFraction) && !(v >= b.low && v <= b.high) {
				return nil, r.errorf("the %s, %.6g%s, is outside %.3g to %.3g%s", q, v, b.unit, b.low, b.high, l.advice())
			}
		}
		if len(kept) > 0 {
			below := &kept[len(kept)-1]
			if roundedTogether(*below, r) {
				if merged++; merged == 1 {
					firstMerged = r
				}
				below.value[enclosedMass] = r.value[enclosedMass]
				continue
			}
			if r.value[radius] <= below.value[radius]*(1+1e-14) || r.value[radius] < leastRadius {
				advice := l.advice()
				if r.value[radius] < below.value[radius]/10 {
					advice = "; if the file holds several stars or times, keep one"
				}
				return nil, r.errorf("radii must increase outwards, but %.9g cm follows %.9g cm on line %d%s",
					r.value[radius], below.value[radius], below.number, advice)
			}
		}
		kept = append(kept, r)
	}
	if merged > 0 {
		say := l.guessf
		if firstMerged.value[density] < envelope {
			say = l.notef
		}
		say("Rows of no width, whose radius repeats the one below, are merged into it: %d, the innermost on line %d.",
			merged, firstMerged.number)
	}
	return kept, l.checkEnough(len(kept))
}

// advice ends an error that may only mean that the format was mistaken.
func (l *layout) advice() string {
	if l.format == Agile {
		return "; the columns were taken as Agile's, so if they are not, add a header that names them"
	}
	return ""
}

// envelope is a density in g/cm³ that no grid reaches, and at which zones are often narrower than the printed digits.
const envelope = 1.0

// roundedTogether reports whether a row has the radius of the one below, and rounding can explain that. It cannot if
// the mass column says that the zone is both wide and heavy.
func roundedTogether(below, r record) bool {
	const rounding = 0.01
	at := r.value[radius]
	if math.Abs(at-below.value[radius]) > 1e-14*at {
		return false
	}
	mass := r.value[enclosedMass] - below.value[enclosedMass]
	width := mass / (4 * math.Pi * at * at * r.value[density])
	return r.value[density] < envelope || mass <= rounding*r.value[enclosedMass] || width <= rounding*at
}

// checkMass compares the mass that the radii and densities give with what a star can have, and with the mass column.
func (l *layout) checkMass(p star.Profile, records []record) error {
	last := records[len(records)-1]
	if mass := p.Mass() / units.SolarMass; !(mass >= lightestStar && mass <= heaviestStar) {
		return last.errorf("the radii and densities add up to %.3g solar masses, which is no star: check their units, "+
			"and that the file is whole%s", mass, l.advice())
	}
	core := l.coreRows(records)
	if core == 0 {
		if l.format == Agile {
			return last.errorf("column 2 is not an enclosed mass%s", l.advice())
		}
		return nil
	}
	const noticeable, impossible = 0.02, 0.5 // as |ln| of the ratio of the masses
	found, _ := massesLike(p, records, core)
	miss := func(i int) float64 { return math.Abs(math.Log(found[i] / records[i].value[enclosedMass])) }
	worst := core - 1
	if probe := records[worst]; miss(worst) > impossible {
		return probe.errorf("the enclosed mass is %.4g solar masses, but the radii and densities add up to %.4g: "+
			"check the columns' order and units, and star.radii if it is set%s",
			probe.value[enclosedMass]/units.SolarMass, found[worst]/units.SolarMass, l.advice())
	}
	for i := core; i < len(records) && records[i].value[density] > coreDensity; i++ {
		if miss(i) > miss(worst) {
			worst = i
		}
	}
	if probe := records[worst]; miss(worst) > noticeable {
		l.doubtf("Line %d encloses %.4g M☉, but the radii and densities, which are used, add up to %.4g M☉.",
			probe.number, probe.value[enclosedMass]/units.SolarMass, found[worst]/units.SolarMass)
	}
	return nil
}

// massesLike returns what the mass column would hold for a profile, and the misfit Σ|m − m_file|/Σm_file over the rows
// of the core. Beside a radius at the centre of a zone, the column may have the mass within that radius or within the
// zone's edge, so it takes the one that fits better.
func massesLike(p star.Profile, records []record, core int) (masses []float64, misfit float64) {
	atEdge, atRow := make([]float64, len(records)), make([]float64, len(records))
	var edgeMiss, rowMiss, stated, mass, inner float64
	for i, z := range p.Zones {
		within := func(r float64) float64 { return mass + z.Rho*shellVolume(inner, r) }
		row := records[i].value
		atEdge[i], atRow[i] = within(z.Radius), within(row[radius])
		if i < core {
			edgeMiss += math.Abs(atEdge[i] - row[enclosedMass])
			rowMiss += math.Abs(atRow[i] - row[enclosedMass])
			stated += row[enclosedMass]
		}
		mass, inner = atEdge[i], z.Radius
	}
	if rowMiss < edgeMiss {
		return atRow, rowMiss / stated
	}
	return atEdge, edgeMiss / stated
}

func shellVolume(inner, outer float64) float64 {
	return 4 * math.Pi / 3 * (outer*outer*outer - inner*inner*inner)
}

// coreRows returns how many rows it takes to enclose a solar mass, which is where the mass column matters. It is zero
// if the file has no such column, or one that does not grow outwards and so holds something else.
func (l *layout) coreRows(records []record) int {
	const slack = 1.001
	mass := func(r record) float64 { return r.value[enclosedMass] }
	for i := 1; i < len(records); i++ {
		if mass(records[i])*slack < mass(records[i-1]) {
			return 0
		}
	}
	if mass(records[len(records)-1]) <= mass(records[0])*slack {
		return 0
	}
	if at := slices.IndexFunc(records, func(r record) bool { return mass(r) >= units.SolarMass }); at >= 0 {
		return at + 1
	}
	return len(records)
}
