package sim

import (
	"math"

	"gonum.org/v1/gonum/floats"

	"corebounce/physics/eos"
	"corebounce/physics/rates"
	"corebounce/sim/state"
)

// ProcessOpacity is the opacity that one process contributes, in 1/cm by species and group.
type ProcessOpacity struct {
	Process rates.Processes
	Label   string
	Opacity [rates.NumSpecies][]float64
}

const corrections = rates.WeakMagnetism | rates.IonCorrelation | rates.FormFactor | rates.ElectronPolarization |
	rates.ModernRates

// interactions lists the processes that have an opacity of their own, with the modern rates that change it.
var interactions = []struct {
	process, modern rates.Processes
	label           string
}{
	{rates.NucleonAbsorption, rates.MeanFields, "absorption on nucleons"},
	{rates.NucleusAbsorption, rates.LangankeCapture, "absorption on nuclei"},
	{rates.NucleonScattering, rates.ManyBody | rates.StrangeQuarks, "scattering on nucleons"},
	{rates.AlphaScattering, 0, "scattering on alphas"},
	{rates.NucleusScattering, 0, "scattering on nuclei"},
	{rates.Pairs, 0, "pairs"},
	{rates.Bremsstrahlung, rates.HannestadRaffelt, "bremsstrahlung"},
}

// Opacities splits the opacity in one zone of a frame by process, for the processes now switched on. Rates from a file
// are split only into absorption and scattering. It returns nil where there are no neutrinos, and in a test problem.
func (s *Snapshot) Opacities(f *state.Frame, zone int) (split []ProcessOpacity) {
	if s.rates == nil || f == nil || zone < 0 || zone >= f.Radiation.Zones {
		return nil
	}
	on, r, matter := s.Config.Processes(), &f.Radiation, matterOf(&f.Zones[zone])
	if s.Config.Rates != "" {
		split = []ProcessOpacity{
			{Process: rates.NucleonAbsorption, Label: "absorption", Opacity: inZone(r, r.Absorption, zone)},
			{Process: rates.NucleonScattering, Label: "elastic scattering", Opacity: inZone(r, r.Scattering, zone)},
		}
	}
	for _, part := range interactions {
		if !on.Has(part.process) || s.Config.Rates != "" {
			continue
		}
		k := rates.NewOpacities(r.Groups.Len())
		s.rates.Opacities(k, matter, part.process|on&corrections)
		for sp := range k.Absorption {
			floats.Add(k.Absorption[sp], k.Scattering[sp])
		}
		split = append(split, ProcessOpacity{part.process, part.label, k.Absorption}.marked(on&part.modern))
	}
	if len(r.Inelastic) > 0 {
		split = append(split, s.splitInelastic(r, zone, matter)...)
	}
	return split
}

// marked says in the label that a process follows modern rates, if it does.
func (p ProcessOpacity) marked(modern rates.Processes) ProcessOpacity {
	if modern != 0 {
		p.Label += " (modern)"
	}
	return p
}

// splitInelastic divides the solver's opacity of scattering between groups among electrons and nucleons, in the ratio
// that their kernels give.
func (s *Snapshot) splitInelastic(r *state.Radiation, zone int, matter eos.State) (split []ProcessOpacity) {
	on := s.Config.Processes()
	electrons := ProcessOpacity{rates.ElectronScattering, "scattering on electrons", inZone(r, r.Inelastic, zone)}
	if on.Has(rates.ElectronScattering) {
		split = append(split, electrons)
	}
	if others := on &^ rates.ElectronScattering; others.Inelastic() {
		nucleons := ProcessOpacity{rates.NucleonEnergyExchange, "energy exchange with nucleons", inZone(r, r.Inelastic, zone)}
		part, whole := s.scatteringRates(r, zone, matter, others), s.scatteringRates(r, zone, matter, on)
		for sp, opacities := range nucleons.Opacity {
			for g := range opacities {
				opacities[g] *= part[sp][g] / max(whole[sp][g], math.SmallestNonzeroFloat64)
				electrons.Opacity[sp][g] -= opacities[g]
			}
		}
		split = append(split, nucleons.marked(rates.NucleonEnergyExchange))
	}
	return split
}

// scatteringRates returns, but for a constant, how fast scattering renews each group: by filling it, by emptying it,
// and by turning neutrinos within it.
func (s *Snapshot) scatteringRates(
	r *state.Radiation, zone int, matter eos.State, on rates.Processes,
) (sums [rates.NumSpecies][]float64) {
	n, filled := r.Groups.Len(), inZone(r, r.Occupation, zone)
	k := rates.NewKernels(n)
	rates.Scatter(k, s.rates, matter, on)
	for sp, phi0 := range k.Phi0 {
		sums[sp] = make([]float64, n)
		for other, energy := range r.Groups.Centres {
			states, f := energy*energy*r.Groups.Width(other), min(filled[sp][other], 1)
			for g := range n {
				rate := phi0[other*n+g]*f + phi0[g*n+other]*(1-f)
				if g == other {
					rate -= k.Phi1[sp][g*n+g]
				}
				sums[sp][g] += states * max(rate, 0)
			}
		}
	}
	return sums
}

// inZone returns one zone's part of one of the radiation's arrays.
func inZone(r *state.Radiation, values []float32, zone int) (bySpecies [rates.NumSpecies][]float64) {
	for sp := range rates.Species(rates.NumSpecies) {
		for g := range r.Groups.Len() {
			bySpecies[sp] = append(bySpecies[sp], float64(values[r.Index(zone, sp, g)]))
		}
	}
	return bySpecies
}

// matterOf recovers what the rates need. They depend on the nucleons' chemical potentials through μ̂ alone.
func matterOf(z *state.Zone) eos.State {
	return eos.State{
		Rho: z.Rho, Temp: z.Temp, Ye: z.Ye, Press: z.Press, Eps: z.Eps, Entropy: z.Entropy, MuE: z.MuE, MuN: z.MuHat,
		Xn: z.Xn, Xp: z.Xp, Xa: z.Xa, Xh: z.Xh, A: z.A, Z: z.Z, DeltaU: z.DeltaU, MassShift: z.MassShift,
	}
}
