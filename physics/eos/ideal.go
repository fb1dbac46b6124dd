package eos

import (
	"math"

	"corebounce/physics/units"
)

// IdealGas is a gas of free baryons with P = (Γ−1)ρε = ρT/m, for the test problems.
type IdealGas struct {
	Gamma float64 // adiabatic index Γ, above 1
}

// coldestIdealGas is the floor of ε/c². It keeps the sound speed of dust above zero.
const coldestIdealGas = 1e-14

// tempByEps is T/ε = (Γ−1)m in MeV g/erg.
func (g IdealGas) tempByEps() float64 { return (g.Gamma - 1) * units.BaryonMass / units.MeV }

// State implements EOS. The baryons count as neutrons and protons with no chemical potential.
func (g IdealGas) State(rho, temp, ye float64) State {
	var t Thermo
	g.AtTemp(&t, rho, temp, ye)
	return State{Rho: rho, Temp: t.Temp, Ye: ye, Press: t.Press, Eps: t.Eps, Entropy: t.Entropy, Xn: 1 - ye, Xp: ye}
}

// AtTemp implements EOS.
func (g IdealGas) AtTemp(dst *Thermo, rho, temp, ye float64) {
	g.AtEnergy(dst, rho, temp/g.tempByEps(), ye)
}

// AtEnergy implements EOS. The entropy is ln(T^(1/(Γ−1))/ρ), with an arbitrary zero.
func (g IdealGas) AtEnergy(dst *Thermo, rho, eps, _ float64) {
	*dst = Thermo{TempByEps: g.tempByEps(), PressByEps: (g.Gamma - 1) * rho}
	if eps < coldestIdealGas*units.C2 {
		eps, dst.Clamped = coldestIdealGas*units.C2, TempLow
	}
	dst.Eps = eps
	dst.Temp = dst.TempByEps * eps
	dst.Press = dst.PressByEps * eps
	dst.Sound2 = g.Gamma * (g.Gamma - 1) * eps
	dst.Entropy = math.Log(dst.Temp)/(g.Gamma-1) - math.Log(rho)
}
