package summary

import (
	"strconv"

	"kantor/internal/table"
	"kantor/model"
)

// totals adds up figures by name, over the periods.
type totals struct{ table.Groups[string, row] }

func (t *totals) add(name string, figure float64) { t.At(name, row{name: name}).figure += figure }

// sums adds up one figure by name and site.
func sums(tables *table.Tables, figure model.Measure) []row {
	var all totals
	for e := range tables.Figure(figure) {
		name := tables.Sited(e.Name, e.Place)
		if figure == model.MeasureSent {
			name += " → " + e.Item
		}
		all.add(name, e.Amount)
	}
	return all.Rows
}

// extent says how many periods the figures below it add up.
func (v voice) extent(result *model.Result) []string {
	periods := result.Plant.Periods
	if len(periods) < 2 {
		return nil
	}
	lines := []string{v.Say("All {0} periods together, {1} to {2}", "Все периоды вместе ({0}): {1} — {2}",
		strconv.Itoa(len(periods)), periods[0].Name.Text, periods[len(periods)-1].Name.Text)}
	if result.Plant.Input.Settings.DiscountRate.Value != 0 {
		lines = append(lines, v.Say("The total is discounted; as paid: {0}", "Итог дисконтирован; без дисконта: {0}", v.balance(result.Plan.Paid.Total())))
	}
	return lines
}

// building says what capacity is paid for, where and when.
func (v voice) building(result *model.Result, tables *table.Tables) []string {
	var built []string
	for j, m := range result.Plant.Methods {
		if amount := result.Plan.Methods[j].New; amount > 0 && m.Cost.Capital.Value > 0 {
			built = append(built, v.Quote(tables.Titled(m.Name.Text))+" ("+v.Number(amount)+")"+result.Plant.Where(m.Place))
		}
	}
	if built == nil {
		return nil
	}
	return []string{v.Say("Build: {0}", "Построить: {0}", v.List(built, mostListed/2))}
}

// trade lists the largest shipments or, without routes, the largest purchases.
func (v voice) trade(plant *model.Plant, tables *table.Tables) []string {
	if len(plant.Lanes) > 0 {
		return v.table(v.Say("Shipment", "Перевозка"), v.Say("Amount", "Количество"), sums(tables, model.MeasureSent))
	}
	return v.table(v.Say("Purchase", "Закупка"), v.Say("Amount", "Количество"), sums(tables, model.MeasureBought))
}
