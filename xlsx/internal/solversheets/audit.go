package solversheets

import (
	"slices"

	"kantor/internal/solvermodel"
	"kantor/xlsx/internal/audit/checks"
	"kantor/xlsx/internal/layout"
)

// mostAuditRows bounds the audits of all models together, so that the workbook stays quick to open.
const mostAuditRows = 100_000

// auditPage has the verdicts of all models on top, and their checks below.
type auditPage struct {
	*layout.Page
	sheet  *checks.Sheet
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
	page := &auditPage{sheet: checks.NewSheet(l), Page: &layout.Page{
		Kind: audit, Name: l.Say("Result Solver Audit", "Результат Проверка моделей"), Language: l,
		Title: l.Say("Audit of the Solver models", "Проверка моделей «Поиска решения»"), Note: note,
	}}
	page.sheet.Live = true
	return page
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
	rows += len(inputs)
	if page.rows+rows > mostAuditRows {
		return
	}
	a := newModelAudit(p, page.sheet, inputs)
	a.head.Verdict.Title, a.head.Lines.Title = p.Title, ""
	page.Tables = slices.Insert(page.Tables, 2*len(page.models), a.head.Verdict, a.head.Lines)
	for _, t := range a.sections {
		t.Title = p.Sheet + ": " + t.Title
		page.Tables = append(page.Tables, t.Table)
	}
	page.Tables = append(page.Tables, a.workings...)
	p.audit, page.models, page.rows = a, append(page.models, a), page.rows+rows
}

// fill writes the formulas, once every page is placed. It lists the results whose audit fails.
func (page *auditPage) fill() (failed []*solvermodel.Result) {
	for _, a := range page.models {
		if !a.fill() {
			failed = append(failed, a.Result)
		}
	}
	return failed
}

// verdict is blank for a model without an audit, and reference is then "".
func (a *modelAudit) verdict() layout.Value {
	if a == nil {
		return layout.Value{}
	}
	return checks.Verdict(a.head.Passes())
}

func (a *modelAudit) reference() string {
	if a == nil {
		return ""
	}
	return a.sheet.Reference(a.head.Cell())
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
