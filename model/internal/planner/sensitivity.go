package planner

import (
	"cmp"
	"context"
	"math"
	"slices"

	"kantor/internal/domain"
	"kantor/internal/explain"
	"kantor/internal/linear"
	"kantor/internal/tolerance"
)

// mostBottlenecks is the length of Sensitivity.Bottlenecks at most.
const mostBottlenecks = 5

// analyse prices and ranges every limit and cost of a plan that has prices.
func (f *Finding) analyse(ctx context.Context, staffings []*domain.Staffing) *domain.Sensitivity {
	p := f.Plant
	v := explain.Analyse(f.Program.Program, f.outcome, depth(p))
	out := &domain.Sensitivity{Ranged: v.Ranged(), ReducedCosts: make([]float64, len(p.Methods)), Products: make([]domain.Slope, len(p.Products))}
	parts := []func(){func() { out.Coefficients = f.coefficients(ctx, v) }, func() { f.priceLimits(ctx, v, out, staffings) }}
	if depth(p) == explain.Exact {
		parts[0]()
		parts[1]()
	} else {
		inParallel(len(parts), func(i int) { parts[i]() })
	}
	out.Bottlenecks = bottlenecks(out.Limits)
	if exist, known := v.Alternatives(ctx, f.Choices()); known {
		out.Alternatives = pick(exist, domain.Yes, domain.No)
	}
	return out
}

func (f *Finding) coefficients(ctx context.Context, v *explain.Vertex) []domain.Coefficient {
	if !f.Charged() {
		return nil
	}
	costs := slices.DeleteFunc(f.FiguresOf(linear.Cost), func(cost int) bool { return !f.Used(cost) || f.Subjects[cost].Field == domain.FieldActual })
	coefficients := make([]domain.Coefficient, len(costs))
	for i, r := range v.Costs(ctx, costs) {
		coefficients[i] = domain.Coefficient{Subject: f.Subjects[costs[i]], Amount: r.Amount, Low: r.Low, High: r.High}
	}
	return coefficients
}

func (f *Finding) priceLimits(ctx context.Context, v *explain.Vertex, out *domain.Sensitivity, staffings []*domain.Staffing) {
	p := f.Plant
	for j := range p.Methods {
		out.ReducedCosts[j] = f.ReducedCost(j, &f.Plan.Methods[j], f.outcome.Optimum.Duals)
		// An unused method may need other unused ones, and then its price is only the least that it loses.
		if loss := v.Forcing(ctx, f.Level(j).Variable); loss > out.ReducedCosts[j] && loss < inf {
			out.ReducedCosts[j] = loss
		}
	}
	for k := range p.Products {
		out.Products[k] = domain.Slope(v.Row(ctx, f.Balance(k)))
	}
	limits := f.limits()
	out.Limits = make([]domain.Limit, len(limits))
	for i, figure := range limits {
		l := v.Limit(ctx, figure)
		out.Limits[i] = domain.Limit{Subject: f.Subjects[figure], Slope: domain.Slope(l.Slope), Used: l.Taken, Low: l.Low, High: l.High}
		f.setUse(&out.Limits[i], staffings)
	}
}

// limits are the figures of Sensitivity.Limits.
func (f *Finding) limits() []int {
	return slices.DeleteFunc(f.FiguresOf(linear.Limit), func(limit int) bool { return f.Figures[limit].Settled })
}

func depth(p *domain.Plant) explain.Depth {
	switch size := len(p.Methods) + len(p.Products) + len(p.Rates) + len(p.Ingredients) + len(p.Lanes); {
	case size <= domain.TwoSidedSize:
		return explain.Exact
	case size <= domain.RangedSize:
		return explain.Ranged
	}
	return explain.PricesOnly
}

