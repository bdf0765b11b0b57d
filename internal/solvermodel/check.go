package solvermodel

import (
	"math"
	"slices"

	"kantor/internal/domain"
	"kantor/internal/tolerance"
)

// These checks use the model's formulas and terms, and nothing of the program or the solver.

// A check allows an error of Share times the size of the figures involved, and Floor more.
const (
	Share = 1e-6
	Floor = 1e-9
	// solverPrecision is the error that Excel's Solver allows itself.
	solverPrecision = 1e-6
)

// Slack is the room between the sides of a constraint. It is negative if the constraint is broken.
func (c *Constraint) Slack(left, right float64) float64 {
	switch c.Relation {
	case AtMost:
		return right - left
	case AtLeast:
		return left - right
	case Equal:
	}
	return -math.Abs(left - right)
}

// sizes are those of the variables and the subtotals at a plan.
func (m *Model) sizes(plan []float64) []float64 {
	sizes := make([]float64, 0, len(plan)+len(m.Subtotals))
	for _, x := range plan {
		sizes = append(sizes, math.Abs(x))
	}
	for _, s := range m.Subtotals {
		sizes = append(sizes, sizeOf(s.Terms, sizes))
	}
	return sizes
}

func sizeOf(terms []Term, sizes []float64) (size float64) {
	for _, t := range terms {
		size += math.Abs(t.Coefficient) * sizes[t.Variable]
	}
	return size
}

func (c *Constraint) size(sizes []float64) float64 {
	return sizeOf(c.Terms, sizes) + math.Abs(c.LeftConstant) + math.Abs(c.RightConstant)
}

// Breach is a rule that a plan breaks, worded to follow "breaks".
type Breach struct {
	Cell domain.Cell
	Rule string
}

// Breaches lists the rules that a plan breaks.
func (m *Model) Breaches(plan []float64) []Breach { return m.breaches(plan, Floor) }

func (m *Model) breaches(plan []float64, floor float64) (broken []Breach) {
	l, at, sizes := m.Language, m.At(plan), m.sizes(plan)
	for i := range m.Constraints {
		if c := &m.Constraints[i]; !(c.Slack(at.Left[i], at.Right[i]) >= -Share*c.size(sizes)-floor) {
			broken = append(broken, Breach{c.Cell, l.Say("{0}, with {1} against {2}", "{0}: {1} против {2}", m.Describe(c), l.Number(at.Left[i]), l.Number(at.Right[i]))})
		}
	}
	for j, x := range plan {
		v := &m.Variables[j]
		breaks := func(english, russian string) {
			broken = append(broken, Breach{v.Cell, l.Say(english, russian, m.Address(v.Cell), l.Number(x))})
		}
		switch lower, upper := v.Bounds(); {
		case x < lower-floor:
			breaks("{0} >= 0, with {1}", "{0} >= 0: значение {1}")
		case x > upper+floor:
			breaks("{0} <= 1, with {1}", "{0} <= 1: значение {1}")
		case v.Integer && math.Abs(x-math.Round(x)) > 10*floor:
			breaks("the rule that {0} is whole, with {1}", "условие «{0} — целое»: значение {1}")
		}
	}
	for _, group := range m.Permutations {
		taken := make([]bool, len(group.Variables))
		for _, j := range group.Variables {
			k := math.Round(plan[j]) - 1
			if !(k >= 0 && k < float64(len(taken))) || taken[int(k)] {
				at := m.Variables[j].Cell
				broken = append(broken, Breach{at, l.Say("the rule \"all different\" at {0}", "условие «разные» в {0}", m.Address(at))})
				break
			}
			taken[int(k)] = true
		}
	}
	return broken
}

// Gives reports whether a plan has this objective.
func (m *Model) Gives(plan []float64, objective float64) bool {
	return math.Abs(m.At(plan).Objective-objective) <= Share*(sizeOf(m.Objective.Terms, m.sizes(plan))+math.Abs(m.Objective.Constant))+Floor
}

// Describe is a constraint's rule with its name.
func (m *Model) Describe(c *Constraint) string {
	if c.Name == "" {
		return m.Rule(c)
	}
	return m.Rule(c) + " (" + c.Name + ")"
}

// Whole reports whether some variable must be whole.
func (m *Model) Whole() bool {
	return slices.ContainsFunc(m.Variables, func(v Variable) bool { return v.Integer })
}

// Priced reports whether prices say anything of the model: it must have something to make best, and something to vary by degrees.
func (m *Model) Priced() bool {
	return m.sense() != 0 && slices.ContainsFunc(m.Variables, func(v Variable) bool { return !v.Integer })
}

// margins are the variables' coefficients in the objective, less what they take of the constraints at some prices.
func (m *Model) margins(prices []float64) []tolerance.Sum {
	sums := make([]tolerance.Sum, len(m.Variables)+len(m.Subtotals))
	for _, t := range m.Objective.Terms {
		sums[t.Variable] = sums[t.Variable].Plus(t.Coefficient)
	}
	for i, price := range prices {
		for _, t := range m.Constraints[i].Terms {
			sums[t.Variable] = sums[t.Variable].Plus(-t.Coefficient * price)
		}
	}
	// What stands on a subtotal is passed on to its terms.
	for k, subtotal := range slices.Backward(m.Subtotals) {
		from := sums[len(m.Variables)+k]
		for _, t := range subtotal.Terms {
			sums[t.Variable].Value += t.Coefficient * from.Value
			sums[t.Variable].Size += math.Abs(t.Coefficient) * from.Size
		}
	}
	return sums[:len(m.Variables)]
}

// Disproof is the first cell at which prices fail to prove that a feasible plan is the best with its
// whole numbers. They prove it if only binding constraints have prices, each of the right sign, and
// no variable would improve the objective by moving.
func (m *Model) Disproof(plan, prices []float64) (at domain.Cell, found bool) {
	values, sizes, sense := m.At(plan), m.sizes(plan), m.sense()
	for i := range m.Constraints {
		c := &m.Constraints[i]
		wrongSign := c.Relation == AtMost && sense*prices[i] > Floor || c.Relation == AtLeast && sense*prices[i] < -Floor
		if wrongSign || math.Abs(prices[i]) > Floor && c.Slack(values.Left[i], values.Right[i]) > Share*c.size(sizes)+Floor {
			return c.Cell, true
		}
	}
	for j, margin := range m.margins(prices) {
		v, allowed := &m.Variables[j], Share*margin.Size+Floor
		lower, upper := v.Bounds()
		if !v.Integer && (plan[j] > lower+Floor && sense*margin.Value > allowed || plan[j] < upper-Floor && sense*margin.Value < -allowed) {
			return v.Cell, true
		}
	}
	return domain.Cell{}, false
}
