package cooling

import "corebounce/physics/rates"

// Team runs the parts of a Job at the same time. The results are the same, bit for bit, with any team or none.
type Team interface {
	Threads() int
	// Run calls job.Do for each part from 0 to Threads()−1, and returns when all have.
	Run(job Job)
}

// Job is work in independent parts.
type Job = interface{ Do(part int) }

// hand is one thread's hold on the star, with the scratch that a zone's work needs.
type hand struct {
	*Star
	byLane, balances []float64
	slopes, crossed  []float64 // see linearizeCollisions
	opacities        *rates.Opacities
	kernels          *rates.Kernels
	recoils          []rates.Recoil
}

// crew is the Job that deals zones out to the hands.
type crew struct {
	hands []hand
	count int
	work  func(h *hand, i int)
}

func (s *Star) newCrew() (c crew) {
	threads, g := 1, s.groups
	if s.setup.Team != nil {
		threads = s.setup.Team.Threads()
	}
	for range threads {
		c.hands = append(c.hands, hand{
			Star: s, byLane: s.perLane(), balances: make([]float64, g*g),
			slopes: make([]float64, len(s.lanes)*g), crossed: make([]float64, len(s.lanes)*g),
			opacities: rates.NewOpacities(g), kernels: rates.NewKernels(g), recoils: make([]rates.Recoil, g-1),
		})
	}
	return c
}

// Do implements Job.
func (c *crew) Do(part int) {
	for i := c.count * part / len(c.hands); i < c.count*(part+1)/len(c.hands); i++ {
		c.work(&c.hands[part], i)
	}
}

// each does work for every i below count, in any order. No call may write what another reads.
func (s *Star) each(count int, work func(h *hand, i int)) {
	if s.crew.count, s.crew.work = count, work; s.setup.Team == nil {
		s.crew.Do(0)
	} else {
		s.setup.Team.Run(&s.crew)
	}
}

func (s *Star) eachZone(work func(h *hand, i int)) { s.each(len(s.zones), work) }
