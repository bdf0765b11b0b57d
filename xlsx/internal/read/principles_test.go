package read

import (
	"strings"
	"testing"

	"kantor/xlsx/internal/grid"
)

const (
	costRows    = "\nChurning|12.5|1300\nCurdling|20\nDrying|7\n"
	yieldRows   = "\nChurning|Butter|1\nChurning|Milk|-20\nCurdling|Cheese|1\nCurdling|Milk|-9.5\nDrying|Powder|1\nDrying|Milk|-8\n"
	demandSheet = "[Demand]\nProduct|Demand" + demandRows
)

func TestAWordAloneDiscardsNothing(t *testing.T) {
	for _, name := range []string{"All-round mill", "All purpose mill", "Все-в-одном", "Summit 5", "Avery"} {
		wantSame(t, shop+"[Rates]\nMachine|Job|Rate\nLathe|Shaft|5\nLathe|Gear|2\nMill|Gear|4\n"+name+"|Shaft|4\n"+name+"|Gear|3", []variant{
			{name + " down", "[Rates]\n|Shaft|Gear\nLathe|5|2\nMill||4\n" + name + "|=4|=3", nil},
			{name + " across", "[Rates]\nJob|Lathe|Mill|" + name + "\nShaft|5||=4\nGear|2|4|=3", nil},
		})
	}
	const acid = "[Cost]\nMethod|Operating cost\nBurn|1\nWash|1\n[Demand]\nProduct|Demand\nAcid|1\n[Supply]\nProduct|Price\nGas|1\n"
	for _, name := range []string{"NO", "N", "Id", "Остаток", "Средняя фракция", "Total S", "Source", "Hours"} {
		list := "[Yield]\nMethod|Product|Yield\nBurn|Gas|-2\nBurn|?|1\nWash|?|-0.5\nWash|Acid|1"
		base := acid + strings.ReplaceAll(list, "?", name)
		for _, matrix := range []string{"|Gas|?|Acid\nBurn|-2|1\nWash||-0.5|1", "|Burn|Wash\nGas|-2\n?|1|-0.5\nAcid||1"} {
			reading := readAlone(book(acid, "[Yield]\n"+strings.ReplaceAll(matrix, "?", name)))
			if got := meaning(reading.Input); got != meaning(readAlone(book(base)).Input) {
				t.Errorf("%q is read as:\n%s\n%v", name, got, reading.Problems)
			}
		}
	}
	if in := readAlone(book(shop, "[Shifts]\nСмена|Часы\nУтренняя|8\nСредняя|8\nНочная|8")).Input; len(in.Shifts) != 3 {
		t.Errorf("the middle shift is lost:\n%s", meaning(in))
	}
}

func TestTotalsAreToldByTheirFigures(t *testing.T) {
	const shifts, rates = "[Shifts]\nShift|Hours|Workers\nDay|8|2\nNight|7.5\n", "[Rates]\n|Shaft|Gear\nLathe|5|2\nMill||4\n"
	wantSame(t, shop, []variant{
		{"any name with a sum", shifts + "За сутки|Σ15.5|Σ2", nil},
		{"a row of a matrix", rates + "Whole shop|Σ5|Σ6", nil},
		{"a column of a matrix", "[Rates]\nJob|Lathe|Mill|Shop\nGear|2|4|Σ6\nShaft|5||Σ5", nil},
		{"a typed mean", rates + "Среднее|5|3", nil},
		{"a typed total before its rows", "[Demand]\nProduct|Demand\nВсего|300\nShaft|100\nGear|200", nil},
		{"a total that is none", rates + "Итого|9|9", one("warning Rates!A4 taken for a total")},
		{"a total apart", "[Demand]\nProduct|Demand|||In all|=300\nShaft|100\nGear|200", nil},
	})
	wantFaults(t, shop, []variant{
		{"a typed sum", shifts + "Daily|15.5|2", []string{"warning Shifts!A4 sum up the others", "warning Shifts!B4"}},
		{"a typed sum in a matrix", "[Rates]\n|Shaft|Gear\nLathe|5|2\nMill|3|4\nЦех|8|6", one("warning Rates!A4 sum up the others")},
		{"a typed sum in a list", "[Rates]\nMachine|Job|Rate\nLathe|Shaft|5\nLathe|Gear|2\nMill|Shaft|3\nMill|Gear|4\nShop|Shaft|8\nShop|Gear|6", one("warning Rates!A6 sum up the others")},
		{"a formula that is no sum", rates + "New mill|Σ4.5|Σ3.5", one("warning Rates!A4 read as data")},
		{"a figure with no name beside a note", "[Demand]\nProduct|Demand|Notes\nShaft|100\nGear|200\n|7|all good", one("error Demand!A4 no name")},
	})
}

