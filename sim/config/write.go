package config

import (
	"fmt"
	"strings"
)

// TOML returns a commented config file that holds every setting and every change. The first changes have been made
// at the given times, in s from the start, which are noted beside them.
func (c Config) TOML(made ...float64) string {
	var b strings.Builder
	fmt.Fprintf(&b, "# Settings for corebounce. Use them with: corebounce run --config FILE\n%s = %s\n\n",
		formatKey, formats[len(formats)-1])
	table := ""
	for _, s := range settings {
		key := s.Key
		if heading, rest, dotted := strings.Cut(key, "."); dotted {
			if table == "" {
				c.writeChanges(&b, made)
			}
			if heading != table {
				fmt.Fprintf(&b, "\n[%s]\n", heading)
			}
			table, key = heading, rest
		}
		value, comment := s.get(&c), s.Meaning
		if s.quoted {
			value = quote(value)
		}
		if s.Unit != "" && !strings.HasSuffix(key, strings.ToLower(s.Unit)) {
			comment += ", " + s.Unit
		}
		fmt.Fprintf(&b, "%-32s # %s\n", key+" = "+value, comment)
	}
	return b.String()
}

func (c Config) writeChanges(b *strings.Builder, made []float64) {
	fmt.Fprintf(b, "\n# Changes in the middle of the run, each as for --at.\n%s = [\n", changesKey)
	for i, change := range c.Changes {
		fmt.Fprintf(b, "  %s,", quote(change.String()))
		if i < len(made) {
			fmt.Fprintf(b, " # took effect at %s", Moment{made[i], true})
		}
		b.WriteString("\n")
	}
	b.WriteString("]\n")
}

var escaper = strings.NewReplacer(`\`, `\\`, `"`, `\"`)

// quote returns a TOML string.
func quote(text string) string { return `"` + escaper.Replace(text) + `"` }
