package read

import (
	"cmp"
	"math"
	"slices"

	"kantor/internal/text"
	"kantor/model"
	"kantor/xlsx/internal/grid"
	"kantor/xlsx/internal/ooxml"
	"kantor/xlsx/internal/read/cell"
	"kantor/xlsx/internal/read/notice"
	"kantor/xlsx/internal/symbolic"
)

// A formula's saved value is not always its value. A script saves none, or 0, and manual
// calculation leaves an old one. Such formulas are worked out before anything is read.

// calculation works out the formulas of one workbook's input sheets.
type calculation struct {
	settings   ooxml.Calculation
	calculator *symbolic.Calculator
	outcomes   map[model.Cell]notice.Formula
}

// calculate gives the sheets with their doubtful formulas worked out, and what came of each of those.
func calculate(file *ooxml.Package, sheets []*grid.Grid, language model.Language) ([]*grid.Grid, map[model.Cell]notice.Formula) {
	if file == nil || file.IsPreview() {
		return sheets, nil
	}
	c := calculation{settings: file.Calculation(), outcomes: map[model.Cell]notice.Formula{}}
	sheets = slices.Clone(sheets)
	for i, g := range sheets {
		if !cell.AnyIn(g.Rows, c.doubts) {
			continue
		}
		if c.calculator == nil {
			c.calculator = symbolic.NewCalculator(file, text.Language(language))
		}
		sheets[i] = c.sheet(g)
	}
	return sheets, c.outcomes
}

// hasResult tells a formula that was saved with something other than 0.
func hasResult(c grid.Cell) bool { return c.Formula && (c.Text != "" || c.Number != 0) }

// doubts reports whether a cell is a formula whose saved value is missing or cannot be trusted.
func (c *calculation) doubts(saved grid.Cell) bool {
	return saved.Formula && (c.settings.Manual || c.settings.Pending || !hasResult(saved))
}

// sheet is a copy of a grid with the values of its doubtful formulas.
func (c *calculation) sheet(g *grid.Grid) *grid.Grid {
	// Where no formula has a result, the zeros only hold the place of one.
	placeholders := !cell.AnyIn(g.Rows, hasResult)
	changed := map[int32][]grid.Cell{}
	for at := range c.calculator.Formulas(g.Name) {
		saved := g.Row(at.Row).Cell(at.Column)
		// The later cells of an array formula, and empty texts, are not marked as formulas.
		if !c.doubts(saved) && (saved.Formula || !placeholders && !c.settings.Manual) {
			continue
		}
		value, fault := c.calculator.Value(at)
		outcome := notice.Formula{Fault: fault}
		value = c.shownAs(value, saved, g.Look(at.Row, at.Column))
		if fault == nil && !sameValue(value, saved) {
			changed[at.Row] = append(changed[at.Row], value)
			outcome.Stale = saved.Kind != grid.Uncalculated && !placeholders
		}
		c.outcomes[at] = outcome
	}
	return cell.Replaced(g, changed)
}

// shownAs gives a value the format of its cell.
func (c *calculation) shownAs(value, saved grid.Cell, look grid.Look) grid.Cell {
	value.Marks = saved.Marks
	if value.Kind != grid.Number {
		value.Marks &^= grid.Captioned | grid.Unseen
		return value
	}
	value.Percent = saved.Percent
	switch kind := cmp.Or(look.Kind, saved.Kind); kind {
	case grid.Date:
		value.Kind, value.Number = kind, value.Number+c.settings.Epoch
	case grid.Time:
		value.Kind = kind
	default:
	}
	return value
}

// sameValue allows for the last digits, in which programs differ, and for the spelling of an error.
func sameValue(a, b grid.Cell) bool {
	const rounding = 1e-9
	return a.Kind == b.Kind && (a.Text == b.Text || a.Kind != grid.Text) && math.Abs(a.Number-b.Number) <= rounding*max(1e-3, math.Abs(a.Number))
}
