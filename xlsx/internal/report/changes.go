package report

import (
	"math"
	"slices"
	"time"

	"kantor/internal/text"
	"kantor/model"
	"kantor/xlsx/internal/changes"
	"kantor/xlsx/internal/layout"
	"kantor/xlsx/internal/schema"
	"kantor/xlsx/internal/sheet"
)

// ChangeSentence says in a sentence or two what changed between two plans.
func ChangeSentence(in *model.Input, c *changes.Comparison) string {
	return (&builder{Language: text.Language(in.Language), in: in}).compared(c).sentence()
}

// comparer words a comparison.
type comparer struct {
	*builder
	*changes.Comparison
	// goal is that of the previous plan. It is a profit if either plan makes one.
	goal  measure
	cells int
	// shifted says that the plans are for different periods.
	shifted bool
}

func (b *builder) compared(c *changes.Comparison) *comparer {
	profit := c.Before.Objective < 0 || c.Comparable() && c.Now.Objective < 0
	return &comparer{
		builder: b, Comparison: c, goal: b.measureOf(c.Before.Goal, profit), cells: changes.Cells(c.Steps...),
		shifted: c.Periods(changes.Dropped) != nil || c.Periods(changes.Opened) != nil,
	}
}

func (w *comparer) date(t time.Time) string {
	return t.Format(w.Say("2 January 2006, 15:04", "02.01.2006 15:04"))
}

func (w *comparer) signed(v float64) string {
	return when(v > 0, "+") + w.quantity(v, w.goal.unit)
}

// extent says how much of the input differs.
func (w *comparer) extent() string {
	since := w.Say("the earlier workbook", "с прежней книгой")
	if !w.Before.Time.IsZero() {
		since = w.Say("the plan of {0}", "с планом от {0}", w.date(w.Before.Time))
	}
	differ := w.Say("{0} input cells differ", "изменено ячеек с данными: {0}", w.count(w.cells))
	switch w.cells {
	case 0:
		differ = w.Say("no input differs", "данные не изменились")
	case 1:
		differ = w.Say("one input cell differs", "изменена одна ячейка с данными")
	}
	if w.shifted {
		return w.Say("Compared with {0}, the planned periods have moved. Apart from that, {1}.", "По сравнению {0} плановые периоды сдвинулись. В остальном {1}.", since, differ)
	}
	return w.Say("Compared with {0}, {1}.", "По сравнению {0} {1}.", since, differ)
}

func (w *comparer) sentence() string {
	counted := w.extent()
	before := w.quantity(w.goal.sign*w.Before.Objective, w.goal.unit)
	switch {
	case math.IsNaN(w.Before.Objective):
		return sentences(counted, w.Say("That workbook has no plan, so no effects can be given.", "В ней нет плана, поэтому влияние изменений не определить."))
	case w.Now == nil:
		return sentences(counted, when(len(w.Steps) > 0, w.Say("That is the likeliest reason that there is no plan now: look first at {0}.",
			"Скорее всего, плана нет именно поэтому; проверьте прежде всего: {0}.", w.suspects())),
			w.Say("{0} in that plan: {1}.", "{0} в том плане: {1}.", w.goal.name, before))
	case !w.Comparable():
		return sentences(counted, w.Say("The goal was {0} and is now {1}, so the results cannot be compared.",
			"Целью был {0}, а теперь — {1}, поэтому итоги несопоставимы.", w.goalName(w.Before.Goal), w.goalName(w.Now.Goal)))
	}
	result := w.Say("{0} is the same.", "{0}: без изменений.", w.goal.name)
	if difference := w.goal.sign * w.Difference(); difference != 0 {
		result = w.Say("{0} went from {1} to {2} ({3}).", "{0}: было {1}, стало {2} ({3}).",
			w.goal.name, before, w.quantity(w.goal.sign*w.Now.Objective, w.goal.unit), w.signed(difference))
	}
	return sentences(counted, result, w.mainCause(), when(!w.Before.Proven || !w.Now.Proven, w.Say(
		"One of the plans was not proven best, which may account for a part of the difference.",
		"Не доказано, что оба плана наилучшие; часть разницы может объясняться этим.")))
}

