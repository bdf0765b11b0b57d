package bind

import (
	"math"
	"time"

	"kantor/model"
	"kantor/xlsx/internal/grid"
	"kantor/xlsx/internal/read/cell"
	"kantor/xlsx/internal/read/timeline"
	"kantor/xlsx/internal/read/units"
)

// dateLayouts are the ways of typing a date as text that cannot be mistaken.
var dateLayouts = []string{"2006-01-02", "2.1.2006", "2006/1/2", "2 Jan 2006", "2 January 2006", "2-Jan-2006", "Jan 2, 2006", "January 2, 2006"}

// date reads a day, as the days since 30 December 1899.
func (b *Binder) date(s units.Source) model.Number {
	const secondsInDay = 24 * 60 * 60
	n := model.Number{Cell: s.At}
	if cell.IsNothing(s.Cell) || b.Refuse(s.Cell, s.At) {
		return n
	}
	if s.Kind == grid.Date {
		n.Value, n.Given = math.Floor(s.Number), true
		return n
	}
	for _, layout := range dateLayouts {
		if day, err := time.Parse(layout, cell.Text(s.Cell)); err == nil {
			n.Value, n.Given = float64((day.Unix()-timeline.DateOf(grid.Cell{}).Unix())/secondsInDay), true
			return n
		}
	}
	b.Error(s.At, "A date belongs here, and {0} is not one. Type it as 2027-01-31.",
		"Здесь должна быть дата, а {0} — не дата. Введите её в виде 31.01.2027.", b.Quote(cell.Text(s.Cell)))
	return n
}
