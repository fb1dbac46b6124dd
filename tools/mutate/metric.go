package main

func metricTerms() suite {
	return suite{name: "metric", dir: "physics/metric", title: "The metric", kernels: true, mutations: []mutation{
		{"metric.go", "Mass: the matter's energy", "(m.Matter.Energy[i]+", "(0*m.Matter.Energy[i]+"},
		{"metric.go", "Mass: the neutrinos' energy", "+m.Neutrinos.Energy[i])", "-m.Neutrinos.Energy[i])"},
		{"metric.go", "Lapse: Schwarzschild's at the edge", "m.FaceLapse[n] = 1 / m.FaceX[n]", "m.FaceLapse[n] = 1"},
		{"metric.go", "Lapse: αX rises outwards", "math.Exp(-m.Focusing(i)", "math.Exp(m.Focusing(i)"},
		{"metric.go", "Lapse: from αX", "lapseTimesX / m.FaceX[i]", "lapseTimesX"},
		{"metric.go", "Lapse: in the zone's middle",
			"m.FaceLapse[i] * m.FaceLapse[i+1]", "m.FaceLapse[i] * m.FaceLapse[i]"},
		{"metric.go", "Lapse: the matter's energy", ":= m.Matter.Energy[i] +", ":= -m.Matter.Energy[i] +"},
		{"metric.go", "Lapse: the matter's stress", "+ m.Matter.Stress[i]", "- m.Matter.Stress[i]"},
		{"metric.go", "Lapse: the neutrinos' energy", "+ m.Neutrinos.Energy[i]", "- m.Neutrinos.Energy[i]"},
		{"metric.go", "Lapse: the neutrinos' stress", "+ m.Neutrinos.Stress[i]", "- m.Neutrinos.Stress[i]"},
		{"metric.go", "Lapse: X²", "m.X[i] * m.X[i] * enthalpy", "m.X[i] * enthalpy"},
		{"metric.go", "X at the centre of volume", "centroid := 0.75 *", "centroid := g.Centre[i] + 0 *"},

		{"step.go", "X on a face", "1-m.faceCompactness[f]*mass", "1+m.faceCompactness[f]*mass"},
		{"step.go", "X on a face at half time", "- 0.5*dt*m.Outflow[f]", "+ 0.5*dt*m.Outflow[f]"},
		{"step.go", "X: the zone's own mass", "m.centroidShare[i]*own", "0*own"},
		{"step.go", "φ′: the enclosed mass", "(m.Mass[i]+m.middleShare[i]*own)", "(m.middleShare[i]*own)"},
		{"step.go", "φ′: the zone's own mass", "m.middleShare[i]*own", "0*own"},
		{"step.go", "φ′: the matter's stress", "m.Matter.Stress[i]", "-m.Matter.Stress[i]"},
		{"step.go", "φ′: the neutrinos' stress", "m.Neutrinos.Stress[i]", "-m.Neutrinos.Stress[i]"},
		{"step.go", "φ′: X²", "m.G * x2 *", "m.G * x *"},
		{"step.go", "Ẋ/X: the matter's momentum", "m.Matter.Momentum[i]", "-m.Matter.Momentum[i]"},
		{"step.go", "Ẋ/X: the neutrinos' momentum", "m.Neutrinos.Momentum[i]", "-m.Neutrinos.Momentum[i]"},
		{"step.go", "Ẋ/X: α", "m.Lapse[i] * x", "x"},
		{"step.go", "Ẋ/X: X", "x * momentum", "momentum"},
	}}
}
