package cooling

import (
	"math"
	"testing"

	"corebounce/physics/eos"
	"corebounce/physics/rates"
	"corebounce/physics/units"
)

// The units in which the cold toy matter has P = ρ², with G = c = 1.
const (
	unitLength  = 10 * gravity * units.SolarMass
	unitMass    = unitLength / gravity
	unitDensity = unitMass / (unitLength * unitLength * unitLength)
	perBaryon   = units.MeV / units.BaryonMass // erg/g
	planckCell  = 2 * math.Pi * units.HbarC * units.Fermi
)

func square(x float64) float64 { return x * x }
func cube(x float64) float64   { return x * x * x }

// toyMatter is a polytrope with Γ = 2, an ideal gas, and a symmetry energy that is least at Ye = 0.1.
type toyMatter struct{}

func (toyMatter) State(rho, temp, ye float64) eos.State {
	const symmetry = 100 // MeV
	cold := units.C2 * rho / unitDensity
	return eos.State{
		Rho: rho, Temp: temp, Ye: ye, Press: rho * (cold + perBaryon*temp), Eps: cold + perBaryon*(1.5*temp+symmetry*(ye-0.1)*(ye-0.1)),
		Entropy: 1.5*math.Log(temp) - math.Log(rho/unitDensity), MuE: 2 * symmetry * (ye - 0.1), Xn: 1 - ye, Xp: ye,
	}
}

func (m toyMatter) AtTemp(dst *eos.Thermo, rho, temp, ye float64) {
	s := m.State(rho, temp, ye)
	*dst = eos.Thermo{Temp: temp, Press: s.Press, Eps: s.Eps, Entropy: s.Entropy, Sound2: 2*s.Press/rho - perBaryon*temp/3}
}

func (toyMatter) AtEnergy(*eos.Thermo, float64, float64, float64) {
	panic("the cooling does not invert its matter")
}

// toyRates absorb a third of what they stop, and scatter the rest.
type toyRates struct {
	groups  rates.Groups
	opacity func(matter *eos.State, energy float64) float64
}

func (r toyRates) Groups() rates.Groups { return r.groups }

func (r toyRates) Opacities(dst *rates.Opacities, matter eos.State, _ rates.Processes) {
	for s := range dst.Absorption {
		for g, energy := range r.groups.Centres {
			opacity := r.opacity(&matter, energy)
			dst.Absorption[s][g], dst.Scattering[s][g] = opacity/3, 2*opacity/3
		}
	}
}

func (toyRates) ElectronScattering(*rates.Kernels, float64, float64) {}

// toySetup is small, and cools in about a second.
func toySetup() Setup {
	return Setup{EOS: toyMatter{}, Zones: 30, Rates: toyRates{rates.NewGroups(4, 40), func(m *eos.State, _ float64) float64 {
		return 1e-3 * square(m.Rho/3e14)
	}}}
}

// toyProfile is roughly in balance. Its temperature falls as a power of the density: 2/3 is an adiabat.
func toyProfile(restMass, temp, power float64) Profile {
	const shells = 60
	var p Profile
	for k := range shells {
		share := math.Pow(1-(float64(k)+0.5)/shells, 0.6)
		p.RestMass, p.Rho = append(p.RestMass, restMass/shells), append(p.Rho, 0.11*unitDensity*share)
		p.Temp, p.Ye = append(p.Temp, temp*math.Pow(share, power)), append(p.Ye, 0.1+0.1*share)
	}
	p.OuterPressure = toyMatter{}.State(1e-3*unitDensity, 0, 0.1).Press
	return p
}

func toyStar(t *testing.T, setup Setup, controls Controls) *Star {
	t.Helper()
	s, err := New(setup, controls, toyProfile(0.14*unitMass, 15, 0.3))
	if err != nil {
		t.Fatal(err)
	}
	return s
}

func advance(t *testing.T, s *Star, until float64) {
	t.Helper()
	for s.Time() < until {
		if err := s.Step(until); err != nil {
			t.Fatal(err)
		}
		if s.Totals().Steps > 1000 {
			t.Fatalf("the steps stall at %g s", s.Time())
		}
	}
}

func near(t *testing.T, what string, got, want, tolerance float64) {
	t.Helper()
	if !(math.Abs(got-want) <= tolerance*math.Abs(want)) {
		t.Errorf("%s = %.7g, want %.7g", what, got, want)
	}
}

