// Command workbooks times Kantor from file to file, as whole processes with
// their peak memory, beside a peer in the same run. It prints a Markdown table.
//
//	go build -o out/kantor ./cmd/kantor
//	go run ./bench/workbooks -kantor out/kantor -peer "python3 bench/workbooks/peer.py"
//
// The peer is called as PEER OUT_DIR WORKBOOK... For each workbook it must print
// "FILE optimal OBJECTIVE", and agree with Kantor.
//
// With workbooks or folders after the flags, it times each of those in place of
// the standard workloads. The generator also runs alone:
//
//	go run ./bench/workbooks generate DIR industry|shop|seasons|weeks|mixes|network|scenarios SIZE SEED COUNT
//	go run ./bench/workbooks edit INDUSTRY CELLS
package main

import (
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
	kantor string
	peer   []string
	// ready is a folder of workbooks to use in place of generated ones of the same name.
	ready  string
	sample string
	runs   int
	// patience is the longest that a run may take and still be repeated.
	patience time.Duration
	// shrink divides every size and count.
	shrink int
	// self is this program, and scratch a folder that is removed at the end.
	self, scratch string
	out           io.Writer
}

func main() {
	if err := run(os.Args[1:], os.Stdout); err != nil && !errors.Is(err, flag.ErrHelp) {
		fmt.Fprintln(os.Stderr, "workbooks:", err)
		os.Exit(1)
	}
}

func run(args []string, out io.Writer) (err error) {
	if len(args) > 0 && args[0] == "generate" {
		return generateCommand(args[1:])
	}
	if len(args) > 0 && args[0] == "edit" {
		return editCommand(args[1:])
	}
	b := bench{out: out}
	flags := flag.NewFlagSet("workbooks", flag.ContinueOnError)
	flags.StringVar(&b.kantor, "kantor", "kantor", "the `program` to time")
	peer := flags.String("peer", "", "the peer's `command`, split at spaces")
	usual := slices.DeleteFunc(workloadNames(), func(name string) bool { return name == longWorkload })
	only := flags.String("only", strings.Join(usual, ","), "the `workloads` to run; there is also "+longWorkload)
	flags.StringVar(&b.ready, "ready", "", "a `folder` whose KIND-SIZE-SEED.xlsx files are used in place of generated ones")
	flags.StringVar(&b.sample, "sample", "samples/acids.xlsx", "the `workbook` of the small workload")
	flags.IntVar(&b.runs, "runs", 3, "runs of each process; the median time is shown")
	flags.DurationVar(&b.patience, "patience", 3*time.Second, "a run that takes more than this `time` is not repeated")
	flags.IntVar(&b.shrink, "shrink", 1, "divide all sizes and counts by this, for a quick trial")
	if err := flags.Parse(args); err != nil {
		return err
	}
	if b.runs < 1 || b.shrink < 1 {
		return errors.New("-runs and -shrink must be at least 1")
	}
	b.peer = strings.Fields(*peer)
	chosen := strings.Split(*only, ",")
	for _, name := range chosen {
		if !slices.Contains(workloadNames(), name) {
			return fmt.Errorf("no workload %q: choose from %s", name, strings.Join(workloadNames(), ", "))
		}
	}

	if b.self, err = os.Executable(); err != nil {
		return err
	}
	if b.scratch, err = os.MkdirTemp("", "kantor-bench-"); err != nil {
		return err
	}
	defer func() { err = errors.Join(err, os.RemoveAll(b.scratch)) }()

	b.printHeader()
	if flags.NArg() > 0 {
		return b.given(flags.Args())
	}
	for _, w := range workloads() {
		if !slices.Contains(chosen, w.name) {
			continue
		}
		if err := w.run(&b); err != nil {
			return fmt.Errorf("%s: %w", w.name, err)
		}
	}
	return nil
}
