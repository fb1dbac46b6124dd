package cli

import (
	"io"
	"path/filepath"
	"slices"
	"strings"

	"corebounce/internal/text"
	"corebounce/sim/config"
	"corebounce/sim/format/gr1dparams"
)

const largestConfig = 1 << 20 // bytes

// layers returns the settings of the config file and those of the flags. The caller will set the varied keys itself.
// Notes that no run will tell go to the writer.
func (f *configFlags) layers(notes io.Writer, varied ...string) (file, flags config.Layer, err error) {
	if flags, err = f.layer(); err != nil || f.file == "" {
		return file, flags, err
	}
	document, err := text.Read(f.file, largestConfig)
	if err != nil {
		return file, flags, err
	}
	var guesses []string
	if document.Guess != "" {
		guesses = []string{f.file + ": " + document.Guess}
	}
	// A single run tells what was assumed itself, and keeps it in its summary.
	tell := func(willRun bool, told []string) {
		oneRun := willRun && f.flags.Lookup("at") != nil && varied == nil
		for _, note := range told {
			if oneRun && !strings.HasPrefix(note, "ignored: ") {
				file.Notes = append(file.Notes, note)
			} else {
				printf(notes, "  %s\n", note)
			}
		}
	}
	if !gr1dparams.Recognise(document.Text) {
		file, err = config.Parse(f.file, document.Text)
		file.Dir = filepath.Dir(f.file)
		tell(err == nil, guesses)
		return file, flags, err
	}
	file, told, err := gr1dparams.Translate(f.file, document.Text, func(key string) bool {
		needless := key == "progenitor" && !slices.Contains(f.keys, key) // the command has no use for a star
		return needless || assigns(flags, key) || slices.Contains(varied, key)
	})
	if err == nil {
		printf(notes, "%s is a GR1D parameter file\n", f.file)
	}
	tell(err == nil, append(told, guesses...))
	return file, flags, err
}

func assigns(l config.Layer, key string) bool {
	return slices.ContainsFunc(l.Assignments, func(a config.Assignment) bool {
		return strings.EqualFold(strings.TrimSpace(a.Key), key)
	})
}
