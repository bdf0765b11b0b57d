package locate

import (
	"cmp"
	"slices"
	"strconv"
	"strings"
	"time"

	"kantor/internal/calendar"
	"kantor/xlsx/internal/grid"
	"kantor/xlsx/internal/read/cell"
	"kantor/xlsx/internal/read/vocab"
)

// A period may be typed in two cells, with its year above or beside it. They are joined into one name before anything reads them.

// joinYearsAbove gives each header such as "Nov" the year that stands over it, or over the headers before it.
func (t *Table) joinYearsAbove() {
	if t.Sheet.Period == nil || len(t.calendar.Order) == 0 {
		return
	}
	for i := 1; i < min(len(t.Grid.Rows), MostTitleRows); i++ {
		above, row := t.Grid.Rows[i-1], t.Grid.Rows[i]
		if above.Number != row.Number-1 || !slices.ContainsFunc(above.Cells, func(c grid.Cell) bool { return yearIn(c) != 0 }) {
			continue
		}
		// A row of data may hold a figure like a year, and has its period in one cell at most.
		months := slices.DeleteFunc(slices.Clone(row.Cells), func(c grid.Cell) bool { return !lacksYear(c.Text) })
		if len(months) < 2 {
			months = t.numberedPeriods(row)
		}
		if len(months) > 1 {
			t.joinYears(above.Cells, months, row.Number)
			return
		}
	}
}

// numberedPeriods gives the names of the months, weeks or quarters that a row has only the numbers of.
// It is empty unless the periods have years, and the rest of the row are headers.
func (t *Table) numberedPeriods(row grid.Row) (periods []grid.Cell) {
	first := t.calendar.Calendar().Label(0)
	word := map[calendar.Kind]string{calendar.Week: "week", calendar.Month: "month", calendar.Quarter: "quarter"}[first.Kind]
	if word == "" || first.Year == 0 {
		return nil
	}
	for _, c := range row.Cells {
		name := numberedPeriod(word, cell.Text(c))
		switch {
		case cell.IsBlank(c), vocab.Totality(c.Text) != vocab.NoTotal, t.Terms().Find(c.Text).Rank != vocab.Unmatched, vocab.IsNotes(c.Text):
		case lacksYear(name):
			periods = append(periods, grid.Cell{Kind: grid.Text, Text: name, Column: c.Column, Marks: c.Marks})
		default:
			return nil
		}
	}
	return periods
}

func (t *Table) joinYears(above, months []grid.Cell, row int32) {
	year := 0
	for _, month := range months {
		for ; len(above) > 0 && above[0].Column <= month.Column; above = above[1:] {
			year = cmp.Or(yearIn(above[0]), year)
		}
		if year != 0 {
			t.setYear(cell.Value{Cell: month, Row: row}, month.Text, year)
		}
	}
}

// joinYearsBeside joins a column of years to that of the periods. A blank year is the one above it.
func (t *Table) joinYearsBeside() {
	field := slices.Index(t.Sheet.Columns, t.Sheet.PeriodColumn())
	columns := slices.DeleteFunc(slices.Clone(t.headings), func(h Heading) bool { return h.Rank == vocab.Unmatched || h.Index != field })
	k := slices.IndexFunc(columns, func(h Heading) bool { return calendar.Parse(h.Label.Text+" 1").Kind == calendar.Year })
	if len(columns) != 2 || k < 0 {
		return
	}
	years, periods := columns[k], columns[1-k]
	t.years, t.Columns[field] = years, periods
	t.headings = slices.DeleteFunc(t.headings, func(h Heading) bool { return h.Number == years.Number })
	year := 0
	for _, row := range t.Body {
		year = cmp.Or(yearIn(row.Cell(years.Number)), year)
		c := row.Cell(periods.Number)
		name := cell.Text(c)
		if name != "" && cell.AllDigits(name) {
			name = numberedPeriod(periods.Label.Text, name)
		}
		if year != 0 && lacksYear(name) {
			t.setYear(cell.Value{Cell: c, Row: row.Number}, name, year)
		}
	}
}

// numberedPeriod is the name of the month, week or quarter that a number stands for under a header.
func numberedPeriod(header, number string) string {
	label := calendar.Parse(header + " " + number)
	if label.Kind == calendar.Month && label.Year == 0 && label.Number <= int(time.December) {
		return time.Month(label.Number).String()[:len("Jan")]
	}
	return header + " " + number
}

// setYear adds the year to a period's name, unless the sheet Periods has that name and no years at all.
func (t *Table) setYear(v cell.Value, name string, year int) {
	if declared := t.calendar.Find(v.Cell); declared == "" || calendar.Parse(declared).Year != 0 {
		t.setText(v, name+" "+strconv.Itoa(year))
	}
}

// yearIn is the year that a cell names, or 0.
func yearIn(c grid.Cell) int {
	if c.Kind == grid.Number && !cell.IsYear(c) || c.Kind == grid.Text && (len(c.Text) > cell.LongestHeader || !strings.Contains(c.Text, "20")) {
		return 0
	}
	if label := calendar.Parse(cell.Text(c)); label.Kind == calendar.Year {
		return label.Year
	}
	return 0
}

func lacksYear(name string) bool {
	if name == "" || len(name) > cell.LongestHeader {
		return false
	}
	label := calendar.Parse(name)
	return label.Kind != calendar.Unknown && label.Year == 0
}
