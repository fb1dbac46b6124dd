package ensemble

import "math"

// tolerance is the relative error allowed in the counts. The table keeps single precision, save for the energy.
const tolerance = 5e-8

// newton finds the equilibrium next to a guess, and leaves the mixture there. It gives up early.
func (x *mixture) newton(eta pair) (_ pair, ok bool) {
	const mostTries, freeRange = 24, 0.1 // below freeRange a step need not improve on the last
	var step pair
	best := math.Inf(1)
	for range mostTries {
		size := math.NaN()
		var a, b equation
		if x.try(eta) {
			a, b = x.total(pair{1, 1}), x.balance()
			size = max(math.Abs(a.miss), math.Abs(b.miss))
		}
		switch {
		case size < tolerance:
			return eta, true
		case size < max(best, freeRange):
			perDet := 1 / (a.by[0]*b.by[1] - a.by[1]*b.by[0])
			step = pair{(a.by[1]*b.miss - b.by[1]*a.miss) * perDet, (b.by[0]*a.miss - a.by[0]*b.miss) * perDet}
			eta, best = pair{eta[0] + step[0], eta[1] + step[1]}, size
		case math.IsInf(best, 1) || math.IsNaN(step[0]+step[1]):
			return eta, false
		default: // go half of the way back
			step = pair{step[0] / 2, step[1] / 2}
			eta = pair{eta[0] - step[0], eta[1] - step[1]}
		}
	}
	return eta, false
}

// search finds an equilibrium from any guess, by one bracketed search inside another. The inner one fits the count of
// the rarer nucleon with that nucleon's η. While the gas is stable both counts rise with their own η, because they are
// the gradient of a convex function, κP′ + TΣn_i.
func (x *mixture) search(eta pair) (_ pair, ok bool) {
	common, rare := neutron, proton
	if x.ye > 0.5 {
		common, rare = rare, common
	}
	var only [2]pair
	only[neutron][neutron], only[proton][proton] = 1, 1
	var drift float64 // of the inner root with the outer unknown
	bracket(eta[common], func(outer float64) (miss, slope float64) {
		start := eta
		eta[common], eta[rare] = outer, eta[rare]+drift*(outer-eta[common])
		var inner equation
		if !bracket(eta[rare], func(value float64) (miss, slope float64) {
			if eta[rare] = value; !x.try(eta) {
				return math.NaN(), 0
			}
			inner = x.total(only[rare])
			return inner.miss, inner.by[rare]
		}) {
			eta = start
			return math.NaN(), 0
		}
		e := x.total(only[common])
		drift = -inner.by[common] / inner.by[rare]
		if math.IsInf(e.miss, -1) { // too few to count, and so without a slope
			return e.miss, 0
		}
		return e.miss - e.by[rare]*inner.miss/inner.by[rare], e.by[common] + e.by[rare]*drift
	})
	return x.newton(eta)
}

// bracket seeks the root of a rising function by Newton's method, held within what is known of the root, and reports
// whether its last call was there. NaN counts as too high.
func bracket(at float64, f func(float64) (miss, slope float64)) bool {
	const mostSteps = 60
	low, high, reach := math.Inf(-1), math.Inf(1), 2+math.Abs(at)/50
	for range mostSteps {
		miss, slope := f(at)
		if math.Abs(miss) < tolerance {
			return true
		}
		if miss < 0 {
			low = at
		} else {
			high = at
		}
		next := at - miss/slope
		if !(next > low && next < high && math.Abs(next-at) < min(reach, (high-low)*0.7)) {
			next = max(at-reach, min((low+high)/2, at+reach))
			reach *= 2
		}
		at = next
	}
	return false
}
