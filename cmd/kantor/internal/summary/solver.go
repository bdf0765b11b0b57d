package summary

import (
	"math"

	"kantor/internal/solvermodel"
)

// models is a line for each saved Solver model.
func (v voice) models(results []*solvermodel.Result) (lines []string) {
	for _, r := range results {
		line := r.Sheet + ": " + string(r.Status)
		if best := r.Best(); !math.IsNaN(best) {
			line += ", " + r.Address(r.Objective.Cell) + " = " + v.Number(best)
		}
		if r.Comparison != "" {
			line += ". " + r.Comparison
		}
		lines = append(lines, line)
		if r.Changes != nil {
			lines = append(lines, "  "+r.SinceLast())
		}
	}
	return lines
}
