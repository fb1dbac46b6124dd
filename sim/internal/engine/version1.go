package engine

import (
	"fmt"
	"slices"
	"strings"
)

// Version 1 of the state had no names. It is a sequence of float64 in the order of the lists below, which must never
// change: the numbers, the arrays of the matter, and then for each zone with neutrinos its lanes and its own numbers. An
// empty name is a place that was not used.
var (
	version1Numbers = slices.Concat(
		named("clock.", "time bounce steps step species coarsening lapse_rate caution limiting_zone"),
		named("totals.", "initial_energy initial_leptons added_energy added_leptons redshifted"),
		named("clock.border_", "0 1 2 3 4 5 6 7"),
		named("totals.escaped_", "energy_nue number_nue energy_anue number_anue energy_nux number_nux"),
		named("repairs.retried_step.", "count time zone radius"),
		named("repairs.density_clamp.", "count time zone radius"),
		named("repairs.temperature_clamp.", "count time zone radius"),
		named("repairs.ye_clamp.", "count time zone radius"),
		named("repairs.radiation_floor.", "count time zone radius"),
		named("repairs.flux_clamp.", "count time zone radius"),
	)
	// Each of these arrays has a value for every zone, and this many more.
	version1Matter = []struct {
		names []string
		extra int
	}{
		{named("metric.matter_", "energy momentum stress"), 0},
		{named("metric.neutrino_", "energy momentum stress"), 0},
		{named("metric.", "mass outflow face_X face_lapse"), 1},
		{named("metric.", "X lapse pull stretch"), 0},
		{named("fluid.", "D DYe turbulence temp sound"), 0},
		{named("fluid.", "face_vel"), 1},
		{named("fluid.", "force weight"), 0},
		{named("fluid.", "rho vel press eps ye drop"), 4},
	}
	version1Lanes = named("field.", "E F F_over_E P_over_E J occupation flux_factor chi source_E source_F inertia "+
		"absorption elastic inelastic opacity boltzmann scatter_J scatter_H")
	version1ZoneNumbers = slices.Concat(
		named("field.", "frame_vel frame_volume total_energy beta eta"), make([]string, 3),
		named("notes.", "opacity_rho opacity_temp opacity_ye kernel_rho kernel_ye kernel_temp kernel_mu_e kernel_mu_nu "+
			"kernel_held since_scatter heating_rate electron_rate added_energy added_electrons"), make([]string, 2),
	)
)

func named(prefix, names string) (list []string) {
	for name := range strings.FieldsSeq(names) {
		list = append(list, prefix+name)
	}
	return list
}

// version1Names returns the names that every state of every version has, if it has neutrinos.
func version1Names() []string {
	names := slices.Concat(version1Numbers, version1Lanes, version1ZoneNumbers)
	for _, arrays := range version1Matter {
		names = append(names, arrays.names...)
	}
	return slices.DeleteFunc(names, func(name string) bool { return name == "" })
}

// perZone reports whether a name belongs to the zones with neutrinos.
func perZone(name string) bool {
	return strings.HasPrefix(name, string(ofField)) || strings.HasPrefix(name, string(ofNotes))
}

func (e *Engine) loadVersion1(data []byte) error {
	all, values := records{}, floats(data)
	if len(values) < len(version1Numbers) {
		return errCutShort
	}
	take := func(n int) (taken []float64) {
		taken, values = values[:n], values[n:]
		return taken
	}
	for _, name := range version1Numbers {
		all[name] = take(1)
	}
	if err := e.loadNumbers(all); err != nil {
		return err
	}

	// Each species was padded to a multiple of four lanes. Now only the whole is.
	species, groups := int(e.clock.species), e.groups.Len()
	padded := roundUp(groups, 4)
	size := e.fieldZones * (len(version1Lanes)*species*padded + len(version1ZoneNumbers))
	for _, arrays := range version1Matter {
		size += len(arrays.names) * (e.grid.Len() + arrays.extra)
	}
	if size != len(values) || len(data)%8 != 0 {
		return fmt.Errorf("the solver's state has %d values in its arrays where these settings need %d", len(values), size)
	}
	for _, arrays := range version1Matter {
		for _, name := range arrays.names {
			all[name] = take(e.grid.Len() + arrays.extra)
		}
	}
	for range e.fieldZones {
		for _, name := range version1Lanes {
			var lanes []float64
			for range species {
				lanes = take(padded)
				all[name] = append(all[name], lanes[:groups]...)
			}
			for len(all[name])%4 != 0 {
				all[name] = append(all[name], lanes[padded-1])
			}
		}
		for _, name := range version1ZoneNumbers {
			all[name] = append(all[name], take(1)...)
		}
	}
	delete(all, "")
	return all.fill(e.visitStored)
}
