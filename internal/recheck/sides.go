package recheck

// A rule that ties several decisions together compares two sides, and has a price in the proof.

import (
	"kantor/internal/domain"
	"kantor/internal/formula"
	"kantor/internal/text"
)

// term is weight × a quantity, or a figure of the input.
type term struct {
	weight expr
	of     *quantity
	// constant tells a figure from a quantity that does not exist.
	constant bool
}

func once(q *quantity) term               { return term{weight: one, of: q} }
func times(weight expr, q *quantity) term { return term{weight: weight, of: q} }
func given(e expr) term                   { return term{weight: e, constant: true} }

func (t term) exists() bool { return t.constant || t.of != nil }

func (t term) value() expr {
	if t.constant {
		return t.weight
	}
	return t.weight.Times(t.of.value())
}

func (t term) scaled(factor expr) term {
	t.weight = factor.Times(t.weight)
	return t
}

// side is a sum of terms, on one side of a rule.
type side []term

// weigh adds up a side, and enters each term at a price in the net costs and the bound.
func (l line) weigh(terms side, price expr) (sum expr) {
	for _, t := range terms {
		switch {
		case t.constant:
			sum = sum.Plus(t.weight)
			if l.priced {
				l.proofLine().addToBound(t.weight.Times(price))
			}
		case t.of != nil:
			sum = sum.Plus(t.weight.Times(t.of.amount))
			if l.priced {
				t.of.net = t.of.net.Plus(t.weight.Times(price))
			}
		}
	}
	return sum
}

// sidesAt works out the sides of the rule more ≥ less, or more = less. The price is what needing a unit more adds.
func (l line) sidesAt(price expr, more, less side) (a, b expr) {
	return l.weigh(more, price.Negated()), l.weigh(less, price)
}

// price is item i of a figure of the prices, or zero if there is no proof.
func (l line) price(h head, f *Figure, i int) expr {
	if !l.priced {
		return expr{}
	}
	return l.proofLine().read(h, f, i)
}

// inequalityPrice is the line's price of an inequality, which cannot be negative.
func (l line) inequalityPrice(h head, f *Figure, at domain.Cell) expr {
	price := l.price(h, f, l.index)
	l.notPositive(price.Negated(), at)
	return price
}

// notPositive checks a figure of the prices which, above zero, would let a change gain without limit.
func (l line) notPositive(figure expr, at domain.Cell) {
	if l.priced && !l.proofLine().within(figure, 0) {
		l.proofLine().fault(at, mispriced)
	}
}

// band is the two-sided rule Min × base ≤ figure ≤ Max × base, of which a blank side is no rule.
type band struct {
	prices sides
	// In the wordings {1} is the figure and {2} the limit that it passes.
	below, above text.Phrase
}

var (
	minHead, maxHead           = perUnit("Min", "Минимум"), perUnit("Max", "Максимум")
	minPriceHead, maxPriceHead = perUnit("Price of Min", "Цена минимума"), perUnit("Price of Max", "Цена максимума")
)

// banded is a figure with the limits of a band.
type banded struct {
	// With a nil base the limits are plain figures. Missed, unless nil, is how far the figure may pass either.
	figure, base, missed *quantity
	least, most          *domain.Number
	// size is that of other figures whose rounding counts.
	size float64
}

// keep states a band. It returns the size of the terms and, if it may be missed, the room that is left on its tighter side.
func (l line) keep(b *band, f banded) (room expr, size float64) {
	room, size = formula.Unlimited(), f.size
	limit := func(h head, n *domain.Number) term { return term{l.show(h, l.input(n)), f.base, f.base == nil} }
	bound := limit(minHead, f.least)
	if f.least.Given {
		price := l.inequalityPrice(minPriceHead, b.prices.least, f.least.Cell)
		got, floor := l.sidesAt(price, side{once(f.figure), once(f.missed)}, side{bound})
		size = max(size, got.Size, cancelled(floor))
		if f.missed != nil {
			room = got.Minus(floor)
		}
		if l.exceeds(floor, got, size) {
			l.fault(f.least.Cell, b.below, f.figure.value(), floor)
		}
	}
	bound = limit(maxHead, f.most)
	if f.most.Given {
		price := l.inequalityPrice(maxPriceHead, b.prices.most, f.most.Cell)
		ceiling, got := l.sidesAt(price, side{bound, once(f.missed)}, side{once(f.figure)})
		size = max(size, got.Size, cancelled(ceiling))
		if f.missed != nil {
			room = formula.Min(room, ceiling.Minus(got))
		}
		if l.exceeds(got, ceiling, size) {
			l.fault(f.most.Cell, b.above, got, ceiling)
		}
	}
	return room, size
}
