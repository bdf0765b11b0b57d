package symbolic

import (
	"slices"
	"strings"

	"kantor/xlsx/internal/formula"
	"kantor/xlsx/internal/grid"
)

func (r *Reader) reference(n *formula.Node) value {
	cells := n.Area(r.down, r.across)
	if n.Sheet == "" {
		return refer(area{r.at.sheet, cells})
	}
	sheet := r.book.sheets[fold(n.Sheet)]
	if sheet == nil {
		return one(r.fail(unknownName, n.Sheet))
	}
	if n.LastSheet == "" {
		return refer(area{sheet, cells})
	}
	first, last := slices.Index(r.book.order, sheet), slices.Index(r.book.order, r.book.sheets[fold(n.LastSheet)])
	r.spend(len(r.book.order))
	if last < 0 {
		return one(r.fail(unknownName, n.LastSheet))
	}
	var v value
	for _, sheet := range r.book.order[min(first, last) : max(first, last)+1] {
		v.areas = append(v.areas, area{sheet, cells})
	}
	return v
}

// maxAreas bounds a union of references.
const maxAreas = 1 << 16

// combine is the union of two references, their intersection, or the range from one to the other.
func (r *Reader) combine(sign string, a, b value) value {
	switch {
	case a.failed() || b.failed():
		return one(worse(a.scalar, b.scalar))
	case a.areas == nil || b.areas == nil:
		return one(r.excelError("#VALUE!"))
	case sign == "," && len(a.areas)+len(b.areas) <= maxAreas && r.spend(len(a.areas)+len(b.areas)):
		return value{areas: slices.Concat(a.areas, b.areas)}
	case len(a.areas) > 1 || len(b.areas) > 1 || a.areas[0].sheet != b.areas[0].sheet:
		return one(r.fail(unsupported, "\""+sign+"\""))
	}
	x, y := a.areas[0], b.areas[0]
	if sign == ":" {
		x.Area = grid.Area{Top: min(x.Top, y.Top), Left: min(x.Left, y.Left), Bottom: max(x.Bottom, y.Bottom), Right: max(x.Right, y.Right)}
	} else {
		x.Area = grid.Area{Top: max(x.Top, y.Top), Left: max(x.Left, y.Left), Bottom: min(x.Bottom, y.Bottom), Right: min(x.Right, y.Right)}
	}
	if x.rows() < 1 || x.columns() < 1 {
		return one(r.excelError("#NULL!"))
	}
	return refer(x)
}

// definition is the formula of a defined name, or nil. A sheet's own name hides the workbook's.
func (r *Reader) definition(n *formula.Node) *source {
	sheet := r.at.sheet
	if n.Sheet != "" {
		sheet = r.book.sheets[fold(n.Sheet)]
	}
	if s := r.book.names[nameKey{sheet, fold(n.Text)}]; s != nil {
		return s
	}
	return r.book.names[nameKey{nil, fold(n.Text)}]
}

func (r *Reader) name(n *formula.Node) value {
	for _, l := range slices.Backward(r.locals) {
		if strings.EqualFold(l.name, n.Text) {
			return l.value
		}
	}
	if s := r.definition(n); s != nil {
		return r.within(s, func() value { return r.run(s) })
	}
	return r.tablePart(n)
}

// within does some work inside a defined name. Its formula is written for A1, and is an array formula.
func (r *Reader) within(s *source, work func() value) value {
	r.spend(blockSize)
	switch {
	case slices.Contains(r.names, s):
		return one(r.fail(circle, ""))
	case len(r.names) == maxNames:
		return one(r.fail(tooDeep, ""))
	}
	outer := r.frame
	r.frame = frame{at: r.at, down: max(0, r.at.row-1), across: max(0, r.at.column-1), arrayMode: true, names: append(r.names, s)}
	v := work()
	r.frame = outer
	return v
}

func (r *Reader) findTable(name string) (table, bool) {
	if err := r.book.readTables(); err != nil {
		r.stop(&fault{reason: unreadable, cell: r.at.address(), err: err})
	}
	if name == "" {
		r.spend(len(r.book.tables))
		for _, t := range r.book.tables {
			if t.sheet == r.at.sheet && t.Top <= r.at.row && r.at.row <= t.Bottom && t.Left <= r.at.column && r.at.column <= t.Right {
				return t, true
			}
		}
	}
	t, found := r.book.tables[fold(name)]
	return t, found
}

func (r *Reader) tablePart(n *formula.Node) value {
	t, found := r.findTable(n.Text)
	if !found {
		return one(r.fail(unknownName, n.Text))
	}
	var rows, columns []int32
	data := []int32{t.Top + t.Headers, t.Bottom - t.Totals}
	for _, arg := range n.Args {
		var span []int32
		switch {
		case arg.Kind == formula.Text:
			i := slices.IndexFunc(t.Columns, func(c string) bool { return strings.EqualFold(strings.TrimSpace(c), strings.TrimSpace(arg.Text)) })
			r.spend(len(t.Columns))
			if i < 0 || t.Left+int32(i) > t.Right {
				return one(r.fail(unknownName, n.Text+"["+arg.Text+"]"))
			}
			columns = append(columns, t.Left+int32(i))
			continue
		case arg.Text == "#all":
			span = []int32{t.Top, t.Bottom}
		case arg.Text == "#data":
			span = data
		case arg.Text == "#headers" && t.Headers > 0:
			span = []int32{t.Top}
		case arg.Text == "#totals" && t.Totals > 0:
			span = []int32{t.Bottom}
		case arg.Text == "#this row" && t.Top <= r.at.row && r.at.row <= t.Bottom:
			span = []int32{r.at.row}
		}
		rows = append(rows, span...)
		if span == nil && len(n.Args) == 1 {
			return one(r.excelError("#REF!"))
		}
	}
	if !slices.ContainsFunc(n.Args, func(arg *formula.Node) bool { return arg.Kind == formula.Name }) {
		rows = data
	}
	if columns == nil {
		columns = []int32{t.Left, t.Right}
	}
	if rows == nil || data[0] > data[1] {
		return one(r.excelError("#REF!"))
	}
	return refer(area{t.sheet, grid.Area{Top: slices.Min(rows), Left: slices.Min(columns), Bottom: slices.Max(rows), Right: slices.Max(columns)}})
}
