package branch

import (
	"math"

	"kantor/simplex/internal/lp"
)

// dicuts grows a cutSet around each row with a demand, and keeps the inequalities that the vertex breaks.
func (s *separator) dicuts() {
	if !s.measureFlows() {
		return
	}
	c := &s.cutSet
	for i, row := range c.rows {
		if row.usable && math.Abs(row.demand) > leastDemand*row.size && !s.exhausted() {
			s.countVisits()
			s.growCutSet(member{row: i, factor: math.Copysign(1, row.demand)})
		}
	}
}

// A demand under the share leastDemand of its terms is too uncertain to build on.
const leastDemand = 1e-5

// measureFlows prepares a round. It reports whether any flow passes an indicator that is only partly open.
func (s *separator) measureFlows() (promising bool) {
	const longest = 100
	c, m, n := &s.cutSet, s.model, s.model.columns()
	if c.measures == nil {
		size := n + m.Rows
		c.measures, c.rows = make([]measure, size), make([]rowFlows, m.Rows)
		c.into, c.outOf = make([]uint64, size), make([]uint64, size)
		c.inflow, c.counted, c.served = make([]float64, size), make([]float64, size), make([]float64, size)
	}
	for v := range c.measures {
		from, at := s.fromBound(v, 1), &c.measures[v]
		*at = measure{sign: from.sign, bound: from.bound}
		if from.t > rowTolerance*s.weight[v] && s.lower[v] < s.upper[v] {
			at.t = from.t
		}
		at.by, at.open = s.leastOpen(v)
		if v < n && s.whole[v] && at.t < at.open {
			at.by, at.open = indicator{v, at.sign, at.bound}, at.t
		}
		promising = promising || at.t > 0 && at.open < 1-wholeTolerance && at.by.column != v
	}
	c.flows.Reset()
	for i := range c.rows {
		row := rowFlows{}
		s.eachTerm(i, func(v int, a float64) {
			at := &c.measures[v]
			row.demand -= a * at.bound
			row.size += math.Abs(a * at.bound)
			if at.t > 0 {
				c.flows.Entries = append(c.flows.Entries, lp.Entry{Index: v, Value: a * at.sign})
			}
		})
		c.flows.EndLine()
		row.usable = finite(row.size) && len(m.byRow.Line(i)) <= longest && !m.isLink(i)
		c.rows[i] = row
	}
	s.visited += 4 * (len(m.byRow.Entries) + len(c.measures))
	return promising
}

// eachTerm visits the terms of row i's equation Σ_j a_ij x_j − r_i = 0.
func (s *separator) eachTerm(i int, visit func(v int, a float64)) {
	for _, e := range s.model.byRow.Line(i) {
		visit(e.Index, e.Value)
	}
	visit(s.model.columns()+i, -1)
}

// growCutSet adds the most promising row again and again, and keeps the inequality that fell shortest on the way.
func (s *separator) growCutSet(next member) {
	const leastShortfall = 1e-3 // share of the demand
	const patience = 10         // rows that bring no gain
	c := &s.cutSet
	best, greatest := 0, leastShortfall
	for found := true; found && len(c.members) < min(best+patience, mostMembers); {
		s.join(next)
		covered := s.leftSide()
		if shortfall := 1 - covered/c.demand; shortfall > greatest+leastShortfall && c.demand > leastDemand*c.size {
			best, greatest = len(c.members), shortfall
		}
		next, found = s.nextMember()
	}
	s.members = append(s.members[:0], c.members[:best]...)
	s.emptyCutSet()
	if best > 0 {
		for _, m := range s.members {
			s.join(m)
		}
		s.keepDicut()
		s.emptyCutSet()
	}
}

// term is the less of what a variable adds by its flow and by its indicator.
func (at *measure) term(a, served float64) float64 {
	if a <= 0 {
		return 0
	}
	if limit := served * at.open; limit < a*at.t {
		return limit
	}
	return a * at.t
}

// leftSide returns the inequality's left side at the vertex.
func (s *separator) leftSide() (covered float64) {
	c := &s.cutSet
	for _, v := range c.flowing {
		at := &c.measures[v]
		a := s.equation.at(v) * at.sign
		c.counted[v], c.served[v] = 0, 0
		if a > 0 {
			c.served[v] = c.servedBy(v)
			c.counted[v] = at.term(a, c.served[v])
			covered += c.counted[v]
		}
	}
	s.visited += 6 * len(c.flowing)
	return covered
}

// nextMember finds the row from which an inflow comes, and seems to add most to the shortfall.
func (s *separator) nextMember() (best member, found bool) {
	const (
		leastKept = 0.1  // share of the demand
		tieBreak  = 1e-3 // in favour of a large flow
	)
	c, m, greatest := &s.cutSet, s.model, -inf
	for _, j := range c.flowing {
		a := s.equation.at(j)
		if a*c.measures[j].sign <= 0 || j >= m.columns() || !m.isFlow(j) {
			continue
		}
		for _, e := range m.Matrix.Line(j) {
			row, factor := &c.rows[e.Index], -a/e.Value
			demand := factor * row.demand
			if !row.usable || row.member || c.demand+demand < leastKept*c.demand {
				continue
			}
			gain := demand + tieBreak*c.counted[j] - s.addedCover(e.Index, factor, c.served[j]+max(demand, 0))
			if gain > greatest {
				best, greatest, found = member{row: e.Index, factor: factor}, gain, true
			}
		}
		s.visited += len(m.Matrix.Line(j))
	}
	return best, found
}

// addedCover estimates what a row would add to the left side, if what flows into it served the given demand.
func (s *separator) addedCover(i int, factor, served float64) float64 {
	c, added := &s.cutSet, 0.0
	for _, e := range c.flows.Line(i) {
		v, at := e.Index, &c.measures[e.Index]
		if c.into[v]|c.outOf[v] == 0 {
			added += at.term(factor*e.Value, served)
		} else {
			added += at.term(s.equation.value[v]*at.sign+factor*e.Value, max(served, c.served[v])) - c.counted[v]
		}
	}
	s.visited += 4 * len(c.flows.Line(i))
	return added
}

func (s *separator) keepDicut() {
	c := &s.cutSet
	s.sum.reset()
	limit := -c.demand
	for _, v := range s.equation.used {
		at := &c.measures[v]
		a := s.equation.at(v) * at.sign
		if c.extendsReach(v) {
			a = c.inflow[v]
		}
		if a <= 0 || s.lower[v] == s.upper[v] {
			continue
		}
		served := c.servedBy(v)
		if served*at.open <= a*at.t && (at.by.column != v || served < a) {
			limit += s.addTerm(term{variable: at.by.column, sign: at.by.sign, bound: at.by.bound}, -served)
		} else {
			limit += s.addTerm(term{variable: v, sign: at.sign, bound: at.bound}, -a)
		}
	}
	s.entries = s.sum.gather(s.entries)
	s.paths += lp.Count(s.keep(s.entries, limit))
}
