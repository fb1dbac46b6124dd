package config

import (
	"slices"

	"corebounce/physics/detector"
	"corebounce/physics/eos"
	"corebounce/physics/star"
	"corebounce/sim/internal/engine"
)

// Some settings stand for several others, which can then be set one by one.

var resolutionNames = []string{"live", "fine", "paper"}

var resolutions = map[string]struct {
	zones                        int
	centralWidthKm, coreRadiusKm float64
	groups                       int
	lastGroupMeV                 float64
}{
	"live":  {200, 0.6, 12, 12, 250},
	"fine":  {400, 0.3, 12, 18, 250},
	"paper": {650, 0.2, 20, 18, 250},
}

func (c *Config) useResolution(name string) {
	r := resolutions[name]
	c.Resolution = name
	c.Grid.Zones, c.Grid.CentralWidthKm, c.Grid.CoreRadiusKm = r.zones, r.centralWidthKm, r.coreRadiusKm
	c.Transport.Groups, c.Transport.LastGroupMeV = r.groups, r.lastGroupMeV
}

var schemeNames = []string{engine.BalancedScheme: "balanced", engine.PaperScheme: "paper"}

// useScheme also gives the paper's scheme its own steps in place of our default ones.
func (c *Config) useScheme(name string) {
	s := &c.Controls
	if s.Scheme = engine.Scheme(slices.Index(schemeNames, name)); s.Scheme != engine.PaperScheme {
		return
	}
	if s.StepLimit == engine.SignalLimit && s.Courant == engine.SignalCourant {
		s.Courant = engine.LightCourant
	}
	s.StepLimit = engine.LightLimit
}

var modelNames = []string{"s10", "s15", "s20", "s40"}

var models = map[string]func() star.Model{
	"s10": star.Model10, "s15": star.Model15, "s20": star.Model20, "s40": star.Model40,
}

func (c *Config) useModel(name string) { c.Star.Name, c.Star.Model = name, models[name]() }

func detectorNames() (names []string) {
	for _, d := range detector.All() {
		names = append(names, d.Name)
	}
	return names
}

func (c *Config) useDetector(name string) {
	c.Observation.Detector = detector.All()[slices.Index(detectorNames(), name)]
}

var eosNames = []string{"ls180", "ls220", "ls375", "sfho", "dd2"}

var eosModels = map[string]eos.Model{
	"ls180": eos.LattimerSwesty{K: 180}, "ls220": eos.LattimerSwesty{K: 220}, "ls375": eos.LattimerSwesty{K: 375},
	"sfho": eos.SFHo, "dd2": eos.DD2,
}

// BuiltInEOS reports whether EOS names a built-in equation of state rather than a file.
func (c Config) BuiltInEOS() bool { return eosModels[c.EOS] != nil }

// EOSModel returns the built-in equation of state that EOS names, or nil if it names a file.
func (c Config) EOSModel() eos.Model {
	if model := c.LattimerSwesty(); model.K != 0 {
		return model
	}
	return eosModels[c.EOS]
}

// LattimerSwesty returns the variant of that family that EOS names. Its K is zero if EOS names anything else.
func (c Config) LattimerSwesty() eos.LattimerSwesty {
	model, _ := eosModels[c.EOS].(eos.LattimerSwesty)
	model.CorrectedAlpha = c.CorrectedAlpha
	return model
}
