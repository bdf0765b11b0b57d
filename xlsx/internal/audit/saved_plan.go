package audit

import (
	"kantor/internal/domain"
	"kantor/internal/recheck"
	"kantor/internal/text"
	"kantor/model"
	"kantor/xlsx/internal/read"
	"kantor/xlsx/internal/sheet"
)

// SavedPlan is Verify, and also gives the plan that the sheets show, unless a problem is an error. It holds only the
// decisions that Actuals can name: levels, what is built and in use, purchases, shipments, mixes, sales, stocks and crews.
func SavedPlan(reading read.Reading, results map[sheet.ID]Saved) (*domain.Plant, *domain.Plan, []model.Problem) {
	v := &verifier{Language: text.Language(reading.Input.Language), reading: reading, results: results}
	v.verify()
	if model.HasError(v.problems) {
		return nil, nil, v.problems
	}
	plant := (*domain.Plant)(v.plant)
	plan := &domain.Plan{
		Purchases: v.shown.list(recheck.Purchase, len(plant.Offers)),
		Mixed:     v.shown.list(recheck.Mixed, len(plant.Ingredients)),
		Shipments: v.shown.list(recheck.Shipment, len(plant.Lanes)),
		Aged:      v.shown.list(recheck.Aged, len(plant.Ages)),
	}
	value := func(f *recheck.Figure, i int) float64 { return v.shown.item(f, i).value }
	for j := range plant.Methods {
		run := domain.MethodPlan{Level: value(recheck.Level, j), New: value(recheck.New, j)}
		run.InUse = value(recheck.InUse, j) == 1 || !plant.Methods[j].Choice && run.Level > 0
		plan.Methods = append(plan.Methods, run)
	}
	for i := range plant.Routes {
		plan.Routes = append(plan.Routes, domain.RoutePlan{InUse: value(recheck.RouteInUse, i) == 1})
	}
	for k := range plant.Products {
		plan.Products = append(plan.Products, domain.ProductPlan{Stock: value(recheck.Stock, k)})
	}
	for i, sale := range plant.Sales {
		// A product's only sale may be shown as the product's own figure.
		ofSale := func(own, ofProduct *recheck.Figure) float64 {
			if sales := plant.Products[sale.Product].Sales; sales.End-sales.First == 1 && !v.shown.item(own, i).shown {
				return value(ofProduct, sale.Product)
			}
			return value(own, i)
		}
		plan.Sales = append(plan.Sales, domain.SalePlan{
			Delivered: ofSale(recheck.SaleDelivered, recheck.Delivered),
			Late:      ofSale(recheck.SaleLate, recheck.Late),
		})
	}
	for s := range plant.Shifts {
		plan.Crews = append(plan.Crews, int(value(recheck.Crew, s)))
	}
	return plant, plan, v.problems
}

// list is the first items of a figure. One that the sheets leave out is zero.
func (f figures) list(of *recheck.Figure, count int) []float64 {
	values := make([]float64, count)
	for i := range values {
		values[i] = f.item(of, i).value
	}
	return values
}
