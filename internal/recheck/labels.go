package recheck

// A plan must have an entry for all that the input calls for, and no other. The types here find the entries by their labels.

import "kantor/internal/domain"

// directory finds the entries of one list by place and name.
type directory struct {
	sites  int
	places []map[string]int32
}

func (s *statement) newDirectory(of *list) directory {
	d := directory{len(s.sites), make([]map[string]int32, len(s.sites)*s.periods)}
	n := of.count(s.labels)
	for i := range n {
		about := of.label(s.labels, i)
		names := &d.places[about.at.Period*d.sites+about.at.Site]
		if *names == nil {
			*names = make(map[string]int32, n/len(d.places))
		}
		before := len(*names)
		(*names)[about.name.Text] = int32(i)
		if len(*names) == before {
			s.unexpected(of, i)
		}
	}
	return d
}

// find is the index of an entry, or None.
func (d directory) find(name string, at domain.Place) int {
	if i, found := d.places[at.Period*d.sites+at.Site][name]; found {
		return int(i)
	}
	return domain.None
}

// need is find for an entry that the plan must have.
func (s *statement) need(d directory, name *domain.Name, at domain.Place) (int, bool) {
	i := d.find(name.Text, at)
	if i == domain.None {
		s.missing(name, at)
	}
	return i, i != domain.None
}

// missing records that the plan has no entry for something that the input states.
func (s *statement) missing(name *domain.Name, at domain.Place) {
	s.mislabelled(name.Cell, s.Say("The plan leaves out {0}.", "В плане пропущена позиция {0}.", s.Quote(name.Text)+s.where(at)))
}

// unexpected records that the plan has an entry which the input does not allow.
func (s *statement) unexpected(of *list, i int) {
	about := of.label(s.labels, i)
	s.mislabelled(about.name.Cell, s.Say("The plan has {0}, which the input does not allow.",
		"В плане есть позиция {0}, которой исходные данные не допускают.", s.Quote(about.text(s.labels))))
}

func (s *statement) mislabelled(at domain.Cell, message string) {
	s.mismatched = true
	if s.repeated {
		return
	}
	problem := domain.Problem{Severity: domain.Error, Cell: at, Message: s.planTitle + message}
	s.faults, s.flaws = append(s.faults, problem), append(s.flaws, problem)
}

// matcher pairs the entries of a list with the rows that call for them, by a key of indexes and names.
type matcher[K comparable] struct {
	*statement
	list   *list
	index  map[K]int32
	called []bool
}

func newMatcher[K comparable](s *statement, of *list, keyOf func(i int) K) matcher[K] {
	n := of.count(s.labels)
	m := matcher[K]{s, of, make(map[K]int32, n), make([]bool, n)}
	for i := range n {
		m.index[keyOf(i)] = int32(i)
	}
	return m
}

// accept finds an entry that the plan may have.
func (m matcher[K]) accept(k K) (int, bool) {
	i, found := m.index[k]
	if found {
		m.called[i] = true
	}
	return int(i), found
}

// require finds an entry that the plan must have.
func (m matcher[K]) require(k K, name *domain.Name, at domain.Place) (int, bool) {
	i, found := m.accept(k)
	if !found {
		m.missing(name, at)
	}
	return i, found
}

// rejectRest names the entries that no row called for.
func (m matcher[K]) rejectRest() {
	for i, called := range m.called {
		if !called {
			m.unexpected(m.list, i)
		}
	}
}

// named is the key of an entry that has a name within another.
type named struct {
	within int
	name   string
}
