// Package rules states each rule of a plan for solving. A rule has a file of its own with its equation on top:
// what it adds to the linear program, and how its decisions and prices are read back. Package recheck states
// every rule a second time, and docs/architecture.md walks through adding one.
//
// Every variable is at least 0. All money of a period counts times that period's discount.
package rules

import (
	"cmp"
	"slices"

	"kantor/internal/domain"
	"kantor/internal/linear"
	"kantor/internal/text"
)

// Program is a plant's linear program, and the place of each decision in it.
type Program struct {
	*linear.Program
	Plant *domain.Plant
	// Subjects run parallel to Figures.
	Subjects []domain.Subject
	// Faults are errors in the input that show only now. A program with any is incomplete.
	Faults []domain.Problem

	balances
	supply
	demand
	stock
	lateness
	levels
	capacity
	choices
	sources
	blends
	machines
	crews
	routes
	limits

	// payments name the cost that is paid on each kind of variable, for an endless loop.
	payments map[*linear.Kind]func(i int) domain.Subject
}

// New states all the rules of a plant. The order of the variables settles which of
// several equally good plans is found, so a change of it shows in users' workbooks.
func New(p *domain.Plant) *Program {
	variables := len(p.Methods)*5/4 + 3*len(p.Products) + len(p.Rates) + len(p.Ingredients) + len(p.Lanes) + len(p.Machines)
	g := &Program{Program: linear.New(variables), Plant: p, payments: map[*linear.Kind]func(int) domain.Subject{}}
	each(len(p.Products), g.demandRule(), g.balanceRule(), g.supplyRule(), g.salesRule())
	each(len(p.Products), g.stockRule(), g.lateRule())
	each(len(p.Methods), g.levelRule(), g.capacityRule(), g.choiceRule(), g.batchRule())
	each(len(p.Lots), g.sourceRule())
	each(len(p.Flows), g.addFlow)
	each(len(p.Methods), g.blendRule())
	each(len(p.Steps), g.stepRule())
	each(len(p.Shops), g.machineRule(), g.crewRule())
	each(len(p.Routes), g.routeRule())
	each(len(p.Limits), g.limitRule())
	g.setGoal()
	g.setReaches()
	return g
}

// each applies some rules to every member of a list.
func each(members int, rules ...func(i int)) {
	for i := range members {
		for _, rule := range rules {
			rule(i)
		}
	}
}

// Decisions reads a point, after moving it to the plainest of the points that mean the same.
// The plan is yet to be completed, and has the crews that the point needs.
func (g *Program) Decisions(x []float64) *domain.Plan {
	plan := &domain.Plan{Methods: make([]domain.MethodPlan, len(g.Plant.Methods)), Products: make([]domain.ProductPlan, len(g.Plant.Products))}
	for _, read := range []func([]float64, *domain.Plan){
		g.readLevels, g.readCapacity, g.readChoices, g.readBalances, g.readSupply, g.readDemand, g.readStock, g.readLateness,
		g.readBlends, g.readMachines, g.readCrews, g.readRoutes,
	} {
		read(x, plan)
	}
	return plan
}

// Prices reads the duals of the program with its whole numbers fixed.
func (g *Program) Prices(duals []float64) *domain.Prices {
	prices := &domain.Prices{}
	for _, read := range []func([]float64, *domain.Prices){
		g.priceBalances, g.priceLateness, g.priceCapacity, g.priceSources, g.priceBlends, g.priceMachines, g.priceCrews, g.priceRoutes, g.priceLimits,
	} {
		read(duals, prices)
	}
	return prices
}

// FiguresOf lists the figures of some roles, field by field.
func (g *Program) FiguresOf(roles ...linear.Role) []int {
	var figures []int
	for f := range g.Figures {
		if slices.Contains(roles, g.Figures[f].Role) {
			figures = append(figures, f)
		}
	}
	slices.SortStableFunc(figures, func(a, b int) int {
		return cmp.Or(cmp.Compare(g.Figures[a].Role, g.Figures[b].Role), cmp.Compare(g.Subjects[a].Field, g.Subjects[b].Field))
	})
	return figures
}

// Payment is the cost or price that is paid on a variable, if it has one of its own.
func (g *Program) Payment(v linear.Variable) (s domain.Subject, paid bool) {
	_, labels := g.Labels()
	label := labels[v]
	if subject, paid := g.payments[label.Kind]; paid {
		return subject(int(label.First)), true
	}
	return s, false
}

func (g *Program) language() text.Language { return text.Language(g.Plant.Input.Language) }

// none is a list of places that are all still empty.
func none[Place ~int](count int) []Place { return slices.Repeat([]Place{linear.None}, count) }

// valuesOf reads some variables.
func valuesOf(variables []linear.Variable, x []float64) []float64 {
	values := make([]float64, len(variables))
	for i, v := range variables {
		values[i] = v.At(x)
	}
	return values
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
