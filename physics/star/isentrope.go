package star

import (
	"fmt"
	"math"

	"corebounce/physics/eos"
)

// heatTo sets the zone's temperature and pressure so that it has the given entropy at its density and Ye. It returns
// the adiabatic index.
func (z *Zone) heatTo(e eos.EOS, entropy float64) (gamma float64, err error) {
	var t eos.Thermo
	z.Temp = eos.TempAtEntropy(e, z.Rho, entropy, z.Ye)
	e.AtTemp(&t, z.Rho, z.Temp, z.Ye)
	z.Press = t.Press
	if !(math.Abs(t.Entropy-entropy) < 0.01*entropy) {
		return 0, fmt.Errorf("the equation of state has no matter of entropy %.3g at %.3g g/cm³ and Ye %.3f",
			entropy, z.Rho, z.Ye)
	}
	return z.Rho * t.Sound2 / t.Press, nil
}

// settle moves the zone's density and temperature to the given pressure and entropy at its Ye, by Newton's method.
func (z *Zone) settle(e eos.EOS, press, entropy float64) error {
	const tolerance = 1e-5
	for range 50 {
		gamma, err := z.heatTo(e, entropy)
		if err != nil {
			return err
		}
		miss := math.Log(press / z.Press)
		if math.Abs(miss) < tolerance {
			return nil
		}
		z.Rho *= math.Exp(miss / max(gamma, 1))
	}
	return fmt.Errorf("the equation of state has no matter of entropy %.3g at %.3g erg/cm³ and Ye %.3f",
		entropy, press, z.Ye)
}
