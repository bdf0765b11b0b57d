package model_test

import (
	"math"
	"math/bits"
	"slices"
	"strings"
	"testing"

	"kantor/model"
	"kantor/simplex"
)

// checkTimetable replays a plan's timetable, if it has machines.
func checkTimetable(t *testing.T, result *model.Result) {
	t.Helper()
	if result.Staffing == nil {
		return
	}
	var loads []load
	for r, rate := range result.Plant.Rates {
		loads = append(loads, load{Machine: rate.Machine, Method: rate.Method, Hours: result.Plan.Hours[r]})
	}
	replay(t, result.Plant, result.Staffing, loads)
}

// replay wants no worker or machine in two places, and every hour accounted for.
func replay(t *testing.T, plant *model.Plant, s *model.Staffing, loads []load) {
	t.Helper()
	worked := map[[2]int]float64{}
	for i, a := range s.Timetable {
		shift := s.Shifts[a.Shift]
		if a.Start < 0 || a.End > shift.Length || a.End-a.Start < 1e-9*s.Horizon ||
			a.Worker < 1 || a.Worker > shift.Workers || a.Unit < 1 || a.Unit > plant.Machines[a.Machine].Count {
			t.Fatalf("impossible spell %+v in %+v", a, shift)
		}
		for _, b := range s.Timetable[:i] {
			together := a.Shift == b.Shift && min(a.End, b.End)-max(a.Start, b.Start) > 1e-9*s.Horizon
			if together && (a.Worker == b.Worker || a.Machine == b.Machine && a.Unit == b.Unit) {
				t.Fatalf("%+v clashes with %+v", a, b)
			}
		}
		worked[[2]int{a.Machine, a.Method}] += a.End - a.Start
	}
	for _, load := range loads {
		wantNear(t, "the timetabled hours", worked[[2]int{load.Machine, load.Method}], load.Hours)
		delete(worked, [2]int{load.Machine, load.Method})
	}
	if len(worked) > 0 {
		t.Errorf("hours that the loading does not have: %v", worked)
	}
	if most := len(loads) + 2*len(s.Shifts)*s.Machines; len(s.Timetable) > most {
		t.Errorf("%d spells where %d are enough", len(s.Timetable), most)
	}
}

// drafted is a shop with Draft hours that fit each machine.
func (r dice) drafted(shifts int) *model.Input {
	in := r.shop(model.LeastWork, shifts)
	in.Settings.Horizon = given(24)
	for _, machine := range in.Machines {
		rate := in.Rates[slices.IndexFunc(in.Rates, func(row model.RateRow) bool { return row.Machine == machine.Machine })]
		in.DraftHours = append(in.DraftHours, model.DraftHoursRow{Machine: rate.Machine, Job: rate.Job, Hours: r.maybe(1, 0, 24*int(machine.Count.Value))})
	}
	return placed(in)
}

// byIdleSets knows nothing of the theorem. It has a column for each shift and
// each set of machines that could stand idle in it, and asks for hours on them
// that fill the shifts and idle no machine for longer than the loading does.
func byIdleSets(t *testing.T, plant *model.Plant, s *model.Staffing, crews []int) bool {
	t.Helper()
	lp := &simplex.Problem{}
	for i, machine := range plant.Machines {
		for range machine.Count {
			lp.Rows = append(lp.Rows, simplex.Row{Lower: 0, Upper: s.Horizon - s.Busy[i]/float64(machine.Count)})
		}
	}
	n := len(lp.Rows)
	for v, shift := range s.Shifts {
		lp.Rows = append(lp.Rows, simplex.Row{Lower: shift.Length, Upper: shift.Length})
		for set := range uint(1) << n {
			if bits.OnesCount(set) != max(0, n-crews[v]) {
				continue
			}
			column := simplex.Column{Upper: math.Inf(1), Entries: []simplex.Entry{{Row: n + v, Value: 1}}}
			for rest := set; rest != 0; rest &= rest - 1 {
				column.Entries = append(column.Entries, simplex.Entry{Row: bits.TrailingZeros(rest), Value: 1})
			}
			lp.Columns = append(lp.Columns, column)
		}
	}
	solution, err := simplex.Solve(t.Context(), lp, simplex.Options{})
	if err != nil || solution.Status != simplex.Optimal && solution.Status != simplex.Infeasible {
		t.Fatal(solution, err)
	}
	return solution.Status == simplex.Optimal
}

func crewsOf(s *model.Staffing) []int {
	var crews []int
	for _, shift := range s.Shifts {
		crews = append(crews, shift.Workers)
	}
	return crews
}

