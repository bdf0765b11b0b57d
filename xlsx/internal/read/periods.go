package read

import (
	"math"
	"regexp"
	"slices"
	"strings"
	"sync"
	"time"

	"kantor/internal/spell"
	"kantor/internal/text"
	"kantor/model"
	"kantor/xlsx/internal/grid"
)

// periodNames has the periods of the sheet Periods. One period may be a date on one sheet and a text on another.
type periodNames struct {
	// names maps the folded spellings of each period to the one that is shown.
	names map[string]string
	order []string
	// monthly says that all its dates are the first of a month, and so stand for months.
	monthly bool
}

var (
	russianMonths = strings.Fields("январь февраль март апрель май июнь июль август сентябрь октябрь ноябрь декабрь")
	allPeriods    = setOf("all|all periods|все|все периоды")
	// periodLike matches the folded texts that people give to periods.
	periodLike = sync.OnceValue(func() *regexp.Regexp {
		return regexp.MustCompile(`^((jan|feb|mar|apr|may|jun|jul|aug|sep|oct|nov|dec)(uary|ruary|ch|il|e|y|ust|t|tember|ober|ember)?|` +
			`(янв|фев|мар|апр|май|июн|июл|авг|сен|окт|ноя|дек)(арь|раль|т|ель|ь|уст|тябрь|ябрь|брь|абрь)?|` +
			`(q|w|wk|week|month|year|period|quarter|day|кв|квартал|неделя|месяц|год|период|день)\.? ?\d+|(\d|i|ii|iii|iv) ?(кв|квартал))\.?([ -]\d{2,4})?$`)
	})
)

// dateOf is the moment of a date's serial number, to the minute.
func dateOf(c grid.Cell) time.Time {
	const minutesInDay, lastSerial = 24 * 60, 2958465
	minutes := int(math.Round(min(max(c.Number, 0), lastSerial) * minutesInDay))
	return time.Date(1899, time.December, 30+minutes/minutesInDay, 0, minutes%minutesInDay, 0, 0, time.UTC)
}

func startsMonth(d time.Time) bool { return d.Day() == 1 && d.Hour() == 0 && d.Minute() == 0 }

func monthText(l text.Language, d time.Time) string {
	const letters = 3
	return l.Say(d.Format("Jan"), string([]rune(russianMonths[d.Month()-1])[:letters])) + d.Format(" 2006")
}

func dayText(l text.Language, d time.Time) string {
	layout := l.Say(time.DateOnly, "02.01.2006")
	if d.Hour() != 0 || d.Minute() != 0 {
		layout += " 15:04"
	}
	return d.Format(layout)
}

// spellingsOf are the folded texts that a cell could be typed as.
func spellingsOf(c grid.Cell) []string {
	if c.Kind != grid.Date {
		return []string{spell.Fold(rawText(c))}
	}
	d := dateOf(c)
	spellings := []string{dayText(text.English, d), dayText(text.Russian, d)}
	if startsMonth(d) {
		spellings = append(spellings, spell.Fold(monthText(text.English, d)), monthText(text.Russian, d),
			spell.Fold(d.Format("January 2006")), russianMonths[d.Month()-1]+d.Format(" 2006"), d.Format("2006-01"))
	}
	return spellings
}

// find is the name of the period that a cell names, or "".
func (c *periodNames) find(cell grid.Cell) string {
	if len(c.names) == 0 || len(cell.Text) > longestHeader {
		return ""
	}
	for _, spelling := range spellingsOf(cell) {
		if name := c.names[spelling]; name != "" {
			return name
		}
	}
	return ""
}

// declarePeriods fills the calendar, by which the other sheets' headers are told.
func (r *reader) declarePeriods(t *table) {
	var cells []grid.Cell
	for rec := range t.records() {
		if c := rec.values[0].Cell; !isNothing(c) && totalness(c.Text) != surelyTotal && !c.Marks.Has(grid.Struck) {
			cells = append(cells, c)
		}
	}
	r.calendar.monthly = !slices.ContainsFunc(cells, func(c grid.Cell) bool { return c.Kind == grid.Date && !startsMonth(dateOf(c)) })
	r.calendar.names = make(map[string]string, len(cells))
	for _, c := range cells {
		name := r.periodText(c)
		if r.calendar.find(c) != "" || name == "" {
			continue
		}
		r.calendar.order = append(r.calendar.order, name)
		for _, spelling := range spellingsOf(c) {
			r.calendar.names[spelling] = name
		}
	}
}

// periodText is a period as every sheet shows it, even one that the calendar lacks.
func (r *reader) periodText(c grid.Cell) string {
	if name := r.calendar.find(c); name != "" {
		return name
	}
	switch {
	case c.Kind == grid.Date && startsMonth(dateOf(c)) && (r.calendar.monthly || r.calendar.names == nil):
		return monthText(r.Language, dateOf(c))
	case c.Kind == grid.Date:
		return dayText(r.Language, dateOf(c))
	case allPeriods[spell.Fold(c.Text)]:
		return model.AllPeriods
	}
	return textOf(c)
}

// headerText is a header for a message, even one that is a date.
func (r *reader) headerText(c grid.Cell) string {
	if c.Kind == grid.Date {
		return r.periodText(c)
	}
	return textOf(c)
}

// period is periodText for a cell among many that are alike.
func (r *reader) period(c grid.Cell) string {
	key := grid.Cell{Text: c.Text, Number: c.Number, Kind: c.Kind}
	name, known := r.periodTexts[key]
	if !known {
		name = r.periodText(c)
		r.periodTexts[key] = name
	}
	return name
}

func looksLikePeriod(c grid.Cell) bool {
	return c.Kind == grid.Date || isFigure(c) && isYear(c) || c.Kind == grid.Text && len(c.Text) < longestHeader && periodLike().MatchString(spell.Fold(c.Text))
}
