package eos

import (
	"corebounce/physics/eos/internal/fermi"
	"corebounce/physics/eos/internal/nuclear"
)

// NewLeptons returns a table of electrons, positrons and photons alone, up to 10¹² g/cm³. They depend on ρYe only, so
// the table holds Ye = 1 whatever Ye it is asked for: query it at the density ρYe, and multiply ε and s by Ye.
//
// Its temperatures are those of the built-in tables, so that they all err alike between the nodes.
func NewLeptons() (*Table, error) {
	axes := Axes{Rho: Axis{Min: 10, Max: 1e12, N: 221}, Temp: Axis{Min: 0.01, Max: 200, N: 104}, Ye: Axis{Max: 1, N: 2}}
	nodes := emptyTable(axes)
	densities := nodes.densities()
	plane := make([][]nuclear.Matter, len(densities))
	for _, temp := range nodes.temp {
		plasma := fermi.NewPlasma(temp)
		for i, n := range densities {
			gas := plasma.At(n)
			plane[i] = append(plane[i], nuclear.Matter{Press: gas.Press, Energy: gas.Energy, Entropy: gas.Entropy, MuE: gas.Mu})
		}
	}
	return NewTable(axes, func(i, j, _ int) Node {
		at := nuclear.Point{N: densities[i], Temp: nodes.temp[j], Ye: 1}
		return Node{State: stateOf(at, &plane[i][j]), Sound2: nodes.soundSpeed2(plane, at, i, j)}
	})
}
