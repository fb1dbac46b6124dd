// Package hydro evolves the matter: general-relativistic hydrodynamics in the metric of package metric
// (O'Connor 2015, §2.1). With W the Lorentz factor and h = 1 + ε + P/ρ, the conserved variables are
//
//	D = XρW        D·Ye        S = ρhW²v        E = ρhW² − P    (the paper's τ + D)
//
// and they obey
//
//	∂D/∂t + r⁻² ∂(r² α ρWv)/∂r = 0        and likewise D·Ye, and D times any Scalar
//	∂E/∂t + r⁻² ∂(r² (α/X) S)/∂r = 0
//	∂S/∂t + (Xr²)⁻¹ ∂(r² α Sv)/∂r = −(α/X) [∂P/∂r + (E + P) ∂φ/∂r] − 2S ∂lnX/∂t
//
// plus what the neutrinos give. E has no source: the work of gravity is in the X of D.
//
// A step is MUSCL–Hancock, in three stages that each sweep a range of zones:
//
//	           zone i−1      zone i       zone i+1
//	        |-----------|-------------|------------|
//	Predict         left[i] right[i]   left[i+1]          states on both sides of each face, at half time
//	Solve               face i       face i+1             what crosses each face
//	Update                      zone i                    then Recover, Exchange and Finish
//
// Three things keep a star still on a coarse grid. Pressure is reconstructed about the local hydrostatic profile, the
// Riemann solver keeps contacts, and the force of the neutrinos takes part in that balance.
//
// Here c = 1: time is in cm, velocities are fractions of c, and pressure and energy density are in g/cm³.
package hydro

import (
	"math"

	"corebounce/physics/eos"
	"corebounce/physics/metric"
	"corebounce/physics/star"
	"corebounce/physics/units"
)

//go:generate go run -C ../../tools/vectorise . ../../physics/hydro

// ghosts is the number of mirrored zones beyond each end of the grid, as PPM needs.
const ghosts = 2

// Fluid is the matter on a grid. Both ends of the grid are walls, unless it is Open.
type Fluid struct {
	Method Method

	// Conserved variables. E and S are the metric's Matter.Energy and Matter.Momentum.
	D, DYe []float64
	// Primitive variables.
	Rho, Vel, Press, Eps, Ye []float64
	Turbulence               []float64    // v_t², which is part of Eps; see Stir
	Temp                     []float64    // MeV
	Sound                    []float64    // relativistic sound speed
	Thermo                   []eos.Thermo // the equation of state's answer in Recover, in cgs
	// FaceVel is the velocity with which matter crossed each face in its last step.
	FaceVel []float64

	eos    eos.EOS
	metric *metric.Metric

	start  [5][]float64 // see StepAsPaper
	padded stencil
	// From the equation of state: ∂P/∂ρ at fixed entropy, and ∂P/∂ε and ∂P/∂Ye at fixed density.
	stiffness, pressByEps, pressByYe []float64

	force       []float64                            // ∂S/∂t by neutrinos in the zone's last step
	weight      []float64                            // (E + P) ∂φ/∂r at the start of the zone's step
	lent        struct{ energy, momentum []float64 } // what Update has advanced of that force
	left, right faceStates
	last        transfers // through each face in its last step: what the zone inside it loses
	owed        transfers // the same, summed since the zone outside it was last updated
	Open        bool      // matter may leave through the outer end

	innerBorder int        // see SetInnerBorder
	earlier     [5]float64 // what had crossed it before its present step

	scalars []*Scalar
	ownEOS  []eos.EOS // of each zone; nil if they share one
}

// stencil holds the variables that are reconstructed. Zone i is at index i + ghosts.
type stencil struct {
	rho, vel, press, eps, ye []float64
	drop                     []float64 // hydrostatic fall in pressure from the zone's middle to its outer face
}

// faceStates holds the matter on one side of each face.
type faceStates struct {
	rho, vel, press, eps, ye, sound []float64
	shock                           []float64 // 0 in smooth flow, rising to 1 in a shock
}

// transfers holds what crosses each face, integrated over its area and over time.
type transfers struct {
	mass, electrons, energy []float64
	momentum                []float64 // carried by the flow, without the pressure
	impulse                 []float64 // ∫P dt, per unit area
}

