package cholesky

import (
	"cmp"
	"math"
	"slices"

	"kantor/simplex/internal/lp"
)

// A column is dense if it has more than leastDense entries, and denseRatio times as many as the average.
const leastDense, denseRatio = 60, 10

// denseColumns lists the columns that would fill A Θ Aᵀ. Each costs a full row of the factor
// instead, so there are never more of them than the shortest has entries.
func denseColumns(a *lp.Matrix) []int {
	limit := max(leastDense, denseRatio*len(a.Entries)/max(a.Lines(), 1))
	var long []int
	for j := range a.Lines() {
		if len(a.Line(j)) > limit {
			long = append(long, j)
		}
	}
	slices.SortStableFunc(long, func(i, j int) int { return cmp.Compare(len(a.Line(j)), len(a.Line(i))) })
	for len(long) > 0 && len(a.Line(long[len(long)-1])) < len(long) {
		long = long[:len(long)-1]
	}
	return long
}

// graph is the pattern of a symmetric matrix without its diagonal.
type graph struct {
	start      []int
	neighbours []int32
}

func (g *graph) nodes() int { return len(g.start) - 1 }

func (g *graph) of(i int32) []int32 { return g.neighbours[g.start[i]:g.start[i+1]] }

// crowded says that a node has so many neighbours that it would come last in any order, and slow every step until then.
func (g *graph) crowded(i int32) bool { return len(g.of(i)) > int(10*math.Sqrt(float64(g.nodes()))) }

// maxProducts limits the products that form A Θ Aᵀ, and so the size of its graph.
const maxProducts = 1 << 28

// rowGraph joins the rows of a that share a column other than the skipped ones.
// It is nil if that is too much work.
func rowGraph(a *lp.Matrix, rows int, skipped []bool) *graph {
	products := 0.0
	for j := range a.Lines() {
		if size := float64(len(a.Line(j))); !skipped[j] {
			products += size * size
		}
	}
	if products > maxProducts {
		return nil
	}
	byRow := a.Transpose(rows)
	g := &graph{start: make([]int, 1, rows+1)}
	seen := make([]int, rows)
	for i := range rows {
		seen[i] = i + 1
		for _, e := range byRow.Line(i) {
			if skipped[e.Index] {
				continue
			}
			column := a.Line(e.Index)
			g.neighbours = lp.Reserve(g.neighbours, len(column))
			for _, other := range column {
				if seen[other.Index] != i+1 {
					seen[other.Index] = i + 1
					g.neighbours = append(g.neighbours, int32(other.Index))
				}
			}
		}
		g.start = append(g.start, len(g.neighbours))
	}
	return g
}
