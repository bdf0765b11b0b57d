package report

import (
	"math"
	"slices"

	"kantor/model"
	"kantor/xlsx/internal/layout"
	"kantor/xlsx/internal/sheet"
)

func (b *builder) bottlenecksTable() *layout.Table {
	s := b.result.Sensitivity
	if s == nil {
		return nil
	}
	list := findings{builder: b}
	list.add("Tight period", "Напряжённый период", sheet.Sensitivity, b.tightPeriod())
	if len(s.Bottlenecks) == 0 {
		list.add("Bottlenecks", "Узкие места", sheet.Sensitivity, b.Say("Demand aside, no single limit holds the plan back.", "Кроме потребности, ни одно ограничение в отдельности план не сдерживает."))
	}
	for _, i := range s.Bottlenecks {
		limit := s.Limits[i]
		list.all = append(list.all, finding{limit.Cell.String(), limit.Cell, sentences(b.bottleneck(limit))})
	}
	t := findingList(b.Say("What limits it", "Что сдерживает план"), list.all)
	t.Note = sentences(when(b.discounted() && len(s.Bottlenecks) > 0, b.Say("Gains are discounted.", "Выигрыши дисконтированы.")), b.fixedChoices())
	return t
}

// bottleneck says what easing a limit is worth, and how far that holds.
func (b *builder) bottleneck(limit model.Limit) string {
	slope, end, reach := limit.Up, limit.High, b.Say("up to", "до")
	if easedByLess(limit) {
		slope, end, reach = limit.Down, limit.Low, b.Say("down to", "не ниже")
	}
	// Machines and workers come whole, and the slope may flatten before a whole one is added.
	whole := limit.Field == model.FieldCount || limit.Field == model.FieldWorkers
	atMost := math.IsNaN(slope) || whole && !(minus(math.Abs(end-limit.Value), 1) >= 0)
	if math.IsNaN(slope) {
		slope, end = limit.Price, math.NaN()
	}
	if b.isFraction(limit) {
		slope /= 100
	}
	m := b.measure()
	worth := when(atMost, b.Say("up to ", "до ")) + b.quantity(math.Abs(slope), m.unit)
	if sure := math.Abs(slope * minus(end, limit.Value)); atMost && whole && sure > 0 {
		worth = b.Say("between {0} and {1}", "от {0} до {1}", b.amount(sure), b.quantity(math.Abs(slope), m.unit))
	}
	if !atMost && b.isCurved(limit) {
		worth = b.Say("about ", "около ") + worth
	}
	effect := b.Say("saves {0}", "экономит {0}", worth)
	if m.sign < 0 {
		effect = b.Say("adds {0} to the profit", "добавляет {0} прибыли", worth)
	}
	if !whole && !math.IsNaN(end) && !math.IsInf(end, 0) && minus(end, limit.Value) != 0 {
		effect += b.Say(", for values {0} {1}", " при значениях {0} {1}", reach, b.amount(end))
	}
	return b.easing(limit) + " " + effect + "."
}

// easedByLess reports whether the plan gains if the limit's cell is lowered.
func easedByLess(limit model.Limit) bool {
	return limit.Field == model.FieldExisting || limit.Down > 0 || math.IsNaN(limit.Down) && limit.Price > 0
}

// isFraction reports whether a limit is a share or a ratio, of which a whole unit more makes no sense.
func (b *builder) isFraction(limit model.Limit) bool {
	switch limit.Field {
	case model.FieldMinShare, model.FieldMaxShare:
		return true
	case model.FieldMinLimit, model.FieldMaxLimit:
		return b.plant.Limits[limit.Index].Row.RelativeTo.Text != ""
	default:
		return false
	}
}

// isCurved reports whether a limit bounds an average or a ratio, so that its slope changes as soon as it moves.
func (b *builder) isCurved(limit model.Limit) bool {
	return b.isFraction(limit) || limit.Field == model.FieldMinSpec || limit.Field == model.FieldMaxSpec
}

// easing says how a limit holds the plan back, and starts a sentence on one unit of it.
func (b *builder) easing(limit model.Limit) string {
	where := b.plant.Where(limit.Place)
	name, now := b.Quote(limit.Name)+where, b.Number(limit.Value)
	more, less := b.Say(" Each unit more", " Каждая дополнительная единица"), b.Say(" Each unit less", " Снижение на единицу")
	if b.isFraction(limit) {
		more, less = b.Say(" Each 0.01 more", " Повышение на 0,01"), b.Say(" Each 0.01 less", " Снижение на 0,01")
	}
	if easedByLess(limit) {
		more = less
	}
	switch limit.Field {
	case model.FieldWorkers:
		if easedByLess(limit) {
			return b.Say("Shift {0} has a crew of {1}. One worker fewer", "В смене {0} рабочих: {1}. Сокращение одного", name, now)
		}
		return b.Say("Shift {0} has a crew of {1}. One more worker", "В смене {0} рабочих: {1}. Ещё один", name, now)
	case model.FieldCount:
		return b.Say("Machines {0}: {1}. One more", "Станков {0}: {1}. Ещё один", name, now)
	case model.FieldHorizon:
		if slices.ContainsFunc(b.plant.Shops, func(s model.Shop) bool { return s.InDays && s.Length.Cell == limit.Cell }) {
			return b.Say("Days allowed{1}: {0}. Each day more", "Дней в горизонте{1}: {0}. Каждый дополнительный день", now, where)
		}
		return b.Say("The horizon{1} is {0} h. Each hour more", "Горизонт{1} — {0} ч. Каждый дополнительный час", now, where)
	case model.FieldAvailable:
		name = b.Quote(limit.Name) + when(limit.Of != "", b.Say(" from {0}", " у поставщика {0}", b.Quote(limit.Of))) + where
		return b.Say("{0} is used up: {1} available.", "Ресурс {0} исчерпан: доступно {1}.", name, now) + more
	case model.FieldMaxDelivery:
		return b.Say("Sales of {0} are at their Max of {1}.", "Продажи продукта {0} упёрлись в максимум, {1}.", name, now) + more
	case model.FieldMaxLevel:
		return b.Say("{0} runs at its Max of {1}.", "Способ {0} упёрся в максимум, {1}.", name, now) + more
	case model.FieldMinLevel:
		return b.Say("{0} is held at its Min of {1}.", "Способ {0} удерживается на минимуме, {1}.", name, now) + less
	case model.FieldExisting:
		return b.Say("{0} has to use its existing capacity of {1}.", "Способ {0} обязан загружать действующую мощность, {1}.", name, now) + less
	default:
		return b.Say("{0} is {1}.", "{0}: {1}.", capital(b.plant.Describe(limit.Subject)), now) + more
	}
}
