package cli

import (
	"errors"
	"fmt"
	"io"
	"strings"

	"github.com/charmbracelet/x/ansi"
	"github.com/spf13/cobra"

	"corebounce/internal/suggest"
	"corebounce/presets/lessons"
	"corebounce/sim"
	"corebounce/ui"
	"corebounce/ui/internal/view"
)

func lessonsCommand() *cobra.Command {
	var check bool
	var threads int
	cmd := &cobra.Command{
		Use:   "lessons [NAME | --check FILE...]",
		Short: "List the lessons, print one to start from, or check a file of your own",
		Long: `List the lessons, print one to start from, or check a file of your own.

--check plays lessons through without a terminal, solves their experiments and prints what they find. It also fills
the cache, so that a class does not wait for the baseline. It exits with 1 if a run does not bear a finding out, and
with 2 if a file is at fault.`,
		Example: `  corebounce lessons
  corebounce lessons trapping > mine.toml
  corebounce lessons --check mine.toml
  corebounce --lesson mine.toml`,
		Args: func(_ *cobra.Command, args []string) error {
			if check && len(args) == 0 {
				return errors.New("--check needs a FILE, or the NAME of a lesson")
			} else if !check && len(args) > 1 {
				return errors.New("lessons prints one NAME at a time")
			}
			return nil
		},
		ValidArgsFunction: completeLessons,
		RunE: func(cmd *cobra.Command, args []string) error {
			switch {
			case check:
				return checkLessons(cmd, args, threads)
			case len(args) == 1:
				return printLesson(cmd.OutOrStdout(), args[0])
			}
			for _, l := range lessons.All() {
				printf(cmd.OutOrStdout(), "%-13s %s: %s\n", l.Name, l.Title, l.Summary)
			}
			return nil
		},
	}
	cmd.Flags().BoolVar(&check, "check", false, "play the lessons through, given by file or by name")
	addThreadsFlag(cmd, &threads)
	return cmd
}

func completeLessons(_ *cobra.Command, _ []string, typed string) (names []string, _ cobra.ShellCompDirective) {
	for _, l := range lessons.All() {
		if strings.HasPrefix(l.Name, typed) {
			names = append(names, l.Name+"\t"+l.Title)
		}
	}
	return names, cobra.ShellCompDirectiveDefault
}

func printLesson(w io.Writer, name string) error {
	text, err := lessons.Text(name)
	if err != nil && strings.ContainsAny(name, `./\`) {
		err = fmt.Errorf("%q is no built-in lesson: a file is checked with --check, and taken with corebounce --lesson", name)
	}
	if err == nil {
		printf(w, "%s\n# docs/lessons.md explains the keys, and `corebounce help columns` lists what can be quoted.\n", text)
	}
	return badInput(err)
}

// openLesson reads a lesson, by its file or its name, and checks its views.
func openLesson(name string) (lessons.Lesson, error) {
	l, err := lessons.Open(name)
	for _, step := range l.Steps {
		if view.Find(step.View) < 0 {
			var names []string
			for _, v := range view.All {
				names = append(names, v.Name)
			}
			return l, badInput(fmt.Errorf("%s: %w", step.Origin("view"), suggest.Unknown("view", step.View, names)))
		}
	}
	return l, badInput(err)
}

// checkLessons reads every file before it solves anything, and plays each to its end before it judges.
func checkLessons(cmd *cobra.Command, names []string, threads int) error {
	var all []lessons.Lesson
	for _, name := range names {
		l, err := openLesson(name)
		if err != nil {
			return err
		}
		all = append(all, l)
	}
	ctx, stop := interruptible(cmd.Context())
	defer stop()
	var faults, doubts []error
	for _, l := range all {
		progress := newReporter(cmd.ErrOrStderr())
		watch := func(s *sim.Snapshot) {
			running := *s
			if running.Changes = nil; s.Paused && hasBegun(s) {
				running.Setup, running.Samples = sim.Progress{}, nil // it has nothing to say of its state
			}
			progress.snapshot(&running)
		}
		err := ui.CheckLesson(ctx, l, threads, watch, func(r ui.StepReport) {
			progress.clear()
			printStep(cmd.OutOrStdout(), l, r)
			faults = append(faults, r.Faults...)
			for _, f := range r.Findings {
				if !f.Holds {
					doubts = append(doubts, fmt.Errorf("%s: %s", f.Origin, f.Doubt))
				}
			}
		})
		if progress.clear(); ctx.Err() != nil {
			return errors.New("the check was interrupted")
		} else if err != nil {
			return err
		}
	}
	if len(faults) > 0 {
		return badInput(errors.Join(append(faults, doubts...)...))
	}
	if len(doubts) == 0 {
		printf(cmd.OutOrStdout(), "Every step plays, and every check holds.\n")
	}
	return errors.Join(doubts...)
}

func hasBegun(s *sim.Snapshot) bool { return len(s.Samples) > 0 }

func printStep(w io.Writer, l lessons.Lesson, r ui.StepReport) {
	const width = 70
	line := func(label, text string) {
		if text != "" {
			printf(w, "  %-7s %s\n", label, strings.ReplaceAll(ansi.Wordwrap(text, width, ""), "\n", "\n          "))
		}
	}
	step := l.Steps[r.Index]
	printf(w, "%s, %d of %d\n", l.Title, r.Index+1, len(l.Steps))
	if r.From != "" {
		line("plays", "from "+r.From+" to "+r.Until)
	}
	line("says", r.Text)
	if q := step.Question; q != nil && q.Answer > 0 {
		line("asks", q.Text+" ("+q.Choices[q.Answer-1]+")")
	} else if q != nil {
		line("asks", q.Text)
	}
	if step.Try != nil {
		line("tries", step.Try.Key+" = "+step.Try.Value)
	}
	for _, f := range r.Findings {
		if f.Holds {
			line("finds", f.Text)
		} else {
			line("FAILS", f.Text)
		}
	}
	for _, fault := range r.Faults {
		line("FAULT", fault.Error())
	}
	printf(w, "\n")
}
