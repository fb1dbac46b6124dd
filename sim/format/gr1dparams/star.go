package gr1dparams

import (
	"os"
	"path/filepath"
	"regexp"
	"strconv"
	"strings"

	"corebounce/physics/units"
	"corebounce/sim/config"
)

// transportMargin is how far beyond the observer the transport reaches, if the file does not say.
const transportMargin = 1.2

func (t *translator) grid() {
	t.copyNumber("radial_zones", "grid.zones", 1)
	t.copyNumber("grid_custom_dx1", "grid.central_width_km", units.Kilometre)
	t.copyNumber("grid_custom_rad1", "grid.core_radius_km", units.Kilometre)
	// Our grid ends at a radius or a density, whichever comes first, so the other is moved out of the way.
	radius, _ := config.Lookup("grid.outer_radius_km")
	density, _ := config.Lookup("grid.outer_density")
	if e := t.byKey["rmax_from_profile"]; t.on("rmax_from_profile") {
		t.copyNumber("rho_cut", density.Key, 1)
		t.set(e, radius.Key, format(radius.Max))
	} else if e := t.byKey["grid_rmax"]; e != nil {
		t.copyNumber("grid_rmax", radius.Key, units.Kilometre)
		t.set(e, density.Key, format(density.Min))
	}

	t.copyNumber("number_groups", "transport.groups", 1)
	t.copyNumber("extraction_radii", "transport.observer_km", units.Kilometre)
	t.copyNumber("evolution_radii", "transport.radius_km", units.Kilometre)
	if e := t.byKey["extraction_radii"]; e != nil && t.byKey["evolution_radii"] == nil {
		km := format(transportMargin * t.number(e) / units.Kilometre)
		t.set(e, "transport.radius_km", km)
		if !t.given("transport.radius_km") {
			t.assume("the transport reaches %s km, a little beyond %s", km, e.key)
		}
	}
}

// The names under which stellarcollapse.org and NuLib publish their tables.
var (
	standardEOS   = regexp.MustCompile(`(?i)^(LS(?:180|220|375))_\d+r_\d+t_\d+y_`)
	standardRates = regexp.MustCompile(`(?i)^NuLib_(?:[[:alnum:]]+_)?(noweak_)?rho\d+_temp\d+_ye\d+_ng\d+_ns3`)
)

// inputs finds the star and the tables. What is built in stands in for a standard table that is not on the disk.
func (t *translator) inputs() {
	if e := t.missingFile("profile_name", "progenitor"); e != nil {
		t.refuse(e, "there is no such file; name the star with --progenitor FILE, or take the preset's model star "+
			"with --set progenitor=")
	}
	if e := t.missingFile("eos_table_name", "eos"); e != nil {
		if m := standardEOS.FindStringSubmatch(filepath.Base(e.value)); m == nil {
			t.refuse(e, "there is no such file; name the table with --eos")
		} else {
			t.set(e, "eos", m[1])
			t.assume("the built-in %s stands in for %s, which is not on the disk", strings.ToLower(m[1]), e.value)
		}
	}
	if e := t.missingFile("opacity_table", "rates"); e != nil {
		if m := standardRates.FindStringSubmatch(filepath.Base(e.value)); m == nil {
			t.refuse(e, "there is no such file; name the table with --rates, or take the built-in rates "+
				"with --set rates=")
		} else {
			weak := strconv.FormatBool(m[1] == "")
			t.set(e, "processes.weak_magnetism", weak)
			t.assume("the built-in rates stand in for %s, which is not on the disk; its name implies "+
				"processes.weak_magnetism = %s", e.value, weak)
		}
	}
}

// missingFile points one of our settings at the file that a key names, looking beside the parameters and then in the
// working folder. It returns the entry if the file is needed and is in neither.
func (t *translator) missingFile(key, setting string) *entry {
	if t.given(setting) {
		return nil
	}
	e := t.take(key)
	if e == nil {
		t.assume("%s is as in the preset, for want of %s", setting, key)
		return nil
	}
	places := []string{e.value}
	if !filepath.IsAbs(e.value) {
		places = []string{filepath.Join(filepath.Dir(t.path), e.value), e.value}
	}
	for _, path := range places {
		if info, err := os.Stat(path); err == nil && !info.IsDir() {
			if full, err := filepath.Abs(path); err == nil {
				t.set(e, setting, full)
				return nil
			}
		}
	}
	return e
}

// physics translates the switches that hold for the whole run.
func (t *translator) physics() {
	if e := t.take("m1closure"); e != nil {
		if same(e.value, "ME") {
			t.set(e, "closure", "minerbo")
		} else {
			t.set(e, "closure", e.value)
		}
	}
	if e := t.take("flux_type"); e != nil {
		t.set(e, "solver.riemann", e.value)
	}
	if e := t.take("do_hydro"); e != nil {
		t.set(e, "solver.freeze_matter", t.option(e, "true", "false"))
	}
	if e := t.take("include_epannihil_kernels"); e != nil {
		method := t.option(e, "effective", "kernels")
		t.set(e, "solver.pair_method", method)
		for _, a := range t.layer.Assignments {
			if a.Key == "rates" && method == "kernels" {
				t.refuse(e, "a table's pair kernels cannot be read; take the built-in rates with --set rates=")
			}
		}
	}
	if e := t.strength("do_m1_extra_heating", "m1_heat_fac"); e != nil {
		t.set(e, "heating_factor", format(t.number(e)))
	}
	if e := t.strength("do_turbulence", "alpha_turb"); e != nil {
		if start := t.take("tpb_for_turb"); start != nil {
			t.setLater(start, e, "mixing_length", format(t.number(e)))
		} else {
			t.set(e, "mixing_length", format(t.number(e)))
		}
	}
}

// strength returns the entry that says how strong something is, if its switch is on.
func (t *translator) strength(switchKey, key string) *entry {
	if !t.on(switchKey) {
		return nil
	}
	e := t.take(key)
	if e == nil {
		t.refuse(t.byKey[switchKey], "this needs "+key)
	}
	return e
}
