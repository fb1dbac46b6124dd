// Package progenitor reads presupernova stars: the files of GR1D, Agile, KEPLER, MESA, FLASH and Castro, journals'
// byte-by-byte tables, and plain tables with named columns. A file is recognised by its content, never by its name.
//
// Each format's reader only finds the rows and says what the columns mean, in a layout. One path then converts and
// checks them all: rows.go parses, zones.go checks, placement.go finds the edges, and doubts.go reviews the star.
package progenitor

import (
	"errors"
	"fmt"
	"strings"

	"corebounce/internal/text"
	"corebounce/physics/star"
	"corebounce/sim/format/hdf5"
)

// Limits, far above real use: a few thousand zones in a few MB.
const (
	maxFileSize   = 256 << 20 // bytes, before and after decompression
	maxZones      = 200_000
	maxLineLength = 1 << 20    // bytes
	maxPreamble   = 1000       // lines above the first row, besides a list of names
	maxFractions  = 20_000_000 // zones times nuclides
)

// Format is a family of files.
type Format string

// The formats.
const (
	Short     Format = "short"
	Agile     Format = "agile"
	Kepler    Format = "kepler"
	MESA      Format = "mesa"
	MESAModel Format = "mesa-model"
	Flash     Format = "flash"
	Castro    Format = "castro"
	Journal   Format = "journal"
	Table     Format = "table"
)

// File is a star as it was read.
type File struct {
	Profile star.Profile
	Format  Format
	Notes   []string // what was read and what was assumed, a sentence each
	Guesses []string // those of the notes that change the star or doubt it, which a run should repeat
}

// Options settle what a file leaves open.
type Options struct {
	Radii Placement // for a file whose format and header do not say
	// NoQuestions leaves out a column of unclear meaning, with a guess, where Read would refuse the file and ask.
	NoQuestions bool
}

// Read reads a star. Its errors name the file, the line where there is one, and the cause.
func Read(path string) (File, error) { return Options{}.Read(path) }

// Read is like the function Read.
func (o Options) Read(path string) (File, error) {
	document, err := text.Read(path, maxFileSize)
	if err != nil {
		if what, ok := hdf5.Describe(path); ok {
			err = fmt.Errorf("%s: is not a star, which is read from text, but %s", path, what)
		}
		return File{}, err
	}
	file, err := o.parse(document.Text)
	if err != nil {
		return File{}, fmt.Errorf("%s: %w", path, err)
	}
	if document.Guess != "" {
		file.Notes = append(file.Notes, "The file's "+document.Guess+".")
	}
	return file, nil
}

// A recogniser returns nil, and no error, for a file of another format.
type recogniser func([]line) (*layout, error)

func (o Options) parse(content string) (File, error) {
	lines, err := splitLines(content)
	if err != nil {
		return File{}, err
	}
	if len(lines) == 0 {
		return File{}, errors.New("is empty")
	}
	for _, recognise := range []recogniser{
		journalLayout, mesaModelLayout, flashLayout, shortLayout, listedLayout, namedLayout, agileLayout,
	} {
		l, err := recognise(lines)
		if err != nil {
			return File{}, err
		}
		if l != nil {
			return l.read(o)
		}
	}
	return File{}, lines[0].errorf("not a star in a known format: %s", whatElse(lines))
}

// whatElse says what a file that is no star seems to be, or else what was looked for.
func whatElse(lines []line) string {
	for _, l := range preamble(lines) {
		switch text := strings.ToLower(l.text); {
		case strings.HasPrefix(text, "<!doctype html"), strings.HasPrefix(text, "<html"):
			return "this is a web page; download the raw file"
		case strings.HasPrefix(text, "version https://git-lfs"):
			return "this is a Git LFS pointer; fetch the file itself with git lfs pull"
		case strings.Contains(text, "model_number") && strings.Contains(text, "center_"):
			return "this is MESA's history, or a profile without radius, density and temperature"
		}
	}
	return "found no zone count (.short), \"number of variables\" (FLASH, Castro), n_shells (MESA) or byte-by-byte " +
		"description, and no header that names radius, density, temperature and Ye"
}
