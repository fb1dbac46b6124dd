package chrome

import (
	"strings"

	"charm.land/bubbles/v2/progress"
	"charm.land/bubbles/v2/textinput"
	"charm.land/lipgloss/v2"
	"github.com/charmbracelet/x/ansi"

	"corebounce/ui/internal/theme"
)

// unbroken stands for a hyphen inside a block, so that no line is wrapped between a minus sign and its number.
const unbroken = '\u2011'

func style(r theme.Role) lipgloss.Style { return lipgloss.NewStyle().Foreground(ansi.IndexedColor(r)) }

// render is the only way by which text enters a block, so a file's name or a title cannot bring escape sequences in.
func (s *Sheet) render(st lipgloss.Style, text string) string {
	lines := strings.Split(text, "\n")
	for i, line := range lines {
		lines[i] = st.Render(strings.ReplaceAll(s.Canvas.Printable(line), "-", string(unbroken)))
	}
	return strings.Join(lines, "\n")
}

// Text returns text in a role's colour.
func (s *Sheet) Text(r theme.Role, text string) string { return s.render(style(r), text) }

// Bold returns bold text in a role's colour.
func (s *Sheet) Bold(r theme.Role, text string) string { return s.render(style(r).Bold(true), text) }

// Badge returns text on a patch of a role's colour. It stands out without colour too.
func (s *Sheet) Badge(r theme.Role, text string) string {
	return s.render(style(r).Bold(true).Reverse(true), " "+text+" ")
}

// Hint returns a key and what it does.
func (s *Sheet) Hint(key, meaning string) string {
	return s.Bold(theme.Accent, key) + s.Text(theme.Muted, " "+meaning)
}

// Wrap returns a block broken into lines and padded to a width.
func Wrap(width int, block string) string {
	return lipgloss.NewStyle().Width(max(width, 1)).Render(block)
}

// Fit returns a line cut, with an ellipsis, or padded to a width.
func Fit(width int, line string) string {
	return lipgloss.PlaceHorizontal(width, lipgloss.Left, ansi.Truncate(line, max(width, 0), "…"))
}

// Spread returns a line of some width with one part at each end. The left gives way if both don't fit.
func Spread(width int, left, right string) string {
	return Fit(width-lipgloss.Width(right), left) + right
}

// The columns that a card takes from its width: around its body, and around the text in an edge.
const (
	Margin     = 4
	EdgeMargin = 6
)

// Card is a block in a rounded box, with a line of text set into the top and the bottom edge.
type Card struct {
	Title, Body, Foot string
	Color             theme.Role
	Width, Height     int // of the box; a Height of zero is whatever the body needs
}

// String draws the card.
func (c Card) String() string {
	border, ink := lipgloss.RoundedBorder(), style(c.Color)
	edge := func(left, text, right string, at lipgloss.Position) string {
		if text != "" {
			dash := ink.Render(border.Top)
			text = dash + " " + ansi.Truncate(text, max(c.Width-EdgeMargin, 0), "…") + " " + dash
		}
		return ink.Render(left) + lipgloss.PlaceHorizontal(c.Width-2, at, text,
			lipgloss.WithWhitespaceChars(border.Top), lipgloss.WithWhitespaceStyle(ink)) + ink.Render(right)
	}
	sides := lipgloss.NewStyle().Border(border, false, true).BorderForeground(ink.GetForeground()).Padding(0, 1).
		Width(max(c.Width, Margin+1))
	if c.Height > 0 {
		sides = sides.Height(c.Height - 2).MaxHeight(max(c.Height-2, 1))
	}
	return edge(border.TopLeft, c.Title, border.TopRight, lipgloss.Left) + "\n" + sides.Render(c.Body) + "\n" +
		edge(border.BottomLeft, c.Foot, border.BottomRight, lipgloss.Right)
}

// Bar returns a progress bar with its percentage.
func Bar(width int, fraction float64) string {
	bar := progress.New(progress.WithWidth(width), progress.WithFillCharacters('█', '░'),
		progress.WithColors(ansi.IndexedColor(theme.Accent)))
	bar.EmptyColor, bar.PercentFormat = ansi.IndexedColor(theme.Border), " %3.0f %%"
	return bar.ViewAs(fraction)
}

// NewInput returns a line to type in. Its cursor does not blink, so that it sends nothing to a terminal at rest.
func NewInput(placeholder string) *textinput.Model {
	input := textinput.New()
	input.Prompt, input.Placeholder, input.CharLimit = "› ", placeholder, 60
	input.KeyMap.Paste.SetEnabled(false) // the terminal pastes
	input.SetStyles(textinput.Styles{
		Focused: textinput.StyleState{Prompt: style(theme.Accent).Bold(true), Placeholder: style(theme.Muted)},
		Cursor:  textinput.CursorStyle{Color: ansi.IndexedColor(theme.Accent)},
	})
	input.Focus()
	return &input
}

// AsManyAsFit joins, in order, those of some blocks that fit on a line.
func AsManyAsFit(width int, gap string, blocks []string) (line string) {
	for _, block := range blocks {
		if lipgloss.Width(line)+lipgloss.Width(block) <= width {
			line += block + gap
		}
	}
	return strings.TrimSuffix(line, gap)
}
