package audit

import (
	"iter"
	"math"

	"kantor/internal/domain"
	"kantor/internal/formula"
	"kantor/internal/recheck"
	"kantor/model"
	"kantor/xlsx/internal/grid"
	"kantor/xlsx/internal/report"
	"kantor/xlsx/internal/sheet"
)

// totalTolerance is the error of a result sheet's own total, as a part of its
// column. It covers the rounding of the column to twelve digits.
const totalTolerance = 1e-10

// locate records where the report shows the plan. The audit itself lists any other figure that a rule reads.
func (b *builder) locate(rep *report.Report) {
	ids, plant := idsOf(rep.Sheets), (*domain.Plant)(b.plant)
	for _, f := range rep.Places.Figures() {
		for i := range f.Count(plant) {
			if cell, shown := rep.Places.Cell(f, i); shown {
				b.record.Places = ids.extend(b.record.Places, f.Name, i, cell)
			}
		}
	}
	b.places, b.shown = &rep.Places, expect(b.record.Places, longestList(b.plant))
}

// readReport goes once through the result sheets as they will be saved. It takes
// the plan from them, not from the solver, and seals them.
func (b *builder) readReport(rep *report.Report) {
	b.locate(rep)
	sums := checksums{numbers: make([]placedNumber, 0, 2048)}
	cells := copySize(b.blocks)
	for _, s := range rep.Sheets {
		sealed, figures := newResultSeal(s), b.shown.collector(b.record.Places, s.ID)
		sums.reset()
		var gross []float64
		for row := range filledRows(s) {
			figures.collect(row)
			sealed.addRow(row)
			gross = sealed.addTotals(row, gross)
			cells += len(row.Cells)
			b.Live = b.Live && cells <= liveCells
			if b.Live {
				sums.add(row)
			}
		}
		b.record.Results = append(b.record.Results, sealed)
		if b.Live {
			b.sums = append(b.sums, b.checksumsOf(&sealed, &sums)...)
		}
	}
	if !b.Live {
		b.blocks = nil
	}
}

// result is a figure of the plan, if a result sheet shows it.
func (b *builder) result(f *recheck.Figure, i int) (e formula.Expr, shown bool) {
	item := b.shown.item(f, i)
	if !item.shown || !b.Live {
		return formula.Number(item.value), item.shown
	}
	cell, _ := b.places.Cell(f, i)
	return formula.Text(b.Reference(cell), item.value), true
}

// savedRow follows the rows of one of our sheets as they will be read back.
type savedRow struct{ grid.Row }

func (r *savedRow) next(row sheet.Row) {
	r.Number, r.Cells = r.Number+1, r.Cells[:0]
	for k := range row.Cells {
		switch c := &row.Cells[k]; {
		case c.Type == sheet.Number && c.Style.Format == sheet.Clock:
			r.Cells = append(r.Cells, grid.Cell{Column: int32(k + 1), Kind: grid.Time, Number: c.Number})
		case c.Type == sheet.Number:
			r.Cells = append(r.Cells, grid.Cell{Column: int32(k + 1), Formula: c.Formula != "", Kind: grid.Number, Number: c.Number})
		case c.Type == sheet.Text && (c.Text != "" || c.Formula != ""):
			r.Cells = append(r.Cells, grid.Cell{Column: int32(k + 1), Formula: c.Formula != "", Kind: grid.Text, Text: c.Text})
		}
	}
}

// filledRows yields a sheet as it will be read back. A row's cells are valid until the next.
func filledRows(s *sheet.Sheet) iter.Seq[grid.Row] {
	return func(yield func(grid.Row) bool) {
		var saved savedRow
		for row := range s.Rows {
			saved.next(row)
			if len(saved.Cells) > 0 && !yield(saved.Row) {
				return
			}
		}
	}
}

// digestResult condenses a cell of ours. A formula counts as a formula, whatever its value.
func digestResult(_ int32, c *grid.Cell) uint64 {
	// Between these sizes our numbers have at most fifteen digits, which every program keeps.
	const least, most = 1e-10, 1e13
	if c.Formula {
		return 1
	}
	if c.Kind == grid.Time {
		// Some programs keep a time as hours, minutes and seconds.
		const secondsADay = 24 * 60 * 60
		return digestOf(&grid.Cell{Kind: c.Kind, Number: math.Round(c.Number * secondsADay)}, false)
	}
	size := math.Abs(c.Number)
	return digestOf(c, size < least || size >= most)
}

// addRow seals a row, and makes the seal reach it.
func (s *resultSeal) addRow(row grid.Row) {
	if len(row.Cells) > 0 {
		s.add(row, digestResult)
		s.Bottom, s.Right = row.Number, max(s.Right, row.Cells[len(row.Cells)-1].Column)
	}
}

// addTotals keeps the values of a sealed row's totals. It takes and returns the sum of
// the absolute numbers of each column so far, which is the size of a total under them.
func (s *resultSeal) addTotals(row grid.Row, gross []float64) []float64 {
	for len(gross) <= int(s.Right) {
		gross = append(gross, 0)
	}
	for k := range row.Cells {
		c := &row.Cells[k]
		gross[c.Column] += math.Abs(c.Number)
		if c.Formula && c.Kind == grid.Number {
			s.Totals = append(s.Totals, total{row.Number, c.Column, c.Number, totalTolerance * gross[c.Column]})
		}
	}
	return gross
}

// editsOf lists the edits of a result sheet. Cells beside and below the results are the user's.
func (s *resultSeal) editsOf(g *grid.Grid) []edit {
	edits := s.edits(g, 0, func(row int32, c *grid.Cell) uint64 {
		if row > s.Bottom || c.Column > s.Right {
			return 0
		}
		return digestResult(row, c)
	})
	if len(edits) > 0 {
		// The totals would only echo them.
		return edits
	}
	for _, t := range s.Totals {
		at := model.Cell{Sheet: g.Name, Row: t.Row, Column: t.Column}
		if c := cellAt(g, at); c.Kind != grid.Uncalculated && (c.Text != "" || !(math.Abs(c.Number-t.Value) <= t.Allowed)) {
			edits = append(edits, edit{at, changed})
		}
	}
	return edits
}
