package bind

import (
	"slices"
	"strconv"

	"kantor/model"
	"kantor/xlsx/internal/schema"
)

// nameOffers makes separate offers of the rows that give one product at
// different prices and name no supplier. Rows that only repeat each other stay a fault.
func (b *Binder) nameOffers() {
	type place struct{ product, site string }
	rows := b.Input.Supplies
	unnamed := make(map[place][]*model.SupplyRow, len(rows))
	var repeated []place
	for i := range rows {
		if row := &rows[i]; row.Supplier.Text == "" {
			at := place{row.Product.Text, row.Site.Text}
			unnamed[at] = append(unnamed[at], row)
			if len(unnamed[at]) == 2 {
				repeated = append(repeated, at)
			}
		}
	}
	for _, at := range repeated {
		if offers := unnamed[at]; areOffers(offers) {
			for i, row := range offers {
				row.Supplier = model.Name{Text: b.Say("Offer {0}", "Предложение {0}", strconv.Itoa(i+1)), Cell: row.Product.Cell}
			}
			b.warnOfIdleOffer(offers)
		}
	}
}

// nameOffersForSpans names them early if converting a span may add rows for single periods, which must know their offers.
func (b *Binder) nameOffersForSpans() {
	if slices.ContainsFunc(schema.Supply.Columns, b.Units.HasSpans) {
		b.nameOffers()
	}
}

// areOffers reports whether rows are of one period, have prices that are not all the same, and do not repeat each other.
func areOffers(rows []*model.SupplyRow) bool {
	seen, differ := map[[2]float64]bool{}, false
	for _, row := range rows {
		terms := [2]float64{row.Price.Value, row.Available.Or(-1)}
		if !row.Price.Given || row.FromQuantity.Value > 0 || seen[terms] || row.Period.Text != rows[0].Period.Text {
			return false
		}
		seen[terms], differ = true, differ || row.Price.Value != rows[0].Price.Value
	}
	return differ
}

// warnOfIdleOffer speaks of an offer that a cheaper one with no limit leaves unused. One of the two is often an old price.
func (b *Binder) warnOfIdleOffer(offers []*model.SupplyRow) {
	var cheapest *model.SupplyRow
	for _, row := range offers {
		if !row.Available.Given && (cheapest == nil || row.Price.Value < cheapest.Price.Value) {
			cheapest = row
		}
	}
	if i := slices.IndexFunc(offers, func(row *model.SupplyRow) bool { return cheapest != nil && row.Price.Value > cheapest.Price.Value }); i >= 0 {
		b.Warn(offers[i].Price.Cell, "{0} will never be bought at this price, since {1} offers it for less with no limit. Delete the row that is out of date, or say how much of the cheaper is available.",
			"Продукт {0} по этой цене закупаться не будет: в {1} он предложен дешевле и без ограничения. Удалите устаревшую строку или укажите, сколько доступно по низкой цене.",
			b.Quote(cheapest.Product.Text), cheapest.Price.Cell.Address())
	}
}