// mainCause gives the effects of the periods, which are large and no news, and then the largest of the others.
func (w *comparer) mainCause() string {
	var said []string
	for _, s := range w.Steps {
		if s.OfPeriods() {
			said = append(said, capital(s.Cause(w.Language))+": "+w.signed(w.goal.sign*s.Effect)+".")
		}
	}
	for _, i := range w.Ranked() {
		main := w.Steps[i]
		if main.OfPeriods() || main.Effect == 0 {
			continue
		}
		wording := phrase("The largest effect, {0}, is that of {1}.", "Наибольшее влияние ({0}) — {1}.")
		if said != nil {
			wording = phrase("The largest other effect, {0}, is that of {1}.", "Из остальных наибольшее влияние ({0}) — {1}.")
		}
		return sentences(append(said, wording.In(w.Language, w.signed(w.goal.sign*main.Effect), main.Cause(w.Language)))...)
	}
	return sentences(said...)
}

func (w *comparer) suspects() string {
	const most = 3
	causes := make([]string, len(w.Steps))
	for i, s := range w.Steps {
		causes[i] = s.Cause(w.Language)
	}
	return w.List(causes, most)
}

func (b *builder) changesPage() *layout.Page {
	// shortList is the most cells that stand above what moved in the plan.
	const shortList = 40
	if b.options.Changes == nil {
		return nil
	}
	w := b.compared(b.options.Changes)
	tables, cells := []*layout.Table{layout.Paragraphs("", layout.Text(w.sentence()))}, w.cellsTable()
	if w.Now != nil {
		tables = append(tables, w.waterfallTable())
	}
	if rest := append([]*layout.Table{w.figuresTable()}, w.movesTables()...); w.cells <= shortList {
		tables = slices.Concat(tables, []*layout.Table{cells}, rest)
	} else {
		tables = slices.Concat(tables, rest, []*layout.Table{cells})
	}
	return &layout.Page{
		Title: b.Say("What changed since the last plan", "Что изменилось с прошлого плана"),
		Note: b.Say("This file keeps the inputs and figures of its previous plan. To clear them, give the setting {0} the value {1}.",
			"В файле хранятся данные и показатели прошлого плана. Чтобы стереть их, задайте параметру {0} значение {1}.",
			b.Quote(schema.KeepPrevious.Name.In(b.Language)), b.Quote(b.yesNo(false))),
		Tables: present(tables...),
	}
}

func (w *comparer) effectHead() string {
	return withUnit(w.Say("Effect", "Влияние"), w.goal.unit)
}

// waterfallTable leads from no difference to the whole of it, by the largest effects.
func (w *comparer) waterfallTable() *layout.Table {
	const most = 10
	type bar struct {
		name     string
		from, to float64
	}
	order := slices.DeleteFunc(w.Ranked(), func(i int) bool { return w.Steps[i].Effect == 0 })
	if !w.Comparable() || len(order) == 0 {
		return nil
	}
	var bars []bar
	reached, whole := 0.0, w.goal.sign*w.Difference()
	for n, i := range order {
		next := bar{capital(w.Steps[i].Cause(w.Language)), reached, minus(reached, -w.goal.sign*w.Steps[i].Effect)}
		if n == most && len(order) > most+1 {
			bars = append(bars, bar{w.Say("The other {0}", "Остальные ({0})", w.count(len(order)-most)), reached, whole})
			break
		}
		bars, reached = append(bars, next), next.to
	}
	bars = append(bars, bar{w.Say("The whole difference", "Вся разница"), 0, whole})
	names := layout.Texts(w.Say("Change", "Изменение"), func(i int) string { return bars[i].name })
	from := layout.Numbers(w.Say("Sum before", "Сумма до"), layout.Amounts, func(i int) float64 { return bars[i].from })
	to := layout.Numbers(w.Say("Sum after", "Сумма после"), layout.Amounts, func(i int) float64 { return bars[i].to })
	effect := layout.Numbers(w.effectHead(), layout.Amounts, func(i int) float64 { return bars[i].to - bars[i].from })
	return withTotals(&layout.Table{
		Title: w.Say("{0}: what each change did", "{0}: влияние каждого изменения", w.goal.name), Len: len(bars),
		Columns: []*layout.Column{names, effect, from, to},
		Chart:   &layout.Chart{Labels: names, Series: []*layout.Column{from, to}, Waterfall: true},
	}, func(i int) bool { return i == len(bars)-1 })
}

