package read

import (
	"fmt"
	"math/rand/v2"
	"slices"
	"strings"
	"testing"

	"kantor/model"
	"kantor/xlsx/internal/schema"
)

const quarter = `
[Periods]
Period
Jan
Feb
Mar
[Cost]
Method | Operating cost
Churning | 12
[Yield]
Method | Product | Yield
Churning | Butter | 1
Churning | Milk | -20
Churning | Salt | -0.1
[Demand]
Product | Period | Demand
Butter | Jan | 30
Butter | Feb | 0
Butter | Mar | 45
[Supply]
Product | Period | Available | Price
Milk | Jan | 900 | 0.4
Milk | Feb | 800 | 0.5
Milk | Mar | 700 | 0.3
Salt | | | 2
[Stock]
Product
Butter
Salt
`

const (
	demandAcross = "[Demand]\nProduct|Jan|Feb|Mar\n"
	supplyAcross = "[Supply]\nProduct|Price|Figure|Jan|Feb|Mar\nSalt|2\n"
	milkAcross   = "Milk||Available|900|800|700\nMilk||Price|0.4|0.5|0.3\n"
)

func TestPeriodsReadAlikeInEveryLayout(t *testing.T) {
	wantSame(t, quarter, []variant{
		{"across", demandAcross + "Butter|30|0|45", nil},
		{"in another order and case", "[Demand]\nMAR|Product|jan|Feb\n45|Butter|30|0", nil},
		{"with a figure", supplyAcross + milkAcross, nil},
		{"with Russian figures and units", "[Supply]\nПродукт|Цена|Показатель|Jan|Feb|Mar\nSalt|2\nMilk||Доступно, т|900|800|700\nMilk||Цена, руб./т|0.4|0.5|0.3", nil},
		{"a name for its group", supplyAcross + "Milk||Available|900|800|700\n||Price|0.4|0.5|0.3", nil},
		{"a figure over its periods", "[Supply]\nProduct|Available|||Price|||Price\n|Jan|Feb|Mar|Jan|Feb|Mar\nMilk|900|800|700|0.4|0.5|0.3\nSalt|||||||2\nmerge B1:D1\nmerge E1:G1", nil},
		{"beside the empty columns of a template", "[Demand]\nProduct|Period|Demand|Jan|Feb|Mar\nButter|||30|0|45", nil},
		{"a title", "[Demand]\nOrders for the quarter\nProduct|Jan|Feb|Mar\nButter|30|0|45", nil},
		{"totals both ways", "[Demand]\nProduct|Jan|Feb|Mar|Total\nButter|30|0|45|75\nTotal|30|0|45|75", nil},
		{"a total that is none", "[Demand]\nProduct|Jan|Feb|Mar|Total\nButter|30|0|45|80", one("warning Demand!E1 ignored")},
		{"a total down", "[Demand]\nProduct|Period|Demand\nButter|Jan|30\nButter|Feb|0\nButter|Mar|45\nButter|Total|75", nil},
		{"periods down and products across", "[Demand]\nPeriod|Butter\nJan|30\nFeb|0\nMar|45", nil},
		{"another word for the period", "[Demand]\nProduct|Month|Demand\nButter|Jan|30\n|Feb|0\n|Mar|45", nil},
		{"a note under the periods", "[Periods]\nМесяц\nJan\nFeb\nMar\nNote: April follows", one("warning Periods!A5 heading")},
	})
}

func TestFaultyPeriods(t *testing.T) {
	wantFaults(t, quarter, []variant{
		{"a gap", demandAcross + "Butter|30||45", one(`error Demand!C2 "Feb" is missing`)},
		{"a dash is no gap", demandAcross + "Butter|30|-|45", nil},
		{"a general figure fills the gap", "[Demand]\nProduct|Demand|Jan|Feb|Mar\nButter|20|30||45", nil},
		{"a misspelt period", "[Demand]\nProduct|Jan|Fbe|Mar\nButter|30|0|45", one(`error Demand!C1 not on the sheet Periods`)},
		{"a period too many", "[Demand]\nProduct|Jan|Feb|Mar|Apr\nButter|30|0|45|5", one(`error Demand!E1 not on the sheet Periods`)},
		{"a period too few", "[Demand]\nProduct|Jan|Mar\nButter|30|45", one(`warning Demand!C1 no column for "Feb"`)},
		{"a period twice", "[Demand]\nProduct|Jan|Feb|Mar|Mar\nButter|30|0|45|5", one("error Demand!E1 twice")},
		{"no header", "[Demand]\nProduct|Demand|Jan||Mar\nButter|1|30|7|45", one("error Demand!D1 no period")},
		{"a line twice", demandAcross + "Butter|30|0|45\nButter|1|2|3", one("error Demand!B3 twice")},
		{"down and across", "[Demand]\nProduct|Period|Demand|Jan\nButter|Feb|3|30", one("error Demand!D1 either down or across")},
		{"no Figure", "[Supply]\nProduct|Jan|Feb|Mar\nMilk|1|2|3", one("error Supply!B1 Add a column Figure")},
		{"a blank Figure", supplyAcross + "Milk|||1|2|3", one("error Supply!C3 does not say")},
		{"an unknown Figure", supplyAcross + "Milk||Prise|1|2|3", one(`error Supply!C3 Did you mean "Price"?`)},
		{"two general figures", supplyAcross + "Milk|1|Available|9|9|9\nMilk|2|Price|1|2|3", one("error Supply!B4 twice")},
		{"text for a figure", demandAcross + "Butter|30|lots|45", one("error Demand!C2 not one")},
		{"no Periods, across", "[Periods]\n" + demandAcross + "Butter|30|0|45", one("error Demand!B1 Add a sheet Periods")},
		{"no Periods, with figures", "[Periods]\n[Demand]\nProduct|Figure|Week 1|Week 2\nButter|Max|3|4\nButter|Price|5|6", one("error Demand!C1 Add a sheet Periods")},
		{"other periods", "[Demand]\nProduct|2027-07-01|2027-08-01\nButter|3|4", one(`error Demand!B1 "Jul 2027", and that sheet starts with "Jan"`)},
		{"no Periods, down", "[Periods]", []string{"error Supply!B2 Add a sheet Periods", "error Demand!B2 Add a sheet Periods"}},
		{"a period called all", "[Periods]\nPeriod\nJan\nFeb\nMar\nAll", one("error Periods!A5 cannot be called")},
		{"a dash over a figure", "[Demand]\nProduct|Period|Demand\nButter||30\nButter|Feb|-", one("warning Demand!C3 the 30 in C2 holds here too")},
		{"a dash for 0 over a figure", "[Cost]\nMethod|Period|Operating cost\nChurning||12\nChurning|Feb|-", one("warning Cost!C3 read as 0")},
		{"no limit over a limit", "[Capacity]\nMethod|Period|Max\nChurning||30\nChurning|Feb|no limit", one("error Capacity!C3 cannot be lifted")},
	})
}

