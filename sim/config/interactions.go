package config

import (
	"fmt"
	"strings"

	"corebounce/physics/rates"
)

const (
	interactionsKey     = "interactions"
	classicInteractions = "classic"
	modernInteractions  = "modern"
	// mixedInteractions is the value while only some of the modern rates are on. Read back, it changes none of them.
	mixedInteractions = "mixed"
)

// interactions is the setting that stands for the switches of all the modern rates. It has no field of its own.
func interactions(meaning string) Setting {
	s := choice(interactionsKey, []string{classicInteractions, modernInteractions}, meaning,
		func(c *Config) string {
			switch c.Controls.Processes & rates.ModernRates {
			case 0:
				return classicInteractions
			case rates.ModernRates:
				return modernInteractions
			default:
				return mixedInteractions
			}
		},
		func(c *Config, name string) {
			if c.Controls.Processes &^= rates.ModernRates; name == modernInteractions {
				c.Controls.Processes |= rates.ModernRates
			}
		})
	choose := s.set
	s.set = func(c *Config, value string) error {
		if strings.EqualFold(value, mixedInteractions) {
			return nil
		}
		return choose(c, value)
	}
	return s
}

// validateInteractions refuses a modern rate with a table of rates, from the start or later.
func (c Config) validateInteractions() error {
	if c.Rates == "" {
		return nil
	}
	refuse := func(what string) error {
		return fmt.Errorf("%s needs the built-in rates: %s holds finished opacities, in which no process can be "+
			"replaced. Leave out one of the two", what, c.Rates)
	}
	if c.Get(interactionsKey) == modernInteractions {
		return refuse(interactionsKey + " = " + modernInteractions)
	}
	for p := range (c.Processes() & rates.ModernRates).All() {
		return refuse("processes." + p.String())
	}
	for _, change := range c.Changes {
		if _ = c.Set(change.Key, change.Value); c.Processes()&rates.ModernRates != 0 { // a Change has been checked
			return refuse(change.String())
		}
	}
	return nil
}
