package linear

import (
	"slices"

	"kantor/internal/domain"
)

// Cell is where the user typed a figure. With Row zero it is no place at all.
type Cell = domain.Cell

// Role is what a figure does in a program.
type Role uint8

const (
	// Limit is a figure that sets bounds or coefficients of constraints.
	Limit Role = iota
	// Condition is a rule that holds or is dropped, and has no value to change.
	Condition
	// Cost is a figure that is paid on some amounts.
	Cost
)

// Figure is one of the user's figures, in one of its uses. Limits with the same Cell are priced
// and blamed one by one, as for a general row in each period, but can only be changed together.
type Figure struct {
	Value float64
	Cell  Cell
	Role  Role

	// Signed says that a limit may be negative, and Whole that it is a count.
	Signed, Whole bool
	// Essential says that a repair takes the limit to zero only as a last resort.
	Essential bool
	// Settled says that the limit is a fact, which no repair may change.
	Settled bool
	// Capped says that no repair may take it above Cap.
	Capped bool
	Cap    float64
	// Typical is a likely size of the variables that it is a coefficient of, or zero if none is known.
	Typical float64

	// weight is what a unit of a cost adds to the objective for each unit that it is paid on.
	weight float64
}

// Least is the lowest value that a limit may have.
func (f *Figure) Least() float64 {
	if f.Signed {
		return -inf
	}
	return 0
}

func (p *Program) declare(f Figure, role Role) int {
	f.Role = role
	p.Figures = append(p.Figures, f)
	return len(p.Figures) - 1
}

// Limit declares a figure, which is then the last of Figures, and returns it as an amount.
func (p *Program) Limit(f Figure) Amount {
	return Amount{f.Value, []term{{factor: 1, figure: int32(p.declare(f, Limit)), other: None}}}
}

// Condition declares a rule for Require, and returns its index in Figures.
func (p *Program) Condition(f Figure) int { return p.declare(f, Condition) }

// Amount is a constant plus multiples of limits, or of products of two.
type Amount struct {
	Value float64
	terms []term
}

// term is factor × figure × other, where other may be None.
type term struct {
	factor        float64
	figure, other int32
	// firm says that the term keeps its value when a figure of it is dropped.
	firm bool
}

// Amounts that depend on no figure.
var (
	Zero    = Constant(0)
	NoUpper = Constant(inf)
	NoLower = Constant(-inf)
)

// Constant is an amount that depends on no figure.
func Constant(value float64) Amount { return Amount{Value: value} }

// Plus is the sum of two amounts.
func (a Amount) Plus(b Amount) Amount {
	if len(b.terms) == 0 {
		return Amount{a.Value + b.Value, a.terms}
	}
	return Amount{a.Value + b.Value, slices.Concat(a.terms, b.terms)}
}

// Minus is the difference of two amounts.
func (a Amount) Minus(b Amount) Amount { return a.Plus(b.Times(-1)) }

// Total is the sum of many amounts.
func Total(amounts []Amount) Amount {
	var total Amount
	for _, a := range amounts {
		total.Value, total.terms = total.Value+a.Value, append(total.terms, a.terms...)
	}
	return total
}

// Times is a multiple of an amount.
func (a Amount) Times(factor float64) Amount {
	if factor == 0 {
		return Zero
	}
	b := Amount{a.Value*factor + 0, slices.Clone(a.terms)}
	for i := range b.terms {
		b.terms[i].factor *= factor
	}
	return b
}

// By is the product of two amounts, each either a constant or a sum of multiples of single limits.
func (a Amount) By(b Amount) Amount {
	switch {
	case len(a.terms) == 0:
		return b.Times(a.Value)
	case len(b.terms) == 0:
		return a.Times(b.Value)
	}
	product := Amount{Value: a.Value*b.Value + 0}
	for _, s := range a.terms {
		for _, t := range b.terms {
			product.terms = append(product.terms, term{s.factor * t.factor, s.figure, t.figure, s.firm && t.firm})
		}
	}
	return product
}

// Firm is the same amount, but one that stays as it is when its limits are dropped. It is
// for a bound in which a figure is only a point of reference, and stands in nobody's way.
func (a Amount) Firm() Amount {
	b := a.Times(1)
	for i := range b.terms {
		b.terms[i].firm = true
	}
	return b
}

// side is one bound of a row or column.
type side struct {
	index      int
	row, upper bool
}

// bound is a side that depends on figures, with its value at theirs.
type bound struct {
	side
	Amount
}

// coefficient is a term of a matrix entry or, with no variable, a condition of a row.
type coefficient struct {
	term
	row      Row
	variable Variable
}

func (p *Program) setBound(s side, a Amount) {
	*s.in(p.Problem) = a.Value
	if len(a.terms) > 0 && -inf < a.Value && a.Value < inf {
		p.bounds = append(p.bounds, bound{s, a})
	}
}
