package schema

import "kantor/model"

// Periods declares the periods.
var Periods = &Sheet{
	Term: Term{words("Periods", "Периоды"), []string{"Period", "Период"},
		words("The periods of the plan, such as months or years, in order of time.", "Периоды плана, например месяцы или годы, по порядку.")},
	Since: 2, Keys: 1, NameIsEnough: true,
	Rows: rowsOf(func(in *model.Input) *[]model.PeriodRow { return &in.Periods }),
	Columns: []*Field{
		{
			Term: Term{words("Period", "Период"), periodSynonyms,
				words("A name for the period: a text, a year or a date. The other sheets use it.", "Название периода: текст, год или дата. На него ссылаются другие листы.")},
			Names: PeriodNames, Required: true,
			Text: func(in *model.Input, i int) *model.Name { return &in.Periods[i].Period },
		},
		{
			Term: Term{words("Hours", "Часы"), []string{"Working hours", "Horizon", "Часов", "Рабочие часы", "Горизонт"},
				words("The period's working hours, all shifts together. Only machines need them. Give this or Days.", "Рабочие часы периода, по всем сменам вместе. Нужны только для станков. Укажите часы или дни.")},
			Kind: Hours, Either: true, Blank: words("the horizon of Settings", "горизонт из параметров"),
			Dimension: WorkingHours,
			Accrual:   InProportion,
			Figure:    func(in *model.Input, i int) *model.Number { return &in.Periods[i].Hours },
		},
		{
			Term: Term{words("Days", "Дни"), []string{"Working days", "Дней", "Рабочие дни", "Рабочих дней"},
				words("The period's working days. Its horizon is Days times the hours of all shifts.", "Рабочие дни периода. Его горизонт равен числу дней, умноженному на часы всех смен.")},
			Kind: Number, Either: true,
			Dimension: WorkingDays,
			Accrual:   InProportion,
			Figure:    func(in *model.Input, i int) *model.Number { return &in.Periods[i].Days },
		},
		{
			Term: Term{words("Start", "Начало"), []string{"Start date", "First day", "Begins", "From", "Дата начала", "Начало периода", "С"},
				words("The period's first day. Names such as Jan 2027 need neither this nor End.", "Первый день периода. Для названий вроде «янв 2027» начало и конец не нужны.")},
			Kind: Date, Since: 3,
			Figure: func(in *model.Input, i int) *model.Number { return &in.Periods[i].Start },
		},
		{
			Term: Term{words("End", "Конец"), []string{"End date", "Last day", "Ends", "To", "Дата окончания", "Окончание", "Конец периода", "По"},
				words("The period's last day.", "Последний день периода.")},
			Kind: Date, Since: 3,
			Figure: func(in *model.Input, i int) *model.Number { return &in.Periods[i].End },
		},
	},
}

