package changes

import (
	"math"
	"slices"

	"kantor/model"
	"kantor/xlsx/internal/read"
	"kantor/xlsx/internal/schema"
)

// Value is what an input holds in one column of one row. The zero Value is a blank.
type Value struct {
	// Text is a name, the English term of a choice, a date as 2027-01-31, or a duration with its English unit.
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

func valueOf(f *schema.Field, in *inputs, row int) Value {
	switch {
	case f.Figure != nil:
		// A figure that could not be read is NaN.
		if n := f.Figure(in.Input, row); n.Given && !math.IsNaN(n.Value) && !math.IsInf(n.Value, 0) {
			return figureValue(f, in, row, n.Value)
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
		figure, unit := figureOf(f, v)
		*f.Figure(in.Input, row) = model.Number{Value: figure, Given: !v.Blank(), Cell: at}
		if f.Span != nil {
			f.Span(in.Input, row).Unit = unit
		}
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
