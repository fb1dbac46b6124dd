package main

import (
	"fmt"
	"math"
	"slices"
	"strconv"
	"strings"

	"corebounce/tools/internal/published"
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

// scored tabulates a benchmark's targets, and then measures without a limit, for our runs and the published ones. The
// last of ours has the paper's resolution. It is the one that is judged in each row.
func (r *report) scored(title string, b published.Benchmark, extra []measure, ours []source) {
	all, header := slices.Clone(ours), []string{""}
	for _, code := range b.Sources {
		all = append(all, source{code.Name, code.Curves})
	}
	for _, s := range all {
		header = append(header, s.name)
	}
	targets, best := slices.Clone(b.Targets), ours[len(ours)-1]
	for _, m := range extra {
		targets = append(targets, b.Sources[0].Target(m.label, m.of, 0, 0))
	}
	var rows [][]string
	for _, t := range targets {
		row, limit := []string{t.Label}, absent
		for _, s := range all {
			row = append(row, number(t.Of(s.curves)))
		}
		if t.Limits[published.Paper] > 0 {
			limit = fmt.Sprintf("%.0f %%", 100*t.Limits[published.Paper])
		}
		rows = append(rows, append(row, t.From, judged(t.Of(best.curves)/t.Value-1, t.Limits[published.Paper]), limit))
	}
	scores := slices.Repeat([]string{""}, len(rows[0]))
	scores[0] = "Figures within their limits"
	for i, s := range ours {
		grade := published.Live
		if s.name == best.name {
			grade = published.Paper
		}
		scores[1+i] = fmt.Sprintf("%d of %d", len(b.Targets)-len(b.Score(s.curves, grade).Misses()), len(b.Targets))
	}
	r.table(title, append(header, "Against", best.name+" is off by", "Limit"), append(rows, scores))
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
			row = append(row, percent(m.of(s.curves)/m.of(base.curves)-1))
		}
		rows = append(rows, row)
	}
	r.table(title, header, rows)
}
