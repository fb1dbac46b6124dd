//go:build !purego

package simd

// wide selects AVX-512 over AVX2. It is fixed when the program starts.
var wide = Wide()

// The assembly keeps a panel of at most this many blocks of dst in registers.
const (
	maxPanel     = 14
	maxWidePanel = 24
)

// nextPanel returns how many of the remaining blocks to take. The last two panels share theirs evenly, because a
// narrow panel has too few independent sums to keep the processor busy.
func nextPanel(remaining int) int {
	most := maxPanel
	if wide {
		most = maxWidePanel
	}
	if remaining <= most {
		return remaining
	}
	return min(most, remaining/2)
}

func combineVector(dst []float64, matrix []float32, weights []float64) {
	for j := 0; j < len(dst); {
		blocks := nextPanel((len(dst) - j) / Width)
		if wide {
			widePanel(&dst[j], &matrix[j], &weights[0], blocks, len(weights), len(dst))
		} else {
			panel(&dst[j], &matrix[j], &weights[0], blocks, len(weights), len(dst))
		}
		j += blocks * Width
	}
}

//go:noescape
func panel(dst *float64, matrix *float32, weights *float64, blocks, rows, stride int)

//go:noescape
func widePanel(dst *float64, matrix *float32, weights *float64, blocks, rows, stride int)
