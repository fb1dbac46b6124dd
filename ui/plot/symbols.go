package plot

import (
	"regexp"
	"strings"
)

var (
	symbolWords = regexp.MustCompile(`\b(anue|nue|nux|Msun|cm[23]|mu_n - mu_p)\b|\b1e\d\d\b`)
	symbols     = map[string]string{
		"nue": "νe", "anue": "ν̄e", "nux": "νx", "Msun": "M☉", "cm2": "cm²", "cm3": "cm³", "mu_n - mu_p": "μn − μp",
	}
)

// Symbols rewrites an ASCII label or unit for display: nue as νe, Msun as M☉, g/cm3 as g/cm³, 1e51 as 10⁵¹.
func Symbols(ascii string) string {
	return symbolWords.ReplaceAllStringFunc(ascii, func(word string) string {
		if exponent, ok := strings.CutPrefix(word, "1e"); ok {
			return "10" + raise.Replace(exponent)
		}
		return symbols[word]
	})
}
