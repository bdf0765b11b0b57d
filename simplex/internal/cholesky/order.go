package cholesky

import (
	"context"
	"math"
	"slices"
)

// none stands for no node.
const none = -1

// node is a variable of the quotient graph until it is eliminated, and then an element: the clique
// that its elimination left.
type node struct {
	// weight counts the rows that a variable stands for. It is zero once it is merged or eliminated.
	weight int32
	// stamp is the last step whose clique had this variable, or met this element.
	stamp int32
	// size is a bound on a variable's degree, or the weight of an element's variables: none once it is absorbed.
	size int32
	// outside is how much of size lies outside the newest clique.
	outside int32
}

// quotientGraph is a graph under elimination, in which cliques stand for the fill. It orders by
// approximate minimum mean fill (Rothberg and Eisenstat), with the degree bounds of Amestoy, Davis and Duff.
type quotientGraph struct {
	nodes []node
	// lists has a variable's elements and then its neighbours, or an element's variables.
	lists    [][]int32
	elements []int32 // how many of a variable's list are elements
	// Merged variables are chained behind the one that stands for them.
	next, last []int32
	held       []bool // nil if no node is
	queue      queue
	order      []int32
	left, step int32 // the weight of the variables, and the number of pivots

	// Scratch.
	clique, buckets, sameHash []int32
	hash                      []uint32
	compared                  []int
	comparison                int
}

// ordering returns the nodes of g in an order of elimination that causes little fill. It is nil
// if the context ends, or if the factor would have more than maxEntries.
func ordering(ctx context.Context, g *graph) []int32 {
	// With fewer multiplications than this for each edge, a second ordering could not repay its cost.
	const dear = 200
	order, cost := minimumFill(ctx, g, nil, math.Inf(1))
	if cost < dear*float64(len(g.neighbours)) || ctx.Err() != nil {
		return order
	}
	held := separators(ctx, g)
	if held == nil {
		return order
	}
	if cheaper, _ := minimumFill(ctx, g, held, cost); cheaper != nil {
		return cheaper
	}
	return order
}

// minimumFill eliminates the held nodes, if there are any, after the others. It also estimates the
// multiplications of a factorisation, and gives no order, at an infinite cost, if they pass most.
func minimumFill(ctx context.Context, g *graph, held []bool, most float64) (order []int32, cost float64) {
	const pollEvery = 256
	q, crowded := newQuotientGraph(g, held)
	for entries := 0.0; q.left > 0; {
		before := q.left
		p := q.queue.pop()
		q.eliminate(p)
		width := float64(before - q.left)
		height := width/2 + float64(q.nodes[p].size)
		entries, cost = entries+width*height, cost+width*height*height/2
		if entries > maxEntries || cost > most || q.step%pollEvery == 0 && ctx.Err() != nil {
			return nil, math.Inf(1)
		}
	}
	return append(q.order, crowded...), cost
}

// newQuotientGraph leaves out, and returns, the crowded nodes.
func newQuotientGraph(g *graph, held []bool) (q *quotientGraph, crowded []int32) {
	n := g.nodes()
	ints := func() []int32 { return make([]int32, n) }
	q = &quotientGraph{
		nodes: make([]node, n), lists: make([][]int32, n), held: held, queue: newQueue(n), order: ints()[:0],
		elements: ints(), next: ints(), last: ints(), buckets: ints(), sameHash: ints(),
		hash: make([]uint32, n), compared: make([]int, n),
	}
	neighbours := slices.Clone(g.neighbours)
	for i := range int32(n) {
		q.lists[i], q.next[i], q.last[i], q.buckets[i] = neighbours[g.start[i]:g.start[i+1]], none, i, none
		if g.crowded(i) {
			crowded = append(crowded, i)
		} else {
			q.nodes[i] = node{weight: 1, size: int32(len(q.lists[i]))}
			q.rate(i, 0)
			q.left++
		}
	}
	return q, crowded
}

// rate queues a variable by the fill that eliminating it causes, when some of its neighbours are a clique
// already. Dividing by the whole weight, rather than a root of it, would grow one long front.
func (q *quotientGraph) rate(i, inClique int32) {
	// last is more than the fill of any variable, and keeps enough of its digits.
	const last = 1e13
	d, c := float64(q.nodes[i].size), float64(inClique)
	fill := (d*d - c*c) / math.Sqrt(float64(q.nodes[i].weight))
	if q.held != nil && q.held[i] {
		fill += last
	}
	q.queue.set(i, fill)
}

