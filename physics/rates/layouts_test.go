package rates

import (
	"fmt"
	"math"
	"testing"
)

func TestNewGroupsGivesThePapersCentres(t *testing.T) {
	want := []float64{
		1, 3, 5.238, 8.010, 11.44, 15.69, 20.95, 27.47, 35.54, 45.53,
		57.90, 73.21, 92.18, 115.7, 144.7, 180.7, 225.3, 280.5,
	}
	groups := NewGroups(18, 250)
	for i, centre := range want {
		if math.Abs(groups.Centres[i]/centre-1) > 5e-4 {
			t.Errorf("group %d is centred on %g MeV, want %g", i, groups.Centres[i], centre)
		}
	}
}

func ExampleLogGroups() {
	fmt.Printf("%.4g\n", LogGroups(4, 2, 54).Edges)
	// Output: [0 2 6 18 54]
}

func ExampleProcesses_All() {
	for p := range (NucleonAbsorption | Pairs | ElectronPolarization).All() {
		fmt.Println(p)
	}
	// Output:
	// nucleon_absorption
	// pairs
	// electron_polarization
}
