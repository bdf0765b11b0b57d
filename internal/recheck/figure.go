package recheck

import "kantor/internal/domain"

// Figure is a list of numbers in a plan or in its prices, or a single number.
type Figure struct {
	// Name stands in the records of saved workbooks, so it never changes.
	Name string
	// Count is the number of its items.
	Count func(*domain.Plant) int
	// Of gives an item. One that the plan or the prices lack is zero, and not held.
	Of func(plan *domain.Plan, prices *domain.Prices, i int) (value float64, held bool)
	// price says that it belongs to one proof, and typed that the audit holds even its zeros.
	price, typed bool
}

// The decisions of a plan.
var (
	Level      = ofMethod("level", func(m *domain.MethodPlan) float64 { return m.Level })
	New        = ofMethod("new", func(m *domain.MethodPlan) float64 { return m.New })
	Units      = ofMethod("units", func(m *domain.MethodPlan) float64 { return m.Units })
	InUse      = ofMethod("in use", func(m *domain.MethodPlan) float64 { return oneIf(m.InUse) })
	Bought     = ofProduct("bought", func(p *domain.ProductPlan) float64 { return p.Bought })
	Delivered  = ofProduct("delivered", func(p *domain.ProductPlan) float64 { return p.Delivered })
	Shortage   = ofProduct("shortage", func(p *domain.ProductPlan) float64 { return p.Shortage })
	Surplus    = ofProduct("surplus", func(p *domain.ProductPlan) float64 { return p.Surplus })
	Stock      = ofProduct("stock", func(p *domain.ProductPlan) float64 { return p.Stock })
	Late       = ofProduct("late", func(p *domain.ProductPlan) float64 { return p.Late })
	Purchase   = ofPlan("purchase", countOffers, func(p *domain.Plan) []float64 { return p.Purchases }, itself)
	Mixed      = ofPlan("mixed", countIngredients, func(p *domain.Plan) []float64 { return p.Mixed }, itself)
	Shipment   = ofPlan("shipment", countLanes, func(p *domain.Plan) []float64 { return p.Shipments }, itself)
	RouteInUse = ofPlan("route in use", countRoutes, func(p *domain.Plan) []domain.RoutePlan { return p.Routes },
		func(r *domain.RoutePlan) float64 { return oneIf(r.InUse) })
	Hours = ofPlan("hours", countRates, func(p *domain.Plan) []float64 { return p.Hours }, itself)
	Crew  = ofPlan("crews", countShifts, func(p *domain.Plan) []int { return p.Crews },
		func(n *int) float64 { return float64(*n) })
	Horizon   = single("horizon", func(p *domain.Plan) float64 { return p.Horizon })
	Objective = single("objective", func(p *domain.Plan) float64 { return p.Objective })

	SaleDelivered = ofSale("sale delivered", func(s *domain.SalePlan) float64 { return s.Delivered })
	SaleShortage  = ofSale("sale shortage", func(s *domain.SalePlan) float64 { return s.Shortage })
	SaleLate      = ofSale("sale late", func(s *domain.SalePlan) float64 { return s.Late })
	OrderInUse    = ofOrder("order in use", func(o *domain.OrderPlan) float64 { return oneIf(o.InUse) })
	Tier          = ofOrder("tier", func(o *domain.OrderPlan) float64 { return float64(o.Tier) })
	Rise          = ofRamp("rise", func(r *domain.RampPlan) float64 { return r.Rise })
	Fall          = ofRamp("fall", func(r *domain.RampPlan) float64 { return r.Fall })
	Missed        = ofPlan("missed", countLimits, func(p *domain.Plan) []domain.LimitPlan { return p.Limits },
		func(l *domain.LimitPlan) float64 { return l.Missed })
	Setup = ofPlan("set up", countRates, func(p *domain.Plan) []bool { return p.Setups },
		func(ready *bool) float64 { return oneIf(*ready) })
	Overtime  = ofPlan("overtime hours", countOvertimes, func(p *domain.Plan) []float64 { return p.Overtime }, itself)
	Aged      = ofPlan("aged", countAges, func(p *domain.Plan) []float64 { return p.Aged }, itself)
	Departure = ofPlan("departure", countTargets, func(p *domain.Plan) []float64 { return p.Departures }, itself)
)

// The figures that follow from the decisions. From format 3 on they are checked wherever they are given.
var (
	Opening  = ofProduct("opening", func(p *domain.ProductPlan) float64 { return p.Opening })
	Made     = ofProduct("made", func(p *domain.ProductPlan) float64 { return p.Made })
	Used     = ofProduct("used", func(p *domain.ProductPlan) float64 { return p.Used })
	Sent     = ofProduct("sent", func(p *domain.ProductPlan) float64 { return p.Sent })
	Received = ofProduct("received", func(p *domain.ProductPlan) float64 { return p.Received })
	Receipts = ofProduct("receipts", func(p *domain.ProductPlan) float64 { return p.Receipts })
	Owed     = ofProduct("owed", func(p *domain.ProductPlan) float64 { return p.Owed })
	Reached  = ofPlan("aim", countAims, func(p *domain.Plan) []float64 { return p.Aims }, itself)
)

