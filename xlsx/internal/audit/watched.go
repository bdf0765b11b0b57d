package audit

import (
	"slices"

	"kantor/xlsx/internal/grid"
	"kantor/xlsx/internal/read"
)

// watched is the part of an input sheet that the audit guards: the columns that
// were read, from the header down, and the whole header row. Titles above the
// table and notes beside it may change freely.
type watched struct {
	read.Table
	// columns are the runs of columns, each from the header to the sheet's end.
	columns []area
}

// readInputs seals the input tables, and decides whether the model is small enough for formulas.
func (b *builder) readInputs(tables []read.Table) {
	b.Live = sizeOf(b.claim) <= liveSize
	b.grids, b.watched = make(map[string]*grid.Grid, len(tables)), make([]watched, len(tables))
	for i, t := range tables {
		b.grids[t.Grid.Name], b.watched[i] = t.Grid, watch(t)
		b.record.Inputs = append(b.record.Inputs, b.watched[i].seal())
		if b.Live {
			b.blocks = append(b.blocks, b.watched[i].blocks()...)
		}
	}
}

func watch(t read.Table) watched {
	w := watched{Table: t}
	w.Header = max(1, t.Header)
	for _, column := range t.Columns {
		if n := len(w.columns); n > 0 && w.columns[n-1].Right == column-1 {
			w.columns[n-1].Right = column
		} else {
			w.columns = append(w.columns, area{w.Header, column, grid.MaxRows, column})
		}
	}
	if w.columns == nil {
		// The sheet has no table yet, and one may start anywhere.
		w.columns = []area{{w.Header, 1, grid.MaxRows, grid.MaxColumns}}
	}
	return w
}

func (w *watched) watches(column int32) bool {
	_, found := slices.BinarySearch(w.Columns, column)
	return found || len(w.Columns) == 0
}

// rows are the filled rows from the header down.
func (w *watched) rows() []grid.Row {
	first := slices.IndexFunc(w.Grid.Rows, func(r grid.Row) bool { return r.Number >= w.Header })
	if first < 0 {
		return nil
	}
	return w.Grid.Rows[first:]
}

// floats reports whether a cell may change by itself without changing the
// input, as the formula of a Total row does.
func (w *watched) floats(row int32, c grid.Cell) bool {
	if !c.Formula {
		return false
	}
	_, wasRead := slices.BinarySearch(w.Rows, row)
	return !w.watches(c.Column) || !wasRead && row != w.Header
}

// digest condenses the watched cells.
func (w *watched) digest(row int32, c *grid.Cell) uint64 {
	if row < w.Header || row > w.Header && !w.watches(c.Column) || w.floats(row, *c) {
		return 0
	}
	return digestOf(c, true)
}

func (w *watched) seal() inputSeal {
	s := inputSeal{Name: w.Grid.Name, Header: w.Header, Columns: w.Columns}
	for _, row := range w.rows() {
		s.add(row, w.digest)
	}
	return s
}

// editsOf lists the edits of an input table. Rows put in or taken out above its header are none.
func (s *inputSeal) editsOf(t read.Table) []edit {
	t.Columns = s.Columns
	if t.Header == 0 {
		t.Header = s.Header
	}
	w := watch(t)
	// A formula without its value may be as it was. The reader says what to do about it.
	return slices.DeleteFunc(s.edits(t.Grid, w.Header-s.Header, w.digest), func(e edit) bool {
		return slices.ContainsFunc(t.Grid.Row(e.cell.Row).Cells, func(c grid.Cell) bool {
			return c.Kind == grid.Uncalculated && w.digest(e.cell.Row, &c) != 0
		})
	})
}
