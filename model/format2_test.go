package model_test

import (
	"math"
	"slices"
	"strconv"
	"strings"
	"testing"

	"kantor/internal/dev/madeup"
	"kantor/model"
)

// generator makes up an input from a seed.
type generator func(seed uint64) *model.Input

type property func(t *testing.T, fresh func() *model.Input, result *model.Result)

// forSeeds runs a property on many inputs and their results. It can make each input anew.
func (generate generator) forSeeds(t *testing.T, seeds int, holds property) {
	t.Helper()
	forSeeds(t, seeds, func(t *testing.T, r dice) {
		seed := r.Uint64()
		fresh := func() *model.Input { return generate(seed) }
		holds(t, fresh, solve(fresh()))
	})
}

// forLaterFormats runs a property on inputs of format 2 and of format 3.
func forLaterFormats(t *testing.T, seeds int, holds property) {
	t.Helper()
	t.Run("format 2", func(t *testing.T) { generator(madeup.Input).forSeeds(t, seeds, holds) })
	t.Run("format 3", func(t *testing.T) { generator(madeup.Office).forSeeds(t, seeds, holds) })
}

// edited gives the figure in a cell of a made-up input another value.
func edited(in *model.Input, cell model.Cell, value float64) *model.Input {
	n := madeup.Figures(in)[cell.Row-1]
	n.Value, n.Given = value, true
	return in
}

func TestEveryInputWithPeriodsGetsAnExplainedVerdict(t *testing.T) {
	t.Run("format 2", func(t *testing.T) { checkVerdicts(t, madeup.Input) })
	t.Run("format 3", func(t *testing.T) { checkVerdicts(t, madeup.Office) })
}

func checkVerdicts(t *testing.T, generate generator) {
	seen, repaired := map[model.Status]int{}, 0
	generate.forSeeds(t, 200, func(t *testing.T, fresh func() *model.Input, result *model.Result) {
		switch seen[result.Status]++; result.Status {
		case model.Optimal:
			checkCosts(t, result)
			checkMachineHours(t, result)
		case model.Infeasible:
			c := result.Conflict
			if len(c.Members) == 0 || !c.Irreducible {
				t.Errorf("no reason is given: %v", result.Problems)
			}
			repaired += min(1, len(c.Changes))
			checkRepair(t, fresh(), c.Changes...)
			for _, change := range c.Alternatives {
				checkRepair(t, fresh(), change)
			}
		case model.Invalid, model.Unbounded:
		default:
			t.Errorf("status %s: %v", result.Status, result.Problems)
		}
	})
	if seen[model.Optimal] < seen[model.Invalid] || repaired == 0 || repaired < seen[model.Infeasible]*9/10 {
		t.Errorf("the verdicts were %v, with %d repairs", seen, repaired)
	}
}

func checkRepair(t *testing.T, in *model.Input, changes ...model.Change) {
	t.Helper()
	for _, change := range changes {
		if change.Cell.Row == 0 {
			// A machine's default Count has no cell to type in.
			return
		}
		in = edited(in, change.Cell, change.To)
	}
	if result := solve(in); len(changes) > 0 && result.Plan == nil && result.Status != model.Unbounded {
		t.Errorf("%+v gives no plan: %v", changes, result.Problems)
	}
}

// checkMachineHours wants the timetable to work every hour of the plan, and no single machine past its Hours.
func checkMachineHours(t *testing.T, result *model.Result) {
	t.Helper()
	byUnit, byWork := map[[2]int]float64{}, map[[2]int]float64{}
	for _, s := range result.Staffings {
		for _, spell := range s.Timetable {
			byUnit[[2]int{spell.Machine, spell.Unit}] += spell.End - spell.Start
			if !spell.Setup {
				byWork[[2]int{spell.Machine, spell.Step}] += spell.End - spell.Start
			}
		}
	}
	for unit, hours := range byUnit {
		if most := result.Plant.Machines[unit[0]].Row.Hours.Or(hours); hours > most && !near(hours, most) {
			t.Errorf("machine %v works %v hours of %v", unit, hours, most)
		}
	}
	for r, rate := range result.Plant.Rates {
		wantNear(t, "the timetabled hours", byWork[[2]int{rate.Machine, rate.Step}], result.Plan.Hours[r])
	}
}

