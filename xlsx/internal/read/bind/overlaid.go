package bind

import (
	"slices"

	"kantor/model"
	"kantor/xlsx/internal/read/cell"
	"kantor/xlsx/internal/read/locate"
	"kantor/xlsx/internal/read/units"
	"kantor/xlsx/internal/schema"
)

// IndexRows finds each row of a sheet by its names and scope. The further prices of an offer are left out.
func IndexRows(in *model.Input, sheet *schema.Sheet) map[schema.Place]int {
	rows := make(map[schema.Place]int, sheet.Rows.Len(in))
	for row := range sheet.Rows.Len(in) {
		if sheet.Part == nil || sheet.Variant.Text != nil || !sheet.Part(in, row) {
			rows[sheet.PlaceOf(in, row)] = row
		}
	}
	return rows
}

// emptied is a dash, or a word for no limit, in a row that may lie over another.
type emptied struct {
	sheet *schema.Sheet
	field *schema.Field
	row   schema.Place
	at    model.Cell
	dash  bool
}

func (b *Binder) noteEmptied(t *Table, in *model.Input, row int, period string, f *schema.Field, s units.Source) {
	place := t.Sheet.PlaceOf(in, row)
	if period != "" {
		place.Period = period
	}
	if (place.Scope != (schema.Scope{}) || isPurchasePrice(t.Sheet, f)) && !t.Sheet.Separate {
		b.emptied = append(b.emptied, emptied{t.Sheet, f, place, s.At, cell.IsDash(s.Cell)})
	}
}

// judgeEmptied speaks where such a cell lies over a figure: a dash could mean 0 or no change, and a blank cannot lift a limit.
func (b *Binder) judgeEmptied() {
	indexes := map[*schema.Sheet]map[schema.Place]int{}
	var priced map[string]bool
	for _, e := range b.emptied {
		if indexes[e.sheet] == nil {
			indexes[e.sheet] = IndexRows(b.Input, e.sheet)
		}
		covered, holds := false, false
		for _, layer := range e.row.Layers() {
			row, exists := indexes[e.sheet][schema.Place{Names: e.row.Names, Scope: layer}]
			holds = holds || exists
			if !exists || layer == e.row.Scope || !e.field.Figure(b.Input, row).Given {
				continue
			}
			switch under := e.field.Figure(b.Input, row); {
			case !e.dash:
				b.Error(e.at, "A limit cannot be lifted for one period or site: the {0} in {1} would still hold. Type a large figure here, or give that limit only where it holds.",
					"Снять ограничение для одного периода или пункта нельзя: продолжит действовать {0} из {1}. Введите здесь большое число или задайте то ограничение только там, где оно нужно.",
					b.Number(under.Value), under.Cell.Address())
			case under.Value == 0:
			case e.field.Required:
				b.Warn(e.at, "This dash was read as 0, in place of the {0} in {1}. Type 0 if that is meant, or clear the cell to keep that figure.",
					"Этот прочерк прочитан как 0 и заменяет {0} из {1}. Введите 0, если так и задумано, или очистите ячейку, чтобы оставить то число.", b.Number(under.Value), under.Cell.Address())
			default:
				b.Warn(e.at, "This dash was read as a blank, so the {0} in {1} holds here too. Type 0 if none is meant, or else clear the cell.",
					"Этот прочерк прочитан как пустая ячейка, поэтому здесь тоже действует {0} из {1}. Если имелся в виду ноль, введите 0; иначе очистите ячейку.", b.Number(under.Value), under.Cell.Address())
			}
			covered = true
			break
		}
		if e.dash && holds && !covered && isPurchasePrice(e.sheet, e.field) {
			if priced == nil {
				priced = b.pricedNames(e.sheet, e.field)
			}
			if priced[e.row.Names[0]] {
				b.Warn(e.at, "This dash makes {0} free here, though it has a price elsewhere. If it cannot be had here, give it an Available of 0. If it is free, type 0.",
					"Из-за этого прочерка продукт {0} здесь бесплатен, хотя в других местах у него есть цена. Если здесь его не купить, укажите «Доступно» 0. Если он бесплатен, введите 0.", b.Quote(e.row.Names[0]))
			}
		}
	}
}

func isPurchasePrice(sheet *schema.Sheet, f *schema.Field) bool { return f.Expected && sheet.Flow > 0 }

// pricedNames are the first names of the rows that fill a column of prices.
func (b *Binder) pricedNames(sheet *schema.Sheet, price *schema.Field) map[string]bool {
	priced := map[string]bool{}
	for row := range sheet.Rows.Len(b.Input) {
		if price.Figure(b.Input, row).Value > 0 {
			priced[sheet.Columns[0].Text(b.Input, row).Text] = true
		}
	}
	return priced
}

// givesWay reads a dash as a blank where the row fills the other of two columns that stand for each other.
func (t *Table) givesWay(rec *locate.Record, i int) bool {
	return t.Sheet.Columns[i].Either && cell.IsDash(rec.Values[i].Cell) && slices.ContainsFunc(t.Columns, func(c locate.Heading) bool {
		return c.Number > 0 && !c.IsSpread && t.Sheet.Columns[c.Index].Either && !cell.IsNothing(rec.Values[c.Index].Cell)
	})
}
