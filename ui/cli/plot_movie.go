package cli

import (
	"bytes"
	"cmp"
	"errors"
	"fmt"
	"math"
	"os"
	"path/filepath"
	"slices"

	"github.com/spf13/cobra"

	"corebounce/sim"
	"corebounce/sim/config"
	"corebounce/ui/internal/movie"
)

// film is plot --movie.
func (f *plotFlags) film(cmd *cobra.Command, dirs []string) error {
	if err := f.checkMovie(cmd, dirs); err != nil {
		return badInput(err)
	}
	run, err := loadRun(cmd, dirs[0])
	if err != nil {
		return badInput(err)
	}
	options := movie.Options{To: math.Inf(1), FluidFrame: f.set.FluidFrame}
	if len(f.times) == 2 {
		if options.From, options.To, err = span(run, f.times[0], f.times[1]); err != nil {
			return badInput(fmt.Errorf("--time: %w", err))
		}
	}
	film, err := movie.New(run, options)
	if err != nil {
		return badInput(fmt.Errorf("%s: %w", dirs[0], err))
	}
	path := f.out
	if extension(path) != "gif" {
		path = filepath.Join(cmp.Or(path, filepath.Join(dirs[0], "figures")), "movie.gif")
	}
	if err := os.MkdirAll(filepath.Dir(path), 0o777); err != nil {
		return err
	}
	var gif bytes.Buffer
	printf(cmd.ErrOrStderr(), "Drawing %d frames\n", film.Len())
	if err := film.Write(cmd.Context(), &gif); err != nil {
		return err
	}
	if err := os.WriteFile(path, gif.Bytes(), 0o666); err != nil {
		return err
	}
	printf(cmd.OutOrStdout(), "%s\n", path)
	return nil
}

func (f *plotFlags) checkMovie(cmd *cobra.Command, dirs []string) error {
	for _, flag := range []string{"figure", "format", "label", "by-mass", "set", "night"} {
		if cmd.Flags().Changed(flag) {
			return fmt.Errorf("--%s is for still figures, and does not go with --movie", flag)
		}
	}
	switch {
	case len(dirs) > 1:
		return fmt.Errorf("a movie shows one run, not %d", len(dirs))
	case len(f.times) != 0 && len(f.times) != 2:
		return errors.New("with --movie, --time takes the first and last times, as in -5ms,30ms")
	case f.oneFile() || slices.Contains(otherFormats, extension(f.out)):
		return fmt.Errorf("--out %s: a movie is a .gif file", f.out)
	}
	return nil
}

// span returns two times of a run in s from its start.
func span(run *sim.Snapshot, first, last string) (from, to float64, err error) {
	var times [2]float64
	for i, text := range []string{first, last} {
		at, err := config.ParseMoment(text)
		if err != nil {
			return 0, 0, err
		}
		if times[i] = at.Time(run.Now.Bounce); math.IsNaN(times[i]) {
			return 0, 0, fmt.Errorf("%s has not bounced: give the time from the start, as in t=%s", run.Dir, at)
		}
	}
	if times[0] >= times[1] {
		return 0, 0, fmt.Errorf("%s is not before %s", first, last)
	}
	return times[0], times[1], nil
}
