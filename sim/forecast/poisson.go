package forecast

import (
	"math"

	"gonum.org/v1/gonum/mathext"
	"gonum.org/v1/gonum/stat/distuv"
)

// manyEvents is the mean from which a Poisson distribution is taken as a normal one, corrected for its skewness.
const manyEvents = 100

// quantile returns the least count that is not exceeded with the chance of z standard deviations of a normal variable.
func quantile(mean, z float64) float64 {
	if mean > manyEvents { // Cornish and Fisher's expansion
		return math.Ceil(mean + z*math.Sqrt(mean) + (z*z-1)/6 - 0.5)
	}
	count, term := 0.0, math.Exp(-mean)
	for left := distuv.UnitNormal.CDF(z) - term; left > 0; left -= term {
		count++
		term *= mean / count
	}
	return count
}

// Chance returns that of a count at least as far from the mean on the same side, and whether that side is above.
func Chance(mean float64, count int) (chance float64, above bool) {
	switch n := float64(count); {
	case n > mean:
		return mathext.GammaIncReg(n, max(mean, 0)), true
	default:
		return mathext.GammaIncRegComp(n+1, mean), false
	}
}
