package liquiddrop

import (
	"math"

	"corebounce/physics/eos/internal/fermi"
)

// At solves for one point without a table, and reports whether it found an equilibrium. It makes no Maxwell
// construction, so it differs from Plane in the mixed phase. It is the measure of a table's interpolation error.
func (m *Model) At(at Point) (Matter, bool) {
	const (
		thin = 1e-7 // fm⁻³
		warm = 2.0  // MeV: compressing at this temperature avoids the folds of cold, neutron-rich matter
	)
	stable := m.uniform(at)
	seed := m.seedNuclei(Point{N: min(thin, at.N), Temp: seedTemp, Ye: at.Ye})
	routes := [][]Point{{{N: at.N, Temp: seedTemp, Ye: at.Ye}, at}}
	if at.N > contested {
		routes = append(routes, []Point{
			{N: contested, Temp: seedTemp, Ye: at.Ye}, {N: contested, Temp: warm, Ye: at.Ye},
			{N: at.N, Temp: warm, Ye: at.Ye}, at,
		})
	}
	for _, route := range routes {
		nuclei := seed
		for _, to := range route {
			nuclei = m.walk(nuclei, to)
		}
		if nuclei.beats(&stable) {
			stable = nuclei
		}
	}
	return stable.matter.With(fermi.NewPlasma(at.Temp).At(at.N * at.Ye)), stable.exists()
}

func (m *Model) uniform(at Point) phase {
	const hot = 200 // MeV
	return m.walk(m.seedUniform(Point{N: at.N, Temp: hot, Ye: at.Ye}), at)
}

// walk is follow at fixed Ye in steps too short to leap to another root.
func (m *Model) walk(p phase, to Point) phase {
	const stride = 0.25 // in the logarithms
	lnN, lnTemp := math.Log(p.at.N/to.N), math.Log(p.at.Temp/to.Temp)
	steps := math.Ceil(max(math.Abs(lnN), math.Abs(lnTemp)) / stride)
	for left := steps - 1; left >= 0 && p.exists(); left-- {
		p = m.follow(p, Point{N: to.N * math.Exp(lnN*left/steps), Temp: to.Temp * math.Exp(lnTemp*left/steps), Ye: to.Ye}, patient/2)
	}
	return p
}
