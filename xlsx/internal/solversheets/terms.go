package solversheets

import (
	"kantor/internal/formula"
	"kantor/internal/solvermodel"
	"kantor/model"
	"kantor/xlsx/internal/audit/checks"
	"kantor/xlsx/internal/layout"
)

// modelAudit checks one plan in formulas. The user's own formulas show only what is in the
// variable cells, so the plan is put through the coefficients that were read from them. Those are
// in turn held against the user's formulas, and the inputs against what they were.
type modelAudit struct {
	*modelPage
	sheet    *checks.Sheet
	head     *checks.Head
	sections []*checks.Table
	workings []*layout.Table

	// rows are the constraints that set a limit, and then the objective if there is one.
	rows  []row
	terms []rowTerm
	// The terms' coefficients, their products with the plan, and with what the variable cells hold.
	coefficients, atPlan, inSheet *checks.Column
	// levels are the variables in the plan, and differences the rows' left sides less their right.
	levels, differences *checks.Column
}

// row is a constraint, or the objective if that is nil. It has the terms from ≤ i < to.
type row struct {
	*solvermodel.Constraint
	// number is the constraint's in the model.
	number   int
	from, to int
}

type rowTerm struct {
	row int
	solvermodel.Term
}

func newModelAudit(p *modelPage, sheet *checks.Sheet, inputs []solvermodel.Content) *modelAudit {
	a := &modelAudit{modelPage: p, sheet: sheet}
	for i := range p.Constraints {
		if c := &p.Constraints[i]; !c.Unlimited() {
			a.addRow(row{Constraint: c, number: i}, c.Terms)
		}
	}
	if p.Goal != solvermodel.AnyPlan {
		a.addRow(row{}, p.Objective.Terms)
	}
	a.listTerms()
	a.checkInputs(inputs)
	a.checkVariables()
	a.checkReading()
	a.checkConstraints()
	if p.Plan.Prices != nil {
		a.checkPrices()
		a.checkMargins()
	}
	a.head = sheet.NewHead(a.sections, a.meaning())
	return a
}

func (a *modelAudit) addRow(r row, terms []solvermodel.Term) {
	r.from = len(a.terms)
	for _, t := range terms {
		a.terms = append(a.terms, rowTerm{len(a.rows), t})
	}
	r.to = len(a.terms)
	a.rows = append(a.rows, r)
}

// addSection keeps a section if it has rows.
func (a *modelAudit) addSection(s checks.Section, name func(i int) string) *checks.Table {
	t := a.sheet.NewTable(s)
	t.Name(a.say("Item", "Что проверяется"), name)
	if s.Rows > 0 {
		a.sections = append(a.sections, t)
	}
	return t
}

func (a *modelAudit) addWorkings(title, note string, terms int, term func(i int) rowTerm) *layout.Table {
	t := &layout.Table{Title: a.Sheet + ": " + title, Note: note, Len: terms, Columns: []*layout.Column{
		layout.Texts(a.say("Constraint", "Ограничение"), func(i int) string { return a.rowName(term(i).row) }),
		layout.Texts(a.say("Variable", "Переменная"), func(i int) string { return a.variableName(term(i).Variable) }),
	}}
	if terms > 0 {
		a.workings = append(a.workings, t)
	}
	return t
}

// exact adds a column that shows its figures with all their digits.
func (a *modelAudit) exact(t *layout.Table, head string) *checks.Column {
	c := a.sheet.AddColumn(t, head, layout.Prices)
	c.Exact = true
	return c
}

// refer is a cell of another sheet that holds v.
func (a *modelAudit) refer(at model.Cell, v float64) formula.Expr {
	return formula.Text(a.sheet.Reference(at), v)
}

func (a *modelAudit) rowName(i int) string {
	if c := a.rows[i].Constraint; c != nil {
		return a.Rule(c)
	}
	return a.say("Objective {0}", "Цель {0}", a.Address(a.Objective.Cell))
}

func (a *modelAudit) variableName(j int) string { return a.Address(a.Variables[j].Cell) }

func (a *modelAudit) listTerms() {
	t := a.addWorkings(a.say("Coefficients", "Коэффициенты"),
		a.say("What a unit of each variable adds to a left side less its right, or to the objective, as read from your formulas.",
			"Вклад единицы каждой переменной в разность левой и правой частей или в цель, прочитанный из ваших формул."),
		len(a.terms), func(i int) rowTerm { return a.terms[i] })
	a.coefficients = a.exact(t, a.say("Coefficient", "Коэффициент"))
	a.atPlan = a.exact(t, a.say("Times the plan", "× план"))
	a.inSheet = a.exact(t, a.say("Times your cell", "× ваша ячейка"))
}

// fill writes every formula, and reports whether the audit passes.
func (a *modelAudit) fill() bool {
	for j, x := range Tidy(a.Plan.Variables) {
		a.levels.Set(j, a.refer(a.variableCell(j), x))
	}
	held := a.sheetPlan()
	for i, term := range a.terms {
		j, coefficient := term.Variable, a.coefficients.Give(i, layout.Tidy(term.Coefficient))
		a.atPlan.Set(i, coefficient.Times(a.levels.At(j)))
		a.inSheet.Set(i, coefficient.Times(formula.Text("N("+a.sheet.Reference(a.Variables[j].Cell)+")", held[j])))
	}
	for _, t := range a.sections {
		t.Fill()
	}
	return a.head.Fill() == nil
}

// total is a row's left side less its right, from one of the columns of products.
func (a *modelAudit) total(products *checks.Column, r row) formula.Expr {
	constant := formula.Number(a.Objective.Constant)
	if r.Constraint != nil {
		constant = formula.Number(r.LeftConstant).Minus(formula.Number(r.RightConstant))
	}
	return products.Sum(r.from, r.to).Plus(constant)
}

// sheetPlan is what the variable cells of the written workbook hold.
func (a *modelAudit) sheetPlan() []float64 {
	if a.Filled {
		return Tidy(a.Plan.Variables)
	}
	return a.SavedPlan()
}

// Tidy is a plan as the sheets show it.
func Tidy(plan []float64) []float64 {
	tidy := make([]float64, len(plan))
	for j, x := range plan {
		tidy[j] = layout.Tidy(x)
	}
	return tidy
}
