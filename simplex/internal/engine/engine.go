// Package engine is the bounded-variable revised simplex method, dual and primal.
//
// It works on a scaled copy of a program, with one variable for each column and each row:
//
//	minimise cᵀx  subject to  [−A  I] x = 0,  lower ≤ x ≤ upper
//
// so a row's variable is its activity, and that variable's reduced cost is the row's dual.
// Everything that goes in or comes out is in the program's own units.
package engine

import (
	"context"
	"math"

	"kantor/simplex/internal/lp"
	"kantor/simplex/internal/lu"
)

// Tolerances, all in scaled units.
const (
	// DefaultTolerance is how far a value may pass its bound, or a reduced cost have the wrong sign.
	DefaultTolerance = 1e-7
	// leastAlpha is the size under which an entry of the tableau is taken for rounding error.
	leastAlpha = 1e-9
	// pivotAgreement is the relative difference between the pivot as the row has it and as the
	// column has it, past which the factorisation is no longer trusted.
	pivotAgreement = 1e-7
)

// basic is the variable at one place of the basis. It repeats the bounds to keep them at hand.
type basic struct {
	x, lower, upper float64
	weight          float64 // the squared norm of this row of B⁻¹, or an estimate of it
}

// Engine holds a program and a basis for it, which each Solve starts from and moves on.
type Engine struct {
	// Fixed by New.
	n, m   int
	a      lp.Matrix // [−A I] by column
	unit   []float64 // a variable's own value is its scaled one times this
	offset float64

	// The program as the caller has it. Costs are scaled by column only.
	givenCost, trueLower, trueUpper []float64
	crossed                         int // variables whose lower bound is above the upper
	wantedTolerance                 float64

	// The program as the iterations have it. Within a Solve it may be perturbed.
	cost, lower, upper                    []float64
	costUnit, typicalCost                 float64
	costsMoved, boundsMoved               bool
	tolerance, primalTolerance, agitation float64

	// The basis.
	position []lp.Position
	move     []float64 // +1 or −1: the way a nonbasic variable can leave its bound; else 0
	free     int       // variables that are nonbasic with no bound
	head     []int     // the variable at each place
	place    []int     // the place of each basic variable
	basics   []basic
	x        []float64  // zero for basic variables
	d        []float64  // reduced costs
	byRow    *rowMatrix // made by the first iteration, for many solves need none
	factor   *lu.Factor

	// What is known to be up to date.
	factored, costsLoaded, dualsKnown bool
	// cold says that the basis is still the one of all rows.
	cold bool

	// The running Solve.
	ctx                     context.Context
	limits                  Limits
	iterations, lastAllowed int
	objective               float64 // scaled, and kept up by the dual iterations only
	priced                  float64 // the entries that pivot rows have visited
	stalled, troubles       int
	random                  uint64
	ray                     []lp.Entry
	hasRay                  bool

	// Scratch. The dense vectors are zero between uses.
	column, rho, tau, row, flips []lp.Entry
	triples                      []lu.PlacedTriple
	denseRow                     bool // the pivot row is in byVariable, and not in row
	candidates                   []candidate
	groups, freeList             []int
	touched                      []int32
	byPlace, byVariable          []float64
	leaving, entering            selector
	devex                        devex
}

// New returns an Engine for a copy of p, at the basis of all rows.
func New(p *lp.Program) *Engine { return NewScaled(p, Units(p, nil)) }

// NewScaled is New with the given result of Units.
func NewScaled(p *lp.Program, unit []float64) *Engine {
	n, m := p.Matrix.Lines(), p.Rows
	size := n + m
	vector := func() []float64 { return make([]float64, size) }
	e := &Engine{
		n: n, m: m, offset: p.Offset, wantedTolerance: DefaultTolerance, costUnit: 1, cold: true,
		unit:      unit,
		givenCost: vector(), trueLower: vector(), trueUpper: vector(),
		cost: vector(), lower: vector(), upper: vector(),
		move: vector(), x: vector(), d: vector(), byVariable: vector(),
		position: make([]lp.Position, size),
		place:    make([]int, size),
		head:     make([]int, m),
		basics:   make([]basic, m),
		byPlace:  make([]float64, m),
		factor:   lu.New(m),
		leaving:  newSelector(m),
	}
	e.factor.Interrupted = func() bool { return e.ctx != nil && e.ctx.Err() != nil }
	e.a = lp.Matrix{Start: make([]int, 1, size+1), Entries: make([]lp.Entry, 0, len(p.Matrix.Entries)+m)}
	for j := range n {
		for _, a := range p.Matrix.Line(j) {
			e.a.Entries = append(e.a.Entries, lp.Entry{Index: a.Index, Value: -a.Value * e.unit[j] / e.unit[n+a.Index]})
		}
		e.a.EndLine()
		e.givenCost[j] = p.Cost[j] * e.unit[j]
	}
	for i := range m {
		e.a.Entries = append(e.a.Entries, lp.Entry{Index: i, Value: 1})
		e.a.EndLine()
		e.position[n+i], e.head[i], e.place[n+i], e.basics[i].weight = lp.Basic, n+i, i, 1
	}
	for v := range size {
		e.SetBounds(v, p.Lower[v], p.Upper[v])
	}
	return e
}

