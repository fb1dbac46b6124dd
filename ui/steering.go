package ui

import (
	"math"
	"path/filepath"
	"slices"
	"strconv"

	"corebounce/physics/units"
	"corebounce/sim"
	"corebounce/sim/config"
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
	if cfg := m.run.Config; cfg.Title != presetTitles()[cfg.Preset] {
		m.title = cfg.Title
	}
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
	m.dropGoal()
	m.paused = true
	m.solver.send(sim.Pause{})
}

// resume lets time run on: through the stored frames if the past is on show, and then in the solver.
func (m *model) resume() {
	m.paused = false
	if m.rewound && !m.branching {
		m.queue(m.play())
		return
	}
	m.solver.send(sim.Continue{})
}

// ended reports whether the end of a run is on show.
func (m *model) ended() bool { return m.run.Outcome != sim.Running && !m.rewound }

// spaceDoes says what togglePause would do, or nothing if it has nothing to do.
func (m *model) spaceDoes() string {
	switch {
	case m.ended() && m.run.Replay:
		return "play again"
	case m.canGoBackToSafeSteps():
		return "go back to safe steps"
	case m.ended() && m.run.CanExtend():
		return "go on longer"
	case m.ended():
		return ""
	case m.paused:
		return "go on"
	}
	return "pause"
}

func (m *model) togglePause() {
	switch {
	case m.ended() && m.run.Replay:
		m.showTime(0)
		m.resume()
	case m.canGoBackToSafeSteps():
		m.backToSafeSteps()
	case m.ended() && m.run.CanExtend():
		m.extend()
	case m.ended():
		m.say("This run can go no further: [ goes back in it, and p starts another")
	case m.paused:
		m.resume()
	default:
		if m.pause(); m.run.Replay {
			m.showTime(m.shownFrame().Time)
		}
	}
}

// extend lets a run that has reached its end go on for as long again as it has since bounce, within reason.
func (m *model) extend() {
	const least, most = 50 * units.Millisecond, 500 * units.Millisecond
	by := m.run.Now.Time
	if m.run.Config.Problem == "" {
		if since := by - m.run.Now.Bounce; since >= 0 {
			by = since
		}
		if m.run.Now.QuasiStatic() { // seconds are cheap now
			until, _ := config.Lookup("until")
			by = min(max(math.Round(by), 1), until.Max-m.run.Config.Until.Seconds)
		} else {
			by = min(max(least*math.Round(by/least), least), most)
		}
	}
	m.solver.send(sim.Extend{By: by})
	m.resume()
	m.say("Going on for another " + plot.Time(by/units.Millisecond))
}

func (m *model) step() {
	if m.rewound && !m.branching || m.run.Replay {
		m.scrub(+1)
		return
	}
	m.dropGoal()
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
		rate = min(rate, 0.9*m.run.Speed/m.quickening())
	}
	i, isListed := slices.BinarySearch(paces, rate)
	if direction < 0 || isListed {
		i += direction
	}
	m.goal, m.pace.Rate = nil, 0
	if i < len(paces) {
		m.pace.Rate = paces[max(i, 0)]
		m.say("Pace: at most " + paceText(m.pace.Rate*m.quickening()))
		if m.quickening() > 1 {
			m.message.text += " now, and growing with the star's age"
		}
	} else {
		m.say("Pace: as fast as the solver goes")
	}
	m.solver.send(m.pace)
}

// quickening returns how many times the chosen pace the moment on show may pass at, which is 1 until the cooling.
func (m *model) quickening() float64 { return sim.Pace{Rate: 1}.RateAt(&m.shownFrame().Sample) }

func paceText(rate float64) string {
	rounded, _ := strconv.ParseFloat(strconv.FormatFloat(1000*rate, 'g', 2, 64), 64)
	if rounded < 1e-3 {
		return plot.Number(rounded) + " ms/s"
	}
	if rounded >= plot.LongTime {
		return strconv.FormatFloat(rounded/plot.LongTime, 'f', -1, 64) + " s/s"
	}
	return strconv.FormatFloat(rounded, 'f', -1, 64) + " ms/s"
}

func (m *model) toggleSlowMotion() {
	m.goal, m.pace.SlowAtBounce = nil, !m.pace.SlowAtBounce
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

func (m *model) save() {
	if m.steerable() {
		m.solver.send(sim.Save{})
		m.say("Saving…")
	}
}
