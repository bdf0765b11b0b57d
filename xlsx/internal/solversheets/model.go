package solversheets

import (
	"cmp"
	"math"
	"slices"
	"strconv"
	"strings"
	"unicode/utf16"

	"kantor/internal/solvermodel"
	"kantor/model"
	"kantor/xlsx/internal/grid"
	"kantor/xlsx/internal/layout"
	"kantor/xlsx/internal/report"
	"kantor/xlsx/internal/sheet"
	"kantor/xlsx/internal/solverread"
)

// modelPage is one model's sheet. With a plan, the places of its first tables follow from the model
// alone. Users' formulas and Verify rely on that, so new tables go last and new columns to the right.
type modelPage struct {
	*solvermodel.Result
	*layout.Page
	say func(english, russian string, args ...string) string

	facts, constraints *layout.Table
	prices             *layout.Column
	blocks             []*layout.Table
	// homes says where each variable first stands in the blocks.
	homes []home
	// audit is nil if the model has none.
	audit *modelAudit
}

type home struct{ block, index int32 }

// The rows of the first table.
const (
	verdictRow = iota
	objectiveRow
	savedRow
	auditRow
	lastPlanRow
	factRows
)

func newModelPage(r *solvermodel.Result, options Options) *modelPage {
	l := options.Language
	p := &modelPage{Result: r, say: l.Say, Page: &layout.Page{
		Kind: kindOf(r.Model), Name: tabName(l.Say("Result ", "Результат ") + r.Sheet), Language: l,
		Title: l.Say("Solver model on {0}", "Модель на листе {0}", l.Quote(r.Sheet)),
		Note: report.Stamp(l, options.Version, options.Time) + " " +
			l.Say("Fingerprint of the model: {0}.", "Отпечаток модели: {0}.", solverread.Fingerprint(r.Model, false)),
	}}
	p.facts = p.factsTable()
	p.add(p.facts)
	if r.Plan != nil {
		p.addBlocks()
		p.constraints = p.constraintsTable()
		p.add(p.constraints, p.variablesTable())
	}
	p.add(p.problemsTable())
	p.addReasons()
	p.add(p.movesTable())
	return p
}

// add leaves out tables without rows.
func (p *modelPage) add(tables ...*layout.Table) {
	p.Tables = append(p.Tables, slices.DeleteFunc(tables, func(t *layout.Table) bool { return t.Len == 0 })...)
}

// tabName cuts a name to Excel's limit, at whose end neither an apostrophe nor half a character may stand.
func tabName(name string) string {
	const longest = 31
	units := utf16.Encode([]rune(name))
	return strings.TrimRight(string(utf16.Decode(units[:min(len(units), longest)])), "' \uFFFD")
}

func (p *modelPage) status() layout.Value {
	switch {
	case p.Status == model.Stopped && p.Unproven:
		return layout.Text(p.say("Not proven best", "Оптимум не доказан")).As(sheet.Marked)
	case p.Status == model.Unbounded:
		return layout.Text(p.say("No limit", "Нет предела")).As(sheet.Bad)
	case p.Status == model.Invalid:
		return layout.Text(p.say("Model errors", "Ошибки в модели")).As(sheet.Bad)
	}
	return report.Status(p.Language, p.Status)
}

func (p *modelPage) best() layout.Value { return amount(p.Best()) }

// gist is the first error or, if there is none, what became of the saved plan.
func (p *modelPage) gist() string {
	for _, problem := range p.Problems {
		if problem.Severity == model.Error {
			return problem.Message
		}
	}
	return p.Comparison
}

func (p *modelPage) factsTable() *layout.Table {
	labels := [factRows]string{p.say("Verdict", "Вывод"), p.say("Objective", "Цель"), p.say("Saved plan", "Сохранённый план"), p.say("Audit", "Проверка"), p.say("Last plan", "Прошлый план")}
	return &layout.Table{Len: factRows, Columns: []*layout.Column{
		layout.Texts("", func(i int) string { return labels[i] }),
		{
			Kind: layout.Amounts, Verdict: true,
			Value: func(i int) layout.Value {
				return [factRows]layout.Value{p.status(), p.best().As(sheet.Headline), amount(p.Objective.Saved), p.audit.verdict(), p.lastObjective()}[i]
			},
			Formula: func(i int) string { return [factRows]string{auditRow: p.audit.reference()}[i] },
		},
		layout.Remarks("", func(i int) string {
			return [factRows]string{p.Verdict(), p.goal(), p.Comparison, p.auditRemark(), p.lastPlanRemark()}[i]
		}),
	}}
}

func (p *modelPage) goal() string {
	cell := p.Address(p.Objective.Cell)
	if p.Objective.Name != "" {
		cell += " (" + p.Objective.Name + ")"
	}
	switch {
	case p.Goal == solvermodel.AnyPlan:
		return p.say("The model has no objective cell, so any plan will do.", "Целевая ячейка не задана, поэтому годится любой план.")
	case p.Objective.Cell.Row == 0:
		return ""
	case p.Goal == solvermodel.Maximum:
		return p.say("The goal is the greatest value of {0}.", "Ищется наибольшее значение {0}.", cell)
	case p.Goal == solvermodel.Minimum:
		return p.say("The goal is the least value of {0}.", "Ищется наименьшее значение {0}.", cell)
	}
	return p.say("The goal is a given value of {0}.", "Ищется заданное значение {0}.", cell)
}

