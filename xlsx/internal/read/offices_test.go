package read

import (
	"math"
	"os"
	"slices"
	"strconv"
	"strings"
	"testing"

	"kantor/model"
)

// testdata/offices.txt has small workbooks, each with the outcomes that will do:
//
//	== name < base: optimal 1100 or warning Demand
//	Demand: Product|Demand // Tile|100
//
// A sheet replaces that of the base, and "//" parts its rows. An outcome is "optimal" or, with no
// warning, "quiet" and the objective; or else "warning" or "invalid" and a sheet or a cell.
func TestOfficesAreReadRightlyOrQuestioned(t *testing.T) {
	data, err := os.ReadFile("testdata/offices.txt")
	if err != nil {
		t.Fatal(err)
	}
	books := map[string]string{}
	for _, entry := range strings.Split(strings.ReplaceAll(string(data), "\r", ""), "\n== ")[1:] {
		head, sheets, _ := strings.Cut(entry, "\n")
		name, outcomes, _ := strings.Cut(head, ": ")
		name, base, _ := strings.Cut(name, " < ")
		books[name] = books[base]
		for line := range strings.Lines(sheets) {
			if sheet, rows, named := strings.Cut(line, ":"); named {
				books[name] += "[" + sheet + "]\n" + strings.ReplaceAll(rows, " // ", "\n") + "\n"
			}
		}
		t.Run(name, func(t *testing.T) {
			reading := readAlone(book(books[name]))
			problems, objective := allProblems(reading), math.NaN()
			if !model.HasError(problems) {
				if plan := model.Solve(t.Context(), reading.Input, model.Options{}).Plan; plan != nil {
					objective = plan.Objective
				}
			}
			if !slices.ContainsFunc(strings.Split(outcomes, " or "), func(want string) bool { return isOutcome(want, objective, problems) }) {
				t.Errorf("want %s, got %v and %v", outcomes, objective, problems)
			}
		})
	}
}

func isOutcome(want string, objective float64, problems []model.Problem) bool {
	kind, what, _ := strings.Cut(want, " ")
	if kind == "optimal" || kind == "quiet" {
		best, _ := strconv.ParseFloat(what, 64)
		return math.Abs(objective-best) <= 1e-6*best && (kind == "optimal" || len(problems) == 0)
	}
	return slices.ContainsFunc(problems, func(p model.Problem) bool {
		placed := what == p.Cell.Sheet || what == p.Cell.Sheet+"!"+p.Cell.Address()
		return placed && (kind == "warning" || p.Severity == model.Error)
	})
}
