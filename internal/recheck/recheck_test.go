package recheck_test

import (
	"flag"
	"fmt"
	"go/build"
	"math"
	"math/rand/v2"
	"slices"
	"strings"
	"testing"

	"kantor/internal/dev/madeup"
	"kantor/internal/domain"
	"kantor/internal/recheck"
	"kantor/model"
)

var seeds = flag.Uint64("seeds", 40, "the number of made-up inputs")

func faultsOf(plant *model.Plant, plan *model.Plan) []domain.Problem {
	return recheck.Plan((*domain.Plant)(plant), plan)
}

func flawsOf(plant *model.Plant, plan *model.Plan, proofs []domain.Proof) []domain.Problem {
	_, flaws := recheck.Proofs((*domain.Plant)(plant), plan, proofs)
	return flaws
}

// proofsOf are those of a result, which needs no list for its only aim.
func proofsOf(result *model.Result) []domain.Proof {
	if len(result.Plant.Aims) > 1 {
		return result.Proofs
	}
	return []domain.Proof{{Prices: result.Prices}}
}

// maker makes up the same input whenever it is called.
type maker func() *model.Input

type property func(t *testing.T, seed uint64, input maker, result *model.Result)

// forPlans tries a property on made-up inputs of every format.
func forPlans(t *testing.T, holds property) {
	t.Run("plants", func(t *testing.T) { forPlansOf(t, madeup.Input, holds) })
	t.Run("offices", func(t *testing.T) { forPlansOf(t, madeup.Office, holds) })
}

// forPlansOf tries a property on the inputs of one kind that have a plan, as many must.
func forPlansOf(t *testing.T, kind func(seed uint64) *model.Input, holds property) {
	tried, planned := uint64(0), uint64(0)
	for seed := range *seeds {
		t.Run(fmt.Sprint("seed ", seed), func(t *testing.T) {
			tried++
			switch result := model.Solve(t.Context(), kind(seed), model.Options{}); result.Status {
			case model.Failed:
				t.Fatal(result.Problems)
			case model.Optimal:
				planned++
				holds(t, seed, func() *model.Input { return kind(seed) }, result)
			default:
				t.Log(result.Status, result.Problems)
			}
		})
	}
	if planned < tried/3 {
		t.Errorf("only %d of %d inputs have a plan", planned, tried)
	}
}

func TestItSharesNoCodeWithTheSolver(t *testing.T) {
	self, err := build.ImportDir(".", 0)
	if err != nil {
		t.Fatal(err)
	}
	for _, path := range self.Imports {
		if own, is := strings.CutPrefix(path, "kantor/"); is && !slices.Contains([]string{"internal/calendar", "internal/domain", "internal/formula", "internal/text", "internal/tolerance"}, own) {
			t.Errorf("it imports %s", path)
		}
	}
}

func TestOnlyThePlantsLabelsAreRead(t *testing.T) {
	forPlans(t, func(t *testing.T, _ uint64, _ maker, result *model.Result) {
		p := result.Plant
		p.Goal, p.CapitalCharge, p.ExistingUse, p.UnitTolerance, p.Horizon, p.WholeUnits, p.Flows = "", 9, 9, 9, 9, !p.WholeUnits, nil
		for i, m := range p.Periods {
			p.Periods[i] = model.Period{Name: m.Name}
		}
		for i, m := range p.Methods {
			p.Methods[i] = model.Method{Name: m.Name, Place: m.Place}
		}
		for i, m := range p.Products {
			p.Products[i] = model.Product{Name: m.Name, Place: m.Place}
		}
		for i, m := range p.Offers {
			p.Offers[i] = model.Offer{Product: m.Product, Row: &model.SupplyRow{Supplier: m.Row.Supplier}}
		}
		for i, m := range p.Ingredients {
			p.Ingredients[i] = model.Ingredient{Method: m.Method, Product: m.Product}
		}
		for i, m := range p.Specs {
			p.Specs[i] = model.Spec{Method: m.Method, Row: &model.SpecRow{Property: m.Row.Property}, Implied: m.Implied}
		}
		for i, m := range p.Shops {
			p.Shops[i] = model.Shop{Place: m.Place}
		}
		for i, m := range p.Machines {
			p.Machines[i] = model.Machine{Name: m.Name, Shop: m.Shop}
		}
		for i, m := range p.Rates {
			p.Rates[i] = model.Rate{Machine: m.Machine, Step: m.Step}
		}
		for i, m := range p.Shifts {
			p.Shifts[i] = model.Shift{Name: m.Name, Shop: m.Shop}
		}
		for i, m := range p.Routes {
			p.Routes[i] = model.Route{Name: m.Name, Place: m.Place, To: m.To}
		}
		for i, m := range p.Lanes {
			p.Lanes[i] = model.Lane{Route: m.Route, From: m.From, To: m.To}
		}
		for i, m := range p.Limits {
			p.Limits[i] = model.SharedLimit{Row: &model.LimitRow{Name: m.Row.Name}, Place: m.Place}
		}
		p.Past, p.Edges, p.Items, p.Arrivals = 9, nil, nil, nil
		for i, m := range p.Sales {
			p.Sales[i] = domain.Sale{Product: m.Product, Row: &model.DemandRow{Customer: m.Row.Customer}}
		}
		for i, m := range p.Ramps {
			p.Ramps[i] = domain.Ramp{Row: &domain.RampRow{Name: m.Row.Name, Figure: m.Row.Figure}, Place: m.Place}
		}
		for i, m := range p.Targets {
			p.Targets[i] = domain.Target{Method: m.Method}
		}
		if faults := slices.Concat(faultsOf(p, result.Plan), flawsOf(p, result.Plan, proofsOf(result))); faults != nil {
			t.Error(faults)
		}
	})
}

