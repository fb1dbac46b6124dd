package eos

import (
	"fmt"
	"math"

	"corebounce/physics/units"
)

// Table is an EOS interpolated between nodes.
//
// Within a cell P/ρ, ε, s, the chemical potentials and the sound speed are linear in each of ln ρ, T² and Ye. Because
// P/ρ and ε share their weights, P(ρ, ε) is exact for any gas with a constant adiabatic index, and T² makes the heat
// of degenerate matter exact. The temperature follows from ε in closed form.
type Table struct {
	axes      Axes
	lnRhoMin  float64
	perLnRho  float64   // cells per unit of ln ρ
	perYe     float64   // cells per unit of Ye
	log2Temp  float64   // log₂ of the lowest temperature
	perLog2   float64   // cells per doubling of T
	rho, temp []float64 // at the nodes
	temp2     []float64 // T² at the nodes
	thermo    []thermoNode
	abundance []abundanceNode

	hasFields bool
	fields    []fieldNode // empty unless hasFields
}

// thermoNode is what every step reads. Temperature is the fastest index, so a cell is four runs of 48 bytes.
type thermoNode struct {
	eps                               float64 // in cold matter the heat is as little as 10⁻⁹ of it
	pressByRho, entropy, muNu, sound2 float32
}

// abundanceNode is the rest of a State.
type abundanceNode struct {
	muE, muN   float32
	lnXn, lnXp float32 // traces of free nucleons change severalfold across a cell
	xa, xh     float32
	a, z       float32
}

// fieldNode is the part of a State that only some equations of state give.
type fieldNode struct{ xl, deltaU, massShift float32 }

// Node is the matter at one node of a Table.
type Node struct {
	State
	Sound2 float64 // as in Thermo
}

const (
	leastFraction = 1e-99 // stands for no free nucleons, whose logarithm is stored
	leastSound2   = 1e10  // cm²/s²: 1 km/s, far below that of any stellar matter
	leastHeat     = 1e-6  // k_B per baryon: the heat capacity given to a cell whose energy does not rise
)

// NewTable builds a table from its nodes, whose Rho, Temp and Ye it ignores. It calls node once for each, temperature
// fastest, and fails on a value that is not finite or a pressure that is not positive.
//
// Published tables have flaws, of which it mends two. Where ε does not rise with T it lowers the colder node, so that
// every energy has one temperature. It raises a sound speed below 1 km/s, or an imaginary one, to that.
func NewTable(axes Axes, node func(iRho, iTemp, iYe int) Node) (*Table, error) {
	if err := axes.validate(); err != nil {
		return nil, err
	}
	t := emptyTable(axes)
	t.allocate()
	for iYe := range axes.Ye.N {
		for iRho := range axes.Rho.N {
			for iTemp := range axes.Temp.N {
				n := node(iRho, iTemp, iYe)
				if !t.hasFields && (n.Xl != 0 || n.DeltaU != 0 || n.MassShift != 0) {
					t.hasFields, t.fields = true, make([]fieldNode, t.nodes())
				}
				if err := t.set(iRho, iTemp, iYe, &n); err != nil {
					return nil, err
				}
			}
			t.makeEnergyRise(iRho, iYe)
		}
	}
	return t, nil
}

// emptyTable returns a table that has axes but no storage.
func emptyTable(axes Axes) *Table {
	t := &Table{
		axes:     axes,
		lnRhoMin: math.Log(axes.Rho.Min),
		perLnRho: 1 / axes.Rho.logStep(),
		perYe:    float64(axes.Ye.N-1) / (axes.Ye.Max - axes.Ye.Min),
		log2Temp: math.Log2(axes.Temp.Min),
		perLog2:  math.Ln2 / axes.Temp.logStep(),
	}
	for i := range axes.Rho.N {
		t.rho = append(t.rho, axes.RhoAt(i))
	}
	for i := range axes.Temp.N {
		temp := axes.TempAt(i)
		t.temp, t.temp2 = append(t.temp, temp), append(t.temp2, temp*temp)
	}
	return t
}

