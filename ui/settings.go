package ui

import (
	"math"
	"slices"
	"strconv"

	"corebounce/sim"
	"corebounce/sim/config"
	"corebounce/ui/internal/view"
)

const convectionKey = "core_convection"

// settings returns the settings at the moment on show. The values come from the solver or have been checked by set.
func (m *model) settings() config.Config {
	cfg := m.run.Config
	for _, c := range slices.Backward(m.run.Changes) {
		// A branch starts before a change that was made at its very moment.
		if m.rewound && m.inThePast() && c.Time >= m.shownFrame().Time {
			_ = cfg.Set(c.Key, m.before(c))
		}
	}
	for key, value := range m.asked {
		_ = cfg.Set(key, value)
	}
	return cfg
}

// before returns the value that a change replaced.
func (m *model) before(c sim.Change) string {
	value := m.initial.Get(c.Key)
	for _, earlier := range m.run.Changes {
		if earlier.Key == c.Key && earlier.Time < c.Time {
			value = earlier.Value
		}
	}
	return value
}

func (m *model) confirmSettings() {
	for key, value := range m.asked {
		if !m.branching && (m.run.Config.Get(key) == value || m.run.Outcome != sim.Running) {
			delete(m.asked, key)
		}
	}
}

// whyIdle returns the reason that a setting does nothing to the cooling star on show, or "".
func (m *model) whyIdle(key string) string {
	if at := &m.shownFrame().Sample; at.QuasiStatic() && !m.run.Replay {
		return m.run.WhyIgnored(key, at)
	}
	return ""
}

// refuses reports whether a setting is idle, and if so says why. No branch is then made for it.
func (m *model) refuses(key string) bool {
	why := m.whyIdle(key)
	if why != "" {
		m.warn(view.Sentence(settingName(key)) + " has no effect now: " + why + ". { goes back a phase")
	}
	return why != ""
}

// set changes a setting from the moment on show. The baseline is never changed: the solver makes a branch beside it.
func (m *model) set(key, value string) {
	if !m.steerable() || m.refuses(key) {
		return
	}
	cfg := m.settings()
	if err := cfg.Set(key, value); err != nil {
		m.warn(err.Error())
		return
	}
	if m.leaveTheEnd(); m.inThePast() {
		m.branch()
	} else {
		m.rewound = false
	}
	m.asked[key] = cfg.Get(key)
	m.solver.send(sim.Set{Key: key, Value: value})
	text := view.Sentence(settingName(key)) + " " + valueName(key, cfg.Get(key))
	if text += ", from " + clockText(m.run, m.shownFrame().Time); m.paused {
		text += ". Space goes on"
	}
	m.say(text)
}

// adjust moves a setting to its next value up or down. Choices go round, and numbers stop at the ends of their range.
func (m *model) adjust(key string, direction int) {
	setting, err := config.Lookup(key)
	if err != nil {
		m.warn(err.Error())
		return
	}
	if m.refuses(key) {
		return
	}
	m.leaveTheEnd()
	now := m.settings().Get(key)
	m.stepTo(key, now, neighbour(setting, now, direction))
}

func (m *model) stepTo(key, now, next string) {
	if next != now {
		m.set(key, next)
	} else if m.steerable() {
		m.say(view.Sentence(settingName(key)) + " " + now + " is the end of its range")
	}
}

// nudge is adjust in coarser steps, for the settings that revive the shock.
func (m *model) nudge(key string, direction int) {
	const step = 0.25
	if m.refuses(key) {
		return
	}
	setting, _ := config.Lookup(key)
	m.leaveTheEnd()
	now, _ := strconv.ParseFloat(m.settings().Get(key), 64)
	next := step * (math.Floor(now/step) + 1)
	if direction < 0 {
		next = step * (math.Ceil(now/step) - 1)
	}
	m.stepTo(key, m.settings().Get(key), strconv.FormatFloat(min(max(next, setting.Min), setting.Max), 'g', -1, 64))
}

func neighbour(s config.Setting, now string, direction int) string {
	if n := len(s.Choices); n > 0 {
		return s.Choices[(slices.Index(s.Choices, now)+direction+n)%n]
	}
	value, err := strconv.ParseFloat(now, 64)
	if err != nil {
		return now
	}
	step := 0.05
	switch trial := config.Default(); {
	case s.Max-s.Min < 0.5:
		step = 0.005
	case trial.Set(s.Key, strconv.FormatFloat(s.Min+step, 'g', -1, 64)) != nil: // whole numbers only
		step = 1
	}
	value = step * (math.Round(value/step) + float64(direction))
	return strconv.FormatFloat(min(max(value, s.Min), s.Max), 'g', 6, 64)
}
