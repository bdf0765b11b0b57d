package symbolic

import "math"

// graph holds sums of multiples of variables and of earlier sums. Its first nodes are the variables.
type graph struct {
	nodes []node
	terms []term
}

type node struct {
	// Its terms end here, and start where those of the node before it end.
	end int32
	// saved is its value at the saved values of the variables, and size the same with no sign anywhere.
	// They are NaN where Excel's result cannot be compared with ours.
	saved, size float64
	origin      place
}

type term struct {
	node        int32
	coefficient float64
}

func (g *graph) termsOf(n int32) []term { return g.terms[g.nodes[n-1].end:g.nodes[n].end] }

// total adds up scalars that are numeric or have failed.
type total struct {
	constant float64
	terms    []term
	failure  scalar
}

func (t *total) add(s scalar, times float64) {
	if s.failed() {
		t.failure = worse(t.failure, s)
		return
	}
	t.constant += times * s.number
	if s.kind == linearKind && times != 0 {
		t.terms = append(t.terms, term{s.node, times * s.coefficient})
	}
}

func (r *Reader) sumOf(t total) scalar {
	sum := r.finite(t.constant)
	switch {
	case t.failure.failed():
		return t.failure
	case len(t.terms) == 0 || sum.failed():
		return sum
	case len(t.terms) == 1:
		return scalar{kind: linearKind, number: t.constant, node: t.terms[0].node, coefficient: t.terms[0].coefficient}
	}
	return r.newNode(t)
}

func (r *Reader) newNode(t total) scalar {
	if len(r.terms)+len(t.terms) > MaxNonzeros {
		return r.stop(r.fail(tooManyNonzeros, "").fault)
	}
	r.terms = append(r.terms, t.terms...)
	n := node{end: int32(len(r.terms)), origin: r.at}
	for _, part := range t.terms {
		n.saved += part.coefficient * r.nodes[part.node].saved
		n.size += math.Abs(part.coefficient) * r.nodes[part.node].size
	}
	r.nodes = append(r.nodes, n)
	return scalar{kind: linearKind, number: t.constant, node: int32(len(r.nodes) - 1), coefficient: 1}
}
