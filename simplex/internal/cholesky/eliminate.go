package cholesky

import (
	"math"

	"kantor/simplex/internal/dense"
)

const tile = dense.Tile

// eliminate factorises a panel that has had all its updates. It takes the rows a few at a time, and
// solves for each four of their columns after one product with the columns before.
func (w *worker) eliminate(p *panel) {
	width, values := p.width, w.valuesOf(p)
	inverse := w.inverse[p.first():][:width]
	height := dense.Padded(len(p.rows))
	for i, end := 0, 0; i < height; i = end {
		if end = min(i+dense.Strip, height); i < width {
			end = i + tile
		}
		rows := w.rowsAt[:end-i]
		for k := range rows {
			rows[k] = dense.RowOffset(i+k, width)
		}
		for j := 0; j < min(width, end); j += tile {
			count := min(tile, width-j)
			w.updateColumns(values, rows, width, j, count)
			triangle := values[j*width+tile*j:][:tile*count]
			if i == j {
				factorizeTile(triangle, w.diagonal[j:j+count], inverse[j:j+count])
				continue
			}
			for r := i; r < end; r += tile {
				solveTile(values[r*width+tile*j:][:tile*count], triangle, inverse[j:j+count])
			}
		}
	}
}

// updateColumns takes from count columns of some rows, from column j on, their products with the columns before.
func (w *worker) updateColumns(values []float64, rows []int, width, j, count int) {
	if j == 0 {
		return
	}
	columns, right := [tile]int{}, values[j*width:]
	for k := range count {
		columns[k] = tile * (j + k)
	}
	if count < tile {
		right = w.lastTile(values, rows[0] == j*width, width, j)
	}
	dense.Update(values, rows, columns[:], values[rows[0]:], right, width, j)
}

// lastTile is the tile in which the triangle ends, less the rows below the triangle. It is packed when it is first needed.
func (w *worker) lastTile(values []float64, first bool, width, j int) []float64 {
	if first {
		return w.pack(values, width, j, width)
	}
	return w.packed
}

// factorizeTile factorises the columns of a tile that lie on the diagonal, and leaves zeros above it.
func factorizeTile(t, diagonal, inverse []float64) {
	for c := range inverse {
		column := t[tile*c:][:tile]
		for k := range c {
			for r := c; r < tile; r++ {
				column[r] -= t[tile*k+r] * t[tile*k+c]
			}
		}
		pivot := column[c]
		if !(pivot > leastPivot*diagonal[c] && diagonal[c] > 0) {
			pivot = math.Inf(1)
		}
		inverse[c] = 1 / math.Sqrt(pivot)
		clear(column[:c+1])
		for r := c + 1; r < tile; r++ {
			column[r] *= inverse[c]
		}
	}
}

// solveTile divides some columns of a tile by the transpose of their triangle.
func solveTile(t, triangle, inverse []float64) {
	for c, scale := range inverse {
		column := (*[tile]float64)(t[tile*c:])
		x0, x1, x2, x3 := column[0], column[1], column[2], column[3]
		for k := range c {
			l, earlier := triangle[tile*k+c], (*[tile]float64)(t[tile*k:])
			x0, x1, x2, x3 = x0-l*earlier[0], x1-l*earlier[1], x2-l*earlier[2], x3-l*earlier[3]
		}
		column[0], column[1], column[2], column[3] = x0*scale, x1*scale, x2*scale, x3*scale
	}
}
