package rates

import (
	"iter"
	"strings"
)

// All yields the members of p one at a time, in the order of their declaration.
func (p Processes) All() iter.Seq[Processes] {
	return func(yield func(Processes) bool) {
		for q := NucleonAbsorption; q&(AllProcesses|ModernRates) != 0; q <<= 1 {
			if p.Has(q) && !yield(q) {
				return
			}
		}
	}
}

// String returns the name of a process as a configuration key, the names of several joined by "+", or "none".
func (p Processes) String() string {
	known := [...]string{
		"nucleon_absorption", "nucleus_absorption", "nucleon_scattering", "alpha_scattering", "nucleus_scattering",
		"electron_scattering", "pairs", "bremsstrahlung",
		"weak_magnetism", "ion_correlation", "form_factor", "electron_polarization",
		"langanke_capture", "mean_fields", "many_body", "strange_quarks", "nucleon_energy_exchange", "hannestad_raffelt",
	}
	var names []string
	for bit, name := range known {
		if p.Has(1 << bit) {
			names = append(names, name)
		}
	}
	if names == nil {
		return "none"
	}
	return strings.Join(names, "+")
}
