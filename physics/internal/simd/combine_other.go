//go:build !amd64 || purego

package simd

func combineVector(dst, matrix, weights []float64) { combine(dst, matrix, weights) }

func combine32Vector(dst []float64, matrix []float32, weights []float64) {
	combine(dst, matrix, weights)
}
