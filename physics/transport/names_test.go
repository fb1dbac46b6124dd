package transport

import "testing"

// Checkpoints hold these names, so each must go on meaning the same array.
func TestStoredNamesKeepTheirMeaning(t *testing.T) {
	r := newRig(4, 8, 0, Method{}, still)
	z := r.zones[1]
	want := map[string]*float64{
		"frame_vel": &z.scalars[frameVel], "frame_volume": &z.scalars[frameVolume], "total_energy": &z.scalars[totalEnergy],
		"beta": &z.scalars[refBeta], "eta": &z.scalars[refEta],
	}
	for name, a := range map[string]*lanes{
		"E": &z.E, "F": &z.F, "F_over_E": &z.FOverE, "P_over_E": &z.POverE, "J": &z.J, "occupation": &z.occupation,
		"flux_factor": &z.fluxFactor, "chi": &z.chi, "source_E": &z.sourceE, "source_F": &z.sourceF, "inertia": &z.inertia,
		"absorption": &z.absorption, "elastic": &z.elastic, "inelastic": &z.inelastic, "opacity": &z.opacity,
		"boltzmann": &z.boltzmann, "scatter_J": &z.scatterJ, "scatter_H": &z.scatterH,
	} {
		want[name] = &a[firstLane]
	}
	r.VisitNamed(1, func(name string, values []float64) {
		if want[name] == &values[0] {
			delete(want, name)
		}
	})
	for name := range want {
		t.Errorf("%s is missing, or names another array", name)
	}
}
