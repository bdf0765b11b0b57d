// Command lp times Kantor's solver beside other solvers on a folder of MPS
// files or on plans that it draws, as whole processes, in turn. It prints a
// Markdown table, and fails if Kantor misses a problem or a solver prints nothing.
//
//	go build -o out/kantor ./cmd/kantor
//	go run ./bench/lp -kantor out/kantor FOLDER
//	go run ./bench/lp -kantor out/kantor -peers highs,highs-ipm -plans linear
//	go run ./bench/lp -kantor out/kantor -peers highs -plans set-ups
//	go run ./bench/lp -kantor out/kantor -peers highs -plans office -after 20s
//
// docs/performance.md states the method.
package main

import (
	"cmp"
	"errors"
	"flag"
	"fmt"
	"io"
	"os"
	"slices"
	"strings"
	"time"
)

// A bench is one run of the benchmark.
type bench struct {
	solvers      []solver // Kantor first
	runs         int
	limit, after time.Duration
	least, most  int
	skip         []string
}

func main() {
	if err := run(os.Args[1:], os.Stdout); err != nil && !errors.Is(err, flag.ErrHelp) {
		fmt.Fprintln(os.Stderr, "lp:", err)
		os.Exit(1)
	}
}

func run(args []string, out io.Writer) error {
	var b bench
	flags := flag.NewFlagSet("lp", flag.ContinueOnError)
	kantor := flags.String("kantor", "kantor", "the `program` to time")
	peers := flags.String("peers", "glpk,coin", "the other `solvers`: glpk, coin (clp, or cbc for integers), highs, highs-ipm")
	plans := flags.String("plans", "", "`plans` to draw in place of a folder: linear, set-ups, office, or a list such as seasons-400,lots-30")
	seed := flags.Uint64("seed", 1, "the seed of the plans")
	skip := flags.String("skip", "", "`problems` to leave out, such as qap12,qap15")
	flags.IntVar(&b.runs, "runs", 3, "runs of each process; the median time counts")
	flags.DurationVar(&b.limit, "limit", time.Minute, "the `time` after which a process is ended")
	flags.DurationVar(&b.after, "after", 0, "compare the plans and bounds of integer problems after this `time`, and not the times to finish")
	flags.IntVar(&b.least, "least", 0, "leave out problems with fewer `nonzeros`")
	flags.IntVar(&b.most, "most", 0, "leave out problems with more `nonzeros`")
	if err := flags.Parse(args); err != nil {
		return err
	}
	if flags.NArg() > 1 || (flags.NArg() == 1) == (*plans != "") || b.runs < 1 || b.limit <= 0 || b.after < 0 {
		return errors.New("give -plans, or one folder after the flags; -runs, -limit and -after must be positive")
	}
	b.skip = strings.Split(*skip, ",")
	var err error
	if b.solvers, err = findSolvers(*kantor, strings.Split(*peers, ",")); err != nil {
		return err
	}
	if *plans != "" {
		return b.race(planSources(*plans, *seed), out)
	}
	sources, err := folderSources(flags.Arg(0))
	if err != nil {
		return err
	}
	return b.race(sources, out)
}

func (b *bench) race(sources []source, out io.Writer) error {
	if b.after > 0 {
		return b.raceToLimit(sources, out)
	}
	t := newTable(out, b.solvers)
	err := b.each(sources, func(p problem) error {
		answers, err := b.measure(p)
		if err == nil {
			t.add(p, answers)
		}
		return err
	})
	if err != nil {
		return err
	}
	return t.finish()
}

// each prepares the chosen problems, one at a time.
func (b *bench) each(sources []source, visit func(problem) error) error {
	scratch, err := os.MkdirTemp("", "kantor-bench-")
	if err != nil {
		return err
	}
	defer os.RemoveAll(scratch)

	for _, s := range sources {
		if slices.Contains(b.skip, s.name) {
			continue
		}
		p, err := s.prepare(scratch)
		if err == nil && p.nonzeros >= b.least && (b.most == 0 || p.nonzeros <= b.most) {
			err = visit(p)
		}
		if err != nil {
			return fmt.Errorf("%s: %w", s.name, err)
		}
	}
	return nil
}

// measure gives each solver's median run. The solvers take turns, so that a
// change in the machine's load meets them all.
func (b *bench) measure(p problem) ([]answer, error) {
	runs := make([][]answer, len(b.solvers))
	for range b.runs {
		for k, s := range b.solvers {
			if len(runs[k]) > 0 && runs[k][0].status == failed {
				continue
			}
			a, err := s.solve(p, b.limit)
			if err != nil {
				return nil, err
			}
			runs[k] = append(runs[k], a)
		}
	}
	medians := make([]answer, len(runs))
	for k, answers := range runs {
		slices.SortFunc(answers, func(a, b answer) int { return cmp.Compare(a.time, b.time) })
		medians[k] = answers[len(answers)/2]
	}
	return medians, nil
}
