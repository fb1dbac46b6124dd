package canvas

import (
	"strings"
	"unicode/utf8"
)

// spellings writes symbols out for a terminal without UTF-8. Longer keys come first.
var spellings = strings.NewReplacer(
	"ν̄e", "anue", "ν̄_e", "anue", "ν̄ₑ", "anue", "ν_e", "nue", "ν_x", "nux", "ν̄", "anu", "ν", "nu", "μ̂", "mu_hat",
	"M☉", "Msun", "×10", "x10", "←→", "Left/Right", "↑↓", "Up/Down", "←", "Left", "→", "Right", "↑", "Up", "↓", "Down",
	"ρ", "rho", "μs", "us", "µs", "us", "μ", "mu", "α", "alpha", "χ", "chi", "τ", "tau", "κ", "kappa", "ε", "E",
	"Δ", "d", "Γ", "Gamma", "Λ", "Lambda", "β", "beta", "γ", "gamma", "θ", "theta", "σ", "sigma", "λ", "lambda",
	"π", "pi", "ω", "omega", "≤", "<=", "≥", ">=", "±", "+-", "½", "1/2", "⅓", "1/3", "⅔", "2/3", "√", "sqrt", "ₑ", "e",
	"ₓ", "x", "₀", "0", "₁", "1", "₂", "2", "\u0304", "", "\u0302", "",
)

// glyphs gives, for each ASCII character, the glyphs that it stands in for.
var glyphs = func() map[rune]rune {
	m := map[rune]rune{}
	for ascii, others := range map[rune]string{
		'-': "─╴╶−–—╌", '|': "│▏‖", '+': "╭╮╰╯┌┐└┘├┤┬┴┼◆", '#': "━┃┏┓┗┛╸╺█■", '=': "═║╔╗╚╝", ':': "┊╎░", '.': "·",
		'o': "●○", '*': "•", '^': "▲", 'v': "▼", '>': "▶▸›»", '<': "◀‹", 'x': "×✗", '~': "…≈", '%': "▒", '@': "▓",
		'\'': "’‘′", '"': "“”", ' ': "\u00a0\u202f",
	} {
		for _, r := range others {
			m[r] = ascii
		}
	}
	return m
}()

func asciiGlyph(r rune) rune {
	if r < utf8.RuneSelf {
		return r
	}
	if ascii, ok := glyphs[r]; ok {
		return ascii
	}
	return '?'
}

var superscripts = map[rune]rune{
	'⁰': '0', '¹': '1', '²': '2', '³': '3', '⁴': '4', '⁵': '5', '⁶': '6', '⁷': '7', '⁸': '8', '⁹': '9', '⁻': '-', '⁺': '+',
}

// spell returns text as this canvas would write it.
func (c Canvas) spell(text string) string {
	if c.Theme.ASCII {
		return ASCII(text)
	}
	return text
}

// ASCII spells text out: ν̄e becomes anue, and 10¹⁴ becomes 10^14.
func ASCII(text string) string {
	var out strings.Builder
	raised := false
	for _, r := range spellings.Replace(text) {
		plain, isRaised := superscripts[r]
		if !isRaised {
			plain = asciiGlyph(r)
		} else if !raised {
			out.WriteByte('^')
		}
		raised = isRaised
		out.WriteRune(plain)
	}
	return out.String()
}
