package ui

import (
	"errors"
	"math"
	"slices"
	"sort"
	"strconv"
	"strings"

	tea "charm.land/bubbletea/v2"

	"corebounce/physics/units"
	"corebounce/sim"
	"corebounce/ui/internal/chrome"
)

// goal finds a moment in a run, in s from the start. It is NaN until the run has got there.
type goal func(*sim.Snapshot) float64

// headFor shows a moment. If that is still to come, the solver first goes there as fast as it can.
func (m *model) headFor(g goal) {
	if t := g(m.run); !math.IsNaN(t) && !m.branching {
		m.showTime(t)
		return
	}
	m.goal, m.rewound = g, m.branching
	m.solver.send(sim.Pace{})
	m.resume()
}

func (m *model) followGoal() {
	if m.goal == nil {
		return
	}
	if t := m.goal(m.run); !math.IsNaN(t) {
		m.showTime(t)
	} else if m.run.Outcome != sim.Running {
		m.dropGoal()
		m.say("The run ends " + clockText(m.run, m.run.Now.Time) + ", before that moment")
	}
}

func (m *model) dropGoal() {
	if m.goal != nil {
		m.goal = nil
		m.solver.send(m.pace)
	}
}

// parseGoal reads a moment: the name of a phase, "end", or a time such as 50, -2.5ms or 0.3s. For a star that is from
// bounce, unless it begins with t=.
func parseGoal(text string, isStar bool) (goal, error) {
	text = strings.ToLower(strings.NewReplacer(" ", "", "−", "-").Replace(text))
	if text == "end" {
		return theEnd, nil
	}
	for phase := sim.Collapse; isStar && phase <= sim.Cooling; phase++ {
		if text == phase.String() && phase != sim.Bounce {
			return startOf(phase), nil
		}
	}
	if isStar && text == sim.Bounce.String() {
		text = "0"
	}
	text, fromStart := strings.CutPrefix(text, "t=")
	unit := units.Millisecond
	if number, ok := strings.CutSuffix(text, "ms"); ok {
		text = number
	} else if text, ok = strings.CutSuffix(text, "s"); ok {
		unit = 1
	}
	value, err := strconv.ParseFloat(text, 64)
	if err != nil || !(math.Abs(value) < math.MaxFloat32) {
		return nil, errors.New("not a time")
	}
	return func(run *sim.Snapshot) float64 {
		t := value * unit
		if isStar && !fromStart {
			t += run.Now.Bounce
		}
		if t > run.Now.Time {
			return math.NaN()
		}
		return t
	}, nil
}

func theEnd(run *sim.Snapshot) float64 {
	if run.Outcome == sim.Running {
		return math.NaN()
	}
	return run.Now.Time
}

func startOf(phase sim.Phase) goal {
	return func(run *sim.Snapshot) float64 {
		frames := run.History
		i := sort.Search(len(frames), func(i int) bool { return run.PhaseAt(&frames[i].Sample) >= phase })
		if run.Phase < phase || i == len(frames) {
			return math.NaN()
		}
		return frames[i].Time
	}
}

// askTime asks where to go: any time, or one of the run's landmarks.
func (m *model) askTime() {
	isStar := m.run.Config.Problem == ""
	landmarks, note := []string{"end"}, "A time in ms from the start."
	if isStar {
		landmarks = []string{"collapse", "trapping", "bounce", "burst", "stall", "end"}
		if m.run.Phase >= sim.Exploding || m.run.Config.Cooling {
			landmarks = slices.Insert(landmarks, len(landmarks)-1, sim.Exploding.String())
		}
		if m.run.Config.Cooling {
			landmarks = slices.Insert(landmarks, len(landmarks)-1, sim.Cooling.String())
		}
		note = "A time in ms after bounce, such as 80, -2 or 3s, or t=150 from the start."
	}
	note += " One still to come is solved at full speed."
	m.menu = &menu{title: "Go to", note: note, input: chrome.NewInput("a time in ms"), rows: len(landmarks), width: menuWidth + 8}
	m.menu.list = func(typed string) (items []item) {
		names := []string{typed}
		if _, err := parseGoal(typed, isStar); err != nil {
			names = landmarks
		}
		for _, name := range names {
			if g, _ := parseGoal(name, isStar); strings.HasPrefix(name, strings.ToLower(typed)) || name == typed {
				it := item{name: name, detail: "still to come", choose: func() tea.Cmd { m.headFor(g); m.refit(); return nil }}
				if t := g(m.run); !math.IsNaN(t) {
					it.detail = clockText(m.run, m.frameNear(t).Time)
				} else if m.run.Outcome != sim.Running {
					it.detail = "after the end of the run"
				}
				items = append(items, it)
			}
		}
		if len(items) == 0 {
			return []item{{name: "That is not a time"}}
		}
		return items
	}
}
