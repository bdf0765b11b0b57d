package read

import (
	"fmt"
	"maps"
	"math/rand/v2"
	"slices"
	"testing"
	"time"

	"kantor/model"
)

// pumps has order lines, a bill of materials and open orders, typed plainly.
const pumps = `
[Periods]
Period
2026-12-01
2027-01-01
[Products]
Product | Description | Family | Shelf life
'00123 | Pump | Machines
'00450 | Shaft | Parts | 70 days
[BOM]
Parent | Component | Quantity
'00123 | '00450 | 2
[Demand]
Product | Period | Demand
'00123 | 2026-12-01 | 8
'00123 | 2027-01-01 | 5
[Supply]
Product | Price | Lead time
'00450 | 3 | 2 weeks
[Stock]
Product | Opening
'00450 | 40
`

func TestExtractsReadAsTheyCome(t *testing.T) {
	wantSame(t, pumps, []variant{
		{"as it is", "", nil},
		{"order lines", "[Demand]\nOrder No.|Item No.|Due date|Qty\nSO-1|'00123|2026-12-14|5\nSO-2|'00123|2027-01-31|5\nSO-3|'00123|2026-12-31|3\nTotal|||13", nil},
		{"Russian order lines", "[Demand]\nНомер заказа|Код товара|Дата отгрузки|К отгрузке\n1|'00123|14.12.2026|5\n2|'00123|2027-01-31|5\n3|'00123|2026-12-31|3", nil},
		{"an overdue line", "[Demand]\nSKU|Due date|Qty\n'00123|2026-10-14|5\n'00123|2027-01-31|5\n'00123|2026-12-31|3", one("warning Demand!B2 overdue")},
		{"lines past the end", "[Demand]\nSKU|Due date|Qty\n'00123|2026-12-14|8\n'00123|2027-01-31|5\n'00123|2027-02-01|3\n'00123|2027-03-01|3", one("warning Demand!B4 Likewise in B5")},
		{"codes beside names", "[Stock]\nАртикул|Номенклатура|Входящий остаток\n'00450|Shaft|40", nil},
		{"padded codes beside names", "[Stock]\nАртикул|Наименование|Сальдо начальное\n450{00000}|Shaft|40", nil},
		{"an abbreviation", "[Stock]\nItem|Item description|Нач. остаток, шт\n'00450|Shaft|40", nil},
		{"amounts under a unit", "[Demand]\nProduct|Period|Штук\n'00123|2026-12-01|8\n'00123|2027-01-01|5", one("warning Demand!C1 read as")},
		{"padded numbers", "[Stock]\nMaterial number|Opening balance\n450{00000}|40", nil},
		{"a unit in the header", "[Supply]\nProduct|Price|Lead time, weeks\n'00450|3|2", nil},
		{"years above", "[Demand]\n|2026|2027\nProduct|Dec|Jan\n'00123|8|5", nil},
		{"years beside", "[Demand]\nProduct|Year|Month|Demand\n'00123|2026|12|8\n'00123|2027|January|5", nil},
		{"years beside on Periods", "[Periods]\nYear|Month\n2026|Dec\n2027|1", nil},
		{"amounts under Units", "[Demand]\nProduct|Period|Units\n'00123|2026-12-01|8\n'00123|2027-01-01|5", one("warning Demand!C1 read as")},
	})
}

func TestOrderLinesAddUpToTheirSums(t *testing.T) {
	rng := rand.New(rand.NewPCG(3, 4))
	lines, want := "[Demand]\nProduct|Customer|Due date|Demand", map[[2]string]float64{}
	for range 500 {
		customer, month, amount := fmt.Sprint("C", rng.IntN(9)), rng.IntN(2), 1+rng.IntN(50)
		day := time.Date(2026, time.December+time.Month(month), 1+rng.IntN(31), 0, 0, 0, 0, time.UTC)
		lines += fmt.Sprintf("\n'00123|%s|%s|%d", customer, day.Format(time.DateOnly), amount)
		want[[2]string{customer, day.Format("Jan 2006")}] += float64(amount)
	}
	reading := readAlone(book(pumps, lines))
	wantProblems(t, allProblems(reading))
	got := map[[2]string]float64{}
	for _, row := range reading.Input.Demands {
		got[[2]string{row.Customer.Text, row.Period.Text}] = row.Demand.Value
	}
	if !maps.Equal(got, want) {
		t.Errorf("got %v, want %v", got, want)
	}
}

