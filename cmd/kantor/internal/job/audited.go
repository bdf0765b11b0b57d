package job

import (
	"math"
	"slices"

	"kantor/internal/solvermodel"
	"kantor/model"
)

// audited withdraws a plan whose audit came out FAIL when its sheets were drawn.
func (o Outcome) audited() Outcome {
	if r := o.Result; r != nil && r.Status == model.Failed && r.Plan != nil {
		o.Status, o.Objective, o.Problems = r.Status, math.NaN(), slices.Concat(r.Problems[:1], o.Problems)
		o.Result = &model.Result{Status: r.Status, Problems: r.Problems, Plant: r.Plant}
	}
	for _, r := range o.Models {
		if r.Status == model.Failed && len(r.Problems) > 0 && !slices.Contains(o.Problems, r.Problems[0]) {
			o.Status, o.Problems = solvermodel.Worst(o.Status, r.Status), slices.Concat(r.Problems[:1], o.Problems)
		}
	}
	return o
}
