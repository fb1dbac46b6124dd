package progenitor

import "corebounce/physics/star"

// Placement is where in its zone a row's radius and velocity lie.
type Placement int

// The placements.
const (
	Unstated Placement = iota // the reader works it out
	OuterEdges
	ZoneCentres
)

// Placements returns every placement.
func Placements() []Placement { return []Placement{Unstated, OuterEdges, ZoneCentres} }

// String returns the placement's name in a config file.
func (p Placement) String() string { return [...]string{"auto", "edges", "centres"}[p] }

func (p Placement) inWords() string {
	return [...]string{OuterEdges: "outer zone edges", ZoneCentres: "zone centres"}[p]
}

func (p Placement) other() Placement { return OuterEdges + ZoneCentres - p }

// place makes zones of the records. The file's own word on its radii comes first, then the user's, then the evidence.
func (l *layout) place(records []record, asked Placement) star.Profile {
	const taken = "Radii and velocities are taken to be at %s"
	fitting, certain := l.placeByMass(records)
	placed := l.columns[radius].placement
	switch {
	case records[0].value[radius] < leastRadius:
		placed = ZoneCentres
		l.guessf(taken+", because the first radius is zero.", placed.inWords())
		return fromCentres(records)
	case placed != Unstated:
		l.notef(taken+".", placed.inWords())
		if asked == placed.other() {
			l.guessf("star.radii = %s has no effect: this file has its radii at %s.", asked, placed.inWords())
		}
	case asked != Unstated:
		placed = asked
		l.notef(taken+", as star.radii says.", placed.inWords())
	case fitting != Unstated:
		placed = fitting
		l.guessf(taken+", which fits the enclosed mass better; star.radii = %s overrules that.", placed.inWords(),
			placed.other())
	default:
		placed = placeBySpacing(records)
		l.guessf(taken+", judging by the first three; if they are not, set star.radii = %s.", placed.inWords(),
			placed.other())
	}
	if certain && fitting != placed {
		l.doubtf("The enclosed mass fits radii at %s much better than at %s, where they are said to be.",
			fitting.inWords(), placed.inWords())
	}
	if placed == ZoneCentres {
		return fromCentres(records)
	}
	return fromEdges(records)
}

// placeByMass returns the placement that fits the mass column better through the core, if there is such a column, and
// whether it does so beyond doubt.
func (l *layout) placeByMass(records []record) (_ Placement, certain bool) {
	const (
		clearly = 10   // the ratio of the misfits
		matters = 1e-3 // the worse of them
	)
	core := l.coreRows(records)
	if core == 0 {
		return Unstated, false
	}
	_, edges := massesLike(fromEdges(records), records, core)
	_, centres := massesLike(fromCentres(records), records, core)
	certain = max(edges, centres) > max(matters, clearly*min(edges, centres))
	if centres < edges {
		return ZoneCentres, certain
	}
	return OuterEdges, certain
}

// placeBySpacing uses that edges which are mistaken for midpoints give zones that are wide and narrow by turns, or of no
// width at all.
func placeBySpacing(records []record) Placement {
	first, second, third := records[0].value[radius], records[1].value[radius], records[2].value[radius]
	if w1, w2 := 2*second-4*first, 2*third-4*second+4*first; w1 > w2/2 && w2 > w1/2 {
		return ZoneCentres
	}
	return OuterEdges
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
