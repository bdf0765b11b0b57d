package changes

import (
	"slices"

	"kantor/internal/domain"
	"kantor/internal/text"
	"kantor/internal/tolerance"
	"kantor/model"
	"kantor/xlsx/internal/schema"
)

// closing knows what is written into a workbook when periods are closed: their figures go onto Actuals, the
// rest of the plan becomes the Draft, and some settings move on. That only restates the earlier plan, so
// it is no cause of anything. A figure that departs from that plan is.
type closing struct {
	differ
	dropped, opened map[string]bool
	// planned are the closed periods whose Actuals say what was planned.
	planned map[string]bool
	// levels are those of the earlier plan.
	levels map[Subject]float64
}

func (d differ) closing() closing {
	c := closing{differ: d, dropped: setOf(d.shift.dropped), opened: setOf(d.shift.opened), planned: map[string]bool{}, levels: map[Subject]float64{}}
	for i := range d.new.Actuals {
		if row := &d.new.Actuals[i]; row.Planned.Given {
			c.planned[row.Period.Text] = true
		}
	}
	for _, f := range d.before.facts {
		if f.Kind == Level {
			c.levels[f.Subject] = f.value
		}
	}
	return c
}

// judge reports whether a change follows from closing periods. If its figure departs from the earlier plan, it gives that as a change of its own.
func (k closing) judge(c Change) (follows bool, departure []Change) {
	switch {
	case c.Column == schema.FirstPeriod, c.Column == schema.FormatVersion:
		return true, nil
	case c.table.Sheet == schema.Actuals:
		return k.judgeActual(c)
	case len(k.dropped) == 0:
	case c.table.Due != nil && c.Edit == Removed && k.dropped[c.period()]:
		// Order lines that were due in a closed period are no longer read.
		return true, nil
	case c.Column == schema.FrozenUntil:
		return !c.Old.Blank() && !c.New.Blank(), nil
	case c.Column == schema.StayNearDraft:
		return c.Old.Blank() && c.New == number(0), nil
	case c.table.Sheet == schema.Draft && keepsToDraft(k.new.Input):
		return k.judgeDraft(c)
	}
	return false, nil
}

func (k closing) judgeActual(c Change) (follows bool, departure []Change) {
	if c.Edit != Added || !k.dropped[c.period()] {
		return c.Edit == Removed && k.opened[c.period()], nil
	}
	switch planned := k.new.Actuals[c.rows.new].Planned; {
	case !planned.Given:
		// Among rows that say what was planned, one that does not is something unplanned.
		return !k.planned[c.period()], nil
	case c.Column.Main:
		return true, departing(c, planned.Value)
	}
	return true, nil
}

func (k closing) judgeDraft(c Change) (follows bool, departure []Change) {
	name, site, period := c.Names(text.English)
	planned := k.levels[Subject{Kind: Level, Name: name, Site: site, Period: period}]
	if c.Edit == Removed {
		return planned == 0 || k.dropped[period], nil
	}
	return true, departing(c, planned)
}

// departing is a figure's change from what was planned, unless it is the same.
func departing(c Change, planned float64) []Change {
	if tolerance.Coincide(planned, c.New.Number) {
		return nil
	}
	c.Edit, c.Old = Changed, number(planned)
	return []Change{c}
}

// Closed are the periods of the first step, if all it does is make them past in the present input.
func (d *Comparison) Closed(in *model.Input) []string {
	if len(d.Steps) == 0 || !d.Comparable() {
		return nil
	}
	past := setOf(periodNames(&inputs{Input: in})[:domain.PastPeriods(in)])
	if slices.ContainsFunc(d.Steps[0].Changes, func(c Change) bool { return c.Edit != Dropped || !past[c.period()] }) {
		return nil
	}
	return d.Periods(Dropped)
}
