package cell

import (
	"cmp"
	"slices"

	"kantor/xlsx/internal/grid"
)

// Replaced is a copy of a grid in which some cells, listed by row, are set or cleared.
func Replaced(g *grid.Grid, changed map[int32][]grid.Cell) *grid.Grid {
	if len(changed) == 0 {
		return g
	}
	view := *g
	view.Rows = slices.Clone(g.Rows)
	for number := range changed {
		if g.Row(number).Cells == nil {
			view.Rows = append(view.Rows, grid.Row{Number: number})
		}
	}
	slices.SortFunc(view.Rows, func(a, b grid.Row) int { return cmp.Compare(a.Number, b.Number) })
	for i, row := range view.Rows {
		if changed[row.Number] == nil {
			continue
		}
		// A new cell sorts before the one that it replaces.
		cells := slices.Concat(changed[row.Number], row.Cells)
		slices.SortStableFunc(cells, func(a, b grid.Cell) int { return cmp.Compare(a.Column, b.Column) })
		cells = slices.CompactFunc(cells, func(a, b grid.Cell) bool { return a.Column == b.Column })
		view.Rows[i].Cells = slices.DeleteFunc(cells, func(c grid.Cell) bool { return c.Kind == grid.Blank })
	}
	view.Rows = slices.DeleteFunc(view.Rows, func(row grid.Row) bool { return len(row.Cells) == 0 })
	return &view
}
