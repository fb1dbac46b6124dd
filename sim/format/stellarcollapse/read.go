// Package stellarcollapse reads and writes equations of state in the HDF5 layout of stellarcollapse.org
// (O'Connor & Ott 2010). docs/tables.md describes it.
package stellarcollapse

import (
	"errors"
	"fmt"
	"math"
	"slices"

	"corebounce/physics/eos"
	"corebounce/physics/units"
	"corebounce/sim/format/hdf5"
	"corebounce/sim/format/internal/datasets"
)

// Limits on a table, checked before its arrays are read or allocated.
const (
	maxAxisPoints = 4096
	maxNodes      = 1 << 25
)

// File is an equation of state as it was read.
type File struct {
	Table *eos.Table
	Flaws Flaws
	Notes []string // what was mended, left out or cannot be trusted, in words
}

// Recognise reports whether a file is meant as an equation of state in this layout. It may still be damaged.
func Recognise(f *hdf5.File) bool { return datasets.KindOf(f) == datasets.EOS }

// ReadFile loads an equation of state. Energies and nucleon chemical potentials keep the file's zero, which is its own
// mass per baryon; the solver needs only ρ(c² + ε) and μ̂, which do not depend on it.
func ReadFile(path string) (*File, error) { return datasets.ReadFile(path, decodeFile) }

// Read is ReadFile without the notes.
func Read(path string) (*eos.Table, error) {
	file, err := ReadFile(path)
	if err != nil {
		return nil, err
	}
	return file.Table, nil
}

func decodeFile(src datasets.Source) (*File, error) {
	switch datasets.KindOf(src) {
	case datasets.Rates:
		return nil, errors.New("this is a NuLib table of neutrino rates, not an equation of state")
	case datasets.Unknown:
		return nil, fmt.Errorf("this HDF5 file is not a stellarcollapse equation of state; it holds %s", src.Contents())
	}
	axes, err := readAxes(src)
	if err != nil {
		return nil, err
	}
	shape := shapeOf(axes)
	if err := datasets.CheckSize(shape, maxNodes); err != nil {
		return nil, err
	}
	c, err := readColumns(src, shape)
	if err != nil {
		return nil, err
	}
	var found survey
	table, err := eos.NewTable(axes, func(iRho, iTemp, iYe int) eos.Node {
		i, rho := (iYe*axes.Temp.N+iTemp)*axes.Rho.N+iRho, axes.RhoAt(iRho)
		n := c.node(i, rho)
		found.visit(n, rho, iTemp > 0 && c.logEnergy[i] < c.logEnergy[i-axes.Rho.N])
		return n
	})
	if err != nil {
		return nil, err
	}
	if err := checkRestMasses(table); err != nil {
		return nil, err
	}
	flaws := Flaws{c.mender.Count(), found.imaginary.count, found.superluminal.count, found.falling.count}
	notes := slices.Concat(c.mender.Notes(), found.notes(len(c.logPress)), unreadClusters(src))
	return &File{table, flaws, notes}, nil
}

func shapeOf(axes eos.Axes) []int { return []int{axes.Ye.N, axes.Temp.N, axes.Rho.N} }

func readAxes(src datasets.Source) (axes eos.Axes, err error) {
	if axes.Rho, err = readEvenAxis(src, "logrho", "pointsrho"); err != nil {
		return axes, err
	}
	if axes.Temp, err = readEvenAxis(src, "logtemp", "pointstemp"); err != nil {
		return axes, err
	}
	for _, a := range []*eos.Axis{&axes.Rho, &axes.Temp} {
		a.Min, a.Max = math.Pow(10, a.Min), math.Pow(10, a.Max)
	}
	axes.Ye, err = readEvenAxis(src, "ye", "pointsye")
	return axes, err
}

func readEvenAxis(src datasets.Source, name, countName string) (eos.Axis, error) {
	const tolerance = 0.01 // of a step: room for axes that were printed, or stored in single precision
	points, err := datasets.Axis(src, name, countName, 2, maxAxisPoints)
	if err != nil {
		return eos.Axis{}, err
	}
	axis := eos.Axis{Min: points[0], Max: points[len(points)-1], N: len(points)}
	step := (axis.Max - axis.Min) / float64(axis.N-1)
	for i, point := range points {
		if even := axis.Min + float64(i)*step; math.Abs(point-even) > tolerance*step {
			want := fmt.Sprintf("evenly spaced, at %g", even)
			return eos.Axis{}, datasets.BadValue(name, []int{axis.N}, i, point, want)
		}
	}
	return axis, nil
}

