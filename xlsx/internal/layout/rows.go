package layout

import (
	"math"

	"gonum.org/v1/gonum/floats"

	"kantor/xlsx/internal/sheet"
)

// pen writes a sheet's rows in order, through one reused row of cells.
type pen struct {
	*canvas
	yield   func(sheet.Row) bool
	cells   []sheet.Cell
	written int
	stopped bool
	// folded holds for the rows that follow.
	folded bool
}

// slot is a column with its place on the sheet.
type slot struct {
	*Column
	span int
	// room is the width that its text can take.
	room float64
}

func (c *canvas) rows(yield func(sheet.Row) bool) {
	p := &pen{canvas: c, yield: yield, cells: make([]sheet.Cell, 0, len(c.widths))}
	if !c.Bare {
		p.line(c.Title, sheet.Title)
		p.stretch(sheet.Style{}, c.start)
		p.put(textCell(c.Subtitle, sheet.Subtitle), 1)
		p.end(lines(c.Subtitle, floats.Sum(c.widths[c.start-1:c.edge])))
		p.note(c.Note)
	}
	for t, part := range c.parts() {
		p.table(t, part)
	}
}

// end hands over the row, which is to hold so many lines of text.
func (p *pen) end(lines int) {
	p.stopped = p.stopped || !p.yield(sheet.Row{Cells: p.cells, Height: height(lines), Folded: p.folded})
	p.cells = p.cells[:0]
	p.written++
}

// put adds a cell, and carries its look across the rest of its span.
func (p *pen) put(cell sheet.Cell, span int) {
	p.cells = append(p.cells, cell)
	p.stretch(cell.Style, span)
}

func (p *pen) stretch(style sheet.Style, span int) {
	for range span - 1 {
		p.cells = append(p.cells, sheet.Cell{Style: style})
	}
}

func textCell(s string, role sheet.Role) sheet.Cell {
	return sheet.Cell{Text: s, Type: Text(s).is, Style: sheet.Style{Role: role}}
}

func (p *pen) line(s string, role sheet.Role) {
	p.put(textCell(s, role), 1)
	p.end(1)
}

func (p *pen) note(s string) {
	p.stretch(sheet.Style{}, p.start)
	p.put(textCell(s, sheet.Note), 1)
	p.end(p.noteLines(s))
}

func (p *pen) table(t *Table, part part) {
	slots := make([]slot, len(t.Columns))
	for k, column := range t.Columns {
		area := p.area(t, part, column)
		slots[k] = slot{column, area.Right - area.Left + 1, floats.Sum(p.widths[area.Left-1:area.Right]) - padding + indent*float64(count(column.fitted.setting != sheet.Indented))}
	}
	for p.written < part.row-1-t.rowsAbove() {
		p.end(1)
	}
	whole := t.foldedWhole(part)
	p.folded = whole
	if !p.Bare {
		p.end(1)
	}
	if t.Title != "" {
		p.line(t.Title, sheet.Section)
	}
	if t.Note != "" {
		p.note(t.Note)
	}
	if t.headed() {
		p.header(slots, t.List != "")
	}
	for i := part.from; i < part.to && !p.stopped; i++ {
		p.folded = t.Folded != nil && t.Folded(i)
		p.body(slots, i)
	}
	p.folded = whole
	if t.Total != "" && part.to == t.Len {
		p.total(t, slots)
	}
	p.folded = false
}

func (p *pen) header(slots []slot, filtered bool) {
	tallest := 1
	for _, s := range slots {
		if s.Scale != nil {
			p.ticks(s)
			continue
		}
		cell := s.cell(Text(s.Head).As(sheet.Header))
		if filtered && cell.Style.Format == sheet.FlushRight {
			// The filter's button would cover it.
			cell.Style.Format = sheet.Centred
		}
		p.put(cell, s.span)
		tallest = max(tallest, lines(s.Head, s.room/bold))
	}
	p.end(tallest)
}

func (p *pen) body(slots []slot, i int) {
	tallest := 1
	for _, s := range slots {
		if s.Scale != nil {
			p.bars(s, i)
			tallest = max(tallest, barLines)
			continue
		}
		p.cells = append(p.cells, sheet.Cell{})
		cell := &p.cells[len(p.cells)-1]
		s.fill(cell, s.Value(i))
		if s.Formula != nil {
			cell.Formula = s.Formula(i)
		}
		if s.Link != nil && cell.Style.Role == sheet.Body && s.Link(i).Sheet != "" {
			cell.Style.Role = sheet.Linked
		}
		// No letter is wider than two characters, so most texts need no measuring.
		if float64(2*len(cell.Text)) > s.room {
			tallest = max(tallest, wrap(cell, s.room))
		}
		p.stretch(cell.Style, s.span)
	}
	p.end(tallest)
}

// wrap gives a text that is too long for its room a look that wraps, and returns its lines.
func wrap(cell *sheet.Cell, room float64) int {
	if cell.Style.Role >= sheet.Swatch {
		return lines(cell.Text, barPrint*room)
	}
	n := lines(cell.Text, room)
	if n > 1 && cell.Style.Role != sheet.Prose && cell.Style.Role != sheet.Note {
		cell.Style.Role = sheet.BodyWrapped
	}
	return n
}

func (p *pen) total(t *Table, slots []slot) {
	p.put(textCell(t.Total, sheet.Total), slots[0].span)
	for _, s := range slots[1:] {
		cell := s.cell(s.Foot.As(sheet.Total))
		if s.Sum {
			cell = s.cell(Number(s.fitted.sum).As(sheet.Total))
			if len(t.parts) == 1 && t.Len > 0 {
				cell.Formula = "SUM(" + t.Range(s.Column) + ")"
			}
		}
		p.put(cell, s.span)
	}
	p.end(1)
}

// cell draws a value in a fitted column.
func (c *Column) cell(v Value) (cell sheet.Cell) {
	c.fill(&cell, v)
	return cell
}

// fill is cell in place, for an empty one.
func (c *Column) fill(cell *sheet.Cell, v Value) {
	role := sheet.Body
	switch {
	case math.IsInf(v.number, 0):
		v = Text(c.fitted.noLimit).As(v.role)
	case v.is == sheet.Number && !c.Exact:
		if v.number = Tidy(v.number); v.number == 0 {
			role = sheet.Muted
		}
	}
	cell.Text, cell.Type, cell.Style.Role = v.text, v.is, v.As(role).role
	if v.is == sheet.Text {
		cell.Style.Format = c.fitted.setting
	}
	if v.is != sheet.Number {
		return
	}
	if v.number != 0 {
		cell.Number = v.number
	}
	if v.kind == Names {
		cell.Style.Format = formatOf(v.number, c.Kind, c.fitted.rung)
	} else {
		cell.Style.Format = v.formatAlone()
	}
}
