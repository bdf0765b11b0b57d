package costing

import (
	"context"
	"math"
	"slices"

	"gonum.org/v1/gonum/mat"

	"kantor/internal/scc"
	"kantor/simplex"
)

// Unit costs are found in a network where everything that leaves a
// vessel bears the same cost a unit:
//
//	Amount_i × unit_i = Own_i + Σ_{pipes into i} Amount × unit_From
//
// Stages are solved one after another, and each loop as one block.

// twoParts is a current cost and a capital one, which are carried separately.
type twoParts [2]float64

// vessel is a place where costs mix.
type vessel struct {
	// Amount is all that passes through, and Own the cost that is added here.
	Amount float64
	Own    twoParts
}

// pipe carries an amount from one vessel to another.
type pipe struct {
	From, To int
	Amount   float64
}

// denseSize is the largest block that is solved as a dense matrix.
const denseSize = 200

// unitCosts returns each vessel's unit cost. It is NaN where nothing passes through,
// and in a loop that nothing leaves, where cost would pile up without end.
func unitCosts(vessels []vessel, pipes []pipe) []twoParts {
	n := network{
		vessels: vessels, units: slices.Repeat([]twoParts{{math.NaN(), math.NaN()}}, len(vessels)),
		into: make([][]pipe, len(vessels)), outflow: make([]int32, len(vessels)), place: slices.Repeat([]int{outside}, len(vessels)),
	}
	inflow, room := make([]int32, len(vessels)), make([]pipe, len(pipes))
	for _, p := range pipes {
		inflow[p.To]++
	}
	for i, count := range inflow {
		n.into[i], room = room[:0:count], room[count:]
	}
	for _, p := range pipes {
		if vessels[p.From].Amount > 0 {
			n.into[p.To] = append(n.into[p.To], p)
			n.outflow[p.From]++
		}
	}
	// The search goes upstream, so every block comes after those that feed it.
	scc.Each(len(vessels), n.appendFeeders, n.solveBlock)
	return n.units
}

const outside = -1

type network struct {
	vessels []vessel
	units   []twoParts
	// into are the pipes that lead to each vessel, and outflow counts those that leave it.
	into    [][]pipe
	outflow []int32
	// place is each vessel's index in the block that is being solved, or outside.
	place     []int
	equations []equation
}

func (n *network) appendFeeders(list []int32, i int32) []int32 {
	for _, p := range n.into[i] {
		list = append(list, int32(p.From))
	}
	return list
}

// equation is  amount × unit = inflow + Σ links, over the places of one block.
type equation struct {
	amount float64
	inflow twoParts
	links  []simplex.Entry
}

func (n *network) solveBlock(block []int32) {
	// An empty vessel feeds no other, so it is a block of its own.
	if !(n.vessels[block[0]].Amount > 0) {
		return
	}
	slices.Sort(block)
	for k, i := range block {
		n.place[i] = k
	}
	n.equations = n.equations[:0]
	leaving := int32(0)
	for _, i := range block {
		e := equation{amount: n.vessels[i].Amount, inflow: n.vessels[i].Own}
		leaving += n.outflow[i]
		for _, p := range n.into[i] {
			if from := n.place[p.From]; from != outside {
				e.links = append(e.links, simplex.Entry{Row: from, Value: p.Amount})
				leaving--
				continue
			}
			for part, unit := range n.units[p.From] {
				e.inflow[part] += p.Amount * unit
			}
		}
		n.equations = append(n.equations, e)
	}
	var units []twoParts
	if leaving > 0 {
		units = solveEquations(n.equations)
	}
	for k, i := range block {
		n.place[i] = outside
		if units != nil {
			n.units[i] = units[k]
		}
	}
}

// solveEquations returns nil if they have no single answer.
func solveEquations(equations []equation) []twoParts {
	if e := equations[0]; len(equations) == 1 && len(e.links) == 0 {
		return []twoParts{{e.inflow[0] / e.amount, e.inflow[1] / e.amount}}
	}
	if len(equations) <= denseSize {
		return solveDense(equations)
	}
	if units := iterate(equations); units != nil {
		return units
	}
	return solveSparse(equations)
}

func solveDense(equations []equation) []twoParts {
	size := len(equations)
	a, b := mat.NewDense(size, size, nil), mat.NewDense(size, len(twoParts{}), nil)
	for k, e := range equations {
		a.Set(k, k, 1)
		for _, link := range e.links {
			a.Set(k, link.Row, a.At(k, link.Row)-link.Value/e.amount)
		}
		b.SetRow(k, []float64{e.inflow[0] / e.amount, e.inflow[1] / e.amount})
	}
	var x mat.Dense
	if err := x.Solve(a, b); err != nil {
		// A poor condition number may only mean that the units differ widely.
		return solveSparse(equations)
	}
	units := make([]twoParts, size)
	for k := range units {
		units[k] = twoParts(x.RawRowView(k))
	}
	return units
}

// iterate is Gauss-Seidel, which converges since something leaves the block.
// It returns nil if that is too slow, as when nearly everything goes round again.
func iterate(equations []equation) []twoParts {
	const mostSweeps, settled = 1000, 1e-14
	units := make([]twoParts, len(equations))
	for range mostSweeps {
		moved := false
		for k, e := range equations {
			for part, total := range e.inflow {
				size := math.Abs(total)
				for _, link := range e.links {
					total += link.Value * units[link.Row][part]
					size += math.Abs(link.Value * units[link.Row][part])
				}
				moved = moved || math.Abs(total-e.amount*units[k][part]) > settled*size
				units[k][part] = total / e.amount
			}
		}
		if !moved {
			return units
		}
	}
	return nil
}

// solveSparse borrows the simplex's factorisation: the equations are a program with one feasible point.
func solveSparse(equations []equation) []twoParts {
	lp := &simplex.Problem{Rows: make([]simplex.Row, len(equations)), Columns: make([]simplex.Column, len(equations))}
	for k, e := range equations {
		column := &lp.Columns[k]
		column.Lower, column.Upper = math.Inf(-1), math.Inf(1)
		column.Entries = append(column.Entries, simplex.Entry{Row: k, Value: e.amount})
		for _, link := range e.links {
			lp.Columns[link.Row].Entries = append(lp.Columns[link.Row].Entries, simplex.Entry{Row: k, Value: -link.Value})
		}
	}
	units := make([]twoParts, len(equations))
	for part := range (twoParts{}) {
		for k, e := range equations {
			lp.Rows[k] = simplex.Row{Lower: e.inflow[part], Upper: e.inflow[part]}
		}
		solution, err := simplex.Solve(context.Background(), lp, simplex.Options{})
		if err != nil || solution.Status != simplex.Optimal {
			return nil
		}
		for k, unit := range solution.X {
			units[k][part] = unit
		}
	}
	return units
}
