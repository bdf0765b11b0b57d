package solversheets

import (
	"cmp"
	"math"
	"slices"
	"strconv"
	"strings"

	"kantor/internal/solvermodel"
	"kantor/xlsx/internal/layout"
)

// modelAudit checks one plan in formulas. The user's own formulas show only what is in the
// variable cells, so the plan is put through the coefficients that were read from them. Those are
// in turn held against the user's formulas, and the inputs against what they were.
type modelAudit struct {
	*modelPage
	head     *layout.Table
	sections []*section
	workings []*layout.Table
	fills    []func()

	// terms are those of each constraint in turn and then of the objective, and starts says where each begins.
	terms  []rowTerm
	starts []int
	// The terms' coefficients, their products with the plan, and with what the variable cells hold.
	coefficients, atPlan, inSheet *column
	// levels are the variables in the plan, and differences the constraints' left sides less their right.
	levels, differences *column
}

type rowTerm struct {
	row int
	solvermodel.Term
}

func newModelAudit(p *modelPage, inputs []solvermodel.Content) *modelAudit {
	a := &modelAudit{modelPage: p}
	for row := range len(p.Constraints) + 1 {
		a.starts = append(a.starts, len(a.terms))
		terms := p.Objective.Terms
		if row < len(p.Constraints) {
			terms = p.Constraints[row].Terms
		}
		for _, t := range terms {
			a.terms = append(a.terms, rowTerm{row, t})
		}
	}
	a.starts = append(a.starts, len(a.terms))
	a.checkInputs(inputs)
	a.checkVariables()
	a.listTerms()
	a.checkReading()
	a.checkConstraints()
	if p.Plan.Prices != nil {
		a.checkPrices()
		a.checkMargins()
	}
	a.head = a.headTable()
	return a
}

// each will fill so many rows.
func (a *modelAudit) each(rows int, fill func(i int)) {
	a.fills = append(a.fills, func() {
		for i := range rows {
			fill(i)
		}
	})
}

// rows counts the constraints, and the objective if there is one.
func (a *modelAudit) rows() int {
	if a.Goal == solvermodel.AnyPlan {
		return len(a.Constraints)
	}
	return len(a.Constraints) + 1
}

func (a *modelAudit) rowName(row int) string {
	if row == len(a.Constraints) {
		return a.say("Objective {0}", "Цель {0}", a.Address(a.Objective.Cell))
	}
	return a.Rule(&a.Constraints[row])
}

func (a *modelAudit) variableName(j int) string { return a.Address(a.Variables[j].Cell) }

// total is a row's left side less its right, from one of the columns of products.
func (a *modelAudit) total(products *column, row int) (sum entry, size float64) {
	if row == len(a.Constraints) {
		return products.total(a.Objective.Constant, a.starts[row], a.starts[row+1])
	}
	c := &a.Constraints[row]
	sum, size = products.total(-c.Bound(), a.starts[row], a.starts[row+1])
	return sum, size - math.Abs(c.Bound()) + math.Abs(c.LeftConstant) + math.Abs(c.RightConstant)
}

func (a *modelAudit) checkInputs(inputs []solvermodel.Content) {
	s := a.newSection(a.say("Inputs", "Исходные данные"),
		a.say("The figures that the model depends on are those that it was solved with.", "Данные, от которых зависит модель, те же, что при расчёте."),
		"", len(inputs), func(i int) string { return a.Address(inputs[i].Cell) })
	then, now := addColumn(s.Table, a.say("When solved", "При расчёте")), addColumn(s.Table, a.say("Now", "Сейчас"))
	a.each(s.Len, func(i int) {
		in := inputs[i]
		was, is := then.set(i, "", in.Number), now.set(i, reference(in.Cell), in.Number)
		if s.judge(i, "ABS("+is.formula+"-"+was.formula+")", 0, math.Abs(in.Number)/1000); in.Text != "" {
			then.entries[i].text, now.entries[i].text = in.Text, in.Text
			s.judge(i, "IF("+is.formula+"="+was.formula+",0,1)", 0, 0)
		}
	})
}

