package symbolic

import (
	"iter"
	"slices"
	"strings"
)

var sumFunctions = map[string]function{
	"SUM":        {"r*r", func(c call) value { return one(c.sum().scalar) }},
	"AVERAGE":    {"r*r", average},
	"PRODUCT":    {"r*r", productOf},
	"SUMPRODUCT": {"a*a", sumProduct},
	"MMULT":      {"aa", matrixProduct},
	"TRANSPOSE":  {"a", func(c call) value { return value{array: c.transposed(c.toArray(c.args[0]))} }},
	"SUBTOTAL":   {"cr*r", subtotal},
}

// blockSum is the sum of some numbers, and how many they are.
type blockSum struct {
	scalar
	count float64
}

// sumArea adds up a range. It builds on the sum of a range that is one row or column
// shorter, or else on those of blocks, so running totals do not start afresh.
func (r *Reader) sumArea(a area) blockSum {
	if known, ok := r.sums[a]; ok {
		return known
	}
	var t total
	var count float64
	if r.isSmall(a) {
		for c := range r.cells(a) {
			if s := r.valueOf(place{a.sheet, c}); s.numeric() || s.failed() {
				t.add(s, 1)
				count++
			}
		}
		return blockSum{r.sumOf(t), count}
	}
	for _, half := range r.parts(a) {
		part := r.sumArea(half)
		t.add(part.scalar, 1)
		if part.kind == faultKind {
			return part
		}
		count += part.count
	}
	sum := blockSum{r.sumOf(t), count}
	if r.spend(blockSize) {
		r.sums[a] = sum
	}
	return sum
}

func (r *Reader) parts(a area) [2]area {
	rows, columns := a.rows(), a.columns()
	for _, cut := range [...]struct{ down, across, rows, columns, restDown, restAcross, restRows, restColumns int }{
		{0, 0, rows - 1, columns, rows - 1, 0, 1, columns}, {1, 0, rows - 1, columns, 0, 0, 1, columns},
		{0, 0, rows, columns - 1, 0, columns - 1, rows, 1}, {0, 1, rows, columns - 1, 0, 0, rows, 1},
	} {
		shorter, _ := a.part(cut.down, cut.across, cut.rows, cut.columns)
		if _, known := r.sums[shorter]; known {
			rest, _ := a.part(cut.restDown, cut.restAcross, cut.restRows, cut.restColumns)
			return [2]area{shorter, rest}
		}
	}
	first, second := a.halves()
	return [2]area{first, second}
}

func (c call) sum() blockSum {
	var t total
	var count float64
	for _, arg := range c.args {
		for _, a := range arg.areas {
			part := c.sumArea(a)
			t.add(part.scalar, 1)
			count += part.count
		}
		if arg.areas == nil {
			for s, times := range c.numbers(arg) {
				t.add(s, times)
				count += times
			}
		}
	}
	return blockSum{c.sumOf(t), count}
}

// items yields what some arguments hold, each item with the number of times that it stands there.
func (r *Reader) items(args ...value) iter.Seq2[scalar, float64] {
	return func(yield func(scalar, float64) bool) {
		for _, arg := range args {
			for k := range max(1, len(arg.areas)) {
				if arg.areas != nil {
					arg.array = r.read(arg.areas[k])
				}
				a := r.toArray(arg)
				for _, s := range a.items {
					if !r.spend(1) || !yield(s, 1) {
						return
					}
				}
				if !a.dense() && !yield(a.rest, float64(a.size()-int64(len(a.items)))) {
					return
				}
			}
		}
	}
}

// numbers yields the items that are numeric or have failed. A text or logical value counts only as an argument of its own.
func (r *Reader) numbers(args ...value) iter.Seq2[scalar, float64] {
	return func(yield func(scalar, float64) bool) {
		for _, arg := range args {
			if arg.single() {
				arg.scalar = r.toNumber(arg.scalar)
			}
			for s, times := range r.items(arg) {
				if (s.numeric() || s.failed()) && !yield(s, times) {
					return
				}
			}
		}
	}
}

