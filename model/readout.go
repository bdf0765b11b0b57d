package model

import (
	"math"

	"kantor/simplex"
)

// noiseLevels are the thresholds at which an answer is cleaned of rounding
// noise. The first at which it passes the checks is taken.
var noiseLevels = [...]float64{rounding, 0, 1e-8}

// readPlan turns a point of lp into a verified plan. Without crews it takes those that the point needs.
func (g *program) readPlan(lp *simplex.Problem, x []float64, crews []int, found *finding) bool {
	for _, noise := range noiseLevels {
		clean := cleanValues(lp, x, noise)
		plan := g.planAt(clean)
		if crews != nil {
			plan.Crews = crews
		}
		g.Complete(plan)
		if found.faults = g.Verify(plan); len(found.faults) == 0 {
			found.plan, found.x = plan, clean
			return true
		}
	}
	return false
}

// planAt reads a point, after moving it to the plainest of the points that mean the same.
func (g *program) planAt(x []float64) *Plan {
	value := func(column int) *float64 {
		if column == None {
			return new(0.0)
		}
		return &x[column]
	}
	plan := g.newPlan()
	for j, at := range g.methods {
		m, run := &g.Methods[j], &plan.Methods[j]
		run.Level, run.Units = x[at.level], math.Round(*value(at.units))
		// Where new capacity costs nothing, the solver may have built more than is needed.
		leastNew, _ := g.unitsHold(m, run.Units)
		run.New = max(leastNew, cancel(run.Level-m.Capacity.Existing.Value, run.Level))
		*value(at.fresh) = run.New
	}
	for k, at := range g.products {
		plan.Products[k] = g.trade(k, value(at.bought), value(at.shortage), value(at.extra), value(at.surplus))
	}
	for r, column := range g.hourColumns {
		plan.Hours[r] = x[column]
	}
	plan.Horizon, plan.Crews = g.horizonAt(x), g.crewsFor(x)
	return plan
}

// trade is a product's balance without the pairs that undo each other for
// nothing, such as free feedstock that is bought and left over.
func (g *program) trade(k int, bought, shortage, extra, surplus *float64) ProductPlan {
	want := g.Products[k].Demand
	undo := func(a, b *float64, cost float64) {
		if both := min(*a, *b); cost >= 0 {
			*a, *b = cancel(*a-both, *a), cancel(*b-both, *b)
		}
	}
	undo(bought, surplus, g.Products[k].Supply.Price.Value+want.SurplusCost.Value)
	undo(shortage, extra, want.ShortageCost.Value)
	undo(shortage, surplus, want.ShortageCost.Value+want.Price.Value+want.SurplusCost.Value)
	return ProductPlan{Bought: *bought, Shortage: *shortage, Surplus: *surplus, Delivered: want.Demand.Value - *shortage + *extra}
}

func (g *program) horizonAt(x []float64) float64 {
	switch {
	case g.timeColumn != None:
		return x[g.timeColumn]
	case len(g.Shifts) == 0:
		return 0
	}
	return g.Horizon
}

// workedIn is a shift's busy machine hours.
func (g *program) workedIn(x []float64, v int) float64 {
	hours := 0.0
	for _, columns := range g.busyColumns {
		hours += x[columns[v]]
	}
	return hours
}

// crewFor is a shift's given crew, or the smallest that can work its hours.
func (g *program) crewFor(x []float64, v int) int {
	shift, length := g.Shifts[v], g.Shifts[v].Share*g.horizonAt(x)
	switch {
	case shift.Row.Workers.Given:
		return int(shift.Row.Workers.Value)
	case g.workerColumns[v] != None:
		return int(math.Round(x[g.workerColumns[v]]))
	case length <= 0:
		return 0
	}
	workers := g.workedIn(x, v) / length
	return int(math.Ceil(workers - 10*coincidence*max(1, workers)))
}

func (g *program) crewsFor(x []float64) []int {
	crews := make([]int, len(g.Shifts))
	for v := range crews {
		crews[v] = g.crewFor(x, v)
	}
	return crews
}

// readPrices turns the duals of the priced program into prices that prove the plan.
func (g *program) readPrices(found *finding) bool {
	for _, noise := range noiseLevels {
		duals := cleanDuals(found.priced, found.optimum.Duals, noise)
		prices := g.pricesAt(duals)
		if found.faults = g.VerifyPrices(found.plan, prices); len(found.faults) == 0 {
			found.prices, found.optimum.Duals = prices, duals
			return true
		}
	}
	return false
}

func (g *program) pricesAt(duals []float64) *Prices {
	of := func(rows []int, least float64) []float64 {
		prices := make([]float64, len(rows))
		for i, row := range rows {
			prices[i] = max(least, duals[row])
		}
		return prices
	}
	prices := &Prices{
		Products: make([]float64, len(g.products)), Jobs: make([]float64, len(g.methods)),
		Lots: of(g.lotRows, 0), Machines: of(g.machineRows, -inf), Crews: of(g.crewRows, 0),
	}
	for k, at := range g.products {
		prices.Products[k] = duals[at.row]
	}
	for j, at := range g.methods {
		if at.jobRow != None {
			prices.Jobs[j] = duals[at.jobRow]
		}
	}
	return prices
}
