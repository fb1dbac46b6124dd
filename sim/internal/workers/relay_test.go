package workers

import (
	"fmt"
	"slices"
	"testing"
)

type courseFunc func(part, leg, lap int)

func (f courseFunc) Run(part, leg, lap int) { f(part, leg, lap) }

// evenShares gives each of the threads three legs.
func evenShares(threads int) []int {
	firsts := make([]int, threads+1)
	for k := range firsts {
		firsts[k] = 3 * k
	}
	return firsts
}

func TestLegsWaitForTheirNeighbours(t *testing.T) {
	const laps = 16
	for _, procs := range []int{1, 2, 8} {
		for _, c := range []struct{ threads, shares int }{{1, 1}, {2, 2}, {3, 2}, {5, 5}} {
			t.Run(fmt.Sprintf("%d shares for %d threads on %d", c.shares, c.threads, procs), func(t *testing.T) {
				p, firsts := newPool(t, c.threads, procs), evenShares(c.shares)
				run := make([]int, firsts[c.shares]) // Plain ints, so that the race detector checks the ordering.
				busy := make([]int, c.threads)       // Likewise, that no two threads pass for one part.
				course := courseFunc(func(part, leg, lap int) {
					spin(300)
					if run[leg] != lap || leg > 0 && run[leg-1] != lap+1 || leg+1 < len(run) && run[leg+1] != lap {
						t.Errorf("leg %d began lap %d out of turn", leg, lap)
					}
					run[leg]++
					busy[part]++
				})
				for range 60 {
					clear(run)
					p.budget = newBudget()
					if p.Relay(course, firsts, laps); slices.Min(run) != laps {
						t.Fatalf("the legs ran %v laps, want %d", run, laps)
					}
				}
			})
		}
	}
}

func TestAPanicEndsTheRelay(t *testing.T) {
	p, firsts := newPool(t, 2, 2), evenShares(2)
	for failing := range firsts[2] {
		p.budget = newBudget()
		cause := recovered(func() {
			p.Relay(courseFunc(func(_, leg, lap int) {
				if spin(3000); leg == failing && lap == 20 {
					panic("leg")
				}
			}), firsts, 32)
		})
		if failure, ok := cause.(*Panic); cause != "leg" && (!ok || failure.Value != "leg") {
			t.Errorf("the panic of leg %d arrived as %v", failing, cause)
		}
	}
}

func TestRelayAllocatesNothing(t *testing.T) {
	p, firsts, course := newPool(t, 2, 2), evenShares(2), courseFunc(func(int, int, int) {})
	if n := testing.AllocsPerRun(100, func() {
		p.budget = newBudget()
		p.Relay(course, firsts, 4)
	}); n != 0 {
		t.Errorf("%v allocations", n)
	}
}
