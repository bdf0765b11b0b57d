package recheck

// A hedge has a case for each scenario with a Probability, and one for the workbook as it stands, which
// takes the rest. Each case keeps its own rules, and the common decisions are the same in all.
//
//	expected = Σ probability × money        worst = the greatest money
//
// The proof weighs each case: by its probability or, for the worst case, by any weights that add up to 1. It
// puts a premium on each common decision in each case. Those of one decision add up to zero, so they cost a
// true hedge nothing, and the cases can then be bounded apart:
//
//	expected or worst ≥ Σ weight × money ≥ Σ the cases' bounds

import (
	"math"
	"slices"
	"strconv"

	"kantor/internal/domain"
	"kantor/internal/formula"
)

var commonTopic = &topic{
	list:   &list{noun: phrase("Decision", "Решение")},
	title:  phrase("Common decisions", "Общие решения"),
	proves: phrase("What is decided now is the same in every case.", "То, что решается сейчас, одинаково во всех случаях."),
	note: phrase(
		"Each decision of this plan that cannot wait is compared with its least and its greatest amount in the other cases.",
		"Каждое решение этого плана, которое нельзя отложить, сверено с его наименьшим и наибольшим значением в остальных случаях."),
}

var caseTopic = &topic{
	list:   &list{noun: phrase("Case", "Случай")},
	title:  phrase("All cases", "Все случаи"),
	proves: phrase("The money of all cases is worked out from their plans.", "Затраты всех случаев пересчитаны по их планам."),
	note: phrase(
		"The workbook as it stands takes the probability that the scenarios leave. A negative cost is a profit.",
		"На книгу как она есть приходится вероятность, которую оставляют сценарии. Отрицательные затраты — это прибыль."),
}

var hedgeGapTopic = &topic{
	list: &list{noun: phrase("Comparison", "Сравнение")}, isProof: true,
	title: phrase("Proof: no better common decisions", "Доказательство: лучших общих решений нет"),
	proves: phrase(
		"The cases together reach a bound that no common decisions can beat.",
		"Все случаи вместе достигают границы, которую не превзойдут никакие общие решения."),
	note: phrase(
		"Each case's proof counts its money times its weight, and puts a premium on each common decision. The weights add up to 1, and the premiums of one decision to zero. So the cases' bounds add up to a bound for any decisions that are the same in all.",
		"В доказательстве каждого случая его затраты взяты с весом, а на каждое общее решение начислена надбавка. Веса дают в сумме 1, а надбавки одного решения — ноль. Поэтому границы случаев дают в сумме границу для любых решений, одинаковых во всех случаях."),
}

const (
	// caseCount is the figure by which saved sheets show that they hold a hedge.
	caseCount = "cases"
	// statedCases is the figure by which they show that they hold the plans of all cases.
	statedCases = "cases stated"
	// The suffixes end the names of another case's figures, and those of the hedge's prices.
	caseSuffix  = ", case "
	hedgeSuffix = ", hedge"
)

// hedge is a hedge while its cases are stated.
type hedge struct {
	*domain.Hedge
	// common are the decisions that the workbook's own case calls common.
	common []commonDecision
}

// commonDecision is one decision in all cases.
type commonDecision struct {
	decisionKey
	// own is its amount in the workbook's own case, and others are those in the rest.
	own    expr
	others []expr
	// premiums is the sum of the cases' premiums.
	premiums expr
}

// share is one case's part in the proof of a hedge.
type share struct {
	weight   expr
	premiums *Figure
}

// casesOf are the scenarios of an input that have a probability.
func casesOf(in *domain.Input) (cases []*domain.Scenario) {
	for i := range in.Scenarios {
		if in.Scenarios[i].Probability.Given {
			cases = append(cases, &in.Scenarios[i])
		}
	}
	return cases
}

// savedHedge is as much of a hedge as is needed to read it from the sheets, or nil if they have none.
func savedHedge(plant *domain.Plant, saved Saved) (h *domain.Hedge, allCases bool) {
	if !saved.Has(caseCount) {
		return nil, false
	}
	h = &domain.Hedge{Cases: []domain.Case{{Plant: plant}}}
	if !saved.Has(statedCases) {
		return h, false
	}
	for _, scenario := range casesOf(plant.Input) {
		h.Cases = append(h.Cases, domain.Case{Name: scenario.Name, Plant: saved.Case(scenario)})
	}
	if saved.Has(productPrice.Name + hedgeSuffix) {
		for c := range h.Cases {
			h.Cases[c].Prices = new(domain.Prices)
		}
	}
	return h, true
}