func (w *comparer) cellsTable() *layout.Table {
	type row struct {
		*changes.Change
		step int
		last bool
	}
	var rows []row
	for _, i := range w.Ranked() {
		for k := range w.Steps[i].Changes {
			rows = append(rows, row{&w.Steps[i].Changes[k], i, k == len(w.Steps[i].Changes)-1})
		}
	}
	value := func(head string, of func(r row) changes.Value) *layout.Column {
		return &layout.Column{Head: head, Kind: layout.Figures, Exact: true, Value: func(i int) layout.Value { return w.typed(rows[i].Change, of(rows[i])) }}
	}
	t := &layout.Table{Title: w.Say("The inputs that differ", "Изменённые данные"), Len: len(rows), Columns: []*layout.Column{
		layout.Texts(w.Say("Name", "Имя"), func(i int) string { return rows[i].Title(w.Language) + w.description(rows[i].Keys()...) }),
		w.builder.cells(func(i int) model.Cell { return rows[i].Cell }),
		layout.Texts(w.Say("Column", "Столбец"), func(i int) string { return rows[i].Header(w.Language) }),
		value(w.Say("Old", "Было"), func(r row) changes.Value { return r.Old }),
		value(w.Say("New", "Стало"), func(r row) changes.Value { return r.New }),
	}}
	t.Columns[1].Value = func(i int) layout.Value {
		at := rows[i].Cell
		at.Sheet = rows[i].Sheet(w.Language)
		return layout.Text(at.String())
	}
	if w.Comparable() {
		t.Note = w.method()
		t.Columns = append(t.Columns,
			layout.Numbers(w.effectHead(), layout.Amounts, func(i int) float64 { return only(rows[i].last, w.goal.sign*w.Steps[rows[i].step].Effect) }),
			layout.Numbers(w.Say("Step", "Шаг"), layout.Counts, func(i int) float64 { return float64(rows[i].step + 1) }))
	}
	if slices.ContainsFunc(rows, func(r row) bool { return r.Edit != changes.Changed }) {
		edits := [...]string{
			changes.Added: w.Say("added", "добавлена"), changes.Removed: w.Say("removed", "удалена"), changes.Reordered: w.Say("moved", "переставлена"),
			changes.Dropped: w.Say("no longer planned", "вышел из плана"), changes.Opened: w.Say("newly planned", "вошёл в план"), changes.Hedged: "",
		}
		t.Columns = append(t.Columns, layout.Texts(w.Say("Row", "Строка"), func(i int) string { return edits[rows[i].Edit] }))
	}
	return t
}

// description follows a list of names with the Description of the first that has one.
func (w *comparer) description(names ...string) string {
	for _, name := range names {
		if w.tables != nil && w.tables.Label(name).Description != "" {
			return " (" + w.tables.Label(name).Description + ")"
		}
	}
	return ""
}

// typed shows a value of an input as it would be typed.
func (w *comparer) typed(c *changes.Change, v changes.Value) layout.Value {
	switch {
	case v.Blank():
		return layout.Text(when(c.Edit == changes.Changed, w.Say("blank", "пусто"))).As(sheet.Muted)
	case !v.IsNumber:
		return layout.Text(c.In(w.Language, v).Text)
	}
	return layout.Number(v.Number)
}

// method says how the effects were found.
func (w *comparer) method() string {
	joint := slices.ContainsFunc(w.Steps, func(s changes.Step) bool { return len(s.Changes) > 1 })
	return sentences(
		w.Say("The changes were made one after another, in the order of their steps, and the plan was found again each time. The effects add up to the whole difference, but another order could divide it otherwise.",
			"Изменения внесены по одному, в порядке шагов, и каждый раз план найден заново. Влияния в сумме дают всю разницу, но при другом порядке она могла бы разделиться иначе."),
		when(joint, w.Say("Cells of one step belong together, or leave no plan apart; their joint effect stands on the last of them.",
			"Ячейки одного шага связаны между собой или порознь не дают плана; их совместное влияние показано у последней.")),
		when(w.shifted, w.Say("A period that left or entered the plan stands for all its rows.", "Период, который вышел из плана или вошёл в него, представляет все свои строки.")),
		when(w.Grouped, w.Say("There were more than {0} changes, so they are grouped by column.", "Изменений больше {0}, поэтому они объединены по столбцам.", w.count(changes.MostSteps))),
		when(w.Hurried, w.Say("Time ran out, so the first changes were not told apart.", "Время вышло, поэтому первые изменения не разделены.")))
}
