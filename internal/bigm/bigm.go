// Package bigm finds bounds on a program's variables that some best plan keeps. A switch needs one as its big-M.
//
// It reads the program itself, so a new rule is taken into account without a word here. It is told only which
// rows are the balances of products. Each bound is the lesser of two.
//
// The ceiling is what the rows allow: a Max, the machines' hours, the inputs that can be had.
//
// The need is what could be of use. Among the best plans, take one that does least. Follow what a decision
// supplies through stock and routes. If it ends as surplus, and nothing on its way is held up by another row,
// the plan is no worse without it. So a decision that costs something, and whose inputs can be left over for
// free, supplies no more than could be delivered, used or held from there on.
//
// Every row other than a balance is taken to hold its variables up as far as it might, unless a rule
// claims otherwise with linear.Program.Follow. A rule that says nothing makes bounds looser, never wrong.
package bigm

import (
	"cmp"
	"math"
	"slices"

	"kantor/internal/linear"
	"kantor/simplex"
)

var inf = math.Inf(1)

// Network says what the rows and variables of a program are.
type Network struct {
	Balances []Balance
	// Followers fall in proportion when their leaders do.
	Followers []Follower
	// Floors are amounts below which a decision cannot always be lowered, though its rows follow.
	// Steps are the least by which it can be lowered.
	Floors, Steps []linear.Term
	// Twins are groups of variables that must be equal.
	Twins [][]linear.Variable
}

// Balance is the row of a product at one place, with the variable that takes up what is left over.
type Balance struct {
	Row     linear.Row
	Surplus linear.Variable
	// Commodity numbers the product, the same at all places.
	Commodity, Site, Period int32
}

// Follower is a variable that is there for the sake of another.
type Follower struct {
	Leader, Follower linear.Variable
}

// Derive gives each of the program's switches a bound on its amounts, which is infinite where none is known.
// The bounds hold if the costs are the aim, or if every earlier aim has a row.
func Derive(p *linear.Program, n *Network) []float64 {
	// A round takes bounds one blend further. Later ones only help while they make some bound finite or much smaller.
	const fewestRounds, mostRounds = 2, 50
	d := newDerivation(p, n)
	d.propagate()
	for round, gained := 0, true; round < fewestRounds || gained && round < mostRounds; round++ {
		before := slices.Clone(d.ceilings)
		d.findFloors()
		d.limitByNeeds()
		d.propagate()
		d.limitBySupply()
		gained = slices.ContainsFunc(p.Switches(), func(s linear.Switch) bool { return d.sum(s) == inf }) && shrank(before, d.ceilings)
	}
	bounds := make([]float64, len(p.Switches()))
	for i, s := range p.Switches() {
		bounds[i] = d.sum(s)
	}
	return bounds
}

func (d *derivation) sum(s linear.Switch) float64 {
	sum := 0.0
	for _, t := range s.Amounts {
		if t.Weight > 0 {
			sum += t.Weight * d.ceilings[t.Variable]
		}
	}
	return min(sum, s.Cap)
}

func shrank(before, after []float64) bool {
	for j := range before {
		if after[j] < before[j]/2 {
			return true
		}
	}
	return false
}

// derivation is the state of Derive.
type derivation struct {
	program *linear.Program
	// lp is the problem with its switches unlinked, and one entry for each row of a column.
	lp    *simplex.Problem
	costs []float64
	// ceilings are the bounds so far, by variable. floors are the amounts above which no row holds a variable up.
	ceilings, floors []float64
	given, steps     map[int]float64
	scratch          []activity

	leaders   map[int]bool
	followers map[int][]int
	isServant []bool
	twins     map[int][]linear.Variable

	graph
}

func newDerivation(p *linear.Program, n *Network) *derivation {
	d := &derivation{
		program: p, lp: linear.Clone(p.Problem), given: map[int]float64{}, steps: map[int]float64{},
		leaders: map[int]bool{}, followers: map[int][]int{}, isServant: make([]bool, len(p.Problem.Columns)), twins: map[int][]linear.Variable{},
	}
	p.Unlink(d.lp)
	d.costs, _ = p.Costs()
	d.ceilings, d.scratch = make([]float64, len(d.lp.Columns)), make([]activity, len(d.lp.Rows))
	for j := range d.lp.Columns {
		column := &d.lp.Columns[j]
		column.Entries = merged(column.Entries)
		d.ceilings[j] = column.Upper
	}
	for _, t := range n.Floors {
		d.given[int(t.Variable)] = max(d.given[int(t.Variable)], t.Weight)
	}
	for _, t := range n.Steps {
		d.steps[int(t.Variable)] += t.Weight
	}
	for _, f := range n.Followers {
		if f.Leader != f.Follower && !d.lp.Columns[f.Follower].Integer {
			d.followers[int(f.Leader)] = append(d.followers[int(f.Leader)], int(f.Follower))
			d.isServant[f.Follower], d.leaders[int(f.Leader)] = true, true
		}
	}
	for _, s := range p.Switches() {
		for _, t := range s.Amounts {
			d.leaders[int(t.Variable)] = true
		}
	}
	for _, group := range n.Twins {
		for _, v := range group {
			d.twins[int(v)] = group
		}
	}
	d.buildGraph(n.Balances)
	return d
}

func merged(entries []simplex.Entry) []simplex.Entry {
	sorted := slices.Clone(entries)
	slices.SortStableFunc(sorted, func(a, b simplex.Entry) int { return cmp.Compare(a.Row, b.Row) })
	sums := sorted[:0]
	for _, e := range sorted {
		if last := len(sums) - 1; last >= 0 && sums[last].Row == e.Row {
			sums[last].Value += e.Value
		} else {
			sums = append(sums, e)
		}
	}
	return slices.DeleteFunc(sums, func(e simplex.Entry) bool { return e.Value == 0 })
}
