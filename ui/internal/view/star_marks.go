package view

import (
	"math"
	"math/rand/v2"
	"sort"

	"corebounce/physics/rates"
	"corebounce/physics/units"
	"corebounce/sim/state"
	"corebounce/ui/internal/cutaway"
)

// matterMarks returns about n marks inside a radius in km. Each sits on a shell of fixed enclosed mass, so it moves
// exactly as the solver moves the matter, however far apart the frames are.
//
// The shells are whole multiples of a power of two, in grams. That power is chosen zone by zone to spread the marks
// evenly over the picture: where matter piles up, every other mark drops out and the rest go on.
func matterMarks(f *state.Frame, radius float64, n int) (marks []cutaway.Mark) {
	const atRest = 0.02 // of the greatest speed on show: slower matter has no mark
	radius *= units.Kilometre
	zones := f.Zones[:min(zoneBeyond(f, radius)+1, len(f.Zones))]
	fastest := 0.0
	for i := range zones {
		fastest = max(fastest, math.Abs(zones[i].Vel))
	}
	for i := 1; i < len(zones); i++ {
		in, out := &zones[i-1], &zones[i]
		wanted := float64(n) * (out.Radius*out.Radius - in.Radius*in.Radius) / (radius * radius)
		mass := out.RestMass - in.RestMass
		spacing := math.Exp2(math.Round(math.Log2(mass / wanted)))
		if !(math.Abs(out.Vel) > atRest*fastest && spacing > 1e-12*out.RestMass && wanted < 2*float64(n)) {
			continue
		}
		for shell := spacing * math.Ceil(in.RestMass/spacing); shell < out.RestMass; shell += spacing {
			r := in.Radius + (out.Radius-in.Radius)*(shell-in.RestMass)/mass
			turn, _ := lots(shell)
			marks = append(marks, cutaway.Mark{Radius: r / units.Kilometre, Turn: turn, Outward: out.Vel > 0})
		}
	}
	return marks
}

// neutrinoMarks returns marks that fly out from the νe sphere at the speed of light. They leave at even intervals, and
// each is shown with a chance in proportion to the νe luminosity where it is, so the burst crosses the picture as a
// crowd. At the brightest luminosity, in erg/s, every one is shown.
func neutrinoMarks(f *state.Frame, radius, brightest float64, n int) (marks []cutaway.Mark) {
	const crowd = 4                                      // times n
	gap := radius * units.Kilometre / float64(crowd*n+1) // cm between one and the next
	newest := math.Floor(units.C * f.Time / gap)
	for i := range crowd * n {
		number := newest - float64(i)
		r := units.C*f.Time - number*gap
		turn, chance := lots(number)
		if !(r < f.Neutrinosphere[rates.NuE]) && chance*brightest < luminosityAt(f, zoneBeyond(f, r), rates.NuE) {
			marks = append(marks, cutaway.Mark{Radius: r / units.Kilometre, Turn: turn, Outward: true})
		}
	}
	return marks
}

// lots returns two numbers from 0 to 1 that look random, and are always the same for one key.
func lots(key float64) (first, second float64) {
	source := rand.NewPCG(math.Float64bits(key), math.Float64bits(math.Sqrt(math.Abs(key))))
	return float64(source.Uint64()>>11) / (1 << 53), float64(source.Uint64()>>11) / (1 << 53)
}

// zoneBeyond returns the first zone whose middle is at or beyond a radius in cm, or the number of zones.
func zoneBeyond(f *state.Frame, radius float64) int {
	return sort.Search(len(f.Zones), func(i int) bool { return f.Zones[i].Radius >= radius })
}

// luminosityAt returns 4πr²cH of a species in a zone, in erg/s in the fluid's frame.
func luminosityAt(f *state.Frame, zone int, sp rates.Species) float64 {
	r := &f.Radiation
	switch {
	case zone >= r.Zones && f.QuasiStatic(): // in the space around the star
		return f.Light[sp].Lum
	case zone >= r.Zones:
		return 0
	}
	flux := 0.0
	for g, energy := range r.Groups.Centres {
		i := r.Index(zone, sp, g)
		flux += float64(r.Occupation[i]*r.FluxFactor[i]) * energyDensity(energy) * r.Groups.Width(g)
	}
	radius := f.Zones[zone].Radius
	return 4 * math.Pi * radius * radius * units.C * flux
}
