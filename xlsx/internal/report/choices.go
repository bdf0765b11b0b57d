package report

import (
	"math"
	"slices"

	"kantor/internal/domain"
	"kantor/internal/table"
	"kantor/model"
)

// hasChoices reports whether the plan has whole numbers other than standard units: methods
// or routes that are open or closed, batches, paid crews, or the orders and set-ups of format 3.
func (b *builder) hasChoices() bool {
	if b.plan == nil || b.result.Search == nil || b.plant.Format < 2 {
		return false
	}
	return b.someMethod(func(m *model.Method) bool { return m.Choice || m.Capacity.BatchSize.Given }) ||
		slices.ContainsFunc(b.plant.Routes, func(r model.Route) bool { return r.Choice }) ||
		b.plant.Format > 2 && !b.plant.WholeUnits && b.plant.Goal == model.LeastCost ||
		slices.ContainsFunc(b.plant.Shifts, func(s model.Shift) bool { return s.Row.Pay.Given && !s.Row.Workers.Given })
}

// hasWholeUnits reports whether whole units, and nothing else, make the plan one in whole numbers.
func (b *builder) hasWholeUnits() bool {
	return b.plan != nil && b.result.Search != nil && b.plant.WholeUnits && b.plant.Goal != model.FewestWorkers && !b.hasChoices()
}

// fixedChoices says what prices are worth in a plan with whole numbers.
func (b *builder) fixedChoices() string {
	if b.hasChoices() {
		return b.Say("Prices, ranges and the proof hold for this plan's choices (what is open, batches, units and crews); after a change, other choices may be better.",
			"Цены, интервалы и доказательство верны при сделанном в плане выборе (что работает, число партий, установок и рабочих); после изменения данных выгоднее может стать другой.")
	}
	return when(b.hasWholeUnits(), b.Say(
		"Prices and ranges hold with the numbers of whole units fixed as in this plan; after a change, other units may be better.",
		"Цены и интервалы верны при том же числе целых установок, что в плане; после изменения данных выгоднее может стать другое."))
}

// gap is that of a plan in whole numbers.
func (b *builder) gap() table.Gap {
	return table.GapOf((*domain.Plant)(b.plant), b.plan, b.result.Search, b.result.Hedge)
}

func (b *builder) overCases() string { return table.OverCases(b.result.Hedge).In(b.Language) }

// choicesNote gives the bound that the search over the choices proved, and the plan's gap.
func (b *builder) choicesNote() string {
	if b.plant.Format < 2 || b.result.Search == nil || b.plant.Goal == model.FewestWorkers {
		return ""
	}
	m, gap := b.measure(), b.gap()
	if math.IsInf(gap.Bound, 0) || math.IsNaN(gap.Bound) {
		return b.Say("The search has no bound yet on what other choices could give.", "Поиск ещё не дал границы того, что может дать другой выбор.")
	}
	return b.Say("No other choices can give a better result than {0}{1} (the bound), so the gap is {2}%.",
		"Никакой другой выбор не даст результата лучше {0}{1} (граница), то есть разрыв равен {2}%.",
		b.quantity(m.sign*gap.Bound, m.unit), b.overCases(), b.Number(gap.Percent()))
}

// inexactNote warns, where plans are compared, that their searches end short of the best.
func (b *builder) inexactNote() string {
	return when(b.plan != nil && table.Inexact(b.result.Search),
		b.Say("The searches may end short of the best, so a small difference may be due to that alone.",
			"Поиск может завершаться, не дойдя до наилучшего плана, поэтому малая разница может объясняться только этим."))
}

// heldFast says what else prices take as given: a hedge's common decisions, and the aims that come before the money.
func (b *builder) heldFast() string {
	return sentences(
		when(b.result.Hedge != nil, b.Say("Prices are for the workbook's own case, with the decisions for now held as they are.",
			"Цены даны для базового варианта при неизменных общих решениях.")),
		when(b.aim(domain.AimGoal) > 0, b.Say("Prices hold while the frozen levels and the limits with a Priority are met no worse than now.",
			"Цены верны, пока замороженные объёмы и ограничения с приоритетом соблюдены не хуже, чем сейчас.")))
}

// pricesNote says in whose money prices are, and for which choices they hold.
func (b *builder) pricesNote() string {
	return sentences(when(b.discounted(), b.Say("Prices and gains are discounted to the first period, like the total.",
		"Цены и выигрыши дисконтированы к первому периоду, как и итог.")), b.heldFast(), b.fixedChoices(), b.choicesNote())
}
