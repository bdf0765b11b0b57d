package report

import (
	"fmt"
	"math/rand/v2"
	"slices"
	"strings"
	"testing"

	"kantor/model"
	"kantor/xlsx/internal/layout"
	"kantor/xlsx/internal/sheet"
)

func TestLoadingAndShifts(t *testing.T) {
	b := solved(t, typed(nightTrap))
	b.has(sheet.Summary, "Time needed, h | 133.333…", "Horizon, h | 133.333…")
	b.has(sheet.Plan, "Method | Level", "Shaft | 100")
	b.has(sheet.Loading,
		"Machine | Count | Available, h | Busy, h | Idle, h | Use", "Lathe | 1 | 133.333 | 100 | 33.3333 | 0.75", "Total | 3 | 400 | 220 | 180 | 0.55",
		"Machine | Shaft | Gear | Cover", "Total | 100 | 100 | 20",
		"Machine | Job | Rate an hour | Hours | Output", "Press | Cover | 1 | 20 | 20")
	b.has(sheet.Shifts,
		"Shift | Hours in the horizon | Workers | Machines without a worker | Worker hours available | Worker hours used | Use | Crew",
		"Night | 66.6667 | 1 | 2 | 66.6667 | 66.6667 | 1 | given",
		"Can the plan be staffed? Yes",
		"Set of shifts | Hours in the horizon | Idle hours possible | Idle hours forced | Slack, h | Verdict",
		"Night | 66.6667 | 133.333 | 133.333 | 0 | binding", "Day + Night | 133.333 | 180 | 133.333 | 46.6667 | holds")
}

func TestDraftHoursAreJudgedWithoutAPlan(t *testing.T) {
	b := solved(t, inputs()["no plan"])
	b.has(sheet.Shifts,
		`Can it be staffed? | No | Your loading cannot be carried out. It lacks 20 worker hours on "Night". The fewest extra workers that would do: 1 on "Night".`,
		"Night | 60 | 1 | 2 | 60 | given | 1", "Night | 60 | 100 | 120 | -20 | fails")

	b = solved(t, typed(nightTrap+"[Draft hours]\nLathe | Gear | 5\n[Settings]\nHorizon | 140"))
	b.has(sheet.Shifts, "Can it be staffed? | No…", "The best plan", "Faults in the draft hours", "Draft hours!B2 | …")
	b.links(sheet.Shifts, "Draft hours", "B2")

	b = solved(t, typed(nightTrap+"[Draft hours]\nLathe | Shaft | 5\n[Settings]\nHorizon | 100"))
	b.has(sheet.Timetable, "All work is done after 5 h…", "Draft hours. Spells of work", "Total | 5")
}

func TestManyShiftsListOnlyTheDecidingSets(t *testing.T) {
	shifts := "[Shifts]\n"
	for v := range 10 {
		shifts += fmt.Sprintf("S%d | 2 | %d\n", v, v)
	}
	var rates string
	for i := range 12 {
		rates += fmt.Sprintf("M%d | Shaft | 1\n", i)
	}
	b := solved(t, typed("[Demand]\nShaft | 90\n[Rates]\n"+rates+shifts))
	b.says(sheet.Shifts, "With more than 8 shifts only the deciding sets")
	b.has(sheet.Shifts, "S0 + S1 + S2 | 6…", "Those above + S3 | 8…")
	b.says(sheet.Timetable, "No work falls on this shift.")
}

