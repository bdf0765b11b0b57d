package recheck

//	Min ≤ figure ≤ Max        or, with Relative to,        Min × other ≤ figure ≤ Max × other
//
// The figure is that of a method, a product or a named route, or the weighted sum of a group's
// members. A blank Site adds over the sites. A blank Period means in each. A year, a quarter or "all" adds over
// its periods, the past ones too. With a Penalty or a Priority the figure may pass either side by what is missed:
//
//	missed ≥ 0        it costs Penalty × missed in the last period, or counts in the aim of its Priority

import (
	"kantor/internal/domain"
	"kantor/internal/formula"
)

var limitList = proven(list{
	noun: phrase("Limit", "Ограничение"), count: countLimits,
	label: func(p *domain.Plant, i int) label {
		row := p.Limits[i].Row
		return label{row.Name, measureOf(row.Figure).Label(p.Input.Language), p.Limits[i].Place}
	},
}, phrase("limits", "ограничения"), phrase(
	"Each side of a limit has a price, which enters the net cost of everything that the limit counts.",
	"У каждой границы ограничения есть цена; она входит в чистые затраты всего, что ограничение учитывает."))

var limitTopic = &topic{
	list:   limitList,
	title:  phrase("Limits", "Ограничения"),
	proves: phrase("Each row of Limits holds.", "Каждая строка листа ограничений соблюдена."),
	note: phrase(
		"The figure lies between Min and Max or, if it is relative to another, between Min and Max times that other. A group is the weighted sum of its members. A limit with a Penalty or a Priority may be missed, and the miss is counted.",
		"Показатель лежит между минимумом и максимумом, а если он задан относительно другого — между минимумом и максимумом, умноженными на этот другой. Группа — это взвешенная сумма её элементов. Ограничение со штрафом или приоритетом можно нарушить, и нарушение учитывается."),
}

var (
	figureRole, otherRole = newRole(limitTopic, "Figure", "Показатель"), newRole(limitTopic, "Relative to", "Относительно")
	missedRole            = newRole(limitTopic, "Missed", "Нарушено")

	limitBand = &band{
		prices: sidesOf("limit", countLimits, func(p *domain.Prices) []domain.Sides { return p.Limits }),
		below: phrase(
			"The figure {4} of {0} is {1}, and must be at least {2}.",
			"Показатель {4} у позиции {0} равен {1}, а должен быть не меньше {2}."),
		above: phrase(
			"The figure {4} of {0} is {1}, and may be {2} at most.",
			"Показатель {4} у позиции {0} равен {1}, а допустим не больше {2}."),
	}
)

// stretch is the periods from first up to end.
type stretch struct{ first, end int }

// limits finds the plan's entries by counting, since two rows may have the same labels.
func (s *statement) limits() {
	listed, next := s.labels.Limits, 0
	for n := range s.in.Limits {
		row := &s.in.Limits[n]
		site, _ := s.indexOf(s.siteIndex, &row.Site)
		for _, over := range s.stretchesOf(row) {
			several := row.Period.Text == domain.AllPeriods || row.First.Text != ""
			if next == len(listed) || listed[next].Row.Name != row.Name || !several && s.periods > 1 && listed[next].Period != over.first {
				s.missing(&row.Name, domain.Place{Site: site, Period: over.end - 1})
				continue
			}
			s.limitFigure(s.line(limitTopic, next), row, site, over)
			next++
		}
	}
	for ; next < len(listed); next++ {
		s.unexpected(limitList, next)
	}
}

// stretchesOf are those over which a row is a rule. One that lies wholly in the past is none.
func (s *statement) stretchesOf(row *domain.LimitRow) (all []stretch) {
	switch {
	case row.Period.Text == domain.AllPeriods:
		return []stretch{{-s.past, s.periods}}
	case row.First.Text != "":
		first, _ := s.periodOf(&row.First)
		last, _ := s.periodOf(&row.Last)
		if last < 0 {
			return nil
		}
		return []stretch{{first, last + 1}}
	}
	first, end := s.periodsNamed(&row.Period)
	for period := max(0, first); period < end; period++ {
		all = append(all, stretch{period, period + 1})
	}
	return all
}

func (s *statement) limitFigure(l line, row *domain.LimitRow, site int, over stretch) {
	measure := measureOf(row.Figure)
	rule := banded{least: &row.Min, most: &row.Max}
	rule.figure = l.addUp(figureRole, s.partsOf(counted{measure, row.Name.Text, row.Partner.Text}, site, over.first, over.end))
	if row.RelativeTo.Text != "" {
		rule.base = l.addUp(otherRole, s.partsOf(counted{measure: measure, name: row.RelativeTo.Text}, site, over.first, over.end))
	}
	if !row.Penalty.Given && !row.Priority.Given {
		l.keep(limitBand, rule)
		return
	}

	missed := s.decideFrom(missedRole, Missed, l.index, &row.Penalty)
	rule.missed = &missed.quantity
	room, size := l.keep(limitBand, rule)
	missed.play = l.allowance(size)
	// A miss that leaves room on both sides is overstated.
	if l.exceeds(expr{}, missed.amount, size) || l.exceeds(formula.Min(missed.amount, room), expr{}, size) {
		l.fault(row.Name.Cell, phrase(
			"The limit on the figure {4} of {0} is not missed by {1}.",
			"Ограничение на показатель {4} у позиции {0} нарушено не на {1}."), missed.amount)
	}
	if row.Priority.Given {
		s.aimAt(domain.Aim{Kind: domain.AimPriority, Priority: row.Priority.Value}, &row.Name, s.inputOr(&row.Penalty, 1), rule.missed)
	} else {
		s.charge(domain.PenaltyAccount, amount("Penalty", "Штраф"), rule.missed, s.input(&row.Penalty), over.end-1)
	}
}
