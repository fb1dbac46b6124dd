package transport

import (
	"math"

	"corebounce/physics/internal/simd"
)

// isotropicSpeed is the speed of waves in isotropic radiation, 1/√3.
const isotropicSpeed = 0.5773502691896258

// faceSide is the radiation on one side of a face, in the frame of the matter that crosses it.
type faceSide struct {
	J, fluxFactor, chi lanes
}

// faceStep holds what the groups share on a face.
type faceStep struct {
	v            float64
	below, above float64 // proper distance to the middle of each zone
	X            float64 // for paperFlux
	tau          float64 // α dt, for raysFlux
	number       float64 // dt × area × αW
	energy       float64 // dt × area × αW²/X
}

// Flux finds what crosses the outer face of zone i in a step of length dt, and takes its energy from the enclosed mass
// unless the metric is frozen. Matter crosses the face at velocity v. The zones on both sides must have been through
// Predict. It returns that energy, in g.
func (r *Field) Flux(w *Workspace, i int, v, dt float64, frozen bool) float64 {
	m, loops, face := r.metric, &r.loops, i+1
	below, above := r.zones[i], r.zones[min(face, len(r.zones)-1)]
	c := &w.face
	W := 1 / math.Sqrt(1-v*v)
	c.v, c.X, c.number = v, m.FaceX[face], dt*m.Grid.Area[face]*m.FaceLapse[face]*W
	c.energy = c.number * W / c.X

	c.below, c.above = 0, 0
	inside := face < len(r.zones)
	if inside {
		c.below, c.above = 0.5*m.X[i]*m.Grid.Width[i], 0.5*m.X[face]*m.Grid.Width[face]
	}
	flux := loops.minerboFlux
	if !inside || !r.scheme.inlineClosure {
		r.findSides(w, i, dt)
		flux = r.scheme.flux
	}
	energy := flux(r.faces[face], w, below, above, firstLane, r.end)
	if sum := r.summed[face]; sum != nil {
		loops.accumulate(sum, r.faces[face], firstLane, r.end)
	}
	if !frozen {
		m.Mass[face] -= energy
		m.Outflow[face] += energy / dt
	}
	return energy
}

// findSides fills in the workspace's two sides of zone i's outer face.
func (r *Field) findSides(w *Workspace, i int, dt float64) {
	below, above := r.zones[i], r.zones[min(i+1, len(r.zones)-1)]
	E, F := &above.innerE, &above.innerF
	if above == below {
		r.fillOutside(w, below)
		E, F = &w.ghostE, &w.ghostF
	}
	r.loops.toFaceFrame(&w.left, &below.outerE, &below.outerF, &below.chi, w.face.v, firstLane, r.end)
	r.loops.toFaceFrame(&w.right, E, F, &above.chi, w.face.v, firstLane, r.end)
	if r.rays != nil {
		r.closeFaceByRays(w, i, dt)
	} else {
		r.close(&w.left.chi, &w.left.fluxFactor, &below.occupation)
		r.close(&w.right.chi, &w.right.fluxFactor, &above.occupation)
	}
}

// close applies the closure to every lane.
func (r *Field) close(chi, fluxFactor, occupation *lanes) {
	r.method.Closure.Fill(chi[firstLane:r.end], fluxFactor[firstLane:r.end], occupation[firstLane:r.end],
		r.method.Vector)
}

// fillOutside sets the radiation beyond the last zone. A beam goes on as it is, and anything broader meets a vacuum.
func (r *Field) fillOutside(w *Workspace, last *zone) {
	for l := firstLane; l < r.end; l++ {
		outward := simd.Max(last.outerF[l], 0)
		w.ghostE[l], w.ghostF[l] = clamp(2*outward, floor, last.outerE[l]), outward
	}
}

// boost takes E and F to the frame of velocity v, given χ. It solves U = J + vH and V = H + vχJ, so that
// J = (U − vV)/(1 − v²χ) and f = V/J − vχ.
func boost(E, F, chi, v float64) (J, f float64) {
	V := F - v*E
	det, scaledJ := 1-v*v*chi, E-v*(F+V)
	return scaledJ / det, clamp(V*det/scaledJ-v*chi, -1, 1)
}

//vector:kernel fused
func toFaceFrame(side *faceSide, energy, flux, chi *lanes, v float64, lo, hi int) {
	for l := lo; l < hi; l++ {
		side.J[l], side.fluxFactor[l] = boost(energy[l], flux[l], chi[l], v)
	}
}

// flux finds H + vJ and K + vH on a face. They give the flux of number, W(H + vJ)/ε, and after a boost those of E and F.
//
// In transparent matter they are HLLE's, solved in the fluid frame with each side's own wave speed. In opaque matter
// that would diffuse far too fast, so they turn into the diffusion limit, and trapped neutrinos move with the matter. The
// weight of HLLE is 1/(1 + Pe⁴), where the Peclet number Pe is the optical depth between the two zones.
//
//vector:kernel fused
func flux(t *transfers, w *Workspace, below, above *zone, lo, hi int) (energy float64) {
	c := &w.face
	for l := lo; l < hi; l++ {
		left, right := w.left.at(l), w.right.at(l)
		thinFlow, thinPush := hlle(left, right, w.left.fluxFactor[l], w.right.fluxFactor[l], c.v)
		energy += c.blend(t, below, above, l, left, right, thinFlow, thinPush)
	}
	return energy
}

