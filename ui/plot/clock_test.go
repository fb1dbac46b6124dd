package plot

import (
	"math"
	"strings"
	"testing"
)

// dying is a signal that rises from nothing to a burst, and then falls as 1/t, to a time in ms.
func dying(end float64) Chart {
	curve := Series{X: []float64{-10, 5}, Y: []float64{1e-9, 400}}
	for t := 25.0; t < end; t *= 1.1 {
		curve.X, curve.Y = append(curve.X, t), append(curve.Y, 1500/t)
	}
	curve.X, curve.Y = append(curve.X, end), append(curve.Y, 1500/end)
	return Chart{
		X: Axis{Label: "time", Unit: "ms", Clock: LogClock}, Series: []Series{curve}, Fades: true, Focus: Range{25, math.Inf(1)},
	}
}

func tickLabels(a Axis, n int) string {
	var labels []string
	for _, t := range a.Ticks(n) {
		labels = append(labels, t.Label)
	}
	return strings.Join(labels, " ")
}

func TestAClockTurnsLogarithmicPastASecond(t *testing.T) {
	if short := dying(900).Fitted(); short.X.Caption() != "time [ms]" || short.X.IsLogClock() || short.Y.Log {
		t.Errorf("a short run has %+v and %+v", short.X, short.Y)
	}
	long := dying(20000).Fitted()
	if got := long.X.Caption() + ": " + tickLabels(long.X, 7); got != "time [s]: 0 0.03 0.1 0.3 1 3 10" {
		t.Errorf("the axis reads %q", got)
	}
	decade := long.X.Fraction(10000) - long.X.Fraction(1000)
	for _, pair := range [][2]float64{{0, 100}, {100, 1000}} {
		if got := long.X.Fraction(pair[1]) - long.X.Fraction(pair[0]); math.Abs(got/decade-1) > 0.01 {
			t.Errorf("%v ms take %g of the axis, and a decade %g", pair, got, decade)
		}
	}
	if back := long.X.Value(long.X.Fraction(-7)); math.Abs(back+7) > 1e-9 {
		t.Errorf("−7 ms comes back as %g", back)
	}
	if !long.Y.Log || long.Y.Limits != (Range{0.05, 500}) {
		t.Errorf("the signal from 400 down to 0.075 has the axis %+v", long.Y)
	}
}

func TestALongClockFlipsToEvenSeconds(t *testing.T) {
	var v Viewport
	v.FlipX()
	v.FlipY()
	chart := v.Fit(dying(20000))
	if got := tickLabels(chart.X, 5); got != "0 5 10 15 20" || chart.X.Log || chart.Y.Log {
		t.Errorf("the ticks are %q, of %+v", got, chart.X)
	}
}

func TestALongClockIsExportedInTheUnitOfItsData(t *testing.T) {
	var csv strings.Builder
	if err := dying(20000).Fitted().WriteCSV(&csv); err != nil || !strings.Contains(csv.String(), "time [ms]") {
		t.Errorf("%v: %.40s", err, csv.String())
	}
}

func TestTime(t *testing.T) {
	for ms, want := range map[float64]string{87.04: "87.0 ms", -250: "-250 ms", 1000: "1.00 s", 3420: "3.42 s", 20000: "20.0 s"} {
		if got := Time(ms); got != want {
			t.Errorf("%g ms reads %q, want %q", ms, got, want)
		}
	}
}
