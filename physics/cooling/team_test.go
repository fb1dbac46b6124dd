package cooling

import (
	"slices"
	"sync"
	"testing"

	"corebounce/physics/rates"
)

// goroutines is a team of so many.
type goroutines int

func (n goroutines) Threads() int { return int(n) }

func (n goroutines) Run(job Job) {
	var running sync.WaitGroup
	for part := range n {
		running.Go(func() { job.Do(int(part)) })
	}
	running.Wait()
}

func TestATeamChangesNoBit(t *testing.T) {
	cooled := func(team Team) (state []float64) {
		setup := toySetup()
		setup.Rates, setup.Team = rates.NewBuiltIn(setup.Rates.Groups()), team
		s := toyStar(t, setup, Controls{Processes: rates.Pairs | rates.ElectronScattering | rates.NucleonScattering, Convection: true})
		advance(t, s, 2e-4)
		s.VisitNamed(func(_ string, values []float64) { state = append(state, values...) })
		spheres := s.Neutrinospheres()
		return append(state, spheres[:]...)
	}
	alone := cooled(nil)
	for _, team := range []goroutines{2, 7} {
		if slices.Compare(cooled(team), alone) != 0 {
			t.Errorf("%d threads give another star", team)
		}
	}
}
