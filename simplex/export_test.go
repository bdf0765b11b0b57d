package simplex

import (
	"context"

	"kantor/simplex/internal/engine"
)

// StartInside makes the first solve use the interior point method, however small the program.
func (s *Solver) StartInside() { s.interiorFirst = true }

// Disprove does what a solve does when the interior point method fails.
func (s *Solver) Disprove(ctx context.Context) *Solution {
	s.engine = engine.New(s.program)
	return s.disprove(ctx)
}

// Watching makes Solve return an error at the first step of an integer search that excludes the only optimum, which
// may be nil. With eager, a small problem gets all that a long search does.
func Watching(optimum []float64, eager bool) Options { return Options{optimum: optimum, eager: eager} }
