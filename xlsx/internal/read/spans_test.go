package read

import (
	"fmt"
	"math"
	"math/rand/v2"
	"slices"
	"strings"
	"testing"

	"kantor/model"
)

// bricks is a plan over three months, with every figure for one period.
const bricks = `
[Periods]
Period
Jan 2027
Feb 2027
Mar 2027
[Cost]
Method | Operating cost
Kiln | 50
[Yield]
Method | Product | Yield
Kiln | Brick | 1
[Capacity]
Method | Max
Kiln | 130
[Demand]
Product | Period | Demand
Brick | Jan 2027 | 60
Brick | Feb 2027 | 80
Brick | Mar 2027 | 170
[Stock]
Product | Holding cost
Brick | 2
`

func TestFiguresForASpanOfTime(t *testing.T) {
	wantSame(t, bricks, []variant{
		{"in the header", "[Capacity]\nMethod|Max, t/year\nKiln|1560", nil},
		{"in Russian", "[Capacity]\nMethod|Максимум (т в квартал)\nKiln|390", nil},
		{"in a column", "[Capacity]\nMethod|Max|Unit\nKiln|1560|tpa", nil},
		{"in the cell", "[Capacity]\nMethod|Max\nKiln|1560 m3 a year", nil},
		{"in the title", "[Capacity]\nCapacity, t a year\nMethod|Max\nKiln|1560", nil},
		{"in the name", "[Demand]\nProduct|Period|Annual demand\nBrick|Jan|720\nBrick|Feb|960\nBrick|Mar|2040", nil},
		{"the period's own", "[Capacity]\nMethod|Max, t/month\nKiln|130", nil},
		{"a title over months", "[Demand]\nAnnual plan, t\nProduct|Jan|Feb|Mar\nBrick|60|80|170", nil},
		{"a title that may mean it", "[Capacity]\nAnnual plan, t\nMethod|Max\nKiln|130", one("warning Capacity!A1 Despite these words")},
		{"a note", "[Capacity]\nMethod|Max|Notes\nKiln|130|в год", one("warning Capacity!C2 Despite these words")},
		{"a total", "[Capacity]\nMethod|Max, total\nKiln|130", one("warning Capacity!B1 one period")},
		{"by the hour", "[Capacity]\nMethod|Max, t/h\nKiln|130", one("warning Capacity!B1 whole period")},
		{"a holding cost", "[Stock]\nProduct|Holding cost, $/t/year\nBrick|24", nil},
		{"months by number", "[Demand]\nProduct|Period|Demand\nBrick|1|60\nBrick|2|80\nBrick|3|170", nil},
	})
	const valued = "[Products]\nProduct|Value\nBrick|100\n"
	wantSame(t, bricks+valued, []variant{
		{"per cent of the value", "[Stock]\nProduct|Holding cost\nBrick|2%", nil},
		{"and for a year", "[Stock]\nProduct|Holding cost, % a year\nBrick|24", nil},
		{"in the cell", "[Stock]\nProduct|Holding cost\nBrick|24% годовых", nil},
	})
	wantFaults(t, bricks, []variant{
		{"no value", "[Stock]\nProduct|Holding cost\nBrick|2%", one("error Stock!B2 has none")},
		{"days for an amount", "[Stock]\nProduct|Safety stock, days\nBrick|10", one("error Stock!B1 Cover")},
		{"a share for an amount", "[Capacity]\nMethod|Max\nKiln|80%", one("warning Capacity!B2 not a share")},
		{"a small loss among others", "[Stock]\nProduct|Period|Loss, %\nBrick||0.3\nBrick|Feb|1.5", nil},
		{"a small loss alone", "[Stock]\nProduct|Loss, %\nBrick|0.3", one("warning Stock!B2 read as 0.3%")},
		{"a stock on Supply", "[Supply]\nProduct|Stock|Price\nBrick|40|1", one("warning Supply!B1 afresh")},
		{"working days", "[Settings]\nSetting|Value\nDays|20\n[Capacity]\nMethod|Max, t/day\nKiln|5", one("warning Capacity!B1 calendar days")},
		{"days of work", "[Settings]\nSetting|Value\nDays|20\n[Capacity]\nMethod|Max, т в рабочий день\nKiln|5", nil},
		{"a cover in days of work", "[Stock]\nProduct|Cover, working days\nBrick|5", one("warning Stock!B1 no days off")},
		{"a remark on a rate", "[Settings]\nSetting|Value\nDiscount rate|12%|the bank's rate for a year", one("warning Settings!C2 Despite these words")},
		{"two offers by the day", "[Supply]\nProduct|Available, t/day|Price\nBrick|1|60\nBrick|2|70", nil},
		{"no lengths", "[Periods]\nPeriod\nPeak\nSlack\n[Demand]\nProduct|Demand, t/year\nBrick|5", one("warning Demand!B1 not known")},
		{"lengths by the header", "[Periods]\nMonth\n1\n2\n[Demand]\nProduct|Demand, t/month\nBrick|5", nil},
		{"a limit in another unit", "[Demand]\nProduct|Demand, t\nBrick|5\n[Limits]\nName|Figure|Max, kt\nBrick|made|1", one("warning Limits!C1 one unit")},
		{"capital", "[Settings]\nSetting|Value\nCapital charge|1%\n[Cost]\nMethod|Operating cost|Capital cost\nKiln|5|9\n[Capacity]\nMethod|Existing, t/year\nKiln|12",
			one("warning Cost!C2 one more unit a period")},
	})
}

