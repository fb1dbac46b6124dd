package progenitor

import (
	"fmt"
	"math"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"corebounce/physics/units"
)

// usualZones is the size of a large stellar model. Those with a composition get 150 nuclides, as a large network has.
const usualZones = 2000

// largeStar writes a uniform sphere of about two solar masses.
func largeStar(format Format, zones int) string {
	const rho, temp, ye, nuclides = 1e9, 5e9, 0.5, 150
	var names []string
	for a := range nuclides {
		names = append(names, fmt.Sprint([]string{"fe", "co", "ni"}[a%3], 45+a/3))
	}
	isotopes, fractions := strings.Join(names, " "), strings.Repeat(fmt.Sprintf(" %.16E", 1.0/nuclides), nuclides)
	edge := func(i int) float64 { return 1e8 * float64(i) / float64(zones) }
	mass := func(i int) float64 { return 4 * math.Pi / 3 * rho * math.Pow(edge(i), 3) }

	width := 24
	if format == Agile || format == Journal {
		width = 23 // negative numbers touch the one before
	}
	var header string
	rows := make([]string, zones)
	for k := range rows {
		i := k + 1
		r, m, v := edge(i), mass(i), -edge(i)
		numbers := func(values ...float64) (s string) {
			for _, x := range values {
				s += fmt.Sprintf("%*.16E", width, x)
			}
			return s
		}
		switch index := fmt.Sprintf("%6d", i); format {
		case Short, Agile, Journal:
			rows[k] = index + numbers(m, r, temp, rho, v, ye)
		case Kepler, Table:
			rows[k] = index + numbers(m, r, temp, rho, v, ye) + fractions
		case MESA:
			rows[zones-i] = index + numbers(m/units.SolarMass, r/mesaSolarRadius, temp, rho, v, ye) + fractions
		case MESAModel:
			rows[zones-i] = strings.ReplaceAll(index+numbers(math.Log(rho), math.Log(temp), math.Log(r),
				(m-mass(k))/mass(zones), v)+fractions, "E", "D")
		case Flash, Castro:
			rows[k] = numbers((edge(k)+r)/2, temp, rho, v, ye) + fractions
		}
	}
	variables := append([]string{fmt.Sprint("number of variables = ", 4+nuclides), "temp", "dens", "velx", "ye"}, names...)
	switch format {
	case Short:
		header = fmt.Sprint(zones)
	case Journal:
		header = "Byte-by-byte Description\n1-6 I6 --- Zone\n"
		for i, field := range []string{"g M", "cm R", "K T", "g/cm3 Rho", "cm/s V", "--- Ye"} {
			header += fmt.Sprintf("%d-%d E23.16 %s\n", 7+23*i, 29+23*i, field)
		}
		header += "---"
	case Kepler:
		header = "grid cell outer total mass cell outer radius cell temperature cell density cell outer velocity " +
			"cell Y_e " + isotopes
	case Table, MESA:
		header = "zone mass radius temperature density velocity ye " + isotopes
		if format == MESA {
			header = fmt.Sprintf("model_number num_zones\n1 %d\n%s", zones, header)
		}
	case MESAModel:
		header = fmt.Sprintf("M/Msun %g\nn_shells %d\nlnd lnT lnR dq v %s", mass(zones)/units.SolarMass, zones, isotopes)
	case Flash:
		header = strings.Join(variables, "\n")
	case Castro:
		header = fmt.Sprintf("# npts = %d\n# %s", zones, strings.Join(variables, "\n# "))
	}
	return strings.Join(slices.Insert(rows, 0, header), "\n") + "\n"
}

// BenchmarkRead shows that reading is linear: MB/s is the same at ten times the size. B/op counts all that is ever
// allocated, so it bounds the memory.
func BenchmarkRead(b *testing.B) {
	for _, format := range []Format{Short, Agile, Kepler, MESA, MESAModel, Flash, Castro, Journal, Table} {
		for _, zones := range []int{usualZones, 10 * usualZones} {
			b.Run(fmt.Sprintf("%s/%d", format, zones), func(b *testing.B) {
				path, content := filepath.Join(b.TempDir(), "star"), largeStar(format, zones)
				if err := os.WriteFile(path, []byte(content), 0o600); err != nil {
					b.Fatal(err)
				}
				b.SetBytes(int64(len(content)))
				b.ReportAllocs()
				for b.Loop() {
					if f, err := Read(path); err != nil || f.Format != format || len(f.Profile.Zones) != zones {
						b.Fatal(f.Format, len(f.Profile.Zones), err)
					}
				}
			})
		}
	}
}
