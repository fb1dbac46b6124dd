package sim

import (
	"strings"
	"testing"

	"corebounce/sim/state"
)

func TestOnlyALedgerThatIsFarOutIsDoubted(t *testing.T) {
	doubts := func(left, radiated float64) string {
		var c branch
		c.Samples = []state.Sample{{Energy: state.Ledger{Initial: 10, Matter: left, Radiated: radiated}}}
		return strings.Join(c.doubts(), "\n")
	}
	if got := doubts(5.9, 4) + doubts(10+1e-12, 1e-20); got != "" {
		t.Error(got)
	}
	if got := doubts(16, 4); !strings.HasPrefix(got, "the energy unaccounted for is 2.5 times that radiated") {
		t.Errorf("got %q", got)
	}
}
