package xlsx

import (
	"fmt"
	"slices"
	"strconv"
	"strings"
	"testing"

	"kantor/model"
	"kantor/xlsx/internal/testbook"
)

// dairy makes butter at 10 a unit for the demand of some months. More sheets are given as "Name: row; row".
func dairy(t *testing.T, months string, demand []int, more ...string) []byte {
	t.Helper()
	periods, wanted := []string{"Period"}, []string{"Product|Period|Demand"}
	for i, month := range strings.Split(months, ",") {
		periods, wanted = append(periods, month), append(wanted, "Butter|"+month+"|"+strconv.Itoa(demand[i]))
	}
	p := testbook.New()
	p.AddSheet("Periods", testbook.Rows(periods...))
	p.AddSheet("Demand", testbook.Rows(wanted...))
	p.AddSheet("Cost", testbook.Rows("Method|Operating cost", "Churn|10"))
	p.AddSheet("Yield", testbook.Rows("Method|Product|Yield", "Churn|Butter|1"))
	for _, sheet := range more {
		name, rows, _ := strings.Cut(sheet, ": ")
		p.AddSheet(name, testbook.Rows(strings.Split(rows, "; ")...))
	}
	return p.Zip(t)
}

// wantDiff takes each listed cell as "name period column: old>new effect".
func wantDiff(t *testing.T, earlier, later []byte, want string) *Changes {
	t.Helper()
	c := Diff(t.Context(), opened(t, earlier), opened(t, later), func(w *Workbook) *model.Result { return answer(t, w) })
	shown := func(v Value) string {
		if v.IsNumber {
			return strconv.FormatFloat(v.Number, 'g', 9, 64)
		}
		return v.Text
	}
	var got []string
	for _, cell := range c.Cells {
		names := strings.Join(strings.Fields(cell.Name+" "+cell.Period+" "+cell.Column), " ")
		got = append(got, fmt.Sprintf("%s: %s>%s %.9g", names, shown(cell.Old), shown(cell.New), cell.Effect))
	}
	if strings.Join(got, "; ") != want {
		t.Errorf("got  %s\nwant %s", strings.Join(got, "; "), want)
	}
	return c
}

func TestSharedPeriodsAreComparedCellByCell(t *testing.T) {
	earlier := dairy(t, "Jan,Feb,Mar", []int{100, 120, 90})
	c := wantDiff(t, earlier, dairy(t, "Feb,Mar,Apr", []int{150, 90, 60}),
		"Jan Period: Jan> -1000; Apr Period: >Apr 600; Butter Feb Demand: 120>150 300")
	if want := `Compared with the earlier workbook, the planned periods have moved. Apart from that, one input cell differs. ` +
		`Total cost went from 3,100 to 3,000 (-100). Dropping Jan: -1,000. Adding Apr: +600. ` +
		`The largest other effect, +300, is that of Demand of "Butter, Feb".`; c.Sentence != want {
		t.Errorf("got %s", c.Sentence)
	}
	wantDiff(t, earlier, dairy(t, "Jan,Feb,Mar,Apr", []int{100, 120, 90, 5}), "Apr Period: >Apr 50")
}

func TestAMonthThatComesRoundIsAnotherPeriod(t *testing.T) {
	demand := []int{1, 2, 3, 4, 5, 6, 7, 8, 9, 10, 11, 12, 20}
	const rest = "Feb,Mar,Apr,May,Jun,Jul,Aug,Sep,Oct,Nov,Dec"
	wantDiff(t, dairy(t, "Jan,"+rest, demand), dairy(t, rest+",Jan", demand[1:]), "Jan Period: >Jan 200; Jan Period: Jan> -10")
}

func TestARollIsNoCauseButWhatDepartsFromThePlanIs(t *testing.T) {
	const months, stock = "Jan,Feb,Mar", "Stock: Product|Holding cost; Butter|1"
	demand, capacity := []int{100, 120, 90}, "Capacity: Method|Max; Churn|115"
	earlier := dairy(t, months, demand, stock, capacity)
	rolled := func(kept, march string) []byte {
		return dairy(t, months, demand, stock, capacity,
			"Settings: Setting|Value; First period|Feb; Stay near draft|0",
			"Actuals: Period|Figure|Name|Amount|Planned; Jan|level|Churn|105|105; Jan|delivered|Butter|100|100; Jan|stock|Butter|"+kept+"|5",
			"Draft: Method|Period|Level; Churn|Feb|115; Churn|Mar|"+march)
	}
	same := wantDiff(t, earlier, rolled("5", "90"), "")
	if !slices.Equal(same.Closed, []string{"Jan"}) || same.ClosedEffect != -1055 || same.PreviousObjective != 2050 || same.Difference != 0 || same.Cause != "" {
		t.Errorf("with nothing changed: %+v", same)
	}
	wantDiff(t, earlier, rolled("12", "80"), "Butter, stock Jan Amount: 5>12 -70; Churn Mar Level: 90>80 0")

	// The record gives the same as two workbooks do.
	later := opened(t, rolled("12", "90"))
	c := later.Review(t.Context(), answer(t, later), opened(t, withAnswer(t, earlier))).Changes
	if len(c.Cells) != 1 || c.Cells[0].Cell.String() != "Actuals!D4" || c.Difference != -70 {
		t.Errorf("got %+v", c.Cells)
	}
}

func TestAFrozenDraftHasItsEffect(t *testing.T) {
	frozen := func(level string, demand ...int) []byte {
		return dairy(t, "Jan,Feb", demand, "Stock: Product|Holding cost; Butter|1",
			"Settings: Setting|Value; Frozen until|Jan", "Draft: Method|Period|Level; Churn|Jan|"+level)
	}
	wantDiff(t, frozen("110", 100, 50), frozen("130", 105, 50), "Butter Jan Demand: 100>105 45; Churn Jan Level: 110>130 20")
}

func TestADurationIsComparedWithItsUnit(t *testing.T) {
	bought := func(lead, price string) []byte {
		return dairy(t, "Jan 2027,Feb 2027,Mar 2027", []int{10, 20, 30}, "Supply: Product|Price|Lead time; Butter|"+price+"|"+lead)
	}
	wantDiff(t, bought("1 month", "4"), bought("2", "5"), "Butter Lead time: 1 month>2 100; Butter Price: 4>5 50")
}

func TestTheHedgeIsAStepOfItsOwn(t *testing.T) {
	hedged := func(factor string, demand int) []byte {
		return dairy(t, "Jan", []int{demand}, "Scenarios: Scenario|Sheet|Name|Column|Factor|Probability; Boom|Demand|Butter|Demand|"+factor+"|0.5")
	}
	// The churn must be set going before the demand is known, so it makes enough for the boom.
	wantDiff(t, hedged("1.5", 100), hedged("2", 110),
		"Boom, Demand, Butter, Demand Factor: 1.5>2 0; The cost of hedging Total: 500>1100 600; Butter Jan Demand: 100>110 100")
}
