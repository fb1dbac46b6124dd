// Package progenitor reads presupernova stars: GR1D's .short files, KEPLER and MESA profiles, FLASH .1d files and plain
// tables with named columns. A file is recognised by its content, never by its name.
//
// Each format's reader only finds the rows and says what the columns mean. One path then converts and checks them all.
package progenitor

import (
	"errors"
	"fmt"

	"corebounce/internal/text"
	"corebounce/physics/star"
	"corebounce/physics/units"
)

// Limits, far above real use: a few thousand zones in a few MB.
const (
	maxFileSize   = 256 << 20 // bytes, before and after decompression
	maxZones      = 200_000
	maxLineLength = 1 << 20 // bytes
	maxPreamble   = 1000    // lines above the first row
)

// Format is a family of files.
type Format string

// The formats.
const (
	Short  Format = "short"
	Kepler Format = "kepler"
	MESA   Format = "mesa"
	Flash  Format = "flash"
	Table  Format = "table"
)

// File is a star as it was read.
type File struct {
	Profile star.Profile
	Format  Format
	Notes   []string // what was read and what was assumed, a sentence each
}

// Read reads a star. Its errors name the file, the line where there is one, and the cause.
func Read(path string) (File, error) {
	content, err := text.ReadFile(path, maxFileSize)
	if err != nil {
		return File{}, err
	}
	file, err := parse(content)
	if err != nil {
		return File{}, fmt.Errorf("%s: %w", path, err)
	}
	return file, nil
}

func parse(content string) (File, error) {
	lines, err := splitLines(content)
	if err != nil {
		return File{}, err
	}
	if len(lines) == 0 {
		return File{}, errors.New("is empty")
	}
	for _, recognise := range []func([]line) (*layout, error){flashLayout, shortLayout, namedLayout} {
		l, err := recognise(lines)
		if err != nil {
			return File{}, err
		}
		if l != nil {
			return l.read()
		}
	}
	return File{}, lines[0].errorf("not a star in a known format: found neither a zone count (.short), " +
		"\"number of variables\" (FLASH) nor a header that names radius, density, temperature and Ye")
}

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
}

// Summary describes the star.
func (f File) Summary() Summary {
	centre := f.Profile.Zones[0]
	s := Summary{
		Format: f.Format, Zones: len(f.Profile.Zones), Notes: f.Notes,
		Mass: f.Profile.Mass() / units.SolarMass, Radius: f.Profile.Radius() / units.Kilometre,
		CentralRho: centre.Rho, CentralTemp: centre.Temp, CentralYe: centre.Ye,
	}
	if xi, ok := f.Profile.Compactness(1.75); ok {
		s.Compactness = &xi
	}
	return s
}
