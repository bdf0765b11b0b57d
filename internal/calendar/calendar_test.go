package calendar_test

import (
	"math"
	"slices"
	"strings"
	"testing"
	"time"

	"kantor/internal/calendar"
	"kantor/internal/domain"
)

func of(names string) *calendar.Calendar { return calendar.Of(rowsOf(names)) }

func rowsOf(names string) []domain.PeriodRow {
	var rows []domain.PeriodRow
	for name := range strings.SplitSeq(names, "|") {
		rows = append(rows, domain.PeriodRow{Period: domain.Name{Text: name}})
	}
	return rows
}

func TestSpellingsOfOnePeriodHaveOneLabel(t *testing.T) {
	seen := map[calendar.Label]string{{}: "no period"}
	for _, spellings := range []string{
		"Jan|January|JAN.|янв|Январь",
		"Month 1|M1|1-й месяц",
		"Sep 2027|Sept-27|2027-09|09.2027|9/2027|202709|2027M09|сент. 2027 г.|Сентябрь 2027 года|2027 September|сен.27|01.09.2027 - 30.09.2027|с 1 сентября по 30 сентября 2027",
		"2027|2027 г.|2027г|Year 2027|2027 год",
		"FY28|FY 2028|2027/28|2027-2028",
		"Year 2|2 год|Y2|второй год",
		"Q1|1 кв.|I квартал|1st quarter|Qtr 1|первый квартал|Jan-Mar|январь — март",
		"Q2 2027|2027-Q2|2Q27|Q2'27|27Q2|II кв. 2027 г.|2 квартал 2027 года|2nd quarter of 2027",
		"Q2 FY27|FY27 Q2|FY2027-Q2",
		"H1 2027|1 полугодие 2027|1H27",
		"2027-W05|W5 2027|Week 5, 2027|5 неделя 2027|нед. 05/2027",
		"W5|Week 05|5-я неделя",
		"2027-01-14|14.01.2027|14.01.27|1/14/2027|14 Jan 2027|January 14th, 2027|14 января 2027 г.|Thu 14/01/2027",
		"Mon|Monday|пн",
	} {
		names := strings.Split(spellings, "|")
		want := calendar.Parse(names[0])
		if other, taken := seen[want]; taken {
			t.Errorf("%q is read as %q", names[0], other)
		}
		seen[want] = names[0]
		for _, name := range names {
			if got := calendar.Parse(name); got != want {
				t.Errorf("%q is %+v, but %q is %+v", name, got, names[0], want)
			}
		}
	}
	for _, name := range []string{"", "1", "P1", "Period 2", "Peak", "Market", "2027-13", "Q5 2027", "31.02.2027", "Jan-Apr", "I", "1.10", "Year"} {
		if got := calendar.Parse(name); got.Kind != calendar.Unknown {
			t.Errorf("%q is read as %+v", name, got)
		}
	}
}

