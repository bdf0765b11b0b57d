package job

import (
	"errors"
	"math"
	"slices"

	"kantor/internal/solvermodel"
	"kantor/model"
	"kantor/xlsx"
)

// rehearse gives a dry run the verdict of the audit, which a real run gets by drawing its sheets.
func (j *solving) rehearse(outcome Outcome) Outcome {
	var err error
	if j.models == nil {
		err = j.source.book.AuditResults(outcome.Result)
	} else {
		// The audit of a Solver model is made only as its sheets are written, here into memory.
		err = j.writeResults(outcome, xlsx.Run{Review: j.review})
	}
	if failure, failed := errors.AsType[*xlsx.FailedAudit](err); failed {
		outcome.Result = failure.Result
	}
	return outcome.audited()
}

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
