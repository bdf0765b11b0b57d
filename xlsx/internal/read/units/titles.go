package units

import (
	"iter"
	"regexp"
	"slices"
	"strings"

	"kantor/internal/spell"
	"kantor/model"
	"kantor/xlsx/internal/grid"
	"kantor/xlsx/internal/read/cell"
	"kantor/xlsx/internal/read/locate"
	"kantor/xlsx/internal/read/notice"
	"kantor/xlsx/internal/read/vocab"
	"kantor/xlsx/internal/schema"
	"kantor/xlsx/internal/unit"
)

// Titles and notes are free text, so only a unit at the end of one counts, and only if all of it is understood.

// titleUnit finds a unit at the end of a title, or in a matrix's corner: "Costs, $'000", "Minutes a piece".
func (r *Reader) titleUnit(t *locate.Table, f *schema.Field) Stated {
	for row, c := range titlesOf(t) {
		if f.Dimension == schema.QuantityPerLevel && unit.Parse(c.Text).Percent && !percentage.MatchString(c.Text) {
			r.warnOfTitlePercent(t, t.Cell(row, c.Column))
		}
		tails := append(vocab.UnitCuts(c.Text), vocab.UnitCut{Unit: spell.Fold(c.Text)})
		for _, tail := range slices.Backward(tails) {
			s := r.state(f, typedUnit{text: strings.TrimLeft(tail.Unit, `/\ `)}, t.Cell(row, c.Column))
			if s.Unit != nil && s.Unknown == "" && s.Side == 0 && (!s.Percent || f.Dimension == schema.Property && !percentage.MatchString(c.Text)) && !vocab.IsInitial(tail.Unit) && suitsTitle(f.Dimension, *s.Unit) {
				return r.withoutLooseSpan(f, s)
			}
		}
	}
	return r.footnoteUnit(t, f)
}

// footnoteUnit finds the unit of a column of money at the end of a note under the table: "Prices are in $'000".
func (r *Reader) footnoteUnit(t *locate.Table, f *schema.Field) Stated {
	const mostRows = 3
	for _, row := range slices.Backward(t.Body[max(0, len(t.Body)-mostRows):]) {
		if !f.Dimension.IsMoney() || len(row.Cells) != 1 || len(row.Cells[0].Text) > cell.LongestHeader {
			break
		}
		note := row.Cells[0]
		for _, tail := range slices.Backward(vocab.UnitCuts(note.Text)) {
			s := r.state(f, typedUnit{text: tail.Unit}, t.Cell(row.Number, note.Column))
			if s.Unit != nil && s.Unknown == "" && s.Side == 0 && suitsTitle(f.Dimension, *s.Unit) && !strings.ContainsAny(note.Text, "123456789") {
				return s
			}
		}
	}
	return Stated{}
}

// titlesOf walks the texts above a table and in its corner, with their rows, the nearest first.
func titlesOf(t *locate.Table) iter.Seq2[int32, grid.Cell] {
	return func(yield func(int32, grid.Cell) bool) {
		const mostRows, mostCells = 5, 8
		above := t.Grid.Rows[:len(t.Grid.Rows)-len(t.Body)]
		for _, row := range slices.Backward(above[max(0, len(above)-mostRows):]) {
			for _, c := range row.Cells[:min(len(row.Cells), mostCells)] {
				corner := t.Matrix != nil && c.Column == t.Matrix.LabelColumn
				if c.Kind != grid.Text || len(c.Text) > cell.LongestHeader || row.Number >= t.Header && !corner || len(row.Cells) > 2 && t.Matrix == nil {
					continue
				}
				if !yield(row.Number, c) {
					return
				}
			}
		}
	}
}

// notesOf walks the first few texts below the header that are no part of the table, with their rows. A text that is repeated counts once.
func notesOf(t *locate.Table) iter.Seq2[grid.Row, grid.Cell] {
	return func(yield func(grid.Row, grid.Cell) bool) {
		read, seen := t.ReadColumns(), map[string]bool{}
		for _, row := range t.Body {
			for _, c := range row.Cells {
				if c.Kind != grid.Text || len(c.Text) > cell.LongestHeader {
					continue
				}
				if _, inTable := slices.BinarySearch(read, c.Column); inTable && len(row.Cells) > 1 || t.HasUnitsIn(c.Column) || seen[c.Text] {
					continue
				}
				seen[c.Text] = true
				if !yield(row, c) || len(seen) > notice.MostSearches {
					return
				}
			}
		}
	}
}

