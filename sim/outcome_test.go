package sim

import (
	"strings"
	"testing"

	"corebounce/sim/state"
)

func TestOnlyALedgerThatIsFarOutIsDoubted(t *testing.T) {
	doubts := func(left float64) string {
		c := course{samples: []state.Sample{{Energy: state.Ledger{Initial: 10, Matter: left, Radiated: 4}}}}
		return strings.Join(c.doubts(), "\n")
	}
	if got := doubts(5.9); got != "" {
		t.Error(got)
	}
	if got := doubts(16); !strings.HasPrefix(got, "the energy unaccounted for is 2.5 times that radiated") {
		t.Errorf("got %q", got)
	}
}
