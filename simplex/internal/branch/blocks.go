package branch

import (
	"math"
	"slices"

	"kantor/simplex/internal/lp"
)

// blocks splits a model's columns into sets that few rows tie together, as the products of a plan
// are tied by their machines alone.
type blocks struct {
	// of is each column's block, and columns lists each block's.
	of      []int
	columns [][]int
	// loose says that there are several blocks with integer columns, and that few rows tie them.
	loose bool
}

// findBlocks lets rows join their columns, the shortest row first, unless the block would get too many integer columns.
func (s *search) findBlocks() *blocks {
	const (
		leastBlocks = 3
		mostTies    = 0.1 // share of the rows
	)
	m, mostIntegers := s.model, 100
	if s.Eager {
		mostIntegers = max(len(s.integers)/leastBlocks, 1)
	}
	s.spend(50 * m.size())
	parent, integers := make([]int, m.columns()), make([]int, m.columns())
	for j := range parent {
		parent[j], integers[j] = j, lp.Count(m.integer[j])
	}
	find := func(j int) int {
		for parent[j] != j {
			parent[j] = parent[parent[j]]
			j = parent[j]
		}
		return j
	}
	rows, ties := m.constraints(), 0
	slices.SortStableFunc(rows, func(a, b constraint) int { return len(a.entries) - len(b.entries) })
	var joined []int
	for _, row := range rows {
		joined = joined[:0]
		for _, e := range row.entries {
			joined = append(joined, find(e.Index))
		}
		slices.Sort(joined)
		joined = slices.Compact(joined)
		if len(joined) < 2 {
			continue
		}
		total := 0
		for _, root := range joined {
			total += integers[root]
		}
		if total > mostIntegers {
			ties++
			continue
		}
		for _, root := range joined {
			parent[root] = joined[0]
		}
		integers[joined[0]] = total
	}
	b, withIntegers := &blocks{of: make([]int, m.columns())}, 0
	for j := range parent {
		if root := find(j); root < j {
			b.of[j] = b.of[root]
		} else {
			b.of[j], b.columns = len(b.columns), append(b.columns, nil)
			withIntegers += lp.Count(integers[j] > 0)
		}
		b.columns[b.of[j]] = append(b.columns[b.of[j]], j)
	}
	b.loose = s.Eager || withIntegers >= leastBlocks && float64(ties) <= mostTies*float64(m.Rows)
	return b
}

// blockBound gives a Lagrangian bound, from the engine's optimum at the root. Once the rows that tie blocks
// together are charged to the costs at their prices, each block is a small integer program by itself. What a search
// proves about each one adds up, where a tree would have to branch on all blocks at once.
func (s *search) blockBound(b *blocks) float64 {
	m, n := s.relaxed, s.model.columns()
	costs, rows := slices.Clone(m.Cost), make([][]constraint, len(b.columns))
	sizes := make([]float64, n)
	for i, row := range m.constraints() {
		if len(row.entries) == 0 {
			continue
		}
		block := b.of[row.entries[0].Index]
		if !slices.ContainsFunc(row.entries, func(e lp.Entry) bool { return b.of[e.Index] != block }) {
			rows[block] = append(rows[block], row)
			continue
		}
		price := s.engine.ReducedCost(n + i)
		for _, e := range row.entries {
			costs[e.Index] -= price * e.Value
			sizes[e.Index] += math.Abs(price * e.Value)
		}
	}
	for j, size := range sizes {
		if math.Abs(costs[j]) <= rowTolerance*size {
			costs[j] = 0
		}
	}
	s.spend(20 * m.size())
	open := make([]bool, len(b.columns))
	for _, c := range s.fractional {
		open[b.of[c.column]] = true
	}
	bound := s.engine.Objective()
	for block, columns := range b.columns {
		if open[block] && !s.exhausted() {
			bound += s.blockGain(columns, costs, rows[block])
			s.listen()
		}
	}
	return bound
}

// blockGain searches one block, and returns the least by which whole numbers raise its cost above that at the vertex.
func (s *search) blockGain(columns []int, costs []float64, rows []constraint) float64 {
	const (
		mostNodes, mostWork = 1000, 0.15 * workPerUnit
		// gap is the share of the block's gain that may go unproved.
		gap = 0.01
		// margin is the share of the block's terms that is put down to the tolerances of the search.
		margin = 1e-7
	)
	var p part
	size := 0.0
	for _, j := range columns {
		lower, upper := s.model.Lower[j], s.model.Upper[j]
		if s.model.integer[j] {
			lower, upper = s.domain.lower[j], s.domain.upper[j]
		}
		p.addColumn(s.model.origin[j], costs[j], lower, upper, s.model.integer[j])
		cost := costs[j] * s.engine.Value(j)
		p.Offset -= cost
		size += math.Abs(cost)
	}
	for _, row := range rows {
		row.entries = slices.Clone(row.entries)
		for k, e := range row.entries {
			row.entries[k].Index, _ = slices.BinarySearch(columns, e.Index)
		}
		p.rows = append(p.rows, row)
	}
	apart := s.apart(p.build())
	apart.Gap = gap
	goal := mission{mostNodes: mostNodes, lastWork: s.work + mostWork, scouting: true, proving: true, discarded: inf}
	gain, _ := apart.solve(apart.problem, nil, goal)
	gain = min(gain, apart.objective) - margin*size
	if !finite(gain) {
		return 0
	}
	return max(gain, 0)
}

// A blockProver decides when a bound by blocks is worth its work, which is that of several rounds of cuts.
type blockProver struct {
	blocks *blocks
	// due is the worker's count from which another is.
	due float64
}

// prove tries one if it is due. It reports whether the search must go on.
func (p *blockProver) prove(s *search, cutsGain float64) bool {
	const (
		pause      = 4    // times its own work
		leastShare = 0.01 // of what the cuts have gained
	)
	if p.blocks == nil {
		p.blocks = s.findBlocks()
	}
	if !p.blocks.loose || s.work < p.due {
		return true
	}
	start := s.work
	bound := s.blockBound(p.blocks)
	p.due = s.work + pause*(s.work-start)
	if bound-s.engine.Objective() < leastShare*cutsGain {
		p.due = inf
	}
	s.floor = max(s.floor, bound)
	s.prove(bound)
	s.listen()
	return !s.hopeless(bound)
}
