package recheck

import (
	"cmp"
	"slices"

	"kantor/internal/domain"
	"kantor/internal/formula"
	"kantor/internal/text"
)

// Sheets are what the formulas of the rules stand on.
type Sheets struct {
	// Live asks for formulas. Otherwise every expression is a constant.
	Live bool
	// Input is a reference to one of the user's figures.
	Input func(n *domain.Number) formula.Expr
	// Shown is an item of a figure of the workbook's own plan, if a result sheet shows it.
	Shown func(f *Figure, i int) (e formula.Expr, shown bool)
	// Tidy is a number as a cell will hold it.
	Tidy func(value float64) float64
}

// Written is the rules of a plan as tables of checks.
type Written struct {
	Sections []*Section
	// Typed are the decisions and prices that no other sheet shows.
	Typed []Typed
	Findings
	// Methods and Products are sections with a row for each of them, or nil.
	Methods, Products *Section
}

// Section is a table with a row of checks for some entries of one list.
type Section struct {
	// Proves is a short sentence for the verdicts, Note explains the table, and Noun heads its names.
	Title, Proves, Note, Noun string
	// Entries are those that have a row, rising. They index the other lists here.
	Entries []int
	Name    func(entry int) string
	// A row passes if its error is within the one allowed.
	Errors  formula.Column
	Allowed []float64
	Columns []*Column

	sectionKey
	// used says which entries have a row.
	used  []bool
	names []string
	// brief leaves out the workings.
	brief bool
}

// sectionKey tells the sections apart. A rule has one for each case, and a proof one for each aim too.
type sectionKey struct {
	topic *topic
	chapter
}

// Column is a column of workings.
type Column struct {
	Head string
	Kind Kind
	formula.Column
	head   head
	filled []bool
}

// Filled reports whether the column has anything to work out for an entry.
func (c *Column) Filled(entry int) bool { return entry < len(c.filled) && c.filled[entry] }

// Kind is what the numbers of a column are.
type Kind uint8

// Amounts are quantities, hours and sums of money, and PerUnit are figures for one unit.
const (
	Amounts Kind = iota
	PerUnit
	Counts
)

// Typed is an item of a figure that stands in a column of workings.
type Typed struct {
	// Figure is the name that Replay will ask for.
	Figure string
	Item   int
	Column *Column
	Entry  int
}

// head declares a column of workings.
type head struct {
	text.Phrase
	kind Kind
}

func amount(english, russian string) head  { return head{phrase(english, russian), Amounts} }
func perUnit(english, russian string) head { return head{phrase(english, russian), PerUnit} }
func count(english, russian string) head   { return head{phrase(english, russian), Counts} }

// longestWorked is the longest list whose tables show their workings on a sheet of
// values. Nobody could follow more, and they would be most of the workbook.
const longestWorked = 1000

// drawing gathers the tables while the rules are stated.
type drawing struct {
	Sheets
	Written
	byKey map[sectionKey]*Section
}

// Write states the rules of a plan, and its proofs, as tables of formulas.
func Write(claim Claim, sheets Sheets) *Written {
	r := &review{drawing: &drawing{Sheets: sheets, byKey: map[sectionKey]*Section{}}}
	findings := r.check(claim)
	w := r.Written
	w.Findings = findings
	w.Methods, w.Products = r.byKey[sectionKey{topic: levelTopic}], r.byKey[sectionKey{topic: balanceTopic}]
	for _, t := range w.Sections {
		for i, used := range t.used {
			if used {
				t.Entries = append(t.Entries, i)
			}
		}
		t.Columns = slices.DeleteFunc(t.Columns, func(c *Column) bool { return c.Cells == nil })
	}
	w.Sections = slices.DeleteFunc(w.Sections, func(t *Section) bool { return t.Entries == nil })
	// In each case the proofs come after the rules, and each keeps the order in which it was stated.
	slices.SortStableFunc(w.Sections, func(a, b *Section) int {
		return cmp.Or(
			cmp.Compare(a.scenario, b.scenario),
			cmp.Compare(oneIf(a.topic.isProof), oneIf(b.topic.isProof)),
			cmp.Compare(a.rank, b.rank))
	})
	return &w
}

