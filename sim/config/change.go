package config

import (
	"errors"
	"fmt"
	"strings"
)

// longestTime, in s, is far beyond the time that the model can describe.
const longestTime = 20

// Moment is a time after bounce, written 150ms, or from the start, written t=150ms.
type Moment struct {
	Seconds   float64
	FromStart bool
}

// ParseMoment reads a moment.
func ParseMoment(text string) (Moment, error) {
	text = strings.TrimSpace(text)
	var m Moment
	if name, rest, ok := strings.Cut(text, "="); ok && strings.EqualFold(strings.TrimSpace(name), "t") {
		m.FromStart, text = true, strings.TrimSpace(rest)
	}
	var err error
	switch m.Seconds, err = parseDuration(text); {
	case err != nil:
	case m.Seconds < 0:
		err = fmt.Errorf("%s is negative: give a time before bounce from the start, as in t=120ms", text)
	case m.Seconds > longestTime:
		err = fmt.Errorf("%s is out of range (0ms to %ds)", text, longestTime)
	}
	return m, err
}

// String returns the moment as ParseMoment reads it, exactly.
func (m Moment) String() string {
	if m.FromStart {
		return "t=" + formatDuration(m.Seconds)
	}
	return formatDuration(m.Seconds)
}

// Time returns the moment in s from the start, given the time of bounce. It is NaN if it depends on a NaN.
func (m Moment) Time(bounce float64) float64 {
	if m.FromStart {
		return m.Seconds
	}
	return bounce + m.Seconds
}

// Change gives a setting a new value at the first boundary between steps at or after a moment.
type Change struct {
	At         Moment
	Key, Value string
}

// NewChange checks that the setting can take that value in the middle of a run, and puts both in their usual spelling.
func NewChange(at Moment, key, value string) (Change, error) {
	s, err := Lookup(key)
	if err != nil {
		return Change{}, err
	}
	if !s.Live {
		return Change{}, fmt.Errorf("%s cannot change in the middle of a run", s.Key)
	}
	if s.Key == interactionsKey && strings.EqualFold(strings.TrimSpace(value), mixedInteractions) {
		return Change{}, fmt.Errorf("%s: choose %s, or switch single processes", s.Key, strings.Join(s.Choices, " or "))
	}
	c := Default()
	if err := c.Set(key, value); err != nil {
		return Change{}, err
	}
	return Change{at, s.Key, s.get(&c)}, nil
}

// ParseChange reads a change written as 20ms:closure=wilson or t=120ms:courant=0.3.
func ParseChange(text string) (Change, error) {
	when, assignment, _ := strings.Cut(text, ":")
	key, value, ok := strings.Cut(assignment, "=")
	if !ok {
		return Change{}, errors.New("write a change as TIME:KEY=VALUE, such as 20ms:closure=wilson")
	}
	at, err := ParseMoment(when)
	if err != nil {
		return Change{}, err
	}
	return NewChange(at, key, value)
}

// String returns the change as ParseChange reads it.
func (c Change) String() string { return c.At.String() + ":" + c.Key + "=" + c.Value }
