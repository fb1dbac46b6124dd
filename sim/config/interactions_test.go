package config

import (
	"strings"
	"testing"

	"corebounce/physics/rates"
)

func configWith(t *testing.T, assignments string) Config {
	t.Helper()
	c, layer := Default(), Layer{}
	for text := range strings.FieldsSeq(assignments) {
		if change, err := ParseChange(text); err == nil {
			layer.Changes = append(layer.Changes, change)
			continue
		}
		key, value, _ := strings.Cut(text, "=")
		layer.Assignments = append(layer.Assignments, Assignment{Key: key, Value: value})
	}
	if err := c.Apply(layer); err != nil {
		t.Fatal(err)
	}
	return c
}

func TestInteractionsStandsForTheModernRates(t *testing.T) {
	const all, modern = rates.AllProcesses, rates.ModernRates
	for assignments, want := range map[string]struct {
		name string
		on   rates.Processes
	}{
		"": {"classic", all},
		"interactions=Modern processes.pairs=false":       {"modern", all&^rates.Pairs | modern},
		"processes.mean_fields=false interactions=modern": {"mixed", all | modern&^rates.MeanFields},
		"processes.many_body=true":                        {"mixed", all | rates.ManyBody},
	} {
		c := configWith(t, assignments)
		if got := c.Get("interactions"); got != want.name || c.Processes() != want.on {
			t.Errorf("%q gives %s with %v", assignments, got, c.Processes())
		}
		// A saved config holds every key, and must give the same over any other.
		for _, base := range []string{"interactions=classic", "interactions=modern"} {
			again, saved := configWith(t, base), Layer{}
			for _, s := range settings {
				saved.Assignments = append(saved.Assignments, Assignment{Key: s.Key, Value: c.Get(s.Key)})
			}
			if err := again.Apply(saved); err != nil || again.Processes() != want.on {
				t.Errorf("%q over %s gives %v, %v", assignments, base, again.Processes(), err)
			}
		}
	}
	if change, err := ParseChange("10ms:interactions=mixed"); err == nil {
		t.Errorf("mixed was taken as the change %v", change)
	}
}

func TestModernRatesAreRefusedWithATable(t *testing.T) {
	for asked, want := range map[string]string{
		"interactions=modern":           "interactions = modern needs the built-in rates: nulib.h5 holds",
		"processes.mean_fields=true":    "processes.mean_fields needs",
		"5ms:interactions=modern":       "5ms:interactions=modern needs",
		"5ms:processes.many_body=true":  "5ms:processes.many_body=true needs",
		"5ms:processes.many_body=false": "",
		"5ms:interactions=classic":      "",
	} {
		err := configWith(t, "rates=nulib.h5 "+asked).Validate()
		if (err == nil) != (want == "") || err != nil && !strings.HasPrefix(err.Error(), want) {
			t.Errorf("%s: %v, want %q", asked, err, want)
		}
	}
}
