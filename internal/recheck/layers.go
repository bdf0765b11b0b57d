package recheck

import (
	"iter"
	"reflect"
	"slices"

	"kantor/internal/domain"
)

// key is the names that say what a row is about.
type key [3]string

// anywhere stands for a blank Site or Period.
const anywhere = domain.None

// layers is a sheet whose rows may hold at one site or in one period. The rows with one
// key are a stack. At a place, each lays its filled cells over the more general ones:
// first the row with neither, then those with a Period, with a Site, and with both.
type layers[R any] struct {
	rows   []R
	keyOf  func(*R) key
	stacks []stack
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
	// byPeriod says that some row has a Period, and sites are the Sites of its rows, blank ones too.
	byPeriod bool
	sites    []int32
}

type layer struct{ stack, site, period int32 }

var everySite = []int32{anywhere}

func newLayers[R any](s *statement, rows []R, keyOf func(*R) key, scopeOf func(*R) *domain.Scope) *layers[R] {
	l := &layers[R]{rows: rows, keyOf: keyOf}
	scoped := false
	for i := range rows {
		scope := scopeOf(&rows[i])
		scoped = scoped || scope.Site.Text != "" || scope.Period.Text != ""
	}
	if !scoped {
		l.stacks = make([]stack, len(rows))
		for i := range l.stacks {
			l.stacks[i] = stack{row: int32(i), general: int32(i), sites: everySite}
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
		k, seen := index[keyOf(&rows[i])]
		if !seen {
			k = int32(len(l.stacks))
			index[keyOf(&rows[i])], l.stacks = k, append(l.stacks, stack{row: int32(i), general: domain.None})
		}
		st := &l.stacks[k]
		if st.byPeriod = st.byPeriod || at.Period != anywhere; !slices.Contains(st.sites, int32(at.Site)) {
			st.sites = append(st.sites, int32(at.Site))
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
	if l.special == nil {
		return row
	}
	site, period := int32(place.Site), int32(place.Period)
	bySite, copied := len(st.sites) > 1 || st.sites[0] != anywhere, false
	for _, where := range [...]layer{{k, anywhere, period}, {k, site, anywhere}, {k, site, period}} {
		if where.period != anywhere && !st.byPeriod || where.site != anywhere && !bySite {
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
			if layOver(reflect.ValueOf(row).Elem(), reflect.ValueOf(&l.rows[i]).Elem()); l.amend != nil {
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
	return slices.Contains(l.stacks[k].sites, anywhere) || slices.Contains(l.stacks[k].sites, int32(site))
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
	l.first = map[string]int32{}
	nameOf := func(k int32) string { return l.keyOf(&l.rows[l.stacks[k].row])[0] }
	for k := int32(len(l.stacks)) - 1; k >= 0; k-- {
		// The rows of one name mostly stand together.
		name, last := nameOf(k), k
		for ; k > 0 && nameOf(k-1) == name; k-- {
			l.stacks[k-1].next = k
		}
		next, found := l.first[name]
		if !found {
			next = domain.None
		}
		l.stacks[last].next, l.first[name] = next, k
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

// everywhere yields each row at each place where it holds, period by period.
func (l *layers[R]) everywhere(s *statement) iter.Seq2[*R, domain.Place] {
	return func(yield func(*R, domain.Place) bool) {
		for period := range s.periods {
			for k := range l.stacks {
				sites := l.stacks[k].sites
				if slices.Contains(sites, anywhere) {
					sites = s.sites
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
