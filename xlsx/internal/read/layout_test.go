package read

import (
	"slices"
	"strings"
	"testing"

	"kantor/model"
	"kantor/xlsx/internal/grid"
	"kantor/xlsx/internal/read/vocab"
)

const demandRows = "\nButter|30\nCheese|50\nPowder|1200\n"

func TestACleanWorkbook(t *testing.T) {
	reading := readAlone(book(dairy))
	wantProblems(t, allProblems(reading))
	want := model.YieldRow{
		Method:  model.Name{Text: "Curdling", Cell: model.Cell{Sheet: "Yield", Row: 5, Column: 1}},
		Product: model.Name{Text: "Milk", Cell: model.Cell{Sheet: "Yield", Row: 5, Column: 2}},
		Yield:   model.Number{Value: -9.5, Given: true, Cell: model.Cell{Sheet: "Yield", Row: 5, Column: 3}},
	}
	if in := reading.Input; len(in.Yields) != 6 || in.Yields[3] != want || in.Settings.CapitalCharge.Value != 0.15 || !reading.Ours {
		t.Errorf("read as %s", meaning(in))
	}
	if blank := reading.Input.Supplies[0].Available; blank.Given || blank.Cell.String() != "Supply!B2" {
		t.Errorf("a blank is %+v", blank)
	}
}

func TestHeadersAsTyped(t *testing.T) {
	wantSame(t, dairy, []variant{
		{"case and spaces", "[Demand]\n'·PRODUCT\u00a0|'demand·" + demandRows, nil},
		{"plurals", "[Demand]\nProducts|Demands" + demandRows, nil},
		{"synonyms", "[Demand]\nName|Quantity" + demandRows, nil},
		{"Russian", "[Demand]\nНаименование продукции|Потребность, тыс. т" + demandRows, nil},
		{"unit after a comma", "[Demand]\nProduct*|Demand, kt" + demandRows, nil},
		{"unit in brackets", "[Demand]\nProduct:|Demand (units)" + demandRows, nil},
		{"unit on a second line", "[Demand]\nProduct|Demand¶barrels" + demandRows, nil},
		{"year", "[Demand]\nProduct|Demand 2027" + demandRows, nil},
		{"no header over the names", "[Demand]\n|Demand" + demandRows, nil},
		{"order", "[Demand]\nDemand|Product\n30|Butter\n50|Cheese\n1200|Powder", nil},
		{"titles and offset", "[Demand]\nDemand\nProduct\nYear|2027\n~\n||Product|Demand\n||Butter|30\n~\n||Cheese|50\n||Powder|1200", nil},
		{"row of units", "[Demand]\nProduct|Demand\n|kt" + demandRows, nil},
		{"column numbers", "[Demand]\nProduct|Demand\n1|2" + demandRows, nil},
		{"column letters", "[Demand]\nProduct|Demand\nА|1" + demandRows, nil},
		{"money in thousands", "[Cost]\nMethod|Operating cost, rub/t|Capital cost, thousand rub/t\nChurning|12.5|1300\nCurdling|20\nDrying|7", one("warning Cost!C1 another scale")},
		{"thousands that cancel", "[Cost]\nСпособ|Текущие затраты, руб./т|Капитальные затраты, тыс. руб. на тыс. т\nChurning|12.5|1300\nCurdling|20\nDrying|7", nil},
		{"repeated header", "[Demand]\nProduct|Demand\nButter|30\nProduct|Demand\nCheese|50\nPowder|1200", nil},
		{"notes and row numbers", "[Demand]\n№|Product|Demand|Notes\n1|Butter|30|new\n2|Cheese|50|#REF!\n3|Powder|1200", nil},
		{"qualifiers", "[Capacity]\nMethod|Capacity (existing)|Capacity, min, kt|Capacity\nChurning|10|5|40", nil},
		{"two tiers", "[Capacity]\nMethod|Capacity, kt\n|Existing|Min|Max\nChurning|10|5|40\nmerge A1:A2\nmerge B1:D1", nil},
		{"two tiers that join", "[Cost]\n|Cost\nMethod|Operating|Capital\nChurning|12.5|1300\nCurdling|20\nDrying|7\nmerge B1:C1", nil},
		{"two tiers with a unit", "[Cost]\nСпособ|Затраты, руб.\n|текущие|капитальные\nChurning|12.5|1300\nCurdling|20\nDrying|7\nmerge B1:C1", nil},
		{"settings with no header", "[Settings]\nCapital charge|15%", nil},
		{"a column of citations", "[Yield]\nMethod|Product|Yield|Source\nChurning|Butter|1|Handbook\nChurning|Milk|-20\nCurdling|Cheese|1\nCurdling|Milk|-9.5\nDrying|Powder|1\nDrying|Milk|-8", one("warning Yield!D1 taken for notes")},
		{"an unknown column", "[Demand]\nProduct|Demand|Region\nButter|30|North\nCheese|50\nPowder|1200", one("warning Demand!C1 was ignored")},
		{"last year's column", "[Demand]\nProduct|Demand (last year)|Demand, kt\nButter|9|30\nCheese|9|50\nPowder|9|1200", one("warning Demand!B1 was ignored")},
		{"a synonym beside the name", "[Demand]\nProduct|Quantity|Demand\nButter|9|30\nCheese|9|50\nPowder|9|1200", one("warning Demand!B1 uses the one in C1")},
		{"a figure under no header", "[Demand]\nProduct|Demand\nButter|30|31\nCheese|50\nPowder|1200", one("warning Demand!C2 no header")},
	})
}

