package report

import (
	"fmt"
	"slices"
	"strings"
	"testing"

	"kantor/model"
	"kantor/xlsx/internal/sheet"
)

// year cannot make February's 150 in February, so January makes 50 ahead at 10 + 1.
// It pays 950 + 1,000 + 800, which count as 950 + 0.8 × 1,000 + 0.64 × 800 = 2,262.
const year = `
[Settings]
Discount rate | 0.25
[Periods]
Jan
Feb
Mar
[Cost]
Make | 10
[Yield]
Make | Oil | 1
[Capacity]
Make | | | 100
[Demand]
Oil | 40  @ Jan
Oil | 150 @ Feb
Oil | 80  @ Mar
[Stock]
Oil | | | | 60 | 1
`

// late has no stock to draw on, and so owes 20 at the end of January.
const late = `
[Periods]
Jan
Feb
[Cost]
Make | 10
[Yield]
Make | Oil | 1
[Capacity]
Make | | | 100
[Demand]
Oil | 120 | | | | | | t | 2 @ Jan
Oil | 50  | | | | | | t     @ Feb
`

// stages outgrows its plant of 50 in the second year.
const stages = `
[Settings]
Capital charge | 0.1
[Periods]
2027
2028
2029
[Cost]
Plant | 10 | 30
[Yield]
Plant | Acid | 1
[Capacity]
Plant | 50
[Demand]
Acid | 80
Acid | 50 @ 2027
`

// mills has two sites with steps and a paid night crew, and the user's own loading for one of them.
const mills = `
[Periods]
Q1 | 100
Q2 | 100
[Cost]
Turn | 1 @ @ East
Turn | 2 @ @ West
[Yield]
Turn | Shaft | 1
Turn | Steel | -1
[Capacity]
Turn | | | 500
[Demand]
Shaft | 40 @ @ East
Shaft | 80 @ Q2 @ East
Shaft | 20 @ @ West
[Supply]
Steel | | 1 @ @ East
Steel | | 1 @ @ West
[Rates]
Lathe | Turn | 2 | Cut
Oven  | Turn | 2 | Harden
[Machines]
Lathe | 1 @ @ East
Oven  | 1 @ @ East
Lathe | 1 | | 30 @ @ West
Oven  | 1 @ @ West
[Shifts]
Day   | 8 | 1
Night | 8 |   | 300
[Draft hours]
Lathe | Turn | 90 | Cut @ Q2 @ East
`

// seasons has n methods that compete to make n/4 products, which can be kept.
func seasons(n, periods int) *model.Input {
	in := industry(n)
	var s strings.Builder
	for t := range periods {
		fmt.Fprintf(&s, "[Periods]\nWeek %d\n[Demand]\n", t+1)
		for k := range n / 4 {
			fmt.Fprintf(&s, "Product %d | %d @ Week %d\n", k, 20+(k+7*t)%90, t+1)
		}
	}
	s.WriteString("[Stock]\n")
	for k := range n / 4 {
		fmt.Fprintf(&s, "Product %d | | | | 40 | 1\n", k)
	}
	more := typed(s.String())
	in.Periods, in.Stocks, in.Demands, in.Draft = more.Periods, more.Stocks, append(in.Demands, more.Demands...), nil
	return in
}

func TestAYearReadsAcross(t *testing.T) {
	b := solved(t, typed(year))
	b.has(sheet.Plan, "Method | All periods | Jan | Feb | Mar", "Make | 270 | 90 | 100 | 80", "Cost", "Total | 2700 | 900 | 1000 | 800")
	b.has(sheet.Balance, "Product | Figure | All periods | Jan | Feb | Mar",
		"Oil | Stock at start | 0 | 50 | 0", "Oil | Made | 270 | 90 | 100 | 80", "Oil | Delivered | 270 | 40 | 150 | 80", "Oil | Stock at end | 50 | 0 | 0")
	b.has(sheet.Stock, "Oil | Stock at end | 50 | 0 | 0", "Oil | Max | 60 | 60 | 60", "Oil | Holding cost | 50 | 50 | 0 | 0")
	b.has(sheet.Money, "Total as paid | 2750 | 950 | 1000 | 800", "Discount factor | 1 | 0.8 | 0.64", "Total discounted | 2262 | 950 | 800 | 512")
	b.has(sheet.Prices, "Shadow price", "Oil | 10 | 13.75 | 10", "Shadow price, discounted", "Oil | 10 | 11 | 6.4")
	b.has(sheet.Sensitivity, "Make | Feb | Max level | Capacity!D2 | 100 | 100 | 3…")
	b.has(sheet.Costs, "Oil | 10…", "Deliveries at unit cost | 2750", "Discount | -488", "Total | 2262")
	b.has(sheet.Summary, "Part of the total | Discounted | As paid | Share of costs", "Holding cost | 50 | 50…", "Total | 2262 | 2750",
		"Jan: Run | 90 | Make",
		`Tight period | The tightest period is "Feb". What holds it back most: the greatest level of "Make".`,
		"Result Charts | Director…", "Result Plan | Planner…")
	if s := b.sheet(sheet.Summary); !s.OnePage || len(s.Breaks) > 0 {
		t.Errorf("the summary is not one page: %v", s.Breaks)
	}
}

