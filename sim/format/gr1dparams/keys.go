package gr1dparams

import (
	"regexp"
	"slices"
	"strings"

	"corebounce/internal/lazy"
)

// required lists the keys that can have only one value here, and why.
var required = []struct{ key, value, reason string }{
	{"gr", "1", "gravity is always relativistic here"},
	{"gravity_active", "1", "a star always has gravity here"},
	{"initial_data", "collapse", "only a collapse is translated; `corebounce presets` lists the test problems"},
	{"testcase", "0", "only a collapse is translated; `corebounce presets` lists the test problems"},
	{"geometry", "2", "a star is spherical"},
	{"gridtype", "custom", `only the "custom" grid exists here: even zones in the core, and wider ones outside`},
	{"eoskey", "3", "only a hot nuclear equation of state exists here"},
	{"do_m1", "1", "a star always has M1 transport here"},
	{"v_order", "-1", "the transport here keeps every order in v/c"},
	{"number_species", "3", "the transport here has three species"},
	{"number_eas", "3", "the transport here has emission, absorption and scattering"},
	{"fake_neutrinos", "0", "there is no leakage or parametrised deleptonisation here"},
	{"do_rotation", "0", "there is no rotation here"},
	{"do_restart", "0", "GR1D's restart files cannot be read; `corebounce resume` goes on from our own"},
}

// ignored lists the keys that leave the physics alone, or that belong to something which must be switched off.
var ignored = []struct {
	reason string
	keys   func() *regexp.Regexp
}{
	{"output follows --out and the output.* settings",
		anyOf(`outdir ntinfo dynamic_output_control vs_mass small_output [dn]tout [dn]tout_scalar`)},
	{"checkpoints are automatic", anyOf(`[dn]tout_restart restart_file_name force_restart_dump`)},
	{"the star's format is recognised from its file", anyOf(`profile_type`)},
	{"numerical details that are fixed here",
		anyOf(`ntmax ghosts1? iorder_hydro ppm_origin_tvd tvd_limiter atmo_\w+`)},
	{"for physics that is switched off",
		anyOf(`hybridgamma\w+ shocktube_problem set_omega omega_[ca] yeofrho_\w+ ye_profile_name heat_fac
			grid_custom_(inner|number)`)},
	{"overruled or switched off by other keys, or by flags", translated},
}

// translated matches the keys that have a counterpart here.
var translated = anyOf(`jobname tend profile_name whw02profile eos_table_name opacity_table do_hydro
	radial_zones grid_custom_dx1 grid_custom_rad1 rmax_from_profile rho_cut grid_rmax
	number_groups evolution_radii extraction_radii m1closure include_epannihil_kernels include_nes_kernels
	flux_type cffac reconstruction_method nes_evolution_type energycoupling_evolution_type
	m1_control m1_phase1phase2_density m1_phase2phase3_pbtime m1_phase[123]_(reconstruction|cffac|ns|ies_way|encpl_way)
	do_m1_extra_heating m1_heat_fac do_turbulence alpha_turb tpb_for_turb(ulence)?`)

func anyOf(patterns string) func() *regexp.Regexp {
	return lazy.Regexp(`(?i)^(` + strings.Join(strings.Fields(patterns), "|") + `)$`)
}

// whyIgnored returns the place in ignored of a key, or -1.
func whyIgnored(key string) int {
	for i, group := range ignored {
		if group.keys().MatchString(key) {
			return i
		}
	}
	return -1
}

func known(key string) bool {
	return whyIgnored(key) >= 0 || slices.ContainsFunc(required, func(r struct{ key, value, reason string }) bool {
		return strings.EqualFold(r.key, key)
	})
}