// columns holds a file's arrays. Those that a Table keeps in single precision are kept so here, to halve the memory.
type columns struct {
	logPress, logEnergy []float64
	energyShift         float64 // erg/g
	relativisticSound   bool    // whether sound2 is divided by the enthalpy h

	entropy, sound2, muE, muN, muHat, xn, xp, xa, xh, a, z []float32
	xl, deltaU, massShift                                  []float32 // nil unless the file has our mean fields

	mender datasets.Mender
}

func readColumns(src datasets.Source, shape []int) (c *columns, err error) {
	c = new(columns)
	if c.energyShift, err = datasets.Scalar(src, "energy_shift"); err != nil {
		return nil, err
	}
	if src.Has("have_rel_cs2") {
		flag, err := datasets.Scalar(src, "have_rel_cs2")
		if err != nil {
			return nil, err
		}
		c.relativisticSound = flag != 0
	}
	read := func(name string, scale datasets.Scale) ([]float64, error) {
		values, err := src.Floats(name, shape...)
		if err != nil {
			return nil, err
		}
		return values, c.mender.Mend(name, values, shape, len(shape), scale)
	}
	if c.logPress, err = read("logpress", datasets.Linear); err != nil {
		return nil, err
	}
	if c.logEnergy, err = read("logenergy", datasets.Linear); err != nil {
		return nil, err
	}
	type column struct {
		name     string
		dst      *[]float32
		fraction bool
	}
	list := []column{
		{"entropy", &c.entropy, false}, {"cs2", &c.sound2, false},
		{"mu_e", &c.muE, false}, {"mu_n", &c.muN, false}, {"muhat", &c.muHat, false},
		{"Xn", &c.xn, true}, {"Xp", &c.xp, true}, {"Xa", &c.xa, true}, {"Xh", &c.xh, true},
		{"Abar", &c.a, false}, {"Zbar", &c.z, false},
	}
	if src.Has(massShift) {
		list = append(list, column{lightClusters, &c.xl, true}, column{deltaU, &c.deltaU, false},
			column{massShift, &c.massShift, false})
	}
	for _, column := range list {
		scale := datasets.Linear
		if column.dst == &c.sound2 {
			scale = datasets.Logarithmic
		}
		values, err := read(column.name, scale)
		if err != nil {
			return nil, err
		}
		*column.dst = make([]float32, len(values))
		for i, v := range values {
			const overshoot = 0.1 // published tables are themselves interpolated
			if column.fraction && (v < -overshoot || v > 1+overshoot) {
				return nil, datasets.BadValue(column.name, shape, i, v, "a mass fraction")
			}
			(*column.dst)[i] = float32(v)
		}
	}
	return c, nil
}

func (c *columns) node(i int, rho float64) eos.Node {
	n := eos.Node{Sound2: float64(c.sound2[i]), State: eos.State{
		Press: math.Exp(math.Ln10 * c.logPress[i]), Eps: math.Exp(math.Ln10*c.logEnergy[i]) - c.energyShift,
		Entropy: float64(c.entropy[i]),
		MuE:     float64(c.muE[i]), MuN: float64(c.muN[i]), MuP: float64(c.muN[i]) - float64(c.muHat[i]),
		Xn: float64(c.xn[i]), Xp: float64(c.xp[i]), Xa: float64(c.xa[i]), Xh: float64(c.xh[i]),
		A: float64(c.a[i]), Z: float64(c.z[i]),
	}}
	if c.massShift != nil {
		n.Xl, n.DeltaU, n.MassShift = float64(c.xl[i]), float64(c.deltaU[i]), float64(c.massShift[i])
	}
	if c.relativisticSound {
		n.Sound2 *= enthalpy(n, rho)
	}
	return n
}

// enthalpy returns h = 1 + (ε + P/ρ)/c².
func enthalpy(n eos.Node, rho float64) float64 { return 1 + (n.Eps+n.Press/rho)/units.C2 }

// checkRestMasses refuses a table whose μ̂ leaves out the nucleons' rest masses, with which every rate of absorption
// would be wrong. In a dilute gas of free nucleons μ̂ − T ln(X_n/X_p) is their difference, 1.29 MeV.
func checkRestMasses(table *eos.Table) error {
	const leastDifference = 0.65 // MeV
	axes := table.Axes()
	for iTemp := range axes.Temp.N {
		n := table.Node(0, iTemp, axes.Ye.N/2)
		if n.Rho < 1e10 && n.Temp > 2 && n.Temp < 10 && n.Xn+n.Xp > 0.99 && min(n.Xn, n.Xp) > 0.01 {
			if difference := n.MuHat() - n.Temp*math.Log(n.Xn/n.Xp); math.Abs(difference) < leastDifference {
				return fmt.Errorf(`dataset "muhat" implies m_n − m_p = %.2f MeV: it must include the rest masses`,
					difference)
			}
			return nil
		}
	}
	return nil
}
