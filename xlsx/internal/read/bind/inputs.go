package bind

import (
	"math"

	"kantor/model"
	"kantor/xlsx/internal/read/cell"
	"kantor/xlsx/internal/read/locate"
	"kantor/xlsx/internal/read/units"
	"kantor/xlsx/internal/schema"
)

// offset is a figure that waits to be taken from a field, until its decimal mark is known.
type offset struct {
	field *schema.Field
	row   int
	input model.Number
}

func (b *Binder) readInput(t *Table, rec *locate.Record, row int) {
	f, v := t.Sheet.Columns[t.Inputs.Index], cell.Value{Cell: rec.Row.Cell(t.Inputs.Number), Row: rec.Row.Number}
	if cell.IsNothing(v.Cell) {
		return
	}
	s := b.withoutStruck(units.Source{Value: v, At: t.At(v), Sheet: t.Origin})
	s.Stated = b.Units.BesideRow(t.Units, rec, f, v.Column, t.Inputs)
	o := &offset{field: f, row: row}
	s = b.ReadFigure(f, s, &o.input)
	b.offsets = append(b.offsets, o)
	if s.Stated.Unit != nil && o.input.Value != 0 {
		b.Units.Enter(t.Table, rec, f, s.Stated)
	}
}

// settleInputs takes each input from its output. A minus before an input only says again that it is one.
func (b *Binder) settleInputs() {
	for _, o := range b.offsets {
		n := o.field.Figure(b.Input, o.row)
		if n.Value == 0 && (o.input.Value != 0 || !n.Given) {
			n.Cell = o.input.Cell
		}
		n.Converted = n.Converted || o.input.Value != 0
		n.Value, n.Given = n.Value-math.Abs(o.input.Value), n.Given || o.input.Given
	}
}
