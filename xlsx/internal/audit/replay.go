package audit

import (
	"math"
	"slices"

	"kantor/internal/domain"
	"kantor/internal/recheck"
	"kantor/model"
	"kantor/xlsx/internal/sheet"
)

// resolve makes room for the figures of a plan for the inputs.
func (v *verifier) resolve() {
	plant, problems := model.NewPlant(v.reading.Input)
	if plant == nil {
		v.problems = append(v.problems, problems...)
		return
	}
	v.plant, v.shown = plant, expect(v.record.Places, longestList(plant))
}

// checkPlan checks the plan and the prices on the sheets against the inputs. It
// does not rely on the seals, which a forger could renew.
func (v *verifier) checkPlan() {
	priced, complete := v.shown[recheck.ProductPrice.Name] != nil, v.shown.item(recheck.Objective, 0).shown
	faults, whole := recheck.Replay((*domain.Plant)(v.plant), recheck.Saved{
		Priced: priced, Cell: v.cellOf,
		Read: func(f *recheck.Figure, i int) (float64, bool) {
			item := v.shown.item(f, i)
			complete = complete && !math.IsNaN(item.value)
			return item.value, item.shown
		},
	})
	if !complete {
		// A seal has named the cell, unless the record is at fault.
		if !model.HasError(v.problems) {
			v.failRecord()
		}
		return
	}
	for i := range faults[:min(len(faults), mostNamed)] {
		v.problems = append(v.problems, faults[i])
	}
	if model.HasError(v.problems) {
		return
	}
	if v.record.Status == model.Failed {
		v.fail(v.verdictAt(), v.Say("The run failed its own audit. Do not use this plan.", "Расчёт не прошёл собственную проверку. Не используйте этот план."))
	} else if limit := unproven(v.Language, v.plant, v.record.Status, priced, whole); limit != "" {
		v.warn(model.Cell{}, v.Say("The plan keeps every rule and its totals are right. {0}", "План соблюдает все условия, и его итоги верны. {0}", limit))
	}
}

// cellOf is where the record puts item i of a figure.
func (v *verifier) cellOf(f *recheck.Figure, i int) domain.Cell {
	k := slices.IndexFunc(v.record.Places, func(r run) bool { return r.Figure == f.Name && int(r.First) <= i && i-int(r.First) < int(r.Count) })
	if k < 0 {
		return domain.Cell{}
	}
	r := &v.record.Places[k]
	return domain.Cell{Sheet: v.results[sheet.ID(r.Sheet)].Name, Row: int32(r.rowOf(int32(i) - r.First)), Column: r.Column}
}
