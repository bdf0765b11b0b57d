package planner

import (
	"context"
	"math"
	"testing"

	"kantor/internal/dev/madeup"
	"kantor/internal/linear"
	"kantor/simplex"
)

// Advise passes over a convex trial that promises less than the advice in hand gains.
func TestNoConvexTrialGainsMoreThanItPromises(t *testing.T) {
	ctx, tried := context.Background(), 0
	for seed := range uint64(120) {
		f, _ := Find(ctx, pick(seed%2 == 0, madeup.Input, madeup.Office)(seed), Options{})
		if f == nil || f.Prices == nil {
			continue
		}
		for _, trial := range f.trials() {
			solution := linear.Solve(ctx, f.Fixed(f.With(trial.values), f.outcome.X), simplex.Options{})
			if !trial.convex || solution.Status != simplex.Optimal {
				continue
			}
			tried++
			if gain := f.Plan.Objective - solution.Objective; gain > trial.promise+1e-7*math.Abs(f.Plan.Objective) {
				t.Errorf("seed %d: %+v gains %v", seed, trial, gain)
			}
		}
	}
	if tried < 50 {
		t.Errorf("only %d trials were convex", tried)
	}
}
