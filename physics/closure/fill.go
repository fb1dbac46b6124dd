package closure

import (
	"math"

	"corebounce/physics/internal/simd"
)

//go:generate go run -C ../../tools/vectorise . ../../physics/closure

// Fill sets chi[i] to c.Chi(f[i], occupation[i]): exactly, except that Janka's is approximated to within 10⁻⁶.
// len(chi) must be a multiple of 4. Only FermiDirac reads occupation, which may otherwise be nil.
// With vector set it uses vector instructions if it can; the results are the same.
func (c Closure) Fill(chi, f, occupation []float64, vector bool) {
	if len(chi)%simd.Width != 0 || len(f) < len(chi) || c == FermiDirac && len(occupation) < len(chi) {
		panic("closure: chi is not whole blocks, or an input is shorter")
	}
	vector = vector && simd.Available()
	switch {
	case c == Minerbo && vector:
		fillMinerboVector(chi, f)
	case c == Minerbo:
		fillMinerbo(chi, f)
	case c == Levermore && vector:
		fillLevermoreVector(chi, f)
	case c == Levermore:
		fillLevermore(chi, f)
	case c == Kershaw && vector:
		fillKershawVector(chi, f)
	case c == Kershaw:
		fillKershaw(chi, f)
	case c == Wilson && vector:
		fillWilsonVector(chi, f)
	case c == Wilson:
		fillWilson(chi, f)
	case c == Janka && vector:
		fillJankaVector(chi, f)
	case c == Janka:
		fillJanka(chi, f)
	case c == FermiDirac && vector:
		fillFermiDiracVector(chi, f, occupation)
	case c == FermiDirac:
		fillFermiDirac(chi, f, occupation)
	case c == Eddington && vector:
		fillEddingtonVector(chi)
	case c == Eddington:
		fillEddington(chi)
	case c == Boltzmann:
		Minerbo.Fill(chi, f, occupation, vector)
	default:
		panic("closure: unknown " + c.String())
	}
}

// jankaFit is Janka's closure without fractional powers. With t = f^¼ it writes f^1.3064 = t⁵(1 + (1−t)p(t)) and
// f^4.1342 = t¹⁶(1 + (1−t)q(t)), which are exact at both ends. p and q are minimax fits, weighted for the error in χ.
func jankaFit(f float64) float64 {
	t := math.Sqrt(math.Sqrt(f))
	p := -0.451604811 + t*(0.484411342+t*(-0.385053454+t*0.127005549))
	q := -0.737089888 + t*(0.277939826-t*0.0776928221)
	low := f * t * (1 + (1-t)*p)
	high := (f * f) * (f * f) * (1 + (1-t)*q)
	return (1 + 0.5*low + 1.5*high) * third
}

//vector:kernel
func fillMinerbo(chi, f []float64) {
	for i := range chi {
		chi[i] = minerbo(fluxFactor(f[i]))
	}
}

//vector:kernel
func fillLevermore(chi, f []float64) {
	for i := range chi {
		chi[i] = levermore(fluxFactor(f[i]))
	}
}

//vector:kernel
func fillKershaw(chi, f []float64) {
	for i := range chi {
		chi[i] = kershaw(fluxFactor(f[i]))
	}
}

//vector:kernel
func fillWilson(chi, f []float64) {
	for i := range chi {
		chi[i] = wilson(fluxFactor(f[i]))
	}
}

//vector:kernel
func fillJanka(chi, f []float64) {
	for i := range chi {
		chi[i] = jankaFit(fluxFactor(f[i]))
	}
}

//vector:kernel
func fillFermiDirac(chi, f, occupation []float64) {
	for i := range chi {
		chi[i] = fermiDirac(fluxFactor(f[i]), occupation[i])
	}
}

//vector:kernel
func fillEddington(chi []float64) {
	for i := range chi {
		chi[i] = third
	}
}
