package cholesky

import (
	"context"
	"slices"
)

// A plan over many periods is a long, thin graph. Minimum fill sees only a node's neighbours, and may
// eliminate along the whole length of it, which ties all the periods together. Separators that are held
// back to the end prevent that (the multisection of Ashcraft and Liu). Each is a least vertex cut across
// a slab of the levels of a breadth-first search.
const (
	slabLevels = 2
	// A graph of fewer levels than leastLevels is not long.
	leastLevels = 12
)

// separators marks the nodes that cut a long graph into short pieces. It is nil for any other graph.
func separators(ctx context.Context, g *graph) (cut []bool) {
	c := newCutter(g)
	for i := range int32(g.nodes()) {
		if c.level[i] != unreached {
			continue
		}
		levels := c.searchLengthwise(i)
		if len(levels) < leastLevels {
			continue
		}
		if cut == nil {
			cut = make([]bool, g.nodes())
		}
		for first := 1; first+slabLevels < len(levels) && ctx.Err() == nil; first++ {
			for _, j := range c.leastCut(levels[first : first+slabLevels]) {
				cut[j] = true
			}
		}
	}
	return cut
}

// The levels of nodes that no search has reached, and of the crowded ones, which none enters.
const unreached, shunned = -1, -2

// What cutter.from has for a node on no path, and for the first of one.
const unused, source = -1, -2

// cutter finds as many paths through a slab as share no node. By Menger's theorem, a least cut has one node of each.
type cutter struct {
	*graph
	level []int32
	// first and last are the levels of the slab.
	first, last int32
	// from is the node before each on its path.
	from []int32
	// entered and left hold the last round of searches that came into each node, and went out of it.
	entered, left []int32
	round         int32
}

func newCutter(g *graph) *cutter {
	n := g.nodes()
	c := &cutter{
		graph: g, level: slices.Repeat([]int32{unreached}, n), from: slices.Repeat([]int32{unused}, n),
		entered: make([]int32, n), left: make([]int32, n),
	}
	for i := range int32(n) {
		if g.crowded(i) {
			c.level[i] = shunned
		}
	}
	return c
}

// searchLengthwise searches a second time, from where the first search ended.
func (c *cutter) searchLengthwise(root int32) (levels [][]int32) {
	reached := slices.Concat(c.search(root)...)
	for _, i := range reached {
		c.level[i] = unreached
	}
	return c.search(reached[len(reached)-1])
}

// search lists the nodes by their distance from a root.
func (c *cutter) search(root int32) (levels [][]int32) {
	c.level[root] = 0
	for level := []int32{root}; len(level) > 0; {
		levels = append(levels, level)
		var next []int32
		for _, i := range level {
			for _, j := range c.of(i) {
				if c.level[j] == unreached {
					c.level[j], next = int32(len(levels)), append(next, j)
				}
			}
		}
		level = next
	}
	return levels
}

// leastCut is the fewest nodes of a slab that part the levels before it from those after it.
func (c *cutter) leastCut(slab [][]int32) (cut []int32) {
	c.first, c.last = c.level[slab[0][0]], c.level[slab[len(slab)-1][0]]
	for found := true; found; {
		found = false
		c.round++
		for _, i := range slab[0] {
			if c.from[i] != source && c.enter(i) {
				c.from[i], found = source, true
			}
		}
	}
	// The last round found no path. The cut is the nodes that it came to and could not pass.
	for _, i := range slices.Concat(slab...) {
		if (c.entered[i] == c.round || c.level[i] == c.first) && c.left[i] != c.round {
			cut = append(cut, i)
		}
		c.from[i] = unused
	}
	return cut
}

// enter reports whether a new path can take in node i. If another has it, that one must find another way on from the node before.
func (c *cutter) enter(i int32) bool {
	if c.entered[i] == c.round {
		return false
	}
	c.entered[i] = c.round
	switch before := c.from[i]; before {
	case source:
		return false
	case unused:
		return c.leave(i)
	default:
		return c.leave(before)
	}
}

// leave reports whether the path at node i finds a new way to the end of the slab, or can give up i and find one from further back.
func (c *cutter) leave(i int32) bool {
	if c.left[i] == c.round {
		return false
	}
	c.left[i] = c.round
	// Steps forward are tried first, to keep the paths short.
	for _, step := range [...]int32{1, 0, -1} {
		for _, j := range c.of(i) {
			level := c.level[j]
			if level != c.level[i]+step || level < c.first {
				continue
			}
			if level > c.last {
				return true
			}
			if c.enter(j) {
				c.from[j] = i
				return true
			}
		}
	}
	if c.from[i] != unused && c.enter(i) {
		c.from[i] = unused
		return true
	}
	return false
}
