package extract

import (
	"slices"
	"strings"

	"kantor/internal/spell"
	"kantor/xlsx/internal/grid"
	"kantor/xlsx/internal/read/vocab"
	"kantor/xlsx/internal/schema"
)

// column is what the header and the fields of one column say about how to read them.
type column struct {
	// names stay as they are written, so that the code 12.10 does not become 12.1.
	names bool
	// dates says that the header calls for them, and unread that the plan will not use the column.
	dates, unread bool
	// digits is how rows of digits are stored: as text among codes, and otherwise as numbers.
	digits grid.Kind
	// marks are those that its numbers show.
	marks Mark
}

func (f *delimited) body() [][]string { return f.records[f.header+1:] }

// survey describes the columns, and gathers what the file shows of its conventions.
func (f *delimited) survey() {
	words, width := vocabularyOf(f.Sheet), 0
	for _, record := range f.records {
		width = max(width, len(record))
	}
	fields := make([][]string, width)
	for _, record := range f.body() {
		for i, field := range record {
			if field != "" {
				fields[i] = append(fields[i], field)
			}
		}
	}
	f.columns = make([]column, width)
	for i := range f.columns {
		header := ""
		if f.header >= 0 && i < len(f.records[f.header]) {
			header = f.records[f.header][i]
		}
		c := describe(words, header, fields[i], i == 0)
		if kind := digitsBefore(f.Before, header); kind != grid.Blank && !slices.ContainsFunc(fields[i], isCode) && (c.names || i == 0) {
			c.digits = kind
		}
		if d, ok := parseDate(header, false); ok {
			f.orders |= d.shows()
		}
		for _, field := range fields[i] {
			if d, ok := c.date(field); ok {
				f.orders |= d.shows()
			} else if n, ok := c.number(field); ok {
				c.marks |= n.shows()
			}
		}
		f.columns[i] = c
		f.marks |= c.marks
	}
}

func describe(words vocabulary, header string, fields []string, first bool) column {
	field, folded := words.find(header), spell.Fold(header)
	c := column{digits: grid.Number, unread: words.own && field == nil}
	c.dates = strings.Contains(folded, "date") || strings.Contains(folded, "дата") ||
		field != nil && (field.Names == schema.PeriodNames || field.Kind == schema.Date)
	switch {
	case words.own && field != nil:
		c.names = field.Kind == schema.Name || field.Kind == schema.Label
	case vocab.IsCode(header):
		c.names = true
	case slices.ContainsFunc(fields, func(field string) bool { return isCode(field) && isDigits(field) }):
		c.digits = grid.Text
	default:
		// On a sheet of the user's own, a column called Material may just as well hold its cost.
		named := field != nil && (field.Names == schema.ProductNames || field.Names == schema.JobNames)
		c.names = first && (named || words.own) || named && slices.ContainsFunc(fields, func(field string) bool { return !hasNumbers([]string{field}) })
	}
	if c.names {
		c.digits = grid.Text
	}
	return c
}

// digitsBefore is how the sheet that is being replaced stores digits under a header, or Blank if it has none or
// is of two minds. A user's lookups find a code only if it is stored as they have it.
func digitsBefore(before *grid.Grid, header string) grid.Kind {
	if before == nil || header == "" {
		return grid.Blank
	}
	for r, row := range before.Rows[:min(len(before.Rows), headRows)] {
		at := slices.IndexFunc(row.Cells, func(c grid.Cell) bool { return strings.EqualFold(c.Text, header) })
		if at < 0 {
			continue
		}
		kind := grid.Blank
		for _, below := range before.Rows[r+1:] {
			cell := below.Cell(row.Cells[at].Column)
			if cell.Kind != grid.Number && (cell.Kind != grid.Text || !isDigits(cell.Text)) {
				continue
			}
			if kind != grid.Blank && kind != cell.Kind {
				return grid.Blank
			}
			kind = cell.Kind
		}
		return kind
	}
	return grid.Blank
}

func (c *column) date(field string) (date, bool) {
	if c.names && !c.dates {
		return date{}, false
	}
	return parseDate(field, c.dates)
}

func (c *column) number(field string) (number, bool) {
	if digits := isDigits(field); digits && c.digits == grid.Text || !digits && c.names {
		return number{}, false
	}
	return parseNumber(field)
}
