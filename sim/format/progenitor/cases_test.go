package progenitor

import (
	"fmt"
	"os"
	"path/filepath"
	"regexp"
	"slices"
	"strings"
	"testing"

	"corebounce/physics/star"
	"corebounce/physics/units"
)

// sample returns one of the files in testdata, which hold one star of 24 zones.
func sample(t testing.TB, name string) string {
	t.Helper()
	data, err := os.ReadFile(filepath.Join("testdata", name))
	if err != nil {
		t.Fatal(err)
	}
	return string(data)
}

func mustParse(t *testing.T, content string) File {
	t.Helper()
	f, err := parse(content)
	if err != nil {
		t.Fatal(err)
	}
	return f
}

func guessed(f File, part string) bool { return strings.Contains(strings.Join(f.Guesses, "\n"), part) }

// plummerTable writes the Plummer sphere with any columns. row gets each zone, its middle and the mass inside it.
func plummerTable(t *testing.T, header string, row func(i int, z star.Zone, middle, mass float64) []any) string {
	t.Helper()
	p := mustParse(t, fixture(t, "plummer.short")).Profile
	content, inner := header+"\n", 0.0
	for i, z := range p.Zones {
		z.Temp /= units.Kelvin
		content += fmt.Sprintln(row(i+1, z, (inner+z.Radius)/2, p.MassWithin(z.Radius))...)
		inner = z.Radius
	}
	return content
}

// plummerWith is the Plummer sphere as a table without a velocity, and with further columns.
func plummerWith(t *testing.T, names string, more func(z star.Zone) []any) string {
	t.Helper()
	return plummerTable(t, "r_outer rho T ye "+names, func(_ int, z star.Zone, _, _ float64) []any {
		return append([]any{z.Radius, z.Rho, z.Temp, z.Ye}, more(z)...)
	})
}

func TestSamplesHoldTheSameStar(t *testing.T) {
	const falling = -1.195695e7 // cm/s, in the first row
	for name, want := range map[string]struct {
		format        Format
		ye, vel, pres float64 // in the innermost zone
		isotopes      string
		guess         string
	}{
		"flash_proton.1d":        {Flash, 0.43, -1.43992e7, 1.087061e28, "n H1 He4", ""},
		"flash_proton_nopres.1d": {Flash, 0.43, -1.43992e7, 0, "n H1 He4", ""},
		"mesa_u.data":            {MESA, 0.43, falling, 0, "", ""},
		"mesa_abar_zbar.data":    {MESA, 0.43, falling, 0, "", ""},
		"mesa_model.mod":         {MESAModel, 0.6*26/56 + 0.4*24/60, falling, 0, "Fe56 Cr60", "Ye is taken from"},
		"castro.hse":             {Castro, 0.43, 0, 1.087061e28, "Fe56", "starts at rest"},
		"agile_fixed_width.txt":  {Agile, 0.43, falling, 0, "", "took them as Agile's"},
		"agile_with_header.txt":  {Table, 0.43, falling, 0, "", "For want of units"},
		"repeated_radius.short":  {Short, 0.43, falling, 0, "", "merged into it: 1, the innermost on line 12"},
	} {
		f := mustParse(t, sample(t, name))
		s, z := f.Summary(), f.Profile.Zones[0]
		if s.Format != want.format || s.Zones != 24 || !within(s.Mass, 1.869666, 1e-4) || !within(z.Radius, 6e6, 1e-5) ||
			!within(z.Rho, 1.18483e10, 1e-4) || !within(z.Temp, 7.97967e9*units.Kelvin, 1e-4) ||
			!within(z.Ye, want.ye, 1e-9) || !within(z.Vel, want.vel, 1e-5) || z.Press != want.pres ||
			strings.Join(s.Isotopes, " ") != want.isotopes {
			t.Errorf("%s: %+v\n%+v", name, z, s)
		}
		if !guessed(f, want.guess) || want.guess == "" && f.Guesses != nil {
			t.Errorf("%s: guessed %q", name, f.Guesses)
		}
	}
	got := mustParse(t, sample(t, "flash_proton.1d")).Profile.Composition.Fractions[23]
	if !slices.Equal(got, []float64{1e-3, 2e-5, 1e-2}) {
		t.Errorf("mass fractions %g", got)
	}
}

func TestAColumnNamedU(t *testing.T) {
	content := sample(t, "velocity_named_u.csv")
	if _, err := parse(content); err == nil || !strings.Contains(err.Error(), `line 1: is column "u" the velocity?`) {
		t.Errorf("did not ask: %v", err)
	}
	if f, err := (Options{NoQuestions: true}).parse(content); err != nil || !guessed(f, "starts at rest") {
		t.Errorf("without questions: %q, %v", f.Guesses, err)
	}
	for name, want := range map[string]float64{"v": -1.195695e7, "u[cm/s]": -1.195695e7, "u [erg/g]": 0, "eint": 0} {
		if got := mustParse(t, strings.Replace(content, ",u", ","+name, 1)).Profile.Zones[0].Vel; got != want {
			t.Errorf("%s: velocity %g", name, got)
		}
	}
	energy := mustParse(t, plummerWith(t, "u", func(star.Zone) []any { return []any{2e18} }))
	if !guessed(energy, "starts at rest") {
		t.Errorf("an energy: %q", energy.Guesses)
	}
	checkIsPlummer(t, "u beside v", plummerWith(t, "u v", func(z star.Zone) []any { return []any{1, z.Vel} }))
}

