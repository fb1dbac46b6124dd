package sim

import (
	"flag"
	"fmt"
	"os"
	"strings"
	"testing"

	"corebounce/sim/config"
	"corebounce/sim/state"
)

var update = flag.Bool("update", false, "rewrite the tables of settings and columns in docs/")

// The manual's reference tables are printed from the program's own.
func TestTheManualListsEverySettingAndColumn(t *testing.T) {
	settings := "| Key | Meaning | Values | Mid-run |\n|---|---|---|---|\n"
	for _, s := range config.Settings() {
		settings += fmt.Sprintf("| `%s` | %s | %s | %s |\n", s.Key, s.Meaning, s.Range(),
			map[bool]string{true: "yes"}[s.Live])
	}
	checkTable(t, "configuration.md", "settings", settings)
	checkTable(t, "output.md", "time series", columnTable(SampleQuantities()))
	checkTable(t, "output.md", "profiles", columnTable(ZoneQuantities()))
}

// columnTable gives the three columns of a quantity that each species has one row.
func columnTable[T state.Sample | state.Zone](quantities []Quantity[T]) string {
	table := "| Column | Unit | Meaning |\n|---|---|---|\n"
	for _, q := range quantities {
		if strings.HasSuffix(q.Name, "_anue") || strings.HasSuffix(q.Name, "_nux") {
			continue
		}
		if family, ok := strings.CutSuffix(q.Name, "_nue"); ok {
			q.Name, q.Meaning = family+"_S", strings.TrimSuffix(q.Meaning, ": electron neutrinos")
		}
		table += fmt.Sprintf("| `%s` | %s | %s |\n", q.Name, q.Unit, q.Meaning)
	}
	return table
}

func checkTable(t *testing.T, page, name, want string) {
	path, begin, end := "../docs/"+page, "<!-- generated: "+name+" -->\n", "<!-- end -->"
	before, rest, _ := strings.Cut(strings.ReplaceAll(string(must(os.ReadFile(path))), "\r\n", "\n"), begin)
	got, after, found := strings.Cut(rest, end)
	if found && *update {
		if err := os.WriteFile(path, []byte(before+begin+want+end+after), 0o600); err != nil {
			t.Fatal(err)
		}
	} else if got != want {
		t.Errorf("the table of %s in docs/%s is out of date: run `go test ./sim -update`", name, page)
	}
}
