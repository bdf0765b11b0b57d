package audit

import (
	"math"
	"slices"
	"strconv"
	"unicode/utf8"

	"kantor/internal/formula"
	"kantor/internal/recheck"
	"kantor/internal/tolerance"
	"kantor/model"
	"kantor/xlsx/internal/audit/checks"
	"kantor/xlsx/internal/grid"
	"kantor/xlsx/internal/layout"
)

const (
	// sumTolerance is the error of a checksum, as a part of its size. The numbers
	// behind it are typed, so only the order of adding them can differ.
	sumTolerance = 2e-13
	// smallShare is the part of a sheet's largest number below which numbers
	// have a checksum of their own, so that large ones cannot drown an edit.
	smallShare = 1e-5
	// letterWeight sets a text's length apart from the code of its last letter.
	letterWeight = 37
)

// checksums gathers the typed cells of one result sheet. It leaves out the
// formulas: the summary's verdict would make a circle, and a total has a check of its own.
type checksums struct {
	patches []patch
	numbers []placedNumber
	// open says that the last patch may grow downwards.
	open bool
	// oddText says that programs may disagree on the length of some text.
	oddText bool
}

// patch is an area without formulas. Its numbers, texts and their letters are counted with the weight row + column.
type patch struct {
	area
	// end is the number of the sheet's numbers up to its last one.
	end                     int
	numbers, texts, letters float64
}

// placedNumber may move by play, a part of its value.
type placedNumber struct {
	value, weight, play float64
}

func (s *checksums) reset() { *s = checksums{patches: s.patches[:0], numbers: s.numbers[:0]} }

func (s *checksums) add(row grid.Row) {
	split := slices.ContainsFunc(row.Cells, func(c grid.Cell) bool { return c.Formula })
	s.open = s.open && !split
	for _, c := range row.Cells {
		if c.Formula {
			s.open = false
			continue
		}
		if !s.open {
			s.patches, s.open = append(s.patches, patch{area: area{Top: row.Number, Left: c.Column}}), true
		}
		p, weight := &s.patches[len(s.patches)-1], float64(row.Number+c.Column)
		p.Bottom, p.Left, p.Right = row.Number, min(p.Left, c.Column), max(p.Right, c.Column)
		if c.Kind != grid.Text {
			s.addNumber(row.Number, c)
			p.end, p.numbers = len(s.numbers), p.numbers+weight
		} else {
			last, _ := utf8.DecodeLastRuneInString(c.Text)
			p.texts, p.letters = p.texts+weight, p.letters+weight*float64(letterWeight*utf8.RuneCountInString(c.Text)+int(last))
			s.oddText = s.oddText || !plain(c.Text)
		}
	}
	s.open = s.open && !split
}

func (s *checksums) addNumber(row int32, c grid.Cell) {
	if c.Number == 0 {
		return
	}
	n := placedNumber{value: c.Number, weight: math.Sqrt(float64(row) + float64(c.Column)/7), play: sumTolerance}
	if c.Kind == grid.Time {
		// A program that keeps it as hours and minutes undoes our rounding.
		n.play = tolerance.Rounding
	}
	s.numbers = append(s.numbers, n)
}

// plain reports whether every program gives a text the same length.
func plain(text string) bool {
	for _, r := range text {
		if !survivesSaving(r) || r > 0xFFFF {
			return false
		}
	}
	return len(text) <= longestText
}

// comparison is a row of a table that holds a live figure against its recorded value.
type comparison struct {
	name    string
	link    model.Cell
	now     formula.Expr
	allowed float64
}

func (c *comparison) add(text string, value float64) { c.now = c.now.Plus(formula.Text(text, value)) }

// checksumsOf makes the checks of one result sheet. The weights differ from
// cell to cell, so that two numbers cannot change places unseen.
func (b *builder) checksumsOf(sealed *resultSeal, s *checksums) []comparison {
	prefix := b.OnSheet(sealed.Name)
	var sums []comparison
	add := func(name string, c comparison) {
		c.name, c.link = name, (model.Cell{Sheet: sealed.Name})
		if !c.now.Constant() {
			sums = append(sums, c)
		}
	}
	add(b.Say("{0}: texts", "{0}: тексты", sealed.Name), s.ofTexts(prefix))
	add(b.Say("{0}: numbers", "{0}: числа", sealed.Name), s.ofNumbers(prefix, math.Inf(1)))
	least, most := math.Inf(1), 0.0
	for _, n := range s.numbers {
		least, most = min(least, math.Abs(n.value)), max(most, math.Abs(n.value))
	}
	for small := most * smallShare; small > least/math.Sqrt(smallShare); small *= smallShare {
		under := math.Pow10(int(math.Ceil(math.Log10(small))))
		add(b.Say("{0}: numbers under {1}", "{0}: числа меньше {1}", sealed.Name, b.Number(under)), s.ofNumbers(prefix, under))
	}
	for _, t := range sealed.Totals {
		cell := model.Cell{Sheet: sealed.Name, Row: t.Row, Column: t.Column}
		sums = append(sums, comparison{cell.String(), cell, formula.Text(b.Reference(cell), t.Value), t.Allowed})
	}
	return sums
}

