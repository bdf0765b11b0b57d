package symbolic

import "slices"

var conditionalFunctions = map[string]function{
	"SUMIF":      {"rk|r", func(c call) value { return c.ofOneCondition("SUM") }},
	"AVERAGEIF":  {"rk|r", func(c call) value { return c.ofOneCondition("AVERAGE") }},
	"SUMIFS":     {"rrk*rk", func(c call) value { return c.ofChosen("SUM", c.args[0], c.args[1:]) }},
	"AVERAGEIFS": {"rrk*rk", func(c call) value { return c.ofChosen("AVERAGE", c.args[0], c.args[1:]) }}, //nolint:misspell // the name of a function
	"MAXIFS":     {"rrk*rk", func(c call) value { return c.ofChosen("MAX", c.args[0], c.args[1:]) }},
	"MINIFS":     {"rrk*rk", func(c call) value { return c.ofChosen("MIN", c.args[0], c.args[1:]) }},
	"COUNTIF":    {"rk", countIf},
	"COUNTIFS":   {"rk*rk", countIf},
}

// stretched is a range with the shape of another, which is how SUMIF takes the range to add up.
func (r *Reader) stretched(v, like value) value {
	switch {
	case like.kind == faultKind:
		return like
	case len(v.areas) != 1 || like.areas == nil:
		return v
	}
	a, ok := v.areas[0].part(0, 0, like.areas[0].rows(), like.areas[0].columns())
	if !ok {
		return one(r.fail(unsupported, "SUMIF"))
	}
	return refer(a)
}

func (c call) ofOneCondition(name string) value {
	if c.given(2) {
		return c.ofChosen(name, c.stretched(c.args[2], c.args[0]), c.args[:2])
	}
	return c.ofChosen(name, c.args[0], c.args[:2])
}

// ofChosen applies a function to the items of a range that meet some conditions.
func (c call) ofChosen(name string, of value, conditions []value) value {
	if of.failed() {
		return of
	}
	all := c.toArray(of)
	positions, _, failure := c.choose(all, conditions)
	if failure.failed() {
		return one(failure)
	}
	chosen := &array{rows: len(positions) + 1, columns: 1, items: make([]scalar, len(positions)+1)}
	for i, position := range positions {
		chosen.items[i] = all.item(position)
	}
	return functions[name].call(call{c.Reader, name, []value{{array: chosen}}})
}

func countIf(c call) value {
	positions, blanks, failure := c.choose(c.toArray(c.args[0]), c.args)
	return one(worse(number(float64(int64(len(positions))+blanks)), failure))
}

// choose takes pairs of a range and a criterion. It lists the positions that meet them
// all, and counts those that do so although they are blank in every range and in all.
func (c call) choose(all *array, conditions []value) (positions []int64, blanks int64, failure scalar) {
	if len(conditions)%2 != 0 {
		return nil, 0, c.fail(unsupported, c.name)
	}
	var ranges []*array
	var criteria []criterion
	indexed := false
	for pair := range slices.Chunk(conditions, 2) {
		a, wanted := c.toArray(pair[0]), c.newCriterion(pair[1].scalar)
		if a.rows != all.rows || a.columns != all.columns || pair[0].areas == nil {
			return nil, 0, worse(c.excelError("#VALUE!"), pair[0].scalar)
		}
		if failure := c.searchable(a, wanted.scalar); failure.failed() {
			return nil, 0, failure
		}
		if failure := c.certain(wanted, a); failure.failed() {
			return nil, 0, failure
		}
		if wanted.isKey() {
			if found := a.lookup.positions[keyOf(wanted.scalar)]; !indexed || len(found) < len(positions) {
				positions, indexed = found, true
			}
		}
		ranges, criteria = append(ranges, a), append(criteria, wanted)
	}
	if !indexed {
		positions = filled(append(ranges, all))
		if !slices.ContainsFunc(criteria, func(wanted criterion) bool { return !wanted.meets(scalar{}) }) {
			blanks = all.size() - int64(len(positions))
		}
	}
	var chosen []int64
	for _, position := range positions {
		met := true
		for k := 0; k < len(ranges) && met; k++ {
			item := ranges[k].item(position)
			met = c.spend(4+criteria[k].cost(item)) && criteria[k].meets(item)
		}
		if met {
			chosen = append(chosen, position)
		}
	}
	return chosen, blanks, scalar{}
}
