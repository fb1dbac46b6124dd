package course

import (
	"slices"
	"strings"
)

// Experiment names what was changed by hand, such as "closure kershaw, pairs off", or returns "" if nothing was. It
// gives each setting's latest value, and leaves out one that was changed and changed back before any step.
func (c *Course) Experiment() string {
	var keys []string
	original, latest := map[string]string{}, map[string]string{}
	cfg := c.Initial
	for i, m := range c.Made {
		replaced := slices.ContainsFunc(c.Made[i+1:], func(n Change) bool { return n.Time == m.Time && n.Key == m.Key })
		before := cfg.Get(m.Key)
		if replaced || before == m.Value {
			continue
		}
		if _ = cfg.Set(m.Key, m.Value); !m.ByHand { // a config.Change has been checked
			continue
		}
		if latest[m.Key] = m.Value; !slices.Contains(keys, m.Key) {
			keys, original[m.Key] = append(keys, m.Key), before
		}
	}
	var parts []string
	for _, key := range keys {
		part := NameSetting(key, latest[key])
		if latest[key] == original[key] {
			part += " again"
		}
		parts = append(parts, part)
	}
	return strings.Join(parts, ", ")
}

// NameSetting puts a setting and its value in a few words: processes.pairs = false is "pairs off".
func NameSetting(key, value string) string {
	key = key[strings.LastIndex(key, ".")+1:]
	switch value {
	case "true":
		value = "on"
	case "false":
		value = "off"
	}
	return strings.ReplaceAll(key, "_", " ") + " " + value
}