// pastedBack is an input whose draft is a plan's levels, cut to so many digits. Nothing else in it steers by a draft.
func pastedBack(in *model.Input, best *model.Result, digits int) *model.Input {
	p := best.Plant
	in.Draft = nil
	for j, m := range p.Methods {
		level, _ := strconv.ParseFloat(strconv.FormatFloat(best.Plan.Methods[j].Level, 'g', digits, 64), 64)
		in.Draft = append(in.Draft, model.DraftRow{Method: name(m.Name.Text), Level: given(level), Scope: model.Scope{Site: p.Sites[m.Site], Period: p.Periods[m.Period].Name}})
	}
	return in
}

// With 12 digits the draft is taken for the plan. With 8 it is costed anew, and misses some rule by its rounding.
func TestOptimumPastedBackAsDraftSavesNothing(t *testing.T) {
	forLaterFormats(t, 80, func(t *testing.T, fresh func() *model.Input, best *model.Result) {
		if best.Plan == nil || len(best.Plant.Targets) > 0 || len(best.Plant.Methods) == 0 {
			return
		}
		size := 1.0
		for _, payment := range best.Plan.Payments {
			size += math.Abs(payment.Amount)
		}
		for digits, allowed := range map[int]float64{12: 0, 8: 5e-6} {
			result := solve(pastedBack(fresh(), best, digits))
			if d := result.Draft; d == nil || math.Abs(d.SavingWithCover) > allowed*size || digits == 12 && len(d.Breaches) > 0 {
				t.Errorf("with %d digits the draft is %+v: %v", digits, d, result.Problems)
			}
		}
	})
}

func TestAnyDraftIsCostedAndBeatsTheOptimumOnlyByBreakingARule(t *testing.T) {
	forLaterFormats(t, 60, func(t *testing.T, fresh func() *model.Input, best *model.Result) {
		// Only a plan that has money for its one aim cannot be beaten.
		if best.Plan == nil || len(best.Plant.Aims) > 1 {
			return
		}
		in := fresh()
		in.Settings.FrozenUntil, in.Settings.StayNearDraft = model.Name{}, model.Number{}
		in.Draft = []model.DraftRow{{Method: name("Cast"), Level: given(12)}, {Method: name("Press"), Level: given(float64(len(in.Costs)))}}
		result := solve(in)
		if d := result.Draft; d == nil || len(d.Breaches) == 0 && d.SavingWithCover < -2e-6*max(1, math.Abs(best.Plan.Objective)) {
			t.Errorf("the draft is %+v: %v", d, result.Problems)
		}
	})
}

// A figure that holds at one place only can be retyped, and the objective must then follow its slope.
func TestSlopesWithPeriodsHoldWithinTheirRanges(t *testing.T) {
	tried := map[model.Field]bool{}
	forLaterFormats(t, 40, func(t *testing.T, fresh func() *model.Input, result *model.Result) {
		if result.Plan == nil || result.Search != nil || len(result.Plant.Aims) > 1 {
			return
		}
		uses := map[model.Cell]int{}
		for _, l := range result.Sensitivity.Limits {
			uses[l.Cell]++
		}
		for _, l := range result.Sensitivity.Limits {
			// A coefficient has no range, and its slope holds for a short step only.
			step, allowed := min(0.05, (l.High-l.Value)/2), 1e-6
			if math.IsNaN(step) {
				step, allowed = 1e-5, 1e-2
			}
			if uses[l.Cell] > 1 || l.Cell.Row == 0 || l.Up == 0 || math.IsInf(l.Up, 0) || l.Field == model.FieldCount || l.Field == model.FieldWorkers {
				continue
			}
			if after := solve(edited(fresh(), l.Cell, l.Value+step)); after.Plan != nil {
				if tried[l.Field] = true; math.Abs((after.Plan.Objective-result.Plan.Objective)/step-l.Up) > allowed*max(1, math.Abs(l.Up)) {
					t.Errorf("%+v: a step of %v takes the objective from %v to %v", l, step, result.Plan.Objective, after.Plan.Objective)
				}
			}
		}
	})
	if len(tried) < 10 {
		t.Errorf("only these fields were tried: %v", tried)
	}
}

func inPeriod(t int) model.Scope { return model.Scope{Period: numbered("Week", t)} }

// weeks wants some bread in each of several weeks, from one oven.
func weeks(demands ...float64) *model.Input {
	in := &model.Input{
		Costs:  []model.CostRow{{Method: name("Bake"), Operating: given(0)}},
		Yields: []model.YieldRow{{Method: name("Bake"), Product: name("Bread"), Yield: given(1)}},
	}
	for t, demand := range demands {
		in.Periods = append(in.Periods, model.PeriodRow{Period: numbered("Week", t)})
		in.Demands = append(in.Demands, model.DemandRow{Product: name("Bread"), Demand: given(demand), Scope: inPeriod(t)})
	}
	return in
}

