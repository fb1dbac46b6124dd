package verify

import (
	"context"
	"encoding/json"
	"errors"
	"math"
	"strings"
	"testing"

	"corebounce/internal/reference"
	"corebounce/sim/internal/problems"
)

func TestProblems(t *testing.T) {
	for _, p := range Problems() {
		t.Run(p.Name, func(t *testing.T) {
			if strings.HasPrefix(p.Name, "sphere-") || p.problem.NeedsStar {
				reference.Long(t)
			}
			result := p.Run(t.Context(), 1)
			for _, c := range result.Checks {
				t.Logf("%s: %.3g, limit %g, pass %t; %s", c.Name, c.Value, c.Limit, c.Pass, c.Detail)
			}
			for _, r := range result.Reports {
				t.Logf("%s: %.3g; %s", r.Name, r.Value, r.Detail)
			}
			if !result.Pass {
				t.Errorf("missed. %s", result.Error)
			}
		})
	}
}

func TestCancelledRunDoesNotPass(t *testing.T) {
	ctx, cancel := context.WithCancel(t.Context())
	cancel()
	if result := Problems()[0].Run(ctx, 1); result.Pass || result.Error != context.Canceled.Error() {
		t.Errorf("got %+v", result)
	}
}

func TestResultPassesOnlyIfEveryCheckDoes(t *testing.T) {
	good := problems.Check{Value: 1, Limit: 2}
	for name, c := range map[string]struct {
		checks []problems.Check
		err    error
		want   bool
	}{
		"within":    {checks: []problems.Check{good, {Value: 2, Limit: 1.5, AtLeast: true}}, want: true},
		"above":     {checks: []problems.Check{good, {Value: 3, Limit: 2}}},
		"below":     {checks: []problems.Check{good, {Value: 1, Limit: 1.5, AtLeast: true}}},
		"NaN":       {checks: []problems.Check{good, {Value: math.NaN(), Limit: 2}}},
		"infinite":  {checks: []problems.Check{good, {Value: math.Inf(1), Limit: 2, AtLeast: true}}},
		"no checks": {},
		"reported":  {checks: []problems.Check{good, {Value: 3, Report: true}}, want: true},
		"unchecked": {checks: []problems.Check{{Value: 3, Report: true}}},
		"failure":   {err: errors.New("the solver failed")},
	} {
		result := newResult(name, c.checks, c.err)
		if _, err := json.Marshal(result); err != nil || result.Pass != c.want {
			t.Errorf("%s: pass = %t, JSON error %v", name, result.Pass, err)
		}
	}
}
