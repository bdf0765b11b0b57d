package generate

import (
	"math"
	"strconv"
)

// A method's inputs and by-products lie mostly before its main product, so
// that products form stages, and sometimes after it, which makes loops.
const (
	reachBack    = 60
	reachForward = 12
)

func label(noun string, i int) string { return noun + " " + strconv.Itoa(i+1) }

// industry has about four rival methods a product and forty a feedstock, with
// five yields a method, limits, prices and a draft plan.
func industry(d dice, methods int) book {
	products, feeds := max(3, methods/4), max(2, methods/40)
	methods = max(methods, products)

	var b book
	settings := b.table("Settings", names("Setting"), "Value")
	settings.add(names("Capital charge"), 0.15)
	settings.add(names("Existing use"), []float64{1, 0.8}[d.IntN(2)])

	cost := b.table("Cost", names("Method", "Per"), "Operating cost", "Capital cost")
	yield := b.table("Yield", names("Method", "Product", "From"), "Yield")
	capacity := b.table("Capacity", names("Method"), "Existing", "Min", "Max", "Unit size")
	draft := b.table("Draft", names("Method"), "Level")
	for j := range methods {
		method, per := label("Method", j), ""
		if d.chance(0.2) {
			per = "total output"
		}
		cost.add(names(method, per), d.between(20, 120), d.sometimes(0.8, 50, 400))
		addYields(d, yield, j, products, feeds)
		// Each product's first method has no limit, so that there is a plan.
		if j >= products {
			capacity.add(names(method), d.sometimes(0.2, 1, 10), d.sometimes(0.05, 0, 5), d.sometimes(0.8, 20, 150), d.sometimes(0.5, 10, 40))
		}
		draft.add(names(method), d.between(0, 60))
	}
	addMarkets(d, &b, products, feeds)
	return b
}

func addYields(d dice, yield *table, j, products, feeds int) {
	method, main := label("Method", j), j%products
	yield.add(names(method, label("Product", main)), 1)
	yield.add(names(method, label("Feed", d.IntN(feeds))), -d.between(0.2, 1.5))
	for _, p := range d.distinct(1+d.IntN(5), max(0, main-reachBack), min(products, main+reachForward), main) {
		switch product := label("Product", p); {
		case d.chance(0.3):
			yield.add(names(method, product), d.between(0.05, 0.6))
		case p < j && d.chance(0.1):
			yield.add(names(method, product, label("Method", p)), -d.between(0.02, 0.22))
		default:
			yield.add(names(method, product), -d.between(0.02, 0.22))
		}
	}
}

func addMarkets(d dice, b *book, products, feeds int) {
	demand := b.table("Demand", names("Product"), "Demand", "Max", "Price", "Shortage cost", "Surplus cost")
	for p := range products {
		wanted, most, price := d.between(10, 200), math.NaN(), d.sometimes(0.3, 100, 400)
		if !math.IsNaN(price) {
			most = math.Ceil(1.5 * wanted)
		}
		demand.add(names(label("Product", p)), wanted, most, price, d.sometimes(0.5, 300, 900), d.sometimes(0.2, 1, 10))
	}
	addFeeds(d, b, feeds)
}

func addFeeds(d dice, b *book, feeds int) {
	supply := b.table("Supply", names("Product"), "Available", "Price")
	for i := range feeds {
		available := math.NaN()
		if i >= 2 {
			available = d.sometimes(0.5, 500, 3000)
		}
		supply.add(names(label("Feed", i)), available, d.between(5, 40))
	}
}
