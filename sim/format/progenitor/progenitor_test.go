package progenitor

import (
	"math"
	"os"
	"path/filepath"
	"regexp"
	"slices"
	"strings"
	"testing"
)

var fixtures = map[string]Format{
	"plummer.short": Short, "plummer.1d": Flash, "plummer.csv": Table, "plummer.mesa": MESA,
	"plummer.kepler": Kepler, "plummer_units.kepler": Kepler, "plummer.agile": Agile, "plummer.hse": Castro,
	"plummer.mod": MESAModel, "plummer.mrt": Journal,
}

func fixturePath(name string) string {
	return filepath.Join("..", "..", "..", "testdata", "stars", name)
}

func fixture(t testing.TB, name string) string {
	t.Helper()
	data, err := os.ReadFile(fixturePath(name))
	if err != nil {
		t.Fatal(err)
	}
	return string(data)
}

func within(got, want, tolerance float64) bool { return math.Abs(got-want) <= tolerance*math.Abs(want) }

// checkIsPlummer compares a star with the one that all the fixtures hold.
func checkIsPlummer(t *testing.T, what, content string) {
	t.Helper()
	want, _ := parse(fixture(t, "plummer.short"))
	got, err := parse(content)
	if err != nil || len(got.Profile.Zones) != 12 {
		t.Errorf("%s: %d zones, %v", what, len(got.Profile.Zones), err)
		return
	}
	for i, w := range want.Profile.Zones {
		g := got.Profile.Zones[i]
		if !within(g.Radius, w.Radius, 1e-7) || !within(g.Rho, w.Rho, 1e-7) || !within(g.Temp, w.Temp, 1e-7) ||
			!within(g.Ye, w.Ye, 1e-7) || i < 11 && !within(g.Vel, w.Vel, 1e-7) {
			t.Errorf("%s: zone %d is %+v, want %+v", what, i, g, w)
			return
		}
	}
}

func TestEveryFormatGivesTheSameStar(t *testing.T) {
	for name, format := range fixtures {
		checkIsPlummer(t, name, fixture(t, name))
		f, err := Read(fixturePath(name))
		if err != nil {
			t.Fatal(err)
		}
		s := f.Summary()
		if s.Format != format || s.Zones != 12 || !within(s.Mass, 2.0136, 1e-4) || !within(s.CentralYe, 0.43, 1e-12) ||
			!within(s.CentralRho, 1.36961e10, 1e-5) || !within(s.CentralTemp, 0.68406, 1e-5) || s.Compactness == nil {
			t.Errorf("%s: %+v", name, s)
		}
		if stated := f.Profile.Zones[0].Press > 0; stated != (format == Kepler) {
			t.Errorf("%s: pressure read: %t", name, stated)
		}
	}
}

func TestFilesAsPeopleSaveThem(t *testing.T) {
	replace := func(pattern, with string) func(string) string {
		return func(s string) string { return regexp.MustCompile(pattern).ReplaceAllString(s, with) }
	}
	for name, format := range fixtures {
		separator := `(\S) +`
		switch format {
		case Table:
			separator = `(\S),`
		case Kepler:
			separator = `([^\s#])  +`
		}
		for form, change := range map[string]func(string) string{
			"tabs":            replace(separator, "$1\t"),
			"commas":          replace(separator, "$1, "),
			"semicolons":      replace(separator, "$1;"),
			"decimal commas":  func(s string) string { return replace(`(\d)\.`, "$1,")(replace(separator, "$1;")(s)) },
			"spaced commas":   func(s string) string { return replace(`(\d)\.`, "$1,")(replace(separator, "$1\t")(s)) },
			"no-break spaces": replace(` `, "\u00a0"),
			"a code fence":    func(s string) string { return "```text\n" + s + "```\n" },
			"upper case":      strings.ToUpper,
			"lower case":      strings.ToLower,
			"blank rows":      replace(`\n`, "\n \n,,,\n"),
			"title":           replace(`^`, "My star: radius, density and more\n"),
			"title, numbered": replace(`^`, "Model 15\n"),
			"comments":        replace(`\n$`, "\n# the end\n"),
			"no last newline": strings.TrimSpace,
			"Fortran D":       replace(`E([-+])`, "D$1"),
			"Fortran, no E":   replace(`E([-+]\d)(\d)\b`, "${1}${2}"+"~"),
		} {
			respaced := strings.Contains(form, "comma") || slices.Contains([]string{"tabs", "semicolons"}, form)
			if format == Journal && (respaced || form == "no-break spaces" || form == "lower case") || // bytes matter
				format == Agile && respaced { // no tool finds the columns of numbers that touch
				continue
			}
			content := replace(`([-+])(\d\d)~`, "${1}0$2")(change(fixture(t, name)))
			checkIsPlummer(t, name+" with "+form, content)
		}
	}
}

