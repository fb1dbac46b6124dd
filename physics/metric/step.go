package metric

import (
	"math"

	"corebounce/physics/internal/simd"
)

//go:generate go run -C ../../tools/vectorise . ../../physics/metric

// BeginFaces sets X on faces lo to hi−1 for the middle of a step of length dt. The caller then takes what flows
// through each face from Mass, and records its rate in Outflow. With vector set it uses vector instructions if it can.
func (m *Metric) BeginFaces(lo, hi int, dt float64, vector bool) {
	split := simd.Split(lo, hi, vector)
	if split > lo {
		faceMetricVector(m, dt, lo, split)
	}
	faceMetric(m, dt, split, hi)
}

//vector:kernel
func faceMetric(m *Metric, dt float64, lo, hi int) {
	for f := lo; f < hi; f++ {
		mass := m.Mass[f] - 0.5*dt*m.Outflow[f]
		m.FaceX[f] = 1 / math.Sqrt(1-m.faceCompactness[f]*mass)
	}
}

// UpdateZones sets X, Pull and Stretch in zones lo to hi−1 from the masses on their faces.
func (m *Metric) UpdateZones(lo, hi int, vector bool) {
	split := simd.Split(lo, hi, vector)
	if split > lo {
		zoneMetricVector(m, lo, split)
	}
	zoneMetric(m, split, hi)
}

//vector:kernel
func zoneMetric(m *Metric, lo, hi int) {
	for i := lo; i < hi; i++ {
		r := m.Grid.Centre[i]
		own := m.Mass[i+1] - m.Mass[i]
		x2 := 1 / (1 - m.centroidCompactness[i]*(m.Mass[i]+m.centroidShare[i]*own))
		x := math.Sqrt(x2)
		stress := m.Matter.Stress[i] + m.Neutrinos.Stress[i]
		momentum := m.Matter.Momentum[i] + m.Neutrinos.Momentum[i]
		m.X[i] = x
		m.Pull[i] = m.G * x2 * ((m.Mass[i]+m.middleShare[i]*own)/(r*r) + 4*math.Pi*r*stress)
		m.Stretch[i] = -4 * math.Pi * m.G * r * m.Lapse[i] * x * momentum
	}
}
