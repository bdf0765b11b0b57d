package review

import (
	"slices"
	"strings"

	"kantor/internal/calendar"
	"kantor/internal/spell"
	"kantor/internal/text"
	"kantor/model"
	"kantor/xlsx/internal/read/bind"
	"kantor/xlsx/internal/read/cell"
	"kantor/xlsx/internal/read/vocab"
	"kantor/xlsx/internal/schema"
	"kantor/xlsx/internal/unit"
)

// A misreading is a kind of remark which says that some figures are not what their column holds.
// It needs both the words and a figure to which they would matter, so that its warning stays rare.
type misreading struct {
	// about picks the columns. The header of each counts as a remark on it.
	about func(f *schema.Field) bool
	says  func(r *reviewer, m remark) bool
	// matters picks among the figures that are given.
	matters func(n entry) bool
	// message has {0} for the name of the column.
	message text.Phrase
}

// figure is a number of the input, with what its row says.
type entry struct {
	*model.Number
	// recurs says that it holds anew in each of several periods, and dated that its row has one.
	recurs, dated bool
	// counted says that it is a duration in periods.
	counted bool
	// plain says that it was typed as a bare number, and meant that the remark has no other number of its own.
	plain, meant bool
}

var (
	lengthsOfTime = pattern(`\b(days|weeks|wks|months)\b|(^|[ (])(дн(ях|ей|и)?|сут(ок|ках|ки)?|нед(ель|елях|ели)?|месяцах)($|[ .,)])`)
	balances      = pattern(`^(opening |current )?(stocks?|inventory|balances?)\b|\b(on hand|in stock|in store)\b|остат(ок|ки|ков)|сальдо|на складе|запасы?($|[ ,.])`)
	once          = pattern(`one[ -](off|time)|only once|(whole|entire|all) (of )?(the )?(contract|horizon|plan|term|season|periods)|разов|единоврем|(весь|все) (срок|период|горизонт|сезон|время)`)
	yearly        = pattern(`^(annual|yearly|годов\pL+)($| (figure|amount|volume|capacity|total|limit|объем|мощност|лимит|значени|по ))`)
	onwards       = pattern(`onward|and (after|later|beyond)|thereafter|from then|и далее|начиная с`)
	perTrip       = pattern(`(per|/|\ba|за|на) ?(1 |один |одну )?(trip|journey|run\b|truck\b|lorry|wagon|рейс|поездк|ходк|вагон|машину|фур[уа])`)
	perDistance   = pattern(`ткм|\btkm|(/|per |за )(1 )?(km|км|mile|kilomet|километр)|(ton|tonne|тонно)-(km|mile|км|кил)`)
	distances     = pattern(`^[^a-zа-я]*((\pL+ ){0,3})(distances|miles|kilomet|расстояния|километр|удаленност)`)
	otherFigures  = pattern(`capacit|\btimes?\b|duration|volumes?|пропускн|врем(я|ени)|продолжительн|объем`)
	perCent       = pattern(`%|per ?cent|процент`)
	prices        = pattern(`cost|rate|freight|tariff|price|тариф|стоимост|затрат|цен`)
	boundless     = pattern(`unlimited|no (limit|max|cap)|any amount|без (огранич|лимит)|не ?огранич|не лимит|любой объем`)
	unpriced      = pattern(`on request|\btb[acd]\b|no (price|quote)|not quoted|unknown|по запросу|уточн|нет цены|цены нет|договорная|неизвест`)
	withdrawal    = pattern(`^(\pL+ )?(is |was )?(cancel+ed|void|withdrawn)$|^(cancel+ed|ignore|obsolete|do not use)|^((заказ|строка|позиция) )?(отмен|аннулир|не учитыва|неактуал)`)
)

func phrase(english, russian string) text.Phrase {
	return text.Phrase{English: english, Russian: russian}
}

func column(sheet *schema.Sheet, name string) func(*schema.Field) bool {
	wanted := sheet.Column(name)
	return func(f *schema.Field) bool { return f == wanted }
}

