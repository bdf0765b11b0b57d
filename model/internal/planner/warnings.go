package planner

import (
	"slices"

	"kantor/internal/domain"
	"kantor/internal/tolerance"
)

// mostNamed is how many cases of one kind a warning lists.
const mostNamed = 5

// warnings tell of what a plan does that its maker may not have meant.
func (f *Finding) warnings() []domain.Problem {
	if f.Plan == nil {
		return nil
	}
	return slices.Concat(f.warnOfExtraSales(), f.warnOfDepartures())
}

// warnOfExtraSales speaks of rows that are sold above their Demand only because they have a Price and no Max.
func (f *Finding) warnOfExtraSales() []domain.Problem {
	p, l := f.Plant, f.language()
	var first domain.Cell
	var cases []string
	for i, sale := range p.Sales {
		row, sold := sale.Row, f.Plan.Sales[i].Delivered
		if row.Demand.Value <= 0 || !row.Price.Given || row.Max.Given || row.NoMax.Value || row.Forecast.Given || !tolerance.Exceeds(sold, row.Demand.Value, 0) {
			continue
		}
		if cases == nil {
			first = row.Demand.Cell
		}
		cases = append(cases, l.Say("{1} of {0}{3} against a Demand of {2} ({4})", "{1} продукта {0}{3} при потребности {2} ({4})",
			l.Quote(row.Product.Text), l.Number(sold), l.Number(row.Demand.Value), p.Where(p.Products[sale.Product].Place), row.Demand.Cell.Address()))
	}
	if cases == nil {
		return nil
	}
	return []domain.Problem{{Severity: domain.Warning, Cell: first, Message: l.Say(
		`The plan sells more than the Demand, because a row with a Price and no Max can sell any amount: {0}. Type a Max, or "no limit" there if that is meant.`,
		"План продаёт больше потребности, так как по строке с ценой и без максимума можно продать сколько угодно: {0}. Задайте «Максимум» или напишите там «без ограничения», если так и задумано.",
		l.List(cases, mostNamed))}}
}

// warnOfDepartures names each frozen level that could not be kept.
func (f *Finding) warnOfDepartures() []domain.Problem {
	p, l := f.Plant, f.language()
	var warnings []domain.Problem
	departures := 0
	for _, target := range p.Targets {
		m, level := &p.Methods[target.Method], f.Plan.Methods[target.Method].Level
		if !target.Frozen || !tolerance.Differ(level, target.Level.Value, 0) {
			continue
		}
		departures++
		if departures <= mostListed {
			warnings = append(warnings, domain.Problem{
				Severity: domain.Warning, Cell: pick(target.Level.Cell.Row > 0, target.Level.Cell, p.Input.Settings.FrozenUntil.Cell),
				Message: l.Say("The frozen level of {0}{1} cannot be kept: the plan has {2} in place of {3}.",
					"Замороженный объём способа {0}{1} выдержать нельзя: в плане {2} вместо {3}.",
					l.Quote(m.Name.Text), p.Where(m.Place), l.Number(level), l.Number(target.Level.Value)),
			})
		}
	}
	if departures > mostListed {
		warnings = append(warnings, domain.Problem{Severity: domain.Warning, Cell: p.Input.Settings.FrozenUntil.Cell, Message: l.Say(
			"{0} more frozen levels cannot be kept.", "Нельзя выдержать и другие замороженные объёмы, числом {0}.", l.Number(float64(departures-mostListed)))})
	}
	return warnings
}
