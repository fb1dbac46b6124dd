package inputs

import (
	"strings"
	"testing"

	"corebounce/physics/rates"
	"corebounce/sim/config"
)

// Otherwise probe and tables would pass a file's rates off as modern.
func TestMicrophysicsRefusesModernRatesWithATable(t *testing.T) {
	cfg := config.Default()
	cfg.Rates, cfg.Controls.Processes = "nulib.h5", rates.AllProcesses|rates.ManyBody
	if _, _, err := Microphysics(t.Context(), cfg, 1, nil); err == nil || !strings.Contains(err.Error(), "built-in rates") {
		t.Errorf("got %v", err)
	}
}
