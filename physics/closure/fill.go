package closure

// Fill sets chi[i] to the Eddington factor at f[i] and occupation[i].
func (c Closure) Fill(chi, f, occupation []float64, _ bool) {
	for i := range chi {
		n := 0.0
		if c == FermiDirac {
			n = occupation[i]
		}
		chi[i] = c.Chi(f[i], n)
	}
}
