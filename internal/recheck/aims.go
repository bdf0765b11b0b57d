package recheck

// The aims are met in order: Frozen until, each Priority, the goal, and Stay near draft. The proof of one
// aim takes each earlier one as a rule, with a price:
//
//	earlier aim ≤ what this plan reaches in it
//
// Under Stay near draft the goal may be worse than its least value, and its rule is
//
//	money ≤ least + Stay near draft × |least|

import (
	"cmp"
	"slices"
	"strconv"

	"kantor/internal/domain"
	"kantor/internal/formula"
	"kantor/internal/text"
	"kantor/internal/tolerance"
)

var aimList = proven(list{
	noun: phrase("Aim", "Цель"), count: countAims,
	label: func(p *domain.Plant, k int) label { return label{name: domain.Name{Text: aimName(p, k)}, at: nowhere} },
}, phrase("earlier aims", "предыдущие цели"), phrase(
	"An aim is met only as far as the earlier ones allow. So each of those is a rule here, with a price that enters the net cost of all that it counts.",
	"Цель достигается лишь настолько, насколько позволяют предыдущие. Поэтому каждая из них здесь — условие со своей ценой, и эта цена входит в чистые затраты всего, что цель учитывает."))

var aimTopic = &topic{
	list:   aimList,
	title:  phrase("Aims in order", "Цели по порядку"),
	proves: phrase("The plan reaches what is shown for each aim.", "По каждой цели план достигает того, что показано."),
	note: phrase(
		"Each aim is added up from the sections above. One that misses or departs by nothing needs no proof. To stay near the draft, the money may pass its least value by the share that Settings gives.",
		"Каждая цель сложена по разделам выше. Если нарушений или отклонений нет, доказательство не нужно. Ради близости к проекту затраты могут превысить наименьшие на долю, заданную в параметрах."),
}

var aimPrice = priceOf("aim price", countAims, func(p *domain.Prices) []float64 { return p.Aims })

type aims struct {
	// order runs parallel to the plant's Aims, of which goalAt is the goal and proving the one that the prices are for.
	order           []aim
	goalAt, proving int
	// leastMoney is what the goal can reach, if that is known and the plan may be worse.
	leastMoney   *Figure
	leastReached expr
}

type aim struct {
	domain.Aim
	// reached is the plan's value, and allowed the most that the later aims may make of it.
	reached, allowed expr
	// factor is what a unit of it adds to the aim that is proved.
	factor expr
}

// metInFull reports whether nothing is missed or departed from. No plan can do better, so that needs no prices.
func (a *aim) metInFull() bool { return a.Kind != domain.AimGoal && a.reached.Value == 0 }

var goalAlone = []domain.Aim{{Kind: domain.AimGoal}}

func aimsOf(p *domain.Plant) []domain.Aim {
	if len(p.Aims) == 0 {
		return goalAlone
	}
	return p.Aims
}

func countAims(p *domain.Plant) int { return len(aimsOf(p)) }

func goalAim(p *domain.Plant) int {
	return max(0, slices.IndexFunc(aimsOf(p), func(a domain.Aim) bool { return a.Kind == domain.AimGoal }))
}

func aimName(p *domain.Plant, k int) string {
	l := text.Language(p.Input.Language)
	switch aim := aimsOf(p)[k]; aim.Kind {
	case domain.AimFrozen:
		return l.Say("Frozen levels", "Заморозка")
	case domain.AimPriority:
		return l.Say("Priority {0}", "Приоритет {0}", l.Number(aim.Priority))
	case domain.AimNear:
		return l.Say("Near the draft", "Близость")
	default:
		return l.Say("Money", "Затраты")
	}
}

// aimSuffix ends the names of an aim's prices. Those of the goal have the names that every release gave them.
func aimSuffix(p *domain.Plant, k int) string {
	if k == goalAim(p) {
		return ""
	}
	return ", aim " + strconv.Itoa(k+1)
}

// checkAims states the rules for the goal, and again for each other aim that needs a proof. It names the aims that lack one.
func (r *review) checkAims(claim Claim) (unproved []string) {
	plant, goal := claim.Plant, goalAim(claim.Plant)
	state := func(k int) *statement {
		s := r.newStatement(plant, claim.Plan)
		s.setPrices(k, claim.pricesOf(k))
		s.repeated = k != goal
		if goal < len(claim.Proofs) && s.staysNear() {
			s.leastMoney = typedFigure("least money", claim.Proofs[goal].Least)
		}
		s.state()
		return s
	}
	for k, a := range state(goal).order {
		switch {
		case a.metInFull():
		case claim.pricesOf(k) == nil:
			unproved = append(unproved, aimName(plant, k))
		case k != goal:
			state(k)
		}
	}
	return unproved
}

