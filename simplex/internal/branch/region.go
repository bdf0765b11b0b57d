package branch

import (
	"cmp"
	"container/heap"
	"math"
	"slices"
)

// A region is a set of related columns, to be decided anew while the others keep their best values.
type region struct {
	has []bool
	// room is how many more open integer columns it may take.
	room int
}

// A regionRule fills a region.
type regionRule func(im *improver, r *region)

// isOpen says that the next search may change column j, if its region has it.
func (im *improver) isOpen(j int) bool { return im.lower[j] < im.upper[j] }

// take adds column j to the region.
func (im *improver) take(r *region, j int) {
	if !r.has[j] && im.model.integer[j] && im.isOpen(j) {
		r.room--
	}
	r.has[j] = true
}

// byShortRows follows the shortest rows first. In a plan those are one product's balances, so it takes a
// product whole before it passes to another through a capacity that they share.
func byShortRows(im *improver, r *region) {
	im.spread(r, func(_ float64, length int) float64 { return float64(length) * (1 + im.random.Float64()) })
}

// byNearness takes all that lies within a distance, where a long row is a long way.
func byNearness(im *improver, r *region) {
	im.spread(r, func(from float64, length int) float64 { return from + float64(length)*im.random.ExpFloat64() })
}

// bySteps counts every row as one step. In a plan it takes all products in a few periods.
func bySteps(im *improver, r *region) {
	im.spread(r, func(from float64, _ int) float64 { return from + 1 + im.random.Float64() })
}

// spread grows a region along the rows from a random column, the least distance first.
// The distance of a column follows from that of the one before it, and the length of the row between them.
func (im *improver) spread(r *region, distance func(from float64, length int) float64) {
	m := im.model
	crossed := make([]bool, m.Rows)
	var queue reachedHeap
	for _, seed := range im.seeds() {
		queue = append(queue, reachedColumn{column: seed})
		for len(queue) > 0 && r.room > 0 {
			at := heap.Pop(&queue).(reachedColumn)
			if r.has[at.column] {
				continue
			}
			im.take(r, at.column)
			for _, down := range m.Matrix.Line(at.column) {
				if crossed[down.Index] {
					continue
				}
				crossed[down.Index] = true
				row := m.byRow.Line(down.Index)
				for _, e := range row {
					switch {
					case r.has[e.Index]:
					case m.isLink(down.Index): // a column and its indicator are of no use apart
						heap.Push(&queue, reachedColumn{e.Index, at.distance})
					default:
						heap.Push(&queue, reachedColumn{e.Index, distance(at.distance, len(row))})
					}
				}
				im.spend(30 * float64(len(row)))
			}
		}
		if r.room <= 0 {
			return
		}
	}
}

// seeds lists the integer columns in a random order, but for a first one on which the best point departs from the relaxation.
func (im *improver) seeds() []int {
	seeds := slices.Clone(im.integers)
	im.random.Shuffle(len(seeds), func(a, b int) { seeds[a], seeds[b] = seeds[b], seeds[a] })
	departs := func(j int) bool { return math.Abs(im.evaluator.x[j]-im.guide.vertex[j]) > im.random.Float64() }
	if k := slices.IndexFunc(seeds, departs); k > 0 {
		seeds[0], seeds[k] = seeds[k], seeds[0]
	}
	return seeds
}

type reachedColumn struct {
	column   int
	distance float64
}

// reachedHeap is a heap.Interface with the least distance on top.
type reachedHeap []reachedColumn

func (h reachedHeap) Len() int           { return len(h) }
func (h reachedHeap) Less(a, b int) bool { return h[a].distance < h[b].distance }
func (h reachedHeap) Swap(a, b int)      { h[a], h[b] = h[b], h[a] }
func (h *reachedHeap) Push(c any)        { *h = append(*h, c.(reachedColumn)) }

func (h *reachedHeap) Pop() any {
	last := (*h)[len(*h)-1]
	*h = (*h)[:len(*h)-1]
	return last
}

// hint is that of a column of the model.
func (s *search) hint(j int) Hint {
	if origin := s.model.origin[j]; origin < len(s.Hints) {
		return s.Hints[origin]
	}
	return Hint{}
}

// byGroups takes whole groups at random.
func byGroups(im *improver, r *region) {
	seed, ranks := im.hint(im.seeds()[0]), im.groupRanks()
	im.takeByHints(r, func(h Hint) float64 {
		if h.Group == seed.Group {
			return 0
		}
		return ranks(h.Group)
	})
}

// byPeriods takes a window of three periods, group by group, and then widens it.
func byPeriods(im *improver, r *region) {
	seed, ranks := im.hint(im.seeds()[0]), im.groupRanks()
	im.takeByHints(r, func(h Hint) float64 {
		if h.Period == 0 {
			return 0
		}
		return max(math.Abs(float64(h.Period-seed.Period)), 1) - 1 + ranks(h.Group)
	})
}

// bySite takes one site, group by group, and then the others.
func bySite(im *improver, r *region) {
	seed, ranks := im.hint(im.seeds()[0]), im.groupRanks()
	im.takeByHints(r, func(h Hint) float64 {
		if h.Site == seed.Site || h.Site == 0 {
			return ranks(h.Group)
		}
		return 1 + ranks(h.Group)
	})
}

// groupRanks puts the groups in a random order, as numbers from 0 to 1. What has no group comes first.
func (im *improver) groupRanks() func(group int) float64 {
	ranks := map[int]float64{0: 0}
	return func(group int) float64 {
		if _, drawn := ranks[group]; !drawn {
			ranks[group] = im.random.Float64()
		}
		return ranks[group]
	}
}

// takeByHints fills a region with the integer columns of least distance, and the continuous ones that are no further.
func (im *improver) takeByHints(r *region, distance func(Hint) float64) {
	distances := make([]float64, im.model.columns())
	for j := range distances {
		distances[j] = distance(im.hint(j))
	}
	nearest, furthest := im.seeds(), 0.0
	slices.SortStableFunc(nearest, func(a, b int) int { return cmp.Compare(distances[a], distances[b]) })
	for _, j := range nearest {
		if r.room > 0 {
			im.take(r, j)
			furthest = distances[j]
		}
	}
	for j, integer := range im.model.integer {
		if !integer && distances[j] <= furthest {
			im.take(r, j)
		}
	}
	im.spend(20 * float64(len(distances)))
}

// byBlocks takes whole blocks at random.
func byBlocks(im *improver, r *region) {
	for _, seed := range im.seeds() {
		if r.room <= 0 || r.has[seed] || !im.isOpen(seed) {
			continue
		}
		for _, j := range im.blocks.columns[im.blocks.of[seed]] {
			im.take(r, j)
		}
	}
}