func (a *modelAudit) checkVariables() {
	s := a.newSection(a.say("Variables", "Переменные"),
		a.say("Each variable is non-negative, whole or binary where Solver says so.", "Каждая переменная неотрицательна, целая или бинарная, если так задано."),
		"", len(a.Variables), a.variableName)
	a.levels = addColumn(s.Table, a.say("In the plan", "В плане"))
	a.each(s.Len, func(j int) { a.levels.set(j, reference(a.variableCell(j)), layout.Tidy(a.Plan.Variables[j])) })
	a.each(s.Len, func(j int) {
		x, parts, worst := a.levels.at(j), []string{"0"}, 0.0
		part := func(applies bool, formula string, value float64) {
			if applies {
				parts, worst = append(parts, formula), max(worst, value)
			}
		}
		lower, upper := a.Variables[j].Bounds()
		part(lower == 0, "-"+x.formula, -x.value)
		part(upper == 1, x.formula+"-1", x.value-1)
		part(a.Variables[j].Integer, "ABS("+x.formula+"-ROUND("+x.formula+",0))", math.Abs(x.value-math.Round(x.value)))
		// Whole numbers from 1 to n are all different if each of them is taken.
		for _, group := range a.Permutations {
			if k := slices.Index(group.Variables, j); k >= 0 {
				var distances []string
				for _, other := range group.Variables {
					distances = append(distances, "ABS("+a.levels.at(other).formula+"-"+strconv.Itoa(k+1)+")")
				}
				part(true, "MIN("+strings.Join(distances, ",")+")", 0)
			}
		}
		s.judge(j, "MAX("+strings.Join(parts, ",")+")", worst, 0)
	})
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

func (a *modelAudit) listTerms() {
	t := a.addWorkings(a.say("Coefficients", "Коэффициенты"),
		a.say("What a unit of each variable adds to a left side less its right, or to the objective, as read from your formulas.",
			"Вклад единицы каждой переменной в разность левой и правой частей или в цель, прочитанный из ваших формул."),
		len(a.terms), func(i int) rowTerm { return a.terms[i] })
	a.coefficients, a.atPlan = addColumn(t, a.say("Coefficient", "Коэффициент")), addColumn(t, a.say("Times the plan", "× план"))
	a.inSheet = addColumn(t, a.say("Times your cell", "× ваша ячейка"))
	held := a.sheetPlan()
	a.each(t.Len, func(i int) {
		j := a.terms[i].Variable
		c, x := a.coefficients.set(i, "", a.terms[i].Coefficient), a.levels.at(j)
		a.atPlan.set(i, c.formula+"*"+x.formula, c.value*x.value)
		a.inSheet.set(i, c.formula+"*N("+reference(a.Variables[j].Cell)+")", c.value*held[j])
	})
}

// checkReading is left out while a variable cell is blank, since a function such as AVERAGE then passes over it.
func (a *modelAudit) checkReading() {
	var rows []int
	if a.Filled || !slices.ContainsFunc(a.Variables, func(v solvermodel.Variable) bool { return math.IsNaN(v.Saved) }) {
		for row := range a.rows() {
			if row == len(a.Constraints) || a.Constraints[row].Typed == "" || !a.Constraints[row].RightVaries {
				rows = append(rows, row)
			}
		}
	}
	s := a.newSection(a.say("Reading", "Чтение формул"),
		a.say("The coefficients give what your own formulas give, whatever you type into the variable cells.",
			"Коэффициенты дают то же, что ваши формулы, что бы вы ни ввели в ячейки переменных."),
		a.say("Each figure is a left side less its right, or the objective, at what the variable cells hold now.",
			"Каждое число — разность левой и правой частей или цель при нынешних значениях в ячейках переменных."),
		len(rows), func(i int) string { return a.rowName(rows[i]) })
	theirs, ours := addColumn(s.Table, a.say("By your formulas", "По вашим формулам")), addColumn(s.Table, a.say("By the coefficients", "По коэффициентам"))
	at := a.At(a.sheetPlan())
	a.each(s.Len, func(i int) {
		own := entry{formula: reference(a.Objective.Cell), value: at.Objective}
		if row := rows[i]; row < len(a.Constraints) {
			c := &a.Constraints[row]
			right := "(" + literal(c.RightConstant) + ")"
			if c.Typed == "" {
				right = reference(c.Right)
			}
			own = entry{formula: reference(c.Cell) + "-" + right, value: at.Left[row] - at.Right[row]}
		}
		sum, size := a.total(a.inSheet, rows[i])
		_, planSize := a.total(a.atPlan, rows[i])
		x, y := theirs.set(i, own.formula, own.value), ours.set(i, sum.formula, sum.value)
		s.judge(i, "ABS("+x.formula+"-"+y.formula+")", math.Abs(x.value-y.value), max(size, planSize))
	})
}

func (a *modelAudit) checkConstraints() {
	s := a.newSection(a.say("Constraints", "Ограничения"),
		a.say("The plan keeps every constraint, and gives the objective shown.", "План выполняет все ограничения и даёт указанное значение цели."),
		"", a.rows(), a.rowName)
	a.differences = addColumn(s.Table, a.say("Left less right", "Левая часть минус правая"))
	a.each(s.Len, func(row int) {
		sum, size := a.total(a.atPlan, row)
		relation := solvermodel.Equal
		if row < len(a.Constraints) {
			relation = a.Constraints[row].Relation
		} else {
			sum.formula += "-" + reference(a.facts.Cell(a.facts.Columns[1], objectiveRow))
			sum.value = withoutDust(sum.value-layout.Tidy(a.Plan.Objective), size)
		}
		switch d := a.differences.set(row, sum.formula, sum.value); relation {
		case solvermodel.AtMost:
			s.judge(row, "MAX(0,"+d.formula+")", max(0, d.value), size)
		case solvermodel.AtLeast:
			s.judge(row, "MAX(0,-"+d.formula+")", max(0, -d.value), size)
		case solvermodel.Equal:
			s.judge(row, "ABS("+d.formula+")", math.Abs(d.value), size)
		}
	})
}

func (a *modelAudit) price(row int) entry {
	return entry{formula: reference(a.constraints.Cell(a.prices, row)), value: layout.Tidy(a.Plan.Prices[row])}
}

// signed is an entry, or its negative.
func signed(e entry, negative bool) entry {
	if negative {
		return entry{formula: "-" + e.formula, value: -e.value}
	}
	return e
}

func (a *modelAudit) checkPrices() {
	s := a.newSection(a.say("Proof: prices", "Доказательство: цены"),
		a.say("Only constraints without slack have a price, and each price has the right sign.", "Цена есть только у ограничений без запаса, и знак каждой цены верен."),
		a.say("With the next table this proves that no plan is better: at these prices no plan can pass a certain value, and this plan reaches it.",
			"Вместе со следующей таблицей это доказывает, что лучшего плана нет: при этих ценах ни один план не может превзойти некоторого значения, а этот план его достигает."),
		len(a.Constraints), a.rowName)
	prices := addColumn(s.Table, a.say("Shadow price", "Теневая цена"))
	a.each(s.Len, func(row int) {
		given, d := a.price(row), a.differences.at(row)
		y := prices.set(row, given.formula, given.value)
		_, size := a.total(a.atPlan, row)
		waste := entry{formula: "ABS(" + y.formula + "*" + d.formula + ")", value: math.Abs(y.value * d.value)}
		if relation := a.Constraints[row].Relation; relation != solvermodel.Equal {
			wrong := signed(y, (relation == solvermodel.AtMost) == (a.Goal == solvermodel.Maximum))
			waste = entry{formula: waste.formula + "+MAX(0," + wrong.formula + ")", value: waste.value + max(0, wrong.value)}
		}
		s.judge(row, waste.formula, waste.value, math.Abs(y.value)*size)
	})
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
	t := a.addWorkings(a.say("Coefficients at the prices", "Коэффициенты по теневым ценам"),
		a.say("The same coefficients by variable: that of the objective, and each other times its shadow price, with a minus.",
			"Те же коэффициенты по переменным: коэффициент цели и каждый из остальных, умноженный на теневую цену, с минусом."),
		len(order), func(i int) rowTerm { return a.terms[order[i]] })
	worth := addColumn(t, a.say("Worth", "Вклад в оценку"))
	a.each(t.Len, func(i int) {
		c, row := a.coefficients.at(order[i]), a.terms[order[i]].row
		if worth.set(i, c.formula, c.value); row < len(a.Constraints) {
			y := a.price(row)
			worth.set(i, "-"+c.formula+"*"+y.formula, -c.value*y.value)
		}
	})

	s := a.newSection(a.say("Proof: variables", "Доказательство: переменные"),
		a.say("At those prices, no variable would improve the objective by moving.", "При этих ценах изменение ни одной из переменных не улучшит цель."),
		"", len(variables), func(i int) string { return a.variableName(variables[i]) })
	margins := addColumn(s.Table, a.say("Reduced cost", "Оценка"))
	a.each(s.Len, func(i int) {
		j := variables[i]
		from, _ := slices.BinarySearchFunc(order, j, byVariable)
		to, _ := slices.BinarySearchFunc(order, j+1, byVariable)
		sum, size := worth.total(0, from, to)
		margin, x := margins.set(i, sum.formula, sum.value), a.levels.at(j)
		lower, upper := a.Variables[j].Bounds()
		byFalling, byRising := signed(margin, a.Goal == solvermodel.Maximum), signed(margin, a.Goal == solvermodel.Minimum)
		if lower == 0 {
			byFalling = only(x.formula+">"+literal(solvermodel.Floor), x.value > solvermodel.Floor, byFalling)
		}
		if upper == 1 {
			byRising = only(x.formula+"<"+literal(1-solvermodel.Floor), x.value < 1-solvermodel.Floor, byRising)
		}
		s.judge(i, "MAX(0,"+byFalling.formula+","+byRising.formula+")", max(0, byFalling.value, byRising.value), size)
	})
}

// only is an entry where a condition holds, and else 0.
func only(condition string, holds bool, e entry) entry {
	if e.formula = "IF(" + condition + "," + e.formula + ",0)"; !holds {
		e.value = 0
	}
	return e
}
