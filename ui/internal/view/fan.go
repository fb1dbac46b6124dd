package view

import (
	"fmt"
	"math"
	"slices"
	"strings"

	"corebounce/physics/rates"
	"corebounce/sim"
	"corebounce/ui/plot"
)

// fan is branches that left one parent at one moment, each with its own value of one setting.
type fan struct {
	scene    *Scene // on show: the parent's or a member's
	parent   *Scene
	members  []*Scene
	key      string
	time     float64 // s from the start
	original string  // the parent's value
}

func lastChange(run *sim.Snapshot) sim.Change {
	if len(run.Changes) == 0 {
		return sim.Change{}
	}
	return run.Changes[len(run.Changes)-1]
}

// fan returns the newest fan that the branch on show is the parent or a member of, or nil.
func (s *Scene) fan() *fan {
	all, shown := s.Run.Branches, s.Run.Branch.ID
	for i := len(all) - 1; i > 0; i-- {
		newest, change := all[i].Branch, lastChange(all[i])
		if change.Key == "" || newest.Parent != shown && newest.ID != shown {
			continue
		}
		f := &fan{scene: s, key: change.Key, time: change.Time}
		for _, b := range all {
			switch c, scene := lastChange(b), s.behind(b); {
			case scene == nil:
			case b.Branch.ID == newest.Parent:
				f.parent, f.original = scene, b.Config.Get(f.key)
			case b.Branch.ID != sim.BaselineID && b.Branch.Parent == newest.Parent && c.Key == f.key && c.Time == f.time:
				f.members = append(f.members, scene)
			}
		}
		if f.parent != nil && len(f.members) > 1 {
			return f
		}
	}
	return nil
}

// moment returns the time in ms at which the members are compared: the one on show, or as far as all have got while they
// catch up with it.
func (f *fan) moment() float64 {
	at := f.scene.Clock(f.scene.Frame.Time)
	for _, member := range f.members {
		if member.Run.Outcome == sim.Running {
			at = min(at, member.Clock(member.Run.Now.Time))
		}
	}
	return at
}

func (f *fan) panels() (panels []Panel) {
	s := f.scene
	radius := shockMeasure
	if s.Cooling() {
		radius = s.matterMeasure()
	}
	for _, m := range []measure{s.lightMeasures("lum", "luminosity")[s.Species], radius, s.energyMeasures()[s.Species]} {
		panels = append(panels, Panel{
			Name: "fan: " + strings.TrimPrefix(m.words, speciesNames[s.Species]+" "), tall: panels == nil,
			Meaning: "The " + m.words + " of each branch of the fan over that of the run they left, in per cent",
			Chart:   func() plot.Chart { return f.chart(m) },
		})
	}
	return panels
}

var fanSymbols = [...]rune{0, '●', '▲', '×', '▼', '■', '◆', '○'}

// chart draws every member against the parent. The legend gives each one's latest value.
func (f *fan) chart(m measure) plot.Chart {
	s := f.scene
	chart := s.percentChart(m.words+" vs "+f.original, f.time, f.moment())
	for i, member := range f.members {
		series := member.percentOver(f.parent, m, f.time)
		series.Name, series.Style = lastChange(member.Run).Value, plot.Nth(rates.NumSpecies+i)
		series.Style.Stroke, series.Style.Symbol = plot.Solid, fanSymbols[i%len(fanSymbols)]
		if now := latest(series, f.moment()); math.Abs(now) < math.Inf(1) {
			series.Name += " " + signed(now)
		}
		chart.Series = append(chart.Series, series)
	}
	if i := outlier(chart.Series); i >= 0 {
		chart.Series[i] = plot.Series{Name: chart.Series[i].Name + ", off the scale", Style: chart.Series[i].Style}
	}
	return chart
}

// outlier returns which of several curves would flatten all the others, as Eddington's closure does; or −1.
func outlier(curves []plot.Series) int {
	const several, farBeyond = 4, 3
	sizes := column(curves, func(c *plot.Series) (size float64) {
		for _, y := range c.Y {
			if !math.IsNaN(y) {
				size += math.Abs(y)
			}
		}
		return size
	})
	sorted := slices.Sorted(slices.Values(sizes))
	if n := len(sorted); n < several || sorted[n-1] <= farBeyond*sorted[n-2] || sorted[n-2] == 0 {
		return -1
	}
	return slices.Index(sizes, slices.Max(sizes))
}

func (f *fan) effect() string {
	var largest effect
	who := ""
	for _, member := range f.members {
		effects := member.effects(f.parent, f.time, f.moment())
		if len(effects) > 0 && math.Abs(effects[0].percent) >= math.Abs(largest.percent) {
			largest, who = effects[0], describe(lastChange(member.Run))
		}
	}
	if who == "" {
		return fmt.Sprintf("%d branches fan out from %s.", len(f.members), plot.Time(f.scene.Clock(f.time)))
	}
	return fmt.Sprintf("Largest effect among %d branches: %s, %s.", len(f.members), who, largest)
}
