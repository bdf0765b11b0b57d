package main

import (
	"cmp"
	"fmt"
	"math/cmplx"
	"math/rand/v2"
	"slices"
	"strconv"
	"strings"

	"kantor/simplex"
)

const months = 12

// planKinds draw programs of the shapes that workbooks give.
var planKinds = map[string]func(b *builder, size int){
	"industry": func(b *builder, methods int) { b.industry(methods, 1) },
	"seasons":  func(b *builder, methods int) { b.industry(methods, months) },
	"mixes":    (*builder).mixes,
	"network":  func(b *builder, markets int) { b.network(markets, 4, false) },
	"depots":   func(b *builder, markets int) { b.network(markets, 1, true) },
	"lots":     (*builder).lots,
	"works":    (*builder).works,
	"crowded":  (*builder).crowded,
}

// planSets are short names for the plans whose figures are published.
var planSets = map[string]string{
	"linear":  "seasons-400,seasons-2000,mixes-2000,network-600,industry-20000,industry-50000",
	"set-ups": "lots-10,lots-30,lots-60,depots-60,works-8",
	"office":  "crowded-20,crowded-200,works-600,depots-300",
}

// drawPlan makes the program of a name such as lots-30.
func drawPlan(name string, seed uint64) (*simplex.Problem, error) {
	kind, digits, _ := strings.Cut(name, "-")
	size, err := strconv.Atoi(digits)
	if planKinds[kind] == nil || err != nil || size < 1 {
		return nil, fmt.Errorf("no plan %q: give industry, seasons, mixes, network, depots, lots, works or crowded and a size, as in lots-30", name)
	}
	b := &builder{Rand: rand.New(rand.NewPCG(uint64(size), seed))}
	planKinds[kind](b, size)
	return &b.Problem, nil
}

// industry has four rival methods a product and forty a feedstock. Products form stages with a few
// loops. Over several periods it has stock, and capacity that lasts.
func (b *builder) industry(methods, periods int) {
	const reachBack, reachForward = 60, 12
	products, feeds := max(3, methods/4), max(2, methods/40)
	balance := func(item, t int) int { return item*periods + t }
	for item := range products + feeds {
		demand, shortage, price := b.between(10, 200), b.between(300, 900), b.between(5, 40)
		available := b.limit(0.5, 500, 3000)
		for range periods {
			if item < products {
				b.column(shortage, inf, in(b.row(demand*b.between(0.3, 1.5), inf), 1))
			} else {
				b.column(price*b.between(0.8, 1.2), available, in(b.row(0, inf), 1))
			}
		}
		if b.chance(0.6) {
			b.store(balance(item, 0), periods, b.between(0.5, 4), b.limit(0.7, 50, 400))
		}
	}
	for j := range methods {
		main := j % products
		yields := []simplex.Entry{in(main, 1), in(products+b.IntN(feeds), -b.between(0.2, 1.5))}
		low, high := max(0, main-reachBack), min(products, main+reachForward)
		for range 1 + b.IntN(5) {
			yield := -b.between(0.02, 0.22)
			if b.chance(0.3) {
				yield = b.between(0.05, 0.6)
			}
			yields = append(yields, in(low+b.IntN(high-low), yield))
		}
		cost, capital, most := b.between(20, 120), b.between(0.6, 5), b.limit(0.6, 20, 150)
		var built []simplex.Term
		for t := range periods {
			level := b.column(cost, most)
			for _, y := range yields {
				b.put(balance(y.Row, t), level, y.Value)
			}
			built = append(built, times(-1, b.column(capital*float64(periods-t), inf)))
			b.put(b.row(-inf, 0, built...), level, 1)
		}
	}
}

// mixes blends each product from six of many ingredients, to three specifications, under a shared limit.
func (b *builder) mixes(blends int) {
	const properties, recipe = 3, 6
	parts := 2*blends + 4
	imported := b.row(-inf, 60*float64(blends))
	first, quality := b.rows(parts, func() (float64, float64) { return 0, inf }), make([][properties]float64, parts)
	for part := range parts {
		for q := range properties {
			quality[part][q] = b.between(1, 30)
		}
		for range 2 {
			b.column(b.between(10, 60), b.between(20, 200), in(first+part, 1), in(imported, float64(part%2)))
		}
	}
	for range blends {
		level := b.column(-b.between(40, 90), b.between(100, 400))
		total, specs := b.row(0, 0, times(-1, level)), len(b.Rows)
		for range properties {
			b.row(0, inf, times(-b.between(8, 14), level))
			b.row(-inf, 0, times(-b.between(16, 24), level))
		}
		for range recipe {
			part := b.IntN(parts)
			amount := b.column(0, inf, in(total, 1), in(first+part, -1))
			for k := range 2 * properties {
				b.put(specs+k, amount, quality[part][k/2])
			}
			if b.chance(0.4) {
				b.row(-inf, 0, times(1, amount), times(-b.between(0.3, 0.8), level))
			}
		}
	}
}

