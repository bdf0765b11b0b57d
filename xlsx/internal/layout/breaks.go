package layout

import (
	"gonum.org/v1/gonum/floats"

	"kantor/xlsx/internal/sheet"
)

// The part of an A4 page that lies within the margins, and the size of a
// character and of a row, all in points.
const (
	portraitWidth, portraitHeight   = 509, 734
	landscapeWidth, landscapeHeight = 755, 487
	characterWidth, rowHeight       = 5.3, 15
)

// breaks ends printed pages so that no short table or chart is cut, and no title
// is left at the foot of a page. Heights are estimates, and programs differ, so
// it leaves a little of each page unused.
func (c *canvas) breaks(landscape bool) []int {
	const usable, orphan = 0.97, 10 * rowHeight
	width, page := float64(portraitWidth), float64(portraitHeight)
	if landscape {
		width, page = landscapeWidth, landscapeHeight
	}
	page *= usable * max(1, characterWidth*floats.Sum(c.widths[:c.edge])/width)

	var breaks []int
	used := 2.5*rowHeight + c.noteHeight(c.Note)
	// block takes room for rows that should stay together, and follow the row before.
	// It cuts them rather than leave a page all but empty.
	block := func(before int, height float64, fresh bool) {
		if before > headRows+1 && (fresh || used+height > page && used > page/3 && (height <= page || used+orphan > page)) {
			breaks, used = append(breaks, before), 0
		}
		used += height
	}
	for t, p := range c.parts() {
		chart, end := float64(t.chartRows())*rowHeight, p.row+p.to-p.from+count(t.Total != "")
		if t.Unprinted {
			break
		}
		if t.foldedWhole(p) {
			continue
		}
		if t.Drawings != nil {
			block(p.row-t.rowsAbove(), c.tableHeight(t, p)+chart, t.NewPage)
			continue
		}
		block(p.row-t.rowsAbove(), c.tableHeight(t, p), t.NewPage)
		if chart > 0 {
			block(end-1, chart, used+chart > page)
		}
	}
	return breaks
}

func (c *canvas) noteHeight(note string) float64 {
	return max(rowHeight, height(c.noteLines(note)))
}

func (c *canvas) noteLines(note string) int {
	return lines(note, notePrint*floats.Sum(c.widths[c.start-1:c.edge]))
}

// tableHeight measures a short table by drawing it, and takes a long one's rows for single lines.
func (c *canvas) tableHeight(t *Table, p part) float64 {
	const mostMeasured = 60
	if shown := t.shown(p); shown > mostMeasured {
		return rowHeight * float64(t.rowsAbove()+shown)
	}
	total := 0.0
	ruler := pen{canvas: c, written: p.row - 1 - t.rowsAbove(), yield: func(row sheet.Row) bool {
		if !row.Folded {
			total += max(rowHeight, row.Height)
		}
		return true
	}}
	ruler.table(t, p)
	return total
}
