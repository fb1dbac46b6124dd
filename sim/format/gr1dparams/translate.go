package gr1dparams

import (
	"errors"
	"fmt"
	"math"
	"slices"
	"strconv"
	"strings"

	"corebounce/sim/config"
)

// Translate returns the settings for the parameter file at a path, and notes on what it ignored or assumed. The
// function says which of our keys the user has set in another way: those are left to the user, so a file that the
// parameters name for one of them need not exist.
func Translate(path, document string, given func(key string) bool) (config.Layer, []string, error) {
	entries, byKey, err := parse(path, document)
	if err != nil {
		return config.Layer{}, nil, err
	}
	t := translator{path: path, byKey: byKey, given: given}
	for _, r := range required {
		if e := t.take(r.key); e != nil && !same(e.value, r.value) {
			t.refuse(e, r.reason)
		}
	}
	if e := t.take("jobname"); e != nil {
		t.set(e, "title", e.value)
	}
	if e := t.take("tend"); e != nil {
		t.set(e, "until", config.Moment{Seconds: t.number(e), FromStart: true}.String())
	}
	t.grid()
	t.star()
	t.equationOfState()
	t.rates()
	t.physics()
	t.phases()
	t.leftOver(entries)
	if t.faults != nil {
		return config.Layer{}, nil, errors.Join(t.faults...)
	}
	return t.layer, t.notes, nil
}

// translator gathers settings, notes and faults. It goes on after a fault, so that the user learns of all at once.
type translator struct {
	path  string
	byKey map[string]*entry
	given func(key string) bool

	layer  config.Layer
	notes  []string
	faults []error
}

// take returns a key's entry, or nil, and counts it as used.
func (t *translator) take(key string) *entry {
	e := t.byKey[key]
	if e != nil {
		e.used = true
	}
	return e
}

func (t *translator) origin(e *entry) string {
	return fmt.Sprintf("%s:%d: %s = %.120q", t.path, e.line, e.key, e.value)
}

func (t *translator) refuse(e *entry, reason string) {
	const mostFaults = 20
	prefix := t.origin(e) + ": "
	told := slices.ContainsFunc(t.faults, func(err error) bool { return strings.HasPrefix(err.Error(), prefix) })
	if !told && len(t.faults) < mostFaults {
		t.faults = append(t.faults, errors.New(prefix+reason))
	}
}

func (t *translator) assume(format string, values ...any) {
	t.notes = append(t.notes, "assumed: "+fmt.Sprintf(format, values...))
}

// set gives one of our settings a value that follows from an entry.
func (t *translator) set(e *entry, key, value string) {
	if t.given(key) {
		return
	}
	trial := config.Default()
	if err := trial.Set(key, value); err != nil {
		t.refuse(e, err.Error())
	}
	t.layer.Assignments = append(t.layer.Assignments, config.Assignment{Key: key, Value: value, Origin: t.origin(e)})
}

// setLater is set for the time after bounce that another entry gives.
func (t *translator) setLater(when, e *entry, key, value string) {
	at, err := config.ParseMoment(format(t.number(when)) + "s")
	if err != nil {
		t.refuse(when, err.Error())
	}
	if change, err := config.NewChange(at, key, value); err != nil {
		t.refuse(e, err.Error())
	} else if !t.given(key) {
		t.layer.Changes = append(t.layer.Changes, change)
	}
}

// copyNumber gives one of our settings the value of a key, if the file has it, in another unit.
func (t *translator) copyNumber(from, to string, unit float64) {
	if e := t.take(from); e != nil {
		t.set(e, to, format(t.number(e)/unit))
	}
}

func (t *translator) number(e *entry) float64 {
	x, ok := parseNumber(e.value)
	if !ok {
		t.refuse(e, "this is not a number")
	}
	return x
}

// option returns the name at the place that an entry's number gives.
func (t *translator) option(e *entry, names ...string) string {
	x := t.number(e)
	if x != math.Trunc(x) || x < 0 || x >= float64(len(names)) {
		t.refuse(e, fmt.Sprintf("want a whole number from 0 to %d", len(names)-1))
		return names[0]
	}
	return names[int(x)]
}

// on reports whether a switch is there and on.
func (t *translator) on(key string) bool {
	e := t.take(key)
	return e != nil && t.option(e, "off", "on") == "on"
}

// leftOver names the keys that were not used. One that we do not know may stand for physics, unless it is zero.
func (t *translator) leftOver(entries []*entry) {
	groups := make([][]string, len(ignored))
	var off []string
	for _, e := range entries {
		switch group := whyIgnored(e.key); {
		case e.used:
		case group >= 0:
			groups[group] = append(groups[group], e.key)
		case same(e.value, "0"):
			off = append(off, e.key)
		default:
			t.refuse(e, "this key is unknown here and might change the physics; remove it if it does not")
		}
	}
	tell := func(keys []string, reason string) {
		if keys != nil {
			t.notes = append(t.notes, fmt.Sprintf("ignored: %s (%s)", strings.Join(keys, ", "), reason))
		}
	}
	for i, keys := range groups {
		tell(keys, ignored[i].reason)
	}
	tell(off, "unknown here, and zero")
}

func parseNumber(text string) (float64, bool) {
	x, err := strconv.ParseFloat(strings.Replace(strings.ToLower(text), "d", "e", 1), 64)
	if err != nil || math.IsNaN(x) || math.IsInf(x, 0) {
		return 0, false
	}
	return x, true
}

// format drops the last digits, which a change of unit disturbs.
func format(x float64) string { return strconv.FormatFloat(x, 'g', 14, 64) }

// same compares two values as numbers, or else as text in any letter case.
func same(a, b string) bool {
	x, aIsNumber := parseNumber(a)
	y, bIsNumber := parseNumber(b)
	return aIsNumber && bIsNumber && x == y || strings.EqualFold(a, b)
}
