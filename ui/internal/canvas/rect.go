package canvas

// Rect is a rectangle of cells, placed by its top left corner.
type Rect struct{ X, Y, W, H int }

// CutTop divides r into its first n rows, or as many as it has, and the rest.
func (r Rect) CutTop(n int) (top, rest Rect) {
	n = min(max(n, 0), r.H)
	return Rect{r.X, r.Y, r.W, n}, Rect{r.X, r.Y + n, r.W, r.H - n}
}

// CutBottom divides r into its last n rows and the rest.
func (r Rect) CutBottom(n int) (bottom, rest Rect) {
	rest, bottom = r.CutTop(r.H - n)
	return bottom, rest
}

// CutRight divides r into its last n columns and the rest.
func (r Rect) CutRight(n int) (right, rest Rect) {
	n = min(max(n, 0), r.W)
	return Rect{r.X + r.W - n, r.Y, n, r.H}, Rect{r.X, r.Y, r.W - n, r.H}
}

// Rows divides r into n rectangles, one above another, whose heights differ by one at most.
func (r Rect) Rows(n int) []Rect {
	rows := make([]Rect, n)
	for i := range rows {
		from, to := r.H*i/n, r.H*(i+1)/n
		rows[i] = Rect{r.X, r.Y + from, r.W, to - from}
	}
	return rows
}

// Columns divides r into n rectangles, side by side, whose widths differ by one at most.
func (r Rect) Columns(n int) []Rect {
	columns := make([]Rect, n)
	for i := range columns {
		from, to := r.W*i/n, r.W*(i+1)/n
		columns[i] = Rect{r.X + from, r.Y, to - from, r.H}
	}
	return columns
}

// Centre returns a rectangle of the given size, or as much of it as fits, in the middle of r.
func (r Rect) Centre(w, h int) Rect {
	w, h = min(max(w, 0), r.W), min(max(h, 0), r.H)
	return Rect{r.X + (r.W-w)/2, r.Y + (r.H-h)/2, w, h}
}

// Inset returns r without x columns at each side and y rows at top and bottom.
func (r Rect) Inset(x, y int) Rect { return r.Centre(r.W-2*x, r.H-2*y) }
