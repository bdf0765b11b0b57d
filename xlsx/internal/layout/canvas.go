package layout

import (
	"iter"

	"gonum.org/v1/gonum/floats"

	"kantor/xlsx/internal/sheet"
)

// canvas is one sheet of a placed and fitted page.
type canvas struct {
	*Page
	number int
	widths []float64
	frame
}

const (
	// widestPortrait is the most characters that print legibly across an upright page.
	widestPortrait = 150
	// mostLinks is Excel's limit for one sheet. Cells past it still name their target.
	mostLinks = 65530
	// longTable is the number of rows from which a table fills printed pages of its own.
	longTable = 30
)

// parts yields the parts of tables that lie on this sheet.
func (c *canvas) parts() iter.Seq2[*Table, part] {
	return func(yield func(*Table, part) bool) {
		for _, t := range c.Tables {
			for _, p := range t.parts {
				if p.page == c.number && !yield(t, p) {
					return
				}
			}
		}
	}
}

func (c *canvas) sheet() *sheet.Sheet {
	s := &sheet.Sheet{
		ID:        sheet.ID{Kind: c.Kind, Page: c.First + c.number},
		Name:      c.names[c.number],
		Rows:      c.rows,
		Widths:    c.widths,
		Landscape: !c.OnePage && !c.Upright && floats.Sum(c.widths) > widestPortrait,
		OnePage:   c.OnePage, PagesAcross: max(c.across, count(c.OnePage)), NameColumns: c.Names, Colour: c.Colour,
	}
	if c.Unprinted {
		s.Unprinted = c.Language.Say("This sheet is meant for the screen. Its cells print only with Ignore Print Area.",
			"Этот лист предназначен для экрана. Его ячейки печатаются только с параметром «Игнорировать область печати».")
	}
	if !c.Bare {
		c.mergeAcross(s, headRows-1, c.start, c.edge)
		c.mergeAcross(s, headRows, c.start, c.edge)
	}
	c.freeze(s)
	if !c.OnePage {
		s.Breaks = c.breaks(s.Landscape)
	}
	right := c.edge
	for t, p := range c.parts() {
		if t.Note != "" {
			c.mergeAcross(s, p.row-1-count(t.headed()), c.start, c.edge)
		}
		if t.Unprinted && s.PrintedRows == 0 {
			s.PrintedRows, s.PrintedColumns = p.row-1-t.rowsAbove(), min(right, len(c.widths))
		}
		right = max(right, t.left(nil)-1)
		for _, column := range t.Columns {
			c.decorate(s, t, p, column)
		}
		s.Folds = s.Folds || t.shown(p) < p.to-p.from
		if t.List != "" && p.from == 0 {
			s.Lists = append(s.Lists, t.list(p))
		}
		switch {
		case t.Drawings != nil:
			s.Charts = append(s.Charts, c.sideBySide(t.Drawings, p.row)...)
		case t.chartRows() > 0 && len(t.parts) == 1:
			s.Charts = append(s.Charts, c.chart(t, p))
		}
	}
	return s
}

func (t *Table) list(p part) sheet.List {
	list := sheet.List{Name: t.List, Area: sheet.Area{Top: p.row - 1, Left: 1, Bottom: p.row + p.to - 1, Right: len(t.Columns)}}
	for _, column := range t.Columns {
		list.Heads = append(list.Heads, column.Head)
	}
	return list
}

// freeze keeps the first header in view. Over the rows of another table it would
// mislead, so a page that goes on at length keeps only its title, and repeats
// on paper the header of its last table, which no earlier page shows.
func (c *canvas) freeze(s *sheet.Sheet) {
	var first part
	later := 0
	for t, p := range c.parts() {
		if first.row == 0 {
			first = p
		} else {
			later += t.rowsAbove() + t.shown(p)
		}
		if !t.Unprinted {
			s.HeaderRow = (p.row - 1) * count(t.headed() && t.shown(p) >= longTable)
		}
	}
	if c.OneHeader && c.long() {
		s.HeaderRow = first.row - 1
	}
	if !c.Freeze {
		return
	}
	s.FreezeRows, s.FreezeColumns = 1, count(s.Landscape)
	if c.Names > 0 && first.row > 0 {
		// The first header's periods hold for every table.
		s.FreezeRows, s.FreezeColumns, s.HeaderRow = first.row-1, c.Names*count(s.Landscape), c.runningHeader()
		return
	}
	if first.row > 0 && later < longTable/2 {
		s.FreezeRows = first.row - 1
		s.HeaderRow = s.FreezeRows * count(first.to-first.from >= longTable)
	}
}

// runningHeader is the header row of the first table that may run over the end of a printed page, or zero.
// Shorter tables are kept whole, so a header repeated above them would only mislead.
func (c *canvas) runningHeader() int {
	for _, least := range []int{longTable, longTable / 2} {
		for t, p := range c.parts() {
			if t.shown(p) >= least && c.long() {
				return p.row - 1
			}
		}
	}
	return 0
}

// long reports whether the tables may run on over the end of a printed page.
func (c *canvas) long() bool {
	rows := 0
	for t, p := range c.parts() {
		rows += t.rowsAbove() + t.shown(p)
	}
	return rows >= longTable
}

func (c *canvas) mergeAcross(s *sheet.Sheet, row, left, right int) {
	if right > left {
		s.Merges = append(s.Merges, sheet.Area{Top: row, Left: left, Bottom: row, Right: right})
	}
}

// area is the cells of one column of a part.
func (c *canvas) area(t *Table, p part, column *Column) sheet.Area {
	left := t.left(column)
	right := left + max(1, column.Span) - 1
	if column.Span == Rest {
		right = max(left, c.edge)
	}
	return sheet.Area{Top: p.row, Left: left, Bottom: p.row + p.to - p.from - 1, Right: right}
}

// decorate adds the merges, links and verdicts of one column of a part.
func (c *canvas) decorate(s *sheet.Sheet, t *Table, p part, column *Column) {
	area := c.area(t, p, column)
	if column.Scale != nil {
		c.mergeScale(s, area, p, column)
	} else if area.Right > area.Left {
		for row := area.Top - count(t.headed()); row <= area.Bottom+count(t.Total != "" && p.to == t.Len); row++ {
			c.mergeAcross(s, row, area.Left, area.Right)
		}
	}
	if column.Verdict && p.to > p.from {
		s.Verdicts = append(s.Verdicts, area)
	}
	for i := p.from; column.Link != nil && i < p.to && len(s.Links) < mostLinks; i++ {
		if to := column.Link(i); to.Sheet != "" {
			to.Row, to.Column = max(1, to.Row), max(1, to.Column)
			s.Links = append(s.Links, sheet.Link{Row: p.row + i - p.from, Column: area.Left, Sheet: to.Sheet, Cell: to.Address()})
		}
	}
}

func (c *canvas) chart(t *Table, p part) sheet.Chart {
	chart := (&Panel{Title: t.Chart.Title, Table: t, Labels: t.Chart.Labels, Series: t.Chart.Series, Shape: Horizontal}).chart()
	chart.Stacked, chart.Waterfall = t.Chart.Stacked, t.Chart.Waterfall
	end := p.row + t.Len + t.rowsBelow() - 1
	chart.Place = sheet.Area{Top: end - t.chartRows() + 2, Left: 1, Bottom: end, Right: c.edge}
	return chart
}
