package solvermodel

import (
	"context"
	"math"
	"slices"
	"time"

	"kantor/internal/domain"
	"kantor/internal/explain"
	"kantor/internal/linear"
	"kantor/internal/tolerance"
	"kantor/simplex"
)

// Up to so many variables and constraints together, both sides' prices are found, and ranges are given.
const (
	mostExact  = 1000
	mostRanged = 5000
)

// Result is what came of one model.
type Result struct {
	*Model
	Status domain.Status
	// Problems are the model's own, and what solving added.
	Problems []domain.Problem
	// Plan is nil unless the status is Optimal, or Stopped with a plan in hand.
	Plan *Plan
	// Unproven says that the status is Stopped not for lack of time, but because the prices do not prove the plan best.
	Unproven bool
	// Comparison is a sentence on the plan that was saved in the sheet, or "".
	Comparison string
	Conflict   *Conflict
	// Runaway is a direction in which the objective improves without end.
	Runaway []Step
	// Changes is nil unless there is an earlier plan to compare with.
	Changes *Changes
	// Filled says that the plan is to be put into the variable cells too.
	Filled bool
}

// Best is the objective at the plan, or NaN if the model has no plan or no objective.
func (r *Result) Best() float64 {
	if r.Plan == nil || r.Goal == AnyPlan {
		return math.NaN()
	}
	return r.Plan.Objective
}

// Plan is the best values of the variables, and what follows from them. Its prices are
// changes of the objective as the objective cell shows it. What is not known is NaN.
type Plan struct {
	Variables []float64
	Values
	// Gap is how much better, as a share, a plan in other whole numbers might be.
	Gap float64
	// Prices, Limits and Costs are nil if there are no prices. The first two
	// have an item for each constraint, and Costs one for each variable.
	Prices []float64
	Limits []Limit
	Costs  []Cost
	// Ranged says that those have ranges, and Exact that the ranges reach their true ends.
	Ranged, Exact bool
	// Slacks are exactly zero for the constraints that bind.
	Slacks []float64
}

// Limit is what raising a constraint's right side does.
type Limit struct {
	// Up and Down are the slopes above and below its present value. One is infinite if no plan exists on its side.
	Up, Down float64
	// Low and High are the values of the right side to which Down and Up hold.
	Low, High float64
}

// Cost is a variable's part in the objective.
type Cost struct {
	Coefficient float64
	// Reduced is what forcing a unit more of the variable does to the objective.
	Reduced float64
	// Low and High are the coefficients between which the plan stays best.
	Low, High float64
}

// SolveAll solves models one after another. If time is limited, each leaves some for those after it.
func SolveAll(ctx context.Context, models []*Model, progress func(domain.Progress)) []*Result {
	results := make([]*Result, len(models))
	for i, m := range models {
		own, stop := ctx, func() {}
		if deadline, limited := ctx.Deadline(); limited && i+1 < len(models) {
			own, stop = context.WithTimeout(ctx, time.Until(deadline)/4*3)
		}
		results[i] = m.Solve(own, progress)
		stop()
	}
	return results
}

// Unsolved is the result of a model that has only been read.
func (m *Model) Unsolved(ifValid domain.Status) *Result {
	r := &Result{Model: m, Status: ifValid, Problems: slices.Clone(m.Problems)}
	if !m.Valid() {
		r.Status = domain.Invalid
	}
	return r
}

// Solve finds the best plan, or the reason that there is none. progress may be nil.
func (m *Model) Solve(ctx context.Context, progress func(domain.Progress)) *Result {
	r := m.solve(ctx, progress, (*Constraint).Unlimited)
	drifted := r.Status == domain.Optimal && r.drifted()
	if !drifted && (r.Status != domain.Failed || !slices.ContainsFunc(m.Constraints, func(c Constraint) bool { return c.distant() })) {
		return r
	}
	// A plan that is best without the distant bounds, and keeps them anyway, is best with them too.
	if near := m.solve(ctx, progress, (*Constraint).distant); near.Status == domain.Optimal {
		return near
	}
	if drifted {
		r.leaveUnproven(r.Objective.Cell)
		r.compareWithSaved()
	}
	return r
}

