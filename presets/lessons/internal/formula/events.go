package formula

import (
	"math"

	"corebounce/physics/detector"
	"corebounce/physics/rates"
	"corebounce/sim/forecast"
	"corebounce/sim/state"
)

// addEvents makes the columns of events follow the step's detector, and adds what the Earth view shows beside them.
func (d Definitions) addEvents() {
	d.add("event_rate", number, 0, func(p point) float64 { return p.counted(p.Observation.Detector).Rate })
	d.add("events_total", number, 0, func(p point) float64 { return p.counted(p.Observation.Detector).Total })
	for _, tank := range detector.All() {
		d.add("events_"+tank.Name, number, 0, func(p point) float64 { return p.counted(tank).Total })
		if _, credit := tank.SN1987A(); credit != "" {
			d.add("seen_"+tank.Name, number, 0, func(p point) float64 { return float64(p.seen(tank, 0).count) })
			d.add("background_"+tank.Name, number, 0, func(p point) float64 { return p.forecast(tank).Background(p.row) })
		}
	}
	for name, value := range map[string]func(f *forecast.Forecast, row int) float64{
		"events_mean_mev":  (*forecast.Forecast).MeanEnergy,
		"background_total": (*forecast.Forecast).Background,
		"events_low":       func(f *forecast.Forecast, row int) float64 { return f.Quantile(row, -1) },
		"events_high":      func(f *forecast.Forecast, row int) float64 { return f.Quantile(row, 1) },
	} {
		d.add(name, number, 0, func(p point) float64 { return value(p.forecast(p.Observation.Detector), p.row) })
	}
	d.add("seen_total", number, 0, func(p point) float64 { return float64(p.seen(p.Observation.Detector, 0).count) })
	d.add("seen_mean_mev", number, 0, func(p point) float64 { return p.seen(p.Observation.Detector, 0).meanEnergy })
	d.add("seen_chance", number, 0, func(p point) float64 {
		if p.row < p.From {
			return math.NaN()
		}
		f, count := p.forecast(p.Observation.Detector), p.seen(p.Observation.Detector, p.Run.Samples[p.From].Time).count
		chance, _ := forecast.Chance(f.Expected(p.row)-f.Expected(p.From), count)
		return chance
	})
}

func (p point) counted(tank detector.Detector) state.Events {
	o := p.Observation
	if o.Detector = tank; o == p.Run.Config.Observation || p.groups().Len() == 0 {
		return p.sample().Events
	}
	return p.forecast(tank).Star()[p.row]
}

func (p point) groups() rates.Groups {
	if p.Run.Frame == nil {
		return rates.Groups{}
	}
	return p.Run.Frame.Radiation.Groups
}

// forecast returns that of a detector at the step's distance and ordering, at least as far as the row.
func (p point) forecast(tank detector.Detector) *forecast.Forecast {
	tally := remember(&p.tallies, tank, func() *forecast.Tally { return forecast.NewTally(tank) })
	if f := tally.Forecast(p.Observation.DistanceKpc, p.Observation.Ordering); len(f.Samples()) > p.row {
		return f
	}
	tally.Follow(p.groups(), p.Run.Samples[:p.row+1])
	return tally.Forecast(p.Observation.DistanceKpc, p.Observation.Ordering)
}

type sighting struct {
	count      int
	meanEnergy float64 // MeV
}

// seen sums a detector's events of 1987 from a time to the row.
func (p point) seen(tank detector.Detector, from float64) (s sighting) {
	s.count, s.meanEnergy = forecast.Between(p.forecast(tank).Seen(), from, p.sample().Time)
	return s
}
