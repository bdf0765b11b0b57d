package read

import (
	"kantor/model"
	"kantor/xlsx/internal/grid"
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

func typedIn(c grid.Cell, at model.Cell) Typed {
	if c.Kind == grid.Number {
		return Typed{Number: c.Number, IsNumber: true, At: at}
	}
	return Typed{Text: textOf(c), At: at}
}

func (v Verbatim) add(f *schema.Field, s source) { v[f] = append(v[f], typedIn(s.Cell, s.at)) }

// Faulty is what stands in the cells that have errors.
func (r Reading) Faulty() map[model.Cell]Typed {
	cells := map[model.Cell]Typed{}
	for _, p := range r.Problems {
		for _, t := range r.Tables {
			if p.Severity == model.Error && t.Grid.Name == p.Cell.Sheet {
				cells[p.Cell] = typedIn(valueAt(t.Grid, p.Cell.Row, p.Cell.Column).Cell, p.Cell)
			}
		}
	}
	return cells
}
