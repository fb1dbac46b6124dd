package sim

import (
	"context"
	"errors"

	"corebounce/physics/eos"
	"corebounce/physics/rates"
	"corebounce/sim/config"
	"corebounce/sim/internal/course"
	"corebounce/sim/internal/engine"
	"corebounce/sim/internal/inputs"
)

// assembler does the slow part of setting a run up. It may add to the inputs' notes.
type assembler func(context.Context, *inputs.Inputs, config.Config, int, inputs.Report) (world, error)

// world is what all branches of a run share.
type world struct {
	rates rates.Source // nil if the opacities are prescribed
	exact inputs.Exact // nil for a star
	// newSolver returns a solver at time zero. Any goroutine may call it.
	newSolver func(threads int) (course.Solver, error)
}

// assemble is the assembler of real runs.
func assemble(
	ctx context.Context, in *inputs.Inputs, cfg config.Config, threads int, report inputs.Report,
) (world, error) {
	setup, exact, err := in.SetUp(ctx, cfg, threads, report)
	return world{setup.Rates, exact, func(threads int) (course.Solver, error) {
		own := setup
		own.Threads = threads
		e, err := engine.New(own, cfg.Controls)
		if err != nil {
			return nil, &InputError{err}
		}
		if own.CoolingZones > 0 {
			return e.WithCooling(), nil
		}
		return e, nil
	}}, blameFault(err)
}

// Microphysics returns the equation of state and the rates that a configuration names. It reports its progress if it
// has to build a table.
func Microphysics(
	ctx context.Context, cfg config.Config, threads int, report func(Progress),
) (*eos.Table, rates.Source, error) {
	matter, source, err := inputs.Microphysics(ctx, cfg, threads,
		func(task string, fraction float64) { report(Progress{task, fraction}) })
	return matter, source, blameFault(err)
}

func blameFault(err error) error {
	if fault, ok := errors.AsType[*inputs.Fault](err); ok {
		return &InputError{fault.Err}
	}
	return err
}
