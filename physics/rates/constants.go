package rates

import (
	"math"

	"corebounce/physics/units"
)

// Constants of the weak interaction, as in Burrows, Reddy & Thompson 2006.
const (
	sigma0         = 1.761e-44   // reference cross-section σ₀, cm²
	axialCoupling  = 1.254       // g_A
	weinberg       = 0.23        // s² = sin²θ_W
	massDifference = 1.293332    // Q = m_n − m_p, MeV
	fermiCoupling  = 1.16637e-11 // G, 1/MeV²
)

// strangeCoupling is g_s, the strange quarks' part of the nucleon's axial coupling. Measurements give 0 to −0.1.
const strangeCoupling = -0.1

const (
	axial2 = axialCoupling * axialCoupling
	hbarC  = units.HbarC * units.Fermi // MeV cm

	// captureStrength is the squared matrix element of absorption on a free nucleon, in units of σ₀.
	captureStrength = (1 + 3*axial2) / 4

	// sigmaPerMeV2 is σ₀/m_e² in cm²/MeV².
	sigmaPerMeV2 = sigma0 / (units.ElectronMass * units.ElectronMass)
	// phaseCell is (2πħc)³ in MeV³ cm³.
	phaseCell = 8 * math.Pi * math.Pi * math.Pi * hbarC * hbarC * hbarC
	// kernelScale is G²(ħc)²c/π in cm³/(s MeV²).
	kernelScale = fermiCoupling * fermiCoupling * hbarC * hbarC * units.C / math.Pi
)

// Squared couplings of neutrinos to electrons.
const (
	strongCoupling = (1 + 2*weinberg) * (1 + 2*weinberg)                // g₁ of ν_e, g₂ of ν̄_e
	weakCoupling   = 4 * weinberg * weinberg                            // g₂ of ν_e, g₁ of ν̄_e
	heavyCoupling  = ((1-2*weinberg)*(1-2*weinberg) + weakCoupling) / 2 // g₁ and g₂ of ν_x
)
