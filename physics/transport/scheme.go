package transport

import "corebounce/physics/closure"

// scheme is all in which our way of taking a step and the paper's differ.
type scheme struct {
	// faces finds E and F on the faces of a zone, for the fluxes of a step of length dt.
	faces func(r *Field, w *Workspace, i int, dt float64)
	flux  fluxLoop
	// regain, unless it is nil, replaces the gains that advect has found.
	regain func(z *zone, w *Workspace, lo, hi int)
	// matterAnswers lets T and Ye change within the collisions.
	matterAnswers bool
	// inlineClosure takes the kernels that have Minerbo's closure within them, which saves passes over the lanes.
	inlineClosure bool
}

func chooseScheme(m Method, loops *loops) scheme {
	if m.Paper {
		return scheme{faces: (*Field).reconstructAsPaper, flux: loops.paperFlux, regain: loops.paperShift}
	}
	flux := loops.flux
	if m.Closure == closure.Boltzmann {
		flux = loops.raysFlux
	}
	return scheme{faces: (*Field).predictFaces, flux: flux, matterAnswers: true, inlineClosure: m.Closure == closure.Minerbo}
}
