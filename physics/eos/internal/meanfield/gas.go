// Package meanfield solves uniform nuclear matter in relativistic mean-field theory. Nucleons are Fermi gases of mass
// m* = m − S and energy √(p² + m*²) + V. An Interaction gives the energy of the meson fields, U(n_n, n_p, S), and then
//
//	V_i = ∂U/∂n_i      n_s = ∂U/∂S      P = P_gases + ΣV_i n_i − U
//
// where n_s is the gases' scalar density. Units are MeV and fm.
package meanfield

import (
	"math"

	"corebounce/physics/eos/internal/fermi"
	"corebounce/physics/units"
)

// The two nucleons index pairs of values. With the scalar field they index the arguments of U.
const (
	Neutron = iota
	Proton
	scalar
)

// Interaction is one model of the forces between nucleons.
type Interaction interface {
	// Saturation returns the density of cold symmetric matter at zero pressure, in fm⁻³.
	Saturation() float64
	// potential returns U, which is NaN where the fields have no solution.
	potential(neutrons, protons, shift float64) potential
}

// potential is U in MeV/fm³, with its first and second derivatives.
type potential struct {
	energy float64
	by     [3]float64
	by2    [3][3]float64
}

// Gas is uniform matter without leptons.
type Gas struct {
	Density   [2]float64 // fm⁻³
	Mu        [2]float64 // less each nucleon's own rest mass, MeV
	Vector    [2]float64 // V, MeV
	MassShift float64    // S, MeV
	Press     float64    // MeV/fm³
	Entropy   float64    // k_B/fm³

	DensityBy, MuBy [2][2]float64 // element [i][k] is the derivative of nucleon i's by η_k
}

// Model is an Interaction, ready to solve. It is safe for concurrent use.
type Model struct {
	Interaction
	quadrature *fermi.Quadrature
}

// New returns the model of an interaction.
func New(interaction Interaction) *Model { return &Model{interaction, fermi.NewQuadrature()} }

// Solve sets g to the matter with degeneracies η = (μ − V − m*)/T, and reports whether there is any. It finds S by
// Newton's method, from the value in g. The root is unique, since n_s falls with S and ∂U/∂S rises.
func (m *Model) Solve(g *Gas, eta [2]float64, temp float64) bool {
	const (
		mostSteps = 60
		lastStep  = 1e-6 // of m*. The gases follow it along their slopes, with an error of its square
	)
	var gases [2]fermi.Nucleons
	n, p := &gases[Neutron], &gases[Proton]
	shift, low, high := g.MassShift, 0.0, float64(units.ProtonMass)
	if !(shift >= low && shift < high) {
		shift = 0
	}
	for range mostSteps {
		m.quadrature.Nucleons(n, units.NeutronMass-shift, eta[Neutron], temp)
		m.quadrature.Nucleons(p, units.ProtonMass-shift, eta[Proton], temp)
		u := m.potential(n.N, p.N, shift)
		pull := &u.by2[scalar]
		stiffness := pull[scalar] - pull[Neutron]*n.NByMass - pull[Proton]*p.NByMass + n.ScalarByMass + p.ScalarByMass
		miss := n.Scalar + p.Scalar - u.by[scalar]
		step := miss / stiffness
		if math.Abs(step) < lastStep*(units.ProtonMass-shift) {
			g.set(&gases, &u, eta, temp, shift, step, stiffness)
			return true
		}
		if miss < 0 {
			high = shift
		} else { // also if the fields have no solution: lighter nucleons are fewer
			low = shift
		}
		if shift += step; !(shift > low && shift < high) {
			shift = (low + high) / 2
		}
	}
	return false
}

// set takes the last step in S, and differentiates the solution. The stiffness is the slope of ∂U/∂S − n_s by S.
func (g *Gas) set(gases *[2]fermi.Nucleons, u *potential, eta [2]float64, temp, shift, step, stiffness float64) {
	g.MassShift, g.Press, g.Entropy = shift+step, -u.energy, 0
	moved := [3]float64{-step * gases[Neutron].NByMass, -step * gases[Proton].NByMass, step}
	g.Press -= step * (u.by[scalar] + dot(&u.by2[scalar], &moved)/2)
	for i := range gases {
		gas := &gases[i]
		rise := dot(&u.by2[i], &moved)
		g.Density[i], g.Vector[i] = gas.N+moved[i], u.by[i]+rise
		g.Mu[i] = eta[i]*temp + g.Vector[i] - g.MassShift
		g.Press += gas.Press - step*(gas.N-gas.Scalar) + g.Vector[i]*gas.N + moved[i]*rise/2
		g.Entropy += gas.Entropy
	}
	for k := range gases {
		shiftBy := (gases[k].ScalarByEta - u.by2[scalar][k]*gases[k].NByEta) / stiffness
		by := [3]float64{-shiftBy * gases[Neutron].NByMass, -shiftBy * gases[Proton].NByMass, shiftBy}
		by[k] += gases[k].NByEta
		for i := range gases {
			g.DensityBy[i][k], g.MuBy[i][k] = by[i], dot(&u.by2[i], &by)-shiftBy
		}
		g.MuBy[k][k] += temp
	}
}

func dot(a, b *[3]float64) float64 { return a[0]*b[0] + a[1]*b[1] + a[2]*b[2] }

// byNucleon turns derivatives by n = n_n + n_p, n₃ = n_p − n_n and S into those by n_n, n_p and S. Of the second
// derivatives it reads the upper triangle.
func (u *potential) byNucleon() {
	nn, nt, tt, ns, ts, ss := u.by2[0][0], u.by2[0][1], u.by2[1][1], u.by2[0][2], u.by2[1][2], u.by2[2][2]
	u.by[Neutron], u.by[Proton] = u.by[0]-u.by[1], u.by[0]+u.by[1]
	u.by2 = [3][3]float64{{nn - 2*nt + tt, nn - tt, ns - ts}, {nn - tt, nn + 2*nt + tt, ns + ts}, {ns - ts, ns + ts, ss}}
}
