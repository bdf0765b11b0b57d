package review

import (
	"cmp"
	"slices"

	"kantor/internal/spell"
	"kantor/model"
	"kantor/xlsx/internal/grid"
	"kantor/xlsx/internal/read/bind"
	"kantor/xlsx/internal/read/cell"
	"kantor/xlsx/internal/read/sift"
	"kantor/xlsx/internal/read/vocab"
	"kantor/xlsx/internal/schema"
)

// warnOfSlips speaks of what is valid and seldom meant. One name may have several
// rows, for periods or sites, so a figure on any of them is that of the name.
func (r *reviewer) warnOfSlips() {
	for _, sheet := range schema.Sheets {
		if t := r.Bound[sheet]; t != nil && sheet.Rows != nil {
			r.warnOfBlanks(t)
			r.warnOfBlankPeriods(t)
			r.warnOfVoids(t)
			r.warnOfFreeAndEndless(t)
			r.warnOfSummingNames(t)
			r.heedRemarks(t)
		}
	}
	r.warnOfFreeGrowth()
	r.warnOfSummingMachine()
	r.warnOfSummingPeriod()
	r.warnOfYearlyDiscount()
	r.warnOfLongShelfLives()
	r.warnOfPositiveInputs()
}

// lacking lists the first row of each name that has no row for which has holds. It is empty unless some row has.
func (r *reviewer) lacking(sheet *schema.Sheet, has func(row int) bool) (rows []int, others int) {
	nameOf := func(row int) (name [2]string) {
		for k, f := range sheet.Columns[:min(sheet.Keys, len(name))] {
			name[k] = f.Text(r.Input, row).Text
		}
		if sheet == schema.Supply {
			name[1] = r.Input.Supplies[row].Supplier.Text
		}
		return name
	}
	n := sheet.Rows.Len(r.Input)
	for row := range n {
		if !has(row) {
			rows = append(rows, row)
		}
	}
	if len(rows) == 0 || len(rows) == n {
		return nil, 0
	}
	seen := map[[2]string]bool{}
	for row := range n {
		if has(row) {
			seen[nameOf(row)] = true
		}
	}
	others = len(seen)
	return slices.DeleteFunc(rows, func(row int) bool {
		name := nameOf(row)
		known := seen[name]
		seen[name] = true
		return known
	}), others
}

// warnOfBlanks speaks of a name with no figure at all, and of a blank price among filled ones.
func (r *reviewer) warnOfBlanks(t *bind.Table) {
	sheet := t.Sheet
	nameAt := func(row int) model.Name { return *sheet.Columns[sheet.Keys-1].Text(r.Input, row) }
	var empty []int
	if sheet.NeedsFigure && t.Matrix == nil && len(t.Bare) > 0 {
		var filled int
		empty, filled = r.lacking(sheet, func(row int) bool { return !t.Bare[row] })
		// A sheet of limits or rates may list every name and fill only a few.
		if len(empty) > filled && !slices.ContainsFunc(sheet.Columns, func(f *schema.Field) bool { return f.Expected }) {
			empty = nil
		}
	}
	for _, row := range empty {
		r.Warn(nameAt(row).Cell, "{0} has no figure in this row, though other rows have. Fill it in, type a 0 or \"no limit\" if that is meant, or delete the row.",
			"У {0} в этой строке нет ни одного числа, хотя в других строках они есть. Заполните её, введите 0 или «без ограничения», если так и задумано, либо удалите строку.", r.Quote(nameAt(row).Text))
	}
	for _, f := range sheet.Columns {
		if !f.Expected {
			continue
		}
		rows, filled := r.lacking(sheet, func(row int) bool {
			n := f.Figure(r.Input, row)
			return n.Given || t.Dashes[n.Cell]
		})
		rows = slices.DeleteFunc(rows, func(row int) bool {
			_, said := slices.BinarySearch(empty, row)
			return said || r.hasOtherMoney(sheet, f, row)
		})
		// Where a blank has a meaning of its own, it is a slip only if it is the exception.
		if len(rows) == 0 || f.Blank.English != "" && len(rows) > filled {
			continue
		}
		names := make([]string, len(rows))
		for i, row := range rows {
			names[i] = r.Quote(nameAt(row).Text)
		}
		const mostNamed = 3
		advice := r.Say("Fill it in, or type a dash if there is none.", "Заполните её или поставьте прочерк.")
		if sheet.JoinsSites() {
			advice = r.Say("Fill it in: with 0 if the route is free, or a dash if there is no route.", "Заполните её: 0, если перевозка бесплатна, или прочерк, если маршрута нет.")
		}
		r.Warn(cmp.Or(f.Figure(r.Input, rows[0]).Cell, nameAt(rows[0]).Cell), "{0} is blank for {1}, though it is filled in other rows, and counts as 0. {2}",
			"В столбце {0} пусто для {1}, хотя в других строках он заполнен; пустая ячейка считается нулём. {2}",
			r.Quote(f.Name.In(r.Language)), r.Language.List(names, mostNamed), advice)
	}
}

