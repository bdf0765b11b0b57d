// Package roll makes next period's workbook from a solved one: it closes the first planned
// periods onto Actuals, makes the rest of the plan the Draft, and moves the settings on.
package roll

import (
	"slices"
	"strconv"
	"time"

	"kantor/internal/domain"
	"kantor/internal/text"
	"kantor/model"
	"kantor/xlsx/internal/amend"
	"kantor/xlsx/internal/extract"
	"kantor/xlsx/internal/grid"
	"kantor/xlsx/internal/ooxml"
	"kantor/xlsx/internal/read"
	"kantor/xlsx/internal/schema"
	"kantor/xlsx/internal/splice"
)

// Source is a workbook whose plan has been verified.
type Source struct {
	File    *ooxml.Package
	Owned   []splice.Owned
	Reading read.Reading
	Plant   *domain.Plant
	Plan    *domain.Plan
}

// Next is the rolled workbook.
type Next struct {
	Data []byte
	// Actuals is the name of that sheet, and Rows the number of rows that it should now give.
	Actuals string
	Rows    int
	// Kept says under what names the sheets that had to make way still stand.
	Kept     []Renamed
	Warnings []model.Problem
}

// Renamed is a sheet's old name and its new one.
type Renamed struct{ From, To string }

// roller is one Forward under way.
type roller struct {
	Source
	Next
	text.Language
	// closed is the number of periods to close.
	closed    int
	amendment splice.Amendment
}

// Forward closes so many periods, which must leave at least one.
func Forward(source Source, closed int, now time.Time) (Next, error) {
	r := &roller{Source: source, Language: text.Language(source.Plant.Input.Language), closed: closed}
	if err := r.putActuals(); err != nil {
		return Next{}, err
	}
	if err := r.putDraft(now); err != nil {
		return Next{}, err
	}
	if err := r.moveSettings(); err != nil {
		return Next{}, err
	}
	file := r.File
	for _, kept := range r.Kept {
		data, err := splice.Rename(file, r.Owned, kept.From, kept.To)
		if err != nil {
			return Next{}, err
		}
		file, err = ooxml.Open(data)
		if err != nil {
			return Next{}, err
		}
	}
	var err error
	r.Data, r.Warnings, err = amend.Apply(file, r.amendment, r.Language)
	return r.Next, err
}

// tabOf is the name of a table's tab, and its cells if it exists. at is any cell that was read from it, or zero.
func (r *roller) tabOf(table *schema.Sheet, at model.Cell) (name string, g *grid.Grid, err error) {
	name, exists := at.Sheet, true
	if name == "" {
		name, exists = amend.TabFor(r.File, table.Name.In(r.Language))
	}
	for _, t := range r.Reading.Tables {
		if !exists && t.Grid != nil && table.Called(t.Grid.Name) {
			name, exists = t.Grid.Name, true
		}
	}
	if exists {
		g, err = r.File.Grid(name)
	}
	return name, g, err
}

// keep moves a sheet of the user's out of the way, to a name that the reader does not take for a table.
func (r *roller) keep(name, english, russian string) {
	wanted := r.Say(english, russian)
	free := wanted
	for n := 2; slices.ContainsFunc(r.File.Sheets, func(s ooxml.Sheet) bool { return amend.SameName(s.Name, free) }); n++ {
		free = wanted + " " + strconv.Itoa(n)
	}
	r.Kept = append(r.Kept, Renamed{name, free})
}

func textCell(s string) grid.Cell {
	if s == "" {
		return grid.Cell{}
	}
	return grid.Cell{Kind: grid.Text, Text: s}
}

func numberCell(v float64) grid.Cell { return grid.Cell{Kind: grid.Number, Number: v} }

// tableOf is a plain table with its header in the first row.
func (r *roller) tableOf(name string, columns []*schema.Field, rows [][]grid.Cell) (splice.Table, error) {
	if len(rows) >= grid.MaxRows {
		return splice.Table{}, tooLong(name)
	}
	header := make([]grid.Cell, len(columns))
	for i, field := range columns {
		header[i] = textCell(field.Name.In(r.Language))
	}
	g := &grid.Grid{Name: name}
	for n, cells := range slices.Concat([][]grid.Cell{header}, rows) {
		row := grid.Row{Number: int32(n + 1)}
		for i, cell := range cells {
			if cell.Kind != grid.Blank {
				cell.Column = int32(i + 1)
				row.Cells = append(row.Cells, cell)
			}
		}
		g.Rows = append(g.Rows, row)
	}
	return splice.Table{Grid: g, Header: 1}, nil
}

func tooLong(sheet string) error {
	return ooxml.Fault("The sheet \"{0}\" would need more rows than a sheet has. Delete the oldest actuals, or split the plan among several workbooks.",
		"Для листа «{0}» нужно больше строк, чем вмещает лист. Удалите самые старые фактические данные или разделите план на несколько книг.", sheet)
}

// putDraft lists every level of the periods that stay, zeros too, so that each has a cell to change.
func (r *roller) putDraft(now time.Time) error {
	var at model.Cell
	if draft := r.Plant.Input.Draft; len(draft) > 0 {
		at = draft[0].Method.Cell
	}
	name, old, err := r.tabOf(schema.Draft, at)
	if err != nil {
		return err
	}
	if old != nil {
		record, unedited := amend.Unedited(r.File, old)
		if ours := unedited && record.File == ""; !ours && !extract.IsBlank(old) {
			r.keep(name, "My earlier draft", "Мой прежний проект")
		}
	}
	columns := []*schema.Field{schema.Draft.Column("Method"), schema.Draft.Period, schema.Draft.Column("Level")}
	if r.Plant.HasSites() {
		columns = slices.Insert(columns, 1, schema.Draft.Site)
	}
	var rows [][]grid.Cell
	for j := range r.Plant.Methods {
		m := &r.Plant.Methods[j]
		if m.Period < r.closed {
			continue
		}
		row := []grid.Cell{textCell(m.Name.Text), textCell(domain.PeriodName(r.Plant, m.Period)), numberCell(max(0, r.Plan.Methods[j].Level))}
		if r.Plant.HasSites() {
			row = slices.Insert(row, 1, textCell(r.Plant.Sites[m.Site].Text))
		}
		rows = append(rows, row)
	}
	if len(rows) == 0 && old == nil {
		return nil
	}
	table, err := r.tableOf(name, columns, rows)
	table.Source = &splice.Import{Time: now}
	r.amendment.Tables = append(r.amendment.Tables, table)
	return err
}
