package rules

import (
	"slices"

	"kantor/internal/domain"
	"kantor/internal/ledger"
	"kantor/internal/linear"
)

// For each row of Limits, in each period or over several, with figure = Σ Weight × the members' measure:
//
//	Min ≤ figure ≤ Max,  or with Relative to,  Min × base ≤ figure ≤ Max × base
func (g *Program) limitRule() func(i int) {
	limits := g.Plant.Limits
	rows, figures, bases := make([]sides, len(limits)), make([]ledger.Sum, len(limits)), make([]ledger.Sum, len(limits))
	named := func(word string) *linear.Kind {
		return &linear.Kind{Word: word, Name: func(i, _ int) string { return string(limits[i].Measure) + " " + g.nameOf(g.sharedLimit(i)) }}
	}
	least, most := named("least"), named("most")
	g.onComplete(func(plan *domain.Plan) {
		for i := range limits {
			limit := &limits[i]
			plan.Limits[i] = domain.LimitPlan{Value: g.Evaluate(figures[i], plan).Plus(limit.Past).Clean(), Base: 1}
			if limit.Row.RelativeTo.Text != "" {
				plan.Limits[i].Base = g.Evaluate(bases[i], plan).Plus(limit.PastBase).Clean()
			}
		}
	})
	g.onPrices(func(duals []float64, prices *domain.Prices) { prices.Limits = pricesOfSides(rows, duals) })
	return func(i int) {
		limit := &limits[i]
		figures[i], bases[i] = g.measure(limit.Measure, limit.Members, limit.Row.Partner.Text), g.measure(limit.Measure, limit.Others, "")
		figure, base := g.Express(figures[i]), g.Express(bases[i])
		rows[i] = sides{
			g.addLimitSide(i, least.At(i), domain.FieldMinLimit, limit.Row.Min, figure, base),
			g.addLimitSide(i, most.At(i), domain.FieldMaxLimit, limit.Row.Max, figure, base),
		}
	}
}

func (g *Program) sharedLimit(i int) owner {
	limit := &g.Plant.Limits[i]
	return owner{i, &limit.Row.Name, limit.Row.RelativeTo.Text, limit.Place}
}

func (g *Program) addLimitSide(i int, label linear.Label, f domain.Field, n domain.Number, figure, base linear.Expression) linear.Row {
	if !n.Given {
		return linear.None
	}
	limit := &g.Plant.Limits[i]
	traits := linear.Figure{Signed: n.Value < 0 || slices.ContainsFunc(limit.Members, func(m domain.Member) bool { return m.Weight < 0 })}
	if limit.Measure == domain.MeasureInUse {
		traits.Typical = 1
	}
	value := g.limitLike(traits, g.sharedLimit(i), f, n)
	bound := value
	if limit.Row.RelativeTo.Text != "" {
		bound = value.By(base.Least).Plus(value.Times(limit.PastBase))
	}
	bound = bound.Minus(linear.Constant(limit.Past))
	lower, upper, sign := bound, linear.NoUpper, 1.0
	if f == domain.FieldMaxLimit {
		lower, upper, sign = linear.NoLower, bound, -1
	}
	row := g.Constrain(label, lower, figure, upper)
	for _, t := range figure.Terms {
		g.counted[t.Variable] = g.counted[t.Variable] || sign*t.Weight > 0
	}
	for _, t := range base.Terms {
		g.AddScaled(row, t.Variable, value.Times(-t.Weight))
		g.counted[t.Variable] = g.counted[t.Variable] || sign*value.Value*t.Weight < 0
	}
	return row
}
