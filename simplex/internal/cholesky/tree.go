package cholesky

import (
	"cmp"
	"slices"
)

// inverse returns the place of each node in an order.
func inverse(order []int32) []int32 {
	place := make([]int32, len(order))
	for k, i := range order {
		place[i] = int32(k)
	}
	return place
}

// eliminationTree returns, for each column of the factor, the first row below its diagonal, or none.
func eliminationTree(g *graph, order, place []int32) []int32 {
	parent, ancestor := make([]int32, len(order)), make([]int32, len(order))
	for k := range int32(len(order)) {
		parent[k], ancestor[k] = none, none
		for _, i := range g.of(order[k]) {
			for j := place[i]; j != none && j < k; {
				above := ancestor[j]
				if ancestor[j] = k; above == none {
					parent[j] = k
				}
				j = above
			}
		}
	}
	return parent
}

// postorder numbers a forest, whose parents follow their children, so that each subtree is a
// run that ends with its root. It returns each node's number and the size of its subtree.
func postorder(parent []int32) (number, size []int32) {
	n := len(parent)
	number, size = make([]int32, n), make([]int32, n)
	for j, p := range parent {
		if size[j]++; p != none {
			size[p] += size[j]
		}
	}
	free, freeForRoots := make([]int32, n), int32(n-1) // the last number not yet given out below each node
	for j := n - 1; j >= 0; j-- {
		from := &freeForRoots
		if parent[j] != none {
			from = &free[parent[j]]
		}
		number[j], free[j] = *from, *from-1
		*from -= size[j]
	}
	return number, size
}

// columnCounts returns the number of entries in each column of the factor, by the method of Gilbert,
// Ng and Peyton. A row of the factor is a subtree: it adds one at each leaf and takes one away
// where two leaves' paths meet, so that sums over subtrees count it once.
func columnCounts(g *graph, order, place, parent []int32) []int32 {
	n := len(order)
	number, size := postorder(parent)
	count, lastLeaf, joined := make([]int32, n), make([]int32, n), make([]int32, n)
	for j := range int32(n) {
		lastLeaf[j], joined[j] = none, j
	}
	visit := func(row, j int32) {
		previous := lastLeaf[row]
		if previous != none && number[previous] > number[j]-size[j] {
			return // it lies below j
		}
		count[j]++
		if lastLeaf[row] = j; previous != none {
			for joined[previous] != previous {
				joined[previous] = joined[joined[previous]]
				previous = joined[previous]
			}
			count[previous]--
		}
	}
	for _, j := range inverse(number) {
		visit(j, j)
		for _, i := range g.of(order[j]) {
			if place[i] > j {
				visit(place[i], j)
			}
		}
		if p := parent[j]; p != none {
			count[p]--
			joined[j] = p
		}
	}
	for j, p := range parent {
		if p != none {
			count[p] += count[j]
		}
	}
	return count
}

// What the parts of a factorisation and of its solves cost, in multiplications by the vector kernel.
const (
	scatterCost = 12.0   // subtracting one entry of a product from another supernode
	entryCost   = 100.0  // storing an entry, and reading it in each solve
	panelCost   = 5000.0 // starting on a supernode
)

// supernodeCost is the cost of columns that are stored as one dense block, with some rows below their triangle.
func supernodeCost(width, below int32) float64 {
	w, r := float64(width), float64(below)
	return r*r/2*(w+scatterCost) + w*w*(r/2+w/6) + entryCost*w*(r+w/2) + panelCost
}

// supernodes groups the columns of the factor into dense blocks. A child joins its parent wherever the
// zeros that it must then store cost less than keeping it apart. It returns an equivalent order in
// which each supernode is a run, and where those start.
func supernodes(g *graph, order []int32) (grouped, starts []int32) {
	n, place := len(order), inverse(order)
	parent := eliminationTree(g, order, place)
	count := columnCounts(g, order, place, parent)

	// Children go before their parents, and among siblings the longest column goes first.
	children := make([]int32, 0, n)
	width, top := make([]int32, n), make([]int32, n)
	for j := range int32(n) {
		if width[j], top[j] = 1, j; parent[j] != none {
			children = append(children, j)
		}
	}
	slices.SortFunc(children, func(i, j int32) int {
		return cmp.Or(cmp.Compare(parent[i], parent[j]), cmp.Compare(count[j], count[i]), cmp.Compare(i, j))
	})
	for _, j := range children {
		p := parent[j]
		if supernodeCost(width[j]+width[p], count[p]-1) <= supernodeCost(width[j], count[j]-1)+supernodeCost(width[p], count[p]-1) {
			width[p] += width[j]
			top[j] = p
		}
	}
	for j := n - 1; j >= 0; j-- {
		top[j] = top[top[j]]
	}

	number, _ := postorder(parent)
	next, end := make([]int32, n), int32(0)
	for _, j := range inverse(number) {
		if top[j] == j {
			next[j], starts = end, append(starts, end)
			end += width[j]
		}
	}
	grouped = make([]int32, n)
	for j, i := range order {
		grouped[next[top[j]]] = i
		next[top[j]]++
	}
	return grouped, append(starts, end)
}
