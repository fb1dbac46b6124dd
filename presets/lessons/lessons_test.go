package lessons

import (
	"regexp"
	"slices"
	"strings"
	"testing"

	"corebounce/presets/lessons/internal/document"
)

// That the checks hold in a real run is tested in package ui, which takes the lessons as a user does.

var (
	quotation = regexp.MustCompile(`\{([^{}:]*)[^{}]*\}`)
	// A number is stated unless it is a year or part of a name or a unit.
	stated   = regexp.MustCompile(`(?:^|[ (])(\d+(?:\.\d+)?)\b`)
	yearLike = regexp.MustCompile(`^(19|20)\d\d$`)
)

func checksOf(findings ...*document.Value) (all string) {
	for _, f := range findings {
		for _, c := range several(f.Get("check")) {
			all += " " + c.Text + " "
		}
	}
	return all
}

// unchecked returns the numbers in a text that no check speaks of, each followed by a suffix.
func unchecked(text, suffix, checks string) (numbers []string) {
	for _, m := range quotation.FindAllStringSubmatch(text, -1) {
		numbers = append(numbers, m[1]+suffix)
	}
	for _, m := range stated.FindAllStringSubmatch(quotation.ReplaceAllString(text, "x"), -1) {
		if suffix == "" && !yearLike.MatchString(m[1]) {
			numbers = append(numbers, m[1])
		}
	}
	return slices.DeleteFunc(numbers, func(n string) bool {
		return n == "closure" || regexp.MustCompile(`[^\w.]`+regexp.QuoteMeta(n)+`[^\w.]`).MatchString(checks)
	})
}

func TestEveryNumberThatOurLessonsStateIsChecked(t *testing.T) {
	if got := unchecked("In 1987 {ye_c:.1f}×10⁵¹ and {yl_c} of 12.", "", " yl_c < ye_c2 + 120 "); !slices.Equal(got, []string{"ye_c", "12"}) {
		t.Fatalf("the test itself finds %q", got)
	}
	for _, b := range builtIns() {
		top, _ := document.Parse(b.text)
		for _, step := range several(top.Get("step")) {
			findings := several(step.Get("finding"))
			for _, n := range unchecked(step.Get("text").Text, " at from", checksOf(findings...)) {
				t.Errorf("%s:%d: no check of the step speaks of %s", b.Name, step.Line, n)
			}
			for _, f := range findings {
				for _, n := range unchecked(f.Get("text").Text, "", checksOf(f)) {
					t.Errorf("%s:%d: no check of the finding speaks of %s", b.Name, f.Line, n)
				}
			}
		}
	}
}

func TestOurLessonsAskBeforeEveryFindingAndHaveSomethingToTry(t *testing.T) {
	for _, l := range All() {
		if slices.ContainsFunc(l.Steps, func(s Step) bool { return s.Question == nil }) {
			t.Errorf("%s has a step without a question", l.Name)
		}
		if !slices.ContainsFunc(l.Steps, func(s Step) bool { return s.Try != nil }) {
			t.Errorf("%s has nothing to try", l.Name)
		}
	}
}

func TestTheLessonsEndWhereTheyShould(t *testing.T) {
	for name, want := range map[string]string{"closure": "closure=boltzmann", "Courant": "courant=1.7"} {
		l, err := Open(name)
		if err != nil {
			t.Fatal(err)
		}
		if try := l.Steps[len(l.Steps)-1].Try; try == nil || try.Key+"="+try.Value != want {
			t.Errorf("%s ends on %+v", name, try)
		}
	}
	if _, err := Open("clozure"); err == nil || !strings.Contains(err.Error(), `did you mean "closure"`) {
		t.Error(err)
	}
}
