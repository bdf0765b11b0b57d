package rules

import (
	"math"
	"slices"

	"kantor/internal/domain"
	"kantor/internal/ledger"
	"kantor/internal/linear"
	"kantor/internal/tolerance"
)

// For each row of Limits, in each period or over several, with figure = Σ Weight × the members' measure:
//
//	Min ≤ figure ≤ Max,  or with Relative to,  Min × base ≤ figure ≤ Max × base
//
// Both include the past periods that the limit covers. With a Penalty or a Priority the figure may pass either
// side by what is missed. Without a Priority that costs Penalty × missed, in the limit's last period.
func (g *Program) limitRule() func(i int) {
	limits := g.Plant.Limits
	rows, figures, bases := make([]sides, len(limits)), make([]ledger.Sum, len(limits)), make([]ledger.Sum, len(limits))
	named := func(word string) *linear.Kind {
		return &linear.Kind{Word: word, Name: func(i, _ int) string { return string(limits[i].Measure) + " " + g.nameOf(g.sharedLimit(i)) }}
	}
	least, most := named("least"), named("most")
	missed := g.derived("missed", domain.MeasureMissed, g.missedLimit, func(plan *domain.Plan, i int) float64 { return plan.Limits[i].Missed })
	g.onComplete(func(plan *domain.Plan) {
		for i := range limits {
			plan.Limits[i] = limitPlan(&limits[i], g.Evaluate(figures[i], plan), g.Evaluate(bases[i], plan))
		}
	})
	g.onPrices(func(duals []float64, prices *domain.Prices) { prices.Limits = pricesOfSides(rows, duals) })
	return func(i int) {
		limit := &limits[i]
		figures[i], bases[i] = g.Measure(limit.Measure, limit.Members, limit.Row.Partner.Text), g.Measure(limit.Measure, limit.Others, "")
		figure, base := g.Express(figures[i]), g.Express(bases[i])
		rows[i] = sides{
			g.addLimitSide(i, least.At(i), domain.FieldMinLimit, limit.Row.Min, figure, base),
			g.addLimitSide(i, most.At(i), domain.FieldMaxLimit, limit.Row.Max, figure, base),
		}
		if !limit.Soft() {
			return
		}
		miss := g.add(missed, i)
		g.Add(rows[i].min, miss.Variable, 1)
		g.Add(rows[i].max, miss.Variable, -1)
		if row := limit.Row; row.Priority.Given {
			g.addToAim(domain.Aim{Kind: domain.AimPriority, Priority: row.Priority.Value}, miss, row.Penalty.Or(1))
		} else {
			g.Pay(miss, g.price(domain.PenaltyAccount, g.missedLimit(i), domain.FieldPenalty, row.Penalty), 1)
		}
	}
}

func limitPlan(limit *domain.SharedLimit, figure, base tolerance.Sum) domain.LimitPlan {
	figure, base = figure.Plus(limit.Past), base.Plus(limit.PastBase)
	if limit.Row.RelativeTo.Text == "" {
		base = tolerance.Sum{Value: 1, Size: 1}
	}
	plan := domain.LimitPlan{Value: figure.Clean(), Base: base.Clean()}
	miss := func(side domain.Number, sign float64) {
		if side.Given && limit.Soft() {
			plan.Missed = max(plan.Missed, tolerance.Cancel(sign*(side.Value*plan.Base-plan.Value), figure.Size+math.Abs(side.Value)*base.Size))
		}
	}
	miss(limit.Row.Min, 1)
	miss(limit.Row.Max, -1)
	return plan
}

// missedLimit is a limit in the period in which a miss is paid for.
func (g *Program) missedLimit(i int) owner {
	o := g.sharedLimit(i)
	o.at.Period = g.Plant.Limits[i].Last
	return o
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
