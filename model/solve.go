package model

import (
	"context"

	"kantor/model/internal/planner"
	"kantor/simplex"
)

// Options tune Solve. The zero value is the default.
type Options struct {
	// Progress, if set, is called now and then, by one goroutine at a time.
	Progress func(Progress)
	// Gap, unless nil, stands in place of the setting Good enough.
	Gap *float64
	// Advice asks for Result.Advice, which takes at most about as long again as finding the plan.
	Advice bool
}

// Solve finds the best plan for an input and explains it, or says why there is
// none. If ctx ends first, the result is what was known by then.
func Solve(ctx context.Context, in *Input, options Options) *Result {
	var tell planner.Progress
	if options.Progress != nil {
		tell = func(stage string, p simplex.Progress) {
			options.Progress(Progress{Stage: stage, Iterations: p.Iterations, Nodes: p.Nodes, Gap: p.Gap, Objective: p.Objective, HasPlan: p.HasPoint})
		}
	}
	found, problems := planner.Find(ctx, in, planner.Options{Progress: tell, Gap: options.Gap})
	if found == nil {
		return &Result{Status: Invalid, Problems: problems}
	}
	result := &Result{
		Status: found.Status, Problems: problems, Plant: (*Plant)(found.Plant), Plan: found.Plan, Prices: found.Prices,
		Search: found.Search(), Staffings: found.Staffings, Proofs: found.Proofs, Hedge: found.Hedge, basis: found.Basis(),
	}
	if len(found.Staffings) > 0 {
		result.Staffing = found.Staffings[0]
	}

	tell.Announce("explaining the result")
	var draftProblems []Problem
	found.Together(
		func() { result.explain(ctx, found) },
		func() {
			if options.Advice {
				result.Advice = found.Advise(ctx)
			}
		},
		func() { result.Draft, draftProblems = found.CostDraft(ctx) },
	)
	result.Problems = append(result.Problems, draftProblems...)

	result.DraftLoadings, problems = found.JudgeDraftHours(ctx)
	result.Problems = append(result.Problems, problems...)
	if len(result.DraftLoadings) > 0 {
		result.DraftHours = result.DraftLoadings[0]
	}
	if len(in.Scenarios) > 0 {
		tell.Announce("solving the scenarios")
		result.Scenarios = found.SolveScenarios(ctx)
	}
	return result
}

// explain adds the analysis of a plan, or the reason that there is none.
func (r *Result) explain(ctx context.Context, found *planner.Finding) {
	var verdict []Problem
	r.Conflict, r.Loop, verdict = found.Verdict(ctx)
	r.Problems = append(r.Problems, verdict...)
	r.Costs = found.Costs()
	r.Sensitivity = found.Sensitivity(ctx)
}