// Axes returns the table's nodes, and so its domain.
func (t *Table) Axes() Axes { return t.axes }

// Node returns a node as it is stored: ε in double precision, the rest in single.
func (t *Table) Node(iRho, iTemp, iYe int) Node {
	i := t.index(iRho, iTemp, iYe)
	h, c, rho := &t.thermo[i], &t.abundance[i], t.rho[iRho]
	n := Node{Sound2: float64(h.sound2), State: State{
		Rho: rho, Temp: t.temp[iTemp], Ye: t.axes.YeAt(iYe),
		Press: rho * float64(h.pressByRho), Eps: h.eps, Entropy: float64(h.entropy),
		MuE: float64(c.muE), MuN: float64(c.muN), MuP: float64(h.muNu) - float64(c.muE) + float64(c.muN),
		Xn: math.Exp(float64(c.lnXn)), Xp: math.Exp(float64(c.lnXp)), Xa: float64(c.xa), Xh: float64(c.xh),
		A: float64(c.a), Z: float64(c.z),
	}}
	if t.hasFields {
		f := &t.fields[i]
		n.Xl, n.DeltaU, n.MassShift = float64(f.xl), float64(f.deltaU), float64(f.massShift)
	}
	return n
}

func (t *Table) index(iRho, iTemp, iYe int) int {
	return (iYe*t.axes.Rho.N+iRho)*t.axes.Temp.N + iTemp
}

func (t *Table) set(iRho, iTemp, iYe int, n *Node) error {
	rho := t.rho[iRho]
	h := thermoNode{
		eps: n.Eps, pressByRho: float32(n.Press / rho), entropy: float32(n.Entropy), muNu: float32(n.MuNu()),
		sound2: float32(max(n.Sound2, leastSound2)),
	}
	c := abundanceNode{
		muE: float32(n.MuE), muN: float32(n.MuN),
		lnXn: float32(math.Log(max(n.Xn, leastFraction))), lnXp: float32(math.Log(max(n.Xp, leastFraction))),
		xa: float32(max(n.Xa, 0)), xh: float32(max(n.Xh, 0)), a: float32(n.A), z: float32(n.Z),
	}
	f := fieldNode{xl: float32(max(n.Xl, 0)), deltaU: float32(n.DeltaU), massShift: float32(n.MassShift)}
	sum := float64(float32(h.eps) + h.pressByRho + h.entropy + h.muNu + h.sound2 +
		c.muE + c.muN + c.lnXn + c.lnXp + c.xa + c.xh + c.a + c.z + f.xl + f.deltaU + f.massShift)
	if math.IsNaN(sum) || math.IsInf(sum, 0) || h.pressByRho <= 0 {
		n.Rho, n.Temp, n.Ye = rho, t.temp[iTemp], t.axes.YeAt(iYe)
		return fmt.Errorf("node (%d, %d, %d) needs finite values and a positive pressure: %+v", iRho, iTemp, iYe, *n)
	}
	i := t.index(iRho, iTemp, iYe)
	t.thermo[i], t.abundance[i] = h, c
	if t.hasFields {
		t.fields[i] = f
	}
	return nil
}

func (t *Table) makeEnergyRise(iRho, iYe int) {
	column := t.thermo[t.index(iRho, 0, iYe):][:t.axes.Temp.N]
	for i := len(column) - 2; i >= 0; i-- {
		above := column[i+1].eps
		resolved := 1e-14 * math.Abs(above) // a smaller rise could vanish in the sum over a cell's corners
		if column[i].eps >= above-resolved {
			heat := leastHeat * (t.temp[i+1] - t.temp[i]) * units.MeV / units.BaryonMass
			column[i].eps = above - max(heat, resolved)
		}
	}
}
