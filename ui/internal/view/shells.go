package view

import (
	"strings"

	"corebounce/physics/units"
	"corebounce/sim/state"
	"corebounce/ui/internal/cutaway"
)

// shells names the quantities of matter outside nuclear equilibrium, from the centre outwards.
var shells = []string{"x_iron", "x_silicon", "x_oxygen", "x_carbon", "x_helium"}

func shellName(quantity string) string { return strings.TrimPrefix(quantity, "x_") }

// shellsPanel shows what the star's shells are made of. Only a run with burning has any.
func (s *Scene) shellsPanel() Panel {
	var pairs []string
	for _, name := range shells {
		pairs = append(pairs, name, shellName(name))
	}
	return s.together("shells", "mass fraction",
		"What the star's shells are made of. They burn as they fall, and at 0.44 MeV join the core's nuclear equilibrium",
		pairs...)
}

// chiefShell returns the place in shells of what most of a zone is made of, or −1 if that is in equilibrium.
func chiefShell(z *state.Zone) int {
	shares := [...]float64{z.XIron, z.XSilicon, z.XOxygen, z.XCarbon, z.XHelium}
	chief, total := 0, 0.0
	for k, share := range shares {
		if total += share; share > shares[chief] {
			chief = k
		}
	}
	if total < 0.5 {
		return -1
	}
	return chief
}

// addShells marks the base of each shell of fuel on show with a dotted ring, and names the shell.
func (s *Scene) addShells(p *cutaway.Picture) {
	const firstTurn, nextTurn = 0.625, 0.25 // on the diagonals, where the picture has most room
	f, outermost, turn := s.Frame, 0, firstTurn
	for i := range f.Zones {
		base := f.Edges[i] / units.Kilometre
		if chief := chiefShell(&f.Zones[i]); chief > outermost && base < p.Radius {
			name := shellName(shells[chief])
			p.Rings = append(p.Rings, cutaway.Ring{Radius: base, Dotted: true})
			p.Labels = append(p.Labels,
				cutaway.Label{Texts: []string{name + " shell", name}, Radius: base, Turn: turn, Beside: true})
			outermost, turn = chief, turn+nextTurn
		}
	}
}
