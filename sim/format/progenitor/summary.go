package progenitor

import (
	"corebounce/physics/units"
)

// Summary is what a star holds, in brief. Central values are those of the innermost zone.
type Summary struct {
	Format      Format   `json:"format"`
	Zones       int      `json:"zones"`
	Mass        float64  `json:"mass_msun"`
	Radius      float64  `json:"radius_km"`
	CentralRho  float64  `json:"rho_c"`  // g/cm³
	CentralTemp float64  `json:"temp_c"` // MeV
	CentralYe   float64  `json:"ye_c"`
	Compactness *float64 `json:"compactness_1_75"` // nil if the star holds less than 1.75 M☉
	Notes       []string `json:"notes"`

	Guesses  []string `json:"guesses"`
	Infall   float64  `json:"infall_km_s"` // the fastest in the core
	Isotopes []string `json:"isotopes"`
	Layers   []Layer  `json:"layers"` // from the centre outwards
}

// Layer is a part of a star in which one group of elements prevails.
type Layer struct {
	Material  string             `json:"material"`
	InnerMass float64            `json:"inner_mass_msun"`
	OuterMass float64            `json:"outer_mass_msun"`
	Radius    float64            `json:"outer_radius_km"`
	Fractions map[string]float64 `json:"mass_fractions"` // the mean of each isotope that has 1 % or more
}

// Summary describes the star.
func (f File) Summary() Summary {
	p := f.Profile
	centre := p.Zones[0]
	s := Summary{
		Format: f.Format, Zones: len(p.Zones), Notes: f.Notes, Guesses: append([]string{}, f.Guesses...),
		Mass: p.Mass() / units.SolarMass, Radius: p.Radius() / units.Kilometre,
		CentralRho: centre.Rho, CentralTemp: centre.Temp, CentralYe: centre.Ye,
		Infall: fastestInfall(p) / units.Kilometre, Isotopes: []string{},
	}
	if xi, ok := p.Compactness(1.75); ok {
		s.Compactness = &xi
	}
	for _, n := range p.Composition.Nuclides {
		s.Isotopes = append(s.Isotopes, n.String())
	}
	for _, stratum := range p.Strata() {
		layer := Layer{
			Material: stratum.Material.String(), Radius: stratum.Radius / units.Kilometre,
			InnerMass: stratum.InnerMass / units.SolarMass, OuterMass: stratum.OuterMass / units.SolarMass,
			Fractions: map[string]float64{},
		}
		for k, x := range stratum.Fractions {
			if x >= 0.01 {
				layer.Fractions[s.Isotopes[k]] = x
			}
		}
		s.Layers = append(s.Layers, layer)
	}
	return s
}