func TestTableHeaders(t *testing.T) {
	_, rows, _ := strings.Cut(fixture(t, "plummer.csv"), "\n")
	for _, header := range []string{
		"r_km,rho,temp_MeV,Y_e,v_km_s",
		`"Radius (km)","Density (g/cm³)","Temperature (MeV)","Electron fraction","Velocity (km/s)"`,
		"# r/km rho T/MeV ye v [km/s]",
		"12\nouter radius [km]  mass density  T [MeV]  ye  radial velocity [km/s]\n-------",
		"# 1:r[km] 2:rho 3:T[MeV] 4:ye 5:v[km/s]",
		"# 1: r (km)  2: mass density  3: T (MeV)  4: ye  5: v (km/s)",
		"# [0]=r_km [1]=rho [2]=T_MeV [3]=ye [4]=v_kms",
		"r_km(1) rho(2) T_MeV(3) ye(4) v_kms(5)",
		"# Columns: r/km rho(r) T(r)/MeV Ye(r) u[km/s]",
		"r5,ρ,T [1e3 keV],$Y_e$,u_km_s",
		"r [10⁵ cm],rho [g cm⁻³],T [10**3 keV],ye,v [10³ m/s]",
		"# column 1: outer radius of the zone, km\n# column 2: density (g/cm3)\n# column 3: temperature in MeV\n" +
			"# column 4: electron fraction\n# column 5: radial velocity [km/s]",
		"radius,density,temperature,ye,velocity\nkm,g/cm^3,MeV,-,km/s",
	} {
		checkIsPlummer(t, header, header+"\n"+rows)
	}
}

func TestTableWorksOutWhereItsRadiiLie(t *testing.T) {
	_, centres, _ := strings.Cut(fixture(t, "plummer.1d"), "ye\n")
	checkIsPlummer(t, "centres", "r rho T v ye\n"+centres)
	_, edges, _ := strings.Cut(fixture(t, "plummer.short"), "\n")
	checkIsPlummer(t, "edges", "i mass r T rho v ye omega\n"+edges)

	f, err := parse("r log(rho) logT ye\n0 10 9.9 0.43\n4e7 9 9.8 0.45\n8e7 8 9.7 0.5\n")
	if err != nil {
		t.Fatal(err)
	}
	atRest := slices.ContainsFunc(f.Notes, func(note string) bool { return strings.Contains(note, "at rest") })
	if z := f.Profile.Zones[0]; z.Radius != 2e7 || z.Rho != 1e10 || !atRest || f.Summary().Compactness != nil {
		t.Errorf("points from the centre: %+v", f)
	}
}

