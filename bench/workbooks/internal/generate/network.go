package generate

const (
	goods          = 4
	depotsOfMarket = 4
)

// network sends goods from plants through depots to markets. Any good may take any route.
func network(d dice, markets int) book {
	plants, depots := max(2, markets/16), max(2, markets/8)

	var b book
	cost := b.table("Cost", names("Method", "Site"), "Operating cost")
	yield := b.table("Yield", names("Method", "Product"), "Yield")
	capacity := b.table("Capacity", names("Method", "Site"), "Max")
	demand := b.table("Demand", names("Product", "Site"), "Demand", "Shortage cost")
	for g := range goods {
		method, good := label("Line", g), label("Good", g)
		yield.add(names(method, good), 1)
		for p := range plants {
			cost.add(names(method, label("Plant", p)), d.between(20, 60))
			capacity.add(names(method, label("Plant", p)), d.between(600, 1600))
		}
		for m := range markets {
			demand.add(names(good, label("Market", m)), d.between(10, 90), d.between(300, 900))
		}
	}

	routes := b.table("Routes", names("From", "To"), "Cost", "Max")
	for p := range plants {
		for k := range depots {
			routes.add(names(label("Plant", p), label("Depot", k)), d.between(2, 25), d.sometimes(0.7, 200, 900))
		}
	}
	for m := range markets {
		for _, k := range d.Perm(depots)[:min(depots, depotsOfMarket)] {
			routes.add(names(label("Depot", k), label("Market", m)), d.between(1, 15), d.sometimes(0.3, 60, 200))
		}
	}
	return b
}
