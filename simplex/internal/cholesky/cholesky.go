// Package cholesky solves the normal equations A Θ Aᵀ y = r of an interior point method, for one
// sparse A and many diagonal Θ.
//
// The rows are ordered for little fill, and the factor L is stored as dense panels: supernodes, cut
// to a width that suits the cache. Each panel gathers the updates of earlier ones in a fixed order
// (the left-looking method), so L is the same to the bit however many goroutines share the panels.
//
// Dense columns D would fill the product. They are kept out of it, and border it instead:
//
//	⎡ S Θ Sᵀ    D   ⎤     ⎡ I    ⎤
//	⎣   Dᵀ    −Θ⁻¹  ⎦ = L ⎣   −I ⎦ Lᵀ
package cholesky

import (
	"cmp"
	"context"
	"slices"

	"kantor/simplex/internal/dense"
	"kantor/simplex/internal/lp"
)

const (
	// maxEntries limits the factor to 2 GB.
	maxEntries = 1 << 28
	// maxWidth is the most columns of a panel. It is a whole number of tiles.
	maxWidth = 128
)

// panel is a run of columns of L with the same rows, stored in tiles.
type panel struct {
	rows    []int32 // ascending, and starting with its own columns
	width   int
	offset  int // in Factor.values
	updates []update
}

func (p *panel) first() int { return int(p.rows[0]) }

func (p *panel) size() int { return dense.Padded(len(p.rows)) * p.width }

// update says that rows[from:to] of an earlier panel are columns of this one.
type update struct{ source, from, to int32 }

// term is an entry of A by row. The entries of its column from there on are Factor.columns[from:to].
type term struct{ column, from, to int32 }

// Factor is the factorisation of A Θ Aᵀ. Within it, rows go by their places in the order of elimination.
type Factor struct {
	// Set by Analyze.
	rows          int
	order         []int32
	denseColumns  []int
	isDense       []bool
	columns       []lp.Entry // A, with each column ascending. A dense one ends with its row of the border.
	termStart     []int32
	terms         []term
	panels        []panel
	tasks         [][]int32 // the panels, in an order in which they can be computed
	entries, tall int       // the size of all panels, and the most rows of one
	cost          float64

	// Set by Factorize.
	values  []float64
	inverse []float64 // of the diagonal of L
	workers []*worker

	// Scratch for Solve.
	x, gathered, sums []float64
}

// Analyze orders the rows of a, which is stored by column, and finds the pattern of the factor.
// It returns nil if the factor would be too large, or if the context ends.
func Analyze(ctx context.Context, a *lp.Matrix, rows int) *Factor {
	f := &Factor{rows: rows, denseColumns: denseColumns(a), isDense: make([]bool, a.Lines())}
	for _, j := range f.denseColumns {
		f.isDense[j] = true
	}
	g := rowGraph(a, rows, f.isDense)
	if g == nil {
		return nil
	}
	order := ordering(ctx, g)
	if order == nil {
		return nil
	}
	var starts []int32
	f.order, starts = supernodes(g, order)
	f.permute(a)
	f.findPanels(starts)
	if f.entries > maxEntries {
		return nil
	}
	f.schedule()
	return f
}

// Cost estimates the multiplications of one Factorize.
func (f *Factor) Cost() float64 { return f.cost }

// Entries is the number of values that the factor stores.
func (f *Factor) Entries() int { return f.entries }

// size is the number of rows with the border.
func (f *Factor) size() int { return f.rows + len(f.denseColumns) }

func (f *Factor) termsOf(row int32) []term { return f.terms[f.termStart[row]:f.termStart[row+1]] }

// permute copies a with its rows in the order of elimination, and indexes it by row.
func (f *Factor) permute(a *lp.Matrix) {
	place := inverse(f.order)
	next := make([]int32, f.rows+2)
	for _, e := range a.Entries {
		next[place[e.Index]+2]++
	}
	for i := 2; i < len(next); i++ {
		next[i] += next[i-1]
	}
	f.columns, f.terms = make([]lp.Entry, 0, len(a.Entries)+len(f.denseColumns)), make([]term, len(a.Entries))
	for j := range a.Lines() {
		from := len(f.columns)
		for _, e := range a.Line(j) {
			f.columns = append(f.columns, lp.Entry{Index: int(place[e.Index]), Value: e.Value})
		}
		column := f.columns[from:]
		slices.SortFunc(column, func(a, b lp.Entry) int { return cmp.Compare(a.Index, b.Index) })
		if f.isDense[j] {
			f.columns = append(f.columns, lp.Entry{Index: f.rows + slices.Index(f.denseColumns, j)})
		}
		for k, e := range column {
			f.terms[next[e.Index+1]] = term{int32(j), int32(from + k), int32(len(f.columns))}
			next[e.Index+1]++
		}
	}
	f.termStart = next[:f.rows+1]
}

// findPanels finds the rows of each supernode: those of its own columns of the matrix, and those of its children.
func (f *Factor) findPanels(starts []int32) {
	seen := make([]int32, f.size())
	inherited := make([][][]int32, f.size()) // the rows that children pass on, by the first of them
	var rows []int32
	for s, end := range starts[1:] {
		rows = rows[:0]
		add := func(i int32) {
			if seen[i] != end {
				seen[i], rows = end, append(rows, i)
			}
		}
		for j := starts[s]; j < end; j++ {
			add(j)
			for _, t := range f.termsOf(j) {
				if f.isDense[t.column] {
					t.from = t.to - 1
				}
				for _, e := range f.columns[t.from:t.to] {
					add(int32(e.Index))
				}
			}
			for _, child := range inherited[j] {
				for _, i := range child {
					add(i)
				}
			}
		}
		slices.Sort(rows)
		kept, width := slices.Clone(rows), int(end-starts[s])
		if below := kept[width:]; len(below) > 0 {
			inherited[below[0]] = append(inherited[below[0]], below)
		}
		f.addSupernode(kept, width)
	}
	border := make([]int32, len(f.denseColumns))
	for k := range border {
		border[k] = int32(f.rows + k)
	}
	f.addSupernode(border, len(border))
}

// addSupernode cuts a supernode into panels of about the same width.
func (f *Factor) addSupernode(rows []int32, width int) {
	f.tall = max(f.tall, len(rows))
	for pieces := (width + maxWidth - 1) / maxWidth; width > 0; pieces-- {
		p := panel{rows: rows, width: min(dense.Padded((width+pieces-1)/pieces), width), offset: f.entries}
		f.panels, f.entries = append(f.panels, p), f.entries+p.size()
		rows, width = rows[p.width:], width-p.width
	}
}
