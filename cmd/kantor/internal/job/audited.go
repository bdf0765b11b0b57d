package job

import (
	"math"
	"slices"

	"kantor/model"
)

// audited withdraws a plan whose audit came out FAIL when its sheets were drawn.
func (o Outcome) audited() Outcome {
	if r := o.Result; r != nil && r.Status == model.Failed && r.Plan != nil {
		o.Status, o.Objective, o.Problems = r.Status, math.NaN(), slices.Concat(r.Problems[:1], o.Problems)
		o.Result = &model.Result{Status: r.Status, Problems: r.Problems, Plant: r.Plant}
	}
	return o
}
