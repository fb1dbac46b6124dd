package gr1dparams

import (
	"path/filepath"
	"regexp"
	"slices"
	"strconv"
	"strings"

	"corebounce/sim/config"
	"corebounce/sim/internal/tablename"
)

// standardEOS matches the names under which stellarcollapse.org publishes the tables that are built in here.
var standardEOS = regexp.MustCompile(`(?i)^(?:(LS(?:180|220|375))_\d+r_\d+t_\d+y|Hempel_(SFHo|DD2)EOS_rho\d+)_`)

// equationOfState finds the table. What is built in stands in for a standard one that is not on the disk.
func (t *translator) equationOfState() {
	e := t.missingFile("eos_table_name", "eos")
	if e == nil {
		return
	}
	if m := standardEOS.FindStringSubmatch(filepath.Base(e.value)); m == nil {
		t.refuse(e, "there is no such file; name the table, or a built-in equation of state, with --eos")
	} else {
		name := strings.ToLower(m[1] + m[2])
		t.set(e, "eos", name)
		t.assume("the built-in %s stands in for %s, which is not on the disk", name, e.value)
	}
}

// rates finds the table, for which the built-in rates can stand in likewise. GR1D has no keys for the physics that
// went into it, so that is read from its name, whichever rates are then used.
func (t *translator) rates() {
	var name tablename.Rates
	table := t.byKey["opacity_table"]
	if table != nil {
		name = tablename.ParseRates(table.value)
	}
	if e := t.missingFile("opacity_table", "rates"); e != nil {
		if name.Standard && name.Unknown == nil {
			t.assume("the built-in rates stand in for %s, which is not on the disk", e.value)
		} else {
			t.refuse(e, "there is no such file, and its name does not tell its physics; name the table with --rates, "+
				"or take the built-in rates with --set rates=")
		}
	}
	if table != nil {
		t.namedProcesses(table, name)
	}
	t.pairMethod(table, name.PairKernels)
}

func (t *translator) namedProcesses(table *entry, name tablename.Rates) {
	table.used = true
	var implied []string
	for _, p := range []struct {
		key string
		off bool
	}{{"processes.weak_magnetism", name.NoWeakMagnetism}, {"processes.bremsstrahlung", name.NoBremsstrahlung}} {
		switch on := strconv.FormatBool(!p.off); {
		case t.given(p.key):
		case p.off || name.Standard:
			t.set(table, p.key, on)
			implied = append(implied, p.key+" = "+on)
		case t.given("rates"):
			t.assume("%s is as in the preset, since the name %s does not tell", p.key, table.value)
		}
	}
	if implied != nil {
		t.assume("%s, from the name in %s", strings.Join(implied, " and "), table.key)
	}
	if name.Unknown != nil {
		t.assume("nothing from %q in the name in %s, as that is unknown here", strings.Join(name.Unknown, "_"), table.key)
	}
}

// pairMethod takes kernels if the table's name or the key for them says so.
func (t *translator) pairMethod(table *entry, named bool) {
	const key = "solver.pair_method"
	e, method := t.take("include_epannihil_kernels"), "effective"
	if e != nil {
		method = t.option(e, "effective", "kernels")
	}
	if named && method != "kernels" {
		e, method = table, "kernels"
		if !t.given(key) {
			t.assume("%s = kernels, from the name in %s, though include_epannihil_kernels is not 1", key, table.key)
		}
	}
	if e == nil {
		return
	}
	t.set(e, key, method)
	fromFile := slices.ContainsFunc(t.layer.Assignments, func(a config.Assignment) bool { return a.Key == "rates" })
	if fromFile && method == "kernels" && !t.given(key) {
		t.refuse(e, "a table's pair kernels cannot be read; take the built-in rates with --set rates=")
	}
}
