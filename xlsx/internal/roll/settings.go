package roll

import (
	"slices"

	"kantor/internal/domain"
	"kantor/model"
	"kantor/xlsx/internal/grid"
	"kantor/xlsx/internal/schema"
	"kantor/xlsx/internal/splice"
)

// pastFormat is the first format that knows of past periods.
const pastFormat = 3

// setting is a new value, and the cell that the old one was read from, if any.
type setting struct {
	field *schema.Field
	value grid.Cell
	at    model.Cell
}

func (r *roller) movedSettings() []setting {
	in := r.Plant.Input
	old := &in.Settings
	settings := []setting{{schema.FirstPeriod, textCell(domain.PeriodName(r.Plant, r.closed)), old.FirstPeriod.Cell}}
	moveOn := func(field *schema.Field, period domain.Name) {
		t := slices.IndexFunc(in.Periods, func(row domain.PeriodRow) bool { return row.Period.Text == period.Text })
		if t >= 0 {
			settings = append(settings, setting{field, textCell(in.Periods[min(t+r.closed, len(in.Periods)-1)].Period.Text), period.Cell})
		}
	}
	moveOn(schema.FrozenUntil, old.FrozenUntil)
	moveOn(schema.DecideNowUntil, old.DecideNowUntil)
	// A plan that only buys has no levels, and so no Draft to stay near.
	hasDraft := slices.ContainsFunc(r.Plant.Methods, func(m domain.Method) bool { return m.Period >= r.closed })
	if hasDraft && !old.StayNearDraft.Given {
		settings = append(settings, setting{schema.StayNearDraft, grid.Cell{Kind: grid.Number, Percent: true}, old.StayNearDraft.Cell})
	}
	return append(settings, setting{field: schema.FormatVersion, value: numberCell(float64(max(pastFormat, r.Reading.Format)))})
}

// moveSettings types each setting into its own row, or into a new one under the last.
func (r *roller) moveSettings() error {
	settings := r.movedSettings()
	var at model.Cell
	for _, field := range schema.AllSettings {
		if cell := cellOf(field, r.Plant.Input, 0); cell.Row > 0 {
			at = cell
		}
	}
	name, g, err := r.tabOf(schema.Settings, at)
	if err != nil {
		return err
	}
	if g == nil || len(g.Rows) == 0 {
		var rows [][]grid.Cell
		for _, s := range settings {
			rows = append(rows, []grid.Cell{textCell(s.field.Name.In(r.Language)), s.value})
		}
		table, err := r.tableOf(name, schema.Settings.Columns[:2], rows)
		r.amendment.Tables = append(r.amendment.Tables, table)
		return err
	}
	names, values, last := layoutOf(g, at)
	put := func(row, column int32, value grid.Cell) {
		r.amendment.Entries = append(r.amendment.Entries, splice.Entry{At: model.Cell{Sheet: name, Row: row, Column: column}, Value: value})
	}
	for _, s := range settings {
		row := slices.IndexFunc(g.Rows, func(row grid.Row) bool { return s.field.Called(row.Cell(names).Text) })
		switch {
		case s.at.Row > 0:
			put(s.at.Row, s.at.Column, s.value)
		case row >= 0:
			put(g.Rows[row].Number, values, s.value)
		default:
			last++
			for len(g.Row(last).Cells) > 0 {
				last++
			}
			put(last, names, textCell(s.field.Name.In(r.Language)))
			put(last, values, s.value)
		}
	}
	return nil
}

// cellOf is where a field of a row was typed, or zero.
func cellOf(field *schema.Field, in *model.Input, row int) model.Cell {
	switch {
	case field.Text != nil:
		return field.Text(in, row).Cell
	case field.Figure != nil:
		return field.Figure(in, row).Cell
	case field.ChosenAt != nil:
		return field.ChosenAt(in, row)
	}
	return model.Cell{}
}

// layoutOf gives the columns of the settings' names and values, and the last row that names one. value is the cell of any setting, or zero.
func layoutOf(g *grid.Grid, value model.Cell) (names, values, last int32) {
	heads, valueHead := schema.Settings.Columns[0], schema.Settings.Columns[1]
	values = value.Column
	for _, row := range g.Rows {
		for _, cell := range row.Cells {
			isSetting := slices.ContainsFunc(schema.AllSettings, func(field *schema.Field) bool { return field.Called(cell.Text) })
			switch {
			case values == 0 && valueHead.Called(cell.Text):
				values = cell.Column
			case last == 0 && len(row.Cells) > 1 && heads.Called(cell.Text), isSetting && (names == 0 || names == cell.Column):
				names, last = cell.Column, row.Number
			}
		}
	}
	if names == 0 {
		names, last = max(1, values-1), g.Rows[len(g.Rows)-1].Number
	}
	if values == 0 {
		values = names + 1
	}
	return names, values, max(last, value.Row)
}
