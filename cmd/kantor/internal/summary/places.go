package summary

import (
	"strconv"

	"kantor/model"
)

// totals adds up figures by name, over the periods, and keeps the order in which the names come.
type totals struct {
	rows []row
	at   map[string]int
}

func (t *totals) add(name string, figure float64) {
	if t.at == nil {
		t.at = map[string]int{}
	}
	i, known := t.at[name]
	if !known {
		i, t.at[name], t.rows = len(t.rows), len(t.rows), append(t.rows, row{name: name})
	}
	t.rows[i].figure += figure
}

// sited is a name with its site, if the workbook has sites.
func sited(plant *model.Plant, name string, at model.Place) string {
	if plant.HasSites() {
		return name + ", " + plant.Sites[at.Site].Text
	}
	return name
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
func (v voice) building(result *model.Result) []string {
	var built []string
	for j, m := range result.Plant.Methods {
		if amount := result.Plan.Methods[j].New; amount > 0 && m.Cost.Capital.Value > 0 {
			built = append(built, v.Quote(m.Name.Text)+" ("+v.Number(amount)+")"+result.Plant.Where(m.Place))
		}
	}
	if built == nil {
		return nil
	}
	return []string{v.Say("Build: {0}", "Построить: {0}", v.List(built, mostListed/2))}
}

// trade lists the largest shipments or, without routes, the largest purchases.
func (v voice) trade(result *model.Result) []string {
	plant := result.Plant
	var amounts totals
	if len(plant.Lanes) > 0 {
		for i, lane := range plant.Lanes {
			if amount := result.Plan.Shipments[i]; amount > 0 {
				amounts.add(plant.Products[lane.From].Name.Text+", "+plant.Routes[lane.Route].Name.Text, amount)
			}
		}
		return v.table(v.Say("Shipment", "Перевозка"), v.Say("Amount", "Количество"), amounts.rows)
	}
	for k, p := range plant.Products {
		amounts.add(sited(plant, p.Name.Text, p.Place), result.Plan.Products[k].Bought)
	}
	return v.table(v.Say("Purchase", "Закупка"), v.Say("Amount", "Количество"), amounts.rows)
}
