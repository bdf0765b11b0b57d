package model

import (
	"context"

	"kantor/internal/domain"
	"kantor/internal/mirror"
	"kantor/model/internal/planner"
)

// Objectives gives the best objective of each of some variants of the result's input, or NaN for one that has no plan
// or another goal. Each starts from the answer before it, so it is quick if they differ little. Those left when ctx
// ends are missing from the list. The result must have a Plan.
//
// variant may be called from several goroutines. It calls an input sound, which spares it the check, if
// it differs from one that has passed only in the size of some figures, none of them zero or blank.
func (r *Result) Objectives(ctx context.Context, count int, variant func(i int) (in *Input, sound bool)) []float64 {
	return planner.Objectives(ctx, r.Plant.inner(), r.basis, count, func(i int) (*domain.Input, bool) {
		in, sound := variant(i)
		return mirror.As[domain.Input](in), sound
	})
}
