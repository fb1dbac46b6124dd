package eos

import (
	"fmt"

	"corebounce/physics/eos/internal/ensemble"
	"corebounce/physics/eos/internal/nuclear"
)

// Dilute solves for matter in nuclear statistical equilibrium, below 10¹¹ g/cm³ and without a table. The nucleons'
// interaction plays no part there, and the common nuclei have their measured masses. It takes a few milliseconds.
func Dilute(rho, temp, ye float64) (State, error) {
	if !(rho > 0 && rho <= 1e11 && temp > 0 && ye > 0 && ye < 1) {
		return State{}, fmt.Errorf("%g g/cm³, %g MeV and Ye = %g are not dilute matter", rho, temp, ye)
	}
	interaction, _ := SFHo.interaction()
	at := nuclear.Point{N: rho / rhoByN, Temp: temp, Ye: ye}
	plane, err := ensemble.New(interaction, []float64{temp}).NewPlane([]float64{at.N}).Solve(ye)
	if err != nil {
		return State{}, err
	}
	return stateOf(at, &plane[0][0]), nil
}