func (p *modelPage) auditRemark() string {
	switch {
	case p.Plan == nil:
		return p.say("There is no plan to check.", "Плана нет, проверять нечего.")
	case p.audit == nil:
		return p.say("The model is too large for an audit in formulas. The command kantor verify makes the same checks.",
			"Модель слишком велика для проверки формулами. Те же проверки выполняет команда kantor verify.")
	}
	return p.audit.meaning()
}

// addBlocks shows each range of variables in its own shape.
func (p *modelPage) addBlocks() {
	p.homes = make([]home, len(p.Variables))
	for b, block := range slices.Backward(p.Blocks) {
		for i, j := range block.Variables {
			p.homes[j] = home{int32(b), int32(i)}
		}
	}
	for b := range p.Blocks {
		p.blocks = append(p.blocks, p.blockTable(&p.Blocks[b]))
	}
	p.blocks[0].Note = p.say("To use the plan, copy the figures of each block, and paste them into its range with Paste Special > Values.",
		"Чтобы применить план, скопируйте числа каждого блока и вставьте их в его диапазон: Специальная вставка > Значения.")
	if p.Filled {
		p.blocks[0].Note = p.say("In this copy of the workbook, the variable cells hold these figures too.", "В этой копии книги те же числа записаны и в ячейки переменных.")
	}
	p.Tables = append(p.Tables, p.blocks...)
}

func (p *modelPage) blockTable(block *solvermodel.Block) *layout.Table {
	width, place, kind := len(block.ColumnLabels), block.Address, layout.Counts
	if block.Sheet != p.Sheet {
		place = block.Sheet + "!" + place
	}
	if slices.ContainsFunc(block.Variables, func(j int) bool { return !p.Variables[j].Integer }) {
		kind = layout.Amounts
	}
	first := p.Variables[block.Variables[0]].Cell
	t := &layout.Table{Title: p.say("The plan for {0}", "План для {0}", place), Len: len(block.RowLabels)}
	if width < grid.MaxColumns {
		t.Columns = append(t.Columns, layout.Texts("", func(i int) string {
			return cmp.Or(block.RowLabels[i], p.say("Row {0}", "Строка {0}", strconv.Itoa(int(first.Row)+i)))
		}))
	}
	for k, label := range block.ColumnLabels {
		letters := strings.TrimSuffix(model.Cell{Row: 1, Column: first.Column + int32(k)}.Address(), "1")
		t.Columns = append(t.Columns, layout.Numbers(cmp.Or(label, letters), kind, func(i int) float64 { return p.Plan.Variables[block.Variables[i*width+k]] }))
	}
	return t
}

// variableCell is where the blocks show a variable.
func (p *modelPage) variableCell(j int) model.Cell {
	at := p.homes[j]
	t, width := p.blocks[at.block], len(p.Blocks[at.block].ColumnLabels)
	cell := t.Cell(t.Columns[len(t.Columns)-width], int(at.index)/width)
	cell.Column += at.index % int32(width)
	return cell
}

// constraintNames declares the columns that name some constraints.
func (p *modelPage) constraintNames(rows int, number func(i int) int) []*layout.Column {
	of := func(i int) *solvermodel.Constraint { return &p.Constraints[number(i)] }
	return []*layout.Column{
		layout.Texts(p.say("Name", "Название"), func(i int) string { return of(i).Name }),
		report.Linked(layout.Texts(p.say("Constraint", "Ограничение"), func(i int) string { return p.Rule(of(i)) }), rows, func(i int) model.Cell { return of(i).Cell }),
	}
}

// variableNames does the same for variables.
func (p *modelPage) variableNames(rows int, number func(i int) int) []*layout.Column {
	cell := func(i int) model.Cell { return p.Variables[number(i)].Cell }
	return []*layout.Column{
		layout.Texts(p.say("Name", "Название"), func(i int) string { return p.Variables[number(i)].Name }),
		report.Linked(layout.Texts(p.say("Cell", "Ячейка"), func(i int) string { return p.Address(cell(i)) }), rows, cell),
	}
}

func itself(i int) int { return i }

