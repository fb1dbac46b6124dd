package state

import "corebounce/physics/rates"

// Frame is the star at one moment, zone by zone.
type Frame struct {
	Sample
	Edges     []float64 // cm; one more than there are zones. They are refined in the collapse, and later follow the surface
	Zones     []Zone
	Radiation Radiation

	LimitingZone int      // the zone that sets the shortest step
	Repairs      []Repair // the kinds that have been needed so far
}

// Zone is the matter in one zone, and the neutrinos summed over species and groups.
type Zone struct {
	Radius            float64 // of the middle, cm
	RestMass          float64 // inside that radius, g
	GravitationalMass float64 // inside that radius, g

	Rho, Temp, Ye, Yl, Entropy, Press, Eps float64
	Vel, SoundSpeed, TurbulentSpeed        float64 // cm/s
	MuE, MuHat, MuNu                       float64 // MeV
	DeltaU, MassShift                      float64 // the mean fields, as in eos.State, MeV
	Xn, Xp, Xa, Xh, A, Z                   float64
	Lapse, RadialMetric                    float64 // α and X

	// With burning, the shares of the mass that are outside nuclear statistical equilibrium: the iron group; silicon to
	// calcium; oxygen, neon and magnesium; carbon; and helium with hydrogen. Xp, Xa and Xh include them.
	XIron, XSilicon, XOxygen, XCarbon, XHelium float64

	Heating float64 // net neutrino heating, erg/(g s)
	YeRate  float64 // change of Ye by neutrinos, 1/s
	Step    float64 // this zone's own time step, s
}

// Radiation is the neutrino field in the fluid frame, for one physical species each. It covers the innermost Zones
// zones. Index gives the place of a zone, species and group in its slices.
type Radiation struct {
	Groups rates.Groups
	Zones  int

	Occupation  []float32 // angle-averaged occupation number
	Equilibrium []float32 // the same in equilibrium with the matter
	FluxFactor  []float32 // H/J
	Eddington   []float32 // K/J
	Absorption  []float32 // 1/cm
	Scattering  []float32 // elastic, 1/cm
	Inelastic   []float32 // on electrons, and on nucleons if they exchange energy, 1/cm
}

// Index returns the place of a zone, species and group.
func (r *Radiation) Index(zone int, s rates.Species, group int) int {
	return (zone*rates.NumSpecies+int(s))*r.Groups.Len() + group
}

// RepairKind names something that the solver had to put right. It is the key in a run's summary.
type RepairKind string

// The kinds of repair.
const (
	RetriedStep      RepairKind = "retried_step"      // a step failed and was taken again, shorter
	DensityClamp     RepairKind = "density_clamp"     // outside the equation of state's range
	TemperatureClamp RepairKind = "temperature_clamp" // likewise
	YeClamp          RepairKind = "ye_clamp"          // likewise
	RadiationFloor   RepairKind = "radiation_floor"   // a group's energy would have been negative
	FluxClamp        RepairKind = "flux_clamp"        // a group's flux would have outrun light
	CollisionFloor   RepairKind = "collision_floor"   // collisions would have left a group, or its emission, below zero
	CollisionClamp   RepairKind = "collision_clamp"   // they would have left its flux faster than light
)

// Repair counts the repairs of one kind and places the latest.
type Repair struct {
	Kind   RepairKind
	Count  int64
	Time   float64 // s
	Zone   int
	Radius float64 // cm
}
