package liquiddrop

import "math"

// How many times a step of the continuation may be halved.
const (
	patient = 12 // where the phase must exist
	brief   = 3  // where it may well end
)

// follow carries a solution to another point, halving the way where a step fails. It returns the zero phase if the
// solution ends before it gets there.
func (m *Model) follow(from phase, to Point, halvings int) phase {
	if !from.exists() {
		return phase{}
	}
	guess := from
	guess.at = to
	for i := range logitU {
		guess.x[i] *= from.at.Temp / to.Temp // keeps the chemical potentials
	}
	if from.matter.Xh > 0.5 {
		guess.x[logitU] += math.Log(to.N / from.at.N)
	}
	if p := m.solve(guess); p.exists() || halvings == 0 {
		return p
	}
	mid := Point{N: math.Sqrt(from.at.N * to.N), Temp: math.Sqrt(from.at.Temp * to.Temp), Ye: (from.at.Ye + to.Ye) / 2}
	return m.follow(m.follow(from, mid, halvings-1), to, halvings-1)
}

// trail follows a phase through temperatures evenly spaced in ln T. It holds the last solutions, newest first.
type trail [3]phase

// advance extends the trail to the next point. Its guess is the parabola through the last three values of ηT and
// ln(u/v), from which Newton's method needs about two steps. In a classical gas of nucleons η itself is linear in ln T.
func (m *Model) advance(t *trail, to Point, halvings int) phase {
	var next phase
	if t[2].exists() {
		guess := phase{at: to, size: t[0].size}
		classical := t[0].size == uniformSize && t[0].x[etaNOut] < 0 && t[0].matter.Xa < 1e-3
		for k, weight := range [...]float64{3, -3, 1} {
			scaled := weight
			if !classical {
				scaled *= t[k].at.Temp / to.Temp
			}
			for i := range logitU {
				guess.x[i] += scaled * t[k].x[i]
			}
			guess.x[logitU] += weight * t[k].x[logitU]
		}
		next = m.solve(guess)
	}
	if !next.exists() {
		next = m.follow(t[0], to, halvings)
	}
	t[2], t[1] = t[1], t[0]
	t[0] = next
	return next
}

// seedTemp is a temperature at which nuclei exist at every Ye, from the lowest density up to the uniform phase.
const seedTemp = 0.1

// seedNuclei returns the phase with nuclei at a point near seedTemp, starting from iron-like drops at saturation.
func (m *Model) seedNuclei(to Point) phase {
	start := Point{N: 1e-7, Temp: 0.3, Ye: 0.45}
	eta := func(share float64) float64 { // of a degenerate gas
		return math.Pow(0.375*math.SqrtPi*share*saturation/quantumDensity(start.Temp), 2.0/3)
	}
	const separation = 9 // MeV, roughly, for either nucleon
	p := m.solve(phase{at: start, size: nucleiSize, x: vector{
		etaNOut: -separation / start.Temp, etaPOut: -separation / start.Temp,
		etaNIn: eta(1 - start.Ye), etaPIn: eta(start.Ye), logitU: math.Log(start.N / saturation),
	}})
	p = m.follow(p, Point{N: start.N, Temp: start.Temp, Ye: to.Ye}, patient)
	return m.follow(p, to, patient)
}

// seedUniform returns the uniform phase at a point so hot that it is nearly a classical gas of nucleons.
func (m *Model) seedUniform(at Point) phase {
	n := at.N / (2 * quantumDensity(at.Temp))
	return m.solve(phase{at: at, size: uniformSize, x: vector{
		etaNOut: math.Log(n * (1 - at.Ye)), etaPOut: math.Log(n * at.Ye),
	}})
}
