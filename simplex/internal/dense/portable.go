//go:build !amd64 || purego

package dense

func update(c []float64, rows, columns []int, a, b []float64, width, depth int) {
	updatePortable(c, rows, columns, a, b, width, depth)
}

func multiply(y, a, x []float64) { multiplyPortable(y, a, x) }

func accumulate(sums, a, y []float64) { accumulatePortable(sums, a, y) }
