package model

import (
	"kantor/internal/domain"
	"kantor/internal/recheck"
	"kantor/model/internal/planner"
	"kantor/model/internal/rules"
	"kantor/simplex"
)

// Plant is a checked Input with its names resolved to indexes and its defaults filled in.
// A Plan's lists run parallel to its own. Fields: [domain.Plant].
//
// It is a type of its own because its methods call on the solver, which package domain does not know.
type Plant domain.Plant

// Check lists the faults of an input, errors first, and warns of likely slips.
// What merely leaves no plan, such as a demand that nothing can meet, is no
// fault: Solve explains it. Scenarios are not applied.
func Check(in *Input) []Problem {
	return planner.Check(in)
}

// NewPlant checks an input and ties its tables together. The Plant is nil if a problem is an error.
func NewPlant(in *Input) (*Plant, []Problem) {
	plant, problems := planner.Resolve(in)
	return (*Plant)(plant), problems
}

// Program is the linear program whose optimum is the plan's objective, with a
// name for each row and column. The names hold the user's text as it was typed.
// With probabilities it is the hedge. Aims that come before the goal are solved first, and held at their best.
func (p *Plant) Program() (problem *simplex.Problem, rowNames, columnNames []string) {
	return planner.Export(p.inner())
}

// Complete works out all of a plan that follows from its decisions. Those are each method's Level and
// New, and its Units if they must be whole; each product's Delivered, Shortage and Surplus; Hours and
// Crews; and Horizon under LeastTime. In format 1 each product's Bought is one too. In format 2 they
// include Purchases, Mixed, Shipments, each product's Stock and Late, and InUse where it is a Choice.
// In format 3, Sales has what each customer is delivered, lacks and is owed, and Orders, Setups, Overtime and Aged are decisions too.
func (p *Plant) Complete(plan *Plan) {
	domain.Allocate(plan, p.inner())
	if p.Format < 3 {
		for i, sale := range p.Sales {
			got := &plan.Products[sale.Product]
			plan.Sales[i] = SalePlan{Delivered: got.Delivered, Shortage: got.Shortage, Late: got.Late}
		}
	}
	if p.Format == 1 {
		for i, offer := range p.Offers {
			plan.Purchases[i] = plan.Products[offer.Product].Bought
		}
	}
	rules.Declare(p.inner()).Complete(plan)
}

// Verify lists the rules that a completed plan breaks, each at the input cell that
// states it. It works from the Input, and shares nothing with the linear program.
func (p *Plant) Verify(plan *Plan) []Problem {
	return recheck.Plan(p.inner(), plan)
}

// VerifyPrices returns nothing if the prices prove that no plan is better than this one or, with whole
// numbers, none with the same ones. It works out the bound that Prices describes from the Input alone.
func (p *Plant) VerifyPrices(plan *Plan, prices *Prices) []Problem {
	return recheck.Prices(p.inner(), plan, prices)
}

// HasPeriods reports whether the input names periods.
func (p *Plant) HasPeriods() bool { return p.inner().HasPeriods() }

// HasSites reports whether the input names sites.
func (p *Plant) HasSites() bool { return p.inner().HasSites() }

// Describe names a figure for use inside a sentence, such as `the demand for "Oil" in "May"`.
// The Russian phrase is in the nominative.
func (p *Plant) Describe(s Subject) string { return p.inner().Describe(s) }

// Where words a place for the end of a phrase, such as ` at "East" in "May"`. It is empty if the input names no sites or periods.
func (p *Plant) Where(at Place) string { return p.inner().Where(at) }

func (p *Plant) inner() *domain.Plant { return (*domain.Plant)(p) }
