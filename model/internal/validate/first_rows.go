package validate

// firstRows keeps the first row of each key. A name has few rows as a rule, so they are chained by its
// number: in a large table that is several times quicker than a map, whose every use misses the cache.
type firstRows[Row any] struct {
	// last has, for each name, the position in links of its latest row, counted from 1.
	last  []int32
	links []link[Row]
	// rest has the rows that did not fit their chains.
	rest map[rowKey]*Row
}

type link[Row any] struct {
	key    rowKey
	before int32
	row    *Row
}

func newFirstRows[Row any](rows int) *firstRows[Row] {
	return &firstRows[Row]{links: make([]link[Row], 0, rows)}
}

// enter gives the earlier row with a key, or else keeps this one and gives nil.
func (f *firstRows[Row]) enter(key rowKey, row *Row) *Row {
	const longestChain = 8
	for int(key.a) >= len(f.last) {
		f.last = append(f.last, 0)
	}
	length := 0
	for i := f.last[key.a]; i > 0; i = f.links[i-1].before {
		if f.links[i-1].key == key {
			return f.links[i-1].row
		}
		length++
	}
	if length < longestChain {
		f.links = append(f.links, link[Row]{key, f.last[key.a], row})
		f.last[key.a] = int32(len(f.links))
		return nil
	}
	if f.rest == nil {
		f.rest = map[rowKey]*Row{}
	}
	first := f.rest[key]
	if first == nil {
		f.rest[key] = row
	}
	return first
}
