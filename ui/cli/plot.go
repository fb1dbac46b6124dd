package cli

import (
	"cmp"
	"errors"
	"fmt"
	"os"
	"path/filepath"
	"slices"
	"strings"

	"github.com/spf13/cobra"

	"corebounce/internal/suggest"
	"corebounce/sim/config"
	"corebounce/sim/sweep"
	"corebounce/ui/internal/plates"
	"corebounce/ui/plot"
	"corebounce/ui/plot/figure"
)

var pictureFormats = []string{string(figure.PNG), string(figure.SVG), string(figure.PDF)}

// otherFormats are extensions that --out must not take for a folder's name.
var otherFormats = []string{"jpg", "jpeg", "eps", "ps", "tif", "tiff", "mp4", "webm", "mov", "avi"}

// plotFlags are what the plot command was asked to draw.
type plotFlags struct {
	set                    plates.Set
	figures, times, labels []string
	detector               []string // its settings, as KEY=VALUE
	out, format            string
	movie                  bool
}

func plotCommand() *cobra.Command {
	cmd := &cobra.Command{
		Use:   "plot DIR...",
		Short: "Draw saved runs as PNG, SVG or PDF, or as a movie",
		Long: `Draw saved runs, laid over one another, with a file for each figure:

  light      the burst, the luminosities, and the mean and rms energies
  shock      the shock's radius
  profiles   velocity, density, temperature, entropy, electron fraction and pressure
  spectra    the luminosity per MeV of each species, at the observer

Two more are drawn when they are named. Each has the events' energies against time, and their count with Poisson bands:

  events     in the first run's detector, or one chosen with --set; that flag or --night adds it
  sn1987a    in Kamiokande-II, IMB and Baksan, under their real events; a run with one of those detectors adds it

The name of any column (see: corebounce help columns) draws that alone. Profiles and spectra come from the stored frame
that is nearest to --time, and are labelled with its own time.

With --movie, write an animated GIF of one run instead: the star cut open, beside its light curves. It covers the whole
run, or the span between two times given with --time, and slows down around bounce.`,
		Example: `  corebounce plot runs/s15
  corebounce plot runs/s15 runs/s20 --label "15 Msun" --label "20 Msun" --format pdf --out paper
  corebounce plot runs/s15 --figure profiles --time 0ms,3ms,100ms --by-mass
  corebounce plot runs/grid/00? --figure shock,rho_c --out compare.svg
  corebounce plot runs/s15 --figure events --set detector.name=juno --night 1
  corebounce plot runs/s15 --movie --time -5ms,30ms --out burst.gif`,
		Args: func(cmd *cobra.Command, args []string) error {
			return arguments("DIR")(cmd, args[:min(len(args), 1)])
		},
		ValidArgsFunction: completeFolder,
	}
	var f plotFlags
	flags := cmd.Flags()
	flags.SortFlags = false
	flags.StringSliceVar(&f.figures, "figure", plates.Standard(), "the figures to draw, by `NAME`")
	complete(cmd, "figure", cobra.FixedCompletions(plates.Names(), cobra.ShellCompDirectiveNoFileComp))
	flags.StringVar(&f.format, "format", pictureFormats[0], "the `KIND` of file: "+strings.Join(pictureFormats, ", "))
	complete(cmd, "format", cobra.FixedCompletions(pictureFormats, cobra.ShellCompDirectiveNoFileComp))
	flags.StringVar(&f.out, "out", "",
		"the `PATH` of a folder, or of one picture for all (default: figures in the first DIR)")
	flags.StringSliceVar(&f.times, "time", nil,
		"the `TIMES` of profiles and spectra (default: the latest in every run)")
	flags.StringArrayVar(&f.labels, "label", nil, "a `NAME` for the legend, once for each run (default: its folder's)")
	flags.BoolVar(&f.set.ByMass, "by-mass", false, "draw profiles against enclosed mass")
	flags.BoolVar(&f.set.FluidFrame, "fluid-frame", false, "draw light curves as the infalling matter sees them")
	flags.StringArrayVar(&f.detector, "set", nil, "count the events with another detector.* setting, as `KEY=VALUE`")
	flags.IntVar(&f.set.Night, "night", 0, "draw the events of the random night with this `NUMBER`, from 1")
	flags.BoolVar(&f.movie, "movie", false, "write an animated GIF of the star and its light curves")
	cmd.RunE = func(cmd *cobra.Command, dirs []string) error {
		if f.movie {
			return f.film(cmd, dirs)
		}
		if err := f.load(cmd, dirs); err != nil {
			return badInput(err)
		}
		return f.draw(cmd)
	}
	return cmd
}

