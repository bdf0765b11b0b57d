package overlay_test

import (
	"testing"

	"kantor/internal/domain"
	"kantor/model/internal/overlay"
)

func name(text string) domain.Name { return domain.Name{Text: text} }

func figure(value float64) domain.Number { return domain.Number{Value: value, Given: true} }

func in(period string) domain.Scope { return domain.Scope{Period: name(period)} }

func TestAForecastAndADemandReplaceEachOther(t *testing.T) {
	tables := overlay.New(&domain.Input{Demands: []domain.DemandRow{
		{Product: name("Jam"), Customer: name("Shop"), Demand: figure(1), Max: figure(2), Price: figure(9)},
		{Product: name("Jam"), Customer: name("Inn"), Forecast: figure(3)},
		{Product: name("Jam"), Customer: name("Shop"), Forecast: figure(4), Scope: in("May")},
		{Product: name("Jam"), Customer: name("Inn"), Demand: figure(5), Scope: in("May")},
	}})
	rows := tables.Demands.At("", "May")
	if len(rows) != 2 {
		t.Fatalf("%d rows for two customers", len(rows))
	}
	if shop := rows[0]; shop.Demand.Given || shop.Max.Given || shop.Forecast.Value != 4 || shop.Price.Value != 9 {
		t.Errorf("the shop has %+v", shop)
	}
	if inn := rows[1]; inn.Forecast.Given || inn.Demand.Value != 5 {
		t.Errorf("the inn has %+v", inn)
	}
}

func TestWhatTellsRowsApart(t *testing.T) {
	route := func(to, route, product string, cost float64, scope domain.Scope) domain.RouteRow {
		return domain.RouteRow{From: name("Mine"), To: name(to), Route: name(route), Product: name(product), Cost: figure(cost), Scope: scope}
	}
	tables := overlay.New(&domain.Input{
		Supplies: []domain.SupplyRow{{Product: name("Ore")}, {Product: name("Ore"), FromQuantity: figure(50)}, {Product: name("Ore"), FromQuantity: figure(0), Scope: in("May")}},
		Ramps:    []domain.RampRow{{Name: name("Kiln")}, {Name: name("Kiln"), Figure: domain.Choice[domain.Measure]{Value: domain.MeasureLevel}, Scope: in("May")}},
		Routes: []domain.RouteRow{
			route("Port", "Rail", "", 1, in("")), route("Port", "Road", "", 2, in("")), route("Port", "Road", "", 3, in("May")),
			route("Town", "Van", "Ore", 4, in("")), route("Town", "", "Ore", 5, in("May")),
		},
	})
	if offers, ramps := len(tables.Supplies.At("", "May")), len(tables.Ramps.At("", "May")); offers != 2 || ramps != 1 {
		t.Errorf("%d prices and %d ramps, want 2 and 1", offers, ramps)
	}
	routes := tables.Routes.At("", "May")
	if len(routes) != 3 || routes[0].Cost.Value != 1 || routes[1].Cost.Value != 3 || routes[2].Cost.Value != 5 {
		t.Errorf("the routes are %+v", routes)
	}
}
