package main

import (
	"bytes"
	"math"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"
	"time"

	"kantor/model"
	"kantor/xlsx"
)

func load(t *testing.T, path string) []byte {
	t.Helper()
	data, err := os.ReadFile(path)
	if err != nil {
		t.Fatal(err)
	}
	return data
}

func open(t *testing.T, data []byte) *xlsx.Workbook {
	t.Helper()
	book, err := xlsx.Open(data)
	if err != nil {
		t.Fatal(err)
	}
	return book
}

// solve holds a workbook to the very best plan, whatever its Good enough, with no warning from the reader.
func solve(t *testing.T, book *xlsx.Workbook) *model.Result {
	t.Helper()
	in, problems := book.Input()
	if problems = append(problems, model.Check(in)...); len(problems) > 0 {
		t.Fatalf("problems: %v", problems)
	}
	result := model.Solve(t.Context(), in, model.Options{Gap: new(0.0)})
	if result.Status != model.Optimal {
		t.Fatalf("%s: %v", result.Status, result.Problems)
	}
	return result
}

// withResults is the workbook as `kantor solve` leaves it, which must pass `kantor verify`.
func withResults(t *testing.T, book *xlsx.Workbook, result *model.Result) []byte {
	t.Helper()
	var solved bytes.Buffer
	if err := book.WriteResults(&solved, result, xlsx.Run{Version: "test", Time: time.Unix(0, 0)}); err != nil {
		t.Fatal(err)
	}
	if problems := open(t, solved.Bytes()).Verify(); model.HasError(problems) {
		t.Errorf("verify: %v", problems)
	}
	return solved.Bytes()
}

func solveSample(t *testing.T, name string) *model.Result {
	t.Helper()
	return solve(t, open(t, load(t, name+".xlsx")))
}

// near holds a figure to one that is known to two decimals.
func near(t *testing.T, what string, got, want float64) {
	t.Helper()
	if !(math.Abs(got-want) <= 0.005) {
		t.Errorf("%s is %v, want %v", what, got, want)
	}
}

// The optima of the refinery, the desks, the alloy and the depots are published, and the night trap's are
// easy by hand. The others are those that HiGHS finds.
var optima = map[string]float64{
	"acids":            75036.03,
	"refinery":         -211365.13,
	"desks":            -18666.67,
	"plywood":          194.01,
	"night-trap":       133.33,
	"night-trap-draft": 225,
	"pumps":            -44385.45,
	"whole-units":      117082,
	"fewest-workers":   5,
	"scenarios":        24624,
	"acids-years":      231637.24,
	"alloy":            296.22,
	"depots":           198500,
}

func TestSamplesGiveTheirKnownOptima(t *testing.T) {
	for _, s := range samples() {
		t.Run(s.name, func(t *testing.T) {
			book := open(t, load(t, s.name+".xlsx"))
			result := solve(t, book)
			near(t, "the optimum", result.Plan.Objective, optima[s.name])
			withResults(t, book, result)
		})
	}
}

func TestTheFactoryGivesItsKnownOptima(t *testing.T) {
	book := open(t, load(t, filepath.Join("monthly", "factory.xlsx")))
	result := solve(t, book)
	checkOptima(t, result, []float64{-1212515.90, -1219758.64, -1377135.27, -1037831.81})
	if len(result.Problems) > 0 {
		t.Errorf("problems: %v", result.Problems)
	}
	withResults(t, book, result)
}

func TestTheFactoryKeepsItsPlanThroughThreeRolls(t *testing.T) {
	book := open(t, load(t, filepath.Join("monthly", "factory.xlsx")))
	result := solve(t, book)
	for range 3 {
		rest := result.Plan.Objective - result.Plan.Periods[0].Total()
		rolled, err := open(t, withResults(t, book, result)).Roll(1, time.Now())
		if err != nil || rolled.Data == nil {
			t.Fatal(err, rolled)
		}
		book = open(t, rolled.Data)
		in, _ := book.Input()
		result = model.Solve(t.Context(), in, model.Options{Gap: new(0.0)})
		if result.Status != model.Optimal {
			t.Fatalf("%s: %v", result.Status, result.Problems)
		}
		near(t, "the rest of the plan", result.Plan.Objective, rest)
	}
}

func TestAcidsGivesTheStudysPlanAndTotals(t *testing.T) {
	result := solveSample(t, "acids")
	for j, level := range []float64{0, 60.10, 157.14, 0, 17, 0, 0, 8, 0, 0, 12.80, 0} {
		near(t, "a level", result.Plan.Methods[j].Level, level)
	}
	near(t, "the draft's cost", math.Round(result.Draft.MethodCost), 83166)
	near(t, "the draft's cover", math.Round(result.Draft.ShortageCost), 12400)
}

// The title goes on to the result sheets, so they carry the caveat too.
func TestAcidsSaysThatItsCostsAreFitted(t *testing.T) {
	in, _ := open(t, load(t, "acids.xlsx")).Input()
	if title := in.Settings.Title.Text; !strings.Contains(title, "fitted") {
		t.Errorf("the title is %q", title)
	}
}

func TestForemansLoadingFailsAtNight(t *testing.T) {
	draft := solveSample(t, "night-trap-draft").DraftHours
	if draft.Staffing.Staffable {
		t.Fatal("the loading was staffed")
	}
	if worst := draft.Staffing.Subsets[draft.Staffing.Worst].Shifts; !slices.Equal(worst, []int{1}) {
		t.Errorf("the worst shifts are %v, want the night alone", worst)
	}
	near(t, "the missing time", draft.Missing, 20)
}

func TestKilnsComeOneOfEachSize(t *testing.T) {
	methods := solveSample(t, "whole-units").Plan.Methods
	near(t, "the number of small kilns", methods[1].Units, 1)
	near(t, "the number of large kilns", methods[2].Units, 1)
}

func TestPrintShopNeedsANightWorker(t *testing.T) {
	if crews := solveSample(t, "fewest-workers").Plan.Crews; !slices.Equal(crews, []int{3, 1, 1}) {
		t.Errorf("the crews are %v", crews)
	}
}

func TestImpossibleScenarioDoesNotStopTheOthers(t *testing.T) {
	answers, want := solveSample(t, "scenarios").Scenarios, []float64{32176, 22624, 28800, 27424}
	if len(answers) != len(want)+1 {
		t.Fatalf("%d scenarios were answered", len(answers))
	}
	for k, objective := range want {
		near(t, answers[k].Name.Text, answers[k].Objective, objective)
	}
	if last := answers[len(want)]; last.Status != model.Infeasible || len(last.Problems) == 0 {
		t.Errorf("the last scenario is %s: %v", last.Status, last.Problems)
	}
}
