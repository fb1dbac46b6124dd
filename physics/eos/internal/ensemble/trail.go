package ensemble

import (
	"math"

	"corebounce/physics/units"
)

// root is a solution at one density.
type root struct {
	n   float64
	eta pair
	gas float64 // the share of the baryons that are free
}

func (x *mixture) root(eta pair) root {
	return root{x.n, eta, x.phi * (x.gas.Density[neutron] + x.gas.Density[proton]) / x.n}
}

// leapt reports whether two roots belong to different phases, rather than being neighbours in one.
func (r root) leapt(from root) bool {
	const far = 0.1
	return r.n > contested && math.Abs(r.gas-from.gas) > far
}

// trail follows a solution through densities that are evenly spaced in ln n.
type trail struct {
	last   [3]root // newest first
	length int
}

// newTrail has as its first guess free nucleons, whether classical or degenerate.
func newTrail(x *mixture) (t trail) {
	states := 2 * math.Pow(units.NeutronMass*x.temp/(2*math.Pi*units.HbarC*units.HbarC), 1.5)
	for k, share := range (pair{1 - x.ye, x.ye}) {
		filling := x.n * share / states
		t.last[0].eta[k] = math.Log(filling)
		if filling > 1 {
			t.last[0].eta[k] = math.Pow(0.75*math.SqrtPi*filling, 2.0/3)
		}
	}
	return t
}

// advance solves at the mixture's density. It keeps to the trail's phase while that exists, and then takes any other.
func (t *trail) advance(x *mixture) bool {
	const halvings = 4
	var (
		eta pair
		ok  bool
	)
	if t.length >= len(t.last) { // from the parabola through the trail, Newton's method needs a step or two
		for k := range eta {
			eta[k] = 3*(t.last[0].eta[k]-t.last[1].eta[k]) + t.last[2].eta[k]
		}
		eta, ok = x.newton(eta)
		ok = ok && !x.root(eta).leapt(t.last[0])
	}
	if n := x.n; !ok && t.length > 0 {
		if eta, ok = x.follow(t.last[0], n, halvings); !ok {
			x.setDensity(n, x.withNuclei)
		}
	}
	if !ok {
		t.length = 0
		eta, ok = x.search(t.last[0].eta)
	}
	t.last, t.length = [3]root{x.root(eta), t.last[0], t.last[1]}, t.length+1
	return ok
}

// follow carries a root to another density, halving the way where a step fails or leaps to another phase.
func (x *mixture) follow(from root, n float64, halvings int) (eta pair, ok bool) {
	x.setDensity(n, x.withNuclei)
	for _, solve := range [...]func(*mixture, pair) (pair, bool){(*mixture).newton, (*mixture).search} {
		if eta, ok = solve(x, from.eta); ok && !x.root(eta).leapt(from) {
			return eta, true
		}
	}
	if halvings == 0 {
		return eta, false
	}
	if eta, ok = x.follow(from, math.Sqrt(from.n*n), halvings-1); !ok {
		return eta, false
	}
	return x.follow(x.root(eta), n, halvings-1)
}
