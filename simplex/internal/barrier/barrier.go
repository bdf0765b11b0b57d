// Package barrier is a primal-dual interior point method: Mehrotra's predictor and corrector, with
// Gondzio's centrality correctors, on the normal equations.
//
// Each finite bound b of a variable has a slack s, a multiplier z, and a sign σ that is 1 for a
// lower bound and −1 for an upper one. Newton's method follows
//
//	A x = 0,   σ (x − b) = s,   Aᵀy + Σ σ z = c,   s z = μ
//
// as μ falls to zero, with s and z positive. The equations need not hold at the start.
//
// It gives no verdict. Its point is only a start for the simplex, so a poor one costs time but
// cannot change the answer.
package barrier

import (
	"context"
	"math"

	"kantor/simplex/internal/cholesky"
	"kantor/simplex/internal/lp"
)

const (
	// The method ends when the residuals and the duality gap, each relative to its terms, are under converged.
	// If it can get no further, a point under usable still serves.
	converged, usable = 1e-9, 1e-5
	// It gives up after maxIterations, or after patience of them that bring it no nearer.
	maxIterations, patience = 300, 15
	// runaway is the factor by which the merit grows only if there is no optimum.
	runaway = 1e5
	// hugeBound is the size from which a bound is taken to stand for infinity. The scaled bounds are near 1.
	hugeBound = 1e12
)

// bound is a finite bound of a variable that is not fixed.
type bound struct {
	variable    int
	sign, value float64
}

// point is an iterate, or a direction from one.
type point struct{ x, y, s, z []float64 }

// Method is the interior point method, set up for one program.
type Method struct {
	lp.Homogeneous
	factor *cholesky.Factor
	bounds []bound
	free   []int

	point
	// primalScale and dualScale are the typical sizes of s and z at the start.
	primalScale, dualScale float64
	mu                     float64
	// What the three linear equations lack.
	rowResidual, boundResidual, costResidual []float64
	theta                                    []float64 // the diagonal of the normal equations; zero for a fixed variable
	// accuracy is the residual that a solve of the normal equations may leave.
	accuracy float64

	// Scratch.
	step, trial            point
	target, trialTarget, h []float64
	conjugate              conjugate
}

// New analyses the pattern of p. It returns nil if the normal equations are too large to factorise,
// or if the context ends. The Method reads p's slices when it runs.
func New(ctx context.Context, p lp.Homogeneous) *Method {
	factor := cholesky.Analyze(ctx, p.Matrix, p.Rows)
	if factor == nil {
		return nil
	}
	return &Method{Homogeneous: p, factor: factor}
}

// UsualIterations is the number for which Work is estimated.
const UsualIterations = 22

// Work estimates what Solve will cost, in entries of a sparse matrix visited.
func (m *Method) Work() float64 {
	const multiplicationsPerVisit = 30
	return UsualIterations * (m.factor.Cost()/multiplicationsPerVisit + float64(3*m.factor.Entries()+25*len(m.Matrix.Entries)+50*len(m.Cost)))
}

// Bytes is the memory that Solve needs for its factor.
func (m *Method) Bytes() int { return 8 * m.factor.Entries() }

// Solve calls iterated after each iteration. It returns nil if it finds no optimum, as when the program
// is infeasible or unbounded, or if the context ends. It frees the Method, which cannot be used again.
func (m *Method) Solve(ctx context.Context, iterated func()) *lp.Interior {
	m.allocate()
	defer func() { *m = Method{} }()
	if !m.start(ctx) {
		return nil
	}
	var best *lp.Interior
	leastError, record, idle := usable, math.Inf(1), 0
	for range maxIterations {
		err, merit := m.measure()
		if err < leastError {
			best, leastError = m.interior(best), err
		}
		if idle++; merit < 0.9*record {
			record, idle = merit, 0
		}
		if !(err > converged && merit < runaway*record) || idle > patience || best != nil && idle > 2 {
			break
		}
		if !m.iterate(ctx) {
			return nil
		}
		iterated()
	}
	return best
}

