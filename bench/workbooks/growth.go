package main

import (
	"bytes"
	"encoding/json"
	"fmt"
	"path/filepath"
	"time"

	"kantor/bench/workbooks/internal/generate"
)

// A step is a piece of Kantor's work on a workbook.
type step struct {
	name string
	on   func(path string) trial
}

// growth follows each step from a middling industry to one ten times its size.
func (b *bench) growth() error {
	return b.grown(generate.Industry, midMethods, largeMethods,
		step{"check", b.checking}, step{"export", b.exporting}, step{"solve less the simplex", b.solvingLessSimplex})
}

// periods follows a plan by weeks to one ten times as long. The simplex takes so much
// of the longer run that what is left without it would be lost in the noise.
func (b *bench) periods() error {
	return b.grown(generate.Weeks, fewWeeks, manyWeeks, step{"check", b.checking}, step{"export", b.exporting})
}

// grown sets a whole run, and any other steps, on a workbook beside the same
// on a larger one, so that a ratio is how many times the work has grown.
func (b *bench) grown(kind generate.Kind, small, large int, steps ...step) error {
	var paths, names []string
	for _, size := range []int{b.shrunk(small), b.shrunk(large)} {
		made, err := b.inputs(b.ready, kind, size, 1)
		if err != nil {
			return err
		}
		paths, names = append(paths, made...), append(names, fmt.Sprintf("%s %d", kind, size))
	}
	for _, s := range append([]step{{"solve", b.solving}}, steps...) {
		costs, err := b.measure(s.on(paths[0]), s.on(paths[1]))
		if err != nil {
			return err
		}
		b.print(s.name+", "+names[0], costs[0], names[1], costs[1])
	}
	return nil
}

func (b *bench) checking(path string) trial {
	return func(string) (cost, error) { return execute([]string{b.kantor, "check", path}) }
}

func exported(dir string) string { return filepath.Join(dir, "model.mps") }

func (b *bench) exporting(path string) trial {
	return func(dir string) (cost, error) {
		return execute([]string{b.kantor, "export", "--to", exported(dir), path})
	}
}

// solvingLessSimplex takes from a whole run the seconds that `kantor lp` reports
// for the exported model. As a difference of two runs it is the noisiest figure.
func (b *bench) solvingLessSimplex(path string) trial {
	return func(dir string) (cost, error) {
		whole, err := b.solving(path)(dir)
		if err != nil {
			return cost{}, err
		}
		if _, err := b.exporting(path)(dir); err != nil {
			return cost{}, err
		}
		var stdout bytes.Buffer
		if _, err := executeInto(&stdout, []string{b.kantor, "lp", "--json", exported(dir)}); err != nil {
			return cost{}, err
		}
		var simplex struct{ Seconds float64 }
		err = json.Unmarshal(stdout.Bytes(), &simplex)
		return cost{time: max(0, whole.time-time.Duration(simplex.Seconds*float64(time.Second)))}, err
	}
}
