package nulib

import (
	"fmt"
	"math"
	"sync"
	"sync/atomic"
	"time"

	"gonum.org/v1/gonum/floats"

	"corebounce/physics/eos"
	"corebounce/physics/rates"
	"corebounce/physics/units"
	"corebounce/sim/format/hdf5"
	"corebounce/sim/format/internal/datasets"
)

// Shape gives the nodes of a file. All axes but Ye are evenly spaced in the logarithm.
type Shape struct {
	States                eos.Axes // of the opacities
	KernelTemp, KernelEta eos.Axis // of electron scattering: MeV, and μ_e/T
}

// StandardShape returns the nodes of NuLib's standard table. Its groups are rates.NewGroups(18, 250).
func StandardShape() Shape {
	temp := eos.Axis{Min: 0.05, Max: 150, N: 65}
	return Shape{
		States: eos.Axes{
			Rho:  eos.Axis{Min: 1e6, Max: math.Pow(10, 15.5), N: 82},
			Temp: temp,
			Ye:   eos.Axis{Min: 0.035, Max: 0.55, N: 51},
		},
		KernelTemp: temp, KernelEta: eos.Axis{Min: 0.1, Max: 100, N: 61},
	}
}

func (s Shape) opacities(groups int) []int {
	return []int{groups, rates.NumSpecies, s.States.Ye.N, s.States.Temp.N, s.States.Rho.N}
}

func (s Shape) kernels(groups int) []int {
	return []int{groups, rates.NumSpecies, groups, s.KernelEta.N, s.KernelTemp.N}
}

func (s Shape) check(groups int, withKernels bool) error {
	axes := []eos.Axis{s.States.Rho, s.States.Temp, s.States.Ye}
	if withKernels {
		axes = append(axes, s.KernelTemp, s.KernelEta)
		if err := datasets.CheckSize(s.kernels(groups), maxValues); err != nil {
			return err
		}
	}
	for _, a := range axes {
		if a.N < 2 || a.N > maxAxisPoints || !(0 < a.Min && a.Min < a.Max) {
			return fmt.Errorf("the axis %+v must have 2 to %d positive, rising points", a, maxAxisPoints)
		}
	}
	if groups > maxGroups {
		return fmt.Errorf("there are %d groups: the most is %d", groups, maxGroups)
	}
	return datasets.CheckSize(s.opacities(groups), maxValues)
}

// Write tabulates the given processes of a source for an equation of state, with kernels if ElectronScattering is
// among them. NuLib's layout has no place for the exchange of energy with nucleons, which goes into two datasets of our
// own. The values do not depend on the number of threads. Unless progress is nil it is called, by one thread at
// a time, as the parts of the work are done.
func Write(
	path string, matter eos.EOS, source rates.Source, on rates.Processes, shape Shape,
	threads int, progress func(done, total int),
) error {
	withKernels := on.Has(rates.ElectronScattering)
	return hdf5.Write(path, func(w *hdf5.Writer) error {
		if err := shape.check(source.Groups().Len(), withKernels); err != nil {
			return err
		}
		datasets.Sign(w)
		w.Attribute("/", "processes", on.String())
		w.Floats("timestamp", []float64{timestamp(time.Now().UTC())})
		writeGroups(w, source.Groups())
		work := &workers{threads: max(threads, 1), total: shape.States.Ye.N, progress: progress}
		if withKernels {
			work.total += shape.KernelEta.N
		}
		writeOpacities(w, matter, source, on, shape, work)
		if (on &^ rates.ElectronScattering).Inelastic() {
			writeNucleonKernels(w, source, on&^rates.ElectronScattering, shape)
		}
		if withKernels && w.Err() == nil {
			writeKernels(w, source, shape, work)
		}
		return nil
	})
}

// timestamp returns the date as the number yyyymmdd, plus the fraction of the day.
func timestamp(t time.Time) float64 {
	return float64(t.Year()*10000+int(t.Month())*100+t.Day()) + t.Sub(t.Truncate(24*time.Hour)).Hours()/24
}

func writeGroups(w *hdf5.Writer, groups rates.Groups) {
	bottoms, tops := groups.Edges[:groups.Len()], groups.Edges[1:]
	datasets.WriteAxis(w, "neutrino_energies", "number_groups", groups.Centres)
	w.Floats("bin_bottom", bottoms)
	w.Floats("bin_top", tops)
	w.Floats("bin_widths", floats.SubTo(make([]float64, groups.Len()), tops, bottoms))
	w.Ints("number_species", []int32{rates.NumSpecies})
}

func logPoints(a eos.Axis) []float64 { return floats.LogSpan(make([]float64, a.N), a.Min, a.Max) }

