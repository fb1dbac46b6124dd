package hydro

// SetInnerBorder names the one face whose inner zone takes a longer step than its outer zone, or none by zero. That face
// steps with the outer zone, and what crosses it is summed until the inner zone is ready for it. Call it when all zones
// are at one time.
func (f *Fluid) SetInnerBorder(face int) {
	f.innerBorder = face
	f.clearInnerBorder()
}

func (f *Fluid) clearInnerBorder() {
	f.eachTransfer(func(last []float64, _ *float64) { last[f.innerBorder] = 0 })
}

// eachTransfer visits each quantity that crosses the faces, with room for its sum on the inner border.
func (f *Fluid) eachTransfer(visit func(last []float64, earlier *float64)) {
	for k, last := range [...][]float64{f.last.mass, f.last.electrons, f.last.energy, f.last.momentum, f.last.impulse} {
		visit(last, &f.earlier[k])
	}
	for _, s := range f.scalars {
		visit(s.last, &s.earlier)
	}
}
