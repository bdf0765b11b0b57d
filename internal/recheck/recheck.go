// Package recheck states every rule a second time, to judge a plan and its prices.
//
// It starts from the raw input, and does its own laying of rows, defaults and
// discounting. From the Plant it takes only the labels that say which entry of a
// plan is which. It shares no code with the assembly or the solving of the program.
//
// A rule is one file, with its equation on top. It is written as expressions over
// the input's figures and the plan's. Evaluated, they are the checks of every solve
// and of kantor verify; printed, they are the formulas of the audit sheet. A rule
// declares decisions with their limits and costs (quantity.go), and equations with
// their prices. From those proof.go works out the bound, knowing no rule itself.
package recheck

import (
	"kantor/internal/domain"
	"kantor/internal/formula"
	"kantor/internal/text"
)

type expr = formula.Expr

var one = formula.Number(1)

// rules are stated in this order. Each may use the quantities of those before it.
var rules = [...]func(*statement){
	(*statement).discounting,
	(*statement).levels,
	(*statement).choices,
	(*statement).capacity,
	(*statement).yields,
	(*statement).sources,
	(*statement).blends,
	(*statement).demand,
	(*statement).supply,
	(*statement).stock,
	(*statement).late,
	(*statement).routes,
	(*statement).balances,
	(*statement).steps,
	(*statement).machineTime,
	(*statement).crews,
	(*statement).limits,
	(*statement).totals,
}

// statement is the rules of one input, while they are applied to one plan.
type statement struct {
	text.Language
	in *domain.Input
	// labels is read for names and places alone.
	labels *domain.Plant
	entries
	goal domain.Goal

	// figure reads the plan or its prices, and says whether any cell or list holds the item.
	figure func(f *Figure, i int) (e expr, held bool)
	// cellOf is where a figure stands, if the plan is on sheets.
	cellOf func(f *Figure, i int) domain.Cell
	// drawing is nil unless the rules are being written out.
	*drawing
	// draft leaves out the rules that a draft is costed for breaking, and priced adds the proof.
	draft, priced bool

	accounts
	proof
	*memory

	// faults are the rules that the plan breaks, and doubts the flaws of the proof.
	faults, doubts []domain.Problem
	whole          Whole
}

func newStatement(plant *domain.Plant, priced bool) *statement {
	return &statement{Language: text.Language(plant.Input.Language), in: plant.Input, labels: plant, goal: goalOf(plant.Input), priced: priced}
}

func (s *statement) state() *statement {
	if s.readLabels(); s.faults == nil {
		s.layInput()
	}
	if s.faults != nil {
		s.doubts = s.faults
		return s
	}
	s.memory = spareMemory.Get().(*memory)
	defer s.release()
	for _, rule := range rules {
		rule(s)
	}
	if s.priced {
		s.prove()
	}
	return s
}

func evaluate(plant *domain.Plant, plan *domain.Plan, prices *domain.Prices) *statement {
	s := newStatement(plant, prices != nil)
	s.figure = func(f *Figure, i int) (expr, bool) {
		value, held := f.Of(plan, prices, i)
		return formula.Number(value), held
	}
	return s
}

// Plan lists the rules that a completed plan breaks, each at the input cell that
// states it, and the totals that are not those of its decisions.
func Plan(plant *domain.Plant, plan *domain.Plan) []domain.Problem {
	return evaluate(plant, plan, nil).state().faults
}

// Breaches is Plan for a draft. It leaves out balances, shortages, deliveries and totals.
func Breaches(plant *domain.Plant, plan *domain.Plan) []domain.Problem {
	s := evaluate(plant, plan, nil)
	s.draft = true
	return s.state().faults
}

// Prices returns nothing if the prices prove that no plan with the same whole numbers is better.
func Prices(plant *domain.Plant, plan *domain.Plan, prices *domain.Prices) []domain.Problem {
	return evaluate(plant, plan, prices).state().doubts
}

// Both is Plan and Prices at the cost of one.
func Both(plant *domain.Plant, plan *domain.Plan, prices *domain.Prices) (ofPlan, ofPrices []domain.Problem) {
	s := evaluate(plant, plan, prices).state()
	return s.faults, s.doubts
}

// Saved is a plan, and perhaps its prices, on the sheets of a workbook.
type Saved struct {
	Priced bool
	// Read gives an item of a figure, and says whether a cell holds it. One without a cell is zero.
	Read func(f *Figure, i int) (value float64, shown bool)
	Cell func(f *Figure, i int) domain.Cell
}

// Replay is Plan for a saved plan and, if that passes, Prices. It also says what the proof leaves fixed.
func Replay(plant *domain.Plant, saved Saved) ([]domain.Problem, Whole) {
	s := newStatement(plant, saved.Priced)
	s.cellOf = saved.Cell
	s.figure = func(f *Figure, i int) (expr, bool) {
		value, shown := saved.Read(f, i)
		return formula.Number(value), shown
	}
	if s.state(); s.faults != nil {
		return s.faults, s.whole
	}
	return s.doubts, s.whole
}
