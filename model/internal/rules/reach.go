package rules

import (
	"math"
	"slices"

	"kantor/internal/domain"
	"kantor/internal/linear"
)

// A choice needs a reach: a level or load that some best plan does not pass. It is the lesser of two.
//
// The ceiling is what the limits allow: Max, the machines' hours, the inputs that can be had.
//
// The need is what could be of use. Follow each unit of a product from its maker through routes and stock. If it
// ends as surplus, and nothing on its way is held at a minimum, the plan is no worse without it. So a method that
// costs something to run, and whose inputs can be left over for free, need not make more of every product than
// could be delivered, used or held from there on.
type reaches struct {
	*Program
	// ceilings are by variable, and floors are the most that a shared limit can ask of one.
	ceilings []float64
	floors   map[linear.Variable]float64
	// outputs and inputs are by method: its flows' indexes, and the products that it uses.
	outputs, inputs [][]int
	// levelNeeds and productNeeds are NaN until they are known.
	levelNeeds, productNeeds []float64
	// namesakes are the same product at every site, in one period.
	namesakes map[namesake][]int
	// totals keep the answers of allThereIs.
	totals map[namesake]float64
	// onwards lists where routes lead from each site, and downstream marks all the sites that can be reached.
	onwards    [][]int
	downstream map[int][]bool
}

type namesake struct {
	name   string
	period int
}

func (g *Program) setReaches() {
	if !g.HasSwitches() {
		return
	}
	r, p := g.newReaches(), g.Plant
	for j, on := range g.inUse {
		if m := &p.Methods[j]; on != linear.None {
			r.set(on, r.mostLevel(j), g.method(j), m.Cost.Fixed, m.Capacity.MinIfUsed, g.language().Say("Capacity", "Мощности"))
		}
	}
	for i, on := range g.routeInUse {
		if route := &p.Routes[i]; on != linear.None {
			r.set(on, r.mostLoad(route), g.route(i), route.Row.Fixed, route.Row.MinIfUsed, g.language().Say("Routes", "Перевозки"))
		}
	}
}

func (r *reaches) set(on linear.Variable, reach float64, o owner, fixed, least domain.Number, sheet string) {
	if reach < inf {
		r.SetReach(on, reach)
		return
	}
	if fixed.Value == 0 {
		fixed = least
	}
	l, at := r.language(), o.subject(domain.FieldFixedCost, fixed).Cell
	for _, known := range r.Faults {
		if known.Cell == at {
			return
		}
	}
	if mostFaults := 100; len(r.Faults) < mostFaults {
		r.Faults = append(r.Faults, domain.Problem{Severity: domain.Error, Cell: at, Message: l.Say(
			"To decide whether {0} is in use{1}, Kantor must know the most that it can do, and nothing in the workbook limits that. Give it a Max on the sheet {2}.",
			"Чтобы решить, работает ли {0}{1}, нужно знать наибольший возможный объём, а в книге он ничем не ограничен. Задайте «Максимум» на листе «{2}».",
			l.Quote(o.name.Text), r.Plant.Where(o.at), sheet)})
	}
}

func (g *Program) newReaches() *reaches {
	p := g.Plant
	r := &reaches{
		Program: g, ceilings: g.Ceilings(), outputs: make([][]int, len(p.Methods)), inputs: make([][]int, len(p.Methods)),
		levelNeeds: unknown(len(p.Methods)), productNeeds: unknown(len(p.Products)),
		namesakes: map[namesake][]int{}, totals: map[namesake]float64{}, onwards: make([][]int, len(p.Sites)), downstream: map[int][]bool{},
	}
	g.indexByProduct()
	r.setFloors()
	for i := range p.Flows {
		if flow := &p.Flows[i]; flow.Yield.Value > 0 {
			r.outputs[flow.Method] = append(r.outputs[flow.Method], i)
		} else if flow.Yield.Value < 0 {
			r.inputs[flow.Method] = append(r.inputs[flow.Method], flow.Product)
		}
	}
	for _, part := range p.Ingredients {
		r.inputs[part.Method] = append(r.inputs[part.Method], part.Product)
	}
	for k := range p.Products {
		key := namesake{p.Products[k].Name.Text, p.Products[k].Period}
		r.namesakes[key] = append(r.namesakes[key], k)
	}
	for i := range p.Routes {
		r.onwards[p.Routes[i].Site] = append(r.onwards[p.Routes[i].Site], p.Routes[i].To)
	}
	return r
}

