package ui

import (
	"time"

	tea "charm.land/bubbletea/v2"

	"corebounce/sim"
	"corebounce/ui/internal/canvas"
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

	runNumber int
	run       *sim.Snapshot // nil until the first arrives
	steering
	timeline

	tab       int
	focus     map[int]int // by tab: the panel that the chart keys act on
	viewports map[panelID]*plot.Viewport
	selection view.Selection
	rays      *checker
	tallies   view.Tallies
	braille   bool
	filled    bool // the focused panel fills the screen

	menu       *menu
	help       *help
	lesson     *lesson
	message    message
	lastNotice int // the serial number of the solver's last notice
}

type panelID struct {
	tab  int
	name string
}

// message is a line that replaces the key hints for a while.
type message struct {
	text    string
	warning bool
	since   time.Time
}

const messageTime = 6 * time.Second

// effect is a message that changes the model: how work done in the background reports back.
type effect func(*model) tea.Cmd

func newModel(solver driver, t theme.Theme) *model {
	m := &model{solver: solver, keys: keyMap(), theme: t, selection: view.DefaultSelection()}
	m.forgetRun()
	return m
}

// forgetRun clears all that belongs to one run.
func (m *model) forgetRun() {
	m.run, m.lesson, m.lastNotice = nil, nil, 0
	m.steering = steering{asked: map[string]string{}}
	m.timeline = timeline{tick: m.tick + 1}
	m.rays, m.tallies = new(checker), view.Tallies{}
	m.focus, m.viewports = map[int]int{}, map[panelID]*plot.Viewport{}
}

// Init implements tea.Model.
func (m *model) Init() tea.Cmd { return tea.Batch(m.nextSnapshot(), tea.RequestBackgroundColor) }

// Update implements tea.Model.
func (m *model) Update(msg tea.Msg) (tea.Model, tea.Cmd) {
	cmd := m.handle(msg)
	return m, tea.Batch(cmd, m.followRays(), m.takeLessonWork())
}

func (m *model) handle(msg tea.Msg) tea.Cmd {
	switch msg := msg.(type) {
	case tea.KeyPressMsg:
		m.message = message{}
		return m.press(msg.String())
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

// View implements tea.Model.
func (m *model) View() tea.View {
	v := tea.NewView(m.screen().String())
	v.AltScreen = true
	return v
}

func (m *model) screen() canvas.Canvas {
	c := canvas.New(m.width, m.height, m.theme)
	m.draw(c)
	return c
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
	if time.Since(m.message.since) > messageTime {
		m.message = message{}
	}
	for _, n := range m.run.Notices {
		if n.Serial > m.lastNotice {
			m.lastNotice, m.message = n.Serial, message{view.Sentence(n.Text), n.Warning, time.Now()}
		}
	}
	if before != nil && before.Ghost != m.run.Ghost {
		m.branching, m.rewound = false, false
	}
	m.confirmSettings()
	m.findPhases(before)
	var play tea.Cmd
	if m.run.Replay && m.run.Outcome != sim.Running && !hasFrame(before) && hasFrame(m.run) {
		m.showTime(0)
		play = m.resume()
	}
	m.followLesson()
	return tea.Batch(m.nextSnapshot(), play)
}

func (m *model) nextSnapshot() tea.Cmd { return m.solver.next(m.width * m.height) }

func hasFrame(run *sim.Snapshot) bool { return run != nil && run.Frame != nil }

func (m *model) say(text string)  { m.message = message{text, false, time.Now()} }
func (m *model) warn(text string) { m.message = message{text, true, time.Now()} }

// openPreset leaves the present run for a new one.
func (m *model) openPreset(name string) tea.Cmd {
	if err := m.solver.open(name); err != nil {
		m.warn(err.Error())
		return nil
	}
	m.forgetRun()
	m.runNumber++
	m.tab = 0
	return m.nextSnapshot()
}
