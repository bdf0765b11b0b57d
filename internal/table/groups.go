package table

// Groups has one row for each key, in the order in which the keys first came. The zero value is empty.
type Groups[Key comparable, Row any] struct {
	Rows  []Row
	index map[Key]int
}

// At is the row of a key, which starts as blank. The pointer holds until the next new key.
func (g *Groups[Key, Row]) At(key Key, blank Row) *Row {
	i, known := g.index[key]
	if !known {
		if g.index == nil {
			g.index = make(map[Key]int, cap(g.Rows))
		}
		i = len(g.Rows)
		g.index[key] = i
		g.Rows = append(g.Rows, blank)
	}
	return &g.Rows[i]
}