func TestSetUpCostsNeedNoMaxAndSurviveAHugeOne(t *testing.T) {
	for _, most := range []model.Number{{}, given(500), given(1e9), given(1e15)} {
		in := weeks(10, 10, 0.001, 80)
		in.Costs[0].Fixed, in.Capacities = given(50), []model.CapacityRow{{Method: name("Bake"), Max: most}}
		in.Stocks = []model.StockRow{{Product: name("Bread"), HoldingCost: given(1)}}
		// One run serves three weeks, and another the fourth.
		plan := mustSolve(t, in).Plan
		if wantNear(t, "the cost", plan.Objective, 100+10.001+0.001); plan.Methods[1].Level != 0 || plan.Methods[2].Level != 0 {
			t.Errorf("with a Max of %v the levels are %+v", most.Value, plan.Methods)
		}
	}
}

func TestChoiceWithNoLimitIsAnErrorAtItsCell(t *testing.T) {
	in, at := weeks(10), model.Cell{Sheet: "Cost", Row: 2, Column: 3}
	in.Costs[0].Fixed, in.Demands[0].Price = model.Number{Value: 50, Given: true, Cell: at}, given(3)
	if problems := model.Check(in); len(problems) != 1 || problems[0].Cell != at || !strings.Contains(problems[0].Message, "Give it a Max") {
		t.Errorf("got %v", problems)
	}
	if result := solve(in); result.Status != model.Invalid {
		t.Errorf("status %s", result.Status)
	}
}

func TestCapacityLastsOverManyPeriods(t *testing.T) {
	const periods, rate = 40, 0.01
	demands, want, peak := make([]float64, periods), 0.0, 0.0
	for t := range demands {
		demands[t] = float64(t%7 + t/5)
		peak = max(peak, demands[t])
		want += 0.1 * 20 * peak / math.Pow(1+rate, float64(t))
	}
	in := weeks(demands...)
	in.Costs[0].Capital, in.Settings.CapitalCharge, in.Settings.DiscountRate = given(20), given(0.1), given(rate)
	plan := mustSolve(t, in).Plan
	wantNear(t, "the cost", plan.Objective, want)
	wantNear(t, "all that is built", plan.Methods[periods-1].Built, peak)
}

func TestConflictNamesItsPeriodAndRepairsTheGeneralRow(t *testing.T) {
	in := weeks(10, 30, 10)
	in.Capacities = []model.CapacityRow{{Method: name("Bake"), Max: given(28)}}
	result := solve(placed(in))
	c := result.Conflict
	if c == nil || len(c.Members) != 2 || slices.ContainsFunc(c.Members, func(s model.Subject) bool { return s.Period != 1 }) {
		t.Fatalf("conflict %+v", c)
	}
	all := slices.Concat(c.Changes, c.Alternatives)
	if len(all) != 2 || all[0].Field != model.FieldDemand || all[0].To != 28 || all[1].To != 30 || all[1].Period != model.None {
		t.Errorf("changes %+v", all)
	}
	if message := result.Problems[0].Message; !strings.Contains(message, `the demand for "Bread" in "Week 1" (30)`) {
		t.Error(message)
	}
}

func TestLeastSurplusWinsATie(t *testing.T) {
	in := weeks(10)
	in.Capacities = []model.CapacityRow{{Method: name("Bake"), Max: given(100), BatchSize: given(4)}}
	in.Supplies = []model.SupplyRow{{Product: name("Bread"), Available: given(1)}}
	wantNear(t, "the surplus", mustSolve(t, in).Plan.Products[0].Surplus, 2)
}

func TestPaidCrewWithTimeToSpareDoesNotBind(t *testing.T) {
	in := weeks(10)
	in.Settings.Horizon, in.Rates = given(40), []model.RateRow{{Machine: name("Oven"), Job: name("Bake"), Rate: given(1)}}
	// The work takes a quarter of one worker's time, so only the second can be spared.
	for spare := range 2 {
		in.Shifts = []model.ShiftRow{{Shift: name("Day"), Hours: given(8), Workers: given(float64(1 + spare)), Pay: given(100)}}
		s := mustSolve(t, in).Sensitivity
		crew := s.Limits[slices.IndexFunc(s.Limits, func(l model.Limit) bool { return l.Field == model.FieldWorkers })]
		if crew.Binding || !near(crew.Price, 100) || len(s.Bottlenecks) != spare {
			t.Errorf("the crew is %+v, and the bottlenecks %v", crew, s.Bottlenecks)
		}
	}
}
