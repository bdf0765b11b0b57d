package branch

import (
	"math"
	"testing"
)

func TestWhatIsNotANumberIsAFault(t *testing.T) {
	nan := math.NaN()
	for name, spoil := range map[string]func(s *search){
		"a cutoff":          func(s *search) { s.threshold = nan },
		"an endless cutoff": func(s *search) { s.threshold = -inf },
		"a step":            func(s *search) { s.step, s.threshold = inf, 1e6 },
		"a bound":           func(s *search) { s.hopeless(nan) },
		"a proved bound":    func(s *search) { s.prove(nan) },
		"a range":           func(s *search) { s.domain.restrict(span{0, nan, 1}) },
		"a cut's limit":     func(s *search) { s.replaceCuts([]cut{{entries: s.model.row(0).entries, limit: -inf}}, true) },
	} {
		m := randomModel(1)
		for j := range m.integer {
			m.integer[j] = true
		}
		s := newRecord(t.Context(), m, Options{}).newSearch(m, mission{mostNodes: 100, discarded: inf})
		s.probeAtRoot()
		s.load(m, nil)
		spoil(s)
		s.run()
		if s.fault == nil {
			t.Errorf("%s that is no number went unnoticed", name)
		}
	}
}

// The watch must itself be seen to work. A point that is better than the optimum has to be excluded by some step.
func TestWatchNoticesAPointThatIsExcluded(t *testing.T) {
	tried := 0
	for seed := range 300 {
		m := randomModel(seed)
		cheapest := make([]float64, m.columns())
		for j := range m.integer {
			m.integer[j], cheapest[j] = true, m.Lower[j]
			if m.Cost[j] < 0 {
				cheapest[j] = m.Upper[j]
			}
		}
		p := Problem{&m.Program, m.integer}
		if objective, _ := m.value(cheapest); objective == Solve(t.Context(), p, Options{}).Objective {
			continue
		}
		tried++
		if Solve(t.Context(), p, Options{Optimum: cheapest}).Fault == nil {
			t.Errorf("seed %d: nothing was seen to exclude %v", seed, cheapest)
		}
	}
	if tried < 100 {
		t.Errorf("only %d points were tried", tried)
	}
}
