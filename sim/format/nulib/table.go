// Package nulib reads and writes neutrino rates in the HDF5 layout of NuLib (O'Connor 2015). docs/tables.md
// describes it.
package nulib

import (
	"math"
	"slices"

	"corebounce/physics/eos"
	"corebounce/physics/rates"
	"corebounce/sim/format/internal/datasets"
)

// Table is a rates.Source that interpolates a NuLib file.
//
// Opacities are linear in the logarithm between nodes in ln ρ, ln T and Ye. The file's emissivities are not used, and
// of its kernels only the half that scatters down in energy: Kirchhoff's law and detailed balance give the rest, and
// so hold exactly between the nodes too.
type Table struct {
	groups            rates.Groups
	lnRho, lnTemp, ye axis
	// ln κ by [ye][temp][rho][species][group]
	absorption, scattering []float32

	kernelLnTemp, kernelLnEta axis
	// ln Φ₀ and Φ₁/Φ₀ by [eta][temp][species][in][out ≤ in]; nil if the file has no kernels
	lnPhi0, anisotropy []float32

	mender datasets.Mender
	notes  []string
}

const (
	// opacityFloor, in 1/cm, is the value that stands for zero in a file.
	opacityFloor = 1e-30
	// lnOpacityCeiling stands for 10⁶/cm, far above any real opacity. Files hold up to 10⁹⁰ in cold matter whose
	// abundances disagree with its chemical potentials.
	lnOpacityCeiling = 6 * math.Ln10
	// negligible is the least kernel (cm³/s) and Boltzmann factor that is kept, so that no product is denormal.
	negligible = 1e-87
)

// The processes that a file holds only as a sum.
const (
	captures = rates.NucleonAbsorption | rates.NucleusAbsorption
	thermal  = rates.Pairs | rates.Bremsstrahlung
	elastic  = rates.NucleonScattering | rates.AlphaScattering | rates.NucleusScattering
)

// Groups returns the file's energy groups.
func (t *Table) Groups() rates.Groups { return t.groups }

// Notes says what was mended, converted or left out when the file was read.
func (t *Table) Notes() []string { return slices.Concat(t.mender.Notes(), t.notes) }

// Mended returns the number of values that were not finite, and were taken from their neighbours.
func (t *Table) Mended() int { return t.mender.Count() }

// HasKernels reports whether the file holds electron scattering.
func (t *Table) HasKernels() bool { return t.lnPhi0 != nil }

// Axes returns the limits and the number of the nodes of the opacities. A file need not space them evenly.
func (t *Table) Axes() eos.Axes {
	logarithmic := func(a axis) eos.Axis { return eos.Axis{Min: math.Exp(a[0]), Max: math.Exp(a.last()), N: len(a)} }
	return eos.Axes{
		Rho: logarithmic(t.lnRho), Temp: logarithmic(t.lnTemp),
		Ye: eos.Axis{Min: t.ye[0], Max: t.ye.last(), N: len(t.ye)},
	}
}

// Effective returns the interactions that are in force when on is asked for. A file holds three sums: absorption of
// ν_e and ν̄_e, thermal emission of ν_x, and elastic scattering. Each is included whole if any of its terms is on.
// The corrections were fixed when the file was made, and it does not record them, so the result has none.
func (t *Table) Effective(on rates.Processes) (effective rates.Processes) {
	for _, sum := range [...]rates.Processes{captures, thermal, elastic} {
		if on&sum != 0 {
			effective |= sum
		}
	}
	if t.HasKernels() {
		effective |= on & rates.ElectronScattering
	}
	return effective
}

