// Package presets holds the built-in scenarios, each a commented config file.
package presets

import "corebounce/sim/config"

// Default is the preset that is run when none is named.
const Default = "s15"

// Names returns the presets: the stars, then the test problems.
func Names() []string { return nil }

// Load returns the configuration of a preset. Its Title describes it.
func Load(string) (config.Config, error) { return config.Config{}, nil }
