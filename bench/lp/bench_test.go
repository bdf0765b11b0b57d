package main

import (
	"io"
	"os"
	"path/filepath"
	"strings"
	"testing"
	"time"

	"kantor/internal/dev/testenv"
	"kantor/simplex"
)

func TestTableShowsMissesApart(t *testing.T) {
	var out strings.Builder
	table := newTable(&out, []solver{{name: "Kantor"}, {name: "A"}, {name: "B"}})
	const ms = time.Millisecond
	table.add(problem{name: "one"}, []answer{{optimal, 5, 30 * ms}, {optimal, 5, 60 * ms}, {optimal, 6, ms}})
	table.add(problem{name: "two"}, []answer{{optimal, 1, ms}, {infeasible, 0, 60 * ms}, {failed, 0, ms}})
	table.add(problem{name: "three"}, []answer{{optimal, 2, 80 * ms}, {failed, 0, 900 * ms}, {failed, 0, ms}})
	if err := table.finish(); err == nil || !strings.HasSuffix(err.Error(), ": two") {
		t.Errorf("got the error %v", err)
	}
	for _, want := range []string{
		"| 5 | 30.0 | 60.0 | miss | 0.50 |",
		"| infeasible | miss | 60.0 | miss |  |",
		"| 2 | 80.0 | miss | miss |  |",
		"| 50.0 (2 of 3) | 60.0 (2 of 3) | none |",
		"both solve** | | | | | | 0.50 |  | 0.50 |",
		"Missed by A: three.",
		"Missed by B: one, two, three.",
	} {
		if !strings.Contains(out.String(), want) {
			t.Errorf("no %q in\n%s", want, &out)
		}
	}
}

func TestPeersAreUnderstood(t *testing.T) {
	const head = "ROWS\n N cost\n L a\n G b\nCOLUMNS\n x cost -1 a 2\n x b 1\n y cost -1 a 3\n y b -1\nRHS\n a 7\nBOUNDS\n"
	for _, peer := range []string{"glpk", "coin", "highs", "highs-ipm"} {
		t.Run(peer, func(t *testing.T) {
			s := knownSolvers()[peer]
			testenv.Tool(t, s.linear[0])
			testenv.Tool(t, s.integer[0])
			for bounds, want := range map[string]answer{
				" UP x 9":          {status: optimal, objective: -3.5},
				" UI x 9\n UI y 9": {status: optimal, objective: -3},
				" LO x 4":          {status: infeasible},
				" LI x 4":          {status: infeasible},
				" FR y":            {status: unbounded},
			} {
				dir := t.TempDir()
				path := filepath.Join(dir, "given.mps")
				if err := os.WriteFile(path, []byte(head+bounds+"\nENDATA\n"), 0o600); err != nil {
					t.Fatal(err)
				}
				p, err := fileSource("given", path).prepare(dir)
				if err != nil {
					t.Fatal(err)
				}
				if got, err := s.solve(p, time.Minute); err != nil || !got.agrees(want) {
					t.Errorf("%q: got %+v, want %+v: %v", bounds, got, want, err)
				}
			}
		})
	}
}

func TestStandingsAreMeasuredFromTheBestPlan(t *testing.T) {
	var out strings.Builder
	table := newStandingsTable(&out, []solver{{name: "Kantor"}, {name: "A"}})
	table.add(problem{name: "one"}, []standing{{100, 100, true}, {125, 90, false}})
	table.add(problem{name: "two"}, []standing{{inf, -inf, false}, {50, 40, false}})
	table.add(problem{name: "three"}, []standing{{10, 10, true}, {8, 8, true}})
	const faults = "two: Kantor has no plan\nthree: a bound of 10 rules out a plan of 8"
	if err := table.finish(); err == nil || err.Error() != faults {
		t.Errorf("got the error %v", err)
	}
	for _, want := range []string{
		"| 100 | 0.00% | 0.00% | yes | 20.00% | 10.00% | no |",
		"| 50 | 100.00% | 100.00% | no | 0.00% | 20.00% | no |",
		"| 40.00% | 40.00% | 2 | 6.67% | 10.00% | 1 |",
	} {
		if !strings.Contains(out.String(), want) {
			t.Errorf("no %q in\n%s", want, &out)
		}
	}
}

func TestASilentPeerFailsTheBenchmark(t *testing.T) {
	testenv.Tool(t, "true")
	b := bench{solvers: []solver{newSolver("Mute", "true FILE", "true FILE", "a", "b", "c")}, runs: 1, limit: time.Minute}
	if err := b.race(planSources("lots-2", 1), io.Discard); err == nil || err.Error() != "lots-2: Mute printed nothing" {
		t.Errorf("got the error %v", err)
	}
}

func TestEveryPlanHasAnOptimum(t *testing.T) {
	for kind := range planKinds {
		for _, size := range []string{"-1", "-6"} {
			p, err := drawPlan(kind+size, 1)
			if err != nil {
				t.Fatal(err)
			}
			if s, err := simplex.Solve(t.Context(), p, simplex.Options{Gap: 0.1}); err != nil || s.Status != simplex.Optimal {
				t.Errorf("%s: %+v, %v", kind+size, s, err)
			}
		}
	}
	for _, name := range []string{"lots", "lots-0", "plots-3"} {
		if _, err := drawPlan(name, 1); err == nil {
			t.Errorf("%s was drawn", name)
		}
	}
}
