package config

import (
	"fmt"
	"math"
	"regexp"
	"strconv"
	"strings"
)

// numberPattern matches a decimal number. Fortran writes the exponent with D, or with its sign alone if it has three
// digits.
var numberPattern = regexp.MustCompile(`^([+-]?(?:\d[\d_]*\.?[\d_]*|\.\d+))(?:[eEdD]([+-]?\d{1,4})|([+-]\d{3}))?$`)

// otherBase matches the start of TOML's hexadecimal, octal and binary integers.
var otherBase = regexp.MustCompile(`^0[xob]`)

func parseNumber(text string) (float64, error) { return parseScaled(text, 0) }

// parseScaled returns the number times 10^power, rounded once.
func parseScaled(text string, power int) (float64, error) {
	if otherBase.MatchString(text) {
		if n, err := strconv.ParseUint(text, 0, 64); err == nil {
			text = strconv.FormatUint(n, 10)
		}
	}
	m := numberPattern.FindStringSubmatch(text)
	switch {
	case m == nil && strings.ContainsAny(text, ",;"):
		return 0, fmt.Errorf("%.40q is not a number: write decimals with a point, and no comma or semicolon", text)
	case m == nil:
		return 0, fmt.Errorf("%.40q is not a number", text)
	}
	exponent, _ := strconv.Atoi(m[2] + m[3]) // zero if there is none
	x, err := strconv.ParseFloat(strings.ReplaceAll(m[1], "_", "")+"e"+strconv.Itoa(exponent+power), 64)
	if err != nil {
		return 0, fmt.Errorf("%.40q is too large", text)
	}
	if x == 0 {
		return 0, nil // not −0
	}
	return x, nil
}

func parseInteger(text string) (float64, error) {
	x, err := parseNumber(text)
	if err == nil && x != math.Trunc(x) {
		err = fmt.Errorf("%.40q is not a whole number", text)
	}
	return x, err
}

// formatNumber writes the shortest text that reads back as the same number.
func formatNumber(x float64) string {
	if math.Abs(x) >= 1e6 {
		return strings.NewReplacer("e+0", "e", "e+", "e").Replace(strconv.FormatFloat(x, 'e', -1, 64))
	}
	return strconv.FormatFloat(x, 'g', -1, 64)
}

func parseBool(text string) (bool, error) {
	switch strings.ToLower(text) {
	case "true", "on", "yes", "1", ".true.":
		return true, nil
	case "false", "off", "no", "0", ".false.":
		return false, nil
	}
	return false, fmt.Errorf("%.40q is neither true nor false", text)
}

// parseDuration reads a time with its unit, and returns it in s.
func parseDuration(text string) (float64, error) {
	for _, unit := range []struct {
		name  string
		power int
	}{{"ms", -3}, {"us", -6}, {"µs", -6}, {"ns", -9}, {"s", 0}} {
		if digits, ok := strings.CutSuffix(strings.ToLower(text), unit.name); ok {
			if x, err := parseScaled(strings.TrimSpace(digits), unit.power); err == nil {
				return x, nil
			}
		}
	}
	if x, err := parseNumber(text); err == nil && x == 0 {
		return 0, nil
	} else if err == nil {
		return 0, fmt.Errorf("%.40s needs a unit: write %.40[1]sms or %.40[1]ss", text)
	}
	return 0, fmt.Errorf("%.40q is not a time such as 150ms, 0.15s or 50us", text)
}

// formatDuration writes a time in s so that it reads back exactly, in ms where that can be done.
func formatDuration(seconds float64) string {
	if text := strconv.FormatFloat(seconds*1e3, 'g', 12, 64); seconds < 1 {
		if back, _ := parseScaled(text, -3); back == seconds {
			return text + "ms"
		}
	}
	return formatNumber(seconds) + "s"
}