func writeOpacities(
	w *hdf5.Writer, matter eos.EOS, source rates.Source, on rates.Processes, shape Shape, work *workers,
) {
	const emissivityFloor = 1e-100 // other codes take the logarithm
	rhos, temps := logPoints(shape.States.Rho), logPoints(shape.States.Temp)
	yes := floats.Span(make([]float64, shape.States.Ye.N), shape.States.Ye.Min, shape.States.Ye.Max)
	datasets.WriteAxis(w, "rho_points", "nrho", rhos)
	datasets.WriteAxis(w, "temp_points", "ntemp", temps)
	datasets.WriteAxis(w, "ye_points", "nye", yes)

	energies := source.Groups().Centres
	perYe := len(temps) * len(rhos)
	states := len(yes) * perYe
	size := len(energies) * rates.NumSpecies * states
	absorption, scattering, emission := make([]float64, size), make([]float64, size), make([]float64, size)
	work.each(len(yes), func(iYe int) {
		opacities := rates.NewOpacities(len(energies))
		for i := range perYe {
			state := matter.State(rhos[i%len(rhos)], temps[i/len(rhos)], yes[iYe])
			source.Opacities(opacities, state, on)
			for group, energy := range energies {
				for s := range rates.Species(rates.NumSpecies) {
					k := (group*rates.NumSpecies+int(s))*states + iYe*perYe + i
					absorption[k] = max(opacities.Absorption[s][group], opacityFloor)
					scattering[k] = max(opacities.Scattering[s][group], opacityFloor)
					emission[k] = max(absorption[k]*equilibriumIntensity(s, energy, &state), emissivityFloor)
				}
			}
		}
	})
	dims := shape.opacities(len(energies))
	writeArray(w, "absorption_opacity", "1/cm", absorption, dims)
	writeArray(w, "scattering_opacity", "1/cm", scattering, dims)
	writeArray(w, "emissivities", "erg/(cm^3 s MeV sr)", emission, dims)
}

// equilibriumIntensity returns B = c ε³ f/(2πħc)³ in erg/(cm² s MeV sr), summed over the species that s stands for.
func equilibriumIntensity(s rates.Species, energy float64, matter *eos.State) float64 {
	const wavelength = 2 * math.Pi * units.HbarC * units.Fermi // MeV cm
	const scale = units.C * units.MeV / (wavelength * wavelength * wavelength)
	exponent := (energy - s.LeptonNumber()*matter.MuNu()) / matter.Temp
	return s.Multiplicity() * scale * energy * energy * energy / (1 + math.Exp(exponent))
}

func writeKernels(w *hdf5.Writer, source rates.Source, shape Shape, work *workers) {
	temps, etas := logPoints(shape.KernelTemp), logPoints(shape.KernelEta)
	datasets.WriteAxis(w, "temp_Ipoints", "Itemp", temps)
	datasets.WriteAxis(w, "eta_Ipoints", "Ieta", etas)

	n, states := source.Groups().Len(), len(etas)*len(temps)
	size := n * rates.NumSpecies * n * states
	phi0, phi1 := make([]float64, size), make([]float64, size)
	work.each(len(etas), func(iEta int) {
		kernels := rates.NewKernels(n)
		for iTemp, temp := range temps {
			source.ElectronScattering(kernels, temp, etas[iEta]*temp)
			for s := range rates.NumSpecies {
				for pair := range n * n {
					in, out := pair/n, pair%n
					k := ((out*rates.NumSpecies+s)*n+in)*states + iEta*len(temps) + iTemp
					phi0[k], phi1[k] = kernels.Phi0[s][pair], kernels.Phi1[s][pair]
				}
			}
		}
	})
	writeArray(w, "inelastic_phi0", "cm^3/s", phi0, shape.kernels(n))
	writeArray(w, "inelastic_phi1", "cm^3/s", phi1, shape.kernels(n))
}

// nucleonKernels begins the names of the datasets that hold the exchange of energy with nucleons.
const nucleonKernels = "nucleon_phi0_per_"

// writeNucleonKernels writes Φ₀ over the density of neutrons and of protons, on temp_points. It is the same for every
// species, and proportional to those densities.
func writeNucleonKernels(w *hdf5.Writer, source rates.Source, on rates.Processes, shape Shape) {
	const density = 1e36 // 1/cm³; any would do
	temps, n := logPoints(shape.States.Temp), source.Groups().Len()
	kernels := rates.NewKernels(n)
	for _, target := range []struct {
		name   string
		xn, xp float64
	}{{"neutron", 1, 0}, {"proton", 0, 1}} {
		phi0 := make([]float64, n*n*len(temps))
		for iTemp, temp := range temps {
			rates.Scatter(kernels, source, eos.State{Rho: density * units.BaryonMass, Temp: temp, Xn: target.xn, Xp: target.xp}, on)
			for pair, phi := range kernels.Phi0[rates.NuE] {
				in, out := pair/n, pair%n
				phi0[(out*n+in)*len(temps)+iTemp] = phi / density
			}
		}
		writeArray(w, nucleonKernels+target.name, "cm^6/s", phi0, []int{n, n, len(temps)})
	}
}

func writeArray(w *hdf5.Writer, name, unit string, values []float64, shape []int) {
	w.Floats(name, values, shape...)
	w.Attribute(name, "unit", unit)
}

// workers shares out the parts of a table, and counts those that are done.
type workers struct {
	threads     int
	progress    func(done, total int)
	counting    sync.Mutex
	done, total int
}

func (w *workers) each(parts int, do func(part int)) {
	var next atomic.Int64
	var wg sync.WaitGroup
	for range min(w.threads, parts) {
		wg.Go(func() {
			for part := int(next.Add(1)) - 1; part < parts; part = int(next.Add(1)) - 1 {
				do(part)
				w.count()
			}
		})
	}
	wg.Wait()
}

func (w *workers) count() {
	w.counting.Lock()
	defer w.counting.Unlock()
	if w.done++; w.progress != nil {
		w.progress(w.done, w.total)
	}
}
