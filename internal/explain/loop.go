package explain

import (
	"math"

	"kantor/internal/linear"
	"kantor/internal/tolerance"
)

// Step is one variable's part in a direction in which the objective falls without end.
type Step struct {
	Variable     linear.Variable
	Amount, Cost float64
}

// FindLoop reads the ray of an Unbounded outcome. Its largest amount is 1 or −1, and its costs sum to less than zero.
func FindLoop(p *linear.Program, o *Outcome) []Step {
	largest := 0.0
	for _, amount := range o.Ray {
		largest = max(largest, math.Abs(amount))
	}
	var steps []Step
	for j, amount := range o.Ray {
		if amount = tolerance.Cancel(amount/largest, 1); amount != 0 {
			steps = append(steps, Step{linear.Variable(j), amount, amount * p.Problem.Columns[j].Cost})
		}
	}
	return steps
}
