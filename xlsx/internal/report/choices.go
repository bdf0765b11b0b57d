package report

import (
	"math"
	"slices"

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

// choicesNote gives the bound that the search over the choices proved, and the plan's gap.
func (b *builder) choicesNote() string {
	search := b.result.Search
	if b.plant.Format < 2 || search == nil || b.plant.Goal == model.FewestWorkers {
		return ""
	}
	if math.IsInf(search.Bound, 0) || math.IsNaN(search.Bound) {
		return b.Say("The search has no bound yet on what other choices could give.", "Поиск ещё не дал границы того, что может дать другой выбор.")
	}
	m, gap := b.measure(), search.Gap
	if gap <= noise {
		gap = 0
	}
	return b.Say("No other choices can give a better result than {0} (the bound), so the gap is {1}.",
		"Никакой другой выбор не даст результата лучше {0} (граница), то есть разрыв равен {1}.", b.quantity(m.sign*search.Bound, m.unit), b.percent(gap))
}

// pricesNote says in whose money prices are, and for which choices they hold.
func (b *builder) pricesNote() string {
	return sentences(when(b.discounted(), b.Say("Prices and gains are discounted to the first period, like the total.",
		"Цены и выигрыши дисконтированы к первому периоду, как и итог.")), b.fixedChoices(), b.choicesNote())
}