func TestFiguresOutsideTheTable(t *testing.T) {
	wantSame(t, dairy, []variant{
		{"under notes", "[Demand]\nProduct|Demand|Примечание\nButter|30|40\nCheese|50\nPowder|1200", one("warning Demand!C1 has figures")},
		{"before the names", "[Demand]\n|Product|Demand\n70|Butter|30\n15|Cheese|50\n|Powder|1200", one("warning Demand!A2 A2:A3 is outside")},
		{"row numbers", "[Demand]\n|Product|Demand\n0|Butter|30\n1|Cheese|50\n2|Powder|1200", nil},
		{"codes", "[Demand]\nАртикул|Номенклатура|Количество\n5012|Butter|30\n'0007|Cheese|50\n311|Powder|1200", nil},
		{"below and to the right", demandSheet + "~\n|||Товар|Спрос\n|||Cream|5", one("warning Demand!E7 outside the table A1:B4")},
		{"in a title", "[Demand]\nRate of exchange|90.5\nYear|2027\nProduct|Demand" + demandRows, one("warning Demand!B1 outside")},
		{"a table above and to the right", "[Demand]\n||||Product|Demand\n||||Butter|9\nProduct|Demand" + demandRows, one("warning Demand!F2 outside")},
		{"a table beside", "[Demand]\nProduct|Demand||Item|Price\nButter|30||Cheese|9\nCheese|50\nPowder|1200", one("warning Demand!E2 outside")},
		{"another sheet", "[Заказы на март]\nOrders\nПродукт|Потребность, т\nCream|5", one(`warning Заказы на март the table "Demand"`)},
		{"another sheet, by synonyms", "[Extra]\nProcess|Limit\nDrying|5", one(`warning Extra the table "Capacity"`)},
		{"another sheet's matrix", "[Trial]\nMethod|Butter|Milk\nWhipping|1|-18", one(`warning Trial the table "Yield"`)},
		{"counts under a header of codes", "[Demand]\nProduct|Demand|ID\nButter|30|3\nCheese|50|2\nPowder|1200|7", one("warning Demand!C1 has figures")},
		{"the user's own sheets", "[Stationery]\nItem|Quantity\nPens|5\n[Sales]\nProduct|Demand|Salesman\nButter|5|Shop", nil},
	})
	const rates = "[Rates]\n|Shaft|Gear\nLathe|5|2\n"
	wantSame(t, shop, []variant{{"the header again", rates + "|shaft|GEAR\nMill||4", nil}})
	wantFaults(t, shop, []variant{
		{"a second matrix", rates + "~\n|Gear|Shaft\nMill|4", one("error Rates!B4 second matrix")},
		{"a second matrix of one job", rates + "|Gear\nMill|4", one("error Rates!B3 second matrix")},
	})
}