func matches(expression lazyPattern) func(*reviewer, remark) bool {
	return func(_ *reviewer, m remark) bool { return expression().MatchString(m.text) }
}

func isFlow(f *schema.Field) bool {
	return f.Dimension == schema.Quantity && f.Accrual != 0
}

func isPositive(n entry) bool { return n.Value > 0 }
func isZero(n entry) bool     { return n.Value == 0 }
func recurs(n entry) bool     { return n.Value > 0 && n.recurs && !n.Converted }

var misreadings = []misreading{
	{
		column(schema.Stock, "Min"), func(_ *reviewer, m remark) bool { return lengthIn(m).Given() },
		func(n entry) bool { return n.Value > 0 && n.meant },
		phrase("This speaks of a length of time, but {0} was read as an amount of the product. A least stock in days belongs in the column Cover.",
			"Здесь речь о времени, но {0} прочитан как количество продукта. Запас в днях указывается в столбце «Норма запаса»."),
	},
	{
		func(f *schema.Field) bool { return f.Kind == schema.Duration },
		func(r *reviewer, m remark) bool { return lengthIn(m).Given() && !r.Units.EachPeriodIs(lengthIn(m)) },
		func(n entry) bool { return n.Value > 0 && n.counted && n.meant },
		phrase("This names a unit of time, but {0} was read as a number of periods. Put the unit in its header, or after each figure.",
			"Здесь названа единица времени, но столбец {0} прочитан как число периодов. Укажите единицу в его заголовке или после каждого числа."),
	},
	{
		column(schema.Supply, "Available"), matches(balances), recurs,
		phrase("This speaks of a stock, but {0} comes afresh in every period. If it can be used once, type it as Opening on the sheet Stock.",
			"Здесь речь об остатке, но количество из столбца {0} поступает заново в каждом периоде. Если это разовый остаток, введите его как начальный запас на листе «Запасы»."),
	},
	{
		isFlow, (*reviewer).namesLongerTime, recurs,
		phrase("This speaks of more than one period, but {0} was read as a figure for each. For a rate, write a unit such as t a year. For a total, use the sheet Limits.",
			"Здесь речь о нескольких периодах, но столбец {0} прочитан как число для каждого из них. Напишите единицу вроде «т в год» или задайте общий объём на листе «Ограничения»."),
	},
	{
		(*schema.Field).IsFigure,
		func(_ *reviewer, m remark) bool { return m.beside && onwards().MatchString(m.text) },
		func(n entry) bool { return n.dated },
		phrase("This speaks of later periods, but {0} was read for the period of its row alone. Add a row for each of them.",
			"Здесь речь о следующих периодах, но столбец {0} прочитан только для периода своей строки. Добавьте строку для каждого из них."),
	},
	{
		func(f *schema.Field) bool { return f.OfValue || f.Accrual == schema.Decays },
		func(_ *reviewer, m remark) bool { return !m.heads && perCent().MatchString(m.text) },
		func(n entry) bool { return n.Value > 0 && n.plain && n.meant },
		phrase("This speaks of a per cent, but {0} was read as it stands. If it is in per cent, type each figure with its sign.",
			"Здесь речь о процентах, но столбец {0} прочитан как есть. Если он дан в процентах, введите каждое число со знаком %."),
	},
	{
		func(f *schema.Field) bool { return f.Dimension == schema.Property && f.Bound != 0 },
		func(r *reviewer, m remark) bool {
			return !m.heads && perCent().MatchString(m.text) && r.limitsFractions(m)
		},
		func(n entry) bool { return n.Value > 0 && n.plain },
		phrase("This speaks of a per cent, but {0} was compared as it stands with the sheet Quality, which seems to have fractions. Type the figures of both sheets in one way.",
			"Здесь речь о процентах, но столбец {0} сравнивается как есть с листом «Качество», где, похоже, стоят доли. Введите числа на обоих листах одинаково."),
	},
	{
		column(schema.Routes, "Cost"),
		func(r *reviewer, m remark) bool {
			other := otherFigures().MatchString(m.text) && !prices().MatchString(m.text) && !unit.Parse(m.text).Money.Given()
			return other && !m.beside && r.Tables[schema.Routes].Matrix != nil
		},
		isPositive,
		phrase("This does not speak of money, but a matrix on this sheet is read as {0}. Give other figures in a list, under their own headers.",
			"Здесь речь не о деньгах, но матрица на этом листе читается как {0}. Другие числа задайте списком, под их заголовками."),
	},
	{
		column(schema.Routes, "Cost"), matches(perTrip), isPositive,
		phrase("This speaks of a trip or a vehicle, but {0} was read as that of each unit sent. Divide it by the load of one trip.",
			"Здесь речь о рейсе или машине, но столбец {0} прочитан как затраты на единицу груза. Разделите их на загрузку одного рейса."),
	},
	{
		column(schema.Routes, "Cost"),
		func(_ *reviewer, m remark) bool {
			rate := perDistance().MatchString(m.text) && !strings.ContainsFunc(m.text, cell.IsDigit)
			return !m.beside && (rate || distances().MatchString(m.text) && !prices().MatchString(m.text))
		},
		isPositive,
		phrase("This speaks of distance, but {0} was read as that of a unit over the whole route. Multiply each distance by what a kilometre costs.",
			"Здесь речь о расстоянии, но столбец {0} прочитан как затраты на единицу груза за весь маршрут. Умножьте каждое расстояние на стоимость километра."),
	},
	{
		func(f *schema.Field) bool { return f.Dimension == schema.MoneyPerQuantity && f.Expected },
		// The unit in the header of a price is judged with the other units.
		func(r *reviewer, m remark) bool { return !m.heads && r.isForMany(m) }, isPositive, forMany,
	},
	{column(schema.BOM, "Quantity"), (*reviewer).isForMany, isPositive, forMany},
	{
		func(f *schema.Field) bool { return f.Unlimited }, besideRow(boundless), isZero,
		phrase("This note says that there is no limit, but {0} is 0, which allows nothing. Clear that cell.",
			"По этому примечанию ограничения нет, но в столбце {0} стоит 0, а это запрет. Очистите ту ячейку."),
	},
	{
		func(f *schema.Field) bool { return f.Expected }, besideRow(unpriced), isZero,
		phrase("This note says that the price is not known, but {0} was read as 0. Type the price, or delete the row.",
			"По этому примечанию цена неизвестна, а столбец {0} прочитан как 0. Введите цену или удалите строку."),
	},
}

