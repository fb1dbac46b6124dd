package main

import (
	"fmt"
	"math"
	"slices"
	"strconv"
	"strings"
)

// report is a fragment of Markdown.
type report struct{ strings.Builder }

func (r *report) table(title string, header []string, rows [][]string) {
	fmt.Fprintf(&r.Builder, "### %s\n\n| %s |\n|%s\n", title, strings.Join(header, " | "), strings.Repeat("---|", len(header)))
	for _, row := range rows {
		fmt.Fprintf(&r.Builder, "| %s |\n", strings.Join(row, " | "))
	}
	r.WriteString("\n")
}

const absent = "–"

// number writes three digits.
func number(v float64) string {
	switch size := math.Abs(v); {
	case math.IsNaN(v):
		return absent
	case size >= 1e4 || size < 1e-3 && v != 0:
		mantissa, exponent, _ := strings.Cut(strconv.FormatFloat(v, 'e', 2, 64), "e")
		power, _ := strconv.Atoi(exponent)
		return mantissa + "e" + strconv.Itoa(power)
	case size >= 100 || v == math.Round(v):
		return strconv.FormatFloat(v, 'f', 0, 64)
	}
	return fmt.Sprintf("%#.3g", v)
}

// percent writes a signed fraction.
func percent(fraction float64) string {
	if math.IsNaN(fraction) {
		return absent
	}
	return fmt.Sprintf("%+.1f %%", 100*fraction)
}

// judged writes a relative difference, and marks it if it passes the limit or could not be taken.
func judged(difference, limit float64) string {
	if limit > 0 && !(math.Abs(difference) <= limit) {
		return "**" + percent(difference) + ", miss**"
	}
	return percent(difference)
}

// source is a named set of curves: a column of a table, or a line in a figure.
type source struct {
	name string
	curves
}

// sideBySide tabulates measures of our runs and then of published ones. The last of ours is judged against the first
// of those.
func (r *report) sideBySide(title string, measures []measure, ours, published []source) {
	all, header := slices.Concat(ours, published), []string{""}
	for _, s := range all {
		header = append(header, s.name)
	}
	best, reference := ours[len(ours)-1], published[0]
	var rows [][]string
	for _, m := range measures {
		row, limit := []string{m.label}, absent
		for _, s := range all {
			row = append(row, number(m.of(s.curves)))
		}
		if m.limit > 0 {
			limit = fmt.Sprintf("%.0f %%", 100*m.limit)
		}
		rows = append(rows, append(row, judged(m.of(best.curves)/m.of(reference.curves)-1, m.limit), limit))
	}
	r.table(title, append(header, best.name+" − "+reference.name, "Limit"), rows)
}

// differences tabulates measures of one run, and how far those of others lie from them.
func (r *report) differences(title string, measures []measure, base source, others ...source) {
	header := []string{"", base.name}
	for _, s := range others {
		header = append(header, s.name)
	}
	var rows [][]string
	for _, m := range measures {
		row := []string{m.label, number(m.of(base.curves))}
		for _, s := range others {
			row = append(row, judged(m.of(s.curves)/m.of(base.curves)-1, m.limit))
		}
		rows = append(rows, row)
	}
	r.table(title, header, rows)
}