func TestAPeriodHasOneTextOnEverySheet(t *testing.T) {
	for _, c := range []struct{ language, declared, used, want string }{
		{"en", "2027|2028", "'2027|2028", "2027|2028"},
		{"en", "2027-01-01|2027-02-01", "2027-01-01|feb 2027", "Jan 2027|Feb 2027"},
		{"ru", "2027-01-01|2027-05-01", "Январь 2027|2027-05-01", "янв 2027|май 2027"},
		{"en", "2027-02-01|2027-02-08", "2027-02-01|'2027-02-08", "2027-02-01|2027-02-08"},
		{"ru", "2027-02-01|2027-02-08", "2027-02-01|2027-02-08", "01.02.2027|08.02.2027"},
		{"en", "JANUARY 2027|Feb 2027", "2027-01-01|2027-02-01", "JANUARY 2027|Feb 2027"},
		{"en", "Week 1|1 кв. 2027 г.", "week 1|1 кв. 2027 г.", "Week 1|1 кв. 2027 г."},
		{"en", "1|2", "1|2", "1|2"},
	} {
		first, second, _ := strings.Cut(c.used, "|")
		reading := readAlone(book(dairy, "[Settings]\nSetting|Value\nCapital charge|0.1\nLanguage|"+c.language,
			"[Periods]\nPeriod\n"+strings.ReplaceAll(c.declared, "|", "\n"), "[Demand]\nProduct|"+c.used+"\nButter|3|4\nCheese|5|6\nPowder|7|8",
			"[Supply]\nProduct|Period|Price\nMilk|"+first+"|1\nMilk|"+second+"|2"))
		wantProblems(t, reading.Problems)
		in := reading.Input
		for _, got := range [][2]model.Name{{in.Periods[0].Period, in.Periods[1].Period}, {in.Demands[0].Period, in.Demands[1].Period}, {in.Supplies[0].Period, in.Supplies[1].Period}} {
			if got[0].Text+"|"+got[1].Text != c.want {
				t.Errorf("%v: got %v", c, got)
			}
		}
	}
}

// Any sheet with a Period, and any of its figures, reads the same down and across.
func TestEveryFigureCanRunAcross(t *testing.T) {
	rng := rand.New(rand.NewPCG(1, 2))
	for _, sheet := range schema.Sheets {
		for _, f := range sheet.Columns {
			if !f.Kind.Numeric() || sheet.Period == nil || !slices.Contains(sheet.Columns, schema.Figure) {
				continue
			}
			var headers, names string
			for _, o := range sheet.Columns {
				if o.Required && o != f {
					headers, names = headers+o.Name.English+"|", names+map[bool]string{false: o.Name.Russian + " #|", true: "|"}[o.Kind.Numeric()]
				}
			}
			down, across := headers+"Period|"+f.Name.English, headers+"Figure|Jan|Feb|Mar"
			for row := range 3 {
				own := strings.ReplaceAll(names, "#", fmt.Sprint(row))
				across += "\n" + own + f.Name.Russian
				for _, period := range []string{"Jan", "Feb", "Mar"} {
					x := fmt.Sprint(1 + rng.IntN(1000))
					down, across = down+"\n"+own+period+"|"+x, across+"|"+x
				}
			}
			read := func(table string) *model.Input {
				return readAlone(book("[Periods]\nPeriod\nJan\nFeb\nMar", "["+sheet.Name.English+"]\n"+table)).Input
			}
			if got, want := meaning(read(across)), meaning(read(down)); got != want || sheet.Rows.Len(read(down)) != 9 {
				t.Errorf("%s of %s, across:\n%s\ndown:\n%s", f.Name.English, sheet.Name.English, got, want)
			}
		}
	}
}