func unknown(count int) []float64 { return slices.Repeat([]float64{math.NaN()}, count) }

// setFloors finds how much of a variable a limit can need, if all that works against it is at its ceiling.
func (r *reaches) setFloors() {
	signs, asked := map[int]float64{}, map[int]float64{}
	for _, rows := range r.limitRows {
		if rows.min != linear.None {
			signs[int(rows.min)], asked[int(rows.min)] = 1, r.Problem.Rows[rows.min].Lower
		}
		if rows.max != linear.None {
			signs[int(rows.max)], asked[int(rows.max)] = -1, -r.Problem.Rows[rows.max].Upper
		}
	}
	r.floors = map[linear.Variable]float64{}
	for _, against := range []bool{true, false} {
		for j := range r.Problem.Columns {
			for _, e := range r.Problem.Columns[j].Entries {
				if v, weight := linear.Variable(j), signs[e.Row]*e.Value; against && weight < 0 {
					asked[e.Row] -= weight * r.ceilings[j]
				} else if !against && weight > 0 {
					r.floors[v] = max(r.floors[v], asked[e.Row]/weight)
				}
			}
		}
	}
}

func (r *reaches) ceiling(v linear.Variable) float64 { return v.At(r.ceilings) }

// disposable reports whether any amount of a product can be left over at no cost.
func (r *reaches) disposable(k int) bool {
	want := r.Plant.Products[k].Demand
	return want.SurplusCost.Value <= 0 && !want.MaxSurplus.Given
}

// reducible reports whether running a method less, where its outputs are surplus, keeps every rule and costs nothing.
func (r *reaches) reducible(j int) bool {
	m := &r.Plant.Methods[j]
	if m.Operating < 0 || slices.ContainsFunc(r.inputs[j], func(k int) bool { return !r.disposable(k) }) ||
		slices.ContainsFunc(r.mixed[m.Ingredients.First:m.Ingredients.End], func(v linear.Variable) bool { return r.floors[v] > 0 }) {
		return false
	}
	// Without periods the level is tied to what is built.
	return r.Plant.HasPeriods() || (r.built[j] == r.level[j] || r.floors[r.built[j]] == 0) && (!r.sized(m) || !m.Capacity.BatchSize.Given)
}

func (r *reaches) mostLevel(j int) float64 {
	if !math.IsNaN(r.levelNeeds[j]) {
		return r.levelNeeds[j]
	}
	p, m, v := r.Plant, &r.Plant.Methods[j], r.level[j]
	// The ceiling also answers for a loop of methods that comes back here.
	if r.levelNeeds[j] = r.ceiling(v); r.reducible(j) {
		limits := m.Capacity
		need := max(limits.Min.Value, p.ExistingUse*limits.Existing.Value, limits.MinIfUsed.Value, r.floors[v])
		for _, i := range r.outputs[j] {
			need = max(need, r.need(p.Flows[i].Product)/p.Flows[i].Yield.Value)
		}
		if need += limits.BatchSize.Value; r.sized(m) && !p.HasPeriods() {
			need += 2 * limits.UnitSize.Value
		}
		r.levelNeeds[j] = min(r.levelNeeds[j], need)
	}
	return r.levelNeeds[j]
}

