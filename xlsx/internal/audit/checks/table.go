package checks

import (
	"kantor/internal/formula"
	"kantor/internal/recheck"
	"kantor/xlsx/internal/layout"
)

// Section is one group of checks: a line among the verdicts, and a table with a check on each row.
type Section struct {
	Title string
	// Proves is a short sentence for the verdicts, and Note explains the table.
	Proves, Note string
	Rows         int
	// Fill makes the table's checks, once every table has its place.
	Fill func(*Table)
}

// Table is a Section laid out. Its first columns are always the name, the
// verdict, the error and the error allowed; its workings follow.
type Table struct {
	*layout.Table
	Names  *layout.Column
	Errors *Column

	section  Section
	sheet    *Sheet
	verdicts *layout.Column
	allowed  *Column
}

// NewTable lays out a section, which must have rows.
func (s *Sheet) NewTable(section Section) *Table {
	t := &Table{Table: &layout.Table{Title: section.Title, Note: section.Note, Len: section.Rows}, Names: &layout.Column{}, section: section, sheet: s}
	t.verdicts = &layout.Column{Head: s.Say("Check", "Итог"), Verdict: true, Value: func(i int) layout.Value { return Verdict(t.passes(i)) }}
	if s.Live {
		t.verdicts.Formula = func(i int) string { return verdictIf(t.Errors.Address(i) + "<=" + t.allowed.Address(i)) }
	}
	t.Columns = []*layout.Column{t.Names, t.verdicts}
	t.Errors = t.Column(s.Say("Error", "Невязка"), layout.Prices)
	t.allowed = t.Column(s.Say("Error allowed", "Допуск"), layout.Prices)
	t.allowed.Exact = true
	return t
}

// Tables lays out the sections that have rows.
func (s *Sheet) Tables(sections ...Section) []*Table {
	var tables []*Table
	for _, section := range sections {
		if section.Rows > 0 {
			tables = append(tables, s.NewTable(section))
		}
	}
	return tables
}

// Fill makes the checks, once every table has its place.
func (t *Table) Fill() { t.section.Fill(t) }

// Name heads and fills the first column.
func (t *Table) Name(head string, name func(i int) string) {
	t.Names.Head = head
	t.Names.Value = func(i int) layout.Value { return layout.Text(name(i)) }
}

// Column adds a column of workings.
func (t *Table) Column(head string, kind layout.Kind) *Column {
	return t.sheet.AddColumn(t.Table, head, kind)
}

// Judge makes row i pass if its error is within what is allowed. That is rounded up to
// one digit, and the error to tenths of it, so that every program shows the same.
func (t *Table) Judge(i int, e formula.Expr, allowed float64) {
	limit := t.allowed.Give(i, recheck.RoundUp(allowed))
	if limit.Value > 0 && !e.Is(0) {
		if e.Constant() {
			limit = formula.Number(limit.Value)
		}
		e = formula.Round(e.Over(limit), 1).Times(limit)
	}
	e.Size = 0
	t.Errors.Set(i, e)
}

func (t *Table) passes(i int) bool { return t.Errors.values[i] <= t.allowed.values[i] }

// failures counts the rows that do not read PASS, and so also those with a formula error.
func (t *Table) failures() formula.Expr {
	passed := 0.0
	for i := range t.Len {
		if t.passes(i) {
			passed++
		}
	}
	count := formula.Number(passed)
	if t.sheet.Live {
		count = formula.Text(passedIn(t.Range(t.verdicts)), passed)
	}
	return formula.Number(float64(t.Len)).Minus(count)
}
