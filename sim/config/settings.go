package config

import (
	"slices"

	"corebounce/physics/closure"
	"corebounce/physics/detector"
	"corebounce/physics/hydro"
	"corebounce/physics/rates"
	"corebounce/physics/star"
	"corebounce/physics/transport"
	"corebounce/sim/format/progenitor"
	"corebounce/sim/internal/engine"
	"corebounce/sim/internal/problems"
)

// settings is the table of every setting. Keys without a dot come first, keys under one heading stay together, and a
// setting that stands for others comes before them. Only a field of Controls can be live.
var settings = slices.Concat(
	runSettings, starSettings, gridSettings, processSettings, solverSettings, outputSettings, detectorSettings,
)

var runSettings = []Setting{
	label("preset", "the preset that supplies whatever is left out",
		func(c *Config) *string { return &c.Preset }),
	label("title", "one line about the run",
		func(c *Config) *string { return &c.Title }),
	optionalChoice("problem", problemNames(), "a test problem to solve in place of a star",
		func(c *Config) *string { return &c.Problem }),
	choice("resolution", resolutionNames, "sets the zones and energy groups, unless they are given too",
		func(c *Config) string { return c.Resolution }, (*Config).useResolution),
	file("progenitor", nil, "a presupernova star to use in place of the model star",
		func(c *Config) *string { return &c.Progenitor }),
	file("eos", eosNames, "the equation of state: built in, or a stellarcollapse.org table",
		func(c *Config) *string { return &c.EOS }),
	toggle("corrected_alpha", "bind Lattimer-Swesty's alphas by 30.887 MeV, not the published 28.3",
		func(c *Config) *bool { return &c.CorrectedAlpha }),
	toggle("burning", "keep the shells' own nuclei and burn them, until they reach nuclear equilibrium at 0.44 MeV",
		func(c *Config) *bool { return &c.Burning }),
	toggle("cooling", "once an explosion has ended accretion, follow the neutron star alone as it cools",
		func(c *Config) *bool { return &c.Cooling }),
	file("rates", nil, "a NuLib table to use in place of the built-in rates and groups",
		func(c *Config) *string { return &c.Rates }),
	enum("closure", closure.Choices(), "the Eddington factor: a formula in the flux factor, or from rays through the star",
		func(c *Config) *closure.Closure { return &c.Controls.Closure }).live(),
	number("courant", "", 0.05, 2, "a zone's time step, as a share of its limit; past 1 it can be unstable",
		func(c *Config) *float64 { return &c.Controls.Courant }).live(),
	number("heating_factor", "", 0, 10, "multiplies the net neutrino heating behind the shock; 1 is physical",
		func(c *Config) *float64 { return &c.Controls.HeatingFactor }).live(),
	number("mixing_length", "", 0, 3, "turbulence behind the shock: its mixing length in scale heights; 0 is none",
		func(c *Config) *float64 { return &c.Controls.MixingLength }).live(),
	toggle("core_convection", "convection inside the proto-neutron star, by mixing-length theory",
		func(c *Config) *bool { return &c.Controls.CoreConvection }).live(),
	interactions("the paper's neutrino rates, or today's: sets the six processes that are marked modern").live(),
	moment("until", "the end of the run, after bounce; t=... counts from the start",
		func(c *Config) *Moment { return &c.Until }),
	duration("time_limit", 1e-6, longestTime, "give up on a star that has not bounced by this time",
		func(c *Config) *float64 { return &c.TimeLimit }),
	number("explosion_km", "km", 200, 1e5,
		"end the run when the shock passes this radius with unbound matter behind it",
		func(c *Config) *float64 { return &c.ExplosionKm }),
}

func problemNames() (names []string) {
	for _, p := range problems.All() {
		names = append(names, p.Name)
	}
	return names
}

