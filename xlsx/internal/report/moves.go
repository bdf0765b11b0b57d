package report

import (
	"slices"

	"kantor/internal/domain"
	"kantor/model"
	"kantor/xlsx/internal/changes"
	"kantor/xlsx/internal/layout"
)

// mostMoves is the length of each list of what moved in the plan.
const mostMoves = 12

// sides declares figures before and now. With no plan now it has only the former, under their date.
func (w *comparer) sides(title, head string, n int, name func(i int) string, before, now func(i int) float64) *layout.Table {
	t := &layout.Table{Title: title, Len: n, Columns: []*layout.Column{
		layout.Texts(head, name),
		layout.Numbers(w.Say("Before", "Было"), layout.Amounts, before),
	}}
	if w.Now == nil {
		t.Title = w.Say("{0} in the last good plan, of {1}", "{0} в последнем удачном плане, от {1}", title, w.date(w.Before.Time))
		return t
	}
	t.Columns = append(t.Columns,
		layout.Numbers(w.Say("Now", "Стало"), layout.Amounts, now),
		layout.Numbers(w.Say("Difference", "Разница"), layout.Amounts, func(i int) float64 { return minus(now(i), before(i)) }))
	return t
}

// figuresTable has the objective and, if that is money, its parts.
func (w *comparer) figuresTable() *layout.Table {
	if w.Now != nil && !w.Comparable() {
		return nil
	}
	var now changes.Plan
	if w.Now != nil {
		now = *w.Now
	}
	accounts := slices.DeleteFunc(slices.Clone(domain.Accounts), func(a *domain.Account) bool {
		return w.Before.Goal != model.LeastCost || *a.In(&w.Before.Money) == 0 && *a.In(&now.Money) == 0
	})
	figure := func(p *changes.Plan) func(int) float64 {
		return func(i int) float64 {
			if i == len(accounts) {
				return w.goal.sign * p.Objective
			}
			return *accounts[i].In(&p.Money)
		}
	}
	t := w.sides(w.Say("Main figures", "Основные показатели"), w.Say("Figure", "Показатель"), len(accounts)+1, func(i int) string {
		if i == len(accounts) {
			return w.goal.head()
		}
		return accounts[i].Title.In(w.Language)
	}, figure(&w.Before), figure(&now))
	t.Note = when(w.Now == nil, w.Say("These figures and those below answer the inputs as they were then, not as they are now.",
		"Эти и следующие показатели относятся к тогдашним данным, а не к нынешним."))
	if w.Now != nil && w.shifted {
		t.Note = w.Say("These totals cover different periods. The tables of what moved compare only the periods that both plans have.",
			"Эти итоги относятся к разным периодам. В таблицах изменений плана сравниваются только периоды, общие для обоих планов.")
	}
	if w.Now != nil && w.discounted() {
		t.Note = sentences(t.Note, w.Say("The sums are discounted.", "Суммы дисконтированы."))
	}
	return t
}

// movesTables say what moved in the plan, the largest moves first.
func (w *comparer) movesTables() []*layout.Table {
	moves := w.Moves()
	title := func(m changes.Move) string { return m.Title() + w.description(m.Name, m.Of) }
	pick := func(wanted func(m changes.Move) bool) (picked []changes.Move, note string) {
		count := 0
		for _, m := range moves {
			if !wanted(m) {
				continue
			}
			count++
			if count <= mostMoves {
				picked = append(picked, m)
			}
		}
		return picked, when(count > mostMoves, w.Say("{0} of {1} are shown.", "Показаны {0} из {1}.", w.count(mostMoves), w.count(count)))
	}
	list := func(heading, head string, wanted func(m changes.Move) bool) *layout.Table {
		rows, note := pick(wanted)
		t := w.sides(heading, head, len(rows), func(i int) string { return title(rows[i]) },
			func(i int) float64 { return rows[i].Old }, func(i int) float64 { return rows[i].New })
		t.Note = note
		return t
	}
	limits := func(heading string, binds float64) *layout.Table {
		rows, note := pick(func(m changes.Move) bool { return m.Kind == changes.Binding && m.New == binds })
		return &layout.Table{Title: heading, Note: note, Len: len(rows), Columns: []*layout.Column{
			layout.Texts(w.Say("Name", "Имя"), func(i int) string { return title(rows[i]) }),
			layout.Remarks(w.Say("Limit", "Ограничение"), func(i int) string { return rows[i].Limit.In(w.Language) }),
		}}
	}
	of := func(kind changes.Kind) func(changes.Move) bool {
		return func(m changes.Move) bool { return m.Kind == kind }
	}
	method := w.Say("Method", "Способ")
	levels := []*layout.Table{list(w.Say("The largest levels", "Наибольшие объёмы"), method, of(changes.Level))}
	if w.Now != nil {
		levels = []*layout.Table{
			list(w.Say("Methods started", "Запущенные способы"), method, func(m changes.Move) bool { return m.Kind == changes.Level && m.Old == 0 }),
			list(w.Say("Methods stopped", "Остановленные способы"), method, func(m changes.Move) bool { return m.Kind == changes.Level && m.New == 0 }),
			list(w.Say("The largest changes of level", "Наибольшие изменения объёмов"), method, func(m changes.Move) bool { return m.Kind == changes.Level && m.Old*m.New != 0 }),
		}
	}
	crews := list(w.Say("Crews", "Бригады"), w.Say("Shift", "Смена"), of(changes.Crew))
	for _, workers := range crews.Columns[1:] {
		workers.Kind = layout.Counts
	}
	return append(levels, crews,
		list(w.Say("Purchases", "Закупки"), w.Say("Product", "Продукт"), of(changes.Purchase)),
		list(w.Say("Shipments", "Перевозки"), w.Say("Route and product", "Маршрут и продукт"), of(changes.Shipment)),
		limits(w.Say("Limits that began to bind", "Ограничения, которые стали сдерживать план"), 1),
		limits(w.Say("Limits that ceased to bind", "Ограничения, которые перестали сдерживать план"), 0))
}
