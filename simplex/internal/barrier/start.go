package barrier

import (
	"context"

	"kantor/simplex/internal/lp"
)

// start finds Mehrotra's starting point. It takes the shortest x and reduced costs that meet the
// equations, and then shifts the slacks and multipliers until they are positive and well balanced.
func (m *Method) start(ctx context.Context) bool {
	for v := range m.x {
		m.x[v] = min(max(0, m.Lower[v]), m.Upper[v])
		m.theta[v] = float64(lp.Count(m.Lower[v] != m.Upper[v]))
	}
	if !m.factor.Factorize(ctx, m.theta) {
		return false
	}
	dy := m.step.y
	for v, x := range m.x {
		lp.AddTo(dy, -x, m.Matrix.Line(v))
		lp.AddTo(m.y, m.theta[v]*m.Cost[v], m.Matrix.Line(v))
	}
	m.factor.Solve(dy, dy)
	m.factor.Solve(m.y, m.y)
	for v, theta := range m.theta {
		m.x[v] += theta * lp.Dot(m.Matrix.Line(v), dy)
	}

	var leastSlack, leastMultiplier float64
	for k, b := range m.bounds {
		v := b.variable
		m.s[k], m.z[k] = b.sign*(m.x[v]-b.value), b.sign*(m.Cost[v]-lp.Dot(m.Matrix.Line(v), m.y))
		if m.Lower[v] > -hugeBound && m.Upper[v] < hugeBound {
			m.z[k] /= 2
		}
		leastSlack, leastMultiplier = min(leastSlack, m.s[k]), min(leastMultiplier, m.z[k])
	}
	primalShift, dualShift := 1-1.5*leastSlack, 1-1.5*leastMultiplier
	var products, slacks, multipliers float64
	for k := range m.bounds {
		s, z := m.s[k]+primalShift, m.z[k]+dualShift
		products, slacks, multipliers = products+s*z, slacks+s, multipliers+z
	}
	var s, z geometricMean
	for k := range m.bounds {
		m.s[k] += primalShift + products/multipliers/2
		m.z[k] += dualShift + products/slacks/2
		s.add(m.s[k])
		z.add(m.z[k])
	}
	m.primalScale, m.dualScale = s.or(1), z.or(1)
	return true
}
