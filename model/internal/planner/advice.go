package planner

import (
	"cmp"
	"context"
	"math"
	"slices"
	"strconv"

	"kantor/internal/domain"
	"kantor/internal/explain"
	"kantor/internal/linear"
	"kantor/internal/tolerance"
)

// A price only says what the first small step is worth. So the prices choose which changes to try,
// and each piece of advice is then found by solving with its change, at every place where its cell holds.
const (
	mostAdvice, mostTried = 5, 12
	// easing is the share by which an amount is eased. A count changes by one.
	easing = 0.1
	// The tries may take as much work as the plan did, and never less than this: about a twentieth of a second.
	leastWork = 0.05
	// workPerLine is what getting ready for a try takes, for each row and column.
	workPerLine = 1e-6
)

// trial is a change of one cell, with what its prices say it could gain.
type trial struct {
	domain.Change
	values  map[int]float64
	promise float64
	// convex says that the objective is convex in the cell, so that the gain cannot pass the promise.
	convex bool
}

// Advise finds the changes of single cells that would help most.
func (f *Finding) Advise(ctx context.Context) []domain.Advice {
	if f.Prices == nil {
		return nil
	}
	// Another figure would change a hedge's common decisions. With whole numbers it
	// might also let an earlier aim be met better, at a cost that is not known.
	missed := slices.IndexFunc(f.Plan.Aims[:f.goal()], func(reached float64) bool { return reached > 0 }) >= 0
	if f.Hedge != nil || f.outcome.Whole && missed {
		return nil
	}
	var advice []domain.Advice
	var series explain.Series
	left := max(leastWork, f.outcome.Work)
	for i, t := range f.trials() {
		if left <= 0 || ctx.Err() != nil {
			break
		}
		if len(advice) == mostAdvice && t.convex && t.promise <= advice[mostAdvice-1].Gain {
			continue
		}
		lp := f.With(t.values)
		if linear.HasIntegers(lp) {
			lp = f.Fixed(lp, f.outcome.X)
		}
		o := explain.Solve(ctx, f.Variant(lp, len(f.Aims)), explain.Options{Start: f.outcome.Optimum.Basis, Series: &series, Budget: left, Finish: i == 0})
		left -= o.Work + workPerLine*float64(len(lp.Rows)+len(lp.Columns))
		if o.X == nil {
			continue
		}
		objective := linear.ObjectiveAt(lp, o.X)
		if gain := f.Plan.Objective - objective; gain > tolerance.Optimality*math.Abs(objective) {
			advice = append(advice, domain.Advice{Change: t.Change, Objective: objective, Gain: gain, Kept: f.outcome.Whole})
			slices.SortStableFunc(advice, func(a, b domain.Advice) int { return cmp.Compare(b.Gain, a.Gain) })
			advice = advice[:min(len(advice), mostAdvice)]
		}
	}
	return advice
}

func (f *Finding) goal() int { return slices.Index(f.Plant.Aims, domain.Aim{Kind: domain.AimGoal}) }

// trials are the changes that the prices promise most from, in the order in which they are tried.
func (f *Finding) trials() []trial {
	limits := slices.DeleteFunc(f.limits(), func(limit int) bool { return f.Figures[limit].Cell.Row == 0 || !f.advisable(&f.Subjects[limit]) })
	prices := explain.Prices(f.Program.Program, f.outcome, limits)
	priced := map[domain.Cell]bool{}
	for i, limit := range limits {
		if prices[i] != 0 {
			priced[f.Figures[limit].Cell] = true
		}
	}
	var cells []domain.Cell
	uses := map[domain.Cell][]int{}
	for i, limit := range limits {
		cell := f.Figures[limit].Cell
		if !priced[cell] {
			continue
		}
		if uses[cell] == nil {
			cells = append(cells, cell)
		}
		uses[cell] = append(uses[cell], i)
	}
	var trials []trial
	for _, cell := range cells {
		first := limits[uses[cell][0]]
		for _, way := range []float64{1, -1} {
			t := trial{Change: domain.Change{Subject: f.Subjects[first]}, values: map[int]float64{}, convex: len(f.Aims) == 0}
			possible := true
			for _, i := range uses[cell] {
				s, figure := &f.Subjects[limits[i]], &f.Figures[limits[i]]
				to := pick(figure.Whole, s.Value+way, typable(s.Value+way*easing*math.Abs(s.Value)))
				possible = possible && to >= figure.Least() && (!figure.Capped || to <= figure.Cap)
				t.values[limits[i]], t.promise = to, t.promise-prices[i]*(to-s.Value)
				t.convex = t.convex && !f.Curved(limits[i])
				t.Site, t.Period = pick(s.Site == t.Site, t.Site, domain.None), pick(s.Period == t.Period, t.Period, domain.None)
			}
			t.To = t.values[first]
			if possible && t.promise > 0 {
				trials = append(trials, t)
			}
		}
	}
	slices.SortStableFunc(trials, func(a, b trial) int { return cmp.Compare(b.promise, a.promise) })
	trials = trials[:min(len(trials), mostTried)]
	// A worker's whole pay may outweigh what only the first hours promise. So crews come last, in case few tries fit.
	isCrew := func(t trial) int { return pick(t.Field == domain.FieldWorkers, 1, 0) }
	slices.SortStableFunc(trials, func(a, b trial) int { return isCrew(a) - isCrew(b) })
	return trials
}

// advisable reports whether a limit is the user's to change, in a cell that has no other use.
func (f *Finding) advisable(s *domain.Subject) bool {
	switch s.Field {
	case domain.FieldCount:
		return f.Plant.Machines[s.Index].Row.Count.Cell == s.Cell
	case domain.FieldMachineHours:
		// The greatest Hours may also be the horizon.
		shop := &f.Plant.Shops[f.Plant.Machines[s.Index].Shop]
		machines := f.Plant.Machines[shop.Machines.First:shop.Machines.End]
		allGiven := !slices.ContainsFunc(machines, func(m domain.Machine) bool { return !m.Row.Hours.Given })
		return shop.Shifts.Len() == 1 && allGiven || !slices.ContainsFunc(machines, func(m domain.Machine) bool { return m.Row.Hours == shop.Length })
	case domain.FieldMaxDelivery:
		// A Max that is the Demand itself is a firm order.
		sales := f.Plant.Products[s.Index].Sales
		return !slices.ContainsFunc(f.Plant.Sales[sales.First:sales.End], func(sale domain.Sale) bool {
			return sale.Row.Max.Cell == s.Cell && sale.Row.Demand.Value == s.Value
		})
	case domain.FieldMinLimit, domain.FieldMaxLimit:
		return f.Plant.Limits[s.Index].Measure != domain.MeasureInUse && f.Plant.Limits[s.Index].Measure != domain.MeasureWorkers
	case domain.FieldWorkers, domain.FieldAvailable, domain.FieldMinPurchase, domain.FieldMinLevel, domain.FieldMaxLevel,
		domain.FieldMaxSurplus, domain.FieldMinStock, domain.FieldMaxStock, domain.FieldMaxShipment, domain.FieldMaxLoad,
		domain.FieldMaxOvertime, domain.FieldMaxRise, domain.FieldMaxFall:
		return true
	default:
		return false
	}
}

// typable drops the digits that only rounding has put there.
func typable(value float64) float64 {
	const digits = 12
	short, _ := strconv.ParseFloat(strconv.FormatFloat(value, 'g', digits, 64), 64)
	return short
}
