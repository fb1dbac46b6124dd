package main

func burningTerms() suite {
	return suite{
		name: "burning", dir: "physics/burning", title: "Matter outside equilibrium", mutations: []mutation{
			{"gas.go", "Nuclei for each baryon", "g.count += y", "g.count += y * 1.1"},
			{"gas.go", "Coulomb energy: Z^(5/3)", "y * n.z * root * root", "y * n.z * root"},
			{"gas.go", "Coulomb energy: its size", "-0.9 * units.FineStructure", "-0.6 * units.FineStructure"},
			{"gas.go", "Energy: the leptons", "ye*l.eps + 1.5", "l.eps + 1.5"},
			{"gas.go", "Energy: the nuclei's motion", "1.5*heat*temp", "heat*temp"},
			{"gas.go", "Energy: Coulomb", "+ coulomb - (", "- coulomb - ("},
			{"gas.go", "Energy: binding", "(g.binding+ye*massGap)", "(ye*massGap)"},
			{"gas.go", "Energy: the proton's mass", "(g.binding+ye*massGap)", "(g.binding)"},
			{"gas.go", "Energy: the table's offset", "*perBaryon + offset,", "*perBaryon - offset,"},
			{"gas.go", "Pressure: the nuclei", "rho*(heat*temp+coulomb/3)", "rho*(coulomb/3)"},
			{"gas.go", "Pressure: Coulomb", "rho*(heat*temp+coulomb/3)", "rho*(heat*temp)"},
			{"gas.go", "Entropy: the leptons", "ye*l.entropy +", "l.entropy +"},
			{"gas.go", "Entropy: Sackur and Tetrode's constant", "y * (2.5 +", "y * (1.5 +"},
			{"gas.go", "Entropy: T^(3/2)/n", "temp*math.Sqrt(temp)/n", "temp/n"},
			{"gas.go", "Sound: the nuclei", "ye*stiffness + heat*temp", "ye*stiffness"},
			{"gas.go", "Sound: Coulomb", "+ 4*coulomb/9", ""},
			{"gas.go", "Sound: the adiabatic part", "+ adiabatic(&r, rho)", ""},
			{"gas.go", "The mean with the table", "r.toward(&frozen, g.share)", "r.toward(&frozen, 1)"},
			{"mix.go", "Fuel waits for its ignition", "&& temp >= stage.ignition", ""},
			{"mix.go", "Fuel becomes ash", "x[stage.ash] += x[s]", ""},
			{"mix.go", "Hot matter joins the equilibrium", "*x = Mix{}", ""},
		},
	}
}
