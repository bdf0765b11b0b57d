package recheck

// Through Frozen until, and with Stay near draft in every other period that the Draft names, each method has a target:
//
//	level − excess + shortfall = the Draft's level        the aim counts excess + shortfall
//
// A method that the Draft leaves out has a target of 0.

import (
	"kantor/internal/domain"
	"kantor/internal/formula"
)

var targetList = proven(list{
	noun: phrase("Method", "Способ"), count: countTargets,
	label: func(p *domain.Plant, i int) label { return methodList.label(p, p.Targets[i].Method) },
}, phrase("departures from the draft", "отклонения от проекта"), phrase(
	"Each level of the draft has a price, which enters the method's net cost. It is never worth more than a unit of departure costs.",
	"У каждого объёма из проекта есть цена; она входит в чистые затраты способа и не превышает того, во что обходится единица отклонения."))

var targetTopic = &topic{
	list:   targetList,
	title:  phrase("Departures from the draft", "Отклонения от проекта"),
	proves: phrase("Every departure from the draft is counted.", "Каждое отклонение от проекта учтено."),
	note: phrase(
		"The departure is the level less the draft's. Its size counts in the aim of the frozen periods, or in that of staying near the draft.",
		"Отклонение — это объём за вычетом объёма по проекту. Его величина входит в цель замороженных периодов или в цель близости к проекту."),
}

var (
	excessRole, shortfallRole = newRole(targetTopic, "Above the draft", "Выше проекта"), newRole(targetTopic, "Below the draft", "Ниже проекта")

	targetPrice = priceOf("target price", countTargets, func(p *domain.Prices) []float64 { return p.Targets })
)

func (s *statement) targets() {
	p, settings := s.labels, &s.in.Settings
	if s.draft || len(p.Targets) == 0 && settings.FrozenUntil.Text == "" && !settings.StayNearDraft.Given {
		return
	}
	frozenUntil := -1
	if settings.FrozenUntil.Text != "" {
		frozenUntil, _ = s.periodOf(&settings.FrozenUntil)
	}
	drafted := make([]bool, s.periods)
	for i := range s.in.Draft {
		first, end := s.periodsNamed(&s.in.Draft[i].Period)
		for period := max(0, first); period < end; period++ {
			drafted[period] = true
		}
	}
	rows := newLayers(s, s.in.Draft, func(r *domain.DraftRow) key { return key{r.Method.Text} }, domain.ScopeOf)
	entries := newMatcher(s, targetList, func(i int) int { return p.Targets[i].Method })
	for j := range s.methods {
		about, aim := &p.Methods[j], domain.Aim{Kind: domain.AimFrozen}
		if about.Period > frozenUntil {
			if !settings.StayNearDraft.Given || !drafted[about.Period] {
				continue
			}
			aim.Kind = domain.AimNear
		}
		target := &blankNumber
		if row := rows.find(key{about.Name.Text}, about.Place); row != nil {
			target = &row.Level
		}
		if i, found := entries.require(j, &about.Name, about.Place); found {
			s.depart(s.line(targetTopic, i), j, target, aim)
		}
	}
	entries.rejectRest()
}

func (s *statement) depart(l line, j int, target *domain.Number, aim domain.Aim) {
	level := &s.methods[j].level.quantity
	l.show(levelRole.head, level.amount)
	drafted := l.show(amount("Draft", "Проект"), s.input(target))
	departure := l.read(amount("Departure", "Отклонение"), Departure, l.index)
	excess := s.decide(excessRole, l.index, l.show(excessRole.head, formula.Max(expr{}, departure)), target)
	shortfall := s.decide(shortfallRole, l.index, l.show(shortfallRole.head, formula.Max(expr{}, departure.Negated())), target)

	price := l.price(perUnit("Price of the draft's level", "Цена объёма по проекту"), targetPrice, l.index)
	more, less := l.sidesAt(price, side{once(level), once(&shortfall.quantity)}, side{given(drafted), once(&excess.quantity)})
	if l.differs(more, less, 0) {
		l.fault(target.Cell, phrase(
			"{0} runs at {1} where the draft has {2}, but the plan counts a departure of {3}.",
			"Объём способа {0} равен {1}, в проекте стоит {2}, а в плане учтено отклонение {3}."), level.amount, drafted, departure)
	}
	for _, d := range [...]*decision{excess, shortfall} {
		d.play = l.allowance(more.Size)
		s.aimAt(aim, &s.labels.Methods[j].Name, one, &d.quantity)
	}
}
