package eos

import (
	"fmt"
	"math"
)

// Axis is N nodes from Min to Max, both included.
type Axis struct {
	Min, Max float64
	N        int
}

// Axes are the nodes of a Table: evenly spaced in ln ρ, ln T and Ye.
type Axes struct {
	Rho  Axis // g/cm³
	Temp Axis // MeV
	Ye   Axis
}

// maxNodes bounds a table at 7.5 GB, so that a damaged file cannot ask for all memory.
const maxNodes = 1 << 27

// RhoAt returns the density of node i.
func (a Axes) RhoAt(i int) float64 { return a.Rho.geometric(i) }

// TempAt returns the temperature of node i.
func (a Axes) TempAt(i int) float64 { return a.Temp.geometric(i) }

// YeAt returns the electron fraction of node i.
func (a Axes) YeAt(i int) float64 {
	w := float64(i) / float64(a.Ye.N-1)
	return (1-w)*a.Ye.Min + w*a.Ye.Max
}

func (a Axis) geometric(i int) float64 {
	if i == a.N-1 {
		return a.Max
	}
	return a.Min * math.Exp(float64(i)*a.logStep())
}

func (a Axis) logStep() float64 { return math.Log(a.Max/a.Min) / float64(a.N-1) }

func (a Axes) validate() error {
	// No matter lies outside these bounds, and inside them no product of the look-up overflows.
	const least, most = 1e-30, 1e30
	nodes := 1.0
	for _, c := range []struct {
		name string
		Axis
		least, most float64
	}{
		{"density", a.Rho, least, most}, {"temperature", a.Temp, least, most}, {"electron fraction", a.Ye, 0, 1},
	} {
		if ok := c.N >= 2 && c.least <= c.Min && c.Min*(1+1e-6) < c.Max && c.Max <= c.most; !ok {
			return fmt.Errorf("the %s axis has %d nodes from %g to %g: it needs two or more, rising, between %g and %g",
				c.name, c.N, c.Min, c.Max, c.least, c.most)
		}
		nodes *= float64(c.N)
	}
	if nodes > maxNodes {
		return fmt.Errorf("the table has %.0f nodes: the most is %d", nodes, maxNodes)
	}
	return nil
}
