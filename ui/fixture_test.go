package ui

import (
	"math"
	"strings"
	"sync"
	"time"
	"unicode/utf8"

	tea "charm.land/bubbletea/v2"

	"corebounce/physics/closure"
	"corebounce/physics/rates"
	"corebounce/sim"
	"corebounce/sim/config"
	"corebounce/sim/state"
	"corebounce/ui/internal/theme"
)

// The fixture is a cartoon of a collapse, written in formulae, so that no change to the solver can alter a screen.

const cartoonBounce = 0.2 // s

var cartoonGroups = rates.Groups{
	Edges: []float64{0, 2, 4, 8, 13, 20, 30, 46, 70, 110}, Centres: []float64{1, 3, 6, 10.5, 16.5, 25, 38, 58, 90},
}

func cartoonSample(t float64) state.Sample {
	after, nan := (t-cartoonBounce)*1e3, math.NaN()
	s := state.Sample{
		Time: t, Bounce: nan, Steps: int64(t * 5e5), Step: 2e-6, ShockRadius: nan, GainRadius: nan,
		RhoC: 3.3e14 / (1 + max(-after, 0)*max(-after, 0)), TempC: 1 + 40*t, YeC: 0.42 - 0.4*t, YlC: 0.42 - 0.2*t,
		EntropyC: 1.2, LapseC: 1 - t/2, AccretionRate: 2e33, Neutrinosphere: [3]float64{70e5, 55e5, 40e5},
		Leptons: state.Ledger{Initial: 9e56, Matter: 9e56 - 1e57*t, Radiated: 0.999e57 * t},
		Energy:  state.Ledger{Initial: -1e51, Matter: -1e51 - 9e52*t, Neutrinos: 4e52 * t, Radiated: 5.02e52 * t},
	}
	rise := 1e-3
	if after >= 0 {
		s.Bounce, s.ShockRadius, s.GainHeating = cartoonBounce, (12+143*after/(after+9))*1e5, 5e49*after
		s.GainRadius, rise = 0.6*s.ShockRadius, 1e-3+after/(after+20)
		s.AdvectionTime, s.HeatingTime, s.CoreRestMass = after*2e-4, 5/(1+after), 2e33+after*7e30
	}
	for sp, lum := range []float64{7e52*rise + 3.7e53/(1+(after-4)*(after-4)/6), 5.5e52 * rise, 3e52 * rise} {
		mean := 9 + 2*float64(sp) + 3*rise
		s.Light[sp] = state.Light{
			Lum: lum, MeanEnergy: mean, RMSEnergy: 1.1 * mean, FluidLum: 1.1 * lum, FluidMeanEnergy: 1.05 * mean,
			FluidRMSEnergy: 1.15 * mean, Doppler: 1,
		}
		for g, e := range cartoonGroups.Centres {
			s.Light[sp].NumberLum = append(s.Light[sp].NumberLum, lum*60*e*e*math.Exp(-3*e/mean)*cartoonGroups.Width(g))
		}
	}
	return s
}

func cartoonFrame(t float64) *state.Frame {
	const zones, withNeutrinos = 90, 68
	groups := cartoonGroups
	f := &state.Frame{
		Sample: cartoonSample(t), Edges: []float64{0}, LimitingZone: 9,
		Repairs: []state.Repair{{Kind: state.FluxClamp, Count: 42, Time: t, Zone: 60, Radius: 255e5}},
	}
	f.Radiation = state.Radiation{Groups: groups, Zones: withNeutrinos}
	for i := range zones {
		km := 1.1 * math.Pow(1.095, float64(i))
		f.Edges = append(f.Edges, 1.046*km*1e5)
		z := state.Zone{
			Radius: km * 1e5, RestMass: 3.3e33 * km / (km + 25), Rho: f.RhoC / (1 + math.Pow(km/9, 4)), Temp: 14 / (1 + km/25),
			Ye: 0.3 + 0.19*km/(km+150), Entropy: 1.4 + km/1000, Vel: -7e10 * km / (km*km + 900) * math.Sqrt(km) * t * 3,
			Xh: 0.9, Xa: 0.07, Xn: 0.02, Xp: 0.01, Lapse: 1, RadialMetric: 1, Step: 2e-6 * (1 + km/8),
		}
		if z.Radius < f.ShockRadius {
			z.Vel, z.Entropy, z.Xh, z.Xn = z.Vel*km/1000, 1.4+km/12, 0, 0.92
		}
		z.Yl, z.Press = z.Ye+0.07/(1+km/12), 1e19*z.Rho
		f.Zones = append(f.Zones, z)
		for j, r := 0, &f.Radiation; i < withNeutrinos && j < rates.NumSpecies*groups.Len(); j++ {
			e, sp := groups.Centres[j%groups.Len()], float64(j/groups.Len())
			depth := (7 - sp) * e / km
			flux := 1 / (1 + depth*depth)
			r.FluxFactor = append(r.FluxFactor, float32(flux))
			r.Eddington = append(r.Eddington, float32(closure.Minerbo.Chi(flux, 0)))
			r.Occupation = append(r.Occupation, float32((1-flux)/(1+math.Exp(e/max(z.Temp, 3+sp)))))
			r.Equilibrium = append(r.Equilibrium, float32(1/(1+math.Exp(e/z.Temp))))
			r.Absorption = append(r.Absorption, float32(z.Rho*e*e*3e-20/(1+sp)))
			r.Scattering = append(r.Scattering, float32(z.Rho*e*e*1e-20))
		}
	}
	return f
}

