// Package star describes the star that a run starts from.
package star

// Shell is the matter in one spherical shell.
type Shell struct {
	Rho  float64 // rest-mass density, g/cm³
	Temp float64 // MeV
	Ye   float64
	Vel  float64 // radial velocity at the shell's middle, cm/s
}
