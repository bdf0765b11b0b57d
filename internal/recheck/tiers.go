package recheck

// Further rows of an offer give a Price from some quantity on. The order lies in one tier, and the
// proof holds for that tier only:
//
//	its From quantity ≤ purchase ≤ the next tier's
//	all units:     paid = its Price × purchase
//	extra units:   paid = Σ each lower tier's Price × its width + its Price × (purchase − its From quantity)

import (
	"cmp"
	"slices"
	"strconv"

	"kantor/internal/domain"
	"kantor/internal/formula"
)

var tierTopic = &topic{
	list:  offerList,
	title: phrase("Price tiers", "Ступени цен"),
	proves: phrase(
		"Each order pays the prices of the tier that it reaches.",
		"Каждый заказ оплачен по ценам той ступени, которой он достиг."),
	note: phrase(
		"Tier 0 is the offer's first row. The order lies between its tier's From quantity and the next. With all units it pays that tier's Price on everything, and with extra units each tier's Price on the units within it.",
		"Ступень 0 — это первая строка предложения. Заказ лежит между количеством своей ступени и следующей. При цене на весь объём всё оплачивается по цене этой ступени, а при цене на превышение каждая единица — по цене своей ступени."),
}

var tierPaidRole = newRole(tierTopic, "Paid", "Оплачено")

// tierKey tells the rows of one offer apart. It is empty for the first.
func tierKey(row *domain.SupplyRow) string {
	if !(row.FromQuantity.Value > 0) {
		return ""
	}
	return strconv.FormatFloat(row.FromQuantity.Value, 'g', -1, 64)
}

// payByTier books the price of an offer that has tiers.
func (s *statement) payByTier(l line, o *offer) {
	s.whole.Tiers = true
	slices.SortFunc(o.tiers, func(a, b *domain.SupplyRow) int { return cmp.Compare(a.FromQuantity.Value, b.FromQuantity.Value) })
	tiers := slices.Concat([]*domain.SupplyRow{o.row}, o.tiers)
	purchase := l.show(purchaseRole.head, o.purchase.amount)
	chosen := l.read(count("Tier", "Ступень"), Tier, l.index)
	n := min(max(0, int(chosen.Value)), len(o.tiers))
	tier := tiers[n]

	from, to := l.show(amount("From quantity", "От количества"), s.input(&tier.FromQuantity)), formula.Unlimited()
	if n < len(o.tiers) {
		to = l.show(amount("Next tier from", "Следующая ступень от"), s.input(&tiers[n+1].FromQuantity))
	}
	o.purchase.narrow(from, to)
	// The formulas name the rows of one tier, so they hold for no other.
	known := l.within(formula.Abs(chosen.Minus(number(float64(n)))), 0)
	if !known || l.exceeds(from, purchase, purchase.Size) || l.exceeds(purchase, to, purchase.Size) {
		l.fault(tier.FromQuantity.Cell, phrase(
			"{1} of {0} is ordered, which is not in price tier {2}.",
			"Заказано {1} продукта {0}, это вне ступени цен {2}."), purchase, chosen)
	}

	var paid *quantity
	price := s.input(&tier.Price)
	s.add(&paid, tierPaidRole, l.index, price, &o.purchase.quantity)
	if o.row.PriceFor.Value == domain.ExtraUnits {
		for k, lower := range tiers[:n] {
			width := s.input(&tiers[k+1].FromQuantity).Minus(s.input(&lower.FromQuantity))
			s.addTerm(&paid, tierPaidRole, l.index, given(s.input(&lower.Price).Minus(price).Times(width)))
		}
	}
	s.charge(domain.PurchaseAccount, tierPaidRole.head, paid, one, s.periodOfLine(l))
}
