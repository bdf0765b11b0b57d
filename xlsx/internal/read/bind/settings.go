package bind

import (
	"kantor/model"
	"kantor/xlsx/internal/grid"
	"kantor/xlsx/internal/read/cell"
	"kantor/xlsx/internal/read/locate"
	"kantor/xlsx/internal/read/units"
	"kantor/xlsx/internal/read/vocab"
	"kantor/xlsx/internal/schema"
)

// settingRow is a setting that was read.
type settingRow struct {
	Field *schema.Field
	Name  cell.Value
	Unit  units.Stated
}

func (b *Binder) readSettings() {
	t := b.Bound[schema.Settings]
	if t == nil {
		return
	}
	seen := map[*schema.Field]model.Cell{}
	for rec := range t.Data() {
		name, s := b.Source(t, rec, 0), b.Source(t, rec, 1)
		m := b.Edition.Settings.Find(name.Text)
		if b.Refuse(name.Cell, name.At) {
			continue
		}
		if m.Rank == vocab.Unmatched {
			b.unknownSetting(name, s)
			if !cell.IsNothing(s.Cell) || cell.IsFigure(name.Cell) {
				t.LeaveRow(rec.Row.Number, locate.Ignored)
			}
			continue
		}
		f := schema.AllSettings[m.Index]
		if first, twice := seen[f]; twice {
			b.Error(name.At, "The setting {0} is given twice: here and in {1}. Keep one.", "Параметр {0} указан дважды: здесь и в {1}. Оставьте один.",
				b.Quote(f.Name.In(b.Language)), first.Address())
			continue
		}
		seen[f] = name.At
		if f.Kind.Numeric() && !cell.IsNothing(s.Cell) {
			s.Stated = b.Units.OfSetting(t.Table, f, rec.Row, m.Unit, name.At)
		}
		t.Settings = append(t.Settings, settingRow{f, name.Value, s.Stated})
		b.Verbatim.Add(f, s)
		b.readSetting(f, s)
	}
}

func (b *Binder) unknownSetting(name, s units.Source) {
	if cell.IsNothing(s.Cell) && !cell.IsFigure(name.Cell) {
		return
	}
	if cell.IsNothing(name.Cell) {
		b.Error(name.At, "The value in this row belongs to no setting. Name the setting here, or clear the row.",
			"Значение в этой строке не относится ни к какому параметру. Введите сюда его название или очистите строку.")
		return
	}
	if !b.MaySearch() {
		return
	}
	typed := cell.Text(name.Cell)
	if m := vocab.Latest().Settings.Find(typed); m.Rank != vocab.Unmatched {
		b.WarnOfNewer(name.At, typed, schema.AllSettings[m.Index].Since)
		return
	}
	_, hint, sure := b.Edition.Settings.Guess(b.Language, typed)
	if sure {
		b.Error(name.At, "There is no setting {0}.{1} Correct the name, or delete the row.",
			"Параметра {0} не бывает.{1} Исправьте название или удалите строку.", b.Quote(typed), hint)
		return
	}
	b.Warn(name.At, "There is no setting {0}, so this row was ignored.{1} The settings are {2}.",
		"Параметра {0} не бывает, поэтому строка пропущена.{1} Возможные параметры: {2}.", b.Quote(typed), hint, b.Edition.Settings.List(b.Language))
}

func (b *Binder) readSetting(f *schema.Field, s units.Source) {
	switch f {
	case schema.Language:
		switch b.Choice(f, s) {
		case schema.InEnglish:
			b.Input.Language = model.English
		case schema.InRussian:
			b.Input.Language = model.Russian
		}
	case schema.DecimalMark:
		switch b.Choice(f, s) {
		case schema.Point:
			b.decimals.setting = cell.Point
		case schema.Comma:
			b.decimals.setting = cell.Comma
		}
	case schema.KeepPrevious:
		b.Forgets = b.Choice(f, s) == f.Choices[0]
	case schema.FormatVersion:
		b.checkFormat(s)
	default:
		b.Units.EnterSetting(f, b.store(b.Input, f, s, 0))
	}
}

func (b *Binder) checkFormat(s units.Source) {
	version, ok := cell.Rough(s.Cell)
	switch {
	case cell.IsNothing(s.Cell), b.Refuse(s.Cell, s.At):
	case !ok || version < 1 || s.Kind == grid.Time:
		b.Error(s.At, "This is not a version of the format. Type {0}, or clear the cell.",
			"Такой версии формата нет. Введите {0} или очистите ячейку.", b.Number(schema.Format))
	case version > schema.Format:
		b.Broken = true
		b.Error(s.At, "This workbook is of format {0}, and this Kantor reads formats up to {1}. Install a newer Kantor.",
			"Формат этой книги — {0}, а эта версия Kantor читает форматы до {1}. Установите более новую версию.", b.Number(version), b.Number(schema.Format))
	default:
		b.Version = int(version)
	}
}
