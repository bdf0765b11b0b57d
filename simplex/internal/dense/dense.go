// Package dense has the vector kernels of the factorisations: in assembly for processors with
// AVX2 and FMA, and in Go for the rest. The two round differently.
//
// A matrix is stored in tiles of four rows. A tile holds its rows' four entries of the first column,
// then those of the second, and so on. Products then read both factors in order, with no copying.
package dense

const (
	// Tile is the number of rows in a tile.
	Tile = 4
	// Strip is the most rows that Update takes at once. Their sums fill the vector registers.
	Strip = 3 * Tile
)

// Padded rounds a number of rows up to whole tiles.
func Padded(rows int) int { return (rows + Tile - 1) &^ (Tile - 1) }

// RowOffset is where row i starts in a matrix of the given width. Its entry in column j is Tile·j further on.
func RowOffset(i, width int) int { return (i&^(Tile-1))*width + i&(Tile-1) }

// Update subtracts the product A Bᵀ from scattered places of c:
//
//	c[rows[i] + columns[j]] −= Σ_k A_ik B_jk,  for k < depth
//
// A and B have the given width, and len(rows) and len(columns) rows, in whole tiles. A has at most
// Strip. The places must lie within c. Rows whose offsets are three apart at the ends of a tile must be adjacent.
func Update(c []float64, rows, columns []int, a, b []float64, width, depth int) {
	if depth == 0 {
		return
	}
	_, _ = a[(len(rows)-Tile)*width+Tile*depth-1], b[(len(columns)-Tile)*width+Tile*depth-1]
	update(c, rows, columns, a, b, width, depth)
}

// Multiply sets y to A x, where A has len(x) columns and len(y) rows, in whole tiles.
func Multiply(y, a, x []float64) {
	if len(x) > 0 && len(y) > 0 {
		multiply(y, a[:len(x)*len(y)], x)
	}
}

// Accumulate adds A's rows, times the entries of y, to the rows of the single tile sums. The rows of
// sums then add up to Aᵀy more than they did.
func Accumulate(sums, a, y []float64) {
	if len(sums) > 0 && len(y) > 0 {
		accumulate(sums, a[:len(sums)/Tile*len(y)], y)
	}
}

func updatePortable(c []float64, rows, columns []int, a, b []float64, width, depth int) {
	for j := 0; j < len(columns); j += 2 {
		right := b[RowOffset(j, width):]
		for i := 0; i < len(rows); i += Tile {
			left := a[i*width:][:Tile*depth]
			var s0, s1, s2, s3, t0, t1, t2, t3 float64
			for k := 0; k+Tile <= len(left); k += Tile {
				l, u, v := left[k:k+Tile], right[k], right[k+1]
				s0, s1, s2, s3 = s0+l[0]*u, s1+l[1]*u, s2+l[2]*u, s3+l[3]*u
				t0, t1, t2, t3 = t0+l[0]*v, t1+l[1]*v, t2+l[2]*v, t3+l[3]*v
			}
			for r, sums := range [Tile][2]float64{{s0, t0}, {s1, t1}, {s2, t2}, {s3, t3}} {
				c[rows[i+r]+columns[j]] -= sums[0]
				c[rows[i+r]+columns[j+1]] -= sums[1]
			}
		}
	}
}

func multiplyPortable(y, a, x []float64) {
	for i := 0; i < len(y); i += Tile {
		var s0, s1, s2, s3 float64
		for _, t := range x {
			s0, s1, s2, s3 = s0+a[0]*t, s1+a[1]*t, s2+a[2]*t, s3+a[3]*t
			a = a[Tile:]
		}
		y[i], y[i+1], y[i+2], y[i+3] = s0, s1, s2, s3
	}
}

func accumulatePortable(sums, a, y []float64) {
	for i := 0; i < len(y); i += Tile {
		for k, value := range a[:len(sums)] {
			sums[k] += value * y[i+k&(Tile-1)]
		}
		a = a[len(sums):]
	}
}
