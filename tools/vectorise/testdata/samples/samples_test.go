package samples

import (
	"math"
	"math/rand/v2"
	"reflect"
	"strings"
	"testing"

	"corebounce/physics/internal/simd"
)

// filler makes random arguments. Slices have 48 elements, and ints are set by the caller.
type filler struct {
	*rand.Rand
	count   int
	special bool
	cells   []reflect.Value
}

func (f *filler) fill(v reflect.Value) {
	switch v.Kind() {
	case reflect.Float64:
		v.SetFloat(f.NormFloat64())
		if f.special && f.IntN(2) == 0 {
			v.SetFloat([]float64{0, math.Copysign(0, -1), 1, -1, math.Inf(1), math.NaN()}[f.IntN(6)])
		}
		f.cells = append(f.cells, v)
	case reflect.Int:
		v.SetInt(int64(f.count))
	case reflect.Pointer:
		v.Set(reflect.New(v.Type().Elem()))
		f.fill(v.Elem())
	case reflect.Slice:
		v.Set(reflect.MakeSlice(v.Type(), 48, 48))
		fallthrough
	case reflect.Array:
		for i := range v.Len() {
			f.fill(v.Index(i))
		}
	case reflect.Struct:
		for i := range v.NumField() {
			f.fill(v.Field(i))
		}
	}
}

// call returns every float64 that the kernel could reach, and its sums.
func call(kernel any, seed uint64, special bool) (memory, sums []reflect.Value) {
	f := filler{Rand: rand.New(rand.NewPCG(seed, 0)), count: 4 * int(seed%11), special: special}
	var args, bounds []reflect.Value
	for typ := range reflect.TypeOf(kernel).Ins() {
		arg := reflect.New(typ).Elem()
		f.fill(arg)
		args = append(args, arg)
		if typ.Kind() == reflect.Int {
			bounds = append(bounds, arg)
		}
	}
	lo := 1 + f.Int64N(5)
	for _, bound := range bounds {
		bound.SetInt(lo)
		lo += int64(f.count)
	}
	return f.cells, reflect.ValueOf(kernel).Call(args)
}

func same(a, b float64) bool { return math.Float64bits(a) == math.Float64bits(b) || a != a && b != b }

func compare(t *testing.T, name string, plain, vector any, special bool) {
	for seed := range uint64(44) {
		want, wantSums := call(plain, seed, special)
		var narrowSums []reflect.Value
		for _, vectorWide = range []bool{false, simd.Wide()} {
			got, sums := call(vector, seed, special)
			for i := range want {
				rounded := strings.HasPrefix(name, "fused") && math.Abs(got[i].Float()-want[i].Float()) < 1e-12
				if !same(got[i].Float(), want[i].Float()) && !rounded {
					t.Fatalf("%s, seed %d, wide %v: cell %d is %v, want %v", name, seed, vectorWide, i, got[i], want[i])
				}
			}
			if !vectorWide {
				narrowSums = sums
			}
			for i, sum := range sums {
				// The terms are of order one, and only the order of adding them differs.
				if !(math.Abs(sum.Float()-wantSums[i].Float()) < 1e-12) || !same(sum.Float(), narrowSums[i].Float()) {
					t.Fatalf("%s, seed %d, wide %v: sum %d is %v; plain %v, AVX2 %v",
						name, seed, vectorWide, i, sum, wantSums[i], narrowSums[i])
				}
			}
		}
	}
}

func TestKernels(t *testing.T) {
	if !simd.Available() {
		t.Skip("no AVX2")
	}
	compare(t, "arithmetic", arithmetic, arithmeticVector, false)
	compare(t, "signedZerosAndNaN", signedZerosAndNaN, signedZerosAndNaNVector, true)
	compare(t, "branches", branches, branchesVector, false)
	compare(t, "structs", structs, structsVector, false)
	compare(t, "swap", swap, swapVector, true)
	for name, versions := range randomKernels {
		compare(t, name, versions[0], versions[1], false)
	}
}
