package progenitor

import (
	"fmt"
	"math"
	"regexp"
	"slices"
	"sort"
	"strings"
	"testing"

	"corebounce/internal/reference"
	"corebounce/physics/eos"
	"corebounce/physics/grid"
	"corebounce/physics/star"
	"corebounce/physics/units"
	"corebounce/sim/internal/tablecache"
)

func published(t *testing.T, name string) File {
	t.Helper()
	f, err := Read(reference.Path(t, "progenitors/"+name))
	if err != nil {
		t.Fatal(err)
	}
	return f
}

func TestPublishedStarsKeepTheirMass(t *testing.T) {
	for name, want := range map[string]Summary{ // as the files' own columns have them
		"s15s7b2.short":               {Format: Short, Zones: 681, Mass: 15.087, CentralRho: 9.1354e9},
		"s15s7b2_9col.short":          {Format: Short, Zones: 681, Mass: 15.087, CentralRho: 9.1354e9},
		"s15s7b2.1d":                  {Format: Flash, Zones: 681, Mass: 15.087, CentralRho: 9.1354e9},
		"s40WH07_reconstructed.short": {Format: Short, Zones: 226, Mass: 3.5450, CentralRho: 2.1698e9},
		"sukhbold2016_s9.0_presn":     {Format: Kepler, Zones: 1409, Mass: 8.7485, CentralRho: 1.6341e10},
		"sukhbold2016_s11.5_presn":    {Format: Kepler, Zones: 1148, Mass: 10.757, CentralRho: 1.5698e10},
		"solgn93_s25presn":            {Format: Kepler, Zones: 1067, Mass: 12.346, CentralRho: 3.0071e9},
		"s20WH07.1d":                  {Format: Flash, Zones: 1124, Mass: 15.9346, CentralRho: 3.6355e9},
		"mesa_collapse.mod":           {Format: MESAModel, Zones: 1894, Mass: 4.6972, CentralRho: 5.845e9},
		"mesa_pre_ccsn.data":          {Format: MESA, Zones: 688, Mass: 12.520, CentralRho: 1.8142e11},
	} {
		f := published(t, name)
		if got := f.Summary(); got.Format != want.Format || got.Zones != want.Zones ||
			!within(got.Mass, want.Mass, 5e-4) || !within(got.CentralRho, want.CentralRho, 1e-4) {
			t.Errorf("%s: %+v", name, got)
		}
		for _, guess := range f.Guesses { // none of these stars deserves a doubt
			if !regexp.MustCompile(`edges, which fits|does not state R☉|Ye is taken from`).MatchString(guess) {
				t.Errorf("%s: %s", name, guess)
			}
		}
		outer := f.Profile.RadiusAtDensity(2e3)
		g := grid.New(grid.Spherical, grid.Stretched(650, 2e4, 2e6, outer))
		mass := 0.0
		for i, s := range star.Map(f.Profile, g, eos.IdealGas{Gamma: 1.5}) {
			mass += s.Rho * g.Volume[i]
		}
		if !within(mass, f.Profile.MassWithin(outer), 1e-9) {
			t.Errorf("%s: mapped %.12g g of %.12g", name, mass, f.Profile.MassWithin(outer))
		}
	}
}

func TestPublishedCompositions(t *testing.T) {
	for name, want := range map[string]struct {
		nuclides int
		ye       float64 // at the centre
		layers   string
	}{
		"mesa_collapse.mod":       {21, 0.460, "iron group, silicon, oxygen, carbon, helium"},
		"mesa_pre_ccsn.data":      {21, 0.462, "iron group, oxygen, helium, hydrogen"},
		"z9.6_chimera.1d":         {156, 0.4426, "iron group, silicon, oxygen, helium, hydrogen"},
		"solgn93_s25presn":        {18, 0.4445, "iron group, silicon, oxygen, helium, hydrogen"},
		"sukhbold2016_s9.0_presn": {18, 0.430, "iron group, oxygen, helium, hydrogen"},
	} {
		f := published(t, name)
		var layers []string
		for _, layer := range f.Summary().Layers {
			layers = append(layers, layer.Material)
		}
		p := f.Profile
		if len(p.Composition.Nuclides) != want.nuclides || !within(p.Zones[0].Ye, want.ye, 2e-4) ||
			strings.Join(layers, ", ") != want.layers {
			t.Errorf("%s: %d nuclides, Ye = %g, %q", name, len(p.Composition.Nuclides), p.Zones[0].Ye, layers)
		}
		// Outside the iron core, where networks are whole, the isotopes must give the Ye of the file's own column.
		for i, z := range p.Zones {
			if z.Temp < 0.1 && !within(p.Composition.Ye(i), z.Ye, 3e-3) {
				t.Errorf("%s: zone %d has Ye = %g, and its isotopes %g", name, i, z.Ye, p.Composition.Ye(i))
				break
			}
		}
	}
}

