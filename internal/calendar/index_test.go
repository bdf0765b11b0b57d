package calendar_test

import (
	"testing"

	"kantor/internal/calendar"
)

func TestFind(t *testing.T) {
	const none = -1
	for _, c := range []struct {
		periods, name string
		want          int
	}{
		{"Jan|Feb", "February", 1}, {"Jan|Feb", "фев 2027", 1}, {"Jan|Feb", "01.02.2027", 1}, {"Jan|Feb", "2", 1}, {"Jan|Feb", "Month 2", 1},
		{"Jan|Feb", "June", none}, {"Jan|Feb", "15.02.2027", none}, {"Jan|Feb", "2027", none}, {"Feb|Mar", "2", none}, {"Feb|Mar", "Month 2", none},
		{"Dec 2026|Jan 2027", "январь", 1}, {"Dec 2026|Jan 2027", "2027-01-31", 1}, {"Dec 2026|Jan 2027", "Jan 2026", none},
		{"Dec 2026|Jan 2027", "1/1/2027", 1}, {"Dec 2026|Jan 2027", "Q1 2027", none}, {"Q4 2026|2027|Q1 2028", "2027 г.", 1},
		{"H2 2026|H1 2027|H2 2027", "H2", none}, {"Q1 2027|Q2 2027", "II квартал", 1}, {"Q1 2027|Q2 2027", "1 Apr 2027", 1},
		{"2027-W01|2027-W02", "11.01.2027", 1}, {"2027-01-04|2027-01-11", "Week 2", 1}, {"W52|W1", "1", 1},
		{"P1|P2", "Period 2", 1}, {"1|2", "2-й период", 1}, {"Peak|Slack", "2", none},
	} {
		index := calendar.NewIndex(rowsOf(c.periods))
		got, found := index.Find(c.name)
		if !found {
			got, found = index.FindNumbered(c.name)
		}
		if found != (c.want != none) || found && got != c.want {
			t.Errorf("%q among %s: got %d, %v; want %d", c.name, c.periods, got, found, c.want)
		}
	}
}

func TestWithin(t *testing.T) {
	for _, c := range []struct {
		periods, name string
		want          []int
	}{
		{"Nov 2027|Dec 2027|Jan 2028|Feb 2028", "2028", []int{2, 3}}, {"Nov 2027|Dec 2027|Jan 2028", "IV кв.", []int{0, 1}},
		{"Mar|Apr|May|Jun|Jul", "Q2", []int{1, 3}}, {"2026-W53|2027-W01|2027-W02", "2027", []int{1, 2}},
		{"Q4 FY27|Q1 FY28|Q2 FY28", "FY28", []int{1, 2}}, {"Mar|Apr", "2027", nil}, {"Mar|Apr", "Q3", nil},
		{"Dec 2026|Q1 2027|Q2 2027|Q3 2027|Oct 2027", "Q4", nil}, {"2027|2028", "Q1 2027", nil},
	} {
		first, last, found := calendar.NewIndex(rowsOf(c.periods)).Within(c.name)
		if found != (c.want != nil) || found && (first != c.want[0] || last != c.want[1]) {
			t.Errorf("%q among %s: got %d to %d, %v; want %v", c.name, c.periods, first, last, found, c.want)
		}
	}
}
