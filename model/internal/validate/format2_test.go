package validate

import (
	"fmt"
	"maps"
	"math/rand/v2"
	"slices"
	"strings"
	"testing"

	"kantor/internal/domain"
	"kantor/internal/quota"
)

// verdicts map changes to the one problem that they cause, as "severity cell: words", or to "" for none.
type verdicts []struct {
	changes typed
	want    string
}

func (v verdicts) check(t *testing.T, base typed) {
	t.Helper()
	for _, c := range v {
		in := base.with(c.changes).input()
		problems := Check(in)
		if domain.HasError(problems) {
			problems = slices.DeleteFunc(problems, func(p domain.Problem) bool { return p.Severity == domain.Warning })
		}
		place, words, _ := strings.Cut(c.want, ": ")
		if len(problems) != min(1, len(c.want)) ||
			c.want != "" && (string(problems[0].Severity)+" "+problems[0].Cell.String() != place || !strings.Contains(problems[0].Message, words)) {
			t.Errorf("%.200v: want %q, got %v", c.changes, c.want, problems)
			continue
		}
		in.Language = domain.Russian
		for _, p := range Check(in) {
			if !strings.ContainsAny(p.Message, "иеяь") || strings.Contains(p.Message, "{") {
				t.Errorf("in Russian: %s", p.Message)
			}
		}
	}
}

func TestPeriods(t *testing.T) {
	verdicts{
		{nil, ""},
		{typed{"Demands": ";Wheel|Februry|5"}, `error Demands!B4: Did you mean "February"?`},
		{typed{"Periods": ";March|5"}, "error Periods!A5: twice"},
		{typed{"Periods": ";Все|5"}, "error Periods!A5: cannot be called"},
		{typed{"Demands": ";Wheel|all|5"}, "error Demands!B4: Only the sheet Limits"},
		{typed{"Demands": ";Wheel|March|5"}, `error Demands!A4: twice in "March": here and in A3`},
		{typed{"Supplies": ";Copper|South|||5"}, "error Supplies!A5: twice"},
		{typed{"Costs": ";Idling|March||3", "Yields": ";Idling|Wheel||1"}, `error Costs!C4: "Idling" in "March" is missing`},
		{typed{"Yields": ";Casting|Slag|March"}, "error Yields!D5: is missing"},
		{typed{"Yields": ";Casting|Wheel|March"}, ""},
		{typed{"Capacities": ";Casting|March|95"}, "error Capacities!C4: Min, 95, is above Max, 90 (see D2)"},
		{typed{"Capacities": ";Casting|March||5"}, "error Capacities!D4: Min if used, 10, is above Max, 5 (see E2)"},
		{typed{"Capacities": ";Casting|March||||0"}, "error Capacities!F4: above 0"},
		{typed{"Demands": ";Wheel|January|60"}, "error Demands!C4: below Demand"},
		{typed{"Demands": ";Wheel|January|60|70"}, ""},
		{typed{"Stocks": ";Wheel|January|||70"}, "error Stocks!E3: is above Max"},
		{typed{"Stocks": ";Wheel|March||||4"}, "error Stocks!F3: Closing, 5, is above Max"},
		{typed{"Stocks": ";Wheel|February||||4"}, ""},
		{typed{"Stocks": ";Wheel|February|7"}, "warning Stocks!C3: only in the first period"},
		{typed{"Stocks": ";Wheel|February||7"}, "warning Stocks!D3: only in the last period"},
		{typed{"Stocks": ";Tin|||||||5"}, "error Stocks!H3: If you meant 5%"},
		{typed{"Stocks": ";Tin||||||-1"}, "error Stocks!G3: negative"},
		{typed{"Stocks": ";Coper"}, `error Stocks!A3: Did you mean "Copper"?`},
		{typed{"Stocks": ";Gravel"}, "warning Stocks!A3: No other sheet"},
		{typed{"Stocks": ";Sand||50", "Yields": ";Casting|Sand||-1"}, ""},
		{typed{"Costs": ";Casting|January||-1"}, "error Costs!D4: negative"},
		{typed{"Settings": "Goal;least work"}, "error Settings!A2: only at least cost"},
		{typed{"Settings": "DiscountRate;8"}, "warning Settings!A2: If you meant 8%"},
		{typed{"Draft": "Method|Period|Level;Patching|January|3", "Costs": ";Patching|March|1", "Yields": ";Patching|Wheel||1"}, "error Draft!C2: does not exist"},
	}.check(t, year)
	verdicts{
		{typed{"Demands": "Product|Site|Period|Demand;Bread|London|May|4;Toast|London|June|5"}, "error Demands!C2: Add a sheet Periods"},
		{typed{"Demands": "Product|Site|Demand|LateCost;Bread|London|4|1;Toast|London|5|1"}, "warning Demands!D2: only one period"},
	}.check(t, network)
}

