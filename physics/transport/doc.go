// Package transport evolves the neutrinos: the two-moment (M1) equations of O'Connor 2015, §2.2 to §2.6, for each
// species and each group of fluid-frame energy ε.
//
// # Variables
//
// E, F and P are a group's energy density, flux and radial pressure as an observer at rest measures them, and J, H and
// K the same in the fluid frame. All are orthonormal components (the paper's F_r/X and P_rr/X²), summed over solid angle
// and over the group's width, and for ν_x over its four species. The frames differ by a boost, and two combinations
// are simple in both:
//
//	U = E − vF = J + vH        V = F − vE = H + vK        K = χ(H/J) J  (the closure)
//
// The number of neutrinos in a coordinate volume is XWU/ε.
//
// # Equations
//
// With P⊥ = (E − P)/2, ψ = ln(αX), and a prime for ∂/∂r,
//
//	∂E/∂t     + r⁻² (r² (α/X) F)'        = gravity + shift in ε + collisions
//	∂F/∂t     + r⁻² (r² (α/X) P)'        = geometry + gravity + shift in ε + collisions
//	∂(XWU)/∂t + r⁻² (r² α W (H + vJ))'   =           shift in ε + collisions
//
// The third follows from the first two. We solve all three, which is what conserves both energy and number: after the
// spatial fluxes, the energy that a group has in excess of its number times ε is what the Doppler shift and the
// redshift have given it, and neutrinos move to the next group to match. The paper finds the same shift from
// derivatives of v and of the metric (its R and O terms).
//
// # One step
//
//	predict.go      values on each zone's faces at half time
//	flux.go         what crosses each face, from free streaming to diffusion
//	advect.go       the fluxes and gravity applied to each zone
//	shift.go        coupling between groups
//	collide.go      absorption, emission and elastic scattering, implicit in the field and in T and Ye
//	inelastic.go    scattering on electrons
//
// and, as options, implicit.go (that scattering, implicitly), pairs.go (ν_x pairs by their full kernels), mix.go
// (turbulent mixing) and paper.go (the paper's own fluxes and coupling).
//
// Each loop over groups is a kernel in plain Go, from which the vector version is generated.
//
// Here c = 1: time is in cm, and E, F and P are in g/cm³. Particle energies are in MeV.
package transport

//go:generate go run -C ../../tools/vectorise . ../../physics/transport
