package ledger

import (
	"kantor/internal/domain"
	"kantor/internal/linear"
	"kantor/internal/tolerance"
)

// Sum is a weighted sum of decisions, such as the figure that a limit counts.
type Sum []Term

// Term is a multiple of a decision.
type Term struct {
	Decision int32
	Weight   float64
}

// Plus adds a multiple of a decision, which may be None.
func (s Sum) Plus(d Decision, weight float64) Sum {
	if d == None {
		return s
	}
	return append(s, Term{d.ID, weight})
}

// PlusColumn adds to a sum a multiple of one column of a product's balance. With a partner, only the decisions with that Item count.
func (l *Ledger) PlusColumn(s Sum, column *Column, product int, partner string, weight float64) Sum {
	for _, i := range l.PostingsTo(product) {
		if p := &l.Postings[i]; p.Column == column && (partner == "" || l.LabelOf(p.Decision).Item == partner) {
			s = append(s, Term{p.Decision, weight * p.Amount})
		}
	}
	return s
}

// Express states a sum in the program's variables.
func (l *Ledger) Express(s Sum) linear.Expression {
	var total linear.Expression
	for _, t := range s {
		if e := l.entries[t.Decision]; e.sum == domain.None {
			total.Add(linear.Variable(e.variable), t.Weight)
		} else {
			total.AddTimes(l.sums[e.sum], t.Weight)
		}
	}
	return total
}

// Evaluate works a sum out for a plan.
func (l *Ledger) Evaluate(s Sum, plan *domain.Plan) tolerance.Sum {
	var total tolerance.Sum
	for _, t := range s {
		e := l.entries[t.Decision]
		total = total.Plus(t.Weight * e.kind.Amount(plan, int(e.index)))
	}
	return total
}
