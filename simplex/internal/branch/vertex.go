package branch

import (
	"math"

	"kantor/simplex/internal/lp"
)

// listFractional finds the integer columns that are not whole at the engine's
// optimum. It passes over those that cost nothing and can be rounded with no row
// broken, such as a count of plants that only has to suit their capacity.
func (s *search) listFractional() {
	for _, j := range s.integers {
		x := s.engine.Value(j)
		if offWhole(x) <= wholeTolerance || x <= s.domain.lower[j] || x >= s.domain.upper[j] {
			if ajar, leaks := s.leak(j, x); leaks {
				s.fractional = append(s.fractional, candidate{column: j, value: ajar})
			}
			continue
		}
		if c := (candidate{column: j, value: x}); s.model.Cost[j] != 0 || !s.absorb(j, c.move(down)) && !s.absorb(j, c.move(up)) {
			s.fractional = append(s.fractional, c)
		}
	}
	for _, moved := range s.absorbed {
		for _, e := range s.model.Matrix.Line(moved.Index) {
			s.rowMoves[e.Index] = 0
		}
	}
}

// absorb moves column j, if its rows have room for that after the moves so far.
func (s *search) absorb(j int, move float64) bool {
	m := s.model
	for _, e := range m.Matrix.Line(j) {
		v, change := m.columns()+e.Index, e.Value*move
		if activity := s.engine.Value(v) + s.rowMoves[e.Index] + change; change > 0 && activity > m.Upper[v] || change < 0 && activity < m.Lower[v] {
			return false
		}
	}
	lp.AddTo(s.rowMoves, move, m.Matrix.Line(j))
	s.absorbed = append(s.absorbed, lp.Entry{Index: j, Value: move})
	return true
}

// vertex is the engine's point: its first count variables, in the memory of dst.
func (s *search) vertex(dst []float64, count int) []float64 {
	dst = lp.Resize(dst, count)
	for v := range dst {
		dst[v] = s.engine.Value(v)
	}
	return dst
}

// point is the engine's vertex with the absorbed columns rounded. A continuous column
// that is off zero by rounding error alone is zero, or it would seem to break an idle row.
func (s *search) point() []float64 {
	const noise = 1e-11
	x := s.vertex(nil, s.model.columns())
	for j, unit := range s.engine.Scale()[:len(x)] {
		if math.Abs(x[j]) < noise*unit && !s.model.integer[j] {
			x[j] = 0
		}
	}
	for _, moved := range s.absorbed {
		x[moved.Index] = math.Round(x[moved.Index] + moved.Value)
	}
	return x
}

// offerVertex offers the engine's point, when no column is fractional.
func (s *search) offerVertex() (decided bool) {
	return s.offer(s.model.lift(s.point()), true)
}
