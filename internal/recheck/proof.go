package recheck

import (
	"math"
	"slices"

	"kantor/internal/domain"
	"kantor/internal/formula"
	"kantor/internal/text"
	"kantor/internal/tolerance"
)

// proof bounds the objective of every plan from below.
//
// Add each priced rule, times its price, to the objective. For a plan that keeps the
// rules this adds nothing, or lowers it. The sum falls apart into constants and single
// decisions, each with a net cost, so no plan can beat
//
//	Σ constants + Σ the least of net cost × amount within each decision's own limits.
//
// That holds for any prices, so nobody need ask where they came from.
type proof struct {
	// bound is added up in parts while the rules are written out.
	bound expr
	// slack is how far the bound may be off because a net cost within the tolerance was taken for zero.
	slack float64
	// share is nil unless the bound is one case's part of that of a hedge.
	share *share
}

type link struct {
	sum, part *quantity
	weight    expr
}

var mispriced = phrase(
	"The prices do not prove the plan best: at them, a change in {0} would gain without limit.",
	"Оценки не доказывают оптимальность плана: при них изменение по позиции {0} давало бы неограниченную выгоду.")

var partHead = amount("Part of the bound", "Вклад в границу")

// proven gives a list its part of the proof. The note says what its prices are.
func proven(of list, plural, note text.Phrase) *list {
	of.proof = &topic{
		list: &of, isProof: true, note: note,
		title: phrase("Proof: "+plural.English, "Доказательство: "+plural.Russian),
		proves: phrase(
			"No price of a limit is negative, and at the prices nothing here gains without limit.",
			"Цены ограничений неотрицательны, и при этих ценах ничто здесь не даёт неограниченной выгоды."),
	}
	return &of
}

// addToBound adds to the part of the bound that a line of the proof contributes.
func (l line) addToBound(e expr) {
	switch {
	case l.drawing == nil || l.section().brief:
		l.bound = l.bound.Plus(e)
	case !e.Blank():
		t := l.section()
		c := l.column(t, partHead)
		l.put(t, c, c.At(l.index).Plus(e))
	}
}

func (s *statement) prove() {
	s.passNetCosts()
	for _, block := range s.tied.blocks {
		for i := range block {
			s.minimiseTogether(&block[i])
		}
	}
	for _, block := range s.decisions.blocks {
		for i := range block {
			if d := &block[i]; !d.net.Blank() {
				s.minimise(d)
			}
		}
	}
	s.closeGap()
}

// passNetCosts gives each part of a sum its share of the sum's net cost. Going
// backwards, every use of a sum is met before its own parts are.
func (s *statement) passNetCosts() {
	for _, block := range slices.Backward(s.links.blocks) {
		for i := len(block) - 1; i >= 0; i-- {
			sum, part := block[i].sum, block[i].part
			if sum.net.Blank() {
				continue
			}
			l := s.lineOf(sum).proofLine()
			if !sum.passed && !sum.net.Short() {
				sum.net = l.show(sum.role.net, sum.net)
			}
			sum.passed = true
			if share := block[i].weight.Times(sum.net); part == nil {
				l.addToBound(share)
			} else {
				part.net = part.net.Plus(share)
			}
		}
	}
}

// minimise adds the least that a decision can contribute within its own limits.
func (s *statement) minimise(d *decision) {
	l := s.lineOf(&d.quantity).proofLine()
	net := l.show(d.role.net, d.net)
	l.addToBound(net.Times(l.cheapest(net, d.least, d.most, d.amount.Value, d.cost)))
	s.slack += math.Abs(net.Value) * min(math.Abs(d.amount.Value), d.play)
}

// cheapest is the amount between least and most at which a net cost comes to least. A net cost
// within the tolerance counts as zero, or a vast limit would magnify its noise. With no upper
// limit a net cost must not be negative.
func (l line) cheapest(net, least, most expr, planned float64, cost *domain.Number) expr {
	at, flat := least, l.allowance(net.Size)
	if l.drawing != nil {
		flat = RoundUp(flat)
	}
	if !most.Unlimited() {
		l.within(expr{}, flat)
		at = formula.IfBelow(net, formula.Number(-flat), most, least)
	} else if !l.within(net.Negated(), flat) {
		l.fault(cost.Cell, mispriced)
	}
	l.slack += tolerance.Rounding * net.Size * math.Abs(planned)
	if net.Value < 0 && net.Value >= -flat {
		l.slack -= net.Value * math.Abs(planned-least.Value)
	}
	return at
}