func oneIf(yes bool) float64 {
	if yes {
		return 1
	}
	return 0
}

func itself(v *float64) float64 { return *v }

func item[T any](list []T, i int, value func(*T) float64) (float64, bool) {
	if i >= len(list) {
		return 0, false
	}
	return value(&list[i]), true
}

func ofPlan[T any](name string, count func(*domain.Plant) int, list func(*domain.Plan) []T, value func(*T) float64) *Figure {
	return &Figure{Name: name, Count: count, Of: func(plan *domain.Plan, _ *domain.Prices, i int) (float64, bool) {
		return item(list(plan), i, value)
	}}
}

func ofMethod(name string, value func(*domain.MethodPlan) float64) *Figure {
	return ofPlan(name, countMethods, func(p *domain.Plan) []domain.MethodPlan { return p.Methods }, value)
}

func ofProduct(name string, value func(*domain.ProductPlan) float64) *Figure {
	return ofPlan(name, countProducts, func(p *domain.Plan) []domain.ProductPlan { return p.Products }, value)
}

func ofSale(name string, value func(*domain.SalePlan) float64) *Figure {
	return ofPlan(name, countSales, func(p *domain.Plan) []domain.SalePlan { return p.Sales }, value)
}

func ofOrder(name string, value func(*domain.OrderPlan) float64) *Figure {
	return ofPlan(name, countOffers, func(p *domain.Plan) []domain.OrderPlan { return p.Orders }, value)
}

func ofRamp(name string, value func(*domain.RampPlan) float64) *Figure {
	return ofPlan(name, countRamps, func(p *domain.Plan) []domain.RampPlan { return p.Ramps }, value)
}

// typedFigure is a single number that neither a plan nor its prices hold.
func typedFigure(name string, value float64) *Figure {
	f := single(name, func(*domain.Plan) float64 { return value })
	f.typed = true
	return f
}

func single(name string, value func(*domain.Plan) float64) *Figure {
	return &Figure{Name: name, Count: func(*domain.Plant) int { return 1 }, Of: func(plan *domain.Plan, _ *domain.Prices, _ int) (float64, bool) {
		return value(plan), true
	}}
}

func ofPrices[T any](name string, count func(*domain.Plant) int, list func(*domain.Prices) []T, value func(*T) float64) *Figure {
	return &Figure{Name: name, Count: count, price: true, typed: true, Of: func(_ *domain.Plan, prices *domain.Prices, i int) (float64, bool) {
		return item(list(prices), i, value)
	}}
}

func priceOf(name string, count func(*domain.Plant) int, list func(*domain.Prices) []float64) *Figure {
	return ofPrices(name, count, list, itself)
}

// sides are the prices of the Min and the Max of one kind of rule.
type sides struct{ least, most *Figure }

func sidesOf(name string, count func(*domain.Plant) int, list func(*domain.Prices) []domain.Sides) sides {
	return sides{
		least: ofPrices(name+" min price", count, list, func(s *domain.Sides) float64 { return s.Min }),
		most:  ofPrices(name+" max price", count, list, func(s *domain.Sides) float64 { return s.Max }),
	}
}

func countPeriods(p *domain.Plant) int     { return len(p.Periods) }
func countMethods(p *domain.Plant) int     { return len(p.Methods) }
func countProducts(p *domain.Plant) int    { return len(p.Products) }
func countLots(p *domain.Plant) int        { return len(p.Lots) }
func countOffers(p *domain.Plant) int      { return len(p.Offers) }
func countIngredients(p *domain.Plant) int { return len(p.Ingredients) }
func countSpecs(p *domain.Plant) int       { return len(p.Specs) }
func countRoutes(p *domain.Plant) int      { return len(p.Routes) }
func countLanes(p *domain.Plant) int       { return len(p.Lanes) }
func countRates(p *domain.Plant) int       { return len(p.Rates) }
func countSteps(p *domain.Plant) int       { return len(p.Steps) }
func countMachines(p *domain.Plant) int    { return len(p.Machines) }
func countShifts(p *domain.Plant) int      { return len(p.Shifts) }
func countLimits(p *domain.Plant) int      { return len(p.Limits) }
func countSales(p *domain.Plant) int       { return len(p.Sales) }
func countRamps(p *domain.Plant) int       { return len(p.Ramps) }
func countOvertimes(p *domain.Plant) int   { return len(p.Overtimes) }
func countVintages(p *domain.Plant) int    { return len(p.Vintages) }
func countAges(p *domain.Plant) int        { return len(p.Ages) }
func countTargets(p *domain.Plant) int     { return len(p.Targets) }