func (l line) section() *Section {
	if t := l.sections[l.topic]; t != nil {
		return t
	}
	k := sectionKey{l.topic, l.chapter}
	if !l.topic.isProof {
		k.rank, k.priceSuffix, k.proofTitle = 0, "", ""
	}
	t := l.byKey[k]
	if t == nil {
		t = l.newSection(k)
		l.byKey[k], l.Sections = t, append(l.Sections, t)
	}
	l.sections[l.topic] = t
	return t
}

func (l line) newSection(k sectionKey) *Section {
	about, plant := l.topic, l.labels
	t := &Section{
		sectionKey: k, Title: k.planTitle + l.say(about.title) + k.proofTitle,
		Proves: l.say(about.proves), Note: l.say(about.note), Noun: l.say(about.list.noun),
	}
	if about.list.label == nil {
		t.Name = func(i int) string { return t.names[i] }
		return t
	}
	n := about.list.count(plant)
	t.used, t.Allowed, t.Errors.Cells = make([]bool, n), make([]float64, n), make([]expr, n)
	t.brief = !l.Live && n > longestWorked
	t.Name = func(i int) string { return about.list.label(plant, i).text(plant) }
	return t
}

// between parts the names of a label.
const between = " · "

// text is the label as a row's name.
func (l label) text(p *domain.Plant) string {
	text := l.name.Text
	if l.of != "" {
		text += between + l.of
	}
	if l.at.Site != domain.None && p.HasSites() {
		text += between + p.Sites[l.at.Site].Text
	}
	if l.at.Period != domain.None && p.HasPeriods() {
		text += between + p.Periods[l.at.Period].Name.Text
	}
	return text
}

// nextLine adds a line to a topic whose list the plant does not have. A repeated statement finds its lines again.
func (s *statement) nextLine(about *topic, name func() string) line {
	l := line{statement: s, topic: about}
	if s.drawing == nil {
		return l
	}
	l.index = s.lines[about]
	s.lines[about]++
	if t := l.section(); l.index == len(t.names) {
		t.names, t.used, t.Allowed = append(t.names, name()), append(t.used, true), append(t.Allowed, 0)
	}
	return l
}

// drawnBefore reports whether an earlier statement has made the line's checks.
func (l line) drawnBefore() bool { return l.repeated && !l.topic.isProof }

// column is the one with that head. The columns stand in the order in which they were first asked for.
func (l line) column(t *Section, h head) *Column {
	for _, c := range t.Columns {
		if c.head.English == h.English {
			return c
		}
	}
	c := &Column{Head: l.say(h.Phrase), Kind: h.kind, head: h}
	t.Columns = append(t.Columns, c)
	return c
}

func (l line) put(t *Section, c *Column, e expr) {
	if c.Cells == nil {
		c.Cells = make([]expr, len(t.used))
	}
	c.Set(l.index, e)
	c.filled = append(c.filled, make([]bool, len(c.Cells)-len(c.filled))...)
	c.filled[l.index], t.used[l.index] = true, true
}

// draw returns the cell, or a constant itself, so that blanks and defaults drop out of other formulas too.
func (l line) draw(h head, e expr, pinned bool) expr {
	t := l.section()
	if t.brief {
		return e
	}
	c := l.column(t, h)
	if !pinned && (e.Blank() || e.Unlimited()) {
		return e
	}
	l.put(t, c, e)
	if !l.Live || e.Constant() && !pinned {
		return e
	}
	return c.Cell(l.index)
}

func (l line) typeIn(h head, f *Figure, i int, e expr) expr {
	t := l.section()
	c := l.column(t, h)
	l.put(t, c, e)
	if !l.drawnBefore() {
		l.Typed = append(l.Typed, Typed{l.nameOf(f), i, c, l.index})
	}
	if !l.Live {
		return e
	}
	return c.Cell(l.index)
}

// drawCheck makes the row's error the worst of its excesses.
func (l line) drawCheck(excess expr, allowed float64) {
	if l.drawnBefore() {
		return
	}
	if excess.Constant() && excess.Value < 0 && l.Live {
		excess = expr{}
	}
	t := l.section()
	t.used[l.index] = true
	if !excess.Is(0) {
		t.Errors.Set(l.index, formula.Max(t.Errors.At(l.index), excess))
	}
	t.Allowed[l.index] = max(t.Allowed[l.index], allowed)
}
