package rates

// Groups divides neutrino energy, measured in the fluid frame, into bins.
type Groups struct {
	Edges   []float64 // MeV, increasing; one more than there are groups
	Centres []float64 // MeV; rates are taken here
}

// Len returns the number of groups.
func (g Groups) Len() int { return len(g.Centres) }

// Width returns the width of group i in MeV.
func (g Groups) Width(i int) float64 { return g.Edges[i+1] - g.Edges[i] }
