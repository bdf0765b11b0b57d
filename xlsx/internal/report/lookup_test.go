package report

import (
	"fmt"
	"math"
	"slices"
	"testing"

	"kantor/internal/dev/madeup"
	"kantor/internal/domain"
	"kantor/internal/recheck"
	"kantor/model"
	"kantor/xlsx/internal/layout"
	"kantor/xlsx/internal/sheet"
)

const madeUpInputs, madeUpOffices = 150, 50

func TestEveryDecisionIsInItsCellOrZero(t *testing.T) {
	all := inputs()
	all["long"] = seasons(120, 12)
	for seed := range uint64(madeUpInputs) {
		all[fmt.Sprint("seed ", seed)] = madeup.Input(seed)
		if seed < madeUpOffices {
			all[fmt.Sprint("office ", seed)] = madeup.Office(seed)
		}
	}
	for name, in := range all {
		b := solved(t, in)
		plant, plan := b.result.Plant, b.result.Plan
		if plan == nil {
			continue
		}
		holds := func(f *recheck.Figure, i int, want float64) {
			t.Helper()
			cell, shown := b.Places.Cell(f, i)
			if !shown {
				if want != 0 && !math.IsNaN(want) {
					t.Errorf("%s: item %d of %s is %v, and has no cell", name, i, f.Name, want)
				}
			} else if c := b.at(cell); c.Formula != "" || c.Type != sheet.Number || c.Number != layout.Tidy(want) {
				t.Errorf("%s: %v holds %+v, want %v", name, cell, c, want)
			}
		}
		for j, m := range plan.Methods {
			level, _ := b.Places.Cell(recheck.Level, j)
			if built, _ := b.Places.Cell(recheck.New, j); built != level {
				holds(recheck.New, j, m.New)
			}
			holds(recheck.Level, j, m.Level)
			holds(recheck.Units, j, m.Units)
			holds(recheck.InUse, j, bit(m.InUse && plant.Methods[j].Choice))
			if cell := b.Places.MethodName(j); b.at(cell).Text != plant.Methods[j].Name.Text || cell.Row != level.Row {
				t.Errorf("%s: %v does not name the level in %v", name, cell, level)
			}
		}
		for k, p := range plan.Products {
			for f, want := range map[*recheck.Figure]float64{recheck.Bought: p.Bought, recheck.Delivered: p.Delivered, recheck.Shortage: p.Shortage, recheck.Surplus: p.Surplus, recheck.Stock: p.Stock, recheck.Late: p.Late} {
				holds(f, k, want)
			}
		}
		for f, list := range map[*recheck.Figure][]float64{recheck.Purchase: plan.Purchases, recheck.Mixed: plan.Mixed, recheck.Shipment: plan.Shipments, recheck.Hours: plan.Hours} {
			for i, want := range list {
				holds(f, i, want)
			}
		}
		for i, route := range plan.Routes {
			holds(recheck.RouteInUse, i, bit(route.InUse && plant.Routes[i].Choice))
		}
		for v, crew := range plan.Crews {
			holds(recheck.Crew, v, float64(crew))
		}
		if plant.Format > 2 {
			for _, f := range []*recheck.Figure{
				recheck.SaleDelivered, recheck.SaleShortage, recheck.SaleLate, recheck.Rise, recheck.Fall, recheck.Missed, recheck.Setup, recheck.Overtime,
				recheck.Opening, recheck.Made, recheck.Used, recheck.Sent, recheck.Received, recheck.Receipts, recheck.Owed,
			} {
				for i := range f.Count((*domain.Plant)(plant)) {
					want, _ := f.Of(plan, nil, i)
					holds(f, i, want)
				}
			}
		}
		holds(recheck.Horizon, 0, plan.Horizon)
		holds(recheck.Objective, 0, plan.Objective)
		if plant.Goal != model.LeastCost {
			continue
		}
		for _, a := range domain.Accounts {
			figure := recheck.MoneyOf(a)
			holds(figure.Discounted, 0, *a.In(&plan.Money))
			holds(figure.Paid, 0, *a.In(&plan.Paid))
		}
	}
}

func TestMadeUpPlansAddUpOnTheirSheets(t *testing.T) {
	for seed := range uint64(madeUpInputs) {
		in := madeup.Input(seed)
		in.Language = []model.Language{model.English, model.Russian}[seed%2]
		b := solved(t, in)
		for _, s := range b.Sheets {
			checkMerges(t, fmt.Sprint("seed ", seed, ", ", s.Name), s)
			for _, c := range slices.Concat(b.rows[s.Name]...) {
				if math.IsNaN(c.Number) || math.IsInf(c.Number, 0) || unfilled.MatchString(c.Text) {
					t.Errorf("seed %d: %s holds %+v", seed, s.Name, c)
				}
			}
		}
		if b.result.Costs == nil {
			continue
		}
		// The reconciliation ends the sheet of costs, and its total is the row's first number.
		rows := b.rows[b.sheet(sheet.Costs).Name]
		last := rows[len(rows)-1]
		total := last[slices.IndexFunc(last, func(c sheet.Cell) bool { return c.Type == sheet.Number })].Number
		if want := b.result.Plan.Objective; math.Abs(total-want) > 1e-7*max(1, math.Abs(want)) {
			t.Errorf("seed %d: the costs reconcile to %v, not %v", seed, total, want)
		}
	}
}