func average(c call) value {
	sum := c.sum()
	c.testsType(sum.scalar)
	return one(c.divide(sum.scalar, number(sum.count)))
}

func productOf(c call) value {
	result, found := number(1), false
	for s, times := range c.numbers(c.args...) {
		found = true
		if times > 1 && !s.failed() {
			s = c.calculate('^', s, number(times))
		}
		result = c.multiply(result, s)
	}
	if !found {
		return one(number(0))
	}
	c.testsType(result)
	return one(result)
}

func sumProduct(c call) value {
	arrays := make([]*array, len(c.args))
	for i, arg := range c.args {
		arrays[i] = c.toArray(arg)
		if arrays[i].rows != arrays[0].rows || arrays[i].columns != arrays[0].columns {
			return c.refuse("#VALUE!")
		}
	}
	var t total
	items := make([]scalar, len(arrays))
	add := func(position int64) {
		for k, a := range arrays {
			items[k] = a.item(position)
		}
		t.add(c.productOfItems(items), 1)
	}
	if slices.ContainsFunc(arrays, (*array).dense) {
		for position := int64(0); position < arrays[0].size() && c.spend(len(arrays)); position++ {
			add(position)
		}
		return one(c.sumOf(t))
	}
	positions := filled(arrays)
	for i := 0; i < len(positions) && c.spend(4*len(arrays)); i++ {
		add(positions[i])
	}
	if others := arrays[0].size() - int64(len(positions)); others > 0 {
		for k, a := range arrays {
			items[k] = a.rest
		}
		t.add(c.productOfItems(items), float64(others))
	}
	return one(c.sumOf(t))
}

// productOfItems takes anything but a number for 0, and a 0 makes even a product of variables linear.
func (r *Reader) productOfItems(items []scalar) scalar {
	var failure scalar
	zero := false
	for i := range items {
		if s := &items[i]; s.failed() {
			failure = worse(failure, *s)
		} else {
			zero = zero || s.kind != linearKind && (s.kind != numberKind || s.number == 0)
		}
	}
	if failure.failed() || zero {
		return worse(number(0), failure)
	}
	result := items[0]
	for _, s := range items[1:] {
		result = r.multiply(result, s)
	}
	return result
}

func matrixProduct(c call) value {
	a, b := c.toArray(c.args[0]), c.toArray(c.args[1])
	if a.columns != b.rows {
		return c.refuse("#VALUE!")
	}
	return c.build(a.rows, b.columns, func(row, column int) scalar {
		var t total
		for k := 0; k < a.columns && c.spend(2); k++ {
			x, y := a.get(row, k), b.get(k, column)
			if !x.numeric() || !y.numeric() {
				t.add(worse(worse(x, y), c.excelError("#VALUE!")), 1)
			} else {
				t.add(c.multiply(x, y), 1)
			}
		}
		return c.sumOf(t)
	})
}

// subtotal passes over other subtotals. Whether it passes over a hidden row depends on
// how the row was hidden, which the file does not say.
func subtotal(c call) value {
	names := map[int]string{1: "AVERAGE", 2: "COUNT", 3: "COUNTA", 4: "MAX", 5: "MIN", 6: "PRODUCT", 9: "SUM"}
	name := names[c.whole(0, 0)%100]
	var items []scalar
	for _, arg := range c.args[1:] {
		if arg.areas == nil {
			name = ""
		}
		for _, a := range arg.areas {
			if c.store(a.sheet).hiddenRows {
				name = ""
			}
			for cell := range c.cells(a) {
				if cell.source == nil || !strings.Contains(fold(cell.source.text), "subtotal(") {
					items = append(items, c.valueOf(place{a.sheet, cell}))
				}
			}
		}
	}
	if name == "" || len(items) > MaxCells {
		return one(c.fail(unsupported, c.name))
	}
	items = append(items, scalar{})
	return functions[name].call(call{c.Reader, name, []value{{array: &array{rows: len(items), columns: 1, items: items}}}})
}