func TestTimesAreConverted(t *testing.T) {
	rates := func(header, a, b, c string) string {
		return "[Rates]\nMachine|Job|" + header + "\nLathe|Shaft|" + a + "\nLathe|Gear|" + b + "\nMill|Gear|" + c
	}
	wantSame(t, shop, []variant{
		{"minutes a piece", rates("Производительность, мин/шт.", "12", "30", "15"), one("warning Rates!C1 60 was divided")},
		{"for a hundred", rates("Rate (h per 100 pcs)", "20", "50", "25"), one("warning Rates!C1 100 was divided")},
		{"in eight hours", rates("Rate, pcs/8 h", "40", "16", "32"), one("warning Rates!C1 divided by 8")},
		{"a column of units", rates("Rate|Ед. изм.", "12|min/pc", "2|pcs/h", "4"), one("warning Rates!D2 converted")},
		{"a format", rates("Rate", "12{min/pc}", "2", "4"), one("warning Rates!C2 converted")},
		{"a title", "[Rates]\nNorms, minutes a piece\n|Shaft|Gear\nLathe|12|30\nMill||15", one("warning Rates!A1 converted")},
		{"a corner", "[Rates]\nСтанок / сек на деталь|Shaft|Gear\nLathe|720|1800\nMill||900", one("warning Rates!A1 converted")},
		{"a row of units", "[Rates]\n|Shaft|Gear\n|min/pc|pcs/h\nLathe|12|2\nMill||4", one("warning Rates!B2 converted")},
		{"a machine's name", "[Rates]\nJob|Lathe (min/pc)|Mill\nShaft|12\nGear|30|4", one("warning Rates!B1 converted")},
		{"a title with no unit", "[Rates]\nВыработка станков с ЧПУ на год\n|Shaft|Gear\nLathe|5|2\nMill||4", nil},
		{"a shift in minutes", "[Shifts]\nShift|Длительность, мин|Workers, people\nDay|480|2\nNight|7:30", one("warning Shifts!B1 divided by 60")},
	})
	wantFaults(t, shop, []variant{
		{"a day", rates("Выработка в сутки", "1", "1", "1"), one("error Rates!C1 does not fit")},
		{"a bare time in a title", "[Rates]\nВремя обработки, мин\n|Shaft|Gear\nLathe|5|2", one("error Rates!A1 does not fit")},
		{"a bare time after a machine", "[Rates]\nJob|Lathe, min\nShaft|5\nGear|2", one("error Rates!B1 does not fit")},
		{"a unit in a footnote", rates("Rate", "1", "1", "1") + "\nNote: all in minutes per piece", one("warning Rates!A5 notes are not read")},
		{"a bare time", rates("Rate (sec)", "1", "1", "1"), one("error Rates!C1 does not fit")},
		{"an unknown time", rates("Rate, pcs/takt", "1", "1", "1"), one("error Rates!C1 does not fit")},
		{"a week's hours", "[Shifts]\nShift|Часы в неделю\nDay|20", one("error Shifts!B1 does not fit")},
		{"a day's cost", "[Settings]\nHorizon|900\n[Machines]\nMachine|Hourly cost, $/day\nLathe|5\nMill|5", one("error Machines!B1 does not fit")},
		{"a horizon's format", "[Settings]\nГоризонт|3{мес.}", one("error Settings!B1 does not fit")},
		{"days in weeks", "[Settings]\nDays (weeks)|3", one("error Settings!A1 does not fit")},
	})
}

func TestQualifiers(t *testing.T) {
	const sales = "[Demand]\nProduct|?|Price\nButter|30|500\nCheese|50|400\nPowder|1200|300"
	var most, least []variant
	for _, header := range []string{"Demand (no more than)", "Спрос, не более, т", "Потребность не выше", "Demand ≤", "Quantity, up to", "Макс. потребность", "Demand¶upper limit"} {
		most = append(most, variant{header, strings.Replace(sales, "?", header, 1), nil})
	}
	for _, header := range []string{"Demand (at least)", "Потребность, мин.", "Monthly demand", "Demand (required)", "Спрос на 2027 г., тыс. т", "Demand, pallets"} {
		least = append(least, variant{header, strings.Replace(sales, "?", header, 1), nil})
	}
	least = append(least, variant{"unknown", strings.Replace(sales, "?", "Demand (export)", 1), one("warning Demand!B1 not a unit")},
		variant{"money", strings.Replace(sales, "?", "Потребность, руб.", 1), one("warning Demand!B1 does not fit")})
	wantSame(t, dairy+strings.Replace(sales, "?", "Max", 1), most)
	wantSame(t, dairy+strings.Replace(sales, "?", "Demand", 1), least)
	wantFaults(t, dairy, []variant{{"against its name", "[Capacity]\nMethod|Max (at least)\nDrying|5", one("error Capacity!B1 turns the meaning")}})
}