var forMany = phrase("This speaks of many units, but {0} was read as a figure for one. Divide the figures, and delete these words.",
	"Здесь речь о нескольких единицах, но столбец {0} прочитан как число на одну. Разделите числа и удалите эти слова.")

// isForMany tells "per 1000 pcs".
func (*reviewer) isForMany(m remark) bool {
	u := unit.Parse(m.text)
	return u.PerAmount.Scale > 1 && u.PerAmount.Counted && !u.Money.Given() && (!m.beside || u.Unknown == "")
}

// limitsFractions reports whether a remark on Specs is about a limit far above all the figures of its property, none of which exceeds 1.
func (r *reviewer) limitsFractions(m remark) bool {
	const far = 3
	greatest := map[string]float64{}
	for i := range r.Input.Qualities {
		row := &r.Input.Qualities[i]
		greatest[row.Property.Text] = max(greatest[row.Property.Text], row.Value.Value)
	}
	for i := range r.Input.Specs {
		row := &r.Input.Specs[i]
		most := greatest[row.Property.Text]
		for _, limit := range []model.Number{row.Min, row.Max} {
			if most > 0 && most <= 1 && limit.Value > far*most && m.isAbout(r.Bound[schema.Specs], limit.Cell) {
				return true
			}
		}
	}
	return false
}

func besideRow(expression lazyPattern) func(*reviewer, remark) bool {
	return func(_ *reviewer, m remark) bool { return m.beside && expression().MatchString(m.text) }
}

