package symbolic

import (
	"math"

	"gonum.org/v1/gonum/floats"
)

// arrayFunctions make arrays, or rearrange them.
var arrayFunctions = map[string]function{
	"FILTER":   {"aa|b", filter},
	"VSTACK":   {"a*a", func(c call) value { return c.stack(true) }},
	"HSTACK":   {"a*a", func(c call) value { return c.stack(false) }},
	"TOCOL":    {"a", func(c call) value { return c.flatten(true) }},
	"TOROW":    {"a", func(c call) value { return c.flatten(false) }},
	"SEQUENCE": {"c|cnn", sequence},
	"MUNIT": {"c", func(c call) value {
		return c.made(c.number(0, 0), c.number(0, 0), func(row, column int) scalar { return number(logical(row == column).number) })
	}},
	"MINVERSE": {"a", inverse},
}

// made is build for a shape that a formula has asked for.
func (c call) made(rows, columns float64, item func(row, column int) scalar) value {
	if rows < 1 || columns < 1 {
		return c.refuse("#VALUE!")
	}
	return c.build(int(min(rows, MaxCells+1)), int(min(columns, MaxCells+1)), item)
}

func sequence(c call) value {
	orOne := func(i int) float64 {
		if c.given(i) {
			return c.number(i, 1)
		}
		return 1
	}
	rows, columns, start, step := orOne(0), orOne(1), orOne(2), orOne(3)
	return c.made(rows, columns, func(row, column int) scalar { return c.finite(start + step*float64(row*int(columns)+column)) })
}

func filter(c call) value {
	all, tests := c.toArray(c.args[0]), c.toArray(c.args[1])
	down := tests.columns == 1 && tests.rows == all.rows
	if !down && (tests.rows > 1 || tests.columns != all.columns) {
		return c.refuse("#VALUE!")
	}
	var kept []int
	var failure scalar
	for p := 0; int64(p) < tests.size() && c.spend(1); p++ {
		if test := c.truth(tests.item(int64(p))); test.failed() {
			failure = worse(failure, test)
		} else if test.number != 0 {
			kept = append(kept, p)
		}
	}
	switch {
	case failure.failed():
		return one(failure)
	case kept == nil && c.given(2):
		return c.args[2]
	case kept == nil:
		return c.refuse("#CALC!")
	case down:
		return c.build(len(kept), all.columns, func(row, column int) scalar { return all.get(kept[row], column) })
	}
	return c.build(all.rows, len(kept), func(row, column int) scalar { return all.get(row, kept[column]) })
}

// stack puts arrays one under another if down is set, and else side by side.
func (c call) stack(down bool) value {
	var parts []*array
	rows, columns := 0, 0
	for _, arg := range c.args {
		a := c.toArray(arg)
		if !down {
			a = c.transposed(a)
		}
		parts, rows, columns = append(parts, a), rows+a.rows, max(columns, a.columns)
	}
	v := c.build(rows, columns, func(row, column int) scalar {
		k := 0
		for ; row >= parts[k].rows; k++ {
			row -= parts[k].rows
		}
		c.spend(k)
		if column >= parts[k].columns {
			return c.excelError("#N/A")
		}
		return parts[k].get(row, column)
	})
	if !down && v.array != nil {
		v.array = c.transposed(v.array)
	}
	return v
}

// flatten lists an array's items row by row, down a column or else along a row.
func (c call) flatten(down bool) value {
	a := c.transposed(c.toArray(c.args[0]))
	if a.size() > MaxCells {
		return one(c.fail(tooManyCells, ""))
	}
	a.rows, a.columns = 1, int(a.size())
	if down {
		a.rows, a.columns = a.columns, 1
	}
	return value{array: a}
}

// inverse is by Gauss-Jordan elimination with partial pivoting. Input-output models multiply their variables by such a matrix.
func inverse(c call) value {
	a := c.toArray(c.args[0])
	n := a.rows
	if n != a.columns || !a.dense() {
		return c.refuse("#VALUE!")
	}
	if !c.spend(n * n / 4 * n) {
		return one(c.stop(nil))
	}
	var failure scalar
	rows := make([][]float64, n)
	for i := range rows {
		rows[i] = make([]float64, 2*n)
		for k := range n {
			item := a.get(i, k)
			rows[i][k] = item.number
			if item.kind == linearKind {
				failure = worse(failure, c.fail(curved, c.name))
			} else if item.kind != numberKind {
				failure = worse(worse(failure, item), c.excelError("#VALUE!"))
			}
		}
		rows[i][n+i] = 1
	}
	if failure.failed() {
		return one(failure)
	}
	for k := range n {
		for i := k + 1; i < n; i++ {
			if math.Abs(rows[i][k]) > math.Abs(rows[k][k]) {
				rows[i], rows[k] = rows[k], rows[i]
			}
		}
		floats.Scale(1/rows[k][k], rows[k])
		for i := range n {
			if i != k {
				floats.AddScaled(rows[i], -rows[i][k], rows[k])
			}
		}
	}
	return c.build(n, n, func(row, column int) scalar { return c.finite(rows[row][n+column]) })
}
