package rates

import (
	"math"
	"testing"

	"corebounce/physics/eos"
	"corebounce/physics/units"
)

// The columns used here were computed apart from this code, from the same formulae or by the codes that they name.

// modernTolerance is the agreement asked of every modern rate.
const modernTolerance = 0.01

func (r row) matter() eos.State {
	return eos.State{
		Rho: r["rho"], Temp: r["temp"], Ye: r["ye"], MuE: r["mu_e"], MuN: r["mu_hat"],
		Xn: r["xn"], Xp: r["xp"], Xh: r["xh"], A: r["a"], Z: r["z"],
	}
}

func opacitiesAt(energy float64, matter eos.State, on Processes) *Opacities {
	o := NewOpacities(1)
	NewBuiltIn(Groups{Centres: []float64{energy}}).Opacities(o, matter, on)
	return o
}

// relative returns the error of got as a share of want; a zero must be met exactly.
func relative(got, want float64) float64 {
	if got == want {
		return 0
	}
	return got/want - 1
}

// occupation returns the Fermi–Dirac distribution.
func occupation(energy, mu, temp float64) float64 { return 1 / (1 + math.Exp((energy-mu)/temp)) }

func TestLangankeCaptureMatchesReference(t *testing.T) {
	const on = NucleusAbsorption | LangankeCapture
	var opacity, rate worst
	for _, r := range readRows(t, "rates/capture_opacity.csv") {
		opacity.add(opacitiesAt(r["energy"], r.matter(), on).Absorption[NuE][0]/r["abs_langanke"]-1, r)
	}
	opacity.check(t, "opacity", modernTolerance)

	// The emission κB, summed over the spectrum, is the rate of captures. NuLib's electrons are massless.
	groups := LogGroups(2000, 0.01, 400)
	b, o := NewBuiltIn(groups), NewOpacities(groups.Len())
	for _, r := range readRows(t, "rates/capture_rates.csv") {
		if r["model"] != 0 {
			continue
		}
		matter := eos.State{Rho: 1e10, Temp: r["temp"], MuE: r["mu_e"], MuN: -r["q"], Xh: 1, A: r["a"], Z: r["z"]}
		b.Opacities(o, matter, on)
		sum := 0.0
		for i, energy := range groups.Centres {
			sum += o.Absorption[NuE][i] * occupation(energy, matter.MuNu(), matter.Temp) * energy * energy * groups.Width(i)
		}
		rate.add(4*math.Pi*units.C/phaseCell*sum/(matter.Rho/units.BaryonMass/matter.A)/r["rate_nulib"]-1, r)
	}
	rate.check(t, "rate per nucleus against NuLib", modernTolerance)
}

func TestMeanFieldsMatchReference(t *testing.T) {
	var potential, inverted, supplied, other worst
	for _, r := range readRows(t, "rates/mean_field.csv") {
		matter := r.matter()
		m := newTargets(&matter)
		potential.add(m.potentialDifference()/r["delta_u"]-1, r)
		compare := func(errs *worst, nue, anue string) {
			got := opacitiesAt(r["energy"], matter, NucleonAbsorption|MeanFields).Absorption
			errs.add(relative(got[NuE][0], r[nue]), r)
			errs.add(relative(got[AntiNuE][0], r[anue]), r)
		}
		compare(&inverted, "abs_nue", "abs_anue_with_decay")
		compare(&other, "abs_nue_bns", "abs_anue_with_decay_bns")
		matter.MassShift, matter.DeltaU = 1, 0 // a supplied ΔU must overrule the inversion
		compare(&supplied, "abs_nue_unshifted", "abs_anue_unshifted")
		matter.DeltaU = r["delta_u"]
		compare(&supplied, "abs_nue", "abs_anue_with_decay")
	}
	potential.check(t, "ΔU", modernTolerance)
	inverted.check(t, "opacities, with ΔU by inversion", modernTolerance)
	supplied.check(t, "opacities, with ΔU supplied", modernTolerance)
	other.check(t, "opacities against bns_nurates", modernTolerance)
}

