package cholesky

import (
	"context"
	"math"
	"runtime"
	"sync"
	"sync/atomic"

	"kantor/simplex/internal/dense"
)

const (
	// leastPivot is the share of its diagonal entry under which a pivot is only rounding error. Its row
	// then depends on earlier ones, and is left out of the equations.
	leastPivot = 1e-15
	// regularization is the share by which the diagonal is raised, to keep rounding error from making a pivot small.
	regularization = 2e-15
	// borderRegularization is the share of the dense columns' part of the diagonal that stays in the
	// product, which may be singular without them.
	borderRegularization = 1e-12
	// costPerWorker is the least cost that is worth another goroutine.
	costPerWorker = 1e7
)

// worker is the scratch space of one goroutine.
type worker struct {
	*Factor
	rowOffset         []int // where each row of the present panel starts in values
	rowsAt, columnsAt []int // the offsets for dense.Update
	packed            []float64
	diagonal          []float64
	// discard is the offset of a row that takes the products of rows that only fill up a tile.
	discard int
}

// Factorize factorises A Θ Aᵀ, where theta is not negative. If the context ends it returns
// false, and f must be factorised again before it is used.
func (f *Factor) Factorize(ctx context.Context, theta []float64) bool {
	if f.workers == nil {
		f.allocate()
	}
	completed := newCompletion(len(f.panels))
	var next atomic.Int32
	work := func(w *worker) {
		// Tasks are taken in order and always finished, so none waits for one that nobody has.
		for ctx.Err() == nil {
			t := int(next.Add(1)) - 1
			if t >= len(f.tasks) {
				return
			}
			for _, k := range f.tasks[t] {
				w.compute(&f.panels[k], theta, completed)
				completed.finish(k)
			}
		}
	}
	var others sync.WaitGroup
	for _, w := range f.workers[1:] {
		others.Go(func() { work(w) })
	}
	work(f.workers[0])
	others.Wait()
	return ctx.Err() == nil
}

func (f *Factor) allocate() {
	end := f.entries
	for range min(runtime.GOMAXPROCS(0), 1+int(min(f.cost/costPerWorker, 1/taskShare))) {
		f.workers = append(f.workers, &worker{
			Factor: f, discard: end + dense.Tile,
			rowOffset: make([]int, f.size()), rowsAt: make([]int, dense.Padded(f.tall)), columnsAt: make([]int, maxWidth),
			packed: make([]float64, maxWidth*maxWidth), diagonal: make([]float64, maxWidth),
		})
		end += dense.Tile * (maxWidth + 4*dense.Tile)
	}
	f.values, f.inverse = make([]float64, end), make([]float64, f.size())
	f.x, f.gathered, f.sums = make([]float64, f.size()), make([]float64, dense.Padded(f.tall)), make([]float64, dense.Tile*maxWidth)
}

func (f *Factor) valuesOf(p *panel) []float64 { return f.values[p.offset:][:p.size()] }

// compute makes p a panel of L.
func (w *worker) compute(p *panel, theta []float64, completed *completion) {
	clear(w.valuesOf(p))
	for i, row := range p.rows {
		w.rowOffset[row] = p.offset + dense.RowOffset(i, p.width)
	}
	updates := p.updates
	for ; len(updates) > 0 && w.panels[updates[0].source].first() < w.rows; updates = updates[1:] {
		completed.await(updates[0].source)
		w.subtract(p, updates[0])
	}
	if p.first() < w.rows {
		w.addProduct(p, theta)
	} else {
		w.negateBorder(p, theta)
	}
	for _, u := range updates {
		completed.await(u.source)
		w.subtract(p, u)
	}
	w.eliminate(p)
}

// addProduct adds to p its columns of the matrix.
func (w *worker) addProduct(p *panel, theta []float64) {
	for c, row := range p.rows[:p.width] {
		values, diagonal := w.values[dense.Tile*c:], 0.0
		for _, t := range w.termsOf(row) {
			column := w.columns[t.from:t.to]
			a := column[0].Value
			scaled := a * theta[t.column]
			if w.isDense[t.column] {
				values[w.rowOffset[column[len(column)-1].Index]] += a
				scaled, column = borderRegularization*scaled, column[:1]
			}
			diagonal += scaled * a
			for _, e := range column {
				values[w.rowOffset[e.Index]] += scaled * e.Value
			}
		}
		values[w.rowOffset[row]] += regularization * diagonal
		w.diagonal[c] = diagonal
	}
}

// negateBorder turns a panel of the border, which the rows above have updated, into one of a positive definite matrix.
func (w *worker) negateBorder(p *panel, theta []float64) {
	values := w.valuesOf(p)
	for k, value := range values {
		values[k] = -value
	}
	for c, row := range p.rows[:p.width] {
		diagonal := &w.values[w.rowOffset[row]+dense.Tile*c]
		*diagonal += min(1/theta[w.denseColumns[int(row)-w.rows]], math.MaxFloat32)
		w.diagonal[c] = *diagonal
	}
}

// subtract takes from p the product of a source's rows with those of them that are columns of p.
func (w *worker) subtract(p *panel, u update) {
	source := &w.panels[u.source]
	from, to, width, values := int(u.from), int(u.to), source.width, w.valuesOf(source)

	columns := w.columnsAt[:dense.Padded(to-from)]
	clear(columns[to-from:])
	for k, row := range source.rows[from:to] {
		columns[k] = dense.Tile * (int(row) - p.first())
	}
	right := values[dense.RowOffset(from, width):]
	if from%dense.Tile != 0 || to%dense.Tile != 0 && to < len(source.rows) {
		right = w.pack(values, width, from, to)
	}

	start := from &^ (dense.Tile - 1)
	rows := w.rowsAt[:dense.Padded(len(source.rows))-start]
	for k := range dense.Tile {
		rows[k], rows[len(rows)-1-k] = w.discard, w.discard
	}
	for k, row := range source.rows[from:] {
		rows[from-start+k] = w.rowOffset[row]
	}
	for i := 0; i < len(rows); i += dense.Strip {
		end := min(i+dense.Strip, len(rows))
		toDiagonal := min(dense.Padded(start+end-from), len(columns))
		dense.Update(w.values, rows[i:end], columns[:toDiagonal], values[(start+i)*width:], right, width, width)
	}
}

// pack copies some rows of a panel to tiles of their own, filled up with zeros.
func (w *worker) pack(values []float64, width, from, to int) []float64 {
	packed := w.packed[:dense.Padded(to-from)*width]
	clear(packed[len(packed)-dense.Tile*width:])
	for i := from; i < to; i++ {
		row := values[dense.RowOffset(i, width):][:dense.Tile*(width-1)+1]
		copied := packed[dense.RowOffset(i-from, width):][:len(row)]
		for k := 0; k < len(row); k += dense.Tile {
			copied[k] = row[k]
		}
	}
	return packed
}