// A drawn star is given by formulae, and is not in balance. It is so compact, and so full of neutrinos that are so far from
// isotropic, that every term matters. Its zones and faces stand at the end of a step.
type drawn struct {
	*Star
	rows []float64 // the residuals
}

const drawnStep = 1e-4 // s

func evenGroups(count int, width float64) rates.Groups {
	groups := rates.Groups{Edges: []float64{0}}
	for g := range count {
		groups.Edges, groups.Centres = append(groups.Edges, width*float64(g+1)), append(groups.Centres, width*(float64(g)+0.5))
	}
	return groups
}

func drawnOpacity(m *eos.State, energy float64) float64 {
	return 1e-4 * m.Rho / 3e14 * (1 + energy/200)
}

func drawStar(t *testing.T, zones int, source rates.Source, controls Controls) drawn {
	t.Helper()
	s, err := Blank(Setup{EOS: toyMatter{}, Rates: source, Zones: zones}, controls)
	if err != nil {
		t.Fatal(err)
	}
	s.layZones(0.17 * unitMass)
	draw := func(age float64) {
		for i := range zones {
			u, logs := (float64(i)+0.5)/float64(zones), s.logs(&s.now, i)
			logs[lnRho], logs[lnTemp], logs[lnYe] = math.Log(9e14)-2*u*u+0.004*age, math.Log(40)-3*u*u+0.001*age, math.Log(0.3)-u*u-0.003*age
			s.now.eps[i] = s.stateOf(&s.now, i).Eps
			for l, own := range s.lanes {
				odds := 1 - 3*u*u - 0.3*float64(own.species) - own.energy/150 - square(own.energy/300) + 0.01*age
				s.occupations(&s.now, i)[l], s.ofZone(s.chi, i)[l], s.surface[l] = 1/(1+math.Exp(-odds)), 0.45+0.3*u*u, 0.8
			}
			s.eddySpeed[i] = 1e8 * (1 + u)
		}
		s.stack()
	}
	draw(1)
	end := append([]float64{}, s.now.unknowns...)
	draw(0)
	copy(s.before.unknowns, s.now.unknowns)
	s.clock.outerPress, s.clock.outerRho = 1e33, 2*s.value(&s.now, zones-1, lnRho)
	s.begin(drawnStep, 0)
	copy(s.next.unknowns, end)
	s.hold()
	d := drawn{s, make([]float64, len(end))}
	s.findResiduals(d.rows)
	return d
}

// smoothStar is a drawn star on zones and groups that are fine enough to stand for the continuum.
func smoothStar(t *testing.T) drawn {
	t.Helper()
	return drawStar(t, 160, toyRates{evenGroups(30, 15), drawnOpacity}, Controls{Convection: true})
}

// samples are zones of a smooth star.
var samples = []int{30, 55, 75}

func (d drawn) row(i, unknown int) float64 { return d.rows[i*d.size+len(d.lanes)+unknown] }

// states returns 4πε²Δε/(hc)³ of a lane.
func (d drawn) states(l int) float64 {
	groups := d.setup.Rates.Groups()
	return 4 * math.Pi * square(groups.Centres[l%d.groups]) * groups.Width(l%d.groups) / cube(planckCell)
}

// sum returns the energy and the lepton number in a cm³ of all six species, for an occupation number in each lane.
func (d drawn) sum(occupations []float64) (energy, leptons float64) {
	for l, n := range occupations {
		energy += [...]float64{1, 1, 4}[l/d.groups] * d.states(l) * n * d.lanes[l].energy * units.MeV
		leptons += [...]float64{1, -1, 0}[l/d.groups] * d.states(l) * n
	}
	return energy, leptons
}

// onFace returns the mean of a quantity between zone i and the next, and its slope in radius.
func (d drawn) onFace(i int, of func(i int) float64) (mean, slope float64) {
	return (of(i) + of(i+1)) / 2, (of(i+1) - of(i)) / ((d.zones[i+1].radius - d.zones[i-1].radius) / 2)
}

// metric returns r, X, α and d ln α/dr on zone i's outer face.
func (d drawn) metric(i int) (r, X, lapse, pull float64) {
	lapse, slope := d.onFace(i, func(i int) float64 { return d.zones[i].lapse })
	r = d.zones[i].radius
	return r, 1 / math.Sqrt(1-2*units.G*d.zones[i].mass/(r*units.C2)), lapse, slope / lapse
}
