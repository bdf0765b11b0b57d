// Package timeline gives each period one name, however a sheet spells it.
package timeline

import (
	"math"
	"slices"
	"strings"
	"time"

	"kantor/internal/calendar"
	"kantor/internal/spell"
	"kantor/internal/text"
	"kantor/model"
	"kantor/xlsx/internal/grid"
	"kantor/xlsx/internal/read/cell"
)

// Periods has the periods of the sheet Periods. One period may be a date on one sheet and a text on another.
type Periods struct {
	text.Language
	// cache keeps the results of periodText.
	cache map[grid.Cell]string
	// names maps the folded spellings of each period to the one that is shown.
	names map[string]string
	Order []string
	// index finds them under other spellings. It is nil until they are declared.
	index *calendar.Index
	// monthly says that all its dates are the first of a month, and so stand for months.
	monthly bool
	// days and orders keep what was found of the dates that are typed as text.
	days   map[string][]calendar.Date
	orders map[*grid.Grid]order
}

var (
	russianMonths = strings.Fields("январь февраль март апрель май июнь июль август сентябрь октябрь ноябрь декабрь")
	allPeriods    = cell.Set("all|all periods|все|все периоды")
)

// DateOf is the moment of a date's serial number, to the minute.
func DateOf(c grid.Cell) time.Time {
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
		return []string{spell.Fold(cell.RawText(c))}
	}
	d := DateOf(c)
	spellings := []string{dayText(text.English, d), dayText(text.Russian, d)}
	if startsMonth(d) {
		spellings = append(spellings, spell.Fold(monthText(text.English, d)), monthText(text.Russian, d),
			spell.Fold(d.Format("January 2006")), russianMonths[d.Month()-1]+d.Format(" 2006"), d.Format("2006-01"))
	}
	return spellings
}

// Find is the name of the period that a cell names, or "".
func (p *Periods) Find(c grid.Cell) string {
	if len(p.names) == 0 || len(c.Text) > cell.LongestHeader {
		return ""
	}
	for _, spelling := range spellingsOf(c) {
		if name := p.names[spelling]; name != "" {
			return name
		}
	}
	if p.index == nil {
		return ""
	}
	t, found := 0, false
	if c.Kind != grid.Date {
		t, found = p.index.Find(withoutMidnight(cell.RawText(c)))
	} else if c.Number == math.Trunc(c.Number) && c.Number >= 0 && c.Number <= float64(calendar.LastDate) {
		t, found = p.index.FindLabel(calendar.Date(c.Number).Label())
	}
	if found {
		return p.Order[t]
	}
	return ""
}

// withoutMidnight drops the time that an export writes after the first or the last day of a period.
func withoutMidnight(name string) string {
	for _, midnight := range []string{" 0:00:00", " 00:00:00", " 0:00", " 00:00", "T00:00:00", " 23:59:59"} {
		name = strings.TrimSuffix(name, midnight)
	}
	return name
}

// Calendar is what the names alone say of the periods.
func (p *Periods) Calendar() *calendar.Calendar { return p.index.Calendar() }

// periodText is a period as every sheet shows it, even one that the calendar lacks.
func (p *Periods) periodText(c grid.Cell) string {
	if name := p.Find(c); name != "" {
		return name
	}
	if p.index != nil && c.Kind != grid.Date {
		if t, found := p.index.FindNumbered(cell.RawText(c)); found {
			return p.Order[t]
		}
	}
	switch {
	case c.Kind == grid.Date && startsMonth(DateOf(c)) && (p.monthly || p.names == nil):
		return monthText(p.Language, DateOf(c))
	case c.Kind == grid.Date:
		return dayText(p.Language, DateOf(c))
	case allPeriods[spell.Fold(c.Text)]:
		return model.AllPeriods
	}
	return cell.Text(c)
}

// HeaderText is a header for a message, even one that is a date.
func (p *Periods) HeaderText(c grid.Cell) string {
	if c.Kind == grid.Date {
		return p.periodText(c)
	}
	return cell.Text(c)
}

// Name is periodText for a cell among many that are alike.
func (p *Periods) Name(c grid.Cell) string {
	key := grid.Cell{Text: c.Text, Number: c.Number, Kind: c.Kind}
	name, known := p.cache[key]
	if !known {
		name = p.periodText(c)
		p.cache[key] = name
	}
	return name
}

// LooksLikePeriod reports whether a cell is such as people give to periods.
func LooksLikePeriod(c grid.Cell) bool {
	if c.Kind != grid.Text || cell.IsFigure(c) {
		return c.Kind == grid.Date || cell.IsFigure(c) && cell.IsYear(c)
	}
	return calendar.IsPlainlyPeriod(c.Text)
}

// Declare takes the cells of the sheet Periods.
func (p *Periods) Declare(cells []grid.Cell) {
	p.monthly = !slices.ContainsFunc(cells, func(c grid.Cell) bool { return c.Kind == grid.Date && !startsMonth(DateOf(c)) })
	p.names = make(map[string]string, len(cells))
	for _, c := range cells {
		name := p.periodText(c)
		if p.Find(c) != "" || name == "" {
			continue
		}
		p.Order = append(p.Order, name)
		for _, spelling := range spellingsOf(c) {
			p.names[spelling] = name
		}
	}
	rows := make([]model.PeriodRow, len(p.Order))
	for t, name := range p.Order {
		rows[t].Period.Text = name
	}
	p.index = calendar.NewIndex(rows)
	clear(p.cache)
}

// New has no periods yet.
func New(language text.Language) *Periods {
	return &Periods{Language: language, cache: map[grid.Cell]string{}, days: map[string][]calendar.Date{}, orders: map[*grid.Grid]order{}}
}
