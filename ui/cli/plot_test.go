package cli

import (
	"image/gif"
	"slices"
	"strings"
	"testing"
)

func TestPlot(t *testing.T) {
	dir := t.TempDir()
	corebounce(dir, "sweep --vary preset=s10,s20 --until t=3ms --out .").expect(t, exitDone, "reached_end")
	for _, c := range []struct{ args, file, start string }{
		{"001 --figure rho", "001/figures/rho.png", "\x89PNG"},
		{"001 002 --format pdf --out paper --time t=0,t=3ms", "paper/profiles.pdf", "%PDF"},
		{"001 002 --figure rho_c,vel --by-mass --out both.SVG", "both.SVG", "<?xml"},
		{"001 002 --set detector.name=hyper-k --figure events,rho --night 2", "001/figures/rho.png", "\x89PNG"},
	} {
		if corebounce(dir, "plot "+c.args).expect(t, exitDone, ""); !strings.HasPrefix(read(t, dir, c.file), c.start) {
			t.Errorf("%s: %s is not of its kind", c.args, c.file)
		}
	}
	corebounce(dir, "plot 001 --movie").expect(t, exitDone, "")
	film, err := gif.DecodeAll(strings.NewReader(read(t, dir, "001/figures/movie.gif")))
	if err != nil || len(film.Image) < 5 || !slices.ContainsFunc(film.Image[4].Pix, func(i uint8) bool { return i != 0 }) {
		t.Errorf("the movie does not move: %v", err)
	}
	for args, want := range map[string]string{
		"":                               "needs DIR",
		"003":                            "no such run",
		"001 --figure lihgt":             "light",
		"001 --figure shock":             "no data for the figure shock",
		"001 --format gif":               "png",
		"001 --out a.jpg":                "png",
		"001 --out a.gif":                "needs --movie",
		"001 002 --movie":                "one run",
		"001 --movie --out a.mp4":        "a .gif file",
		"001 --movie --figure light":     "still figures",
		"001 --movie --time t=1ms":       "first and last",
		"001 --movie --time t=2ms,t=1ms": "not before",
		"001 --movie --time t=8ms,t=9ms": "fewer than two",
		"001 --movie --time 1ms,2ms":     "has not bounced",
		"001 --night 0":                  "from 1",
		"001 --night 1 --figure light":   "events",
		"001 --set closure=wilson":       "only detector.",
		"001 --set detector.name=kam":    "kamiokande",
		"001 --movie --night 1":          "still figures",
		"001 --time 5ms":                 "has not bounced",
		"001 --time t=9ms":               "does not reach",
		"001 002 --label only-one":       "once for each run",
	} {
		corebounce(dir, "plot "+args).expect(t, exitBadInput, want)
	}
	if got := runLabel(dir+"/002", nil); got != "preset s20" {
		t.Errorf("the member's label is %q", got)
	}
}
