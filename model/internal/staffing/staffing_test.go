package staffing

import (
	"math"
	"math/rand/v2"
	"testing"

	"kantor/internal/domain"
)

// randomShop is a plan that can be staffed by construction: its hours are dealt out slot by slot.
func randomShop(rng *rand.Rand) (*domain.Plant, *domain.Plan) {
	const horizon = 120
	plant := &domain.Plant{Input: &domain.Input{}, Goal: domain.LeastCost, Periods: []domain.Period{{}}, Sites: []domain.Name{{}}}
	plan := &domain.Plan{}
	for range 1 + rng.IntN(4) {
		plant.Machines = append(plant.Machines, domain.Machine{Row: &domain.MachineRow{}, Count: 1 + rng.IntN(3)})
	}
	busy := make([]float64, len(plant.Machines))
	deal := func(length float64, workers int) []float64 {
		hours, left := make([]float64, len(busy)), length*float64(workers)
		for i, machine := range plant.Machines {
			hours[i] = min(left, length*float64(machine.Count)*min(1, 1.5*rng.Float64()))
			left -= hours[i]
			busy[i] += hours[i]
		}
		return hours
	}
	shifts := 1 + rng.IntN(5)
	for v := range shifts {
		shift := domain.Shift{Row: &domain.ShiftRow{}, Share: 1 / float64(shifts)}
		plan.Crews = append(plan.Crews, 1+rng.IntN(5))
		deal(horizon*shift.Share, plan.Crews[v])
		if rng.IntN(3) > 0 {
			shift.Row.MaxOvertime = domain.Number{Value: float64(1 + rng.IntN(10)), Given: true}
			shift.Overtimes = domain.Span{First: len(plant.Overtimes), End: len(plant.Overtimes) + len(busy)}
			for i, hours := range deal(shift.Row.MaxOvertime.Value, plan.Crews[v]) {
				plant.Overtimes = append(plant.Overtimes, domain.Overtime{Shift: v, Machine: i})
				plan.Overtime = append(plan.Overtime, hours)
			}
		}
		plant.Shifts = append(plant.Shifts, shift)
	}
	for i, hours := range busy {
		jobs := 1 + rng.IntN(4)
		for job := range jobs {
			setup := hours / float64(jobs) * rng.Float64() / 3
			plant.Rates = append(plant.Rates, domain.Rate{Machine: i, Method: job, Setup: domain.Number{Value: setup, Given: true}})
			plan.Hours, plan.Setups = append(plan.Hours, hours/float64(jobs)-setup), append(plan.Setups, true)
		}
	}
	plant.Shops = []domain.Shop{{
		Machines: domain.Span{End: len(busy)}, Rates: domain.Span{End: len(plant.Rates)}, Shifts: domain.Span{End: shifts}, Horizon: horizon,
	}}
	return plant, plan
}

