package nuclear

import "sort"

// Sample is one phase at one density, leptons included.
type Sample struct {
	N, Free float64 // the density, and the free energy per volume
	Matter
}

// Hull is the Maxwell construction at one temperature and Ye. Stable matter has the lower convex hull of the free
// energy f(n), electrons included. Matter above the hull is a mixture of the two ends of the chord beneath it.
type Hull []Sample

// NewHull takes samples in order of density and keeps, in place, those between which the pressure rises.
func NewHull(samples []Sample) Hull {
	hull := samples[:0]
	for _, s := range samples {
		for k := len(hull) - 1; k > 0 && chordPressure(&hull[k-1], &hull[k]) > chordPressure(&hull[k], &s); k-- {
			hull = hull[:k]
		}
		hull = append(hull, s)
	}
	return hull
}

// At returns the stable matter at a density, which is that of a sample or lies under a chord. It reports whether the
// samples reach that far.
func (h Hull) At(n float64) (Matter, bool) {
	k := sort.Search(len(h), func(k int) bool { return h[k].N >= n })
	switch {
	case k == len(h) || k == 0 && h[0].N > n:
		return Matter{}, false
	case h[k].N > n:
		return mix(&h[k-1], &h[k], (n-h[k-1].N)/(h[k].N-h[k-1].N)), true
	}
	m := h[k].Matter
	if k > 0 && k < len(h)-1 {
		// The end of a chord is known only to the nearest sample, which may lie just inside the mixed phase.
		m.Press = max(chordPressure(&h[k-1], &h[k]), min(m.Press, chordPressure(&h[k], &h[k+1])))
	}
	return m, true
}

// chordPressure returns P = n df/dn − f on the straight line between two samples.
func chordPressure(thin, dense *Sample) float64 {
	return (dense.Free*thin.N - thin.Free*dense.N) / (dense.N - thin.N)
}

// mix returns the mixture in which the dense phase has that share of the volume.
func mix(thin, dense *Sample, share float64) Matter {
	massShare := share * dense.N / (thin.N + share*(dense.N-thin.N))
	byVolume := func(a, b float64) float64 { return a + share*(b-a) }
	byMass := func(a, b float64) float64 { return a + massShare*(b-a) }
	byFreeNucleons := func(a, b float64) float64 {
		return byMass(a*(thin.Xn+thin.Xp), b*(dense.Xn+dense.Xp)) / max(byMass(thin.Xn+thin.Xp, dense.Xn+dense.Xp), 1e-300)
	}
	nucleus := thin
	if massShare*dense.Xh > (1-massShare)*thin.Xh {
		nucleus = dense
	}
	return Matter{
		Press:  chordPressure(thin, dense),
		Energy: byVolume(thin.Energy, dense.Energy), Entropy: byVolume(thin.Entropy, dense.Entropy),
		MuE: byMass(thin.MuE, dense.MuE), MuN: byMass(thin.MuN, dense.MuN), MuP: byMass(thin.MuP, dense.MuP),
		Xn: byMass(thin.Xn, dense.Xn), Xp: byMass(thin.Xp, dense.Xp),
		Xa: byMass(thin.Xa, dense.Xa), Xh: byMass(thin.Xh, dense.Xh), Xl: byMass(thin.Xl, dense.Xl),
		A: nucleus.A, Z: nucleus.Z,
		DeltaU: byFreeNucleons(thin.DeltaU, dense.DeltaU), MassShift: byFreeNucleons(thin.MassShift, dense.MassShift),
	}
}
