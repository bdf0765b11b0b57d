package read

import (
	"slices"

	"kantor/model"
	"kantor/xlsx/internal/grid"
	"kantor/xlsx/internal/schema"
)

// locateBareSettings finds settings that have no header: each name with its value beside it.
func (t *table) locateBareSettings() {
	isSetting := func(c grid.Cell) bool { return t.edition.settings.find(c.Text).rank >= byNameWithUnit }
	// Two settings side by side have their values below them.
	if !t.turned && slices.ContainsFunc(t.grid.Rows[:min(len(t.grid.Rows), mostTitleRows)], func(row grid.Row) bool {
		return len(row.Cells) > 1 && isSetting(row.Cells[0]) && isSetting(row.Cells[1])
	}) {
		*t = t.onItsSide()
	}
	for i, row := range t.grid.Rows[:min(len(t.grid.Rows), mostTitleRows)] {
		for k, c := range row.Cells[:min(len(row.Cells)-1, mostHeaderCells)] {
			if isSetting(c) {
				t.header, t.body, t.headings, t.complete = row.Number, t.grid.Rows[i:], nil, true
				t.columns = []heading{{number: c.Column}, {number: row.Cells[k+1].Column}}
				return
			}
		}
	}
}

// settingsWeight is 1 if the table has a setting that other people's workbooks would not.
func (t *table) settingsWeight() int {
	if !t.found() {
		return 0
	}
	ours := []*schema.Field{schema.CapitalCharge, schema.ExistingUse, schema.WholeUnits, schema.UnitTolerance, schema.Horizon, schema.Goal}
	for _, row := range t.body[:min(len(t.body), mostTitleRows)] {
		if m := t.edition.settings.find(row.Cell(t.firstColumn()).Text); m.rank >= byNameWithUnit && slices.Contains(ours, schema.AllSettings[m.index]) {
			return 1
		}
	}
	return 0
}

// settingRow is a setting that was read.
type settingRow struct {
	field *schema.Field
	name  value
	unit  stated
}

func (r *reader) readSettings() {
	t := r.tables[schema.Settings]
	if !t.found() {
		return
	}
	seen := map[*schema.Field]model.Cell{}
	for rec := range r.data(t) {
		name, s := r.source(t, rec, 0), r.source(t, rec, 1)
		m := r.words.settings.find(name.Text)
		if r.refuse(name) {
			continue
		}
		if m.rank == unmatched {
			if r.unknownSetting(name, s); !isNothing(s.Cell) || isFigure(name.Cell) {
				t.leaveRow(rec.row.Number, ignored)
			}
			continue
		}
		f := schema.AllSettings[m.index]
		if first, twice := seen[f]; twice {
			r.Error(name.at, "The setting {0} is given twice: here and in {1}. Keep one.", "Параметр {0} указан дважды: здесь и в {1}. Оставьте один.",
				r.Quote(f.Name.In(r.Language)), first.Address())
			continue
		}
		seen[f] = name.at
		if f.Kind.Numeric() && !isNothing(s.Cell) {
			s.unit = r.over(f, r.state(f, typedUnit{text: m.unit}, name.at), stated{})
			s.unit = r.over(f, r.settingUnit(t, f, rec.row), s.unit)
		}
		t.settings = append(t.settings, settingRow{f, name.value, s.unit})
		r.verbatim.add(f, s)
		r.readSetting(f, s)
	}
}

func (r *reader) unknownSetting(name, s source) {
	if isNothing(s.Cell) && !isFigure(name.Cell) {
		return
	}
	if isNothing(name.Cell) {
		r.Error(name.at, "The value in this row belongs to no setting. Name the setting here, or clear the row.",
			"Значение в этой строке не относится ни к какому параметру. Введите сюда его название или очистите строку.")
		return
	}
	if r.suggestions++; r.suggestions > mostSuggestions {
		return
	}
	typed := textOf(name.Cell)
	if m := latestEdition().settings.find(typed); m.rank != unmatched {
		r.warnOfNewer(name.at, typed, schema.AllSettings[m.index].Since)
		return
	}
	_, hint, sure := r.words.settings.guess(r.Language, typed)
	if sure {
		r.Error(name.at, "There is no setting {0}.{1} Correct the name, or delete the row.",
			"Параметра {0} не бывает.{1} Исправьте название или удалите строку.", r.Quote(typed), hint)
		return
	}
	r.Warn(name.at, "There is no setting {0}, so this row was ignored.{1} The settings are {2}.",
		"Параметра {0} не бывает, поэтому строка пропущена.{1} Возможные параметры: {2}.", r.Quote(typed), hint, r.words.settings.list(r.Language))
}

func (r *reader) readSetting(f *schema.Field, s source) {
	switch f {
	case schema.Language:
		switch r.choice(f, s) {
		case schema.InEnglish:
			r.in.Language = model.English
		case schema.InRussian:
			r.in.Language = model.Russian
		}
	case schema.DecimalMark:
		switch r.choice(f, s) {
		case schema.Point:
			r.decimals.setting = point
		case schema.Comma:
			r.decimals.setting = comma
		}
	case schema.KeepPrevious:
		r.forgets = r.choice(f, s) == f.Choices[0]
	case schema.FormatVersion:
		r.checkFormat(s)
	default:
		if u := r.store(f, s, 0); u.Unit != nil && u.PerTime.Given() && needsTime(f.Dimension) {
			r.ledger.notePeriod(r, u.PerTime, u)
		}
	}
}

func (r *reader) checkFormat(s source) {
	version, ok := roughFigure(s.Cell)
	switch {
	case isNothing(s.Cell), r.refuse(s):
	case !ok || version < 1 || s.Kind == grid.Time:
		r.Error(s.at, "This is not a version of the format. Type {0}, or clear the cell.",
			"Такой версии формата нет. Введите {0} или очистите ячейку.", r.Number(schema.Format))
	case version > schema.Format:
		r.broken = true
		r.Error(s.at, "This workbook is of format {0}, and this Kantor reads formats up to {1}. Install a newer Kantor.",
			"Формат этой книги — {0}, а эта версия Kantor читает форматы до {1}. Установите более новую версию.", r.Number(version), r.Number(schema.Format))
	default:
		r.version = int(version)
	}
}
