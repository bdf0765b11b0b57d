package rules

import (
	"math"

	"kantor/internal/domain"
	"kantor/internal/ledger"
	"kantor/internal/linear"
	"kantor/internal/tolerance"
)

// In each shop, a shift lasts Share × T, where T is the horizon:
//
//	busy[machine, shift] ≤ Count × Share × T
//	Σ_machines busy ≤ Workers × Share × T, at a cost of Pay × Workers
//
// Under the goal least time T is a variable. A blank crew is a whole variable if it has a Pay, if
// another rule counts it, or if the goal is fewest workers. Otherwise it is unlimited, and ties.go finds it.
type crews struct {
	// busy and fitRows are indexed by shift, then by the shop's machines. There are fitRows only if T is a variable.
	fitRows  [][]linear.Row
	busy     [][]linear.Variable
	crewRows []linear.Row
	// The variable of workers is None if the crew is given or unlimited.
	workers []ledger.Decision
	time    linear.Variable
}

// longTime stands for T in a repair, since with time enough one machine or worker can do any job.
const longTime = 1e6

func (g *Program) shift(v int) owner {
	shift := &g.Plant.Shifts[v]
	return owner{index: v, name: &shift.Name, at: g.Plant.Shops[shift.Shop].Place}
}

func (g *Program) crewRule() func(s int) {
	p := g.Plant
	g.busy, g.fitRows, g.time = make([][]linear.Variable, len(p.Shifts)), make([][]linear.Row, len(p.Shifts)), linear.None
	g.crewRows, g.workers = none[linear.Row](len(p.Shifts)), undecided(len(p.Shifts))
	inShift := func(i, v int) string { return g.nameOf(g.machine(i).with(p.Shifts[v].Name.Text)) }
	crew := g.kind("crew", g.shift)
	workers := g.derived("workers", domain.MeasureWorkers, g.shift, func(plan *domain.Plan, v int) float64 { return float64(plan.Crews[v]) })
	workers.Keep = func(plan *domain.Plan, v int, amount float64) { plan.Crews[v] = int(math.Round(amount)) }
	g.onRead(g.readCrews)
	g.onPrices(func(duals []float64, prices *domain.Prices) { prices.Crews = gainsOf(g.crewRows, duals, 1) })
	busy, fits := &linear.Kind{Word: "busy", Name: inShift}, &linear.Kind{Word: "fits", Name: inShift}
	return func(s int) {
		shop := &p.Shops[s]
		horizon, horizonOf := g.horizon(shop)
		for v := shop.Shifts.First; v < shop.Shifts.End; v++ {
			g.workers[v] = g.addCrew(v, horizon, crew.At(v), workers)
			g.Pay(g.workers[v], g.price(domain.PayAccount, g.shift(v), domain.FieldPay, p.Shifts[v].Row.Pay), 1)
			g.Serve(g.workers[v], g.hours[shop.Rates.First:shop.Rates.End]...)
		}
		for i := shop.Machines.First; i < shop.Machines.End; i++ {
			for v := shop.Shifts.First; v < shop.Shifts.End; v++ {
				hours, machines := g.Variable(busy.Between(i, v)), g.counts[i].Times(p.Shifts[v].Share)
				g.busy[v] = append(g.busy[v], hours)
				g.Add(g.machineRows[i], hours, 1)
				g.Add(g.crewRows[v], hours, -1)
				if g.time != linear.None {
					row := g.Row(fits.Between(i, v), linear.NoLower, linear.Zero)
					g.fitRows[v] = append(g.fitRows[v], row)
					g.Add(row, hours, 1)
					g.AddScaled(row, g.time, machines.Times(-1))
				} else if length, limited := horizonOf(i); limited {
					g.SetUpper(hours, machines.By(length))
				}
			}
		}
	}
}