func TestMESAsOtherColumns(t *testing.T) {
	for names, values := range map[string]func(z star.Zone) []any{
		"ye velocity u":             func(z star.Zone) []any { return []any{z.Ye, 0, z.Vel} },
		"ye u_face u":               func(z star.Zone) []any { return []any{z.Ye, z.Vel, 1} },
		"ye v_div_csound csound":    func(z star.Zone) []any { return []any{z.Ye, z.Vel / 1e9, 1e9} },
		"ye_face ye vel_km_per_s":   func(z star.Zone) []any { return []any{0.3, z.Ye, z.Vel / 1e5} },
		"zbar_div_abar velocity":    func(z star.Zone) []any { return []any{z.Ye, z.Vel} },
		"v h1 prot neut log_neut z": func(z star.Zone) []any { return []any{z.Vel, 0.1, z.Ye - 0.1, 1 - z.Ye, -0.3, 0} },
	} {
		header := "num_zones model_number compiler rsun\n12 1 \"gfortran 9\" 7e10\nzone rmid radius temperature density " + names
		checkIsPlummer(t, names, plummerTable(t, header, func(i int, z star.Zone, middle, _ float64) []any {
			return append([]any{i, middle / 7e10, z.Radius / 7e10, z.Temp, z.Rho}, values(z)...)
		}))
	}
}

func TestSingleLettersAmongIsotopes(t *testing.T) {
	for _, c := range []struct {
		names    string
		values   []any
		isotopes string
		pressure bool
	}{
		{"n p d t he4", []any{0.1, 0.2, 0, 0, 0.7}, "n H1 H2 H3 He4", false},
		{"n p", []any{0.1, 0.2}, "n H1", false},
		{"pres p", []any{nil, 0.2}, "H1", true},
		{"n p he4", []any{7, nil, 0.5}, "He4", true},
		{"t P", []any{0.3, nil}, "", true},
		{"X(O16) X_p 56Fe xc12 aluminum-27 al26-1 v2", []any{0.1, 0.1, 0.1, 0.1, 0.1, 0.1, 0.1},
			"O16 H1 Fe56 C12 Al27 Al26", false},
	} {
		f := mustParse(t, plummerWith(t, c.names, func(z star.Zone) []any {
			values := slices.Clone(c.values)
			if at := slices.Index(values, nil); at >= 0 {
				z.Temp *= units.Kelvin
				values[at], _ = z.PressureBounds()
			}
			return values
		}))
		if got := strings.Join(f.Summary().Isotopes, " "); got != c.isotopes || (f.Profile.Zones[0].Press > 0) != c.pressure {
			t.Errorf("%s: isotopes %q, pressure %g", c.names, got, f.Profile.Zones[0].Press)
		}
	}
}

func TestKeplersTextColumnsMayBeCut(t *testing.T) {
	whole := strings.ReplaceAll(fixture(t, "plummer.kepler"), "---", "0.5")
	for what, content := range map[string]string{
		"whole":           whole,
		"from the rows":   strings.ReplaceAll(whole, "radiative  APPROX", ""),
		"from the header": strings.ReplaceAll(whole, "stability   NETWORK", ""),
		"a lump of iron":  strings.ReplaceAll(whole, "Fe56", "'Fe'"),
	} {
		c := mustParse(t, content).Profile.Composition
		if !slices.Equal(c.Nuclides, []star.Nuclide{{A: 1}, {Z: 26, A: 56}}) ||
			!slices.Equal(c.Fractions[5], []float64{1e-4, 0.5}) {
			t.Errorf("%s: %v", what, c)
		}
	}
}

func TestShortFilesWithCentredRadii(t *testing.T) {
	short := func(centred bool, massUnit float64) string {
		return plummerTable(t, "12", func(i int, z star.Zone, middle, mass float64) []any {
			if centred {
				z.Radius, z.Vel = middle, -0.2*middle
			}
			return []any{i, mass / massUnit, z.Radius, z.Temp, z.Rho, z.Vel, z.Ye}
		})
	}
	for _, unit := range []float64{1, units.SolarMass} {
		checkIsPlummer(t, "centres", short(true, unit))
		checkIsPlummer(t, "edges", short(false, unit))
	}
	if f := mustParse(t, short(true, 1)); !guessed(f, "zone centres, which fits the enclosed mass better") {
		t.Errorf("left to the mass: %q", f.Guesses)
	}
	if f, err := (Options{Radii: ZoneCentres}).parse(short(true, 1)); err != nil || f.Guesses != nil {
		t.Errorf("told the truth: %q, %v", f.Guesses, err)
	}
	f, err := Options{Radii: ZoneCentres}.parse(sample(t, "repeated_radius.short"))
	if err != nil || f.Profile.Zones[0].Radius <= 6e6 || !guessed(f, "fits radii at outer zone edges much better") {
		t.Errorf("told otherwise: %q, %v", f.Guesses, err)
	}
	f, err = Options{Radii: OuterEdges}.parse(fixture(t, "plummer.1d"))
	if err != nil || f.Profile.Zones[0].Radius != 1e7 || !guessed(f, "star.radii = edges has no effect") {
		t.Errorf("a format that says: %q, %v", f.Guesses, err)
	}
}

