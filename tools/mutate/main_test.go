package main

import (
	"io"
	"maps"
	"os"
	"path/filepath"
	"strings"
	"testing"
)

// After changing the line that holds a term, change its mutation too, and run: go run ./tools/mutate -update PACKAGE
func TestMutationsMatchTheSourceAndTheList(t *testing.T) {
	t.Chdir("../..")
	page, err := os.ReadFile(listPath)
	if err != nil {
		t.Fatal(err)
	}
	for _, s := range suites() {
		if _, err := s.overlay(); err != nil {
			t.Errorf("%s: %v", s.name, err)
		}
		listed := list(page).catchers(s)
		if len(listed) != len(s.mutations) || list(page).with(s, listed) != list(page) {
			t.Errorf("%s lacks some of the %d terms of %s, or has others", listPath, len(s.mutations), s.name)
		}
	}
}

func TestHuntTellsCaughtFromSurvivingAndStale(t *testing.T) {
	s := suite{name: "toy", dir: filepath.Join(t.TempDir(), "toy")}
	if err := os.Mkdir(s.dir, 0o777); err != nil {
		t.Fatal(err)
	}
	for name, text := range map[string]string{
		"go.mod": "module toy\n",
		"toy.go": "package toy\n\nfunc fall(g, v, t float64) float64 { return g*t*t/2 + v*t }\n",
		"toy_test.go": "package toy\n\nimport \"testing\"\n\n" +
			"func TestFromRest(t *testing.T) { if fall(2, 0, 3) != 9 { t.Fail() } }\n",
	} {
		if err := os.WriteFile(filepath.Join(s.dir, name), []byte(text), 0o666); err != nil {
			t.Fatal(err)
		}
	}
	s.mutations = []mutation{{"toy.go", "gravity", "g*t", "-g*t"}, {"toy.go", "coasting", "+ v*t", "- v*t"}}
	catchers, err := s.hunt(map[string]string{"gravity": "TestThatWasRenamed"}, io.Discard)
	if !maps.Equal(catchers, map[string]string{"gravity": "TestFromRest"}) || err == nil ||
		!strings.Contains(err.Error(), "coasting: no test fails") {
		t.Errorf("caught %v, with the error %v", catchers, err)
	}
	for text, want := range map[string]string{"drag": "stands 0 times", "*t": "stands 3 times"} {
		s.mutations = []mutation{{"toy.go", "stale", text, ""}}
		if _, err := s.hunt(nil, io.Discard); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("mutating %q gave the error %v", text, err)
		}
	}
}