func TestChartsDrawTheCellsTheyName(t *testing.T) {
	var titles []string
	for _, in := range []*model.Input{typed(year), typed(mills)} {
		b := solved(t, in)
		for _, chart := range b.sheet(sheet.Charts).Charts {
			titles = append(titles, chart.Title)
			at := func(area sheet.Area, k int) sheet.Cell {
				return b.at(model.Cell{Sheet: chart.Source, Row: int32(area.Top), Column: int32(area.Left + k)})
			}
			for k, period := range in.Periods {
				if label := at(chart.Labels, k).Text; label != period.Period.Text || label != chart.LabelTexts[k] {
					t.Errorf("%s labels %s as %s", chart.Title, period.Period.Text, label)
				}
				for _, series := range chart.Series {
					if c := at(series.Values, k); c.Number != orZero(series.Numbers[k]) {
						t.Errorf("%s draws %v for %+v", chart.Title, series.Numbers[k], c)
					}
				}
			}
		}
	}
	for _, want := range []string{"Output", "Stock: Oil", "Load: Make", "Load: Lathe, West"} {
		if !slices.Contains(titles, want) {
			t.Errorf("no chart %q among %q", want, titles)
		}
	}
}

func TestLateDeliveriesAndBuildingAreSaidInWords(t *testing.T) {
	b := solved(t, typed(late))
	b.has(sheet.Stock, "Oil | Owed at end | 20…", "Oil | Late cost | 40 | 40")
	b.has(sheet.Costs, "Cost of deliveries", "Oil | 1700 | 1200 | 500")
	b.has(sheet.Summary, `Late deliveries | The plan is late with "Oil" (20 t in "Jan").`)

	b = solved(t, typed(stages))
	b.has(sheet.Plan, "What is built when", "Plant | Built | 30 | 0 | 30 | 0", "Plant | Investment | 900 | 0 | 900 | 0", "Plant | Capacity | 50 | 80 | 80")
	b.has(sheet.Summary, "2028: Build | 30 | Plant")
}

func TestEachPeriodAndSiteHasItsCrews(t *testing.T) {
	b := solved(t, typed(mills))
	b.has(sheet.Loading, "Lathe | East | Use | 0.2 | 0.4", "Lathe | West | Available, h | 60 | 30 | 30", "Oven | East | Turn | Harden | 60 | 20 | 40")
	b.has(sheet.Shifts, "The best plan", "Night | East | Workers | 0 | 1", "Night | East | Pay | 300 | 0 | 300", "Day + Night | West | Slack, h…")
	b.says(sheet.Timetable, "does not put a job's steps in order")
	b.says(sheet.Timetable, `At "East" in "Q2". Night: crew of 1, 50 h`)
	b.says(sheet.Timetable, "Turn: Harden")
	b.says(sheet.Summary, `0 to 1 on "Night" at "East" (found)`)
	b.says(sheet.Sensitivity, "the proof hold for this plan's choices")
	b.says(sheet.Plan, "than 660 (the bound), so the gap is 0%.")
}

func TestAConflictNamesItsPeriod(t *testing.T) {
	b := solved(t, typed(strings.Replace(year, "150", "170", 1)))
	b.says(sheet.Problems, `The demand for "Oil" in "Feb"`)
}

func TestDaysThatSitesShareAreNotCalledHours(t *testing.T) {
	in := typed(mills)
	for k := range in.Periods {
		in.Periods[k].Hours, in.Periods[k].Days = model.Number{}, model.Number{Value: 6, Given: true}
	}
	plant := solved(t, in).result.Plant
	shared := model.Subject{Field: model.FieldHorizon, Place: model.Place{Site: model.None, Period: 1}}
	if got, want := plant.Describe(shared), `the horizon in days in "Q2"`; got != want {
		t.Errorf("got %s, want %s", got, want)
	}
}

func TestManyPeriodsRepeatTheirNamesOnPaper(t *testing.T) {
	s := solved(t, seasons(8, 52)).sheet(sheet.Balance)
	if s.PagesAcross < 3 || s.NameColumns != 2 || s.FreezeColumns != 2 || s.FreezeRows != 5 {
		t.Errorf("it takes %d pages, repeats %d columns and freezes %d by %d", s.PagesAcross, s.NameColumns, s.FreezeRows, s.FreezeColumns)
	}
	for _, m := range s.Merges {
		if m.Left <= s.NameColumns || m.Right > len(s.Widths)/s.PagesAcross+s.NameColumns {
			t.Errorf("the note in %+v is cut on paper", m)
		}
	}
}

func TestLongTablesLeaveOutTheirZerosAndSaySo(t *testing.T) {
	b := solved(t, seasons(600, 2))
	b.says(sheet.Balance, "Rows that hold only zeros are left out.")
	for _, line := range b.lines(sheet.Balance) {
		if strings.HasSuffix(line, "Surplus | 0 | 0 | 0") {
			t.Fatalf("the balance has the row %s", line)
		}
	}
}

func BenchmarkBuildByPeriod(b *testing.B) {
	for _, periods := range []int{12, 120} {
		b.Run(fmt.Sprint(periods, " periods"), func(b *testing.B) { benchmarkBuild(b, seasons(40, periods)) })
	}
}
