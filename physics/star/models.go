package star

// Model10 returns a model of a star of about 10 M☉, a small core with little above it. It is fitted to the structure of
// s11.5 (Sukhbold et al. 2016).
func Model10() Model {
	return Model{
		CentralDensity: 1.579e10, Deficit: 0.02333, InfallSpeed: 9.7e7, InfallMass: 1.372,
		Iron:    Layer{Mass: 1.279, Entropy: 0.6962, EntropyRise: 1.643, Ye: 0.4313, YeRise: 0.0428},
		Silicon: Layer{Mass: 0.076, Entropy: 2.604, EntropyRise: 0.2254, Ye: 0.498},
		Oxygen:  Layer{Mass: 0.2, Entropy: 3.989, EntropyRise: 0.2386, Ye: 0.5},
	}
}

// Model15 returns a model of a 15 M☉ star, fitted to the structure of s15s7b2 (Woosley & Weaver 1995).
func Model15() Model {
	return Model{
		CentralDensity: 9.348e9, Deficit: 0.03308, InfallSpeed: 9.238e7, InfallMass: 1.364,
		Iron:    Layer{Mass: 1.287, Entropy: 0.7637, EntropyRise: 1.579, Ye: 0.4206, YeRise: 0.0508},
		Silicon: Layer{Mass: 0.143, Entropy: 2.894, Ye: 0.498},
		Oxygen:  Layer{Mass: 0.4, Entropy: 4.471, Ye: 0.5},
	}
}

// Model20 returns a model of a star of about 20 M☉. Its parameters lie halfway between those of Model15 and Model40.
func Model20() Model {
	return Model{
		CentralDensity: 4.49e9, Deficit: 0.0382, InfallSpeed: 9.35e7, InfallMass: 1.59,
		Iron:    Layer{Mass: 1.54, Entropy: 0.928, EntropyRise: 2.28, Ye: 0.434, YeRise: 0.0454},
		Silicon: Layer{Mass: 0.335, Entropy: 3.16, EntropyRise: 0.281, Ye: 0.498},
		Oxygen:  Layer{Mass: 0.8, Entropy: 4.39, EntropyRise: 0.871, Ye: 0.5},
	}
}

// Model40 returns a model of a 40 M☉ star, compact enough to make a black hole. It is fitted to the structure of a
// reconstruction of s40 (Woosley & Heger 2007).
func Model40() Model {
	return Model{
		CentralDensity: 2.157e9, Deficit: 0.04335, InfallSpeed: 9.457e7, InfallMass: 1.824,
		Iron:    Layer{Mass: 1.803, Entropy: 1.093, EntropyRise: 2.989, Ye: 0.4476, YeRise: 0.04},
		Silicon: Layer{Mass: 0.527, Entropy: 3.435, EntropyRise: 0.562, Ye: 0.498},
		Oxygen:  Layer{Mass: 1.2, Entropy: 4.315, EntropyRise: 1.742, Ye: 0.5},
	}
}
