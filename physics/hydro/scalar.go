package hydro

// Scalar is a quantity per unit of rest mass that the matter carries along, such as the mass fraction of a nucleus:
//
//	∂(Dq)/∂t + r⁻² ∂(r² α ρWv q)/∂r = 0
//
// It is reconstructed and predicted as Ye is, and mixed by turbulence. Its flux is the flux of mass times its value on
// the side that the mass comes from, so a uniform one stays uniform. Each is limited on its own: several that sum to one
// do so afterwards only to the scheme's accuracy.
type Scalar struct {
	Name  string
	D     []float64 // the conserved variable Dq. A source adds to this, before Finish
	Value []float64 // q, which Finish finds from it

	padded       []float64 // Value, with zone i at index i + ghosts
	inner, outer []float64 // on each zone's faces
	last, owed   []float64 // through each face, as in transfers
	earlier      float64   // as the fluid's
	start        []float64 // see StepAsPaper

	storedD, storedValue string // the names in VisitNamed
}

// AddScalar has the fluid carry one more scalar, under a name of its own, and returns it. It starts with the given value
// in each zone, or at zero if values is nil. Call it when all zones are at one time.
func (f *Fluid) AddScalar(name string, values []float64) *Scalar {
	for _, s := range f.scalars {
		if s.Name == name {
			panic("hydro: two scalars are named " + name)
		}
	}
	n, s := len(f.D), &Scalar{Name: name, storedD: "scalar_D." + name, storedValue: "scalar." + name}
	allocate(n, &s.D, &s.inner, &s.outer)
	allocate(n+1, &s.last, &s.owed)
	allocate(n+2*ghosts, &s.padded)
	s.Value = s.padded[ghosts : ghosts+n]
	copy(s.Value, values)
	s.settle(f)
	s.finish(f, 0, n)
	f.scalars = append(f.scalars, s)
	return s
}

// Scalars returns the scalars in the order in which they were added.
func (f *Fluid) Scalars() []*Scalar { return f.scalars }

func (s *Scalar) settle(f *Fluid) {
	for i, q := range s.Value {
		s.D[i] = f.D[i] * q
	}
}

// predict follows the fluid's own, which has found the shocks.
func (s *Scalar) predict(f *Fluid, dt, parabolic float64, lo, hi int) {
	m := f.metric
	for i := lo; i < hi; i++ {
		q, shock := s.padded[i:i+2*ghosts+1], f.right.shock[i]
		if q[1] == q[2] && q[2] == q[3] { // as a fuel is, at zero, all through the core
			s.inner[i], s.outer[i] = q[2], q[2]
			continue
		}
		in, out := offsetsOf(q[0], q[1], q[2], q[3], q[4], parabolic*(1-shock), 1-0.5*shock)
		middle := q[2] - 0.5*dt*f.Vel[i]*m.Lapse[i]/(m.X[i]*m.Grid.Width[i])*(out-in)
		low, high := min(q[1], q[2], q[3]), max(q[1], q[2], q[3]) // which the face upstream can pass
		s.inner[i], s.outer[i] = clamp(middle+in, low, high), clamp(middle+out, low, high)
	}
}

// reconstruct is predict for StepAsPaper.
func (s *Scalar) reconstruct(f *Fluid, parabolic float64) {
	for i := range s.D {
		q := s.padded[i : i+2*ghosts+1]
		s.inner[i], s.outer[i] = centredFaces(q[0], q[1], q[2], q[3], q[4], parabolic, f.right.shock[i])
	}
}

// solve finds what crosses the outer faces of zones lo to hi−1. Nothing crosses the walls.
func (s *Scalar) solve(f *Fluid, lo, hi int) {
	if !f.Open {
		hi = min(hi, len(s.D)-1)
	}
	for face := lo + 1; face <= hi; face++ {
		mass, upwind := f.last.mass[face], s.outer[face-1]
		if mass < 0 && face < len(s.D) {
			upwind = s.inner[face]
		}
		s.last[face] = mass * upwind
		s.owed[face] += mass * upwind
	}
}

func (s *Scalar) update(f *Fluid, lo, hi int) {
	for i := lo; i < hi; i++ {
		s.D[i] += (s.owed[i] - s.last[i+1]) / f.metric.Grid.Volume[i]
		s.owed[i] = 0
	}
}

func (s *Scalar) finish(f *Fluid, lo, hi int) {
	for i := lo; i < hi; i++ {
		s.Value[i] = s.D[i] / f.D[i]
	}
	f.eachGhost(lo, hi, func(ghost, zone int) { s.padded[ghost] = s.padded[zone] })
}
