package changes

import (
	"slices"

	"kantor/internal/domain"
	"kantor/xlsx/internal/schema"
)

// Two plans for different periods are compared like with like. The periods that are no longer planned
// make the first step, and those that are newly planned the second. Each takes with it whatever merely
// follows from it, such as its rows on other sheets and the records of a roll (closing.go). What remains are the changes within the shared periods.

// shift is how the planned periods differ. It is zero if they are the same, or share none, or stand in another order.
type shift struct {
	// dropped were planned only before, and opened are planned only now.
	dropped, opened []string
	// gone are no longer on Periods at all, and fresh were not on it before. A name that has come round again is both.
	gone, fresh map[string]bool
}

func (s shift) moved() bool { return len(s.dropped)+len(s.opened) > 0 }

func (s shift) reuses(period string) bool { return s.gone[period] && s.fresh[period] }

func periodNames(in *inputs) []string {
	names := make([]string, len(in.Periods))
	for t := range names {
		names[t] = in.Periods[t].Period.Text
	}
	return names
}

// apart splits some names into those that a list has too, and the others.
func apart(names, list []string) (shared, others []string) {
	listed := setOf(list)
	for _, name := range names {
		if listed[name] {
			shared = append(shared, name)
		} else {
			others = append(others, name)
		}
	}
	return shared, others
}

func setOf(names []string) map[string]bool {
	set := make(map[string]bool, len(names))
	for _, name := range names {
		set[name] = true
	}
	return set
}

func shiftOf(old, now *inputs) shift {
	was, is := periodNames(old), periodNames(now)
	before, after := was[domain.PastPeriods(old.Input):], is[domain.PastPeriods(now.Input):]
	shared, dropped := apart(before, after)
	sharedNow, opened := apart(after, before)
	_, gone := apart(was, is)
	_, fresh := apart(is, was)
	switch n := rotation(before, after); {
	case n > 0:
		dropped, opened = before[:n], after[len(before)-n:]
		gone, fresh = append(gone, dropped...), append(fresh, opened...)
	case len(shared) == 0 || len(dropped)+len(opened) == 0 || !slices.Equal(shared, sharedNow):
		return shift{}
	}
	return shift{dropped, opened, setOf(gone), setOf(fresh)}
}

// rotation is the number of periods that went from the front to the back, as January does when a year of months moves on.
func rotation(before, after []string) int {
	if len(before) < 3 || len(after) != len(before) {
		return 0
	}
	n := slices.Index(before, after[0])
	if n <= 0 || !slices.Equal(after, slices.Concat(before[n:], before[:n])) {
		return 0
	}
	return n
}

// partReused unpairs the rows of a name that has come round again: this January is not the last.
func (d differ) partReused(t *table, pairs []pair) []pair {
	if t.period == nil || !d.shift.moved() {
		return pairs
	}
	for i, p := range pairs {
		if p.old != absent && p.new != absent && d.shift.reuses(valueOf(t.period, d.new, p.new).Text) {
			pairs[i].old = absent
			pairs = append(pairs, pair{p.old, absent})
		}
	}
	return pairs
}

// period is that of a change's row, or "".
func (c *Change) period() string {
	if i := slices.Index(c.table.keys, c.table.period); i >= 0 {
		return c.key[i]
	}
	return ""
}

// periodSteps takes the changes that follow from the shift, and returns the others.
func (d differ) periodSteps(changes []Change, names movedNames) (steps []Step, rest []Change) {
	if !d.shift.moved() {
		return nil, changes
	}
	dropping, opening := periodStep(Dropped, d.shift.dropped), periodStep(Opened, d.shift.opened)
	first, last := &dropping, &opening
	if d.shift.dropped == nil {
		first = last
	}
	if d.shift.opened == nil {
		last = first
	}
	closing := d.closing()
	for _, c := range changes {
		follows, departure := closing.judge(c)
		switch period := c.period(); {
		case c.Edit == Removed && d.shift.gone[period]:
			first.implied = append(first.implied, c)
		case c.Edit == Added && names.of(&c) != "" && c.table.Sheet != schema.Actuals:
			rest = append(rest, c) // the rows of a new name come together
		case c.Edit == Added && d.shift.fresh[period]:
			last.implied = append(last.implied, c)
		case follows:
			first.implied, rest = append(first.implied, c), append(rest, departure...)
		default:
			rest = append(rest, c)
		}
	}
	return slices.DeleteFunc([]Step{dropping, opening}, func(s Step) bool { return s.Changes == nil }), rest
}

// periodStep lists each period as one change.
func periodStep(edit Edit, periods []string) (s Step) {
	t := tableOf(schema.Periods)
	for _, name := range periods {
		c := Change{Column: t.period, Edit: edit, New: Value{Text: name}, table: t, key: []string{name}, rows: pair{absent, absent}}
		if edit == Dropped {
			c.Old, c.New = c.New, c.Old
		}
		s.Changes = append(s.Changes, c)
	}
	return s
}

// OfPeriods reports whether a step only drops or opens periods.
func (s Step) OfPeriods() bool {
	return !slices.ContainsFunc(s.Changes, func(c Change) bool { return c.Edit != Dropped && c.Edit != Opened })
}

// Periods are those that were Dropped, or Opened.
func (d *Comparison) Periods(edit Edit) (periods []string) {
	for _, s := range d.Steps {
		for _, c := range s.Changes {
			if c.Edit == edit {
				periods = append(periods, c.key[0])
			}
		}
	}
	return periods
}
