package simplex_test

import (
	"flag"
	"math"
	"os"
	"path/filepath"
	"strconv"
	"strings"
	"testing"

	"kantor/internal/dev/testenv"
	"kantor/simplex"
	"kantor/simplex/mps"
)

var netlibNonzeros = flag.Int("nonzeros", 10000, "solve the Netlib problems with fewer nonzeros than this")

// forNetlib runs a subtest on each small enough problem of a set, with its published optimum.
func forNetlib(t *testing.T, set string, test func(t *testing.T, p *simplex.Problem, optimum float64)) {
	folder := testenv.Shared(t, "lp")
	table, err := os.ReadFile(filepath.Join(folder, "expected.tsv"))
	if err != nil {
		t.Fatal(err)
	}
	for line := range strings.Lines(string(table)) {
		fields := strings.Fields(line)
		if len(fields) < 6 || fields[0] != set {
			continue
		}
		if nonzeros, _ := strconv.Atoi(fields[4]); nonzeros >= *netlibNonzeros {
			continue
		}
		t.Run(fields[1], func(t *testing.T) {
			t.Parallel()
			data, err := os.ReadFile(filepath.Join(folder, set, fields[1]+".mps.gz"))
			if err != nil {
				t.Fatal(err)
			}
			model, err := mps.Parse(data)
			if err != nil {
				t.Fatal(err)
			}
			optimum, _ := strconv.ParseFloat(fields[5], 64)
			test(t, model.Problem, optimum)
		})
	}
}

func wantOptimum(t *testing.T, s *simplex.Solution, optimum float64) {
	t.Helper()
	if s.Status != simplex.Optimal || math.Abs(s.Objective-optimum) > 1e-8*max(1, math.Abs(optimum)) {
		t.Fatalf("%s %v, want %v", s.Status, s.Objective, optimum)
	}
}

func TestNetlib(t *testing.T) {
	forNetlib(t, "netlib", func(t *testing.T, p *simplex.Problem, optimum float64) {
		s := solveLP(t, p)
		wantOptimum(t, s, optimum)
		if err := (certifier{p, s, 1e-8, 1}).verdict(); err != nil {
			t.Error(err)
		}
	})
}

func TestNetlibShuffledAndRescaled(t *testing.T) {
	forNetlib(t, "netlib", func(t *testing.T, p *simplex.Problem, optimum float64) {
		for seed := range 2 {
			wantOptimum(t, solveLP(t, newLPMaker(seed).disguised(p, 3)), optimum)
		}
	})
}

func TestNetlibInfeasible(t *testing.T) {
	forNetlib(t, "infeas", func(t *testing.T, p *simplex.Problem, _ float64) {
		for k, q := range []*simplex.Problem{p, newLPMaker(0).disguised(p, 3)} {
			s := solveLP(t, q)
			if s.Status != simplex.Infeasible {
				t.Fatalf("copy %d is %s", k, s.Status)
			}
			if err := certify(q, s); err != nil {
				t.Errorf("copy %d: %v", k, err)
			}
		}
	})
}
