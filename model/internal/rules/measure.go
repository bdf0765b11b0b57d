package rules

import (
	"kantor/internal/domain"
	"kantor/internal/ledger"
)

// Measure is the figure that a limit or a ramp counts. With a partner, only that supplier or customer counts.
func (g *Program) Measure(measure domain.Measure, members []domain.Member, partner string) (sum ledger.Sum) {
	for _, member := range members {
		switch i, weight := member.Index, member.Weight; {
		case member.Route && measure == domain.MeasureInUse:
			sum = sum.Plus(g.routeInUse[i], weight)
		case member.Route:
			for _, t := range g.load(i) {
				sum = append(sum, ledger.Term{Decision: t.Decision, Weight: weight * t.Weight})
			}
		case measure == domain.MeasureLevel:
			sum = sum.Plus(g.level[i], weight)
		case measure == domain.MeasureInUse:
			sum = sum.Plus(g.inUse[i], weight)
		case measure == domain.MeasureInvestment:
			m := &g.Plant.Methods[i]
			sum = sum.Plus(g.built[i], weight*m.CostBasis()*m.Cost.Capital.Value)
		case measure == domain.MeasureWorkers:
			sum = sum.Plus(g.workers[i], weight)
		default:
			sum = g.PlusColumn(sum, ledger.ColumnOf(measure), i, partner, weight)
		}
	}
	return sum
}
