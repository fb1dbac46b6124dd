package simd

//go:generate go run -C ../../../tools/vectorise . -products ../../physics/internal/simd

// MaxOrder is the largest order of a matrix.
const MaxOrder = 40

// Shape is the layout of a square matrix, which is padded with zeros to pairs of rows and to whole blocks of columns.
// Its entries are stored in single precision, to spare the cache; the arithmetic is in double.
type Shape struct{ Rows, Columns int }

// ShapeOf returns the shape of a matrix of order 1 to MaxOrder.
func ShapeOf(order int) Shape { return Shape{(order + 1) &^ 1, (order + Width - 1) &^ (Width - 1)} }

// Entries returns the length of the matrix.
func (s Shape) Entries() int { return s.Rows * s.Columns }

// Products multiplies a matrix by x from both sides, reading it once:
//
//	down[j] = Σ_i x[i] M[i][j]        across[i] = Σ_j M[i][j] x[j]
//
// All three vectors have room for the padding, which must be finite in x, and is overwritten in the others. They must not
// overlap. Set vector only if Available. That path fuses and reorders the operations, so it differs by rounding.
func (s Shape) Products(down, across []float64, matrix []float32, x []float64, vector bool) {
	down, across, matrix, x = down[:s.Columns], across[:s.Rows], matrix[:s.Entries()], x[:s.Columns]
	if vector {
		productsVector(&down[0], &across[0], &matrix[0], &x[0], s.Columns/Width, s.Rows)
		return
	}
	clear(down)
	for i := 0; i < s.Rows; i += 2 {
		first, second := matrix[i*s.Columns:][:len(x)], matrix[(i+1)*s.Columns:][:len(x)]
		firstX, secondX := x[i], x[i+1]
		var firstSum, secondSum float64
		for j, own := range x {
			a, b := float64(first[j]), float64(second[j])
			down[j] += firstX*a + secondX*b
			firstSum += a * own
			secondSum += b * own
		}
		across[i], across[i+1] = firstSum, secondSum
	}
}
