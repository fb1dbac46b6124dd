// Package presets holds the built-in scenarios, each a commented config file.
package presets

import (
	"cmp"
	"embed"
	"fmt"
	"slices"
	"strings"

	"corebounce/internal/suggest"
	"corebounce/sim/config"
)

// Default is the preset that is run when none is named.
const Default = "s15"

const suffix = ".toml"

//go:embed *.toml
var files embed.FS

// Names returns the presets: the stars, then the test problems.
func Names() []string {
	entries, _ := files.ReadDir(".") // embedded, so it cannot fail
	var stars, problems []string
	for _, entry := range entries {
		name := strings.TrimSuffix(entry.Name(), suffix)
		if cfg, _ := Load(name); cfg.Problem == "" {
			stars = append(stars, name)
		} else {
			problems = append(problems, name)
		}
	}
	return slices.Concat(stars, problems)
}

// Text returns a preset's config file.
func Text(name string) (string, error) {
	text, err := files.ReadFile(strings.ToLower(name) + suffix)
	if err != nil {
		return "", suggest.Unknown("preset", name, Names())
	}
	return string(text), nil
}

// Load returns the configuration of a preset. Its Title describes it.
func Load(name string) (config.Config, error) {
	cfg := config.Default()
	text, err := Text(name)
	if err != nil {
		return cfg, err
	}
	layer, err := config.Parse(name+suffix, text)
	if err == nil {
		err = cfg.Apply(layer)
	}
	return cfg, err
}

// Resolve lays layers, in order, over a preset. If name is empty that is the last preset that a layer names, or else
// Default.
func Resolve(name string, layers ...config.Layer) (config.Config, error) {
	named := ""
	for _, layer := range layers {
		if a, ok := layer.Preset(); ok && a.Value != "" {
			if _, err := Text(a.Value); err != nil {
				return config.Config{}, fmt.Errorf("%s: %w", a.Origin, err)
			}
			named = a.Value
		}
	}
	cfg, err := Load(cmp.Or(name, named, Default))
	base := cfg.Preset
	for _, layer := range layers {
		if err == nil {
			err = cfg.Apply(layer)
		}
	}
	cfg.Preset = base
	return cfg, err
}
