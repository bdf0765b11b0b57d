package main

import (
	"bytes"
	"context"
	"errors"
	"fmt"
	"math"
	"os/exec"
	"path/filepath"
	"regexp"
	"slices"
	"strconv"
	"strings"
	"time"
)

// A solver is a program, or a pair of them, and how to read what it prints.
type solver struct {
	name string
	// linear and integer are command lines, in which FILE stands for the problem.
	linear, integer []string
	// The last match of optimum holds the objective in its group.
	optimum, infeasible, unbounded *regexp.Regexp
	// stopper is nil for a solver that is not raced at a time limit.
	stopper *stopper
}

func newSolver(name, linear, integer, optimum, infeasible, unbounded string) solver {
	return solver{
		name, strings.Fields(linear), strings.Fields(integer),
		regexp.MustCompile(optimum), regexp.MustCompile(infeasible), regexp.MustCompile(unbounded), nil,
	}
}

func (s solver) stoppedBy(options, plan, bound string) solver {
	s.stopper = &stopper{options, regexp.MustCompile(plan), regexp.MustCompile(bound)}
	return s
}

func knownSolvers() map[string]solver {
	return map[string]solver{
		"kantor": newSolver("Kantor", "kantor lp --json --time-limit 0 FILE", "kantor lp --json --time-limit 0 FILE",
			`"status":"optimal","objective":([^,]+)`, `"status":"infeasible"`, `"status":"unbounded"`).
			stoppedBy("--time-limit SECONDSs", `"objective":([^,]+)`, `"bound":([^,]+)`),
		"glpk": newSolver("GLPK", "glpsol --freemps FILE", "glpsol --freemps FILE",
			`(?:obj|mip|value) = +(\S+).*\n(?:INTEGER )?OPTIMAL`, `NO (PRIMAL |INTEGER )?FEASIBLE`, `UNBOUNDED|NO DUAL FEASIBLE`),
		"coin": newSolver("Clp/Cbc", "clp FILE -dualsimplex", "cbc FILE -solve",
			`(?:Optimal objective|Optimal solution found\s+Objective value:) +(\S+)`,
			`(?m)^PrimalInfeasible|(Problem (is|proven)|relaxation|says) infeasible`, `(?m)^DualInfeasible|(Problem is|relaxation) unbounded`),
		"highs":     highs("HiGHS", "highs FILE"),
		"highs-ipm": highs("HiGHS interior point", "highs --solver ipm FILE"),
	}
}

// HiGHS reads from this file that an integer search is to end at Kantor's gap.
const highsOptionsFile, highsOptions = "highs.options", "mip_rel_gap = 1e-6\n"

func highs(name, linear string) solver {
	return newSolver(name, linear, "highs --options_file "+highsOptionsFile+" FILE",
		`(?s)[Ss]tatus[ :]+Optimal.*?(?:Objective value +:|Primal bound) +(\S+)`, `[Ss]tatus[ :]+Infeasible`, `[Ss]tatus[ :]+Unbounded`).
		stoppedBy("--time_limit SECONDS", `Primal bound +(\S+)`, `Dual bound +(\S+)`)
}

// findSolvers gives Kantor and the named peers, all of which must be installed.
func findSolvers(kantor string, peers []string) ([]solver, error) {
	known := knownSolvers()
	known["kantor"].linear[0], known["kantor"].integer[0] = kantor, kantor
	var solvers []solver
	for _, name := range append([]string{"kantor"}, peers...) {
		s, found := known[name]
		if !found {
			return nil, fmt.Errorf("no peer %q: choose from glpk, coin, highs and highs-ipm", name)
		}
		for _, line := range [][]string{s.linear, s.integer} {
			program, err := exec.LookPath(line[0])
			if err != nil {
				return nil, err
			}
			if line[0], err = filepath.Abs(program); err != nil { // it runs in another folder
				return nil, err
			}
		}
		solvers = append(solvers, s)
	}
	return solvers, nil
}

type status string

const (
	optimal    status = "optimal"
	infeasible status = "infeasible"
	unbounded  status = "unbounded"
	failed     status = "failed" // or out of time
)

// An answer is the outcome of one process.
type answer struct {
	status    status
	objective float64
	time      time.Duration
}

// solve runs the solver once.
func (s solver) solve(p problem, limit time.Duration) (answer, error) {
	line := s.linear
	if p.integer {
		line = s.integer
	}
	out, elapsed, err := s.run(line, p, limit)
	if errors.Is(err, context.DeadlineExceeded) {
		return answer{status: failed, time: limit}, nil
	}
	a := s.read(out)
	a.time = elapsed
	return a, err
}

// run returns what a command line prints. A solver that ends with nothing printed has not run at all, which is an error and not a miss.
func (s solver) run(line []string, p problem, limit time.Duration) (string, time.Duration, error) {
	line = slices.Clone(line)
	line[slices.Index(line, "FILE")] = p.path
	ctx, cancel := context.WithTimeout(context.Background(), limit)
	defer cancel()
	cmd := exec.CommandContext(ctx, line[0], line[1:]...)
	cmd.Dir = filepath.Dir(p.path) // HiGHS writes a log where it runs
	start := time.Now()
	out, err := cmd.Output() // the text tells more than the exit code
	elapsed := time.Since(start)
	if ctx.Err() != nil {
		return "", limit, ctx.Err()
	}
	if len(bytes.TrimSpace(out)) == 0 {
		return "", elapsed, errors.Join(fmt.Errorf("%s printed nothing", s.name), err)
	}
	return string(out), elapsed, nil
}

func (s solver) read(out string) answer {
	switch found := s.optimum.FindAllStringSubmatch(out, -1); {
	case s.infeasible.MatchString(out):
		return answer{status: infeasible}
	case s.unbounded.MatchString(out):
		return answer{status: unbounded}
	case found != nil:
		if v, err := strconv.ParseFloat(found[len(found)-1][1], 64); err == nil {
			return answer{status: optimal, objective: v}
		}
	}
	return answer{status: failed}
}

// agrees allows twice the gap at which an integer search may end.
func (a answer) agrees(b answer) bool {
	const tolerance = 2e-6
	return a.status == b.status && math.Abs(a.objective-b.objective) <= tolerance*max(1, math.Abs(b.objective))
}
