// Command speed measures the figures of docs/speed.md, and prints them as Markdown.
//
//	COREBOUNCE_REFERENCE=DIR go run ./tools/speed [PART…]
//
// Run it from the root of a clone, on an idle machine. It builds an earlier commit too, and times the two side by side. The
// parts are targets, start, threads, shortcuts, kernels, scaling and profile; without any it measures all.
package main

import (
	"flag"
	"fmt"
	"os"
	"path/filepath"
	"slices"
	"strings"

	"corebounce/tools/internal/published"
)

type part struct {
	name    string
	measure func(*bench) error
}

var parts = []part{
	{"targets", (*bench).targets}, {"start", (*bench).start}, {"threads", (*bench).threads},
	{"shortcuts", (*bench).shortcuts}, {"kernels", (*bench).kernels}, {"scaling", (*bench).scaling},
	{"profile", (*bench).profile},
}

func main() {
	b := &bench{reference: published.Folder(os.Getenv("COREBOUNCE_REFERENCE"))}
	against := flag.String("against", "9bcd115", "the commit to compare with")
	flag.StringVar(&b.star, "star", "", "the 15 solar mass star; without it, the reference folder's s15s7b2")
	score := flag.String("score", "", "a command that scores the run directory appended to it, in place of our own score")
	flag.Parse()
	b.score = strings.Fields(*score)
	if err := b.measure(*against, flag.Args()); err != nil {
		fmt.Fprintln(os.Stderr, "speed:", err)
		os.Exit(1)
	}
}

func (b *bench) measure(against string, chosen []string) (err error) {
	for _, name := range chosen {
		if !slices.ContainsFunc(parts, func(p part) bool { return p.name == name }) {
			return fmt.Errorf("there is no part %q", name)
		}
	}
	if b.star == "" && b.reference != "" {
		b.star = filepath.Join(string(b.reference), "progenitors", "s15s7b2.short")
	}
	if b.dir, err = os.MkdirTemp("", "corebounce-speed"); err != nil {
		return err
	}
	defer func() { _ = os.RemoveAll(b.dir) }()
	if err := b.build(against); err != nil {
		return err
	}
	for _, p := range parts {
		if len(chosen) == 0 || slices.Contains(chosen, p.name) {
			fmt.Printf("\n## %s\n\n", p.name)
			if err := p.measure(b); err != nil {
				return fmt.Errorf("%s: %w", p.name, err)
			}
		}
	}
	return nil
}
