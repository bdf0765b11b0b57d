package read

import (
	"fmt"
	"math/rand/v2"
	"slices"
	"testing"

	"kantor/model"
	"kantor/xlsx/internal/read/bind"
	"kantor/xlsx/internal/schema"
)

const scopedChanges = "[Scenarios]\nScenario|Sheet|Name|Item|Detail|Column|Value|Factor|Site|Period\n"

const twoSites = quarter + `
[Cost]
Method | Site | Operating cost
Churning | East | 12
Churning | West | 13
Salting | East | 1
[Yield]
Method | Product | Yield
Churning | Butter | 1
Salting | Butter | 1
[Demand]
Product | Site | Demand
Butter | West | 30
[Supply]
Product | Site | Supplier | Price
Butter | East | Farm | 20
Butter | East | Shop | 30
[Stock]
[Machines]
Machine | Site | Hours
Churn | East | 100
Churn | West | 100
[Rates]
Machine | Job | Step | Rate | Hours per unit
Churn | Churning | Beating | 4
Churn | Churning | Washing | | 0.5
[Routes]
From | To | Product | Cost
East | West | | 2
East | West | Butter | 3
[Limits]
Name | Figure | Max
Butter | made | 90
Butter | bought | 10
`

// holding is the figure that holds at a place for the first row with these names, or -1.
func holding(in *model.Input, sheet *schema.Sheet, column string, names schema.RowNames, at schema.Scope) float64 {
	f, rows := sheet.Columns[slices.IndexFunc(sheet.Columns, func(f *schema.Field) bool { return f.Name.English == column })], bind.IndexRows(in, sheet)
	for _, layer := range at.Layers() {
		if row, exists := rows[schema.Place{Names: names, Scope: layer}]; exists && f.Figure(in, row).Given {
			return f.Figure(in, row).Value
		}
	}
	return -1
}

// Whatever rows lie over each other, a change alters what holds in its scope, and nothing else.
func TestAChangeHoldsJustWhereItSays(t *testing.T) {
	sites, periods := []string{"", "East", "West"}, []string{"", "Jan", "Feb", "Mar"}
	for seed := range uint64(150) {
		rng := rand.New(rand.NewPCG(seed, 0))
		capacity, changes := "[Capacity]\nMethod|Site|Period|Max\nChurning|||"+[]string{"", "64"}[rng.IntN(2)], scopedChanges
		for i := 1; i < len(sites)*len(periods); i++ {
			if rng.IntN(3) == 0 {
				capacity += fmt.Sprintf("\nChurning|%s|%s|%s", sites[i%3], periods[i/3], []string{"", fmt.Sprint(i)}[rng.IntN(2)])
			}
		}
		var scopes []schema.Scope
		var scaled []bool
		for range 1 + rng.IntN(3) {
			at, scales := schema.Scope{Site: sites[rng.IntN(3)], Period: periods[rng.IntN(4)]}, rng.IntN(2) == 0
			scopes, scaled = append(scopes, at), append(scaled, scales)
			changes += fmt.Sprintf("A|Capacity|Churning|||Max|%s|%s|%s\n", map[bool]string{false: "77|", true: "|2"}[scales], at.Site, at.Period)
		}
		reading := readAlone(book(twoSites, capacity, changes))
		if model.HasError(reading.Problems) {
			t.Fatalf("seed %d: %v", seed, reading.Problems)
		}
		changed := reading.Input.Scenarios[0].Apply(reading.Input)
		if problems := model.Check(changed); model.HasError(problems) {
			t.Fatalf("seed %d: %v", seed, problems)
		}
		for _, site := range sites[1:] {
			for _, period := range periods[1:] {
				place := schema.Scope{Site: site, Period: period}
				want := holding(reading.Input, schema.Capacity, "Max", schema.RowNames{"Churning"}, place)
				for k, at := range scopes {
					if inside := place.Within(at) == place; inside && !scaled[k] {
						want = 77
					} else if inside && want >= 0 {
						want *= 2
					}
				}
				if got := holding(changed, schema.Capacity, "Max", schema.RowNames{"Churning"}, place); got != want {
					t.Errorf("seed %d, at %v: got %v, want %v\n%s\n%s", seed, place, got, want, capacity, changes)
				}
			}
		}
	}
}