func TestAScenarioReplacesAConvertedFigure(t *testing.T) {
	const header = "[Scenarios]\nScenario|Sheet|Name|Column|Value|Factor\n"
	reading := readAlone(book(bricks, "[Capacity]\nMethod|Max, t/year\nKiln|1560", "[Stock]\nProduct|Loss, % a year\nBrick|12",
		header+"A|Capacity|Kiln|Max|2400\nA|Stock|Brick|Loss|6%"))
	wantProblems(t, reading.Problems, "warning Scenarios!E2 Likewise in E3")
	changed := reading.Input.Scenarios[0].Apply(reading.Input)
	if got, loss := changed.Capacities[0].Max.Value, changed.Stocks[0].Loss.Value; math.Abs(got-200) > 1e-9 || math.Abs(math.Pow(1-loss, 12)-0.94) > 1e-9 {
		t.Errorf("Max is %v and Loss %v", got, loss)
	}
	wantFaults(t, bricks+"[Capacity]\nMethod|Max, t/day\nKiln|5\n[Products]\nProduct|Value\nBrick|100\n[Stock]\nProduct|Holding cost\nBrick|2%", []variant{
		{"a value", header + "A|Capacity|Kiln|Max|6", one("error Scenarios!E2 Give a Factor")},
		{"a factor", header + "A|Capacity|Kiln|Max||1.2\nA|Stock|Brick|Holding cost||110%", nil},
	})
}

func TestDatesAsExportsWriteThem(t *testing.T) {
	lines := func(a, b, c string) string {
		return "[Demand]\nProduct|Due date|Demand\nBrick|" + a + "|60\nBrick|" + b + "|80\nBrick|" + c + "|170"
	}
	wantSame(t, bricks, []variant{
		{"with a time", lines("14.01.2027 0:00:00", "2027-02-03T08:30:00Z", "3 марта 2027 г."), nil},
		{"as numbers", lines("20270114", "46421", "03.03.27"), nil},
		{"day first", lines("14/01/2027", "3/2/2027", "1/3/27"), nil},
		{"month first", lines("1/14/2027 5:00 PM", "2/3/2027", "3/1/27"), nil},
	})
	if problems := readAlone(book(bricks, lines("1/1/2027", "2/3/2027", "3/3/2027"))).Problems; !model.HasError(problems) || problems[0].Cell.Address() != "B3" {
		t.Errorf("a date that could be either gives %v", problems)
	}
}