func TestTimetableHoldsWithSetupsAndOvertime(t *testing.T) {
	for seed := range uint64(300) {
		plant, plan := randomShop(rand.New(rand.NewPCG(seed, 0)))
		staffings, err := Staff(t.Context(), plant, plan)
		if err != nil {
			t.Fatalf("seed %d: %v", seed, err)
		}
		s := staffings[0]
		near := func(got, want float64, what string) {
			if math.Abs(got-want) > 1e-6 {
				t.Fatalf("seed %d: %s are %v, want %v", seed, what, got, want)
			}
		}
		type work struct {
			machine, method int
			setup           bool
		}
		worked, overtime := map[work]float64{}, map[domain.Overtime]float64{}
		for i, a := range s.Timetable {
			length := s.Shifts[a.Shift].Length
			if a.Overtime {
				length = plant.Shifts[a.Shift].Row.MaxOvertime.Value
				overtime[domain.Overtime{Shift: a.Shift, Machine: a.Machine}] += a.End - a.Start
			}
			if a.Start < 0 || a.End > length || a.Worker > plan.Crews[a.Shift] || a.Unit > plant.Machines[a.Machine].Count {
				t.Fatalf("seed %d: %+v lies outside its shift", seed, a)
			}
			worked[work{a.Machine, a.Method, a.Setup}] += a.End - a.Start
			for _, b := range s.Timetable[:i] {
				together := a.Shift == b.Shift && a.Overtime == b.Overtime && min(a.End, b.End)-max(a.Start, b.Start) > 1e-6
				if together && (a.Worker == b.Worker || a.Machine == b.Machine && a.Unit == b.Unit) {
					t.Fatalf("seed %d: %+v overlaps %+v", seed, a, b)
				}
			}
		}
		for r, rate := range plant.Rates {
			near(worked[work{rate.Machine, rate.Method, false}], plan.Hours[r], "a job's hours")
			near(worked[work{rate.Machine, rate.Method, true}], rate.Setup.Value, "set-up hours")
		}
		paid := make([]float64, len(plant.Shifts))
		for o, each := range plant.Overtimes {
			near(overtime[each], plan.Overtime[o], "a machine's hours of overtime")
			paid[each.Shift] += plan.Overtime[o]
		}
		for v, use := range s.Shifts {
			near(use.Overtime, paid[v], "a shift's hours of overtime")
		}
	}
}

func TestDecidingInequalitiesFindTheWorstWithOvertime(t *testing.T) {
	for seed := range uint64(100) {
		rng := rand.New(rand.NewPCG(seed, 1))
		plant, plan := randomShop(rng)
		p := shopOf(plant, 0, plant.Shops[0].Horizon)
		var busy []float64
		for _, machine := range plant.Machines {
			busy = append(busy, rng.Float64()*p.span*float64(machine.Count))
		}
		f := p.newLoading(busy, 0)
		all := f.all(plan.Crews)
		if got, want := min(0, f.worst(plan.Crews).Slack), min(0, all[leastSlack(all)].Slack); math.Abs(got-want) > 1e-9 {
			t.Fatalf("seed %d: the least slack is %v, want %v", seed, got, want)
		}
		for v, extra := range f.hires(t.Context(), plan.Crews) {
			plan.Crews[v] += extra
		}
		if !f.staffable(plan.Crews) {
			t.Fatalf("seed %d: the hires do not suffice", seed)
		}
	}
}

func TestSetupStaysOnOneMachine(t *testing.T) {
	spells := []domain.Spell{{Unit: 1, End: 10}, {Unit: 2, End: 10}}
	loads := []load{{method: 0, hours: 9}, {method: 1, hours: 3, setup: true}, {method: 1, hours: 8}}
	for _, spell := range fillWithJobs(spells, loads, 1e-9) {
		if spell.Setup && spell.End-spell.Start != 3 {
			t.Errorf("the set-up was cut: %+v", spell)
		}
	}
}

func TestHugeTimetableIsLeftOutWithAWarning(t *testing.T) {
	const machines, shifts, horizon = 50_000, 24, 240
	plant := &domain.Plant{
		Input: &domain.Input{}, Goal: domain.LeastCost, Periods: []domain.Period{{}}, Sites: []domain.Name{{}},
		Machines: []domain.Machine{{Row: &domain.MachineRow{}, Count: machines}}, Rates: []domain.Rate{{}},
		Shops: []domain.Shop{{Machines: domain.Span{End: 1}, Rates: domain.Span{End: 1}, Shifts: domain.Span{End: shifts}, Horizon: horizon}},
	}
	plan := &domain.Plan{Hours: []float64{machines * horizon}}
	for range shifts {
		plant.Shifts, plan.Crews = append(plant.Shifts, domain.Shift{Row: &domain.ShiftRow{}, Share: 1.0 / shifts}), append(plan.Crews, machines)
	}
	staffings, err := Staff(t.Context(), plant, plan)
	if err != nil || !staffings[0].Staffable || len(staffings[0].Timetable) > 0 || len(Warnings(plant, staffings)) != 1 {
		t.Fatalf("got the error %v, or a timetable, or no warning", err)
	}
}