// Opacities fills dst with the processes Effective(on), from the matter's density, temperature and Ye alone. Outside
// the table it takes the nearest state, scaled with the density where that is too low.
func (t *Table) Opacities(dst *rates.Opacities, matter eos.State, on rates.Processes) {
	lnRho := math.Log(matter.Rho)
	iRho, wRho := t.lnRho.locate(lnRho)
	iTemp, wTemp := t.lnTemp.locate(math.Log(matter.Temp))
	iYe, wYe := t.ye.locate(matter.Ye)
	dilution := 0.0
	if lnRho < t.lnRho[0] {
		dilution = max(lnRho-t.lnRho[0], math.Log(opacityFloor))
	}
	n := t.groups.Len()
	var offsets [8]int
	var weights [8]float64
	for c := range offsets {
		r, k, y := c&1, c>>1&1, c>>2
		offsets[c] = (((iYe+y)*len(t.lnTemp)+iTemp+k)*len(t.lnRho) + iRho + r) * rates.NumSpecies * n
		weights[c] = wRho[r] * wTemp[k] * wYe[y]
	}
	interpolate := func(dst []float64, logs []float32, included bool) {
		clear(dst)
		if !included {
			return
		}
		for c, offset := range offsets {
			for i, v := range logs[offset:][:len(dst)] {
				dst[i] += weights[c] * float64(v)
			}
		}
		for i, v := range dst {
			dst[i] = math.Exp(min(v, lnOpacityCeiling) + dilution)
		}
	}
	for s, absorbers := range [rates.NumSpecies]rates.Processes{captures, captures, thermal} {
		interpolate(dst.Absorption[s][:n], t.absorption[s*n:], on&absorbers != 0)
		interpolate(dst.Scattering[s][:n], t.scattering[s*n:], on&elastic != 0)
	}
}

// ElectronScattering fills dst at a temperature and electron chemical potential in MeV, or with zeros if the file has
// no kernels. Outside the table it keeps μ_e rather than T, as that is what the rates in degenerate matter depend on.
func (t *Table) ElectronScattering(dst *rates.Kernels, temp, muE float64) {
	if !t.HasKernels() {
		for s := range rates.NumSpecies {
			clear(dst.Phi0[s])
			clear(dst.Phi1[s])
		}
		return
	}
	lnMu := math.Log(max(muE, negligible))
	lnTemp := max(math.Log(temp), t.kernelLnTemp[0], lnMu-t.kernelLnEta.last())
	iTemp, wTemp := t.kernelLnTemp.locate(lnTemp)
	iEta, wEta := t.kernelLnEta.locate(lnMu - lnTemp)
	energies := t.groups.Centres
	n := len(energies)
	pairs := n * (n + 1) / 2
	var offsets [4]int
	var weights [4]float64
	for c := range offsets {
		offsets[c] = ((iEta+c>>1)*len(t.kernelLnTemp) + iTemp + c&1) * rates.NumSpecies * pairs
		weights[c] = wTemp[c&1] * wEta[c>>1]
	}
	for in := range n {
		for out := range in + 1 {
			balance := math.Exp((energies[out] - energies[in]) / temp)
			if !(balance > negligible && balance <= 1) {
				balance = 0
			}
			for s := range rates.NumSpecies {
				var lnPhi0, anisotropy float64
				for c, offset := range offsets {
					k := offset + s*pairs + in*(in+1)/2 + out
					lnPhi0 += weights[c] * float64(t.lnPhi0[k])
					anisotropy += weights[c] * float64(t.anisotropy[k])
				}
				phi0 := math.Exp(lnPhi0)
				dst.Phi0[s][out*n+in], dst.Phi1[s][out*n+in] = balance*phi0, balance*phi0*anisotropy
				dst.Phi0[s][in*n+out], dst.Phi1[s][in*n+out] = phi0, phi0*anisotropy
			}
		}
	}
}

// axis is two or more points that do not decrease.
type axis []float64

func (a axis) last() float64 { return a[len(a)-1] }

// locate returns the cell that holds x, or else the nearest, and the weights of its two ends.
func (a axis) locate(x float64) (cell int, weights [2]float64) {
	if !(x > a[0]) {
		return 0, [2]float64{1, 0}
	}
	if x >= a.last() {
		return len(a) - 2, [2]float64{0, 1}
	}
	above, _ := slices.BinarySearch(a, x)
	w := (x - a[above-1]) / (a[above] - a[above-1])
	return above - 1, [2]float64{1 - w, w}
}
