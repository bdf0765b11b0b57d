package changes

import (
	"math"
	"slices"

	"kantor/model"
	"kantor/xlsx/internal/schema"
)

// Value is what an input holds in one column of one row. The zero Value is a blank.
type Value struct {
	// Text is a name or, for a choice, its English term.
	Text     string
	Number   float64
	IsNumber bool
}

func number(x float64) Value { return Value{Number: x, IsNumber: true} }

// Blank reports whether the cell is empty.
func (v Value) Blank() bool { return !v.IsNumber && v.Text == "" }

// savedAgain is how far a figure may move when another program saves it, or works out its formula.
const savedAgain = 1e-13

func (v Value) equals(w Value) bool {
	return v == w || v.IsNumber && w.IsNumber && math.Abs(v.Number-w.Number) <= savedAgain*math.Abs(v.Number)
}

// stored reports whether a field is a part of model.Input.
func stored(f *schema.Field) bool { return f.Figure != nil || f.Text != nil || f.Chosen != nil }

func valueOf(f *schema.Field, in *model.Input, row int) Value {
	switch {
	case f.Figure != nil:
		// A figure that could not be read is NaN.
		if n := f.Figure(in, row); n.Given && !math.IsNaN(n.Value) && !math.IsInf(n.Value, 0) {
			return number(n.Value)
		}
	case f.Text != nil:
		return Value{Text: f.Text(in, row).Text}
	case f.Typed(in, row):
		return Value{Text: f.Chosen(in, row).Name.English}
	}
	return Value{}
}

func cellOf(f *schema.Field, in *model.Input, row int) model.Cell {
	switch {
	case f.Figure != nil:
		return f.Figure(in, row).Cell
	case f.Text != nil:
		return f.Text(in, row).Cell
	}
	return f.ChosenAt(in, row)
}

func set(f *schema.Field, in *model.Input, row int, v Value, at model.Cell) {
	switch {
	case f.Figure != nil:
		*f.Figure(in, row) = model.Number{Value: v.Number, Given: v.IsNumber, Cell: at}
	case f.Text != nil:
		*f.Text(in, row) = model.Name{Text: v.Text, Cell: at}
	default:
		f.Choose(in, row, choiceOf(f, v.Text), at)
	}
}

// choiceOf is the choice of a field with this English term, or nil.
func choiceOf(f *schema.Field, english string) *schema.Term {
	if i := slices.IndexFunc(f.Choices, func(t *schema.Term) bool { return t.Name.English == english }); i >= 0 {
		return f.Choices[i]
	}
	return nil
}

// table is an input sheet as it is compared. The settings are a table of one row, with no keys.
type table struct {
	*schema.Sheet
	// keys say which row is which, and values are the other columns.
	keys, values, columns []*schema.Field
}

// tables are all the sheets that a model.Input holds, in the order in which their changes are made.
var tables = func() (all []*table) {
	for _, s := range schema.Sheets {
		t, fields := &table{Sheet: s}, schema.AllSettings
		if s.Rows != nil {
			t.keys, fields = slices.DeleteFunc(append(s.Subject(), s.Site, s.Period), func(f *schema.Field) bool { return f == nil }), s.Columns
		} else if s != schema.Settings {
			continue
		}
		t.values = slices.DeleteFunc(slices.Clone(fields), func(f *schema.Field) bool { return !stored(f) || slices.Contains(t.keys, f) })
		t.columns = slices.Concat(t.keys, t.values)
		all = append(all, t)
	}
	return all
}()

func (t *table) length(in *model.Input) int {
	if t.Rows == nil {
		return 1
	}
	return t.Rows.Len(in)
}

// keyOf is the names of a row.
func (t *table) keyOf(in *model.Input, row int) []string {
	key := make([]string, len(t.keys))
	for i, f := range t.keys {
		key[i] = valueOf(f, in, row).Text
	}
	return key
}

// copyRow adds a row of one input to another.
func (t *table) copyRow(to, from *model.Input, row int) (added int) {
	added = t.Rows.Add(to)
	for _, f := range t.columns {
		set(f, to, added, valueOf(f, from, row), cellOf(f, from, row))
	}
	return added
}

// tableNamed and column find by an English name, or give nil.
func tableNamed(english string) *table {
	if i := slices.IndexFunc(tables, func(t *table) bool { return t.Name.English == english }); i >= 0 {
		return tables[i]
	}
	return nil
}

func (t *table) column(english string) *schema.Field {
	if i := slices.IndexFunc(t.columns, func(f *schema.Field) bool { return f.Name.English == english }); i >= 0 {
		return t.columns[i]
	}
	return nil
}