func (c *Claim) pricesOf(aim int) *domain.Prices {
	if aim >= len(c.Proofs) {
		return nil
	}
	return c.Proofs[aim].Prices
}

// setPrices makes the statement prove one aim, unless the prices are nil.
func (s *statement) setPrices(aim int, prices *domain.Prices) {
	s.proving, s.prices, s.priced = aim, prices, prices != nil
	s.rank, s.priceSuffix = aim, aimSuffix(s.labels, aim)
	if countAims(s.labels) > 1 {
		s.proofTitle = " (" + aimName(s.labels, aim) + ")"
	}
}

// staysNear reports whether the goal gives way to a later aim.
func (s *statement) staysNear() bool {
	return s.in.Settings.StayNearDraft.Given && goalAim(s.labels) < countAims(s.labels)-1
}

func (s *statement) orderAims() {
	listed := aimsOf(s.labels)
	s.order, s.goalAt = make([]aim, len(listed)), goalAim(s.labels)
	for k := range listed {
		a := &s.order[k]
		a.Aim = listed[k]
		inOrder := k == 0 || cmp.Or(cmp.Compare(listed[k-1].Kind, a.Kind), cmp.Compare(listed[k-1].Priority, a.Priority)) < 0
		if !inOrder || k == s.goalAt && a.Kind != domain.AimGoal {
			s.unexpected(aimList, k)
		}
		switch {
		case !s.priced || k > s.proving:
		case k < s.proving:
			a.factor = s.line(aimTopic, k).inequalityPrice(perUnit("Price of the aim", "Цена цели"), aimPrice, domain.Cell{})
		case s.share != nil:
			a.factor = s.share.weight
		default:
			a.factor = one
		}
	}
}

// aimAt adds weight × a quantity to an aim. The name is that of the input which calls for the aim.
func (s *statement) aimAt(wanted domain.Aim, name *domain.Name, weight expr, q *quantity) {
	k := slices.IndexFunc(s.order, func(a aim) bool { return a.Aim == wanted })
	if k < 0 {
		s.missing(name, nowhere)
		return
	}
	a := &s.order[k]
	a.reached = a.reached.Plus(weight.Times(q.amount))
	q.net = q.net.Plus(weight.Times(a.factor))
}

func (s *statement) reachAims() {
	s.order[s.goalAt].reached = s.objective
	if len(s.order) == 1 || s.draft {
		return
	}
	for k := range s.order {
		a, l := &s.order[k], s.line(aimTopic, k)
		a.reached = l.pin(workedHead, a.reached)
		a.allowed = a.reached
		if a.metInFull() {
			l.within(a.reached, 0)
		}
		if shown, held := s.figure(Reached, k); held {
			l.compare(Reached, k, l.show(shownHead, shown), a.reached)
		}
		if k == s.goalAt && s.leastMoney != nil {
			s.leastReached = l.read(amount("Least money", "Наименьшие затраты"), s.leastMoney, 0)
			// It is a sum of money like the plan's, however far its terms cancel.
			s.leastReached.Size = max(s.leastReached.Size, a.reached.Size)
			a.allowed = l.limitMoney(a.reached, s.leastReached)
		}
		if s.priced && k < s.proving {
			l.proofLine().addToBound(a.factor.Times(a.allowed).Negated())
			s.slack += tolerance.Feasibility * a.factor.Size * a.reached.Size
		}
	}
}

// limitMoney checks that staying near the draft costs no more than it may, and returns that limit.
func (l line) limitMoney(money, least expr) expr {
	share := &l.in.Settings.StayNearDraft
	allowed := l.show(amount("Money allowed", "Допустимые затраты"), least.Plus(l.input(share).Times(formula.Abs(least))))
	if l.exceeds(money, allowed, money.Size) {
		l.report(share.Cell, l.Say("The plan costs {0}, and may cost {1} at most.", "План стоит {0}, а допустимо не больше {1}.",
			l.Number(money.Value), l.Number(allowed.Value)))
	}
	return allowed
}
