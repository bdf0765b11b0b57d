package roll

import (
	"slices"

	"kantor/internal/domain"
	"kantor/model"
	"kantor/xlsx/internal/draw"
	"kantor/xlsx/internal/extract"
	"kantor/xlsx/internal/grid"
	"kantor/xlsx/internal/schema"
	"kantor/xlsx/internal/splice"
)

// mostEditedCells is the size up to which rows are added to a sheet where it stands. A larger one is too much for an XML tree.
const mostEditedCells = 300_000

// An actualsColumn gives a row's cell, and says where the row was read from.
type actualsColumn struct {
	field *schema.Field
	cell  func(*domain.ActualRow) (grid.Cell, model.Cell)
}

func (r *roller) actualsColumns() []actualsColumn {
	type row = *domain.ActualRow
	name := func(field *schema.Field, of func(row) domain.Name) actualsColumn {
		return actualsColumn{field, func(a row) (grid.Cell, model.Cell) { return textCell(of(a).Text), of(a).Cell }}
	}
	number := func(field *schema.Field, of func(row) domain.Number) actualsColumn {
		return actualsColumn{field, func(a row) (grid.Cell, model.Cell) {
			if !of(a).Given {
				return grid.Cell{}, of(a).Cell
			}
			return numberCell(of(a).Value), of(a).Cell
		}}
	}
	sheet := schema.Actuals
	return []actualsColumn{
		name(sheet.Period, func(a row) domain.Name { return a.Period }),
		name(sheet.Site, func(a row) domain.Name { return a.Site }),
		name(sheet.Column("Figure"), func(a row) domain.Name {
			return domain.Name{Text: a.Figure.Value.Label(r.Plant.Input.Language), Cell: a.Figure.Cell}
		}),
		name(sheet.Column("Name"), func(a row) domain.Name { return a.Name }),
		name(sheet.Column("Item"), func(a row) domain.Name { return a.Item }),
		name(sheet.Column("Made in"), func(a row) domain.Name { return a.MadeIn }),
		number(sheet.Column("Planned"), func(a row) domain.Number { return a.Planned }),
		number(sheet.Column("Amount"), func(a row) domain.Number { return a.Amount }),
	}
}

// putActuals adds the closed periods under the rows that are there, which keep their notes and formulas.
// A sheet that is laid out in some other way is kept under another name, and its figures start the new one.
func (r *roller) putActuals() error {
	earlier, added := r.Plant.Input.Actuals, closedRows(r.Plant, r.Plan, r.closed)
	all := slices.Concat(earlier, added)
	columns := slices.DeleteFunc(r.actualsColumns(), func(c actualsColumn) bool {
		return !c.field.Required && c.field != schema.Actuals.Column("Item") && !slices.ContainsFunc(all, func(a domain.ActualRow) bool {
			cell, _ := c.cell(&a)
			return cell.Kind != grid.Blank
		})
	})
	var at model.Cell
	if len(earlier) > 0 {
		at = earlier[0].Name.Cell
	}
	name, old, err := r.tabOf(schema.Actuals, at)
	if err != nil {
		return err
	}
	r.Actuals, r.Rows = name, len(all)
	if old != nil && len(old.Rows) > 0 {
		if places, plain := placesOf(columns, old, earlier); plain {
			return r.appendActuals(old, columns, places, added)
		}
		if !extract.IsBlank(old) {
			r.keep(name, "My earlier actuals", "Мой прежний факт")
		}
	}
	fields, rows := make([]*schema.Field, len(columns)), make([][]grid.Cell, len(all))
	for i, column := range columns {
		fields[i] = column.field
		for n := range all {
			cell, _ := column.cell(&all[n])
			rows[n] = append(rows[n], cell)
		}
	}
	table, err := r.tableOf(name, fields, rows)
	r.amendment.Tables = append(r.amendment.Tables, table)
	return err
}

// placesOf finds the columns in a sheet's first row, with 0 for one that it lacks. The sheet is plain
// if all its rows were read from those very columns, with no unit to convert, and nothing stands under them.
func placesOf(columns []actualsColumn, g *grid.Grid, rows []domain.ActualRow) (places []int32, plain bool) {
	cells, lastRead := 0, int32(1)
	for _, row := range g.Rows {
		cells += len(row.Cells)
	}
	for _, column := range columns {
		place := int32(0)
		for _, header := range g.Row(1).Cells {
			if place == 0 && column.field.Called(header.Text) {
				place = header.Column
			}
		}
		for i := range rows {
			cell, at := column.cell(&rows[i])
			if cell.Kind != grid.Blank && (at.Column != place || at.Sheet != g.Name) {
				return nil, false
			}
			lastRead = max(lastRead, at.Row)
		}
		if place == 0 && column.field.Required {
			return nil, false
		}
		places = append(places, place)
	}
	return places, g.Rows[len(g.Rows)-1].Number == lastRead && len(g.Merges)+len(g.Tables) == 0 && cells <= mostEditedCells
}

func (r *roller) appendActuals(g *grid.Grid, columns []actualsColumn, places []int32, rows []domain.ActualRow) error {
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
			put(1, width, textCell(column.field.Name.In(r.Language)), draw.OverTexts)
		}
		for n := range rows {
			cell, _ := column.cell(&rows[n])
			put(last+1+int32(n), places[i], cell, draw.NoHeading)
		}
	}
	return nil
}