// ofTexts counts which cells are filled, and the length and last letter of each text.
func (s *checksums) ofTexts(prefix string) (c comparison) {
	for _, p := range s.patches {
		cells := prefix + p.String()
		texts, worth := "ISTEXT("+cells+")", p.texts
		if !s.oddText {
			// The space stands in for a blank. Joined to a whole text, it could make one longer than Excel allows.
			texts, worth = texts+"*("+strconv.Itoa(letterWeight)+"*LEN("+cells+`)+_xlfn.UNICODE(RIGHT(" "&RIGHT(`+cells+"))))", p.letters
		}
		c.add("SUMPRODUCT((ISNUMBER("+cells+")+2*"+texts+")*(ROW("+cells+")+COLUMN("+cells+")))", p.numbers+2*worth)
	}
	return c
}

// ofNumbers adds up the numbers whose size is under a limit.
func (s *checksums) ofNumbers(prefix string, under float64) (c comparison) {
	first := 0
	for _, p := range s.patches {
		if p.numbers == 0 {
			continue
		}
		cells := prefix + p.String()
		weights := "SQRT(ROW(" + cells + ")+COLUMN(" + cells + ")/7)"
		if limit := spelt(under, -1); !math.IsInf(under, 1) {
			weights += "*(" + cells + "<" + limit + ")*(" + cells + ">-" + limit + ")"
		}
		value := 0.0
		for _, n := range s.numbers[first:p.end] {
			if size := math.Abs(n.value); size < under {
				value, c.allowed = value+n.value*n.weight, c.allowed+n.play*size*n.weight
			}
		}
		first = p.end
		c.add("SUMPRODUCT("+cells+","+weights+")", value)
	}
	return c
}

func (b *builder) resultSection(rules []*checks.Table) checks.Section {
	// Without periods and sites, a result sheet lists the names as the tables here do.
	type list struct {
		label string
		shown func(i int) model.Cell
		here  *recheck.Section
	}
	lists := slices.DeleteFunc([]list{
		{b.Say("Methods' names that differ", "Несовпавшие названия способов"), b.places.MethodName, b.written.Methods},
		{b.Say("Products' names that differ", "Несовпавшие названия продуктов"), b.places.ProductName, b.written.Products},
	}, func(l list) bool {
		return l.here == nil || b.plant.HasPeriods() || b.plant.HasSites() || b.namesAt(l.shown, len(l.here.Entries)) == ""
	})
	return checks.Section{
		Title:  b.Say("Results unchanged", "Результаты не изменены"),
		Proves: b.Say("The other result sheets are as Kantor wrote them.", "Остальные листы результатов такие, какими их записал Kantor."),
		Note: b.Say(
			"Each sheet has checksums, in which every cell counts with a weight for its place, and each total is compared by itself. The command kantor verify names an edited cell.",
			"У каждого листа есть контрольные суммы, в которые каждая ячейка входит с весом по своему месту; итоги сверяются по одному. Изменённую ячейку назовёт команда kantor verify."),
		Rows: len(b.sums) + len(lists),
		Fill: func(t *checks.Table) {
			for _, l := range lists {
				here := rules[slices.Index(b.written.Sections, l.here)]
				first := l.shown(0)
				differing := formula.Text("SUMPRODUCT(1-EXACT("+b.namesAt(l.shown, here.Len)+","+here.Range(here.Names)+"))", 0)
				b.sums = append(b.sums, comparison{name: l.label, link: first, now: differing})
			}
			b.fillComparisons(t, b.Say("Sheet or cell", "Лист или ячейка"), layout.Amounts, b.sums)
		},
	}
}

// namesAt is the range of n names on a result sheet, or "" unless they stand one under another.
func (b *builder) namesAt(names func(i int) model.Cell, n int) string {
	if names == nil {
		return ""
	}
	first := names(0)
	for i := range n {
		if cell := names(i); cell.Row == 0 || cell != (model.Cell{Sheet: first.Sheet, Row: first.Row + int32(i), Column: first.Column}) {
			return ""
		}
	}
	return b.OnSheet(first.Sheet) + area{first.Row, first.Column, first.Row + int32(n) - 1, first.Column}.String()
}

func (b *builder) fillComparisons(t *checks.Table, head string, kind layout.Kind, rows []comparison) {
	t.Name(head, func(i int) string { return rows[i].name })
	t.Names.Link = func(i int) model.Cell { return rows[i].link }
	now, recorded := t.Column(b.Say("Now", "Сейчас"), kind), t.Column(b.Say("Recorded", "Записано"), kind)
	now.Exact, recorded.Exact = true, true
	for i, row := range rows {
		now.Set(i, row.now)
		t.Judge(i, formula.Abs(now.At(i).Minus(recorded.Give(i, fifteenDigits(row.now.Value)))), row.allowed)
	}
}
