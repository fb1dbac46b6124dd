package sim

import (
	"context"
	"errors"
	"fmt"
	"math"
	"strconv"

	"corebounce/physics/units"
	"corebounce/sim/config"
	"corebounce/sim/internal/inputs"
	"corebounce/sim/state"
)

var errEnded = errors.New("the run has ended: go back in time to try other settings")

// obey carries out a command, or says why not.
func (r *runner) obey(ctx context.Context, command Command) {
	r.recall()
	var err error
	switch c := command.(type) {
	case Pause:
		r.pause()
	case Continue:
		r.paused = false
	case Step:
		if r.paused = true; r.shown.running() {
			r.stepTogether()
		}
	case Pace:
		r.pace, r.pacer, r.speed = c, pacer{}, speedometer{}
	case Set:
		err = r.change(ctx, c)
	case Branch:
		err = r.goBack(ctx, c.Time)
	case Switch:
		err = r.switchTo(c.To, true)
	case Undo:
		err = r.undo()
	case Discard:
		err = r.discardOne(c.Branch)
	case FanOut:
		err = r.fanOut(ctx, c)
	case Extend:
		err = r.extend(c.By)
	case Save:
		err = r.saveAs(c.Dir)
	case Revisit:
		err = r.revisit(ctx, c)
	case UseCache:
		err = r.useCache()
	}
	r.hear(r.shown)
	r.refresh()
	if err != nil {
		r.warn(err.Error())
	}
}

func (r *runner) change(ctx context.Context, c Set) error {
	if !r.shown.running() {
		return errEnded
	}
	change, alters, err := r.shown.Prepare(c.Key, c.Value)
	if err != nil || !alters {
		return err
	}
	b, before := r.shown, r.shown.Current
	if r.options.Interactive && b.lineage.ID == 0 {
		if b, err = r.twinAt(ctx, math.Inf(1)); err != nil {
			return err
		}
		r.adopt(b, 0)
		r.show(b, true)
	}
	b.MakeByHand(change)
	b.record(func() error { return b.recorder.SaveConfig(b.configText()) })
	if why := whyIgnored(b.Current, new(b.Solver.Sample()), change.Key); why != "" {
		return errors.New(change.Key + " has no effect: " + why)
	}
	if r.inputs.Ignores(before, b.Current) {
		return errors.New(c.Key + " has no effect: " + inputs.OnlySums)
	}
	return nil
}

// WhyIgnored returns the reason that a setting has no effect at one moment of this run, or "" if it has one.
func (s *Snapshot) WhyIgnored(key string, at *state.Sample) string {
	return whyIgnored(s.Config, at, key)
}

func whyIgnored(cfg config.Config, at *state.Sample, key string) string {
	if at.QuasiStatic() {
		return cfg.WhyIgnoredWhileCooling(key)
	}
	return cfg.WhyIgnored(key)
}

// pause also brings the directory up to date, because no checkpoints are taken at rest.
func (r *runner) pause() {
	if !r.paused {
		r.paused = true
		r.publish()
		r.saveAll()
	}
}

// extend moves the end of every branch, so that they can still be compared.
func (r *runner) extend(by float64) error {
	if end := r.shown.end; end.outcome == BlackHole || end.outcome == Failed {
		return fmt.Errorf("the run cannot go on: %s", end.message)
	}
	if !(by > 0) {
		return errors.New("a run can only be made longer")
	}
	cfg := r.shown.Initial
	until := config.Moment{Seconds: cfg.Until.Seconds + by, FromStart: cfg.Until.FromStart}
	if r.shown.end.outcome == Explosion {
		left := cfg.Until.Time(r.shown.Bounce()) - r.shown.Solver.Time()
		until.Seconds -= min(left, by)
		limit, _ := config.Lookup(explosionKey)
		km := min(2*math.Round(r.shown.LastSample().ShockRadius/units.Kilometre/100)*100, limit.Max)
		_ = cfg.Set(explosionKey, strconv.FormatFloat(km, 'g', -1, 64)) // it is in range
	}
	if cfg.Cooling && cfg.Until.Seconds < longestRun() {
		until.Seconds = min(until.Seconds, longestRun())
	}
	until.Seconds, _ = strconv.ParseFloat(strconv.FormatFloat(until.Seconds, 'g', 6, 64), 64) // as one would type it
	if err := cfg.Set("until", until.String()); err != nil {
		return err
	}
	if err := cfg.Validate(); err != nil {
		return err
	}
	for _, b := range r.branches() {
		for _, c := range []*config.Config{&b.Initial, &b.Current} {
			c.Until, c.ExplosionKm = cfg.Until, cfg.ExplosionKm
		}
		if b.end.outcome.extensible() {
			if b.ending().outcome == Running {
				b.reopen()
			}
		}
		b.record(b.save)
	}
	r.pacer = pacer{}
	return nil
}

// longestRun returns the latest that until can be, in s.
func longestRun() float64 {
	until, _ := config.Lookup("until")
	return until.Max
}

const explosionKey = "explosion_km"
