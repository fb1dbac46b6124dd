package transport

import (
	"math"

	"corebounce/physics/internal/simd"
)

// isotropicSpeed is the speed of waves in isotropic radiation, 1/√3.
const isotropicSpeed = 0.5773502691896258

// faceSide is the radiation on one side of a face, in the frame of the matter that crosses it.
type faceSide struct {
	j, fluxFactor, chi lanes
}

// faceFrame holds what the groups share on a face.
type faceFrame struct {
	v            float64
	below, above float64 // proper distance to the middle of each zone
	x            float64 // X, for paperFlux
	upwind       float64 // 1 where matter comes from the zone below, else 0
	number       float64 // dt × area × αW
	energy       float64 // dt × area × αW²/X
}

// Flux finds what crosses the outer face of zone i in a step of length dt, and takes its energy from the enclosed mass
// unless the metric is frozen. Matter crosses the face at velocity v. The zones on both sides must have been through
// Predict. It returns that energy, in g.
func (r *Field) Flux(w *Workspace, i int, v, dt float64, frozen bool) float64 {
	m, k, face := r.metric, &r.kernels, i+1
	below, above := &r.zones[i], &r.zones[min(face, len(r.zones)-1)]
	c := &w.face
	lorentz := 1 / math.Sqrt(1-v*v)
	c.v, c.number = v, dt*m.Grid.Area[face]*m.FaceLapse[face]*lorentz
	c.energy = c.number * lorentz / m.FaceX[face]
	c.upwind = 0
	if v > 0 {
		c.upwind = 1
	}

	k.toFaceFrame(&w.left, &below.outerE, &below.outerF, &below.chi, v, firstLane, r.end)
	if face < len(r.zones) {
		c.below, c.above = 0.5*m.X[i]*m.Grid.Width[i], 0.5*m.X[face]*m.Grid.Width[face]
		k.toFaceFrame(&w.right, &above.innerE, &above.innerF, &above.chi, v, firstLane, r.end)
	} else {
		c.below, c.above = 0, 0
		r.fillOutside(w, below)
		k.toFaceFrame(&w.right, &w.ghostE, &w.ghostF, &below.chi, v, firstLane, r.end)
	}
	r.close(&w.left.chi, &w.left.fluxFactor, &below.occupation)
	r.close(&w.right.chi, &w.right.fluxFactor, &above.occupation)

	kernel := k.flux
	if r.method.Paper {
		kernel, c.x = k.paperFlux, m.FaceX[face]
	}
	energy := kernel(&r.faces[face], w, below, above, firstLane, r.end)
	if sum := r.summed[face]; sum != nil {
		k.accumulate(sum, &r.faces[face], firstLane, r.end)
	}
	if !frozen {
		m.Mass[face] -= energy
		m.Outflow[face] += energy / dt
	}
	return energy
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

// toFaceFrame boosts E and F to the frame of velocity v, given K/J.
//
//vector:kernel
func toFaceFrame(side *faceSide, e, f, chi *lanes, v float64, lo, hi int) {
	for l := lo; l < hi; l++ {
		bigU, bigV := e[l]-v*f[l], f[l]-v*e[l]
		det, scaledJ := 1-v*v*chi[l], bigU-v*bigV
		per := 1 / (det * scaledJ)
		side.j[l] = scaledJ * scaledJ * per
		side.fluxFactor[l] = clamp(bigV*det*det*per-v*chi[l], -1, 1)
	}
}

// waves returns the speed of the waves that one side sends through a face, and v over that speed. Both run from their
// isotropic values to a beam's.
func waves(fluxFactor, v float64) (speed, slowness float64) {
	beaming := fluxFactor * fluxFactor
	speed = simd.Max(isotropicSpeed+(1-isotropicSpeed)*beaming, math.Abs(v))
	return speed, clamp(v*(1/isotropicSpeed+(1-1/isotropicSpeed)*beaming), -1, 1)
}

// flux finds H + vJ and K + vH on a face. They give the flux of number, W(H + vJ)/ε, and after a boost those of E and F.
//
// In transparent matter they are HLLE's, solved in the fluid frame with each side's own wave speed. In opaque matter
// that would diffuse far too fast, so they turn into the diffusion limit (O'Connor 2015, §2.5, with gravity added)
//
//	κH = −(∂K/∂r)/X − a (4J − ∂(εJ)/∂ε)/3        a: the fluid's proper acceleration
//
// and trapped neutrinos move with the matter. The weight of HLLE is 1/(1 + Pe⁴), where the Peclet number Pe is the
// optical depth between the two zones.
//
//vector:kernel
func flux(t *transfers, w *Workspace, below, above *zone, lo, hi int) (energy float64) {
	v, distance := w.face.v, w.face.below+w.face.above
	for l := lo; l < hi; l++ {
		jL, jR := w.left.j[l], w.right.j[l]
		hL, hR := jL*w.left.fluxFactor[l], jR*w.right.fluxFactor[l]
		kL, kR := jL*w.left.chi[l], jR*w.right.chi[l]
		speedL, slownessL := waves(w.left.fluxFactor[l], v)
		speedR, slownessR := waves(w.right.fluxFactor[l], v)
		thinH := 0.5 * ((v+speedL)*jL + (1+slownessL)*hL + (v-speedR)*jR + (1-slownessR)*hR)
		thinK := 0.5 * ((v+speedL)*hL + (1+slownessL)*kL + (v-speedR)*hR + (1-slownessR)*kR)

		peclet2 := distance * distance * below.opacity[l] * above.opacity[l]
		depth := w.face.below*below.opacity[l] + w.face.above*above.opacity[l] + tiny
		per := 1 / ((1 + peclet2*peclet2) * depth)
		thin := per * depth
		drive := below.chi[l]*below.j[l] - above.chi[l]*above.j[l] -
			w.face.below*below.inertia[l] - w.face.above*above.inertia[l]
		diffusion := peclet2 * peclet2 * per * drive // (1 − thin) H

		h := thin*thinH + (1-thin)*v*(jR+w.face.upwind*(jL-jR)) + diffusion
		k := thin*thinK + (1-thin)*0.5*(kL+kR) + v*diffusion
		t.number[l] = w.face.number * h
		t.energy[l] = w.face.energy * (h + v*k)
		t.momentum[l] = w.face.energy * (k + v*h)
		energy += w.face.energy * (h + v*k)
	}
	return energy
}

//vector:kernel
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
	for k, face := range faces {
		if face < len(r.zones) {
			r.registers[k].clear(r.end)
			r.summed[face] = &r.registers[k]
		}
	}
}

// MaxBorders is the largest number of faces on which the length of the step can change.
const MaxBorders = 8

func (t *transfers) clear(end int) {
	clear(t.energy[:end])
	clear(t.momentum[:end])
	clear(t.number[:end])
}
