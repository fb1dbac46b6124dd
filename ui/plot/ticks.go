package plot

import (
	"math"
	"strconv"
	"strings"
)

// Tick is a round value on an axis.
type Tick struct {
	Value float64
	Label string
}

// Ticks returns round values between the axis's limits: at most n, or the few more that it takes to have two.
func (a Axis) Ticks(n int) []Tick {
	if !a.isFixed() {
		return nil
	}
	var ticks []Tick
	for n = max(n, 2); len(ticks) < 2 && n < 100; n++ {
		switch {
		case a.isLong():
			ticks = a.clockTicks(n)
		case a.Log && a.Limits.Max >= 5*a.Limits.Min:
			ticks = logTicks(a.Limits, n)
		default:
			ticks = linearTicks(a.Limits, n)
		}
	}
	return ticks
}

const tickSlack = 1e-9 // of a step: a tick this far outside the limits is on them

func linearTicks(r Range, n int) []Tick {
	step := roundUp((r.Max - r.Min) / float64(n+1))
	multiples := func() (first, last float64) {
		return math.Ceil(r.Min/step - tickSlack), math.Floor(r.Max/step + tickSlack)
	}
	first, last := multiples()
	for last-first >= float64(n) {
		step = roundUp(1.5 * step)
		first, last = multiples()
	}
	biggest := max(-r.Min, r.Max)
	lastDigit := int(math.Floor(math.Log10(step) + tickSlack))
	var ticks []Tick
	for i := range int(last-first) + 1 {
		v := (first + float64(i)) * step
		label := strconv.FormatFloat(v, 'f', max(-lastDigit, 0), 64)
		if v == 0 {
			v, label = 0, "0"
		} else if biggest >= 1e5 || biggest < 1e-3 {
			label = scientific(v, max(int(math.Floor(math.Log10(math.Abs(v))+tickSlack))-lastDigit, 0))
		}
		ticks = append(ticks, Tick{v, label})
	}
	return ticks
}

func logTicks(r Range, n int) []Tick {
	first, last := int(math.Floor(math.Log10(r.Min))), int(math.Ceil(math.Log10(r.Max)))
	plain := r.Min >= 0.999e-3 && r.Max < 1e5
	every := func(decades int, multiples ...float64) (ticks []Tick) {
		for e := first; e <= last; e++ {
			for _, m := range multiples {
				v := m * math.Pow10(e)
				if e%decades != 0 || v < r.Min*(1-tickSlack) || v > r.Max*(1+tickSlack) {
					continue
				}
				label := "10" + raise.Replace(strconv.Itoa(e))
				if plain {
					label = strconv.FormatFloat(v, 'f', max(-e, 0), 64)
				} else if len(multiples) > 1 {
					label = scientific(v, 0)
				}
				ticks = append(ticks, Tick{v, label})
			}
		}
		return ticks
	}
	ticks := every(1, 1, 2, 5)
	for decades := 1; len(ticks) > n; decades++ {
		ticks = every(decades, 1)
	}
	return ticks
}

var raise = strings.NewReplacer(
	"0", "⁰", "1", "¹", "2", "²", "3", "³", "4", "⁴", "5", "⁵", "6", "⁶", "7", "⁷", "8", "⁸", "9", "⁹", "-", "⁻")

// scientific writes v as 2.5e14, with no padding in the exponent.
func scientific(v float64, decimals int) string {
	mantissa, exponent, _ := strings.Cut(strconv.FormatFloat(v, 'e', decimals, 64), "e")
	e, _ := strconv.Atoi(exponent)
	return mantissa + "e" + strconv.Itoa(e)
}

// Number writes v briefly, to three digits or to the unit. An undefined value is a dash.
func Number(v float64) string { return number(v, 3) }

func number(v float64, digits int) string {
	size := math.Abs(v)
	switch {
	case !(size < math.Inf(1)):
		return "–"
	case size == 0:
		return "0"
	case size >= 1e5 || size < 1e-3:
		return scientific(v, digits-1)
	}
	return strconv.FormatFloat(v, 'f', max(digits-1-int(math.Floor(math.Log10(size)+tickSlack)), 0), 64)
}
