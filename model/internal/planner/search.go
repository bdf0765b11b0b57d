package planner

import (
	"context"
	"math"

	"kantor/internal/domain"
	"kantor/internal/explain"
	"kantor/internal/recheck"
	"kantor/model/internal/rules"
	"kantor/simplex"
)

var inf = math.Inf(1)

// Finding is where the search for a program's best plan ended.
type Finding struct {
	*rules.Program
	outcome *explain.Outcome
	Status  domain.Status
	// Plan and Prices have passed recheck. If they did not, they are nil, and faults says why.
	Plan   *domain.Plan
	Prices *domain.Prices
	// Staffings are those of the plan, shop by shop.
	Staffings []*domain.Staffing
	faults    []domain.Problem
}

var stages = [...]string{explain.Continuous: "finding the plan", explain.WholeNumbers: "finding whole numbers", explain.Ties: "finding the crews"}

// search finds the best plan, from a basis if there is one.
func search(ctx context.Context, g *rules.Program, start *simplex.Basis, tell Progress) *Finding {
	options := explain.Options{Start: start}
	if tell != nil {
		options.Progress = func(stage explain.Stage, p simplex.Progress) { tell(stages[stage], p) }
	}
	ties := g.Ties(&options)
	f := &Finding{Program: g, outcome: explain.Solve(ctx, g.Program, options)}
	f.Status = domain.Status(f.outcome.Status)
	if f.outcome.X != nil && !f.read(ties.Crews) && f.outcome.Optimum != nil {
		f.Status = domain.Failed
	}
	return f
}

// read turns the outcome into a plan that keeps every rule, with prices that prove it if there are
// any. Without crews it takes those that the point needs.
func (f *Finding) read(crews []int) bool {
	o := f.outcome
	priced := o.Optimum != nil && f.Plant.Goal != domain.FewestWorkers
	for _, noise := range explain.NoiseLevels {
		x := explain.CleanValues(o.Priced, o.X, noise)
		plan := f.Decisions(x)
		if crews != nil {
			plan.Crews = crews
		}
		f.Complete(plan)
		if priced {
			f.faults = f.prove(plan)
		} else {
			f.faults = recheck.Plan(f.Plant, plan)
		}
		if len(f.faults) == 0 {
			f.Plan, o.X = plan, x
			return true
		}
	}
	return false
}

// prove reads the prices. It returns the rules that the plan breaks or else the flaws of the proof.
func (f *Finding) prove(plan *domain.Plan) (faults []domain.Problem) {
	for _, noise := range explain.NoiseLevels {
		duals := explain.CleanDuals(f.outcome.Priced, f.outcome.Optimum.Duals, noise)
		prices := f.Program.Prices(duals)
		broken, flaws := recheck.Both(f.Plant, plan, prices)
		if faults = flaws; len(broken) > 0 {
			return broken
		}
		if len(flaws) == 0 {
			f.Prices, f.outcome.Optimum.Duals = prices, duals
			break
		}
	}
	return faults
}

// Search is what is known of a plan in whole numbers, or nil.
func (f *Finding) Search() *domain.Search {
	if f.Plan == nil || !f.outcome.Whole {
		return nil
	}
	bound, gap := f.outcome.Gap(f.Plan.Objective)
	return &domain.Search{Bound: bound, Gap: gap, Continuous: min(f.Plan.Objective, f.outcome.Fractional)}
}

// pick is one of two values, by a condition.
func pick[T any](condition bool, then, otherwise T) T {
	if condition {
		return then
	}
	return otherwise
}
