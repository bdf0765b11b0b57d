package report

import (
	"math"

	"kantor/xlsx/internal/layout"
	"kantor/xlsx/internal/sheet"
)

// field declares one figure of a register's items. It is a column of a statement
// or, with periods, a row for each line.
type field struct {
	head string
	kind layout.Kind
	// number is NaN where the item has no such figure. A field with only a text is left out with periods.
	number func(i int) float64
	text   func(i int) layout.Value
	// role, if it is set, gives a number its look.
	role func(i int) sheet.Role
	// foot stands in the Total row, without periods.
	foot layout.Value

	// addsOverTime gives it a total for all periods, and addsOverLines one in the Total row.
	addsOverTime, addsOverLines bool
	// isTotal gives its row the look of a total.
	isTotal bool
	// input says that it only repeats the input, which is no reason to list a line.
	input bool
	// possible, if it is set, says whether the input lets it be other than zero.
	possible func(i int) bool
	omitted  bool

	// home is the statement that shows it. It is the field's index there, and column is its own in a list.
	home   *statement
	index  int
	column *layout.Column
}

// level declares an amount that does not add up over time, such as a stock.
func level(head string, number func(i int) float64) *field {
	return &field{head: head, kind: layout.Amounts, number: number}
}

// flow declares an amount that adds up over time.
func flow(head string, number func(i int) float64) *field {
	return &field{head: head, kind: layout.Amounts, number: number, addsOverTime: true}
}

// summed declares an amount that adds up over time and over the lines, such as money.
func summed(head string, number func(i int) float64) *field {
	return flow(head, number).totalled()
}

// given declares a figure of the input.
func given(head string, number func(i int) float64) *field {
	return level(head, number).fromInput()
}

func inWords(head string, text func(i int) layout.Value) *field {
	return &field{head: head, text: text}
}

func (f *field) as(kind layout.Kind) *field {
	f.kind = kind
	return f
}

func (f *field) totalled() *field {
	f.addsOverLines = true
	return f
}

func (f *field) asTotal() *field {
	f.isTotal = true
	return f.marking(sheet.Total, func(int) bool { return true })
}

func (f *field) fromInput() *field {
	f.input = true
	return f
}

// when leaves the field out unless it applies.
func (f *field) when(applies bool) *field {
	f.omitted = f.omitted || !applies
	return f
}

// where spares the lines that read across a row for what cannot occur in them.
func (f *field) where(possible func(i int) bool) *field {
	f.possible = possible
	return f
}

// marking draws the eye to the numbers for which there is cause.
func (f *field) marking(role sheet.Role, cause func(i int) bool) *field {
	f.role = func(i int) sheet.Role {
		if cause(i) {
			return role
		}
		return sheet.Plain
	}
	return f
}

func (f *field) value(i int) layout.Value {
	if f.text != nil {
		return f.text(i)
	}
	v := f.number(i)
	if f.role != nil && !math.IsNaN(v) {
		return layout.Number(v).As(f.role(i))
	}
	return layout.Number(v)
}

// presence says whether a line can have the figure, and whether it is other than zero anywhere.
func (f *field) presence(r *register, line int) (possible, nonzero bool) {
	if f.number == nil {
		return false, false
	}
	nonzero = r.some(line, func(i int) bool {
		v := f.number(i)
		possible = possible || !math.IsNaN(v) && (f.possible == nil || f.possible(i))
		return math.Abs(v) > 0
	})
	return possible || nonzero, nonzero
}

// neverGiven reports whether it is a figure of the input that no item has.
func (f *field) neverGiven(r *register) bool {
	for i := 0; f.input && i < len(r.lineOf); i++ {
		if !math.IsNaN(f.number(i)) {
			return false
		}
	}
	return f.input
}

// bit is a yes or no as a number.
func bit(yes bool) float64 {
	if yes {
		return 1
	}
	return 0
}
