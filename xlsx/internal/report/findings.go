package report

import (
	"cmp"
	"math"
	"slices"

	"kantor/model"
	"kantor/xlsx/internal/layout"
	"kantor/xlsx/internal/sheet"
)

// finding is a sentence of the summary, under a label that leads to the details.
type finding struct {
	label    string
	link     model.Cell
	sentence string
}

func findingList(title string, list []finding) *layout.Table {
	labels := layout.Texts("", func(i int) string { return list[i].label })
	labels.Link = func(i int) model.Cell { return list[i].link }
	return &layout.Table{Title: title, Len: len(list), Columns: []*layout.Column{
		labels, layout.Remarks("", func(i int) string { return list[i].sentence }),
	}}
}

func (b *builder) findingsTable() *layout.Table {
	var list []finding
	add := func(english, russian string, kind sheet.Kind, sentence string) {
		if sentence != "" {
			list = append(list, finding{b.Say(english, russian), b.home(kind), sentences(sentence)})
		}
	}
	add("Why", "Причина", sheet.Problems, b.reason())
	add("Way out", "Что изменить", sheet.Problems, b.wayOut())
	if b.plan != nil {
		add("Under doubt", "С учётом риска", sheet.Hedge, b.hedgeFinding())
		add("Missed limits", "Нарушения", sheet.Limits, b.missedFinding())
		add("Losses", "Убытки", sheet.Profit, b.losersFinding())
		add("Shortages", "Дефицит", sheet.Balance, b.shortages())
		add("Late deliveries", "Опоздания", sheet.Stock, b.lateness())
		add("Standard units", "Типовые установки", sheet.Plan, b.unitsFinding())
		add("Expiry", "Срок годности", sheet.Balance, b.expiry())
		add("Tight period", "Напряжённый период", sheet.Sensitivity, b.tightPeriod())
		add("Crews", "Бригады", sheet.Shifts, b.crewsFinding())
		add("Last periods", "Конец плана", sheet.Orders, b.endFinding())
		add("Actuals", "Факт", sheet.Actuals, b.actualsFinding())
		add("Frozen", "Заморожено", sheet.Draft, b.frozenFinding())
		add("Near the draft", "Близость к проекту", sheet.Draft, b.nearFinding())
	}
	add("Your draft", "Проект плана", sheet.Draft, b.draftFinding())
	add("Draft hours", "Проект загрузки", sheet.Shifts, b.draftHoursFinding())
	add("Scenarios", "Сценарии", sheet.Scenarios, b.scenariosFinding())
	if s := b.result.Sensitivity; s != nil && s.Alternatives == model.Yes {
		add("Other plans", "Другие планы", sheet.Sensitivity, b.alternatives())
	}
	add("Warnings", "Предупреждения", sheet.Problems, b.warnings())
	return findingList(b.Say("What to know", "Главное"), list)
}

// reason is the first error, which is the headline of the others. That of a conflict is followed by its cause, if one is known.
func (b *builder) reason() string {
	errors := b.problems(model.Error)
	switch {
	case len(errors) == 0:
		return ""
	case b.result.Status == model.Invalid:
		return sentences(when(errors[0].Cell.Sheet != "", errors[0].Cell.String()+":"), errors[0].Message,
			when(len(errors) > 1, b.Say("Errors in all: {0}.", "Всего ошибок: {0}.", b.count(len(errors)))))
	case b.result.Conflict != nil && len(b.result.Conflict.Hints) > 0:
		return sentences(errors[0].Message, b.result.Conflict.Hints[0].Message)
	}
	return errors[0].Message
}

func (b *builder) wayOut() string {
	if b.result.Conflict == nil || len(b.result.Conflict.Changes) == 0 {
		return ""
	}
	var steps []string
	for _, c := range b.result.Conflict.Changes {
		steps = append(steps, b.Say("{0} ({1}) from {2} to {3}", "{0} ({1}) — с {2} на {3}",
			b.plant.Describe(c.Subject), c.Cell.String(), b.Number(c.Value), b.InFull(c.To)))
	}
	return b.Say("There is a plan if you change {0}.", "План появится, если изменить: {0}.", b.List(steps, mostNamed/2))
}

