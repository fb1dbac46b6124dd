package transport

import "corebounce/physics/internal/simd"

// Where threads share each stage of a step, the zones at which they meet use arrays that the other core has just had. These
// hints, given before a thread starts on zones lo to hi−1, fetch them all at once. They change no result.

// BeforePredict prepares for Predict.
func (r *Field) BeforePredict(lo, hi int) {
	for _, i := range [...]int{lo - 1, hi} {
		if z := r.shared(i); z != nil {
			r.toRead(&z.E, &z.FOverE, &z.POverE)
		}
	}
	if z := r.shared(lo); z != nil {
		r.toWrite(&z.innerE, &z.innerF)
	}
}

// BeforeFlux prepares for Flux.
func (r *Field) BeforeFlux(hi int) {
	if z := r.shared(hi); z != nil {
		r.toRead(&z.innerE, &z.innerF, &z.chi, &z.opacity, &z.J, &z.inertia)
		r.toWrite(&r.faces[hi].energy, &r.faces[hi].momentum, &r.faces[hi].number)
	}
}

// BeforeAdvance prepares for Advance.
func (r *Field) BeforeAdvance(lo, hi int) {
	if z := r.shared(lo); z != nil {
		r.toRead(&r.faces[lo].energy, &r.faces[lo].momentum, &r.faces[lo].number)
		r.toWrite(&z.E, &z.FOverE, &z.POverE, &z.chi, &z.opacity, &z.J, &z.inertia)
	}
	if z := r.shared(hi - 1); z != nil {
		r.toWrite(&z.E, &z.FOverE, &z.POverE)
	}
}

func (r *Field) shared(i int) *zone {
	if i <= 0 || i >= len(r.zones) || !r.method.Vector {
		return nil
	}
	return r.zones[i]
}

func (r *Field) toRead(arrays ...*lanes) {
	for _, a := range arrays {
		simd.Prefetch(a[firstLane:r.end])
	}
}

func (r *Field) toWrite(arrays ...*lanes) {
	for _, a := range arrays {
		simd.PrefetchToWrite(a[firstLane:r.end])
	}
}
