package changes

import (
	"slices"
	"strings"

	"kantor/model"
	"kantor/xlsx/internal/schema"
)

// locator finds changes in the present input by their names, since rows may have moved since they were found.
type locator struct {
	*table
	in *inputs
	// rows are those with each key.
	rows map[string][]int
	// Where names head the columns, as in a matrix or with periods across, headed has the column
	// of each. lines has the row of the sheet that gives a figure for all the other names.
	headed map[part]int32
	lines  map[line]model.Cell
}

// part is some names of a row, and the place in its key of the one that heads a column.
type part struct {
	names  string
	header int
}

type line struct {
	part
	figure *schema.Field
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
				c.Cell = cellOf(c.Column, in, c.rows.new)
				if c.Cell.Row > 0 {
					continue
				}
			}
			if locators[c.table] == nil {
				locators[c.table] = newLocator(c.table, in)
			}
			c.Cell = locators[c.table].find(c)
		}
	}
}

func newLocator(t *table, in *inputs) *locator {
	l := &locator{table: t, in: in, rows: map[string][]int{}, headed: map[part]int32{}, lines: map[line]model.Cell{}}
	for row := range t.length(in) {
		key := t.keyOf(in, row)
		l.rows[joined(key)] = append(l.rows[joined(key)], row)
		for _, figure := range t.values {
			at := cellOf(figure, in, row)
			header := slices.IndexFunc(t.keys, func(f *schema.Field) bool {
				name := cellOf(f, in, row)
				return name.Column == at.Column && name.Row < at.Row
			})
			if header >= 0 {
				l.headed[part{key[header], header}], l.lines[line{without(key, header), figure}] = at.Column, at
			}
		}
	}
	return l
}

// find gives only the sheet if the row or the column is gone.
func (l *locator) find(c *Change) model.Cell {
	if rows := l.rows[joined(c.key)]; len(rows) > 0 && c.Edit != Removed {
		holding := slices.IndexFunc(rows, func(row int) bool { return valueOf(c.Column, l.in, row).equals(c.New) })
		if at := cellOf(c.Column, l.in, rows[max(0, holding)]); at.Row > 0 {
			return at
		}
	}
	// A figure that was cleared under a name is no part of the input, but its cell is still there.
	for header, name := range c.key {
		column, headed := l.headed[part{name, header}]
		if at, found := l.lines[line{without(c.key, header), c.Column}]; headed && found {
			at.Column = column
			return at
		}
	}
	for _, f := range l.columns {
		if l.length(l.in) > 0 && cellOf(f, l.in, 0).Sheet != "" {
			return model.Cell{Sheet: cellOf(f, l.in, 0).Sheet}
		}
	}
	return model.Cell{}
}