// minerboFlux is findSides and flux in one pass, for the usual closure.
//
//vector:kernel fused
func minerboFlux(t *transfers, w *Workspace, below, above *zone, lo, hi int) (energy float64) {
	c := &w.face
	for l := lo; l < hi; l++ {
		JL, fL := boost(below.outerE[l], below.outerF[l], below.chi[l], c.v)
		JR, fR := boost(above.innerE[l], above.innerF[l], above.chi[l], c.v)
		left, right := moments{JL, JL * fL, JL * minerbo(fL)}, moments{JR, JR * fR, JR * minerbo(fR)}
		thinFlow, thinPush := hlle(left, right, fL, fR, c.v)
		energy += c.blend(t, below, above, l, left, right, thinFlow, thinPush)
	}
	return energy
}

// minerbo is closure.Minerbo for |f| ≤ 1, in a form that the kernels can take in.
func minerbo(f float64) float64 {
	return 1.0/3 + f*f*(0.4+0.4*(f*f)-2.0/15*math.Abs(f))
}

// hlle returns H + vJ and K + vH in transparent matter, from the two sides and their flux factors.
func hlle(left, right moments, fL, fR, v float64) (flow, push float64) {
	speedL, slownessL := waves(fL, v)
	speedR, slownessR := waves(fR, v)
	flow = 0.5 * ((v+speedL)*left.J + (1+slownessL)*left.H + (v-speedR)*right.J + (1-slownessR)*right.H)
	push = 0.5 * ((v+speedL)*left.H + (1+slownessL)*left.K + (v-speedR)*right.H + (1-slownessR)*right.K)
	return flow, push
}

// blend mixes the fluxes of transparent matter with the diffusion limit. It stores what crosses the face in lane l, and
// returns the energy.
func (c *faceStep) blend(t *transfers, below, above *zone, l int, left, right moments, thinFlow, thinPush float64) float64 {
	v, distance := c.v, c.below+c.above
	peclet2 := distance * distance * below.opacity[l] * above.opacity[l]
	depth := c.below*below.opacity[l] + c.above*above.opacity[l] + tiny
	per := 1 / ((1 + peclet2*peclet2) * depth)
	thin := per * depth
	diffusion := peclet2 * peclet2 * per * c.drive(below, above, l) // (1 − thin) H

	flow := thin*thinFlow + (1-thin)*v*upwind(v, left.J, right.J) + diffusion // H + vJ
	push := thin*thinPush + (1-thin)*0.5*(left.K+right.K) + v*diffusion       // K + vH
	t.number[l] = c.number * flow
	t.energy[l] = c.energy * (flow + v*push)
	t.momentum[l] = c.energy * (push + v*flow)
	return c.energy * (flow + v*push)
}

// moments are J, H and K in one lane.
type moments struct{ J, H, K float64 }

func (s *faceSide) at(l int) moments {
	return moments{s.J[l], s.J[l] * s.fluxFactor[l], s.J[l] * s.chi[l]}
}

// upwind returns the value on the side that the matter comes from.
func upwind(v, below, above float64) float64 {
	if v > 0 {
		return below
	}
	return above
}

// waves returns the speed of the waves that one side sends through a face, and v over that speed. Both run from their
// isotropic values to a beam's.
func waves(f, v float64) (speed, slowness float64) {
	beaming := f * f
	speed = simd.Max(isotropicSpeed+(1-isotropicSpeed)*beaming, math.Abs(v))
	return speed, clamp(v*(1/isotropicSpeed+(1-1/isotropicSpeed)*beaming), -1, 1)
}

// drive returns H times the optical depth between two zones, in the diffusion limit (O'Connor 2015, §2.5, with gravity
// added). Radiation then has no inertia of its own to overcome, so the drag of the matter balances the other forces:
//
//	κH = −K′/X − a (4J − ∂(εJ)/∂ε)/3        a: the fluid's proper acceleration
func (c *faceStep) drive(below, above *zone, l int) float64 {
	return below.chi[l]*below.J[l] - above.chi[l]*above.J[l] - c.below*below.inertia[l] - c.above*above.inertia[l]
}

//vector:kernel fused
func accumulate(sum, t *transfers, lo, hi int) {
	for l := lo; l < hi; l++ {
		sum.number[l] += t.number[l]
		sum.energy[l] += t.energy[l]
		sum.momentum[l] += t.momentum[l]
	}
}

// SetBorders names the faces whose outer zone takes a longer step than their inner zone. What crosses such a face is
// summed until the outer zone is ready for it. Call it when all zones are at one time; it takes at most MaxBorders.
func (r *Field) SetBorders(faces []int) {
	clear(r.summed)
	r.innerBorder = 0
	for k, face := range faces {
		if face < len(r.zones) {
			r.registers[k].clear(r.end)
			r.summed[face] = &r.registers[k]
		}
	}
}

// SetInnerBorder names, after SetBorders, one more face, whose inner zone takes the longer step and receives the sum.
// It must lie between two zones.
func (r *Field) SetInnerBorder(face int) {
	r.innerRegister.clear(r.end)
	r.innerBorder, r.summed[face] = face, &r.innerRegister
}

// MaxBorders is the largest number of faces on which the length of the step can change.
const MaxBorders = 8

func (t *transfers) clear(end int) {
	clear(t.energy[:end])
	clear(t.momentum[:end])
	clear(t.number[:end])
}
