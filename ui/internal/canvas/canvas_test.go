package canvas

import (
	"slices"
	"testing"

	"corebounce/ui/internal/theme"
)

func TestDrawingIsClippedToThePart(t *testing.T) {
	c := New(6, 3, theme.Theme{})
	part := c.Part(Rect{2, 1, 3, 9})
	part.Text(-1, 0, "abcdef", Style{})
	part.Text(0, 2, "below", Style{})
	if got := c.Plain(); got != "\n  bcd\n" {
		t.Errorf("%q", got)
	}
}

func TestText(t *testing.T) {
	for _, test := range []struct {
		text, want string
		ascii      bool
		width      int
	}{
		{"ν̄e", "ν̄e", false, 2},
		{"ν̄e 10⁻¹⁴ g/cm³ M☉ é", "anue 10^-14 g/cm^3 Msun ?", true, 25},
		{"a\x1b[2J星\n", "a?[2J??", false, 7},
	} {
		c := New(30, 1, theme.Theme{ASCII: test.ascii})
		end := c.Text(0, 0, test.text, Style{})
		if c.String() != test.want || end != test.width || c.Width(test.text) != test.width {
			t.Errorf("%q: %q, %d wide", test.text, c.String(), end)
		}
	}
}

func TestColoursSuitTheTerminal(t *testing.T) {
	for look, want := range map[theme.Theme]string{
		{Depth: theme.NoColor}:                       "\x1b[0;1mx\x1b[m",
		{Depth: theme.Basic}:                         "\x1b[0;1;94mx\x1b[m",
		{Depth: theme.Full, Background: theme.Dark}:  "\x1b[0;1;38;5;75mx\x1b[m",
		{Depth: theme.Full, Background: theme.Light}: "\x1b[0;1;38;5;26mx\x1b[m",
	} {
		c := New(3, 1, look)
		if c.Set(0, 0, 'x', Bold(theme.NuE)); c.String() != want {
			t.Errorf("%+v: %q", look, c.String())
		}
	}
}

func TestWrapAndShorten(t *testing.T) {
	var c Canvas
	got := c.Wrap("one two three\n/a/long/path x", 7)
	if want := []string{"one two", "three", "/a/long", "/path x"}; !slices.Equal(got, want) {
		t.Errorf("%q", got)
	}
	if got := c.Shorten("ν̄e luminosity", 6); got != "ν̄e lu…" {
		t.Errorf("%q", got)
	}
}
