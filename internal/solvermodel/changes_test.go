package solvermodel

import (
	"fmt"
	"strings"
	"testing"
	"time"

	"kantor/model"
)

// run solves a model that makes each named variable, in rows from 1, as large as its limit, and compares it with the past.
func run(t *testing.T, past []byte, day int, names string, limits ...float64) (changes string, kept []byte) {
	m := &Model{Sheet: "S", Goal: Maximum}
	for j, name := range strings.Split(names, ",") {
		named := Named{model.Cell{Sheet: "S", Row: int32(j + 1), Column: 1}, name}
		m.Variables, m.Objective.Terms = append(m.Variables, Variable{Named: named, NonNegative: true}), append(m.Objective.Terms, Term{j, 1})
		m.Constraints = append(m.Constraints, Constraint{Named: named, Relation: AtMost, Terms: []Term{{j, 1}}, RightConstant: limits[j]})
	}
	r := withFormulas(m).Solve(t.Context(), nil)
	kept = Compare([]*Result{r}, past, time.Date(2026, 3, day, 0, 0, 0, 0, time.UTC), func(*Model) string { return fmt.Sprint(names, limits) })
	if c := r.Changes; c != nil {
		changes = fmt.Sprint("day ", c.Since.Day(), " gave ", c.Objective)
		for _, move := range c.Moves {
			changes += fmt.Sprintf("; %s %s %v to %v", move.Cell.Address(), move.Name, move.Old, move.New)
		}
	}
	return changes, kept
}

func TestCompare(t *testing.T) {
	past := []byte("damaged")
	for day, c := range []struct {
		names  string
		limits []float64
		want   string
	}{
		{"a,b", []float64{1, 2}, ""},
		{"a,b", []float64{1, 2}, ""},
		{"a,b", []float64{2, 7}, "day 1 gave 3; A2 b 2 to 7; A1 a 1 to 2"},
		{"a,b", []float64{2, 7}, "day 1 gave 3; A2 b 2 to 7; A1 a 1 to 2"},
		{"a,b", []float64{-1, 7}, "day 3 gave 9; A2 b 7 to NaN; A1 a 2 to NaN"},
		{"c,b,a", []float64{4, 7, 2}, "day 3 gave 9; A1 c 0 to 4"},
		{"renamed,b", []float64{4, 7}, "day 6 gave 13; A3 a 2 to NaN"},
		{",", []float64{4, 0}, "day 7 gave 11; A2  7 to 0"},
	} {
		var got string
		if got, past = run(t, past, day+1, c.names, c.limits...); got != c.want {
			t.Errorf("day %d: got %q, want %q", day+1, got, c.want)
		}
	}
}
