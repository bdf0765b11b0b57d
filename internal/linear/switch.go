package linear

import (
	"math"
	"slices"

	"kantor/internal/tolerance"
	"kantor/simplex"
)

// Switch is a yes-or-no variable without which some amounts are zero:
//
//	Σ Weight × amount ≤ BigM × On
//
// The big-M is not one of the user's figures. It is any bound on the sum that some best plan keeps,
// and the smaller it is, the quicker and safer the search. It never gets a price or the blame for a conflict.
type Switch struct {
	On      Variable
	Row     Row
	Amounts []Term
	// Cap is a bound on the sum that another row states, or infinite.
	Cap  float64
	BigM float64
}

// Switch adds a yes-or-no variable for some amounts, and the row that links them. SetBigM must follow.
func (p *Program) Switch(variable, row Label, amounts []Term, most float64) (Variable, Row) {
	on, r := p.Whole(variable), p.Row(row, NoLower, Zero)
	p.SetUpper(on, Constant(1))
	p.Define(r, Upper)
	for _, t := range amounts {
		p.Add(r, t.Variable, t.Weight)
	}
	p.switches = append(p.switches, Switch{On: on, Row: r, Amounts: amounts, Cap: most})
	return on, r
}

// Switches are listed in the order in which they were added.
func (p *Program) Switches() []Switch { return p.switches }

// HasSwitches reports whether Switch was called.
func (p *Program) HasSwitches() bool { return len(p.switches) > 0 }

// SetBigM gives the i-th switch its finite big-M.
func (p *Program) SetBigM(i int, bigM float64) {
	p.switches[i].BigM = bigM
	p.switches[i].setBigM(p.Problem, bigM)
}

func (s *Switch) setBigM(lp *simplex.Problem, bigM float64) {
	column := &lp.Columns[s.On]
	column.Entries = slices.DeleteFunc(slices.Clone(column.Entries), func(e simplex.Entry) bool { return e.Row == int(s.Row) })
	if bigM > 0 {
		column.Entries = append(column.Entries, simplex.Entry{Row: int(s.Row), Value: -bigM})
	}
}

// Unlink lets the amounts of lp, a copy of the Problem, run whether their switches are on or not.
func (p *Program) Unlink(lp *simplex.Problem) {
	for _, s := range p.switches {
		lp.Rows[s.Row].Upper = inf
	}
}

// Variant is a program with a changed copy of the Problem, and with its first few aims. It has no figures.
func (p *Program) Variant(lp *simplex.Problem, aims int) *Program {
	variant := &Program{Problem: lp, Aims: slices.Clone(p.Aims[:aims]), switches: p.switches, following: p.following}
	for i := range variant.Aims {
		if aim := &variant.Aims[i]; aim.Goal {
			aim.Objective.Least = Constant(lp.Offset)
		}
	}
	return variant
}

// DecideSwitches turns on the switches of lp, a copy of the Problem, whose amounts cannot be zero. They then need no big-M.
func (p *Program) DecideSwitches(lp *simplex.Problem) {
	for _, s := range p.switches {
		if slices.ContainsFunc(s.Amounts, func(t Term) bool { return t.Weight > 0 && lp.Columns[t.Variable].Lower > 0 }) {
			lp.Columns[s.On].Lower, lp.Rows[s.Row].Upper = 1, inf
		}
	}
}

// Unswitched is the program with fractions, and with its amounts free of their switches. It has no figures.
func (p *Program) Unswitched() *Program {
	lp := Clone(Relaxed(p.Problem))
	p.Unlink(lp)
	return &Program{Problem: lp, Aims: p.Aims}
}

// Needs is the sum of all that lp, a copy of the Problem, asks for. It gives the scale of a plan's amounts.
func (p *Program) Needs(lp *simplex.Problem) float64 {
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
	return needs
}

// Widen gives the switches of lp, a copy of the Problem, a big-M that still
// leaves room when limits are dropped or changed: far more than all that lp asks for.
func (p *Program) Widen(lp *simplex.Problem) {
	if len(p.switches) == 0 {
		return
	}
	// A big-M that is more than absurd times the needs stands for no limit, and would only spoil the arithmetic.
	const room, absurd = 100, 1e6
	needs := p.Needs(lp)
	widest := needs
	for _, s := range p.switches {
		if needs == 0 || s.BigM < absurd*needs {
			widest = max(widest, s.BigM)
		}
	}
	for _, s := range p.switches {
		s.setBigM(lp, room*widest)
	}
}

// Fixed is lp, a copy of the Problem, with its whole numbers held at those of a point, and with no big-M.
func (p *Program) Fixed(lp *simplex.Problem, x []float64) *simplex.Problem {
	lp = Clone(lp)
	for j := range lp.Columns {
		if column := &lp.Columns[j]; column.Integer {
			whole := math.Round(x[j]) + 0
			column.Integer, column.Lower, column.Upper = false, whole, whole
		}
	}
	for _, s := range p.switches {
		if lp.Columns[s.On].Lower > 0 {
			lp.Rows[s.Row].Upper = inf
		}
		s.setBigM(lp, 0)
	}
	return lp
}

// CloseIdle turns off the switches that are on for nothing at a point of lp, as far as that keeps
// every row. With loose, it overlooks the rows that were given to Follow, and the point needs solving again.
// It reports whether it changed the point.
func (p *Program) CloseIdle(lp *simplex.Problem, x []float64, loose bool) (closed bool) {
	var activities []tolerance.Sum
	for _, s := range p.switches {
		column := &lp.Columns[s.On]
		if x[s.On] < 0.5 || column.Cost < 0 || column.Integer && column.Lower > 0 || slices.ContainsFunc(s.Amounts, func(t Term) bool { return x[t.Variable] > 0 }) {
			continue
		}
		if activities == nil {
			activities = Activities(lp, x)
		}
		needed := slices.ContainsFunc(column.Entries, func(e simplex.Entry) bool {
			row, sum := lp.Rows[e.Row], activities[e.Row]
			without := sum.Value - e.Value*x[s.On]
			if e.Row == int(s.Row) || loose && p.Follows(Row(e.Row)) {
				return false
			}
			return e.Value > 0 && tolerance.Exceeds(row.Lower, without, sum.Size) || e.Value < 0 && tolerance.Exceeds(without, row.Upper, sum.Size)
		})
		if needed {
			continue
		}
		for _, e := range column.Entries {
			activities[e.Row].Value -= e.Value * x[s.On]
		}
		x[s.On], closed = 0, true
	}
	return closed
}

// Follow claims that a row never holds a decision up: when that is lowered, the row's other variables
// can follow at no cost. So it is with a job's machine hours. A row of None is left out.
func (p *Program) Follow(rows ...Row) {
	for _, r := range rows {
		if r != None {
			p.following[r] = true
		}
	}
}

// Follows reports whether a row was given to Follow.
func (p *Program) Follows(r Row) bool { return int(r) < len(p.following) && p.following[r] }