// withoutLooseSpan keeps a title such as "Annual plan" from being taken for the span of each figure.
func (r *Reader) withoutLooseSpan(f *schema.Field, s Stated) Stated {
	if !isForSpan(f, s.Unit) || s.Rate || !r.hasPeriods() {
		return s
	}
	s.Unit = new(*s.Unit)
	s.PerTime = unit.Measure{}
	return s
}

// questionSpanAside speaks where a title or a note names a span of time that no figure of the table was converted from.
func (r *Reader) questionSpanAside(t *OfTable) {
	accrues := false
	for i, f := range t.Sheet.Columns {
		if isForSpan(f, t.Stated[i].Unit) {
			return
		}
		accrues = accrues || f.Accrual != 0 && t.Columns[i].Number > 0
	}
	if !r.hasPeriods() || !accrues && len(t.PeriodColumns()) == 0 || t.Sheet == schema.Periods {
		return
	}
	for row, c := range titlesOf(t.Table) {
		// Over rows that have their periods, "Annual plan" only says what they add up to.
		// Nothing adds up to a day, so "Average daily sales" does speak of each figure.
		if u := unit.Parse(c.Text); !t.HasPeriods() {
			r.questionSpan(unit.Remark(c.Text), t.Cell(row, c.Column))
		} else if (u.Rate || u.PerTime.IsDay()) && t.titleWasPassed(u) {
			r.questionSpan(u, t.Cell(row, c.Column))
		}
		r.questionAmountsTitle(t, c, row)
	}
	for row, c := range notesOf(t.Table) {
		// A remark with a figure of its own, such as "was 900 a year", speaks of that figure.
		// A footnote speaks of the whole table, as a title does.
		footnote := len(row.Cells) == 1 && row.Number > t.Body[0].Number && !t.HasPeriods() && t.LeftRows[row.Number] == locate.Note
		if u := unit.Remark(c.Text); !strings.ContainsFunc(c.Text, cell.IsDigit) && (u.Rate || u.Unknown == "" || footnote) {
			r.questionSpan(u, t.Cell(row.Number, c.Column))
		}
	}
}

// questionAmountsTitle speaks where the title of a table that has only amounts, in no stated unit, ends in a unit of money or in per cent.
func (r *Reader) questionAmountsTitle(t *OfTable, title grid.Cell, row int32) {
	main := t.Sheet.Main()
	if main < 0 || t.Sheet.Columns[main].Dimension != schema.Quantity || len(t.UnitColumns) > 0 || t.ColumnOf(schema.Figure).Number > 0 || percentage.MatchString(title.Text) {
		return
	}
	for _, c := range t.Columns {
		if c.Rank != vocab.Unmatched && t.Sheet.Columns[c.Index].Kind.Numeric() && (c.Index != main || c.Unit != "") {
			return
		}
	}
	for _, tail := range vocab.UnitCuts(title.Text) {
		u := unit.Parse(tail.Unit)
		if u.Money.Given() && u.Unknown == "" && !u.Amount.Given() && !u.PerAmount.Given() || strings.HasPrefix(vocab.BareUnit(tail.Unit), "%") {
			r.Warn(t.Cell(row, title.Column), "This title gives the unit {0}, but the figures were read as amounts of the products. Type the amounts, or correct the title.",
				"В названии указана единица {0}, но числа прочитаны как количества продуктов. Введите количества или исправьте название.", r.Quote(vocab.BareUnit(tail.Unit)))
			return
		}
	}
}

// titleWasPassed reports whether no figure of periods across has taken a title's span.
func (t *OfTable) titleWasPassed(u unit.Unit) bool {
	for _, taken := range t.titles {
		if taken.Unit != nil && taken.PerTime == u.PerTime {
			return false
		}
	}
	return true
}

func (r *Reader) questionSpan(u unit.Unit, at model.Cell) {
	if u.PerTime.IsCalendar() && !r.EachPeriodIs(u.PerTime) {
		r.Warn(at, "Despite these words, each figure was read as that of one period. If it is for the time that they name, write a unit such as t a year or % a year after its name.",
			"Несмотря на эти слова, каждое число прочитано как число за один период. Если оно дано за названный срок, напишите после его названия единицу вроде «т в год» или «% в год».")
	}
}

// distances start the words for how far sites are apart.
var distances = regexp.MustCompile(`distance|mileage|расстояни|километраж|пробег|плеч[ои]|\b(transit|travel|lead|delivery|driving) times?\b|время (в пути|доставки|хода)|сроки? доставки`)

