package units

import (
	"math"
	"strings"

	"kantor/internal/spell"
	"kantor/model"
	"kantor/xlsx/internal/grid"
	"kantor/xlsx/internal/read/cell"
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
		if whole := cell.NearestWhole(multiple); whole == math.Trunc(whole) && whole > 0 {
			return u.unit, whole
		}
	}
	return model.InHours, m.Total()
}

// PartTime takes the unit off a duration, whether it stands in its cell, its format or its header.
func (r *Reader) PartTime(f *schema.Field, s *Source) Stated {
	given := s.Stated
	if end := strings.LastIndexFunc(s.Text, cell.IsDigit) + 1; s.Kind == grid.Text && end > 0 && spell.Tidy(s.Text[end:]) != "" {
		given = r.state(f, typedUnit{text: spell.Fold(s.Text[end:])}, s.At)
		s.Text = s.Text[:end]
	} else if s.Marks.Has(grid.Captioned) && s.Sheet.Caption(s.At.Row, s.At.Column).Text != "" {
		given = r.state(f, typedUnit{text: s.Sheet.Caption(s.At.Row, s.At.Column).Text}, s.At)
	}
	s.Stated, s.Marks = Stated{}, s.Marks&^grid.Captioned
	return given
}

// LengthOf is a figure with the unit that PartTime took off it.
func (r *Reader) LengthOf(f *schema.Field, n model.Number, given Stated) model.Duration {
	d := model.Duration{Number: n}
	switch {
	case given.Unit == nil, strings.HasPrefix(given.text, "period"), strings.HasPrefix(given.text, "период"):
	case given.Time.Given() && *given.Unit == unit.Unit{Time: given.Time}:
		var multiple float64
		d.Unit, multiple = timeUnitOf(given.Time)
		d.Value *= multiple
		if n.Value != 0 && countsWork(given) {
			r.Warn(given.at, "A time in {0} was read as that much time by the calendar, with no days off. Type the time that really passes.",
				"Срок в {0} прочитан как такой же срок по календарю, без учёта нерабочего времени. Введите время, которое проходит на самом деле.", r.Quote(given.text))
		}
	case n.Given:
		r.refuseUnit(f, given)
	}
	return d
}

// countsWork reports whether a unit is of working days or shifts, which the calendar does not know.
func countsWork(s Stated) bool {
	words := spell.Fold(s.text)
	return s.Time.IsShift() || strings.Contains(words, "work") || strings.Contains(words, "раб")
}
