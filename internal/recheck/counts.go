package recheck

// Limits and Ramps count figures by name. A group or a family stands for the weighted sum of its members.
// The rules tally their figures here, and only those that some row counts are kept.

import "kantor/internal/domain"

// counted is a figure of one name, or the part of it that goes to or comes from one partner.
type counted struct {
	measure       domain.Measure
	name, partner string
}

type counts struct {
	// wanted are the figures that some row counts. None of their names is a group.
	wanted  map[counted]bool
	tallies map[countedIn][]sited
	// groupRows are the members of each group, and opened has them with groups within groups resolved.
	groupRows map[string][]*domain.GroupRow
	opened    map[string][]member
}

type countedIn struct {
	counted
	period int
}

type sited struct {
	site int
	term
}

// member is a name that is no group, with its weight.
type member struct {
	name   string
	weight expr
}

func measureOf(figure domain.Choice[domain.Measure]) domain.Measure {
	if figure.Value == "" {
		return domain.MeasureLevel
	}
	return figure.Value
}

// layCounts finds the figures that are wanted.
func (s *statement) layCounts() {
	if len(s.in.Limits)+len(s.in.Ramps) == 0 {
		return
	}
	s.counts = counts{map[counted]bool{}, map[countedIn][]sited{}, map[string][]*domain.GroupRow{}, map[string][]member{}}
	for i := range s.in.Groups {
		row := &s.in.Groups[i]
		s.groupRows[row.Group.Text] = append(s.groupRows[row.Group.Text], row)
	}
	for i := range s.in.Products {
		if row := &s.in.Products[i]; row.Family.Text != "" {
			s.groupRows[row.Family.Text] = append(s.groupRows[row.Family.Text], &domain.GroupRow{Member: row.Product})
		}
	}
	want := func(measure domain.Measure, name, partner string) {
		if name == "" {
			return
		}
		for _, m := range s.membersOf(name) {
			s.wanted[counted{measure, m.name, partner}] = true
		}
	}
	for i := range s.in.Limits {
		row := &s.in.Limits[i]
		want(measureOf(row.Figure), row.Name.Text, row.Partner.Text)
		want(measureOf(row.Figure), row.RelativeTo.Text, "")
	}
	for i := range s.in.Ramps {
		want(measureOf(s.in.Ramps[i].Figure), s.in.Ramps[i].Name.Text, "")
	}
}

// membersOf lists what a name stands for, each member once.
func (s *statement) membersOf(name string) []member {
	if s.groupRows[name] == nil {
		return []member{{name, one}}
	}
	all, known := s.opened[name]
	if known {
		return all
	}
	// A group in a circle, which validation refuses, is empty within itself.
	s.opened[name] = nil
	index := map[string]int{}
	for _, row := range s.groupRows[name] {
		for _, m := range s.membersOf(row.Member.Text) {
			i, seen := index[m.name]
			if !seen {
				i = len(all)
				index[m.name], all = i, append(all, member{name: m.name})
			}
			all[i].weight = all[i].weight.Plus(s.inputOr(&row.Weight, 1).Times(m.weight))
		}
	}
	s.opened[name] = all
	return all
}

// isCounted reports whether some row counts a figure.
func (s *statement) isCounted(measure domain.Measure, name string) bool {
	return s.wanted != nil && s.wanted[counted{measure: measure, name: name}]
}

// tally adds a part to a figure at a place, which may be in the past.
func (s *statement) tally(measure domain.Measure, name string, at domain.Place, part term) {
	s.tallyAs(counted{measure: measure, name: name}, at, part)
}

// tallyPartner adds a part to the figure of one supplier or customer alone.
func (s *statement) tallyPartner(measure domain.Measure, name, partner string, at domain.Place, part term) {
	if partner != "" {
		s.tallyAs(counted{measure, name, partner}, at, part)
	}
}

func (s *statement) tallyAs(figure counted, at domain.Place, part term) {
	if s.wanted != nil && part.exists() && s.wanted[figure] {
		in := countedIn{figure, at.Period}
		s.tallies[in] = append(s.tallies[in], sited{at.Site, part})
	}
}

// partsOf are the terms of a figure at a site, or anywhere, in the periods from first up to end.
func (s *statement) partsOf(figure counted, site, first, end int) (parts side) {
	members := s.membersOf(figure.name)
	for period := first; period < end; period++ {
		for _, m := range members {
			figure.name = m.name
			for _, part := range s.tallies[countedIn{figure, period}] {
				if site == anywhere || site == part.site {
					parts = append(parts, part.scaled(m.weight))
				}
			}
		}
	}
	return parts
}