func TestShops(t *testing.T) {
	verdicts{
		{typed{"Periods": ";April"}, `error Periods!B5: need a horizon in "April"`},
		{typed{"Periods": ";April", "Machines": ";Furnace||1|40"}, ""},
		{typed{"Periods": ";April", "Settings": "Days;20"}, ""},
		{typed{"Periods": ";April|5|5"}, "error Periods!C5: Keep one"},
		{typed{"Periods": ";April|0"}, "error Periods!B5: above 0"},
		{typed{"Shifts": ""}, "error Periods!C3: hours of a day"},
		{typed{"Machines": ";Furnace|March|2"}, "error Machines!A4: only 1 of the 3 periods"},
		{typed{"Machines": ";Furnace|January|0;Furnace|February|1;Furnace|March|2"}, ""},
		{typed{"Shifts": ";Night|March|8"}, "error Shifts!A4: only 1 of the 3 periods"},
		{typed{"Shifts": ";Night||8||-1"}, "error Shifts!E4: negative"},
		{typed{"Rates": ";Furnace|Casting|Melting|March|2|0.5"}, "error Rates!F5: both a Rate and Hours per unit"},
		{typed{"Rates": ";Lathe|Casting|Polishing|||0"}, "warning Rates!F5: still needs"},
		{typed{"Rates": ";Furnace|Casting|Turnin||1"}, `warning Rates!C5: Did you mean "Turning"?`},
		{typed{"Rates": ";Furnace|Casting|||1"}, "warning Rates!C2: one more step"},
		{typed{"DraftHours": ";Furnace|Casting||March|1"}, "error DraftHours!C3: has steps"},
		{typed{"DraftHours": ";Furnace|Casting|Meltin|March|1"}, `error DraftHours!C3: Did you mean "Melting"?`},
	}.check(t, year)
}

func TestBlends(t *testing.T) {
	zinc := typed{"Supplies": ";Zinc||||2", "Blends": ";Bronze|Zinc"}
	verdicts{
		{zinc, `error Blends!B4: "Lead" of "Zinc" is not given`},
		{zinc.with(typed{"Qualities": ";Zinc|Lead"}), "error Qualities!D4: is not given"},
		{zinc.with(typed{"Qualities": ";Zinc|Lead|January|0"}), `error Blends!B4: not given in "February"`},
		{typed{"Blends": ";Bronze|Solder;Solder|Tin"}, "error Blends!B4: A blend that goes into another"},
		{typed{"Blends": ";Bronze|Tin|March|0.5|0.6"}, `error Blends!D4: add up to 110% in "March"`},
		{typed{"Blends": ";Bronze|Copper|March||0.65"}, "error Blends!E4: only 95%"},
		{typed{"Blends": ";Bronze|Copper|March||0.7"}, ""},
		{typed{"Blends": ";Bronze|Copper|March||70"}, "error Blends!E4: If you meant 70%"},
		{typed{"Blends": ";Bronze|Copper|March||0.5"}, "error Blends!E4: is above Max"},
		{typed{"Blends": ";Bronze|Bronze", "Specs": ""}, `error Blends!B4: "Bronze" → "Bronze"`},
		{typed{"Blends": ";Bronze|Solder;Solder|Brass;Brass|Bronze", "Specs": ""}, `error Blends!B6: "Bronze" → "Solder" → "Brass" → "Bronze"`},
		{typed{"Blends": ";Wheel|Tin|March", "Costs": ";Wheel||1"}, `error Costs!A4: no ingredients in "January"`},
		{typed{"Yields": ";Bronze|Bronze||1"}, "error Yields!A5: already makes"},
		{typed{"Yields": ";Bronze|Fumes||1;Casting|Bronze||-1|Bronze", "Capacities": ";Bronze|||50"}, ""},
		{typed{"Specs": ";Bronse|Lead|||1"}, `error Specs!A3: Did you mean "Bronze"?`},
		{typed{"Specs": ";Bronze|Leed|||1"}, `error Specs!B3: Did you mean "Lead"?`},
		{typed{"Specs": ";Bronze|Lead|March|0.5"}, "error Specs!D3: is above Max"},
		{typed{"Qualities": ";Gold|Lead||0"}, "warning Qualities!A4: no effect"},
	}.check(t, year)
	verdicts{
		{typed{"Blends": "Blend|Ingredient;Toast|Flour"}, "error Blends!A2: where the blend"},
		{typed{"Blends": "Blend|Ingredient;Toast|Flour", "Costs": ";Toast|Bristol|0"}, ""},
	}.check(t, network)
}

