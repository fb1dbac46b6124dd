// Package transport evolves the neutrinos: the two-moment (M1) equations of O'Connor 2015, §2.2 to §2.6, for each
// species and each group of fluid-frame energy ε. The equations are the paper's. The way of solving them, through the
// two variables U and V, is ours, and is derived below.
//
// # Symbols
//
// Each has this one meaning throughout the package, in comments and in code.
//
//	E, F, P    a group's energy density, flux and radial pressure, for an observer at rest
//	PPerp      the pressure across the radius, P⊥ = (E − P)/2
//	J, H, K    the same three moments in the frame of the fluid
//	f, chi     the flux factor H/J, and the Eddington factor χ = K/J, which the closure gives from f
//	U, V       E − vF and F − vE
//	N          the group's number of neutrinos times ε, in the units of U
//	B          J in equilibrium with the matter
//	v, W       the fluid's velocity and Lorentz factor
//	α, X, φ    the lapse, the radial metric and ln α (package metric)
//	dt, tau    the length of a step, and the proper time τ = α dt/W that passes in the fluid
//
// Moments are orthonormal components (the paper's F_r/X and P_rr/X²), summed over solid angle and over the group's width,
// and for ν_x over its four species. A prime is ∂/∂r and a dot ∂/∂t. Here c = 1: time is in cm, and moments are in
// g/cm³. Particle energies are in MeV.
//
// # The equations
//
//	Ė + r⁻² (r² (α/X) F)′ =            gravity + shift in ε + collisions
//	Ḟ + r⁻² (r² (α/X) P)′ = geometry + gravity + shift in ε + collisions
//
// Their left sides are simple for an observer at rest. The closure, the groups and the collisions are simple in the
// fluid. So every step has to go back and forth between the two frames.
//
// # The U and V scheme
//
// 1. The frames differ by a boost:
//
//	J = W² (E − 2vF + v²P)        H = W² ((1 + v²)F − v(E + P))        K = W² (P − 2vF + v²E)
//
// Each of these holds P, which is not known until the closure has been applied to J and H. But in J + vH and in H + vK
// the terms in P cancel, and a factor 1 − v² removes W²:
//
//	U = E − vF = J + vH        V = F − vE = H + vK
//
// So U and V follow from E and F alone, and give them back as E = W²(U + vV) and F = W²(V + vU). With K = χJ they are two
// linear equations for J and H. We take χ from the last step, which is enough, because it enters only with a factor v.
//
// 2. U counts neutrinos. One that has the energy ε₀ and the direction cosine μ at rest has ε = Wε₀(1 − vμ) in the fluid.
// Summed over a unit volume, ε₀ gives E and ε₀μ gives F. Hence E − vF is the sum of ε/W, and as all of a group have the
// same ε, there are WU/ε of them in that volume, or XWU/ε in a unit of coordinate volume. Their flux is found likewise,
// and neither gravity nor motion makes or destroys any:
//
//	∂(XWU)/∂t + r⁻² (r² αW (H + vJ))′ = shift in ε + collisions
//
// 3. Take a step of all three equations without the shift and the collisions. The first two give E and F, and so U. The
// third gives N, the value that U would have if each neutrino still had its old ε. They differ because neutrinos that are
// compressed, or fall, or meet faster matter, gain energy in the fluid's frame, and U − N is that gain. The paper finds it
// from derivatives of v and of the metric (its R and O terms). Found as a difference, it is exactly the energy that the
// fluxes have delivered, so the scheme conserves both energy and number.
//
// 4. A group's ε is fixed, so a gain is realised by moving neutrinos: δ of them that go to the next group take up δ times
// the difference in ε. V moves with them. Afterwards U = N in every group again.
//
// 5. Collisions give the neutrinos the energy G₀ = κ_a(B − J) and the momentum G₁ = −κH in a unit of proper time. At
// rest that is Ė = αW(G₀ + vG₁) and Ḟ = αW(G₁ + vG₀). In E − vF and F − vE the mixed terms cancel once more:
//
//	ΔU = τG₀        ΔV = τG₁
//
// With G₀ and G₁ taken at the end of the step, these are still two linear equations for J and H. Each group is solved on
// its own, however opaque the matter, with no iteration.
//
// # One step
//
//	predict.go      values on each zone's faces at half time
//	flux.go         what crosses each face, from free streaming to diffusion
//	advance.go      the rest of the step, in this order:
//	  advect.go       the fluxes applied (3), with sources.go for geometry and gravity, and repair.go for what overshoots
//	  shift.go        coupling between groups (4)
//	  collide.go      absorption, emission and elastic scattering (5), implicit in T and Ye too (equilibrium.go)
//	inelastic.go    scattering that changes ε, as a source for collide.go
//
// and, as options, implicit.go (that scattering, implicitly), pairs.go (ν_x pairs by their full kernels), mix.go
// (turbulent mixing), rays.go (χ from the Boltzmann equation) and paper.go (the paper's own fluxes and coupling).
//
// Each loop over groups is written in plain Go, from which its vector version is generated (loops.go).
package transport

//go:generate go run -C ../../tools/vectorise . ../../physics/transport