func TestFaultyHeaders(t *testing.T) {
	wantFaults(t, dairy, []variant{
		{"misspelt and required", "[Yield]\nMethod|Product|Yiedl\nChurning|Butter|1", one(`error Yield!C1 Did you mean "Yield"?`)},
		{"missing", "[Cost]\nMethod|Capital cost\nChurning|1", one(`error Cost!A1 no column "Operating cost"`)},
		{"misspelt and optional", "[Supply]\nProduct|Availablr|Price\nMilk|5|1", one(`error Supply!B1 Did you mean "Available"?`)},
		{"look-alike", "[Supply]\nProduct|Available|Рrice\nMilk|5|1", one("error Supply!C1 is Cyrillic and not Latin")},
		{"no figures left", "[Demand]\nProduct|Outlook" + demandRows, one(`error Demand!B1 no column "Outlook"`)},
		{"twice", "[Demand]\nProduct|Demand 2026|Demand 2027" + demandRows, one("error Demand!C1 both give")},
		{"none", "[Demand]\n" + demandRows, one("error Demand!A1 No table")},
		{"inputs with no minus", "[Yield]\nMethod|Product|Yield|Type\nChurning|Butter|1|Output\nChurning|Milk|20|Input", one("error Yield!D1 Put a minus")},
		{"a basis in the header", "[Cost]\nMethod|Operating cost per t of total output\nChurning|1\nCurdling|1\nDrying|1", one("error Cost!B1 Add a column Per")},
		{"a name within a header", "[Supply]\nProduct|Farm price\nMilk|1", one(`error Supply!B1 Did you mean "Price"?`)},
		{"sorted into the data", "[Demand]\nButter|30\nProduct|Demand\nCheese|50\nPowder|1200", one("error Demand!A1 above the header")},
		{"never calculated", "[Supply]\nProduct|Price|=\nMilk|1|5", one("error Supply!C1 never been calculated")},
	})
	wantFaults(t, shop, []variant{
		{"rate in other units", "[Rates]\nMachine|Job|Rate, pcs per shift\nLathe|Shaft|5\nLathe|Gear|2", one("error Rates!C1 does not fit")},
		{"rate an hour", "[Rates]\nMachine|Job|Rate, pcs/h\nLathe|Shaft|5\nLathe|Gear|2", nil},
		{"horizon with days beside it", "[Settings]\nSetting|Value|Unit\nHorizon|20|days", one("error Settings!C2 does not fit")},
		{"days before the horizon", "[Settings]\nSetting|Unit|Value\nHorizon|days|20", one("error Settings!B2 does not fit")},
		{"a column that is no machine", "[Rates]\nJob|Weight|Lathe|Mill\nShaft|9|5\nGear|9|2|4\n[Machines]\nMachine\nLathe\nMill", one("warning Rates!B1 one more machine")},
		{"horizon in weeks", "[Settings]\nSetting|Value\nHorizon, weeks|3", one("error Settings!A2 does not fit")},
	})
}

