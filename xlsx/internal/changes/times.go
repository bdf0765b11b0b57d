package changes

import (
	"slices"
	"strconv"
	"strings"
	"time"

	"kantor/internal/calendar"
	"kantor/internal/text"
	"kantor/model"
	"kantor/xlsx/internal/schema"
)

// Dates and durations with a unit are texts in a Value, since their bare numbers would mislead.

// timeUnits are stored in workbooks by their English words.
var timeUnits = [...]text.Phrase{
	model.InHours: {English: "hours", Russian: "ч"}, model.InDays: {English: "days", Russian: "дн."}, model.InWeeks: {English: "weeks", Russian: "нед."},
	model.InMonths: {English: "months", Russian: "мес."}, model.InQuarters: {English: "quarters", Russian: "кв."}, model.InYears: {English: "years", Russian: "г."},
}

// figureValue is the Value of a field that holds a figure.
func figureValue(f *schema.Field, in *inputs, row int, figure float64) Value {
	switch {
	case f.Kind == schema.Date:
		return Value{Text: calendar.Date(figure).Time().Format(time.DateOnly)}
	case f.Span != nil && f.Span(in.Input, row).Unit != model.InPeriods:
		const digits = 13 // those that survive a save in another program
		return Value{Text: strconv.FormatFloat(figure, 'g', digits, 64) + " " + timeUnits[f.Span(in.Input, row).Unit].English}
	}
	return number(figure)
}

// figureOf is the opposite of figureValue.
func figureOf(f *schema.Field, v Value) (float64, model.TimeUnit) {
	if v.Text == "" {
		return v.Number, model.InPeriods
	}
	if day, err := time.Parse(time.DateOnly, v.Text); err == nil && f.Kind == schema.Date {
		return float64(calendar.DateOf(day.Date())), model.InPeriods
	}
	digits, word, _ := strings.Cut(v.Text, " ")
	figure, err := strconv.ParseFloat(digits, 64)
	unit := slices.IndexFunc(timeUnits[:], func(p text.Phrase) bool { return p.English == word })
	if err != nil || unit < 0 {
		return 0, model.InPeriods
	}
	return figure, model.TimeUnit(unit)
}

// durationIn words a duration's text in a language. Any other text stays as it is.
func durationIn(l text.Language, f *schema.Field, typed string) string {
	figure, unit := figureOf(f, Value{Text: typed})
	switch {
	case unit == model.InPeriods:
		return typed
	case figure == 1:
		return "1 " + strings.TrimSuffix(timeUnits[unit].In(l), "s")
	}
	return l.InFull(figure) + " " + timeUnits[unit].In(l)
}