// setUse says whether a limit binds. A few limits are taken up by other amounts than their bounds show.
func (f *Finding) setUse(l *domain.Limit, staffings []*domain.Staffing) {
	// free is the price that the limit has when it does not bind.
	p, plan, free := f.Plant, f.Plan, 0.0
	switch i := l.Index; l.Field {
	case domain.FieldDemand, domain.FieldForecast, domain.FieldMaxDelivery:
		for s := p.Products[i].Sales.First; s < p.Products[i].Sales.End; s++ {
			if p.Sales[s].Row.Customer.Text == l.Of {
				l.Used = plan.Sales[s].Delivered
			}
		}
	case domain.FieldMinLimit, domain.FieldMaxLimit:
		// The row counts what is missed as if it were met.
		if got := plan.Limits[i]; got.Missed > 0 && got.Base != 0 {
			l.Used = got.Value / got.Base
		}
	case domain.FieldMaxOvertime:
		shop := p.Shifts[i].Shop
		use := staffings[shop].Shifts[i-p.Shops[shop].Shifts.First]
		l.Used = share(use.Overtime, float64(use.Workers))
	case domain.FieldExisting:
		run := &plan.Methods[i]
		l.Used = pick(p.HasPeriods(), min(run.Level, l.Value), tolerance.Cancel(run.Level-run.New, run.Level))
	case domain.FieldCount, domain.FieldMachineHours:
		shop := p.Machines[i].Shop
		busy, each := staffings[shop].Busy[i-p.Shops[shop].Machines.First], min(staffings[shop].Horizon+f.overtimeOf(shop), p.Machines[i].Row.Hours.Or(inf))
		l.Used = share(busy, pick(l.Field == domain.FieldCount, each, float64(p.Machines[i].Count)))
	case domain.FieldWorkers:
		shop := p.Shifts[i].Shop
		use := staffings[shop].Shifts[i-p.Shops[shop].Shifts.First]
		l.Used = share(use.Worked, use.Length)
		// A worker is paid whether or not the crew holds anything back.
		free = pick(f.Charged(), p.Shifts[i].Row.Pay.Value*p.Periods[l.Period].Discount, 0)
	case domain.FieldHorizon:
		l.Used, l.Binding = l.Value, l.Price != 0 || l.Down < 0
		return
	default:
	}
	if tolerance.Coincide(l.Used, l.Value) {
		l.Used = l.Value
	}
	l.Binding = l.Used == l.Value || !tolerance.Coincide(l.Price, free)
}

// overtimeOf is the most that a shop's shifts may stay on, together.
func (f *Finding) overtimeOf(shop int) (hours float64) {
	shifts := f.Plant.Shops[shop].Shifts
	for _, shift := range f.Plant.Shifts[shifts.First:shifts.End] {
		hours += shift.Row.MaxOvertime.Value
	}
	return hours
}

func share(part, whole float64) float64 { return pick(whole > 0, part/whole, 0) }

var givens = []domain.Field{domain.FieldDemand, domain.FieldForecast, domain.FieldOpening, domain.FieldReceipt}

// bottlenecks ranks the limits by what easing each by the same share would gain. Demand is the purpose of the
// plan, opening stock and receipts are past changing, and more existing capacity only saves building it, so none is one.
// A limit that holds in several periods is listed in the one where it is worth most.
func bottlenecks(limits []domain.Limit) []int {
	worth := make([]float64, len(limits))
	var ranked []int
	for i, l := range limits {
		more, less := -pick(math.IsNaN(l.Up), l.Price, l.Up), pick(math.IsNaN(l.Down), l.Price, l.Down)
		gain := pick(l.Field == domain.FieldExisting || less > 0, pick(l.Value != 0, less, 0), more)
		// A paid crew that does not bind can only gain by shrinking, for which it needs a whole worker to spare.
		snug := l.Field == domain.FieldWorkers && !l.Binding && l.Used > l.Value-1
		if !slices.Contains(givens, l.Field) && !snug && gain > 0 && gain < inf {
			worth[i] = gain * cmp.Or(math.Abs(l.Value), pick(l.High > 0 && l.High < inf, l.High, 1))
			ranked = append(ranked, i)
		}
	}
	slices.SortStableFunc(ranked, func(a, b int) int { return cmp.Compare(worth[b], worth[a]) })
	var top []int
	for _, i := range ranked {
		l := &limits[i]
		again := func(k int) bool {
			return limits[k].Period != l.Period && limits[k].Field == l.Field && limits[k].Name == l.Name && limits[k].Of == l.Of && limits[k].Site == l.Site
		}
		if len(top) < mostBottlenecks && !slices.ContainsFunc(top, again) {
			top = append(top, i)
		}
	}
	return top
}
