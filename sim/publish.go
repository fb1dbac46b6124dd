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

	notices     []Notice
	retriesTold int64
	retriesTime time.Time
}

func (r *runner) publishIfDue() {
	if r.stale && time.Since(r.published) >= publishInterval {
		r.publish()
	}
}

func (r *runner) publish() {
	r.published, r.stale = time.Now(), false
	if len(r.sim.snapshots) == 0 {
		r.taken = r.published
	}
	moving := !r.paused && r.end.outcome == Running
	if r.solver != nil {
		r.tellRetries(moving)
		// The last snapshot before a rest may be read much later, so its frame must be current.
		if r.options.Interactive && (!moving || r.frame == nil || r.published.Sub(r.taken) < patience) {
			r.frame = r.solver.Frame()
		}
	}
	s := r.snapshot(r.frame)
	if moving && r.solver != nil {
		s.Speed = r.speed.read(r.published, s.Now.Time)
	} else {
		r.speed = speedometer{}
	}
	r.sim.offer(s)
}

func (r *runner) snapshot(frame *state.Frame) *Snapshot {
	s := &Snapshot{
		Config: r.current, Setup: r.setup, Frame: frame, Changes: r.changes(), Ghost: r.ghost, Notes: r.inputs.Notes,
		Samples: slices.Clip(r.samples), History: slices.Clip(r.history.frames.items),
		Paused: r.paused, Pace: r.pace, Notices: r.notices,
		Outcome: r.end.outcome, Message: r.end.message, Err: r.end.err,
		wall: r.wall, inputs: r.inputs.Files, rates: r.world.rates, exact: r.world.exact,
	}
	if r.recorder != nil {
		s.Dir = r.recorder.dir.Path
	}
	if r.solver != nil && len(r.samples) > 0 {
		s.Now, s.repairs = r.observe(), slices.Clone(r.solver.Repairs())
		s.Phase = s.PhaseAt(&s.Now)
	}
	return s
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
	if r.solver != nil {
		n.Time = r.solver.Time()
	}
	r.notices = slices.Concat(r.notices[max(len(r.notices)+1-keptNotices, 0):], []Notice{n})
}

func (r *runner) tellRetries(moving bool) {
	retries := count(r.solver.Repairs(), state.RetriedStep)
	if retries <= r.retriesTold || moving && time.Since(r.retriesTime) < retryInterval {
		return
	}
	text := "a step failed and was retried shorter"
	if n := retries - r.retriesTold; n > 1 {
		text = fmt.Sprintf("%d steps failed and were retried shorter", n)
	}
	r.warn(fmt.Sprintf("%s (Courant factor %g)", text, r.current.Courant()))
	r.retriesTold, r.retriesTime = retries, time.Now()
}

func count(repairs []state.Repair, kind state.RepairKind) (n int64) {
	for _, r := range repairs {
		if r.Kind == kind {
			n += r.Count
		}
	}
	return n
}

func (r *runner) describeNow() string {
	if r.solver == nil {
		return "before it began"
	}
	return describeTime(r.solver.Time(), r.bounce())
}