// lengthIn is the unit of time that a remark names in the plural.
func lengthIn(m remark) unit.Measure {
	return unit.Parse(lengthsOfTime().FindString(m.text)).Time
}

// namesLongerTime tells "one-off", "for the whole contract", and a header such as "Capacity 2027" in a plan by months.
func (r *reviewer) namesLongerTime(m remark) bool {
	if len(r.Input.Periods) < 2 {
		return false
	}
	period := calendar.Parse(r.Input.Periods[0].Period.Text).Kind
	if !m.heads {
		return once().MatchString(m.text) || m.beside && period != calendar.Unknown && period < calendar.Year && yearly().MatchString(m.text)
	}
	for _, cut := range vocab.UnitCuts(m.text) {
		name := vocab.BareUnit(cut.Unit)
		for _, link := range []string{"for ", "in ", "на ", "в "} {
			name = strings.TrimPrefix(name, link)
		}
		name, _, _ = strings.Cut(name, ",")
		if period != calendar.Unknown && calendar.Parse(name).Kind > period && !unit.Parse(m.text).PerTime.Given() {
			return true
		}
	}
	return once().MatchString(m.text)
}

// warnOfMisreadings speaks where a remark or a header says that a column holds something else.
func (r *reviewer) warnOfMisreadings(t *bind.Table, said []remark) {
	for i, f := range t.Sheet.Columns {
		if f.Figure == nil || t.Columns[i].Number == 0 && t.Matrix == nil && len(t.SpreadColumns()) == 0 {
			continue
		}
		var about []remark
		// A header that is just our own name for the column says nothing more.
		if header := t.Columns[i]; header.Label.Text != "" && header.Rank < vocab.ByName {
			about = append(about, remark{text: spell.Fold(header.Label.Text), at: t.At(header.Label), heads: true})
		}
		for _, m := range said {
			if !m.heads {
				about = append(about, m)
			}
		}
		for _, d := range misreadings {
			for _, m := range about {
				if d.about(f) && d.says(r, m) && r.matters(t, d, f, m) {
					r.Warn(m.at, d.message.English, d.message.Russian, r.Quote(f.Name.In(r.Language)))
				}
			}
		}
	}
}

// matters reports whether a remark is about some figure of a column, and nothing has been said of either yet.
func (r *reviewer) matters(t *bind.Table, d misreading, f *schema.Field, m remark) bool {
	in := r.Input
	numbers := strings.FieldsFunc(m.text, func(c rune) bool { return !cell.IsDigit(c) })
	for row := range t.Sheet.Rows.Len(in) {
		n := entry{Number: f.Figure(in, row)}
		if !n.Given || !m.isAbout(t, n.Cell) {
			continue
		}
		period := t.Sheet.ScopeOf(in, row).Period
		n.dated, n.recurs = period != "", period == "" && len(in.Periods) > 1
		n.counted = f.Span != nil && f.Span(in, row).Unit == model.InPeriods
		typed := t.Typed(n.Cell)
		n.plain = !n.Converted && !cell.IsPercent(typed)
		n.meant = len(numbers) == 0 || slices.Contains(numbers, cell.Plain(n.Value))
		if d.matters(n) {
			return !r.hasSpokenOf(m.at, n.Cell)
		}
	}
	return false
}

func (r *reviewer) hasSpokenOf(remark, figure model.Cell) (spoken bool) {
	r.Each(func(at model.Cell, _ bool, _ string) { spoken = spoken || at == remark || at == figure })
	return spoken
}

// heedWithdrawal speaks where a note says that its row no longer counts.
func (r *reviewer) heedWithdrawal(m remark) {
	if m.beside && withdrawal().MatchString(m.text) {
		r.Warn(m.at, "This note says that its row no longer counts, but notes are not read, and the row is in the plan. Delete the row, or strike it through.",
			"По этому примечанию строка уже не действует, но примечания не читаются, и она учтена в плане. Удалите строку или зачеркните её.")
	}
}