// need is the most of a product that can be of use, at its site or any further on, in its period or any later.
func (r *reaches) need(k int) float64 {
	if !math.IsNaN(r.productNeeds[k]) {
		return r.productNeeds[k]
	}
	product := &r.Plant.Products[k]
	need, room, retained := 0.0, 0.0, 1.0
	for _, there := range r.namesakes[namesake{product.Name.Text, product.Period}] {
		if other := &r.Plant.Products[there]; r.leadsTo(product.Site)[other.Site] {
			need, room, retained = need+r.localNeed(there), room+r.ceiling(r.kept[there]), min(retained, 1-other.Stock.Loss.Value)
		}
	}
	if room > 0 && product.Next != domain.None && retained > 0 {
		need += min(room, r.need(product.Next)/retained)
	} else if product.Next != domain.None {
		need += room
	}
	r.productNeeds[k] = need
	return need
}

// localNeed is what can be delivered and used of a product at its own place, and what must pass through there.
func (r *reaches) localNeed(k int) float64 {
	p, product := r.Plant, &r.Plant.Products[k]
	if product.Demand.SurplusCost.Value < 0 {
		return inf
	}
	need := product.Demand.Demand.Value + r.ceiling(r.extra[k]) + max(product.Stock.Min.Value, product.Stock.Closing.Value, r.floors[r.kept[k]]) + r.forcedOut(k)
	if product.Previous != domain.None {
		need += r.ceiling(r.late[product.Previous])
	}
	for _, i := range r.flows[k] {
		if flow := &p.Flows[i]; flow.Yield.Value < 0 {
			need -= flow.Yield.Value * r.mostLevel(flow.Method)
		}
	}
	for _, i := range r.ingredients[k] {
		need += min(r.ceiling(r.mixed[i]), r.mostLevel(p.Ingredients[i].Method))
	}
	return need
}

// forced is what a lane may have to carry even if nobody wants it.
func (r *reaches) forced(l int) float64 {
	return max(r.Plant.Routes[r.Plant.Lanes[l].Route].Row.MinIfUsed.Value, r.floors[r.shipped[l]])
}

func (r *reaches) forcedOut(k int) float64 {
	amount := 0.0
	for _, l := range r.lanes[k] {
		if r.Plant.Lanes[l].From == k {
			amount += r.forced(l)
		}
	}
	return amount
}

func (r *reaches) leadsTo(site int) []bool {
	reached := r.downstream[site]
	if reached == nil {
		reached = make([]bool, len(r.onwards))
		reached[site], r.downstream[site] = true, reached
		for open := []int{site}; len(open) > 0; open = open[1:] {
			for _, next := range r.onwards[open[0]] {
				if !reached[next] {
					reached[next], open = true, append(open, next)
				}
			}
		}
	}
	return reached
}

// mostLoad is a route's reach. No lane need carry more than there is anywhere or, if
// the product can be left over where it starts, more than is of use further on.
func (r *reaches) mostLoad(route *domain.Route) float64 {
	load := 0.0
	for l := route.Lanes.First; l < route.Lanes.End; l++ {
		lane := &r.Plant.Lanes[l]
		most := min(r.ceiling(r.shipped[l]), r.allThereIs(lane.From))
		if r.disposable(lane.From) {
			most = min(most, r.need(lane.To)+r.forced(l))
		}
		load += most
	}
	return min(load, route.Row.Max.Or(inf))
}

// allThereIs bounds what comes into a product's balances, at all sites together, other than by being shipped on.
func (r *reaches) allThereIs(k int) float64 {
	p := r.Plant
	key := namesake{p.Products[k].Name.Text, p.Products[k].Period}
	total, known := r.totals[key]
	if known {
		return total
	}
	for _, there := range r.namesakes[key] {
		if total += r.ceiling(r.late[there]) + r.forcedOut(there); p.Products[there].Previous == domain.None {
			total += p.Products[there].Stock.Opening.Value
		} else {
			total += r.ceiling(r.kept[p.Products[there].Previous])
		}
		for _, i := range r.offers[there] {
			total += r.ceiling(r.bought[i])
		}
		for _, i := range r.flows[there] {
			if flow := &p.Flows[i]; flow.Yield.Value > 0 {
				total += flow.Yield.Value * r.mostLevel(flow.Method)
			}
		}
	}
	r.totals[key] = total
	return total
}
