package solversheets

import (
	"cmp"
	"slices"

	"kantor/internal/formula"
	"kantor/internal/solvermodel"
	"kantor/xlsx/internal/audit/checks"
	"kantor/xlsx/internal/layout"
)

func (a *modelAudit) price(r row) formula.Expr {
	return a.refer(a.constraints.Cell(a.prices, r.number), layout.Tidy(a.Plan.Prices[r.number]))
}

// gain is a change of the objective, with a plus where it is for the better.
func (a *modelAudit) gain(change formula.Expr) formula.Expr {
	if a.Goal == solvermodel.Minimum {
		return change.Negated()
	}
	return change
}

func (a *modelAudit) checkPrices() {
	var prices *checks.Column
	t := a.addSection(checks.Section{
		Title:  a.say("Proof: prices", "Доказательство: цены"),
		Proves: a.say("Only constraints without slack have a price, and each price has the right sign.", "Цена есть только у ограничений без запаса, и знак каждой цены верен."),
		Note: a.say("With the next table this proves that no plan is better: at these prices no plan can pass a certain value, and this plan reaches it.",
			"Вместе со следующей таблицей это доказывает, что лучшего плана нет: при этих ценах ни один план не может превзойти некоторого значения, а этот план его достигает."),
		Rows: len(a.rows) - 1, // a model with prices has an objective
		Fill: func(t *checks.Table) {
			for i, r := range a.rows[:t.Len] {
				prices.Set(i, a.price(r))
				price := prices.At(i)
				waste := formula.Abs(price.Times(a.differences.At(i)))
				if r.Relation != solvermodel.Equal {
					// More room must not make the objective worse.
					waste = waste.Plus(r.breach(a.gain(price).Negated()))
				}
				t.Judge(i, waste, allowance(price.Size*a.total(a.atPlan, r).Size))
			}
		},
	}, a.rowName)
	prices = a.exact(t.Table, a.say("Shadow price", "Теневая цена"))
}

func (a *modelAudit) checkMargins() {
	var variables, order []int
	for j, v := range a.Variables {
		if !v.Integer {
			variables = append(variables, j)
		}
	}
	for i, t := range a.terms {
		if !a.Variables[t.Variable].Integer {
			order = append(order, i)
		}
	}
	byVariable := func(i, j int) int { return cmp.Compare(a.terms[i].Variable, j) }
	slices.SortStableFunc(order, func(i, k int) int { return byVariable(i, a.terms[k].Variable) })
	worth := a.exact(a.addWorkings(a.say("Coefficients at the prices", "Коэффициенты по теневым ценам"),
		a.say("The same coefficients by variable: that of the objective, and each other times its shadow price, with a minus.",
			"Те же коэффициенты по переменным: коэффициент цели и каждый из остальных, умноженный на теневую цену, с минусом."),
		len(order), func(i int) rowTerm { return a.terms[order[i]] }), a.say("Worth", "Вклад в оценку"))

	var margins *checks.Column
	t := a.addSection(checks.Section{
		Title:  a.say("Proof: variables", "Доказательство: переменные"),
		Proves: a.say("At those prices, no variable would improve the objective by moving.", "При этих ценах изменение ни одной из переменных не улучшит цель."),
		Rows:   len(variables),
		Fill: func(t *checks.Table) {
			for i, term := range order {
				worth.Set(i, a.worth(term))
			}
			for i, j := range variables {
				from, _ := slices.BinarySearchFunc(order, j, byVariable)
				to, _ := slices.BinarySearchFunc(order, j+1, byVariable)
				margin := worth.Sum(from, to)
				margins.Set(i, margin)
				t.Judge(i, a.gainByMoving(j, margins.At(i)), allowance(margin.Size))
			}
		},
	}, func(i int) string { return a.variableName(variables[i]) })
	margins = t.Column(a.say("Reduced cost", "Оценка"), layout.Prices)
}

// worth is what a term adds to its variable's reduced cost.
func (a *modelAudit) worth(term int) formula.Expr {
	coefficient := a.coefficients.At(term)
	if r := a.rows[a.terms[term].row]; r.Constraint != nil {
		return coefficient.Times(a.price(r)).Negated()
	}
	return coefficient
}

// gainByMoving is what a unit more or less of a variable would gain, as far as its bounds let it move.
func (a *modelAudit) gainByMoving(j int, margin formula.Expr) formula.Expr {
	x, byRising := a.levels.At(j), a.gain(margin)
	byFalling := byRising.Negated()
	lower, upper := a.Variables[j].Bounds()
	if lower == 0 {
		byFalling = formula.IfBelow(formula.Number(solvermodel.Floor), x, byFalling, formula.Expr{})
	}
	if upper == 1 {
		byRising = formula.IfBelow(x, formula.Number(1-solvermodel.Floor), byRising, formula.Expr{})
	}
	return formula.Max(positive(byFalling), byRising)
}
