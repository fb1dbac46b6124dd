// Package config holds the settings of a run, and reads and writes them as TOML.
package config

import "corebounce/physics/rates"

// Config is every setting of a run. Copies are independent.
type Config struct {
	Preset  string // the name of the preset that it started from
	Title   string // one line about the scenario
	Problem string // the name of a test problem; empty for a star
	Rates   string // a NuLib file; empty for the built-in rates
}

// Setting describes one key.
type Setting struct {
	Key, Unit, Meaning string
	Choices            []string        // the valid values, if they can be listed
	Min, Max           float64         // the range of a number
	Live               bool            // it can change in the middle of a run
	Process            rates.Processes // the neutrino process that it switches (true or false), if any
}

// Settings returns every setting, in the order of a config file.
func Settings() []Setting { return nil }

// Lookup finds a setting by its key, such as "closure", "courant" or "processes.pairs".
func Lookup(string) (Setting, error) { return Setting{}, nil }

// Get returns the value of a setting as Set takes it, or "" for an unknown key.
func (c Config) Get(string) string { return "" }

// Set changes a setting.
func (c *Config) Set(_, _ string) error { return nil }

// Courant returns the Courant factor.
func (c Config) Courant() float64 { return 0 }

// Processes returns the neutrino processes that are switched on.
func (c Config) Processes() rates.Processes { return 0 }
