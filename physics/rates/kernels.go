package rates

import (
	"gonum.org/v1/gonum/floats"

	"corebounce/physics/eos"
)

// Some processes join one group to another, and need a kernel where the rest need an opacity. This file sums them.

// KernelSource is a Source whose kernels are sums of several processes.
type KernelSource interface {
	Source
	// ScatteringKernels fills dst with the sum of those processes in on that scatter between groups, in detailed balance.
	ScatteringKernels(dst *Kernels, matter eos.State, on Processes)
	// AnnihilationKernels fills dst with the sum of the processes in on.Annihilating(), laid out as by
	// BuiltIn.PairKernels.
	AnnihilationKernels(dst *Kernels, matter eos.State, on Processes)
}

// Inelastic reports whether any process in p scatters between groups.
func (p Processes) Inelastic() bool {
	return p.Has(ElectronScattering) || p.Has(NucleonScattering|NucleonEnergyExchange)
}

// Annihilating returns the processes in p that have kernels of annihilation. A caller that uses those must leave these
// out of the opacities.
func (p Processes) Annihilating() Processes {
	if p.Has(HannestadRaffelt) {
		return p & (Pairs | Bremsstrahlung)
	}
	return p & Pairs
}

// Scatter fills dst with a source's kernels of scattering between groups. A Source that is no KernelSource has only
// those of electrons.
func Scatter(dst *Kernels, source Source, matter eos.State, on Processes) {
	if several, ok := source.(KernelSource); ok {
		several.ScatteringKernels(dst, matter, on)
	} else {
		scatterOnElectrons(dst, source, &matter, on)
	}
}

func scatterOnElectrons(dst *Kernels, source Source, matter *eos.State, on Processes) {
	if on.Has(ElectronScattering) {
		source.ElectronScattering(dst, matter.Temp, matter.MuE)
	} else {
		dst.clear()
	}
}

// ScatteringKernels fills dst with the scattering on electrons and the exchange of energy with nucleons, if they are on.
func (b *BuiltIn) ScatteringKernels(dst *Kernels, matter eos.State, on Processes) {
	scatterOnElectrons(dst, b, &matter, on)
	if on.Has(NucleonScattering | NucleonEnergyExchange) {
		m := newTargets(&matter)
		b.addNucleonExchange(dst, &m, on)
	}
}

// AnnihilationKernels fills dst with annihilation into electrons and positrons and on pairs of nucleons, if they are on.
func (b *BuiltIn) AnnihilationKernels(dst *Kernels, matter eos.State, on Processes) {
	if on = on.Annihilating(); on.Has(Pairs) {
		b.PairKernels(dst, matter.Temp, matter.MuE)
	} else {
		dst.clear()
	}
	if on.Has(Bremsstrahlung) {
		m := newTargets(&matter)
		b.addBremsstrahlungKernels(dst, &m)
	}
}

// Annihilate fills dst with a source's kernels of annihilation. The built-in rates give those of ν_e with ν̄_e as well.
func Annihilate(dst *Kernels, source Source, matter eos.State, on Processes) {
	switch source := source.(type) {
	case everyFlavour:
		source.annihilateEveryFlavour(dst, matter, on)
	case KernelSource:
		source.AnnihilationKernels(dst, matter, on)
	default:
		dst.clear()
	}
}

// everyFlavour is the built-in rates, or a source that embeds them.
type everyFlavour interface {
	annihilateEveryFlavour(dst *Kernels, matter eos.State, on Processes)
}

// Nucleons take every flavour alike, and electrons take their own more strongly. That ratio is exact for the sum of a
// kernel and its transpose; their difference is left out.
func (b *BuiltIn) annihilateEveryFlavour(dst *Kernels, matter eos.State, on Processes) {
	const ownFlavour = (strongCoupling + weakCoupling) / (2 * heavyCoupling)
	b.AnnihilationKernels(dst, matter, on&Pairs)
	both := [...]*[NumSpecies][]float64{&dst.Phi0, &dst.Phi1}
	for _, phi := range both {
		floats.ScaleTo(phi[NuE], ownFlavour-1, phi[NuX])
	}
	if on.Annihilating().Has(Bremsstrahlung) {
		m := newTargets(&matter)
		b.addBremsstrahlungKernels(dst, &m)
	}
	for _, phi := range both {
		floats.Add(phi[NuE], phi[NuX])
		copy(phi[AntiNuE], phi[NuE])
	}
}

func (k *Kernels) clear() {
	for s := range NumSpecies {
		clear(k.Phi0[s])
		clear(k.Phi1[s])
	}
}
