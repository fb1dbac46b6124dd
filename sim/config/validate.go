package config

import (
	"cmp"
	"errors"
	"fmt"
	"slices"

	"corebounce/sim/internal/engine"
)

// mostSamples bounds the time series, which is held in memory at about 1 kB a sample.
const mostSamples = 100_000

// Validate reports settings that are each in range but do not fit together.
func (c Config) Validate() error {
	validate := c.validateStar
	if c.Problem != "" {
		validate = c.validateProblem
	}
	if err := validate(); err != nil {
		return err
	}
	samples := c.Until.Seconds / c.Output.SampleInterval
	if c.Cooling && c.Problem == "" { // the rows after bounce thin out, to no more than a second would have
		samples = (min(c.Until.Seconds, 1) + c.TimeLimit) / c.Output.SampleInterval
	} else if !c.Until.FromStart {
		samples += c.TimeLimit / c.Output.SampleInterval
	}
	if samples > mostSamples {
		return fmt.Errorf("output.sample_interval: the run could take %.0f samples, and the limit is %d", samples,
			mostSamples)
	}
	return nil
}

func (c Config) validateStar() error {
	if c.Transport.ObserverKm > c.Transport.RadiusKm {
		return fmt.Errorf("transport.observer_km (%g) lies outside transport.radius_km (%g)",
			c.Transport.ObserverKm, c.Transport.RadiusKm)
	}
	if core := c.Grid.CoreRadiusKm / c.Grid.CentralWidthKm; core > 0.9*float64(c.Grid.Zones) {
		return fmt.Errorf("grid.zones: the core alone takes %.0f of the %d zones; add zones, raise "+
			"grid.central_width_km or lower grid.core_radius_km", core, c.Grid.Zones)
	}
	if err := cmp.Or(c.validatePairs(), c.validateInteractions()); err != nil {
		return err
	}
	if c.Progenitor == "" {
		return c.Star.Model.Validate()
	}
	return nil
}

// validatePairs refuses pair kernels with a table of rates, from the start or later: the solver would go on without.
func (c Config) validatePairs() error {
	kernels := c.Controls.PairMethod == engine.KernelPairs || slices.ContainsFunc(c.Changes, func(change Change) bool {
		return change.Key == pairMethodKey && change.Value == engine.KernelPairs.String()
	})
	if kernels && c.Rates != "" {
		return fmt.Errorf("%s: %s need the built-in rates, as none are read from %s", pairMethodKey,
			engine.KernelPairs, c.Rates)
	}
	return nil
}

func (c Config) validateProblem() error {
	if c.Progenitor != "" || c.Rates != "" || !c.BuiltInEOS() {
		return errors.New("a test problem has its own matter and opacities, and takes no star or table from a file")
	}
	moments := []Moment{c.Until}
	for _, change := range c.Changes {
		moments = append(moments, change.At)
	}
	for _, m := range moments {
		if !m.FromStart {
			return fmt.Errorf("%s counts from bounce, which a test problem lacks: write t=%[1]s", m)
		}
	}
	return nil
}
