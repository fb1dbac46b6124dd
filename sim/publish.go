package sim

import (
	"fmt"
	"slices"
	"time"

	"corebounce/sim/state"
)

const (
	publishInterval = 50 * time.Millisecond
	// patience is how long frames are still built for a reader that has stopped taking snapshots.
	patience = time.Second
	// retryInterval spaces the notices of retried steps.
	retryInterval = 3 * time.Second
	keptNotices   = 16
)

// publisher is what a runner remembers about the snapshots that it has sent.
type publisher struct {
	published time.Time // the last snapshot
	taken     time.Time // when its reader was last seen to keep up
	stale     bool      // a step has been taken since
	frame     *state.Frame
	setup     Progress
	speed     speedometer

	notices      []Notice
	warningsTold int
	retriesTold  int64
	retriesTime  time.Time
}

func (r *runner) publishIfDue() {
	if r.stale && time.Since(r.published) >= publishInterval {
		r.publish()
	}
}

func (r *runner) publish() {
	r.hear(r.shown)
	r.published, r.stale = time.Now(), false
	if len(r.sim.snapshots) == 0 {
		r.taken = r.published
	}
	solver := r.shown.Solver
	if solver != nil {
		r.tellRetries()
		r.tellWarnings()
		// The last snapshot before a rest may be read much later, so its frame must be current.
		if r.options.Interactive && (!r.moving() || r.frame == nil || r.published.Sub(r.taken) < patience) {
			r.frame = solver.Frame()
		}
	}
	if !r.moving() || solver == nil {
		r.speed = speedometer{}
	} else {
		r.speed.read(r.published, solver.Time())
	}
	r.sim.offer(r.snapshot())
}

func (r *runner) snapshot() *Snapshot {
	s := r.shown.snapshot(r.frame)
	s.Setup, s.Ghost, s.Notices, s.Revisited = r.setup, r.ghost, r.notices, r.revisited
	s.Paused, s.Pace, s.Speed, s.Branch.Moving = r.paused, r.pace, r.speed.speed, r.moving()
	var others []*Snapshot
	for _, a := range r.others {
		view := *a.view
		view.Paused, view.Branch.Moving = r.paused, !r.paused && r.keepsUp(a) && (r.moving() || r.lag(a) > 0)
		others = append(others, &view)
	}
	return s.among(others)
}

// progress shows how far the preparations have got.
func (r *runner) progress(p Progress) {
	newTask := p.Task != r.setup.Task
	if r.setup = p; newTask || time.Since(r.published) >= publishInterval {
		r.publish()
	}
}

func (r *runner) warn(text string) { r.notify(text, true) }

func (r *runner) notify(text string, warning bool) {
	n := Notice{Serial: 1, Text: text, Warning: warning}
	if len(r.notices) > 0 {
		n.Serial = r.notices[len(r.notices)-1].Serial + 1
	}
	if r.shown.Solver != nil {
		n.Time = r.shown.Solver.Time()
	}
	r.notices = slices.Concat(r.notices[max(len(r.notices)+1-keptNotices, 0):], []Notice{n})
}

func (r *runner) tellWarnings() {
	warnings := r.shown.Warnings()
	for _, w := range warnings[min(r.warningsTold, len(warnings)):] {
		if bounce := r.shown.Bounce(); w.Time > bounce {
			r.warn(describeTime(w.Time, bounce) + ", " + w.Text)
		} else {
			r.warn(w.Text)
		}
	}
	r.warningsTold = len(warnings)
}

func (r *runner) tellRetries() {
	retries := retriesIn(r.shown.Solver.Repairs())
	if retries <= r.retriesTold || r.moving() && time.Since(r.retriesTime) < retryInterval {
		return
	}
	text := "a step failed and was retried shorter"
	if n := retries - r.retriesTold; n > 1 {
		text = fmt.Sprintf("%d steps failed and were retried shorter", n)
	}
	if !r.shown.LastSample().QuasiStatic() {
		text += fmt.Sprintf(" (Courant factor %g)", r.shown.Current.Courant())
	}
	r.warn(text)
	r.retriesTold, r.retriesTime = retries, time.Now()
}

func retriesIn(repairs []state.Repair) (n int64) {
	for _, r := range repairs {
		if r.Kind == state.RetriedStep {
			n += r.Count
		}
	}
	return n
}
