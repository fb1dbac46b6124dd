package star

import (
	"fmt"
	"math"

	"corebounce/physics/eos"
)

// The temperatures in MeV between which a model star's matter is sought.
const coldest, hottest = 0.005, 20

// heatTo sets the zone's temperature and pressure so that it has the given entropy at its density and Ye.
func (z *Zone) heatTo(e eos.EOS, entropy float64) error {
	var t eos.Thermo
	low, high := float64(coldest), float64(hottest)
	for range 36 {
		z.Temp = math.Sqrt(low * high)
		if e.AtTemp(&t, z.Rho, z.Temp, z.Ye); t.Entropy < entropy {
			low = z.Temp
		} else {
			high = z.Temp
		}
	}
	z.Press = t.Press
	if !(math.Abs(t.Entropy-entropy) < 0.01*entropy) {
		return fmt.Errorf("the equation of state has no matter of entropy %.3g at %.3g g/cm³ and Ye %.3f",
			entropy, z.Rho, z.Ye)
	}
	return nil
}

// settle moves the zone's density and temperature to the given pressure and entropy at its Ye. Each step assumes
// P ∝ ρ^(4/3), which for such matter is wrong by less than a quarter, so a few suffice.
func (z *Zone) settle(e eos.EOS, press, entropy float64) error {
	const tolerance = 1e-6
	for range 50 {
		if err := z.heatTo(e, entropy); err != nil {
			return err
		}
		miss := math.Log(press / z.Press)
		if math.Abs(miss) < tolerance {
			return nil
		}
		z.Rho *= math.Exp(0.75 * miss)
	}
	return fmt.Errorf("the equation of state has no matter of entropy %.3g at %.3g erg/cm³ and Ye %.3f",
		entropy, press, z.Ye)
}
