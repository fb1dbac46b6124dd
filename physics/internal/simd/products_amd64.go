//go:build !purego

package simd

//go:noescape
func productsVector(down, across *float64, matrix *float32, x *float64, blocks, rows int)