// questionTitle speaks where the title of a matrix of money says that it holds distances or times.
func (r *Reader) questionTitle(t *locate.Table, f *schema.Field) {
	for row, c := range titlesOf(t) {
		whole := unit.Parse(c.Text)
		other := distances.MatchString(spell.Fold(c.Text)) && !whole.Money.Given()
		for _, tail := range append(vocab.UnitCuts(c.Text), vocab.UnitCut{Unit: c.Text}) {
			u := unit.Parse(tail.Unit)
			short := u.Time.IsClock() || u.Time.IsDay()
			other = other || u.Unknown == "" && !vocab.IsInitial(tail.Unit) && !whole.Money.Given() && (u.Amount.IsDistance() && u.Amount.Size > 1 || short)
		}
		if other {
			r.Warn(t.Cell(row, c.Column), "{0} does not speak of money, but the figures were read as {1}. {2} Multiply them by what a kilometre or an hour costs, or correct the title.",
				"{0} — это не деньги, а числа прочитаны как {1}. {2} Умножьте их на стоимость километра или часа либо исправьте название.",
				r.Quote(cell.Text(c)), r.Quote(f.Name.In(r.Language)), r.define(f))
			return
		}
	}
}

// percentage finds a figure with its sign, which is no unit.
var percentage = regexp.MustCompile(`\d ?%`)

// suitsTitle reports whether a title's unit is plainly meant for the figures of a dimension.
func suitsTitle(d schema.Dimension, u unit.Unit) bool {
	switch {
	case d.IsMoney():
		return u.Money.Given() && !u.PerTime.Given() && !u.Time.Given() && (d == schema.MoneyPerQuantity || !u.PerAmount.Given())
	case u.Money.Given():
		return false
	case d == schema.QuantityPerHour || d == schema.HoursPerQuantity:
		return u.Time.IsClock() && !u.Amount.Given() || u.Time.Given() && u.PerAmount.Given() || !u.Time.Given() && !u.PerAmount.Given() && u.PerTime.Given() && u.PerTime.Total() <= hoursInDay
	case d == schema.Property:
		return u.Content().Base == unit.ShareBase
	case d == schema.Quantity:
		return !u.Time.Given() && !u.PerAmount.Given() && (u.Amount.Given() && !u.Amount.IsOwn() && !u.Amount.IsWorker() || u.PerTime.Given() && !u.Amount.Given())
	}
	return false
}

// warnOfTitlePercent speaks where a title says % and the figures are too large to be fractions.
func (r *Reader) warnOfTitlePercent(t *locate.Table, at model.Cell) {
	for rec := range t.Records() {
		if c := rec.Values[t.Sheet.Keys]; c.Kind == grid.Number && !c.Percent && !c.Marks.Has(grid.Captioned) && c.Number > 1 && !strings.Contains(t.Columns[t.Sheet.Keys].Unit, "%") {
			r.Warn(at, "This says %, but the figures were read as they stand: {0} is not {0}%. If they are per cent, type each with its sign.",
				"Здесь стоит %, но числа прочитаны как есть: {0} — это не {0}%. Если это проценты, введите каждое число со знаком %.", r.Number(c.Number))
			return
		}
	}
}

// WarnOfUnitsAside speaks where a title or a note has another unit of time than the one that was taken.
func (r *Reader) WarnOfUnitsAside(t *locate.Table) {
	r.questionSpanAside(r.Of(t.Sheet))
	i := slices.IndexFunc(t.Sheet.Columns, func(f *schema.Field) bool { return f.Dimension == schema.QuantityPerHour })
	if i < 0 || t.Matrix == nil && t.Columns[i].Number == 0 {
		return
	}
	f := t.Sheet.Columns[i]
	for row, c := range notesOf(t) {
		for _, tail := range append(vocab.UnitCuts(c.Text), vocab.UnitCut{Unit: c.Text}) {
			u := unit.Parse(tail.Unit)
			pace, speed := u.Time.Given() && u.PerAmount.Given(), u.Amount.Given() && u.PerTime.Given()
			if taken := conversionOf(f, u); u.Unknown == "" && (pace || speed) && !strings.ContainsFunc(tail.Name, cell.IsDigit) && !strings.ContainsFunc(tail.Unit[:1], cell.IsDigit) && taken != asItStands && !r.converted[conversionUse{f, taken}] {
				r.Warn(t.Cell(row.Number, c.Column), "This note names the unit {0}, but notes are not read. {1} If the figures are in that unit, put it in the header or in a column Unit.",
					"В этом примечании названа единица {0}, но примечания не читаются. {1} Если числа даны в ней, укажите её в заголовке или в столбце «Единица».", r.Quote(vocab.BareUnit(tail.Unit)), r.define(f))
				return
			}
		}
	}
}
