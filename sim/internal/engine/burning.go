package engine

import (
	"corebounce/physics/burning"
	"corebounce/physics/eos"
	"corebounce/physics/hydro"
	"corebounce/physics/star"
	"corebounce/sim/state"
)

// Burning is a star's matter outside nuclear statistical equilibrium.
type Burning struct {
	Matter *burning.Matter
	Mixes  []burning.Mix // at the start, zone by zone
}

// fuel is that matter on a mesh. The fluid carries the share of the mass that is outside equilibrium, and each species
// that can occur. Each is limited on its own, so the species are scaled to add up to the share.
type fuel struct {
	matter    *burning.Matter
	fluid     *hydro.Fluid
	share     *hydro.Scalar
	species   []burning.Species
	fractions []*hydro.Scalar // of those
}

// leastFuel is the share of a zone's mass below which the equation of state ignores it.
const leastFuel = 1e-9

// carryFuel gives a fluid the scalars of burning, at zero, and each zone an equation of state that follows them.
func carryFuel(fluid *hydro.Fluid, b *Burning, equilibrium eos.EOS) *fuel {
	f := &fuel{matter: b.Matter, fluid: fluid, share: fluid.AddScalar("fuel", nil), species: burning.Reachable(b.Mixes)}
	for _, s := range f.species {
		f.fractions = append(f.fractions, fluid.AddScalar(s.String(), nil))
	}
	fluid.UseEOS(func(i int) eos.EOS { return &zoneEOS{f, equilibrium, i} })
	return f
}

// start lays the initial mixes, and the matter again under their equations of state.
func (f *fuel) start(mixes []burning.Mix, matter []star.Shell) {
	for i := range mixes {
		f.set(i, &mixes[i])
	}
	f.fluid.Finish(0, len(mixes))
	f.fluid.Lay(matter)
}

func (f *fuel) in(i int) bool { return f.share.D[i] > leastFuel*f.fluid.D[i] }

// mix returns what zone i holds, from the conserved variables.
func (f *fuel) mix(i int) (x burning.Mix) {
	if !f.in(i) {
		return x
	}
	for k, s := range f.species {
		x[s] = max(f.fractions[k].D[i], 0)
	}
	if total := x.Total(); total > 0 {
		share := min(f.share.D[i]/f.fluid.D[i], 1)
		for _, s := range f.species {
			x[s] = x[s] / total * share
		}
	}
	return x
}

func (f *fuel) set(i int, x *burning.Mix) {
	f.share.D[i] = f.fluid.D[i] * x.Total()
	for k, s := range f.species {
		f.fractions[k].D[i] = f.fluid.D[i] * x[s]
	}
}

// burn burns what has become too hot in zones lo to hi−1, between Recover and Finish. The conserved energy holds the
// nuclei's binding and does not change. It returns the first zone that is left without a state, or −1.
func (f *fuel) burn(lo, hi int) int {
	for i := lo; i < hi; i++ {
		if f.share.D[i] == 0 {
			continue
		}
		x := f.mix(i)
		if !f.in(i) && f.fluid.Temp[i] >= burning.EquilibriumTemp {
			f.set(i, &x) // a trace would otherwise be carried through the whole core
		}
		for x.Burn(f.fluid.Temp[i]) {
			if f.set(i, &x); f.fluid.Recover(i, i+1) >= 0 {
				return i
			}
		}
	}
	return -1
}

// describe adds zone i's shells to its description.
func (f *fuel) describe(z *state.Zone, i int) {
	x := f.mix(i)
	z.XIron, z.XSilicon, z.XOxygen = x.Share(star.IronGroup), x.Share(star.Silicon), x.Share(star.Oxygen)
	z.XCarbon, z.XHelium = x.Share(star.Carbon), x.Share(star.Helium)+x.Share(star.Hydrogen)
}

// zoneEOS is the equation of state of whatever one zone holds at the moment.
type zoneEOS struct {
	fuel        *fuel
	equilibrium eos.EOS
	zone        int
}

func (z *zoneEOS) State(rho, temp, ye float64) eos.State {
	return z.fuel.matter.Of(z.fuel.mix(z.zone)).State(rho, temp, ye)
}

func (z *zoneEOS) AtTemp(dst *eos.Thermo, rho, temp, ye float64) {
	z.fuel.matter.Of(z.fuel.mix(z.zone)).AtTemp(dst, rho, temp, ye)
}

func (z *zoneEOS) AtEnergy(dst *eos.Thermo, rho, eps, ye float64) {
	if z.fuel.in(z.zone) {
		z.fuel.matter.Of(z.fuel.mix(z.zone)).AtEnergy(dst, rho, eps, ye)
	} else {
		z.equilibrium.AtEnergy(dst, rho, eps, ye)
	}
}
