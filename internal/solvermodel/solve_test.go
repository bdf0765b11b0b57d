package solvermodel

import (
	"math"
	"math/rand/v2"
	"slices"
	"testing"

	"kantor/internal/domain"
)

// randomModel has small whole figures, so that ties and degenerate corners are common.
func randomModel(seed uint64) *Model {
	random := rand.New(rand.NewPCG(seed, 5))
	m := &Model{Sheet: "S", Goal: []Goal{Minimum, Maximum}[random.IntN(2)]}
	n := 1 + random.IntN(5)
	terms := func() (terms []Term) {
		for j := range n + len(m.Subtotals) {
			if c := random.IntN(7) - 2; c != 0 {
				terms = append(terms, Term{j, float64(c)})
			}
		}
		return terms
	}
	for j := range n {
		binary := random.IntN(8) == 0
		m.Variables = append(m.Variables, Variable{Named{Cell: domain.Cell{Sheet: "S", Row: 1, Column: int32(j + 1)}}, 0, random.IntN(6) > 0, binary, binary && seed%2 == 0})
	}
	for range random.IntN(3) {
		m.Subtotals = append(m.Subtotals, Subtotal{Terms: terms()})
	}
	m.Objective = Objective{Constant: float64(random.IntN(3)), Terms: terms()}
	for i := range int32(random.IntN(6)) {
		m.Constraints = append(m.Constraints, Constraint{
			Named: Named{Cell: domain.Cell{Sheet: "S", Row: i + 2, Column: 1}}, Right: domain.Cell{Sheet: "S", Row: i + 2, Column: 2},
			Relation: []Relation{AtMost, AtMost, AtMost, AtLeast, Equal}[random.IntN(5)],
			Terms:    terms(), LeftConstant: float64(random.IntN(2)), RightConstant: float64(random.IntN(9) - 1),
		})
	}
	return withFormulas(m)
}

func withFormulas(m *Model) *Model {
	m.At = func(variables []float64) Values {
		x := slices.Clone(variables)
		sum := func(total float64, terms []Term) float64 {
			for _, t := range terms {
				total += t.Coefficient * x[t.Variable]
			}
			return total
		}
		for _, s := range m.Subtotals {
			x = append(x, sum(0, s.Terms))
		}
		v := Values{Objective: sum(m.Objective.Constant, m.Objective.Terms)}
		for _, c := range m.Constraints {
			v.Left, v.Right = append(v.Left, sum(c.LeftConstant, c.Terms)), append(v.Right, c.RightConstant)
		}
		return v
	}
	return m
}

// varied solves a copy of a model with some change.
func varied(t *testing.T, m Model, change func(*Model)) *Result {
	m.Constraints, m.Objective.Terms = slices.Clone(m.Constraints), slices.Clone(m.Objective.Terms)
	change(&m)
	return withFormulas(&m).Solve(t.Context(), nil)
}

func TestExplanationsHoldWhenSolvedAgain(t *testing.T) {
	met := map[domain.Status]int{}
	for seed := range uint64(800) {
		r := randomModel(seed).Solve(t.Context(), nil)
		met[r.Status]++
		fault := "an unexpected status"
		switch r.Status {
		case domain.Optimal:
			fault = pricesFault(t, r)
		case domain.Infeasible:
			fault = conflictFault(t, r)
		case domain.Unbounded:
			fault = runawayFault(r)
		default:
		}
		if fault != "" {
			t.Errorf("seed %d: %s: %s: %v", seed, r.Status, fault, r.Problems)
		}
	}
	if min(met[domain.Optimal], met[domain.Infeasible], met[domain.Unbounded]) < 50 {
		t.Errorf("the models are too much alike: %v", met)
	}
}

func near(a, b float64) bool { return math.Abs(a-b) <= 1e-6*max(1, math.Abs(b)) }

func pricesFault(t *testing.T, r *Result) string {
	if r.Priced() != (r.Plan.Prices != nil) {
		return "no prices"
	}
	if r.Whole() {
		return ""
	}
	for i, limit := range r.Plan.Limits {
		now := r.Constraints[i].RightConstant
		for _, side := range [][3]float64{{1, limit.Up, limit.High}, {-1, limit.Down, limit.Low}} {
			step := side[0] * min(math.Abs(side[2]-now), 10)
			if math.IsInf(side[1], 0) {
				step = side[0] * 1e-3
			}
			moved := varied(t, *r.Model, func(m *Model) { m.Constraints[i].RightConstant += step })
			if math.IsInf(side[1], 0) != (moved.Status == domain.Infeasible) || moved.Plan != nil && !near(moved.Best(), r.Best()+side[1]*step) {
				return "a slope or its range is wrong"
			}
		}
	}
	for j, cost := range r.Plan.Costs {
		for _, end := range []float64{cost.Low, cost.High} {
			step := max(-10, min(10, end-cost.Coefficient)) * (1 - 1e-6)
			moved := varied(t, *r.Model, func(m *Model) { m.Objective.Terms = append(m.Objective.Terms, Term{j, step}) })
			if !near(moved.Best(), r.Best()+step*r.Plan.Variables[j]) {
				return "a coefficient's range is wrong"
			}
		}
	}
	return ""
}

func conflictFault(t *testing.T, r *Result) string {
	for spared := -1; spared < len(r.Conflict.Members); spared++ {
		part := varied(t, *r.Model, func(m *Model) {
			m.Constraints = nil
			for k, i := range r.Conflict.Members {
				if k != spared {
					m.Constraints = append(m.Constraints, r.Constraints[i])
				}
			}
		})
		if (part.Status == domain.Infeasible) != (spared < 0) {
			return "the conflict is none, or can be made smaller"
		}
	}
	repaired := varied(t, *r.Model, func(m *Model) {
		for _, change := range r.Conflict.Changes {
			m.Constraints[change.Constraints[0]].RightConstant = change.To
		}
	})
	if r.Conflict.Changes != nil && repaired.Status == domain.Infeasible {
		return "the repair gives no plan"
	}
	// A right side that is rounded for typing may miss an equation.
	if r.Conflict.Changes == nil && !slices.ContainsFunc(r.Constraints, func(c Constraint) bool { return c.Relation == Equal }) {
		return "no repair"
	}
	return ""
}

func runawayFault(r *Result) string {
	direction, effect := make([]float64, len(r.Variables)), 0.0
	for _, step := range r.Runaway {
		direction[step.Variable], effect = step.Amount, effect+step.Effect
	}
	at := r.At(direction)
	if !near(at.Objective-r.Objective.Constant, effect) || r.sense()*effect >= 0 {
		return "the step does not improve the objective by its effects"
	}
	for i := range r.Constraints {
		if c := &r.Constraints[i]; c.Slack(at.Left[i]-c.LeftConstant, 0) < -1e-9 {
			return "the step uses a constraint up"
		}
	}
	return ""
}