func (p *modelPage) constraintsTable() *layout.Table {
	plan, n := p.Plan, len(p.Constraints)
	t := &layout.Table{Title: p.say("Constraints", "Ограничения"), Len: n, Columns: append(p.constraintNames(n, itself),
		layout.Numbers(p.say("Left side", "Левая часть"), layout.Amounts, func(i int) float64 { return plan.Left[i] }),
		&layout.Column{Head: p.say("Right side", "Правая часть"), Kind: layout.Amounts, Value: func(i int) layout.Value {
			if p.Constraints[i].Unlimited() {
				return layout.Text(p.say("no limit", "без предела"))
			}
			return layout.Number(plan.Right[i])
		}},
		&layout.Column{Head: p.say("Slack", "Запас"), Kind: layout.Amounts, Value: func(i int) layout.Value {
			switch c := &p.Constraints[i]; {
			case c.Unlimited():
				return layout.Value{}
			case plan.Slacks[i] == 0 && c.Relation != solvermodel.Equal:
				return layout.Number(0).As(sheet.Marked)
			}
			return layout.Number(plan.Slacks[i])
		}},
	)}
	t.Note = p.say("The slack is the room that is left. It is marked where an inequality has none.", "Запас показывает, сколько осталось до границы. Он выделен там, где у неравенства запаса нет.")
	if plan.Prices == nil {
		if p.Whole() {
			t.Note += " " + p.say("In whole numbers there are no shadow prices: change a figure and solve again.", "В целых числах теневых цен нет: измените число и повторите расчёт.")
		}
		return t
	}
	t.Note += " " + p.say("The next three columns are the change of the objective for each unit of the right side. Where one unit more and one unit less differ in size, go by those two.",
		"В трёх следующих столбцах — изменение цели на единицу правой части. Если при увеличении и уменьшении оно разное по величине, опирайтесь на эти два столбца.") + p.priceCaveats()
	p.prices = layout.Numbers(p.say("Shadow price", "Теневая цена"), layout.Prices, func(i int) float64 { return plan.Prices[i] })
	t.Columns = append(t.Columns, p.prices,
		p.slopes(p.say("One unit more", "На единицу больше"), func(limit solvermodel.Limit) float64 { return limit.Up }),
		p.slopes(p.say("One unit less", "На единицу меньше"), func(limit solvermodel.Limit) float64 { return -limit.Down }))
	if plan.Ranged {
		t.Columns = append(t.Columns,
			layout.Numbers(p.say("Holds down to", "Верно вниз до"), layout.Amounts, func(i int) float64 { return plan.Limits[i].Low }),
			layout.Numbers(p.say("Holds up to", "Верно вверх до"), layout.Amounts, func(i int) float64 { return plan.Limits[i].High }))
	}
	return t
}

func (p *modelPage) priceCaveats() (caveats string) {
	if p.Whole() {
		caveats = " " + p.say("Prices and ranges hold with the whole numbers fixed as in this plan.", "Цены и интервалы верны при тех же целых числах, что в плане.")
	}
	switch {
	case !p.Plan.Ranged:
		caveats += " " + p.say("The model is too large for ranges.", "Для интервалов модель слишком велика.")
	case !p.Plan.Exact:
		caveats += " " + p.say("In a model this large, a range may be narrower than the truth.", "В такой большой модели интервал может быть уже истинного.")
	}
	return caveats
}

func (p *modelPage) slopes(head string, side func(solvermodel.Limit) float64) *layout.Column {
	return &layout.Column{Head: head, Kind: layout.Prices, Value: func(i int) layout.Value {
		switch slope := side(p.Plan.Limits[i]); {
		case math.IsNaN(slope):
			return layout.Text(p.say("may differ", "может отличаться"))
		case math.IsInf(slope, 0):
			return layout.Text(p.say("no plan", "плана нет"))
		default:
			return layout.Number(slope)
		}
	}}
}

func (p *modelPage) variablesTable() *layout.Table {
	plan, n := p.Plan, len(p.Variables)
	t := &layout.Table{Title: p.say("Variables", "Переменные"), Len: n, Columns: append(p.variableNames(n, itself),
		layout.Numbers(p.say("Best", "В плане"), layout.Amounts, func(j int) float64 { return plan.Variables[j] }),
		layout.Numbers(p.say("Saved", "Сохранено"), layout.Amounts, func(j int) float64 { return p.Variables[j].Saved }),
	)}
	if plan.Costs == nil {
		return t
	}
	t.Note = p.say("The coefficient is what a unit adds to the objective. The reduced cost is what forcing one more unit does to it, at the shadow prices.",
		"Коэффициент — вклад единицы переменной в цель. Оценка — изменение цели при принудительном увеличении переменной на единицу, по теневым ценам.")
	t.Columns = append(t.Columns,
		layout.Numbers(p.say("Coefficient", "Коэффициент"), layout.Prices, func(j int) float64 { return plan.Costs[j].Coefficient }),
		layout.Numbers(p.say("Reduced cost", "Оценка"), layout.Prices, func(j int) float64 { return plan.Costs[j].Reduced }))
	if plan.Ranged {
		t.Note += " " + p.say("The plan stays best while one coefficient moves within its range.", "План остаётся наилучшим, пока один коэффициент меняется в своём интервале.")
		t.Columns = append(t.Columns,
			layout.Numbers(p.say("Lowest coefficient", "Коэффициент от"), layout.Prices, func(j int) float64 { return plan.Costs[j].Low }),
			layout.Numbers(p.say("Highest coefficient", "Коэффициент до"), layout.Prices, func(j int) float64 { return plan.Costs[j].High }))
	}
	return t
}
