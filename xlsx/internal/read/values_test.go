package read

import (
	"math"
	"math/rand/v2"
	"strconv"
	"strings"
	"testing"

	"kantor/internal/text"
	"kantor/xlsx/internal/read/cell"
)

func TestNumerals(t *testing.T) {
	for typed, want := range map[string]float64{
		"12": 12, " 12 ": 12, "1 234,5": 1234.5, "1\u00a0234\u202f567": 1234567, "1,234.5": 1234.5, "1.234,5": 1234.5, "1'234.5": 1234.5,
		"1,234,567": 1234567, "1.234.567": 1234567, "0,125": 0.125, "1234,567": 1234.567, "1 234,567": 1234.567, ".5": 0.5, ",5": 0.5,
		"15%": 0.15, "7,5 %": 0.075, "−3": -3, "– 3": -3, "3-": -3, "(3.5)": -3.5, "+3": 3, "-0": 0, "007": 7, "'5": 5,
		"$5": 5, "-$5": -5, "$-5": -5, "5 €": 5, "5 руб.": 5, "5р.": 5, "USD 5": 5, "₽ 5": 5, "1e3": 1000, "1,5E-2": 0.015, "1.234e3": 1234,
	} {
		if n, ok := cell.ParseNumeral(typed); !ok || n.Value != want || n.Ambiguous != 0 || math.Signbit(n.Value) != math.Signbit(want) {
			t.Errorf("%q is %+v, %v; want %v", typed, n, ok, want)
		}
	}
	for _, typed := range []string{
		"", "-", "abc", "5 t", "5k", "5 тыс.", "1/2", "1-2", "10 20", "1 23", "1,23,456", "1.2.3", "01.02.2024", "1,234,56", "1.234.5", "1,234.567,8",
		"--3", "(-3)", "(3", "5%%", "%5", "1e", "1e999", "0x10", "1_000", "NaN", "Inf", "<5", "~5", "5*", "р.5", "0 123", "8:00", "5,,5", "1 234 ,5", "5²",
	} {
		if n, ok := cell.ParseNumeral(typed); ok {
			t.Errorf("%q is read as %v", typed, n.Value)
		}
	}
	for _, typed := range []string{"1,330", "1.330", "$1,330"} {
		if n, _ := cell.ParseNumeral(typed); n.Ambiguous == 0 || n.Value != 1.33 || n.Grouped != 1330 {
			t.Errorf("%q is %+v", typed, n)
		}
	}
}

func TestFormattedNumbersReadBack(t *testing.T) {
	random := rand.New(rand.NewPCG(1, 2))
	for range 5000 {
		decimals := random.IntN(6)
		want, _ := strconv.ParseFloat(strconv.FormatFloat(random.NormFloat64()*math.Pow(10, float64(random.IntN(10))), 'f', decimals, 64), 64)
		for language, decimal := range map[text.Language]cell.Mark{text.English: cell.Point, text.Russian: cell.Comma} {
			typed := language.Fixed(want, decimals)
			n, ok := cell.ParseNumeral(typed)
			if n.Ambiguous == decimal.Other() {
				n.Value = n.Grouped
			}
			if !ok || n.Value != want || n.Shows == decimal.Other() {
				t.Fatalf("%q is %+v", typed, n)
			}
		}
	}
}

