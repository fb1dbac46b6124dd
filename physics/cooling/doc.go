// Package cooling follows a hot neutron star for many seconds, in steps that are set by its cooling and not by light or
// sound. The star is in hydrostatic balance, in general relativity, on zones of fixed baryon mass. Its neutrinos obey the
// two moment equations of package transport on the same groups, less the terms in the matter's inertia and their own.
//
// # Symbols
//
//	n, h       a group's occupation number, and its first angular moment, in the frame of the matter
//	χ, f       the Eddington factor K/J, and the flux factor h/n
//	J, K       the energy density and radial pressure of all the neutrinos
//	V          a zone's proper volume
//	r, m       the radius of its outer face, and the gravitational mass inside that
//	α, X       the lapse and the radial metric (package metric); R = r/α
//
// A lane is one group of one species. Units are cgs and MeV, and time is that of a distant clock.
//
// # One step
//
// The unknowns of a zone are n in each lane, T, Ye, r, m and ρ. They all belong to one implicit system, which couples each
// zone to its two neighbours:
//
//	structure.go    the equations of r, m and ρ: volume, mass and hydrostatic balance
//	flux.go         what crosses each face, and the shift between groups
//	collisions.go   absorption, emission, scattering between groups, and pairs
//	convection.go   the heat and the leptons that eddies carry
//	equations.go    the sums of these: the equations of n, T and Ye
//	newton.go       their solution
//	step.go         the backward differences in time, and the length of a step
//
// What changes slowly and couples weakly is held through a step, at a state extrapolated to its end: the lapse, the
// distances, the slopes of the spectra, the kernels and the eddies. After the step come the Eddington factors (closure.go), the eddies'
// speed, and the test for collapse (stability.go). Work that is done zone by zone is shared among threads (team.go).
package cooling
