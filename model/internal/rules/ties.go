package rules

import (
	"context"
	"math"
	"slices"

	"kantor/internal/domain"
	"kantor/internal/explain"
	"kantor/internal/linear"
	"kantor/simplex"
)

// Ties chooses among the plans that meet the goal: after format 1 the least surplus; then the least overtime; then the smallest blank
// crews, last shift first; then the fewest machine hours; then, if money is not the goal, the least cost.
type Ties struct {
	g *Program
	// Crews are the ones that were settled, or nil. Later steps keep within them, but need not fill them.
	Crews []int
}

// Ties sets the options by which a solve settles them.
func (g *Program) Ties(options *explain.Options) *Ties {
	p, t := g.Plant, &Ties{g: g}
	if len(p.Shops) > 0 || p.Format > 1 {
		options.Ties = t.settle
	}
	// Other whole numbers may do better on the ties. Each step is then a search of its own, so a plan
	// with many choices is spared them, except where a batch more would cost nothing.
	switch {
	case domain.NeedsLeastCost(p.Input):
		if slices.ContainsFunc(p.Methods, func(m domain.Method) bool { return m.Capacity.BatchSize.Given && m.Operating == 0 }) {
			options.WholeTies = t.settleSurplus
		}
	case p.Goal != domain.LeastCost || slices.ContainsFunc(p.Shifts, func(s domain.Shift) bool { return !s.Row.Workers.Given }):
		options.WholeTies = func(ctx context.Context, face *explain.Face) bool { return (&Ties{g: g}).settle(ctx, face) }
	}
	return t
}

func (t *Ties) settle(ctx context.Context, face *explain.Face) bool {
	g := t.g
	if g.Plant.Format > 1 && !t.settleSurplus(ctx, face) {
		return false
	}
	if len(g.Plant.Shops) == 0 {
		return true
	}
	overtime := variablesOf(g.overtime)
	if slices.ContainsFunc(overtime, func(v linear.Variable) bool { return face.X[v] > 0 }) && !face.Prefer(ctx, g.Sum(overtime...)) {
		return false
	}
	for _, shifts := range g.blankShifts() {
		if !t.settleCrews(ctx, face, shifts) {
			return false
		}
	}
	t.Crews = g.crewsFor(face.X)
	if g.Plant.Goal != domain.LeastWork && !face.Prefer(ctx, g.Sum(variablesOf(g.hours)...)) {
		return false
	}
	if g.Plant.Goal == domain.LeastCost {
		return true
	}
	money, _ := g.Costs()
	return !slices.ContainsFunc(money, func(cost float64) bool { return cost != 0 }) || face.Prefer(ctx, money)
}

func (t *Ties) settleSurplus(ctx context.Context, face *explain.Face) bool {
	surplus := variablesOf(t.g.surplus)
	if slices.ContainsFunc(surplus, func(v linear.Variable) bool { return face.X[v] > 0 }) {
		return face.Prefer(ctx, t.g.Sum(surplus...))
	}
	if len(t.g.Plant.Shops) > 0 {
		for _, v := range surplus {
			face.Problem().Columns[v].Upper = 0
		}
	}
	return true
}

// blankShifts groups the shifts with blank crews: the last shift of every shop, then the last but one, and so on.
func (g *Program) blankShifts() [][]int {
	var groups [][]int
	for _, shop := range g.Plant.Shops {
		for v := shop.Shifts.End - 1; v >= shop.Shifts.First; v-- {
			fromLast := shop.Shifts.End - 1 - v
			if fromLast == len(groups) {
				groups = append(groups, nil)
			}
			if row := g.Plant.Shifts[v].Row; !row.Workers.Given && row.Pay.Value == 0 {
				groups[fromLast] = append(groups[fromLast], v)
			}
		}
	}
	return groups
}

// settleCrews makes some blank crews the smallest whole numbers that keep the goal.
func (t *Ties) settleCrews(ctx context.Context, face *explain.Face, shifts []int) bool {
	g := t.g
	var work []linear.Variable
	mayShrink := false
	for _, v := range shifts {
		if workers := g.workers[v].Variable; workers != linear.None {
			work, mayShrink = append(work, workers), mayShrink || math.Round(face.X[workers]) > face.Problem().Columns[workers].Lower
		} else {
			work, mayShrink = append(work, g.busy[v]...), mayShrink || g.crewFor(face.X, v) > 0
		}
	}
	if mayShrink {
		if behind := g.workBehind(face.Problem(), face.X, shifts); behind != nil {
			face.Minimise(ctx, g.Sum(behind...)) // only a way there: X stays on the face whatever comes of it
		}
		if face.Minimise(ctx, g.Sum(work...)).Status != simplex.Optimal {
			return false
		}
	}
	for _, v := range shifts {
		crew := float64(g.crewFor(face.X, v))
		if workers := g.workers[v].Variable; workers != linear.None {
			face.Problem().Columns[workers].Lower, face.Problem().Columns[workers].Upper = crew, crew
		} else {
			face.Problem().Rows[g.crewRows[v]].Lower = -max(crew*g.lengthAt(face.X, v), g.workedIn(face.X, v))
			if row := g.overtimeRows[v]; row != linear.None {
				face.Problem().Rows[row].Upper = max(crew, g.overtimeCrew(face.X, v)) * g.Plant.Shifts[v].Row.MaxOvertime.Value
			}
		}
	}
	return true
}
