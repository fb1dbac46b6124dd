package nulib

import (
	"errors"
	"fmt"
	"math"
	"slices"

	"corebounce/physics/rates"
	"corebounce/sim/format/hdf5"
	"corebounce/sim/format/internal/datasets"
)

// Limits on a table, checked before its arrays are read or allocated.
const (
	maxAxisPoints = 4096
	maxGroups     = 128
	maxValues     = 1 << 27 // in one dataset
)

const (
	deltaName  = "scattering_delta"
	maxOpacity = 1e308 // 1/cm: finite, even in a mean over species

	// The last axes of a dataset give the state of the matter: Ye, T and ρ, or η and T.
	opacityAxes, kernelAxes = 3, 2
)

// pairKernels are the datasets in which NuLib can leave the thermal emission of ν_x, and which are not read.
var pairKernels = []struct{ name, process string }{
	{"epannihil_phi0", "electron-positron annihilation"}, {"bremsstrahlung_phi0", "bremsstrahlung"},
}

// Recognise reports whether a file is meant as a table of rates in this layout. It may still be damaged.
func Recognise(f *hdf5.File) bool { return datasets.KindOf(f) == datasets.Rates }

// Read loads a table of rates.
func Read(path string) (*Table, error) { return datasets.ReadFile(path, decode) }

func decode(src datasets.Source) (*Table, error) {
	switch datasets.KindOf(src) {
	case datasets.EOS:
		return nil, errors.New("this is a stellarcollapse equation of state, not a table of neutrino rates")
	case datasets.Unknown:
		return nil, fmt.Errorf("this HDF5 file is not a NuLib table of neutrino rates; it holds %s", src.Contents())
	}
	count, err := datasets.Scalar(src, "number_species")
	if err != nil {
		return nil, err
	}
	if !slices.Contains([]float64{3, 4, 6}, count) {
		return nil, fmt.Errorf(`dataset "number_species" is %g, and should be 3, 4 or 6`, count)
	}
	t := new(Table)
	if t.groups, err = readGroups(src); err != nil {
		return nil, err
	}
	if err := t.readOpacities(src, int(count)); err != nil {
		return nil, err
	}
	if src.Has("inelastic_phi0") {
		if err := t.readKernels(src, int(count)); err != nil {
			return nil, err
		}
	}
	for _, kernels := range pairKernels {
		if src.Has(kernels.name) {
			t.notes = append(t.notes, fmt.Sprintf("its kernels of %s (%s) are not read: if its opacities leave that "+
				"process out, too few heavy-lepton neutrinos are made", kernels.process, kernels.name))
		}
	}
	if src.Has(nucleonKernels + "neutron") {
		t.notes = append(t.notes, "its exchange of energy with nucleons is not read: only the built-in rates have that")
	}
	if count > rates.NumSpecies {
		t.notes = append(t.notes, fmt.Sprintf("it has %g species, and the heavy ones are averaged into one", count))
	}
	return t, nil
}

func readGroups(src datasets.Source) (rates.Groups, error) {
	const tolerance = 1e-6 // relative: edges may have been stored in single precision
	var lists [3][]float64
	for i, name := range [...]string{"neutrino_energies", "bin_bottom", "bin_top"} {
		var err error
		if lists[i], err = datasets.Axis(src, name, "number_groups", 1, maxGroups); err != nil {
			return rates.Groups{}, err
		}
	}
	centres, bottoms, tops := lists[0], lists[1], lists[2]
	edges := slices.Concat(bottoms, tops[len(tops)-1:])
	for i, centre := range centres {
		if math.Abs(tops[i]-edges[i+1]) > tolerance*tops[i] {
			return rates.Groups{}, fmt.Errorf("group %d ends at %g MeV, but the next starts at %g",
				i, tops[i], edges[i+1])
		}
		if !(0 <= edges[i] && edges[i] < centre && centre < edges[i+1]) {
			return rates.Groups{}, fmt.Errorf("group %d, from %g to %g MeV, must be positive and hold its centre, %g",
				i, edges[i], edges[i+1], centre)
		}
	}
	return rates.Groups{Edges: edges, Centres: centres}, nil
}

func readLogAxis(src datasets.Source, name, countName string) (axis, error) {
	points, err := datasets.Axis(src, name, countName, 2, maxAxisPoints)
	if err != nil {
		return nil, err
	}
	if points[0] <= 0 {
		return nil, datasets.BadValue(name, []int{len(points)}, 0, points[0], "positive")
	}
	for i, point := range points {
		points[i] = math.Log(point)
	}
	return points, nil
}

func (t *Table) readOpacities(src datasets.Source, species int) (err error) {
	if t.lnRho, err = readLogAxis(src, "rho_points", "nrho"); err != nil {
		return err
	}
	if t.lnTemp, err = readLogAxis(src, "temp_points", "ntemp"); err != nil {
		return err
	}
	if t.ye, err = datasets.Axis(src, "ye_points", "nye", 2, maxAxisPoints); err != nil {
		return err
	}
	if t.ye[0] < 0 || t.ye.last() > 1 {
		return fmt.Errorf(`dataset "ye_points" runs from %g to %g, and should lie between 0 and 1`,
			t.ye[0], t.ye.last())
	}
	shape := []int{t.groups.Len(), species, len(t.ye), len(t.lnTemp), len(t.lnRho)}
	absorption, err := t.readRates(src, "absorption_opacity", shape, opacityAxes, maxOpacity)
	if err != nil {
		return err
	}
	t.absorption = logOpacities(absorption, shape)
	scattering, err := t.readRates(src, "scattering_opacity", shape, opacityAxes, maxOpacity)
	if err == nil && src.Has(deltaName) {
		err = t.toTransportOpacity(src, scattering, shape)
	}
	if err != nil {
		return err
	}
	t.scattering = logOpacities(scattering, shape)
	return nil
}

