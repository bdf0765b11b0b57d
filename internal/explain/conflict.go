package explain

import (
	"context"
	"math"
	"slices"
	"time"

	"kantor/internal/linear"
	"kantor/internal/tolerance"
	"kantor/simplex"
)

// A conflict is found by deletion. The proof that there is no plan names the
// limits that it rests on. Each is dropped in turn, and stays dropped if there
// is still no plan, in which case the new proof may clear several more.

const (
	// conflictWork bounds the number of trials times the size of the program.
	conflictWork = 2e7
	fewestTrials = 200
	// wholeTime bounds an explanation among whole numbers, where one trial can take any time.
	wholeTime = 20 * time.Second
)

// Conflict is a set of limits and conditions that cannot all hold.
type Conflict struct {
	// Members index the program's Figures. If Irreducible, none of them can be spared.
	Members     []int
	Irreducible bool
	// WholeOnly says that there would be a plan if whole numbers could be fractions.
	WholeOnly bool
	// ray weighs the rows in the members' proof. It may be nil.
	ray     []float64
	largest float64
}

// Lacks reports whether the conflict would be eased if a row's terms could be larger.
func (c *Conflict) Lacks(r linear.Row) bool {
	return c.ray != nil && r != linear.None && c.ray[r] > tolerance.Rounding*c.largest
}

// trials asks whether there is a plan within some of the limits.
type trials struct {
	*linear.Program
	lp *simplex.Problem
	// solver is nil if whole numbers matter. held is the bounds that it has.
	solver  *simplex.Solver
	held    *simplex.Problem
	start   *simplex.Basis
	inForce []bool
}

// FindConflict explains an Infeasible outcome. The suspects index the program's Figures in the order
// in which they are tried for sparing. If there are none, all limits and conditions are suspects.
func FindConflict(ctx context.Context, p *linear.Program, o *Outcome, suspects ...int) *Conflict {
	members := slices.Clone(suspects)
	for f := range p.Figures {
		if len(suspects) == 0 && p.Figures[f].Role != linear.Cost {
			members = append(members, f)
		}
	}
	t := &trials{Program: p, lp: withoutGoal(p), start: o.Basis, inForce: make([]bool, len(p.Figures))}
	c, chunk := &Conflict{WholeOnly: o.Whole, ray: o.Ray}, 1
	if !c.WholeOnly && t.startSolver() && p.HasSwitches() {
		// The proof may rest on a switch's big-M, and then it is the choices that leave no plan.
		solution := t.try(ctx, members)
		c.WholeOnly, c.ray = solution.Status == simplex.Optimal, solution.Ray
	}
	if c.WholeOnly {
		var stop context.CancelFunc
		ctx, stop = context.WithTimeout(ctx, wholeTime)
		defer stop()
		t.lp, t.solver, chunk = withoutGoal(p), nil, max(1, len(members)/2)
	}
	members, c.ray = t.narrow(ctx, members, c.ray)
	c.Irreducible = true
	size := 1 + len(t.lp.Columns)
	for j := range t.lp.Columns {
		size += len(t.lp.Columns[j].Entries) / 2
	}
	left := max(fewestTrials, conflictWork/size)
	for ; chunk > 0; chunk /= 2 {
		for i := 0; i < len(members) && left > 0 && ctx.Err() == nil; left-- {
			rest := slices.Delete(slices.Clone(members), i, min(i+chunk, len(members)))
			solution := t.try(ctx, rest)
			if solution.Status == simplex.Infeasible {
				members, c.ray = t.narrow(ctx, rest, solution.Ray)
				continue
			}
			c.Irreducible = c.Irreducible && (solution.Status == simplex.Optimal || chunk > 1)
			i += chunk
		}
	}
	c.Members, c.Irreducible = members, c.Irreducible && left > 0 && ctx.Err() == nil
	for _, weight := range c.ray {
		c.largest = max(c.largest, math.Abs(weight))
	}
	return c
}

// withoutGoal is a copy of the problem for asking whether other limits leave a plan.
func withoutGoal(p *linear.Program) *simplex.Problem {
	lp := linear.Clone(p.Problem)
	linear.SetCosts(lp, nil)
	p.Widen(lp)
	return lp
}

// startSolver turns to the program with fractions.
func (t *trials) startSolver() bool {
	t.lp = linear.Relaxed(t.lp)
	t.Unlink(t.lp)
	solver, err := simplex.NewSolver(t.lp)
	t.solver, t.held = solver, linear.Clone(t.lp)
	return err == nil
}

// try solves with only the given limits in force.
func (t *trials) try(ctx context.Context, kept []int) *simplex.Solution {
	clear(t.inForce)
	for _, f := range kept {
		t.inForce[f] = true
	}
	t.Keep(t.lp, func(f int) bool { return t.inForce[f] })
	if t.solver == nil {
		return linear.Solve(ctx, t.lp, simplex.Options{})
	}
	for i, row := range t.lp.Rows {
		if row != t.held.Rows[i] {
			t.held.Rows[i] = row
			t.solver.SetRowBounds(i, row.Lower, row.Upper)
		}
	}
	for j := range t.lp.Columns {
		if column, held := &t.lp.Columns[j], &t.held.Columns[j]; column.Lower != held.Lower || column.Upper != held.Upper {
			held.Lower, held.Upper = column.Lower, column.Upper
			t.solver.SetColumnBounds(j, column.Lower, column.Upper)
		}
	}
	solution := t.solver.Solve(ctx, simplex.Options{Basis: t.start})
	t.start = nil
	return solution
}

// narrow keeps those of some conflicting limits that a proof rests on, and returns their own proof.
func (t *trials) narrow(ctx context.Context, members []int, ray []float64) ([]int, []float64) {
	if ray == nil || t.solver == nil {
		return members, nil
	}
	needed := slices.DeleteFunc(slices.Clone(members), func(f int) bool {
		return !slices.ContainsFunc(t.Moves(func(linear.Variable) float64 { return 1 }, f), func(m simplex.Move) bool {
			weight := t.weightInProof(ray, m)
			return weight > 0 && m.Lower != 0 || weight < 0 && m.Upper != 0
		})
	})
	if len(needed) < len(members) {
		if solution := t.try(ctx, needed); solution.Status == simplex.Infeasible {
			return needed, solution.Ray
		}
	}
	return members, ray
}

// weightInProof is positive if the proof uses the lower bound that a move acts on, and negative if the upper.
func (t *trials) weightInProof(ray []float64, m simplex.Move) float64 {
	if m.Row {
		return ray[m.Index]
	}
	return linear.ReducedCost(&t.lp.Columns[m.Index], ray).Clean()
}
