package cli

import (
	"encoding/json"
	"strings"
	"testing"

	"corebounce/sim/format/progenitor"
)

func TestInspectShowsAStarsLayers(t *testing.T) {
	dir := t.TempDir()
	write(t, dir, "star", "r_outer rho T ye v fe56 si28 o16\n"+
		"1e8 1e8 4e9 0.46 -1e8 1 0 0\n2e8 1e7 3e9 0.5 -5e7 0 0.75 0.25\n4e8 1e6 2e9 0.5 -1e7 0 0 1\n")
	corebounce(dir, "inspect star").
		expect(t, exitDone, "isotopes     3: Fe56, Si28, O16\n").
		expect(t, exitDone, "silicon       0.358       2000  Si28 75%, O16 25%\n")

	var s progenitor.Summary
	if err := json.Unmarshal([]byte(corebounce(dir, "inspect star --json").stdout), &s); err != nil ||
		len(s.Layers) != 3 || s.Layers[2].Material != "oxygen" || s.Infall != 1000 {
		t.Errorf("%+v, %v", s, err)
	}
}

func TestAnAssumedEncodingIsSaid(t *testing.T) {
	dir := t.TempDir()
	write(t, dir, "c.toml", "title = \"\xcc\xee\xff\"\nproblem = \"shock-tube\"\nuntil = \"t=1us\"\n")
	r := corebounce(dir, "run --config c.toml --threads 1 --out r").expect(t, exitDone, "")
	if want := "taken to be in Windows-1252"; !strings.Contains(r.stderr, want) ||
		!strings.Contains(read(t, dir, "r", "summary.json"), want) {
		t.Errorf("not told, or not kept: %+v", r)
	}
}
