package audit

import (
	"math"

	"kantor/model"
	"kantor/xlsx/internal/grid"
	"kantor/xlsx/internal/sheet"
)

// copyRows yields the copy of the inputs, which follows the record.
func (b *builder) copyRows(yield func(sheet.Row) bool) {
	cells := make([]sheet.Cell, widestBlock)
	for i := range b.blocks {
		k := &b.blocks[i]
		cells[0] = sheet.Cell{Text: b.Say("Copy of {0}", "Копия {0}", k.label()), Type: sheet.Text, Style: sheet.Style{Role: sheet.Section}}
		if !yield(sheet.Row{}) || !yield(sheet.Row{Cells: cells[:1]}) {
			return
		}
		for number, rest := k.Top, k.rows; number <= k.Bottom; number++ {
			row := cells[:0]
			if rest[0].Number == number {
				for column := k.Left; column <= k.Right; column++ {
					row = append(row, b.copyOf(k.from, number, rest[0].Cell(column)))
				}
				rest = rest[1:]
			}
			if !yield(sheet.Row{Cells: row}) {
				return
			}
		}
	}
}

// copyOf is the cell to which c must stay equal. Where c may rightly change, the copy follows it.
func (b *builder) copyOf(w *watched, row int32, c grid.Cell) sheet.Cell {
	if c.Kind == grid.Blank {
		return sheet.Cell{}
	}
	kept := sheet.Cell{Number: c.Number, Type: sheet.Number}
	if c.Kind == grid.Text {
		kept = sheet.Cell{Text: c.Text, Type: sheet.Text}
	}
	// The grid counts every date from 1900, and taking that back may cost a last digit.
	shifted := c.Kind == grid.Date && c.Text == "" && b.options.Calculation.Epoch != 0
	if shifted {
		kept.Number -= b.options.Calculation.Epoch
	}
	source := func() string { return b.Reference(model.Cell{Sheet: w.Grid.Name, Row: row, Column: c.Column}) }
	switch {
	case w.floats(row, c), c.Kind == grid.Date && c.Text != "":
		kept.Formula = source()
	case c.Kind == grid.Bool:
		kept.Formula = "1=" + spelt(c.Number, -1)
	case c.Formula && c.Kind != grid.Text, shifted:
		was, play := spelt(kept.Number, -1), spelt(formulaTolerance*math.Abs(c.Number), -1)
		kept.Formula = "IF(ABS(" + source() + "-(" + was + "))<=" + play + "," + source() + "," + was + ")"
	case !filled(c):
		return sheet.Cell{}
	}
	return kept
}

// copySeal covers the rows of the copy, from Top to Bottom.
type copySeal struct {
	Top    int32 `json:"top"`
	Bottom int32 `json:"bottom"`
	seal
}

// sealCopy is nil if the sheet has no copy.
func (b *builder) sealCopy() *copySeal {
	if len(b.blocks) == 0 {
		return nil
	}
	saved := savedRow{grid.Row{Number: b.recordCell().Row}}
	s := &copySeal{Top: saved.Number + 1, Bottom: grid.MaxRows}
	for row := range b.copyRows {
		saved.next(row)
		s.add(saved.Row, s.digest)
	}
	s.Bottom = saved.Number
	return s
}

// digest is rough, since the user's figures may have more digits than every program saves.
func (s *copySeal) digest(row int32, c *grid.Cell) uint64 {
	switch {
	case row < s.Top || row > s.Bottom || c.Column > widestBlock:
		return 0
	case c.Formula:
		return digestResult(row, c)
	}
	return digestOf(c, true)
}

// editsOf lists the edits of result sheet i. The last has the copy too.
func (r *record) editsOf(i int, g *grid.Grid) []edit {
	edits := r.Results[i].editsOf(g)
	if r.Copy != nil && i == len(r.Results)-1 {
		edits = append(edits, r.Copy.edits(g, 0, r.Copy.digest)...)
	}
	return edits
}
