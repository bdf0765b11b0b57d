package changes

import (
	"fmt"
	"strings"
	"testing"
	"time"

	"kantor/internal/solvermodel"
	"kantor/model"
	"kantor/xlsx/internal/memory"
)

// compareModel takes a plan with the named variables in rows from 1, or no plan if the first is negative.
func compareModel(past memory.Sections, day int, names string, levels ...float64) (changes string, kept memory.Sections) {
	r := &solvermodel.Result{Model: &solvermodel.Model{Sheet: "S", Goal: solvermodel.Maximum}, Status: model.Optimal, Plan: &solvermodel.Plan{Variables: levels}}
	for j, name := range strings.Split(names, ",") {
		named := solvermodel.Named{Cell: model.Cell{Sheet: "S", Row: int32(j + 1), Column: 1}, Name: name}
		r.Variables = append(r.Variables, solvermodel.Variable{Named: named})
		r.Plan.Objective += levels[j]
	}
	if levels[0] < 0 {
		r.Status, r.Plan = model.Infeasible, nil
	}
	section := CompareModels([]*solvermodel.Result{r}, past, time.Date(2026, 3, day, 0, 0, 0, 0, time.UTC), func(*solvermodel.Model) string { return fmt.Sprint(names, levels) })
	if c := r.Changes; c != nil {
		changes = fmt.Sprint("day ", c.Since.Day(), " gave ", c.Objective)
		for _, move := range c.Moves {
			changes += fmt.Sprintf("; %s %s %v to %v", move.Cell.Address(), move.Name, move.Old, move.New)
		}
	}
	return changes, memory.Sections{memory.Models: section}
}

func TestAModelIsComparedWithItsLastGoodPlan(t *testing.T) {
	past := memory.Sections{memory.Models: []byte("damaged")}
	for day, c := range []struct {
		names  string
		levels []float64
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
		got, past = compareModel(past, day+1, c.names, c.levels...)
		if got != c.want {
			t.Errorf("day %d: got %q, want %q", day+1, got, c.want)
		}
	}
}

func TestTheOldRecordOfModelsIsRead(t *testing.T) {
	past := memory.Sections{memory.OldModels: []byte(`{"S":{
		"latest":{"time":"2026-03-03T00:00:00Z","fingerprint":"a,b[2 7]","objective":9,"levels":[{"r":1,"c":1,"n":"a","v":2},{"r":2,"c":1,"n":"b","v":7}]},
		"before":{"time":"2026-03-01T00:00:00Z","fingerprint":"other","levels":[{"s":"T","r":5,"c":2,"v":1.5}]}}}`)}
	if got, _ := compareModel(past, 9, "a,b", 2, 8); got != "day 3 gave 9; A2 b 7 to 8" {
		t.Errorf("after a change: %s", got)
	}
	if got, _ := compareModel(past, 9, "a,b", 2, 7); got != "day 1 gave NaN; A2 b 0 to 7; A1 a 0 to 2; B5  1.5 to NaN" {
		t.Errorf("with no change: %s", got)
	}
}
