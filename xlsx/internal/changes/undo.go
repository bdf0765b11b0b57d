package changes

import (
	"slices"

	"kantor/internal/domain"
	"kantor/model"
	"kantor/xlsx/internal/schema"
)

// undo is the new input without some steps. It shares the tables that they do not touch.
func (d differ) undo(steps []Step) *model.Input {
	byTable := map[*table][]*Change{}
	// Where two steps set one cell, the earlier has the last word.
	for _, s := range slices.Backward(steps) {
		for _, changes := range [][]Change{s.Changes, s.implied} {
			for i := range changes {
				if c := &changes[i]; c.Edit <= Reordered && !c.inert() && !c.ofHedge() {
					byTable[c.table] = append(byTable[c.table], c)
				}
			}
		}
	}
	in := &inputs{Input: new(*d.new.Input)}
	for t, changes := range byTable {
		d.undoIn(in, t, changes)
	}
	if d.shift.moved() {
		in.Limits = withinPeriods(in)
	}
	in.Scenarios, in.DraftHours = nil, nil
	in.Settings.Risk, in.Settings.DecideNowUntil = model.Choice[domain.Risk]{}, model.Name{}
	if !keepsToDraft(in.Input) {
		// A draft that names a method which is not there yet would be a fault.
		in.Draft = nil
	}
	return in.Input
}

// withinPeriods are an input's limits, with those for a year or a quarter cut to the periods that it has.
func withinPeriods(in *inputs) (limits []model.LimitRow) {
	known := setOf(periodNames(in))
	for _, row := range in.Limits {
		switch first, last := known[row.First.Text], known[row.Last.Text]; {
		case row.First.Text == "" || first && last:
		case first:
			row.Last = in.Periods[len(in.Periods)-1].Period
		case last:
			row.First = in.Periods[0].Period
		default:
			continue
		}
		limits = append(limits, row)
	}
	return limits
}

func (d differ) undoIn(in *inputs, t *table, changes []*Change) {
	if slices.ContainsFunc(changes, func(c *Change) bool { return c.altersCalendar() && c.Edit != Added }) {
		in.Periods = d.old.Periods
		return
	}
	if t.Rows != nil {
		t.Rows.Copy(in.Input, 0)
	}
	added, restored := map[int]bool{}, map[int]bool{}
	for _, c := range changes {
		switch {
		case c.Edit == Changed:
			set(c.Column, in, c.rows.new, c.Old, d.oldCell(c))
		case c.Edit == Added:
			added[c.rows.new] = true
		case !restored[c.rows.old]:
			restored[c.rows.old] = true
			t.copyRow(in, d.old, c.rows.old)
		}
	}
	if len(added) > 0 {
		t.Rows.Drop(in.Input, func(row int) bool { return added[row] })
	}
}

// oldCell is where a changed figure stood. One that is held against the earlier plan has only its present cell.
func (d differ) oldCell(c *Change) model.Cell {
	if c.rows.old == absent {
		return cellOf(c.Column, d.new, c.rows.new)
	}
	return cellOf(c.Column, d.old, c.rows.old)
}

// variants undo some of the steps, which are given by their indexes from the last back.
func (d differ) variants(steps []Step, undone []int) []model.Variant {
	// Figures of one subject must agree, as Min and Max do, so a step that parts them needs the input checked.
	owner, parted := map[subject]int{}, map[subject]bool{}
	for i, s := range steps {
		for k := range s.Changes {
			about := s.Changes[k].subject()
			if first, known := owner[about]; !known {
				owner[about] = i
			} else if first != i {
				parted[about] = true
			}
		}
	}
	variants := make([]model.Variant, len(undone))
	for k, i := range undone {
		variants[k] = model.Variant{Input: func() *model.Input { return d.undo(steps[i:]) }, Figures: d.oldFigures(steps[i], parted)}
	}
	return variants
}

// oldFigures undo a step that only resizes figures, each in a cell of its own. They are nil for any other.
func (d differ) oldFigures(s Step, parted map[subject]bool) (figures []model.Number) {
	cells := map[model.Cell]bool{}
	for _, c := range s.Changes {
		if c.Edit != Changed || c.Column.Span != nil || c.Old.Number*c.New.Number <= 0 || parted[c.subject()] {
			return nil
		}
		at := cellOf(c.Column, d.new, c.rows.new)
		if cells[at] {
			return nil
		}
		cells[at], figures = true, append(figures, model.Number{Value: c.Old.Number, Given: true, Cell: at})
	}
	return figures
}

// subject is the rows of a table with one first name. The shifts are one subject, since they share a day.
type subject struct {
	table *table
	name  string
}

func (c *Change) subject() subject {
	if len(c.key) == 0 || c.table.Sheet == schema.Shifts {
		return subject{table: c.table}
	}
	return subject{c.table, c.key[0]}
}

// inert reports whether a change has no bearing on the plan, as that of a label, a scenario or the user's own draft.
func (c *Change) inert() bool {
	if c.steers {
		return false
	}
	return !c.Column.Stored() || c.table.Sheet == schema.Draft || c.table.Sheet == schema.DraftHours || c.Edit == Changed && c.Column.Kind == schema.Label
}

func (s Step) inert() bool {
	return !slices.ContainsFunc(s.Changes, func(c Change) bool { return !c.inert() })
}