// toTransportOpacity turns the total opacity κ of scattering in proportion to 1 + δ cos θ into κ(1 − δ/3), which is
// what damps the flux: δ/3 is the mean cosine, so that share of a neutrino's momentum goes on.
func (t *Table) toTransportOpacity(src datasets.Source, opacity []float64, shape []int) error {
	delta, err := src.Floats(deltaName, shape...)
	if err != nil {
		return err
	}
	for i := range delta {
		if opacity[i] <= opacityFloor {
			delta[i] = 0 // a mean over no scattering, which may be 0/0
		}
	}
	if err := t.mender.Mend(deltaName, delta, shape, opacityAxes, datasets.Linear); err != nil {
		return err
	}
	for i, d := range delta {
		if math.Abs(d) > 3 {
			return datasets.BadValue(deltaName, shape, i, d, "between -3 and 3, as three times a mean cosine")
		}
		opacity[i] = min(opacity[i]*(1-d/3), maxOpacity)
	}
	t.notes = append(t.notes, "it has "+deltaName+", so scattering_opacity is taken as the total, and the transport "+
		"uses that times 1 - delta/3")
	return nil
}

// readRates reads a dataset of rates, which are between zero and most. Its last axes are those of the matter's state.
func (t *Table) readRates(src datasets.Source, name string, shape []int, axes int, most float64) ([]float64, error) {
	if err := datasets.CheckSize(shape, maxValues); err != nil {
		return nil, err
	}
	values, err := src.Floats(name, shape...)
	if err == nil {
		err = t.mender.Mend(name, values, shape, axes, datasets.Logarithmic)
	}
	if err != nil {
		return nil, err
	}
	for i, v := range values {
		if !(v >= 0 && v <= most) {
			return nil, datasets.BadValue(name, shape, i, v, fmt.Sprintf("between 0 and %g", most))
		}
	}
	return values, nil
}

// ofSpecies returns the value for s from those of a file's species, which lie stride apart. ν_x takes the mean of the
// heavy ones.
func ofSpecies(values []float64, s, species, stride int) (mean float64) {
	if s != int(rates.NuX) {
		return values[s*stride]
	}
	for heavy := s; heavy < species; heavy++ {
		mean += values[heavy*stride] / float64(species-s)
	}
	return mean
}

// logOpacities returns a file's opacities as a Table keeps them.
func logOpacities(values []float64, shape []int) []float32 {
	n, species, states := shape[0], shape[1], shape[2]*shape[3]*shape[4]
	logs := make([]float32, 0, states*rates.NumSpecies*n)
	for state := range states {
		for s := range rates.NumSpecies {
			for group := range n {
				opacity := ofSpecies(values[group*species*states+state:], s, species, states)
				logs = append(logs, float32(math.Log(max(opacity, opacityFloor))))
			}
		}
	}
	return logs
}

func (t *Table) readKernels(src datasets.Source, species int) (err error) {
	const maxKernel = 1e-10 // cm³/s: real ones stay below 10⁻²⁰
	if t.kernelLnTemp, err = readLogAxis(src, "temp_Ipoints", "Itemp"); err != nil {
		return err
	}
	if t.kernelLnEta, err = readLogAxis(src, "eta_Ipoints", "Ieta"); err != nil {
		return err
	}
	n, states := t.groups.Len(), len(t.kernelLnEta)*len(t.kernelLnTemp)
	shape := []int{n, species, n, len(t.kernelLnEta), len(t.kernelLnTemp)}
	phi0, err := t.readRates(src, "inelastic_phi0", shape, kernelAxes, maxKernel)
	if err != nil {
		return err
	}
	phi1, err := src.Floats("inelastic_phi1", shape...)
	if err == nil {
		err = t.mender.Mend("inelastic_phi1", phi1, shape, kernelAxes, datasets.Linear)
	}
	if err != nil {
		return err
	}
	size := states * rates.NumSpecies * n * (n + 1) / 2
	t.lnPhi0, t.anisotropy = make([]float32, 0, size), make([]float32, 0, size)
	for state := range states {
		for s := range rates.NumSpecies {
			for in := range n {
				for out := range in + 1 {
					first := (out*species*n+in)*states + state
					zeroth := max(ofSpecies(phi0[first:], s, species, n*states), negligible)
					cosine := ofSpecies(phi1[first:], s, species, n*states) / zeroth
					t.lnPhi0 = append(t.lnPhi0, float32(math.Log(zeroth)))
					t.anisotropy = append(t.anisotropy, float32(min(max(cosine, -1), 1)))
				}
			}
		}
	}
	return nil
}