// network sends goods from plants through depots to markets, each of which four depots serve.
// With fixed costs, a route from a plant is paid for only if it is used.
func (b *builder) network(markets, goods int, fixed bool) {
	type site struct {
		place   complex128
		balance int // of the first good
	}
	sites := func(count int, demand func() (float64, float64)) []site {
		all := make([]site, max(count, 2))
		for k := range all {
			all[k] = site{complex(b.Float64(), b.Float64()), b.rows(goods, demand)}
		}
		return all
	}
	none := func() (float64, float64) { return 0, inf }
	route := func(from, to site, good int, rate float64) int {
		return b.column(1+rate*cmplx.Abs(from.place-to.place), inf, in(from.balance+good, -1), in(to.balance+good, 1))
	}
	plants, depots := sites(markets/8, none), sites(markets/4, none)
	for _, plant := range plants {
		for good := range goods {
			b.column(b.between(10, 20), b.between(400, 720), in(plant.balance+good, 1))
		}
	}
	for _, depot := range depots {
		received := b.row(-inf, b.between(280, 560))
		for _, plant := range plants {
			for good := range goods {
				load := route(plant, depot, good, 10)
				if good == 0 {
					b.put(received, load, 1)
				}
				if fixed {
					b.setUp(load, b.between(200, 900), 40, 60*float64(markets))
				}
			}
		}
	}
	for _, market := range sites(markets, func() (float64, float64) { return b.between(10, 80), inf }) {
		slices.SortFunc(depots, func(u, v site) int {
			return cmp.Compare(cmplx.Abs(u.place-market.place), cmplx.Abs(v.place-market.place))
		})
		for good := range goods {
			b.column(200, inf, in(market.balance+good, 1))
			for _, depot := range depots[:min(4, len(depots))] {
				route(depot, market, good, 40)
			}
		}
	}
}

// lots makes products on one line, with a set-up cost for each run.
func (b *builder) lots(products int) {
	line := b.rows(months, func() (float64, float64) { return -inf, b.between(12, 16) * float64(products) })
	for range products {
		first := b.rows(months, func() (float64, float64) { return float64(20 + b.IntN(140)), inf })
		cost, setUp, rate := b.between(2, 9), b.between(100, 900), b.between(8, 12)
		for t := range months {
			b.setUp(b.column(cost, inf, in(first+t, 1), in(line+t, 1/rate)), setUp, 0, 2000)
		}
		b.store(first, months, b.between(1, 3), inf)
		b.column(1000, inf, in(first, 1))
	}
}

// works has two sites over three periods, with set-ups, batches, paid crews, stock and freight.
func (b *builder) works(products int) {
	const sites, periods, batch = 2, 3, 25
	hours := b.rows(sites*periods, func() (float64, float64) { return -inf, 20 * float64(products) })
	for k := range sites * periods {
		b.whole(b.between(300, 900), inf, in(hours+k, -70))
	}
	for range products {
		first := b.rows(sites*periods, func() (float64, float64) { return b.between(10, 150), inf })
		fixed, inBatches := b.chance(0.5), b.chance(0.15)
		for k := range sites * periods {
			level := b.column(b.between(2, 9), 600, in(first+k, 1), in(hours+k, 1/b.between(1, 5)))
			if fixed {
				b.setUp(level, b.between(50, 400), b.between(20, 60), 600)
			}
			if inBatches {
				b.row(0, 0, times(1, level), times(-batch, b.whole(0, inf)))
			}
			b.column(90, inf, in(first+k, 1))
			b.column(b.between(0.5, 2), inf, in(first+k, -1), in(first+(k+periods)%(sites*periods), 1))
		}
		b.store(first, periods, b.between(0.2, 2), inf)
	}
}

// crowded makes products at two sites, whose lines have little time to spare and lose some to each set-up.
func (b *builder) crowded(products int) {
	const sites = 2
	lines := b.rows(sites*months, func() (float64, float64) { return -inf, b.between(4, 7) * float64(products) })
	for range products {
		first := b.rows(months, func() (float64, float64) { return float64(20 + b.IntN(140)), inf })
		for site := range sites {
			cost, setUp, rate, hours := b.between(2, 9), b.between(100, 900), b.between(8, 12), b.between(1, 5)
			for t := range months {
				line := lines + site*months + t
				run := b.column(cost, inf, in(first+t, 1), in(line, 1/rate))
				b.row(-inf, 0, times(1, run), times(-2000, b.whole(setUp, 1, in(line, hours))))
			}
		}
		b.store(first, months, b.between(1, 3), inf)
		for t := range months {
			b.column(40, inf, in(first+t, 1))
		}
	}
}