func TestEveryEditedDecisionAndTotalIsNoticed(t *testing.T) {
	forPlans(t, func(t *testing.T, _ uint64, _ maker, result *model.Result) {
		plan := result.Plan
		edited := []*float64{&plan.Objective, &plan.Money.Operating, &plan.Money.Freight, &plan.Money.Capital}
		if result.Plant.HasPeriods() {
			edited = append(edited, &plan.Paid.Holding, &plan.Periods[len(plan.Periods)-1].Capital)
		}
		for j := range plan.Methods {
			edited = append(edited, &plan.Methods[j].Level)
		}
		for k := range plan.Products {
			got := &plan.Products[k]
			edited = append(edited, &got.Bought, &got.Delivered, &got.Surplus, &got.Stock, &got.Late)
		}
		if result.Plant.Format > 2 {
			edited = append(edited, figuresOfFormat3(result.Plant, plan)...)
		}
		for _, list := range [][]float64{plan.Hours, plan.Mixed, plan.Shipments, plan.Aged, plan.Departures} {
			for i := range list {
				edited = append(edited, &list[i])
			}
		}
		for i, figure := range edited {
			was := *figure
			if *figure += 0.05; faultsOf(result.Plant, plan) == nil {
				t.Errorf("a change of figure %d went unnoticed", i)
			}
			*figure = was
		}
	})
}

func figuresOfFormat3(plant *model.Plant, plan *model.Plan) []*float64 {
	all := []*float64{&plan.Money.Overtime, &plan.Money.Ramps, &plan.Money.Penalties}
	for k := range plan.Products {
		got := &plan.Products[k]
		all = append(all, &got.Opening, &got.Made, &got.Used, &got.Received, &got.Receipts, &got.Owed)
	}
	for i := range plan.Sales {
		all = append(all, &plan.Sales[i].Delivered, &plan.Sales[i].Shortage, &plan.Sales[i].Late)
	}
	for i := range plan.Purchases {
		// An order that costs nothing and arrives too late shows nowhere else.
		if plant.Offers[i].Row.Price.Value != 0 {
			all = append(all, &plan.Purchases[i])
		}
	}
	for i := range plan.Ramps {
		all = append(all, &plan.Ramps[i].Rise, &plan.Ramps[i].Fall)
	}
	for i := range plan.Limits {
		if plant.Limits[i].Soft() {
			all = append(all, &plan.Limits[i].Missed)
		}
	}
	for i := range plan.Overtime {
		if plant.Shifts[plant.Overtimes[i].Shift].Row.OvertimePay.Value != 0 {
			all = append(all, &plan.Overtime[i])
		}
	}
	if len(plan.Aims) > 1 {
		for k := range plan.Aims {
			all = append(all, &plan.Aims[k])
		}
	}
	return all
}

// sameEntries reports whether a plan of one plant can be read as a plan of the other.
func sameEntries(a, b *model.Plant) bool {
	return slices.Equal(a.Vintages, b.Vintages) && slices.Equal(a.Ages, b.Ages) && slices.Equal(a.Aims, b.Aims) &&
		len(a.Ramps) == len(b.Ramps) && len(a.Products) == len(b.Products)
}

