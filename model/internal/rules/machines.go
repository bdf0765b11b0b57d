package rules

import (
	"kantor/internal/domain"
	"kantor/internal/linear"
	"kantor/simplex"
)

// For each step of a job, and each machine:
//
//	Σ_machines Rate × hours = level
//	Σ_jobs hours = Σ_shifts busy, at a cost of Hourly cost × hours
//	Σ_jobs hours ≤ Count × Hours
//
// crews.go limits the busy hours.
type machines struct {
	hours                          []linear.Variable
	stepRows, machineRows, ownTime []linear.Row
	// counts and allowed are each machine's Count and Hours.
	counts, allowed []linear.Amount
}

func (g *Program) step(s int) owner {
	step := g.Plant.Steps[s]
	return g.method(step.Method).with(step.Name.Text)
}

func (g *Program) machine(i int) owner {
	machine := &g.Plant.Machines[i]
	return owner{index: i, name: &machine.Name, at: g.Plant.Shops[machine.Shop].Place}
}

func (g *Program) work(r int) owner {
	rate := g.Plant.Rates[r]
	job := g.Plant.Methods[rate.Method].Name.Text
	if step := g.Plant.Steps[rate.Step].Name.Text; step != "" {
		job += " " + step
	}
	return g.machine(rate.Machine).with(job)
}

func (g *Program) stepRule() func(s int) {
	g.stepRows = none[linear.Row](len(g.Plant.Steps))
	job := g.kind("job", g.step)
	return func(s int) {
		g.stepRows[s] = g.Row(job.At(s), linear.Zero, linear.Zero)
		g.Add(g.stepRows[s], g.level[g.Plant.Steps[s].Method], -1)
	}
}

func (g *Program) machineRule() func(s int) {
	p := g.Plant
	g.hours, g.machineRows, g.ownTime = none[linear.Variable](len(p.Rates)), none[linear.Row](len(p.Machines)), none[linear.Row](len(p.Machines))
	g.counts, g.allowed = make([]linear.Amount, len(p.Machines)), make([]linear.Amount, len(p.Machines))
	machine, ownTime, hours := g.kind("machine", g.machine), g.kind("machine hours", g.machine), g.kind("hours", g.work)
	costs := make([]int, len(p.Machines))
	return func(s int) {
		shop := &p.Shops[s]
		for i := shop.Machines.First; i < shop.Machines.End; i++ {
			o, row := g.machine(i), p.Machines[i].Row
			count := row.Count
			count.Value = float64(p.Machines[i].Count)
			g.counts[i] = g.limitLike(linear.Figure{Whole: true, Typical: longTime}, o, domain.FieldCount, count)
			g.machineRows[i], costs[i] = g.Row(machine.At(i), linear.Zero, linear.Zero), linear.None
			if row.Hours.Given {
				g.allowed[i] = g.limit(o, domain.FieldMachineHours, row.Hours, 0)
				g.ownTime[i] = g.Row(ownTime.At(i), linear.NoLower, g.counts[i].By(g.allowed[i]))
			}
		}
		for r := shop.Rates.First; r < shop.Rates.End; r++ {
			rate, v := &p.Rates[r], g.Variable(hours.At(r))
			i := rate.Machine
			if costs[i] == linear.None {
				costs[i] = g.cost(g.machine(i), domain.FieldHourlyCost, p.Machines[i].Row.HourlyCost, 1)
			}
			g.hours[r], g.Problem.Columns[v].Entries = v, make([]simplex.Entry, 0, 2)
			g.Add(g.stepRows[rate.Step], v, rate.Rate.Value)
			g.Add(g.machineRows[i], v, -1)
			g.Add(g.ownTime[i], v, 1)
			g.Charge(costs[i], v, 1)
			g.Define(g.stepRows[rate.Step], linear.Lower|linear.Upper)
		}
	}
}

// Step is the row of one step of a job.
func (g *Program) Step(s int) linear.Row { return g.stepRows[s] }

func (g *Program) readMachines(x []float64, plan *domain.Plan) { plan.Hours = valuesOf(g.hours, x) }

func (g *Program) priceMachines(duals []float64, prices *domain.Prices) {
	prices.Steps, prices.Machines, prices.MachineHours = pricesOf(g.stepRows, duals), pricesOf(g.machineRows, duals), gainsOf(g.ownTime, duals, -1)
	prices.Jobs = make([]float64, len(g.Plant.Methods))
	for s, step := range g.Plant.Steps {
		prices.Jobs[step.Method] += prices.Steps[s]
	}
}