// leaveUnproven keeps the plan, but no longer calls it the best.
func (r *Result) leaveUnproven(at domain.Cell) {
	r.Status, r.Unproven, r.Plan.Gap = domain.Stopped, true, math.NaN()
	r.Plan.Prices, r.Plan.Limits, r.Plan.Costs = nil, nil, nil
	r.report(domain.Warning, at, r.Verdict())
}

// drifted reports whether the plan has slid along a tie out to a distant bound. Its figures are
// then small differences of huge terms, and their digits cannot be trusted.
func (r *Result) drifted() bool {
	// lost is the share of its terms below which an objective is in doubt. Past drowning, a term hides whole units of any sum.
	const lost, drowning = 1e-9, 1e14
	size := sizeOf(r.Objective.Terms, r.sizes(r.Plan.Variables))
	cancels := lost*size >= max(1, math.Abs(r.Plan.Objective))
	for i := range r.Constraints {
		c := &r.Constraints[i]
		needless := r.Plan.Prices != nil && r.Plan.Prices[i] == 0 && math.Abs(c.Bound()) >= drowning
		if r.Plan.Slacks[i] == 0 && c.distant() && (cancels || needless) {
			return true
		}
	}
	return false
}

// solve gives the solver all constraints but those that it omits. The plan is checked against those too.
func (m *Model) solve(ctx context.Context, progress func(domain.Progress), omits func(*Constraint) bool) *Result {
	r := m.Unsolved(domain.Failed)
	if !m.Valid() {
		return r
	}
	var options explain.Options
	if progress != nil {
		options.Progress = func(_ explain.Stage, p simplex.Progress) {
			progress(domain.Progress{Stage: "solving " + m.Sheet, Iterations: p.Iterations, Nodes: p.Nodes, Gap: p.Gap})
		}
	}
	p := m.program(omits)
	outcome := explain.Solve(ctx, p.Program, options)
	r.Status = domain.Status(outcome.Status)
	switch {
	case outcome.X != nil:
		r.takePlan(ctx, p, outcome)
	case r.Status == domain.Infeasible:
		r.explainConflict(ctx, p, outcome)
	case r.Status == domain.Unbounded:
		r.explainRunaway(p, outcome)
	default:
		r.report(domain.Error, domain.Cell{Sheet: m.Sheet}, r.Verdict())
	}
	r.compareWithSaved()
	return r
}

func (r *Result) report(severity domain.Severity, at domain.Cell, message string) {
	r.Problems = append(r.Problems, domain.Problem{Severity: severity, Cell: at, Message: message})
}

// cleaned is a solution without its noise. What only looks like noise beside a huge
// bound shows itself by changing the objective or breaking a rule, and is kept.
func (m *Model) cleaned(outcome *explain.Outcome) []float64 {
	raw := outcome.X[:len(m.Variables)]
	for _, noise := range explain.NoiseLevels {
		x := explain.CleanValues(outcome.Priced, outcome.X, noise)
		if plan := x[:len(raw)]; m.Gives(raw, m.At(plan).Objective) && m.Breaches(plan) == nil {
			return x
		}
	}
	return outcome.X
}