func (q *quotientGraph) eliminate(p int32) {
	q.step++
	q.emit(p)
	q.gatherClique(p)
	q.measureElements()
	for _, i := range q.clique {
		q.prune(i, p)
	}
	q.mergeTwins()
	members, size := q.clique[:0], int32(0)
	for _, i := range q.clique {
		if weight := q.nodes[i].weight; weight > 0 {
			members, size = append(members, i), size+weight
		}
	}
	for _, i := range members {
		v := &q.nodes[i]
		v.size = min(min(v.size, v.outside)+size, q.left) - v.weight
		q.rate(i, size-v.weight)
	}
	q.lists[p], q.nodes[p].size = slices.Clone(members), size
}

// emit appends to the order the rows that a variable stands for.
func (q *quotientGraph) emit(i int32) {
	q.left -= q.nodes[i].weight
	q.nodes[i].weight = 0
	for ; i != none; i = q.next[i] {
		q.order = append(q.order, i)
	}
}

// gatherClique lists the variables that p reaches, and absorbs its elements.
func (q *quotientGraph) gatherClique(p int32) {
	q.clique = q.clique[:0]
	add := func(variables []int32) {
		for _, i := range variables {
			if v := &q.nodes[i]; v.weight > 0 && v.stamp != q.step {
				v.stamp, q.clique = q.step, append(q.clique, i)
			}
		}
	}
	for _, e := range q.lists[p][:q.elements[p]] {
		add(q.lists[e])
		q.absorb(e)
	}
	add(q.lists[p][q.elements[p]:])
}

func (q *quotientGraph) absorb(e int32) { q.nodes[e].size, q.lists[e] = none, nil }

// measureElements sets outside for the elements that meet the clique.
func (q *quotientGraph) measureElements() {
	nodes, step := q.nodes, q.step
	for _, i := range q.clique {
		weight := nodes[i].weight
		for _, e := range q.lists[i][:q.elements[i]] {
			element := &nodes[e]
			if element.stamp != step {
				element.stamp, element.outside = step, element.size
			}
			element.outside -= weight
		}
	}
}

// prune replaces by the element p all that it covers in the list of its variable i.
// If nothing else is left, i causes no fill and is eliminated too.
func (q *quotientGraph) prune(i, p int32) {
	nodes, list := q.nodes, q.lists[i]
	kept, outside, hash := 0, 0, uint32(0)
	for _, e := range list[:q.elements[i]] {
		if size := nodes[e].outside; size > 0 {
			list[kept] = e
			kept, outside, hash = kept+1, outside+int(size), hash+uint32(e)
		} else if size == 0 {
			q.absorb(e)
		}
	}
	elements := kept
	for _, j := range list[q.elements[i]:] {
		if v := &nodes[j]; v.weight > 0 && v.stamp != q.step {
			list[kept] = j
			kept, outside, hash = kept+1, outside+int(v.weight), hash+uint32(j)
		}
	}
	if kept == 0 {
		q.queue.remove(i)
		q.emit(i)
		return
	}
	// There is room, since p or one of its elements was in the list.
	list[kept] = list[elements]
	list[elements] = p
	q.lists[i], q.elements[i], nodes[i].outside = list[:kept+1], int32(elements+1), int32(min(outside, len(nodes)))
	hash %= uint32(len(nodes))
	q.hash[i], q.sameHash[i], q.buckets[hash] = hash, q.buckets[hash], i
}

// mergeTwins makes one variable of those in the clique that have the same list.
func (q *quotientGraph) mergeTwins() {
	for _, member := range q.clique {
		if q.nodes[member].weight == 0 {
			continue
		}
		bucket := &q.buckets[q.hash[member]]
		for i := *bucket; i != none && q.sameHash[i] != none; i = q.sameHash[i] {
			if q.nodes[i].weight > 0 {
				q.mergeInto(i)
			}
		}
		*bucket = none
	}
}

// mergeInto merges with i its twins further down its bucket.
func (q *quotientGraph) mergeInto(i int32) {
	q.comparison++
	for _, k := range q.lists[i] {
		q.compared[k] = q.comparison
	}
	foreign := func(k int32) bool { return q.compared[k] != q.comparison }
	for j := q.sameHash[i]; j != none; j = q.sameHash[j] {
		if q.nodes[j].weight == 0 || len(q.lists[j]) != len(q.lists[i]) || slices.ContainsFunc(q.lists[j], foreign) {
			continue
		}
		q.nodes[i].weight += q.nodes[j].weight
		q.nodes[j].weight = 0
		q.next[q.last[i]], q.last[i] = j, q.last[j]
		q.queue.remove(j)
	}
}
