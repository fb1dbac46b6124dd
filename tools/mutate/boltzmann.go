package main

func boltzmannTerms() suite {
	return suite{name: "boltzmann", dir: "physics/boltzmann", title: "The rays of `boltzmann`", kernels: true,
		tests: "Trace|Rays|Slope|Depth|Crossing", mutations: []mutation{
			{"tracer.go", "σ", "exact := math.Log(", "exact := -math.Log("},
			{"tracer.go", "Bending: R = r/α", "r, r/lapse, lapse", "r, r, lapse"},
			{"tracer.go", "α on an edge", "(z.Lapse+next.Lapse)/2", "z.Lapse*z.Lapse"},
			{"tracer.go", "v on an edge", "(z.Vel+next.Vel)/2", "0"},
			{"tracer.go", "v in the middle", "z.Lapse, z.Vel)", "z.Lapse, 0)"},
			{"tracer.go", "The mean of the speed across an edge", "2*s.inward[lane]", "s.inward[lane]"},
			{"tracer.go", "The source's slope", "own-rise, own+rise", "own+rise, own-rise"},
			{"tracer.go", "The source's slope: its size", "share * (down + up)", "2 * share * (down + up)"},

			{"cross.go", "Path: α", "0.5*(s.lapse+before.lapse)*", "1*"},
			{"cross.go", "Path: X", "z.RadialMetric*", "1*"},
			{"cross.go", "Path: dr/dR", "(s.r-before.r)/(s.apparent-before.apparent)", "1"},
			{"cross.go", "Path: D", "p.stretch*mean*", "p.stretch*"},
			{"cross.go", "D: redshift", "1 / (s.lapse * math.Sqrt(", "1 / (1 * math.Sqrt("},
			{"cross.go", "D: W", "1-s.vel*s.vel", "1+s.vel*s.vel"},
			{"cross.go", "D: Doppler shift", "1 - p.vel*toCosine*along", "1 + p.vel*toCosine*along"},
			{"cross.go", "Aberration: μ − v", "(mu - v) /", "(mu + v) /"},
			{"cross.go", "Aberration: 1 − vμ", "(1 - v*mu)", "(1 + v*mu)"},
			{"cross.go", "The weight in H", "weight*0.5*(a+b)", "weight*a"},
			{"cross.go", "The weight in K", "a*a+a*b+b*b", "a*a+a*a+b*b"},
			{"cross.go", "The shift along the spectrum", "depth+shift*c.slope[l]", "depth-shift*c.slope[l]"},
			{"cross.go", "The source behind", "q*c.behind[l]", "q*c.ahead[l]"},
			{"cross.go", "The source ahead", "(p-q)*c.ahead[l]", "(p-q)*c.behind[l]"},
			{"cross.go", "Absorption", "(1 + x*p)", "(1 + x)"},
		}}
}

func heldRaysTerms() suite {
	return suite{name: "held", dir: "physics/transport", title: "The moments closed by those rays", kernels: true,
		tests: "Rays|Realisable", mutations: []mutation{
			{"rays.go", "The rays' α", "m.Lapse[i], m.X[i]", "1, m.X[i]"},
			{"rays.go", "The rays' X", "m.X[i], z.scalars[frameVel]", "1, z.scalars[frameVel]"},
			{"rays.go", "The rays' v", "z.scalars[frameVel]", "-z.scalars[frameVel]"},
			{"rays.go", "Source: emission", "(1 + z.boltzmann[l])", "1"},
			{"rays.go", "Source: elastic scattering", "(z.elastic[l]+", "(0*z.elastic[l]+"},
			{"rays.go", "Source: what electrons take", "+z.inelastic[l])", "+0*z.inelastic[l])"},
			{"rays.go", "Source: what they give", "+ z.scatterJ[l]", "- z.scatterJ[l]"},
			{"rays.go", "The slope is the occupation's", "* s.perFull[first+g]", "* 1"},
			{"rays.go", "χ on a face", "copy(w.faceChi[firstLane:], held.faceChi)", "copy(w.faceChi[firstLane:], held.unsteady)"},
			{"rays.go", "χ is raised in an unsteady group", "unsteady[l]*fluxFactor[l]", "0*fluxFactor[l]"},
			{"rays.go", "χ is not raised in a steady one", "2*math.Abs(J-held.J[l])/", "2*(J+held.J[l])/"},
			{"rays.go", "Nothing comes in from outside", "copy(w.right.fluxFactor[firstLane:], held.crossing)", "clear(w.right.fluxFactor[:])"},
			{"rays.go", "Flux of energy: from inside", "(v+slow)*left.J", "(v+fast)*left.J"},
			{"rays.go", "Flux of energy: from outside", "(v-slow)*right.J", "(v-fast)*right.J"},
			{"rays.go", "Flux of momentum: from inside", "(v+fast)*left.H", "(v+slow)*left.H"},
			{"rays.go", "Flux of momentum: from outside", "(v-fast)*right.H", "(v-slow)*right.H"},
			{"rays.go", "Flux: the face's motion", "clamp(v*a*a*per, -1, 1)", "clamp(-v*a*a*per, -1, 1)"},
			{"rays.go", "The predictor's change is absorbed", "absorbed := tau *", "absorbed := 0 *"},
			{"rays.go", "The fastest signal", "speed = held.faceChi[l] / held.crossing[l]", "speed = held.faceChi[l]"},
		}}
}
