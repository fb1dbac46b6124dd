package main

import (
	"bytes"
	"fmt"
	"os/exec"
	"strconv"
	"time"
)

// A shared host's speed drifts by a quarter within minutes, which is as long as a run of the paper's grid takes. So the two
// builds take turns, with the other stopped. The turns are in about the ratio of their times, so that they end together.
var turns = [2]time.Duration{30 * time.Second, 10 * time.Second}

// process is a run that is timed only while it has its turn.
type process struct {
	command *exec.Cmd
	text    bytes.Buffer
	ended   chan error
	took    time.Duration
	done    bool
}

func (p *process) signal(name string) error {
	_, err := output(exec.Command("sh", "-c", `kill -s "$0" "$1"`, name, strconv.Itoa(p.command.Process.Pid)))
	return err
}

func (p *process) start() error {
	p.command.Stdout, p.command.Stderr, p.ended = &p.text, &p.text, make(chan error, 1)
	err := p.command.Start()
	if err == nil {
		go func() { p.ended <- p.command.Wait() }()
	}
	return err
}

// proceed lets the process run until it ends, or until its turn does. Without a channel for that, it runs to its end.
func (p *process) proceed(over <-chan time.Time) (err error) {
	began := time.Now()
	if p.ended == nil {
		err = p.start()
	} else {
		_ = p.signal("CONT") // this fails only if it ended as it was stopped, which the channel tells
	}
	if err == nil {
		select {
		case err = <-p.ended:
			p.done = true
		case <-over:
			_ = p.signal("STOP")
		}
	}
	if p.took += time.Since(began); err != nil {
		err = fmt.Errorf("%s: %w\n%s", p.command, err, &p.text)
	}
	return err
}

// inTurns takes two processes to their ends.
func inTurns(both [2]*process) error {
	for k := 0; !both[0].done || !both[1].done; k = 1 - k {
		if both[k].done {
			continue
		}
		if err := both[k].proceed(time.After(turns[k])); err != nil {
			if other := both[1-k].command.Process; other != nil {
				_ = other.Kill()
			}
			return err
		}
	}
	return nil
}
