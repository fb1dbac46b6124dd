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

// Overweight returns by how much ln ρ of the outer matter exceeds that of the inner, when both are brought to one pressure
// with their entropy and lepton fraction Yl, neutrinos included:
//
//	(∂ ln ρ/∂s) Δs + (∂ ln ρ/∂Yl) ΔYl
//
// Where it is positive the layers overturn (Ledoux's criterion). It also returns the pressure between them.
func Overweight(e eos.EOS, inner, outer *eos.State) (excess, press float64) {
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
	change := r3.Vec{Y: above.Y - below.Y, Z: above.Z - below.Z}
	normal := r3.Cross(byTemp, byYe) // Cramer's rule
	return 2 * stencil * r3.Dot(change, normal) / r3.Dot(byRho, normal), math.Sqrt(below.X * above.X)
}
