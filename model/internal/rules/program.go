// Package rules states each rule of a plan for solving. A rule is one file, with its equation on top. It declares its
// decisions in the ledger, says what they post and pay, and adds its own rows. Package recheck states
// every rule a second time, and docs/architecture.md walks through adding one.
//
// Every variable is at least 0. All money of a period counts times that period's discount.
package rules

import (
	"cmp"
	"slices"

	"kantor/internal/bigm"
	"kantor/internal/domain"
	"kantor/internal/ledger"
	"kantor/internal/linear"
	"kantor/internal/text"
)

// shared is what the rules know about a whole linear program, which holds one plant, or the cases of a hedge.
type shared struct {
	// Subjects run parallel to the program's Figures.
	Subjects []domain.Subject
	// Faults are errors in the input that show only now. A program with any is incomplete.
	Faults []domain.Problem

	families map[*linear.Kind]*family
	network  bigm.Network
	// switched run parallel to the program's switches.
	switched []switched
	budget
}

// Program is a plant's ledger, and its part of a linear program.
type Program struct {
	*ledger.Ledger
	*shared
	// In a hedge, scenario names the case, and its money counts weight times.
	scenario string
	weight   float64

	// These are the decisions and rows of one rule that others refer to.
	balances
	supply
	demand
	stock
	levels
	yields
	capacity
	choices
	blends
	machines
	crews
	overtimes
	routes
	shelfLives
	aims

	// Each rule may add to these steps. readers finish the plan that is read from a point, completers work
	// out the figures that follow from its decisions, and pricers read the duals.
	readers    []func(x []float64, plan *domain.Plan)
	completers []func(plan *domain.Plan)
	pricers    []func(duals []float64, prices *domain.Prices)
}

// New states all the rules of a plant.
func New(p *domain.Plant) *Program {
	g := Declare(p)
	g.setGoal()
	g.setAims()
	return g
}

// Declare is New without the aims and the big-Ms, which only solving needs.
func Declare(p *domain.Plant) *Program {
	g := &Program{shared: &shared{families: map[*linear.Kind]*family{}}, weight: 1}
	g.declareIn(linear.New(variablesIn(p)), p)
	return g
}

// variablesIn is about the number of variables that a plant needs.
func variablesIn(p *domain.Plant) int {
	return len(p.Methods)*5/4 + 3*len(p.Products) + len(p.Rates) + len(p.Ingredients) + len(p.Lanes) + len(p.Machines) + len(p.Ages)
}

// figuresIn is about the number of figures that its rules declare.
func figuresIn(p *domain.Plant) int {
	figures := len(p.Products) + len(p.Lots) + len(p.Arrivals) + len(p.Ingredients) +
		2*(len(p.Sales)+len(p.Offers)+len(p.Specs)+len(p.Machines)+len(p.Shifts)+len(p.Routes)+len(p.Limits)+len(p.Ramps))
	for j := range p.Methods {
		if !p.Methods[j].Implied {
			figures += 3
		}
	}
	return figures
}

// declareIn applies the rules. The order of the variables settles which of several
// equally good plans is found, so a change of it shows in users' workbooks.
func (g *Program) declareIn(program *linear.Program, p *domain.Plant) {
	figures := figuresIn(p)
	g.Subjects, program.Figures = slices.Grow(g.Subjects, figures), slices.Grow(program.Figures, figures)
	postings := len(p.Flows) + 3*len(p.Products) + len(p.Ingredients) + 2*len(p.Lanes)
	g.Ledger = ledger.New(program, p, g.kind("balance", g.product), variablesIn(p)+len(p.Methods), postings)
	g.Services = make([]ledger.Service, 0, len(p.Rates)+len(p.Ingredients)+len(p.Ages)+len(p.Shifts))

	each(len(p.Products), g.surplusRule(), g.supplyRule(), g.demandRule())
	each(len(p.Offers), g.tierRule())
	each(len(p.Products), g.stockRule(), g.lateRule())
	each(len(p.Arrivals), g.arrivalRule())
	each(len(p.Methods), g.levelRule(), g.capacityRule(), g.methodChoiceRule())
	each(len(p.Lots), g.sourceRule())
	each(len(p.Flows), g.postYield)
	each(len(p.Methods), g.blendRule())
	each(len(p.Steps), g.stepRule())
	each(len(p.Shops), g.machineRule(), g.crewRule())
	each(len(p.Rates), g.setupRule())
	each(len(p.Shifts), g.overtimeRule())
	each(len(p.Routes), g.routeRule())
	g.Close()

	// The rest only read the postings.
	each(len(p.Lots), g.fillSources)
	g.shelfLifeRule()
	each(len(p.Limits), g.limitRule())
	each(len(p.Ramps), g.rampRule())
	each(len(p.Targets), g.targetRule())
	each(len(p.Commitments), g.commitmentRule())
}

// each applies some rules to every member of a list.
func each(members int, rules ...func(i int)) {
	for i := range members {
		for _, rule := range rules {
			rule(i)
		}
	}
}

func (g *Program) onRead(read func(x []float64, plan *domain.Plan)) {
	g.readers = append(g.readers, read)
}

func (g *Program) onComplete(complete func(plan *domain.Plan)) {
	g.completers = append(g.completers, complete)
}

func (g *Program) onPrices(price func(duals []float64, prices *domain.Prices)) {
	g.pricers = append(g.pricers, price)
}

// Decisions reads a point, after moving it to the plainest of the points that mean the same.
// The plan is yet to be completed, and has the crews that the point needs.
func (g *Program) Decisions(x []float64) *domain.Plan {
	g.undoPairs(x)
	g.CloseIdle(g.Problem, x, false)
	plan := g.Read(x)
	for _, read := range g.readers {
		read(x, plan)
	}
	return plan
}

// Complete works out all of a plan that follows from its decisions.
func (g *Program) Complete(plan *domain.Plan) {
	for _, complete := range g.completers {
		complete(plan)
	}
	g.Total(plan)
	g.completeExpired(plan)
	g.completeGoal(plan)
	g.completeAims(plan)
}

// Prices reads the duals of the program with its whole numbers fixed.
func (g *Program) Prices(duals []float64) *domain.Prices {
	prices := &domain.Prices{}
	for _, price := range g.pricers {
		price(duals, prices)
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

func (g *Program) language() text.Language { return text.Language(g.Plant.Input.Language) }
