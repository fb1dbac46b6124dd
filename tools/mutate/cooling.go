package main

func coolingTerms() suite {
	return suite{name: "cooling", dir: "physics/cooling", title: "The cooling star", mutations: []mutation{
		{"structure.go", "X in a zone", "1-gravity*(innerMass+outerMass)/radius", "1-gravity*outerMass/radius"},
		{"structure.go", "Volume: X", "z.volume/X, z.mass", "z.volume, z.mass"},
		{"structure.go", "Mass: X", "energy/(X*units.C2)", "energy/units.C2"},
		{"structure.go", "Mass: the matter's energy", "(units.C2+z.Eps)", "(units.C2)"},
		{"structure.go", "Mass: the neutrinos' energy", "+ z.J*z.volume", "- z.J*z.volume"},
		{"structure.go", "Gravity: the matter's pressure", "(z.stress+z.K)*z.volume", "z.K*z.volume"},
		{"structure.go", "Gravity: the neutrinos' pressure", "(z.stress+z.K)*z.volume", "z.stress*z.volume"},
		{"structure.go", "Balance: the enclosed mass", "a*(innerMass+z.mass)", "a*z.mass"},
		{"structure.go", "Balance: the neutrinos' anisotropy", "+ (3*z.K-z.J)*z.volume/X", "- (3*z.K-z.J)*z.volume/X"},
		{"structure.go", "Balance: the neutrinos' pressure", "(z.stress + z.K + z.shape.w)", "(z.stress + z.shape.w)"},
		{"structure.go", "Balance: the weight of pressure", "z.shape.w) / (1 - z.shape.a)", "z.shape.w) / 1"},
		{"structure.go", "Surface: the outer pressure", "above = s.outerPress() +", "above = 0 +"},
		{"structure.go", "Surface: neutrinos pass through", "+ z.K - (3*z.K", "- (3*z.K"},
		{"structure.go", "Surface: the pressure follows the density", ", s.step.length/outerTime", ", -s.step.length/outerTime"},
		{"structure.go", "Lapse: Schwarzschild's on the surface", "lapseTimesX := 1.0", "lapseTimesX := 0.99"},
		{"structure.go", "Lapse: αX falls inwards", "*= (1 - z.shape.a) /", "*= 1 /"},
		{"structure.go", "Lapse: in the zone's middle", "((1 + z.shape.a) * z.shape.X)", "z.shape.X"},
		{"structure.go", "Proper distances", "outer.below = z.volume /", "outer.below = z.volume / z.shape.X /"},

		{"flux.go", "Flux: χ", "chi[l] * factor", "chi[l] * chi[l] * factor"},
		{"flux.go", "Flux: the redshift", "f.lapse/z.lapse-1", "1-f.lapse/z.lapse"},
		{"flux.go", "Flux: the redshift of a full group", "(1 + bounded(n)*(factor-1))", "(1 + 0*n)"},
		{"flux.go", "Flux: the sphere's spreading", "-beaming * spread", "beaming * spread"},
		{"flux.go", "Flux: the bending of rays", "f.radius * z.lapse / (z.shape.middle * f.lapse)", "f.radius / z.shape.middle"},
		{"flux.go", "Flux: the depth of both zones", "depth += f.above *", "depth += 0 *"},
		{"flux.go", "Flux: α", "f.radius * f.lapse * units.C", "f.radius * units.C"},
		{"flux.go", "Flux: K/H on the surface", "+ s.surface[l]", "+ 1"},
		{"flux.go", "Shift: climbing", "dt * (1 - s.faces[i+1].lapse/z.lapse)", "0"},
		{"flux.go", "Shift: compression", "z.past.volume - z.volume", "0"},
		{"flux.go", "Shift: the groups' sizes", "z.up[l] * states / s.lanes[above].states", "z.up[l] + 0*float64(above)"},

		{"collisions.go", "Absorption", "z.equilibrium[l] - n", "z.equilibrium[l] + n"},
		{"collisions.go", "Emission: μ_ν", "own.species.LeptonNumber()*mu", "mu"},
		{"collisions.go", "Scattering: blocking", "n*(1-lower[low])", "n"},
		{"collisions.go", "Scattering: upwards", "- balance[low]*", "+ balance[low]*"},
		{"collisions.go", "Scattering: the higher group's loss", "-= lost", "+= lost"},
		{"collisions.go", "Scattering: the nucleons' recoil", "toRate * s.recoils[below].Down", "0"},
		{"collisions.go", "Pairs: production", "*(1-n)*(1-partner)", "*(1-n)"},
		{"collisions.go", "Pairs: annihilation", "- n*partner", "+ n*partner"},
		{"collisions.go", "Pairs: the antiparticle", "int(antiparticle[own.species])", "int(own.species)"},
		{"collisions.go", "Pairs: the electron flavour", "s.lanes[:int(rates.NuX)*s.groups]", "s.lanes[:0]"},
		{"collisions.go", "Pairs: not counted twice", "on &^= on.Annihilating()", ""},
		{"collisions.go", "Opacity: elastic scattering", "+ s.opacities.Scattering[own.species][own.group]", ""},
		{"collisions.go", "Opacity: scattering within a group", "-k.Phi1[own.species]", "+k.Phi1[own.species]"},
		{"collisions.go", "Opacity: scattering between groups", "phi0[other*count+g]*n +", ""},
		{"collisions.go", "Opacity: pairs", "(n + factors[g]*", "(0 + factors[g]*"},

		{"equations.go", "Neutrinos: the flux's divergence", "dt*(outer.flow[l]-inner.flow[l])", "dt*outer.flow[l]"},
		{"equations.go", "Neutrinos: collisions", "- exposure*z.collisions[l]", "+ exposure*z.collisions[l]"},
		{"equations.go", "Collisions: α", "z.lapse * units.C * s.step.span", "units.C * s.step.span"},
		{"equations.go", "Energy: work", "+ work +", "- work +"},
		{"equations.go", "Energy: neutrinos", "+ exposure*z.heat", "- exposure*z.heat"},
		{"equations.go", "Energy: eddies", "inner.eddyHeat)/z.lapse", "inner.eddyHeat)"},
		{"equations.go", "Ye: neutrinos", "+ exposure*z.leptons", "- exposure*z.leptons"},
		{"equations.go", "Ye: eddies", "+ dt*(outer.eddyLeptons", "- dt*(outer.eddyLeptons"},
		{"equations.go", "Viscosity", "1 + s.step.viscosity*", "1 - s.step.viscosity*"},

		{"convection.go", "Eddies: the pressure's scale height", "outer)/pull, radius)", "outer)/pull/2, radius)"},
		{"convection.go", "Eddies: no larger than the radius", "/pull, radius)", "/pull, 2*radius)"},
		{"convection.go", "Eddies: their speed", "(2*distance)", "distance"},
		{"convection.go", "Eddies: their greatest speed", "math.Sqrt(l.pull*l.length)", "units.C"},
		{"convection.go", "Eddies: the rounded onset", "b.Excess / b.Terms", "1.0"},
		{"convection.go", "Eddies: their width", "-away * away / 2", "-away * away"},
		{"convection.go", "Eddies: g", "units.C2 * math.Log(", "2 * units.C2 * math.Log("},
		{"convection.go", "Eddies: their response", "math.Cbrt(steady) - root", "math.Cbrt(steady) - root/2"},
		{"convection.go", "Mixing: D", "s.eddySpeed[i]/3", "s.eddySpeed[i]"},
		{"convection.go", "Mixing: α", "f.radius * f.lapse * rho", "f.radius * rho"},
		{"convection.go", "Mixing: the heat's redshift", "f.stirring*f.lapse*heat", "f.stirring*heat"},
		{"convection.go", "Mixing: the neutrinos' entropy", "+ carried*(inBelow.Entropy", "- carried*(inBelow.Entropy"},
		{"convection.go", "Mixing: the neutrinos' leptons", "+ carried*(inBelow.Leptons", "- carried*(inBelow.Leptons"},
		{"convection.go", "Mixing: the leptons' heat", "+ (below.MuNu()", "- (below.MuNu()"},

		{"closure.go", "Closure: χ", "Chi(f[i],", "Chi(0,"},
		{"closure.go", "Closure: K/H on the surface", ") / f[last+1]", ")"},
		{"closure.go", "Closure: the sphere's spreading", "Spread -=", "Spread +="},
		{"closure.go", "Closure: the flux's sources", "dst.Outer +=", "dst.Outer -="},

		{"step.go", "Time: the step before", "ratio*ratio/(1+2*ratio)", "ratio/(1+2*ratio)"},
		{"step.go", "Time: the rates' factor", "dt*(1+ratio)/(1+2*ratio)", "dt"},
		{"step.go", "Radiated energy: the redshift", "surface.lapse * own.heat", "own.heat"},
		{"step.go", "The work of the outer pressure", "+= s.outerPress()", "-= s.outerPress()"},
		{"report.go", "Luminosity: the redshift", "lapse * energy", "energy"},
		{"report.go", "Mean energy: the redshift", "light.Doppler*energy/number", "energy/number"},

		{"stability.go", "Pulsations: the lapse", "weight := z.lapse * z.lapse *", "weight := z.lapse *"},
		{"stability.go", "Pulsations: φ′²", "pull*pull +", ""},
		{"stability.go", "Pulsations: φ′/r", "4*pull/outer", "3*pull/outer"},
		{"stability.go", "Pulsations: the pressure", "- 8*math.Pi", "+ 8*math.Pi"},

		{"cold.go", "Cold star: β equilibrium", "state.MuNu() > 0", "state.MuNu() > 20"},
		{"cold.go", "Cold star: the pressure's inertia", "(energy + press)", "energy"},
		{"cold.go", "Cold star: the pressure's gravity", "(mean + 3*press)", "mean"},
		{"cold.go", "Cold star: X in the rest mass", "math.Sqrt(X2)*shell", "shell"},
		{"cold.go", "Cold star: binding from iron", "restMass*ironMass/units.NeutronMass", "restMass"},
	}}
}