// warnOfVoids speaks of the traces of failed lookups: a column of prices in which there are only
// formulas that give nothing, and a purchase price that a formula makes 0.
func (r *reviewer) warnOfVoids(t *bind.Table) {
	for _, f := range t.Sheet.Columns {
		if !f.Expected || !t.Origin.HasLooks() && t.Sheet.Flow <= 0 {
			continue
		}
		var voids []model.Cell
		given := false
		for row := range t.Sheet.Rows.Len(r.Input) {
			n := f.Figure(r.Input, row)
			given = given || n.Given
			if n.Given && n.Value == 0 && t.Sheet.Flow > 0 && r.Edition.Format >= schema.LaterSince && t.Typed(n.Cell).Marks.Has(grid.Refers) {
				r.Warn(n.Cell, "This formula gives 0, so the product is free here. If a lookup has failed, correct it. If 0 is meant, type it.",
					"Эта формула даёт 0, поэтому продукт здесь бесплатен. Если не сработал поиск, исправьте его. Если нужен ноль, введите 0.")
			}
			if _, worked := r.Formulas[n.Cell]; !given && (worked || t.Origin.Look(n.Cell.Row, n.Cell.Column).Void) {
				voids = append(voids, n.Cell)
			}
		}
		for i := 0; i < len(voids) && !given; i++ {
			r.Warn(voids[i], "This formula gives an empty text, so {0} counts as 0. If a lookup has failed, correct it. If 0 is meant, type it.",
				"Эта формула даёт пустой текст, поэтому {0} считается нулём. Если не сработал поиск, исправьте его. Если нужен ноль, введите 0.", r.Quote(f.Name.In(r.Language)))
		}
	}
}

// partOpenings start the name of a row that is a part of another.
var partOpenings = cell.Stems{"of which", "including ", "incl. ", "в т.ч", "в т. ч", "в том числе", "из них"}

// warnOfSummingNames speaks of a customer, a supplier or a site that is called a total, or a part of another row.
func (r *reviewer) warnOfSummingNames(t *bind.Table) {
	for _, f := range t.Sheet.Columns[t.Sheet.Keys:] {
		if f.Text == nil || !f.Identifies && f != t.Sheet.Site || t.ColumnOf(f).Number == 0 {
			continue
		}
		sums := map[string]bool{}
		for row := range t.Sheet.Rows.Len(r.Input) {
			name := f.Text(r.Input, row)
			sum, judged := sums[name.Text]
			if !judged {
				folded := spell.Fold(name.Text)
				sum = vocab.Totality(folded) == vocab.SurelyTotal || partOpenings.Start(folded)
				sums[name.Text] = sum
			}
			if sum {
				r.Warn(name.Cell, "This row was read as one more beside the others, though its name speaks of a total or of a part of one. If it repeats their figures, delete it.",
					"Эта строка прочитана наравне с остальными, хотя по названию это итог или его часть. Если она повторяет их числа, удалите её.")
			}
		}
	}
}

// hasOtherMoney reports whether a row puts another sum on its product, as a waste has a Surplus cost and no Price.
func (r *reviewer) hasOtherMoney(sheet *schema.Sheet, f *schema.Field, row int) bool {
	return slices.ContainsFunc(sheet.Columns, func(o *schema.Field) bool { return o != f && o.Dimension.IsMoney() && o.Figure(r.Input, row).Given })
}

