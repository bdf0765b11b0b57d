//go:build !purego

package dense

import "golang.org/x/sys/cpu"

var hasAVX2 = cpu.X86.HasAVX2 && cpu.X86.HasFMA

func update(c []float64, rows, columns []int, a, b []float64, width, depth int) {
	if hasAVX2 {
		updateAVX2(&c[0], &rows[0], &columns[0], &a[0], &b[0], len(rows)/Tile, len(columns)/Tile, width, depth)
	} else {
		updatePortable(c, rows, columns, a, b, width, depth)
	}
}

func multiply(y, a, x []float64) {
	if hasAVX2 {
		multiplyAVX2(&y[0], &a[0], &x[0], len(y)/Tile, len(x))
	} else {
		multiplyPortable(y, a, x)
	}
}

func accumulate(sums, a, y []float64) {
	if hasAVX2 {
		accumulateAVX2(&sums[0], &a[0], &y[0], len(y)/Tile, len(sums)/Tile)
	} else {
		accumulatePortable(sums, a, y)
	}
}

//go:noescape
func updateAVX2(c *float64, rows, columns *int, a, b *float64, rowTiles, columnTiles, width, depth int)

//go:noescape
func multiplyAVX2(y, a, x *float64, tiles, width int)

//go:noescape
func accumulateAVX2(sums, a, y *float64, tiles, width int)