func (m *Method) allocate() {
	m.bounds = make([]bound, 0, len(m.Lower))
	for v, lower := range m.Lower {
		upper, before := m.Upper[v], len(m.bounds)
		if lower == upper {
			continue
		}
		if lower > -hugeBound {
			m.bounds = append(m.bounds, bound{v, 1, lower})
		}
		if upper < hugeBound {
			m.bounds = append(m.bounds, bound{v, -1, upper})
		}
		if len(m.bounds) == before {
			m.free = append(m.free, v)
		}
	}
	byVariable := func() []float64 { return make([]float64, len(m.Cost)) }
	byRow := func() []float64 { return make([]float64, m.Rows) }
	byBound := func() []float64 { return make([]float64, len(m.bounds)) }
	for _, p := range []*point{&m.point, &m.step, &m.trial} {
		*p = point{byVariable(), byRow(), byBound(), byBound()}
	}
	m.rowResidual, m.boundResidual, m.costResidual, m.theta = byRow(), byBound(), byVariable(), byVariable()
	m.target, m.trialTarget, m.h = byBound(), byBound(), byVariable()
	m.conjugate = conjugate{byRow(), byRow(), byRow(), byRow()}
}

// measure sets the residuals and μ. The error is the largest of the relative residuals and gap. The merit
// is like it, but in the units of the start, so that it does not fall when the iterates run away.
func (m *Method) measure() (err, merit float64) {
	clear(m.rowResidual)
	objective := 0.0
	for v, x := range m.x {
		column := m.Matrix.Line(v)
		lp.AddTo(m.rowResidual, -x, column)
		if m.costResidual[v] = 0; m.Lower[v] != m.Upper[v] {
			m.costResidual[v] = m.Cost[v] - lp.Dot(column, m.y)
		}
		objective += m.Cost[v] * x
	}
	gap := 0.0
	for k, b := range m.bounds {
		m.boundResidual[k] = m.s[k] - b.sign*(m.x[b.variable]-b.value)
		m.costResidual[b.variable] -= b.sign * m.z[k]
		gap += m.s[k] * m.z[k]
	}
	m.mu = gap / float64(max(len(m.bounds), 1))
	rows := largest(m.rowResidual)
	primal, dual := max(rows, largest(m.boundResidual)), largest(m.costResidual)
	size := 1 + largest(m.x)
	m.accuracy = max(0.01*rows, 1e-13*size, 1e-4*m.mu/m.dualScale)
	err = max(primal/size, dual/(1+largest(m.Cost)), gap/(1+math.Abs(objective)))
	return err, max(primal/m.primalScale, dual/m.dualScale)*1e-3 + m.mu/(m.primalScale*m.dualScale)
}

// interior copies the iterate into dst, which may be nil.
func (m *Method) interior(dst *lp.Interior) *lp.Interior {
	if n := len(m.x); dst == nil {
		dst = &lp.Interior{X: make([]float64, n), ReducedCosts: make([]float64, n), Weight: make([]float64, n)}
	}
	copy(dst.X, m.x)
	clear(dst.Weight)
	var slacks, multipliers geometricMean
	for k, b := range m.bounds {
		dst.Weight[b.variable] += m.z[k] / m.s[k]
		if m.s[k]*m.dualScale > m.z[k]*m.primalScale {
			slacks.add(m.s[k])
		} else {
			multipliers.add(m.z[k])
		}
	}
	unit := multipliers.or(m.dualScale) / slacks.or(m.primalScale)
	for v, inverse := range dst.Weight {
		dst.ReducedCosts[v] = m.Cost[v] - lp.Dot(m.Matrix.Line(v), m.y)
		if m.Lower[v] != m.Upper[v] {
			dst.Weight[v] = unit / inverse
		}
	}
	return dst
}

type geometricMean struct{ logs, count float64 }

func (g *geometricMean) add(x float64) { g.logs, g.count = g.logs+math.Log(x), g.count+1 }

// or is the mean, or the default if there were no numbers.
func (g *geometricMean) or(byDefault float64) float64 {
	if g.count == 0 {
		return byDefault
	}
	return math.Exp(g.logs / g.count)
}

// largest is the largest size in x, and NaN if x has one: as integers, the bits of sizes are in that order.
func largest(x []float64) float64 {
	var top uint64
	for _, value := range x {
		top = max(top, math.Float64bits(value)&^(1<<63))
	}
	return math.Float64frombits(top)
}
