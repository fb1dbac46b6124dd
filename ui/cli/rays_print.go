package cli

import (
	"fmt"
	"io"
	"sort"

	"corebounce/physics/closure"
	"corebounce/sim/rays"
)

func (r *raysReport) print(w io.Writer) {
	if printf(w, "Frame at t=%.5gms", r.TimeMs); r.AfterBounceMs != nil {
		printf(w, ", %+.1f ms from bounce", *r.AfterBounceMs)
	}
	printf(w, "\nThe rays leave out %s.\n", r.LeftOut)
	if r.Profile != nil {
		r.Profile.print(w)
	}
	printf(w, "\nRoot mean square miss, where the rays' flux factor is %g to %g\n", rays.LowestFlux, rays.HighestFlux)
	printf(w, "  this run's flux factor       %s\n", factorText(r.FluxMiss))
	printf(w, "  this run's Eddington factor  %s\n", factorText(r.EddingtonMiss))
	printf(w, "and of each closure's Eddington factor, given the rays' flux factor\n")
	for _, c := range closure.All() {
		printf(w, "  %-28s %s\n", c, factorText(r.ClosureMiss[c.String()]))
	}
}

func (p *raysProfile) print(w io.Writer) {
	printf(w, "\n%s at %.3g MeV\n", p.Species, p.Energy)
	printf(w, "%9s %21s %17s %17s\n", "radius", "occupation", "flux factor", "Eddington factor")
	printf(w, "%9s %10s %10s %8[2]s %8s %8[2]s %8s\n", "km", "rays", "M1")
	for _, z := range p.Zones {
		printf(w, "%9.2f %10.3e %10.3e %8s %8s %8s %8s\n", z.RadiusKm, z.Occupation, z.OccupationM1,
			factorText(z.Flux), factorText(z.FluxM1), factorText(z.Eddington), factorText(z.EddingtonM1))
	}
	d := p.Directions
	printf(w, "\nDirections at %.4g km; mu is 1 outwards\n%9s %10s\n", d.RadiusKm, "mu", "occupation")
	last := -1
	for _, mu := range []float64{-1, -0.75, -0.5, -0.25, 0, 0.25, 0.5, 0.7, 0.8, 0.9, 0.95, 0.99, 1} {
		if ray := sort.SearchFloat64s(d.Mu, mu); ray > last {
			printf(w, "%9.3f %10.3e\n", d.Mu[ray], d.Occupation[ray])
			last = ray
		}
	}
}

func factorText(x *float64) string {
	if x == nil {
		return "-"
	}
	return fmt.Sprintf("%.4f", *x)
}
