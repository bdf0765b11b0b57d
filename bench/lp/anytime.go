package main

import (
	"context"
	"errors"
	"fmt"
	"io"
	"math"
	"regexp"
	"slices"
	"strconv"
	"strings"
	"time"
)

// A stopper says how to end a solver's search at a time limit, and how to read what it has then.
type stopper struct {
	// options go before the file, with SECONDS standing for the limit.
	options     string
	plan, bound *regexp.Regexp
}

// A standing is what a solver has at the time limit. The plan is +Inf if there is none, and the bound -Inf.
type standing struct {
	plan, bound float64
	proved      bool
}

// standingAfter runs the solver with a time limit of its own. It is ended if it runs far past that.
func (s solver) standingAfter(p problem, limit time.Duration) (standing, error) {
	const overrun, grace = 2, 10 * time.Second
	if s.stopper == nil {
		return standing{}, fmt.Errorf("%s cannot be raced at a time limit: choose highs", s.name)
	}
	options := strings.ReplaceAll(s.stopper.options, "SECONDS", strconv.FormatFloat(limit.Seconds(), 'f', -1, 64))
	line := slices.Insert(slices.Clone(s.integer), slices.Index(s.integer, "FILE"), strings.Fields(options)...)
	out, _, err := s.run(line, p, overrun*limit+grace)
	if err != nil && !errors.Is(err, context.DeadlineExceeded) {
		return standing{}, err
	}
	return standing{
		plan: lastFigure(s.stopper.plan, out, inf), bound: lastFigure(s.stopper.bound, out, -inf), proved: s.read(out).status == optimal,
	}, nil
}

// lastFigure is the number in the group of the last match, or else the one given.
func lastFigure(pattern *regexp.Regexp, out string, none float64) float64 {
	found := pattern.FindAllStringSubmatch(out, -1)
	if found == nil {
		return none
	}
	figure, err := strconv.ParseFloat(found[len(found)-1][1], 64)
	if err != nil || math.IsInf(figure, 0) {
		return none
	}
	return figure
}

// distance is how far a figure is from the best plan, as a share. Having none counts as 1.
func distance(figure, best float64) float64 {
	if math.IsInf(figure, 0) || math.IsInf(best, 0) {
		return 1
	}
	const nearZero = 1e-9
	return min(1, math.Abs(figure-best)/max(math.Abs(figure), math.Abs(best), nearZero))
}

// A standingsTable prints how far each solver's plan and bound are from the best plan that any has, and then the means.
type standingsTable struct {
	out  io.Writer
	rows int
	// By solver.
	proved        []int
	plans, bounds []float64
	faults        []error
}

func newStandingsTable(out io.Writer, solvers []solver) *standingsTable {
	fmt.Fprint(out, "| Problem | Rows | Columns | Best plan |")
	for _, s := range solvers {
		fmt.Fprintf(out, " %s: plan | bound | proved |", s.name)
	}
	fmt.Fprintf(out, "\n|---|%s\n", strings.Repeat("--:|", 3+3*len(solvers)))
	n := len(solvers)
	return &standingsTable{out: out, proved: make([]int, n), plans: make([]float64, n), bounds: make([]float64, n)}
}

// add prints a problem's row. Kantor's standing comes first.
func (t *standingsTable) add(p problem, standings []standing) {
	const tolerance = 1e-5
	best := inf
	for _, s := range standings {
		best = min(best, s.plan)
	}
	fmt.Fprintf(t.out, "| %s | %d | %d | %.9g |", p.name, p.rows, p.columns, best)
	for k, s := range standings {
		plan, bound, proved := distance(s.plan, best), distance(s.bound, best), "no"
		t.plans[k] += plan
		t.bounds[k] += bound
		if s.proved {
			t.proved[k]++
			proved = "yes"
		}
		fmt.Fprintf(t.out, " %.2f%% | %.2f%% | %s |", 100*plan, 100*bound, proved)
		if s.bound > best && bound > tolerance {
			t.faults = append(t.faults, fmt.Errorf("%s: a bound of %v rules out a plan of %v", p.name, s.bound, best))
		}
	}
	fmt.Fprintln(t.out)
	t.rows++
	if standings[0].plan == inf && best < inf {
		t.faults = append(t.faults, fmt.Errorf("%s: Kantor has no plan", p.name))
	}
}

func (t *standingsTable) finish() error {
	if t.rows == 0 {
		return errNoProblem
	}
	fmt.Fprint(t.out, "| **Mean, and count proved** | | | |")
	perCent := 100 / float64(t.rows)
	for k, proved := range t.proved {
		fmt.Fprintf(t.out, " %.2f%% | %.2f%% | %d |", perCent*t.plans[k], perCent*t.bounds[k], proved)
	}
	fmt.Fprintln(t.out)
	return errors.Join(t.faults...)
}

// raceToLimit gives each solver the same time on each integer problem.
func (b *bench) raceToLimit(sources []source, out io.Writer) error {
	t := newStandingsTable(out, b.solvers)
	err := b.each(sources, func(p problem) error {
		if !p.integer {
			return nil
		}
		standings := make([]standing, len(b.solvers))
		for k, s := range b.solvers {
			var err error
			if standings[k], err = s.standingAfter(p, b.after); err != nil {
				return err
			}
		}
		t.add(p, standings)
		return nil
	})
	if err != nil {
		return err
	}
	return t.finish()
}
