package gr1dparams

import (
	"cmp"
	"fmt"
	"os"
	"path/filepath"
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

// star finds the progenitor.
func (t *translator) star() {
	if e := t.missingFile("profile_name", "progenitor"); e != nil {
		t.refuse(e, "there is no such file; name the star with --progenitor FILE, or take the preset's model star "+
			"with --set progenitor=")
	}
	// Without the key GR1D takes centres, but many files have edges, so the file's own masses are left to decide.
	if e := t.take("whw02profile"); e != nil {
		t.set(e, "star.radii", t.option(e, "centres", "edges"))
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

// closures gives our names for GR1D's: maximum entropy, and Levermore and Pomraning's.
var closures = map[string]string{"ME": "minerbo", "LP": "levermore"}

// physics translates the switches that hold for the whole run.
func (t *translator) physics() {
	if e := t.take("m1closure"); e != nil {
		t.set(e, "closure", cmp.Or(closures[strings.ToUpper(e.value)], e.value))
	}
	if e := t.take("flux_type"); e != nil {
		t.set(e, "solver.riemann", e.value)
	}
	if e := t.take("do_hydro"); e != nil {
		t.set(e, "solver.freeze_matter", t.option(e, "true", "false"))
	}
	if e := t.strength("do_m1_extra_heating", "m1_heat_fac", "heating_factor", "1"); e != nil {
		t.set(e, "heating_factor", format(t.number(e)))
	}
	if e := t.strength("do_turbulence", "alpha_turb", "mixing_length", "0"); e != nil {
		if start := t.either("tpb_for_turbulence", "tpb_for_turb"); start != nil && t.number(start) >= 0 {
			t.setLater(start, e, "mixing_length", format(t.number(e)))
			t.set(start, "mixing_length", "0") // until then, whatever the preset has
		} else {
			t.set(e, "mixing_length", format(t.number(e)))
		}
	}
}

// either returns the entry of a key that has two spellings.
func (t *translator) either(key, alias string) *entry {
	e, other := t.take(key), t.take(alias)
	if e != nil && other != nil && !same(e.value, other.value) {
		t.refuse(other, fmt.Sprintf("this is the same key as %s on line %d, which has another value", e.key, e.line))
	}
	return cmp.Or(e, other)
}

// strength returns the entry that says how strong something is, if its switch is on. A switch that is off gives
// our setting its neutral value, since the preset may have another.
func (t *translator) strength(switchKey, key, setting, neutral string) *entry {
	if !t.on(switchKey) {
		if e := t.byKey[switchKey]; e != nil {
			t.set(e, setting, neutral)
		}
		return nil
	}
	e := t.take(key)
	if e == nil {
		t.refuse(t.byKey[switchKey], "this needs "+key)
	}
	return e
}