// checkHedge checks the other cases against the workbook's own, which has been stated. It reports whether there is a proof.
func (r *review) checkHedge(claim Claim) (proved bool) {
	s := r.newStatement(claim.Plant, claim.Plan)
	// Its sections stand after those of all the cases.
	s.scenario = math.MaxInt
	scenarios := casesOf(s.in)
	l := s.nextLine(caseTopic, func() string { return s.Say("Number of cases", "Число случаев") })
	cases := l.read(count("Cases", "Случаев"), typedFigure(caseCount, float64(len(s.hedge.Cases))), 0)
	listed := !l.differs(cases, formula.Number(float64(1+len(scenarios))), 0)
	if listed && claim.AllCases {
		listed = slices.EqualFunc(s.hedge.Cases[1:], scenarios, func(c domain.Case, scenario *domain.Scenario) bool {
			return c.Plant != nil && c.Name.Text == scenario.Name.Text
		})
	}
	if !listed {
		s.mislabelled(domain.Cell{}, s.Say("The plan's cases are not the scenarios that have a Probability.",
			"Случаи плана не совпадают со сценариями, у которых задана вероятность."))
		return false
	}
	if claim.AllCases {
		l.read(count("Checked here", "Проверено здесь"), typedFigure(statedCases, cases.Value), 0)
		proved = !slices.ContainsFunc(s.hedge.Cases, func(c domain.Case) bool { return c.Prices == nil })
		s.stateCases(scenarios, proved)
	}
	s.compareCommon(claim.AllCases)
	return proved
}

// stateCases states the rules of every case, and adds up their money and their bounds.
func (s *statement) stateCases(scenarios []*domain.Scenario, proved bool) {
	probabilities := []expr{one}
	for _, scenario := range scenarios {
		probability := s.input(&scenario.Probability)
		probabilities = append(probabilities, probability)
		probabilities[0] = probabilities[0].Minus(probability)
	}
	probabilities[0] = formula.Max(expr{}, probabilities[0])

	byWorst := s.in.Settings.Risk.Value == domain.WorstCase
	expected, worst := expr{}, formula.Number(math.Inf(-1))
	var weights expr
	var all proof
	for c := range s.hedge.Cases {
		l := s.nextLine(caseTopic, func() string { return s.caseName(c) })
		probability := l.pin(perUnit("Probability", "Вероятность"), probabilities[c])
		var part *share
		if proved {
			part = &share{weight: probability}
			if byWorst {
				part.weight = l.weightOf(c)
			}
			weights = weights.Plus(part.weight)
		}
		stated := s.stateCase(c, part)
		money := l.pin(amount("Costs less revenue", "Затраты за вычетом выручки"), stated.objective)
		expected, worst = expected.Plus(probability.Times(money)), formula.Max(worst, money)
		if proved {
			all.bound = all.bound.Plus(l.show(partHead, stated.bound))
			all.slack += stated.slack
		}
	}
	expected = s.totalOfCases(s.Say("Average", "В среднем"), expected, s.hedge.Expected)
	worst = s.totalOfCases(s.Say("Worst case", "Худший случай"), worst, s.hedge.Worst)
	if !proved {
		return
	}
	reached := expected
	if byWorst {
		reached = worst
	}
	l := s.nextLine(hedgeGapTopic, func() string { return s.Say("The weights' sum", "Сумма весов") })
	if l.differs(l.show(perUnit("Sum", "Сумма"), weights), one, 0) {
		l.report(domain.Cell{}, s.say(unprovedHedge))
	}
	s.proof = all
	l = s.nextLine(hedgeGapTopic, func() string { return s.Say("The cases against the bound", "Все случаи и граница") })
	l.meetBound(reached, false)
}

var unprovedHedge = phrase(
	"The prices do not prove the common decisions best: the cases' weights or premiums do not add up.",
	"Оценки не доказывают оптимальность общих решений: веса случаев или надбавки не сходятся.")

func (s *statement) caseName(c int) string {
	if c == 0 {
		return s.Say("The workbook as it stands", "Книга как есть")
	}
	return s.hedge.Cases[c].Name.Text
}

// weightOf is the weight that the proof of the worst case gives to one case.
func (l line) weightOf(c int) expr {
	weight := l.read(perUnit("Weight", "Вес"), typedFigure("weight"+caseSuffix+strconv.Itoa(c), l.hedge.Cases[c].Weight), 0)
	if !l.within(weight.Negated(), 0) {
		l.flaws = append(l.flaws, domain.Problem{Severity: domain.Error, Message: l.say(unprovedHedge)})
	}
	return weight
}

