package sim

// Command steers a simulation. It takes effect between two steps; one that cannot be obeyed becomes a Notice.
type Command interface{ isCommand() }

// Pause stops every branch after the present step. It then uses no processor time.
type Pause struct{}

// Continue undoes Pause.
type Continue struct{}

// Step pauses the run and takes one step.
type Step struct{}

// Pace limits how fast simulated time passes. It never changes the results. As a Command it replaces the present pace.
type Pace struct {
	Rate         float64 // most simulated time per wall time; zero: no limit. It grows while the star cools: see RateAt
	SlowAtBounce bool    // go slowly enough through bounce and the burst for them to be seen
}

// Set changes a setting from now on, and records the change. Only a setting that is Live can be changed. In an
// interactive run the baseline is never changed: a new branch takes the change, and the baseline keeps up with it.
type Set struct{ Key, Value string }

// Branch goes back to a time in s from the start, usually that of a frame in History, and goes on from there with the
// settings of that moment, as a new branch. The branch that it leaves is kept, and is also the Ghost. A paused run
// stays paused.
type Branch struct{ Time float64 }

// Switch shows another branch, which takes the commands from then on. A replay obeys it too.
type Switch struct{ To BranchID }

// Undo discards the newest branch, or all those of the newest FanOut. If one of them is on show, the branch that it
// came from takes its place.
type Undo struct{}

// Discard is Undo for any one branch but the baseline.
type Discard struct{ Branch BranchID }

// FanOut makes a branch for each other choice of a setting, such as "closure", from a time in s from the start. A time
// that has not been reached means now. The branch on show stays, and the new ones keep up with it on the spare cores.
type FanOut struct {
	Key  string
	Time float64
}

// Extend moves the end of the run later by a time in s, and lets a run that has reached it go on. After an explosion
// it also doubles the radius at which the shock ends the run.
type Extend struct{ By float64 }

// Save brings the run directory up to date. A run without one gets Dir, or a fresh folder under runs/ if Dir is empty,
// and keeps writing to it. A Notice says where it is.
type Save struct{ Dir string }

func (Pause) isCommand()    {}
func (Continue) isCommand() {}
func (Step) isCommand()     {}
func (Pace) isCommand()     {}
func (Set) isCommand()      {}
func (Branch) isCommand()   {}
func (Switch) isCommand()   {}
func (Undo) isCommand()     {}
func (Discard) isCommand()  {}
func (FanOut) isCommand()   {}
func (Extend) isCommand()   {}
func (Save) isCommand()     {}