func TestPropertiesInOtherUnits(t *testing.T) {
	const fuel = "[Demand]\nProduct|Demand\nFuel|10\n[Supply]\nProduct|Price\nLight|7\nHeavy|5\n[Blends]\nBlend|Ingredient\nFuel|Light\nFuel|Heavy\n"
	quality := func(unit string) string {
		return "[Quality]\nProduct|Property|Value|Unit\nLight|S|0.05|" + unit + "\nHeavy|S|1.5|" + unit
	}
	spec := func(figure string) string { return "\n[Specs]\nBlend|Property|Max|Unit\nFuel|S|" + figure }
	wantFaults(t, fuel, []variant{
		{"the same", quality("ppm") + spec("0.5|мг/кг"), nil},
		{"on one sheet", quality("%") + spec("0.5"), nil},
		{"on one sheet, and far off", quality("") + spec("5000|ppm"), one("warning Quality!C2 far apart")},
		{"in the title", "[Quality]\nContent, %\nProduct|S\nLight|0.05\nHeavy|1.5" + spec("5000|ppm"), one("warning Specs!C2 from 5,000 to 0.5")},
		{"of another sort", quality("%") + spec("0.5|mg/l"), one("warning Specs!C2 cannot be converted")},
		{"unknown", quality("°C") + spec("0.5|°F"), one("warning Specs!C2 cannot be converted")},
		{"unknown, but the same", quality("°C") + spec("0.5|°С"), nil},
	})
}

func TestDistancesAreNoMoney(t *testing.T) {
	const sites = "[Supply]\nProduct|Site|Price\nSalt|Leeds|1\nSalt|York|1\n[Demand]\nProduct|Site|Demand\nSalt|Hull|7\nSalt|Derby|9\n"
	const matrix = "\nFrom \\ To|Hull|Derby\nLeeds|95|120\nYork|60|140"
	wantFaults(t, sites, []variant{
		{"kilometres", "[Routes]\nПлечо перевозки (км)" + matrix, one("warning Routes!A1")},
		{"a word", "[Routes]\nRoad distances between our sites" + matrix, one("warning Routes!A1")},
		{"days", "[Routes]\nTransit time, days" + matrix, one("warning Routes!A1")},
		{"a rate", "[Routes]\nFreight, $/km" + matrix, one("warning Routes!A1")},
		{"money", "[Routes]\nFreight, $/t" + matrix, nil},
	})
}

// restater types one made-up plan either plainly, or in other spellings of its periods, other spans and other units.
type restater struct {
	*rand.Rand
	restate *rand.Rand
	// spellings are those of each period, and days and years its length.
	spellings   [][]string
	days, years []float64
}

func newRestater(seed uint64, restate bool) *restater {
	r := &restater{Rand: rand.New(rand.NewPCG(seed, 25))}
	if restate {
		r.restate = rand.New(rand.NewPCG(seed, 26))
	}
	add := func(spellings string, days, years float64) {
		r.spellings, r.days, r.years = append(r.spellings, strings.Split(spellings, ";")), append(r.days, days), append(r.years, years)
	}
	switch r.IntN(3) {
	case 0:
		add("Dec 2026;2026-12-01;декабрь;'2026-12;Dec-26", 31, 1.0/12)
		add("Jan 2027;January;янв. 2027 г.;'01.2027;2027-01-31", 31, 1.0/12)
		add("Feb 2027;FEB;Февраль 2027 года;2027M02", 28, 1.0/12)
	case 1:
		add("Feb 2027;February 2027;фев", 28, 1.0/12)
		add("Mar 2027;Март;2027-03-01", 31, 1.0/12)
		add("Q2 2027;2Q27;II квартал;2 кв. 2027", 91, 0.25)
	default:
		add("2027-W01;Week 1;1-я неделя 2027;2027-01-04", 7, 7.0/365)
		add("2027-W02;W2 2027;нед. 2;'11.01.2027", 7, 7.0/365)
		add("2027-W03;Wk 03;2027-01-18", 7, 7.0/365)
	}
	return r
}

func (r *restater) period(t int) string {
	if r.restate == nil {
		return r.spellings[t][0]
	}
	return r.spellings[t][r.restate.IntN(len(r.spellings[t]))]
}

