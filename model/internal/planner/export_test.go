package planner

import (
	"context"

	"kantor/internal/domain"
	"kantor/model/internal/rules"
)

// Search gives the tests a program's checked plan, or the faults for which recheck refused it.
func Search(ctx context.Context, g *rules.Program) (*domain.Plan, []domain.Problem) {
	f := searcher{}.search(ctx, g, nil)
	return f.Plan, f.faults
}
