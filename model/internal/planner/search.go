package planner

import (
	"context"
	"math"

	"kantor/internal/domain"
	"kantor/internal/explain"
	"kantor/internal/recheck"
	"kantor/model/internal/costing"
	"kantor/model/internal/rules"
	"kantor/simplex"
)

var inf = math.Inf(1)

// finding is where the search for a program's best plan ended.
type finding struct {
	*rules.Program
	outcome *explain.Outcome
	status  domain.Status
	// plan and prices have passed recheck. If they did not, they are nil, and faults says why.
	plan   *domain.Plan
	prices *domain.Prices
	faults []domain.Problem
}

var stages = [...]string{explain.Continuous: "finding the plan", explain.WholeNumbers: "finding whole numbers", explain.Ties: "finding the crews"}

// search finds the best plan, from a basis if there is one.
func search(ctx context.Context, g *rules.Program, start *simplex.Basis, tell Progress) *finding {
	options := explain.Options{Start: start}
	if tell != nil {
		options.Progress = func(stage explain.Stage, p simplex.Progress) { tell(stages[stage], p) }
	}
	ties := g.Ties(&options)
	f := &finding{Program: g, outcome: explain.Solve(ctx, g.Program, options)}
	f.status = domain.Status(f.outcome.Status)
	if f.outcome.X != nil && !f.read(ties.Crews) && f.outcome.Optimum != nil {
		f.status = domain.Failed
	}
	return f
}

// read turns the outcome into a plan that keeps every rule, with prices that prove it if there are
// any. Without crews it takes those that the point needs.
func (f *finding) read(crews []int) bool {
	o := f.outcome
	priced := o.Optimum != nil && f.Plant.Goal != domain.FewestWorkers
	for _, noise := range explain.NoiseLevels {
		x := explain.CleanValues(o.Priced, o.X, noise)
		plan := f.Decisions(x)
		if crews != nil {
			plan.Crews = crews
		}
		costing.Complete(f.Plant, plan)
		if priced {
			f.faults = f.prove(plan)
		} else {
			f.faults = recheck.Plan(f.Plant, plan)
		}
		if len(f.faults) == 0 {
			f.plan, o.X = plan, x
			return true
		}
	}
	return false
}

// prove reads the prices. It returns the rules that the plan breaks or else the flaws of the proof.
func (f *finding) prove(plan *domain.Plan) (faults []domain.Problem) {
	for _, noise := range explain.NoiseLevels {
		duals := explain.CleanDuals(f.outcome.Priced, f.outcome.Optimum.Duals, noise)
		prices := f.Prices(duals)
		broken, flaws := recheck.Both(f.Plant, plan, prices)
		if faults = flaws; len(broken) > 0 {
			return broken
		}
		if len(flaws) == 0 {
			f.prices, f.outcome.Optimum.Duals = prices, duals
			break
		}
	}
	return faults
}

// search is what is known of a plan in whole numbers, or nil.
func (f *finding) search() *domain.Search {
	if f.plan == nil || !f.outcome.Whole {
		return nil
	}
	bound, gap := f.outcome.Gap(f.plan.Objective)
	return &domain.Search{Bound: bound, Gap: gap, Continuous: min(f.plan.Objective, f.outcome.Fractional)}
}

// pick is one of two values, by a condition.
func pick[T any](condition bool, then, otherwise T) T {
	if condition {
		return then
	}
	return otherwise
}
