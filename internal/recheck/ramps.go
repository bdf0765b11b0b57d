package recheck

// A row of Ramps holds at each site apart. Its figure is counted as that of a limit.
//
//	figure − figure before = rise − fall        it costs Rise cost × rise + Fall cost × fall
//	0 ≤ rise ≤ Max rise        0 ≤ fall ≤ Max fall
//
// Before the first planned period stands what Actuals says or, without that, Before. With neither, that period is free.

import "kantor/internal/domain"

var rampList = proven(list{
	noun: phrase("Name · figure", "Имя · показатель"), count: countRamps,
	label: func(p *domain.Plant, i int) label {
		row := p.Ramps[i].Row
		return label{row.Name, measureOf(row.Figure).Label(p.Input.Language), p.Ramps[i].Place}
	},
}, phrase("rises and falls", "рост и спад"), phrase(
	"The change of a figure has a price, which enters the net cost of all that the figure counts, in this period and the one before.",
	"У изменения показателя есть цена; она входит в чистые затраты всего, что показатель учитывает, в этом периоде и в предыдущем."))

var rampTopic = &topic{
	list:  rampList,
	title: phrase("Rises and falls", "Рост и спад"),
	proves: phrase(
		"Each change between periods keeps its limits, and is paid for.",
		"Каждое изменение между периодами не выходит за свои границы и оплачено."),
	note: phrase(
		"The figure less that of the period before is the rise less the fall. Each of those lies between zero and its limit.",
		"Показатель за вычетом его значения в предыдущем периоде равен росту за вычетом спада. Рост и спад лежат между нулём и своим пределом."),
}

var (
	rampFigureRole, rampBeforeRole = newRole(rampTopic, "Figure", "Показатель"), newRole(rampTopic, "Before", "Было")
	riseRole, fallRole             = newRole(rampTopic, "Rise", "Рост"), newRole(rampTopic, "Fall", "Спад")

	rampPrice = priceOf("ramp price", countRamps, func(p *domain.Prices) []float64 { return p.Ramps })
)

func (s *statement) ramps() {
	p := s.labels
	keyOf := func(row *domain.RampRow) key { return key{row.Name.Text, string(measureOf(row.Figure))} }
	type rampKey struct {
		key
		at domain.Place
	}
	entries := newMatcher(s, rampList, func(i int) rampKey { return rampKey{keyOf(p.Ramps[i].Row), p.Ramps[i].Place} })
	rows := newLayers(s, s.in.Ramps, keyOf, domain.ScopeOf)
	for row, at := range rows.everywhere(s) {
		figure := counted{measure: measureOf(row.Figure), name: row.Name.Text}
		now, before := s.partsOf(figure, at.Site, at.Period, at.Period+1), s.partsOf(figure, at.Site, at.Period-1, at.Period)
		if at.Period == 0 && !s.carried {
			if !row.Before.Given {
				continue
			}
			before = nil
		}
		i, found := entries.accept(rampKey{keyOf(row), at})
		matters := row.RiseCost.Given || row.FallCost.Given || row.MaxRise.Given || row.MaxFall.Given
		if !found {
			if matters && len(now)+len(before) > 0 {
				s.missing(&row.Name, at)
			}
			continue
		}
		if at.Period == 0 && !s.carried {
			before = side{given(s.input(&row.Before))}
		}
		s.ramp(s.line(rampTopic, i), row, now, before, at.Period)
	}
	entries.rejectRest()
}

func (s *statement) ramp(l line, row *domain.RampRow, nowParts, beforeParts side, period int) {
	now, before := l.addUp(rampFigureRole, nowParts), l.addUp(rampBeforeRole, beforeParts)
	rise := s.decideFrom(riseRole, Rise, l.index, &row.RiseCost)
	s.upTo(rise, amount("Max rise", "Максимальный рост"), &row.MaxRise,
		phrase(
			"The figure {4} of {0} rises by {1}, and may rise by {2} at most.",
			"Показатель {4} у позиции {0} растёт на {1}, а может не больше чем на {2}."))
	fall := s.decideFrom(fallRole, Fall, l.index, &row.FallCost)
	s.upTo(fall, amount("Max fall", "Максимальный спад"), &row.MaxFall,
		phrase(
			"The figure {4} of {0} falls by {1}, and may fall by {2} at most.",
			"Показатель {4} у позиции {0} падает на {1}, а может не больше чем на {2}."))

	price := l.price(perUnit("Price of the change", "Цена изменения"), rampPrice, l.index)
	more, less := l.sidesAt(price, side{once(now), once(&fall.quantity)}, side{once(before), once(&rise.quantity)})
	if l.differs(more, less, 0) {
		l.fault(row.Name.Cell, phrase(
			"The figure {4} of {0} goes from {1} to {2}, but the plan counts a change of {3}.",
			"Показатель {4} у позиции {0} меняется с {1} на {2}, а в плане учтено изменение {3}."),
			before.amount, now.amount, rise.amount.Minus(fall.amount))
	}
	rise.play = l.allowance(more.Size)
	fall.play = rise.play
	s.charge(domain.RampAccount, amount("Cost of the rise", "Затраты на рост"), &rise.quantity, s.input(&row.RiseCost), period)
	s.charge(domain.RampAccount, amount("Cost of the fall", "Затраты на спад"), &fall.quantity, s.input(&row.FallCost), period)
}
