package recheck

import (
	"math"

	"kantor/internal/domain"
	"kantor/internal/formula"
	"kantor/internal/text"
	"kantor/internal/tolerance"
)

func phrase(english, russian string) text.Phrase {
	return text.Phrase{English: english, Russian: russian}
}

func (s *statement) say(w text.Phrase, args ...string) string { return w.In(s.Language, args...) }

// list is one kind of entry, such as the methods.
type list struct {
	// noun heads the names in a table.
	noun text.Phrase
	// count and label are nil for a list that the plant does not have: see nextLine.
	count func(*domain.Plant) int
	label func(p *domain.Plant, i int) label
	// proof is where its entries' prices and net costs are checked.
	proof *topic
}

// label says which entry is meant. Of is the second name of a pair, such as a rate's job.
type label struct {
	name domain.Name
	of   string
	at   domain.Place
}

// nowhere is the place of a label that names neither a site nor a period.
var nowhere = domain.Place{Site: domain.None, Period: domain.None}

// topic is one group of checks: a section of the audit.
type topic struct {
	list *list
	// proves is a short sentence for the verdicts, and note explains the table.
	title, proves, note text.Phrase
	isProof             bool
}

// line is the checks of one topic on one entry: a row of the audit.
type line struct {
	*statement
	topic *topic
	index int
}

func (s *statement) line(t *topic, i int) line { return line{s, t, i} }

// proofLine is the line on which the same entry's prices are checked.
func (l line) proofLine() line { return line{l.statement, l.topic.list.proof, l.index} }

// read is item i of a figure of the plan, which the line shows.
func (l line) read(h head, f *Figure, i int) expr {
	e, held := l.figure(f, i)
	if l.drawing == nil {
		return e
	}
	if !held && (f.typed || e.Value != 0) {
		return l.typeIn(h, f, i, e)
	}
	return l.show(h, e)
}

// show makes e one of the line's workings, and returns what other formulas should use for it.
func (l line) show(h head, e expr) expr {
	if l.drawing == nil {
		return e
	}
	return l.draw(h, e, false)
}

// pin is show for a cell that will be part of a range, and so stays a cell even if it is a constant.
func (l line) pin(h head, e expr) expr {
	if l.drawing == nil {
		return e
	}
	return l.draw(h, e, true)
}

// within checks that an excess is no more than is allowed, and reports whether that holds.
func (l line) within(excess expr, allowed float64) bool {
	if l.drawing != nil {
		l.drawCheck(excess, allowed)
	}
	return excess.Value <= 0 || excess.Value <= allowed && !math.IsInf(allowed, 0)
}

func (l line) allowance(size float64) float64 {
	if l.topic.isProof {
		return tolerance.Optimality * size
	}
	return tolerance.Feasibility * size
}

// exceeds checks that a ≤ b, but for a rounding error in figures of that size, and reports a breach.
// Terms that cancel on either side count too. A side that is merely large does not, since a row
// of the audit has one allowance, which a vast limit would widen for all its checks.
func (l line) exceeds(a, b expr, size float64) bool {
	return !l.within(a.Minus(b), l.allowance(max(size, cancelled(a), cancelled(b))))
}

// cancelled is the size of the terms that do not show in a value.
func cancelled(e expr) float64 {
	if math.IsInf(e.Value, 0) {
		return 0
	}
	return e.Size - math.Abs(e.Value)
}

// differs checks that a = b in the same way.
func (l line) differs(a, b expr, size float64) bool {
	return !l.within(formula.Abs(a.Minus(b)), l.allowance(max(a.Size, b.Size, size)))
}

// The next three state a rule on an amount, and report a breach at a cell. In the wording {1} is the amount and {2} the other side.

func (l line) notBelow(amount, least expr, at domain.Cell, w text.Phrase) {
	if l.exceeds(least, amount, amount.Size) {
		l.fault(at, w, amount, least)
	}
}

func (l line) notAbove(amount, most expr, at domain.Cell, w text.Phrase) {
	if l.exceeds(amount, most, amount.Size) {
		l.fault(at, w, amount, most)
	}
}

func (l line) equal(amount, other expr, at domain.Cell, w text.Phrase) {
	if l.differs(amount, other, 0) {
		l.fault(at, w, amount, other)
	}
}

// fraction is the distance from a to the nearest whole number.
func fraction(a expr) expr { return formula.Abs(a.Minus(formula.Round(a, 0))) }

// fault records a broken rule at a cell or, if there is none, at the entry's name. In
// the wording {0} is that name with its place, {1} to {3} are the figures, and {4} is the second name.
func (l line) fault(at domain.Cell, w text.Phrase, figures ...expr) {
	about := l.topic.list.label(l.labels, l.index)
	if at.Row == 0 {
		at = about.name.Cell
	}
	args := [...]string{0: l.Quote(about.name.Text) + l.where(about.at), 4: l.Quote(about.of)}
	for i, figure := range figures {
		args[1+i] = l.Number(figure.Value)
	}
	l.report(at, l.say(w, args[:]...))
}

func (l line) report(at domain.Cell, message string) {
	problem := domain.Problem{Severity: domain.Error, Cell: at, Message: l.planTitle + message}
	if l.topic.isProof {
		l.flaws = append(l.flaws, problem)
	} else if !l.repeated {
		l.faults = append(l.faults, problem)
	}
}

func (s *statement) where(at domain.Place) string { return s.labels.Where(at) }
