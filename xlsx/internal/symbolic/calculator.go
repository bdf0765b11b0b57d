package symbolic

import (
	"iter"
	"slices"

	"kantor/internal/text"
	"kantor/model"
	"kantor/xlsx/internal/grid"
	"kantor/xlsx/internal/ooxml"
)

// Calculator works out formulas whose saved values are missing or cannot be trusted. It reads
// a sheet when a formula first needs it, and works out each cell once. It is not safe for concurrent use.
type Calculator struct {
	reader *Reader
}

// NewCalculator trusts no saved value: everything follows from the typed cells. The one
// exception is a cell that holds nothing but a link to another file.
func NewCalculator(file *ooxml.Package, l text.Language) *Calculator {
	return newCalculator(file, l, func(*worksheet) bool { return true })
}

// NewCalculatorAfter is for a workbook in which some sheets were replaced after it was calculated. It works out
// the formulas that depend on those, however indirectly, and those without a saved value. The others keep theirs.
func NewCalculatorAfter(file *ooxml.Package, l text.Language, replaced []string) *Calculator {
	return newCalculator(file, l, func(w *worksheet) bool {
		return slices.ContainsFunc(replaced, func(name string) bool { return fold(name) == fold(w.Name) })
	})
}

func newCalculator(file *ooxml.Package, l text.Language, outdated func(*worksheet) bool) *Calculator {
	r := NewBook(file).NewReader(l, "", nil)
	r.outdated = outdated
	return &Calculator{r}
}

// Formulas yields the cells of a sheet that a formula fills, column by column. That includes
// those that a Grid does not mark: the later cells of an array formula, and formulas that were saved with an empty text.
func (c *Calculator) Formulas(sheet string) iter.Seq[model.Cell] {
	return func(yield func(model.Cell) bool) {
		w := c.reader.book.sheets[fold(sheet)]
		if w == nil {
			return
		}
		c.reader.at = place{w, &cell{}}
		for _, column := range c.reader.store(w).columns {
			for i := range column {
				if p := (place{w, &column[i]}); p.source != nil && !yield(p.address()) {
					return
				}
			}
		}
	}
}

// Value is what a cell holds once it is calculated: a Number, Text, Bool or Error, or Blank for an empty text.
// A date is a Number as the workbook stores it, without the Epoch. The problem is an error that says
// why the value cannot be found. Its cell is the one at fault, which may be another that this one depends on.
func (c *Calculator) Value(at model.Cell) (grid.Cell, *model.Problem) {
	r, result := c.reader, grid.Cell{Column: at.Column}
	r.home.sheet = r.book.sheets[fold(at.Sheet)]
	if r.home.sheet == nil {
		return result, r.problem(&fault{reason: unknownName, cell: at, detail: at.Sheet}, "")
	}
	r.at = r.home
	var s scalar
	p := r.find(at)
	r.loose(func() { s = r.valueOf(p) })
	result.Formula = p.source != nil
	switch {
	case r.stopped != nil || s.kind == faultKind:
		return result, r.problem(withoutVariables(s.fault), at.Sheet)
	case result.Formula && (p.varying || r.isOutdated(p.sheet)) && r.book.file.Calculation().AsDisplayed:
		return result, r.problem(&fault{reason: asDisplayed, cell: at}, "")
	case s.empty() || s == textOf(""):
		return result, nil
	}
	result.Kind, result.Number, result.Text = cellKinds[s.kind], s.number+0, s.text
	return result, nil
}

var cellKinds = [...]grid.Kind{numberKind: grid.Number, textKind: grid.Text, logicalKind: grid.Bool, errorKind: grid.Error}

// withoutVariables is a fault whose advice does not speak of a Solver model.
func withoutVariables(f *fault) *fault {
	if f == nil || f.reason != unknownFunction {
		return f
	}
	return &fault{reason: notCalculable, cell: f.cell, detail: f.detail}
}
