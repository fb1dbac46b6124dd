package closure

import (
	"fmt"
	"math"
	"math/rand/v2"
	"strings"
	"testing"

	"corebounce/physics/internal/simd"
)

const roundOff = 1e-15

func TestChiMatchesPublishedForms(t *testing.T) {
	const n = 0.2
	forms := map[Closure]func(f float64) float64{
		Minerbo:   func(f float64) float64 { return 1.0/3 + 2.0/15*(3*f*f-f*f*f+3*f*f*f*f) },
		Levermore: func(f float64) float64 { return (3 + 4*f*f) / (5 + 2*math.Sqrt(4-3*f*f)) },
		Kershaw:   func(f float64) float64 { return (1 + 2*f*f) / 3 },
		Wilson:    func(f float64) float64 { return 1.0/3 - f/3 + f*f },
		Janka:     func(f float64) float64 { return 1.0/3 + math.Pow(f, 1.3064)/6 + math.Pow(f, 4.1342)/2 },
		FermiDirac: func(f float64) float64 {
			x := min(f/(1-n), 1)
			return 1.0/3 + 2.0/3*(1-n)*(1-2*n)*x*x*(3-x+3*x*x)/5
		},
		Eddington: func(float64) float64 { return 1.0 / 3 },
	}
	for _, c := range All() {
		for i := range 101 {
			f := float64(i) / 100
			if got, want := c.Chi(-f, n), forms[c](f); !(math.Abs(got-want) < roundOff) {
				t.Errorf("%v at %v: %v, want %v", c, f, got, want)
			}
		}
	}
}

func TestLimits(t *testing.T) {
	for _, c := range Choices() {
		beam := 1.0
		if c == Eddington {
			beam = third
		}
		f, want := []float64{0, 1, -7, math.NaN()}, []float64{third, beam, beam, beam}
		filled := make([]float64, len(f))
		c.Fill(filled, f, make([]float64, len(f)), simd.Available())
		for i := range f {
			if got := c.Chi(f[i], 0); got != want[i] || filled[i] != want[i] {
				t.Errorf("%v at %v: Chi %v, Fill %v, want %v", c, f[i], got, filled[i], want[i])
			}
		}
	}
}

func TestFermiDiracStaysInRange(t *testing.T) {
	for _, n := range []float64{-1, 0, 0.3, 0.5, 0.75, 1, 2, math.NaN()} {
		for _, f := range []float64{0, 0.1, 0.5, 1} {
			if chi := FermiDirac.Chi(f, n); !(third <= chi && chi <= 1) {
				t.Errorf("χ(%v, %v) = %v", f, n, chi)
			}
		}
	}
}

func randomStates(count int) (f, occupation []float64) {
	random := rand.New(rand.NewPCG(1, 2))
	for range count {
		x := 2.1*random.Float64() - 1.05
		f, occupation = append(f, x*x*x), append(occupation, 1.2*random.Float64()-0.1)
	}
	return f, occupation
}

func TestFillMatchesChi(t *testing.T) {
	f, occupation := randomStates(20004)
	chi := make([]float64, len(f))
	for _, c := range All() {
		tolerance := roundOff // Some compilers fuse operations in Chi.
		if c == Janka {
			tolerance = 1e-6
		}
		for _, vector := range []bool{false, simd.Available()} {
			clear(chi)
			c.Fill(chi, f, occupation, vector)
			for i, got := range chi {
				if want := c.Chi(f[i], occupation[i]); !(math.Abs(got-want) < tolerance) {
					t.Fatalf("%v, vector %v, f = %v: %v, want %v", c, vector, f[i], got, want)
				}
			}
		}
	}
}

func TestText(t *testing.T) {
	for i, name := range strings.Fields("minerbo levermore kershaw wilson janka mefd eddington boltzmann") {
		var c Closure
		if err := c.UnmarshalText([]byte(name)); err != nil || c != Choices()[i] {
			t.Errorf("%s read as %v, %v", name, c, err)
		}
		if text, err := c.MarshalText(); err != nil || string(text) != name {
			t.Errorf("%s written as %s, %v", name, text, err)
		}
	}
	if err := new(Closure).UnmarshalText([]byte("minerva")); err == nil || !strings.Contains(err.Error(), "minerbo") {
		t.Errorf("an unknown name gave %v", err)
	}
	if _, err := Closure(8).MarshalText(); err == nil {
		t.Error("an unknown closure was written")
	}
}

func ExampleClosure_Chi() {
	fmt.Printf("%.3f %.3f\n", Minerbo.Chi(0.5, 0), Kershaw.Chi(0.5, 0))
	// Output: 0.442 0.500
}

func BenchmarkFill(b *testing.B) {
	f, occupation := randomStates(36)
	chi := make([]float64, len(f))
	for _, c := range All() {
		for _, vector := range []bool{false, simd.Available()} {
			b.Run(fmt.Sprintf("%v/vector=%v", c, vector), func(b *testing.B) {
				for b.Loop() {
					c.Fill(chi, f, occupation, vector)
				}
			})
		}
	}
}
