package ui

import (
	tea "charm.land/bubbletea/v2"

	"corebounce/presets/lessons"
	"corebounce/sim"
	"corebounce/sim/config"
	"corebounce/ui/internal/theme"
	"corebounce/ui/internal/view"
	"corebounce/ui/plot"
)

// model is the whole state of the dashboard.
type model struct {
	solver driver
	keys   []binding
	theme  theme.Theme
	width  int
	height int
	pointer
	queued []tea.Cmd // work begun during this update

	runNumber int
	run       *sim.Snapshot // nil until the first arrives
	title     string        // the run's, if the user gave it one
	steering
	timeline

	tab       int
	focus     map[int]string // by tab: the name of the panel that the chart keys act on
	viewports map[panelID]*plot.Viewport
	selection view.Selection
	rays      *checker
	tallies   view.Tallies
	braille   bool
	filled    bool // the focused panel fills the screen

	menu       *menu
	help       *help
	lesson     *lesson
	ownLesson  *lessons.Lesson // the one that the program was started with, if any
	welcoming  bool            // the opening card is on show
	message    message
	messages   int // counts them, so that the timer of an old one is ignored
	lastNotice int // the serial number of the solver's last notice
}

type panelID struct {
	tab  int
	name string
}

// effect is a message that changes the model: how work done in the background reports back.
type effect func(*model) tea.Cmd

func newModel(solver driver, t theme.Theme) *model {
	m := &model{solver: solver, keys: keyMap(), theme: t, selection: view.DefaultSelection(), braille: true}
	m.forgetRun()
	return m
}

// forgetRun clears all that belongs to one run.
func (m *model) forgetRun() {
	m.run, m.title, m.lesson, m.lastNotice, m.welcoming = nil, "", nil, 0, true
	m.steering = steering{asked: map[string]string{}}
	m.timeline = timeline{tick: m.tick + 1}
	m.rays, m.tallies = new(checker), view.Tallies{}
	m.focus, m.viewports = map[int]string{}, map[panelID]*plot.Viewport{}
	m.selection.StarZoom = 0
}

// Init implements tea.Model.
func (m *model) Init() tea.Cmd { return tea.Batch(m.nextSnapshot(), tea.RequestBackgroundColor) }

// Update implements tea.Model.
func (m *model) Update(msg tea.Msg) (tea.Model, tea.Cmd) {
	m.queue(m.handle(msg))
	if hasFrame(m.run) && !m.branching {
		m.followGoal()
		m.followLesson()
	}
	m.queue(m.followRays())
	cmd := tea.Batch(m.queued...)
	m.queued, m.sheet = nil, nil
	return m, cmd
}

// queue starts some work in the background once this update is over.
func (m *model) queue(cmd tea.Cmd) { m.queued = append(m.queued, cmd) }

func (m *model) handle(msg tea.Msg) tea.Cmd {
	switch msg := msg.(type) {
	case tea.KeyPressMsg:
		if m.attend(); !m.menu.takesAsText(msg.String()) {
			return m.press(msg.String())
		}
		m.menu.edit(msg)
	case tea.PasteMsg:
		if m.menu.takesAsText("") {
			m.menu.edit(msg)
		}
	case tea.MouseMsg:
		return m.point(msg)
	case snapshotMsg:
		return m.receive(msg)
	case effect:
		return msg(m)
	case tea.WindowSizeMsg:
		m.width, m.height = msg.Width, msg.Height
	case tea.ColorProfileMsg:
		m.theme.Depth = depthOf(msg.Profile)
	case tea.BackgroundColorMsg:
		m.theme.Background = theme.Light
		if msg.IsDark() {
			m.theme.Background = theme.Dark
		}
	}
	return nil
}

// attend clears what was only waiting to be read, now that the user has acted.
func (m *model) attend() {
	m.message = message{}
	m.welcoming = m.welcoming && !hasFrame(m.run)
}

// View implements tea.Model.
func (m *model) View() tea.View {
	v := tea.NewView(m.screen().String())
	if v.AltScreen = true; !m.mouseFreed {
		v.MouseMode = tea.MouseModeCellMotion
	}
	return v
}

func (m *model) receive(msg snapshotMsg) tea.Cmd {
	switch {
	case msg.run != m.runNumber:
		return nil
	case msg.snapshot == nil:
		return tea.Quit
	}
	before := m.run
	m.run = msg.snapshot
	if before == nil {
		m.setOff()
	}
	warned := m.passOnNotices()
	m.followBranch(before, warned)
	m.confirmSettings()
	m.findPhases(before)
	switch {
	case !hasFrame(m.run):
		m.menu = nil
	case !hasFrame(before):
		m.timeWelcome()
		if m.run.Replay && m.run.Outcome != sim.Running {
			m.showTime(0)
			m.resume()
		}
	}
	return m.nextSnapshot()
}

func (m *model) nextSnapshot() tea.Cmd { return m.solver.next(m.width * m.height) }

func hasFrame(run *sim.Snapshot) bool { return run != nil && run.Frame != nil }

// openRun leaves the present run for one whose settings have just been loaded, and reports whether it could.
func (m *model) openRun(cfg config.Config, err error) bool {
	if err == nil {
		err = m.solver.open(cfg)
	}
	if err != nil {
		m.warn(err.Error())
		return false
	}
	m.forgetRun()
	m.runNumber++
	m.tab, m.filled = 0, false
	m.queue(m.nextSnapshot())
	return true
}