// A plan made for other figures is the plan of a solver with a wrong rule. If it
// passes, it must be no better than the best; if it is worse, no prices may prove it.
func TestAPlanForOtherFiguresIsJudgedRightly(t *testing.T) {
	better, worse := 0, 0
	forPlans(t, func(t *testing.T, seed uint64, input maker, best *model.Result) {
		r := rand.New(rand.NewPCG(seed, 3))
		for range 6 {
			in := input()
			given := slices.DeleteFunc(madeup.Figures(in), func(n *model.Number) bool { return n.Value == 0 })
			for range 3 {
				given[r.IntN(len(given))].Value *= []float64{0.5, 2}[r.IntN(2)]
			}
			other := model.Solve(t.Context(), in, model.Options{})
			if other.Status != model.Optimal || len(best.Plant.Aims) > 1 || !sameEntries(best.Plant, other.Plant) {
				continue
			}
			best.Plant.Complete(other.Plan)
			faults, loss := faultsOf(best.Plant, other.Plan), (other.Plan.Objective-best.Plan.Objective)/max(1, math.Abs(best.Plan.Objective))
			switch {
			case loss < -1e-4:
				if better++; faults == nil {
					t.Errorf("a plan of %v passes, and the best is %v", other.Plan.Objective, best.Plan.Objective)
				}
			case loss > 1e-3 && faults == nil && best.Search == nil:
				if worse++; flawsOf(best.Plant, other.Plan, proofsOf(other)) == nil || flawsOf(best.Plant, other.Plan, proofsOf(best)) == nil {
					t.Errorf("a plan of %v is proven, and the best is %v", other.Plan.Objective, best.Plan.Objective)
				}
			}
		}
	})
	if better == 0 || worse == 0 {
		t.Errorf("%d plans were better and %d worse", better, worse)
	}
}

func TestThePlanMustHaveTheInputsEntriesAndNoOthers(t *testing.T) {
	drops := map[string]func(in *model.Input) bool{
		"offer": func(in *model.Input) bool {
			return without(&in.Supplies, func(r model.SupplyRow) bool { return r.Supplier.Text != "" })
		},
		"ingredient": func(in *model.Input) bool {
			return without(&in.Blends, func(r model.BlendRow) bool { return r.Ingredient.Text == "Ore" })
		},
		"route": func(in *model.Input) bool {
			return without(&in.Routes, func(r model.RouteRow) bool { return r.From.Text == "West" })
		},
		"limit": func(in *model.Input) bool { return without(&in.Limits, func(model.LimitRow) bool { return true }) },
		"method": func(in *model.Input) bool {
			return without(&in.Costs, func(r model.CostRow) bool { return r.Method.Text == "Turn" })
		},
	}
	says := func(faults []domain.Problem, words string) bool {
		return slices.ContainsFunc(faults, func(p domain.Problem) bool { return strings.Contains(p.Message, words) })
	}
	forPlansOf(t, madeup.Input, func(t *testing.T, _ uint64, input maker, whole *model.Result) {
		for kind, drop := range drops {
			less := input()
			if !drop(less) {
				continue
			}
			plant := *whole.Plant
			if plant.Input = less; len(plant.Ingredients) == 0 && kind == "ingredient" {
				continue
			}
			if faults := faultsOf(&plant, whole.Plan); !says(faults, "does not allow") {
				t.Errorf("a stray %s gives %v", kind, faults)
			}
			if part := model.Solve(t.Context(), less, model.Options{}); part.Plan != nil {
				part.Plant.Input = whole.Plant.Input
				if faults := faultsOf(part.Plant, part.Plan); !says(faults, "leaves out") {
					t.Errorf("a missing %s gives %v", kind, faults)
				}
			}
		}
	})
}

func without[R any](rows *[]R, drop func(R) bool) bool {
	before := len(*rows)
	*rows = slices.DeleteFunc(*rows, drop)
	return len(*rows) < before
}

func TestAFaultNamesItsCellAndPlace(t *testing.T) {
	name := func(text string) model.Name { return model.Name{Text: text} }
	scope := func(site, period string) model.Scope { return model.Scope{Site: name(site), Period: name(period)} }
	given := func(v float64, row int32) model.Number {
		return model.Number{Value: v, Given: true, Cell: model.Cell{Sheet: "Capacity", Row: row, Column: 3}}
	}
	in := &model.Input{
		Periods:    []model.PeriodRow{{Period: name("May")}, {Period: name("June")}},
		Costs:      []model.CostRow{{Method: name("Saw"), Operating: given(1, 0), Scope: scope("East", "")}},
		Yields:     []model.YieldRow{{Method: name("Saw"), Product: name("Plank"), Yield: given(1, 0)}},
		Capacities: []model.CapacityRow{{Method: name("Saw"), Max: given(20, 2)}, {Method: name("Saw"), Max: given(12, 3), Scope: scope("", "June")}},
		Demands:    []model.DemandRow{{Product: name("Plank"), Demand: given(10, 0), Scope: scope("East", "")}},
	}
	result := model.Solve(t.Context(), in, model.Options{})
	result.Plan.Methods[0].Level, result.Plan.Methods[1].Level = 15, 15
	got := recheck.Breaches((*domain.Plant)(result.Plant), result.Plan)
	want := domain.Problem{
		Severity: domain.Error, Cell: domain.Cell{Sheet: "Capacity", Row: 3, Column: 3},
		Message: `"Saw" at "East" in "June" runs at 15, above its greatest level of 12.`,
	}
	if len(got) != 1 || got[0] != want {
		t.Errorf("got %v, want %v", got, want)
	}
}
