package review

import (
	"cmp"
	"iter"
	"regexp"
	"slices"
	"strconv"
	"strings"
	"sync"

	"kantor/internal/spell"
	"kantor/model"
	"kantor/xlsx/internal/grid"
	"kantor/xlsx/internal/read/bind"
	"kantor/xlsx/internal/read/cell"
	"kantor/xlsx/internal/read/locate"
	"kantor/xlsx/internal/read/notice"
	"kantor/xlsx/internal/read/vocab"
)

// A title or a note is not read, yet it may say that the figures mean something else. Such a remark gets a warning.

var (
	// accumulating are the stems that say that each figure includes those before it.
	accumulating = pattern(`cumul|\bcum\b|running (total|sum)|\bytd\b|to[ -]date|so far|(from|since) the (start|beginning)|(includes|including|adds) .*(before|previous|earlier|prior)|roll(ed|ing)[ -]up|нар[ао]ст|с учетом пред|включа.* пред(ыд|ш)|накопл|накопит|кумулят|суммарно|на конец каждого|с нач(ала|\.) ?(года|квартала|месяца|периода|сезона|плана)`)
	// twoWay and oneWay say in which directions a route runs.
	twoWay = pattern(`(both|either|each) (way|direction)|two[ -]way|bidirect|symmetr|vice versa|and back|return (trip|journey|leg)|обе сторон|обоих направл|любом направл|обратн|симметр|двусторон|двухсторон|↔|⇄|<->|(regardless|irrespective|independent) of (the )?direction|не ?зависи\pL* от направл`)
	oneWay = pattern(`one[ -](way|direction)|одну сторону|одном направл|односторон`)
	// denial finds a word that says that something cannot be.
	denial = pattern(`\b(no|not|none|closed|impossible)\b|(^| )(нет|не)($|[ ,.])|нельзя|невозмож|закрыт|отсутств`)
	// legend finds a figure that a remark explains: any zero, and another number before "=" or "means".
	legend = pattern(`(?:^|[ ("«'])(?:(0)(?:$|[ )"»'=:;-]|[.,] )|(-?\d+)["»']? ?(?:=|means|stands for|означает|значит))|(\bzero|\bnil\b|(?:^|[ (])н[оу]л[ьиеяю])`)
)

// lazyPattern is compiled when it is first needed, since most workbooks have no remarks.
type lazyPattern func() *regexp.Regexp

func pattern(expression string) lazyPattern {
	return sync.OnceValue(func() *regexp.Regexp { return regexp.MustCompile(expression) })
}

// remark is a folded text that gave no data: a title, a note or the corner of a matrix.
type remark struct {
	text string
	at   model.Cell
	// beside says that it stands in a row of data, and so is about that row alone.
	beside bool
	// heads says that it is the header of a column.
	heads bool
}

// isAbout reports whether a remark holds for a figure of a table.
func (m remark) isAbout(t *bind.Table, figure model.Cell) bool {
	return !m.beside || t.Turned && figure.Column == m.at.Column || !t.Turned && figure.Row == m.at.Row
}

// remarks walks the first few remarks of a sheet. A text that is repeated counts once.
func remarks(t *bind.Table) iter.Seq[remark] {
	return func(yield func(remark) bool) {
		columns, seen := t.ReadColumns(), map[string]bool{}
		rows := t.Rows
		for _, row := range t.Grid.Rows {
			for len(rows) > 0 && rows[0] < row.Number {
				rows = rows[1:]
			}
			beside := len(rows) > 0 && rows[0] == row.Number
			for _, c := range row.Cells {
				if c.Kind != grid.Text {
					continue
				}
				if _, inTable := slices.BinarySearch(columns, c.Column); inTable && beside || seen[c.Text] {
					continue
				}
				// The header of a column that was left out speaks of that column alone.
				if row.Number == t.Header && t.LeftColumns[c.Column] != locate.Kept || len(c.Text) > 2*cell.LongestHeader || cell.IsFigure(c) {
					continue
				}
				seen[c.Text] = true
				if len(seen) > notice.MostSearches || !yield(remark{spell.Fold(c.Text), t.Cell(row.Number, c.Column), beside, row.Number == t.Header && t.Matrix == nil}) {
					return
				}
			}
		}
	}
}

func (r *reviewer) heedRemarks(t *bind.Table) {
	directed := false
	said := slices.Collect(remarks(t))
	r.warnOfMisreadings(t, said)
	for _, m := range said {
		at, remark := m.at, m.text
		// Most of these texts are plain headers.
		if t.Terms().Whole(remark).Rank != vocab.Unmatched || !strings.ContainsAny(remark, " =-") && at.Row == t.Header {
			continue
		}
		if t.HasPeriods() && accumulating().MatchString(remark) && neverFalls(r.Input, t.Sheet) {
			r.Warn(at, "This says that the figures accumulate, but each was read as that of its own period alone. Type the figure of each period, or delete these words.",
				"Здесь сказано, что числа даны нарастающим итогом, но каждое прочитано как число только своего периода. Введите числа по периодам или удалите эти слова.")
		}
		if t.Sheet.JoinsSites() {
			directed = directed || oneWay().MatchString(remark)
			if !directed && twoWay().MatchString(remark) && r.hasOneWayRoute() {
				directed = true
				r.Warn(at, "This says that routes run both ways, but each was read as going one way only. Give each way back its own figure, or delete these words.",
					"Здесь сказано, что маршруты действуют в обе стороны, но каждый прочитан только в одну. Укажите и обратные маршруты или удалите эти слова.")
			}
		}
		r.heedLegend(t, m)
		r.heedWithdrawal(m)
	}
	if t.Sheet.JoinsSites() && t.Matrix != nil {
		r.warnOfFreeRoutes()
		r.warnOfTickedRoutes()
		if !directed {
			r.warnOfHalfMatrix(t)
		}
	}
}

// heedLegend speaks where a remark gives a number a meaning of its own, and the table has that number.
func (r *reviewer) heedLegend(t *bind.Table, m remark) {
	found := legend().FindStringSubmatch(m.text)
	if m.beside && t.Sheet.JoinsSites() && denial().MatchString(m.text) {
		// "No road" beside a cost of 0 explains that 0.
		found = make([]string, legend().NumSubexp())
	}
	// A matrix of routes has its own warning of zeros, and in the other matrices a zero does mean none.
	if found == nil || found[2] == "" && t.Matrix != nil {
		return
	}
	explained, _ := strconv.ParseFloat(cmp.Or(found[2], "0"), 64)
	for _, f := range t.Sheet.Columns {
		// A zero amount means what it says, whatever the words for it.
		if f.Figure == nil || explained == 0 && !f.Unlimited && !f.Dimension.IsMoney() {
			continue
		}
		for row := range t.Sheet.Rows.Len(r.Input) {
			if n := f.Figure(r.Input, row); n.Given && n.Value == explained && m.isAbout(t, n.Cell) {
				r.Warn(n.Cell, "The note in {1} explains what {0} means, but notes are not read, and this {0} was read as that very figure. If it stands for something else, clear the cell or delete the row.",
					"Примечание в {1} объясняет, что значит {0}, но примечания не читаются, и здесь прочитано именно число {0}. Если оно означает другое, очистите ячейку или удалите строку.",
					r.Number(explained), m.at.Address())
			}
		}
	}
}
