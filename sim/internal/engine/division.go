package engine

// division is how a cycle's work is cut up. It has no effect on the results.
type division struct {
	band   int   // the zones that are taken at a time
	lap    int   // and the steps
	cuts   []int // leg k begins its lap on zones cuts[k] to cuts[k+1]−1
	firsts []int // share k has legs firsts[k] to firsts[k+1]−1

	shares [][2]span // for the stages that all zones take at once: the zones of its legs, and a part of the last block
}

const (
	// bandWidth is the number of zones in a band of a large grid. With 12 groups their data fill 300 KB.
	bandWidth = 24
	// legsPerThread leaves a thread two legs to run while it waits to hear from the threads on both sides.
	legsPerThread = 4
	// lapZones is the number of finest zones that a thread needs for each step in a lap. With fewer, the zones that change
	// hands cost more than the longer lap saves.
	lapZones = 64
)

// divide cuts the cycle into a share for each of the given number of threads.
func (e *Engine) divide(threads int) {
	s, d := &e.schedule, &e.sweep.division
	finest, steps := s.blocks[1], 1<<s.top
	d.band, d.lap = e.grid.Len()+skew, 1
	if finest > 3*bandWidth {
		d.band = bandWidth
		// Each thread is a lap behind the next, and hands it a lap's skew of zones.
		for d.lap < steps && (threads == 1 || 2*d.lap*threads*lapZones <= finest && 8*d.lap*threads <= steps) {
			d.lap *= 2
		}
	}
	e.cutLegs(threads)
	e.dealShares(threads)
}

// cutLegs shares the work between the cycle's first fluxes and its last update, in which the last block has no part.
func (e *Engine) cutLegs(threads int) {
	s, d := &e.schedule, &e.sweep.division
	end, narrowest := s.blocks[s.top], skew*d.lap // a leg waits only for the next, so the skew must not reach beyond it
	work := func(zones int) int { return e.workWithin(s, zones) - e.effort(span{0, zones}) }
	d.cuts, d.firsts = append(d.cuts[:0], -reach), append(d.firsts[:0], 0)
	if threads > 1 {
		portions := e.pool.Portions(threads)
		perPortion, due := float64(work(end))/float64(threads*legsPerThread), 0.0
		for k, zone := 1, 0; k < threads*legsPerThread; k++ {
			due += perPortion * portions[(k-1)/legsPerThread]
			stride := blockAlignment
			if k%legsPerThread == 0 { // between two threads, balance is worth more than whole vectors
				stride = 1
			}
			zone = roundUp(max(zone, max(d.cuts[len(d.cuts)-1], 0)+narrowest), stride)
			for zone < end && float64(work(zone)+work(zone+stride))/2 < due {
				zone += stride
			}
			if zone >= end {
				break
			}
			if d.cuts = append(d.cuts, zone); k%legsPerThread == 0 {
				d.firsts = append(d.firsts, k)
			}
		}
	}
	d.cuts, d.firsts = append(d.cuts, end+narrowest), append(d.firsts, len(d.cuts))
}

// dealShares gives each thread the zones of its legs, and fills it up from the last block.
func (e *Engine) dealShares(threads int) {
	d, n, last := &e.sweep.division, e.grid.Len(), e.schedule.blocks[e.schedule.top]
	d.shares = d.shares[:0]
	for k, hi := 0, n; k < threads; k++ {
		var own span
		if share := k - threads + len(d.firsts) - 1; share >= 0 {
			own = span{max(d.cuts[d.firsts[share]], 0), min(d.cuts[d.firsts[share+1]], last)}
		}
		lo := hi
		for lo > last && (k == threads-1 || (e.effort(own)+e.effort(span{lo, hi}))*threads < e.effort(span{0, n})) {
			lo = max(roundUp(lo, blockAlignment)-blockAlignment, last)
		}
		d.shares, hi = append(d.shares, [2]span{own, {lo, hi}}), lo
	}
}
