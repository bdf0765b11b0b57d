package main

import (
	"encoding/json"
	"errors"
	"fmt"
	"io"
	"math"
	"os"
	"path/filepath"
	"strings"
	"time"

	"github.com/urfave/cli/v2"

	"kantor/cmd/kantor/internal/console"
	"kantor/cmd/kantor/internal/heap"
	"kantor/cmd/kantor/internal/job"
	"kantor/model"
	"kantor/simplex"
	"kantor/simplex/mps"
)

func lpCommand() *cli.Command {
	return &cli.Command{
		Name:      "lp",
		Usage:     "solve a linear or integer program given in MPS",
		UsageText: "kantor lp [options] FILE.mps[.gz]...",
		Description: `Runs Kantor's solver by itself, on fixed or free MPS, plain or gzipped.

Examples:
   kantor lp --values model.mps
   kantor lp --json --time-limit 30s *.mps.gz`,
		Flags: []cli.Flag{
			jsonFlag(),
			timeLimitFlag(),
			gapFlag(),
			switchFlag("values", "also print the columns that are not zero"),
		},
		Action: runLP,
	}
}

// An MPS file of roomyMPS bytes takes enough memory to repay heap.Widen.
// Gzipped, it is about gzipRatio times smaller.
const roomyMPS, gzipRatio = 150_000, 7

// lpInvalid is the status of a file that is no MPS.
const lpInvalid simplex.Status = "invalid"

// lpOutcome is what became of one file, as --json prints it.
type lpOutcome struct {
	File       string         `json:"file"`
	Status     simplex.Status `json:"status"`
	Objective  *float64       `json:"objective"`
	Bound      *float64       `json:"bound,omitempty"`
	Iterations int            `json:"iterations"`
	Nodes      int            `json:"nodes"`
	Seconds    float64        `json:"seconds"`
	Columns    []lpValue      `json:"columns,omitempty"`
	Problems   []lpProblem    `json:"problems,omitempty"`
}

type lpValue struct {
	Name  string  `json:"name"`
	Value float64 `json:"value"`
}

type lpProblem struct {
	Severity string `json:"severity"`
	Line     int    `json:"line,omitempty"`
	Message  string `json:"message"`
}

func runLP(c *cli.Context) error {
	files := fileArgs(c)
	if len(files) == 0 {
		return usageError(c, "name at least one MPS file.")
	}
	worst := exitOK
	for _, file := range files {
		start := time.Now()
		outcome, code := solveMPS(c, file)
		outcome.File, outcome.Seconds = file, float64(time.Since(start).Microseconds())/1e6
		if err := outcome.print(c); err != nil {
			return err
		}
		if err := c.Err(); err != nil {
			return err
		}
		worst = max(worst, code)
	}
	return worst
}

func solveMPS(c *cli.Context, file string) (lpOutcome, exitCode) {
	ctx, cancel := job.WithTimeLimit(c.Context, timeLimit(c))
	defer cancel()
	data, err := os.ReadFile(file)
	if err != nil {
		return lpFault(simplex.Failed, errors.Unwrap(err)), exitFile
	}
	if size := len(data); size > roomyMPS || strings.HasSuffix(file, ".gz") && size > roomyMPS/gzipRatio {
		heap.Widen(heap.Modest)
	}
	m, err := mps.Parse(data)
	if err != nil {
		return lpFault(lpInvalid, err), exitNoPlan
	}
	status := console.NewStatus(os.Stderr, filepath.Base(file))
	defer status.Close()
	solution, err := simplex.Solve(ctx, m.Problem, simplex.Options{Gap: gap(c), Progress: func(p simplex.Progress) {
		status.Set(describeProgress(model.Progress{
			Stage: filepath.Base(file), Iterations: p.Iterations, Nodes: p.Nodes, Gap: p.Gap,
			Objective: p.Objective, HasPlan: p.HasPoint,
		}))
	}})
	if err != nil {
		return lpFault(lpInvalid, err), exitNoPlan
	}
	outcome := lpAnswer(m, solution, c.Bool("values"))
	if solution.Status != simplex.Optimal {
		return outcome, exitNoPlan
	}
	return outcome, exitOK
}

func lpFault(status simplex.Status, err error) lpOutcome {
	problem := lpProblem{Severity: "error", Message: err.Error()}
	if syntax, ok := errors.AsType[*mps.SyntaxError](err); ok {
		problem.Line, problem.Message = syntax.Line, syntax.Reason
	}
	return lpOutcome{Status: status, Problems: []lpProblem{problem}}
}

func lpAnswer(m *mps.Model, s *simplex.Solution, values bool) lpOutcome {
	outcome := lpOutcome{Status: s.Status, Iterations: s.Iterations, Nodes: s.Nodes}
	if s.Nodes > 0 && (s.Status == simplex.Optimal || s.Status == simplex.Stopped) && !math.IsInf(s.Bound, 0) {
		outcome.Bound = new(s.Bound)
	}
	if s.Status == simplex.Optimal || s.Status == simplex.Stopped && s.X != nil {
		outcome.Objective = new(s.Objective)
		for j, x := range s.X {
			if values && x != 0 {
				outcome.Columns = append(outcome.Columns, lpValue{m.ColumnNames[j], x})
			}
		}
	}
	return outcome
}

func (o lpOutcome) print(c *cli.Context) error {
	if c.Bool("json") {
		return json.NewEncoder(c.App.Writer).Encode(o)
	}
	w := c.App.Writer
	if o.Problems != nil {
		w = c.App.ErrWriter
	}
	_, err := io.WriteString(w, o.text())
	return err
}

func (o lpOutcome) text() string {
	var b strings.Builder
	fmt.Fprintf(&b, "%s: ", console.Safe(o.File))
	for _, problem := range o.Problems {
		if problem.Line > 0 {
			fmt.Fprintf(&b, "line %d: ", problem.Line)
		}
		fmt.Fprintln(&b, console.Safe(problem.Message))
	}
	if o.Problems != nil {
		return b.String()
	}
	fmt.Fprint(&b, o.Status)
	if o.Objective != nil {
		fmt.Fprintf(&b, ", objective %.12g", *o.Objective)
	}
	if o.Bound != nil && o.Status == simplex.Stopped {
		fmt.Fprintf(&b, ", proven bound %.12g", *o.Bound)
	}
	fmt.Fprintf(&b, " (iterations %d, ", o.Iterations)
	if o.Nodes > 0 {
		fmt.Fprintf(&b, "nodes %d, ", o.Nodes)
	}
	fmt.Fprintf(&b, "%.3f s)\n", o.Seconds)
	for _, column := range o.Columns {
		fmt.Fprintf(&b, "  %-24s %.12g\n", console.Safe(column.Name), column.Value)
	}
	return b.String()
}