var starSettings = slices.Concat(
	[]Setting{
		enum("star.mapping", star.Mappings(), "what a star keeps when it is laid on the grid",
			func(c *Config) *star.Mapping { return &c.Star.Mapping }),
		enum("star.radii", progenitor.Placements(), "where in their zones a file's radii lie, if it does not say",
			func(c *Config) *progenitor.Placement { return &c.Star.Radii }),
		choice("star.model", modelNames, "sets the model star's parameters, unless they are given too",
			func(c *Config) string { return c.Star.Name }, (*Config).useModel),
		number("star.central_density", "g/cm3", 1e8, 1e11, "density at the centre",
			func(c *Config) *float64 { return &c.Star.Model.CentralDensity }),
		number("star.infall_speed", "cm/s", 0, 1e9, "the fastest infall",
			func(c *Config) *float64 { return &c.Star.Model.InfallSpeed }),
		number("star.infall_mass", "Msun", 0.1, 5, "enclosed mass at which the infall is fastest",
			func(c *Config) *float64 { return &c.Star.Model.InfallMass }),
		number("star.deficit", "", -0.1, 0.3, "share of the star's weight that its pressure fails to bear",
			func(c *Config) *float64 { return &c.Star.Model.Deficit }),
	},
	layerSettings("iron", func(c *Config) *star.Layer { return &c.Star.Model.Iron }),
	layerSettings("silicon", func(c *Config) *star.Layer { return &c.Star.Model.Silicon }),
	layerSettings("oxygen", func(c *Config) *star.Layer { return &c.Star.Model.Oxygen }),
)

func layerSettings(name string, layer func(*Config) *star.Layer) []Setting {
	key := "star." + name
	return []Setting{
		number(key+"_mass", "Msun", 0.001, 20, "mass of the "+name+" layer",
			func(c *Config) *float64 { return &layer(c).Mass }),
		number(key+"_entropy", "kB/baryon", 0.3, 20, "entropy at its base",
			func(c *Config) *float64 { return &layer(c).Entropy }),
		number(key+"_entropy_rise", "kB/baryon", 0, 50, "rise in entropy from its base to its top",
			func(c *Config) *float64 { return &layer(c).EntropyRise }),
		number(key+"_ye", "", 0.35, 0.52, "electron fraction at its base",
			func(c *Config) *float64 { return &layer(c).Ye }),
		number(key+"_ye_rise", "", -0.17, 0.17, "rise in electron fraction from its base to its top",
			func(c *Config) *float64 { return &layer(c).YeRise }),
	}
}

var gridSettings = []Setting{
	integer("grid.zones", 32, 4000, "number of radial zones",
		func(c *Config) *int { return &c.Grid.Zones }),
	number("grid.central_width_km", "km", 0.02, 5, "width of the zones in the core",
		func(c *Config) *float64 { return &c.Grid.CentralWidthKm }),
	number("grid.core_radius_km", "km", 0, 200, "the zones widen beyond this radius",
		func(c *Config) *float64 { return &c.Grid.CoreRadiusKm }),
	number("grid.outer_radius_km", "km", 1000, 1e5, "the grid ends here at the furthest",
		func(c *Config) *float64 { return &c.Grid.OuterRadiusKm }),
	number("grid.outer_density", "g/cm3", 1e3, 1e8, "it ends sooner where the star's density falls to this",
		func(c *Config) *float64 { return &c.Grid.OuterDensity }),
	integer("grid.cooling_zones", 30, 1000, "number of zones of the cooling neutron star",
		func(c *Config) *int { return &c.Grid.CoolingZones }),
	integer("transport.groups", 8, engine.MaxGroups, "number of neutrino energy groups",
		func(c *Config) *int { return &c.Transport.Groups }),
	number("transport.last_group_mev", "MeV", 100, 400, "energy at which the last group starts",
		func(c *Config) *float64 { return &c.Transport.LastGroupMeV }),
	number("transport.radius_km", "km", 100, 1e5, "neutrinos leave the grid here",
		func(c *Config) *float64 { return &c.Transport.RadiusKm }),
	number("transport.observer_km", "km", 50, 1e5, "light curves are taken here",
		func(c *Config) *float64 { return &c.Transport.ObserverKm }),
}

