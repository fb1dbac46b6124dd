package engine

import (
	"math"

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
	frame.Radiation = e.radiation(frame.Zones)
	return frame
}

func (e *Engine) describeZone(z *state.Zone, i int) {
	f := e.fluid
	matter := f.EOS(i).State(f.Rho[i], e.thermo(i).Temp, f.Ye[i])
	*z = state.Zone{
		Radius: e.grid.Centre[i], Rho: f.Rho[i], Temp: matter.Temp, Ye: f.Ye[i], Yl: e.leptonFraction(i),
		Entropy: matter.Entropy, Press: f.Press[i] * units.C2, Eps: f.Eps[i] * units.C2,
		Vel: f.Vel[i] * units.C, SoundSpeed: f.Sound[i] * units.C,
		TurbulentSpeed: math.Sqrt(f.Turbulence[i]) * units.C,
		MuE:            matter.MuE, MuHat: matter.MuHat(), MuNu: matter.MuNu(),
		DeltaU: matter.DeltaU, MassShift: matter.MassShift,
		Xn: matter.Xn, Xp: matter.Xp, Xa: matter.Xa, Xh: matter.Xh, A: matter.A, Z: matter.Z,
		Lapse: e.metric.Lapse[i], RadialMetric: e.metric.X[i],
		Heating: math.NaN(), YeRate: math.NaN(),
		Step: math.Ldexp(e.clock.step, e.clock.levelOf(i)) / units.C,
	}
	if e.fuel != nil {
		e.fuel.describe(z, i)
	}
	if i < e.fieldZones {
		z.Heating = e.notes[i][heatingRate] / f.Rho[i] * units.C * units.C2
		z.YeRate = e.notes[i][electronRate] / f.D[i] * units.C
	}
}

func (e *Engine) radiation(zones []state.Zone) state.Radiation {
	r := state.Radiation{Groups: e.groups, Zones: e.fieldZones}
	for _, a := range []*[]float32{
		&r.Occupation, &r.Equilibrium, &r.FluxFactor, &r.Eddington, &r.Absorption, &r.Scattering, &r.Inelastic,
	} {
		*a = make([]float32, e.fieldZones*rates.NumSpecies*e.groups.Len())
	}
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
