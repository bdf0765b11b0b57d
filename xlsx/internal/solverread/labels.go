package solverread

import (
	"slices"
	"sort"
	"strings"

	"kantor/internal/solvermodel"
	"kantor/xlsx/internal/grid"
	"kantor/xlsx/internal/symbolic"
)

const (
	// mostSearched is how many filled cells or rows are searched for a label.
	mostSearched = 500
	// longestLabel is in characters.
	longestLabel = 100
)

// labels name the cells of a range as Solver's reports do: by the nearest text to the left, and the nearest above.
type labels struct {
	symbolic.Range
	rows, columns []string
}

func (r *reading) labels(area symbolic.Range) labels {
	l := labels{area, make([]string, area.Bottom-area.Top+1), make([]string, area.Right-area.Left+1)}
	g, err := r.file.Grid(area.Sheet)
	if err != nil {
		return l
	}
	first := sort.Search(len(g.Rows), func(i int) bool { return g.Rows[i].Number >= area.Top })
	for _, row := range g.Rows[first:] {
		if row.Number > area.Bottom {
			break
		}
		left := row.Cells[:indexFrom(row, area.Left)]
		for _, cell := range slices.Backward(left[max(0, len(left)-mostSearched):]) {
			if label := labelOf(cell); label != "" {
				l.rows[row.Number-area.Top] = label
				break
			}
		}
	}
	above := max(0, first-mostSearched)
	if area.Size() == 1 && l.rows[0] != "" {
		// A lone cell with a label of its own takes no header from across an empty row.
		for next := first; next > above; next-- {
			if g.Rows[next-1].Number != area.Top-int32(first-next)-1 {
				above = next
			}
		}
	}
	for _, row := range g.Rows[above:first] {
		for _, cell := range row.Cells[indexFrom(row, area.Left):indexFrom(row, area.Right+1)] {
			if label := labelOf(cell); label != "" {
				l.columns[cell.Column-area.Left] = label
			}
		}
	}
	return l
}

// indexFrom is the index of a row's first cell at or after a column.
func indexFrom(row grid.Row, column int32) int {
	return sort.Search(len(row.Cells), func(i int) bool { return row.Cells[i].Column >= column })
}

// labelOf passes over the signs that people type between the sides of a constraint.
func labelOf(cell grid.Cell) string {
	if cell.Kind != grid.Text || strings.Trim(cell.Text, "<>=≤≥- ") == "" {
		return ""
	}
	label := []rune(strings.Join(strings.Fields(cell.Text[:min(len(cell.Text), 8*longestLabel)]), " "))
	if len(label) > longestLabel {
		return string(label[:longestLabel]) + "…"
	}
	return string(label)
}

// named is cell i of the range, counted row by row.
func (l labels) named(i int) solvermodel.Named {
	return solvermodel.Named{Cell: l.Cell(i), Name: strings.TrimSpace(l.rows[i/len(l.columns)] + " " + l.columns[i%len(l.columns)])}
}