// horizon is a shop's T, in general and as it limits one machine. If it is only the greatest
// Hours of a machine, each machine is held to its own Hours as far as that says the same.
func (g *Program) horizon(shop *domain.Shop) (horizon linear.Amount, of func(machine int) (linear.Amount, bool)) {
	p, settings := g.Plant, &g.Plant.Input.Settings
	if p.Goal == domain.LeastTime {
		g.time = g.Variable((&linear.Kind{Word: "horizon"}).At(domain.None))
		return linear.Zero, nil
	}
	if shop.InDays || settings.Horizon.Given || p.HasPeriods() && p.Input.Periods[p.Past+shop.Period].Hours.Given {
		name, perUnit := domain.Name{Text: g.language().Say("Horizon", "Горизонт")}, 1.0
		if shop.InDays {
			name.Text, perUnit = g.language().Say("Days", "Дни"), shop.DayHours
		}
		horizon = g.limit(owner{index: domain.None, name: &name, at: shop.Place}, domain.FieldHorizon, shop.Length, 0).Times(perUnit)
		return horizon, func(int) (linear.Amount, bool) { return horizon, true }
	}
	for i := shop.Machines.End - 1; i >= shop.Machines.First; i-- {
		if p.Machines[i].Row.Hours == shop.Length {
			horizon = g.allowed[i]
		}
	}
	return horizon, func(i int) (linear.Amount, bool) {
		switch own := p.Machines[i].Row.Hours; {
		case own.Given && shop.Shifts.Len() == 1:
			return linear.Zero, false
		case own.Given && own.Value == horizon.Value:
			return g.allowed[i], true
		}
		return horizon, true
	}
}

// addCrew adds  Workers × Share × T − Σ busy ≥ 0. The first term is a bound if both its factors are known.
func (g *Program) addCrew(v int, horizon linear.Amount, row linear.Label, workers *family) ledger.Decision {
	shift := &g.Plant.Shifts[v]
	switch given := shift.Row.Workers; {
	case given.Given:
		crew := g.limitLike(linear.Figure{Whole: true, Typical: longTime}, g.shift(v), domain.FieldWorkers, given)
		g.crewRows[v] = g.Row(row, crew.Times(-shift.Share).By(horizon), linear.NoUpper)
		g.AddScaled(g.crewRows[v], g.time, crew.Times(shift.Share))
		return g.DecideAs(&workers.Kind, v, linear.Given(crew))
	case shift.Row.Pay.Value > 0 || shift.Counted || g.Plant.Goal == domain.FewestWorkers:
		g.crewRows[v] = g.Row(row, linear.Zero, linear.NoUpper)
		crew := g.Whole(workers.names.At(v))
		g.Define(g.crewRows[v], linear.Lower)
		g.AddScaled(g.crewRows[v], crew, horizon.Times(shift.Share))
		return g.Decide(&workers.Kind, v, crew)
	default:
		g.crewRows[v] = g.Row(row, linear.NoLower, linear.NoUpper)
		return g.Decide(&workers.Kind, v, linear.None)
	}
}

// horizonAt is a shop's T at a point.
func (g *Program) horizonAt(x []float64, shop int) float64 {
	if g.time != linear.None {
		return x[g.time]
	}
	return g.Plant.Shops[shop].Horizon
}

// lengthAt is a shift's hours at a point.
func (g *Program) lengthAt(x []float64, v int) float64 {
	shift := &g.Plant.Shifts[v]
	return shift.Share * g.horizonAt(x, shift.Shop)
}

// workedIn is a shift's busy machine hours.
func (g *Program) workedIn(x []float64, v int) float64 {
	hours := 0.0
	for _, busy := range g.busy[v] {
		hours += x[busy]
	}
	return hours
}

// crewFor is a shift's given crew, or the smallest that can work its hours.
func (g *Program) crewFor(x []float64, v int) int {
	switch given := g.Plant.Shifts[v].Row.Workers; {
	case given.Given:
		return int(given.Value)
	case g.workers[v].Variable != linear.None:
		return int(math.Round(g.workers[v].At(x)))
	}
	workers := g.overtimeCrew(x, v)
	if length := g.lengthAt(x, v); length > 0 {
		workers = max(workers, g.workedIn(x, v)/length)
	}
	return int(math.Ceil(workers - 10*tolerance.Coincidence*max(1, workers)))
}

func (g *Program) crewsFor(x []float64) []int {
	crews := make([]int, len(g.Plant.Shifts))
	for v := range crews {
		crews[v] = g.crewFor(x, v)
	}
	return crews
}

func (g *Program) readCrews(x []float64, plan *domain.Plan) {
	plan.Crews = g.crewsFor(x)
	if len(g.Plant.Shops) > 0 {
		plan.Horizon = g.horizonAt(x, 0)
	}
}
