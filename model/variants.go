package model

import (
	"context"

	"kantor/model/internal/planner"
)

// Variant is an input that differs a little from the one before it.
type Variant struct {
	// Input makes it. It is not called if Figures are enough.
	Input func() *Input
	// Figures, unless nil, are all that differs: the figures in these cells have
	// other sizes, but the same signs, and the input needs no new check. No cell is in two variants.
	Figures []Number
}

// Objectives gives the best objective of each variant, or NaN for one that has no plan or another goal. The first
// is a variant of the result's own input, which must have a Plan. Each starts from the answer before it, and
// gets no plan, prices or checks, so it is quick. Those left when ctx ends are missing from the list.
func (r *Result) Objectives(ctx context.Context, variants []Variant) []float64 {
	steps := make([]planner.Variant, len(variants))
	for i, v := range variants {
		steps[i] = planner.Variant(v)
	}
	return planner.Objectives(ctx, r.Plant.inner(), r.basis, steps)
}