// cartoon returns the run up to a time in ms from its start.
func cartoon(until int) *sim.Snapshot {
	cfg := config.Default()
	cfg.Preset, cfg.Title = "s15", "A cartoon of a collapse"
	_, _ = cfg.Set("closure", "minerbo"), cfg.Set("courant", "0.5")
	s := &sim.Snapshot{Config: cfg, Speed: 0.012, Frame: cartoonFrame(float64(until) / 1e3)}
	for i := range 2*until + 1 {
		s.Samples = append(s.Samples, cartoonSample(float64(i)/2e3))
		if i%8 == 0 {
			s.History = append(s.History, cartoonFrame(float64(i)/2e3))
		}
	}
	s.Now = s.Frame.Sample
	s.Phase = s.PhaseAt(&s.Now)
	return s
}

// branched is the cartoon 90 ms after bounce, with a change of closure at 40 ms from a brighter baseline.
var branched = sync.OnceValue(func() *sim.Snapshot {
	s := cartoon(290)
	s.Changes = []sim.Change{{Time: 0.24, Key: "closure", Value: "wilson"}}
	_ = s.Config.Set("closure", "wilson")
	base := cartoon(290)
	for i := range base.Samples[481:] {
		at := &base.Samples[481+i]
		at.Light[rates.NuE].Lum *= 1.25
		at.ShockRadius *= 0.95
	}
	base.Branch.Name, s.Branch = "baseline", sim.BranchInfo{ID: 1, Name: "closure wilson", Parted: 0.24}
	self := *s
	s.Branches = []*sim.Snapshot{base, &self}
	return s
})

// recorder is a solver that only notes what it is told.
type recorder struct {
	commands []sim.Command
	opened   []string
	timers   []tea.Msg // what would come when their time is up
}

func (r *recorder) send(c sim.Command)     { r.commands = append(r.commands, c) }
func (r *recorder) next(cells int) tea.Cmd { return r.later(cells, nil) }

func (r *recorder) later(_ int, msg tea.Msg) tea.Cmd { return func() tea.Msg { return msg } }

func (r *recorder) after(_ time.Duration, msg tea.Msg) tea.Cmd {
	r.timers = append(r.timers, msg)
	return nil
}

func (r *recorder) open(cfg config.Config) error {
	r.opened = append(r.opened, cfg.Preset)
	return nil
}

// showing returns a dashboard that has been sent some snapshots.
func showing(width, height int, snapshots ...*sim.Snapshot) (*model, *recorder) {
	r := new(recorder)
	m := newModel(r, theme.Theme{})
	m.Update(tea.WindowSizeMsg{Width: width, Height: height})
	for _, s := range snapshots {
		m.show(s)
	}
	r.commands, m.welcoming = nil, false
	return m, r
}

func (m *model) show(s *sim.Snapshot) { m.Update(snapshotMsg{m.runNumber, s}) }

// typeKeys presses keys, drawing the screen before each as the program does, and returns the last key's command.
func (m *model) typeKeys(names string) (last tea.Cmd) {
	for _, name := range keys(names) {
		m.View()
		_, last = m.Update(keyPress(name))
	}
	return last
}

// keyPress returns the message of the key with some name.
func keyPress(name string) tea.KeyPressMsg {
	code, isNamed := map[string]rune{
		"enter": tea.KeyEnter, "esc": tea.KeyEscape, "backspace": tea.KeyBackspace, "delete": tea.KeyDelete,
		"up": tea.KeyUp, "down": tea.KeyDown, "left": tea.KeyLeft, "right": tea.KeyRight, "end": tea.KeyEnd,
		"pgup": tea.KeyPgUp, "pgdown": tea.KeyPgDown, "tab": tea.KeyTab,
	}[name]
	switch letter, withControl := strings.CutPrefix(name, "ctrl+"); {
	case isNamed:
		return tea.KeyPressMsg{Code: code}
	case withControl:
		return tea.KeyPressMsg{Code: rune(letter[0]), Mod: tea.ModCtrl}
	case name == "shift+tab":
		return tea.KeyPressMsg{Code: tea.KeyTab, Mod: tea.ModShift}
	case name == "space":
		return tea.KeyPressMsg{Code: tea.KeySpace, Text: " "}
	}
	code, _ = utf8.DecodeRuneInString(name)
	return tea.KeyPressMsg{Code: code, Text: name}
}

// typeText types into a menu.
func (m *model) typeText(text string) {
	for _, r := range text {
		m.Update(tea.KeyPressMsg{Code: r, Text: string(r)})
	}
}