var processSettings = []Setting{
	process(rates.NucleonAbsorption, "absorption and emission by free nucleons"),
	process(rates.NucleusAbsorption, "electron capture on heavy nuclei, and its inverse"),
	process(rates.NucleonScattering, "elastic scattering on free nucleons"),
	process(rates.AlphaScattering, "coherent scattering on alpha particles"),
	process(rates.NucleusScattering, "coherent scattering on heavy nuclei"),
	process(rates.ElectronScattering, "inelastic scattering on electrons"),
	process(rates.Pairs, "electron-positron annihilation into heavy-lepton pairs"),
	process(rates.Bremsstrahlung, "nucleon bremsstrahlung of heavy-lepton pairs"),
	process(rates.WeakMagnetism, "weak magnetism and recoil of the nucleons"),
	process(rates.IonCorrelation, "correlation between nuclei, in scattering on them"),
	process(rates.FormFactor, "the nuclear form factor, in scattering on nuclei"),
	process(rates.ElectronPolarization, "screening by electrons, in scattering on nuclei"),
	process(rates.LangankeCapture, "modern: electron capture on every heavy nucleus, not only those with N < 40"),
	process(rates.MeanFields, "modern: the nucleons' potentials shift absorption, with inverse neutron decay"),
	process(rates.ManyBody, "modern: blocking and correlations suppress scattering on nucleons"),
	process(rates.StrangeQuarks, "modern: strange quarks weaken scattering on neutrons and strengthen it on protons"),
	process(rates.NucleonEnergyExchange, "modern: scattering on nucleons exchanges energy"),
	process(rates.HannestadRaffelt, "modern: Hannestad and Raffelt's bremsstrahlung, for any degeneracy"),
}

const (
	schemeKey        = "solver.scheme"
	stepLimitKey     = "solver.step_limit"
	followSurfaceKey = "solver.follow_surface"
	coolingStepKey   = "solver.cooling_step"
	pairMethodKey    = "solver.pair_method"
)