func TestTimetable(t *testing.T) {
	in := typed(`
[Demand]
Shaft | 12
Gear  | 40
[Shifts]
Day | 8 | 1
[Rates]
Lathe  | Shaft | 1
Hobber | Gear  | 2
`)
	result := model.Solve(t.Context(), in, model.Options{})
	result.Staffing.Timetable = []model.Spell{{Worker: 1, Unit: 1, End: 12}, {Machine: 1, Method: 1, Step: 1, Worker: 1, Unit: 1, Start: 12, End: 32}}
	b := worded(t, in, result, options())
	b.has(sheet.Timetable,
		"Jobs | Shaft | Gear",
		"Day: crew of 1, 32 h", "Shift | Worker | Day 1 | Day 2 | Day 3 | Day 4", "Day | 1 | Lathe\nShaft, 12 h | Hobber\nGear, 20 h",
		"Shift | Worker | No. | Machine | Job | Start, h | End, h | Hours | Output | From day | From time | To day | To time",
		"Day | 1 | 1 | Lathe | Shaft | 0 | 12 | 12 | 12 | 1 | 0 | 2 | 0.166667",
		"Day | 1 | 2 | Hobber | Gear | 12 | 32 | 20 | 40 | 2 | 0.166667 | 4 | 0.333333",
		"Shift | Regime | Start, h | Hours | Lathe | Hobber", "Day | 1 | 0 | 12 | Shaft | idle", "Day | 2 | 12 | 20 | idle | Gear")
	// The first spell takes a day and a half, of 11 steps each.
	if merges := b.sheet(sheet.Timetable).Merges; !slices.ContainsFunc(merges, func(m sheet.Area) bool { return m.Left == 3 && m.Right == 19 }) {
		t.Errorf("no bar of 17 steps among %v", merges)
	}
}

func TestWideViewsGiveWayAndSaySo(t *testing.T) {
	shop := func(count int) book {
		return solved(t, typed(fmt.Sprintf("[Demand]\nShaft | 5000\n[Rates]\nLathe | Shaft | 1\n[Machines]\nLathe | %d", count)))
	}
	b := shop(regimeMachines + 1)
	b.says(sheet.Timetable, "The regimes give way to the list")
	b.says(sheet.Timetable, "Lathe #31\nShaft")

	b = shop(ganttPlaces + 1)
	b.says(sheet.Timetable, "The Gantt view and the regimes give way to the list")
	b.has(sheet.Timetable, "Shift | Worker | No. | Machine | Job | Start, h | End, h | Hours | Output", "Total | 5000")
	if all := strings.Join(b.lines(sheet.Timetable), " "); strings.Contains(all, "crew of") || len(b.sheet(sheet.Timetable).Merges) > 2 {
		t.Error("a large shop still has the Gantt view or its merges")
	}
}

func TestMomentsOnTheBorderOfDays(t *testing.T) {
	for _, c := range []struct {
		hour  float64
		isEnd bool
		want  moment
	}{
		{0, false, moment{1, 0}},
		{15.999999999999, false, moment{3, 0}},
		{16.000000000001, true, moment{2, 8.0 / 24}},
		{17.5, true, moment{3, 1.5 / 24}},
	} {
		if got := momentOf(c.hour, 8, c.isEnd); got != c.want {
			t.Errorf("hour %v is %v, want %v", c.hour, got, c.want)
		}
	}
}

func TestBarsNeverOverlapOrVanish(t *testing.T) {
	for seed := range uint64(500) {
		random := rand.New(rand.NewPCG(seed, 0))
		cuts := make([]int, 2+random.IntN(70))
		for i := range cuts {
			cuts[i] = min(ganttSteps, random.IntN(2*ganttSteps))
		}
		slices.Sort(cuts)
		var bars []layout.Bar
		for i := range cuts[1:] {
			bars = append(bars, layout.Bar{From: cuts[i], To: cuts[i+1]})
		}
		n, edge := len(bars), 0
		bars = visible(bars)
		for _, bar := range bars {
			if bar.From < edge || bar.To <= bar.From || bar.To > ganttSteps || n <= ganttSteps && len(bars) != n {
				t.Fatalf("seed %d: %d bars became %v", seed, n, bars)
			}
			edge = bar.To
		}
	}
}

func TestTheAxisHoldsAnyShift(t *testing.T) {
	r := roster{builder: &builder{}}
	for length := 1e-6; length < 1e7; length *= 1.07 {
		for _, hoursADay := range []float64{0, 7.5} {
			scale, step := r.axis(length, hoursADay)
			if used := length / step; used > ganttSteps*(1+1e-6) || used < ganttSteps/2 || len(scale.Ticks) == 0 || (len(scale.Ticks)-1)*scale.Every >= ganttSteps {
				t.Fatalf("%v h take %v steps under %q", length, used, scale.Ticks)
			}
		}
	}
}