// RoundUp is an allowance as a sheet shows it: rounded up to one digit.
func RoundUp(allowed float64) float64 {
	if !(allowed > 0) || math.IsInf(allowed, 0) {
		return allowed
	}
	power := int(math.Floor(math.Log10(allowed)))
	if power < 0 && power > -math.MaxInt8 {
		return math.Ceil(allowed*math.Pow10(-power)) / math.Pow10(-power)
	}
	return math.Ceil(allowed/math.Pow10(power)) * math.Pow10(power)
}

var gapTopic = &topic{
	list: &list{noun: phrase("Comparison", "Сравнение")}, isProof: true,
	title:  phrase("Proof: no better plan", "Доказательство: лучшего плана нет"),
	proves: phrase("The plan reaches a bound that no plan can beat.", "План достигает границы, которую не превзойдёт ни один план."),
	note: phrase(
		"The proof holds whatever the prices typed above are, so they need not be trusted. A net cost is what a unit more of a decision adds at those prices, and each decision is set where it costs least within its own limits. The parts add up to a bound that no plan can beat. This plan reaches it, so it is the best.",
		"Доказательство верно при любых записанных выше ценах, так что доверять им не нужно. Чистые затраты — это то, что добавляет ещё одна единица решения при этих ценах; каждое решение взято там, где оно в своих границах обходится дешевле всего. Вклады дают в сумме границу, которую не превзойдёт ни один план. Этот план её достигает, значит, он наилучший."),
}

func (s *statement) closeGap() {
	if s.drawing != nil {
		s.drawBound()
	}
	if s.share != nil {
		return
	}
	l := s.nextLine(gapTopic, func() string { return s.Say("The plan against the bound", "План и граница") })
	reached := s.order[s.proving].reached
	switch {
	case s.proving != s.goalAt || !s.staysNear():
		l.meetBound(reached, false)
	case s.leastMoney == nil:
		l.limitMoney(reached, s.bound)
	default:
		// Other whole numbers may have reached less than these can.
		l.meetBound(s.leastReached, s.whole != Whole{})
	}
}

// meetBound checks that what is reached equals the bound or, if that is enough, is not above it.
func (l line) meetBound(reached expr, mayBeBelow bool) {
	bound, plan := l.show(amount("Bound", "Граница"), l.bound), l.show(amount("Reached", "Достигнуто"), reached)
	gap := plan.Minus(bound)
	if !mayBeBelow {
		gap = formula.Abs(gap)
	}
	allowed := max(l.allowance(plan.Size), tolerance.Rounding*bound.Size) + l.slack
	if !l.within(gap, allowed) && l.flaws == nil {
		l.report(domain.Cell{}, l.Say(
			"The prices do not prove the plan best{2}: it gives {0}, and they allow {1}.",
			"Оценки не доказывают оптимальность плана{2}: он даёт {0}, а они допускают {1}.", l.Number(plan.Value), l.Number(bound.Value), l.proofTitle))
	}
	if l.drawing != nil && l.whole != (Whole{}) {
		t := l.section()
		t.Proves = l.Say("No plan with these {0} is better.", "Лучшего плана нет, если оставить как есть {0}.", l.whole.List(l.Language))
		t.Note += l.Say(
			" The bound holds for these {0} only.",
			" Граница верна, только если оставить как есть {0}.", l.whole.List(l.Language))
	}
}

// drawBound makes the parts the last column of each table of this proof, and adds them up.
func (s *statement) drawBound() {
	for _, t := range s.Sections {
		k := slices.IndexFunc(t.Columns, func(c *Column) bool { return c.head == partHead })
		if k < 0 || t.chapter != s.chapter {
			continue
		}
		parts := t.Columns[k]
		t.Columns = append(slices.Delete(t.Columns, k, k+1), parts)
		for i, part := range parts.Cells {
			if s.Live && !part.Blank() {
				part = parts.Cell(i)
			}
			s.bound = s.bound.Plus(part)
		}
	}
}
