// Package verify runs the production solver on problems with exact solutions, and reports how near it comes.
package verify

import (
	"context"
	"math"
	"slices"
	"time"

	"corebounce/physics/eos"
	"corebounce/physics/grid"
	"corebounce/physics/rates"
	"corebounce/physics/units"
	"corebounce/sim/config"
	"corebounce/sim/internal/problems"
	"corebounce/sim/internal/tablecache"
)

// Problem is a test problem. Get one from Problems.
type Problem struct {
	Name        string
	Description string // one line

	problem problems.Problem
}

// Problems returns every test problem.
func Problems() []Problem {
	var all []Problem
	for _, p := range append(problems.All(), problems.Cooling()) {
		all = append(all, Problem{Name: p.Name, Description: p.Description, problem: p})
	}
	return all
}

// Result is the outcome of one problem.
type Result struct {
	Name   string  `json:"name"`
	Pass   bool    `json:"pass"`
	Checks []Check `json:"checks"`
	Error  string  `json:"error,omitempty"` // why there is nothing to check
	Wall   float64 `json:"wall_s"`

	Reports []Report `json:"reports,omitempty"`
}

// Report is a measurement without a limit, such as the error of a closure, which no solver can mend.
type Report struct {
	Name   string  `json:"name"`
	Value  float64 `json:"value"` // always finite
	Detail string  `json:"detail,omitempty"`
}

// Check is one measurement against its limit. Errors are fractions, not per cent.
type Check struct {
	Name    string  `json:"name"`
	Value   float64 `json:"value"` // always finite
	Limit   float64 `json:"limit"`
	AtLeast bool    `json:"at_least"` // the limit is a lower one
	Pass    bool    `json:"pass"`
	Detail  string  `json:"detail,omitempty"`
}

// Run solves the problem on a number of threads, or on every core if that is zero. A solver that fails, or a context
// that ends, gives a result that does not pass.
func (p Problem) Run(ctx context.Context, threads int) Result {
	start := time.Now()
	checks, err := p.run(ctx, threads)
	result := newResult(p.Name, checks, err)
	result.Wall = time.Since(start).Seconds()
	return result
}

func (p Problem) run(ctx context.Context, threads int) ([]problems.Check, error) {
	in := problems.Inputs{Threads: threads}
	if p.problem.NeedsStar {
		table, err := tablecache.EOS(ctx, eos.LattimerSwesty{K: 180}, threads, nil)
		if err != nil {
			return nil, err
		}
		live := config.Default()
		in.EOS = table
		in.Rates = rates.NewBuiltIn(rates.NewGroups(live.Transport.Groups, live.Transport.LastGroupMeV))
		in.Edges = grid.Stretched(live.Grid.Zones, live.Grid.CentralWidthKm*units.Kilometre,
			live.Grid.CoreRadiusKm*units.Kilometre, live.Grid.OuterRadiusKm*units.Kilometre)
	}
	return p.problem.Run(ctx, in)
}

func newResult(name string, checks []problems.Check, err error) Result {
	result := Result{Name: name, Checks: []Check{}}
	if err != nil {
		result.Error = err.Error()
	}
	for _, c := range checks {
		if math.IsNaN(c.Value) || math.IsInf(c.Value, 0) {
			result.Error = "the check of " + c.Name + " has no finite value; " + c.Detail
			continue
		}
		if c.Report {
			result.Reports = append(result.Reports, Report{Name: c.Name, Value: c.Value, Detail: c.Detail})
			continue
		}
		result.Checks = append(result.Checks, Check{
			Name: c.Name, Value: c.Value, Limit: c.Limit, AtLeast: c.AtLeast, Pass: c.Pass(), Detail: c.Detail,
		})
	}
	missed := slices.ContainsFunc(result.Checks, func(c Check) bool { return !c.Pass })
	result.Pass = result.Error == "" && len(result.Checks) > 0 && !missed
	return result
}
