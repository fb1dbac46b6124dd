package view

import (
	"math"

	"corebounce/physics/rates"
	"corebounce/sim/state"
)

// A step that is too long overshoots: what was too high becomes too low, by more. The waves that grow fastest are the
// shortest that the grid can hold, so an instability is a zigzag from zone to zone. Neither a shock nor a peak is one.

// longestTooth is the most zones from a crest of a zigzag to the next trough.
const longestTooth = 2

// zigzag returns, for each zone, the height of the teeth in a profile. A tooth is two short swings, such as from crest
// to trough to crest. It is as high as the least of them and of the swings before and after.
func zigzag(values []float64) []float64 {
	turns, rising := []int{0}, 0.0
	for i := 1; i < len(values); i++ {
		step := values[i] - values[i-1]
		if step*rising < 0 {
			turns = append(turns, i-1)
		}
		if step != 0 {
			rising = step
		}
	}
	turns = append(turns, len(values)-1)
	swing := func(k int) float64 { return math.Abs(values[turns[k+1]] - values[turns[k]]) }
	heights := make([]float64, len(values))
	for k := 1; k+3 < len(turns); k++ {
		height := min(swing(k-1), swing(k), swing(k+1), swing(k+2))
		if max(turns[k+1]-turns[k], turns[k+2]-turns[k+1]) > longestTooth || !(height < math.Inf(1)) {
			continue
		}
		for i := turns[k]; i <= turns[k+2]; i++ {
			heights[i] = max(heights[i], height)
		}
	}
	return heights
}

// neutrinoZigzag returns the share of each zone's neutrino energy that zigzags, group by group. It is at most 1.
func neutrinoZigzag(f *state.Frame) []float64 {
	r := &f.Radiation
	shares, totals, energy := make([]float64, r.Zones), make([]float64, r.Zones), make([]float64, r.Zones)
	for sp := range rates.Species(rates.NumSpecies) {
		for g, centre := range r.Groups.Centres {
			full := sp.Multiplicity() * energyDensity(centre) * r.Groups.Width(g)
			for zone := range energy { // times r², which is level in a beam
				radius := f.Zones[zone].Radius
				energy[zone] = float64(r.Occupation[r.Index(zone, sp, g)]) * full * radius * radius
			}
			for zone, height := range zigzag(energy) {
				shares[zone], totals[zone] = shares[zone]+height, totals[zone]+energy[zone]
			}
		}
	}
	for zone, total := range totals {
		if shares[zone] > 0 {
			shares[zone] /= max(total, shares[zone])
		}
	}
	return awayFromShock(f, shares)
}

// matterZigzag returns the zigzag of each zone's velocity, as a share of its fastest signal. It is at most 1.
func matterZigzag(f *state.Frame) []float64 {
	shares := zigzag(column(f.Zones, func(z *state.Zone) float64 { return z.Vel }))
	for i, height := range shares {
		if z := &f.Zones[i]; height > 0 {
			shares[i] /= max(z.SoundSpeed+math.Abs(z.Vel), height)
		}
	}
	return awayFromShock(f, shares)
}

// awayFromShock clears the zones that the shock is spread over, which ring a little in a sound run too.
func awayFromShock(f *state.Frame, shares []float64) []float64 {
	const spread = 3
	if f.ShockRadius > 0 {
		shock := zoneBeyond(f, f.ShockRadius)
		clear(shares[min(max(shock-spread, 0), len(shares)):min(shock+spread, len(shares))])
	}
	return shares
}

// tooth is the greatest zigzag in a frame.
type tooth struct {
	zone     int
	share    float64
	inMatter bool
}

func worstTooth(f *state.Frame) (worst tooth) {
	for i, shares := range [][]float64{neutrinoZigzag(f), matterZigzag(f)} {
		for zone, share := range shares {
			if share > worst.share {
				worst = tooth{zone, share, i == 1}
			}
		}
	}
	return worst
}