// unmet lists the products that have some amount of a figure, the largest first. Each has the periods
// in which it does, and its sum over them or, if worst is set, its largest amount.
func (b *builder) unmet(amount func(k int) float64, worst bool) string {
	type item struct {
		words string
		size  float64
	}
	var items []item
	for line := range b.products.lines() {
		var periods []string
		figure := 0.0
		for _, k := range b.products.line(line) {
			if k == model.None || !(amount(int(k)) > 0) {
				continue
			}
			periods = append(periods, b.Quote(b.tables.Period(b.plant.Products[k].Place)))
			if worst {
				figure = max(figure, amount(int(k)))
			} else {
				figure += amount(int(k))
			}
		}
		if k := int(b.products.first[line]); periods != nil {
			p := &b.plant.Products[k]
			items = append(items, item{b.named(p.Name.Text, p.Place) + " (" + when(worst && len(periods) > 1, b.Say("up to ", "до ")) + b.quantity(figure, b.tables.Unit(k)) +
				when(b.plant.HasPeriods(), b.Say(" in {0}", "; {0}", b.List(periods, 2))) + ")", figure})
		}
	}
	slices.SortStableFunc(items, func(a, b item) int { return cmp.Compare(b.size, a.size) })
	words := make([]string, len(items))
	for i := range items {
		words[i] = items[i].words
	}
	if b.plant.Format > 1 {
		return b.List(words, 2)
	}
	return b.List(words, mostNamed)
}

func (b *builder) shortages() string {
	short := b.unmet(func(k int) float64 { return b.plan.Products[k].Shortage }, false)
	return when(short != "", b.Say("The plan falls short of the demand for {0}.", "План не покрывает потребность: {0}.", short))
}

func (b *builder) lateness() string {
	late := b.unmet(func(k int) float64 { return b.plan.Products[k].Late }, true)
	return when(late != "", b.Say("The plan is late with {0}.", "План опаздывает с поставками: {0}.", late))
}

func (b *builder) expiry() string {
	expired := b.unmet(func(k int) float64 { return b.plan.Products[k].Expired }, false)
	return when(expired != "", b.Say("Some goods expire unused: {0}.", "Истекает срок годности: {0}.", expired))
}

func (b *builder) unitsFinding() string {
	if b.hasWholeUnits() {
		continuous := b.result.Search.Continuous
		extra := minus(b.plan.Objective, continuous)
		if extra == 0 {
			return b.Say("Building in whole units costs nothing extra.", "Целые установки не требуют лишних затрат.")
		}
		return when(!math.IsNaN(extra), b.Say("In whole units the plan is {0}{1} worse than with units of any size.",
			"В целых установках план хуже, чем с установками любого размера, на {0}{1}.",
			b.quantity(extra, b.measure().unit), b.inBrackets(share(extra, continuous))))
	}
	misfits := every(len(b.plan.Methods), func(j int) bool {
		return b.plant.Methods[j].Capacity.UnitSize.Given && b.plan.Methods[j].New > 0 && !b.plan.Methods[j].Fits
	})
	// The list only counts those that it has no room to name.
	odd := make([]string, len(misfits))
	for n, j := range misfits[:min(len(misfits), mostNamed)] {
		odd[n] = b.Quote(b.plant.Methods[j].Name.Text) + b.plant.Where(b.plant.Methods[j].Place)
	}
	return when(len(odd) > 0, b.Say("New capacity does not fit whole standard units for {0}.",
		"Новая мощность не укладывается в целые типовые установки: {0}.", b.List(odd, mostNamed)))
}

// inBrackets is a share to follow an amount, or nothing if there is no share.
func (b *builder) inBrackets(share float64) string {
	return when(!math.IsNaN(share), " ("+b.percent(share)+")")
}

func (b *builder) warnings() string {
	n := len(b.problems(model.Warning))
	if n == 1 {
		return b.Say("One warning is worth a look.", "Есть одно предупреждение; его стоит проверить.")
	}
	return when(n > 0, b.Say("{0} warnings are worth a look.", "Предупреждений: {0}; их стоит проверить.", b.count(n)))
}
