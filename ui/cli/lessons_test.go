package cli

import (
	"os"
	"path/filepath"
	"strings"
	"testing"

	"corebounce/internal/reference"
)

// tubeLesson needs no star, and takes a moment.
const tubeLesson = `format = 1
title = "A tube"
preset = "shock-tube"
[settings]
grid.zones = 64
[define]
dense = "rho at centre / rho at edge"
[[step]]
view = "Health"
panel = "time step"
until = "steps >= 8"
text = "The left is {dense:.0f} times as dense."
[[step.finding]]
check = "dense > 2"
text = "It still is."
[[step]]
view = "Health"
from = "steps >= 8"
until = "end"
experiment = "courant = 0.25"
question = "What will it cost?"
finding = "With {courant} it takes {change(steps):+.0%} steps."
`

func TestLessonsAreListedPrintedAndChecked(t *testing.T) {
	dir := t.TempDir()
	t.Setenv("COREBOUNCE_CACHE", dir)
	write := func(text string) {
		if err := os.WriteFile(filepath.Join(dir, "mine.toml"), []byte(text), 0o600); err != nil {
			t.Fatal(err)
		}
	}
	corebounce(dir, "lessons").expect(t, exitDone, "closure       What a closure is")
	write(corebounce(dir, "lessons stall").expect(t, exitDone, "[[step.finding]]").stdout)
	corebounce(dir, "--lesson mine.toml").expect(t, exitBadInput, "needs a terminal")
	corebounce(dir, "--lesson mine.toml --closure wilson").expect(t, exitBadInput, "--closure cannot go with --lesson")
	corebounce(dir, "--lesson yours.toml").expect(t, exitBadInput, "yours.toml: ")
	corebounce(dir, "lessons stal").expect(t, exitBadInput, `did you mean "stall"`)
	corebounce(dir, "lessons mine.toml").expect(t, exitBadInput, "--check")
	corebounce(dir, "lessons --check").expect(t, exitBadInput, "needs a FILE")

	write(tubeLesson)
	cold := corebounce(dir, "lessons --check mine.toml").expect(t, exitDone, "With 0.25 it takes +")
	corebounce(dir, "lessons --check mine.toml").expect(t, exitDone, cold.stdout)
	for _, c := range []struct {
		old, new string
		status   int
		want     string
	}{
		{"dense > 2", "dense < 2", exitFailed, "mine.toml:14: the run does not bear out dense < 2"},
		{`"Health"`, `"Helth"`, exitBadInput, `mine.toml:9: unknown view "Helth": did you mean "Health"?`},
		{"time step", "time stop", exitBadInput, `mine.toml:10: panel: in Health, unknown panel "time stop"`},
		{"steps >= 8", "steps < 0", exitBadInput, "mine.toml:11: The run ended before this could happen"},
		{`"end"`, `"end and courant > 0.3"`, exitBadInput, "mine.toml:19: The experiment ended before its moment came"},
		{`"end"`, `"steps > 0"`, exitBadInput, "mine.toml:19: The experiment would end where it begins"},
		{"It still is.", strings.Repeat("Words. ", 200), exitBadInput, "mine.toml:8: the step says too much"},
	} {
		write(strings.Replace(tubeLesson, c.old, c.new, 1))
		corebounce(dir, "lessons --check mine.toml").expect(t, c.status, c.want)
	}
}

func TestTheLessonOfFormat1SaysTheSameFromTheCache(t *testing.T) {
	reference.Long(t)
	const check = "lessons --threads 1 --check lesson-1.toml"
	solved := corebounce("../../testdata", check).expect(t, exitDone, "every check holds")
	cached := corebounce("../../testdata", check).expect(t, exitDone, solved.stdout)
	if strings.Contains(cached.stderr, "trapping") {
		t.Errorf("the collapse was solved again:\n%s", cached.stderr)
	}
}
