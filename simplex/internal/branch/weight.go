package branch

import (
	"math"

	"kantor/simplex/internal/engine"
	"kantor/simplex/internal/lp"
)

// weigher estimates the usual size of each column, where that of an integer one is 1.
//
// The engine's scaling gives a first estimate, but it takes x ≤ 1e9·y for a sign that x is huge. So
// the continuous columns are also scaled alone, and each connected part of them is held near the
// geometric mean of the values that they have had.
type weigher struct {
	scaled, alone []float64
	part          []int32
	logs, count   []float64 // of those values, by part, in the units of alone
}

func newWeigher(s *search) *weigher {
	m, n := s.model, s.model.columns()
	continuous := m.Program
	continuous.Matrix = lp.Matrix{Start: make([]int, 1, n+1)}
	w := &weigher{scaled: make([]float64, n)}
	logUnit := 0.0
	for _, j := range s.integers {
		unit, _ := s.engine.Units(j)
		logUnit += math.Log(unit) / float64(len(s.integers))
	}
	for j, integer := range m.integer {
		if w.scaled[j] = 1; !integer {
			unit, _ := s.engine.Units(j)
			w.scaled[j] = unit / math.Exp(logUnit)
			continuous.Matrix.Entries = append(continuous.Matrix.Entries, m.Matrix.Line(j)...)
		}
		continuous.Matrix.EndLine()
	}
	part, parts := engine.ConnectedParts(&continuous)
	w.alone, w.part, w.logs, w.count = engine.Units(&continuous, nil), part, make([]float64, parts), make([]float64, parts)
	return w
}

// weigh takes note of a point of the model, and sets each column's weight.
func (w *weigher) weigh(weight []float64, m *model, x []float64) {
	const noise, headroom = 1e-6, 4
	for j, integer := range m.integer {
		if size := math.Abs(x[j]) / w.alone[j]; !integer && size > noise {
			w.logs[w.part[j]] += math.Log(size)
			w.count[w.part[j]]++
		}
	}
	for j, scaled := range w.scaled {
		part := w.part[j]
		if weight[j] = scaled; w.count[part] > 0 {
			weight[j] = min(scaled, headroom*math.Exp(w.logs[part]/w.count[part])*w.alone[j])
		}
	}
}
