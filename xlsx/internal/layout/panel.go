package layout

import (
	"math"
	"strconv"

	"gonum.org/v1/gonum/floats"

	"kantor/xlsx/internal/sheet"
)

// Drawing is a *Plot or a *Panel.
type Drawing interface{ chart() sheet.Chart }

// Panel is a chart of some columns of a table that stands elsewhere on the same sheet.
type Panel struct {
	Title  string
	Table  *Table
	Labels *Column
	Series []*Column
	Shape  Shape
}

// Shape is how a Panel draws its series.
type Shape uint8

// The shapes.
const (
	Upright Shape = iota
	Horizontal
	Lines
	// Curve is a line whose scale need not reach zero, so that its bends show.
	Curve
)

// sideBySide shares the page's width equally among some drawings, from a row down.
func (c *canvas) sideBySide(drawings []Drawing, top int) []sheet.Chart {
	const gap = 0.5
	width := floats.Sum(c.widths[:c.edge]) / float64(len(drawings))
	var charts []sheet.Chart
	for n, drawing := range drawings {
		if drawing == nil {
			continue
		}
		chart := drawing.chart()
		chart.Place = sheet.Area{Top: top, Bottom: top + plotRows - 1}
		chart.Place.Left, chart.Inset = c.columnAt(float64(n) * width)
		chart.Place.Right, chart.Outset = c.columnAt(float64(n+1)*width - gap)
		chart.Place.Right--
		if n == len(drawings)-1 {
			chart.Place.Right, chart.Outset = c.edge, 0
		}
		charts = append(charts, chart)
	}
	return charts
}

// columnAt is the column that lies so many characters from the left, and how far into it that is.
func (c *canvas) columnAt(distance float64) (column int, inside float64) {
	for column = 1; column < len(c.widths) && distance >= c.widths[column-1]; column++ {
		distance -= c.widths[column-1]
	}
	return column, distance
}

func (p *Panel) chart() sheet.Chart {
	cells := func(column *Column) sheet.Area {
		first := p.Table.Cell(column, 0)
		return sheet.Area{Top: int(first.Row), Left: int(first.Column), Bottom: int(first.Row) + p.Table.Len - 1, Right: int(first.Column)}
	}
	chart := sheet.Chart{
		Title: p.Title, Horizontal: p.Shape == Horizontal, Lines: p.Shape >= Lines, FreeScale: p.Shape == Curve,
		Shares: p.Series[0].Kind == Shares, Labels: cells(p.Labels),
	}
	for i := range p.Table.Len {
		label := p.Labels.Value(i)
		if label.is == sheet.Number {
			label.text = strconv.FormatFloat(Tidy(label.number), 'g', -1, 64)
		}
		chart.LabelTexts = append(chart.LabelTexts, label.text)
	}
	for _, column := range p.Series {
		series := sheet.Series{Name: column.Head, Values: cells(column)}
		for i := range p.Table.Len {
			number := math.NaN()
			if v := column.Value(i); v.is == sheet.Number {
				number = Tidy(v.number)
			}
			series.Numbers = append(series.Numbers, number)
		}
		chart.Series = append(chart.Series, series)
	}
	return chart
}
