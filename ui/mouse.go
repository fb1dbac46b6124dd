package ui

import (
	tea "charm.land/bubbletea/v2"

	"corebounce/ui/internal/canvas"
	"corebounce/ui/internal/chrome"
)

// pointer is the state of the mouse. Whatever is drawn says for itself what the mouse does on it.
type pointer struct {
	mouseFreed bool          // the terminal has it, for selecting text
	sheet      *chrome.Sheet // the screen as last drawn, or nil if the model has changed since
	held       *chrome.Spot  // where the button went down, which keeps the drag wherever it goes
}

func (m *model) toggleMouse() {
	m.mouseFreed, m.held = !m.mouseFreed, nil
	if m.mouseFreed {
		m.say("The terminal has the mouse, for selecting text. M takes it back")
	} else {
		m.say("The mouse clicks, drags and zooms again")
	}
}

func (m *model) point(msg tea.MouseMsg) tea.Cmd {
	at, gesture := msg.Mouse(), chrome.Click
	switch _, isClick := msg.(tea.MouseClickMsg); {
	case m.mouseFreed:
		return nil
	case at.Button == tea.MouseWheelUp:
		gesture = chrome.WheelUp
	case at.Button == tea.MouseWheelDown:
		gesture = chrome.WheelDown
	case isClick && at.Button == tea.MouseLeft:
		m.attend()
	default:
		if _, isMotion := msg.(tea.MouseMotionMsg); isMotion && m.held != nil {
			return m.held.Handle(chrome.Drag, at.X-m.held.X, at.Y-m.held.Y)
		}
		m.held = nil
		return nil
	}
	if m.sheet == nil {
		m.screen()
	}
	m.held = nil
	spot, found := m.sheet.SpotAt(gesture, at.X, at.Y)
	if !found {
		return nil
	}
	if gesture == chrome.Click {
		m.held = &spot
	}
	return spot.Handle(gesture, at.X-spot.X, at.Y-spot.Y)
}

// onWheel returns a handler that takes the wheel, as steps back (−1) and forward (+1), and ignores all else.
func onWheel(turn func(direction int)) chrome.Handler {
	return func(g chrome.Gesture, _, _ int) tea.Cmd {
		if g.Turn() != 0 {
			turn(g.Turn())
		}
		return nil
	}
}

// listenToPanel makes the panel of some name, drawn in an area, answer the mouse.
func (m *model) listenToPanel(s *chrome.Sheet, area canvas.Rect, name string) {
	tab := m.tab
	s.Listen(area, func(g chrome.Gesture, x, y int) tea.Cmd {
		if !hasFrame(m.run) || tab != m.tab { // it went away during a drag
			return nil
		}
		m.focus[tab] = name
		panel, viewport := m.focused()
		before, hadCursor := viewport.Cursor()
		inside := panel.Chart != nil && viewport.Point(x, y)
		at, _ := viewport.Cursor()
		switch {
		case g.Turn() != 0:
			m.zoom(-g.Turn())
		case g == chrome.Click && panel.Name == "star":
			if m.openHalves(); m.menu != nil {
				m.menu.cursor = 2 * x / area.W
			}
		case g == chrome.Click && inside && m.scene().IsTemporal(panel.Chart()):
			if hadCursor && at == before {
				m.showTime(m.scene().TimeAt(at))
			} else {
				m.say("Click again to go to this moment")
			}
		case inside:
			m.aimRays()
		}
		return nil
	})
}
