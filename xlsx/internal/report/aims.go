package report

import (
	"math"
	"slices"

	"kantor/internal/domain"
	"kantor/internal/table"
	"kantor/xlsx/internal/layout"
)

// aimsTable lists the aims in their order, or is nil if there is only the goal.
func (b *builder) aimsTable() *layout.Table {
	if b.plan == nil || len(b.plant.Aims) < 2 {
		return nil
	}
	aims, m := b.plant.Aims, b.measure()
	name := func(i int) string {
		switch aims[i].Kind {
		case domain.AimFrozen:
			return b.Say("Departure from the draft in the frozen periods", "Отклонение от проекта в замороженных периодах")
		case domain.AimPriority:
			return b.Say("Limits of priority {0}, missed in all", "Нарушения с приоритетом {0}, всего", b.Number(aims[i].Priority))
		case domain.AimNear:
			if b.aim(domain.AimFrozen) < 0 {
				return b.Say("Departure from the draft", "Отклонение от проекта")
			}
			return b.Say("Departure from the draft in the other periods", "Отклонение от проекта в остальных периодах")
		default:
			return m.head()
		}
	}
	return &layout.Table{
		Title: b.Say("The aims, in order", "Цели по порядку"),
		Note: sentences(b.Say("Each is met as well as those above it allow.", "Каждая достигнута настолько, насколько позволяют предыдущие."),
			when(b.aim(domain.AimPriority) >= 0, b.Say("A miss is multiplied by its limit's Penalty, if it has one.", "Нарушение умножается на штраф ограничения, если он задан.")),
			when(b.result.Hedge != nil, b.Say("The figures are for the workbook's own case.", "Числа даны для базового варианта."))),
		Len: len(aims),
		Columns: []*layout.Column{
			layout.Texts(b.Say("Aim", "Цель"), func(i int) string { return b.count(i+1) + ". " + name(i) }),
			layout.Numbers(b.Say("In the plan", "В плане"), layout.Amounts, func(i int) float64 {
				if aims[i].Kind == domain.AimGoal {
					return m.sign * b.plan.Objective
				}
				return b.plan.Aims[i]
			}),
		},
	}
}

// aim is the index of the first aim of a kind, or −1 if there is none or no plan.
func (b *builder) aim(kind domain.AimKind) int {
	if b.plan == nil {
		return -1
	}
	return slices.IndexFunc(b.plant.Aims, func(a domain.Aim) bool { return a.Kind == kind })
}

// departures counts the levels that differ from the draft's, in the frozen periods or in the others.
func (b *builder) departures(frozen bool) (n int) {
	for i, target := range b.plant.Targets {
		if target.Frozen == frozen && minus(b.plan.Methods[target.Method].Level, target.Level.Value) != 0 && b.plan.Departures[i] != 0 {
			n++
		}
	}
	return n
}

func (b *builder) frozenFinding() string {
	if b.aim(domain.AimFrozen) < 0 {
		return ""
	}
	until := b.Quote(b.in.Settings.FrozenUntil.Text)
	if n := b.departures(true); n > 0 {
		return b.Say("Through {0} the plan cannot quite keep to the draft. Levels that depart from it: {1}.",
			"До конца периода {0} точно выдержать проект нельзя. Объёмов с отклонением: {1}.", until, b.count(n))
	}
	return b.Say("Through {0} the levels are frozen at the draft's.", "До конца периода {0} объёмы заморожены по проекту.", until)
}

// nearFinding says what staying near the draft cost.
func (b *builder) nearFinding() string {
	goal := b.aim(domain.AimGoal)
	if b.aim(domain.AimNear) < 0 || goal >= len(b.result.Proofs) {
		return ""
	}
	best, money := b.result.Proofs[goal].Least, b.plan.Objective
	if h := b.result.Hedge; h != nil {
		money = table.Hedged(h)
	}
	moved := b.Say("Levels that differ from it: {0}.", "Объёмов, отличных от него: {0}.", b.count(b.departures(false)))
	// The later aims are allowed a little rounding in the money, which is no cost.
	const rounding = 1e-7
	if cost := money - best; cost > rounding*math.Abs(best) {
		return sentences(b.Say("Staying near the draft costs {0}{1}.", "Близость к проекту обходится в {0}{1}.",
			b.quantity(cost, b.measure().unit), b.inBrackets(share(cost, best))), moved)
	}
	return sentences(b.Say("Staying near the draft costs nothing.", "Близость к проекту ничего не стоит."), moved)
}

func (b *builder) missedFinding() string {
	var missed []string
	for i, limit := range b.plant.Limits {
		if by := b.plan.Limits[i].Missed; by > 0 {
			missed = append(missed, b.Say("{0} ({1}){2} by {3}", "{0} ({1}){2} — на {3}",
				b.quoted(limit.Row.Name.Text), limit.Measure.Label(b.in.Language), b.plant.Where(limit.Place), b.amount(by)))
		}
	}
	return when(missed != nil, b.Say("The plan misses the limit on {0}.", "План нарушает ограничения: {0}.", b.List(missed, mostNamed/2)))
}