func (r *Result) takePlan(ctx context.Context, p program, outcome *explain.Outcome) {
	outcome.X = r.cleaned(outcome)
	plan := &Plan{Variables: slices.Clone(outcome.X[:len(r.Variables)]), Slacks: make([]float64, len(r.Constraints))}
	if broken := r.Breaches(plan.Variables); broken != nil {
		r.Status = domain.Failed
		r.report(domain.Error, broken[0].Cell, r.Verdict())
		return
	}
	r.Plan, plan.Values = plan, r.At(plan.Variables)
	sizes := r.sizes(plan.Variables)
	plan.Objective = tolerance.Cancel(plan.Objective, sizeOf(r.Objective.Terms, sizes))
	for i := range r.Constraints {
		c := &r.Constraints[i]
		plan.Left[i] = tolerance.Cancel(plan.Left[i], sizeOf(c.Terms, sizes))
		if c.RightVaries {
			plan.Right[i] = tolerance.Cancel(plan.Right[i], sizeOf(c.Terms, sizes))
		}
		if slack := c.Slack(plan.Left[i], plan.Right[i]); slack > tolerance.Coincidence*c.size(sizes) {
			plan.Slacks[i] = slack
		}
	}
	if outcome.Whole && r.sense() != 0 {
		_, plan.Gap = outcome.Gap(r.sense() * plan.Objective)
	}
	if r.Status == domain.Stopped {
		r.report(domain.Warning, r.Objective.Cell, r.Verdict())
	}
	if !r.Priced() {
		return
	}
	at, proven := r.prove(outcome)
	switch {
	case proven:
		r.price(ctx, p, outcome)
	case r.Status == domain.Optimal:
		r.leaveUnproven(at)
	}
}

// prove gives the plan its Prices if they prove it best, and else names the cell at which they fail.
func (r *Result) prove(outcome *explain.Outcome) (at domain.Cell, proven bool) {
	if outcome.Optimum == nil {
		return r.Objective.Cell, false
	}
	for _, noise := range explain.NoiseLevels {
		prices := explain.CleanDuals(outcome.Priced, outcome.Optimum.Duals, noise)[:len(r.Constraints)]
		for i := range prices {
			prices[i] = r.sense()*prices[i] + 0
		}
		var disproved bool
		at, disproved = r.Disproof(r.Plan.Variables, prices)
		if !disproved {
			r.Plan.Prices = append([]float64{}, prices...)
			return at, true
		}
	}
	return at, false
}

func (r *Result) price(ctx context.Context, p program, outcome *explain.Outcome) {
	plan, sense := r.Plan, r.sense()
	depth := explain.PricesOnly
	if size := len(p.Problem.Columns) + len(p.Problem.Rows); size <= mostExact {
		depth = explain.Exact
	} else if size <= mostRanged {
		depth = explain.Ranged
	}
	vertex := explain.Analyse(p.Program, outcome, depth)
	plan.Ranged, plan.Exact, plan.Limits = vertex.Ranged(), depth == explain.Exact, make([]Limit, len(r.Constraints))
	for i := range plan.Limits {
		limit := vertex.Limit(ctx, i)
		if c := &r.Constraints[i]; c.RightVaries || p.omits(c) { // neither has a value to range around
			limit.Low, limit.High = math.NaN(), math.NaN()
		}
		plan.Limits[i] = Limit{Up: sense*limit.Up + 0, Down: sense*limit.Down + 0, Low: limit.Low, High: limit.High}
	}
	plan.Costs = make([]Cost, len(r.Variables))
	for j, holds := range vertex.Costs(ctx, p.costs) {
		plan.Costs[j] = Cost{p.Figures[p.costs[j]].Value, sense*vertex.ReducedCost(linear.Variable(j)) + 0, holds.Low, holds.High}
		if r.Variables[j].Integer {
			plan.Costs[j] = Cost{plan.Costs[j].Coefficient, math.NaN(), math.NaN(), math.NaN()}
		}
	}
}

// Worst is the status of a file whose parts have these.
func Worst(statuses ...domain.Status) domain.Status {
	order := []domain.Status{domain.Stopped, domain.Unbounded, domain.Infeasible, domain.Invalid, domain.Failed}
	return slices.MaxFunc(statuses, func(a, b domain.Status) int { return slices.Index(order, a) - slices.Index(order, b) })
}
