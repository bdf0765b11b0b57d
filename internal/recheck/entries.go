package recheck

import "kantor/internal/domain"

// entries are what the input says of each entry of a plan. They run parallel to the plant's lists.
type entries struct {
	// periods is their number, and sites are all their indexes.
	periods                int
	sites                  []int32
	siteIndex, periodIndex map[string]int

	methods                   []method
	products                  []product
	methodIndex, productIndex directory
	ways                      []route
	lots                      []lot
	workshop

	blendRows *layers[domain.BlendRow]
	yieldRows *layers[domain.YieldRow]
}

type method struct {
	cost     *domain.CostRow
	capacity *domain.CapacityRow
	// implied says that Cost does not list it, and blend that it has ingredients.
	implied, blend bool
	// basis is how many of the units that its costs are typed for lie in a unit of level.
	basis expr

	level             *decision
	inUse, investment *quantity
}

type product struct {
	demand                                        *domain.DemandRow
	made, used, bought, delivered, sent, received *quantity
	surplus, stock, late                          *quantity
	// opening is the stock that the period starts with, and owed the late deliveries.
	opening term
	owed    *quantity
}

// The rows of an entry that a sheet does not list.
var (
	blankCost     domain.CostRow
	blankCapacity domain.CapacityRow
	blankDemand   domain.DemandRow
	blankMachine  domain.MachineRow
	blankShift    domain.ShiftRow
	blankRoute    domain.RouteRow
	blankNumber   domain.Number
)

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
		if (*names)[about.name.Text] = int32(i); len(*names) == before {
			s.stray(of, i)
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
		s.lacks(name, at)
	}
	return i, i != domain.None
}

// lacks records that the plan has no entry for something that the input states.
func (s *statement) lacks(name *domain.Name, at domain.Place) {
	s.mislabelled(name.Cell, s.Say("The plan leaves out {0}.", "В плане пропущена позиция {0}.", s.Quote(name.Text)+s.where(at)))
}

// stray records that the plan has an entry which the input does not allow.
func (s *statement) stray(of *list, i int) {
	about := of.label(s.labels, i)
	s.mislabelled(about.name.Cell, s.Say("The plan has {0}, which the input does not allow.",
		"В плане есть позиция {0}, которой исходные данные не допускают.", s.Quote(about.text(s.labels))))
}

func (s *statement) mislabelled(at domain.Cell, message string) {
	problem := domain.Problem{Severity: domain.Error, Cell: at, Message: message}
	s.faults, s.doubts = append(s.faults, problem), append(s.doubts, problem)
}

// roll pairs the entries of a list with the rows that call for them, by a key of indexes and names.
type roll[K comparable] struct {
	*statement
	list   *list
	index  map[K]int32
	called []bool
}

func newRoll[K comparable](s *statement, of *list, keyOf func(i int) K) roll[K] {
	n := of.count(s.labels)
	r := roll[K]{s, of, make(map[K]int32, n), make([]bool, n)}
	for i := range n {
		r.index[keyOf(i)] = int32(i)
	}
	return r
}

// allow finds an entry that the plan may have.
func (r roll[K]) allow(k K) (int, bool) {
	i, found := r.index[k]
	if found {
		r.called[i] = true
	}
	return int(i), found
}

// call finds an entry that the plan must have.
func (r roll[K]) call(k K, name *domain.Name, at domain.Place) (int, bool) {
	i, found := r.allow(k)
	if !found {
		r.lacks(name, at)
	}
	return i, found
}

// close names the entries that no row called for.
func (r roll[K]) close() {
	for i, called := range r.called {
		if !called {
			r.stray(r.list, i)
		}
	}
}

// named is the key of an entry that has a name within another.
type named struct {
	within int
	name   string
}

// readLabels matches the plant's periods with the input's, and indexes its names.
func (s *statement) readLabels() {
	s.periods, s.periodIndex = max(1, len(s.in.Periods)), make(map[string]int, len(s.in.Periods))
	for t := range s.in.Periods {
		name := &s.in.Periods[t].Period
		if s.periodIndex[name.Text] = t; t >= len(s.labels.Periods) || s.labels.Periods[t].Name.Text != name.Text {
			s.lacks(name, domain.Place{Site: anywhere, Period: anywhere})
		}
	}
	for t := s.periods; t < len(s.labels.Periods); t++ {
		s.stray(periodList, t)
	}
	s.sites, s.siteIndex = make([]int32, max(1, len(s.labels.Sites))), make(map[string]int, len(s.labels.Sites))
	for i, site := range s.labels.Sites {
		s.sites[i], s.siteIndex[site.Text] = int32(i), i
	}
	if s.faults == nil {
		s.methodIndex, s.productIndex = s.newDirectory(methodList), s.newDirectory(productList)
	}
}

// placeOf is where a row holds. A name that the plant does not know is a fault.
func (s *statement) placeOf(scope *domain.Scope) (at domain.Place, known bool) {
	site, knownSite := s.indexOf(s.siteIndex, &scope.Site)
	period, knownPeriod := s.indexOf(s.periodIndex, &scope.Period)
	return domain.Place{Site: site, Period: period}, knownSite && knownPeriod
}

func (s *statement) indexOf(index map[string]int, name *domain.Name) (int, bool) {
	if name.Text == "" {
		return anywhere, true
	}
	i, known := index[name.Text]
	if !known {
		s.lacks(name, domain.Place{Site: anywhere, Period: anywhere})
	}
	return i, known
}

// layInput gives each method, product and machine its rows.
func (s *statement) layInput() {
	s.products = make([]product, len(s.labels.Products))
	s.blendRows = newLayers(s, s.in.Blends, func(r *domain.BlendRow) key { return key{r.Blend.Text, r.Ingredient.Text} },
		func(r *domain.BlendRow) *domain.Scope { return &r.Scope })
	s.layMachines()
	s.layMethods()
}

// later is the same product at the same site in the next period, or nil if the plan lacks it.
func (s *statement) later(name *domain.Name, at domain.Place) *product {
	at.Period++
	if k, found := s.need(s.productIndex, name, at); found {
		return &s.products[k]
	}
	return nil
}