// oneFile reports whether --out names a picture rather than a folder.
func (f *plotFlags) oneFile() bool { return slices.Contains(pictureFormats, extension(f.out)) }

func extension(path string) string {
	return strings.ToLower(strings.TrimPrefix(filepath.Ext(path), "."))
}

// load checks the flags and reads the runs.
func (f *plotFlags) load(cmd *cobra.Command, dirs []string) error {
	switch f.format = strings.ToLower(f.format); {
	case !slices.Contains(pictureFormats, f.format):
		return suggest.Unknown("format", f.format, pictureFormats)
	case f.oneFile() && cmd.Flags().Changed("format") && extension(f.out) != f.format:
		return fmt.Errorf("--out %s is not a %s file", f.out, f.format)
	case extension(f.out) == "gif":
		return fmt.Errorf("--out %s needs --movie; a still picture is png, svg or pdf", f.out)
	case slices.Contains(otherFormats, extension(f.out)):
		return suggest.Unknown("format", extension(f.out), pictureFormats)
	case len(dirs) > plates.MostRuns:
		return fmt.Errorf("%d runs cannot be told apart in one figure: the most is %d", len(dirs), plates.MostRuns)
	case len(f.times) > plates.MostTimes:
		return fmt.Errorf("--time takes at most %d times", plates.MostTimes)
	case f.labels != nil && len(f.labels) != len(dirs):
		return fmt.Errorf("give --label once for each run: there are %d runs and %d labels", len(dirs), len(f.labels))
	}
	for _, text := range f.times {
		at, err := config.ParseMoment(text)
		if err != nil {
			return fmt.Errorf("--time: %w", err)
		}
		f.set.Times = append(f.set.Times, at)
	}
	for i, dir := range dirs {
		run, err := loadRun(cmd, dir)
		if err != nil {
			return err
		}
		if len(run.Samples) == 0 {
			return fmt.Errorf("%s has nothing to draw: its run has not taken a step", dir)
		}
		label := runLabel(dir, dirs)
		if f.labels != nil {
			label = plot.Symbols(f.labels[i])
		}
		f.set.Runs = append(f.set.Runs, plates.Run{Label: strings.Join(strings.Fields(label), " "), Snapshot: run})
	}
	if f.out == "" {
		f.out = filepath.Join(dirs[0], "figures")
	}
	return f.chooseEvents(cmd)
}

// runLabel names a member of a sweep by what is varied, and any other run by its folder.
func runLabel(dir string, all []string) string {
	name := filepath.Base(dir)
	if slices.ContainsFunc(all, func(other string) bool { return other != dir && filepath.Base(other) == name }) {
		return filepath.Clean(dir)
	}
	if s, err := sweep.Open(filepath.Join(dir, "..")); err == nil {
		if i := slices.IndexFunc(s.Members, func(m sweep.Member) bool { return m.Name() == name }); i >= 0 {
			var words []string
			for _, a := range s.Members[i].Varied {
				if a.Value != "" {
					words = append(words, a.Key+" "+filepath.Base(a.Value))
				}
			}
			return cmp.Or(strings.Join(words, ", "), name)
		}
	}
	return name
}

func (f *plotFlags) draw(cmd *cobra.Command) error {
	var paths []string
	charts := map[string][]plot.Chart{}
	for _, name := range f.figures {
		panels, err := f.set.Charts(name)
		if err != nil {
			return badInput(err)
		}
		if len(panels) == 0 {
			printf(cmd.ErrOrStderr(), "warning: the runs have no data for the figure %s\n", name)
			continue
		}
		if _, remark := f.set.Observations(name); remark != "" {
			printf(cmd.ErrOrStderr(), "warning: %s\n", remark)
		}
		path := f.out
		if !f.oneFile() {
			path = filepath.Join(f.out, name+"."+f.format)
		}
		if charts[path] == nil {
			paths = append(paths, path)
		}
		charts[path] = append(charts[path], panels...)
	}
	if paths == nil {
		return badInput(errors.New("there is nothing to draw"))
	}
	for _, path := range paths {
		if err := os.MkdirAll(filepath.Dir(path), 0o777); err != nil {
			return err
		}
		if err := figure.Save(path, charts[path]...); err != nil {
			return err
		}
		printf(cmd.OutOrStdout(), "%s\n", path)
	}
	return nil
}
