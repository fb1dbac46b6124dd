package cooling

import (
	"math"
	"slices"

	"gonum.org/v1/gonum/floats"

	"corebounce/physics/cooling/internal/blocks"
)

// Newton's method keeps its matrix for as long as it converges fast, which is usually the whole step. The matrix's columns
// for n are written out beside each term. Those for the matter are differences, taken for every third zone at once, since
// no equation reaches beyond its neighbours.

const (
	tolerance      = 1e-5 // of the last correction: relative, in the matter's unknowns and in J
	mostIterations = 24
	slowest        = 0.4  // the matrix is found again when a correction is more than this share of the one before
	largestMove    = 0.3  // of a logarithm in one iteration
	nudge          = 1e-7 // of a logarithm, for a difference
	reach          = 3    // zones that one equation spans
)

type solverScratch struct {
	residuals, nudged []float64
	kept              []local // of the zones that are nudged
}

func (s *Star) newSolverScratch() solverScratch {
	w := solverScratch{residuals: make([]float64, len(s.now.unknowns)), nudged: make([]float64, len(s.now.unknowns))}
	for range (len(s.zones) + reach - 1) / reach {
		w.kept = append(w.kept, s.newLocal())
	}
	return w
}

// solve turns the guess in s.next into the step's solution, and leaves the zones and faces at it. If it cannot, it returns
// the zone that is furthest off.
func (s *Star) solve() (worst int, ok bool) {
	if worst, ok = s.hold(); !ok {
		return worst, false
	}
	residuals, last, stale := s.solver.residuals, math.Inf(1), true
	for range mostIterations {
		s.findResiduals(residuals)
		if k := slices.IndexFunc(residuals, func(miss float64) bool { return !finite(miss) }); k >= 0 {
			return s.sourceOfFault(k / s.size), false
		}
		if last < tolerance {
			return worst, true
		}
		if stale {
			s.linearize()
			if block, ok := s.system.Factor(); !ok {
				return block, false
			}
		}
		s.system.Solve(residuals)
		var size float64
		size, worst = s.correct(residuals)
		stale, last = size > slowest*last || size > largestMove/2, size
	}
	return worst, false
}

// sourceOfFault returns the zone from which a value that is not finite has reached the equations of zone i.
func (s *Star) sourceOfFault(i int) int {
	for j := i; j < min(i+2, len(s.zones)); j++ {
		if z := &s.zones[j]; !z.finite() || !finite(z.heat+floats.Sum(z.opacity)) {
			return j
		}
	}
	return i
}

// correct subtracts a correction from the guess, or as much of it as is safe. It returns its size, and where that is.
func (s *Star) correct(correction []float64) (size float64, worst int) {
	const faintest = 1e-12 // of the matter's pressure: a J below it counts for nothing
	var move float64
	for i := range s.zones {
		z, own := &s.zones[i], correction[i*s.size:][:s.size]
		var miss float64
		for l := range s.lanes {
			miss += s.lanes[l].heat * math.Abs(own[l])
		}
		miss /= math.Abs(z.J) + miss + faintest*z.Press
		for _, change := range own[len(s.lanes):] {
			move, miss = max(move, math.Abs(change)), max(miss, math.Abs(change))
		}
		if miss > size || math.IsNaN(miss) {
			size, worst = miss, i
		}
	}
	share := min(largestMove/move, 1)
	for k, change := range correction {
		s.next.unknowns[k] -= share * change
	}
	return size, worst
}

// linearize fills in the matrix, after findResiduals.
func (s *Star) linearize() {
	s.eachZone(func(h *hand, i int) {
		h.system.Clear(i)
		h.linearizeFlow(i)
		h.linearizeCollisions(i)
	})
	for first := range reach {
		copy(s.solver.nudged, s.solver.residuals)
		s.differenceStructure(first)
		for _, unknown := range [...]int{lnTemp, lnYe, lnRho} {
			s.differenceMatter(first, unknown)
		}
	}
}

// differenceMatter enters the columns of T, Ye or ρ, for every third zone from the first.
func (s *Star) differenceMatter(first, unknown int) {
	w := &s.solver
	s.eachZone(func(h *hand, i int) {
		if i%reach != first {
			return
		}
		z, x := &s.zones[i], &s.logs(&s.next, i)[unknown]
		z.local, w.kept[i/reach] = w.kept[i/reach], z.local
		old := *x
		*x += nudge
		h.findMatter(i)
		h.collide(i)
		*x = old
	})
	s.sumExchanges(w.nudged)
	s.sumStructure(w.nudged)
	for i := first; i < len(s.zones); i += reach {
		z := &s.zones[i]
		z.local, w.kept[i/reach] = w.kept[i/reach], z.local
	}
	s.eachDifference(first, 0, func(zone int, side blocks.Side, row int, slope float64) {
		s.system.Add(zone, side, row, len(s.lanes)+unknown, slope)
	})
}

// differenceStructure enters the columns of r and m, and what n does to the structure through J and K.
func (s *Star) differenceStructure(first int) {
	difference := func(of func(*zone) (value *float64, scale float64), enter func(int, blocks.Side, int, float64)) {
		for i := first; i < len(s.zones); i += reach {
			value, scale := of(&s.zones[i])
			s.solver.kept[i/reach].J = *value
			*value += nudge * scale
		}
		s.sumStructure(s.solver.nudged)
		for i := first; i < len(s.zones); i += reach {
			value, _ := of(&s.zones[i])
			*value = s.solver.kept[i/reach].J
		}
		s.eachDifference(first, len(s.lanes)+lnRadius, enter)
	}
	column := func(unknown int) func(int, blocks.Side, int, float64) {
		return func(zone int, side blocks.Side, row int, slope float64) {
			s.system.Add(zone, side, row, len(s.lanes)+unknown, slope)
		}
	}
	lanes := func(radial bool) func(int, blocks.Side, int, float64) {
		return func(zone int, side blocks.Side, row int, slope float64) {
			from := zone + int(side)
			slope /= s.zones[from].Press
			for l, chi := range s.ofZone(s.chi, from) {
				if !radial {
					chi = 1
				}
				s.system.Add(zone, side, row, l, slope*chi*s.lanes[l].heat)
			}
		}
	}
	difference(func(z *zone) (*float64, float64) { return &z.radius, z.radius }, column(lnRadius))
	difference(func(z *zone) (*float64, float64) { return &z.mass, z.mass }, column(lnMass))
	difference(func(z *zone) (*float64, float64) { return &z.J, z.Press }, lanes(false))
	difference(func(z *zone) (*float64, float64) { return &z.K, z.Press }, lanes(true))
}

// eachDifference calls enter for each equation, from firstRow on in every zone, that the nudged zones have changed.
func (s *Star) eachDifference(first, firstRow int, enter func(zone int, side blocks.Side, row int, slope float64)) {
	w := &s.solver
	s.eachZone(func(_ *hand, i int) {
		side := blocks.Side((first-i%reach+reach+1)%reach - 1)
		if from := i + int(side); from < 0 || from >= len(s.zones) {
			return
		}
		for row := firstRow; row < s.size; row++ {
			if change := w.nudged[i*s.size+row] - w.residuals[i*s.size+row]; change != 0 {
				enter(i, side, row, change/nudge)
			}
		}
	})
}
