package star

// Model10 returns a model of a star of about 10 M☉: a small core with little above it.
func Model10() Model {
	return Model{
		CentralDensity: 1.6e10, InfallSpeed: 6e7, InfallMass: 1.1, Deficit: 0.01,
		Iron:    Layer{Mass: 1.25, Entropy: 0.55, EntropyRise: 1.2, Ye: 0.43, YeRise: 0.04},
		Silicon: Layer{Mass: 0.1, Entropy: 2.5, EntropyRise: 1, Ye: 0.498},
		Oxygen:  Layer{Mass: 0.2, Entropy: 4.5, EntropyRise: 2, Ye: 0.5},
	}
}

// Model15 returns a model of a 15 M☉ star.
func Model15() Model {
	return Model{
		CentralDensity: 9.3e9, InfallSpeed: 7e7, InfallMass: 1.1, Deficit: 0.01,
		Iron:    Layer{Mass: 1.28, Entropy: 0.7, EntropyRise: 1.2, Ye: 0.422, YeRise: 0.05},
		Silicon: Layer{Mass: 0.15, Entropy: 2.6, EntropyRise: 0.6, Ye: 0.498},
		Oxygen:  Layer{Mass: 1, Entropy: 4.8, EntropyRise: 1, Ye: 0.5},
	}
}

// Model20 returns a model of a star of about 20 M☉, between Model15 and Model40 in compactness.
func Model20() Model {
	return Model{
		CentralDensity: 5e9, InfallSpeed: 8e7, InfallMass: 1.3, Deficit: 0.01,
		Iron:    Layer{Mass: 1.5, Entropy: 0.95, EntropyRise: 1.6, Ye: 0.435, YeRise: 0.04},
		Silicon: Layer{Mass: 0.3, Entropy: 3.4, EntropyRise: 0.6, Ye: 0.498},
		Oxygen:  Layer{Mass: 1.5, Entropy: 5.2, EntropyRise: 1, Ye: 0.5},
	}
}

// Model40 returns a model of a 40 M☉ star, compact enough to make a black hole.
func Model40() Model {
	return Model{
		CentralDensity: 2.2e9, InfallSpeed: 9e7, InfallMass: 1.6, Deficit: 0.01,
		Iron:    Layer{Mass: 1.8, Entropy: 1.2, EntropyRise: 2, Ye: 0.447, YeRise: 0.04},
		Silicon: Layer{Mass: 0.5, Entropy: 4.2, EntropyRise: 0.6, Ye: 0.498},
		Oxygen:  Layer{Mass: 2, Entropy: 5.8, EntropyRise: 1, Ye: 0.5},
	}
}
