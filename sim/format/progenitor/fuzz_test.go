package progenitor

import (
	"encoding/json"
	"math"
	"regexp"
	"strings"
	"testing"

	"corebounce/physics/eos"
	"corebounce/physics/grid"
	"corebounce/physics/star"
)

func FuzzShort(f *testing.F)     { fuzz(f, Short, "repeated_radius.short") }
func FuzzAgile(f *testing.F)     { fuzz(f, Agile, "agile_fixed_width.txt") }
func FuzzKepler(f *testing.F)    { fuzz(f, Kepler) }
func FuzzMESA(f *testing.F)      { fuzz(f, MESA, "mesa_u.data", "mesa_abar_zbar.data") }
func FuzzMESAModel(f *testing.F) { fuzz(f, MESAModel, "mesa_model.mod") }
func FuzzFlash(f *testing.F)     { fuzz(f, Flash, "flash_proton.1d") }
func FuzzCastro(f *testing.F)    { fuzz(f, Castro, "castro.hse") }
func FuzzJournal(f *testing.F)   { fuzz(f, Journal) }
func FuzzTable(f *testing.F)     { fuzz(f, Table, "agile_with_header.txt", "velocity_named_u.csv") }

var namesLine = regexp.MustCompile(`^(line \d+: |is empty)`)

// fuzz starts from a format's files. What is refused must get a line number, and what is accepted must map to finite
// matter.
func fuzz(f *testing.F, format Format, samples ...string) {
	for name, own := range fixtures {
		if own == format {
			f.Add(fixture(f, name))
		}
	}
	for _, name := range samples {
		f.Add(sample(f, name))
	}
	f.Fuzz(func(t *testing.T, content string) {
		file, err := parse(content)
		if err != nil {
			if !namesLine.MatchString(err.Error()) {
				t.Fatalf("no line in %q", err)
			}
			return
		}
		if _, err := json.Marshal(file.Summary()); err != nil {
			t.Fatal(err)
		}
		g := grid.New(grid.Spherical, grid.Uniform(20, file.Profile.Radius()))
		for _, s := range star.Automatic.Map(file.Profile, g, eos.IdealGas{Gamma: 1.5}) {
			sum := s.Rho + s.Temp + s.Ye + s.Vel
			if !(s.Rho > 0 && s.Temp > 0) || math.IsNaN(sum) || math.IsInf(sum, 0) {
				t.Fatalf("mapped to %+v", s)
			}
		}
	})
}

// A file that is cut anywhere is refused with a line, or gives only zones of the whole star.
func TestACutFileIsNeverMisread(t *testing.T) {
	for name, format := range fixtures {
		content := fixture(t, name)
		whole := mustParse(t, content).Profile.Zones
		counted := format == Short || format == MESA || format == MESAModel || format == Castro
		for end := len(content) - 1; end > 0; end -= 1 + (len(content)-end)/100 { // ever more thinly
			f, err := parse(content[:end])
			if err != nil {
				if !namesLine.MatchString(err.Error()) {
					t.Fatalf("%s cut at %d: %v", name, end, err)
				}
				continue
			}
			for i, z := range f.Profile.Zones {
				if w := whole[i]; z.Rho != w.Rho || z.Temp != w.Temp || z.Ye != w.Ye ||
					format != Flash && z.Vel != w.Vel || counted && len(f.Profile.Zones) != len(whole) {
					t.Fatalf("%s cut after %q: zone %d is %+v", name, content[strings.LastIndex(content[:end], "\n"):end], i, z)
				}
			}
		}
	}
}
