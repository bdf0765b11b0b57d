package read

import "testing"

const (
	version1 = "[Settings]\nSetting|Value\nCapital charge|0.15\nFormat version|1\n"
	ownStock = "[Stock]\nProduct|Opening|Max\nButter|500|900\n"
)

func readAs(recorded int, sheets ...string) Reading {
	return Input(Source{Sheets: book(sheets...), Format: recorded, Heads: noHeads})
}

func TestTheSettingDecidesTheFormatAndThenTheLastRun(t *testing.T) {
	for _, c := range []struct {
		setting        string
		recorded, want int
	}{{"", 0, 3}, {"", 1, 1}, {"", 2, 2}, {"1", 0, 1}, {"1", 2, 1}, {"2", 1, 2}, {"soon", 1, 1}, {"4", 1, 1}} {
		reading := readAs(c.recorded, dairy, ownStock, "[Settings]\nSetting|Value\nCapital charge|0.15\nFormat version|"+c.setting)
		if reading.Format != c.want || len(reading.Input.Stocks) != min(1, c.want-1) {
			t.Errorf("%+v: format %d, with %d stocks", c, reading.Format, len(reading.Input.Stocks))
		}
	}
}

func TestFormat1ReadsNothingOfFormat2AndSaysSo(t *testing.T) {
	const demand = "\nButter|30|A\nCheese|50|B\nPowder|1200|C"
	wantSame(t, dairy+version1, []variant{
		{"a sheet", ownStock, one("warning Stock Format version the value 2")},
		{"a Russian sheet", "[Ограничения]\nИмя|Максимум\nChurning|1", one("warning Ограничения Format version")},
		{"a sheet of another kind", "[Stock]\nShelf|Boxes\nA|5", nil},
		{"a Period", "[Demand]\nProduct|Demand|Period" + demand, one("warning Demand!C1 Format version")},
		{"a Site", "[Demand]\nProduct|Demand|Site" + demand, one("warning Demand!C1 Format version")},
		{"a figure", "[Supply]\nProduct|Price|Supplier\nMilk|0.4|Farm\n[Cost]\nMethod|Operating cost|Capital cost|Fixed cost\nChurning|12.5|1300|9\nCurdling|20\nDrying|7",
			[]string{"warning Cost!D1 Format version", "warning Supply!C1 Format version"}},
		{"an empty column", "[Supply]\nProduct|Price|Period\nMilk|0.4", nil},
		{"a setting", version1 + "Discount rate|5%", one("warning Settings!A4 Format version")},
		{"an unknown column", "[Supply]\nProduct|Price|Fat\nMilk|0.4|3", one(`warning Supply!C1 columns are "Product", "Available", "Price".`)},
	})
}

func TestANewNameIsInputOnlyWithItsHeaders(t *testing.T) {
	wantSame(t, dairy, []variant{
		{"other headers", "[Limits]\nCustomer|Credit\nAcme|5000", one("warning Limits has figures and was not read")},
		{"prose", "[Groups]\nWho sits where", nil},
		{"a part of the headers", "[Stock]\nProduct|Shelf|Boxes\nButter|A|5", one("warning Stock not those of the table")},
		{"a table of products", "[Quality]\nProduct|Grade\nButter|1", one("warning Quality not those of the table")},
		{"a year that is no period", "[Supply]\nProduct|Price|Year\nMilk|0.4|2026", one("warning Supply!C1 ignored")},
	})
}

func TestAWorkbookOfFormat1KeepsItsFingerprintUnderEitherFormat(t *testing.T) {
	for _, base := range []string{dairy + changes + "A|Yield|Drying|Milk|||1.5", shop + changes + "A|Rates|Lathe|Gear||3"} {
		if old, latest := readAs(1, base).Fingerprint, readAs(2, base).Fingerprint; old != latest {
			t.Errorf("%s and %s", old, latest)
		}
	}
}

func TestTheFingerprintFollowsFormat2(t *testing.T) {
	const per = "[Cost]\nMethod|Period|Operating cost|Per\nChurning||12|total output\nChurning|Feb|13|"
	const change = "[Scenarios]\nScenario|Sheet|Column|Value|Period\nA|Cost|Operating cost|5|"
	seen := map[string]string{}
	for _, sheets := range []string{"", "[Periods]\nPeriod\nFeb\nJan\nMar", "[Stock]\nProduct\nButter", per, per + "level", change, change + "Jan", change + "Feb"} {
		fingerprint := readAlone(book(quarter, sheets)).Fingerprint
		if other, same := seen[fingerprint]; same {
			t.Errorf("%q and %q have one fingerprint", sheets, other)
		}
		seen[fingerprint] = sheets
	}
}
