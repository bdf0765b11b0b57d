package xlsx

import (
	"context"
	"math"
	"slices"
	"time"

	"kantor/internal/text"
	"kantor/internal/tolerance"
	"kantor/model"
	"kantor/xlsx/internal/changes"
	"kantor/xlsx/internal/report"
)

// Changes is what differs between the inputs of two plans, and what that did to the goal. docs/changes.md has the method.
type Changes struct {
	// Since is when the previous plan was made, or zero if that is not known.
	Since        time.Time
	PreviousGoal model.Goal
	// PreviousObjective is NaN if there was no plan. Difference is NaN unless there are two with the same goal.
	// Both leave out the effect of the Closed periods.
	PreviousObjective, Difference float64
	// Closed are the periods that have become past since, and ClosedEffect is what that alone did to the objective.
	// Closed is nil if that effect is not known apart: the periods are then among the Cells, as deleted ones are.
	Closed       []string
	ClosedEffect float64
	// Cells have the largest effect first, and those of one step stand together.
	Cells []ChangedCell
	// Sentence sums it up, and Cause names the step with the largest effect, if any has one. Both are in the workbook's language.
	Sentence, Cause string
}

// ChangedCell is one input that differs.
type ChangedCell struct {
	// Cell has only its Sheet if the cell is gone.
	Cell model.Cell
	// Name is that of the row, or of the setting. Site and Period are "" unless the row has them.
	Name, Site, Period, Column string
	Old, New                   Value
	// Step counts from 1, in the order in which the changes were made. The Effect of a
	// step stands on its last cell, and its others have 0. It is NaN unless there are two plans.
	Step   int
	Effect float64
}

// Value is a number or a text. The zero Value is a blank cell, or one that does not exist.
type Value struct {
	Text     string
	Number   float64
	IsNumber bool
}

// Diff compares two workbooks by their inputs, which it asks solve to answer. The earlier one is not
// solved if it remembers a plan for the inputs that it has. ctx bounds the explaining.
func Diff(ctx context.Context, earlier, later *Workbook, solve func(*Workbook) *model.Result) *Changes {
	var c *changes.Comparison
	now := later.present(solve(later), time.Time{})
	if past := changes.Recall(earlier.past()); past != nil && past.Fingerprint == earlier.fingerprint() {
		c = past.Afresh(ctx, now)
	}
	if c == nil {
		c = changes.Between(ctx, earlier.present(solve(earlier), time.Time{}), now)
	}
	return changesOf(now.Input, c)
}

func (w *Workbook) present(result *model.Result, at time.Time) changes.Present {
	reading, _ := w.reading()
	return changes.Present{Reading: reading, Result: result, Time: at}
}

// changesOf is nil for no comparison.
func changesOf(in *model.Input, c *changes.Comparison) *Changes {
	if c == nil {
		return nil
	}
	l := text.Language(in.Language)
	all := &Changes{
		Since: c.Before.Time, PreviousGoal: c.Before.Goal, PreviousObjective: c.Before.Objective,
		Difference: c.Difference(), Sentence: report.ChangeSentence(in, c),
	}
	ranked := c.Ranked()
	all.Closed = c.Closed(in)
	if all.Closed != nil {
		all.ClosedEffect = c.Steps[0].Effect
		all.PreviousObjective += all.ClosedEffect
		all.Difference = tolerance.Cancel(all.Difference-all.ClosedEffect, math.Abs(all.ClosedEffect))
		ranked = slices.DeleteFunc(ranked, func(step int) bool { return step == 0 })
	}
	for rank, i := range ranked {
		step := c.Steps[i]
		if rank == 0 && (c.Now == nil || step.Effect != 0) {
			all.Cause = step.Cause(l)
		}
		for k := range step.Changes {
			change := &step.Changes[k]
			cell := ChangedCell{
				Cell: change.Cell, Column: change.Header(l), Step: i + 1,
				Old: Value(change.In(l, change.Old)), New: Value(change.In(l, change.New)),
			}
			cell.Cell.Sheet = change.Sheet(l)
			cell.Name, cell.Site, cell.Period = change.Names(l)
			if k == len(step.Changes)-1 || math.IsNaN(step.Effect) {
				cell.Effect = step.Effect
			}
			all.Cells = append(all.Cells, cell)
		}
	}
	return all
}