func TestManyBodyScatteringMatchesReference(t *testing.T) {
	var response, blocking, sigma worst
	for _, r := range readRows(t, "rates/nucleon_scattering.csv") {
		on := NucleonScattering | ManyBody
		if r["g_s"] != 0 {
			on |= StrangeQuarks
		}
		neutrons, protons := r.matter(), r.matter()
		neutrons.Xn, protons.Xp = 1-r["ye"], r["ye"]
		m := newTargets(&neutrons)
		response.add(m.axialResponse()/r["s_a"]-1, r)
		blocking.add(unblocked(m.neutrons, m.temp)/r["block_n"]-1, r)
		for s := range NumSpecies {
			sigma.add(opacitiesAt(r["energy"], neutrons, on).Scattering[s][0]/(m.neutrons*r["sigma_n"])-1, r)
			sigma.add(opacitiesAt(r["energy"], protons, on).Scattering[s][0]/(m.baryons*r["ye"]*r["sigma_p"])-1, r)
		}
	}
	response.check(t, "S_A", modernTolerance)
	blocking.check(t, "blocking", modernTolerance)
	sigma.check(t, "cross-sections", modernTolerance)
}

const exchangeOnly = NucleonScattering | NucleonEnergyExchange

func TestNucleonExchangeMatchesReference(t *testing.T) {
	var kernel, heating, exact worst
	live := NewGroups(12, 250)
	b, k := NewBuiltIn(live), NewKernels(12)
	for i, r := range readRows(t, "rates/nucleon_recoil_kernel.csv") {
		b.ScatteringKernels(k, eos.State{Rho: r["rho"], Temp: r["temp"], Xn: 1}, exchangeOnly)
		for _, phi0 := range k.Phi0 {
			kernel.add(phi0[(i%11+1)*12+i%11]/r["phi0"]-1, r)
		}
	}
	for column, groups := range map[string]Groups{"groups12": live, "groups18": NewGroups(18, 250)} {
		b, n := NewBuiltIn(groups), groups.Len()
		k := NewKernels(n)
		for _, r := range readRows(t, "rates/nucleon_recoil_exchange.csv") {
			b.ScatteringKernels(k, eos.State{Rho: r["rho"], Temp: r["temp"], Xn: 1}, exchangeOnly)
			sum := 0.0
			for i, in := range groups.Centres {
				for j, out := range groups.Centres {
					sum += in * in * groups.Width(i) * occupation(in, 0, r["temp_nu"]) * k.Phi0[NuX][i*n+j] / 2 *
						out * out * groups.Width(j) * (1 - occupation(out, 0, r["temp_nu"])) * (in - out)
				}
			}
			sum *= (4 * math.Pi / phaseCell) * (4 * math.Pi / phaseCell)
			heating.add(sum/r[column]-1, column, r)
			if r["temp"] <= 8 {
				exact.add(sum/r["exact"]-1, column, r)
			}
		}
	}
	kernel.check(t, "Φ₀", modernTolerance)
	heating.check(t, "heating", modernTolerance)
	exact.check(t, "heating against the exact kernel, to 8 MeV", 0.11) // the scheme's own error is 10 %
}

func TestHannestadRaffeltMatchesReference(t *testing.T) {
	const on = Bremsstrahlung | HannestadRaffelt
	var fits, kernel, other, opacity worst
	for _, r := range readRows(t, "rates/bremsstrahlung_fits.csv") {
		fit := newSpinFit(r["y"], r["eta"])
		fits.add(fit.s(newSpinTransfer(r["x"]))/r["s"]-1, r)
		fits.add(fit.g/r["g"]-1, r)
	}
	k := NewKernels(2)
	for _, r := range readRows(t, "rates/bremsstrahlung_kernel.csv") {
		NewBuiltIn(Groups{Centres: []float64{r["energy1"], r["energy2"]}}).AnnihilationKernels(k, r.matter(), on)
		kernel.add(k.Phi0[NuX][1]/r["phi0"]-1, r)
		kernel.add(-9*k.Phi1[NuX][2]/r["phi0"]-1, r)
		other.add(k.Phi0[NuX][2]/r["phi0_bns"]-1, r)
	}
	for _, r := range readRows(t, "rates/bremsstrahlung_opacity.csv") {
		opacity.add(opacitiesAt(r["energy"], r.matter(), on).Absorption[NuX][0]/r["abs_nux"]-1, r)
	}
	fits.check(t, "s and g against bns_nurates", 1e-6) // the file has seven digits
	kernel.check(t, "Φ₀ and Φ₁", modernTolerance)
	other.check(t, "Φ₀ against bns_nurates", modernTolerance)
	opacity.check(t, "opacity", modernTolerance)
}