func TestTotalsAndHeadings(t *testing.T) {
	const header = "[Demand]\nProduct|Demand"
	wantSame(t, dairy, []variant{
		{"total", header + demandRows + "TOTAL:|1280", nil},
		{"total first", header + "\nВсего|=1280" + demandRows, nil},
		{"subtotals", header + "\nButter|30\nCheese|50\nFresh total|80\nPowder|1200\nИтого по цеху 2|1200\nGrand total|1280", nil},
		{"unlabelled total", header + demandRows + "|=1280", nil},
		{"unlabelled and typed", header + demandRows + "|1280", one("warning Demand!A5 taken for a total")},
		{"label in another column", "[Demand]\nNo|Product|Demand\n1|Butter|30\n2|Cheese|50\n3|Powder|1200\nTotal||1280", nil},
		{"Excel table", header + demandRows + "All|3\ntotals A1:B5", nil},
		{"stale total", header + demandRows + "Total|999", one("warning Demand!A5 taken for a total")},
		{"totals on several sheets", header + demandRows + "Total|1280\n[Yield]\nMethod|Product|Yield\nChurning|Butter|1\nChurning|Milk|-20\nChurning|Total|-19\nCurdling|Cheese|1\nCurdling|Milk|-9.5\nCurdling total||-8.5\nDrying|Powder|1\nDrying|Milk|-8\nTotal||-34.5", nil},
		{"signatures", header + demandRows + "~\nPrepared by|Planning office\nDate|1-May", nil},
		{"a total that names its column", header + demandRows + "Total demand|1300", one("warning Demand!A5 taken for a total")},
		{"footnotes", header + demandRows + "~\nSource: the sales office\n* provisional", nil},
		{"heading", header + "\nFresh goods" + demandRows + "merge A2:B2", one("warning Demand!A2 taken for a heading")},
	})
	const oil = "[Cost]\nMethod|Operating cost\nShell|5\nTotal|9\n[Capacity]\n[Supply]\n[Demand]\nProduct|Demand\nFuel|10\nWax|20\nTotal nitrogen|30\n" +
		"[Yield]\nMethod|Product|Yield\nShell|Fuel|1\nTotal|Fuel|1\nTotal|Wax|1\nTotal|Total nitrogen|0.5"
	reading := readAlone(book(oil))
	wantProblems(t, allProblems(reading), "warning Yield!A3 was read as a name")
	if in := reading.Input; len(in.Costs) != 2 || len(in.Yields) != 4 || len(in.Demands) != 3 {
		t.Errorf("names that sound like totals were lost:\n%s", meaning(in))
	}
	wantFaults(t, dairy, []variant{
		{"a figure with no name", header + demandRows + "|7", one("error Demand!A5 no name")},
		{"a method with no cost", "[Cost]\nMethod|Operating cost\nChurning|1\nCurdling\nDrying|7", one("error Cost!B3 is missing")},
		{"a free supply", "[Supply]\nProduct\nMilk", nil},
	})
}

func TestMergedCells(t *testing.T) {
	const rest = "\nCurdling|Cheese|1\nCurdling|Milk|-9.5\nDrying|Powder|1\nDrying|Milk|-8\n"
	wantSame(t, dairy, []variant{
		{"names", "[Yield]\nMethod|Product|Yield\nChurning|Butter|1\n|Milk|-20" + rest + "merge A2:A3", nil},
		{"a hidden value", "[Yield]\nMethod|Product|Yield\nChurning|Butter|1\nDrying|Milk|-20" + rest + "merge A2:A3", nil},
		{"wide columns", "[Demand]\nProduct||Demand\nButter||30\nCheese||50\nPowder||1200\nmerge A1:B1\nmerge A2:B2\nmerge C2:D2", nil},
		{"tall rows", "[Demand]\nProduct|Demand|Notes\nButter|30|a\n||b\nCheese|50\nPowder|1200\nmerge A2:A3\nmerge B2:B3", nil},
	})
	reading := readAlone(book(dairy, "[Demand]\nProduct|Demand\nButter|30\nCheese\nPowder|1200\nmerge B2:B3"))
	wantProblems(t, allProblems(reading), "warning Demand!B2 is merged")
	if cheese := reading.Input.Demands[1].Demand; cheese.Value != 30 || cheese.Cell.Address() != "B2" {
		t.Errorf("a merged figure is %+v", cheese)
	}
	wantFaults(t, dairy, []variant{{"not merged", "[Yield]\nMethod|Product|Yield\nChurning|Butter|1\n|Milk|-20" + rest, one("error Yield!A3 no name")}})
}

