// Package ledger keeps a plan as an accountant would. A rule declares its decisions, and says what a unit of each
// posts to the balances of products and pays into accounts of money. Everything else reads those postings:
// the balance rows of the linear program, a plan's totals and payments, the figures that limits count,
// unit costs, and what the past leaves to the plan. The package knows no one rule.
package ledger

import (
	"kantor/internal/domain"
	"kantor/internal/linear"
)

// Ledger holds the decisions of one plant. Several may share a program, as the cases of a hedge do.
type Ledger struct {
	*linear.Program
	Plant *domain.Plant

	entries []entry
	// sums stand for the decisions that are not single variables.
	sums     []linear.Expression
	Postings []Posting
	charges  []charge
	Services []Service

	// balances are by product, and constants are what stands in each besides its variables.
	balances  []linear.Row
	constants []linear.Expression
	// byProduct lists each product's postings. It is made when first needed.
	byProduct [][]int32
}

// Kind is a family of decisions, such as the stocks. Its members are told apart by an index.
type Kind struct {
	Figure domain.Measure
	Label  func(i int) Label
	// Amount finds a member in a plan.
	Amount func(plan *domain.Plan, i int) float64
	// Keep puts it there. It is nil for what the rule works out from other decisions.
	Keep func(plan *domain.Plan, i int, amount float64)
	// Tally, if set, is the figure of a plan that adds up what the member pays.
	Tally func(plan *domain.Plan, i int) *float64
	// Due, if set, is a sum that the member pays into Account, and that is no multiple of its amount.
	Due     func(plan *domain.Plan, i int) float64
	Account *domain.Account
}

// Label names a decision as a row of Actuals would.
type Label struct {
	Name, Item string
	domain.Place
}

// Decision is an entry of the ledger. Its Variable is None unless it is exactly one variable of the program.
type Decision struct {
	linear.Variable
	// ID numbers the decisions in the order of their declaration.
	ID int32
}

// None is no decision. Postings, payments and terms of it are left out.
var None = Decision{linear.None, domain.None}

type entry struct {
	kind     *Kind
	index    int32
	variable int32
	// sum indexes sums, or is None.
	sum int32
}

// New opens a balance for each product: the row in which all that comes in equals all that goes out.
func New(program *linear.Program, plant *domain.Plant, balance *linear.Kind, decisions, postings int) *Ledger {
	l := &Ledger{
		Program: program, Plant: plant, entries: make([]entry, 0, decisions), Postings: make([]Posting, 0, postings),
		sums:     make([]linear.Expression, 0, len(plant.Sales)+len(plant.Arrivals)+len(plant.Shifts)),
		balances: make([]linear.Row, len(plant.Products)), constants: make([]linear.Expression, len(plant.Products)),
	}
	for k := range l.balances {
		l.balances[k] = program.Row(balance.At(k), linear.Zero, linear.Zero)
	}
	return l
}

// Close completes the balance rows. Nothing can be posted afterwards.
func (l *Ledger) Close() {
	for k, row := range l.balances {
		l.SetRange(row, l.constants[k].Most.Times(-1), l.constants[k].Least.Times(-1))
	}
	l.constants = nil
}

// Balance is a product's row.
func (l *Ledger) Balance(k int) linear.Row { return l.balances[k] }

// Decide declares a decision that is one variable or, with None, has no part in the program.
func (l *Ledger) Decide(kind *Kind, i int, v linear.Variable) Decision {
	l.entries = append(l.entries, entry{kind, int32(i), int32(v), domain.None})
	return Decision{v, int32(len(l.entries) - 1)}
}

// DecideAs declares a decision that is a sum of variables and figures.
func (l *Ledger) DecideAs(kind *Kind, i int, sum linear.Expression) Decision {
	d := l.Decide(kind, i, linear.None)
	l.entries[d.ID].sum = int32(len(l.sums))
	l.sums = append(l.sums, sum)
	return d
}

// Count is the number of decisions.
func (l *Ledger) Count() int { return len(l.entries) }

// About gives a decision's kind, and its index there.
func (l *Ledger) About(id int32) (*Kind, int) { return l.entries[id].kind, int(l.entries[id].index) }

// LabelOf names a decision.
func (l *Ledger) LabelOf(id int32) Label { return l.entries[id].kind.Label(int(l.entries[id].index)) }

// VariableOf is a decision's Variable.
func (l *Ledger) VariableOf(id int32) linear.Variable { return linear.Variable(l.entries[id].variable) }

// Service says that one decision is made for the sake of others, as machine hours are for a job's level.
// They bear its money and its inputs in proportion to their amounts, and it falls when a lone one of them does.
type Service struct {
	Servant Decision
	Masters []Decision
}

// Serve declares a Service. The masters must have been declared before the servant.
func (l *Ledger) Serve(servant Decision, masters ...Decision) {
	if servant != None {
		l.Services = append(l.Services, Service{servant, masters})
	}
}
