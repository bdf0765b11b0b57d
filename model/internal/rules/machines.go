package rules

import (
	"kantor/internal/domain"
	"kantor/internal/ledger"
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
	hours                          []ledger.Decision
	stepRows, machineRows, ownTime []linear.Row
	// counts and allowed are each machine's Count and Hours.
	counts, allowed []linear.Amount
	hourly          []ledger.Price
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
		g.Add(g.stepRows[s], g.level[g.Plant.Steps[s].Method].Variable, -1)
		g.Follow(g.stepRows[s])
	}
}

func (g *Program) machineRule() func(s int) {
	p := g.Plant
	g.hours, g.machineRows, g.ownTime = undecided(len(p.Rates)), none[linear.Row](len(p.Machines)), none[linear.Row](len(p.Machines))
	g.counts, g.allowed = make([]linear.Amount, len(p.Machines)), make([]linear.Amount, len(p.Machines))
	g.hourly = make([]ledger.Price, len(p.Machines))
	machine, ownTime := g.kind("machine", g.machine), g.kind("machine hours", g.machine)
	hours := g.decisions("hours", domain.MeasureHours, g.work, func(plan *domain.Plan, r int) *float64 { return &plan.Hours[r] })
	g.chargeToJob(hours)
	g.onPrices(g.priceMachines)
	return func(s int) {
		shop := &p.Shops[s]
		for i := shop.Machines.First; i < shop.Machines.End; i++ {
			o, row := g.machine(i), p.Machines[i].Row
			count := row.Count
			count.Value = float64(p.Machines[i].Count)
			g.counts[i] = g.limitLike(linear.Figure{Whole: true, Typical: longTime}, o, domain.FieldCount, count)
			g.machineRows[i] = g.Row(machine.At(i), linear.Zero, linear.Zero)
			g.Follow(g.machineRows[i])
			if row.Hours.Given {
				g.allowed[i] = g.limit(o, domain.FieldMachineHours, row.Hours, 0)
				g.ownTime[i] = g.Row(ownTime.At(i), linear.NoLower, g.counts[i].By(g.allowed[i]))
			}
		}
		for r := shop.Rates.First; r < shop.Rates.End; r++ {
			rate, d := &p.Rates[r], g.add(hours, r)
			i := rate.Machine
			if g.hourly[i].Account == nil {
				g.hourly[i] = g.price(domain.MachineAccount, g.machine(i), domain.FieldHourlyCost, p.Machines[i].Row.HourlyCost)
			}
			g.hours[r] = d
			g.Problem.Columns[d.Variable].Entries = make([]simplex.Entry, 0, 2)
			g.Add(g.stepRows[rate.Step], d.Variable, rate.Rate.Value)
			g.Define(g.stepRows[rate.Step], linear.Lower|linear.Upper)
			g.occupy(d, r, 1)
		}
	}
}

// occupy lets a decision take some hours of a rate's machine, for the sake of its job.
func (g *Program) occupy(d ledger.Decision, r int, hours float64) {
	rate := &g.Plant.Rates[r]
	g.Add(g.machineRows[rate.Machine], d.Variable, -hours)
	g.Add(g.ownTime[rate.Machine], d.Variable, hours)
	g.Pay(d, g.hourly[rate.Machine], hours)
	g.Serve(d, g.level[rate.Method:rate.Method+1]...)
}

// chargeToJob names a family of decisions by rate for their jobs, and counts their money with those.
func (g *Program) chargeToJob(f *family) {
	p := g.Plant
	f.Label = func(r int) ledger.Label {
		return g.method(p.Rates[r].Method).with(p.Machines[p.Rates[r].Machine].Name.Text).label()
	}
	f.Tally = func(plan *domain.Plan, r int) *float64 { return &plan.Methods[p.Rates[r].Method].Machines }
}

// Step is the row of one step of a job.
func (g *Program) Step(s int) linear.Row { return g.stepRows[s] }

func (g *Program) priceMachines(duals []float64, prices *domain.Prices) {
	prices.Steps, prices.Machines, prices.MachineHours = pricesOf(g.stepRows, duals), pricesOf(g.machineRows, duals), gainsOf(g.ownTime, duals, -1)
	prices.Jobs = make([]float64, len(g.Plant.Methods))
	for s, step := range g.Plant.Steps {
		prices.Jobs[step.Method] += prices.Steps[s]
	}
}
