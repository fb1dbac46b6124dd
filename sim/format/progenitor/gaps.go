package progenitor

import "math"

// bridgeGaps mends a file from which rows have been left out, as its index shows. The row after a gap stands for the
// whole gap, but has the values of its outermost part, so the star would be too light. The mass column knows the
// gap's mean density. Temperature, Ye and pressure move the same share of the way towards the row below.
func (l *layout) bridgeGaps(records []record, asked Placement) {
	const (
		resolved = 1e-3 // the least share of the enclosed mass for which a difference of two outlasts rounding
		matters  = 3e-3 // the least error in the gaps' mass. Below it, the index skips but no matter is missing
	)
	if stated := l.columns[radius].placement; stated == ZoneCentres || stated == Unstated && asked == ZoneCentres ||
		l.coreRows(records) == 0 {
		return
	}
	shares := make([]float64, len(records))
	var gaps int
	var mass, missing float64
	for i := 1; i < len(records); i++ {
		below, r := records[i-1].value, records[i].value
		own := r[enclosedMass] - below[enclosedMass]
		if math.Abs(records[i].index-records[i-1].index) < 2 || own < resolved*r[enclosedMass] {
			continue
		}
		rho := own / shellVolume(below[radius], r[radius])
		share := math.Log(rho/r[density]) / math.Log(below[density]/r[density])
		if share > 0 && share < 1 {
			shares[i] = share
			gaps++
		}
		if r[density] > coreDensity {
			mass += own
			missing += own * (1 - r[density]/rho)
		}
	}
	if gaps == 0 || missing <= matters*mass {
		return
	}
	for i := len(records) - 1; i > 0; i-- {
		below, r := records[i-1].value, &records[i].value
		for _, q := range []quantity{density, temperature, electronFraction, pressure} {
			if shares[i] > 0 && r[q] > 0 {
				r[q] *= math.Pow(below[q]/r[q], shares[i])
			}
		}
	}
	l.guessf("The index skips, so rows are missing: %d gaps take their density from the mass column, and their "+
		"temperature and Ye from the rows on either side.", gaps)
}

// indexOfRow returns the whole number in a row's first cell, if that holds no quantity, or else zero.
func (l *layout) indexOfRow(cells []string) float64 {
	for q, c := range l.columns {
		if l.has(quantity(q)) && c.index == 0 {
			return 0
		}
	}
	index, _ := parseCount(cells[0])
	return float64(index)
}