// The journal's table is s15s7b2 as another code had it, soon after the start.
func TestAJournalsTableIsTheStarThatItDescribes(t *testing.T) {
	f, err := Read(reference.Path(t, "published/G15/datafileAB-G15h-162.txt"))
	if err != nil {
		t.Fatal(err)
	}
	s, original := f.Summary(), published(t, "s15s7b2.short").Summary()
	if s.Format != Journal || s.Zones != 102 || s.CentralRho != 8.735e9 || s.CentralTemp != 0.7045 ||
		s.CentralYe != 0.4227 || !within(*s.Compactness, *original.Compactness, 0.02) || !guessed(f, "zone centres") {
		t.Errorf("%+v", s)
	}
}

func TestAPublishedStarWithCentredRadiiAndSolarMasses(t *testing.T) {
	want := published(t, "s15s7b2.short").Profile
	content, inner := fmt.Sprintln(len(want.Zones)), 0.0
	for i, z := range want.Zones {
		content += fmt.Sprintf("%d %.6e %.7e %.6e %.6e %.6e %.6e\n", i+1, want.MassWithin(z.Radius)/units.SolarMass,
			(inner+z.Radius)/2, z.Temp/units.Kelvin, z.Rho, z.Vel, z.Ye)
		inner = z.Radius
	}
	got := mustParse(t, content).Profile
	if !slices.EqualFunc(got.Zones, want.Zones, func(g, w star.Zone) bool { return within(g.Radius, w.Radius, 1e-5) }) {
		t.Errorf("the edges are not those of the original: %g M☉", got.Mass()/units.SolarMass)
	}
}

// residuals are the rms differences of two stars at equal enclosed mass: of the logarithms of density, radius and
// entropy, of Ye, and of velocity over 1,000 km/s.
type residuals struct{ rho, radius, entropy, ye, vel float64 }

func compare(a, b star.Profile, e eos.EOS) residuals {
	const samples = 200
	top := b.MassWithin(10_000 * units.Kilometre)
	sample := func(p star.Profile) ([]star.Shell, []float64) { // thin zones at even steps in mass, with odd indices
		edges := []float64{0}
		for i := range samples {
			mass := top * (float64(i) + 0.5) / samples / units.SolarMass
			xi, _ := p.Compactness(mass)
			r := mass / xi * 1000 * units.Kilometre
			edges = append(edges, r, r*(1+1e-6))
		}
		return star.Map(p, grid.New(grid.Spherical, edges), e), edges
	}
	shellsA, edgesA := sample(a)
	shellsB, edgesB := sample(b)
	var sum [5]float64
	for i := 1; i < 2*samples; i += 2 {
		x, y, rx, ry := shellsA[i], shellsB[i], edgesA[i], edgesB[i]
		entropy := e.State(x.Rho, x.Temp, x.Ye).Entropy / e.State(y.Rho, y.Temp, y.Ye).Entropy
		for k, d := range []float64{
			math.Log(x.Rho / y.Rho), math.Log(rx / ry), math.Log(entropy), x.Ye - y.Ye, (x.Vel - y.Vel) / 1e8,
		} {
			sum[k] += d * d / samples
		}
	}
	return residuals{math.Sqrt(sum[0]), math.Sqrt(sum[1]), math.Sqrt(sum[2]), math.Sqrt(sum[3]), math.Sqrt(sum[4])}
}

func TestModelsFitPublishedStars(t *testing.T) {
	reference.Path(t, "progenitors")
	table, err := tablecache.EOS(t.Context(), eos.LattimerSwesty{K: 180}, 1, nil)
	if err != nil {
		t.Fatal(err)
	}
	var compactness []float64
	for _, c := range []struct {
		model star.Model
		name  string
	}{
		{star.Model10(), "sukhbold2016_s11.5_presn"}, {star.Model15(), "s15s7b2.short"},
		{star.Model20(), ""}, {star.Model40(), "s40WH07_reconstructed.short"},
	} {
		p, err := c.model.Build(table)
		if err != nil || p.Radius() < 10_000*units.Kilometre {
			t.Fatalf("%+v is not a whole star: %v", c.model, err)
		}
		xi, _ := p.Compactness(1.7)
		compactness = append(compactness, xi)
		if c.name == "" {
			continue
		}
		r := compare(p, published(t, c.name).Profile, table)
		t.Logf("%s: %+.3v", c.name, r)
		if r.rho > 0.09 || r.radius > 0.02 || r.entropy > 0.09 || r.ye > 0.003 || r.vel > 0.08 || math.IsNaN(r.rho) {
			t.Errorf("the model of %s has left it: fit it again", c.name)
		}
	}
	if !sort.Float64sAreSorted(compactness) {
		t.Errorf("compactness does not rise with mass: %.3f", compactness)
	}
}