func TestInequalitiesAgreeWithSetsOfIdleMachines(t *testing.T) {
	verdicts := map[bool]int{}
	forSeeds(t, 400, func(t *testing.T, r dice) {
		result := solve(r.drafted(1 + r.IntN(4)))
		d, s := result.DraftHours, result.DraftHours.Staffing
		if s.Machines > 8 {
			return
		}
		crews := crewsOf(s)
		if verdicts[s.Staffable]++; s.Staffable != byIdleSets(t, result.Plant, s, crews) {
			t.Fatalf("staffable is wrongly %v: %+v", s.Staffable, s)
		}
		if s.Staffable {
			replay(t, result.Plant, s, draftLoads(result.Plant))
			for v, shift := range s.Shifts {
				if crews[v]--; shift.Found && crews[v] >= 0 && byIdleSets(t, result.Plant, s, crews) {
					t.Errorf("shift %d could do with %d", v, crews[v])
				}
				crews[v]++
			}
			return
		}
		hired, extra := slices.Clone(crews), 0
		for v, more := range d.Hires {
			hired[v], extra = hired[v]+more, extra+more
		}
		if !byIdleSets(t, result.Plant, s, hired) {
			t.Errorf("hiring %v is not enough", d.Hires)
		}
		if extra <= 4 && anyHiring(crews, 0, extra-1, func() bool { return byIdleSets(t, result.Plant, s, crews) }) {
			t.Errorf("fewer than %v would do", d.Hires)
		}
	})
	if min(verdicts[true], verdicts[false]) < 20 {
		t.Errorf("too few of one verdict: %v", verdicts)
	}
}

// anyHiring tries every way to add so many workers to the crews from a shift on.
func anyHiring(crews []int, from, workers int, enough func() bool) bool {
	if workers == 0 {
		return enough()
	}
	for v := from; v < len(crews); v++ {
		crews[v]++
		found := anyHiring(crews, v, workers-1, enough)
		if crews[v]--; found {
			return true
		}
	}
	return false
}

func TestPrefixesDecideAllSubsets(t *testing.T) {
	forSeeds(t, 100, func(t *testing.T, r dice) {
		result := solve(r.drafted(model.AllSubsetsUpTo + 1 + r.IntN(3)))
		s := result.DraftHours.Staffing
		if !s.Prefixes || len(s.Subsets) != len(s.Shifts) {
			t.Fatalf("%d subsets of %d shifts", len(s.Subsets), len(s.Shifts))
		}
		worst := 0.0
		for set := range 1 << len(s.Shifts) {
			length, slack := 0.0, 0.0
			for v, shift := range s.Shifts {
				if set>>v&1 == 1 {
					length, slack = length+shift.Length, slack-float64(max(0, s.Machines-shift.Workers))*shift.Length
				}
			}
			for i, machine := range result.Plant.Machines {
				slack += min(float64(machine.Count)*s.Horizon-s.Busy[i], float64(machine.Count)*length)
			}
			worst = min(worst, slack)
		}
		wantNear(t, "the missing hours", result.DraftHours.Missing, -worst)
		if hires := result.DraftHours.Hires; hires != nil {
			in := clone(result.Plant.Input)
			for v, more := range hires {
				in.Shifts[v].Workers = given(float64(s.Shifts[v].Workers + more))
			}
			if !solve(in).DraftHours.Staffing.Staffable {
				t.Errorf("hiring %v is not enough", hires)
			}
		}
	})
}

func TestFortyShifts(t *testing.T) {
	forSeeds(t, 4, func(t *testing.T, r dice) {
		for _, g := range []model.Goal{model.LeastTime, model.LeastWork, model.FewestWorkers} {
			in := r.shop(g, 40)
			if g != model.LeastTime {
				in.Settings.Horizon = given(1.3 * mustSolve(t, inLeastTime(in)).Plan.Horizon)
			}
			result := mustSolve(t, in)
			if checkTimetable(t, result); len(result.Staffing.Subsets) != 40 {
				t.Errorf("%d subsets", len(result.Staffing.Subsets))
			}
		}
	})
}

func inLeastTime(in *model.Input) *model.Input {
	c := clone(in)
	c.Settings.Goal, c.Settings.Horizon = goal(model.LeastTime), model.Number{}
	return c
}