func TestScenariosReachTheFiguresOfFormat2(t *testing.T) {
	feb, mar := schema.Scope{Site: "East", Period: "Feb"}, schema.Scope{Site: "East", Period: "Mar"}
	for _, c := range []struct {
		row    string
		sheet  *schema.Sheet
		column string
		names  schema.RowNames
		at     schema.Scope
		want   float64
	}{
		{"Supply|Butter|Shop||Price||2||Feb", schema.Supply, "Price", schema.RowNames{"Butter", "Shop"}, feb, 60},
		{"Supply|Butter|Shop||Price||2||Feb", schema.Supply, "Price", schema.RowNames{"Butter", "Farm"}, feb, 20},
		{"Yield||||||2|West", schema.Yield, "Yield", schema.RowNames{"Churning", "Butter"}, schema.Scope{Site: "West", Period: "Jan"}, 2},
		{"Rates|Churn|||||2||Feb", schema.Rates, "Hours per unit", schema.RowNames{"Churn", "Churning", "Washing"}, feb, 0.25},
		{"Rates|||Washing|Rate|5", schema.Rates, "Hours per unit", schema.RowNames{"Churn", "Churning", "Washing"}, feb, -1},
		{"Rates|||Washing|Rate|5", schema.Rates, "Rate", schema.RowNames{"Churn", "Churning", "Beating"}, feb, 4},
		{"Routes|East|West|Butter|Cost|9|||Mar", schema.Routes, "Cost", schema.RowNames{"East", "West", "Butter"}, mar, 9},
		{"Routes||||Fixed cost|9", schema.Routes, "Fixed cost", schema.RowNames{"East", "West"}, mar, 9},
		{"Limits|Butter|bought||Max|0|||Feb", schema.Limits, "Max", schema.RowNames{"Butter", "bought"}, feb, 0},
		{"Limits|Butter|bought||Max|0|||Feb", schema.Limits, "Max", schema.RowNames{"Butter", "bought"}, mar, 10},
		{"Limits|Butter|bought||Max|0|||Feb", schema.Limits, "Max", schema.RowNames{"Butter", "made"}, feb, 90},
		{"Periods||||Hours|50|||Feb", schema.Periods, "Hours", schema.RowNames{"Feb"}, schema.Scope{}, 50},
	} {
		reading := readAlone(book(twoSites, scopedChanges+"A|"+c.row))
		wantProblems(t, allProblems(reading))
		before, changed := meaning(reading.Input), reading.Input.Scenarios[0].Apply(reading.Input)
		wantProblems(t, model.Check(changed))
		if got := holding(changed, c.sheet, c.column, c.names, c.at); got != c.want || meaning(reading.Input) != before {
			t.Errorf("%s: %v at %v is %v, want %v", c.row, c.names, c.at, got, c.want)
		}
	}
}

func TestFaultyChangesOfFormat2(t *testing.T) {
	var variants []variant
	for row, want := range map[string]string{
		"Demand|Butter|||Demand|5|||Fbe":     "J2 not on the sheet Periods",
		"Demand|Butter|||Demand|5||East":     "I2 holds here",
		"Yield|Salting||||2||West":           "I2 holds here",
		"Settings|Horizon||||5|||Feb":        `J2 have no "Period"`,
		"Routes||||Cost|5||East":             `I2 have no "Site"`,
		"Supply|Butter|Shap||Price|5":        `D2 Did you mean "Shop"?`,
		"Supply|Butter|||Supplier|Market":    "F2 names the rows",
		"Machines|Churn|||Hours|-|||Feb":     "G2 cannot be cleared",
		"Limits|Butter|made||Max|5|||all":    "J2 holds here",
		"Rates|Churn|Churning|Drying|Rate|5": "E2 No row",
	} {
		variants = append(variants, variant{row, scopedChanges + "A|" + row, one("error Scenarios!" + want)})
	}
	wantFaults(t, twoSites, variants)
}
