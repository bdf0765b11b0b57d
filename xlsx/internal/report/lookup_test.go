package report

import (
	"math"
	"testing"

	"kantor/model"
	"kantor/xlsx/internal/layout"
	"kantor/xlsx/internal/sheet"
)

func TestEveryDecisionIsInItsCellOrZero(t *testing.T) {
	all := inputs()
	all["long"] = seasons(120, 12)
	for name, in := range all {
		b := solved(t, in)
		plant, plan := b.result.Plant, b.result.Plan
		if plan == nil {
			continue
		}
		holds := func(f Figure, i int, want float64) {
			t.Helper()
			cell, shown := b.Places.Cell(f, i)
			if !shown {
				if want != 0 && !math.IsNaN(want) {
					t.Errorf("%s: item %d of figure %d is %v, and has no cell", name, i, f, want)
				}
			} else if c := b.at(cell); c.Formula != "" || c.Type != sheet.Number || c.Number != layout.Tidy(want) {
				t.Errorf("%s: %v holds %+v, want %v", name, cell, c, want)
			}
		}
		for j, m := range plan.Methods {
			level, _ := b.Places.Cell(Level, j)
			if built, _ := b.Places.Cell(New, j); built != level {
				holds(New, j, m.New)
			}
			holds(Level, j, m.Level)
			holds(Units, j, m.Units)
			holds(InUse, j, bit(m.InUse && plant.Methods[j].Choice))
			if cell, _ := b.Places.Cell(MethodName, j); b.at(cell).Text != plant.Methods[j].Name.Text || cell.Row != level.Row {
				t.Errorf("%s: %v does not name the level in %v", name, cell, level)
			}
		}
		for k, p := range plan.Products {
			for f, want := range map[Figure]float64{Bought: p.Bought, Delivered: p.Delivered, Shortage: p.Shortage, Surplus: p.Surplus, Stock: p.Stock, Late: p.Late} {
				holds(f, k, want)
			}
		}
		for f, list := range map[Figure][]float64{Purchase: plan.Purchases, Mixed: plan.Mixed, Shipment: plan.Shipments, Hours: plan.Hours} {
			for i, want := range list {
				holds(f, i, want)
			}
		}
		for i, route := range plan.Routes {
			holds(RouteInUse, i, bit(route.InUse && plant.Routes[i].Choice))
		}
		for v, crew := range plan.Crews {
			holds(Crew, v, float64(crew))
		}
		holds(Horizon, 0, plan.Horizon)
		holds(Objective, 0, plan.Objective)
		if plant.Goal != model.LeastCost {
			continue
		}
		for sum, m := range map[int]model.Money{Discounted: plan.Money, AsPaid: plan.Paid} {
			for f, want := range map[Figure]float64{
				OperatingCost: m.Operating, CapitalCost: m.Capital, MachineCost: m.Machines, PurchaseCost: m.Purchases, ShortageCost: m.Shortage,
				SurplusCost: m.Surplus, FixedCost: m.Fixed, HoldingCost: m.Holding, LateCost: m.Late, FreightCost: m.Freight, PayCost: m.Pay, Revenue: m.Revenue,
			} {
				holds(f, sum, want)
			}
		}
	}
}
