package changes

import (
	"slices"
	"strings"

	"kantor/model"
)

// locator finds changes in the present input by their names, since rows may have moved since they were found.
type locator struct {
	*table
	in *inputs
	// rows are those with each key.
	rows map[string][]int
	// headed has, for each name that heads a column, a row under it. besides has a row for all the names but that one.
	headed, besides map[part]int
}

// part is some names of a row, and the place in its key of the one that heads a column.
type part struct {
	names  string
	header int
}

func joined(key []string) string { return strings.Join(key, "\x00") }

func without(key []string, header int) part {
	return part{joined(slices.Delete(slices.Clone(key), header, header+1)), header}
}

// locate gives every change its cell. Those that were found just now know their rows.
func locate(steps []Step, in *inputs, fresh bool) {
	locators := map[*table]*locator{}
	for _, s := range steps {
		for i := range s.Changes {
			c := &s.Changes[i]
			if fresh && c.rows.new != absent {
				c.Cell = c.table.place(in, c, c.rows.new)
				continue
			}
			if locators[c.table] == nil {
				locators[c.table] = newLocator(c.table, in)
			}
			c.Cell = locators[c.table].find(c)
		}
	}
}

// place is a change's cell in a row, or only the sheet if that has lost the column.
func (t *table) place(in *inputs, c *Change, row int) model.Cell {
	if at := cellOf(c.Column, in, row); at.Row > 0 {
		return at
	}
	return t.home(in)
}

func (t *table) home(in *inputs) model.Cell {
	for _, f := range t.columns[:min(t.length(in), 1)*len(t.columns)] {
		if at := cellOf(f, in, 0); at.Sheet != "" {
			return model.Cell{Sheet: at.Sheet}
		}
	}
	return model.Cell{}
}

func newLocator(t *table, in *inputs) *locator {
	l := &locator{table: t, in: in, rows: map[string][]int{}, headed: map[part]int{}, besides: map[part]int{}}
	for row := range t.length(in) {
		key := t.keyOf(in, row)
		l.rows[joined(key)] = append(l.rows[joined(key)], row)
		if header := l.header(row); header != absent {
			l.headed[part{key[header], header}], l.besides[without(key, header)] = row, row
		}
	}
	return l
}

// header is the place in a row's key of a name that stands above its figures, as in a matrix, or absent.
func (l *locator) header(row int) int {
	for _, value := range l.values {
		if at := cellOf(value, l.in, row); value.Figure != nil && at.Row > 0 {
			for i, f := range l.keys {
				if name := cellOf(f, l.in, row); name.Column == at.Column && name.Row < at.Row {
					return i
				}
			}
			break
		}
	}
	return absent
}

func (l *locator) find(c *Change) model.Cell {
	if rows := l.rows[joined(c.key)]; len(rows) > 0 && c.Edit != Removed {
		holding := slices.IndexFunc(rows, func(row int) bool { return valueOf(c.Column, l.in, row).equals(c.New) })
		return l.place(l.in, c, rows[max(0, holding)])
	}
	// A figure that was cleared in a matrix took its row with it, but the cell is still there.
	for header, name := range c.key {
		under, headed := l.headed[part{name, header}]
		beside, found := l.besides[without(c.key, header)]
		if !headed || !found {
			continue
		}
		if at := cellOf(c.Column, l.in, beside); at.Row > 0 {
			at.Column = cellOf(l.keys[header], l.in, under).Column
			return at
		}
	}
	return l.home(l.in)
}
