package solversheets

import (
	"math"
	"slices"
	"strconv"

	"kantor/internal/solvermodel"
	"kantor/internal/text"
	"kantor/internal/tolerance"
	"kantor/model"
	"kantor/xlsx/internal/layout"
	"kantor/xlsx/internal/sheet"
)

// mostAuditRows bounds the audits of all models together, so that the workbook stays quick to open.
const mostAuditRows = 100_000

// The verdicts are the same in every language, for formulas and scripts that read them.
const (
	pass = "PASS"
	fail = "FAIL"
)

// auditPage has the verdicts of all models on top, and their checks below.
type auditPage struct {
	*layout.Page
	models []*modelAudit
	rows   int
}

func newAuditPage(options Options) *auditPage {
	l := options.Language
	note := l.Say(
		"The checks are ordinary formulas over your own cells and the plan: click a cell to follow them. A row passes if its error is within the error allowed. An edit of an input or of the plan turns the verdict to FAIL; then solve again.",
		"Проверки — это обычные формулы по вашим ячейкам и плану: щёлкните ячейку, чтобы проследить расчёт. Строка проходит проверку (PASS), если невязка не больше допуска. После правки исходных данных или плана итог станет FAIL; тогда повторите расчёт.")
	if options.Manual {
		note += " " + l.Say("Calculation is set to Manual in this workbook, so press Ctrl+Alt+F9 first.", "В книге включены вычисления вручную, поэтому сначала нажмите Ctrl+Alt+F9.")
	}
	return &auditPage{Page: &layout.Page{
		Kind: audit, Name: l.Say("Result Solver Audit", "Результат Проверка моделей"), Language: l,
		Title: l.Say("Audit of the Solver models", "Проверка моделей «Поиска решения»"), Note: note,
	}}
}

// add gives a model an audit, if it has a plan and there is room.
func (page *auditPage) add(p *modelPage) {
	if p.Plan == nil || len(p.Subtotals) > 0 {
		return
	}
	rows := 3*len(p.Constraints) + 2*len(p.Variables) + len(p.Objective.Terms)
	for i := range p.Constraints {
		rows += 2 * len(p.Constraints[i].Terms)
	}
	if page.rows+rows > mostAuditRows {
		return
	}
	inputs := slices.Collect(p.Inputs)
	if rows += len(inputs); page.rows+rows > mostAuditRows {
		return
	}
	p.audit = newModelAudit(p, inputs)
	page.Tables = slices.Insert(page.Tables, len(page.models), p.audit.head)
	page.models, page.rows = append(page.models, p.audit), page.rows+rows
	for _, s := range p.audit.sections {
		page.Tables = append(page.Tables, s.Table)
	}
	page.Tables = append(page.Tables, p.audit.workings...)
}

// fill writes the formulas, once every page is placed.
func (page *auditPage) fill() {
	for _, a := range page.models {
		for _, fill := range a.fills {
			fill()
		}
	}
}

// entry is a cell of the audit: a formula with the value that it gives, or a plain value.
type entry struct {
	formula string
	value   float64
	text    string
}

// column is a column of entries.
type column struct {
	*layout.Column
	table   *layout.Table
	entries []entry
}

func addColumn(t *layout.Table, head string) *column {
	c := &column{table: t, entries: make([]entry, t.Len)}
	c.Column = &layout.Column{
		Head: head, Kind: layout.Prices, Exact: true, Formula: func(i int) string { return c.entries[i].formula },
		Value: func(i int) layout.Value {
			if c.entries[i].text != "" {
				return layout.Text(c.entries[i].text)
			}
			return layout.Number(c.entries[i].value)
		},
	}
	t.Columns = append(t.Columns, c.Column)
	return c
}

// set fills row i, and returns a reference to it. A plain value keeps only the digits that survive a save in any program.
func (c *column) set(i int, formula string, value float64) entry {
	if formula == "" {
		value = layout.Tidy(value)
	}
	c.entries[i] = entry{formula: formula, value: value}
	return c.at(i)
}