func TestGroupsAndLimits(t *testing.T) {
	verdicts{
		{typed{"Groups": ";Metals|Inputs"}, "error Groups!B4: contains itself"},
		{typed{"Groups": ";Metals|Coper"}, `error Groups!B5: Did you mean "Copper"?`},
		{typed{"Groups": ";Metals|Tin"}, "error Groups!A5: twice"},
		{typed{"Groups": ";Wheel|Tin"}, "error Groups!A5: could mean either"},
		{typed{"Groups": ";Metals|Casting"}, `error Limits!B2: "Casting" of the group "Inputs" has no figure "bought"`},
		{typed{"Limits": ";Metal|used|||1"}, `error Limits!A6: Did you mean "Metals"?`},
		{typed{"Limits": ";Tin||||1"}, `error Limits!B6: no figure "level"`},
		{typed{"Limits": ";Tin|used|||1|Casting"}, `error Limits!F6: no figure "used"`},
		{typed{"Limits": ";Tin|used|||1|Tin"}, "error Limits!F6: its own name"},
		{typed{"Limits": ";Tin|burnt|||1"}, "error Limits!B6: not a figure"},
		{typed{"Limits": ";Tin|used"}, "error Limits!E6: neither Min nor Max"},
		{typed{"Limits": ";Tin|used||2|1"}, "error Limits!D6: is above Max"},
		{typed{"Limits": ";Tin|stock|||1"}, "warning Limits!B6: always 0"},
		{typed{"Limits": ";Bronze||||1;Bronze|made|||1;Bronze|made|||2"}, ""},
	}.check(t, year)
	verdicts{
		{typed{"Routes": ";Leeds|London||1||||Baking", "Limits": ";Baking|||5"}, "error Limits!A4: both a method and a route"},
		{typed{"Limits": ";Trunk|investment||5"}, "error Limits!B4: no figure"},
		{typed{"Limits": ";Packing||Bristol|5"}, "error Limits!C4: does not stand"},
	}.check(t, network)
}

