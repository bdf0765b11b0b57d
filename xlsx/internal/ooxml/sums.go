package ooxml

import (
	"bytes"
	"slices"
	"unicode"

	"kantor/xlsx/internal/grid"
)

// summaries are the functions that sum up a range.
var summaries = []string{"SUM", "SUBTOTAL", "AGGREGATE", "SUMPRODUCT", "SUMIF", "SUMIFS", "AVERAGE", "AVERAGEIF", "MEDIAN", "MIN", "MAX", "COUNT", "COUNTA"}

// formulaMarks tells whether the formula of a cell refers to others, and whether
// it only sums up its own column or row, as SUM(B2:B9) and B2+B3 do in B10.
func formulaMarks(formula []byte, row, column int32) (marks grid.Marks) {
	if !bytes.ContainsFunc(formula, unicode.IsLetter) {
		return 0
	}
	formula = bytes.TrimLeft(formula, "=+ ")
	terms, separators := formula, "+"
	if name, rest, called := bytes.Cut(formula, []byte("(")); called {
		inside, closed := bytes.CutSuffix(bytes.TrimSpace(rest), []byte(")"))
		if !closed || bytes.ContainsAny(inside, "()") || !slices.Contains(summaries, string(bytes.ToUpper(name))) {
			return grid.Refers
		}
		terms, separators = inside, ",+"
	}
	var down, across int32
	for term := range bytes.FieldsFuncSeq(terms, func(r rune) bool { return bytes.ContainsRune([]byte(separators), r) }) {
		switch a, ok := area(bytes.TrimSpace(term)); {
		case ok && a.Left == column && a.Right == column:
			down += a.Bottom - a.Top + 1
		case ok && a.Top == row && a.Bottom == row:
			across += a.Right - a.Left + 1
		case separators == "+":
			return grid.Refers
		}
	}
	if down > 1 {
		marks |= grid.SumsColumn
	}
	if across > 1 {
		marks |= grid.SumsRow
	}
	return marks | grid.Refers
}

// readFormula gives the marks of the formula just entered. Cells that share a formula share its marks.
func (r *sheetReader) readFormula() grid.Marks {
	group, shared := whole(r.Attr("si"))
	formula := r.Text()
	if shared && len(formula) == 0 {
		return r.sharedMarks[group] | grid.Refers
	}
	marks := formulaMarks(formula, r.row, r.column)
	if shared && marks.Has(grid.SumsColumn|grid.SumsRow) {
		if r.sharedMarks == nil {
			r.sharedMarks = map[int]grid.Marks{}
		}
		r.sharedMarks[group] = marks
	}
	return marks
}
