package hydro

import (
	"math"
	"math/rand/v2"
	"testing"

	"corebounce/physics/grid"
	"corebounce/physics/star"
)

// side is the gas on one side of a face, with its ρW, ρW·Ye, E and S and their fluxes.
type side struct {
	v, press, sound float64
	U, F            [4]float64
}

func randomSide(random *rand.Rand, into *faceStates) side {
	rho, v, eps, ye := 1+random.Float64(), 1.4*random.Float64()-0.7, 0.1+0.2*random.Float64(), random.Float64()
	press := (gas.Gamma - 1) * rho * eps
	sound := math.Sqrt(gas.Gamma * press / (rho + rho*eps + press))
	into.rho[1], into.vel[1], into.eps[1], into.ye[1], into.press[1], into.sound[1] = rho, v, eps, ye, press, sound
	d, E, S, T := lab(rho, v, eps, press)
	return side{v, press, sound, [4]float64{d, d * ye, E, S}, [4]float64{d * v, d * ye * v, S, T}}
}

// textbookFluxes returns the fluxes of HLLE and HLLC and the contact's speed, case by case and through the states between
// the waves, as Mignone and Bodo (2005) give them. In supersonic flow they need no contact.
func textbookFluxes(L, R side) (hlle, hllc [4]float64, contact float64) {
	rapidity := math.Atanh(max(L.sound, R.sound))
	slow, fast := math.Tanh(math.Atanh(min(L.v, R.v))-rapidity), math.Tanh(math.Atanh(max(L.v, R.v))+rapidity)
	if slow >= 0 {
		return L.F, L.F, math.NaN()
	} else if fast <= 0 {
		return R.F, R.F, math.NaN()
	}
	var fan [4]float64
	for k := range fan {
		fan[k] = (fast*R.U[k] - slow*L.U[k] + L.F[k] - R.F[k]) / (fast - slow)
		hlle[k] = (fast*L.F[k] - slow*R.F[k] + slow*fast*(R.U[k]-L.U[k])) / (fast - slow)
	}
	a, b, c := hlle[2], -fan[2]-hlle[3], fan[3]
	contact = (-b - math.Sqrt(b*b-4*a*c)) / (2 * a)
	s, wave := L, slow
	if contact < 0 {
		s, wave = R, fast
	}
	A, B := wave*s.U[2]-s.U[3], s.U[3]*(wave-s.v)-s.press
	press := (A*contact - B) / (1 - wave*contact)
	added := [4]float64{0, 0, press*contact - s.press*s.v, press - s.press}
	for k := range hllc {
		between := (s.U[k]*(wave-s.v) + added[k]) / (wave - contact)
		hllc[k] = s.F[k] + wave*(between-s.U[k])
	}
	return hlle, hllc, contact
}

func TestRiemannSolversMatchTheTextbook(t *testing.T) {
	random := rand.New(rand.NewPCG(9, 10))
	f := fluidOn(grid.New(grid.Planar, grid.Uniform(4, 4)), false, func(float64) star.Shell { return shell(1, 1, 0) })
	for range 200 {
		hlle, hllc, contact := textbookFluxes(randomSide(random, &f.left), randomSide(random, &f.right))
		for _, c := range []struct {
			name               string
			smear, left, right float64
			want               [4]float64
		}{{"HLLC", 0, 0, 0, hllc}, {"HLLE", 1, 0, 0, hlle}, {"ahead of a shock", 0, 1, 0, hlle}, {"behind one", 0, 0, 1, hlle}} {
			f.left.shock[1], f.right.shock[1] = c.left, c.right
			riemann(f, 1, c.smear, 1, 2)
			last := &f.last
			for k, got := range [4]float64{last.mass[1], last.electrons[1], last.energy[1], last.momentum[1] + last.impulse[1]} {
				near(t, c.name+": a flux", got, c.want[k], 1e-10)
			}
			if !math.IsNaN(contact) {
				near(t, "the contact's speed", f.FaceVel[1], contact, 1e-10)
			}
		}
		if t.Failed() {
			return
		}
	}
}
