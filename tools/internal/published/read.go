package published

import (
	"fmt"
	"math"
	"os"
	"path/filepath"
	"strconv"
	"strings"

	"corebounce/physics/rates"
	"corebounce/physics/units"
)

// Folder is the folder of reference data.
type Folder string

// Species are the endings of the columns for each species, and SpeciesLabels their symbols.
var (
	Species       = [rates.NumSpecies]string{"nue", "anue", "nux"}
	SpeciesLabels = [rates.NumSpecies]string{"ν_e", "ν̄_e", "ν_x"}
)

// column places one of our quantities in a published table: its index from 0, and the factor into our unit.
type column struct {
	index int
	scale float64
}

// parseTable reads the rows of numbers that follow a header of other lines, which it also returns.
func parseTable(text string, x column, columns map[string]column) (c Curves, header string, err error) {
	c.Y = map[string][]float64{}
	width := x.index + 1
	for _, col := range columns {
		width = max(width, col.index+1)
	}
	for n, line := range strings.Split(text, "\n") {
		fields := strings.Fields(strings.ReplaceAll(line, ",", " "))
		row := make([]float64, 0, len(fields))
		for _, field := range fields {
			if v, err := strconv.ParseFloat(field, 64); err == nil {
				row = append(row, v)
			}
		}
		switch {
		case len(row) == len(fields) && len(row) >= width:
			c.X = append(c.X, row[x.index]*x.scale)
			for name, col := range columns {
				c.Y[name] = append(c.Y[name], row[col.index]*col.scale)
			}
		case len(c.X) == 0:
			header += line + "\n"
		case len(fields) > 0:
			return c, "", fmt.Errorf("line %d: expected %d numbers or more", n+1, width)
		}
	}
	if len(c.X) == 0 {
		return c, "", fmt.Errorf("no row has %d numbers", width)
	}
	return c, header, nil
}

func (dir Folder) read(name string, x column, columns map[string]column) (Curves, string, error) {
	path := filepath.Join(string(dir), name)
	text, err := os.ReadFile(path)
	if err != nil {
		return Curves{}, "", err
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
func (dir Folder) g15Series(code string) (Curves, error) {
	columns := map[string]column{
		"centre_km": {1, perKm}, "rho_c": {2, 1}, "entropy_c": {3, 1}, "ye_c": {4, 1}, "yl_c": {5, 1},
		"shock_km": {14, perKm},
	}
	for s, name := range Species {
		columns["erms_fluid_"+name], columns["lum_fluid_"+name] = column{6 + s, 1}, column{10 + s, 1}
	}
	c, _, err := dir.read("published/G15/datafile"+code+"-G15t.txt", column{0, perMs}, columns)
	if err == nil {
		c.Hold(CollapseTime, -c.X[0])
	}
	return c, err
}

// AgileProfile reads Agile-BOLTZTRAN's matter and neutrinos, which share their zones, at a nominal time after bounce.
func (dir Folder) AgileProfile(ms int) (Curves, error) {
	matter, _, err := dir.read(fmt.Sprintf("published/G15/datafileAB-G15h%+04d.txt", ms), column{3, perKm}, map[string]column{
		"mass": {2, 1}, "vel": {4, perKm}, "rho": {5, 1}, "entropy": {6, 1}, "heating": {8, 1 / units.BaryonMass},
		"ye_rate": {9, 1}, "ye": {10, 1},
	})
	if err != nil {
		return matter, err
	}
	columns := map[string]column{}
	for s, name := range Species {
		columns["erms_fluid_"+name], columns["lum_fluid_"+name] = column{3 + s, 1}, column{7 + s, 1}
	}
	light, _, err := dir.read(fmt.Sprintf("published/G15/datafileAB-G15r%+04d.txt", ms), column{2, perKm}, columns)
	for name := range light.Y {
		matter.Derive(name, func(i int) float64 { return light.At(name, matter.X[i]) })
	}
	return matter, err
}

// s40Series reads the light curves of O'Connor's 40 M☉ run, whose ν_x is the sum of four species.
func (dir Folder) s40Series() (Curves, error) {
	const file = "published/s40_LS220_M1_neutrinos.dat"
	c, header, err := dir.read(file, column{0, perMs}, map[string]column{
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
	for i := range c.X {
		c.X[i] -= bounce * perMs
	}
	c.Hold(CollapseTime, bounce*perMs)
	c.Hold(BlackHoleTime, c.X[len(c.X)-1])
	return c, nil
}

// s20Series reads GR1D's run of s20WH07 with SFHo.
func (dir Folder) s20Series() (Curves, error) {
	columns := map[string]column{"shock_km": {1, 1}, "accretion_rate": {2, 1}}
	for s, name := range Species {
		columns["lum_"+name], columns["emean_"+name] = column{3 + s, 1e51}, column{6 + s, 1}
	}
	c, _, err := dir.read("sfho/s20_sfho_gr1d_gr.csv", column{0, perMs}, columns)
	if err == nil {
		c.Hold(CollapseTime, -c.X[0])
	}
	return c, err
}

// Nakazato is the 13 M☉ star of Nakazato et al. 2013, which leaves 1.5 M☉ of baryons and cools without convection.
func (dir Folder) Nakazato() (Curves, error) { return dir.lightCurves("nakazato2013_s13_100ms") }

func (dir Folder) lightCurves(model string) (Curves, error) {
	columns := map[string]column{}
	for s, name := range Species {
		columns["lum_"+name], columns["emean_"+name] = column{1 + s, 1}, column{4 + s, 1}
	}
	c, _, err := dir.read("cooling/lightcurves/"+model+".csv", column{0, perMs}, columns)
	return c, err
}