func TestBlankCrewsAreSmallestLastFirst(t *testing.T) {
	forSeeds(t, 400, func(t *testing.T, r dice) {
		in := r.continuous()
		result := solve(in)
		if result.Plan == nil {
			return
		}
		keepsGoal := func(in *model.Input) bool {
			plan := solve(in).Plan
			return plan != nil && near(plan.Objective, result.Plan.Objective)
		}
		for v, shift := range slices.Backward(in.Shifts) {
			crew := float64(result.Plan.Crews[v])
			if !shift.Workers.Given && crew > 0 && keepsGoal(retyped(in, shift.Workers.Cell, crew-1)) {
				t.Fatalf("shift %d of %v can spare a worker", v, result.Plan.Crews)
			}
			in = retyped(in, shift.Workers.Cell, crew)
		}
		if !keepsGoal(in) {
			t.Errorf("the crews %v do not keep the goal", result.Plan.Crews)
		}
	})
}

// twoLathes has 30 hours of work for each, on shifts of equal length.
func twoLathes(crews ...float64) *model.Input {
	in := &model.Input{
		Demands: []model.DemandRow{{Product: name("Pin"), Demand: given(30)}, {Product: name("Nut"), Demand: given(60)}},
		Rates:   []model.RateRow{{Machine: name("A"), Job: name("Pin"), Rate: given(1)}, {Machine: name("B"), Job: name("Nut"), Rate: given(2)}},
	}
	for v, crew := range crews {
		in.Shifts = append(in.Shifts, model.ShiftRow{Shift: numbered("Shift", v), Hours: given(8), Workers: given(crew)})
	}
	return in
}

func TestOddCrews(t *testing.T) {
	for _, c := range []struct {
		crews []float64
		time  float64
	}{{nil, 30}, {[]float64{1}, 60}, {[]float64{2, 0}, 60}, {[]float64{9, 1}, 40}, {[]float64{50}, 30}} {
		result := mustSolve(t, twoLathes(c.crews...))
		wantNear(t, "the least time", result.Plan.Objective, c.time)
		checkTimetable(t, result)
	}
	if result := solve(placed(twoLathes(0))); result.Status != model.Infeasible || result.Conflict.Changes == nil {
		t.Errorf("with no workers: %s, %v", result.Status, result.Problems)
	}
}

func TestNothingToDoTakesNoTime(t *testing.T) {
	in := twoLathes()
	in.Demands[0].Demand, in.Demands[1].Demand = given(0), given(0)
	if result := mustSolve(t, in); result.Plan.Horizon != 0 || result.Plan.Crews[0] != 0 || len(result.Staffing.Timetable) != 0 {
		t.Errorf("%+v", result.Plan)
	}
}

func TestJobThatNoMachineCanDoIsNamed(t *testing.T) {
	in := twoLathes(2)
	in.Rates[1].Rate = given(0)
	result := solve(placed(in))
	if result.Status != model.Infeasible || len(result.Conflict.Hints) != 1 || !strings.Contains(result.Conflict.Hints[0].Message, `"Nut"`) {
		t.Errorf("%s: %v", result.Status, result.Problems)
	}
}

func TestDraftHoursFaultsAreReportedByCell(t *testing.T) {
	in := twoLathes(2)
	in.Settings.Horizon = given(10)
	wrongJob := model.Name{Text: "Pin", Cell: model.Cell{Sheet: "Draft hours", Row: 3, Column: 2}}
	in.DraftHours = []model.DraftHoursRow{{Machine: name("A"), Job: name("Pin"), Hours: given(11)}, {Machine: name("B"), Job: wrongJob, Hours: given(1)}}
	result := solve(placed(in))
	d := result.DraftHours
	if result.Status != model.Infeasible || d.Staffing.Staffable || len(d.Faults) != 2 || d.Faults[0].Cell != wrongJob.Cell || d.Faults[1].Cell != in.DraftHours[0].Hours.Cell {
		t.Errorf("%s: %+v", result.Status, d)
	}
}

func TestWorkersStayAtOneMachineWhenTheyCan(t *testing.T) {
	result := mustSolve(t, twoLathes(2, 2))
	if spells := result.Staffing.Timetable; len(spells) != 4 {
		t.Errorf("want one spell for each worker, got %+v", spells)
	}
}

// A load is a machine's hours on a job.
type load struct {
	Machine, Method int
	Hours           float64
}

func draftLoads(plant *model.Plant) []load {
	var loads []load
	for _, row := range plant.Input.DraftHours {
		loads = append(loads, load{
			slices.IndexFunc(plant.Machines, func(m model.Machine) bool { return m.Name.Text == row.Machine.Text }),
			slices.IndexFunc(plant.Methods, func(m model.Method) bool { return m.Name.Text == row.Job.Text }),
			row.Hours.Value,
		})
	}
	return loads
}
