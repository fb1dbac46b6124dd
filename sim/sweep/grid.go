package sweep

import (
	"errors"
	"fmt"
	"slices"
	"strings"

	"corebounce/sim/config"
)

// mostMembers is also the largest index of a job array under Slurm's default limit.
const mostMembers = 1000

// Axis is a setting and the values that it takes.
type Axis struct {
	Key    string   `json:"key"`
	Values []string `json:"values"`
}

// ParseAxis reads KEY=A,B,C. A comma within a value is written \, and every other character stands for itself.
func ParseAxis(text string) (Axis, error) {
	key, list, ok := strings.Cut(text, "=")
	if !ok || strings.TrimSpace(list) == "" {
		return Axis{}, errors.New("write it as KEY=A,B,C")
	}
	setting, err := config.Lookup(key)
	if err != nil {
		return Axis{}, err
	}
	axis, value := Axis{Key: setting.Key}, ""
	if strings.Count(list, ",")-strings.Count(list, `\,`) >= mostMembers {
		return Axis{}, fmt.Errorf("a sweep has at most %d members", mostMembers)
	}
	parts := strings.Split(list, ",")
	for i, part := range parts {
		if before, escaped := strings.CutSuffix(part, `\`); escaped && i < len(parts)-1 {
			value += before + ","
			continue
		}
		value = strings.TrimSpace(value + part)
		if builtIn := setting.File && setting.Choices == nil; value == "" && !builtIn {
			return Axis{}, fmt.Errorf("value %d is empty", len(axis.Values)+1)
		}
		if slices.Contains(axis.Values, value) {
			return Axis{}, fmt.Errorf("%q is listed twice", value)
		}
		axis.Values, value = append(axis.Values, value), ""
	}
	return axis, nil
}

// combinations returns every choice of one value from each axis. The last axis changes fastest.
func combinations(axes []Axis) ([][]config.Assignment, error) {
	all := [][]config.Assignment{nil}
	for i, axis := range axes {
		if slices.ContainsFunc(axes[:i], func(a Axis) bool { return a.Key == axis.Key }) {
			return nil, fmt.Errorf("%s is varied twice: give its values in one list", axis.Key)
		}
		if len(all)*len(axis.Values) > mostMembers {
			return nil, fmt.Errorf("a sweep has at most %d members: split it", mostMembers)
		}
		var longer [][]config.Assignment
		for _, start := range all {
			for _, value := range axis.Values {
				longer = append(longer, append(slices.Clip(start), config.Assignment{
					Key: axis.Key, Value: value, Origin: "--vary",
				}))
			}
		}
		all = longer
	}
	return all, nil
}
