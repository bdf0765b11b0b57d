package symbolic

import (
	"slices"

	"kantor/xlsx/internal/formula"
)

var lookupFunctions = map[string]function{
	"INDEX":       {"ac|cc", index},
	"MATCH":       {"kr|c", match},
	"XMATCH":      {"ka|cc", func(c call) value { return one(c.position(c.searchInMode(c.args[1], 2))) }},
	"VLOOKUP":     {"krc|c", func(c call) value { return c.tableLookup(true) }},
	"HLOOKUP":     {"krc|c", func(c call) value { return c.tableLookup(false) }},
	"LOOKUP":      {"ka|a", vectorLookup},
	"XLOOKUP":     {"kaa|bcc", xLookup},
	"OFFSET":      {"rcc|cc", offset},
	"INDIRECT":    {"k|c", indirect},
	"ROW":         {"|r", func(c call) value { return c.coordinates(true) }},
	"COLUMN":      {"|r", func(c call) value { return c.coordinates(false) }},
	"ROWS":        {"a", func(c call) value { rows, _ := c.args[0].shape(); return one(number(float64(rows))) }},
	"COLUMNS":     {"a", func(c call) value { _, columns := c.args[0].shape(); return one(number(float64(columns))) }},
	"SINGLE":      {"r", func(c call) value { return c.inLine(c.args[0]) }},
	"ANCHORARRAY": {"r", spilledRange},
}

func (c call) position(found int, failure scalar) scalar {
	return worse(number(float64(found+1)), failure)
}

func match(c call) value { return one(c.position(c.search(c.args[1], max(-1, min(1, c.whole(2, 1)))))) }

// line is column i of a value if down is set, and else row i.
func (r *Reader) line(v value, down bool, i int) value {
	rows, columns := v.shape()
	if down {
		return r.part(v, 0, i, rows, 1)
	}
	return r.part(v, i, 0, 1, columns)
}

func (c call) tableLookup(down bool) value {
	table, wanted, way := c.args[1], c.whole(2, 0), 0
	if c.number(3, 1) != 0 {
		way = 1
	}
	rows, lines := table.shape()
	if !down {
		lines = rows
	}
	found, failure := c.search(c.line(table, down, 0), way)
	switch {
	case failure.failed():
		return one(failure)
	case wanted < 1:
		return c.refuse("#VALUE!")
	case wanted > lines:
		return c.refuse("#REF!")
	case down:
		return one(c.first(c.part(table, found, wanted-1, 1, 1)))
	}
	return one(c.first(c.part(table, wanted-1, found, 1, 1)))
}

func vectorLookup(c call) value {
	rows, columns := c.args[1].shape()
	down := rows >= columns
	found, failure := c.search(c.line(c.args[1], down, 0), 1)
	results := c.line(c.args[1], down, min(rows, columns)-1)
	if c.given(2) {
		results = c.args[2]
	}
	switch a := c.toArray(results); {
	case failure.failed():
		return one(failure)
	case int64(found) >= a.size() || a.rows > 1 && a.columns > 1:
		return one(c.fail(unsupported, c.name))
	default:
		return one(a.item(int64(found)))
	}
}

func xLookup(c call) value {
	found, failure := c.searchInMode(c.args[1], 4)
	rows, columns := c.args[1].shape()
	resultRows, resultColumns := c.args[2].shape()
	switch down := columns == 1 && rows == resultRows; {
	case !down && (rows > 1 || columns != resultColumns):
		return one(worse(c.excelError("#VALUE!"), failure))
	case failure.kind == errorKind && c.given(3):
		return c.args[3]
	case failure.failed():
		return one(failure)
	default:
		return c.line(c.args[2], !down, found)
	}
}

func index(c call) value {
	v, row, column := c.args[0], c.whole(1, 0), c.whole(2, 0)
	if k := c.whole(3, 1); k < 1 || k > max(1, len(v.areas)) {
		return c.refuse("#REF!")
	} else if v.areas != nil {
		v = refer(v.areas[k-1])
	}
	rows, columns := v.shape()
	if rows == 1 && (len(c.args) == 2 || !c.given(2) && row > 1) {
		row, column = 0, row
	}
	switch {
	case row < 0 || column < 0:
		return c.refuse("#VALUE!")
	case row > rows || column > columns:
		return c.refuse("#REF!")
	}
	if row > 0 {
		rows = 1
	}
	if column > 0 {
		columns = 1
	}
	return c.part(v, max(0, row-1), max(0, column-1), rows, columns)
}

func offset(c call) value {
	if len(c.args[0].areas) != 1 {
		return c.refuse("#VALUE!")
	}
	start := [2]int{c.whole(1, 0), c.whole(2, 0)}
	var size [2]int
	size[0], size[1] = c.args[0].shape()
	for k := range size {
		if c.given(3 + k) {
			size[k] = c.whole(3+k, 0)
		}
		if size[k] < 0 { // it reaches backwards
			start[k], size[k] = start[k]+size[k]+1, -size[k]
		}
	}
	a, ok := c.args[0].areas[0].part(start[0], start[1], size[0], size[1])
	if !ok {
		return c.refuse("#REF!")
	}
	return refer(a)
}

func indirect(c call) value {
	if c.number(1, 1) == 0 {
		return one(c.fail(unsupported, c.name))
	}
	c.spend(100 + 8*len(c.args[0].text))
	tree, err := formula.Parse(c.args[0].text)
	if err != nil || !slices.Contains([]formula.Kind{formula.Reference, formula.Name, formula.Table, formula.External}, tree.Kind) {
		return c.refuse("#REF!")
	}
	outer := c.frame
	c.down, c.across = 0, 0
	v := c.evaluate(tree)
	c.frame = outer
	if v.kind == faultKind && v.fault.reason == unknownName && v.fault.cell == c.at.address() {
		return c.refuse("#REF!")
	}
	return v
}

func (c call) coordinates(down bool) value {
	a := area{Area: c.at.extent()}
	if c.given(0) {
		if len(c.args[0].areas) != 1 {
			return c.refuse("#VALUE!")
		}
		a = c.args[0].areas[0]
	}
	first, rows, columns := a.Left, 1, a.columns()
	if down {
		first, rows, columns = a.Top, a.rows(), 1
	}
	if !c.arrayMode || rows*columns == 1 {
		return one(number(float64(first)))
	}
	return c.build(rows, columns, func(row, column int) scalar { return number(float64(int(first) + row + column)) })
}

// spilledRange is A1#: all the cells that the formula in A1 fills.
func spilledRange(c call) value {
	for _, a := range c.args[0].areas {
		for cell := range c.cells(a) {
			return refer(area{a.sheet, cell.extent()})
		}
	}
	return c.refuse("#REF!")
}
