package rates

import (
	"encoding/csv"
	"math"
	"os"
	"strconv"
	"testing"

	"corebounce/internal/reference"
	"corebounce/physics/eos"
)

// row maps the names of a reference file's columns to their values; a species is given by its number.
type row map[string]float64

func readRows(t *testing.T, name string) (rows []row) {
	t.Helper()
	file, err := os.Open(reference.Path(t, name))
	if err != nil {
		t.Fatal(err)
	}
	defer func() { _ = file.Close() }()
	records, err := csv.NewReader(file).ReadAll()
	if err != nil || len(records) < 2 {
		t.Fatalf("%s: %d records, %v", name, len(records), err)
	}
	species := map[string]Species{"nue": NuE, "anue": AntiNuE, "nux": NuX}
	for _, record := range records[1:] {
		r := row{}
		for i, field := range record {
			if s, ok := species[field]; ok {
				r[records[0][i]] = float64(s)
			} else if r[records[0][i]], err = strconv.ParseFloat(field, 64); err != nil {
				t.Fatal(err)
			}
		}
		rows = append(rows, r)
	}
	return rows
}

// worst keeps the largest of a set of errors, and where it arose.
type worst struct {
	err   float64
	where []any
	count int
}

func (w *worst) add(err float64, where ...any) {
	w.count++
	if err = math.Abs(err); err > w.err || math.IsNaN(err) {
		w.err, w.where = err, where
	}
}

func (w *worst) check(t *testing.T, name string, tolerance float64) {
	t.Helper()
	t.Logf("%s: at worst %.3g %% in %d values", name, 100*w.err, w.count)
	if w.count == 0 || !(w.err <= tolerance) {
		t.Errorf("%s: off by %.3g, above %g, at %v", name, w.err, tolerance, w.where)
	}
}

func TestOpacitiesMatchNuLib(t *testing.T) {
	const floor = 1e-29 // NuLib floors each opacity at 10⁻³⁰
	for name, on := range map[string]Processes{
		"rates_ls180.csv":         AllProcesses &^ WeakMagnetism,
		"rates_ls220_weakmag.csv": AllProcesses,
	} {
		t.Run(name, func(t *testing.T) {
			var absorption, scattering, thermal, thermalDirect worst
			got := NewOpacities(1)
			for _, r := range readRows(t, "microphysics/"+name) {
				b := NewBuiltIn(Groups{Centres: []float64{r["energy"]}})
				matter := eos.State{
					Rho: r["rho"], Temp: r["temp"], Ye: r["ye"], MuE: r["mu_e"], MuN: r["mu_hat"],
					Xn: r["xn"], Xp: r["xp"], Xa: r["xa"], Xh: r["xh"], A: r["a"], Z: r["z"],
				}
				b.Opacities(got, matter, on)
				for s := range Species(NumSpecies) {
					scattering.add(got.Scattering[s][0]/r["scat_"+s.String()]-1, s, r)
					if want := r["abs_"+s.String()]; want > floor {
						errs := [...]*worst{&absorption, &absorption, &thermal}
						errs[s].add(got.Absorption[s][0]/want-1, s, r)
					}
				}
				if r["abs_nux"] > floor {
					b.Opacities(got, matter, Bremsstrahlung)
					pairs := directPairOpacity(r["energy"], r["temp"], r["mu_e"])
					thermalDirect.add((got.Absorption[NuX][0]+pairs)/r["abs_nux"]-1, r)
				}
			}
			absorption.check(t, "absorption", 0.01)
			scattering.check(t, "elastic scattering", 0.01)
			thermal.check(t, "thermal emission", 0.05)
			thermalDirect.check(t, "thermal emission without the table", 0.05)
		})
	}
}

func TestElectronScatteringMatchesNuLib(t *testing.T) {
	var direct, tabulated, anisotropy worst
	got := NewKernels(2)
	for _, r := range readRows(t, "microphysics/electron_scattering.csv") {
		in, out, s := r["energy_in"], r["energy_out"], Species(r["species"])
		if in == out {
			continue // NuLib's quadrature misses the forward peak
		}
		temp, muE := r["temp"], r["temp"]*r["eta_e"]
		phi0, _ := directScattering(in, out, temp, muE)
		direct.add(phi0[s]/r["phi0"]-1, r)
		NewBuiltIn(Groups{Centres: []float64{out, in}}).ElectronScattering(got, temp, muE)
		tabulated.add(got.Phi0[s][2]/r["phi0"]-1, r)
		anisotropy.add((got.Phi1[s][2]-r["phi1"])/r["phi0"], r)
	}
	direct.check(t, "Φ₀ without the table", 0.02)
	tabulated.check(t, "Φ₀", 0.02)
	anisotropy.check(t, "Φ₁ as a fraction of Φ₀", 0.02)
}