// warnOfFreeGrowth speaks where an existing capacity was most likely meant as the limit.
func (r *reviewer) warnOfFreeGrowth() {
	if !slices.ContainsFunc(r.Input.Capacities, func(row model.CapacityRow) bool { return row.Existing.Given && !row.Max.Given }) {
		return
	}
	bounded, t := map[string]bool{}, r.Bound[schema.Capacity]
	for i := range r.Input.Costs {
		if row := &r.Input.Costs[i]; row.Capital.Given {
			bounded[row.Method.Text] = true
		}
	}
	for i := range r.Input.Capacities {
		if row := &r.Input.Capacities[i]; row.Max.Given || t.Dashes[row.Max.Cell] {
			bounded[row.Method.Text] = true
		}
	}
	for i := range r.Input.Capacities {
		if row := &r.Input.Capacities[i]; row.Existing.Given && !bounded[row.Method.Text] {
			bounded[row.Method.Text] = true
			r.Warn(row.Existing.Cell, "{0} has no Max and no Capital cost, so it can grow past this capacity for nothing. If this is its limit, give it as Max too; otherwise give a Capital cost.",
				"У способа {0} нет ни максимума, ни капитальных затрат, поэтому он может бесплатно вырасти сверх этой мощности. Если это предел, укажите его и в столбце «Максимум»; иначе задайте капитальные затраты.", r.Quote(row.Method.Text))
		}
	}
}

// warnOfSummingMachine speaks where the last machine of a list has, for each of its jobs, the rate of all the others together.
func (r *reviewer) warnOfSummingMachine() {
	rates := r.Input.Rates
	if len(rates) == 0 || r.Tables[schema.Rates].Matrix != nil {
		return
	}
	last, others := rates[len(rates)-1].Machine.Text, map[string]*sift.Tally{}
	var own []*model.RateRow
	for i := range rates {
		row := &rates[i]
		if others[row.Job.Text] == nil {
			others[row.Job.Text] = &sift.Tally{}
		}
		if row.Machine.Text == last {
			own = append(own, row)
		} else {
			others[row.Job.Text].Add(row.Rate.Value)
		}
	}
	if len(own) > 1 && !r.Mentioned(schema.Machines, 0)[spell.Fold(last)] && !slices.ContainsFunc(own, func(row *model.RateRow) bool {
		return others[row.Job.Text].Count < 2 || !cell.AddsUp(row.Rate.Value, others[row.Job.Text].All)
	}) {
		sift.WarnOfSum(r.Log, own[0].Machine.Cell, last)
	}
}

// warnOfPositiveInputs speaks where a method makes, beside something else, a product that
// nothing uses or wants, and that is bought or is all that another method makes.
func (r *reviewer) warnOfPositiveInputs() {
	if r.usesElsewhere() {
		return
	}
	wanted := make(map[string]bool, len(r.Input.Demands))
	for i := range r.Input.Demands {
		wanted[r.Input.Demands[i].Product.Text] = true
	}
	var loose []*model.YieldRow
	for i := range r.Input.Yields {
		if row := &r.Input.Yields[i]; row.Yield.Value > 0 && !wanted[row.Product.Text] {
			loose = append(loose, row)
		}
	}
	if len(loose) == 0 {
		return
	}
	for i := range r.Input.Yields {
		if row := &r.Input.Yields[i]; row.Yield.Value < 0 {
			wanted[row.Product.Text] = true
		}
	}
	loose = slices.DeleteFunc(loose, func(row *model.YieldRow) bool { return wanted[row.Product.Text] })
	if len(loose) == 0 {
		return
	}
	useful, provided := map[string]bool{}, map[string]bool{}
	for i := range r.Input.Yields {
		if row := &r.Input.Yields[i]; row.Yield.Value > 0 && wanted[row.Product.Text] {
			useful[row.Method.Text] = true
		}
	}
	for i := range r.Input.Supplies {
		provided[r.Input.Supplies[i].Product.Text] = true
	}
	for _, row := range loose {
		provided[row.Product.Text] = provided[row.Product.Text] || !useful[row.Method.Text]
	}
	for _, row := range loose {
		if provided[row.Product.Text] && useful[row.Method.Text] && !r.Bound[schema.Yield].Signed[row.Yield.Cell] {
			r.Warn(row.Yield.Cell, "{0} makes {1}, which nothing uses, though it is bought or made on purpose. If this is an input, put a minus before it.",
				"Способ {0} выпускает продукт {1}, который нигде не расходуется, хотя его закупают или делают специально. Если это расход, поставьте перед числом минус.",
				r.Quote(row.Method.Text), r.Quote(row.Product.Text))
		}
	}
}

// usesElsewhere reports whether a sheet besides Yield, Demand and Supply names products, and so may be what uses them.
func (r *reviewer) usesElsewhere() bool {
	return slices.ContainsFunc(schema.Sheets, func(sheet *schema.Sheet) bool {
		return sheet != schema.Yield && sheet != schema.Demand && sheet != schema.Supply && sheet.Rows != nil && sheet.Rows.Len(r.Input) > 0 &&
			slices.ContainsFunc(sheet.Columns, func(f *schema.Field) bool { return f.Names == schema.ProductNames })
	})
}
