package changes

import (
	"cmp"
	"slices"
	"strconv"
	"strings"

	"kantor/internal/text"
	"kantor/model"
	"kantor/xlsx/internal/schema"
)

func listed(names ...string) string {
	return strings.Join(slices.DeleteFunc(names, func(name string) bool { return name == "" }), ", ")
}

// Title is a figure's names, with its site and period.
func (s Subject) Title() string { return listed(s.Name, s.Of, s.Site, s.Period) }

// Keys are the names that tell a change's row from the others, as they are typed.
func (c *Change) Keys() []string { return c.key }

// Names are those of a change's row, or that of its setting.
func (c *Change) Names(l text.Language) (name, site, period string) {
	if c.table.Sheet == schema.Settings {
		return c.Column.Name.In(l), "", ""
	}
	if c.Edit == Reordered {
		return l.Say("The order of the rows", "Порядок строк"), "", ""
	}
	if c.Edit == Hedged {
		return l.Say("The cost of hedging", "Цена подстраховки"), "", ""
	}
	var subject []string
	for i, f := range c.table.keys {
		switch f {
		case c.table.Site:
			site = c.key[i]
		case c.table.Period:
			period = c.key[i]
		default:
			subject = append(subject, word(f, c.key[i], l))
		}
	}
	return listed(subject...), site, period
}

// Title is all the Names together.
func (c *Change) Title(l text.Language) string { return listed(c.Names(l)) }

// Sheet is the name of the tab, or the usual one if the tab is gone.
func (c *Change) Sheet(l text.Language) string { return cmp.Or(c.Cell.Sheet, c.table.Name.In(l)) }

// Header is the name of the column.
func (c *Change) Header(l text.Language) string {
	switch {
	case c.table.Sheet == schema.Settings:
		return c.table.Columns[1].Name.In(l)
	case c.Edit == Hedged:
		return l.Say("Total", "Итого")
	}
	return c.Column.Name.In(l)
}

// In is one of the change's values, with a choice in the given language.
func (c *Change) In(l text.Language, v Value) Value {
	v.Text = word(c.Column, v.Text, l)
	return v
}

func word(f *schema.Field, typed string, l text.Language) string {
	if term := choiceOf(f, typed); term != nil {
		return term.Name.In(l)
	}
	if f.Span != nil {
		return durationIn(l, f, typed)
	}
	return typed
}

// Cause names a step in a few words.
func (s Step) Cause(l text.Language) string {
	first, count := &s.Changes[0], strconv.Itoa(len(s.Changes))
	all := func(agrees func(c *Change) bool) bool {
		return !slices.ContainsFunc(s.Changes, func(c Change) bool { return !agrees(&c) })
	}
	alike := all(func(c *Change) bool { return c.Edit == first.Edit })
	switch {
	case s.OfPeriods():
		return s.periodsCause(l)
	case first.Edit == Dropped || first.Edit == Opened:
		return l.Say("{0} and {1} more, jointly", "{0} и ещё {1}, совместно", s.periodsCause(l), strconv.Itoa(Cells(s)))
	case all((*Change).ofHedge) && s.Changes[len(s.Changes)-1].Edit == Hedged:
		return l.Say("hedging against the scenarios", "подстраховка по сценариям")
	case len(s.Changes) == 1 && first.Edit == Reordered:
		return l.Say("the order of the periods", "порядок периодов")
	case len(s.Changes) == 1 && first.Edit == Changed:
		return first.cause(l)
	case alike && first.Edit == Changed && Cells(s) == 1:
		name, site, _ := first.Names(l)
		return l.Say("{0} of {1}", "{0} ({1})", first.Header(l), l.Quote(listed(name, site)))
	case alike && first.Edit == Changed && all(func(c *Change) bool { return c.Column == first.Column }):
		return l.Say("{0} on {1}, {2} cells", "{0} на листе «{1}», ячеек: {2}", first.Header(l), first.Sheet(l), count)
	case !alike || first.Edit == Changed:
		return l.Say("{0} and {1} more, jointly", "{0} и ещё {1}, совместно", first.cause(l), strconv.Itoa(len(s.Changes)-1))
	}
	subject := l.Say("rows", "строки")
	if all(func(c *Change) bool { return c.table == first.table && slices.Equal(c.key, first.key) }) {
		subject = l.Say("{0} on {1}", "{0} на листе «{1}»", l.Quote(first.Title(l)), first.Sheet(l))
	} else if i := slices.IndexFunc(first.key, func(name string) bool {
		return name != "" && all(func(c *Change) bool { return slices.Contains(c.key, name) })
	}); i >= 0 {
		subject = l.Quote(first.key[i])
	}
	if first.Edit == Added {
		return l.Say("{0} added", "добавлено: {0}", subject)
	}
	return l.Say("{0} removed", "удалено: {0}", subject)
}

// periodsCause names the periods that a step drops and opens.
func (s Step) periodsCause(l text.Language) string {
	const most = 3
	var parts []string
	only := Comparison{Steps: []Step{s}}
	if periods := only.Periods(Dropped); periods != nil {
		parts = append(parts, l.Say("dropping {0}", "исключение из плана ({0})", l.List(periods, most)))
	}
	if periods := only.Periods(Opened); periods != nil {
		parts = append(parts, l.Say("adding {0}", "добавление в план ({0})", l.List(periods, most)))
	}
	return listed(parts...)
}

// Cells counts the input cells of some steps. One that gives a figure to several rows counts once.
func Cells(steps ...Step) (count int) {
	met := map[model.Cell]bool{}
	for _, s := range steps {
		for _, c := range s.Changes {
			if c.Edit <= Reordered && (c.Edit != Changed || c.Cell.Row == 0 || !met[c.Cell]) {
				count++
			}
			met[c.Cell] = true
		}
	}
	return count
}

func (c *Change) cause(l text.Language) string {
	if c.table.Sheet == schema.Settings {
		return c.Column.Name.In(l)
	}
	return l.Say("{0} of {1}", "{0} ({1})", c.Header(l), l.Quote(c.Title(l)))
}
