package rules

import (
	"kantor/internal/domain"
	"kantor/internal/ledger"
	"kantor/internal/linear"
)

// Overtime is one more shift, as long as Max overtime, which the same crew works:
//
//	overtime[machine] ≤ Count × Max overtime
//	Σ_machines overtime ≤ Workers × Max overtime, at a cost of Overtime pay × overtime
type overtimes struct {
	// overtime runs parallel to Plant.Overtimes, and overtimeRows to Plant.Shifts.
	overtime     []ledger.Decision
	overtimeRows []linear.Row
}

func (g *Program) overtimeRule() func(v int) {
	p := g.Plant
	g.overtime, g.overtimeRows = undecided(len(p.Overtimes)), none[linear.Row](len(p.Shifts))
	overtime := g.decisions("overtime", domain.MeasureOvertime, func(i int) owner {
		return g.shift(p.Overtimes[i].Shift).with(p.Machines[p.Overtimes[i].Machine].Name.Text)
	}, func(plan *domain.Plan, i int) *float64 { return &plan.Overtime[i] })
	crewRow := g.kind("overtime crew", g.shift)
	g.onPrices(func(duals []float64, prices *domain.Prices) { prices.Overtime = gainsOf(g.overtimeRows, duals, -1) })
	return func(v int) {
		shift, o := &p.Shifts[v], g.shift(v)
		if shift.Overtimes.Len() == 0 {
			return
		}
		length := g.limit(o, domain.FieldMaxOvertime, shift.Row.MaxOvertime, 0)
		crew, room := g.Express(ledger.Sum{}.Plus(g.workers[v], 1)), linear.NoUpper
		if shift.Row.Workers.Given || len(crew.Terms) > 0 {
			room = crew.Most.By(length)
		}
		row := g.Row(crewRow.At(v), linear.NoLower, room)
		g.AddScaled(row, g.workers[v].Variable, length.Times(-1))
		g.overtimeRows[v] = row

		pay, shop := g.price(domain.OvertimeAccount, o, domain.FieldOvertimePay, shift.Row.OvertimePay), &p.Shops[shift.Shop]
		for i := shift.Overtimes.First; i < shift.Overtimes.End; i++ {
			d, machine := g.add(overtime, i), p.Overtimes[i].Machine
			g.overtime[i] = d
			g.SetUpper(d.Variable, g.counts[machine].By(length))
			g.Add(g.machineRows[machine], d.Variable, 1)
			g.Add(row, d.Variable, 1)
			g.Pay(d, pay, 1)
			g.Serve(d, g.hours[shop.Rates.First:shop.Rates.End]...)
		}
	}
}

// overtimeCrew is the workers, perhaps a fraction, that a shift's overtime needs at a point.
func (g *Program) overtimeCrew(x []float64, v int) float64 {
	shift, workers := &g.Plant.Shifts[v], 0.0
	for _, d := range g.overtime[shift.Overtimes.First:shift.Overtimes.End] {
		workers += d.At(x) / shift.Row.MaxOvertime.Value
	}
	return workers
}
