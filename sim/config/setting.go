package config

import (
	"errors"
	"fmt"
	"path/filepath"
	"slices"
	"strconv"
	"strings"
	"unicode"
	"unicode/utf8"

	"corebounce/internal/suggest"
	"corebounce/physics/rates"
)

// Setting describes one key.
type Setting struct {
	Key, Unit, Meaning string
	Choices            []string        // the valid values, if they can be listed
	Min, Max           float64         // the range of a number
	Live               bool            // it can change in the middle of a run
	File               bool            // its value can be the path of a file
	Process            rates.Processes // the neutrino process that it switches (true or false), if any

	quoted bool // its value is a TOML string
	get    func(*Config) string
	set    func(*Config, string) error
}

// Settings returns every setting, in the order of a config file.
func Settings() []Setting { return slices.Clone(settings) }

var byKey = func() map[string]Setting {
	m := map[string]Setting{}
	for _, s := range settings {
		m[s.Key] = s
	}
	return m
}()

// Lookup finds a setting by its key, such as "closure", "courant" or "processes.pairs".
func Lookup(key string) (Setting, error) {
	if s, ok := byKey[strings.ToLower(strings.TrimSpace(key))]; ok {
		return s, nil
	}
	keys := []string{changesKey, formatKey}
	for _, s := range settings {
		keys = append(keys, s.Key)
	}
	return Setting{}, suggest.Unknown("key", key, slices.DeleteFunc(keys, func(k string) bool { return k == key }))
}

// Range describes the valid values in a few words.
func (s Setting) Range() string {
	switch {
	case s.File:
		return strings.Join(append(slices.Clip(s.Choices), "a file"), ", ")
	case s.Choices != nil:
		return strings.Join(s.Choices, ", ")
	case s.Max > 0 && s.quoted:
		return formatDuration(s.Min) + " to " + formatDuration(s.Max)
	case s.Max > 0:
		return strings.TrimSpace(formatNumber(s.Min) + " to " + formatNumber(s.Max) + " " + s.Unit)
	}
	return "text"
}

// The functions below make the entries of the table, one for each type of value.

func (s Setting) live() Setting {
	s.Live = true
	return s
}

func (s Setting) check(value string, x float64) error {
	if x < s.Min || x > s.Max {
		return fmt.Errorf("%s is out of range (%s)", value, s.Range())
	}
	return nil
}

func number(key, unit string, low, high float64, meaning string, field func(*Config) *float64) Setting {
	s := Setting{Key: key, Unit: unit, Min: low, Max: high, Meaning: meaning}
	return ranged(s, field, parseNumber, formatNumber)
}

func integer(key string, low, high float64, meaning string, field func(*Config) *int) Setting {
	return ranged(Setting{Key: key, Min: low, Max: high, Meaning: meaning}, field, parseInteger, formatNumber)
}

func duration(key string, low, high float64, meaning string, field func(*Config) *float64) Setting {
	s := Setting{Key: key, Min: low, Max: high, Meaning: meaning, quoted: true}
	return ranged(s, field, parseDuration, formatDuration)
}

func ranged[T int | float64](
	s Setting, field func(*Config) *T, parse func(string) (float64, error), format func(float64) string,
) Setting {
	s.get = func(c *Config) string { return format(float64(*field(c))) }
	s.set = func(c *Config, value string) error {
		x, err := parse(value)
		if err == nil {
			err = s.check(value, x)
		}
		if err == nil {
			*field(c) = T(x)
		}
		return err
	}
	return s
}

func moment(key, meaning string, field func(*Config) *Moment) Setting {
	return Setting{
		Key: key, Meaning: meaning, Max: longestTime, quoted: true,
		get: func(c *Config) string { return field(c).String() },
		set: func(c *Config, value string) error {
			m, err := ParseMoment(value)
			if err == nil {
				*field(c) = m
			}
			return err
		},
	}
}

func toggle(key, meaning string, field func(*Config) *bool) Setting {
	return switched(key, meaning, func(c *Config) bool { return *field(c) },
		func(c *Config, on bool) { *field(c) = on })
}

func process(p rates.Processes, meaning string) Setting {
	s := switched("processes."+p.String(), meaning,
		func(c *Config) bool { return c.Controls.Processes.Has(p) },
		func(c *Config, on bool) {
			c.Controls.Processes &^= p
			if on {
				c.Controls.Processes |= p
			}
		})
	s.Process = p
	return s.live()
}

func switched(key, meaning string, get func(*Config) bool, set func(*Config, bool)) Setting {
	return Setting{
		Key: key, Meaning: meaning, Choices: []string{"true", "false"},
		get: func(c *Config) string { return strconv.FormatBool(get(c)) },
		set: func(c *Config, value string) error {
			on, err := parseBool(value)
			if err == nil {
				set(c, on)
			}
			return err
		},
	}
}

// enum is a choice among values that name themselves.
func enum[T fmt.Stringer](key string, values []T, meaning string, field func(*Config) *T) Setting {
	names := make([]string, len(values))
	for i, v := range values {
		names[i] = v.String()
	}
	return choice(key, names, meaning,
		func(c *Config) string { return (*field(c)).String() },
		func(c *Config, name string) { *field(c) = values[slices.Index(names, name)] })
}

func choice(key string, names []string, meaning string, get func(*Config) string, set func(*Config, string)) Setting {
	return Setting{
		Key: key, Meaning: meaning, Choices: names, quoted: true, get: get,
		set: func(c *Config, value string) error {
			name := strings.ToLower(value)
			if !slices.Contains(names, name) {
				return suggest.Unknown("value", value, names)
			}
			set(c, name)
			return nil
		},
	}
}

// optionalChoice is one of the names, or empty.
func optionalChoice(key string, names []string, meaning string, field func(*Config) *string) Setting {
	s := choice(key, names, meaning,
		func(c *Config) string { return *field(c) }, func(c *Config, name string) { *field(c) = name })
	choose := s.set
	s.set = func(c *Config, value string) error {
		if value == "" {
			*field(c) = ""
			return nil
		}
		return choose(c, value)
	}
	return s
}

func label(key, meaning string, field func(*Config) *string) Setting {
	return Setting{
		Key: key, Meaning: meaning, quoted: true,
		get: func(c *Config) string { return *field(c) },
		set: func(c *Config, value string) error {
			if !utf8.ValidString(value) || strings.ContainsFunc(value, unicode.IsControl) {
				return errors.New("the text holds a control character or is not UTF-8; " +
					"write a path with backslashes in 'single quotes'")
			}
			*field(c) = value
			return nil
		},
	}
}

// file is the path of a file, or one of the names of what is built in. Without such names it may be empty.
func file(key string, builtIn []string, meaning string, field func(*Config) *string) Setting {
	s := label(key, meaning, field)
	s.File, s.Choices = true, builtIn
	setText := s.set
	s.set = func(c *Config, value string) error {
		if name := strings.ToLower(value); slices.Contains(builtIn, name) {
			value = name
		} else if builtIn != nil && filepath.Ext(value) == "" && !strings.ContainsAny(value, `/\`) {
			return fmt.Errorf("%w, or name a .h5 file", suggest.Unknown("value", value, builtIn))
		}
		return setText(c, value)
	}
	return s
}
