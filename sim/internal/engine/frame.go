package engine

import (
	"math"

	"corebounce/physics/eos"
	"corebounce/physics/rates"
	"corebounce/physics/units"
	"corebounce/sim/state"
)

// Frame returns the star zone by zone.
func (e *Engine) Frame() *state.Frame {
	frame := &state.Frame{
		Sample: e.Sample(), Edges: e.grid.Edge, Zones: make([]state.Zone, e.grid.Len()),
		LimitingZone: min(int(e.clock.limitingZone), e.grid.Len()-1), Repairs: e.Repairs(),
	}
	var restMass float64
	for i := range frame.Zones {
		z := &frame.Zones[i]
		e.describeZone(z, i)
		inner := e.grid.VolumeBetween(e.grid.Edge[i], z.Radius)
		z.RestMass = restMass + e.fluid.D[i]*inner
		z.GravitationalMass = e.metric.Mass[i] + (e.metric.Mass[i+1]-e.metric.Mass[i])*inner/e.grid.Volume[i]
		restMass += e.fluid.D[i] * e.grid.Volume[i]
	}
	e.showEddies(frame.Zones)
	frame.Radiation = e.radiation(frame.Zones)
	e.showRecoil(frame, int(e.clock.species))
	return frame
}

func (e *Engine) describeZone(z *state.Zone, i int) {
	f := e.fluid
	matter := f.EOS(i).State(f.Rho[i], e.thermo(i).Temp, f.Ye[i])
	*z = zoneOf(&matter)
	z.Rho, z.Ye, z.Press, z.Eps = f.Rho[i], f.Ye[i], f.Press[i]*units.C2, f.Eps[i]*units.C2 // as evolved, even outside the table
	z.Radius, z.Yl, z.Lapse, z.RadialMetric = e.grid.Centre[i], e.leptonFraction(i), e.metric.Lapse[i], e.metric.X[i]
	z.Vel, z.SoundSpeed, z.TurbulentSpeed = f.Vel[i]*units.C, f.Sound[i]*units.C, math.Sqrt(f.Turbulence[i])*units.C
	z.Heating, z.YeRate, z.Step = math.NaN(), math.NaN(), math.Ldexp(e.clock.step, e.clock.levelOf(i))/units.C
	if e.fuel != nil {
		e.fuel.describe(z, i)
	}
	if i < e.fieldZones {
		z.Heating = e.notes[i][heatingRate] / f.Rho[i] * units.C * units.C2
		z.YeRate = e.notes[i][electronRate] / f.D[i] * units.C
	}
}

// zoneOf returns what the equation of state says of a zone.
func zoneOf(m *eos.State) state.Zone {
	return state.Zone{
		Rho: m.Rho, Temp: m.Temp, Ye: m.Ye, Entropy: m.Entropy, Press: m.Press, Eps: m.Eps,
		MuE: m.MuE, MuHat: m.MuHat(), MuNu: m.MuNu(), DeltaU: m.DeltaU, MassShift: m.MassShift,
		Xn: m.Xn, Xp: m.Xp, Xa: m.Xa, Xh: m.Xh, A: m.A, Z: m.Z,
	}
}

func emptyRadiation(groups rates.Groups, zones int) state.Radiation {
	r := state.Radiation{Groups: groups, Zones: zones}
	for _, a := range []*[]float32{
		&r.Occupation, &r.Equilibrium, &r.FluxFactor, &r.Eddington, &r.Absorption, &r.Scattering, &r.Inelastic,
	} {
		*a = make([]float32, zones*rates.NumSpecies*groups.Len())
	}
	return r
}

func (e *Engine) radiation(zones []state.Zone) state.Radiation {
	r := emptyRadiation(e.groups, e.fieldZones)
	for i := range e.fieldZones {
		for species := range rates.Species(e.clock.species) {
			for g, epsilon := range e.groups.Centres {
				k, group := r.Index(i, species, g), e.field.Group(i, species, g)
				r.Occupation[k], r.FluxFactor[k] = float32(group.Occupation), float32(group.FluxFactor)
				r.Eddington[k], r.Absorption[k] = float32(group.Eddington), float32(group.Absorption)
				r.Scattering[k], r.Inelastic[k] = float32(group.Elastic), float32(group.Inelastic)
				if e.setup.Rates == nil {
					_, _, equilibrium := e.setup.Medium.At(i, g)
					r.Equilibrium[k] = float32(equilibrium)
				} else {
					mu := species.LeptonNumber() * zones[i].MuNu
					r.Equilibrium[k] = float32(1 / (1 + math.Exp((epsilon-mu)/zones[i].Temp)))
				}
			}
		}
	}
	return r
}

// showRecoil counts as inelastic that part of the scattering on nucleons which takes neutrinos to another group.
func (e *Engine) showRecoil(f *state.Frame, species int) {
	const wavelength = 2 * math.Pi * units.HbarC * units.Fermi
	r, recoils := &f.Radiation, e.threads[0].recoils[:max(e.groups.Len()-1, 0)]
	states := func(g int) float64 { // over 2c
		return 2 * math.Pi * e.groups.Centres[g] * e.groups.Centres[g] * e.groups.Width(g) / (wavelength * wavelength * wavelength * units.C)
	}
	move := func(k int, opacity float64) {
		moved := min(float32(opacity), r.Scattering[k])
		r.Scattering[k], r.Inelastic[k] = r.Scattering[k]-moved, r.Inelastic[k]+moved
	}
	for i, z := range f.Zones[:r.Zones] {
		if !rates.Recoils(recoils, e.setup.Rates, eos.State{Rho: z.Rho, Temp: z.Temp, Ye: z.Ye, Xn: z.Xn, Xp: z.Xp}, e.controls.Processes) {
			return
		}
		for s := range rates.Species(species) {
			for g, recoil := range recoils {
				k := r.Index(i, s, g)
				low, high := min(float64(r.Occupation[k]), 1), min(float64(r.Occupation[k+1]), 1)
				move(k, states(g+1)*(recoil.Down*high+recoil.Up*(1-high)))
				move(k+1, states(g)*(recoil.Up*low+recoil.Down*(1-low)))
			}
		}
	}
}
