package linear

import (
	"slices"

	"kantor/simplex"
)

// A switch is a yes-or-no variable without which some amounts are zero:
//
//	Σ amounts ≤ reach × on
//
// The reach is not one of the user's figures. It is any bound on the sum that some best plan keeps,
// and the smaller it is, the quicker and safer the search. It never gets a price or the blame for a conflict.
type link struct {
	row   Row
	on    Variable
	reach float64
}

// Switch adds a yes-or-no variable for some amounts, and the row that links them. SetReach must follow.
func (p *Program) Switch(variable, row Label, amounts ...Variable) (Variable, Row) {
	on, r := p.Whole(variable), p.Row(row, NoLower, Zero)
	p.SetUpper(on, Constant(1))
	p.Define(r, Upper)
	for _, v := range amounts {
		p.Add(r, v, 1)
	}
	p.switches = append(p.switches, link{row: r, on: on})
	return on, r
}

// HasSwitches reports whether Switch was called.
func (p *Program) HasSwitches() bool { return len(p.switches) > 0 }

// SetReach gives a switch its finite reach.
func (p *Program) SetReach(on Variable, reach float64) {
	i, _ := slices.BinarySearchFunc(p.switches, on, func(s link, on Variable) int { return int(s.on - on) })
	p.switches[i].reach = reach
	p.switches[i].setReach(p.Problem, reach)
}

func (s link) setReach(lp *simplex.Problem, reach float64) {
	column := &lp.Columns[s.on]
	column.Entries = slices.DeleteFunc(slices.Clone(column.Entries), func(e simplex.Entry) bool { return e.Row == int(s.row) })
	if reach > 0 {
		column.Entries = append(column.Entries, simplex.Entry{Row: int(s.row), Value: -reach})
	}
}

// Unlink lets the amounts of lp, a copy of the Problem, run whether their switches are on or not.
func (p *Program) Unlink(lp *simplex.Problem) {
	for _, s := range p.switches {
		lp.Rows[s.row].Upper = inf
	}
}

// Widen gives the switches of lp, a copy of the Problem, a reach that still
// leaves room when limits are dropped or changed: far more than all that lp asks for.
func (p *Program) Widen(lp *simplex.Problem) {
	// A reach that is more than absurd times the needs stands for no limit, and would only spoil the arithmetic.
	const room, absurd = 100, 1e6
	needs := 0.0
	for _, row := range lp.Rows {
		needs += max(0, row.Lower, -row.Upper)
	}
	for j := range lp.Columns {
		needs += max(0, lp.Columns[j].Lower)
	}
	for _, c := range p.coefficients {
		if c.variable != None && lp.Columns[c.variable].Integer {
			needs += max(0, p.Figures[c.figure].Value)
		}
	}
	widest := needs
	for _, s := range p.switches {
		if needs == 0 || s.reach < absurd*needs {
			widest = max(widest, s.reach)
		}
	}
	for _, s := range p.switches {
		s.setReach(lp, room*widest)
	}
}

// Ceilings are upper bounds on the variables that every feasible point keeps, found by passing bounds
// from row to row. They are for finding a reach, so the switches' own rows play no part.
func (p *Program) Ceilings() []float64 {
	// A pass takes a bound one stage on. Later passes only help while they make some bound finite or much smaller.
	const fewestPasses, mostPasses, worthwhile = 3, 2000, 0.5
	lp := Clone(p.Problem)
	p.Unlink(lp)
	ceilings := make([]float64, len(lp.Columns))
	for j := range lp.Columns {
		ceilings[j] = lp.Columns[j].Upper
	}
	for pass, gained := 0, true; pass < fewestPasses || gained && pass < mostPasses; pass++ {
		least, most := activityBounds(lp, ceilings)
		gained = false
		for j := range lp.Columns {
			column, before := &lp.Columns[j], ceilings[j]
			for _, e := range column.Entries {
				room := lp.Rows[e.Row].Upper - least[e.Row]
				if e.Value < 0 {
					room = lp.Rows[e.Row].Lower - most[e.Row]
				}
				if ceiling := column.Lower + max(0, room/e.Value); ceiling < ceilings[j] {
					ceilings[j] = ceiling
				}
			}
			gained = gained || ceilings[j] < worthwhile*before
		}
	}
	return ceilings
}

// activityBounds are the least and the greatest value of each row within the variables' bounds.
func activityBounds(lp *simplex.Problem, ceilings []float64) (least, most []float64) {
	least, most = make([]float64, len(lp.Rows)), make([]float64, len(lp.Rows))
	for j := range lp.Columns {
		for _, e := range lp.Columns[j].Entries {
			if low, high := e.Value*lp.Columns[j].Lower, e.Value*ceilings[j]; e.Value != 0 {
				least[e.Row] += min(low, high)
				most[e.Row] += max(low, high)
			}
		}
	}
	return least, most
}