func coolingMatterTerms() suite {
	return suite{name: "matter", dir: "physics/cooling/internal/matter", title: "The cooling star's matter", mutations: []mutation{
		{"matter.go", "Below the table: μ_e", "math.Cbrt(share)", "share"},
		{"matter.go", "Below the table: μ_p", "s.MuP +=", "s.MuP -="},
		{"matter.go", "Trapped neutrinos: pressure", "mu2*temp2/12", "mu2*temp2/6"},
		{"matter.go", "Trapped neutrinos: entropy", "(mu2/6 +", "(0 +"},
		{"matter.go", "Trapped neutrinos: leptons", "+ temp2/6", "- temp2/6"},
		{"buoyancy.go", "Ledoux: the entropy", "scale*normal.Y*", "-scale*normal.Y*"},
		{"buoyancy.go", "Ledoux: the leptons", "scale*normal.Z*", "-scale*normal.Z*"},
		{"buoyancy.go", "Ledoux: the neutrinos' pressure", "s.Press + carried*n.Press", "s.Press"},
		{"buoyancy.go", "Ledoux: the share that is trapped", "rho * rho / (", "rho * trappingDensity / ("},
	}}
}

func steadyFluxTerms() suite {
	return suite{name: "steady", dir: "physics/cooling/internal/steady", title: "The cooling star's closure", mutations: []mutation{
		{"steady.go", "Spreading", "(1-n.closure.Chi(f, 0))/f", "1/f"},
		{"steady.go", "Optical depth", "- face.Depth", "- face.Depth/2"},
		{"steady.go", "Beyond the critical flux factor", "q*face.Inner+n.rise", "q*face.Inner-n.rise"},
	}}
}
