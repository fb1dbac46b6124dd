package engine

import "corebounce/sim/state"

type repairKind int

const (
	retriedStep repairKind = iota
	densityClamp
	temperatureClamp
	yeClamp
	radiationFloor
	fluxClamp
	collisionFloor
	collisionClamp
	repairKinds
)

func (k repairKind) name() state.RepairKind {
	return [repairKinds]state.RepairKind{
		state.RetriedStep, state.DensityClamp, state.TemperatureClamp, state.YeClamp, state.RadiationFloor,
		state.FluxClamp, state.CollisionFloor, state.CollisionClamp,
	}[k]
}

// repairTotal counts the repairs of one kind and places the latest.
type repairTotal struct{ count, time, zone, radius float64 }

func (r *repairTotal) add(count int, time float64, zone int, radius float64) {
	*r = repairTotal{r.count + float64(count), time, float64(zone), radius}
}

// countRepairs adds up the threads' repairs in a cycle. The outermost stands for their place.
func (e *Engine) countRepairs() {
	for kind := range repairKinds {
		count, zone := 0, 0
		for _, t := range e.threads {
			count, zone = count+t.repairs[kind].count, max(zone, t.repairs[kind].zone)
		}
		if count > 0 {
			e.totals.repairs[kind].add(count, e.clock.time, zone, e.grid.Centre[zone])
		}
	}
}

// Repairs returns the kinds of repair that have been needed so far.
func (e *Engine) Repairs() []state.Repair {
	var list []state.Repair
	for kind, r := range e.totals.repairs {
		if r.count > 0 {
			list = append(list, state.Repair{
				Kind: repairKind(kind).name(), Count: int64(r.count), Time: r.time, Zone: int(r.zone), Radius: r.radius,
			})
		}
	}
	return list
}
