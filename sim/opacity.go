package sim

import (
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

const corrections = rates.WeakMagnetism | rates.IonCorrelation | rates.FormFactor | rates.ElectronPolarization

// Opacities splits the opacity in one zone of a frame by process, for the processes now switched on. Rates from a file
// are split only into absorption and scattering. It returns nil where there are no neutrinos, and in a test problem.
func (s *Snapshot) Opacities(f *state.Frame, zone int) []ProcessOpacity {
	if s.rates == nil || f == nil || zone < 0 || zone >= f.Radiation.Zones {
		return nil
	}
	parts := []ProcessOpacity{
		{Process: rates.NucleonAbsorption, Label: "absorption on nucleons"},
		{Process: rates.NucleusAbsorption, Label: "absorption on nuclei"},
		{Process: rates.NucleonScattering, Label: "scattering on nucleons"},
		{Process: rates.AlphaScattering, Label: "scattering on alphas"},
		{Process: rates.NucleusScattering, Label: "scattering on nuclei"},
		{Process: rates.Pairs, Label: "pairs"},
		{Process: rates.Bremsstrahlung, Label: "bremsstrahlung"},
	}
	on, r := s.Config.Processes(), &f.Radiation
	var split []ProcessOpacity
	stored := func(process rates.Processes, label string, values []float32) {
		part := ProcessOpacity{Process: process, Label: label}
		for sp := range rates.Species(rates.NumSpecies) {
			for g := range r.Groups.Len() {
				part.Opacity[sp] = append(part.Opacity[sp], float64(values[r.Index(zone, sp, g)]))
			}
		}
		split = append(split, part)
	}
	if s.Config.Rates != "" {
		parts = nil
		stored(rates.NucleonAbsorption, "absorption", r.Absorption)
		stored(rates.NucleonScattering, "elastic scattering", r.Scattering)
	}
	matter := matterOf(&f.Zones[zone])
	for _, part := range parts {
		if !on.Has(part.Process) {
			continue
		}
		k := rates.NewOpacities(r.Groups.Len())
		s.rates.Opacities(k, matter, part.Process|on&corrections)
		for sp := range k.Absorption {
			for g := range k.Absorption[sp] {
				k.Absorption[sp][g] += k.Scattering[sp][g]
			}
		}
		part.Opacity = k.Absorption
		split = append(split, part)
	}
	if on.Has(rates.ElectronScattering) && len(r.Inelastic) > 0 {
		stored(rates.ElectronScattering, "scattering on electrons", r.Inelastic)
	}
	return split
}

// matterOf recovers what the rates need. They depend on the nucleons' chemical potentials through μ̂ alone.
func matterOf(z *state.Zone) eos.State {
	return eos.State{
		Rho: z.Rho, Temp: z.Temp, Ye: z.Ye, Press: z.Press, Eps: z.Eps, Entropy: z.Entropy, MuE: z.MuE, MuN: z.MuHat,
		Xn: z.Xn, Xp: z.Xp, Xa: z.Xa, Xh: z.Xh, A: z.A, Z: z.Z,
	}
}
