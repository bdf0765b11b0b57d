package linear

import (
	"kantor/internal/tolerance"
	"kantor/simplex"
)

// Keep sets the bounds of lp, a copy of the Problem, as they are with only some limits and conditions
// in force. Each bound takes a dropped limit at whatever value leaves it most room.
func (p *Program) Keep(lp *simplex.Problem, kept func(figure int) bool) {
	for _, c := range p.coefficients {
		lp.Rows[c.row] = p.Problem.Rows[c.row]
	}
	for i := range p.bounds {
		b := &p.bounds[i]
		value, sign := b.Value, -1.0
		if b.upper {
			sign = 1
		}
		for _, t := range b.terms {
			if !t.firm && (!kept(int(t.figure)) || t.other != None && !kept(int(t.other))) {
				value += sign*p.greatest(t, sign, kept) - p.valueOf(t, nil)
			}
		}
		*b.in(lp) = tolerance.Cancel(value, b.Value)
	}
	for _, c := range p.coefficients {
		if !kept(int(c.figure)) {
			lp.Rows[c.row] = simplex.Row{Lower: -inf, Upper: inf}
		}
	}
}

// greatest is the most that sign × a term can be, if some of its figures may have any value.
func (p *Program) greatest(t term, sign float64, kept func(int) bool) float64 {
	factor, signed := sign*t.factor, false
	for _, f := range []int32{t.figure, t.other} {
		switch {
		case f == None:
		case kept(int(f)):
			factor *= p.Figures[f].Value
		default:
			signed = signed || p.Figures[f].Signed
		}
	}
	if factor > 0 || signed && factor != 0 {
		return inf
	}
	return 0
}

// valueOf is a term with some figures changed.
func (p *Program) valueOf(t term, changed map[int]float64) float64 {
	value := t.factor
	for _, f := range []int32{t.figure, t.other} {
		if to, found := changed[int(f)]; found {
			value *= to
		} else if f != None {
			value *= p.Figures[f].Value
		}
	}
	return value
}

// Change gives lp, a copy of the Problem, the constraints that follow from other values of some limits.
func (p *Program) Change(lp *simplex.Problem, changed map[int]float64) {
	for i := range p.bounds {
		b := &p.bounds[i]
		constant, value := tolerance.Sum{}.Plus(b.Value), 0.0
		for _, t := range b.terms {
			constant, value = constant.Plus(-p.valueOf(t, nil)), value+p.valueOf(t, changed)
		}
		*b.in(lp) = constant.Clean() + value
	}
	for _, c := range p.coefficients {
		if more := p.valueOf(c.term, changed) - p.valueOf(c.term, nil); more != 0 && c.variable != None {
			column := &lp.Columns[c.variable]
			column.Entries = append(column.Entries, simplex.Entry{Row: int(c.row), Value: more})
		}
	}
}
