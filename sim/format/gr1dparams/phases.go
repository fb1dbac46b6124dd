package gr1dparams

import (
	"fmt"
	"strconv"
	"strings"

	"corebounce/sim/config"
)

// GR1D runs in three phases: collapse; from a central density, around bounce; and from a time after bounce. Our
// changes are made at times, so the settings of the second phase, which is the most demanding, hold from the start
// and those of the third become changes. The paper's own phases are built into its scheme.

// The phases of the paper.
const (
	paperDensity = "1e12" // g/cm³
	paperEnd     = "0.02" // s after bounce
)

// phased is a parameter's entry in each phase. All are nil if the file lacks it.
type phased [3]*entry

// inPhases returns the entries for M1_phaseN_suffix, for which the plain key stands if they are absent or unused.
func (t *translator) inPhases(control bool, suffix, plain string) (p phased) {
	for i := range p {
		if control {
			p[i] = t.take(fmt.Sprintf("m1_phase%d_%s", i+1, suffix))
		}
		switch {
		case p[i] != nil:
		case i > 0:
			p[i] = p[i-1]
		default:
			p[i] = t.take(plain)
		}
	}
	if p[0] == nil && p[2] != nil {
		t.refuse(p[2], "this needs m1_phase1_"+suffix)
		return phased{}
	}
	return p
}

func (p phased) are(values ...string) bool {
	return p[0] != nil && same(p[0].value, values[0]) && same(p[1].value, values[1]) && same(p[2].value, values[2])
}

func (t *translator) phases() {
	control := t.on("m1_control")
	var density, end *entry
	if control {
		density, end = t.take("m1_phase1phase2_density"), t.take("m1_phase2phase3_pbtime")
		if density == nil || end == nil {
			t.refuse(t.byKey["m1_control"], "this needs M1_phase1phase2_density and M1_phase2phase3_pbtime")
			return
		}
		t.number(density)
		t.number(end)
	}
	reconstruction := t.inPhases(control, "reconstruction", "reconstruction_method")
	courant := t.inPhases(control, "cffac", "cffac")
	t.lightSteps()
	flux := t.byKey["flux_type"]
	if control && same(density.value, paperDensity) && same(end.value, paperEnd) && courant[0] != nil &&
		reconstruction.are("tvd", "ppm", "ppm") && (flux == nil || same(flux.value, "hlle")) &&
		!t.given("solver.scheme") {
		t.paperScheme(courant, end)
	} else {
		if !t.given("solver.scheme") {
			t.assume("our balanced scheme, since the phases and fluxes are not the paper's")
		}
		t.follow(reconstruction, end, "solver.reconstruction", func(e *entry) string {
			return strings.ToLower(e.value)
		})
		t.follow(courant, end, "courant", func(e *entry) string { return format(t.number(e)) })
	}
	t.species(t.inPhases(control, "ns", "number_species"), density)
	t.scattering(t.inPhases(control, "ies_way", "nes_evolution_type"), end)
	coupling := t.inPhases(control, "encpl_way", "energycoupling_evolution_type")
	t.refuseLateSwitch(coupling)
	t.follow(coupling, end, "solver.coupling", func(e *entry) string {
		return t.option(e, "off", "explicit", "implicit")
	})
}

// lightSteps gives the Courant factor GR1D's meaning, and its usual value until the file gives another. The zones stay
// where they are, as GR1D's do.
func (t *translator) lightSteps() {
	for _, a := range []config.Assignment{
		{Key: "solver.step_limit", Value: "light"}, {Key: "courant", Value: "0.5"}, {Key: "solver.follow_surface", Value: "false"},
	} {
		if a.Origin = t.path; !t.given(a.Key) {
			t.layer.Assignments = append(t.layer.Assignments, a)
		}
	}
}

// follow gives a setting its value in the second phase, and changes it for the third.
func (t *translator) follow(p phased, end *entry, key string, value func(*entry) string) {
	if p[0] == nil {
		return
	}
	t.set(p[1], key, value(p[1]))
	if value(p[0]) != value(p[1]) && !t.given(key) {
		t.assume("%s = %s from the start, not only from the second phase", key, value(p[1]))
	}
	if value(p[2]) != value(p[1]) {
		t.setLater(end, p[2], key, value(p[2]))
	}
}

// paperScheme halves the Courant factor in the second phase by itself. No phase gets longer steps than the file asks.
func (t *translator) paperScheme(courant phased, end *entry) {
	t.set(end, "solver.scheme", "paper")
	t.assume("the paper's scheme, since these are its phases; --set solver.scheme=balanced is faster")
	first, second, third := t.number(courant[0]), t.number(courant[1]), t.number(courant[2])
	factor := min(first, 2*second)
	t.set(courant[1], "courant", format(factor))
	if first != 2*second && !t.given("courant") {
		t.assume("a Courant factor of %s in the first phase and %s in the second", format(factor), format(factor/2))
	}
	if third != factor {
		t.setLater(end, courant[2], "courant", format(third))
	}
}

func (t *translator) species(p phased, density *entry) {
	if p[0] == nil {
		return
	}
	late := same(p[0].value, "1")
	for i, e := range p {
		if !same(e.value, "3") && (i > 0 || !late) {
			t.refuse(e, "the transport here has three species, or one in the first phase")
		}
	}
	if late && density != nil && t.number(density) < 1e12 {
		late = false
		t.assume("all three species from the start, not only from the second phase")
	} else if late && density != nil && !same(density.value, paperDensity) {
		t.assume("all three species from a central density of %s g/cm3", paperDensity)
	}
	t.set(p[0], "solver.late_species", strconv.FormatBool(late))
}

func (t *translator) scattering(p phased, end *entry) {
	const process = "processes.electron_scattering"
	if e := t.byKey["include_nes_kernels"]; e != nil && !t.on("include_nes_kernels") {
		t.set(e, process, "false")
		for _, way := range p {
			if way != nil && !same(way.value, "0") {
				t.assume("no scattering on electrons, whatever %s says, since %s is 0", way.key, e.key)
				break
			}
		}
		return
	}
	t.refuseLateSwitch(p)
	t.follow(p, end, process, func(e *entry) string { return t.option(e, "false", "true", "true") })
	t.follow(p, end, "solver.scattering_method", func(e *entry) string {
		return t.option(e, "explicit", "explicit", "implicit")
	})
}

// refuseLateSwitch refuses physics that is switched on or off by the second phase.
func (t *translator) refuseLateSwitch(p phased) {
	if p[0] != nil && same(p[0].value, "0") != same(p[1].value, "0") {
		t.refuse(p[1], "physics cannot be switched at a density here: make the first two phases agree, and switch it "+
			"at a time with --at")
	}
}