// Stock says what can be kept from one period to the next.
var Stock = scoped(located, func(in *model.Input, i int) *model.Scope { return &in.Stocks[i].Scope }, &Sheet{
	Term: Term{words("Stock", "Запасы"), []string{"Stocks", "Запас"},
		words("A row for each product that can be kept from one period to the next.", "По строке на каждый продукт, который можно хранить до следующего периода.")},
	Since: 2, Keys: 1, NameIsEnough: true,
	Rows: rowsOf(func(in *model.Input) *[]model.StockRow { return &in.Stocks }),
	Columns: []*Field{
		productColumn(words("A product that can be kept.", "Продукт, который можно хранить."),
			func(in *model.Input, i int) *model.Name { return &in.Stocks[i].Product }),
		{
			Term: Term{words("Opening", "Начальный запас"), []string{"Opening stock", "Initial", "Initial stock", "Starting stock", "Opening balance", "Opening inventory", "Beginning balance", "Beginning inventory", "Initial inventory", "Starting inventory", "Opening quantity", "Opening qty", "Stock at start", "Inventory at start", "Brought forward", "Входящий остаток", "Начальное сальдо", "Сальдо на начало", "Остаток на начало периода", "Остаток на начало года", "Начальный остаток", "Остаток на начало", "Запас на начало", "На начало"},
				words("The stock at the start of the first period.", "Запас на начало первого периода.")},
			Kind: Number, Dimension: Quantity,
			Later:  []string{"Start balance", "Starting balance", "Balance b/f", "B/f", "On hand", "Quantity on hand", "Qty on hand", "Stock on hand", "In stock", "Current stock", "Unrestricted", "Остаток", "Остаток на", "Текущий остаток", "Свободный остаток", "В наличии"},
			Figure: func(in *model.Input, i int) *model.Number { return &in.Stocks[i].Opening },
		},
		{
			Term: Term{words("Closing", "Конечный запас"), []string{"Closing stock", "Final", "Final stock", "Ending stock", "Closing balance", "Closing inventory", "Ending balance", "Ending inventory", "Исходящий остаток", "Конечное сальдо", "Сальдо на конец", "Остаток на конец периода", "Остаток на конец года", "Конечный остаток", "Остаток на конец", "Запас на конец", "На конец"},
				words("The least stock at the end of the last period.", "Наименьший запас на конец последнего периода.")},
			Kind: Number, Dimension: Quantity,
			Figure: func(in *model.Input, i int) *model.Number { return &in.Stocks[i].Closing },
		},
		{
			Term: Term{minimum, append([]string{"Min stock", "Minimum stock", "Safety stock", "Минимальный запас", "Страховой запас"}, minSynonyms...),
				words("The least stock at the end of a period.", "Наименьший запас на конец периода.")},
			Kind: Number, Dimension: Quantity, Bound: Lower,
			Figure: func(in *model.Input, i int) *model.Number { return &in.Stocks[i].Min },
		},
		{
			Term: Term{maximum, append([]string{"Max stock", "Maximum stock", "Storage capacity", "Максимальный запас", "Вместимость"}, maxSynonyms...),
				words("The greatest stock at the end of a period.", "Наибольший запас на конец периода.")},
			Kind: Number, Unlimited: true, Blank: noLimit, Dimension: Quantity, Bound: Upper,
			Figure: func(in *model.Input, i int) *model.Number { return &in.Stocks[i].Max },
		},
		{
			Term: Term{words("Holding cost", "Затраты на хранение"), []string{"Holding costs", "Storage cost", "Carrying cost", "Стоимость хранения", "Издержки хранения"},
				words("The cost of each unit that is in stock at the end of a period.", "Затраты на каждую единицу, которая осталась в запасе на конец периода.")},
			Kind: Number, Dimension: MoneyPerQuantity,
			Accrual: InProportion, OfValue: true,
			Figure: func(in *model.Input, i int) *model.Number { return &in.Stocks[i].HoldingCost },
		},
		{
			Later: []string{"Shrinkage", "Wastage", "Storage loss", "Потери при хранении", "Норма убыли", "Усушка"},
			Term: Term{words("Loss", "Потери"), []string{"Losses", "Spoilage", "Убыль", "Естественная убыль"},
				words("The share of a period's closing stock that does not reach the next period, such as 2%.", "Доля запаса на конец периода, которая не доходит до следующего, например 2%.")},
			Kind: Share, Dimension: Ratio,
			Accrual: Decays,
			Figure:  func(in *model.Input, i int) *model.Number { return &in.Stocks[i].Loss },
		},
		duration(Field{
			Term: Term{words("Cover", "Норма запаса"), []string{"Stock cover", "Coverage", "Safety time", "Покрытие"},
				words("The time ahead whose Demand or Forecast the stock at a period's end must hold: a number of periods, or such as 10 days.", "На какое время вперёд должно хватать запаса на конец периода: число периодов или, например, 10 дней.")},
			Since: 3,
		}, func(in *model.Input, i int) *model.Duration { return &in.Stocks[i].Cover }),
	},
})
