package rules

import (
	"math"

	"kantor/internal/domain"
	"kantor/internal/ledger"
	"kantor/internal/linear"
)

var inf = math.Inf(1)

func (o owner) subject(f domain.Field, n domain.Number) domain.Subject {
	s := domain.Subject{Field: f, Index: o.index, Name: o.name.Text, Value: n.Value, Cell: n.Cell, Of: o.of, Place: o.at}
	if s.Cell.Row == 0 {
		s.Cell = o.name.Cell
	}
	return s
}

// declare notes what a figure is, which must be given to the program next.
func (g *Program) declare(o owner, f domain.Field, n domain.Number, figure linear.Figure) linear.Figure {
	s := o.subject(f, n)
	g.Subjects = append(g.Subjects, s)
	figure.Value = n.Value
	if n.Cell.Row > 0 || !n.Given {
		figure.Cell = s.Cell
	}
	return figure
}

// limit is a figure that sets bounds, or the fallback if it is blank. It then has its conflict, repair, price and range.
func (g *Program) limit(o owner, f domain.Field, n domain.Number, fallback float64) linear.Amount {
	if !n.Given {
		return linear.Constant(fallback)
	}
	return g.limitLike(linear.Figure{}, o, f, n)
}

// limitLike is a limit with some traits, such as that it is whole.
func (g *Program) limitLike(traits linear.Figure, o owner, f domain.Field, n domain.Number) linear.Amount {
	return g.Limit(g.declare(o, f, n, traits))
}

// condition is a rule that a figure sets, and that no other value of it would ease.
func (g *Program) condition(o owner, f domain.Field, n domain.Number) int {
	return g.Condition(g.declare(o, f, n, linear.Figure{}))
}

// cost is a figure that is paid weight times in its owner's period, or None if it is blank.
func (g *Program) cost(o owner, f domain.Field, n domain.Number, weight float64) int {
	if !n.Given {
		return linear.None
	}
	return g.Cost(g.declare(o, f, n, linear.Figure{}), g.weight*weight*g.Plant.Periods[o.at.Period].Discount)
}

// price is a figure that is paid into an account, in its owner's period. It may be blank.
func (g *Program) price(account *domain.Account, o owner, f domain.Field, n domain.Number) ledger.Price {
	if !n.Given {
		return ledger.Price{}
	}
	sign := 1.0
	if account.Income {
		sign = -1
	}
	return ledger.Price{Account: account, Cost: g.cost(o, f, n, sign), Value: sign * n.Value}
}

// atLeast gives a variable a lower bound, as a row of a kind if it already has one. It returns that row, or None.
func (g *Program) atLeast(v linear.Variable, least linear.Amount, bounded bool, label linear.Label) linear.Row {
	if !bounded {
		g.SetLower(v, least)
		return linear.None
	}
	row := g.Row(label, least, linear.NoUpper)
	g.Add(row, v, 1)
	return row
}

// sides are the two rows of a rule  Min × base ≤ Σ terms ≤ Max × base. Either may be None.
type sides struct {
	min, max linear.Row
}

var noSides = sides{linear.None, linear.None}

func (g *Program) addToSides(s sides, v linear.Variable, coefficient float64) {
	g.Add(s.min, v, coefficient)
	g.Add(s.max, v, coefficient)
}

// pricesOf reads the prices of some equations.
func pricesOf(rows []linear.Row, duals []float64) []float64 {
	prices := make([]float64, len(rows))
	for i, r := range rows {
		prices[i] = r.Price(duals)
	}
	return prices
}

// gainsOf reads what more room in some rows would gain. The sign is 1 for rows with a lower bound, and −1 for an upper.
func gainsOf(rows []linear.Row, duals []float64, sign float64) []float64 {
	gains := pricesOf(rows, duals)
	for i := range gains {
		gains[i] = max(0, sign*gains[i])
	}
	return gains
}

func pricesOfSides(all []sides, duals []float64) []domain.Sides {
	prices := make([]domain.Sides, len(all))
	for i, s := range all {
		prices[i] = domain.Sides{Min: max(0, s.min.Price(duals)), Max: max(0, -s.max.Price(duals))}
	}
	return prices
}
