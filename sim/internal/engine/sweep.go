package engine

// Within a cycle the lapse is held, and a zone hears only from its near neighbours. So the inner zones may be steps
// ahead of the outer ones, as long as each step ends a few zones short of the one before it:
//
//	step 2   ====|========|========|============
//	step 1   ========|========|========|========      bands, taken from left to right
//	step 0   ============|========|========|====
//	         zones →
//
// On a large grid a zone then takes several steps each time that it is fetched into the processor's cache, rather than a
// third of one. No bit of the result changes.

const (
	// bandWidth is the number of zones in a band. With 12 groups their data fill 400 KB.
	bandWidth = 24
	// reach is the number of zones on each side from which the matter is reconstructed.
	reach = 2
	// skew is how far a step ends short of the last. The predictor runs ahead of the update by the reach, since that
	// overwrites what it reads, and behind the last update by as much.
	skew = 2 * reach
)

// sweeps reports whether the cycle is best taken in bands. Threads share each stage instead.
func (s *schedule) sweeps() bool { return s.threads == 1 && s.blocks[1] > 3*bandWidth }

// sweep is stepTogether, band by band.
func (e *Engine) sweep() (zone, steps int) {
	t := e.threads[0]
	zone, steps = -1, 1<<e.schedule.top
	for lo := -bandWidth; lo-skew*steps < e.grid.Len(); lo += bandWidth {
		for k := 0; k < steps; k++ {
			beginning, ending := e.schedule.levelsAt(k)
			band := span{lo, lo + bandWidth}.moved(-skew * k)
			e.runSpans(t, predictStage, beginning, band.moved(reach))
			e.runSpans(t, fluxStage, beginning, band)
			e.runSpans(t, updateStage, ending, band)
			if t.failed >= 0 { // Only an earlier step can now fail first.
				zone, steps, t.failed = t.failed, k, -1
			}
		}
	}
	return zone, steps + 1
}

func (s span) moved(by int) span { return span{s.lo + by, s.hi + by} }
