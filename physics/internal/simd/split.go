package simd

// Split returns the index up to which a vector kernel can take the range from lo to hi, leaving the rest to the plain
// one. It is lo if vector is false or the processor lacks the instructions.
func Split(lo, hi int, vector bool) int {
	if !vector || !Available() {
		return lo
	}
	return lo + (hi-lo)&^(Width-1)
}
