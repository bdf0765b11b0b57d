package recheck

// A method exists where Cost lists it. A job, a blend or a parent that Cost lists nowhere is a free method.
//
//	Min ≤ level ≤ Max        it costs Operating cost × basis × level
//
// The basis is 1 or, with costs per total output, the sum of the positive yields.

import "kantor/internal/domain"

var methodList = proven(list{
	noun: phrase("Method", "Способ"), count: countMethods,
	label: func(p *domain.Plant, j int) label { return label{name: p.Methods[j].Name, at: p.Methods[j].Place} },
}, phrase("methods", "способы"), phrase(
	"A level's net cost is its operating cost and machine work, less the worth of its yields; new capacity costs its capital charge. Each method adds what it would cost at its cheapest level. The error is the gain on a unit of a method that has no limit.",
	"Чистые затраты на объём — это текущие затраты и работа станков за вычетом оценки выхода; за новую мощность начисляется плата. Способ вносит свои затраты при самом выгодном объёме. Невязка — выгода на единицу способа, у которого нет предела."))

var levelTopic = &topic{
	list:   methodList,
	title:  phrase("Methods' limits", "Границы способов"),
	proves: phrase("Every method runs within its capacity.", "Каждый способ работает в пределах своей мощности."),
	note: phrase(
		"Each level lies between Min and Max. It is at most the existing and the new capacity together, and uses the existing one as far as Existing use says. The error is the worst breach.",
		"Объём лежит между минимумом и максимумом. Он не больше действующей и новой мощности вместе, а действующая используется не меньше, чем на заданную долю. Невязка — наибольшее нарушение."),
}

var levelRole = newRole(levelTopic, "Level", "Объём")

func (s *statement) levels() {
	for j := range s.methods {
		m := &s.methods[j]
		m.level = s.decideFrom(levelRole, Level, j, &m.cost.Operating)
		s.atLeast(m.level, amount("Min", "Минимум"), &m.capacity.Min,
			phrase("{0} runs at {1}, below its least level of {2}.", "Объём способа {0} равен {1}, это меньше минимума {2}."))
		s.atMost(m.level, amount("Max", "Максимум"), &m.capacity.Max,
			phrase("{0} runs at {1}, above its greatest level of {2}.", "Объём способа {0} равен {1}, это больше максимума {2}."))
		m.basis = one
		if m.cost.PerOutput.Value {
			m.basis = s.line(levelTopic, j).show(perUnit("Total output of a unit", "Суммарный выход на единицу"), s.output(s.recipeOf(j)))
		}
		s.pay(domain.OperatingAccount, &m.level.quantity, &m.cost.Operating, m.basis)
		s.tally(domain.MeasureLevel, s.labels.Methods[j].Name.Text, s.labels.Methods[j].Place, once(&m.level.quantity))
	}
}

func (s *statement) layMethods() {
	s.methods = make([]method, len(s.labels.Methods))
	costs := newLayers(s, s.in.Costs, func(r *domain.CostRow) key { return key{r.Method.Text} }, domain.ScopeOf)
	s.costRows = costs
	for row, at := range costs.everywhere(s) {
		if j, found := s.need(s.methodIndex, &row.Method, at); found {
			s.methods[j].cost = row
		}
	}
	// makerOf is the method of a blend, a parent or a job. The plan must have it, unless Cost says where it exists.
	makerOf := func(name *domain.Name, at domain.Place) int {
		j := s.methodIndex.find(name.Text, at)
		if j == domain.None && costs.firstOf(name.Text) == domain.None {
			s.missing(name, at)
		}
		return j
	}
	for row, at := range s.blendRows.everywhere(s) {
		if j := makerOf(&row.Blend, at); j != domain.None {
			s.methods[j].blend = true
		}
	}
	for row, at := range s.bomRows.everywhere(s) {
		if j := makerOf(&row.Parent, at); j != domain.None {
			s.methods[j].parent = true
		}
	}
	for row, at := range s.rateRows.everywhere(s) {
		if costs.firstOf(row.Job.Text) == domain.None && s.works(row, at) {
			makerOf(&row.Job, at)
		}
	}
	for j := range s.methods {
		m, about := &s.methods[j], &s.labels.Methods[j]
		m.capacity = &blankCapacity
		if m.cost != nil {
			continue
		}
		m.cost, m.implied = &blankCost, true
		if costs.firstOf(about.Name.Text) != domain.None || !m.blend && !m.parent && !s.isJob(about.Name.Text, about.Site) {
			s.unexpected(methodList, j)
		}
	}
	capacities := newLayers(s, s.in.Capacities, func(r *domain.CapacityRow) key { return key{r.Method.Text} }, domain.ScopeOf)
	for j := range s.methods {
		for row := range capacities.of(s.labels.Methods[j].Name.Text, s.labels.Methods[j].Place) {
			s.methods[j].capacity = row
		}
	}
	s.yieldRows = newLayers(s, s.in.Yields, func(r *domain.YieldRow) key { return key{r.Method.Text, r.Product.Text, r.From.Text} }, domain.ScopeOf)
}