func TestErrorsNameTheLineAndTheCause(t *testing.T) {
	edit := func(name, old, with string) string {
		if !strings.Contains(fixture(t, name), old) {
			t.Fatalf("%s lacks %q", name, old)
		}
		return strings.Replace(fixture(t, name), old, with, 1)
	}
	head := func(name string, lines int) string {
		return strings.Join(strings.SplitAfter(fixture(t, name), "\n")[:lines], "")
	}
	for _, c := range [][2]string{
		{" \n", "is empty"},
		{"hello\n", "line 1: not a star in a known format"},
		{head("plummer.short", 5), "line 5: the file is truncated: it ends after 4 of the 12"},
		{head("plummer.mesa", 15), "line 15: the file is truncated"},
		{head("plummer.1d", 4), "line 2: the file is truncated"},
		{head("plummer.csv", 1), "line 1: no rows follow"},
		{head("plummer.csv", 3), "has 2 zones"},
		{head("plummer.kepler", 6) + "5: 1e33 2e8", "line 7: only 3 of 13 columns"},
		{edit("plummer.short", "12\n", "11\n"), "line 13: more rows than the 11 zones"},
		{edit("plummer.short", "12\n", "99999999999999\n"), "line 1: 99999999999999 zones are more than the limit"},
		{edit("plummer.short", "4.360000000E-01", "abc"), `line 3: the Ye in column 7, "abc", is not a number`},
		{edit("plummer.short", "4.360000000E-01", "NaN"), `line 3: the Ye in column 7, "NaN", is not a number`},
		{edit("plummer.short", "4.360000000E-01", "43.6"), "line 3: the Ye, 43.6, is outside"},
		{edit("plummer.short", "2.300000000E+07", "1E7"), "line 3: radii must increase"},
		{edit("plummer.short", "1.369", "-1.369"), "line 2: the density, -1.36961e+10 g/cm³, is outside"},
		{edit("plummer.1d", "4.360000000E-01", "0,436"), `line 8: "7.395508809E+09" and "0,436" are ambiguous`},
		{edit("plummer.1d", "\nye\n", "\nyl\n"), "line 2: no column holds the Ye"},
		{edit("plummer.csv", "4.360000000E-01", ""), `line 3: the Ye in column 4, "", is not a number`},
		{edit("plummer.csv", "T [MeV]", "T"), "line 2: the central temperature, 0.68406"},
		{edit("plummer.csv", "[km]", "[mi]"), `line 1: column "r_outer [mi]" has the unknown unit "mi"`},
		{edit("plummer.csv", " [km]", ""), "line 13: the radii and densities add up to 2.01e-15 solar masses"},
		{edit("plummer.csv", "velocity [km/s]", "y_e"), `line 1: both "Ye" and "y_e" name the Ye`},
		{edit("plummer.mesa", "6.957E+010", "2E+011"), "line 15: the enclosed mass is"},
		{"<!DOCTYPE html>\n<p>1 2 3\n", "line 1: not a star in a known format: this is a web page"},
		{"1 2\nmodel_number log_center_T\n1 9.9\n", "this is MESA's history"},
		{head("plummer.hse", 12), "line 12: the file is truncated: it ends after 5 of the 12"},
		{head("plummer.mod", 15), "line 15: the file is truncated: it ends after 6 of the 12"},
		{head("plummer.mod", 7), "line 6: this MESA model is truncated"},
		{head("plummer.mrt", 12), "line 3: no rows follow this byte-by-byte description"},
		{head("plummer.mrt", 22) + " 5    1.5468", "line 23: the file is truncated: it ends within Mint"},
		{head("plummer.agile", 5) + "  11 1.7E+00", "line 6: only 2 of 7 columns"},
		{strings.TrimSuffix(fixture(t, "plummer.agile"), "1\n"), `line 12: the file is truncated: it ends in "4.960000000E-0"`},
		{edit("plummer.mod", "   species", "R_center 1.5D+08\nspecies"), "line 7: the core has been cut out"},
		{edit("plummer.mod", "neut", "other"), "line 21: no column holds the Ye"},
		{edit("plummer.hse", "1.400000000E-01", "NaN"), `line 8: "NaN" in column 5 is not a mass fraction of n`},
		{edit("plummer.1d", "ye\n", "ye\nsumy\n"), "line 2: declares 4 variables, but 5 names follow"},
		{edit("plummer.csv", "Ye", "Ye,s"), "line 2: 5 columns, but the header on line 1 names 6"},
		{edit("plummer.mrt", " 23- 38", " 20- 38"), "line 10: bytes 20 to 38 do not follow"},
		{edit("plummer.mrt", " 2    2.5", " 2 2.5"), "line 20: the row fits neither"},
		{edit("plummer.mrt", "10+9K   T9", "degF    Temp"), `line 3: column "Temp" has the unknown unit "degF"`},
		{edit("plummer.agile", "1.197696739E+00", "0.100000000E+00"), "column 2 is not an enclosed mass"},
		{fixture(t, "plummer.agile") + fixture(t, "plummer.agile"), "line 13: radii must increase"},
		{"r rho T ye\n" + strings.Repeat("1 1 1 1\n", maxZones+1), "more rows than the limit"},
		{strings.Repeat("1 ", maxLineLength), "line 1: longer than the limit"},
	} {
		if _, err := parse(c[0]); err == nil || !strings.Contains(err.Error(), c[1]) {
			t.Errorf("got %v, want %q", err, c[1])
		}
	}
	path := fixturePath("README.md")
	if _, err := Read(path); err == nil || !strings.HasPrefix(err.Error(), path+": line ") {
		t.Errorf("the error does not name the file: %v", err)
	}
}

func parse(content string) (File, error) { return Options{}.parse(content) }
