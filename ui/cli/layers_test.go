package cli

import (
	"strings"
	"testing"
)

func TestConfigTakesGR1DParameters(t *testing.T) {
	dir := t.TempDir()
	write(t, dir, "parameters", "\ufefftend\t=\t1.0d-6\r\nradial_zones = 140\r\nprofile_name = 'absent'\r\nntinfo = 5")
	corebounce(dir, "run --config parameters").expect(t, exitBadInput, "parameters:3: profile_name")
	r := corebounce(dir, "run --config parameters --set progenitor= --threads 1 --out r")
	r.expect(t, exitDone, "reached_end")
	if !strings.Contains(r.stderr, "ignored: ntinfo") || strings.Count(r.stderr, "assumed: our balanced scheme") != 1 ||
		!strings.Contains(read(t, dir, "r", "summary.json"), "assumed: our balanced scheme") ||
		!strings.Contains(read(t, dir, "r", "config.toml"), "zones = 140") {
		t.Errorf("got %+v", r)
	}
	corebounce(dir, "sweep --config parameters --vary progenitor=,other --collect").expect(t, exitDone, "waiting")
}
