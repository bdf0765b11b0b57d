package rules

import (
	"cmp"
	"maps"
	"slices"

	"kantor/internal/domain"
	"kantor/internal/ledger"
	"kantor/internal/linear"
)

// The aims are met in order, each as well as those before it allow. Each but the goal is a sum of decisions.
type aims struct {
	aimed map[domain.Aim]ledger.Sum
}

func (g *Program) addToAim(aim domain.Aim, d ledger.Decision, weight float64) {
	if g.aimed == nil {
		g.aimed = map[domain.Aim]ledger.Sum{}
	}
	g.aimed[aim] = g.aimed[aim].Plus(d, weight)
}

func (g *Program) completeAims(plan *domain.Plan) {
	for i, aim := range g.Plant.Aims {
		plan.Aims[i] = g.Evaluate(g.aimed[aim], plan).Value
		if aim.Kind == domain.AimGoal {
			plan.Aims[i] = plan.Objective
		}
	}
}

var goalAim = domain.Aim{Kind: domain.AimGoal}

func (g *Program) setAims() {
	sums := map[domain.Aim]linear.Expression{}
	for aim, sum := range g.aimed {
		sums[aim] = g.Express(sum)
	}
	g.describeNetwork()
	g.order(sums, func() {})
}

// order gives the program its aims, and its big-Ms. These are derived once the earlier aims have
// rows, which may hold decisions up, and before money stands in any row: finishGoal may put it there.
func (g *Program) order(sums map[domain.Aim]linear.Expression, finishGoal func()) {
	if len(sums) == 0 {
		g.setBigMs()
		finishGoal()
		return
	}
	sums[goalAim] = linear.Expression{}
	order := slices.SortedFunc(maps.Keys(sums), func(a, b domain.Aim) int {
		return cmp.Or(cmp.Compare(a.Kind, b.Kind), cmp.Compare(a.Priority, b.Priority))
	})
	kind := &linear.Kind{Word: "aim", Name: func(i, _ int) string { return g.language().InFull(float64(i + 1)) }}
	for i, aim := range order {
		if aim != goalAim {
			g.AddAim(kind.At(i), sums[aim])
			continue
		}
		g.setBigMs()
		finishGoal()
		g.AddGoalAsAim(kind.At(i), i < len(order)-1, g.Plant.Input.Settings.StayNearDraft.Value)
	}
	g.onPrices(func(duals []float64, prices *domain.Prices) {
		for _, aim := range g.Aims {
			prices.Aims = append(prices.Aims, max(0, -aim.Row.Price(duals)))
		}
	})
}