func TestOrderLinesAverageTheirPrices(t *testing.T) {
	reading := readAlone(book(pumps, "[Demand]\nProduct|Due date|Forecast|Price\n'00123|2026-12-01|1|10\n'00123|2026-12-02|3|30"))
	wantProblems(t, reading.Problems, "warning Demand!D3 average")
	if row := reading.Input.Demands[0]; row.Forecast.Value != 4 || row.Price.Value != 25 {
		t.Errorf("got %+v", row)
	}
}

func TestACodeIsWhatItsCellShows(t *testing.T) {
	const yields = "[Cost]\nMethod|Operating cost\nPress|5\n[Yield]\nMethod|Product|Yield\n"
	for sheets, want := range map[string]string{
		"Press|'1.10|1\nPress|'1.1|-2\n[Demand]\nProduct|Demand\n1.1{0.00}|9":    "1.10",
		"Press|1.1{0.00}|1\nPress|1.1|-2\n[Demand]\nProduct|Demand\n1.1{0.00}|9": "1.10",
		"Press|123{00000}|1\n[Demand]\nProduct|Demand\n123{00000}|9":             "00123",
		"Press|'01-02-03|1\n[Demand]\nProduct|Demand\n10203{00-00-00}|9":         "01-02-03",
		"Press|123|1\n[Demand]\nProduct|Demand\n123{00000}|9":                    "123",
		"Press|123{0.00}|1\n[Demand]\nProduct|Demand\n123{0.00}|9":               "123",
	} {
		if in := readAlone(book(yields + sheets)).Input; in.Demands[0].Product.Text != want || in.Yields[0].Product.Text != want {
			t.Errorf("want %q, got:%s", want, meaning(in))
		}
	}
}

func TestTheCostOfHiringGivesItsFigure(t *testing.T) {
	const ramps = "[Ramps]\nName|Figure|Rise cost|Fall cost\nDay|workers|400|700\nKiln|in use|90"
	got := readAlone(book(pumps, "[Ramps]\nName|Hiring cost|Firing cost|Start-up cost\nDay|400|700\nKiln|||90"))
	if want := readAlone(book(pumps, ramps)); meaning(got.Input) != meaning(want.Input) || len(got.Problems) > 0 {
		t.Errorf("got %s with %v", meaning(got.Input), got.Problems)
	}
	both := readAlone(book(pumps, "[Ramps]\nName|Hiring cost|Start-up cost\nDay|400|90"))
	wantProblems(t, both.Problems[:1], "error Ramps!C2 row of its own")
}

func TestScenariosOfFormat3(t *testing.T) {
	const scenarios = "[Scenarios]\nScenario|Sheet|Name|Column|Value|Factor|Probability|Up to|Steps\n"
	in := readAlone(book(pumps, scenarios+"Boom|Demand|Machines|Demand||2|25%\nSlow|Supply||Lead time|20 days\nGrowth|Supply||Price|3|||5|2")).Input
	var got []string
	for _, s := range in.Scenarios {
		changed := s.Apply(in)
		offer := changed.Supplies[0]
		got = append(got, fmt.Sprint(s.Name.Text, " ", s.Probability.Value, changed.Demands[0].Demand.Value, offer.Price.Value, offer.LeadTime.Value, offer.LeadTime.Unit == model.InDays))
	}
	want := []string{"Boom 0.25 16 3 2 false", "Slow 0 8 3 20 true", "Growth: 3 0 8 3 2 false", "Growth: 4 0 8 4 2 false", "Growth: 5 0 8 5 2 false"}
	if !slices.Equal(got, want) {
		t.Errorf("got %q", got)
	}
	wantFaults(t, pumps, []variant{
		{"two probabilities", scenarios + "A|Demand||Demand||2|25%\nA|Supply||Price||2|30%", one("error Scenarios!G3 another Probability")},
		{"a likely sweep", scenarios + "A|Demand||Demand||1|25%|2|4", one("error Scenarios!G2 sweep cannot")},
		{"no steps", scenarios + "A|Demand||Demand||1||2", one("error Scenarios!I2 both")},
		{"too many steps", scenarios + "A|Demand||Demand||1||2|1e9", one("error Scenarios!I2 limit")},
		{"a plus", scenarios + "A|Supply||Price|'+10", one("warning Scenarios!E2 does not add")},
	})
}

func TestAWorkbookOfFormat2LeavesTheNewTermsUnread(t *testing.T) {
	reading := readAs(2, dairy, "[BOM]\nParent|Component|Quantity\nButter|Butter|2", "[Supply]\nProduct|Available|Price|Lead time\nMilk||0.4|2")
	wantProblems(t, allProblems(reading), "warning BOM the value 3", "warning Supply!D1 the value 3")
	if got, want := meaning(reading.Input), meaning(readAs(2, dairy).Input); got != want {
		t.Errorf("read as:%s", got)
	}
}
