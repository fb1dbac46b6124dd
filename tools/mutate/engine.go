package main

func engineTerms() suite {
	return suite{
		name: "engine", dir: "sim/internal/engine", title: "The coupling", tests: "Coupling|Faces|HandOverKeeps", mutations: []mutation{
			{"stages.go", "The matter takes the neutrinos' energy", "dt, x.Energy,", "dt, -x.Energy,"},
			{"stages.go", "The matter takes their momentum", "x.Momentum, x.Electrons)", "-x.Momentum, x.Electrons)"},
			{"stages.go", "The matter takes their lepton number", "x.Momentum, x.Electrons)", "x.Momentum, -x.Electrons)"},
			{"stages.go", "Collisions see the matter's velocity", "f.Rho[i], f.Vel[i],", "f.Rho[i], 0,"},
			{"stages.go", "Trapped neutrinos move with the faces", "e.fluid.FaceVel[i+1], dt", "0, dt"},
			{"stages.go", "The shift sees the faces' velocities",
				"f.FaceVel[i], f.FaceVel[i+1],", "f.FaceVel[i+1], f.FaceVel[i],"},
			{"stages.go", "Extra heating: its size", "(e.controls.HeatingFactor - 1)", "e.controls.HeatingFactor"},
			{"stages.go", "Extra heating: W²", "/ (1 - m.Vel*m.Vel)", "/ 1"},
			{"stages.go", "Extra heating: its momentum", "+m.Vel*extra", "-m.Vel*extra"},
			{"stages.go", "Extra heating: no extra cooling", "x.Heat > 0", "true"},
			{"stages.go", "Extra heating: in thin matter", "rho < 3e10", "true"},
			{"stages.go", "Extra heating: in shocked matter", "entropy > 6", "true"},

			{"ledger.go", "Escaped neutrinos lighten the envelope: E", "gain := (m.Matter.Energy[i] +", "gain := (0 +"},
			{"ledger.go", "Escaped neutrinos lighten the envelope: T", "+ m.Matter.Stress[i])", "+ 0)"},
			{"ledger.go", "Escaped neutrinos lighten the envelope: X²", "m.X[i] * m.X[i] * mass", "m.X[i] * mass"},

			{"light.go", "Luminosity at rest: α/X", "sphere * lapse / x *", "sphere * lapse *"},
			{"light.go", "Luminosity in the fluid: W/X", "sphere * lorentz / x *", "sphere / x *"},
			{"light.go", "Flow of number: αW", "sphere * lapse * lorentz *", "sphere * lapse *"},
			{"light.go", "Flow of number: advection", "group.FluxFactor + v", "group.FluxFactor - v"},
			{"light.go", "Doppler shift of the mean energy", "lorentz * (1 + v)", "lorentz * (1 - v)"},

			{"opacity.go", "The paper's suppression of scattering", "-1.5)", "-1)"},

			{"turbulence.go", "Turbulence mixes the neutrinos", "e.field != nil", "false"},

			{"surface.go", "The surface's zones: the scale height", "math.Log(base/top)", "math.Log10(base/top)"},
			{"surface.go", "The surface's zones: its steepest part", "e.scaleHeight(cliffBase, cliffTop)", "math.Inf(1)"},
			{"surface.go", "Moved neutrinos see the matter's velocity", "vel[i] = e.metric", "vel[i] = -e.metric"},
			{"stages.go", "The core's longer step", "math.Ldexp(s.step, s.coreLevel)", "s.step"},
			{"schedule.go", "The core's border takes the shorter step", "of.lo == of.hi || core == 0", "true"},
			{"limit.go", "A jump in velocity shortens the step", "most * crossing / jump", "e.limits[i] + 0"},
			{"outflow.go", "Ejected energy is less the rest mass", "+= energy - mass", "+= energy"},
			{"outflow.go", "Ejected leptons", "+= electrons", "-= electrons"},
			{"outflow.go", "Ejected matter counts in the explosion energy", "+= max(", "-= max("},

			{"convection.go", "The core's eddies: D = Λv/3", "length / 3", "length"},
			{"convection.go", "The core's eddies carry heat", "Heat: heat", "Heat: -heat"},
			{"sequel.go", "Hand-over: the envelope is dropped", "- kept - radiated", "- kept"},
			{"sequel.go", "Hand-over: neutrinos in flight are radiated", "units.C2 + energy", "units.C2"},

			{"paper.go", "The paper's shorter step around bounce", "courant /= 2", "courant /= 1"},
		}}
}
