package sweep

import (
	"cmp"
	"context"
	"errors"
	"os"
	"path/filepath"
	"runtime"
	"sync"

	"corebounce/sim"
	"corebounce/sim/internal/rundir"
)

// Observer is told how a sweep is going, one call at a time.
type Observer interface {
	Preparing(sim.Progress)
	Advanced(Member, *sim.Snapshot)
	Ended(Member, Result)
}

// Missing returns the members that have more to do and that no process is running, given the results of Collect.
func (s *Sweep) Missing(results []Result) (members []Member) {
	for i, r := range results {
		if !r.Settled && r.Outcome != Running {
			members = append(members, s.Members[i])
		}
	}
	return members
}

// Width returns how many of the members should run at once: one to a thread, as far as the memory goes. Zero threads
// stands for every core.
func Width(members []Member, threads int) int {
	width := min(cmp.Or(threads, runtime.GOMAXPROCS(0)), len(members))
	if free, known := freeMemory(os.DirFS("/")); known {
		for _, m := range members {
			width = int(min(int64(width), free/memoryNeed(m.config)))
		}
	}
	return max(width, 1)
}

// Run runs members, width of them at a time, until all have ended or the context does. A member's failure goes into
// its result; the error is a failure to keep sweep.csv up to date.
func (s *Sweep) Run(ctx context.Context, members []Member, width int, o Observer) error {
	if width > 1 {
		buildTables(ctx, members, width, o)
	}
	queue := make(chan Member, len(members))
	for _, m := range members {
		queue <- m
	}
	close(queue)

	var workers sync.WaitGroup
	var turn sync.Mutex // at the observer and the table
	var err error
	for range width {
		workers.Go(func() {
			for m := range queue {
				if ctx.Err() != nil {
					return
				}
				r := s.runMember(ctx, m, func(snapshot *sim.Snapshot) {
					turn.Lock()
					defer turn.Unlock()
					o.Advanced(m, snapshot)
				})
				turn.Lock()
				err = cmp.Or(err, s.update(m, r))
				o.Ended(m, r)
				turn.Unlock()
			}
		})
	}
	workers.Wait()
	return err
}

// buildTables fills the table cache, so that members which start together do not each build the same table.
func buildTables(ctx context.Context, members []Member, threads int, o Observer) {
	built := map[string]bool{}
	for _, m := range members {
		cfg := m.config
		name := cfg.EOS + cfg.Get("corrected_alpha")
		if cfg.Rates = ""; cfg.Problem == "" && cfg.BuiltInEOS() && !built[name] && ctx.Err() == nil {
			built[name] = true
			_, _, _ = sim.Microphysics(ctx, cfg, threads, o.Preparing) // a member meets any error again, and reports it
		}
	}
}

// runMember starts or resumes a member, unless it needs neither.
func (s *Sweep) runMember(ctx context.Context, m Member, report func(*sim.Snapshot)) Result {
	if r := s.result(m); r.Settled || r.Outcome == Running {
		return r
	}
	dir := s.join(m.Name())
	note := filepath.Join(dir, errorFile)
	_ = os.Remove(note)
	simulation, err := open(m, sim.Options{Dir: dir, Threads: 1})
	if err == nil {
		done := make(chan error, 1)
		go func() { done <- simulation.Run(ctx) }()
		for snapshot := range simulation.Snapshots() {
			report(snapshot)
		}
		err = <-done
	}
	r := s.read(m, func(string) bool { return false }) // the fresh checkpoint is our own
	if err != nil && !r.Settled && r.Outcome != Running {
		r.Outcome, r.Message = sim.Failed, err.Error()
		// The result holds the cause even if the disk has no room for it.
		_ = errors.Join(os.MkdirAll(dir, 0o777), os.WriteFile(note, []byte(r.Message+"\n"), 0o666))
	}
	return r
}

func open(m Member, o sim.Options) (*sim.Simulation, error) {
	saved, _, err := rundir.LoadCheckpoint(o.Dir)
	if err == nil && len(saved.Samples) > 0 {
		return sim.Resume(sim.Amendment{}, o)
	}
	// A member that never took a step starts afresh. One whose checkpoints cannot be read is left for the user to see.
	o.Force = err == nil
	simulation, refusal := sim.New(m.config, o)
	if refusal != nil && err != nil && !rundir.CheckpointTime(o.Dir).IsZero() {
		return nil, errors.Join(err, errors.New("remove the member's folder to run it from the start"))
	}
	return simulation, refusal
}
