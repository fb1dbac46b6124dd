package watch

import (
	"fmt"
	"math"
	"sort"

	"corebounce/physics/units"
	"corebounce/sim/state"
)

// The limits. docs/warnings.md has the runs behind them.
const (
	// With zones wider than these, at the centre or where the shock stalls, the luminosities are 10 % off or more.
	widestCentre = 1.5 * units.Kilometre
	widestStall  = 12 * units.Kilometre
	// With fewer zones than this in a density scale height the shock is 5 % off, and soon falls onto the core.
	fewestSurfaceZones = 0.6
	// mostRepairs is per step, over repairWindow. A sound run needs a few hundred in all, as the shock forms.
	mostRepairs  = 1.0
	repairWindow = 10 * units.Millisecond
	// mostLeak is a share of what has been radiated, or of what the burst radiates if that is more.
	mostLeak     = 0.01
	burstEnergy  = 1e52 // erg
	burstLeptons = 1e56
	// mostOutside is less than one zone of the core's surface holds.
	mostOutside = 1e-3 * units.SolarMass
	// mostLightStep is twice what the usual zones give.
	mostLightStep = 0.05

	// passing outlasts the ringing of the core at bounce, and the last plunge to a black hole.
	passing = 5 * units.Millisecond
)

// series is the samples up to the present one.
type series []state.Sample

func (s series) last() *state.Sample { return &s[len(s)-1] }

type sign struct {
	kind     state.WarningKind
	patience float64              // s
	level    func(series) float64 // zero where the sign was not measured
	text     func(series) string
}

const finerGrid = "repeat the run with --resolution fine, or with a smaller grid.central_width_km and more grid.zones"

// LongStepsText is the warning of a Courant factor past 1.
const LongStepsText = "the Courant factor is past 1: a signal can cross more than one zone in a step, so errors may " +
	"grow from step to step; keep courant at 1 or less"

// whether is the level of a sign that is either there or not.
func whether(there bool) float64 {
	if there {
		return 1
	}
	return 0
}

var signs = [...]sign{
	{state.LongSteps, 0,
		func(s series) float64 { return whether(s.last().Health.LongSteps) },
		func(series) string { return LongStepsText }},
	{state.CoarseGrid, 0,
		func(s series) float64 {
			h := &s.last().Health
			return max(h.CentralWidth/widestCentre, h.StallWidth/widestStall)
		},
		func(s series) string {
			h := &s.last().Health
			if h.CentralWidth >= widestCentre {
				return fmt.Sprintf("the zones are too coarse: the central ones are %.3g km wide, and the core needs "+
					"under %g km; lower grid.central_width_km", h.CentralWidth/units.Kilometre, widestCentre/units.Kilometre)
			}
			return fmt.Sprintf("the zones are too coarse: they are %.3g km wide where the shock stalls, which needs "+
				"under %g km; raise grid.zones", h.StallWidth/units.Kilometre, widestStall/units.Kilometre)
		}},
	{state.UnresolvedSurface, passing,
		func(s series) float64 {
			if zones := s.last().Health.SurfaceZones; zones > 0 {
				return fewestSurfaceZones / zones
			}
			return 0
		},
		func(s series) string {
			return fmt.Sprintf("the core's surface has become narrower than the zones (%.2f of a zone to a density scale "+
				"height), so the shock and the light curves cannot be trusted from here on; set "+
				"solver.follow_surface = true, or if it is set, %s",
				s.last().Health.SurfaceZones, finerGrid)
		}},
	{state.FrequentRepairs, passing,
		func(s series) float64 { return repairRate(s) / mostRepairs },
		func(s series) string {
			if s.last().Health.LongSteps {
				return fmt.Sprintf("the solver is repairing the neutrinos %.1f times a step, as the long steps have made "+
					"them unstable; keep courant at 1 or less", repairRate(s))
			}
			return fmt.Sprintf("the solver is repairing the neutrinos %.1f times a step, so the zones no longer resolve "+
				"them; %s", repairRate(s), finerGrid)
		}},
	leak(state.EnergyLeak, "energy", burstEnergy, func(s *state.Sample) state.Ledger { return s.Energy }),
	leak(state.LeptonLeak, "lepton number", burstLeptons, func(s *state.Sample) state.Ledger { return s.Leptons }),
	{state.OutsideTable, passing,
		func(s series) float64 { return s.last().Health.OutsideTables / mostOutside },
		func(s series) string {
			return fmt.Sprintf("%.2g solar masses lie outside the range of the equation of state or the rates, whose "+
				"edge stands in for them; if a finer grid does the same, use tables that reach further",
				s.last().Health.OutsideTables/units.SolarMass)
		}},
	{state.ShockAtEdge, passing,
		func(s series) float64 { return whether(s.last().Health.ShockAtEdge) },
		func(s series) string {
			return fmt.Sprintf("the shock, at %.0f km, has reached the wall at the end of the grid, which reflects it; "+
				"set solver.follow_surface = true, which lets it leave, or raise grid.outer_radius_km",
				s.last().ShockRadius/units.Kilometre)
		}},
	{state.HandOverStep, 0,
		func(s series) float64 {
			if len(s) < 2 || s[len(s)-2].QuasiStatic() {
				return 0
			}
			return s.last().Remnant.LightStep / mostLightStep
		},
		func(s series) string {
			return fmt.Sprintf("a luminosity steps by %.0f %% where the cooling begins, as the zones until then were too "+
				"coarse for the core's surface; %s", 100*s.last().Remnant.LightStep, finerGrid)
		}},
}

// repairRate returns the repairs per step over the latest window, or zero if they say nothing about the grid.
func repairRate(s series) float64 {
	now := s.last()
	window := s[max(sort.Search(len(s), func(i int) bool { return s[i].Time > now.Time-repairWindow })-1, 0):]
	for i := range window {
		// The samples of a run saved before repairs were counted have none, which must not look like a sudden flood.
		if h := &window[i].Health; h.ClampsByDesign || h.CentralWidth == 0 {
			return 0
		}
	}
	return float64(now.Health.Repairs-window[0].Health.Repairs) / float64(max(now.Steps-window[0].Steps, 1))
}

func leak(kind state.WarningKind, name string, burst float64, of func(*state.Sample) state.Ledger) sign {
	return sign{kind, 0,
		func(s series) float64 {
			ledger := of(s.last())
			return math.Abs(ledger.Miss()) / max(math.Abs(ledger.Radiated), burst) / mostLeak
		},
		func(s series) string {
			if s.last().Health.LongSteps {
				return fmt.Sprintf("the long steps have made the run unstable, and its %s is no longer conserved; keep "+
					"courant at 1 or less", name)
			}
			return fmt.Sprintf("the %s unaccounted for has reached %.3g %% of that radiated; more zones or groups, or a "+
				"smaller courant, may close the ledger", name, 100*of(s.last()).RelativeMiss())
		}}
}
