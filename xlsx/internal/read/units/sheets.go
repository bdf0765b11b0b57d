package units

import (
	"slices"
	"strings"

	"kantor/internal/spell"
	"kantor/model"
	"kantor/xlsx/internal/read/cell"
	"kantor/xlsx/internal/schema"
	"kantor/xlsx/internal/unit"
)

// These checks are each about what one sheet means. The rest of the package goes by the schema.

// priceHolding turns a Holding cost in per cent into money.
func (r *Reader) priceHolding() {
	f := schema.Stock.Column("Holding cost")
	if !r.keptFields[f] {
		return
	}
	values := map[string]model.Number{}
	for _, item := range r.input.Products {
		values[item.Product.Text] = item.Value
	}
	for i := range r.input.Stocks {
		product, n := r.input.Stocks[i].Product.Text, f.Figure(r.input, i)
		kept := r.kept[fieldCell{f, n.Cell}]
		switch value := values[product]; {
		case !kept.signed && (kept.Unit == nil || !kept.Percent) || n.Value == 0:
		case value.Given:
			n.Value, n.Converted = n.Value*value.Value, true
			r.valued = true
			if kept.Unit == nil {
				kept.text = "%"
			}
			r.restated[n.Cell] = restatement{stated: kept.Stated}
		case r.Edition.Format < 3:
			r.warnOfShare(f, n.Cell, n.Value)
		default:
			r.Error(n.Cell, "A Holding cost in per cent is a share of the product's Value, and {0} has none. Give it on the sheet Products, or type the cost of keeping a unit.",
				"Затраты на хранение в процентах — это доля учётной стоимости, а у {0} её нет. Укажите её на листе «Номенклатура» или введите затраты на единицу.", r.Quote(product))
		}
	}
}

// enterProductUnits holds the column Unit of Products against the units of the other sheets.
func (r *Reader) enterProductUnits() {
	in := r.input
	for i := 0; i < len(in.Products) && len(r.amounts) > 0; i++ {
		row := &in.Products[i]
		if s := r.state(&schema.Field{Dimension: schema.Quantity}, typedUnit{text: row.Unit.Text, own: true}, row.Unit.Cell); s.Unit != nil && !s.Amount.IsOwn() {
			r.noteAmount(subject{name: row.Product.Text}, s.Amount, s)
		}
	}
}

// stockWords start the words for what lies in a store.
var stockWords = cell.StemsIn("stock|inventor|hand|balance|warehouse|запас|остат|наличи|склад")

func meansStock(name string) bool {
	return slices.ContainsFunc(strings.Fields(spell.Fold(name)), stockWords.Start)
}

// questionStockOnSupply speaks where the header of Available, or a supplier that asks no price, says that it is a stock.
func (r *Reader) questionStockOnSupply() {
	t := r.Tables[schema.Supply]
	for i := 0; i < len(r.input.Supplies) && len(r.input.Periods) > 1; i++ {
		row := &r.input.Supplies[i]
		if row.Period.Text != "" || row.Available.Value <= 0 {
			continue
		}
		name := row.Supplier
		if header := cell.At(t.Origin, t.Header, row.Available.Cell.Column); !t.Turned && meansStock(header.Text) {
			name = model.Name{Text: cell.Text(header.Cell), Cell: t.At(header)}
		} else if row.Price.Value != 0 || !meansStock(name.Text) {
			continue
		}
		r.Warn(name.Cell, "{0} was read as what can be had afresh in every period. A stock that can be used only once belongs on the sheet Stock, as Opening.",
			"{0} прочитано как объём, доступный заново в каждом периоде. Остаток, который можно израсходовать один раз, указывают на листе «Запасы» как начальный запас.", r.Quote(name.Text))
		return
	}
}

// QuestionCapital speaks where capacity was converted to a period, and what it costs to build was not.
func (r *Reader) QuestionCapital() {
	i := slices.IndexFunc(r.spanOrder, func(s *Span) bool { return s.changed && slices.Contains(schema.Capacity.Columns, s.field) })
	j := slices.IndexFunc(r.input.Costs, func(row model.CostRow) bool { return row.Capital.Value > 0 && !row.Capital.Converted })
	if i >= 0 && j >= 0 {
		s := r.spanOrder[i].stated
		r.Warn(r.input.Costs[j].Capital.Cell,
			"The capacities in {0} were converted from {1} to each period, but this was read as the cost of one more unit a period. If it is for a unit in {1}, say so in the header.",
			"Мощности в {0} пересчитаны из {1} на каждый период, а это прочитано как затраты на единицу мощности за период. Если они даны на единицу в {1}, укажите это в заголовке.",
			s.at.String(), r.Quote(s.text))
	}
}

// compareLevels warns where a method with a yield of 1 has another unit than its product.
func (r *Reader) compareLevels() {
	for i := 0; i < len(r.input.Yields) && len(r.amounts) > 1; i++ {
		if row := &r.input.Yields[i]; row.Yield.Value == 1 {
			level, product := r.amounts[subject{row.Method.Text, true}], r.amounts[subject{name: row.Product.Text}]
			if ratio, related := level.In(product.Measure); level.Given() && product.Given() && related && !unit.IsOne(ratio) {
				r.warnOfScales(level.stated, product.stated)
			}
		}
	}
}

// demandHasPeriod reports whether a header of the sheet Demand names a period.
func (r *Reader) demandHasPeriod() bool {
	t := r.Of(schema.Demand)
	return t != nil && slices.ContainsFunc(t.Stated, func(s Stated) bool { return s.Unit != nil && s.PerTime.Given() })
}
