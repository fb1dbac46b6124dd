// Package sweep runs a grid of simulations, on the local cores or as a Slurm job array.
//
// A sweep is a folder:
//
//	sweep.json   the plan: every member's settings in full
//	sweep.csv    a row for each member
//	001/ 002/ …  the members, each an ordinary run directory
//
// A member's own checkpoint says how far it has come, so a sweep can be stopped anyhow and carried on anywhere.
package sweep

import (
	"fmt"
	"path/filepath"
	"strings"

	"corebounce/sim/config"
	"corebounce/sim/internal/rundir"
)

// The names in a sweep's folder.
const (
	planFile   = "sweep.json"
	tableFile  = "sweep.csv"
	lockFile   = ".sweep.lock"
	lockFolder = ".sweep.held" // in its place, where the file system has no locks
	jobFile    = "job.sh"
	logFolder  = "logs"
	errorFile  = "error.txt" // in a member's folder: why its last sitting failed
)

// Sweep is a grid of runs in a folder.
type Sweep struct {
	Members []Member

	dir      string
	axes     []Axis
	defaults config.Config // of the release that made it
}

// Member is one run of a sweep.
type Member struct {
	Number int                 // from 1
	Varied []config.Assignment // as the user wrote them

	config config.Config
}

// Name returns the name of the member's folder.
func (m Member) Name() string { return fmt.Sprintf("%03d", m.Number) }

// String lists what is varied.
func (m Member) String() string {
	var words []string
	for _, a := range m.Varied {
		words = append(words, a.Key+"="+a.Value)
	}
	return strings.Join(words, " ")
}

// Warnings returns what the user should know before the sweep is run.
func (s *Sweep) Warnings() (warnings []string) {
	if lockless := s.lockWarning(); lockless != "" {
		warnings = append(warnings, lockless)
	}
	if kept := s.earlierDefaults(); kept != nil {
		warnings = append(warnings, fmt.Sprintf("%s was made by an earlier release, and keeps its defaults: %s",
			s.dir, strings.Join(kept, ", ")))
	}
	return warnings
}

func (s *Sweep) join(names ...string) string {
	return filepath.Join(append([]string{s.dir}, names...)...)
}

// write replaces one of the sweep's own files in one go. The caller holds the lock.
func (s *Sweep) write(name string, data []byte) error {
	return (&rundir.Dir{Path: s.dir}).Write(name, data)
}
