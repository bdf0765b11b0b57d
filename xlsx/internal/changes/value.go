package changes

import (
	"math"
	"slices"
	"strconv"

	"kantor/model"
	"kantor/xlsx/internal/read"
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

// inputs is all that the input sheets hold.
type inputs struct {
	*model.Input
	verbatim read.Verbatim
	// faulty is what stands in the cells that have errors.
	faulty map[model.Cell]read.Typed
}

// typed is a field that is not stored.
func (in *inputs) typed(f *schema.Field, row int) read.Typed {
	if rows := in.verbatim[f]; row < len(rows) {
		return rows[row]
	}
	return read.Typed{}
}

// shown is a value or, if that could not be read, what was typed for it.
func (in *inputs) shown(f *schema.Field, row int) Value {
	v := valueOf(f, in, row)
	if v.Blank() && len(in.faulty) > 0 {
		return valueTyped(in.faulty[cellOf(f, in, row)])
	}
	return v
}

func valueTyped(t read.Typed) Value { return Value{t.Text, t.Number, t.IsNumber} }

// stored reports whether a field is a part of model.Input.
func stored(f *schema.Field) bool { return f.Figure != nil || f.Text != nil || f.Chosen != nil }

func valueOf(f *schema.Field, in *inputs, row int) Value {
	switch {
	case f.Figure != nil:
		// A figure that could not be read is NaN.
		if n := f.Figure(in.Input, row); n.Given && !math.IsNaN(n.Value) && !math.IsInf(n.Value, 0) {
			return number(n.Value)
		}
	case f.Text != nil:
		return Value{Text: f.Text(in.Input, row).Text}
	case f.Chosen == nil:
		return valueTyped(in.typed(f, row))
	case f.Typed(in.Input, row):
		return Value{Text: f.Chosen(in.Input, row).Name.English}
	}
	return Value{}
}

func cellOf(f *schema.Field, in *inputs, row int) model.Cell {
	switch {
	case f.Figure != nil:
		return f.Figure(in.Input, row).Cell
	case f.Text != nil:
		return f.Text(in.Input, row).Cell
	case f.Chosen == nil:
		return in.typed(f, row).At
	}
	return f.ChosenAt(in.Input, row)
}

func set(f *schema.Field, in *inputs, row int, v Value, at model.Cell) {
	switch {
	case f.Figure != nil:
		*f.Figure(in.Input, row) = model.Number{Value: v.Number, Given: v.IsNumber, Cell: at}
	case f.Text != nil:
		*f.Text(in.Input, row) = model.Name{Text: v.Text, Cell: at}
	case f.Chosen != nil:
		f.Choose(in.Input, row, choiceOf(f, v.Text), at)
	default:
		// Only a record sets these, row after row.
		in.verbatim[f] = append(in.verbatim[f], read.Typed{Text: v.Text, Number: v.Number, IsNumber: v.IsNumber, At: at})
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

// tables are all the input sheets, in the order in which their changes are made.
var tables = func() (all []*table) {
	for _, s := range schema.Sheets {
		t := &table{Sheet: s}
		switch s {
		case schema.Settings:
			t.values = schema.AllSettings
		case schema.Scenarios:
			t.values = []*schema.Field{schema.ChangeValue, schema.ChangeFactor}
			t.keys = except(s.Columns, t.values...)
		default:
			t.keys = except(append(s.Subject(), s.Site, s.Period), nil)
			t.values = slices.DeleteFunc(except(s.Columns, t.keys...), func(f *schema.Field) bool { return !stored(f) })
		}
		t.columns = slices.Concat(t.keys, t.values)
		all = append(all, t)
	}
	return all
}()

func except(fields []*schema.Field, unwanted ...*schema.Field) []*schema.Field {
	return slices.DeleteFunc(slices.Clone(fields), func(f *schema.Field) bool { return slices.Contains(unwanted, f) })
}

func (t *table) length(in *inputs) int {
	switch t.Sheet {
	case schema.Settings:
		return 1
	case schema.Scenarios:
		return len(in.verbatim[schema.ChangeScenario])
	}
	return t.Rows.Len(in.Input)
}

// keyOf is the names of a row.
func (t *table) keyOf(in *inputs, row int) []string {
	key := make([]string, len(t.keys))
	for i, f := range t.keys {
		v := valueOf(f, in, row)
		if key[i] = v.Text; v.IsNumber {
			key[i] = strconv.FormatFloat(v.Number, 'f', -1, 64)
		}
	}
	return key
}

// copyRow adds a row of one input to another.
func (t *table) copyRow(to, from *inputs, row int) {
	added := t.Rows.Add(to.Input)
	for _, f := range t.columns {
		set(f, to, added, valueOf(f, from, row), cellOf(f, from, row))
	}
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
