package cholesky

import (
	"math"
	"math/bits"
	"math/rand/v2"
	"slices"
	"testing"

	"kantor/simplex/internal/lp"
)

// graphOf joins the nodes of each column.
func graphOf(nodes int, columns [][]int) *graph {
	a := &lp.Matrix{}
	a.Reset()
	for _, column := range columns {
		for _, i := range column {
			a.Entries = append(a.Entries, lp.Entry{Index: i, Value: 1})
		}
		a.EndLine()
	}
	return rowGraph(a, nodes, make([]bool, len(columns)))
}

// parts reports whether node 0 reaches none of the far nodes without those whose bits are set.
func parts(g *graph, without uint, far []int32) bool {
	reached := []int32{0}
	for k := 0; k < len(reached); k++ {
		for _, j := range g.of(reached[k]) {
			if without>>j&1 == 0 && !slices.Contains(reached, j) {
				reached = append(reached, j)
			}
		}
	}
	return !slices.ContainsFunc(far, func(i int32) bool { return slices.Contains(reached, i) })
}

func TestLeastCutAgreesWithEnumeration(t *testing.T) {
	const nodes, span = 16, 5
	tried := 0
	for seed := range uint64(400) {
		r := rand.New(rand.NewPCG(seed, 0))
		var columns [][]int
		for range 2 * nodes {
			i := r.IntN(nodes - 1)
			columns = append(columns, []int{i, min(i+1+r.IntN(span), nodes-1)})
		}
		g := graphOf(nodes, columns)
		c := newCutter(g)
		levels := c.search(0)
		for first := 1; first+slabLevels < len(levels); first++ {
			slab, far := levels[first:first+slabLevels], levels[first+slabLevels]
			var inSlab, cut uint
			for _, i := range slices.Concat(slab...) {
				inSlab |= 1 << i
			}
			for _, i := range c.leastCut(slab) {
				cut |= 1 << i
			}
			least := nodes
			for some := inSlab; some > 0; some = (some - 1) & inSlab {
				if bits.OnesCount(some) < least && parts(g, some, far) {
					least = bits.OnesCount(some)
				}
			}
			tried++
			if !parts(g, cut, far) || bits.OnesCount(cut) != least {
				t.Fatalf("seed %d, level %d: the cut is %b, and the least has %d nodes", seed, first, cut, least)
			}
		}
	}
	if tried < 200 {
		t.Errorf("only %d slabs were cut", tried)
	}
}

// chainOfYears has a row for each method and product in each month. Capacity ties a method's months of one year, and the years in turn.
func chainOfYears(years int) *graph {
	const months, methods, products = 12, 30, 8
	const yearRows = months*(methods+products) + methods
	var columns [][]int
	for year := range years {
		carried := (year+1)*yearRows - methods
		row := func(month, k int) int { return year*yearRows + month*(methods+products) + k }
		for j := range methods {
			lasting := []int{carried + j}
			if year > 0 {
				lasting = append(lasting, carried+j-yearRows)
			}
			for month := range months {
				lasting = append(lasting, row(month, j))
				columns = append(columns, []int{row(month, j), row(month, methods+j%products), row(month, methods+(j+1+j/products)%products)})
			}
			columns = append(columns, lasting)
		}
	}
	return graphOf(years*yearRows, columns)
}

func TestSeparatorsKeepALongChainInProportion(t *testing.T) {
	costOf := func(g *graph) float64 {
		order, cost := minimumFill(t.Context(), g, separators(t.Context(), g), math.Inf(1))
		if len(slices.Compact(slices.Sorted(slices.Values(order)))) != g.nodes() || len(order) != g.nodes() {
			t.Fatal("the order does not have each node once")
		}
		return cost
	}
	if short, long := costOf(chainOfYears(15)), costOf(chainOfYears(45)); long > 4*short {
		t.Errorf("three times the length costs %.1f times as much", long/short)
	}
	g := chainOfYears(30)
	if _, plain := minimumFill(t.Context(), g, nil, math.Inf(1)); costOf(g) > plain {
		t.Errorf("separators cost %g, and none %g", costOf(g), plain)
	}
}
