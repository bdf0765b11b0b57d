package report

import (
	"cmp"
	"math"
	"slices"

	"kantor/model"
)

func (b *builder) hasFamilies() bool {
	return slices.ContainsFunc(b.in.Products, func(r model.ProductRow) bool { return r.Family.Text != "" })
}

func (b *builder) familyOf(name string) string {
	return cmp.Or(b.tables.Label(name).Family, b.Say("No family", "Без семейства"))
}

// byFamily adds up some figures of a register by the family of its first name, over all sites. It is nil without families.
// Amounts are left blank for a family whose members have different units.
func (b *builder) byFamily(r *register, fields ...*field) *statement {
	if !b.hasFamilies() {
		return nil
	}
	var families, units []string
	var mixed []bool
	indexes, familyOf := map[string]int{}, make([]int, r.lines())
	for line := range familyOf {
		name := r.keys[0].name(int(r.first[line]))
		family, unit := b.familyOf(name), b.tables.Label(name).Unit
		n, known := indexes[family]
		if !known {
			n = len(families)
			indexes[family] = n
			families, units, mixed = append(families, family), append(units, unit), append(mixed, false)
		}
		familyOf[line], mixed[n] = n, mixed[n] || unit != units[n]
	}
	if len(families) == 1 && b.tables.Label(r.keys[0].name(0)).Family == "" {
		return nil
	}
	periods := len(b.plant.Periods)
	var totals []*field
	blank := false
	for _, f := range fields {
		sums := slices.Repeat([]float64{math.NaN()}, len(families)*periods)
		for i := 0; !f.omitted && i < len(r.lineOf); i++ {
			n := familyOf[r.lineOf[i]]
			switch v, sum := f.number(i), &sums[n*periods+r.period(i)]; {
			case math.IsNaN(v):
			case mixed[n] && !f.addsOverLines:
				blank = true
			default:
				*sum = orZero(*sum) + v
			}
		}
		total := level(f.head, func(i int) float64 { return sums[i] }).where(never).when(!f.omitted)
		total.addsOverTime = f.addsOverTime
		totals = append(totals, total)
	}
	h := heading{title: b.Say("By family", "По семействам"), note: when(blank,
		b.Say("Amounts are not added up for a family whose members have different units.", "Если у членов семейства разные единицы, количества не складываются."))}
	if len(fields) == 1 {
		h.title = b.Say("{0}, by family", "{0}, по семействам", fields[0].head)
	}
	return b.tabulate(h, b.register(len(families)*periods, func(i int) int { return i % periods },
		key{head: b.Say("Family", "Семейство"), name: func(i int) string { return families[i/periods] }}), totals...)
}
