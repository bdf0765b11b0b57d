package main

import (
	"errors"
	"fmt"
	"io"
	"slices"
	"strings"
	"time"

	"gonum.org/v1/gonum/stat"
)

// shift, in seconds, keeps the smallest problems from deciding the mean.
const shift = 0.01

// A table prints a row for each problem, and then the means.
type table struct {
	out     io.Writer
	solvers []solver
	limit   time.Duration

	problems int
	shifted  [][]float64 // for each solver and problem, shift + seconds
	solved   []int
	missed   []string // by Kantor
}

func newTable(out io.Writer, solvers []solver, limit time.Duration) *table {
	fmt.Fprint(out, "| Problem | Rows | Columns | Nonzeros | Answer |")
	for _, s := range solvers {
		fmt.Fprintf(out, " %s, ms |", s.name)
	}
	fmt.Fprintf(out, " Ratio |\n|---|%s\n", strings.Repeat("--:|", 5+len(solvers)))
	return &table{out: out, solvers: solvers, limit: limit, shifted: make([][]float64, len(solvers)), solved: make([]int, len(solvers))}
}

// accepted is the answer that most solvers gave. In a tie a peer's word counts
// for more than Kantor's.
func accepted(answers []answer) answer {
	best, most := answer{status: failed}, 0
	for _, a := range slices.Backward(answers) {
		votes := 0
		for _, b := range answers {
			if a.status != failed && b.agrees(a) {
				votes++
			}
		}
		if votes > most {
			best, most = a, votes
		}
	}
	return best
}

func (t *table) add(p problem, answers []answer) {
	right := accepted(answers)
	shown := string(right.status)
	if right.status == optimal {
		shown = fmt.Sprintf("%.9g", right.objective)
	}
	fmt.Fprintf(t.out, "| %s | %d | %d | %d | %s |", p.name, p.rows, p.columns, p.nonzeros, shown)
	seconds := make([]float64, len(answers))
	for k, a := range answers {
		if a.status != failed && a.agrees(right) {
			seconds[k] = a.time.Seconds()
			t.solved[k]++
			fmt.Fprintf(t.out, " %.1f |", 1000*seconds[k])
		} else {
			seconds[k] = t.limit.Seconds()
			fmt.Fprint(t.out, " miss |")
			if k == 0 {
				t.missed = append(t.missed, p.name)
			}
		}
		t.shifted[k] = append(t.shifted[k], shift+seconds[k])
	}
	t.problems++
	t.printRatio(seconds)
}

// printRatio ends a row with Kantor's time over that of the best peer.
func (t *table) printRatio(seconds []float64) {
	fmt.Fprintf(t.out, " %.2f |\n", seconds[0]/slices.Min(seconds[1:]))
}

func (t *table) finish() error {
	if t.problems == 0 {
		return errors.New("no .mps or .mps.gz file was chosen")
	}
	fmt.Fprint(t.out, "| **Shifted geometric mean** | | | | |")
	means := make([]float64, len(t.solvers))
	for k := range means {
		means[k] = stat.GeometricMean(t.shifted[k], nil) - shift
		fmt.Fprintf(t.out, " %.1f (%d of %d) |", 1000*means[k], t.solved[k], t.problems)
	}
	t.printRatio(means)
	if t.missed != nil {
		return fmt.Errorf("missed by Kantor: %s", strings.Join(t.missed, ", "))
	}
	return nil
}
