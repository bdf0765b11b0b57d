package changes

import (
	"slices"

	"kantor/model"
	"kantor/xlsx/internal/schema"
)

// undo is the new input without some steps. It shares the tables that they do not touch.
func (d differ) undo(steps []Step) *model.Input {
	byTable := map[*table][]*Change{}
	for _, s := range steps {
		for i := range s.Changes {
			if c := &s.Changes[i]; !c.inert() {
				byTable[c.table] = append(byTable[c.table], c)
			}
		}
	}
	in := &inputs{Input: new(*d.new.Input)}
	// A draft that names a method which is not there yet would be a fault.
	in.Scenarios, in.Draft, in.DraftHours = nil, nil, nil
	for t, changes := range byTable {
		d.undoIn(in, t, changes)
	}
	return in.Input
}

func (d differ) undoIn(in *inputs, t *table, changes []*Change) {
	if slices.ContainsFunc(changes, (*Change).altersCalendar) {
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
			set(c.Column, in, c.rows.new, c.Old, cellOf(c.Column, d.old, c.rows.old))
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
		v := &variants[k]
		v.Input = func() *model.Input { return d.undo(steps[i:]) }
		for _, c := range steps[i].Changes {
			if c.Old.Number*c.New.Number <= 0 || parted[c.subject()] {
				v.Figures = nil
				break
			}
			v.Figures = append(v.Figures, model.Number{Value: c.Old.Number, Given: true, Cell: cellOf(c.Column, d.new, c.rows.new)})
		}
	}
	return variants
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
	return !stored(c.Column) || c.table.Sheet == schema.Draft || c.table.Sheet == schema.DraftHours || c.Edit == Changed && c.Column.Kind == schema.Label
}

func (s Step) inert() bool {
	return !slices.ContainsFunc(s.Changes, func(c Change) bool { return !c.inert() })
}
