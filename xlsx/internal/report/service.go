package report

import (
	"math"
	"slices"

	"kantor/internal/table"
	"kantor/model"
	"kantor/xlsx/internal/layout"
	"kantor/xlsx/internal/sheet"
)

// service is how much of some demand is served, by worth and, for each unit of measure, by amount.
type service struct {
	worth    portion
	amounts  []portion
	unpriced bool
}

type portion struct {
	unit           string
	wanted, served float64
}

func (s *service) add(sale *table.Sale) {
	if sale.Wanted <= 0 {
		return
	}
	s.unpriced = s.unpriced || sale.Price.Value <= 0
	s.worth.wanted += sale.Wanted * sale.Price.Value
	s.worth.served += sale.Served * sale.Price.Value
	n := slices.IndexFunc(s.amounts, func(p portion) bool { return p.unit == sale.Unit })
	if n < 0 {
		n = len(s.amounts)
		s.amounts = append(s.amounts, portion{unit: sale.Unit})
	}
	s.amounts[n].wanted += sale.Wanted
	s.amounts[n].served += sale.Served
}

// share goes by worth if everything has a price. Otherwise each unit of measure
// counts alike, since their amounts do not add up. It is NaN if nothing is wanted.
func (s *service) share() float64 {
	if !s.unpriced {
		return share(s.worth.served, s.worth.wanted)
	}
	sum := 0.0
	for _, p := range s.amounts {
		sum += p.served / p.wanted
	}
	return sum / float64(len(s.amounts))
}

// serviceFact is the summary's line on the demand served. It has no label if nothing is wanted.
func (b *builder) serviceFact() fact {
	var all service
	for i := range b.plan.Sales {
		sale := b.tables.Sale(i)
		all.add(&sale)
	}
	served := all.share()
	if math.IsNaN(served) {
		return fact{}
	}
	short, how := minus(served, 1) < 0, b.Say("By its worth at the sale prices.", "По стоимости в ценах продажи.")
	switch {
	case all.unpriced && len(all.amounts) > 1:
		how = b.Say("By amount, as the average over the units of measure.", "По количеству, в среднем по единицам измерения.")
	case all.unpriced:
		how = b.Say("By amount.", "По количеству.")
	}
	late := slices.ContainsFunc(b.plan.Sales, func(s model.SalePlan) bool { return s.Late > 0 })
	return fact{b.Say("Demand served", "Спрос покрыт"), marked(layout.Number(served).Like(layout.Shares), short, sheet.Marked),
		sentences(when(short, how), when(late, b.Say("Some of it is served late.", "Часть — с опозданием.")))}
}

// mixesUnits reports whether the sales are in more than one unit of measure.
func (b *builder) mixesUnits() bool {
	sales := b.plant.Sales
	return slices.ContainsFunc(sales, func(s model.Sale) bool { return b.tables.Unit(s.Product) != b.tables.Unit(sales[0].Product) })
}
