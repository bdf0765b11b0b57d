package roll

import (
	"slices"

	"kantor/model"
	"kantor/xlsx/internal/draw"
	"kantor/xlsx/internal/extract"
	"kantor/xlsx/internal/grid"
	"kantor/xlsx/internal/schema"
	"kantor/xlsx/internal/splice"
)

// mostEditedCells is the size up to which rows are added to a sheet where it stands. A larger one is too much for an XML tree.
const mostEditedCells = 300_000

// actualsColumns are those that some row of an input needs, in the order of a new sheet.
func (r *roller) actualsColumns(in *model.Input) (columns []*schema.Field) {
	for _, name := range []string{"Period", "Site", "Figure", "Name", "Item", "Made in", "Planned", "Amount"} {
		field := schema.Actuals.Column(name)
		needed := field.Required || name == "Item"
		for row := 0; !needed && row < len(in.Actuals); row++ {
			needed = r.valueOf(field, in, row).Kind != grid.Blank
		}
		if needed {
			columns = append(columns, field)
		}
	}
	return columns
}

// valueOf is a field of a row, as a cell to type.
func (r *roller) valueOf(field *schema.Field, in *model.Input, row int) grid.Cell {
	switch {
	case field.Text != nil:
		return textCell(field.Text(in, row).Text)
	case field.Chosen != nil && field.Chosen(in, row) != nil:
		return textCell(field.Chosen(in, row).Name.In(r.Language))
	case field.Figure != nil && field.Figure(in, row).Given:
		return numberCell(field.Figure(in, row).Value)
	}
	return grid.Cell{}
}

// putActuals adds the closed periods under the rows that are there, which keep their notes and formulas.
// A sheet that is laid out in some other way is kept under another name, and its figures start the new one.
func (r *roller) putActuals() error {
	earlier := r.Plant.Input.Actuals
	all := &model.Input{Actuals: slices.Concat(earlier, closedRows(r.Plant, r.Plan, r.closed))}
	columns := r.actualsColumns(all)
	var at model.Cell
	if len(earlier) > 0 {
		at = earlier[0].Name.Cell
	}
	name, old, err := r.tabOf(schema.Actuals, at)
	if err != nil {
		return err
	}
	r.Actuals, r.Rows = name, len(all.Actuals)
	rows := make([][]grid.Cell, r.Rows)
	for n := range rows {
		rows[n] = make([]grid.Cell, len(columns))
		for i, field := range columns {
			rows[n][i] = r.valueOf(field, all, n)
		}
	}
	if old != nil && len(old.Rows) > 0 {
		if places, plain := placesOf(columns, old, all, rows[:len(earlier)]); plain {
			return r.appendActuals(old, columns, places, rows[len(earlier):])
		}
		if !extract.IsBlank(old) {
			r.keep(name, "My earlier actuals", "Мой прежний факт")
		}
	}
	table, err := r.tableOf(name, columns, rows)
	r.amendment.Tables = append(r.amendment.Tables, table)
	return err
}

// placesOf finds the columns in a sheet's first row, with 0 for one that it lacks. The sheet is plain
// if all its rows were read from those very columns, with no unit to convert, and nothing stands under them.
func placesOf(columns []*schema.Field, g *grid.Grid, in *model.Input, rows [][]grid.Cell) (places []int32, plain bool) {
	cells, lastRead := 0, int32(1)
	for _, row := range g.Rows {
		cells += len(row.Cells)
	}
	for i, column := range columns {
		place := int32(0)
		for _, header := range g.Row(1).Cells {
			if place == 0 && column.Called(header.Text) {
				place = header.Column
			}
		}
		for n, row := range rows {
			at := cellOf(column, in, n)
			if row[i].Kind != grid.Blank && (at.Column != place || at.Sheet != g.Name) {
				return nil, false
			}
			lastRead = max(lastRead, at.Row)
		}
		if place == 0 && column.Required {
			return nil, false
		}
		places = append(places, place)
	}
	return places, g.Rows[len(g.Rows)-1].Number == lastRead && len(g.Merges)+len(g.Tables) == 0 && cells <= mostEditedCells
}

func (r *roller) appendActuals(g *grid.Grid, columns []*schema.Field, places []int32, rows [][]grid.Cell) error {
	last, width := g.Rows[len(g.Rows)-1].Number, int32(0)
	if int(last)+len(rows) > grid.MaxRows {
		return tooLong(g.Name)
	}
	for _, row := range g.Rows {
		width = max(width, row.Cells[len(row.Cells)-1].Column)
	}
	put := func(row, column int32, value grid.Cell, heading draw.Heading) {
		if value.Kind != grid.Blank {
			r.amendment.Entries = append(r.amendment.Entries, splice.Entry{At: model.Cell{Sheet: g.Name, Row: row, Column: column}, Value: value, Heading: heading})
		}
	}
	for i, column := range columns {
		if places[i] == 0 {
			width++
			places[i] = width
			put(1, width, textCell(column.Name.In(r.Language)), draw.OverTexts)
		}
		for n, row := range rows {
			put(last+1+int32(n), places[i], row[i], draw.NoHeading)
		}
	}
	return nil
}