func TestRowsLeftOut(t *testing.T) {
	content := sample(t, "agile_fixed_width.txt")
	whole, rows := mustParse(t, content).Profile, strings.SplitAfter(content, "\n")
	f := mustParse(t, strings.Join(slices.Concat(rows[:8], rows[9:11], rows[13:]), ""))
	if got := f.Profile; !within(got.Mass(), whole.Mass(), 1e-4) || !guessed(f, "2 gaps") ||
		got.Zones[8].Temp <= whole.Zones[9].Temp || got.Zones[8].Temp >= whole.Zones[8].Temp {
		t.Errorf("%g M☉, %+v, %q", got.Mass()/units.SolarMass, got.Zones[8], f.Guesses)
	}
}

func TestOtherWaysToLayOutRows(t *testing.T) {
	wrapped := regexp.MustCompile(`(?m)^( *\S+ +\S+ +\S+) +(\S+E)`)
	flash := fixture(t, "plummer.1d")
	reordered := func(i int, z star.Zone, _, mass float64) []any {
		return []any{i, mass, z.Radius, z.Rho, z.Temp / 1e9, z.Vel, z.Ye}
	}
	for what, content := range map[string]string{
		"wrapped short":     wrapped.ReplaceAllString(fixture(t, "plummer.short"), "$1\n$2"),
		"wrapped FLASH":     wrapped.ReplaceAllString(flash, "$1\n$2"),
		"names on a line":   strings.Replace(flash, "dens\ntemp\nvelx\n", "dens temp velx ", 1),
		"radius listed":     strings.Replace(flash, "= 4\n", "= 5\nradius\n", 1),
		"a commented count": strings.Replace(fixture(t, "plummer.short"), "12\n", "12 zones ! of a Plummer sphere\n", 1),
		"T9 and M(r)":       plummerTable(t, "i M(r) r rho T9 v ye", reordered),
		"header in comment": plummerTable(t, "12\n# i M(<r) r rho T_9 v ye", reordered),
		"header over count": plummerTable(t, "i m r rho T/1e9 v ye\n12", reordered),
		"unnamed index":     plummerTable(t, "mass r rho T9 v ye", reordered),
		"no space at all":   regexp.MustCompile(`E(...) `).ReplaceAllString(fixture(t, "plummer.agile"), "D$1"),
		"empty last cells":  strings.Replace(strings.ReplaceAll(fixture(t, "plummer.csv"), "\n", ",\n"), ",\n", ",remark\n", 1),
		"respaced journal": regexp.MustCompile(`(?m)^ ?(\d+) [c ] +(.*)$`).ReplaceAllString(fixture(t, "plummer.mrt"),
			"$1\t-\t$2"),
	} {
		checkIsPlummer(t, what, content)
	}
}

func TestDoubts(t *testing.T) {
	head := func(name string, lines int) string {
		return strings.Join(strings.SplitAfter(fixture(t, name), "\n")[:lines], "")
	}
	for want, content := range map[string]string{
		"not yet falling: its fastest infall is 8.52 km/s": plummerWith(t, "v",
			func(z star.Zone) []any { return []any{z.Vel / 100} }),
		"not yet falling: its fastest infall is 0 km/s": plummerWith(t, "v",
			func(z star.Zone) []any { return []any{-z.Vel} }),
		`"p", is doubtful and is not used: line 2 has 2e-05`: plummerWith(t, "p",
			func(star.Zone) []any { return []any{2e-5} }),
		`is doubtful and is not used: line 11 has 1.09e+29`: strings.Replace(sample(t, "flash_proton.1d"),
			"pres", "pres [Pa]", 1),
		"The isotopes are left out: on line 2, the mass fractions add up to 1.4": plummerWith(t, "he4 c12",
			func(star.Zone) []any { return []any{0.7, 0.7} }),
		"after Ye the header has 3 names":      strings.Replace(fixture(t, "plummer.kepler"), "Fe56", "He4  Fe56", 1),
		"within its core: is the file whole?":  head("plummer.1d", 12),
		"seems to declare 12 zones":            "12\n" + head("plummer.csv", 12),
		"is the centre missing from the file?": head("plummer.csv", 1) + strings.SplitN(fixture(t, "plummer.csv"), "\n", 3)[2],
		"at or past bounce":                    strings.Replace(fixture(t, "plummer.csv"), "1.369612941E+10", "2E13", 1),
	} {
		f := mustParse(t, content)
		if !guessed(f, want) {
			t.Errorf("got %q, want %q", f.Guesses, want)
		}
		if strings.Contains(want, "is not used") && f.Profile.Zones[0].Press != 0 {
			t.Errorf("%s, yet it is kept", want)
		}
	}
}
