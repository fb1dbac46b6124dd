package view

import (
	"strings"

	"gonum.org/v1/gonum/floats"

	"corebounce/physics/units"
	"corebounce/sim/state"
	"corebounce/ui/internal/cutaway"
	"corebounce/ui/plot"
)

// shells names the quantities of matter outside nuclear equilibrium, from the centre outwards.
var shells = []string{"x_iron", "x_silicon", "x_oxygen", "x_carbon", "x_helium"}

func shellName(quantity string) string { return strings.TrimPrefix(quantity, "x_") }

// shellShares returns a zone's values of those.
func shellShares(z *state.Zone) [5]float64 {
	return [...]float64{z.XIron, z.XSilicon, z.XOxygen, z.XCarbon, z.XHelium}
}

func inEquilibrium(z *state.Zone) float64 {
	shares := shellShares(z)
	return max(1-floats.Sum(shares[:]), 0)
}

// shellsPanel shows what the star's shells are made of. Only a run with burning has any.
func (s *Scene) shellsPanel() Panel {
	const meaning = "What the star's shells are made of. They burn as they fall, and at 0.44 MeV join the core's " +
		"nuclear equilibrium"
	return Panel{Name: "shells", Meaning: meaning, Chart: func() plot.Chart {
		y, _ := display(zoneQuantity(shells[0]))
		y.Label = "shells, by mass"
		chart, x := s.radialChart(y)
		chart.Series = []plot.Series{{Name: "equilibrium", X: x, Y: column(s.Frame.Zones, inEquilibrium), Style: plot.Nth(0)}}
		for k, name := range shells {
			if shares := column(s.Frame.Zones, zoneQuantity(name).Value); floats.Sum(shares) > 0 {
				chart.Series = append(chart.Series, plot.Series{Name: shellName(name), X: x, Y: shares, Style: plot.Nth(k + 1)})
			}
		}
		return chart
	}}
}

// chiefShell returns the place in shells of what most of a zone is made of, or −1 if that is in equilibrium.
func chiefShell(z *state.Zone) int {
	if inEquilibrium(z) > 0.5 {
		return -1
	}
	shares := shellShares(z)
	return floats.MaxIdx(shares[:])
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
