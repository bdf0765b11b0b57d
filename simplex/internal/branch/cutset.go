package branch

import (
	"math"
	"math/bits"

	"kantor/simplex/internal/lp"
)

// A cutSet is a set of rows, each with a factor, read as the nodes of a network. Every variable is measured
// from a bound, as t ≥ 0. It flows into the rows where its coefficient is then positive, and out of the others.
// The bounds leave each row a demand d_r, and the sum of the rows gives Σ a_j t_j ≥ D.
//
// Let D_j be the positive demand of the rows that can be reached from j along those flows. For any
// set C of variables that have indicators y_j, the dicut inequality is
//
//	Σ_{j∉C} a_j⁺ t_j + Σ_{j∈C} D_j y_j ≥ D
//
// since the rows that no open variable of C can reach must be served by the others. A variable that is idle at
// the vertex is not followed, and counts with all its positive coefficients instead, which keeps the D_j small.
//
// This is what a network with
// fixed costs lacks most, and what a product lacks that is set up at several sites or made in stages.
type cutSet struct {
	members []member
	// into and outOf have, by variable, a bit for each member that it flows into or out of.
	into, outOf []uint64
	// inflow is, by variable, the sum of its positive coefficients.
	inflow []float64
	// demanding has a bit for each member with a positive demand.
	demanding    uint64
	demand, size float64 // D, and the size of its terms
	// flowing lists the variables of the members with t > 0.
	flowing []int
	// counted and served are, by variable in flowing, its term in the inequality and its D_j.
	counted, served []float64

	// For this round: every variable measured, and each row's share of that.
	measures []measure
	rows     []rowFlows
	flows    lp.Matrix // by row, the variables with t > 0 and their coefficients of t
}

// mostMembers is the number of bits in a set of members.
const mostMembers = 64

type member struct {
	row            int
	factor, demand float64
	reaches        uint64 // the members, itself among them
}

// A measure is a variable's distance t = sign·(x − bound), and its indicator with the least value, which is open or +Inf.
type measure struct {
	sign, bound, t float64
	by             indicator
	open           float64
}

type rowFlows struct {
	demand, size   float64
	usable, member bool
}

// join adds a row to the set, and to the equation that is its sum.
func (s *separator) join(m member) {
	c := &s.cutSet
	if len(c.members) == 0 {
		s.equation.reset()
	}
	bit, before, after := uint64(1)<<len(c.members), uint64(0), uint64(0)
	s.eachTerm(m.row, func(v int, a float64) {
		if s.lower[v] == s.upper[v] {
			return
		}
		if c.into[v]|c.outOf[v] == 0 && c.measures[v].t > 0 {
			c.flowing = append(c.flowing, v)
		}
		a *= m.factor * c.measures[v].sign
		if a > 0 {
			c.into[v] |= bit
			c.inflow[v] += a
		} else {
			c.outOf[v] |= bit
		}
		switch {
		case c.measures[v].t == 0:
		case a > 0:
			before |= c.outOf[v]
		default:
			after |= c.into[v]
		}
	})
	row := &c.rows[m.row]
	m.demand, m.reaches, row.member = m.factor*row.demand, bit|c.reached(after), true
	for k := range c.members {
		if c.members[k].reaches&before != 0 {
			c.members[k].reaches |= m.reaches
		}
	}
	if m.demand > 0 {
		c.demanding |= bit
	}
	c.members = append(c.members, m)
	c.demand += m.demand
	c.size += math.Abs(m.factor) * row.size
	s.equation.addRow(m.factor, s.model, m.row)
	s.visited += len(c.members) + 4*len(s.model.byRow.Line(m.row))
}

func (s *separator) emptyCutSet() {
	c := &s.cutSet
	for _, v := range s.equation.used {
		c.into[v], c.outOf[v], c.inflow[v] = 0, 0, 0
	}
	for _, m := range c.members {
		c.rows[m.row].member = false
	}
	c.members, c.flowing, c.demanding, c.demand, c.size = c.members[:0], c.flowing[:0], 0, 0, 0
}

// reached gives the members that can be reached from some.
func (c *cutSet) reached(from uint64) (all uint64) {
	for from != 0 {
		all |= c.members[bits.TrailingZeros64(from)].reaches
		from &^= all
	}
	return all
}

// extendsReach says that a variable leads from some member to one that is not taken to be in its reach.
func (c *cutSet) extendsReach(v int) bool {
	for from := c.outOf[v]; from != 0; from &= from - 1 {
		if c.into[v]&^c.members[bits.TrailingZeros64(from)].reaches != 0 {
			return true
		}
	}
	return false
}

// servedBy is D_j.
func (c *cutSet) servedBy(v int) float64 {
	sum := 0.0
	for set := c.reached(c.into[v]) & c.demanding; set != 0; set &= set - 1 {
		sum += c.members[bits.TrailingZeros64(set)].demand
	}
	return min(sum, c.demand)
}
