package ui

import (
	"math"
	"path/filepath"
	"slices"
	"strconv"
	"strings"

	tea "charm.land/bubbletea/v2"

	"corebounce/sim"
	"corebounce/sim/config"
	"corebounce/ui/internal/view"
	"corebounce/ui/plot"
)

// steering is what the user has asked of the solver. The screen shows it at once, without waiting for a snapshot.
type steering struct {
	paused  bool
	pace    sim.Pace
	initial config.Config
	asked   map[string]string // settings that the solver has not yet confirmed
}

// usualRate returns the pace at which a collapse, or the whole of a test problem, lasts about ten seconds.
func usualRate(cfg config.Config) float64 {
	if cfg.Problem != "" {
		return cfg.Until.Seconds / 10
	}
	return 0.02
}

// setOff starts a run once its first snapshot has said what it is.
func (m *model) setOff() {
	m.initial = initialConfig(m.run)
	m.selection.Observation = m.run.Config.Observation
	m.pace = sim.Pace{Rate: usualRate(m.run.Config), SlowAtBounce: true}
	m.solver.send(m.pace)
	if !m.paused {
		m.solver.send(sim.Continue{})
	}
}

// initialConfig returns the settings that a run began with. One that is met after its changes has them in its folder.
func initialConfig(run *sim.Snapshot) config.Config {
	if len(run.Changes) > 0 && run.Dir != "" {
		cfg := config.Default()
		if layer, err := config.ReadFile(filepath.Join(run.Dir, "config.toml")); err == nil && cfg.Apply(layer) == nil {
			return cfg
		}
	}
	return run.Config
}

func (m *model) pause() {
	m.paused = true
	m.solver.send(sim.Pause{})
}

// resume lets time run on: through the stored frames if the past is on show, and then in the solver.
func (m *model) resume() tea.Cmd {
	m.paused = false
	if m.rewound && !m.branching {
		return m.play()
	}
	m.solver.send(sim.Continue{})
	return nil
}

func (m *model) togglePause() tea.Cmd {
	if m.paused {
		return m.resume()
	}
	m.pause()
	if m.run.Replay {
		m.showTime(m.shownFrame().Time)
	}
	return nil
}

func (m *model) step() {
	if m.rewound && !m.branching || m.run.Replay {
		m.scrub(+1)
		return
	}
	m.paused = true
	m.solver.send(sim.Step{})
}

// changePace goes to the next limit up or down; beyond the last there is none. Slowing starts from the speed reached,
// so that it is always felt.
func (m *model) changePace(direction int) {
	var paces []float64
	for _, share := range []float64{0.001, 0.0025, 0.005, 0.01, 0.025, 0.05, 0.1, 0.25, 0.5, 1, 2.5} {
		paces = append(paces, share*usualRate(m.run.Config))
	}
	rate := m.pace.Rate
	if rate == 0 {
		rate = math.Inf(1)
	}
	if direction < 0 && m.run.Speed > 0 {
		rate = min(rate, 0.9*m.run.Speed)
	}
	i, isListed := slices.BinarySearch(paces, rate)
	if direction < 0 || isListed {
		i += direction
	}
	m.pace.Rate = 0
	m.say("Pace: as fast as the solver goes")
	if i < len(paces) {
		m.pace.Rate = paces[max(i, 0)]
		m.say("Pace: at most " + paceText(m.pace.Rate))
	}
	m.solver.send(m.pace)
}

func paceText(rate float64) string {
	rounded, _ := strconv.ParseFloat(strconv.FormatFloat(1000*rate, 'g', 2, 64), 64)
	if rounded < 1e-3 {
		return plot.Number(rounded) + " ms/s"
	}
	return strconv.FormatFloat(rounded, 'f', -1, 64) + " ms/s"
}

func (m *model) toggleSlowMotion() {
	m.pace.SlowAtBounce = !m.pace.SlowAtBounce
	m.solver.send(m.pace)
	m.say("Slow motion at bounce: " + onOff(m.pace.SlowAtBounce))
}

func onOff(on bool) string {
	if on {
		return "on"
	}
	return "off"
}

// steerable reports whether the run takes commands, and tells the user if not.
func (m *model) steerable() bool {
	if m.run.Replay {
		m.warn("This is a replay and cannot be changed; `corebounce resume` goes on with a stored run")
	}
	return !m.run.Replay
}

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

// set changes a setting from the moment on show. In the past, that makes a branch.
func (m *model) set(key, value string) {
	cfg := m.settings()
	if !m.steerable() {
		return
	}
	if err := cfg.Set(key, value); err != nil {
		m.warn(err.Error())
		return
	}
	if m.inThePast() {
		m.branch()
	} else if m.rewound = false; m.run.Outcome != sim.Running {
		m.warn("The run has ended: go back with [ and change it there")
		return
	}
	m.asked[key] = cfg.Get(key)
	m.solver.send(sim.Set{Key: key, Value: value})
}

// adjust moves a setting to its next value up or down. Choices go round, and numbers stop at the ends of their range.
func (m *model) adjust(key string, direction int) {
	setting, err := config.Lookup(key)
	if err != nil {
		m.warn(err.Error())
		return
	}
	now := m.settings().Get(key)
	if next := neighbour(setting, now, direction); next != now {
		m.set(key, next)
	}
}

// nudge is adjust in coarser steps, for the settings that revive the shock. The header has no room for them.
func (m *model) nudge(key string, direction int) {
	const step = 0.25
	setting, _ := config.Lookup(key)
	now, _ := strconv.ParseFloat(m.settings().Get(key), 64)
	next := step * (math.Floor(now/step) + 1)
	if direction < 0 {
		next = step * (math.Ceil(now/step) - 1)
	}
	if next = min(max(next, setting.Min), setting.Max); next != now {
		m.set(key, strconv.FormatFloat(next, 'g', -1, 64))
	}
	if !m.message.warning {
		text := view.Sentence(strings.ReplaceAll(key, "_", " ")) + " " + m.settings().Get(key)
		if m.paused {
			text += "; space goes on"
		}
		m.say(text)
	}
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

func (m *model) inThePast() bool {
	return m.branching || m.rewound && m.shownFrame().Time < m.run.Now.Time
}

// branch goes on from the moment on show, and keeps what came later as the ghost.
func (m *model) branch() {
	if !m.steerable() || m.branching {
		return
	}
	if !m.inThePast() {
		m.say("Go back with [ first, then branch from there")
		return
	}
	m.pause()
	m.solver.send(sim.Branch{Time: m.shownFrame().Time})
	m.branching = true
	m.say("Branched; the old run is the dotted ghost. Change what you like, then press space")
}

func (m *model) save() {
	if m.steerable() {
		m.solver.send(sim.Save{})
		m.say("Saving…")
	}
}
