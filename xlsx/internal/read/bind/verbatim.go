package bind

import (
	"kantor/model"
	"kantor/xlsx/internal/grid"
	"kantor/xlsx/internal/read/cell"
	"kantor/xlsx/internal/read/units"
	"kantor/xlsx/internal/schema"
)

// Verbatim has the cells, row by row, of the fields that a model.Input has no place
// for: the columns of Scenarios, and the settings that steer the reading.
type Verbatim map[*schema.Field][]Typed

// Typed is a number, or else a text, as it stands in a cell.
type Typed struct {
	Text     string
	Number   float64
	IsNumber bool
	At       model.Cell
}

// TypedIn is what stands in a cell.
func TypedIn(c grid.Cell, at model.Cell) Typed {
	if c.Kind == grid.Number {
		return Typed{Number: c.Number, IsNumber: true, At: at}
	}
	return Typed{Text: cell.Text(c), At: at}
}

// Add notes the next cell of a field.
func (v Verbatim) Add(f *schema.Field, s units.Source) { v[f] = append(v[f], TypedIn(s.Cell, s.At)) }