func TestValuesAsTyped(t *testing.T) {
	const demand = "[Demand]\nProduct|Demand\nButter|30\nCheese|50\nPowder|"
	wantSame(t, dairy, []variant{
		{"text", demand + "'1 200", nil},
		{"a formula", demand + "=1200", nil},
		{"a point elsewhere", demand + "'1,200\n[Settings]\nSetting|Value\nCapital charge|'0.15", one("warning Demand!B4 read as 1200, going by the decimal mark in Settings!B2")},
		{"a comma elsewhere", demand + "'1.200\n[Supply]\nProduct|Price\nMilk|'0,4", one("warning Demand!B4 read as 1200")},
		{"per cent beside", "[Settings]\nSetting|Value|Unit\nCapital charge|15|%", nil},
		{"the setting", demand + "'1,200\n[Settings]\nSetting|Value\nCapital charge|'15%\nDecimal mark|.", nil},
		{"per cent in the name", "[Settings]\nSetting|Value\nCapital charge, %|15", nil},
		{"per cent twice", "[Settings]\nSetting|Value\nCapital charge (%)|15%", nil},
		{"no limit in words", "[Supply]\nProduct|Available|Price\nMilk|unlimited|0.4", nil},
		{"spaces for a blank", "[Supply]\nProduct|Available|Price\nMilk|'··|0.4", nil},
		{"a dash for no limit", "[Supply]\nProduct|Available|Price\nMilk|—|0.4", one("warning Supply!B2 no limit")},
		{"names", "[Capacity]\nMethod|Existing|Min|Max\n'·CHURNING\u200b|10|5|40", nil},
		{"an unknown setting", "[Settings]\nSetting|Value\nCapital charge|0.15\nAuthor|Planning office", one("warning Settings!A3 was ignored")},
	})
	wantSame(t, shop, []variant{
		{"times", "[Shifts]\nShift|Hours|Workers\nDay|8:00|=2.0000000000000004\nNight|7:30\nTotal|15:30", nil},
		{"times as text", "[Shifts]\nShift|Hours a day|Workers\nDay|8 h|2\nNight|'7:30", nil},
	})
	wantSame(t, "[Demand]\nProduct|Demand\nЁрш «Люкс»|1\n101|2\n[Rates]\nMachine|Job|Rate\n=1+1|Ёрш «Люкс»|1\n<x>|101|1", []variant{
		{"spellings", "[Rates]\nMachine|Job|Rate\n=1+1|ерш \"люкс\"|1\n<x>|'101|1", nil},
	})
}

func TestAHeaderInPerCent(t *testing.T) {
	reading := readAlone(book(dairy, "[Yield]\nMethod|Product|Yield, %\nChurning|Butter|21\nCurdling|Cheese|21%"))
	wantProblems(t, reading.Problems, "warning Yield!C1 divided by 100")
	if y := reading.Input.Yields; y[0].Yield.Value != 0.21 || y[1].Yield.Value != 0.21 {
		t.Errorf("read as %s", meaning(reading.Input))
	}
}

func TestRefusedValues(t *testing.T) {
	const demand, settings = "[Demand]\nProduct|Demand\nButter|30\nCheese|50\nPowder|", "[Settings]\nSetting|Value\nCapital charge|0.15\n"
	wantFaults(t, dairy, []variant{
		{"never calculated", demand + "=", one("error Demand!B4 never been calculated")},
		{"saved as 0", demand + "=0", one("warning Demand!B4 may never have been calculated")},
		{"error", demand + "#DIV/0!", one("error Demand!B4 #DIV/0!")},
		{"date", demand + "1-May", one("error Demand!B4 a date")},
		{"time", demand + "8:00", one("error Demand!B4 a time")},
		{"TRUE", demand + "TRUE", one("error Demand!B4 TRUE")},
		{"text", demand + "about 5", one("error Demand!B4 is not one")},
		{"doubtful", demand + "'1,330", one("error Demand!B4 could be 1.33 or 1330")},
		{"both marks", demand + "'1,330\n[Supply]\nProduct|Available|Price\nMilk|'9.5|'0,4", one("error Demand!B4 point in Supply!B2")},
		{"against the setting", demand + "'1,5\n" + settings + "Decimal mark|point", one("error Demand!B4 does not use the decimal mark")},
		{"a date for a name", demand + "5\n1-May|7", one("error Demand!A5 apostrophe")},
		{"repeated", demand + "5\nbutter|7", one("error Demand!A5 twice: here and in A2")},
		{"choice", settings + "Goal|least cots", one(`error Settings!B3 Did you mean "least cost"?`)},
		{"misspelt setting", settings + "Existing ues|80%", one(`error Settings!A3 Did you mean "Existing use"?`)},
		{"repeated setting", settings + "capital charge|0.2", one("error Settings!A3 twice")},
		{"share either way", settings + "Unit tolerance, %|0.5", one("error Settings!B3 0.5% or 50%")},
		{"newer format", settings + "Format version|4", one("error Settings!B3 newer Kantor")},
		{"unreadable charge", "[Settings]\nSetting|Value\nCapital charge|high", one("error Settings!B2")},
		{"all together", demand + "x\n[Capacity]\nMethod|Min|Max\nChurnin|1\nDrying|5|2", []string{"error Demand!B4", "error Capacity!A2", "error Capacity!B3"}},
	})
}

