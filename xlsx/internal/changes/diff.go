package changes

import (
	"slices"
	"strconv"
	"strings"

	"kantor/model"
	"kantor/xlsx/internal/schema"
)

// Edit is what was done to a row. Its number is stored in workbooks.
type Edit uint8

// The edits. Only the order of the periods bears on a plan, so only they can be Reordered.
const (
	Changed Edit = iota
	Added
	Removed
	Reordered
	// Dropped and Opened are of a period that is no longer planned, or newly so. Hedged is of what the hedge costs. They are no cell's.
	Dropped
	Opened
	Hedged
	edits
)

// Change is one cell that differs. A row that came or went has one for each filled cell
// that is not among its names or, if it has only names, one for the first of them.
type Change struct {
	Column   *schema.Field
	Edit     Edit
	Old, New Value
	// Cell is where it stands now. One that is gone has only its sheet, or not even that.
	Cell model.Cell

	table *table
	key   []string
	rows  pair
	// steers marks a change of the Draft or the Scenarios where the plan depends on those.
	steers bool
}

// pair is a row's index in the old input and in the new, or absent.
type pair struct{ old, new int }

const absent = -1

// differ compares two inputs.
type differ struct {
	old, new *inputs
	shift    shift
	// before is the plan for the old input. hedged says that it or the new one is a hedge's.
	before *Plan
	hedged bool
}

// changes are in an order that depends on the names alone.
func (d differ) changes() (all []Change) {
	for _, t := range tables {
		var changes []Change
		pairs := d.partReused(t, d.match(t))
		for _, p := range pairs {
			changes = d.appendRow(changes, t, p)
		}
		slices.SortStableFunc(changes, func(a, b Change) int { return slices.Compare(a.key, b.key) })
		all = append(all, changes...)
		if t.Sheet == schema.Periods {
			all = append(all, d.reordered(t, pairs)...)
		}
	}
	return all
}

// match pairs the rows by their names, in the new order and then the removed ones.
// Where several have the same names, those that are alike in everything go together.
func (d differ) match(t *table) []pair {
	pairs, taken := make([]pair, t.length(d.new)), make([]bool, t.length(d.old))
	for row := range pairs {
		pairs[row] = pair{absent, row}
		if row < len(taken) && d.alike(t, row) {
			pairs[row].old, taken[row] = row, true
		}
	}
	for _, columns := range [][]*schema.Field{t.columns, t.keys, t.subject} {
		waiting := map[string][]int{}
		for row := range taken {
			if !taken[row] {
				sign := signature(columns, d.old, row)
				waiting[sign] = append(waiting[sign], row)
			}
		}
		for row := range pairs {
			if pairs[row].old != absent || len(waiting) == 0 {
				continue
			}
			sign := signature(columns, d.new, row)
			if rows := waiting[sign]; len(rows) > 0 {
				pairs[row].old, taken[rows[0]], waiting[sign] = rows[0], true, rows[1:]
			}
		}
	}
	for row := range taken {
		if !taken[row] {
			pairs = append(pairs, pair{row, absent})
		}
	}
	return pairs
}

func (d differ) alike(t *table, row int) bool {
	return !slices.ContainsFunc(t.columns, func(f *schema.Field) bool { return !valueOf(f, d.old, row).equals(valueOf(f, d.new, row)) })
}

// signature is the same for rows that agree in some columns.
func signature(columns []*schema.Field, in *inputs, row int) string {
	sign := make([]byte, 0, 128)
	for _, f := range columns {
		sign = valueOf(f, in, row).appendTo(sign)
	}
	return string(sign)
}

func (v Value) appendTo(sign []byte) []byte {
	const digits = 13
	if v.IsNumber {
		sign = strconv.AppendFloat(sign, v.Number, 'e', digits-1, 64)
	}
	return append(append(sign, v.Text...), 0)
}

func (d differ) appendRow(changes []Change, t *table, p pair) []Change {
	edit, in, row, first := Changed, d.new, p.new, len(changes)
	if p.old == absent {
		edit = Added
	} else if p.new == absent {
		edit, in, row = Removed, d.old, p.old
	}
	add := func(f *schema.Field) {
		c := Change{Column: f, Edit: edit, table: t, rows: p, steers: d.steers(t)}
		if p.old != absent {
			c.Old = d.old.shown(f, p.old)
		}
		if p.new != absent {
			c.New = d.new.shown(f, p.new)
		}
		if !c.Old.equals(c.New) {
			c.key = t.keyOf(in, row)
			changes = append(changes, c)
		}
	}
	for _, f := range t.values {
		add(f)
	}
	// The blank cells of a matrix are rows too, but they say nothing.
	if edit != Changed && len(changes) == first && (t.NameIsEnough || !t.Matrix || t.Sheet == schema.Routes) {
		add(t.keys[0])
	}
	return changes
}

// steers reports whether a plan depends on a table that usually has no bearing on it.
func (d differ) steers(t *table) bool {
	return t.Sheet == schema.Draft && (keepsToDraft(d.old.Input) || keepsToDraft(d.new.Input)) || t.Sheet == schema.Scenarios && d.hedged
}

func keepsToDraft(in *model.Input) bool {
	return in.Settings.FrozenUntil.Text != "" || in.Settings.StayNearDraft.Given
}

// reordered is the change of the order of the rows that both inputs have, if there is one.
func (d differ) reordered(t *table, pairs []pair) []Change {
	kept := slices.DeleteFunc(slices.Clone(pairs), func(p pair) bool { return p.old == absent || p.new == absent })
	byOld := func(a, b pair) int { return a.old - b.old }
	if slices.IsSortedFunc(kept, byOld) {
		return nil
	}
	list := func(rows []pair) Value {
		names := make([]string, len(rows))
		for i, p := range rows {
			names[i] = valueOf(t.keys[0], d.new, p.new).Text
		}
		return Value{Text: strings.Join(names, ", ")}
	}
	return []Change{{
		Column: t.keys[0], Edit: Reordered, Old: list(slices.SortedFunc(slices.Values(kept), byOld)), New: list(kept),
		table: t, key: make([]string, len(t.keys)), rows: pair{absent, absent},
	}}
}
