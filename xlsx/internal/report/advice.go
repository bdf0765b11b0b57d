package report

import (
	"cmp"
	"slices"

	"kantor/internal/domain"
	"kantor/internal/table"
	"kantor/internal/text"
	"kantor/model"
	"kantor/xlsx/internal/layout"
	"kantor/xlsx/internal/sheet"
)

// action is one kind of thing to do.
type action struct {
	figure domain.Measure
	verb   text.Phrase
	// details is the sheet that has all of them.
	details sheet.Kind
}

var actions = []action{
	{domain.MeasureBuilt, phrase("Build", "Построить"), sheet.Plan},
	{domain.MeasureInUse, phrase("Open", "Открыть"), sheet.Plan},
	{domain.MeasureBought, phrase("Buy", "Закупить"), sheet.Purchases},
	{domain.MeasureLevel, phrase("Make", "Произвести"), sheet.Plan},
	{domain.MeasureMixed, phrase("Mix in", "Смешать"), sheet.Blends},
	{domain.MeasureSent, phrase("Send", "Отправить"), sheet.Shipments},
}

// firstOf gives the largest entries of a figure in the first period that has any, and counts all of that period.
func (b *builder) firstOf(figure domain.Measure, most int) (top []table.Entry, all int) {
	for e := range b.tables.Figure(figure) {
		if all > 0 && e.Period != top[0].Period {
			break
		}
		all++
		at := len(top)
		for at > 0 && top[at-1].Amount < e.Amount {
			at--
		}
		if at < most {
			top = slices.Insert(top[:min(len(top), most-1)], at, e)
		}
	}
	return top, all
}

// firstStepsTable has the largest of what is built, bought, made and sent, each in the first period that has any.
func (b *builder) firstStepsTable() *layout.Table {
	const mostRows, mostOfAKind = 8, 6
	if b.plan == nil {
		return nil
	}
	lists, all := make([][]table.Entry, len(actions)), 0
	for k, a := range actions {
		// With periods, what is open is no decision for good, and shows in what is made.
		if a.figure != domain.MeasureInUse || !b.plant.HasPeriods() {
			entries, n := b.firstOf(a.figure, mostOfAKind)
			lists[k], all = entries, all+n
		}
	}
	type step struct {
		action
		table.Entry
	}
	var steps []step
	// Each kind gets as many rows as the others, as far as it can fill them.
	each, rows := 2, func(each int) (n int) {
		for _, entries := range lists {
			n += min(len(entries), each)
		}
		return n
	}
	for each < mostOfAKind && rows(each+1) <= mostRows {
		each++
	}
	for k, entries := range lists {
		for _, e := range entries[:min(len(entries), each)] {
			steps = append(steps, step{actions[k], e})
		}
	}
	slices.SortStableFunc(steps, func(a, b step) int { return a.Period - b.Period })
	// Of a blend it is the ingredient that is measured out.
	product := func(i int) string {
		if steps[i].figure == domain.MeasureMixed {
			return steps[i].Item
		}
		return steps[i].Name
	}
	verbs := layout.Texts(b.Say("What to do first", "С чего начать"), func(i int) string {
		period, verb := b.tables.Period(steps[i].Place), steps[i].verb.In(b.Language)
		if steps[i].figure == domain.MeasureLevel && !b.isProduct(steps[i].Name) {
			verb = b.Say("Run", "Запустить")
		}
		return when(period != "", period+": ") + verb
	})
	verbs.Link = func(i int) model.Cell {
		return cmp.Or(b.home(sheet.Orders), b.home(steps[i].details), b.home(sheet.Balance))
	}
	return &layout.Table{Len: len(steps), Columns: []*layout.Column{
		verbs,
		layout.Numbers(b.Say("Amount", "Количество"), layout.Amounts, func(i int) float64 { return only(steps[i].figure != domain.MeasureInUse, steps[i].Amount) }),
		layout.Texts(b.Say("Unit", "Единица"), func(i int) string {
			return when(steps[i].figure != domain.MeasureInUse, b.tables.Label(product(i)).Unit)
		}),
		layout.Remarks(b.Say("What, and where", "Что и где")+when(all > len(steps), b.Say(" (the largest {0} of {1})", " (крупнейшие: {0} из {1})", b.count(len(steps)), b.count(all))),
			func(i int) string { return b.tables.Titled(product(i)) + b.whereabouts(steps[i].Entry) }),
	}}
}

func (b *builder) isProduct(name string) bool {
	return slices.ContainsFunc(b.products.first, func(k int32) bool { return b.plant.Products[k].Name.Text == name })
}

// whereabouts ends the words for an entry with its supplier, blend, site or route.
func (b *builder) whereabouts(e table.Entry) string {
	site := b.tables.Site(e.Place)
	switch {
	case e.Figure == domain.MeasureSent && slices.ContainsFunc(b.plant.Sites, func(to model.Name) bool { return to.Text == e.Item }):
		return ", " + site + " → " + e.Item
	case e.Figure == domain.MeasureSent:
		return b.Say(", from {0} by {1}", ", {0}, маршрут {1}", site, e.Item)
	case e.Figure == domain.MeasureMixed:
		return b.Say(", into {0}", ", в смесь {0}", b.tables.Titled(e.Name)) + when(site != "", ", "+site)
	case e.Item != "":
		return b.Say(", from {0}", ", поставщик {0}", e.Item) + when(site != "", ", "+site)
	}
	return when(site != "", ", "+site)
}

// adviceTable lists the changes that were tried by solving again, and gain.
func (b *builder) adviceTable() *layout.Table {
	advice := b.options.Advice
	if b.plan == nil || len(advice) == 0 {
		return nil
	}
	head := b.Say("Each was tried alone, by solving again", "Каждое изменение проверено отдельным расчётом")
	allKept := !slices.ContainsFunc(advice, func(a model.Advice) bool { return !a.Kept })
	if allKept {
		head = b.Say("Each was solved with this plan's choices; new ones may gain more", "Проверено расчётом при прежнем выборе; новый может дать больше")
	}
	cells := layout.Texts(b.Say("What would help most", "Что помогло бы больше всего"), func(i int) string { return advice[i].Cell.String() })
	cells.Link = func(i int) model.Cell { return advice[i].Cell }
	return &layout.Table{Len: len(advice), Columns: []*layout.Column{
		cells,
		layout.Numbers(withUnit(b.Say("Gain", "Выигрыш"), b.measure().unit), layout.Sums, func(i int) float64 { return advice[i].Gain }),
		layout.Numbers(b.Say("Type there", "Ввести"), layout.Figures, func(i int) float64 { return advice[i].To }),
		layout.Remarks(head, func(i int) string {
			a := advice[i]
			description := b.tables.Label(a.Name).Description
			return sentences(b.Say("{0}{1}, now {2}.", "{0}{1}, сейчас {2}.", capital(b.plant.Describe(a.Subject)), when(description != "", " ("+description+")"), b.Number(a.Value)),
				when(a.Kept && !allKept, b.Say("Choices kept; new ones may gain more.", "Выбор прежний; новый может дать больше.")))
		}),
	}}
}
