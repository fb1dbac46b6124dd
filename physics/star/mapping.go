package star

import (
	"fmt"
	"math"
	"slices"
	"strings"

	"corebounce/physics/eos"
	"corebounce/physics/grid"
	"corebounce/physics/units"
)

// Mapping says what a star keeps when it moves to our equation of state. That assumes nuclear statistical equilibrium
// everywhere and a stellar evolution code does not, so temperature and pressure cannot both be kept.
type Mapping int

// The mappings.
const (
	Automatic       Mapping = iota // KeepTemperature, unless that would throw the core out of balance
	KeepTemperature                // as the paper does
	KeepPressure                   // the profile's own or, where it has none, the pressure that holds it up
)

// Mappings returns every mapping.
func Mappings() []Mapping { return []Mapping{Automatic, KeepTemperature, KeepPressure} }

// String returns the mapping's name in a config file.
func (m Mapping) String() string {
	switch m {
	case KeepTemperature:
		return "temperature"
	case KeepPressure:
		return "pressure"
	default:
		return "auto"
	}
}

// MarshalText implements encoding.TextMarshaler.
func (m Mapping) MarshalText() ([]byte, error) { return []byte(m.String()), nil }

// UnmarshalText implements encoding.TextUnmarshaler.
func (m *Mapping) UnmarshalText(name []byte) error {
	for _, known := range Mappings() {
		if strings.EqualFold(string(name), known.String()) {
			*m = known
			return nil
		}
	}
	return fmt.Errorf("unknown mapping %q: use %s, %s or %s", name, Automatic, KeepTemperature, KeepPressure)
}

// maxReheating bounds the factor by which KeepPressure changes a temperature: the pressure of degenerate matter hardly
// depends on it.
const maxReheating = 2

// toleratedImbalance is how far Automatic lets the core's pressure stray from the star's own. Cores that were computed
// in nuclear statistical equilibrium come out up to 5 % low, and only collapse a little sooner. A hot core that was not
// comes out far too high, and would blow itself apart.
const toleratedImbalance = 0.1

// Choose returns the mapping that m stands for with this star, and what Automatic goes by: the core's pressure at its
// own temperature under the equation of state, as a share of that which the star has or, failing that, needs.
func (m Mapping) Choose(p Profile, e eos.EOS) (chosen Mapping, pressureRatio float64) {
	if !p.hasPressure() {
		p = p.withSupportingPressure(e)
	}
	ratio := p.corePressureRatio(e)
	switch {
	case m != Automatic:
		return m, ratio
	case math.Abs(ratio-1) < toleratedImbalance:
		return KeepTemperature, ratio
	}
	return KeepPressure, ratio
}

func (p Profile) hasPressure() bool {
	return !slices.ContainsFunc(p.Zones, func(z Zone) bool { return z.Press <= 0 })
}

// Map is like the function Map, but keeps what m names.
func (m Mapping) Map(p Profile, g *grid.Grid, e eos.EOS) []Shell {
	shells := Map(p, g, e)
	if m == KeepTemperature {
		return shells
	}
	if !p.hasPressure() {
		p = p.withSupportingPressure(e)
	}
	if chosen, _ := m.Choose(p, e); chosen == KeepTemperature {
		return shells
	}
	logPress := newLogField(p, func(z Zone) float64 { return z.Press })
	for i, s := range shells {
		inner, outer := g.Edge[i], g.Edge[i+1]
		if outer > p.Radius() {
			break
		}
		press := 0.0
		p.overlaps(inner, outer, func(j int, from, to float64) {
			press += average(from, to, logPress[j].exp) * shellVolume(from, to) / g.Volume[i]
		})
		s.Temp = min(max(eos.TempAtPressure(e, s.Rho, press, s.Ye), s.Temp/maxReheating), s.Temp*maxReheating)
		shells[i] = withinDomain(e, s)
	}
	return shells
}

// corePressureRatio returns ∫P dV over the innermost solar mass by an equation of state, over that by the profile's own
// pressure. By the virial theorem, that is the share of the core's weight that it would bear.
func (p Profile) corePressureRatio(e eos.EOS) float64 {
	var ours, own, mass float64
	for i := 0; i < len(p.Zones) && mass < units.SolarMass; i++ {
		z := p.Zones[i]
		volume := shellVolume(p.inner(i), z.Radius)
		ours += e.State(z.Rho, z.Temp, z.Ye).Press * volume
		own += z.Press * volume
		mass += z.Rho * volume
	}
	return ours / own
}

// withSupportingPressure returns the profile with the pressure of Newtonian hydrostatic balance, dP/dm = −Gm/(4πr⁴),
// differenced on the staggered zones and integrated inwards from the equation of state's value in the last one.
// It neglects the acceleration, which at the onset of collapse is about a per cent of gravity.
func (p Profile) withSupportingPressure(e eos.EOS) Profile {
	zones := slices.Clone(p.Zones)
	last := len(zones) - 1
	zones[last].Press = idealPressure(zones[last])
	if zones[last].Rho >= thinnestMatter {
		zones[last].Press = e.State(zones[last].Rho, zones[last].Temp, zones[last].Ye).Press
	}
	enclosed := make([]float64, len(zones))
	total := 0.0
	for i := range zones {
		total += p.zoneMass(i)
		enclosed[i] = total
	}
	for i := last - 1; i >= 0; i-- {
		r2 := zones[i].Radius * zones[i].Radius
		weight := units.G * enclosed[i] * (p.zoneMass(i) + p.zoneMass(i+1)) / 2 / r2
		zones[i].Press = zones[i+1].Press + weight/(4*math.Pi*r2)
	}
	return Profile{Zones: zones}
}

// idealPressure is the electrons' ideal-gas pressure: the right scale for an envelope too thin for a nuclear table.
func idealPressure(z Zone) float64 { return z.Rho / units.BaryonMass * z.Ye * z.Temp * units.MeV }
