package model

import (
	"context"
	"math"
	"slices"

	"kantor/simplex"
)

// ties chooses among the plans that meet the goal: the smallest blank crews,
// last shift first; then the fewest machine hours; then, if money is not the
// goal, the least cost. Each step keeps what the earlier ones reached.
type ties struct {
	*search
	// face is the program, narrowed to the plans that are still in the running.
	face  *simplex.Problem
	basis *simplex.Basis
	// reached are the earlier objectives that no row of the face caps yet.
	reached []reached
	// x is the best plan so far. It needs crews that are no larger than these.
	x     []float64
	crews []int
	// settled is false if a step could not be finished.
	settled bool
}

func (s *search) newTies(lp *simplex.Problem, optimum *simplex.Solution) *ties {
	t := &ties{search: s, face: cloneProblem(lp), basis: optimum.Basis, x: optimum.X}
	t.face.Offset = 0
	t.keep(optimum)
	return t
}

func (t *ties) settle(ctx context.Context) {
	for v, shift := range slices.Backward(t.Shifts) {
		if !shift.Row.Workers.Given && !t.settleCrew(ctx, v) {
			return
		}
	}
	// The crews are taken now: later steps keep within them, but need not fill them.
	t.crews = t.crewsFor(t.x)
	if t.Goal != LeastWork && !t.prefer(ctx, t.sumOf(t.hourColumns...)) {
		return
	}
	money := t.moneyCosts()
	t.settled = t.Goal == LeastCost || !slices.ContainsFunc(money, func(cost float64) bool { return cost != 0 }) || t.prefer(ctx, money)
}

// settleCrew makes a blank crew the smallest whole number that keeps the goal.
func (t *ties) settleCrew(ctx context.Context, v int) bool {
	if column := t.workerColumns[v]; column != None {
		workers := &t.face.Columns[column]
		if math.Round(t.x[column]) > workers.Lower && t.minimise(ctx, t.sumOf(column)).Status != simplex.Optimal {
			return false
		}
		workers.Lower, workers.Upper = math.Round(t.x[column]), math.Round(t.x[column])
		return true
	}
	busy := make([]int, len(t.Machines))
	for i := range busy {
		busy[i] = t.busyColumns[i][v]
	}
	if t.crewFor(t.x, v) > 0 && t.minimise(ctx, t.sumOf(busy...)).Status != simplex.Optimal {
		return false
	}
	hours := float64(t.crewFor(t.x, v)) * t.Shifts[v].Share * t.horizonAt(t.x)
	t.face.Rows[t.crewRows[v]].Lower = -max(hours, t.workedIn(t.x, v))
	return true
}

// prefer narrows the plans to those with the least of an objective. One that has no least decides nothing.
func (t *ties) prefer(ctx context.Context, costs []float64) bool {
	solution := t.minimise(ctx, costs)
	if solution.Status == simplex.Optimal {
		t.keep(solution)
	}
	return solution.Status == simplex.Optimal || solution.Status == simplex.Unbounded
}

// minimise finds the least of an objective among the plans that are still in the running.
func (t *ties) minimise(ctx context.Context, costs []float64) *simplex.Solution {
	setCosts(t.face, costs)
	solution := t.step(ctx, stageTies, t.face, t.basis)
	if len(t.reached) > 0 && (solution.Status != simplex.Optimal || slices.ContainsFunc(t.reached, func(r reached) bool { return r.lostAt(solution.X) })) {
		t.capReached()
		solution = t.step(ctx, stageTies, t.face, t.basis)
	}
	// The face holds t.x, so only the rounding of a cap can make it seem empty.
	if solution.Status == simplex.Infeasible || solution.Status == simplex.Failed {
		t.loosenCaps()
		solution = t.step(ctx, stageTies, t.face, nil)
	}
	if solution.Status == simplex.Optimal {
		t.x, t.basis = solution.X, solution.Basis
	}
	return solution
}

// reached is the least value of an earlier objective, and the size of its terms.
type reached struct {
	terms []simplex.Term
	margin
}

func (r reached) lostAt(x []float64) bool {
	value := 0.0
	for _, t := range r.terms {
		value += t.Value * x[t.Column]
	}
	return cancel(value-r.value, r.size) > 0
}

// keep narrows the face to the optima of its present objective, by holding
// whatever has a clear price on its bound. A row that caps the objective would
// do the same, but is dense and degenerate, so it waits until it proves necessary.
func (t *ties) keep(optimum *simplex.Solution) {
	if optimum.Duals != nil {
		holdPriced(t.face, optimum)
	}
	var r reached
	for j := range t.face.Columns {
		if column := &t.face.Columns[j]; column.Cost != 0 && column.Lower != column.Upper {
			r.terms, r.margin = append(r.terms, term(j, column.Cost)), r.plus(column.Cost*optimum.X[j])
		}
	}
	if t.reached = append(t.reached, r); optimum.Duals == nil {
		t.capReached()
	}
}

func (t *ties) capReached() {
	for _, r := range t.reached {
		for _, term := range r.terms {
			column := &t.face.Columns[term.Column]
			column.Entries = append(column.Entries, entry(len(t.face.Rows), term.Value))
		}
		t.face.Rows = append(t.face.Rows, simplex.Row{Lower: -inf, Upper: r.value})
	}
	t.reached = nil
}

// loosenCaps lets each cap give way by a share of its terms that stays well within rounding.
func (t *ties) loosenCaps() {
	const play = rounding / 100
	sizes := rowSizes(t.face, t.x)
	for i := len(t.lp.Rows); i < len(t.face.Rows); i++ {
		t.face.Rows[i].Upper += play * sizes[i]
	}
}

// holdPriced fixes the rows and columns that no optimum can move off their
// bounds. A price that is negligible beside every term of the objective holds nothing.
func holdPriced(lp *simplex.Problem, optimum *simplex.Solution) {
	x := cleanValues(lp, optimum.X, rounding)
	gross, least := rowSizes(lp, x), inf
	for j := range lp.Columns {
		if size := math.Abs(lp.Columns[j].Cost * x[j]); size > 0 {
			least = min(least, size)
		}
	}
	duals := cleanDuals(lp, optimum.Duals, rounding)
	for i, dual := range duals {
		if dual == 0 || gross[i] > 0 && math.Abs(dual)*gross[i] <= coincidence*finiteSize(least) {
			duals[i] = 0
			continue
		}
		switch row := &lp.Rows[i]; optimum.Basis.Rows[i] {
		case simplex.AtLower:
			row.Upper = row.Lower
		case simplex.AtUpper:
			row.Lower = row.Upper
		}
	}
	for j := range lp.Columns {
		column := &lp.Columns[j]
		terms := marginAt(column, duals).size
		if position := optimum.Basis.Columns[j]; position != simplex.Basic && position != simplex.AtZero &&
			terms > 0 && math.Abs(optimum.ReducedCosts[j]) > coincidence*terms {
			column.Lower, column.Upper = optimum.X[j], optimum.X[j]
		}
	}
}

// marginAt is a column's reduced cost at the given duals.
func marginAt(column *simplex.Column, duals []float64) margin {
	m := marginOf(column.Cost)
	for _, e := range column.Entries {
		m = m.plus(-e.Value * duals[e.Row])
	}
	return m
}

// rowSizes add up each row's terms, all counted as positive.
func rowSizes(lp *simplex.Problem, x []float64) []float64 {
	sizes := make([]float64, len(lp.Rows))
	for j := range lp.Columns {
		for _, e := range lp.Columns[j].Entries {
			sizes[e.Row] += math.Abs(e.Value * x[j])
		}
	}
	return sizes
}
