package table

import (
	"cmp"
	"math"
	"slices"

	"kantor/internal/domain"
)

// Line names a figure whatever its period.
type Line struct {
	Figure           domain.Measure
	Name, Item, Site string
}

// Variance is one figure of a closed period.
type Variance struct {
	Line
	// Period indexes Input.Periods.
	Period int
	// Planned is NaN if Actuals does not give it.
	Planned, Actual float64
}

// Difference is how much more than planned there was.
func (v Variance) Difference() float64 { return v.Actual - v.Planned }

// Variances add up the rows of Actuals. The latest period comes first, and within it the largest difference.
// In a period that has any Planned figure, a row without one was not planned at all.
func (t *Tables) Variances() []Variance { return t.variances() }

func (t *Tables) findVariances() []Variance {
	in := t.plant.Input
	periods := map[string]int{}
	for n, row := range in.Periods {
		periods[row.Period.Text] = n
	}
	var variances Groups[Variance, Variance]
	planned := map[int]bool{}
	for i := range in.Actuals {
		a := &in.Actuals[i]
		key := Variance{Line: Line{a.Figure.Value, a.Name.Text, a.Item.Text, a.Site.Text}, Period: periods[a.Period.Text]}
		v := variances.At(key, key)
		v.Actual += a.Amount.Value
		v.Planned += a.Planned.Value
		planned[key.Period] = planned[key.Period] || a.Planned.Given
	}
	list := variances.Rows
	for i := range list {
		if !planned[list[i].Period] {
			list[i].Planned = math.NaN()
		}
	}
	slices.SortStableFunc(list, func(a, b Variance) int {
		return cmp.Or(b.Period-a.Period, cmp.Compare(math.Abs(b.Difference()), math.Abs(a.Difference())))
	})
	return list
}

// Outlook is a figure over the closed periods and the planned ones.
type Outlook struct {
	Line
	// Planned is NaN unless Actuals gives it for every closed period in which the figure stands.
	Planned, Actual, ToCome float64
}

// Outlooks has the figures of Actuals that add up over time, figure by figure.
func (t *Tables) Outlooks() []Outlook {
	var outlooks Groups[Line, Outlook]
	outlook := func(line Line) *Outlook { return outlooks.At(line, Outlook{Line: line}) }
	past := t.Variances()
	for _, figure := range []domain.Measure{domain.MeasureDelivered, domain.MeasureLevel, domain.MeasureBought, domain.MeasureSent, domain.MeasureBuilt} {
		for e := range t.Figure(figure) {
			outlook(Line{figure, e.Name, e.Item, t.Site(e.Place)}).ToCome += e.Amount
		}
		for _, v := range past {
			if v.Figure == figure {
				o := outlook(v.Line)
				o.Planned += v.Planned
				o.Actual += v.Actual
			}
		}
	}
	return outlooks.Rows
}
