package dense

import (
	"math/rand/v2"
	"slices"
	"testing"
)

// wholeNumbers are multiplied and added exactly, so every kernel must give the same bits.
func wholeNumbers(r *rand.Rand, n int) []float64 {
	x := make([]float64, n)
	for i := range x {
		x[i] = float64(r.IntN(19) - 9)
	}
	return x
}

func TestUpdate(t *testing.T) {
	const height = 24
	for seed := range uint64(300) {
		r := rand.New(rand.NewPCG(seed, 0))
		width := 1 + r.IntN(9)
		depth, rows, columns := 1+r.IntN(width), r.Perm(Strip + r.IntN(2)*Strip)[:Tile*(1+r.IntN(3))], r.Perm(12)[:Tile*(1+r.IntN(3))]
		slices.Sort(rows)
		for j := range columns {
			columns[j] *= height
		}
		a, b, c := wholeNumbers(r, len(rows)*width), wholeNumbers(r, len(columns)*width), wholeNumbers(r, 12*height)
		want, portable := slices.Clone(c), slices.Clone(c)
		for i, row := range rows {
			for j, column := range columns {
				for k := range depth {
					want[row+column] -= a[RowOffset(i, width)+Tile*k] * b[RowOffset(j, width)+Tile*k]
				}
			}
		}
		Update(c, rows, columns, a, b, width, depth)
		updatePortable(portable, rows, columns, a, b, width, depth)
		if !slices.Equal(c, want) || !slices.Equal(portable, want) {
			t.Fatalf("seed %d: right %v, portable right %v", seed, slices.Equal(c, want), slices.Equal(portable, want))
		}
	}
}

func TestProductsWithVectors(t *testing.T) {
	for seed := range uint64(100) {
		r := rand.New(rand.NewPCG(seed, 0))
		width, height := 1+r.IntN(11), Tile*(1+r.IntN(4))
		a, x, y, start := wholeNumbers(r, width*height), wholeNumbers(r, width), wholeNumbers(r, height), wholeNumbers(r, Tile*width)
		wantProduct, wantSums := make([]float64, height), slices.Clone(start)
		for i := range y {
			for j := range x {
				wantProduct[i] += a[RowOffset(i, width)+Tile*j] * x[j]
				wantSums[Tile*j+i%Tile] += a[RowOffset(i, width)+Tile*j] * y[i]
			}
		}
		for k, kernels := range [][2]func(dst, a, x []float64){{Multiply, Accumulate}, {multiplyPortable, accumulatePortable}} {
			product, sums := slices.Clone(y), slices.Clone(start)
			kernels[0](product, a, x)
			kernels[1](sums, a, y)
			if !slices.Equal(product, wantProduct) || !slices.Equal(sums, wantSums) {
				t.Fatalf("seed %d, kernels %d: %v and %v, want %v and %v", seed, k, product, sums, wantProduct, wantSums)
			}
		}
	}
}
