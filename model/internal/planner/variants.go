package planner

import (
	"context"
	"math"
	"slices"

	"kantor/internal/domain"
	"kantor/internal/explain"
	"kantor/internal/linear"
	"kantor/model/internal/resolve"
	"kantor/model/internal/rules"
	"kantor/simplex"
)

// Variant is model.Variant.
type Variant struct {
	Input   func() *domain.Input
	Figures []domain.Number
}

// Objectives is model.Result.Objectives.
//
// Building a program takes longer than solving it from the last answer. So over a stretch of variants
// that differ only in figures, those are put straight into the program before the stretch. Only
// the last of it is built, and proves that the figures have no other use.
func Objectives(ctx context.Context, plant *domain.Plant, basis *simplex.Basis, variants []Variant) []float64 {
	if len(variants) == 0 || ctx.Err() != nil {
		return nil
	}
	from := committed(ctx, plant, nil)
	c := chain{basis: basis, named: from}
	for longest := len(variants); len(variants) > 0 && !c.stopped; {
		between, last, disproved := stretch(ctx, from, variants[:min(len(variants), longest)])
		if disproved {
			// Other cells are likely to have unknown uses too, so little is staked on the next proof.
			longest = len(between) + 1
		}
		for _, lp := range between {
			c.solve(ctx, from, lp())
		}
		if variants, from = variants[len(between)+1:], last; last != nil && last.Plant.Goal == plant.Goal {
			c.solve(ctx, last, last.Problem)
		} else if !c.stopped {
			c.objectives = append(c.objectives, math.NaN())
		}
	}
	return c.objectives
}

// stretch builds the program of one of the next variants, which is nil if that has a fault, and
// has the problems of those before it follow from a program. That is nil if it had a fault itself.
// disproved says that a longer stretch was tried in vain.
func stretch(ctx context.Context, from *rules.Program, variants []Variant) (between []func() *simplex.Problem, last *rules.Program, disproved bool) {
	if from == nil || variants[0].Figures == nil {
		return nil, programOf(ctx, variants[0], true), false
	}
	cells := map[domain.Cell]bool{}
	for _, v := range variants {
		for _, n := range v.Figures {
			cells[n.Cell] = true
		}
	}
	uses := from.UsesOf(cells)
	var figures []domain.Number
	for _, v := range variants {
		// The big-M of a yes-or-no choice follows from many figures, and the search takes longer than the building.
		if v.Figures == nil || linear.HasIntegers(from.Problem) || len(from.Aims) > 0 || slices.ContainsFunc(v.Figures, func(n domain.Number) bool { return !uses.Known(n.Cell) }) {
			break
		}
		figures = append(figures, v.Figures...)
		soFar := figures
		between = append(between, func() *simplex.Problem { return uses.With(soFar) })
	}
	for n := len(between); n > 1; n /= 2 {
		if last = programOf(ctx, variants[n-1], false); last != nil && linear.Alike(between[n-1](), last.Problem) {
			return between[:n-1], last, n < len(between)
		}
	}
	return nil, programOf(ctx, variants[0], false), len(between) > 1
}

// programOf is nil for a variant with a fault. Nobody typed the variant as it stands,
// so a breakdown on it counts as one too, and does not cost the user the plan.
func programOf(ctx context.Context, v Variant, check bool) (g *rules.Program) {
	defer func() {
		if recover() != nil {
			g = nil
		}
	}()
	if check {
		g, _ = prepare(ctx, v.Input())
		return g
	}
	plant, _ := resolve.Plant(v.Input())
	g = build(ctx, plant)
	if len(g.Faults) > 0 {
		return nil
	}
	return g
}

// chain solves problems one after another, each from the last optimum, until time runs out.
type chain struct {
	objectives []float64
	stopped    bool
	// basis is that optimum, and named a program with its rows and columns.
	basis  *simplex.Basis
	named  *rules.Program
	series explain.Series
}

// solve takes a problem with the rows and columns of a program. One with whole numbers or several aims is the program's own.
func (c *chain) solve(ctx context.Context, g *rules.Program, lp *simplex.Problem) {
	c.stopped = c.stopped || ctx.Err() != nil
	if c.stopped {
		return
	}
	var o *explain.Outcome
	if linear.HasIntegers(lp) || len(g.Aims) > 0 {
		o = g.Solve(ctx, searcher{gap: g.Plant.Input.Settings.GoodEnough.Value}.options(g, c.carry(g)))
	} else {
		o = explain.Solve(ctx, g.Variant(lp, 0), explain.Options{Start: c.carry(g), Series: &c.series})
	}
	switch o.Status {
	case simplex.Optimal:
		c.objectives, c.basis, c.named = append(c.objectives, linear.ObjectiveAt(lp, o.X)), o.Basis, g
	case simplex.Stopped:
		c.stopped = true
	default:
		c.objectives = append(c.objectives, math.NaN())
	}
}

// carry fits the basis to a program. If rows of the input have come or gone, their indexes have shifted, so it goes by the names.
func (c *chain) carry(g *rules.Program) *simplex.Basis {
	if c.basis == nil || len(c.basis.Rows) == len(g.Problem.Rows) && len(c.basis.Columns) == len(g.Problem.Columns) {
		return c.basis
	}
	byName := func(from, to []string, positions []simplex.Position, otherwise simplex.Position) []simplex.Position {
		known, carried := make(map[string]simplex.Position, len(from)), slices.Repeat([]simplex.Position{otherwise}, len(to))
		for i, name := range from {
			known[name] = positions[i]
		}
		for i, name := range to {
			if position, found := known[name]; found {
				carried[i] = position
			}
		}
		return carried
	}
	oldRows, oldColumns := c.named.Names()
	rows, columns := g.Names()
	return &simplex.Basis{Rows: byName(oldRows, rows, c.basis.Rows, simplex.Basic), Columns: byName(oldColumns, columns, c.basis.Columns, simplex.AtLower)}
}
