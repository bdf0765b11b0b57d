package read

import (
	"strings"
	"testing"
)

const changes = "[Scenarios]\nScenario|Sheet|Name|Item|Column|Value|Factor\n"

func TestScenariosChangeTheirRows(t *testing.T) {
	const matrix = "[Rates]\n|Shaft|Gear\nLathe|5|2\nMill||4\n"
	for _, c := range []struct{ name, base, rows, old, new string }{
		{"a value", dairy, "A|Supply|milk||Price|0.5", "Price=0.4", "Price=0.5"},
		{"a blank cell", dairy, "A|Supply|Milk||Available|9", "Price=0.4", "Available=9 Price=0.4"},
		{"a dash", dairy, "A|Capacity|Churning||Capacity|-", " Max=40", ""},
		{"all filled cells", dairy, "A|Costs|||Capital cost||2", "cost=1300", "cost=2600"},
		{"in order", dairy, "A|Supply|||Price|3\nB|Supply|||Price|7\na|Supply|||Price||'1,5", "Price=0.4", "Price=4.5"},
		{"a pair", dairy, "A|Yield|Drying|Milk|||1.5", "Yield=-8", "Yield=-12"},
		{"an item of all", dairy, "A|Выход||Powder|Выход|2", "Powder Yield=1", "Powder Yield=2"},
		{"a source", dairy, "A|Yield|Drying|Milk|From|curdling", "Yield=-8", "Yield=-8 From=Curdling"},
		{"a choice", dairy, "A|Cost|Drying||Per|total output", "cost=7", "cost=7 Per=total output"},
		{"a setting", dairy, "A|Settings|Capital charge||Value|20%", "charge=0.15", "charge=0.2"},
		{"an absent setting", dairy, "A|Settings|Whole units|||TRUE", "charge=0.15", "charge=0.15 Whole units=yes"},
		{"a doubtful mark", dairy, "A|Supply|||Price|'1,250\nB|Supply|||Price|'0,5", "Price=0.4", "Price=1.25"},
		{"hours", shop, "A|Shifts|Night||Hours|6:30", "Hours=7.5", "Hours=6.5"},
		{"an empty cell of a matrix", shop + matrix, "A|Rates|Mill|Shaft||3", "Shaft Rate=0", "Shaft Rate=3"},
	} {
		t.Run(c.name, func(t *testing.T) {
			reading := readAlone(book(c.base, changes+c.rows))
			wantProblems(t, allProblems(reading))
			before := meaning(reading.Input)
			changed := reading.Input.Scenarios[0].Apply(reading.Input)
			if got, want := meaning(changed), strings.Replace(before, c.old, c.new, 1); got != want || got == before {
				t.Errorf("got:\n%s\nwant:\n%s", got, want)
			}
			if meaning(reading.Input) != before {
				t.Error("the base was changed")
			}
		})
	}
}

func TestAChangedValueHasTheCellOfItsChange(t *testing.T) {
	in := readAlone(book(dairy, changes+"A|Demand|Cheese||Demand||2")).Input
	changed := in.Scenarios[0].Apply(in)
	if got := changed.Demands[1].Demand.Cell.String(); got != "Scenarios!G2" || &changed.Yields[0] != &in.Yields[0] {
		t.Errorf("the cell is %s, or a table that did not change was copied", got)
	}
}

func TestFaultyScenarios(t *testing.T) {
	var variants []variant
	for row, problem := range map[string]string{
		"|Demand|||Demand|1":                  "error Scenarios!A2 no scenario",
		"A|Demnad|||Demand|1":                 `error Scenarios!B2 Did you mean "Demand"?`,
		"A|Scenarios|||Value|1":               "error Scenarios!B2 cannot change",
		"A|Shifts|||Hours|1":                  "error Scenarios!B2 has no rows",
		"A|Demand|Buter||Demand|1":            `error Scenarios!C2 Did you mean "Butter"?`,
		"A|Capacity|Drying||Max|1":            "error Scenarios!C2 adds none",
		"A|Settings|Charge|||1":               "error Scenarios!C2 no setting",
		"A|Settings|Language|||ru":            "error Scenarios!C2 whole workbook",
		"A|Cost|Drying|Milk|Operating cost|1": "error Scenarios!D2 have no \"Item\"",
		"A|Yield|Drying|Butter||1":            "error Scenarios!D2 No row",
		"A|Demand|Butter|||1":                 "error Scenarios!E2 needs a Column",
		"A|Demand|Butter||Prise|1":            `error Scenarios!E2 Did you mean "Price"?`,
		"A|Demand|Butter||Product|x":          "error Scenarios!E2 names the rows",
		"A|Demand|Butter||Demand":             "error Scenarios!F2 changes nothing",
		"A|Demand|Butter||Demand|many":        "error Scenarios!F2 is not one",
		"A|Supply|Milk||Price|20%":            "error Scenarios!F2 Factor 1.2",
		"A|Supply|Milk||Price|1|2":            "error Scenarios!G2 both",
		"A|Supply|Milk||Price||'+20%":         "error Scenarios!G2 Factor 1.2",
		"A|Supply|Milk||Price||-10%":          "error Scenarios!G2 Factor 0.9",
		"A|Cost|||Per||2":                     "error Scenarios!G2 not a figure",
		"A|Supply|Milk||Price||20%":           "warning Scenarios!G2 leaves 20%",
		"A|Supply|Milk||Price||20":            "warning Scenarios!G2 20 times",
		"A|Supply|Milk||Available||2":         "warning Scenarios!G2 changes nothing",
	} {
		variants = append(variants, variant{row, changes + row, one(problem)})
	}
	wantFaults(t, dairy, variants)
}
