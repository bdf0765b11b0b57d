package main

import (
	"errors"
	"fmt"
	"io"
	"math"
	"slices"
	"strings"

	"gonum.org/v1/gonum/stat"
)

// shift, in seconds, keeps the smallest problems from deciding the mean.
const shift = 0.01

var errNoProblem = errors.New("no problem was chosen")

// A table prints a row for each problem, and then the means. A miss has no time: it is listed, and enters no mean or ratio.
type table struct {
	out     io.Writer
	solvers []solver
	// seconds has a column for each solver and a last one for the fastest peer, with +Inf for a miss.
	seconds [][]float64
	missed  [][]string // by solver
}

func newTable(out io.Writer, solvers []solver) *table {
	fmt.Fprint(out, "| Problem | Rows | Columns | Nonzeros | Answer |")
	for _, s := range solvers {
		fmt.Fprintf(out, " %s, ms |", s.name)
	}
	fmt.Fprintf(out, " Over the fastest peer |\n|---|%s\n", strings.Repeat("--:|", 5+len(solvers)))
	return &table{out: out, solvers: solvers, missed: make([][]string, len(solvers))}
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
		if seconds[k] = a.time.Seconds(); a.status == failed || !a.agrees(right) {
			seconds[k], t.missed[k] = inf, append(t.missed[k], p.name)
		}
		t.cell("%.1f", 1000*seconds[k], "miss")
	}
	fastest := slices.Min(seconds[1:])
	t.seconds = append(t.seconds, append(seconds, fastest))
	t.cell("%.2f", seconds[0]/fastest, "")
	fmt.Fprintln(t.out)
}

// cell prints a time or a ratio, or else the text if a miss has gone into it.
func (t *table) cell(format string, value float64, text string) {
	if value > 0 && value < inf {
		text = fmt.Sprintf(format, value)
	}
	fmt.Fprintf(t.out, " %s |", text)
}

// mean is the shifted geometric mean of column k over the problems that column other has solved too. It is NaN if there are none.
func (t *table) mean(k, other int) float64 {
	var shifted []float64
	for _, row := range t.seconds {
		if row[k] < inf && row[other] < inf {
			shifted = append(shifted, shift+row[k])
		}
	}
	if shifted == nil {
		return math.NaN()
	}
	return stat.GeometricMean(shifted, nil) - shift
}

func (t *table) finish() error {
	if len(t.seconds) == 0 {
		return errNoProblem
	}
	fmt.Fprint(t.out, "| **Shifted geometric mean of those solved** | | | | |")
	for k, missed := range t.missed {
		t.cell(fmt.Sprintf("%%.1f (%d of %d)", len(t.seconds)-len(missed), len(t.seconds)), 1000*t.mean(k, k), "none")
	}
	fmt.Fprint(t.out, " |\n| **Kantor over the peer, where both solve** | | | | | |")
	for k := 1; k <= len(t.solvers); k++ {
		t.cell("%.2f", t.mean(0, k)/t.mean(k, 0), "")
	}
	fmt.Fprintln(t.out)
	for k := 1; k < len(t.solvers); k++ {
		if t.missed[k] != nil {
			fmt.Fprintf(t.out, "\nMissed by %s: %s.\n", t.solvers[k].name, strings.Join(t.missed[k], ", "))
		}
	}
	if t.missed[0] != nil {
		return fmt.Errorf("missed by Kantor: %s", strings.Join(t.missed[0], ", "))
	}
	return nil
}