func (c *column) at(i int) entry {
	return entry{formula: c.table.Cell(c.Column, i).Address(), value: c.entries[i].value}
}

// total is a constant plus the rows from ≤ i < to, with the size of its parts.
func (c *column) total(constant float64, from, to int) (sum entry, size float64) {
	sum, size = entry{formula: literal(constant), value: constant}, math.Abs(constant)
	if from == to {
		return sum, size
	}
	for _, e := range c.entries[from:to] {
		sum.value, size = sum.value+e.value, size+math.Abs(e.value)
	}
	sum.value = withoutDust(sum.value, size)
	cells := "SUM(" + c.at(from).formula + ":" + c.at(to-1).formula + ")"
	if sum.formula += "+" + cells; constant == 0 {
		sum.formula = cells
	}
	return sum, size
}

// withoutDust is zero for what rounding the plan to twelve digits leaves of a zero. The cell then gets a format that shows it so.
func withoutDust(v, size float64) float64 { return tolerance.Cancel(v, size) }

func literal(v float64) string { return strconv.FormatFloat(v+0, 'G', -1, 64) }

func reference(c model.Cell) string { return layout.OnSheet(c.Sheet) + c.Address() }

// section is a table with a check on each row.
type section struct {
	*layout.Table
	short, proves   string
	verdicts        *layout.Column
	errors, allowed *column
}

func (s *section) passes(i int) bool { return s.errors.entries[i].value <= s.allowed.entries[i].value }

// judge makes row i pass if an error is small beside figures of the given size.
func (s *section) judge(i int, formula string, value, size float64) {
	const decimals = 9 // those of the Floor
	s.errors.set(i, "ROUND("+formula+","+strconv.Itoa(decimals)+")", math.Round(value*math.Pow10(decimals))/math.Pow10(decimals))
	allowed := solvermodel.Share*size + solvermodel.Floor
	unit := math.Pow10(int(math.Floor(math.Log10(allowed))))
	s.allowed.set(i, "", math.Ceil(allowed/unit)*unit)
}

func (s *section) failures() (n int) {
	for i := range s.Len {
		if !s.passes(i) {
			n++
		}
	}
	return n
}

func verdict(passed bool) layout.Value {
	if passed {
		return layout.Text(pass)
	}
	return layout.Text(fail)
}

func verdictIf(condition string) string { return "IF(" + condition + `,"` + pass + `","` + fail + `")` }

// allPass is the verdict on a column of so many verdicts. A formula error is no PASS.
func allPass(cells string, rows int) string {
	return verdictIf("COUNTIF(" + cells + `,"` + pass + `")=` + strconv.Itoa(rows))
}

// newSection is nil if it has no rows. Its fill runs after those of the earlier ones.
func (a *modelAudit) newSection(title, proves, note string, rows int, name func(i int) string) *section {
	s := &section{short: title, proves: proves, Table: &layout.Table{Title: a.Sheet + ": " + title, Note: note, Len: rows}}
	s.verdicts = &layout.Column{
		Head: a.say("Check", "Итог"), Verdict: true, Value: func(i int) layout.Value { return verdict(s.passes(i)) },
		Formula: func(i int) string { return verdictIf(s.errors.at(i).formula + "<=" + s.allowed.at(i).formula) },
	}
	s.Columns = []*layout.Column{layout.Texts(a.say("Item", "Что проверяется"), name), s.verdicts}
	s.errors, s.allowed = addColumn(s.Table, a.say("Error", "Невязка")), addColumn(s.Table, a.say("Error allowed", "Допуск"))
	if rows > 0 {
		a.sections = append(a.sections, s)
	}
	return s
}

