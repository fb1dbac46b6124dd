package hydro

import "math"

// With Fluid.Open set, the outer end of the grid is a valve: matter that moves outward meets more of the same, and so
// leaves without a reflection. Matter that moves inward still has a wall behind it, so none is made up.

// closeOuterFace fills in the far side of the last face.
func (f *Fluid) closeOuterFace() {
	n := len(f.D)
	f.right.mirror(&f.left, n)
	if f.Open {
		f.right.vel[n] = math.Abs(f.left.vel[n])
	}
}

// fillGhost sets a ghost from the zone that it reflects, both by their padded index.
func (f *Fluid) fillGhost(ghost, zone int) {
	f.padded.mirror(ghost, zone)
	if f.Open && ghost > zone {
		f.padded.vel[ghost] = math.Abs(f.padded.vel[zone])
	}
}

// TakeOutflow returns what has left the grid since the last call, in g: D, D·Ye and E, each times a volume. All zones must
// be at one time.
func (f *Fluid) TakeOutflow() (mass, electrons, energy float64) {
	n, t := len(f.D), &f.owed
	mass, electrons, energy = t.mass[n], t.electrons[n], t.energy[n]
	t.mass[n], t.electrons[n], t.energy[n] = 0, 0, 0
	return mass, electrons, energy
}