func TestUnitsThatMeet(t *testing.T) {
	with := func(demand, capacity, available, price, cost string) string {
		return "[Demand]\nProduct|Demand" + demand + demandRows + "[Capacity]\nMethod|Existing|Min|Max" + capacity + "\nChurning|10|5|40\n" +
			"[Supply]\nProduct|Available" + available + "|Price" + price + "\nMilk|99999|0.4\n[Cost]\nMethod|Operating cost" + cost + "|Capital cost" + costRows
	}
	wantFaults(t, dairy, []variant{
		{"all alike", with(", т/год", ", tonnes a year", " (t)", ", руб./т", ", RUB per t"), nil},
		{"thousands throughout", with(", kt", ", тыс. т", ", '000 t", ", $/t", ", $/t"), nil},
		{"other things", with(", тыс. шт.", "", ", т", ", руб./т", ""), nil},
		{"kg and t", with(", кг", "", ", т", "", ""), one("warning Supply!B1 Demand!B1")},
		{"thousands and units", with(" (thousands)", ", units", "", "", ""), one("warning Capacity!D1 Demand!B1")},
		{"a price for another unit", with("", "", ", t", ", $/kg", ""), one(`warning Supply!C1 unit of "Milk"`)},
		{"a price for another measure", with("", "", ", t", ", €/l", ", €"), one(`warning Supply!C1 unit of "Milk"`)},
		{"prices for two units", with("", "", "", ", руб./кг", ", руб./т"), one("warning Supply!C1 another scale")},
		{"millions", with("", "", "", ", EUR", ", €m"), one("warning Supply!C1 another scale")},
		{"currencies", with("", "", "", ", долл.", ", руб."), one("warning Supply!C1 one currency")},
		{"dollars", with("", "", "", ", $", ", USD"), nil},
		{"the setting", with("", "", "", ", £", "") + "[Settings]\nCapital charge|0.1\nCurrency|EUR", one("warning Supply!C1 Settings!B2")},
		{"formats", "[Supply]\nProduct|Price\nMilk|0.4{€}\n[Cost]\nMethod|Operating cost\nChurning|1{₽}\nCurdling|1{₽}\nDrying|1{₽}", one("warning Supply!B2 one currency")},
		{"a column of currencies", "[Cost]\nMethod|Operating cost|Валюта\nChurning|1|RUB\nCurdling|1|USD\nDrying|1|RUB", one("warning Cost!C3 one currency")},
		{"periods", with(" в квартал", ", т/сут", "", "", ""), one("warning Capacity!D1 one period")},
		{"a period in a name", strings.Replace(with("", " per week", "", "", ""), "|Demand", "|Annual demand", 1), one("warning Capacity!D1 one period")},
		{"an hour's capacity", with(", t", ", t/h", "", "", ""), one("warning Capacity!D1 whole plan")},
		{"a matrix's names", with("", "", ", т", "", "") + "[Yield]\n|Butter|Cheese|Powder|Milk, л\nChurning|1|||-20\nCurdling||1||-9\nDrying|||1|-8", one(`warning Supply!B1 unit of "Milk"`)},
		{"each row its own", "[Demand]\nProduct|Demand|Unit\nButter|30|kg\nCheese|50|t\nPowder|1200|loaves", nil},
	})
	wantFaults(t, shop, []variant{
		{"a rate's amount", "[Demand]\nProduct|Demand, t\nShaft|1\n[Rates]\nMachine|Job|Rate, kg/h\nLathe|Shaft|5", one(`warning Demand!B1 unit of "Shaft"`)},
		{"the horizon", "[Settings]\nDays|22\n[Demand]\nProduct|Demand a year\nShaft|1\nGear|1", one("warning Demand!B1 Settings!B1")},
		{"a month's horizon", "[Settings]\nDays|22\n[Demand]\nProduct|Demand a month\nShaft|1\nGear|1", nil},
	})
}

