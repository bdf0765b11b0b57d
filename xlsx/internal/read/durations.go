package read

import (
	"math"
	"strings"
	"time"

	"kantor/internal/spell"
	"kantor/model"
	"kantor/xlsx/internal/grid"
	"kantor/xlsx/internal/schema"
	"kantor/xlsx/internal/unit"
)

// timeUnits are the units of a duration, the longest first.
var timeUnits = []struct {
	word string
	unit model.TimeUnit
}{{"year", model.InYears}, {"quarter", model.InQuarters}, {"month", model.InMonths}, {"week", model.InWeeks}, {"day", model.InDays}, {"hour", model.InHours}}

// timeUnitOf is the longest unit of which a measure is a whole multiple, and that multiple.
func timeUnitOf(m unit.Measure) (model.TimeUnit, float64) {
	for _, u := range timeUnits {
		multiple := m.Total() / unit.Parse(u.word).Time.Total()
		if whole := nearestWhole(multiple); whole == math.Trunc(whole) && whole > 0 {
			return u.unit, whole
		}
	}
	return model.InHours, m.Total()
}

// duration reads a number of periods, or a figure with a unit of time in its cell, its format or its header.
func (r *reader) duration(f *schema.Field, s source) (model.Duration, *doubt) {
	given := s.unit
	if end := strings.LastIndexFunc(s.Text, isDigit) + 1; s.Kind == grid.Text && end > 0 && spell.Tidy(s.Text[end:]) != "" {
		given = r.state(f, typedUnit{text: spell.Fold(s.Text[end:])}, s.at)
		s.Text = s.Text[:end]
	} else if s.Marks.Has(grid.Captioned) && s.sheet.Caption(s.at.Row, s.at.Column).Text != "" {
		given = r.state(f, typedUnit{text: s.sheet.Caption(s.at.Row, s.at.Column).Text}, s.at)
	}
	s.unit, s.Marks = stated{}, s.Marks&^grid.Captioned
	n, doubt := r.figure(f, &s)
	d := model.Duration{Number: n}
	switch {
	case given.Unit == nil, strings.HasPrefix(given.text, "period"), strings.HasPrefix(given.text, "период"):
	case given.Time.Given() && *given.Unit == unit.Unit{Time: given.Time}:
		var multiple float64
		d.Unit, multiple = timeUnitOf(given.Time)
		d.Value *= multiple
	case n.Given:
		r.refuseUnit(f, given)
	}
	return d, doubt
}

// dateLayouts are the ways of typing a date as text that cannot be mistaken.
var dateLayouts = []string{"2006-01-02", "2.1.2006", "2006/1/2", "2 Jan 2006", "2 January 2006", "2-Jan-2006", "Jan 2, 2006", "January 2, 2006"}

// date reads a day, as the days since 30 December 1899.
func (r *reader) date(s source) model.Number {
	const secondsInDay = 24 * 60 * 60
	n := model.Number{Cell: s.at}
	if isNothing(s.Cell) || r.refuse(s) {
		return n
	}
	if s.Kind == grid.Date {
		n.Value, n.Given = math.Floor(s.Number), true
		return n
	}
	for _, layout := range dateLayouts {
		if day, err := time.Parse(layout, textOf(s.Cell)); err == nil {
			n.Value, n.Given = float64((day.Unix()-dateOf(grid.Cell{}).Unix())/secondsInDay), true
			return n
		}
	}
	r.Error(s.at, "A date belongs here, and {0} is not one. Type it as 2027-01-31.",
		"Здесь должна быть дата, а {0} — не дата. Введите её в виде 31.01.2027.", r.Quote(textOf(s.Cell)))
	return n
}
