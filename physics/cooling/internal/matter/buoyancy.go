package matter

import (
	"math"

	"gonum.org/v1/gonum/spatial/r3"

	"corebounce/physics/eos"
)

// trappingDensity is the density in g/cm³ at which an eddy carries half of its neutrinos along.
const trappingDensity = 1e12

// Carried returns the share of the neutrinos that moves with an eddy at a density.
func Carried(rho float64) float64 { return rho * rho / (rho*rho + trappingDensity*trappingDensity) }

// stencil is the half width of the differences in ln ρ, ln T and ln Ye. It spans about a cell of a table, so that the
// derivatives do not jump from one cell to the next.
const stencil = 0.05

// PressByRho returns P/ρ between two zones, with the neutrinos that an eddy carries.
func PressByRho(inner, outer *eos.State) float64 {
	rho := math.Sqrt(inner.Rho * outer.Rho)
	carried := Carried(rho)
	return math.Sqrt((inner.Press+carried*Trapped(inner).Press)*(outer.Press+carried*Trapped(outer).Press)) / rho
}

// Buoyancy compares two layers that are brought to one pressure with their entropy and lepton fraction Yl, neutrinos included.
type Buoyancy struct {
	// Excess is ln ρ of the outer less that of the inner, (∂ ln ρ/∂s) Δs + (∂ ln ρ/∂Yl) ΔYl. Where it is positive they
	// overturn (Ledoux's criterion).
	Excess float64
	Terms  float64 // the sum of the sizes of those two terms
}

// Overweight returns the buoyancy between two zones.
func Overweight(e eos.EOS, inner, outer *eos.State) Buoyancy {
	rho, temp, ye := math.Sqrt(inner.Rho*outer.Rho), (inner.Temp+outer.Temp)/2, (inner.Ye+outer.Ye)/2
	carried := Carried(rho)
	// A parcel is its P, s and Yl.
	parcel := func(s eos.State) r3.Vec {
		n := Trapped(&s)
		return r3.Vec{X: s.Press + carried*n.Press, Y: s.Entropy + carried*n.Entropy, Z: s.Ye + carried*n.Leptons}
	}
	up, down := math.Exp(stencil), math.Exp(-stencil)
	byRho := r3.Sub(parcel(At(e, rho*up, temp, ye)), parcel(At(e, rho*down, temp, ye)))
	byTemp := r3.Sub(parcel(At(e, rho, temp*up, ye)), parcel(At(e, rho, temp*down, ye)))
	byYe := r3.Sub(parcel(At(e, rho, temp, ye*up)), parcel(At(e, rho, temp, ye*down)))

	below, above := parcel(*inner), parcel(*outer)
	normal := r3.Cross(byTemp, byYe) // Cramer's rule
	scale := 2 * stencil / r3.Dot(byRho, normal)
	if math.IsNaN(scale) || math.IsInf(scale, 0) { // beyond a table, where nothing changes
		return Buoyancy{}
	}
	ofEntropy, ofLeptons := scale*normal.Y*(above.Y-below.Y), scale*normal.Z*(above.Z-below.Z)
	return Buoyancy{ofEntropy + ofLeptons, math.Abs(ofEntropy) + math.Abs(ofLeptons)}
}
