package report

import (
	"math"
	"regexp"
	"strings"

	"kantor/model"
	"kantor/xlsx/internal/layout"
	"kantor/xlsx/internal/sheet"
)

// scaled finds a currency that counts in thousands or millions already.
var scaled = regexp.MustCompile(`(?i)thous|mill|bill|тыс|млн|млрд|000|\b(k|m|mn|mln|bn)\b`)

// scale is the thousands or millions in which a sum reads best, and their unit.
func (b *builder) scale(sum float64) (divisor float64, unit string) {
	currency := b.in.Settings.Currency.Text
	word := ""
	switch size := math.Abs(sum); {
	case size < 1e4 || scaled.MatchString(currency):
		return 1, currency
	case size < 1e7:
		divisor, word = 1e3, b.Say("thousand", "тыс.")
	case size < 1e10:
		divisor, word = 1e6, b.Say("million", "млн")
	default:
		divisor, word = 1e9, b.Say("billion", "млрд")
	}
	return divisor, strings.TrimSpace(word + " " + currency)
}

// glanceTable has the few figures that a director asks for first. Like the result above them, they are discounted.
func (b *builder) glanceTable() *layout.Table {
	if b.plan == nil || b.plant.Goal != model.LeastCost {
		return nil
	}
	m := &b.plan.Money
	costs, penalties := costsOf(m)
	// The sums share one scale, so that they can be added up by eye.
	divisor, unit := b.scale(max(math.Abs(m.Revenue), math.Abs(costs)))
	var rows []fact
	add := func(name string, sum float64, remark string) {
		rows = append(rows, fact{withUnit(name, unit), layout.Number(sum / divisor).Like(layout.Amounts), remark})
	}
	if b.sells() {
		add(b.Say("Revenue", "Выручка"), m.Revenue, "")
	}
	if b.sells() || divisor > 1 {
		add(b.Say("Costs", "Затраты"), costs, b.largestCost(costs))
		if penalties != 0 {
			add(b.Say("Penalties", "Штрафы"), penalties, b.Say("For shortages, lateness and missed limits. They steer the plan, but nobody pays them.",
				"За дефицит, опоздания и нарушенные ограничения. Они влияют на план, но никто их не платит."))
		}
	}
	if b.sells() {
		add(b.Say("Profit", "Прибыль"), -b.plan.Objective, when(m.Revenue > 0, b.Say("{0} of the revenue.", "{0} выручки.", b.percent(-b.plan.Objective/m.Revenue))))
		profit := &rows[len(rows)-1].value
		*profit = marked(*profit, b.plan.Objective > 0, sheet.Bad).As(sheet.Good)
	}
	if rows != nil && b.discounted() {
		rows[0].remark = sentences(b.Say("These sums are discounted, like the result above.", "Эти суммы дисконтированы, как и результат выше."), rows[0].remark)
	}
	if served := b.serviceFact(); served.label != "" {
		rows = append(rows, served)
	}
	return facts("", rows)
}

// largestCost names the account that takes most of the costs.
func (b *builder) largestCost(costs float64) string {
	accounts := b.accounts()
	top := largest(len(accounts), 1, func(i int) float64 { return bit(!accounts[i].Notional) * accounts[i].Cost(&b.plan.Money) })
	if top == nil || costs <= 0 || !b.sells() {
		return ""
	}
	a := accounts[top[0]]
	return b.Say("The largest part: {0}, {1}.", "Крупнейшая статья: {0}, {1}.", strings.ToLower(b.partName(a)), b.percent(a.Cost(&b.plan.Money)/costs))
}
