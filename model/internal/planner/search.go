package planner

import (
	"context"
	"math"

	"kantor/internal/domain"
	"kantor/internal/explain"
	"kantor/internal/recheck"
	"kantor/internal/tolerance"
	"kantor/model/internal/resolve"
	"kantor/model/internal/rules"
	"kantor/simplex"
)

var inf = math.Inf(1)

// Finding is where the search for a program's best plan ended.
type Finding struct {
	*rules.Program
	searcher searcher
	outcome  *explain.Outcome
	Status   domain.Status
	// Plan, Prices and Proofs have passed recheck. If they did not, they are nil, and faults says why.
	Plan   *domain.Plan
	Prices *domain.Prices
	Proofs []domain.Proof
	faults []domain.Problem
	// Staffings are those of the plan, shop by shop.
	Staffings []*domain.Staffing

	// Hedge is set if the plan is one case of several. doubted is set if those have no plan together.
	Hedge   *domain.Hedge
	doubted *doubt
	// whole is what is known of the hedge's whole numbers.
	whole *domain.Search
}

// searcher is how searches are run.
type searcher struct {
	gap  float64
	tell Progress
	// guess, unless nil, has whole numbers to start from. Otherwise the draft's are taken.
	guess map[int]float64
}

// quiet is the same searcher for a side search.
func (s searcher) quiet() searcher { return searcher{gap: s.gap} }

var stages = [...]string{explain.Continuous: "finding the plan", explain.WholeNumbers: "finding whole numbers", explain.Ties: "finding the crews"}

func (s searcher) options(g *rules.Program, start *simplex.Basis) explain.Options {
	options := explain.Options{Start: start, Gap: s.gap, Hints: g.Hints(), Guess: s.guess}
	if s.tell != nil {
		options.Progress = func(stage explain.Stage, p simplex.Progress) { s.tell(stages[stage], p) }
	}
	if s.guess == nil && options.Hints != nil && len(g.Plant.Input.Draft) > 0 {
		options.Guess = g.Guess(resolve.DraftLevels(g.Plant), resolve.DraftedPeriods(g.Plant))
	}
	return options
}

// search finds the best plan, from a basis if there is one.
func (s searcher) search(ctx context.Context, g *rules.Program, start *simplex.Basis) *Finding {
	options := s.options(g, start)
	ties := g.Ties(&options)
	f := &Finding{Program: g, searcher: s, outcome: g.Solve(ctx, options)}
	f.Status = domain.Status(f.outcome.Status)
	switch {
	case len(g.Faults) > 0:
		f.Status, f.faults = domain.Invalid, g.Faults
	case f.outcome.X != nil && !f.read(ties.Crews) && f.outcome.Optimum != nil:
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

// prove reads the prices of every aim. It returns the rules that the plan breaks or else the flaws of the proofs.
func (f *Finding) prove(plan *domain.Plan) (faults []domain.Problem) {
	o := f.outcome
	aims := o.Aims
	if aims == nil {
		aims = []explain.Reached{{Least: plan.Objective, Allowed: plan.Objective, Priced: o.Priced, Optimum: o.Optimum}}
	}
	goal := f.goal()
	for _, noise := range explain.NoiseLevels {
		proofs, duals := make([]domain.Proof, len(aims)), make([][]float64, len(aims))
		for i, aim := range aims {
			duals[i] = explain.CleanDuals(aim.Priced, aim.Optimum.Duals, noise)
			proofs[i] = domain.Proof{Least: aim.Least, Allowed: aim.Allowed, Prices: f.Program.Prices(duals[i])}
			proofs[i].Prices.Aims = proofs[i].Prices.Aims[:i]
		}
		broken, flaws := recheck.Proofs(f.Plant, plan, proofs)
		if len(broken) > 0 {
			return broken
		}
		faults = flaws
		if len(flaws) == 0 {
			f.Proofs, f.Prices, o.Optimum.Duals = proofs, proofs[goal].Prices, duals[goal]
			break
		}
	}
	return faults
}

// Search is what is known of a plan in whole numbers, or nil.
func (f *Finding) Search() *domain.Search {
	if f.Plan == nil {
		return nil
	}
	if f.Hedge != nil {
		return f.whole
	}
	return searchOf(f.outcome, f.Plan.Objective)
}

// searchOf measures the gap from the goal's best value, which staying near a draft may have given up on purpose.
func searchOf(o *explain.Outcome, objective float64) *domain.Search {
	if !o.Whole {
		return nil
	}
	for _, aim := range o.Aims {
		if aim.Priced == o.Priced && !tolerance.Coincide(aim.Least, aim.Allowed) {
			objective = min(objective, aim.Least)
		}
	}
	bound, gap := o.Gap(objective)
	return &domain.Search{Bound: bound, Gap: gap, Continuous: min(objective, o.Fractional)}
}

// pick is one of two values, by a condition.
func pick[T any](condition bool, then, otherwise T) T {
	if condition {
		return then
	}
	return otherwise
}
