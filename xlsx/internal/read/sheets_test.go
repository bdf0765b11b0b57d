package read

import (
	"strings"
	"testing"

	"kantor/model"
	"kantor/xlsx/internal/read/vocab"
	"kantor/xlsx/internal/schema"
)

func TestSheetNames(t *testing.T) {
	const table = "\nMethod|Existing|Min|Max\nChurning|10|5|40"
	without, _, _ := strings.Cut(dairy, "[Capacity]")
	want := readAlone(book(dairy)).Fingerprint
	for _, name := range []string{"CAPACITY ", "Capacities", "3. Capacity", "мощности"} {
		if got := readAlone(book(without, "["+name+"]"+table)); got.Fingerprint != want {
			t.Errorf("%q is not read as Capacity: %v", name, got.Problems)
		}
	}
	wantFaults(t, without, []variant{
		{"misspelt", "[Capacty]" + table, one(`error Capacty Did you mean "Capacity"?`)},
		{"look-alike", "[Сapacity]" + table, one("error Сapacity is Cyrillic")},
		{"set aside", "[Capacity old]" + table, one("warning Capacity old was not read")},
		{"copied", "[Capacity]" + table + "\n[Capacity (2)]" + table, one("warning Capacity (2) was not read")},
		{"twice", "[Capacity]" + table + "\n[Capacities]" + table, one("error Capacities both hold")},
		{"another word", "[Equipment]\nMachine|Count\nChurn|2", []string{"warning Equipment read as the sheet", "warning Equipment!A2 no effect"}},
		{"another word beside ours", "[Purchases]\nProduct|Price\nMilk|9", one("warning Purchases was not read")},
		{"the user's own", "[Cost analysis]\nYear|Spent\n2026|5\n[Resources]\nName|Phone\nAnn|1", nil},
	})
	for _, name := range []string{"Result Draft", "Result Costs", "Forecast", "Sheet1", "Notes", "Data", "Instructions", ""} {
		if Recognises(name) {
			t.Errorf("%q is taken for an input sheet", name)
		}
	}
}

func TestWhoseWorkbook(t *testing.T) {
	for sheets, want := range map[string]bool{
		dairy: true, shop: true,
		"[Cost]\nMethod|Operating cost\nA|1":                                    true,
		"[Cost]\nMethod|Operating cots\nA|1\n[Demand]\nProduct|Demand\nB|1":     true,
		"[Yield]\n|B\nA|1\n[Demand]\nProduct|Demand\nB|1":                       true,
		"[Cost]\nItem|Cost\nRent|900\n[Settings]\nSetting|Value\nCurrency|EUR":  false,
		"[Demand]\nProduct|Demand\nTea|5\n[Supply]\nProduct|Price\nTea|2":       true,
		"[Demand]\nItem|Quantity\nTea|5\n[Supply]\nItem|Price\nTea|2":           true,
		"[Rates]\nCurrency|Rate\nEUR|1.1\n[Shifts]\nShift|Hours\nDay|8":         false,
		"[Costs]\nName|Cost\nRent|900\n[Demand]\nProduct|Quantity\nTea|5":       false,
		"[Yield]\nBond|2025|2026\nGilt|4|5\n[Settings]\nSetting|Value\nDays|30": false,
		"": false,
	} {
		if got := readAlone(book(sheets)); got.Ours != want || !want && !model.HasError(allProblems(got)) {
			t.Errorf("Ours is %v, with %v, for:\n%s", got.Ours, got.Problems, sheets)
		}
	}
}

func TestMissingData(t *testing.T) {
	const cost, demand = "[Cost]\nMethod|Operating cost\n[Yield]\nMethod|Product|Yield\n", "[Demand]\nProduct|Demand\n"
	wantFaults(t, "", []variant{
		{"empty structure", cost + demand, one("error Cost!A2 Start here")},
		{"empty shop", demand + "[Rates]\nMachine|Job|Rate", one("error Demand!A2 Start here")},
		{"no machines", demand + "Gear|1\n[Rates]\nMachine|Job|Rate", one("error Rates!A2 No machine")},
		{"no sheets", "", one("error  no planning sheets")},
		{"no Demand", dairy + "[Demand]", one("error Demand Nothing is asked for")},
		{"no Yield", dairy + "[Yield]", one("error Yield make nothing")},
	})
}

func TestLanguage(t *testing.T) {
	const russian = "[Потребность]\nПродукт|Потребность\nВал|много\n[Производительность]\nСтанок|Работа|Производительность\nТокарный|вал|5\n"
	wantFaults(t, russian, []variant{
		{"of the sheets", "", one("error Потребность!B2 «много» — не число")},
		{"of the setting", "[Параметры]\nПараметр|Значение\nЯзык|английский", one(`error Потребность!B2 "много" is not one`)},
	})
	if got := readAlone(book(shop, "[Settings]\nSetting|Value\nLanguage|ru")).Input.Language; got != model.Russian {
		t.Errorf("the language is %q", got)
	}
}

// Every name and synonym must lead to its own term, in both languages.
func TestNoTwoTermsShareAName(t *testing.T) {
	w := vocab.Latest()
	all := []*vocab.Vocabulary{w.Sheets, w.Settings}
	for _, sheet := range schema.Sheets {
		all = append(all, w.Columns[sheet])
	}
	for _, v := range w.Choices {
		all = append(all, v)
	}
	for _, v := range all {
		for i, term := range v.Terms {
			for _, name := range append([]string{term.Name.English, term.Name.Russian}, term.Also...) {
				if m := v.Find(name); m.Rank == vocab.Unmatched || m.Index != i {
					t.Errorf("%q does not lead to %q", name, term.Name.English)
				}
			}
		}
	}
}
