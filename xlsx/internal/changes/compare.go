// Package changes says what differs between the inputs of two plans, and what each difference did to the goal.
// It knows the sheets only by their declarations in package schema, so a new sheet or column needs no code here.
//
// Rows are matched by their names (diff.go) and the changes are put into steps (periods.go, steps.go). The steps are then
// undone one after another, from the present input back, so that each solve starts near its answer. The two
// ends are the objectives of the plans themselves, which is why the effects add up exactly.
package changes

import (
	"cmp"
	"context"
	"math"
	"slices"
	"time"

	"kantor/model"
	"kantor/xlsx/internal/read"
)

// Present is a workbook's inputs as they are now, and what came of them.
type Present struct {
	read.Reading
	Result *model.Result
	Time   time.Time
}

func (now Present) inputs() *inputs { return &inputs{now.Input, now.Verbatim, now.Faulty()} }

// Comparison is what changed between two plans.
type Comparison struct {
	// Before has the Objective NaN if there was no plan, and Now is nil if there is none.
	Before Plan
	Now    *Plan
	// Steps are in the order in which they were made.
	Steps []Step
	// Grouped says that there were more than MostSteps. Hurried says that time ran out, so that the first step holds several.
	Grouped, Hurried bool
}

// Compare says what has changed since the past. If no input has, same is true and the comparison is the one that the
// past plan came with, which may be nil. Both are zero if the past inputs cannot be read back. ctx bounds the explaining.
func (p *Past) Compare(ctx context.Context, now Present) (c *Comparison, same bool) {
	d, planned := differ{new: now.inputs(), before: &p.Plan}, now.Result.Plan != nil
	d.hedged = p.Plan.hedged || now.Result.Hedge != nil
	var changes []Change
	if p.Fingerprint != now.Fingerprint {
		d.old = p.input()
		if d.old == nil {
			return nil, false
		}
		d.shift = shiftOf(d.old, d.new)
		changes = d.changes()
	}
	c, same = &Comparison{Before: p.Plan}, len(changes) == 0
	switch {
	case !same:
		c.Steps, c.Grouped = d.steps(changes)
	case planned && p.kept != nil:
		c = p.kept
	case planned && p.Fingerprint == now.Fingerprint:
		return nil, true
	}
	if planned {
		c.Now = new(planOf(now.Result, now.Time))
	}
	if !same && c.bothPlanned() {
		if d.hedged {
			c.Steps = withHedge(c.Steps, c.Before.hedging, c.Now.hedging)
		}
		d.explain(ctx, c, now.Result)
	}
	c.setEffects()
	locate(c.Steps, d.new, !same)
	if !planned {
		blamedFirst(c.Steps, now.Result.Problems)
	}
	return c, same
}

// blamedFirst moves up the steps that have a cell of which an error speaks.
func blamedFirst(steps []Step, problems []model.Problem) {
	blamed := map[model.Cell]bool{}
	for _, p := range problems {
		blamed[p.Cell] = blamed[p.Cell] || p.Severity == model.Error
	}
	rank := func(s Step) int {
		if slices.ContainsFunc(s.Changes, func(c Change) bool { return blamed[c.Cell] }) {
			return 0
		}
		return 1
	}
	slices.SortStableFunc(steps, func(a, b Step) int { return rank(a) - rank(b) })
}

// Between compares two presents, either of which may have no plan. The answer is never nil.
func Between(ctx context.Context, old, now Present) *Comparison {
	past := &Past{Plan: Plan{Objective: math.NaN()}, input: old.inputs}
	if old.Result.Plan != nil {
		past.Plan = planOf(old.Result, old.Time)
	}
	return past.Afresh(ctx, now)
}

// Afresh is Compare with the past plan itself, whatever that was compared with in its time.
func (p *Past) Afresh(ctx context.Context, now Present) *Comparison {
	c, _ := (&Past{Plan: p.Plan, Fingerprint: "none", input: p.input}).Compare(ctx, now)
	return c
}

func (d *Comparison) bothPlanned() bool { return d.Now != nil && !math.IsNaN(d.Before.Objective) }

// Comparable reports whether there are two plans with the same goal.
func (d *Comparison) Comparable() bool { return d.bothPlanned() && d.Before.Goal == d.Now.Goal }

// Difference is the change of the objective, or NaN unless the plans are Comparable.
func (d *Comparison) Difference() float64 {
	if !d.Comparable() {
		return math.NaN()
	}
	return between(d.Before.Objective, d.Now.Objective)
}

// explain finds the objective after each step. A step after which there is no plan joins the next.
func (d differ) explain(ctx context.Context, c *Comparison, result *model.Result) {
	steps, last := c.Steps, len(c.Steps)-1
	// undone lists, from the last back, the steps before which the objective is not known.
	var undone []int
	firstActive := slices.IndexFunc(steps, func(s Step) bool { return !s.inert() })
	for i := last; i > firstActive && c.Comparable(); i-- {
		if !steps[i].inert() {
			undone = append(undone, i)
		}
	}
	objectives := result.Objectives(ctx, d.variants(steps, undone))
	c.Hurried = len(objectives) < len(undone)
	after := c.Now.Objective
	for i := last; i >= 0; i-- {
		steps[i].after = after
		switch k := slices.Index(undone, i); {
		case i == firstActive:
			after = c.Before.Objective
		case steps[i].inert():
		case k >= 0 && k < len(objectives):
			// A variant is solved without scenarios, so until the last step hedging costs what it did.
			after = objectives[k] + c.Before.hedging
		default:
			after = math.NaN()
		}
	}
	c.Steps = nil
	var waiting Step
	for _, s := range steps {
		switch {
		case math.IsNaN(s.after) && s.inert():
			// It stays apart, with the objective of the last step that had a plan.
			s.after = c.Before.Objective
			if len(c.Steps) > 0 {
				s.after = c.Steps[len(c.Steps)-1].after
			}
			c.Steps = append(c.Steps, s)
		case math.IsNaN(s.after):
			waiting.join(s)
		default:
			waiting.join(s)
			c.Steps, waiting = append(c.Steps, waiting), Step{}
		}
	}
}

// noise is the relative difference between two objectives that rounding alone may cause.
const noise = 1e-10

// between is the way from one objective to another.
func between(from, to float64) float64 {
	if math.Abs(to-from) <= noise*max(math.Abs(from), math.Abs(to)) {
		return 0
	}
	return to - from
}

// setEffects ends at the present objective, which a longer search may have bettered since the steps were found.
func (d *Comparison) setEffects() {
	if !d.bothPlanned() {
		for i := range d.Steps {
			d.Steps[i].Effect = math.NaN()
		}
		return
	}
	for i := len(d.Steps) - 1; i >= 0; i-- {
		d.Steps[i].after = d.Now.Objective
		if !d.Steps[i].inert() {
			break
		}
	}
	reached := d.Before.Objective
	for i := range d.Steps {
		s := &d.Steps[i]
		s.Effect = between(reached, s.after)
		if s.Effect != 0 {
			reached = s.after
		}
	}
}

// Ranked lists the steps by their indexes, the largest effect first.
func (d *Comparison) Ranked() []int {
	order := make([]int, len(d.Steps))
	for i := range order {
		order[i] = i
	}
	slices.SortStableFunc(order, func(a, b int) int { return cmp.Compare(math.Abs(d.Steps[b].Effect), math.Abs(d.Steps[a].Effect)) })
	return order
}
