package mps_test

import (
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

// These programs have costs or coefficients far apart, or an integer column with no bound.
func TestProgramsThatOnceGotAWrongAnswer(t *testing.T) {
	listing := testenv.Shared(t, "lp/faults/expected.tsv")
	table, err := os.ReadFile(listing)
	if err != nil {
		t.Fatal(err)
	}
	for _, line := range strings.Split(strings.TrimSpace(string(table)), "\n")[1:] {
		name, optimum, _ := strings.Cut(line, "\t")
		t.Run(name, func(t *testing.T) {
			want, err := strconv.ParseFloat(strings.TrimSpace(optimum), 64)
			if err != nil {
				t.Fatal(err)
			}
			data, err := os.ReadFile(filepath.Join(filepath.Dir(listing), name+".mps"))
			if err != nil {
				t.Fatal(err)
			}
			model, err := mps.Parse(data)
			if err != nil {
				t.Fatal(err)
			}
			got, err := simplex.Solve(t.Context(), model.Problem, simplex.Options{})
			if err != nil || got.Status != simplex.Optimal || math.Abs(got.Objective-want) > 1e-6 {
				t.Errorf("got %+v and %v, want %v", got, err, want)
			}
		})
	}
}