// stateCase states one case, with its part of the proof unless that is nil.
func (s *statement) stateCase(c int, part *share) *statement {
	held := &s.hedge.Cases[c]
	var stated *statement
	if c == 0 {
		stated = s.newStatement(s.labels, s.plan)
		stated.repeated = true
	} else {
		stated = s.newStatement(held.Plant, held.Plan)
		stated.scenario, stated.planSuffix = c, caseSuffix+strconv.Itoa(c)
		stated.planTitle = s.Quote(held.Name.Text) + ": "
	}
	if part != nil {
		part.premiums = s.premiumsOf(held)
		stated.setPrices(goalAim(stated.labels), held.Prices)
		stated.share, stated.priceSuffix, stated.rank = part, hedgeSuffix, countAims(s.labels)
		stated.proofTitle = s.Say(" (all cases)", " (все случаи)")
	}
	stated.state()
	return stated
}

// premiumsOf is a case's premiums, in the order of the common decisions.
func (s *statement) premiumsOf(held *domain.Case) *Figure {
	premiums := map[decisionKey]float64{}
	for n := range min(len(held.Premiums), len(held.Plant.Commitments)) {
		premiums[keyOfCommitment(held.Plant, n)] = held.Premiums[n]
	}
	return &Figure{Name: "premium", price: true, typed: true, Of: func(_ *domain.Plan, _ *domain.Prices, i int) (float64, bool) {
		return premiums[s.hedge.common[i].decisionKey], true
	}}
}

// totalOfCases shows a figure of all the cases together, and checks the one that the hedge gives.
func (s *statement) totalOfCases(name string, worked expr, given float64) expr {
	l := s.nextLine(caseTopic, func() string { return name })
	worked = l.pin(amount("Costs less revenue", "Затраты за вычетом выручки"), worked)
	if s.saved == nil && s.drawing == nil {
		l.compare(Objective, 0, formula.Number(given), worked)
	}
	return worked
}

// compareCommon checks each common decision across the cases.
func (s *statement) compareCommon(allCases bool) {
	var leastTyped, mostTyped *Figure
	if !allCases {
		leastTyped, mostTyped = s.extremesOfCommon()
	}
	leastHead, mostHead := amount("Least elsewhere", "Наименьшее в других"), amount("Greatest elsewhere", "Наибольшее в других")
	for i := range s.hedge.common {
		d := &s.hedge.common[i]
		name := d.label(s.labels)
		l := s.nextLine(commonTopic, func() string { return name })
		own := l.pin(amount("This plan", "Этот план"), d.own)
		least, most := own, own
		if !allCases {
			least, most = l.read(leastHead, leastTyped, i), l.read(mostHead, mostTyped, i)
		} else if d.others != nil {
			least, most = d.others[0], d.others[0]
			for _, other := range d.others[1:] {
				least, most = formula.Min(least, other), formula.Max(most, other)
			}
			least, most = l.pin(leastHead, least), l.pin(mostHead, most)
		}
		if l.differs(own, least, 0) || l.differs(own, most, 0) {
			l.report(domain.Cell{}, s.Say("{0} must be the same in every case, but it is {1} here and from {2} to {3} in the others.",
				"Решение {0} должно быть одинаковым во всех случаях, но здесь оно равно {1}, а в остальных — от {2} до {3}.",
				s.Quote(name), s.Number(own.Value), s.Number(least.Value), s.Number(most.Value)))
		}
		if d.premiums.Blank() {
			continue
		}
		l = s.nextLine(hedgeGapTopic, func() string { return name })
		if l.differs(l.show(perUnit("Sum", "Сумма"), d.premiums), expr{}, 0) {
			l.report(domain.Cell{}, s.say(unprovedHedge))
		}
	}
}

// extremesOfCommon are the least and the greatest amount of each common decision in the plans of the other cases.
func (s *statement) extremesOfCommon() (least, most *Figure) {
	amounts := map[decisionKey][]float64{}
	for _, held := range s.hedge.Cases[1:] {
		for n, c := range held.Plant.Commitments {
			k := keyOfCommitment(held.Plant, n)
			value, _ := committedFigures[c.Figure].Of(held.Plan, nil, c.Index)
			amounts[k] = append(amounts[k], value)
		}
	}
	extreme := func(name string, of func([]float64) float64) *Figure {
		return &Figure{Name: name, typed: true, Of: func(_ *domain.Plan, _ *domain.Prices, i int) (float64, bool) {
			d := &s.hedge.common[i]
			if amounts[d.decisionKey] == nil {
				return d.own.Value, true
			}
			return of(amounts[d.decisionKey]), true
		}}
	}
	return extreme("least of the cases", slices.Min[[]float64]), extreme("greatest of the cases", slices.Max[[]float64])
}
