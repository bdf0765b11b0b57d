package recheck

import (
	"iter"
	"reflect"
	"slices"

	"kantor/internal/domain"
)

// key is the names that say what a row is about.
type key [4]string

// anywhere stands for a blank Site or Period.
const anywhere = domain.None

// layers is a sheet whose rows may hold at one site or in one period. The rows with one
// key are a stack. At a place, each lays its filled cells over the more general ones:
// first the row with neither, then those with a Period, with a Site, and with both.
type layers[R any] struct {
	rows []R
	// past is the number of periods before the first planned one, from which places count.
	past   int
	keyOf  func(*R) key
	stacks []stack
	// sites are the Sites of each stack's rows, blank ones too, if any row has a Site or a Period.
	sites [][]int32
	// special finds the rows with a Site or a Period.
	special map[layer]int32
	// first finds the first stack whose key starts with a name.
	first map[string]int32
	// amend, if set, corrects a row after another was laid over it.
	amend func(laid, top *R)
}

type stack struct {
	// row is any of its rows, and general the one with neither Site nor Period, or None.
	row, general int32
	// next is the next stack whose key starts with the same name, or None.
	next int32
	// byPeriod and bySite say that some row has a Period, or a Site.
	byPeriod, bySite bool
}

type layer struct{ stack, site, period int32 }

func newLayers[R any](s *statement, rows []R, keyOf func(*R) key, scopeOf func(*R) *domain.Scope) *layers[R] {
	l := &layers[R]{rows: rows, keyOf: keyOf, past: s.past}
	scoped := false
	for i := 0; i < len(rows) && !scoped; i++ {
		scope := scopeOf(&rows[i])
		scoped = scope.Site.Text != "" || scope.Period.Text != ""
	}
	if !scoped {
		l.stacks = make([]stack, len(rows))
		for i := range l.stacks {
			l.stacks[i] = stack{row: int32(i), general: int32(i)}
		}
		return l
	}
	index := map[key]int32{}
	l.special = make(map[layer]int32, len(rows))
	for i := range rows {
		at, known := s.placeOf(scopeOf(&rows[i]))
		if !known {
			continue
		}
		names := keyOf(&rows[i])
		k, seen := index[names]
		if !seen {
			k = int32(len(l.stacks))
			index[names], l.stacks = k, append(l.stacks, stack{row: int32(i), general: domain.None})
			l.sites = append(l.sites, nil)
		}
		st := &l.stacks[k]
		st.byPeriod, st.bySite = st.byPeriod || at.Period != anywhere, st.bySite || at.Site != anywhere
		if !slices.Contains(l.sites[k], int32(at.Site)) {
			l.sites[k] = append(l.sites[k], int32(at.Site))
		}
		if at.Site == anywhere && at.Period == anywhere {
			st.general = int32(i)
		} else {
			l.special[layer{k, int32(at.Site), int32(at.Period)}] = int32(i)
		}
	}
	return l
}

// at is a stack's row as it holds at a place, or nil if none does.
func (l *layers[R]) at(k int32, place domain.Place) *R {
	st := &l.stacks[k]
	var row *R
	if st.general != domain.None {
		row = &l.rows[st.general]
	}
	if !st.byPeriod && !st.bySite {
		return row
	}
	site, period := int32(place.Site), int32(l.past+place.Period)
	copied := false
	for _, where := range [...]layer{{k, anywhere, period}, {k, site, anywhere}, {k, site, period}} {
		if where.period != anywhere && !st.byPeriod || where.site != anywhere && !st.bySite {
			continue
		}
		i, found := l.special[where]
		switch {
		case !found:
		case row == nil:
			row = &l.rows[i]
		default:
			if !copied {
				row, copied = new(*row), true
			}
			layOver(reflect.ValueOf(row).Elem(), reflect.ValueOf(&l.rows[i]).Elem())
			if l.amend != nil {
				l.amend(row, &l.rows[i])
			}
		}
	}
	return row
}

// layOver copies the filled cells of one row into another. It knows no column, so that a new one needs nothing here.
func layOver(row, top reflect.Value) {
	for i := range row.NumField() {
		filled := false
		switch cell := top.Field(i).Addr().Interface().(type) {
		case *domain.Number:
			filled = cell.Given
		case *domain.Duration:
			filled = cell.Given
		case *domain.Choice[domain.Pricing]:
			filled = cell.Value != ""
		case *domain.Name:
			filled = cell.Text != ""
		case *domain.Choice[bool]:
			filled = cell.Given || cell.Value
		}
		if filled {
			row.Field(i).Set(top.Field(i))
		}
	}
}

// names reports whether any row of a stack is for that site, in whatever period.
func (l *layers[R]) names(k int32, site int) bool {
	return l.atEverySite(int(k)) || slices.Contains(l.sites[k], int32(site))
}

func (l *layers[R]) atEverySite(k int) bool {
	return !l.stacks[k].bySite || slices.Contains(l.sites[k], anywhere)
}

// firstOf is the first stack whose key starts with a name, or None. The others follow by next.
func (l *layers[R]) firstOf(name string) int32 {
	if l.first == nil && len(l.stacks) > 0 {
		l.index()
	}
	if k, found := l.first[name]; found {
		return k
	}
	return domain.None
}

func (l *layers[R]) index() {
	// The rows of one name mostly stand together, and are linked without a search.
	nameOf := func(k int32) string { return l.keyOf(&l.rows[l.stacks[k].row])[0] }
	runs, before := 0, ""
	for k := range int32(len(l.stacks)) {
		name := nameOf(k)
		l.stacks[k].next = domain.None
		if k > 0 && name == before {
			l.stacks[k-1].next = k
		} else {
			runs, before = runs+1, name
		}
	}
	l.first = make(map[string]int32, runs)
	for k := int32(len(l.stacks)) - 1; k >= 0; k-- {
		name, last := nameOf(k), k
		for k > 0 && l.stacks[k-1].next == k {
			k--
		}
		if next, found := l.first[name]; found {
			l.stacks[last].next = next
		}
		l.first[name] = k
	}
}

// of yields the rows that hold at a place and whose key starts with a name.
func (l *layers[R]) of(name string, place domain.Place) iter.Seq[*R] {
	return func(yield func(*R) bool) {
		for k := l.firstOf(name); k != domain.None; k = l.stacks[k].next {
			if row := l.at(k, place); row != nil && !yield(row) {
				return
			}
		}
	}
}

// find is the row with a key as it holds at a place, or nil.
func (l *layers[R]) find(k key, place domain.Place) *R {
	for row := range l.of(k[0], place) {
		if l.keyOf(row) == k {
			return row
		}
	}
	return nil
}

// has reports whether any row whose key starts with a name holds at a place.
func (l *layers[R]) has(name string, place domain.Place) bool {
	for range l.of(name, place) {
		return true
	}
	return false
}

// everywhere yields each row at each planned place where it holds, period by period.
func (l *layers[R]) everywhere(s *statement) iter.Seq2[*R, domain.Place] {
	return func(yield func(*R, domain.Place) bool) {
		for period := range s.periods {
			for k := range l.stacks {
				sites := s.sites
				if !l.atEverySite(k) {
					sites = l.sites[k]
				}
				for _, site := range sites {
					place := domain.Place{Site: int(site), Period: period}
					if row := l.at(int32(k), place); row != nil && !yield(row, place) {
						return
					}
				}
			}
		}
	}
}
