package simd

//go:generate go run -C ../../../tools/vectorise . -combine ../../physics/internal/simd

// Combine sums the rows of a matrix with weights: dst[j] = Σ_i weights[i]·matrix[i·len(dst)+j].
// The matrix is stored in single precision, to spare the cache; the arithmetic is in double.
// len(dst) must be a multiple of Width, and dst must not overlap the inputs. Set vector only if Available.
// The vector path fuses each multiplication and addition, so it differs from the plain one by rounding.
func Combine(dst []float64, matrix []float32, weights []float64, vector bool) {
	checkShape(len(dst), len(matrix), len(weights))
	if vector && len(weights) > 0 {
		combineVector(dst, matrix, weights)
	} else {
		combine(dst, matrix, weights)
	}
}

func checkShape(columns, entries, rows int) {
	if columns%Width != 0 || entries < rows*columns {
		panic("simd: dst is not whole blocks, or the matrix is too short")
	}
}

func combine(dst []float64, matrix []float32, weights []float64) {
	for j := 0; j < len(dst); j += Width {
		var a, b, c, d float64
		at := j
		for _, weight := range weights {
			row := matrix[at : at+Width : at+Width]
			a += weight * float64(row[0])
			b += weight * float64(row[1])
			c += weight * float64(row[2])
			d += weight * float64(row[3])
			at += len(dst)
		}
		dst[j], dst[j+1], dst[j+2], dst[j+3] = a, b, c, d
	}
}
