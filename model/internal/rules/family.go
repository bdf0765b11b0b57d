package rules

import (
	"slices"

	"kantor/internal/domain"
	"kantor/internal/ledger"
	"kantor/internal/linear"
)

// owner is what a decision, a row or a figure belongs to.
type owner struct {
	// index is that of a Subject.
	index int
	name  *domain.Name
	of    string
	at    domain.Place
}

func (g *Program) method(j int) owner {
	m := &g.Plant.Methods[j]
	return owner{index: j, name: &m.Name, at: m.Place}
}

func (g *Program) product(k int) owner {
	product := &g.Plant.Products[k]
	return owner{index: k, name: &product.Name, at: product.Place}
}

// with adds a second name.
func (o owner) with(of string) owner {
	o.of = of
	return o
}

// numbered gives another index.
func (o owner) numbered(index int) owner {
	o.index = index
	return o
}

func (o owner) label() ledger.Label { return ledger.Label{Name: o.name.Text, Item: o.of, Place: o.at} }

func (g *Program) nameOf(o owner) string {
	name := o.name.Text
	if o.of != "" {
		name += " " + o.of
	}
	if o.at.Site != domain.None && g.Plant.HasSites() {
		name += " " + g.Plant.Sites[o.at.Site].Text
	}
	if o.at.Period != domain.None && g.Plant.HasPeriods() {
		name += " " + g.Plant.Periods[o.at.Period].Name.Text
	}
	if g.scenario != "" {
		name += " " + g.scenario
	}
	return name
}

// family is one kind of decision, variable or row. Each member is named for its owner.
type family struct {
	ledger.Kind
	names   *linear.Kind
	ownerOf func(i int) owner
	// paid, if set, names the cost that is paid on a member, for an endless loop.
	paid func(i int) domain.Subject
}

func (g *Program) newFamily(word string, figure domain.Measure, ownerOf func(i int) owner) *family {
	f := &family{ownerOf: ownerOf, names: &linear.Kind{Word: word, Name: func(i, _ int) string { return g.nameOf(ownerOf(i)) }}}
	f.Figure = figure
	f.Label = func(i int) ledger.Label { return ownerOf(i).label() }
	g.families[f.names] = f
	return f
}

// kind is a family of rows, or of variables that are no decisions of the plan.
func (g *Program) kind(word string, ownerOf func(i int) owner) *linear.Kind {
	return g.newFamily(word, "", ownerOf).names
}

// decisions is a family whose members a plan keeps in one of its figures.
func (g *Program) decisions(word string, figure domain.Measure, ownerOf func(i int) owner, in func(plan *domain.Plan, i int) *float64) *family {
	f := g.derived(word, figure, ownerOf, func(plan *domain.Plan, i int) float64 { return *in(plan, i) })
	f.Keep = func(plan *domain.Plan, i int, amount float64) { *in(plan, i) = amount }
	return f
}

// switches is a family of yes-or-no decisions.
func (g *Program) switches(word string, figure domain.Measure, ownerOf func(i int) owner, in func(plan *domain.Plan, i int) *bool) *family {
	f := g.derived(word, figure, ownerOf, func(plan *domain.Plan, i int) float64 { return oneIf(*in(plan, i)) })
	f.Keep = func(plan *domain.Plan, i int, amount float64) { *in(plan, i) = amount > 0.5 }
	return f
}

// derived is a family whose members follow from other decisions, and are not read from a point.
func (g *Program) derived(word string, figure domain.Measure, ownerOf func(i int) owner, amount func(plan *domain.Plan, i int) float64) *family {
	f := g.newFamily(word, figure, ownerOf)
	f.Amount = amount
	return f
}

func oneIf(condition bool) float64 {
	if condition {
		return 1
	}
	return 0
}

// paying says which figure an endless loop names for a member.
func (f *family) paying(field domain.Field, figure func(i int) domain.Number) *family {
	f.paid = func(i int) domain.Subject { return f.ownerOf(i).subject(field, figure(i)) }
	return f
}

// add declares a member with a variable of its own.
func (g *Program) add(f *family, i int) ledger.Decision {
	return g.Decide(&f.Kind, i, g.Variable(f.names.At(i)))
}

// Payment is the cost or price that is paid on a variable, if it has one of its own.
func (g *Program) Payment(v linear.Variable) (s domain.Subject, paid bool) {
	_, labels := g.Labels()
	if f := g.families[labels[v].Kind]; f != nil && f.paid != nil {
		return f.paid(int(labels[v].First)), true
	}
	return s, false
}

// none is a list of variables or rows that are all still missing, and undecided one of decisions.
func none[Place ~int](count int) []Place { return slices.Repeat([]Place{linear.None}, count) }
func undecided(count int) []ledger.Decision {
	return slices.Repeat([]ledger.Decision{ledger.None}, count)
}

// variablesOf leaves out the decisions that are not single variables.
func variablesOf(lists ...[]ledger.Decision) []linear.Variable {
	var variables []linear.Variable
	for _, decisions := range lists {
		for _, d := range decisions {
			if d.Variable != linear.None {
				variables = append(variables, d.Variable)
			}
		}
	}
	return variables
}
