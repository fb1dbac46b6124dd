package ensemble

import (
	"cmp"
	"math"
	"slices"
)

// species is one kind of nucleus.
type species struct {
	z, n    int
	binding float64 // MeV
	weight  float64 // how many kinds it stands for
}

// measured returns the nuclei whose binding is taken from the 2020 Atomic Mass Evaluation (Wang, Huang, Kondev, Audi &
// Naimi 2021): the light ones, where no formula holds, and those that dominate cool matter near Ye = 0.5.
func measured() []species {
	return []species{
		{1, 1, 2.225, 1}, {1, 2, 8.482, 1}, {2, 1, 7.718, 1}, {2, 2, 28.296, 1}, {2, 4, 29.271, 1},
		{3, 2, 26.331, 1}, {3, 3, 31.994, 1}, {3, 4, 39.245, 1}, {3, 5, 41.278, 1},
		{4, 3, 37.601, 1}, {4, 4, 56.499, 1}, {4, 5, 58.164, 1},
		{6, 6, 92.162, 1}, {8, 8, 127.619, 1}, {10, 10, 160.645, 1}, {12, 12, 198.257, 1}, {14, 14, 236.537, 1},
		{20, 20, 342.052, 1}, {20, 22, 361.896, 1}, {26, 28, 471.765, 1}, {26, 30, 492.260, 1},
		{27, 28, 476.829, 1}, {28, 28, 483.996, 1}, {28, 30, 506.460, 1},
	}
}

// sparse is the charge from which one nucleus with even Z and N stands for four, and pairing averages out.
const sparse = 32

// massFormula returns the binding energy in MeV: a liquid drop with pairing and shells, fitted to measured masses and
// to those of Möller et al. (1995).
func massFormula(z, n int) float64 {
	a, charge, excess := float64(z+n), float64(z), math.Abs(float64(n-z))
	radius := math.Cbrt(a)
	b := 15.044*a - 13.86*radius*radius - 6.3136*radius - 0.67571*charge*(charge-1)/radius -
		31.935*excess*(excess+2)/(a+2.7*radius*radius) - 0.71383*(valence(n)+valence(z))
	if z < sparse {
		b += 5.7955 * float64(2-2*(n%2)-2*(z%2)) / math.Sqrt(a)
	}
	return b
}

// valence is zero at the magic numbers and greatest between them.
func valence(count int) float64 {
	magic := []int{2, 8, 20, 28, 50, 82, 126, 184, 258}
	k, _ := slices.BinarySearch(magic, count)
	low, high := magic[k-1], magic[k]
	return float64((count-low)*(high-count)) / float64(high-low)
}

// chart returns every nucleus of the ensemble in order of Z/A. The formula's reach to the neutron drip line.
func chart() []species {
	all := measured()
	known := len(all)
	for z := 6; z <= 100; z++ {
		for n := (4*z + 4) / 5; n <= min(3*z, 257); n++ {
			s := species{z, n, massFormula(z, n), 1}
			if z >= sparse {
				s.weight = 4
			}
			if (z < sparse || z%2 == 0 && n%2 == 0) && s.binding > massFormula(z, n-1) &&
				!slices.ContainsFunc(all[:known], func(m species) bool { return m.z == z && m.n == n }) {
				all = append(all, s)
			}
		}
	}
	slices.SortStableFunc(all, func(a, b species) int { return cmp.Compare(a.z*(b.z+b.n), b.z*(a.z+a.n)) })
	return all
}