// New returns the fluid with the given matter in each zone of m's grid, and solves for m.
func New(m *metric.Metric, e eos.EOS, matter []star.Shell) *Fluid {
	n := m.Grid.Len()
	f := &Fluid{eos: e, metric: m, Thermo: make([]eos.Thermo, n)}
	allocate(n, &f.D, &f.DYe, &f.Turbulence, &f.Temp, &f.Sound, &f.force, &f.weight, &f.lent.energy, &f.lent.momentum)
	allocate(n, &f.stiffness, &f.pressByEps, &f.pressByYe)
	allocate(n+1, &f.FaceVel)
	for _, s := range []*faceStates{&f.left, &f.right} {
		allocate(n+1, &s.rho, &s.vel, &s.press, &s.eps, &s.ye, &s.sound, &s.shock)
	}
	for _, t := range []*transfers{&f.last, &f.owed} {
		allocate(n+1, &t.mass, &t.electrons, &t.energy, &t.momentum, &t.impulse)
	}
	p := &f.padded
	allocate(n+2*ghosts, &p.rho, &p.vel, &p.press, &p.eps, &p.ye, &p.drop)
	inner := func(a []float64) []float64 { return a[ghosts : ghosts+n] }
	f.Rho, f.Vel, f.Press, f.Eps, f.Ye = inner(p.rho), inner(p.vel), inner(p.press), inner(p.eps), inner(p.ye)

	f.Lay(matter)
	// Until the first step, and for good in frozen matter, face velocities are interpolated, to fourth order.
	for i := 1; i < n; i++ {
		around := p.vel[i : i+2*ghosts]
		if i == n-1 {
			around = []float64{around[0], around[1], around[2], 2*around[2] - around[1]} // not the wall's mirror image
		}
		f.FaceVel[i] = (7*(around[1]+around[2]) - around[0] - around[3]) / 12
	}
	f.FaceVel[n] = f.Vel[n-1]
	return f
}

// UseEOS gives each zone an equation of state of its own, such as one that follows its scalars. Those must be read from
// their conserved variables. Lay the matter again, or Recover it.
func (f *Fluid) UseEOS(of func(zone int) eos.EOS) {
	f.ownEOS = make([]eos.EOS, len(f.D))
	for i := range f.ownEOS {
		f.ownEOS[i] = of(i)
	}
}

// EOS returns the equation of state of zone i.
func (f *Fluid) EOS(i int) eos.EOS {
	if f.ownEOS == nil {
		return f.eos
	}
	return f.ownEOS[i]
}

// Lay puts the given matter in each zone, and solves for the metric. The scalars keep their values.
func (f *Fluid) Lay(matter []star.Shell) {
	m := f.metric
	for i, s := range matter {
		t := &f.Thermo[i]
		f.EOS(i).AtTemp(t, s.Rho, s.Temp, s.Ye)
		v := s.Vel / units.C
		f.Rho[i], f.Vel[i], f.Ye[i], f.Eps[i] = s.Rho, v, s.Ye, t.Eps/units.C2
		f.takeThermo(i)
		enthalpy := (s.Rho*(1+f.Eps[i]) + f.Press[i]) / (1 - v*v)
		m.Matter.Energy[i], m.Matter.Momentum[i] = enthalpy-f.Press[i], enthalpy*v
		m.Matter.Stress[i] = enthalpy*v*v + f.Press[i]
	}
	f.Settle()
}

// Settle solves for the metric and sets D to fit it, keeping the primitive variables. It completes the initial data
// once the neutrinos have been put in the metric.
func (f *Fluid) Settle() {
	f.metric.Solve()
	for i, v := range f.Vel {
		f.D[i] = f.metric.X[i] * f.Rho[i] / math.Sqrt(1-v*v)
		f.DYe[i] = f.D[i] * f.Ye[i]
	}
	for _, s := range f.scalars {
		s.settle(f)
	}
	f.Finish(0, len(f.D))
}

func allocate(n int, arrays ...*[]float64) {
	for _, a := range arrays {
		*a = make([]float64, n)
	}
}

// VisitNamed calls visit on each array that carries over from one step to the next when all zones are at one time.
// Checkpoints store the arrays under these names. After they have been overwritten, call Restored.
func (f *Fluid) VisitNamed(visit func(name string, values []float64)) {
	p := &f.padded
	visit("D", f.D)
	visit("DYe", f.DYe)
	visit("turbulence", f.Turbulence)
	visit("temp", f.Temp)
	visit("sound", f.Sound)
	visit("face_vel", f.FaceVel)
	visit("force", f.force)
	visit("weight", f.weight)
	visit("rho", p.rho)
	visit("vel", p.vel)
	visit("press", p.press)
	visit("eps", p.eps)
	visit("ye", p.ye)
	visit("drop", p.drop)
	for _, s := range f.scalars {
		visit(s.storedD, s.D)
		visit(s.storedValue, s.padded)
	}
}

// Visit is VisitNamed without the names. The order is always the same.
func (f *Fluid) Visit(visit func([]float64)) {
	f.VisitNamed(func(_ string, values []float64) { visit(values) })
}

// Restored forgets any step that was under way.
func (f *Fluid) Restored() {
	for _, a := range [...][]float64{f.owed.mass, f.owed.electrons, f.owed.energy, f.owed.momentum, f.owed.impulse} {
		clear(a)
	}
	for _, s := range f.scalars {
		clear(s.owed)
	}
}
