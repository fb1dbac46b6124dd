package hydro

// Method chooses the numerical scheme. The zero value is the most accurate, with plain Go kernels.
type Method struct {
	Reconstruction Reconstruction
	Riemann        Riemann
	Vector         bool // use vector instructions where the processor has them
}

// Reconstruction is a way to find the values on a zone's faces.
type Reconstruction int

// The reconstructions.
const (
	PPM Reconstruction = iota // piecewise parabolic (Colella & Woodward 1984)
	TVD                       // piecewise linear with the monotonised central limiter
)

// String returns the name used in settings.
func (r Reconstruction) String() string { return [...]string{"ppm", "tvd"}[r] }

// Riemann is an approximate Riemann solver.
type Riemann int

// The Riemann solvers.
const (
	HLLC Riemann = iota // keeps contacts (Mignone & Bodo 2005); turns into HLLE inside shocks
	HLLE
)

// String returns the name used in settings.
func (r Riemann) String() string { return [...]string{"hllc", "hlle"}[r] }

// weightOf turns a choice into the factor by which a kernel blends it in.
func weightOf(chosen bool) float64 {
	if chosen {
		return 1
	}
	return 0
}
