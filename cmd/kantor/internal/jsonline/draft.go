package jsonline

import "kantor/model"

type draft struct {
	// MethodCost and WholeUnitsCost together are the methods' own cost.
	MethodCost      Number `json:"method_cost"`
	WholeUnitsCost  Number `json:"whole_units_cost,omitzero"`
	ShortageCost    Number `json:"shortage_cost"`
	Total           Number `json:"total"`
	Saving          Number `json:"saving"`
	SavingWithCover Number `json:"saving_with_cover"`
}

func draftOf(p *model.Plant, d *model.Draft) *draft {
	extra := wholeUnitsCost(p, d.Plan)
	return &draft{Number(d.MethodCost - extra), Number(extra), Number(d.ShortageCost), Number(d.Total), Number(d.Saving), Number(d.SavingWithCover)}
}

// wholeUnitsCost is the charge on what whole units build beyond the least new capacity that the levels need.
// With periods there is no such least, since capacity may be built ahead.
func wholeUnitsCost(p *model.Plant, plan *model.Plan) (cost float64) {
	if !p.WholeUnits || p.HasPeriods() {
		return 0
	}
	for j, run := range plan.Methods {
		if m := &p.Methods[j]; m.Capacity.UnitSize.Given {
			cost += m.Capital * max(0, run.New-max(0, run.Level-m.Capacity.Existing.Value))
		}
	}
	return cost
}
