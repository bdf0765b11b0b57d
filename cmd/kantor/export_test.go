package main

import (
	"encoding/json"
	"math"
	"os"
	"os/exec"
	"path/filepath"
	"regexp"
	"strconv"
	"testing"

	"kantor/internal/dev/testenv"
)

func TestGLPKFindsTheOptimumOfEveryExportedSample(t *testing.T) {
	glpsol := testenv.Tool(t, "glpsol")
	samples, _ := filepath.Glob(filepath.Join(testenv.Root(t), "samples", "*.xlsx"))
	if len(samples) == 0 {
		t.Fatal("no samples")
	}
	for _, sample := range samples {
		t.Run(filepath.Base(sample), func(t *testing.T) {
			t.Parallel()
			var ours struct {
				Status    string
				Objective float64
			}
			line, _ := exec.Command("kantor", "solve", "--dry-run", "--json", sample).Output() // a sample may have no plan
			if err := json.Unmarshal(line, &ours); err != nil {
				t.Fatalf("%v in %s", err, line)
			}
			for ending, format := range map[string]string{".mps": "--freemps", ".lp": "--lp"} {
				file := filepath.Join(t.TempDir(), "model"+ending)
				for _, args := range [][]string{{"kantor", "export", "--to", file, sample}, {glpsol, format, file, "--nopresol", "-o", file + ".txt"}} {
					if out, err := exec.Command(args[0], args[1:]...).CombinedOutput(); err != nil {
						t.Fatalf("%v: %v\n%s", args, err, out)
					}
				}
				report, _ := os.ReadFile(file + ".txt")
				status, objective := readGLPK(report)
				if status != ours.Status || status == "optimal" && math.Abs(objective-ours.Objective) > 1e-8*math.Abs(objective) {
					t.Errorf("%s: GLPK finds %s %v, and we %+v", ending, status, objective, ours)
				}
			}
		})
	}
}

func readGLPK(report []byte) (status string, objective float64) {
	if found := regexp.MustCompile(`OPTIMAL\s+Objective: +objective = (\S+)`).FindSubmatch(report); found != nil {
		objective, _ = strconv.ParseFloat(string(found[1]), 64)
		return "optimal", objective
	}
	if regexp.MustCompile(`Status: +INFEASIBLE`).Match(report) {
		return "infeasible", 0
	}
	return string(report), 0
}
