package main

import (
	"bytes"
	"cmp"
	"fmt"
	"os"
	"os/exec"
	"slices"
	"strings"
	"time"
)

// A cost is the wall time of a process and its peak resident memory in bytes,
// which is zero where the system does not tell.
type cost struct {
	time   time.Duration
	memory int64
}

// execute runs a command to its end, with its standard output discarded.
func execute(args []string) (cost, error) { return executeInto(nil, args) }

func executeInto(stdout *bytes.Buffer, args []string) (cost, error) {
	var stderr bytes.Buffer
	command := exec.Command(args[0], args[1:]...)
	command.Stderr = &stderr
	if stdout != nil {
		command.Stdout = stdout
	}
	start := time.Now()
	if err := command.Run(); err != nil {
		return cost{}, fmt.Errorf("%s: %w\n%s", strings.Join(args[:min(len(args), 6)], " "), err, &stderr)
	}
	return cost{time.Since(start), peakMemory(command.ProcessState)}, nil
}

// A trial makes one measured run, and may use an empty folder for it.
type trial func(dir string) (cost, error)

// measure runs the trials in turn, again and again, so that a busy spell of the
// machine falls on all alike. Each gets its median time and its highest peak.
// A trial whose first run outlasts b.patience is not run again.
func (b *bench) measure(trials ...trial) ([]cost, error) {
	runs := make([][]cost, len(trials))
	long := make([]bool, len(trials))
	for run := range b.runs {
		for i, t := range trials {
			if long[i] {
				continue
			}
			start := time.Now()
			c, err := b.once(t)
			if err != nil {
				return nil, err
			}
			runs[i], long[i] = append(runs[i], c), run == 0 && time.Since(start) > b.patience
		}
	}
	typical := make([]cost, len(trials))
	for i, costs := range runs {
		slices.SortFunc(costs, func(x, y cost) int { return cmp.Compare(x.time, y.time) })
		typical[i].time = costs[len(costs)/2].time
		for _, c := range costs {
			typical[i].memory = max(typical[i].memory, c.memory)
		}
	}
	return typical, nil
}

func (b *bench) once(t trial) (cost, error) {
	dir, err := os.MkdirTemp(b.scratch, "run-")
	if err != nil {
		return cost{}, err
	}
	c, err := t(dir)
	return c, cmp.Or(err, os.RemoveAll(dir))
}