func TestMatrices(t *testing.T) {
	const rows = "\nChurning|1|—|0|-20\nCurdling||1||'-9,5\nDrying|-||1|-8\n"
	wantSame(t, dairy, []variant{
		{"methods down", "[Yield]\nMethod|Butter|Cheese|Powder|Milk" + rows, nil},
		{"no corner", "[Yield]\nYields\nYear|2027\n|Butter|Cheese|Powder|Milk" + rows, nil},
		{"a corner that names the top", "[Yield]\nProduct|Butter|Cheese|Powder|Milk" + rows, nil},
		{"units", "[Yield]\nMethod \\ Product|Butter, t|Cheese (t)|Powder|Milk\n|t|t|t|t" + rows, nil},
		{"two tiers", "[Yield]\nMethod|Product\n|Butter|Cheese|Powder|Milk" + rows + "merge A1:A2\nmerge B1:E1", nil},
		{"products down", "[Yield]\nProduct|Churning|Curdling|Drying\nButter|1\nCheese||1\nPowder|||1\nInputs\nMilk|-20|-9.5|-8", nil},
		{"totals, notes and numbers", "[Yield]\n№|Product|Unit|Churning|Curdling|Drying|Total|Notes\n1|Butter|t|1|||1|new\n2|Cheese|t||1||1\n3|Powder|t|||1|1\n4|Milk|t|-20|-9.5|-8|-37.5\n|Total||-19|-8.5|-7|-34.5", nil},
	})
	wantSame(t, shop, []variant{
		{"machines down", "[Rates]\n|Shaft|Gear\nLathe|5|2\nMill|0|4", nil},
		{"margins", "[Rates]\nMachine|Maker|Shaft|Gear\nLathe|Acme|5|2\nMill|Acme||4\nAverage||=5|=3\nDemand, pcs||100|200", []string{"warning Rates!B1 was ignored", "warning Rates!A5 was ignored"}},
		{"all machines", "[Rates]\n|Shaft|Gear\nLathe|5|2\nMill||4\nAll machines|5|6\nChecked by|Foreman", nil},
		{"jobs down", "[Rates]\n|Lathe|Mill\nShaft|5|-\nGear|2|4", nil},
	})
	const coded = "[Demand]\nProduct|Demand\n1|10\n2|10\n[Rates]\nMachine|Job|Rate\n1|1|2\n1|2|1\n2|1|3\n2|2|4\n"
	wantSame(t, coded, []variant{
		{"codes, machines down", "[Rates]\nMachine|1|2\n1|2|1\n2|3|4", nil},
		{"codes, jobs down", "[Rates]\nJob|'1|'2\n1|2|3\n2|1|4", nil},
	})
	wantFaults(t, coded, []variant{{"codes, no corner", "[Rates]\n|1|2\n1|2|1\n2|3|4", one("error Rates!A1 which way round")}})
	wantFaults(t, dairy, []variant{
		{"misspelt method", "[Yield]\n|Churning|Curdlign|Drying\nButter|1\nCheese||1\nPowder|||1\nMilk|-20|-9.5|-8", []string{`error Yield!C1 Did you mean "Curdling"?`, "warning Cost!A3"}},
		{"repeated product", "[Yield]\nMethod|Butter|Cheese|Butter|Milk" + rows, one("error Yield!D1 twice")},
		{"sources", "[Yield]\nMethod|Butter|Cheese|Powder|Milk|From" + strings.Replace(rows, "-8", "-8|Curdling", 1), one("error Yield!F1 as a list")},
		{"unnamed column", "[Yield]\nMethod|Butter||Powder|Milk" + rows, one("error Yield!C1 no name")},
		{"text", "[Yield]\nMethod|Butter|Cheese|Powder|Milk" + strings.Replace(rows, "—", "some", 1), one("error Yield!C2 is not one")},
	})
}

func TestAJobThatNoMachineCanDoIsStillAJob(t *testing.T) {
	in := readAlone(book(shop, "[Rates]\n|Shaft|Gear\nLathe|5|-\nMill|0|0")).Input
	has := func(machine, job string) bool {
		return slices.ContainsFunc(in.Rates, func(r model.RateRow) bool {
			return (machine == "" || r.Machine.Text == machine) && (job == "" || r.Job.Text == job)
		})
	}
	if !has("", "Gear") || !has("Mill", "") || model.HasError(model.Check(in)) {
		t.Errorf("read as %s", meaning(in))
	}
}

func TestAStrayCellChangesNoInput(t *testing.T) {
	grids := book(dairy)
	for _, g := range grids {
		g.Rows = append(g.Rows, grid.Row{Number: 1 << 20, Cells: []grid.Cell{{Column: 1 << 14, Kind: grid.Number, Number: 1}}})
	}
	if got, want := readAlone(grids), readAlone(book(dairy)); meaning(got.Input) != meaning(want.Input) || len(got.Problems) != len(grids) || model.HasError(got.Problems) {
		t.Errorf("read as %s with %v", meaning(got.Input), got.Problems)
	}
}

func TestTablesSayWhatWasRead(t *testing.T) {
	reading := readAlone(book("[Demand]\nPlan\n|Product|Notes|Demand\n|Butter||30\n~\n|Cheese||50\n|Total||80\n[Supply]"))
	demand, supply := reading.Tables[0], reading.Tables[1]
	if demand.Header != 2 || !slices.Equal(demand.Columns, []int32{2, 4}) || !slices.Equal(demand.Rows, []int32{3, 5}) || supply.Header != 0 {
		t.Errorf("tables are %+v", reading.Tables)
	}
}

func TestEveryTotalWordIsSeen(t *testing.T) {
	for word := range vocab.TotalWords {
		if vocab.Totality(strings.ToUpper(word)) != vocab.SurelyTotal {
			t.Errorf("%q is not taken for a total", word)
		}
	}
}