func TestSitesAndRoutes(t *testing.T) {
	verdicts{
		{nil, ""},
		{typed{"Demands": ";Flour||5"}, "error Demands!B4: must say where"},
		{typed{"Stocks": "Product;Bread"}, "error Stocks!A2: must say where"},
		{typed{"Demands": ";Flour|Londn|5"}, `warning Demands!B4: Did you mean "London"?`},
		{typed{"Capacities": ";Baking|Bristl||5"}, `error Capacities!B4: Did you mean "Bristol"?`},
		{typed{"Capacities": ";Packing|Bristol||5"}, "error Capacities!B4: does not stand"},
		{typed{"Capacities": ";Baking|Bristol||5"}, "error Capacities!D4: is above Max"},
		{typed{"Costs": ";Packing|Bristol|1"}, "warning Costs!B5: cannot run there"},
		{typed{"Yields": ";Baking|Bread|Leeds|0"}, `error Yields!E5: does not make "Bread" at "Leeds"`},
		{typed{"Rates": ";Slicer|Packing||1"}, "error Rates!A3: must say where"},
		{typed{"Rates": ";Wrapper|Packing|Bristol|1"}, "error Rates!C3: does not stand"},
		{typed{"Settings": ""}, "error Machines!B2: need a horizon"},
		{typed{"Shifts": "Shift|Site|Hours;Day|Bristol|8"}, "warning Machines!B2: has none"},
		{typed{"Routes": ";Depot|Lodnon||1"}, `error Routes!B5: leads nowhere`},
		{typed{"Routes": ";Leads|London||1"}, `error Routes!A5: Did you mean "Leeds"?`},
		{typed{"Routes": ";Leeds|Leeds||1"}, "error Routes!B5: to itself"},
		{typed{"Routes": ";Leeds|||1"}, "error Routes!B5: no name"},
		{typed{"Routes": ";Depot|London||2"}, "error Routes!A5: twice"},
		{typed{"Routes": ";Depot|London|Bred|2"}, `error Routes!C5: Did you mean "Bread"?`},
		{typed{"Routes": ";Depot|London|Bread|||9"}, "error Routes!F5: as a whole"},
		{typed{"Routes": ";Depot|London|Bread||||9"}, "error Routes!G5: as a whole"},
		{typed{"Routes": ";Leeds|London||1||||Trunk"}, "error Routes!H5: Two routes"},
		{typed{"Routes": ";Leeds|London||-1"}, "error Routes!D5: negative"},
		{typed{"Routes": ";Leeds|London||1|5||6"}, "error Routes!G5: is above Max"},
		{typed{"Costs": "", "Yields": "", "Capacities": "", "Rates": "", "Machines": "", "Demands": "Product|Site|Demand;Bread|London|4",
			"Supplies": "Product|Site;Bread|Leeds;Bread|Bristol"}, ""},
	}.check(t, network)
}

func rows(n int, format string) string {
	var b strings.Builder
	for i := range n {
		b.WriteString(strings.NewReplacer("#", fmt.Sprint(i), "+", fmt.Sprint(i+1)).Replace(format))
	}
	return b.String()
}

func TestSizesAreRefusedBeforeAnythingIsExpanded(t *testing.T) {
	const doublings = 25
	verdicts{
		{typed{"Periods": rows(517, ";Week #|40")}, ""},
		{typed{"Periods": rows(quota.Periods.Most, ";Day #|8")}, "error Periods!A2002: 2,000 periods"},
		{typed{"Periods": rows(1997, ";Day #|8"), "Demands": rows(3000, ";Part #||1")}, "error Demands!A2492: 5,000,000 rows"},
		{typed{"Groups": rows(40, ";G#|G+") + ";G40|Tin"}, "error Groups!A5: 32 groups inside"},
		{typed{"Groups": rows(doublings, ";G#|G+;G#|H+;H#|G+;H#|H+") + ";G25|Tin;H25|Tin"}, "error Groups!A5: 1,000,000 members"},
	}.check(t, year)
	verdicts{
		{typed{"Demands": rows(quota.Sites.Most, ";Bread|Town #|1")}, "error Demands!B10001: 10,000 sites"},
		{typed{"Demands": rows(2500, ";Loaf #|Town #|1"), "Routes": rows(2500, ";Depot|Town #||1")}, "error Routes!A1997: 5,000,000 rows"},
	}.check(t, network)
}

// Whatever is typed anywhere, checking ends, and every error has a place.
func TestScrambledInputsGetErrorsWithPlaces(t *testing.T) {
	for seed := range uint64(3000) {
		rng := rand.New(rand.NewPCG(seed, 0))
		book := []typed{year, network}[seed%2].with(nil)
		names := slices.Sorted(maps.Keys(book))
		words := []string{"", "all", "-1", "0", "NaN", "1e300"}
		for _, name := range names {
			_, body, _ := strings.Cut(book[name], ";")
			words = append(words, strings.FieldsFunc(body, func(r rune) bool { return r == ';' || r == '|' })...)
		}
		for range 1 + rng.IntN(4) {
			name := names[rng.IntN(len(names))]
			lines := strings.Split(book[name], ";")
			r := 1 + rng.IntN(len(lines)-1)
			cells := strings.Split(lines[r]+"||", "|")
			cells[rng.IntN(len(cells))] = words[rng.IntN(len(words))]
			lines[r] = strings.Join(cells, "|")
			book[name] = strings.Join(lines, ";")
		}
		for _, p := range Check(book.input()) {
			if p.Cell.Row == 0 || strings.Contains(p.Message, "{") {
				t.Fatalf("seed %d: %v", seed, p)
			}
		}
	}
}
