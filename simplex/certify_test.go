package simplex_test

import (
	"errors"
	"fmt"
	"math"

	"kantor/simplex"
)

// certifier confirms a solution from the problem alone, by duality or by its ray. It shares no
// code with the solver. A condition may be missed by tolerance times the size of its terms plus floor.
type certifier struct {
	p                *simplex.Problem
	s                *simplex.Solution
	tolerance, floor float64
}

func certify(p *simplex.Problem, s *simplex.Solution) error {
	return certifier{p, s, 1e-9, 1}.verdict()
}

func (c certifier) verdict() error {
	switch c.s.Status {
	case simplex.Optimal:
		return errors.Join(c.feasible(), c.optimal())
	case simplex.Unbounded:
		return errors.Join(c.feasible(), c.unbounded())
	case simplex.Infeasible:
		return c.infeasible()
	default:
		return fmt.Errorf("status %s", c.s.Status)
	}
}

func (c certifier) small(x, size float64) bool { return math.Abs(x) <= c.tolerance*(size+c.floor) }

func (c certifier) sense() float64 {
	if c.p.Maximize {
		return -1
	}
	return 1
}

func (c certifier) rowSums(x []float64) (sums, sizes []float64) {
	sums, sizes = make([]float64, len(c.p.Rows)), make([]float64, len(c.p.Rows))
	for j, column := range c.p.Columns {
		for _, e := range column.Entries {
			sums[e.Row] += e.Value * x[j]
			sizes[e.Row] += math.Abs(e.Value * x[j])
		}
	}
	return sums, sizes
}

func columnSum(column simplex.Column, y []float64) (sum, size float64) {
	for _, e := range column.Entries {
		sum += e.Value * y[e.Row]
		size += math.Abs(e.Value * y[e.Row])
	}
	return sum, size
}

func (c certifier) feasible() error {
	objective, size := c.p.Offset, 0.0
	for j, column := range c.p.Columns {
		if x := c.s.X[j]; !(x >= column.Lower && x <= column.Upper) {
			return fmt.Errorf("column %d is %v, outside its bounds", j, x)
		}
		objective += column.Cost * c.s.X[j]
		size += math.Abs(column.Cost * c.s.X[j])
	}
	if !c.small(objective-c.s.Objective, size) {
		return fmt.Errorf("the objective is %v, not %v", objective, c.s.Objective)
	}
	sums, sizes := c.rowSums(c.s.X)
	for i, row := range c.p.Rows {
		if r := c.s.Activity[i]; !(r >= row.Lower && r <= row.Upper && c.small(r-sums[i], sizes[i])) {
			return fmt.Errorf("row %d sums to %v, is reported as %v and has the bounds %v", i, sums[i], r, row)
		}
	}
	return nil
}

// optimal checks the duals' equations, and that values, duals and basis are exactly complementary.
func (c certifier) optimal() error {
	basic := 0
	suits := func(position simplex.Position, x, lower, upper, dual float64) bool {
		switch dual *= c.sense(); position {
		case simplex.AtLower:
			return x == lower && (dual >= 0 || lower == upper)
		case simplex.AtUpper:
			return x == upper && (dual <= 0 || lower == upper)
		case simplex.AtZero:
			return x == 0 && dual == 0 && math.IsInf(lower, -1) && math.IsInf(upper, 1)
		default:
			basic++
			return dual == 0
		}
	}
	for i, row := range c.p.Rows {
		if !suits(c.s.Basis.Rows[i], c.s.Activity[i], row.Lower, row.Upper, c.s.Duals[i]) {
			return fmt.Errorf("row %d: the dual %v does not suit the activity %v", i, c.s.Duals[i], c.s.Activity[i])
		}
	}
	for j, column := range c.p.Columns {
		d := c.s.ReducedCosts[j]
		if sum, size := columnSum(column, c.s.Duals); !c.small(column.Cost-sum-d, size+math.Abs(column.Cost)) {
			return fmt.Errorf("column %d: the reduced cost is %v, not %v", j, column.Cost-sum, d)
		}
		if !suits(c.s.Basis.Columns[j], c.s.X[j], column.Lower, column.Upper, d) {
			return fmt.Errorf("column %d: the reduced cost %v does not suit the value %v", j, d, c.s.X[j])
		}
	}
	if basic != len(c.p.Rows) {
		return fmt.Errorf("%d variables are basic, for %d rows", basic, len(c.p.Rows))
	}
	return nil
}

func (c certifier) unbounded() error {
	slope := 0.0
	for j, column := range c.p.Columns {
		rate := c.s.Ray[j]
		if rate > 0 && !math.IsInf(column.Upper, 1) || rate < 0 && !math.IsInf(column.Lower, -1) {
			return fmt.Errorf("the ray runs into a bound of column %d", j)
		}
		slope += c.sense() * rate * column.Cost
	}
	sums, sizes := c.rowSums(c.s.Ray)
	for i, row := range c.p.Rows {
		blocked := sums[i] > 0 && !math.IsInf(row.Upper, 1) || sums[i] < 0 && !math.IsInf(row.Lower, -1)
		if blocked && !c.small(sums[i], sizes[i]) {
			return fmt.Errorf("the ray runs into a bound of row %d", i)
		}
	}
	if !(slope < 0) {
		return fmt.Errorf("the ray changes the objective by %v", slope)
	}
	return nil
}

func (c certifier) infeasible() error {
	if c.s.Ray == nil {
		return c.crossed()
	}
	gap := 0.0
	for i, row := range c.p.Rows {
		if y := c.s.Ray[i]; y != 0 {
			gap += min(y*row.Lower, y*row.Upper)
		}
	}
	for _, column := range c.p.Columns {
		sum, size := columnSum(column, c.s.Ray)
		if most := max(sum*column.Lower, sum*column.Upper); sum != 0 && !(math.IsInf(most, 0) && c.small(sum, size)) {
			gap -= most
		}
	}
	if !(gap > 0) {
		return fmt.Errorf("the ray's gap is %v", gap)
	}
	return nil
}

func (c certifier) crossed() error {
	for _, row := range c.p.Rows {
		if row.Lower > row.Upper {
			return nil
		}
	}
	for _, column := range c.p.Columns {
		if column.Lower > column.Upper {
			return nil
		}
	}
	return errors.New("infeasible with no ray and no crossed bounds")
}