// headTable has the model's verdict, and then that of each section.
func (a *modelAudit) headTable() *layout.Table {
	t := &layout.Table{Title: a.Title, Len: 1 + len(a.sections)}
	names := layout.Texts("", func(i int) string {
		if i == 0 {
			return a.say("All checks", "Все проверки")
		}
		return a.sections[i-1].short
	})
	names.Link = func(i int) model.Cell {
		if i == 0 {
			return model.Cell{Sheet: a.SheetName()}
		}
		return a.sections[i-1].Cell(a.sections[i-1].Columns[0], 0)
	}
	verdicts := &layout.Column{Verdict: true, Value: func(i int) layout.Value {
		if i == 0 {
			return a.verdict().As(sheet.Headline)
		}
		return verdict(a.sections[i-1].failures() == 0)
	}}
	verdicts.Formula = func(i int) string {
		if i == 0 {
			return allPass(t.Cell(verdicts, 1).Address()+":"+t.Cell(verdicts, t.Len-1).Address(), len(a.sections))
		}
		s := a.sections[i-1]
		return allPass(s.Range(s.verdicts), s.Len)
	}
	t.Columns = []*layout.Column{names, verdicts, remarks("", func(i int) string {
		if i == 0 {
			return a.meaning()
		}
		return a.sections[i-1].proves
	})}
	return t
}

// verdict is blank for a model without an audit, and reference is then "".
func (a *modelAudit) verdict() layout.Value {
	if a == nil {
		return layout.Value{}
	}
	return verdict(!a.fails())
}

func (a *modelAudit) fails() bool {
	return slices.ContainsFunc(a.sections, func(s *section) bool { return s.failures() > 0 })
}

// withdrawFailed takes the plan from each model that fails its audit, and reports whether there was one.
func withdrawFailed(models []*modelPage, l text.Language) (found bool) {
	for _, p := range models {
		if p.audit != nil && p.audit.fails() {
			found, p.Status, p.Plan, p.Comparison, p.Changes, p.Filled = true, model.Failed, nil, "", nil, false
			p.Problems = slices.Insert(p.Problems, 0, model.Problem{Severity: model.Error, Cell: model.Cell{Sheet: p.Sheet}, Message: l.Say(
				"The plan does not pass its own audit, so it is not shown. This is a fault in Kantor: please report it, with the workbook if you can.",
				"План не прошёл собственную проверку, поэтому он не показан. Это ошибка Kantor: сообщите о ней, по возможности приложив книгу.")})
		}
	}
	return found
}

func (a *modelAudit) reference() string {
	if a == nil {
		return ""
	}
	return reference(a.head.Cell(a.head.Columns[1], 0))
}

func (a *modelAudit) meaning() string {
	if limit := unproven(a.Model, a.Plan.Prices != nil); limit != "" {
		return a.say("PASS proves that the plan keeps every constraint and gives the objective shown.", "PASS доказывает, что план выполняет все ограничения и даёт указанное значение цели.") + " " + limit
	}
	if a.Plan.Prices == nil {
		return a.say("PASS proves that the plan keeps every constraint.", "PASS доказывает, что план выполняет все ограничения.")
	}
	return a.say("PASS proves that the plan keeps every constraint, and that no plan is better.", "PASS доказывает, что план выполняет все ограничения и лучшего плана нет.")
}

// unproven says where the proof that a plan is best falls short, or is "" if nothing is left to prove.
func unproven(m *solvermodel.Model, priced bool) string {
	switch say := m.Language.Say; {
	case m.Goal == solvermodel.AnyPlan || m.Goal == solvermodel.Target:
		return ""
	case m.Whole() && priced:
		return say("It is proven best for these whole numbers only: that no others are better, only a search can show.",
			"Доказано, что план наилучший только при этих целых числах: что другие не лучше, показывает только перебор.")
	case m.Whole():
		return say("That no other whole numbers are better, only a search can show.", "Что другие целые числа не лучше, показывает только перебор.")
	case !priced:
		return say("That the plan is the best is not proven here.", "Что план наилучший, здесь не доказано.")
	}
	return ""
}
