package symbolic

import (
	"cmp"
	"math"
	"slices"

	"kantor/internal/solvermodel"
	"kantor/model"
)

// Expand gives these, ready for a model. A subtotal stands in an expression as a variable of its own.
type (
	// Term is a multiple of a variable or a subtotal.
	Term = solvermodel.Term
	// Subtotal is a long sum that many expressions share.
	Subtotal = solvermodel.Subtotal
)

const (
	// Written out in full, expressions may take freeNonzeros, and growth times what the formulas hold.
	freeNonzeros = 100_000
	growth       = 8
	// Past that, a shared sum longer than longestShared becomes a Subtotal.
	longestShared = 8
	// cancelled is the share of its parts below which a coefficient is what rounding left of zero.
	cancelled = 1e-14
)

// Expand gives the terms of each expression, in the order of the variables. There are
// subtotals only where writing everything out would take quadratic memory.
func (r *Reader) Expand(expressions []Expression) (terms [][]Term, subtotals []Subtotal, problem *model.Problem) {
	e := expansion{Reader: r, uses: make([]int32, len(r.nodes))}
	for _, x := range expressions {
		if x.coefficient != 0 {
			e.uses[x.node]++
		}
	}
	for n := len(r.nodes) - 1; n >= len(r.variables); n-- {
		if e.uses[n] > 0 {
			for _, t := range r.termsOf(int32(n)) {
				e.uses[t.node]++
			}
		}
	}
	terms, f := e.run(expressions, math.MaxInt, min(MaxNonzeros, freeNonzeros+len(expressions)+growth*len(r.terms)))
	if f != nil {
		terms, f = e.run(expressions, longestShared, MaxNonzeros)
	}
	return terms, e.subtotals, r.problem(f, r.language.Say("The model", "Модель"))
}

type expansion struct {
	*Reader
	// A node that is used once is expanded where it is used, and any other is kept in shared.
	uses      []int32
	shared    map[int32][]Term
	subtotals []Subtotal
	left      int

	sums, sizes []float64
	touched     []int
	stack       []term
}

func (e *expansion) run(expressions []Expression, longest, nonzeros int) ([][]Term, *fault) {
	e.shared, e.subtotals, e.left = map[int32][]Term{}, nil, nonzeros
	e.sums, e.sizes = make([]float64, len(e.variables)), make([]float64, len(e.variables))
	for n := int32(len(e.variables)); int(n) < len(e.nodes); n++ {
		if e.uses[n] < 2 {
			continue
		}
		terms, f := e.expand(n, e.termsOf(n))
		if f != nil {
			return nil, f
		}
		if len(terms) > longest {
			e.subtotals = append(e.subtotals, Subtotal{Cell: e.nodes[n].origin.address(), Terms: terms})
			terms = []Term{{Variable: len(e.sums), Coefficient: 1}}
			e.sums, e.sizes = append(e.sums, 0), append(e.sizes, 0)
		}
		e.shared[n] = terms
	}
	all := make([][]Term, len(expressions))
	for i, x := range expressions {
		var f *fault
		if x.coefficient != 0 {
			if all[i], f = e.expand(x.node, []term{{x.node, x.coefficient}}); f != nil {
				return nil, f
			}
		}
	}
	return all, nil
}

// expand writes out a sum. A fault is blamed on the cell of the given node.
func (e *expansion) expand(blamed int32, sum []term) ([]Term, *fault) {
	add := func(variable int, coefficient float64) {
		if e.sizes[variable] == 0 && coefficient != 0 {
			e.touched = append(e.touched, variable)
		}
		e.sums[variable] += coefficient
		e.sizes[variable] += math.Abs(coefficient)
	}
	for e.stack, e.touched = append(e.stack[:0], sum...), e.touched[:0]; len(e.stack) > 0 && e.left >= 0; {
		t := e.stack[len(e.stack)-1]
		e.stack = e.stack[:len(e.stack)-1]
		switch {
		case int(t.node) < len(e.variables):
			add(int(t.node), t.coefficient)
			e.left--
		case e.uses[t.node] > 1:
			for _, inner := range e.shared[t.node] {
				add(inner.Variable, t.coefficient*inner.Coefficient)
			}
			e.left -= len(e.shared[t.node])
		default:
			for _, inner := range e.termsOf(t.node) {
				e.stack = append(e.stack, term{inner.node, t.coefficient * inner.coefficient})
			}
		}
	}
	if e.left < 0 {
		return nil, &fault{reason: tooManyNonzeros, cell: e.nodes[blamed].origin.address()}
	}
	terms := make([]Term, 0, len(e.touched))
	for _, j := range e.touched {
		if !(e.sizes[j] <= math.MaxFloat64) {
			return nil, &fault{reason: overflow, cell: e.nodes[blamed].origin.address()}
		}
		if math.Abs(e.sums[j]) > cancelled*e.sizes[j] {
			terms = append(terms, Term{Variable: j, Coefficient: e.sums[j]})
		}
		e.sums[j], e.sizes[j] = 0, 0
	}
	slices.SortFunc(terms, func(a, b Term) int { return cmp.Compare(a.Variable, b.Variable) })
	return terms, nil
}

// Point is a value for every variable, and so for every expression that was read before it was made.
type Point []float64

// At works through the formulas' own sums, not through what Expand made of them.
func (r *Reader) At(variables []float64) Point {
	p := make(Point, len(r.nodes))
	for n := copy(p, variables[:len(r.variables)]); n < len(p); n++ {
		for _, t := range r.termsOf(int32(n)) {
			p[n] += t.coefficient * p[t.node]
		}
	}
	return p
}

// Value is that of an expression.
func (p Point) Value(x Expression) float64 {
	if x.coefficient == 0 {
		return x.Constant
	}
	return x.Constant + x.coefficient*p[x.node]
}