func TestAScenarioHasTheUnitOfItsColumn(t *testing.T) {
	reading := readAlone(book(shop, "[Rates]\nMachine|Job|Rate, min/pc\nLathe|Shaft|12\nLathe|Gear|30", changes+"A|Rates|Lathe|Shaft||10"))
	wantProblems(t, reading.Problems, "warning Rates!C1 converted", `warning Scenarios!F2 read in "min/pc"`)
	if got := reading.Input.Scenarios[0].Apply(reading.Input).Rates[0].Rate.Value; got != 6 {
		t.Errorf("the new rate is %v", got)
	}
}

func TestWhatAPersonSees(t *testing.T) {
	wantSame(t, dairy, []variant{
		{"a struck row", demandSheet + "Cream✗|5", one("warning Demand!A5 struck through")},
		{"a struck figure", "[Supply]\nProduct|Available|Price\nMilk|9✗|0.4", one("warning Supply!B2 read as a blank")},
		{"a struck column", "[Supply]\nProduct|Price✗|Price\nMilk|9|0.4", one("warning Supply!B1 struck through")},
		{"footnotes on a header and a name", "[Demand]\nProduct|Demand^1\nButter^2|30\nCheese|50\nPowder|1200", nil},
		{"a sign of per cent", "[Yield]\nMethod|Product|Yield" + strings.Replace(yieldRows, "Butter|1", "Butter|100{%}", 1), one("warning Yield!C2 as it is shown")},
	})
	wantSame(t, shop, []variant{{"a struck line of a matrix", "[Rates]\n|Shaft|Gear\nLathe✗|9|9\nLathe|5|2\nMill||4", one("warning Rates!A2 struck through")}})
	wantFaults(t, dairy, []variant{
		{"a superscript", "[Supply]\nProduct|Price\nMilk|4^2", one("error Supply!B2 superscript")},
		{"a minus that is only shown", "[Supply]\nProduct|Price\nMilk|4{-}", one("error Supply!B2 only a part of its format")},
	})
	for typed, want := range map[string][]string{"0.4": nil, "=0.4": one("warning Supply!B2 old value")} {
		grids := book(dairy, "[Supply]\nProduct|Price\nMilk|"+typed)
		for _, g := range grids {
			g.Manual = true
		}
		wantProblems(t, readAlone(grids).Problems, want...)
	}
}

func TestLikelySlips(t *testing.T) {
	const salt = "[Yield]\nMethod|Product|Yield" + yieldRows + "Curdling|Salt|-1\n[Supply]\nProduct|Available|Price\nMilk||0.4\nSalt|"
	wantFaults(t, dairy, []variant{
		{"a blank price", salt + "9", one(`warning Supply!C3 blank for "Salt"`)},
		{"a price of none", salt + "9|-", nil},
		{"a row with no figure", salt, one("warning Supply!A3 no figure")},
		{"free growth", "[Capacity]\nMethod|Действующая мощность\nChurning|10\nDrying|10", one("warning Capacity!B3 for nothing")},
		{"growth that is meant", "[Capacity]\nMethod|Existing|Max\nDrying|10|no limit", nil},
		{"a bought input with no minus", strings.Replace(salt, "Salt|-1", "Salt|1", 1) + "9|1", []string{"warning Yield!C8 put a minus", "warning Supply!A3"}},
		{"under a heading", "[Supply]\n[Yield]\nMethod|Product|Yield\nChurning|Butter|1\nCurdling|Cheese|1\nDrying|Powder|1\nРасход:\nDrying|Cheese|2", one("warning Yield!C6 stands under")},
		{"a by-product", "[Yield]\nMethod|Product|Yield" + yieldRows + "Curdling|Whey|8\nChurning|Whey|2", nil},
	})
}

