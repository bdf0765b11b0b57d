package madeup

import "kantor/internal/domain"

// makePast closes a period or two, mostly with actual figures for them.
func (m maker) makePast() {
	if len(m.Periods) < 3 {
		return
	}
	past := 1 + m.IntN(2)
	m.Settings.FirstPeriod = name(m.periods[past])
	if m.odds(0.15) {
		return
	}
	for t := range past {
		m.makeActuals(t)
	}
	if last := len(m.Actuals) - 1; last >= 0 && m.Actuals[last].Period.Text == m.periods[past-1] && m.odds(0.5) {
		m.Settings.FirstPeriod = domain.Name{}
	}
}

// makeActuals records some of what the general rows allow to have happened in a period.
func (m maker) makeActuals(t int) {
	record := func(what domain.Measure, subject, item domain.Name, at domain.Scope, amount domain.Number) {
		if !amount.Given || at.Period.Text != "" {
			return
		}
		row := domain.ActualRow{Figure: measure(what), Name: subject, Item: item, Amount: amount, Planned: m.some(0, 20, 0.5), Scope: scope(at.Site.Text, m.periods[t])}
		if (what == domain.MeasureStock || what == domain.MeasureSent) && m.odds(0.4) {
			row.MadeIn = name(m.one(m.periods[:t+1]))
		}
		m.Actuals = append(m.Actuals, row)
	}
	var none domain.Name
	for _, row := range m.Costs {
		record(domain.MeasureLevel, row.Method, none, row.Scope, m.some(0, 20, 0.7))
		if row.Capital.Given {
			record(domain.MeasureBuilt, row.Method, none, row.Scope, m.some(2, 15, 0.5))
		}
		if row.Fixed.Given {
			record(domain.MeasureInUse, row.Method, none, row.Scope, m.integer(0, 1, 0.5))
		}
	}
	for _, row := range m.Supplies {
		if !row.FromQuantity.Given {
			record(domain.MeasureBought, row.Product, row.Supplier, row.Scope, m.some(0, 25, 0.6))
		}
	}
	for _, row := range m.Demands {
		record(domain.MeasureDelivered, row.Product, row.Customer, row.Scope, m.some(0, 15, 0.6))
		if row.LateCost.Given {
			record(domain.MeasureLate, row.Product, row.Customer, row.Scope, m.some(0, 3, 0.4))
		}
	}
	for _, row := range m.Stocks {
		record(domain.MeasureStock, row.Product, none, row.Scope, m.some(0, 10, 0.9))
	}
	for _, row := range m.Routes {
		if row.Product.Text == "" {
			record(domain.MeasureSent, name(m.one(goods)), row.Route, domain.Scope{Site: row.From, Period: row.Period}, m.some(0, 10, 0.6))
		}
	}
	for _, cost := range m.Costs {
		if cost.Method.Text == "Alloy" {
			record(domain.MeasureMixed, cost.Method, name(m.one(feeds)), cost.Scope, m.some(0, 10, 0.8))
		}
	}
	for _, row := range m.Shifts {
		if row.Site.Text == "" {
			record(domain.MeasureWorkers, row.Shift, none, domain.Scope{Site: name(m.one(m.sites)), Period: row.Period}, m.integer(0, 3, 0.7))
		}
	}
}
