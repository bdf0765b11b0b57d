package symbolic

import (
	"slices"
	"sort"
)

// lookup indexes an array that is searched.
type lookup struct {
	// positions has a text that reads as a number under both keys.
	positions map[key][]int64
	// byKind lists the positions of the numbers, of the texts and of the logical values.
	byKind  [faultKind][]int64
	failure scalar
	// localNumbers has the texts such as "1,5" under each number that some computer reads in them.
	localNumbers map[key]string
	// spellings has the same texts by their digitGroups, or "" for digits that are spelt in several ways.
	spellings map[string]string
	// sorted says of each kind of item, once it was asked, whether the items rise (1), fall (-1) or neither (0).
	sorted map[kind]int
}

func (l *lookup) addLocal(written string) {
	if l.spellings == nil {
		l.localNumbers, l.spellings = map[key]string{}, map[string]string{}
	}
	for _, v := range localReadings(written) {
		l.localNumbers[keyOf(number(v))] = written
	}
	groups, spelling := digitGroups(written), fold(written)
	if earlier, met := l.spellings[groups]; met && earlier != spelling {
		spelling = ""
	}
	l.spellings[groups] = spelling
}

type key struct {
	kind   kind
	number float64
	text   string
}

func keyOf(s scalar) key {
	if s.number != float64(int32(s.number)) {
		s.number = fifteenDigits(s.number)
	}
	return key{s.kind, s.number, fold(s.text)}
}

// searchable indexes an array, and fails if the search for a value in it depends on a variable or a fault.
func (c call) searchable(a *array, wanted scalar) scalar {
	if a.lookup == nil {
		c.spend(16 * len(a.items))
		l := &lookup{positions: map[key][]int64{}, sorted: map[kind]int{}}
		for i, item := range a.items {
			if item.kind == faultKind {
				l.failure = worse(l.failure, item)
				continue
			}
			l.byKind[item.kind] = append(l.byKind[item.kind], a.position(i))
			if item.kind != linearKind {
				l.positions[keyOf(item)] = append(l.positions[keyOf(item)], a.position(i))
			}
			c.testsType(item)
			if v, ok := c.parseNumber(item.text); ok {
				l.positions[keyOf(number(v))] = append(l.positions[keyOf(number(v))], a.position(i))
			} else if looksNumeric(item.text) {
				l.addLocal(item.text)
			}
		}
		a.lookup = l
	}
	if wanted.kind == numberKind && a.lookup.byKind[linearKind] != nil {
		return worse(a.lookup.failure, c.fail(choice, c.name))
	}
	return a.lookup.failure
}

// vector is the row or column in which the first argument is sought.
func (c call) vector(in value) (*array, scalar) {
	a := c.toArray(in)
	switch {
	case a.rows > 1 && a.columns > 1, c.args[0].empty():
		return nil, c.excelError("#N/A")
	case !a.dense() && !a.rest.empty() && a.rest.kind != errorKind:
		full := c.build(a.rows, a.columns, a.get)
		a = full.array
		if a == nil {
			return nil, full.scalar
		}
	}
	return a, c.searchable(a, c.args[0].scalar)
}

// search finds the first argument in a row or column: exactly if way is 0, and else the last
// item that does not pass it in a list that rises (1) or falls (-1).
func (c call) search(in value, way int) (position int, failure scalar) {
	a, failure := c.vector(in)
	if failure.failed() {
		return 0, failure
	}
	wanted := criterion{scalar: c.args[0].scalar}
	candidates := a.lookup.byKind[wanted.kind]
	if way != 0 {
		if failure := c.bisectable(a, wanted.scalar, way); failure.failed() {
			return 0, failure
		}
		if i := sort.Search(len(candidates), func(i int) bool { return way*order(a.item(candidates[i]), wanted.scalar) > 0 }); i > 0 {
			return int(candidates[i-1]), scalar{}
		}
		return 0, c.excelError("#N/A")
	}
	if !wanted.hasWildcards() {
		candidates = a.lookup.positions[keyOf(wanted.scalar)]
	}
	for _, p := range candidates {
		if item := a.item(p); c.spend(1+wanted.cost(item)) && wanted.equals(item) {
			return int(p), scalar{}
		}
	}
	return 0, c.excelError("#N/A")
}

// bisectable fails unless every search by halves finds the same item. That needs no sorted
// list: it is enough that the items before a value, those equal to it and those after it stand in that order.
func (c call) bisectable(a *array, wanted scalar, way int) scalar {
	candidates := a.lookup.byKind[wanted.kind]
	if _, known := a.lookup.sorted[wanted.kind]; !known {
		a.lookup.sorted[wanted.kind] = c.direction(a, candidates)
	}
	if wanted.kind != textKind && a.lookup.sorted[wanted.kind] == way {
		return scalar{}
	}
	reached := -1
	for i := 0; i < len(candidates) && c.spend(2); i++ {
		item := a.item(candidates[i])
		if !ordered(item, wanted) {
			return c.unordered(item, wanted)
		}
		side := way * order(item, wanted)
		if side < reached {
			return c.fail(unsorted, c.name)
		}
		reached = side
	}
	return scalar{}
}

// direction is 1 if some items of an array never fall, else -1 if they never rise, else 0.
func (c call) direction(a *array, positions []int64) int {
	c.spend(4 * len(positions))
	for _, way := range []int{1, -1} {
		if slices.IsSortedFunc(positions, func(p, q int64) int { return way * order(a.item(p), a.item(q)) }) {
			return way
		}
	}
	return 0
}

// searchInMode is the search of XMATCH and XLOOKUP, whose two modes are the arguments from the given one on.
func (c call) searchInMode(in value, modes int) (position int, failure scalar) {
	mode, wanted := c.whole(modes, 0), c.args[0].scalar
	backwards := c.whole(modes+1, 1) == -1
	if mode == 2 && !backwards {
		return c.search(in, 0)
	}
	a, failure := c.vector(in)
	switch {
	case failure.failed():
		return 0, failure
	case mode < -1 || mode > 1:
		return 0, c.fail(unsupported, c.name)
	}
	candidates := a.lookup.byKind[wanted.kind]
	if mode == 0 {
		candidates = a.lookup.positions[keyOf(wanted)]
	}
	best := int64(-1)
	for i := 0; i < len(candidates) && c.spend(2); i++ {
		p := candidates[i]
		if backwards {
			p = candidates[len(candidates)-1-i]
		}
		switch side := order(a.item(p), wanted); {
		case !ordered(a.item(p), wanted):
			return 0, c.unordered(a.item(p), wanted)
		case best >= 0 && !ordered(a.item(p), a.item(best)):
			return 0, c.unordered(a.item(p), a.item(best))
		case side == 0:
			return int(p), scalar{}
		case side == mode && (best < 0 || order(a.item(best), a.item(p)) == mode) && mode != 0:
			best = p
		}
	}
	if best < 0 {
		return 0, c.excelError("#N/A")
	}
	return int(best), scalar{}
}
