package generate

import "math"

const (
	// The periods in a year.
	months, weeks = 12, 52
	// weeklyMethods is the number of methods in a Weeks workbook.
	weeklyMethods = 40
)

// seasons is an industry over several periods. Demand rises and falls through each
// year of so many periods, and is met from stock or from capacity that lasts.
func seasons(d dice, methods, periods, year int) book {
	products, feeds := max(3, methods/4), max(2, methods/40)
	methods = max(methods, products)

	var b book
	settings := b.table("Settings", names("Setting"), "Value")
	settings.add(names("Capital charge"), 0.15/float64(year))
	settings.add(names("Discount rate"), 0.06/float64(year))
	calendar := b.table("Periods", names("Period"))
	for t := range periods {
		calendar.add(names(label("Period", t)))
	}

	cost := b.table("Cost", names("Method"), "Operating cost", "Capital cost")
	yield := b.table("Yield", names("Method", "Product"), "Yield")
	capacity := b.table("Capacity", names("Method"), "Existing", "Max")
	for j := range methods {
		method, main := label("Method", j), j%products
		cost.add(names(method), d.between(20, 120), d.between(600, 4800))
		yield.add(names(method, label("Product", main)), 1)
		yield.add(names(method, label("Feed", d.IntN(feeds))), -d.between(0.2, 1.5))
		for _, p := range d.distinct(1+d.IntN(4), max(0, main-reachBack), min(products, main+reachForward), main) {
			yield.add(names(method, label("Product", p)), -d.between(0.02, 0.2))
		}
		// Each product's first method has no limit, so that there is a plan.
		if j >= products {
			capacity.add(names(method), d.sometimes(0.3, 1, 10), d.between(20, 150))
		}
	}

	demand := b.table("Demand", names("Product", "Period"), "Demand", "Shortage cost")
	stock := b.table("Stock", names("Product"), "Max", "Holding cost", "Loss")
	for p := range products {
		product, usual, peak, shortage := label("Product", p), d.between(10, 200), d.Float64(), d.sometimes(0.5, 300, 900)
		for t := range periods {
			season := 1 + 0.5*math.Cos(2*math.Pi*(float64(t)/float64(year)-peak))
			demand.add(names(product, label("Period", t)), math.Round(usual*season*d.between(0.9, 1.1)), shortage)
		}
		if p == 0 || d.chance(0.7) {
			stock.add(names(product), d.between(50, 600), d.between(0.5, 4), d.sometimes(0.3, 0.005, 0.03))
		}
	}
	addFeeds(d, &b, feeds)
	return b
}
