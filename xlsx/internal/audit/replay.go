package audit

import (
	"math"
	"slices"

	"kantor/internal/domain"
	"kantor/internal/recheck"
	"kantor/model"
	"kantor/xlsx/internal/sheet"
)

// resolve finds the plant of the inputs, which says how many items each figure can have.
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
	if v.record.Format < innerBlendFormat {
		v.skipInnerBlends()
	}
	complete := v.shown.item(recheck.Objective, 0).shown
	found := recheck.Replay((*domain.Plant)(v.plant), recheck.Saved{
		Has:  func(figure string) bool { return v.shown[figure] != nil },
		Cell: v.cellOf,
		Case: v.plantOf,
		Read: func(figure string, i int) (float64, bool) {
			item := v.shown.named(figure, i)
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
	v.problems = append(v.problems, found.Faults[:min(len(found.Faults), mostNamed)]...)
	if model.HasError(v.problems) {
		return
	}
	if v.record.Status == model.Failed {
		v.fail(v.verdictAt(), v.Say(
			"The run failed its own audit. Do not use this plan.",
			"Расчёт не прошёл собственную проверку. Не используйте этот план."))
	} else if limit := unproven(v.Language, v.plant, v.record.Status, found); limit != "" {
		v.warn(model.Cell{}, v.Say(
			"The plan keeps every rule and its totals are right. {0}",
			"План соблюдает все условия, и его итоги верны. {0}", limit))
	}
}

// skipInnerBlends moves the prices of an older record to their specifications. It has none for those that hold
// a blend inside a blend to its Quality. A plan that keeps those all the same is still proved by the others.
func (v *verifier) skipInnerBlends() {
	for _, f := range recheck.SpecPrices() {
		prices := v.shown[f.Name]
		for i, spec := range v.plant.Specs {
			if spec.Implied && i < len(prices) {
				prices = slices.Insert(prices, i, found{})
			}
		}
		v.shown[f.Name] = prices
	}
}

// plantOf is the plant of one case of a hedge, or nil.
func (v *verifier) plantOf(scenario *domain.Scenario) *domain.Plant {
	in := *scenario.Apply(v.reading.Input)
	in.Scenarios = nil
	plant, _ := model.NewPlant(&in)
	return (*domain.Plant)(plant)
}

// cellOf is where the record puts item i of a figure.
func (v *verifier) cellOf(figure string, i int) domain.Cell {
	k := slices.IndexFunc(v.record.Places, func(r run) bool { return r.Figure == figure && int(r.First) <= i && i-int(r.First) < int(r.Count) })
	if k < 0 {
		return domain.Cell{}
	}
	r := &v.record.Places[k]
	return domain.Cell{Sheet: v.results[sheet.ID(r.Sheet)].Name, Row: int32(r.rowOf(int32(i) - r.First)), Column: r.Column}
}
