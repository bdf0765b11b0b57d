package barrier

import "kantor/simplex/internal/lp"

// maxRefinements limits the steps of conjugate gradients for one direction.
const maxRefinements = 10

// conjugate is the scratch space of conjugate gradients, by row.
type conjugate struct{ residual, preconditioned, search, product []float64 }

// refine corrects Δy and Δx until A Δx = r_A, and reports whether they changed. Rounding error in the
// factor shows only in that equation. The method is conjugate gradients, with the factor as preconditioner.
func (m *Method) refine(d *point) (changed bool) {
	c, dx := &m.conjugate, m.h
	copy(c.residual, m.rowResidual)
	for v, x := range d.x {
		lp.AddTo(c.residual, -x, m.Matrix.Line(v))
	}
	least, previous := largest(c.residual), 0.0
	if least <= m.accuracy {
		return false
	}
	best := &m.trial
	copy(best.x, d.x)
	copy(best.y, d.y)
	for k := 0; k < maxRefinements && least > m.accuracy; k++ {
		m.factor.Solve(c.preconditioned, c.residual)
		norm := dot(c.residual, c.preconditioned)
		if k > 0 {
			lp.SubtractMultiple(c.preconditioned, -norm/previous, c.search)
		}
		c.search, c.preconditioned, previous = c.preconditioned, c.search, norm
		clear(c.product)
		for v, theta := range m.theta {
			column := m.Matrix.Line(v)
			dx[v] = theta * lp.Dot(column, c.search)
			lp.AddTo(c.product, dx[v], column)
		}
		step := norm / dot(c.search, c.product)
		lp.SubtractMultiple(best.x, -step, dx)
		lp.SubtractMultiple(best.y, -step, c.search)
		lp.SubtractMultiple(c.residual, step, c.product)
		if left := largest(c.residual); left < least {
			copy(d.x, best.x)
			copy(d.y, best.y)
			least, changed = left, true
		} else if !(left < 1e3*least) {
			break
		}
	}
	return changed
}

func dot(x, y []float64) (sum float64) {
	for i, value := range x {
		sum += value * y[i]
	}
	return sum
}
