package changes

import (
	"cmp"
	"slices"

	flat "kantor/internal/table"
	"kantor/model"
	"kantor/xlsx/internal/schema"
)

// MostSteps is the number of steps past which changes are grouped by column.
const MostSteps = 30

// Step is changes that are made together.
type Step struct {
	Changes []Change
	// Effect is what they add to the objective, after the steps before them. It is NaN unless both sides have a plan.
	Effect float64
	// after is the objective once they are made.
	after float64
	// implied are made too, but not listed: they only follow from the periods that the step drops or opens.
	implied []Change
}

// join adds a later step.
func (s *Step) join(later Step) {
	s.Changes, s.implied, s.after = append(s.Changes, later.Changes...), append(s.implied, later.implied...), later.after
}

// group says which changes make one step.
type group struct {
	edit   Edit
	table  *table
	column *schema.Field
	rows   pair
	// cell is one that may give a figure to several rows, as an amount for a year does.
	cell model.Cell
	// name is one that came or went, with all its rows.
	name string
}

// steps puts the periods first. Then come new rows, and removed ones last, since a plan is likeliest to exist with both.
func (d differ) steps(changes []Change) (steps []Step, grouped bool) {
	names := d.namesThatMoved(changes)
	ofPeriods, changes := d.periodSteps(changes, names)
	steps = gather(changes, func(c *Change) group {
		switch name := names.of(c); {
		case name != "":
			return group{name: name}
		case c.Edit == Changed && cellOf(c.Column, d.new, c.rows.new).Row > 0:
			return group{cell: cellOf(c.Column, d.new, c.rows.new)}
		case c.Edit == Changed:
			return group{table: c.table, column: c.Column, rows: c.rows}
		}
		return group{edit: c.Edit, table: c.table, rows: c.rows}
	})
	grouped = len(steps) > MostSteps
	if grouped {
		steps = gather(changes, func(c *Change) group {
			if c.Edit == Changed {
				return group{table: c.table, column: c.Column}
			}
			return group{edit: c.Edit}
		})
	}
	rank := [...]int{Added: 0, Reordered: 1, Changed: 2, Removed: 3}
	slices.SortStableFunc(steps, func(a, b Step) int { return cmp.Compare(rank[a.Changes[0].Edit], rank[b.Changes[0].Edit]) })
	return append(ofPeriods, steps...), grouped
}

// withHedge ends the steps with one for the hedge, given what that added to each plan's objective. It has all
// changes of the scenarios. They cannot be told apart, since the record cannot solve the earlier ones again.
func withHedge(steps []Step, before, now float64) []Step {
	var hedge Step
	for i := range steps {
		var others []Change
		for _, c := range steps[i].Changes {
			if c.ofHedge() {
				hedge.Changes = append(hedge.Changes, c)
			} else {
				others = append(others, c)
			}
		}
		steps[i].Changes = others
	}
	t := tableOf(schema.Scenarios)
	hedge.Changes = append(hedge.Changes, Change{
		Column: t.keys[0], Edit: Hedged, Old: number(before), New: number(now),
		table: t, key: make([]string, len(t.keys)), rows: pair{absent, absent}, steers: true,
	})
	return append(slices.DeleteFunc(steps, func(s Step) bool { return s.Changes == nil }), hedge)
}

func (c *Change) ofHedge() bool {
	return c.table.Sheet == schema.Scenarios || c.Column == schema.Risk || c.Column == schema.DecideNowUntil
}

// gather makes a step of each group. The periods count by their order, so if that differs all their changes are one step.
func gather(changes []Change, groupOf func(*Change) group) []Step {
	var steps flat.Groups[group, Step]
	var calendar *group
	if i := slices.IndexFunc(changes, func(c Change) bool { return c.altersCalendar() }); i >= 0 {
		calendar = new(groupOf(&changes[i]))
	}
	for i := range changes {
		c := &changes[i]
		g := groupOf(c)
		if calendar != nil && c.table.Sheet == schema.Periods {
			g = *calendar
		}
		step := steps.At(g, Step{})
		step.Changes = append(step.Changes, *c)
	}
	return steps.Rows
}

func (c *Change) altersCalendar() bool { return c.table.Sheet == schema.Periods && c.Edit != Changed }

// movedNames are the names that only one of the inputs has. Each leads to itself or, if it was renamed, to its new name.
type movedNames map[string]string

func (m movedNames) of(c *Change) string {
	for _, name := range c.key {
		if m[name] != "" && c.Edit != Changed {
			return m[name]
		}
	}
	return ""
}

func (d differ) namesThatMoved(changes []Change) movedNames {
	moved := movedNames{}
	if !slices.ContainsFunc(changes, func(c Change) bool { return c.Edit != Changed }) {
		return moved
	}
	before, now := namesIn(d.old), namesIn(d.new)
	// A name was renamed if another has come with the very same rows.
	rows, order := map[string][]string{}, []string{}
	for _, c := range changes {
		i := slices.IndexFunc(c.key, func(name string) bool {
			return name != "" && before[name] != now[name] && !d.shift.gone[name] && !d.shift.fresh[name]
		})
		if i < 0 || c.Edit == Changed {
			continue
		}
		name, value := c.key[i], cmp.Or(c.Old, c.New)
		if moved[name] == "" {
			moved[name], order = name, append(order, name)
		}
		if value.Text == name {
			value = Value{}
		}
		rows[name] = append(rows[name], string(value.appendTo(nil))+c.table.Name.English+c.Column.Name.English+without(c.key, i).names)
	}
	come := map[string]string{}
	for _, isNew := range []bool{true, false} {
		for _, name := range slices.DeleteFunc(slices.Clone(order), func(name string) bool { return now[name] != isNew }) {
			sign := joined(slices.Sorted(slices.Values(rows[name])))
			if isNew {
				come[sign] = name
			} else {
				moved[name] = cmp.Or(come[sign], name)
			}
		}
	}
	return moved
}

func namesIn(in *inputs) map[string]bool {
	names := map[string]bool{}
	for _, t := range tables {
		for _, f := range t.keys {
			if !f.Stored() {
				continue
			}
			for row := range t.length(in) {
				names[valueOf(f, in, row).Text] = true
			}
		}
	}
	return names
}
