package recheck

//	Min ≤ figure ≤ Max        or, with Relative to,        Min × other ≤ figure ≤ Max × other
//
// The figure is that of a method, a product or a named route, or the weighted sum of a group's
// members. A blank Site adds over the sites. A blank Period means in each, and "all" adds over them.

import (
	"slices"

	"kantor/internal/domain"
)

var limitList = proven(list{
	noun: words{"Limit", "Ограничение"}, count: countLimits,
	label: func(p *domain.Plant, i int) label {
		row := p.Limits[i].Row
		return label{row.Name, measureOf(row).Label(p.Input.Language), p.Limits[i].Place}
	},
}, words{"limits", "ограничения"}, words{
	"Each side of a limit has a price, which enters the net cost of everything that the limit counts.",
	"У каждой границы ограничения есть цена; она входит в чистые затраты всего, что ограничение учитывает.",
})

var limitTopic = &topic{
	list:   limitList,
	title:  words{"Limits", "Ограничения"},
	proves: words{"Each row of Limits holds.", "Каждая строка листа ограничений соблюдена."},
	note: words{
		"The figure lies between Min and Max or, if it is relative to another, between Min and Max times that other. A group is the weighted sum of its members.",
		"Показатель лежит между минимумом и максимумом, а если он задан относительно другого — между минимумом и максимумом, умноженными на этот другой. Группа — это взвешенная сумма её элементов.",
	},
}

var (
	figureRole, otherRole = newRole(limitTopic, "Figure", "Показатель"), newRole(limitTopic, "Relative to", "Относительно")

	limitBand = &band{
		prices: sidesOf("limit", countLimits, func(p *domain.Prices) []domain.Sides { return p.Limits }),
		below:  words{"The figure {4} of {0} is {1}, and must be at least {2}.", "Показатель {4} у позиции {0} равен {1}, а должен быть не меньше {2}."},
		above:  words{"The figure {4} of {0} is {1}, and may be {2} at most.", "Показатель {4} у позиции {0} равен {1}, а допустим не больше {2}."},
	}
)

func measureOf(row *domain.LimitRow) domain.Measure {
	if row.Figure.Value == "" {
		return domain.MeasureLevel
	}
	return row.Figure.Value
}

// member is a name that is no group, with its weight.
type member struct {
	name   string
	weight expr
}

// groups opens groups within groups.
type groups struct {
	*statement
	rows   map[string][]*domain.GroupRow
	opened map[string][]member
}

func (s *statement) newGroups() groups {
	g := groups{s, map[string][]*domain.GroupRow{}, map[string][]member{}}
	for i := range s.in.Groups {
		row := &s.in.Groups[i]
		g.rows[row.Group.Text] = append(g.rows[row.Group.Text], row)
	}
	return g
}

// open lists what a name stands for, each member once.
func (g groups) open(name string) []member {
	if g.rows[name] == nil {
		return []member{{name, one}}
	}
	all, known := g.opened[name]
	if known {
		return all
	}
	// A group in a circle, which validation refuses, is empty within itself.
	g.opened[name] = nil
	index := map[string]int{}
	for _, row := range g.rows[name] {
		for _, m := range g.open(row.Member.Text) {
			i, seen := index[m.name]
			if !seen {
				i, index[m.name], all = len(all), len(all), append(all, member{name: m.name})
			}
			all[i].weight = all[i].weight.Plus(g.inputOr(&row.Weight, 1).Times(m.weight))
		}
	}
	g.opened[name] = all
	return all
}

// countedInUse are the names whose being in use some limit counts.
func (s *statement) countedInUse() map[string]bool {
	if !slices.ContainsFunc(s.in.Limits, func(r domain.LimitRow) bool { return r.Figure.Value == domain.MeasureInUse }) {
		return nil
	}
	counted, g := map[string]bool{}, s.newGroups()
	for i := range s.in.Limits {
		if row := &s.in.Limits[i]; row.Figure.Value == domain.MeasureInUse {
			for _, m := range slices.Concat(g.open(row.Name.Text), g.open(row.RelativeTo.Text)) {
				counted[m.name] = m.name != ""
			}
		}
	}
	return counted
}

