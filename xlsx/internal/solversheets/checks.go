package solversheets

import (
	"math"
	"slices"
	"strconv"
	"strings"

	"kantor/internal/formula"
	"kantor/internal/solvermodel"
	"kantor/xlsx/internal/audit/checks"
	"kantor/xlsx/internal/layout"
)

// allowance is the error allowed among figures of some size.
func allowance(size float64) float64 { return solvermodel.Share*size + solvermodel.Floor }

// positive is e where that is above 0, and else 0.
func positive(e formula.Expr) formula.Expr { return formula.Max(formula.Expr{}, e) }

func (a *modelAudit) checkInputs(inputs []solvermodel.Content) {
	var then, now *checks.Column
	t := a.addSection(checks.Section{
		Title:  a.say("Inputs", "Исходные данные"),
		Proves: a.say("The figures that the model depends on are those that it was solved with.", "Данные, от которых зависит модель, те же, что при расчёте."),
		Rows:   len(inputs),
		Fill: func(t *checks.Table) {
			for i, in := range inputs {
				cell, word := a.refer(in.Cell, in.Number), in.Text
				if in.Logical {
					cell = formula.Text("IF("+a.sheet.Reference(in.Cell)+`,"TRUE","FALSE")`, in.Number)
					word = strings.ToUpper(strconv.FormatBool(in.Number != 0))
				}
				now.Set(i, cell)
				if word == "" {
					t.Judge(i, formula.Abs(now.At(i).Minus(then.Give(i, layout.Tidy(in.Number)))), allowance(math.Abs(in.Number)/1000))
					continue
				}
				then.ShowText(i, word)
				now.ShowText(i, word)
				t.Judge(i, formula.Text("IF("+now.Address(i)+"="+then.Address(i)+",0,1)", 0), 0)
			}
		},
	}, func(i int) string { return a.Address(inputs[i].Cell) })
	then, now = a.exact(t.Table, a.say("When solved", "При расчёте")), a.exact(t.Table, a.say("Now", "Сейчас"))
}

func (a *modelAudit) checkVariables() {
	t := a.addSection(checks.Section{
		Title:  a.say("Variables", "Переменные"),
		Proves: a.say("Each variable is non-negative, whole or binary where Solver says so.", "Каждая переменная неотрицательна, целая или бинарная, если так задано."),
		Rows:   len(a.Variables),
		Fill: func(t *checks.Table) {
			for j := range a.Variables {
				t.Judge(j, a.variableError(j), allowance(0))
			}
		},
	}, a.variableName)
	a.levels = a.exact(t.Table, a.say("In the plan", "В плане"))
}

func (a *modelAudit) variableError(j int) formula.Expr {
	x := a.levels.At(j)
	lower, upper := a.Variables[j].Bounds()
	worst := formula.Max(positive(formula.Number(lower).Minus(x)), x.Minus(formula.Number(upper)))
	if a.Variables[j].Integer {
		worst = formula.Max(worst, formula.Abs(x.Minus(formula.Round(x, 0))))
	}
	// Whole numbers from 1 to n are all different if each of them is taken.
	for _, group := range a.Permutations {
		if k := slices.Index(group.Variables, j); k >= 0 {
			nearest := formula.Unlimited()
			for _, other := range group.Variables {
				nearest = formula.Min(nearest, formula.Abs(a.levels.At(other).Minus(formula.Number(float64(k+1)))))
			}
			worst = formula.Max(worst, nearest)
		}
	}
	return worst
}

// checkReading is left out while a variable cell is blank, since a function such as AVERAGE then passes over it.
func (a *modelAudit) checkReading() {
	var rows []int
	if a.Filled || !slices.ContainsFunc(a.Variables, func(v solvermodel.Variable) bool { return math.IsNaN(v.Saved) }) {
		for i, r := range a.rows {
			if r.Constraint == nil || r.Typed == "" || !r.RightVaries {
				rows = append(rows, i)
			}
		}
	}
	var theirs, ours *checks.Column
	t := a.addSection(checks.Section{
		Title: a.say("Reading", "Чтение формул"),
		Proves: a.say("The coefficients give what your own formulas give, whatever you type into the variable cells.",
			"Коэффициенты дают то же, что ваши формулы, что бы вы ни ввели в ячейки переменных."),
		Note: a.say("Each figure is a left side less its right, or the objective, at what the variable cells hold now.",
			"Каждое число — разность левой и правой частей или цель при нынешних значениях в ячейках переменных."),
		Rows: len(rows),
		Fill: func(t *checks.Table) {
			values := a.At(a.sheetPlan())
			for i, number := range rows {
				r := a.rows[number]
				sum := a.total(a.inSheet, r)
				theirs.Set(i, a.byOwnFormulas(r, values))
				ours.Set(i, sum)
				t.Judge(i, formula.Abs(theirs.At(i).Minus(ours.At(i))), allowance(max(sum.Size, a.total(a.atPlan, r).Size)))
			}
		},
	}, func(i int) string { return a.rowName(rows[i]) })
	theirs = t.Column(a.say("By your formulas", "По вашим формулам"), layout.Prices)
	ours = t.Column(a.say("By the coefficients", "По коэффициентам"), layout.Prices)
}

func (a *modelAudit) byOwnFormulas(r row, values solvermodel.Values) formula.Expr {
	if r.Constraint == nil {
		return a.refer(a.Objective.Cell, values.Objective)
	}
	right := formula.Number(r.RightConstant)
	if r.Typed == "" {
		right = a.refer(r.Right, values.Right[r.number])
	}
	return a.refer(r.Cell, values.Left[r.number]).Minus(right)
}

func (a *modelAudit) checkConstraints() {
	t := a.addSection(checks.Section{
		Title:  a.say("Constraints", "Ограничения"),
		Proves: a.say("The plan keeps every constraint, and gives the objective shown.", "План выполняет все ограничения и даёт указанное значение цели."),
		Rows:   len(a.rows),
		Fill: func(t *checks.Table) {
			for i, r := range a.rows {
				sum := a.total(a.atPlan, r)
				allowed := allowance(sum.Size)
				if r.Constraint == nil {
					sum = sum.Minus(a.refer(a.facts.Cell(a.facts.Columns[1], objectiveRow), layout.Tidy(a.Plan.Objective)))
				}
				a.differences.Set(i, sum)
				t.Judge(i, r.breach(a.differences.At(i)), allowed)
			}
		},
	}, a.rowName)
	a.differences = t.Column(a.say("Left less right", "Левая часть минус правая"), layout.Prices)
}

// breach is by how much a row is broken, given its left side less its right.
func (r row) breach(difference formula.Expr) formula.Expr {
	switch {
	case r.Constraint == nil || r.Relation == solvermodel.Equal:
		return formula.Abs(difference)
	case r.Relation == solvermodel.AtMost:
		return positive(difference)
	}
	return positive(difference.Negated())
}
