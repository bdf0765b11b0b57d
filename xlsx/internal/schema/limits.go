package schema

import "kantor/model"

// Groups joins names for Limits.
var Groups = &Sheet{
	Term: Term{words("Groups", "Группы"), []string{"Group", "Группа"},
		words("Groups of methods, products or routes, for the Limits sheet. A group is the weighted sum of its members.", "Группы способов, продуктов или маршрутов для листа «Ограничения». Группа — это сумма её элементов с весами.")},
	Since: 2, Keys: 2, NoTotals: true,
	Rows: rowsOf(func(in *model.Input) *[]model.GroupRow { return &in.Groups }),
	Columns: []*Field{
		{
			Term: Term{words("Group", "Группа"), []string{"Groups", "Группы"},
				words("A name for the group, which nothing else has.", "Название группы, которого больше ни у чего нет.")},
			Names: GroupNames, Required: true,
			Text: func(in *model.Input, i int) *model.Name { return &in.Groups[i].Group },
		},
		{
			Term: Term{words("Member", "Элемент"), []string{"Members", "Элементы"},
				words("A method, a product, a named route or another group.", "Способ, продукт, маршрут с названием или другая группа.")},
			Names: CountedNames, Required: true,
			Text: func(in *model.Input, i int) *model.Name { return &in.Groups[i].Member },
		},
		{
			Term: Term{words("Weight", "Вес"), []string{"Weights", "Coefficient", "Коэффициент"},
				words("What a unit of the member counts for, such as its emissions or its floor space.", "Сколько даёт в сумму единица элемента, например выбросов или площади.")},
			Kind: Number, Signed: true, Blank: words("1", "1"),
			Figure: func(in *model.Input, i int) *model.Number { return &in.Groups[i].Weight },
		},
	},
}

var (
	limitSite = siteColumn(&Field{
		Term:  Term{Hint: words("The one site at which the figure is counted. A route counts where it starts.", "Пункт, в котором считается показатель. Маршрут относится к пункту отправления.")},
		Blank: words("the sum over all sites", "сумма по всем пунктам"),
	}, func(in *model.Input, i int) *model.Name { return &in.Limits[i].Site })
	limitPeriod = periodColumn(words("The one period in which the limit holds. A year, a quarter or the word all stands for the sum over its periods.", "Период, в котором действует ограничение. Год, квартал или слово «все» означают сумму по их периодам."),
		words("in each period", "в каждом периоде"), func(in *model.Input, i int) *model.Name { return &in.Limits[i].Period })
)

// Limits are rules on sums and ratios.
var Limits = &Sheet{
	Term: Term{words("Limits", "Ограничения"), []string{"Limit", "Ограничение"},
		words("Budgets, caps, ratios and choices among several. Each row is a rule of its own.", "Бюджеты, квоты, соотношения и выбор из нескольких. Каждая строка — отдельное правило.")},
	Since: 2, Keys: 1, NameIsEnough: true, NoTotals: true, Separate: true, Sums: true,
	Site: limitSite, Period: limitPeriod,
	Measure: func(in *model.Input, i int) model.Measure { return in.Limits[i].Figure.Value },
	IsRatio: func(in *model.Input, i int) bool { return in.Limits[i].RelativeTo.Text != "" },
	Rows:    rowsOf(func(in *model.Input) *[]model.LimitRow { return &in.Limits }),
	Columns: []*Field{
		countedColumn(words("What is limited: a method, a product, a named route or a group.", "Что ограничено: способ, продукт, маршрут с названием или группа."),
			func(in *model.Input, i int) *model.Name { return &in.Limits[i].Name }),
		choice(Field{
			Term: Term{Figure.Name, Figure.Also,
				words("What is counted. Methods and routes have a level and are in use (1) or not (0). Methods have investment, and shifts workers. The rest are for products.", "Что считается. У способов и маршрутов есть объём, и они в работе (1) или нет (0). У способов есть вложения, у смен — рабочие. Остальное — для продуктов.")},
			Choices:    measureTerms(countedMeasures),
			Identifies: true, Blank: words("level", "объём"),
		}, func(in *model.Input, i int) *model.Choice[model.Measure] { return &in.Limits[i].Figure }, countedMeasures...),
		{
			Term: Term{minimum, minSynonyms, words("The least that the figure may be.", "Наименьшее допустимое значение показателя.")},
			Kind: Number, Signed: true, Blank: noLimit, Bound: Lower,
			Dimension: Counted, Accrual: InProportion,
			Figure: func(in *model.Input, i int) *model.Number { return &in.Limits[i].Min },
		},
		{
			Term: Term{maximum, maxSynonyms, words("The most that the figure may be.", "Наибольшее допустимое значение показателя.")},
			Kind: Number, Signed: true, Unlimited: true, Blank: noLimit, Bound: Upper,
			Dimension: Counted, Accrual: InProportion,
			Figure: func(in *model.Input, i int) *model.Number { return &in.Limits[i].Max },
		},
		{
			Term: Term{words("Relative to", "Относительно"), []string{"Share of"},
				words("Another name. Min and Max are then multiplied by the same figure of that name.", "Другое имя. Тогда минимум и максимум умножаются на тот же показатель у него.")},
			Names: CountedNames, Identifies: true,
			Sorts: countedSorts,
			Text:  func(in *model.Input, i int) *model.Name { return &in.Limits[i].RelativeTo },
		},
		{
			Term: Term{words("Partner", "Контрагент"), []string{"Supplier", "Customer", "Поставщик", "Покупатель"},
				words("The one supplier whose sales count as bought, or the one customer whose goods count as delivered.", "Поставщик, по которому считается «закуплено», или покупатель, по которому считается «поставлено».")},
			Names: CountedNames, Blank: words("all of them", "все"),
			Sorts: itemSorts,
			Since: 3,
			Text:  func(in *model.Input, i int) *model.Name { return &in.Limits[i].Partner },
		},
		{
			Term: Term{words("Penalty", "Штраф"), []string{"Penalties", "Штраф за нарушение"},
				words("The limit may be missed, at this cost for each unit. With a Priority, it is the weight of a unit missed.", "Ограничение можно нарушить с такими затратами на каждую единицу. При приоритете это вес единицы нарушения.")},
			Kind: Number, Blank: words("the limit must hold, unless it has a Priority", "без приоритета ограничение нарушать нельзя"), Since: 3,
			Dimension: MoneyPerQuantity,
			Figure:    func(in *model.Input, i int) *model.Number { return &in.Limits[i].Penalty },
		},
		{
			Term: Term{words("Priority", "Приоритет"), nil,
				words("The limit may be missed, but as little as possible, whatever that costs. Priority 1 comes before 2.", "Ограничение можно нарушить, но как можно меньше, чего бы это ни стоило. Приоритет 1 важнее, чем 2.")},
			Kind: Whole, Since: 3,
			Figure: func(in *model.Input, i int) *model.Number { return &in.Limits[i].Priority },
		},
		limitSite, limitPeriod,
	},
}