func TestUsualLayouts(t *testing.T) {
	wantSame(t, dairy, []variant{
		{"on its side", "[Cost]\nCosts\nСпособ|Churning|Curdling|Drying|Итого\nТекущие затраты|12.5|20|7|39.5\nCapital cost|1300", nil},
		{"on its side, with no corner", "[Demand]\n|Butter|Cheese|Powder\nDemand|30|50|1200", nil},
		{"one name on its side", "[Supply]\nProduct|Milk\nPrice|0.4", nil},
		{"settings on their side", "[Settings]\nCapital charge|Language\n0.15|en", nil},
		{"groups by product", "[Yield]\nProduct|Method|Yield\nButter|Churning|1\nCheese|Curdling|1\nPowder|Drying|1\nMilk|Churning|-20\n|Curdling|-9.5\n|Drying|-8\nMilk total||-37.5", nil},
		{"groups under their names", "[Yield]\nMethod|Product|Yield\nChurning\n|Butter|1\n|Milk|-20\n|Итого|-19\nCurdling\n|Cheese|1\n|Milk|-9.5\nDrying\n|Powder|1\n|Milk|-8", nil},
		{"inputs apart", "[Yield]\nСпособ|Продукт|Расход, т|Выпуск, т\nChurning|Butter||1\nChurning|Milk|20\nCurdling|Cheese|-|1\nCurdling|Milk|'9,5|-\nDrying|Powder|0.5|1.5\nDrying|Milk|-8|0", nil},
		{"on its side, with any corner", "[Demand]\nWhat|Butter|Cheese|Powder\nDemand|30|50|1200", nil},
		{"a pivot table", "[Demand]\nRow Labels|Sum of Demand" + demandRows + "Grand Total|1280", nil},
		{"1C's names with units", "[Demand]\nНоменклатура, Ед. изм.|Количество\nButter, т|30\nCheese, т|50\nPowder, кг|1200", nil},
		{"ditto marks", "[Yield]\nMethod|Product|Yield" + strings.NewReplacer("Churning|M", `-"-|M`, "Curdling|M", "то же|M", "Drying|M", "|M").Replace(yieldRows), nil},
		{"Solver's infinity", "[Supply]\nProduct|Available|Price\nMilk|'1E+30|0.4", nil},
	})
	for typed, want := range map[string]string{
		"Minimize total costs": "least cost", "maximise profit": "least cost", "Минимизировать издержки": "least cost", "прибыль → max": "least cost",
		"минимизация времени": "least time", "Minimize the number of workers": "fewest workers", "minimize work": "least work",
		"maximize cost": "", "max revenue": "", "minimize profit": "", "least cost and time": "",
	} {
		if got := readAlone(book(shop, "[Settings]\nGoal|"+typed)).Input.Settings.Goal.Value; string(got) != want {
			t.Errorf("the goal %q is %q, want %q", typed, got, want)
		}
	}
}

