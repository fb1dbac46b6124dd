package main

import (
	"fmt"
	"math"
	"os"
	"path/filepath"
	"slices"
	"strconv"
	"strings"

	"corebounce/physics/units"
)

// The credits that go with figures of published data.
const (
	g15Credit = "Agile and VERTEX: Liebendörfer et al. 2005"
	s40Credit = "GR1D: O'Connor 2015"
)

// column places one of our quantities in a published table: its index from 0, and the factor into our unit.
type column struct {
	index int
	scale float64
}

// parseTable reads the rows of numbers that follow a header of other lines, which it also returns.
func parseTable(text string, x column, columns map[string]column) (c curves, header string, err error) {
	c.y = map[string][]float64{}
	width := x.index + 1
	for _, col := range columns {
		width = max(width, col.index+1)
	}
	for n, line := range strings.Split(text, "\n") {
		fields := strings.Fields(line)
		row := make([]float64, 0, len(fields))
		for _, field := range fields {
			if v, err := strconv.ParseFloat(field, 64); err == nil {
				row = append(row, v)
			}
		}
		switch {
		case len(row) == len(fields) && len(row) >= width:
			c.x = append(c.x, row[x.index]*x.scale)
			for name, col := range columns {
				c.y[name] = append(c.y[name], row[col.index]*col.scale)
			}
		case len(c.x) == 0:
			header += line + "\n"
		case len(fields) > 0:
			return c, "", fmt.Errorf("line %d: expected %d numbers or more", n+1, width)
		}
	}
	if len(c.x) == 0 {
		return c, "", fmt.Errorf("no row has %d numbers", width)
	}
	return c, header, nil
}

func (l *lab) published(name string, x column, columns map[string]column) (curves, string, error) {
	path := filepath.Join(l.reference, "published", name)
	text, err := os.ReadFile(path)
	if err != nil {
		return curves{}, "", err
	}
	c, header, err := parseTable(string(text), x, columns)
	if err != nil {
		return c, "", fmt.Errorf("%s: %w", path, err)
	}
	return c, header, nil
}

const (
	perMs = 1 / units.Millisecond
	perKm = 1 / units.Kilometre
)

// g15Series reads the time series of Agile-BOLTZTRAN (AB) or VERTEX (VX). Its times are in s, whatever its header
// says.
func (l *lab) g15Series(code string) (curves, error) {
	columns := map[string]column{
		"centre_km": {1, perKm}, "rho_c": {2, 1}, "entropy_c": {3, 1}, "ye_c": {4, 1}, "yl_c": {5, 1},
		"shock_km": {14, perKm},
	}
	for s, name := range speciesNames {
		columns["erms_fluid_"+name], columns["lum_fluid_"+name] = column{6 + s, 1}, column{10 + s, 1}
	}
	c, _, err := l.published("G15/datafile"+code+"-G15t.txt", column{0, perMs}, columns)
	if err == nil {
		c.derive(collapseTime, func(int) float64 { return -c.x[0] })
	}
	return c, err
}

// agileProfile reads Agile-BOLTZTRAN's matter and neutrinos, which share their zones, at a nominal time after bounce.
func (l *lab) agileProfile(ms int) (curves, error) {
	matter, _, err := l.published(fmt.Sprintf("G15/datafileAB-G15h%+04d.txt", ms), column{3, perKm}, map[string]column{
		"mass": {2, 1}, "vel": {4, perKm}, "rho": {5, 1}, "entropy": {6, 1}, "heating": {8, 1 / units.BaryonMass},
		"ye_rate": {9, 1}, "ye": {10, 1},
	})
	if err != nil {
		return matter, err
	}
	columns := map[string]column{}
	for s, name := range speciesNames {
		columns["erms_fluid_"+name], columns["lum_fluid_"+name] = column{3 + s, 1}, column{7 + s, 1}
	}
	light, _, err := l.published(fmt.Sprintf("G15/datafileAB-G15r%+04d.txt", ms), column{2, perKm}, columns)
	for name := range light.y {
		matter.derive(name, func(i int) float64 { return light.at(name, matter.x[i]) })
	}
	return matter, err
}

// s40Series reads the light curves of O'Connor's 40 M☉ run, whose ν_x is the sum of four species.
func (l *lab) s40Series() (curves, error) {
	const file = "s40_LS220_M1_neutrinos.dat"
	c, header, err := l.published(file, column{0, perMs}, map[string]column{
		"lum_nue": {1, 1}, "lum_anue": {2, 1}, "lum_nux": {3, 0.25},
		"emean_nue": {4, 1}, "emean_anue": {5, 1}, "emean_nux": {6, 1},
	})
	if err != nil {
		return c, err
	}
	bounce := math.NaN()
	if _, err := fmt.Sscanf(header, "#tbounce=%g", &bounce); err != nil {
		return c, fmt.Errorf("%s: line 1: no time of bounce: %w", file, err)
	}
	for i := range c.x {
		c.x[i] -= bounce * perMs
	}
	c.y[collapseTime] = slices.Repeat([]float64{bounce * perMs}, len(c.x))
	return c, nil
}
