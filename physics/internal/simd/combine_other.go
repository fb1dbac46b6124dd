//go:build !amd64 || purego

package simd

func combineVector(dst []float64, matrix []float32, weights []float64) {
	combine(dst, matrix, weights)
}
