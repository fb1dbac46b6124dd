package stellarcollapse

import (
	"fmt"
	"math"
	"slices"

	"gonum.org/v1/gonum/floats"

	"corebounce/physics/eos"
	"corebounce/sim/format/hdf5"
	"corebounce/sim/format/internal/datasets"
)

// usualEnergyShift, in erg/g, is that of the published Lattimer–Swesty tables.
const usualEnergyShift = 2e19

// sample is the matter at one node.
type sample struct {
	eos.State
	thermo eos.Thermo
}

// quantity is a dataset with a value at each node.
type quantity struct {
	name, unit string
	value      func(*sample) float64
}

// quantities lists every such dataset but logenergy, which needs the shift.
func quantities() []quantity {
	return []quantity{
		{"logpress", "lg(erg/cm^3)", func(s *sample) float64 { return math.Log10(s.Press) }},
		{"entropy", "k_B/baryon", func(s *sample) float64 { return s.Entropy }},
		{"cs2", "cm^2/s^2", func(s *sample) float64 { return s.thermo.Sound2 }},
		{"gamma", "1", func(s *sample) float64 { return s.Rho * s.thermo.Sound2 / s.Press }},
		{"dedt", "erg/(g MeV)", func(s *sample) float64 { return 1 / s.thermo.TempByEps }},
		{"dpderho", "g/cm^3", func(s *sample) float64 { return s.thermo.PressByEps }},
		{"dpdrhoe", "cm^2/s^2", func(s *sample) float64 {
			return s.thermo.Sound2 - s.thermo.PressByEps*s.Press/(s.Rho*s.Rho)
		}},
		{"mu_e", "MeV", func(s *sample) float64 { return s.MuE }},
		{"mu_n", "MeV", func(s *sample) float64 { return s.MuN }},
		{"mu_p", "MeV", func(s *sample) float64 { return s.MuP }},
		{"muhat", "MeV", func(s *sample) float64 { return s.MuHat() }},
		{"munu", "MeV", func(s *sample) float64 { return s.MuNu() }},
		{"Xn", "1", func(s *sample) float64 { return s.Xn }},
		{"Xp", "1", func(s *sample) float64 { return s.Xp }},
		{"Xa", "1", func(s *sample) float64 { return s.Xa }},
		{"Xh", "1", func(s *sample) float64 { return s.Xh }},
		{"Abar", "1", func(s *sample) float64 { return s.A }},
		{"Zbar", "1", func(s *sample) float64 { return s.Z }},
	}
}

// The datasets of ours that a mean-field equation of state adds.
const lightClusters, deltaU, massShift = "Xl", "delta_u", "mass_shift"

// meanFields lists those datasets, if the matter has mean fields.
func meanFields(matter eos.EOS, axes eos.Axes) []quantity {
	if matter.State(axes.Rho.Max, axes.Temp.Max, axes.Ye.Max).MassShift == 0 {
		return nil
	}
	return []quantity{
		{lightClusters, "1", func(s *sample) float64 { return s.Xl }},
		{deltaU, "MeV", func(s *sample) float64 { return s.DeltaU }},
		{massShift, "MeV", func(s *sample) float64 { return s.MassShift }},
	}
}

// Write tabulates an equation of state on the given axes, which should lie in its domain. On the axes of a Table,
// Read gives that table back.
func Write(path string, matter eos.EOS, axes eos.Axes) error {
	return hdf5.Write(path, func(w *hdf5.Writer) error {
		if err := checkAxes(axes); err != nil {
			return err
		}
		datasets.Sign(w)
		span := func(low, high float64, n int) []float64 { return floats.Span(make([]float64, n), low, high) }
		datasets.WriteAxis(w, "logrho", "pointsrho",
			span(math.Log10(axes.Rho.Min), math.Log10(axes.Rho.Max), axes.Rho.N))
		datasets.WriteAxis(w, "logtemp", "pointstemp",
			span(math.Log10(axes.Temp.Min), math.Log10(axes.Temp.Max), axes.Temp.N))
		datasets.WriteAxis(w, "ye", "pointsye", span(axes.Ye.Min, axes.Ye.Max, axes.Ye.N))

		list := append(quantities(), meanFields(matter, axes)...)
		arrays, energies := tabulate(matter, axes, list)
		for i, q := range list {
			w.Floats(q.name, arrays[i], shapeOf(axes)...)
			w.Attribute(q.name, "unit", q.unit)
		}
		shift := max(usualEnergyShift, -1.1*slices.Min(energies))
		for i, eps := range energies {
			energies[i] = math.Log10(eps + shift)
		}
		w.Floats("logenergy", energies, shapeOf(axes)...)
		w.Attribute("logenergy", "unit", "lg(erg/g)")
		w.Floats("energy_shift", []float64{shift})
		return nil
	})
}

func checkAxes(axes eos.Axes) error {
	for _, a := range []eos.Axis{axes.Rho, axes.Temp, axes.Ye} {
		if a.N < 2 || a.N > maxAxisPoints || !(a.Min < a.Max) || !(axes.Rho.Min > 0 && axes.Temp.Min > 0) {
			return fmt.Errorf("the axes %+v must each have 2 to %d positive, rising points", axes, maxAxisPoints)
		}
	}
	return datasets.CheckSize(shapeOf(axes), maxNodes)
}

func tabulate(matter eos.EOS, axes eos.Axes, list []quantity) (arrays [][]float64, energies []float64) {
	size := axes.Ye.N * axes.Temp.N * axes.Rho.N
	for range list {
		arrays = append(arrays, make([]float64, size))
	}
	energies = make([]float64, size)
	var s sample
	for i := range size {
		rho, temp := axes.RhoAt(i%axes.Rho.N), axes.TempAt(i/axes.Rho.N%axes.Temp.N)
		ye := axes.YeAt(i / (axes.Rho.N * axes.Temp.N))
		s.State = matter.State(rho, temp, ye)
		if s.A == 0 {
			s.A, s.Z = 1, 0.5 // as in the published tables where there are no nuclei: other codes divide by A
		}
		matter.AtTemp(&s.thermo, rho, temp, ye)
		energies[i] = s.Eps
		for k, q := range list {
			arrays[k][i] = q.value(&s)
		}
	}
	return arrays, energies
}
