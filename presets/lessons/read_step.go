package lessons

import (
	"cmp"
	"errors"
	"fmt"
	"slices"
	"strconv"
	"strings"

	"corebounce/physics/detector"
	"corebounce/physics/units"
	"corebounce/presets/lessons/internal/document"
	"corebounce/presets/lessons/internal/formula"
	"corebounce/sim/config"
)

// mostChoices is as many as a card has room for at 80×24.
const mostChoices = 4

// step reads a step, given the event of the one before it, if any.
func (r *reader) step(table *document.Value, last Event) Step {
	r.allow(table, stepKeys)
	s := Step{
		View: r.required(table, "view", "step"), Panel: r.text(table.Get("panel")),
		Result: r.text(table.Get("result")), Rays: r.toggle(table.Get("rays")), Observation: r.observation(table),
		Prompt: r.text(table.Get("text")), Question: r.question(table), origins: map[string]string{"": r.origin(table)},
	}
	s.Night, s.Radii = r.toggle(table.Get("night")), r.radii(table.Get("radius_km"))
	for _, v := range table.Items {
		s.origins[v.Key] = r.origin(v)
	}
	if s.Prompt == "" && s.Question == nil {
		r.fail(table, "the step has neither text nor a question")
	}
	if v := table.Get("text"); v != nil {
		if s.prompt = r.sentences(v); s.prompt.Compares() {
			r.fail(v, "text is shown before the experiment, so baseline and change belong in a finding")
		}
	}
	if s.From, s.Event = r.moments(s, table, last); r.err == nil {
		s.Due, _ = r.lastUntil.AfterBounce()
	}
	if v := table.Get("experiment"); v != nil {
		s.Try = r.experiment(v, s.From)
		if table.Get("from") == nil || table.Get("until") == nil {
			r.fail(v, "an experiment needs from, where it begins, and until, where it is compared with the baseline")
		}
	}
	var claims []claim
	for _, v := range several(table.Get("finding")) {
		claims = append(claims, r.claim(v, s.Try != nil))
	}
	s.Findings = s.findings(claims)
	return s
}

func (r *reader) toggle(v *document.Value) bool {
	text := strings.ToLower(r.text(v))
	on := slices.Contains([]string{"true", "yes", "on", "1"}, text)
	if v != nil && !on && !slices.Contains([]string{"false", "no", "off", "0"}, text) {
		r.fail(v, "%s: %.40q is neither true nor false", v.Key, v.Text)
	}
	return on
}

func (r *reader) radii(list *document.Value) (radii []float64) {
	const furthest = 1e9 // km
	for _, v := range several(list) {
		km, err := strconv.ParseFloat(r.text(v), 64)
		if radii = append(radii, km*units.Kilometre); err != nil || !(km > 0 && km < furthest) || len(radii) > 2 {
			r.fail(v, "radius_km is a number above zero, such as 50, or two to slide between, such as [20, 300]")
		}
	}
	return radii
}

func (r *reader) observation(table *document.Value) (o *detector.Observation) {
	cfg := r.cfg
	for _, key := range [][2]string{{"detector", "detector.name"}, {"ordering", "detector.ordering"}} {
		if v := table.Get(key[0]); v != nil {
			if err := cfg.Set(key[1], r.text(v)); err != nil {
				r.fail(v, "%w", err)
			}
			o = &cfg.Observation
		}
	}
	return o
}

// moments reads where a step begins and ends. It begins where the last one ended, and without an end it stays there.
func (r *reader) moments(s Step, table *document.Value, last Event) (from, until Event) {
	begins := r.lastUntil
	if from = last; table.Get("from") != nil || last == nil {
		begins = r.moment(cmp.Or(table.Get("from"), &document.Value{Text: "start"}))
		from = s.first(begins, nil)
	}
	v := table.Get("until")
	if r.lastUntil = begins; v == nil {
		return from, from
	}
	if r.lastUntil = r.moment(v); r.err != nil {
		return nil, nil
	}
	t0, known := begins.AfterBounce()
	if t1, ok := r.lastUntil.AfterBounce(); ok && known && (t1 < t0 || t1 == t0 && table.Get("experiment") != nil) {
		r.fail(v, "until: %s is not after the step begins, at %.6gms: give it an earlier from", v.Text, 1e3*t0)
	}
	return from, s.first(r.lastUntil, from)
}

