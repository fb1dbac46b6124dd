package formula

import (
	"math"
	"slices"
)

// combine returns a formula that is made of others.
func combine(k kind, value func(point) float64, parts ...*Formula) *Formula {
	f := &Formula{kind: k, value: value, size: 1}
	for _, part := range parts {
		f.needs, f.size = f.needs|part.needs, f.size+part.size
	}
	return f
}

func constant(x float64) *Formula { return combine(number, func(point) float64 { return x }) }

// operator joins two formulas of one kind. A comparison with NaN is false.
type operator struct {
	takes, gives kind
	apply        func(a, b float64) float64
}

var operators = map[string]operator{
	"or":  {condition, condition, math.Max},
	"and": {condition, condition, math.Min},
	"<":   {number, condition, func(a, b float64) float64 { return truth(a < b) }},
	"<=":  {number, condition, func(a, b float64) float64 { return truth(a <= b) }},
	">":   {number, condition, func(a, b float64) float64 { return truth(a > b) }},
	">=":  {number, condition, func(a, b float64) float64 { return truth(a >= b) }},
	"==":  {number, condition, func(a, b float64) float64 { return truth(a == b) }},
	"+":   {number, number, func(a, b float64) float64 { return a + b }},
	"-":   {number, number, func(a, b float64) float64 { return a - b }},
	"*":   {number, number, func(a, b float64) float64 { return a * b }},
	"/":   {number, number, func(a, b float64) float64 { return a / b }},
	"^":   {number, number, math.Pow},
}

func (o operator) join(a, b *Formula) *Formula {
	return combine(o.gives, func(p point) float64 { return o.apply(a.value(p), b.value(p)) }, a, b)
}

func mapped(x *Formula, f func(float64) float64) *Formula {
	return combine(x.kind, func(p point) float64 { return f(x.value(p)) }, x)
}

// search names one walk over the rows or, from one row, over the zones.
type search struct {
	by  *Formula
	row int
}

// progress is how far a search has got.
type progress struct {
	next  int       // the row to look at
	found bool      // and it is the one sought
	best  []float64 // so far, by row from the stretch's first
}

func (s *Stretch) search(by *Formula, row int) *progress {
	return remember(&s.searches, search{by, row}, func() *progress { return new(progress) })
}

// undefined is the value of a formula at a moment or place that the run lacks.
func (f *Formula) undefined() float64 {
	if f.kind == condition {
		return 0
	}
	return math.NaN()
}

// at reads x in the first row, or the first zone, that meets a condition.
func at(x, where *Formula) *Formula {
	if where.needs&needsZone != 0 {
		return overZones(x.kind, func(p point) float64 {
			for p.zone = range p.frame.Zones {
				if where.value(p) == 1 {
					return x.value(p)
				}
			}
			return x.undefined()
		}, x, where)
	}
	f := combine(x.kind, nil, x, where)
	f.value = func(p point) float64 {
		s := p.search(f, 0)
		for !s.found && s.next <= p.Until {
			if s.found = where.value(point{Stretch: p.Stretch, row: s.next}) == 1; !s.found {
				s.next++
			}
		}
		if !s.found {
			return x.undefined()
		}
		p.row = s.next
		return x.value(p)
	}
	return f
}

// overZones returns a formula that makes one value of the profile nearest to the row.
func overZones(k kind, reduce func(point) float64, parts ...*Formula) *Formula {
	f := combine(k, nil, parts...)
	f.needs &^= needsZone
	f.value = func(p point) float64 {
		s := p.search(f, p.row)
		if s.best == nil {
			s.best = []float64{f.undefined()}
			if p.frame = FrameNear(p.Run, p.sample().Time); p.frame != nil {
				s.best[0] = reduce(p)
			}
		}
		return s.best[0]
	}
	return f
}

// extreme returns the greatest or least of several numbers; of a profile over its zones; or of anything else from the
// beginning of the step. It passes over what is undefined.
func extreme(pick func(a, b float64) float64, args ...*Formula) *Formula {
	better := func(best, x float64) float64 {
		if math.IsNaN(best) {
			return x
		} else if math.IsNaN(x) {
			return best
		}
		return pick(best, x)
	}
	x := args[0]
	switch {
	case len(args) > 1:
		return operator{number, number, better}.join(x, extremeOfRest(pick, args[1:]))
	case x.needs&needsZone != 0:
		return overZones(number, func(p point) float64 {
			best := math.NaN()
			for p.zone = range p.frame.Zones {
				best = better(best, x.value(p))
			}
			return best
		}, x)
	}
	f := combine(number, nil, x)
	f.value = func(p point) float64 {
		if p.row < p.From {
			return math.NaN()
		}
		s := p.search(f, 0)
		for n := len(s.best); n <= p.row-p.From; n++ {
			s.best = append(s.best, x.value(point{Stretch: p.Stretch, row: p.From + n}))
			s.best[n] = better(s.best[max(n-1, 0)], s.best[n])
		}
		return s.best[p.row-p.From]
	}
	return f
}

func extremeOfRest(pick func(a, b float64) float64, rest []*Formula) *Formula {
	if len(rest) == 1 {
		return rest[0]
	}
	return extreme(pick, rest...)
}

// peak is the moment in the step, or the place, at which x is greatest.
func peak(x *Formula) *Formula {
	greatest := extreme(math.Max, x)
	if x.needs&needsZone != 0 {
		return operators["=="].join(x, greatest)
	}
	f := combine(condition, func(p point) float64 {
		return truth(p.row >= p.From && x.value(p) == greatest.value(p.end()))
	}, x, greatest)
	f.needs |= needsMoment
	return f
}

// onBaseline reads x where the baseline meets the step's moment.
func onBaseline(x *Formula) *Formula {
	f := combine(x.kind, func(p point) float64 {
		if p.Baseline == nil {
			return x.undefined()
		}
		return x.value(p.Baseline.end())
	}, x)
	f.needs |= needsBaseline
	return f
}

// function is one of numbers.
type function struct {
	name    string
	several bool // it takes any number of them
	placed  bool // a profile must have been told where
	apply   func(args ...*Formula) *Formula
}

var functions = []function{
	{name: "abs", apply: func(x ...*Formula) *Formula { return mapped(x[0], math.Abs) }},
	{name: "max", several: true, apply: func(x ...*Formula) *Formula { return extreme(math.Max, x...) }},
	{name: "min", several: true, apply: func(x ...*Formula) *Formula { return extreme(math.Min, x...) }},
	{name: "peak", apply: func(x ...*Formula) *Formula { return peak(x[0]) }},
	{name: "baseline", placed: true, apply: func(x ...*Formula) *Formula { return onBaseline(x[0]) }},
	{name: "change", placed: true, apply: func(x ...*Formula) *Formula {
		return mapped(operators["/"].join(x[0], onBaseline(x[0])), func(ratio float64) float64 { return ratio - 1 })
	}},
}

func findFunction(name string) (function, bool) {
	i := slices.IndexFunc(functions, func(f function) bool { return f.name == name })
	return functions[max(i, 0)], i >= 0
}