func TestARepeatedFaultIsCounted(t *testing.T) {
	var rows strings.Builder
	for i := range 250 {
		rows.WriteString("\nP" + strconv.Itoa(i) + "|x")
	}
	problems := readAlone(book(dairy, "[Demand]\nProduct|Demand"+rows.String())).Problems
	if len(problems) != 100 || !strings.HasSuffix(problems[99].Message, "not listed: 150.") {
		t.Errorf("%d problems, the last %v", len(problems), problems[len(problems)-1])
	}
}

func TestLimits(t *testing.T) {
	numbered := func(n int, row string) string {
		var rows strings.Builder
		for i := range n {
			rows.WriteString("\n" + strings.ReplaceAll(row, "?", strconv.Itoa(i)))
		}
		return rows.String()
	}
	const shifts = "[Shifts]\nShift|Hours"
	wantFaults(t, shop, []variant{
		{"at the limit", shifts + numbered(64, "S?|0.25") + "\nTotal|16", nil},
		{"just past it", shifts + numbered(65, "S?|0.25"), one("error Shifts!A66 limit of 64 shifts")},
		{"far past it", shifts + numbered(11_000, "S?|x"), one("error Shifts!A66 limit of 64 shifts")},
		{"scenarios", changes + numbered(1001, "S?|Demand|||Demand||2"), one("error Scenarios!A1002 limit of 1,000 scenarios")},
	})
}

func TestFingerprint(t *testing.T) {
	with := func(sheets string) string { return readAlone(book(dairy, sheets)).Fingerprint }
	const supply = "[Supply]\nProduct|Available|Price\nMilk|"
	for a, b := range map[string]string{
		"": "[Supply]\nA title\n~\nPrice|Notes|Product\n=0.4|new|Milk",
		// What Excel holds, and what LibreOffice saves of it.
		supply + "|0.30000000000000004": supply + "|0.3",
		supply + "|0.12345678901234496": supply + "|0.123456789012345",
		supply + "|1.2345678901234999":  supply + "|1.2345678901235",
		supply + "|9.9999999999999982":  supply + "|10",
	} {
		if with(a) != with(b) {
			t.Errorf("%q and %q differ", a, b)
		}
	}
	const scenario = "[Scenarios]\nScenario|Sheet|Name|Column|Value|Factor\nA|Demand|"
	seen := map[string]string{}
	for _, sheets := range []string{
		"", supply + "|0.4000000001", supply + "0|0.4", supply + "0.4", supply + "|-0.4", supply + "|4", supply + "|x", supply + "|y",
		"[Settings]\nSetting|Value\nCapital charge|0.15\nLanguage|ru", "[Settings]\nSetting|Value\nCapital charge|0.15\nTitle|A",
		scenario + "|Demand|2", scenario + "|Demand||2", scenario + "Butter|Demand|2", scenario + "Cheese|Demand|2", scenario + "Cheese|Price|2",
	} {
		if other, twice := seen[with(sheets)]; twice {
			t.Errorf("%q and %q are alike", sheets, other)
		}
		seen[with(sheets)] = sheets
	}
}