func TestOrdinaryWordingGetsNoWarning(t *testing.T) {
	wantSame(t, shop, []variant{
		{"initials", "[Rates]\nShop S\n|Shaft|Gear\nLathe|5|2\nMill||4", nil},
		{"a note of another time", "[Rates]\nMachine|Job|Rate (nominal)|Notes\nLathe|Shaft|5|setup 10 min per batch\nLathe|Gear|2\nMill|Gear|4", nil},
		{"a clock", "[Shifts]\nShift|Hours, hh:mm|Workers per shift\nDay|8:00|2\nNight|7:30", nil},
		{"a total demand", "[Demand]\nUnnamed: 0|Product|Потребность, всего\n0|Shaft|100\n1|Gear|200\n|Largest|Σ200", nil},
	})
	wantSame(t, dairy, []variant{{"tax", "[Supply]\nProduct|Цена без НДС, руб./т\nMilk|0.4", nil}})
	reading := readAlone(book(dairy, "[Demand]\nProduct|Demand FY27|Unit\nButter|30|25 kg box\nCheese|50|%\nPowder|1200|т·км", "[Capacity]\nMethod|Max\nChurning|40\nCurdling\nDrying"))
	if wantProblems(t, allProblems(reading)); reading.Input.Demands[1].Demand.Value != 50 {
		t.Errorf("a label changed a figure:\n%s", meaning(reading.Input))
	}
}

func TestAFaultOnATurnedTableHasItsOwnCell(t *testing.T) {
	reading := readAlone(book(dairy, "[Demand]\nProduct|Butter|Cheese\nDemand|30|x"))
	wantProblems(t, reading.Problems, "error Demand!C2 is not one")
}

func TestOneProductAtSeveralPrices(t *testing.T) {
	const supply = "[Supply]\nProduct|Available|Price\nMilk|100|0.4\n"
	for rows, want := range map[string][2]string{"milk||0.5": {"Offer 1", "Offer 2"}, "Milk|50|0.4": {}, "Milk|50": {}} {
		if s := readAlone(book(dairy, supply+rows)).Input.Supplies; [2]string{s[0].Supplier.Text, s[1].Supplier.Text} != want {
			t.Errorf("%q gives %+v", rows, s)
		}
	}
	wantProblems(t, readAlone(book(dairy, supply+"Milk||0.3")).Problems, "warning Supply!C2 never be bought")
}

func TestLinesSayWhatWasRead(t *testing.T) {
	var got []string
	for _, line := range readAlone(book("[Demand]\nPlan\n№|Item|Demand (at most), kt|Price|Region\n1|Butter|30|1|North\n2|Cheese✗|50|1\n|Total|=80")).Lines {
		got = append(got, line.Cell.String()+" "+line.Found+" "+line.Taken)
	}
	want := `Demand!B2 B2:D3 The table "Demand". Rows used: 1.
Demand!D2 "Price" As named.
Demand!B2 "Item" Product.
Demand!C2 "Demand (at most), kt" Max (at most), in "at most, kt": not converted.
Demand!B5 row 5 "Total" Left out: a total.
Demand!A2 column A "№" Left out: numbers or codes of the rows.
Demand!B4 row 4 "Cheese" Left out: struck through.
Demand!E2 column E "Region" Left out: not understood; see the warning.`
	if strings.Join(got, "\n") != want {
		t.Errorf("the lines are:\n%s", strings.Join(got, "\n"))
	}
}

// looked gives a typed cell the look that ends it: "✗" strikes it through, "{t}" is a format's text, and "^1" a superscript.
func looked(g *grid.Grid, row, column int32, typed string) grid.Cell {
	typed, struck := strings.CutSuffix(typed, "✗")
	typed, shown, formatted := strings.Cut(typed, "{")
	rest, raised, footnoted := strings.Cut(typed, "^")
	c := cellOf(typed)
	switch {
	case struck:
		c.Marks |= grid.Struck
	case formatted && strings.HasPrefix(shown, "0"):
		g.SetLook(row, column, grid.Look{Mask: strings.ReplaceAll(strings.TrimSuffix(shown, "}"), "0", string(grid.Digit))})
	case formatted:
		c.Marks |= grid.Captioned
		g.SetCaption(row, column, grid.Caption{Text: strings.TrimSuffix(shown, "}")})
	case footnoted:
		c = grid.Cell{Kind: grid.Text, Text: rest + raised, Marks: grid.Raised}
		g.SetCaption(row, column, grid.Caption{Text: rest})
	}
	g.Marks |= c.Marks
	return c
}
