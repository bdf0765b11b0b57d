// Package checks lays out an audit: sections with a check on each row, under a head that passes
// only if all of them do. It knows no rule. Kantor's own plans and saved Solver models both use it.
package checks

import (
	"kantor/internal/domain"
	"kantor/internal/formula"
	"kantor/internal/text"
	"kantor/model"
	"kantor/xlsx/internal/layout"
)

// The verdicts. They are the same in every language, for formulas and scripts that read them.
const (
	Pass = "PASS"
	Fail = "FAIL"
)

// Sheet is what the tables of one audit share.
type Sheet struct {
	text.Language
	// Live says that the sheet holds formulas, not just their values. It is set before any table is made.
	Live    bool
	Printer formula.Printer
	// prefixes keeps the results of OnSheet.
	prefixes map[string]string
}

// NewSheet starts a sheet of values.
func NewSheet(l text.Language) *Sheet { return &Sheet{Language: l, prefixes: map[string]string{}} }

// OnSheet is layout.OnSheet, worked out once for each sheet.
func (s *Sheet) OnSheet(name string) string {
	prefix, known := s.prefixes[name]
	if !known {
		prefix = layout.OnSheet(name)
		s.prefixes[name] = prefix
	}
	return prefix
}

// Reference is a cell of another sheet, as a formula names it.
func (s *Sheet) Reference(c model.Cell) string { return Address(s.OnSheet(c.Sheet), c.Row, c.Column) }

// Address is a cell's address after a prefix. A sheet has thousands, so each is made in one piece.
func Address(prefix string, row, column int32) string {
	var room [96]byte
	return string(domain.AppendAddress(append(room[:0], prefix...), int(row), int(column)))
}

// Verdict is Pass or Fail.
func Verdict(passed bool) layout.Value {
	if passed {
		return layout.Text(Pass)
	}
	return layout.Text(Fail)
}

func verdictIf(condition string) string { return "IF(" + condition + `,"PASS","FAIL")` }

// passedIn is the formula that counts the cells of a range that read PASS.
func passedIn(cells string) string { return "COUNTIF(" + cells + `,"PASS")` }