// SetBounds changes the bounds of variable v.
func (e *Engine) SetBounds(v int, lower, upper float64) {
	wasFixed := e.trueLower[v] == e.trueUpper[v]
	if e.trueLower[v] > e.trueUpper[v] {
		e.crossed--
	}
	if lower > upper {
		e.crossed++
	}
	e.trueLower[v], e.trueUpper[v] = lower/e.unit[v], upper/e.unit[v]
	e.lower[v], e.upper[v] = e.trueLower[v], e.trueUpper[v]
	switch {
	case e.position[v] == lp.Basic:
	case wasFixed || e.position[v] == lp.AtZero:
		e.rest(v, e.d[v] < 0 || e.d[v] == 0 && upper < -lower)
	default:
		e.rest(v, e.position[v] == lp.AtUpper)
	}
}

// Bounds returns the bounds of variable v.
func (e *Engine) Bounds(v int) (lower, upper float64) {
	return e.trueLower[v] * e.unit[v], e.trueUpper[v] * e.unit[v]
}

// SetCost changes the cost of column j.
func (e *Engine) SetCost(j int, cost float64) {
	if cost *= e.unit[j]; cost != e.givenCost[j] {
		e.givenCost[j], e.costsLoaded = cost, false
	}
}

// SetTolerance replaces DefaultTolerance for later solves.
func (e *Engine) SetTolerance(tolerance float64) { e.wantedTolerance = tolerance }

// Units returns the amounts of variable v's value and reduced cost that are 1 in the scaled program.
func (e *Engine) Units(v int) (value, reducedCost float64) { return e.unit[v], e.costUnit / e.unit[v] }

// Scale returns the first of Units for every variable, to be read only.
func (e *Engine) Scale() []float64 { return e.unit }

// Iterations is the number of iterations in all solves so far.
func (e *Engine) Iterations() int { return e.iterations }

// Work estimates the entries that all solves so far have visited.
func (e *Engine) Work() float64 { return e.priced + e.factor.Work() }

// Value is the value of variable v where the last Solve ended.
func (e *Engine) Value(v int) float64 { return e.value(v) * e.unit[v] }

func (e *Engine) value(v int) float64 {
	if e.position[v] == lp.Basic {
		return e.basics[e.place[v]].x
	}
	return e.x[v]
}

// ReducedCost is the reduced cost of a column, or the dual of a row. It is zero if v is basic.
func (e *Engine) ReducedCost(v int) float64 { return e.d[v] * e.costUnit / e.unit[v] }

// Objective is the objective where the last Solve ended. When the dual method was cut short,
// that point is not feasible and its objective estimates the optimum from below.
func (e *Engine) Objective() float64 {
	sum := 0.0
	for j, c := range e.givenCost[:e.n] {
		sum += c * e.x[j]
	}
	for p, v := range e.head {
		sum += e.givenCost[v] * e.basics[p].x
	}
	return e.offset + sum
}

// rest makes v nonbasic on the bound asked for, or else on the one that it has.
func (e *Engine) rest(v int, atUpper bool) {
	if e.position[v] == lp.AtZero {
		e.free--
	}
	lower, upper := e.lower[v], e.upper[v]
	hasLower, hasUpper := lower >= -math.MaxFloat64, upper <= math.MaxFloat64
	switch {
	case hasUpper && (atUpper || !hasLower):
		e.position[v], e.x[v], e.move[v] = lp.AtUpper, upper, -1
	case hasLower:
		e.position[v], e.x[v], e.move[v] = lp.AtLower, lower, 1
	default:
		e.position[v], e.x[v], e.move[v] = lp.AtZero, 0, 0
		e.free++
	}
	if lower == upper {
		e.move[v] = 0
	}
}

// seat makes v the basic variable at place p, with the value x.
func (e *Engine) seat(v, p int, x float64) {
	if e.position[v] == lp.AtZero {
		e.free--
	}
	e.position[v], e.x[v], e.move[v], e.d[v] = lp.Basic, 0, 0, 0
	e.head[p], e.place[v] = v, p
	b := &e.basics[p]
	b.x, b.lower, b.upper = x, e.lower[v], e.upper[v]
}

// exchange brings q into the basis at place p with the value x, and rests the variable that was there.
func (e *Engine) exchange(q, p int, x float64, atUpper bool) {
	out := e.head[p]
	e.rest(out, atUpper)
	e.seat(q, p, x)
	e.byRow.exclude(&e.a, q)
	e.byRow.include(&e.a, out)
	e.cold = false
}
