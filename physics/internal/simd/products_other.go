//go:build !amd64 || purego

package simd

func productsVector(_, _ *float64, _ *float32, _ *float64, _, _ int) {
	panic("simd: there are no vector instructions")
}
