package review

import (
	"strings"
	"unicode"

	"kantor/internal/calendar"
	"kantor/model"
	"kantor/xlsx/internal/grid"
	"kantor/xlsx/internal/read/bind"
	"kantor/xlsx/internal/read/cell"
	"kantor/xlsx/internal/schema"
)

// A figure with no unit is for one period. Its very size may show that another time was meant.

// warnOfYearlyDiscount speaks of a plain Discount rate that is usual for a year, in a plan by months or less.
func (r *reviewer) warnOfYearlyDiscount() {
	const leastYearly, longestMonth = 0.06, 31
	t, rate := r.Bound[schema.Settings], r.Input.Settings.DiscountRate
	if t == nil || rate.Value < leastYearly || len(r.Input.Periods) < 2 {
		return
	}
	typed := t.Typed(rate.Cell)
	stated := strings.ContainsFunc(typed.Text, unicode.IsLetter) || typed.Marks.Has(grid.Captioned)
	for _, s := range t.Settings {
		stated = stated || s.Field == schema.DiscountRate && (s.Unit.Unit != nil && s.Unit.PerTime.Given() || perPeriod().MatchString(s.Name.Text))
	}
	if stated || r.hasSpokenOf(rate.Cell, model.Cell{Sheet: rate.Cell.Sheet, Row: rate.Cell.Row, Column: rate.Cell.Column + 1}) {
		return
	}
	if days, known := calendar.Of(r.Input.Periods).Length(0, model.InDays); known && days <= longestMonth {
		r.Warn(rate.Cell, "This rate was applied at each step from one period to the next, and is high for so short a time. Write \"a year\" or \"a month\" after it.",
			"Эта ставка применена на каждом шаге от периода к периоду и велика для такого срока. Напишите после неё «годовых» или «в месяц».")
	}
}

var perPeriod = pattern(`(?i)period|период`)

// warnOfLongShelfLives speaks of a plain Shelf life that is far longer than the plan, as one in days would be.
func (r *reviewer) warnOfLongShelfLives() {
	const monthsInYear = 12
	periods := len(r.Input.Periods)
	if periods < 2 || len(r.Input.Products) == 0 || calendar.Parse(r.Input.Periods[0].Period.Text).Kind <= calendar.Day {
		return
	}
	for i := range r.Input.Products {
		if life := &r.Input.Products[i].ShelfLife; life.Unit == model.InPeriods && life.Value > float64(max(2*periods, monthsInYear)) {
			r.Warn(life.Cell, "This shelf life was read as a number of periods, and is far longer than the plan. If it is in days, put that in the header.",
				"Этот срок годности прочитан как число периодов и намного длиннее плана. Если он дан в днях, укажите это в заголовке.")
		}
	}
}

// warnOfFreeAndEndless speaks where a column Price has no figure at all, and a product has no limit either.
func (r *reviewer) warnOfFreeAndEndless(t *bind.Table) {
	priced := t.Has(func(f *schema.Field) bool { return f.Expected })
	if t.Sheet != schema.Supply || !priced || len(t.Bare) < len(r.Input.Supplies) {
		return
	}
	for i := range r.Input.Supplies {
		if row := &r.Input.Supplies[i]; cell.IsBlank(t.Typed(row.Price.Cell)) && !r.hasSpokenOf(row.Price.Cell, row.Product.Cell) {
			r.Warn(row.Price.Cell, "No price is filled in on this sheet, so its products are free and have no limit. Type each price, even if it is 0.",
				"На этом листе не заполнена ни одна цена, поэтому его продукты бесплатны и не ограничены. Введите цены, хотя бы 0.")
			return
		}
	}
}