// accruing types a column of figures for a span of time, with a figure of its own for one period. plain gives that of a period that lasts count spans.
func (r *restater) accruing(header, names string, low, high float64, plain func(value, count float64) float64) string {
	value, other, special := low+(high-low)*r.Float64(), low+(high-low)*r.Float64(), r.IntN(len(r.days)+1)
	span, counts := []string{"a year", "в год", "per annum"}, r.years
	if r.IntN(2) == 0 {
		value, other, span, counts = value/365, other/365, []string{"a day", "в сутки", "daily"}, r.days
	}
	if r.restate != nil {
		table := fmt.Sprintf("%s, %s|Period\n%s|%v", header, span[r.restate.IntN(len(span))], names, value)
		if special < len(counts) {
			table += fmt.Sprintf("\n%s|%v|%s", names, other, r.period(special))
		}
		return table
	}
	table := header + "|Period"
	for t, count := range counts {
		typed := value
		if t == special {
			typed = other
		}
		if t == special && strings.HasPrefix(header, "Name") {
			// Rows of Limits do not lie over each other: both hold.
			typed = min(value, other)
		}
		table += fmt.Sprintf("\n%s|%v|%s", names, plain(typed, count), r.period(t))
	}
	return table
}

// sulphur is a share, in some unit with its name.
func (r *restater) sulphur(share float64) string {
	if r.restate == nil {
		return fmt.Sprint(share)
	}
	k := r.restate.IntN(4)
	return fmt.Sprintf("%v|%s", share*[]float64{100, 1e6, 1e3, 1e6}[k], []string{"%", "ppm", "г/кг", "mg/kg"}[k])
}

func (r *restater) workbook() string {
	times := func(value, count float64) float64 { return value * count }
	lost := func(value, count float64) float64 { return 1 - math.Pow(1-value, count) }
	periods, demand := "[Periods]\nPeriod", "[Demand]\nProduct|Period|Demand|Shortage cost"
	for t, spellings := range r.spellings {
		periods += "\n" + spellings[0]
		demand += fmt.Sprintf("\nFuel|%s|%v|900", r.period(t), r.years[t]*float64(500+r.IntN(1500)))
	}
	stock := r.accruing("Product|Holding cost", "Fuel", 10, 90, times)
	if r.IntN(2) == 0 {
		stock = r.accruing("Product|Loss", "Fuel", 0.05, 0.5, lost)
	}
	return strings.Join([]string{
		periods, demand, "[Stock]\n" + stock,
		"[Capacity]\n" + r.accruing("Method|Max", "Fuel", 900, 1600, times),
		"[Limits]\n" + r.accruing("Name|Figure|Max", "Light|bought", 400, 900, times),
		"[Supply]\nProduct|Price\nLight|700\nHeavy|500\n[Blends]\nBlend|Ingredient\nFuel|Light\nFuel|Heavy",
		"[Quality]\nProduct|Property|Value|Unit\nLight|Sulphur|" + r.sulphur(0.001) + "\nHeavy|Sulphur|" + r.sulphur(0.02),
		"[Specs]\nBlend|Property|Max|Unit\nFuel|Sulphur|" + r.sulphur(0.004+0.01*r.Float64()),
	}, "\n")
}

func TestRestatedWorkbooksGiveTheSamePlan(t *testing.T) {
	cost := func(sheets string) float64 {
		reading := readAlone(book(sheets))
		unexpected := slices.DeleteFunc(allProblems(reading), func(p model.Problem) bool { return strings.Contains(p.Message, "was converted from") })
		if len(unexpected) > 0 {
			t.Fatalf("%v\n%s", unexpected, sheets)
		}
		result := model.Solve(t.Context(), reading.Input, model.Options{})
		if result.Plan == nil {
			t.Fatalf("%s:\n%s", result.Status, sheets)
		}
		return result.Plan.Objective
	}
	for seed := range uint64(60) {
		restated := newRestater(seed, true).workbook()
		if got, want := cost(restated), cost(newRestater(seed, false).workbook()); math.Abs(got-want) > 1e-7*want {
			t.Errorf("seed %d costs %v, want %v:\n%s", seed, got, want, restated)
		}
	}
}
