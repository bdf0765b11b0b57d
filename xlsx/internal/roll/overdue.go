package roll

import (
	"kantor/internal/domain"
	"kantor/internal/text"
	"kantor/internal/tolerance"
)

// CountedAgain warns of demand and receipts that the rolled input has gained in its first period. Those are
// lines that were overdue already: they counted in the closed period, and being overdue still, count once more.
func CountedAgain(was, is *domain.Input) (warnings []domain.Problem) {
	type key struct{ sheet, product, customer, site string }
	first := is.Settings.FirstPeriod.Text
	each := func(in *domain.Input, visit func(key, domain.Number)) {
		for i := range in.Demands {
			if row := &in.Demands[i]; row.Period.Text == first {
				visit(key{"Demand", row.Product.Text, row.Customer.Text, row.Site.Text}, row.Wanted())
			}
		}
		for i := range in.Receipts {
			if row := &in.Receipts[i]; row.Period.Text == first {
				visit(key{"Receipts", row.Product.Text, "", row.Site.Text}, row.Amount)
			}
		}
	}
	gained := map[key]float64{}
	each(is, func(k key, amount domain.Number) { gained[k] += amount.Value })
	each(was, func(k key, amount domain.Number) { gained[k] -= amount.Value })
	l := text.Language(is.Language)
	each(is, func(k key, amount domain.Number) {
		if tolerance.Cancel(gained[k], amount.Value) > 0 {
			warnings = append(warnings, domain.Problem{Severity: domain.Warning, Cell: amount.Cell, Message: l.Say(
				"Overdue lines for {0}, {1} in all, counted in the closed period and would now count again in {2}. Delete those that are done.",
				"Просроченные строки для {0}, всего {1}, учтены в закрытом периоде и теперь будут учтены снова в {2}. Удалите выполненные.",
				l.Quote(k.product), l.Number(gained[k]), l.Quote(first))})
		}
		delete(gained, k)
	})
	return warnings
}