// measured is the quantities of one name and measure in one period, with their sites.
type measured struct {
	site int
	of   *quantity
}

// census lists the quantities of a measure by period and name.
func (s *statement) census(measure domain.Measure) map[named][]measured {
	all := map[named][]measured{}
	enter := func(name string, at domain.Place, q *quantity) {
		if q != nil {
			all[named{at.Period, name}] = append(all[named{at.Period, name}], measured{at.Site, q})
		}
	}
	for j := range s.methods {
		m := &s.methods[j]
		enter(s.labels.Methods[j].Name.Text, s.labels.Methods[j].Place, ofMeasure(measure, m.level.asPart(), m.inUse, m.investment))
	}
	for r := range s.ways {
		way := &s.ways[r]
		enter(way.whole.Route.Text, s.labels.Routes[r].Place, ofMeasure(measure, way.load, way.inUse, nil))
	}
	for k := range s.products {
		enter(s.labels.Products[k].Name.Text, s.labels.Products[k].Place, s.products[k].measure(measure))
	}
	return all
}

func ofMeasure(measure domain.Measure, level, inUse, investment *quantity) *quantity {
	switch measure {
	case domain.MeasureLevel:
		return level
	case domain.MeasureInUse:
		return inUse
	case domain.MeasureInvestment:
		return investment
	default:
		return nil
	}
}

func (p *product) measure(measure domain.Measure) *quantity {
	switch measure {
	case domain.MeasureMade:
		return p.made
	case domain.MeasureUsed:
		return p.used
	case domain.MeasureBought:
		return p.bought
	case domain.MeasureDelivered:
		return p.delivered
	case domain.MeasureStock:
		return p.stock
	case domain.MeasureSent:
		return p.sent
	case domain.MeasureReceived:
		return p.received
	default:
		return nil
	}
}

// limits finds the plan's entries by counting, since two rows may have the same labels.
func (s *statement) limits() {
	g, censuses, next := s.newGroups(), map[domain.Measure]map[named][]measured{}, 0
	for n := range s.in.Limits {
		row := &s.in.Limits[n]
		measure := measureOf(row)
		if censuses[measure] == nil {
			censuses[measure] = s.census(measure)
		}
		site, _ := s.indexOf(s.siteIndex, &row.Site)
		for _, period := range s.periodsOf(row) {
			at := domain.Place{Site: site, Period: period}
			if next == len(s.labels.Limits) || !s.isLimit(&s.labels.Limits[next], row, period) {
				s.lacks(&row.Name, at)
				continue
			}
			l := s.line(limitTopic, next)
			figure := l.addUp(figureRole, g.open(row.Name.Text), censuses[measure], at)
			var other *quantity
			if row.RelativeTo.Text != "" {
				other = l.addUp(otherRole, g.open(row.RelativeTo.Text), censuses[measure], at)
			}
			l.keep(limitBand, figure, other, &row.Min, &row.Max, 0)
			next++
		}
	}
	for ; next < len(s.labels.Limits); next++ {
		s.stray(limitList, next)
	}
}

func (s *statement) isLimit(entry *domain.SharedLimit, row *domain.LimitRow, period int) bool {
	return entry.Row.Name == row.Name && (s.periods == 1 || entry.Period == period)
}

// periodsOf are those in which a row is a rule. The sum over all of them is anywhere.
func (s *statement) periodsOf(row *domain.LimitRow) (periods []int) {
	if row.Period.Text == domain.AllPeriods {
		return []int{anywhere}
	}
	if period, _ := s.indexOf(s.periodIndex, &row.Period); period != anywhere {
		return []int{period}
	}
	for t := range s.periods {
		periods = append(periods, t)
	}
	return periods
}

func (l line) addUp(r *role, members []member, census map[named][]measured, at domain.Place) *quantity {
	sum, first, end := l.newQuantity(r, l.index, expr{}), at.Period, at.Period+1
	if at.Period == anywhere {
		first, end = 0, l.periods
	}
	for period := first; period < end; period++ {
		for _, m := range members {
			for _, part := range census[named{period, m.name}] {
				if at.Site == anywhere || at.Site == part.site {
					l.add(&sum, r, l.index, m.weight, part.of)
				}
			}
		}
	}
	l.settle(sum)
	return sum
}
