package engine

import (
	"bytes"
	"math"
	"testing"

	"corebounce/physics/rates"
	"corebounce/sim/state"
)

func withProcesses(on rates.Processes) Controls {
	c := DefaultControls()
	c.Processes = on
	return c
}

// Collapses with tables of shell-model rates reach a central Ye near 0.25, where Bruenn's rate leaves 0.29.
func TestLangankeCapturesLowerYeAtBounce(t *testing.T) {
	e := open(t, quickSetup(t), withProcesses(rates.AllProcesses|rates.LangankeCapture))
	advance(t, e, pastBounce(e, 0))
	if ye := e.fluid.Ye[0]; math.Abs(ye-0.24) > 0.01 {
		t.Errorf("the central Ye is %.3f at bounce, want 0.24", ye)
	}
}

// heavyLight returns the ν_x that leave 5 ms after the shocked star is given other controls.
func heavyLight(t *testing.T, c Controls) state.Light {
	t.Helper()
	e := resumed(t, &moments.shocked, 1, c)
	advance(t, e, pastBounce(e, 35))
	s := e.Sample()
	checkLedgers(t, c.Processes.String(), s)
	return s.Light[rates.NuX]
}

func TestNucleonsSoftenHeavyNeutrinosWithoutElectrons(t *testing.T) {
	const elastic = rates.AllProcesses &^ rates.ElectronScattering
	hard := heavyLight(t, withProcesses(elastic))
	c := withProcesses(elastic | rates.NucleonEnergyExchange)
	explicit := heavyLight(t, c)
	c.Scattering = ImplicitScattering
	implicit := heavyLight(t, c)
	nearRatio(t, "the luminosity, against the implicit method's", explicit.Lum, implicit.Lum, 0.015)
	if explicit.RMSEnergy > 0.95*hard.RMSEnergy || math.Abs(implicit.RMSEnergy/explicit.RMSEnergy-1) > 0.02 {
		t.Errorf("rms energy %.2f MeV, or %.2f if implicit; %.2f without the exchange",
			explicit.RMSEnergy, implicit.RMSEnergy, hard.RMSEnergy)
	}
}

// An effective opacity annihilates against a full sea of partners, so kernels give more light: a tenth more for pairs,
// as in the paper. Bremsstrahlung must gain about the same, which it would not if it were lost or counted twice.
func TestBremsstrahlungByKernelsIsCountedOnce(t *testing.T) {
	gain := func(on rates.Processes) float64 {
		c := withProcesses(on)
		effective := heavyLight(t, c)
		c.PairMethod = KernelPairs
		return heavyLight(t, c).Lum / effective.Lum
	}
	pairs := gain(rates.AllProcesses &^ rates.Bremsstrahlung)
	if got := gain(rates.AllProcesses&^rates.Pairs | rates.HannestadRaffelt); math.Abs(got-pairs) > 0.04 {
		t.Errorf("kernels raise the luminosity by a factor %.3f for bremsstrahlung, and %.3f for pairs", got, pairs)
	}
}

func TestModernKernelsAreRestoredExactly(t *testing.T) {
	c := withProcesses(rates.AllProcesses | rates.ModernRates)
	c.PairMethod = KernelPairs
	e := resumed(t, &moments.shocked, 1, c)
	cycles(t, e, 3)
	again := open(t, quickSetup(t), c)
	if err := again.UnmarshalBinary(marshal(t, e)); err != nil {
		t.Fatal(err)
	}
	cycles(t, e, 3)
	cycles(t, again, 3)
	if !bytes.Equal(marshal(t, e), marshal(t, again)) {
		t.Error("the restored run went another way")
	}
}
