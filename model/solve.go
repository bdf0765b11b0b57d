package model

import (
	"context"

	"kantor/internal/domain"
	"kantor/internal/mirror"
	"kantor/internal/recheck"
	"kantor/model/internal/costing"
	"kantor/model/internal/planner"
	"kantor/model/internal/rules"
	"kantor/simplex"
)

// Options tune Solve. The zero value is the default.
type Options struct {
	// Progress, if set, is called now and then, by one goroutine at a time.
	Progress func(Progress)
}

// Progress is the state of a running Solve.
type Progress struct {
	// Stage says in a few English words what is being done. They may change between releases.
	Stage             string
	Iterations, Nodes int
	// Gap is the proven relative gap of a search for whole numbers, and +Inf if there is none yet.
	Gap float64
}

// Solve finds the best plan for an input and explains it, or says why there is
// none. If ctx ends first, the result is what was known by then.
func Solve(ctx context.Context, in *Input, options Options) *Result {
	var tell planner.Progress
	if options.Progress != nil {
		tell = func(stage string, p simplex.Progress) {
			options.Progress(Progress{stage, p.Iterations, p.Nodes, p.Gap})
		}
	}
	found, basis := planner.Solve(ctx, mirror.As[domain.Input](in), tell)
	result := mirror.As[Result](found)
	result.basis = basis
	return result
}

// Check lists the faults of an input, errors first, and warns of likely slips.
// What merely leaves no plan, such as a demand that nothing can meet, is no
// fault: Solve explains it. Scenarios are not applied.
func Check(in *Input) []Problem {
	_, problems := NewPlant(in)
	return problems
}

// NewPlant checks an input and ties its tables together. The Plant is nil if a problem is an error.
func NewPlant(in *Input) (*Plant, []Problem) {
	plant, problems := planner.Resolve(mirror.As[domain.Input](in))
	return mirror.As[Plant](plant), released(problems)
}

// Program is the linear program whose optimum is the plan's objective, with a
// name for each row and column. The names hold the user's text as it was typed.
func (p *Plant) Program() (problem *simplex.Problem, rowNames, columnNames []string) {
	g := rules.New(p.inner())
	rowNames, columnNames = g.Names()
	return g.Problem, rowNames, columnNames
}

// Complete works out all of a plan that follows from its decisions. Those are each method's Level and
// New, and its Units if they must be whole; each product's Delivered, Shortage and Surplus; Hours and
// Crews; and Horizon under LeastTime. In format 1 each product's Bought is one too. In format 2 they
// include Purchases, Mixed, Shipments, each product's Stock and Late, and InUse where it is a Choice.
func (p *Plant) Complete(plan *Plan) { costing.Complete(p.inner(), mirror.As[domain.Plan](plan)) }

// Verify lists the rules that a completed plan breaks, each at the input cell that
// states it. It works from the Input, and shares nothing with the linear program.
func (p *Plant) Verify(plan *Plan) []Problem {
	return released(recheck.Plan(p.inner(), mirror.As[domain.Plan](plan)))
}

// VerifyPrices returns nothing if the prices prove that no plan is better than this one or, with whole
// numbers, none with the same ones. It works out the bound that Prices describes from the Input alone.
func (p *Plant) VerifyPrices(plan *Plan, prices *Prices) []Problem {
	return released(recheck.Prices(p.inner(), mirror.As[domain.Plan](plan), mirror.As[domain.Prices](prices)))
}

func (p *Plant) inner() *domain.Plant { return mirror.As[domain.Plant](p) }

func released(problems []domain.Problem) []Problem { return *mirror.As[[]Problem](&problems) }
