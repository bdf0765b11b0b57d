package xlsx

import (
	"fmt"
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
