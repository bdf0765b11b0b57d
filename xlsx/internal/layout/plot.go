package layout

import (
	"math"

	"kantor/xlsx/internal/sheet"
)

// plotRows is the height of a Drawing.
const plotRows = 13

// Plot is a chart with a line for each of a few rows of tables. The tables lie on
// one sheet, which need not be the plot's, and the lines' columns have the same heads.
type Plot struct {
	Title string
	Lines []Line
}

// Line is one row of a table, in some neighbouring columns.
type Line struct {
	Name    string
	Table   *Table
	Columns []*Column
	Row     int
	// Limit says that it is a bound on the other lines.
	Limit bool
}

func (p *Plot) chart() sheet.Chart {
	first := p.Lines[0]
	source, labels := first.cells(0)
	labels.Top, labels.Bottom = labels.Top-1, labels.Top-1
	chart := sheet.Chart{Title: p.Title, Lines: true, Source: source, Labels: labels}
	for _, c := range first.Columns {
		chart.LabelTexts = append(chart.LabelTexts, c.Head)
	}
	for _, l := range p.Lines {
		on, values := l.cells(l.Row)
		if on != source {
			continue
		}
		series := sheet.Series{Name: l.Name, Values: values, Limit: l.Limit}
		for _, c := range l.Columns {
			number := math.NaN()
			if v := c.Value(l.Row); v.is == sheet.Number {
				number = Tidy(v.number)
			}
			series.Numbers = append(series.Numbers, number)
		}
		chart.Series = append(chart.Series, series)
	}
	return chart
}

// cells are those of one row of the line's table, in the line's columns.
func (l Line) cells(row int) (sheetName string, area sheet.Area) {
	at := l.Table.Cell(l.Columns[0], row)
	return at.Sheet, sheet.Area{Top: int(at.Row), Left: int(at.Column), Bottom: int(at.Row), Right: int(at.Column) + len(l.Columns) - 1}
}