func TestEdges(t *testing.T) {
	for _, c := range []struct {
		names string
		unit  domain.TimeUnit
		want  []float64
	}{
		{"Peak|Slack", domain.InPeriods, []float64{0, 1, 2}},
		{"Peak|Slack", domain.InDays, nil},
		{"Dec|Jan|Feb", domain.InDays, []float64{0, 31, 62, 90}},
		{"Jan 2028|Feb 2028", domain.InDays, []float64{0, 31, 60}},
		{"Feb 2027|Mar 2027|Q2 2027|H2 2027|2028", domain.InMonths, []float64{0, 1, 2, 5, 11, 23}},
		{"2026-W53|2027-W01", domain.InHours, []float64{0, 168, 336}},
		{"W52|W1|W2", domain.InWeeks, []float64{0, 1, 2, 3}},
		{"W52|W53|W1|W2", domain.InWeeks, []float64{0, 1, 2, 3, 4}},
		{"2027-01-04|2027-01-11", domain.InDays, []float64{0, 7, 14}},
		{"Jan 11|Jan 18|Jan 25|Feb 1", domain.InWeeks, []float64{0, 1, 2, 3, 4}},
		{"31.01.2027|28.02.2027", domain.InMonths, []float64{0, 1, 2}},
		{"1/1/2027|2/1/2027|3/1/2027", domain.InDays, []float64{0, 1, 2, 3}},
		{"Q4 FY27|Q1 FY28", domain.InYears, []float64{0, 0.25, 0.5}},
		{"Month 12|Month 13", domain.InQuarters, []float64{0, 1.0 / 3, 2.0 / 3}},
		{"Jan 2027|Apr 2027|Jul 2027", domain.InDays, []float64{0, 90, 181, 273}},
		{"Mar-27|Jun-27|Sep-27", domain.InDays, []float64{0, 90, 181, 273}},
		{"31.12.2027|31.12.2028", domain.InDays, []float64{0, 365, 731}},
		{"2027-W05|2027-W06", domain.InYears, []float64{0, 7.0 / 365, 14.0 / 365}},
		{"2025|2030", domain.InYears, nil},
	} {
		got, known := of(c.names).Edges(c.unit)
		if known != (c.want != nil) || !slices.EqualFunc(got, c.want, func(a, b float64) bool { return math.Abs(a-b) < 1e-12 }) {
			t.Errorf("%s in unit %d: edges %v, want %v", c.names, c.unit, got, c.want)
		}
	}
	if got, _ := calendar.Of(nil).Edges(domain.InPeriods); !slices.Equal(got, []float64{0, 1}) {
		t.Errorf("without periods the edges are %v", got)
	}
}

func TestStartAndEndComeBeforeTheName(t *testing.T) {
	first := calendar.DateOf(2027, time.January, 17)
	day := func(d calendar.Date) domain.Number { return domain.Number{Value: float64(d), Given: true} }
	c := calendar.Of([]domain.PeriodRow{{Period: domain.Name{Text: "Jan 2027"}, Start: day(first), End: day(first + 28)}})
	if first != 46404 {
		t.Errorf("17 January 2027 is day %d", first)
	}
	if got, _ := c.Length(0, domain.InMonths); math.Abs(got-(15.0/31+0.5)) > 1e-12 {
		t.Errorf("the period is %v months long", got)
	}
	if _, found := c.Holding(first - 1); found {
		t.Error("the period holds the day before its Start")
	}
	if _, found := c.Holding(first + 28); !found {
		t.Error("the period does not hold its End")
	}
}

func TestFaults(t *testing.T) {
	for names, want := range map[string][]calendar.Fault{
		"Nov|Dec|Jan":               nil,
		"Jan|Feb|Mar|Q2":            nil,
		"Mar|Peak|Jan":              nil,
		"Mar|Feb|Jan":               {{Kind: calendar.Earlier, Period: 1, Other: 0}, {Kind: calendar.Earlier, Period: 2, Other: 1}},
		"Jan|Feb|Mar|Q1|Apr":        {{Kind: calendar.Holds, Period: 3, Other: 0}},
		"2027|Jan 2027|Feb 2027":    {{Kind: calendar.Holds, Period: 0, Other: 1}},
		"Jan 2027|2027-01":          {{Kind: calendar.Overlaps, Period: 1, Other: 0}},
		"Jan 2027|Mar 2027":         {{Kind: calendar.Gap, Period: 1, Other: 0}},
		"Week 1|Week 10|Week 2":     {{Kind: calendar.Earlier, Period: 2, Other: 1}},
		"Jan 2027|2027-W04|Q2 2027": {{Kind: calendar.Holds, Period: 0, Other: 1}},
	} {
		if got := of(names).Faults(); !slices.Equal(got, want) {
			t.Errorf("%s: faults %v, want %v", names, got, want)
		}
	}
}

func TestALetterMayBeStoredApartFromItsMark(t *testing.T) {
	if got, want := calendar.Parse("Маи\u0306 2027"), (calendar.Label{Kind: calendar.Month, Year: 2027, Number: 5}); got != want {
		t.Errorf("got %v, want %v", got, want)
	}
}
