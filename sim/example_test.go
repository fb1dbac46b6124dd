package sim_test

import (
	"context"
	"fmt"
	"log"

	"corebounce/physics/closure"
	"corebounce/physics/rates"
	"corebounce/presets"
	"corebounce/sim"
	"corebounce/sim/config"
)

// Run a star to bounce, and read the result from the last snapshot.
func Example_run() {
	cfg, err := presets.Load("s15")
	if err != nil {
		log.Fatal(err)
	}
	cfg.Until = config.Moment{Seconds: 0} // after bounce
	cfg.Controls.Closure = closure.Kershaw
	if err := cfg.Set("transport.groups", "8"); err != nil { // any key of a config file, checked
		log.Fatal(err)
	}

	s, err := sim.New(cfg, sim.Options{}) // with Options.Dir it also writes a run directory
	if err != nil {
		log.Fatal(err)
	}
	if err := s.Run(context.Background()); err != nil {
		log.Fatal(err)
	}
	last := <-s.Snapshots()
	fmt.Printf("%s: bounce after %.1f s, above nuclear density: %t; %d warnings\n",
		last.Outcome, last.Now.Bounce, last.Now.RhoC > 2.7e14, len(last.Warnings))
	// Output: reached_end: bounce after 0.2 s, above nuclear density: true; 0 warnings
}

// Steer a star: switch electron capture on nuclei off, and compare that branch with the baseline.
func Example_steer() {
	cfg, err := presets.Load("s15")
	if err != nil {
		log.Fatal(err)
	}
	cfg.Until = config.Moment{Seconds: 0.02, FromStart: true}
	s, err := sim.New(cfg, sim.Options{Interactive: true, Paused: true})
	if err != nil {
		log.Fatal(err)
	}
	ctx, stop := context.WithCancel(context.Background())
	defer stop()
	go func() { _ = s.Run(ctx) }() // the last snapshot carries any error

	s.Send(sim.Set{Key: "processes.nucleus_absorption", Value: "false"})
	s.Send(sim.Continue{})
	for now := range s.Snapshots() { // until Run returns
		if now.Err != nil {
			log.Print(now.Err)
		} else if now.Outcome == sim.ReachedEnd && ctx.Err() == nil {
			baseline := now.Baseline()
			then := baseline.SampleAt(now.SameMoment(baseline, now.Now.Time))
			fmt.Println(now.Branch.Name, "keeps more electrons:", now.Now.YeC > then.YeC)
			stop() // an interactive run waits for more commands
		}
	}
	// Output: nucleus absorption off keeps more electrons: true
}

// Read a saved run: a column of its time series by name, and a frame zone by zone.
func ExampleLoad() {
	run, err := sim.Load("../testdata/run-1")
	if err != nil {
		log.Fatal(err)
	}
	density, _ := sim.SampleQuantity("rho_c")
	fmt.Printf("%d rows; %s ends at %.2e %s\n", len(run.Samples), density.Label, density.Value(&run.Now), density.Unit)

	frame := run.Frame
	fmt.Printf("%d zones; central Ye %.3f; %.1e erg/s of %s\n",
		len(frame.Zones), frame.Zones[0].Ye, frame.Light[rates.NuE].Lum, rates.NuE)
	// Output:
	// 5 rows; central density ends at 9.41e+09 g/cm3
	// 32 zones; central Ye 0.420; 1.8e+50 erg/s of nue
}