var solverSettings = []Setting{
	choice(schemeKey, schemeNames, "our fluxes and time stepping, or the paper's own with its phases",
		func(c *Config) string { return c.Controls.Scheme.String() }, (*Config).useScheme).live(),
	enum(stepLimitKey, []engine.StepLimit{engine.SignalLimit, engine.LightLimit},
		"the limit on a zone's step: the time in which its fastest wave crosses it, or light does",
		func(c *Config) *engine.StepLimit { return &c.Controls.StepLimit }).live(),
	enum("solver.scattering_method",
		[]engine.Scattering{engine.LimitedScattering, engine.SuppressedScattering, engine.ImplicitScattering},
		"inelastic scattering: slowed only where unstable, suppressed in dense matter as in the paper, or implicit",
		func(c *Config) *engine.Scattering { return &c.Controls.Scattering }).live(),
	enum(pairMethodKey, []engine.PairMethod{engine.EffectivePairs, engine.KernelPairs},
		"heavy-lepton pairs by an effective opacity, or by their kernels (built-in rates only)",
		func(c *Config) *engine.PairMethod { return &c.Controls.PairMethod }).live(),
	enum("solver.reconstruction", []hydro.Reconstruction{hydro.PPM, hydro.TVD}, "how the matter varies within a zone",
		func(c *Config) *hydro.Reconstruction { return &c.Controls.Reconstruction }).live(),
	enum("solver.riemann", []hydro.Riemann{hydro.HLLC, hydro.HLLE}, "the matter's Riemann solver",
		func(c *Config) *hydro.Riemann { return &c.Controls.Riemann }).live(),
	enum("solver.coupling",
		[]transport.Coupling{transport.ExplicitCoupling, transport.ImplicitCoupling, transport.NoCoupling},
		"how Doppler shift and redshift move neutrinos between groups",
		func(c *Config) *transport.Coupling { return &c.Controls.Coupling }).live(),
	toggle("solver.freeze_matter", "hold the matter and the metric still while the neutrinos go on",
		func(c *Config) *bool { return &c.Controls.FreezeMatter }).live(),
	toggle("solver.vector_kernels", "use vector instructions where the processor has them",
		func(c *Config) *bool { return &c.Controls.VectorKernels }).live(),
	integer("solver.step_levels", 0, 6, "wide zones take steps up to 2^levels times the finest; 0: one step for all",
		func(c *Config) *int { return &c.Controls.StepLevels }).live(),
	number("solver.rate_tolerance", "", 0, 0.05, "refresh a zone's rates when it has changed by this fraction",
		func(c *Config) *float64 { return &c.Controls.RateTolerance }).live(),
	integer("solver.scattering_interval", 1, 16, "steps between evaluations of inelastic scattering",
		func(c *Config) *int { return &c.Controls.ScatteringInterval }).live(),
	number(coolingStepKey, "", 0.01, 4, "multiplies the steps of the cooling; 0.5 halves them",
		func(c *Config) *float64 { return &c.Controls.CoolingStep }).live(),
	switched("solver.retries", "take a failed step again, shorter; without this the first failure ends the run",
		func(c *Config) bool { return !c.Controls.NoRetries }, func(c *Config, on bool) { c.Controls.NoRetries = !on }).live(),
	toggle("solver.late_species", "evolve electron neutrinos alone until the centre reaches 1e12 g/cm3",
		func(c *Config) *bool { return &c.Controls.LateSpecies }).live(),
	toggle(followSurfaceKey, "move zones to the core's surface once it is too steep for them, and let a shock leave the grid",
		func(c *Config) *bool { return &c.Controls.FollowSurface }).live(),
	toggle("solver.coarse_start", "merge the central zones early in the collapse",
		func(c *Config) *bool { return &c.Controls.CoarseStart }),
}

var outputSettings = []Setting{
	duration("output.sample_interval", 1e-12, 1, "time between rows of timeseries.csv",
		func(c *Config) *float64 { return &c.Output.SampleInterval }),
	duration("output.bounce_interval", 5e-6, 1, "the same around bounce, and as a black hole forms",
		func(c *Config) *float64 { return &c.Output.BounceInterval }),
	duration("output.profile_interval", 1e-12, longestTime, "time between profiles and spectra",
		func(c *Config) *float64 { return &c.Output.ProfileInterval }),
	integer("output.frame_every", 1, 1e5, "rows between the frames stored for view, plot and export",
		func(c *Config) *int { return &c.Output.FrameEvery }),
}

var detectorSettings = []Setting{
	choice("detector.name", detectorNames(), "sets the efficiency; and the liquid, mass and threshold, unless they are given too",
		func(c *Config) string { return c.Observation.Name }, (*Config).useDetector),
	enum("detector.liquid", detector.Liquids(), "what the detector holds",
		func(c *Config) *detector.Liquid { return &c.Observation.Liquid }),
	number("detector.mass_kt", "kt", 0.001, 1e5, "mass of the liquid",
		func(c *Config) *float64 { return &c.Observation.MassKt }),
	number("detector.threshold_mev", "MeV", 0, 100, "the least total energy of a positron that is seen",
		func(c *Config) *float64 { return &c.Observation.ThresholdMeV }),
	number("detector.distance_kpc", "kpc", 0.01, 1e5, "distance from the star to Earth",
		func(c *Config) *float64 { return &c.Observation.DistanceKpc }),
	enum("detector.ordering", detector.Orderings(), "mass ordering for adiabatic flavour conversion; none: no oscillation",
		func(c *Config) *detector.Ordering { return &c.Observation.Ordering }),
}
