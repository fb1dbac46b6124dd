package sweep

import (
	"bytes"
	"encoding/csv"
	"math"
	"os"
	"regexp"
	"slices"
	"strconv"
	"strings"

	"corebounce/physics/units"
)

// columns follow the member's name and the varied settings in sweep.csv. Add new ones at the end.
var columns = []struct {
	name string
	cell func(Result) string
}{
	{"outcome", func(r Result) string { return textCell(string(r.Outcome)) }},
	{"bounce_ms", func(r Result) string { return numberCell(r.Bounce / units.Millisecond) }},
	{"end_ms", func(r Result) string { return numberCell(r.End / units.Millisecond) }},
	{"shock_max_km", func(r Result) string { return numberCell(r.LargestShock / units.Kilometre) }},
	{"burst_peak", func(r Result) string { return numberCell(r.BurstPeak) }},
	{"radiated_energy", func(r Result) string { return numberCell(r.Radiated) }},
	{"wall_s", func(r Result) string { return numberCell(math.Round(r.Wall*100) / 100) }},
	{"message", func(r Result) string { return textCell(r.Message) }},
	{"warnings", func(r Result) string { return textCell(r.Warnings) }},
	{"warned_ms", func(r Result) string { return numberCell(r.Warned / units.Millisecond) }},
	{"notes", func(r Result) string { return textCell(r.Notes) }},
	{"core_grav_msun", func(r Result) string { return numberCell(r.CoreMass / units.SolarMass) }},
	{"core_km", func(r Result) string { return numberCell(r.CoreRadius / units.Kilometre) }},
}

// Table returns the path of sweep.csv.
func (s *Sweep) Table() string { return s.join(tableFile) }

// Collect reads every member, writes sweep.csv anew, and returns the results in the order of the members.
func (s *Sweep) Collect() (results []Result, err error) {
	err = s.locked(func() error {
		rows := [][]string{s.header()}
		for _, m := range s.Members {
			r := s.result(m)
			results, rows = append(results, r), append(rows, row(m, r))
		}
		return s.writeTable(rows)
	})
	return results, err
}

// update brings one row of sweep.csv up to date, without the cost of reading the other members.
func (s *Sweep) update(m Member, r Result) error {
	intact := false
	err := s.locked(func() error {
		data, _ := os.ReadFile(s.Table())
		rows, _ := csv.NewReader(bytes.NewReader(data)).ReadAll()
		intact = len(rows) == len(s.Members)+1 && slices.Equal(rows[0], s.header()) && rows[m.Number][0] == m.Name()
		if !intact {
			return nil
		}
		rows[m.Number] = row(m, r)
		return s.writeTable(rows)
	})
	if err == nil && !intact {
		_, err = s.Collect()
	}
	return err
}

func (s *Sweep) header() []string {
	cells := []string{"member"}
	for _, axis := range s.axes {
		cells = append(cells, textCell(axis.Key))
	}
	for _, c := range columns {
		cells = append(cells, c.name)
	}
	return cells
}

func row(m Member, r Result) []string {
	cells := []string{m.Name()}
	for _, a := range m.Varied {
		cells = append(cells, textCell(a.Value))
	}
	for _, c := range columns {
		cells = append(cells, c.cell(r))
	}
	return cells
}

func (s *Sweep) writeTable(rows [][]string) error {
	var b bytes.Buffer
	if err := csv.NewWriter(&b).WriteAll(rows); err != nil {
		return err
	}
	return s.write(tableFile, b.Bytes())
}

func numberCell(x float64) string {
	if math.IsNaN(x) || math.IsInf(x, 0) {
		return ""
	}
	return strconv.FormatFloat(x, 'g', 8, 64)
}

var (
	plainNumber = regexp.MustCompile(`^[+-]?(\d+\.?\d*|\.\d+)([eE][+-]?\d+)?$`)
	// Where the decimal mark is a comma, a spreadsheet also begins a cell after each semicolon.
	formulaStart = regexp.MustCompile(`(^|;)([\s"]*[=+@-])`)
	oneLine      = strings.NewReplacer("\n", " ", "\r", " ", "\t", " ")
)

// textCell puts an apostrophe before whatever a spreadsheet would take for a formula.
func textCell(text string) string {
	if plainNumber.MatchString(text) {
		return text
	}
	return formulaStart.ReplaceAllString(oneLine.Replace(text), "$1'$2")
}