func (r *reader) moment(v *document.Value) *formula.Formula {
	f, err := r.names.Moment(r.text(v))
	if r.blame(v, err) {
		return nil
	}
	if t, ok := f.AfterBounce(); ok && t > r.cfg.Until.Seconds {
		r.fail(v, "%s: the run ends at %s, before %s: set a later until under [settings]", v.Key, r.cfg.Until, v.Text)
	}
	return f
}

func (r *reader) question(table *document.Value) *Question {
	q := &Question{Text: r.text(table.Get("question"))}
	choices, answer := table.Get("choices"), table.Get("answer")
	for _, v := range several(choices) {
		if q.Choices = append(q.Choices, r.text(v)); v.Text == "" {
			r.fail(v, "a choice is empty")
		}
	}
	switch {
	case q.Text == "" && cmp.Or(choices, answer) != nil:
		r.fail(cmp.Or(choices, answer), "there is no question for these choices, or this answer")
	case q.Text == "":
		return nil
	case choices != nil && (len(q.Choices) < 2 || len(q.Choices) > mostChoices):
		r.fail(choices, `choices is a list of 2 to %d, such as ["It rises", "It falls"]`, mostChoices)
	case answer != nil:
		text := r.text(answer)
		if q.Answer = 1 + slices.Index(q.Choices, text); q.Answer == 0 {
			q.Answer, _ = strconv.Atoi(text)
		} else if n, err := strconv.Atoi(text); err == nil && n != q.Answer && n >= 1 && n <= len(q.Choices) {
			r.fail(answer, "answer: %d is both the number of one choice and the text of another: add a word to the choices", n)
		}
		if q.Answer < 1 || q.Answer > len(q.Choices) {
			r.fail(answer, "answer: %.40q is none of the %d choices; count them from 1", text, len(q.Choices))
		}
	}
	return q
}

func (r *reader) experiment(v *document.Value, from Event) *Experiment {
	key, value, ok := strings.Cut(r.text(v), "=")
	if !ok {
		r.blame(v, errors.New(`write it as "KEY = VALUE", such as "closure = kershaw"`))
	}
	change, err := config.NewChange(config.Moment{FromStart: true}, strings.TrimSpace(key), value)
	trial := r.cfg
	if trial.Schedule(change); err == nil {
		err = trial.Validate()
	}
	if err == nil && r.cfg.Get(change.Key) == change.Value {
		err = fmt.Errorf("%s is %s already", change.Key, change.Value)
	}
	r.blame(v, err)
	return &Experiment{From: from, Key: change.Key, Value: change.Value}
}

func (r *reader) sentences(v *document.Value) formula.Text {
	text, err := r.names.Text(r.text(v))
	r.blame(v, err)
	return text
}

// claim reads a finding: a table, or its text alone.
func (r *reader) claim(table *document.Value, isExperiment bool) (c claim) {
	if table.Kind != document.Table {
		text := *table
		text.Key = "text"
		table = &document.Value{Kind: document.Table, Line: text.Line, Items: []*document.Value{&text}}
	}
	if r.allow(table, findingKeys); r.required(table, "text", "finding") == "" {
		return c
	}
	needsExperiment := func(v *document.Value, compares bool) {
		if compares && !isExperiment {
			r.fail(v, "%s: baseline and change need a step with an experiment", v.Key)
		}
	}
	condition := func(v *document.Value) *formula.Formula {
		f, err := r.names.Condition(r.text(v))
		needsExperiment(v, !r.blame(v, err) && f.Compares())
		return f
	}
	text := table.Get("text")
	c.origin, c.text = r.origin(text), r.sentences(text)
	needsExperiment(text, c.text.Compares())
	if v := table.Get("when"); v != nil {
		c.when = condition(v)
	}
	for _, v := range several(table.Get("check")) {
		c.checks = append(c.checks, check{r.origin(v), v.Text, condition(v)})
	}
	return c
}
