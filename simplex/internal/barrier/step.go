package barrier

import (
	"context"
	"math"

	"kantor/simplex/internal/lp"
)

const (
	// stepShare is how much of the way to the boundary a step goes.
	stepShare = 0.9995
	// regularization is added to each entry of Θ⁻¹, in the units of the start. It keeps the normal equations in range.
	regularization = 1e-10
	// A centrality corrector aims at steps that are longer by stretch, with each product s z within
	// a factor of neighbourhood from its target. It is kept if it gains leastGain of that stretch.
	stretch, neighbourhood, leastGain = 0.2, 10.0, 0.1
)

// iterate makes one step. It returns false if the context ended.
func (m *Method) iterate(ctx context.Context) bool {
	m.setTheta()
	if !m.factor.Factorize(ctx, m.theta) {
		return false
	}
	for k, s := range m.s {
		m.target[k] = -s * m.z[k]
	}
	primal, dual := m.direction(&m.step, m.target)
	gap := 0.0
	for k, s := range m.s {
		gap += (s + primal*m.step.s[k]) * (m.z[k] + dual*m.step.z[k])
	}
	ratio := gap / (m.mu * float64(len(m.s)))
	mu := m.mu * min(ratio*ratio*ratio, 1)
	for k := range m.target {
		m.target[k] += mu - m.step.s[k]*m.step.z[k]
	}
	primal, dual = m.direction(&m.step, m.target)
	for range m.correctors() {
		if min(primal, dual) > 0.9 {
			break
		}
		m.aimAtCentre(mu, min(primal+stretch, 1), min(dual+stretch, 1))
		p, d := m.direction(&m.trial, m.trialTarget)
		if !(p+d >= primal+dual+leastGain*stretch) {
			break
		}
		primal, dual = p, d
		m.step, m.trial, m.target, m.trialTarget = m.trial, m.step, m.trialTarget, m.target
	}
	if m.refine(&m.step) {
		primal, dual = m.complete(&m.step, m.target)
	}
	primal, dual = stepShare*primal, stepShare*dual
	lp.SubtractMultiple(m.x, -primal, m.step.x)
	lp.SubtractMultiple(m.s, -primal, m.step.s)
	lp.SubtractMultiple(m.y, -dual, m.step.y)
	lp.SubtractMultiple(m.z, -dual, m.step.z)
	return true
}

// correctors is the most centrality correctors of an iteration. The dearer a factorisation is beside a solve, the more pay.
func (m *Method) correctors() int {
	solve := float64(20*m.factor.Entries() + 100*len(m.Matrix.Entries) + 300*len(m.Cost))
	return min(1+int(math.Sqrt(m.factor.Cost()/solve)), 6)
}

// setTheta sets Θ⁻¹ = Σ z/s. A free variable gets the value of one that is as far from a bound as from zero.
func (m *Method) setTheta() {
	clear(m.theta)
	for k, b := range m.bounds {
		m.theta[b.variable] += m.z[k] / m.s[k]
	}
	for _, v := range m.free {
		distance := max(math.Abs(m.x[v]), m.primalScale)
		m.theta[v] = m.mu / (distance * distance)
	}
	least := regularization * m.dualScale / m.primalScale
	for v, inverse := range m.theta {
		if m.Lower[v] != m.Upper[v] {
			m.theta[v] = 1 / (inverse + least)
		}
	}
}

// aimAtCentre sets trialTarget to mend the products that would be far from mu after the given steps.
func (m *Method) aimAtCentre(mu, primal, dual float64) {
	low, high := mu/neighbourhood, mu*neighbourhood
	for k, target := range m.target {
		switch product := (m.s[k] + primal*m.step.s[k]) * (m.z[k] + dual*m.step.z[k]); {
		case product < low:
			target += low - product
		case product > 2*high:
			target -= high
		case product > high:
			target += high - product
		}
		m.trialTarget[k] = target
	}
}

// direction solves Newton's equations, in which the products s z are to change by the target t:
//
//	h = r_c − Σ σ (t + z r_b) / s,   A Θ Aᵀ Δy = r_A + A Θ h,   Δx = Θ (Aᵀ Δy − h)
//
// It returns the longest primal and dual steps, up to 1, that stay within the boundary.
func (m *Method) direction(d *point, target []float64) (primal, dual float64) {
	copy(m.h, m.costResidual)
	for k, b := range m.bounds {
		m.h[b.variable] -= b.sign * (target[k] + m.z[k]*m.boundResidual[k]) / m.s[k]
	}
	copy(d.y, m.rowResidual)
	for v, theta := range m.theta {
		lp.AddTo(d.y, theta*m.h[v], m.Matrix.Line(v))
	}
	m.factor.Solve(d.y, d.y)
	for v, theta := range m.theta {
		d.x[v] = theta * (lp.Dot(m.Matrix.Line(v), d.y) - m.h[v])
	}
	return m.complete(d, target)
}

// complete derives Δs and Δz from Δx, and returns the steps of direction.
func (m *Method) complete(d *point, target []float64) (primal, dual float64) {
	primal, dual = 1, 1
	for k, b := range m.bounds {
		s, z := m.s[k], m.z[k]
		ds := b.sign*d.x[b.variable] - m.boundResidual[k]
		dz := (target[k] - z*ds) / s
		d.s[k], d.z[k] = ds, dz
		if s+primal*ds < 0 {
			primal = -s / ds
		}
		if z+dual*dz < 0 {
			dual = -z / dz
		}
	}
	return primal, dual
}
