package schema

import "kantor/model"

// Settings is the sheet whose rows are the fields of AllSettings.
var Settings = &Sheet{
	Term: Term{words("Settings", "Параметры"), []string{"Setting", "Parameters", "Options", "Настройки", "Параметр"},
		words("What holds for the whole plan.", "То, что относится ко всему плану.")},
	Keys: 1,
	Columns: []*Field{
		{
			Term: Term{words("Setting", "Параметр"), []string{"Settings", "Parameter", "Parameters", "Option", "Параметры", "Настройка", "Показатель"},
				words("The name of a setting.", "Название параметра.")},
			Kind: Label, Required: true,
		},
		{
			Term: Term{words("Value", "Значение"), []string{"Values", "Значения", "Величина"},
				words("Its value. A blank leaves the default.", "Его значение. Пустая ячейка оставляет значение по умолчанию.")},
			Kind: Varied, Required: true,
		},
	},
}

// AllSettings are the settings, in the order of a template's rows.
var AllSettings = []*Field{
	Title, Currency, Goal, CapitalCharge, ExistingUse, WholeUnits, UnitTolerance, Horizon, Days, DiscountRate,
	FirstPeriod, FrozenUntil, StayNearDraft, DecideNowUntil, Risk, GoodEnough,
	Language, DecimalMark, KeepPrevious, FormatVersion,
}

// Distinctive are the settings that other people's workbooks would not have.
var Distinctive = []*Field{CapitalCharge, ExistingUse, WholeUnits, UnitTolerance, Horizon, Goal}

// The values of Language and of DecimalMark.
var (
	InEnglish = &Term{Name: words("English", "английский"), Also: []string{"en", "eng", "англ"}}
	InRussian = &Term{Name: words("Russian", "русский"), Also: []string{"ru", "rus", "рус"}}
	Point     = &Term{Name: words("point", "точка"), Also: []string{".", "dot", "period", "full stop"}}
	Comma     = &Term{Name: words("comma", "запятая"), Also: []string{","}}
)

// The settings.
var (
	Title = &Field{
		Term: Term{words("Title", "Название"), []string{"Заголовок", "Наименование"},
			words("A heading for the result sheets.", "Заголовок для листов с результатами.")},
		Kind: Label,
		Text: func(in *model.Input, _ int) *model.Name { return &in.Settings.Title },
	}
	Currency = &Field{
		Term: Term{words("Currency", "Валюта"), []string{"Денежная единица"},
			words("A label for sums of money. Nothing is converted.", "Подпись для денежных сумм. Пересчёта валют нет.")},
		Kind: Label,
		Text: func(in *model.Input, _ int) *model.Name { return &in.Settings.Currency },
	}
	Goal = choice(Field{
		Term: Term{words("Goal", "Цель"), []string{"Objective", "Criterion", "Критерий"},
			words("What the best plan has least of: cost (less sales), time, machine hours or workers.", "Чего в лучшем плане меньше всего: затрат (за вычетом выручки), времени, станко-часов или рабочих.")},
		Choices: []*Term{
			{Name: words("least cost", "минимум затрат"), Also: []string{"cost", "min cost", "minimum cost", "lowest cost", "minimise cost", "most profit", "max profit", "maximum profit", "profit", "наименьшие затраты", "минимальные затраты", "затраты", "максимум прибыли"}},
			{Name: words("least time", "минимум времени"), Also: []string{"time", "min time", "minimum time", "shortest time", "minimise time", "наименьшее время", "минимальное время", "наименьший срок", "время"}},
			{Name: words("least work", "минимум работы"), Also: []string{"work", "min work", "minimum work", "minimise work", "наименьшая работа", "наименьшая загрузка", "минимум загрузки", "минимум станко-часов", "минимум труда"}},
			{Name: words("fewest workers", "минимум рабочих"), Also: []string{"workers", "least workers", "min workers", "minimum workers", "minimise workers", "наименьшее число рабочих", "меньше всего рабочих", "минимум численности"}},
		},
		Blank: words(
			"least cost with a Cost sheet, hourly costs, periods, sites, stock, blends, pay or choices; else least work with a horizon; else least time",
			"минимум затрат, если есть затраты, периоды, пункты, запасы, смеси или оплата; иначе минимум работы, если задан горизонт; иначе минимум времени",
		),
	}, func(in *model.Input, _ int) *model.Choice[model.Goal] { return &in.Settings.Goal },
		model.LeastCost, model.LeastTime, model.LeastWork, model.FewestWorkers)
	CapitalCharge = &Field{
		Term: Term{words("Capital charge", "Норматив эффективности"), []string{"Capital charges", "Capital charge rate", "Нормативный коэффициент эффективности", "Коэффициент эффективности", "Ен"},
			words("The part of an investment that is charged to the plan's period, such as 15%.", "Доля капитальных затрат, относимая на плановый период, например 15%.")},
		Kind: Share, Blank: words("none: needed once a Capital cost is given", "нет: обязателен, если указаны капитальные затраты"),
		Dimension: Ratio,
		Accrual:   InProportion,
		Figure:    func(in *model.Input, _ int) *model.Number { return &in.Settings.CapitalCharge },
	}
	ExistingUse = &Field{
		Term: Term{words("Existing use", "Использование действующих"), []string{"Use of existing", "Existing capacity use", "Использование действующих мощностей"},
			words("The least part of each existing capacity that must be used. With 0%, old plants may close.", "Наименьшая доля каждой действующей мощности, которую нужно загрузить. При 0% её можно закрыть.")},
		Kind: Share, Blank: words("100%", "100%"),
		Dimension: Ratio,
		Figure:    func(in *model.Input, _ int) *model.Number { return &in.Settings.ExistingUse },
	}
	WholeUnits = choice(Field{
		Term: Term{words("Whole units", "Целые установки"), []string{"Whole unit", "Whole plants", "Integer units"},
			words("Whether new capacity must come in whole plants of the Unit size.", "Вводить ли новую мощность только целыми типовыми установками.")},
		Choices: yesOrNo,
		Blank:   words("no", "нет"),
	}, func(in *model.Input, _ int) *model.Choice[bool] { return &in.Settings.WholeUnits }, false, true)
	UnitTolerance = &Field{
		Term: Term{words("Unit tolerance", "Допуск мощности"), []string{"Unit size tolerance", "Tolerance", "Допуск"},
			words("How far a plant may differ from its Unit size.", "Насколько установка может отличаться от типовой мощности.")},
		Kind: Share, Blank: words("6%", "6%"),
		Dimension: Ratio,
		Figure:    func(in *model.Input, _ int) *model.Number { return &in.Settings.UnitTolerance },
	}
	Horizon = &Field{
		Term: Term{words("Horizon", "Горизонт"), []string{"Horizon hours", "Planning horizon", "Time horizon", "Горизонт планирования"},
			words("The working hours that the plan covers, all shifts together. Give this or Days.", "Рабочие часы планового периода, по всем сменам вместе. Укажите горизонт или дни.")},
		Kind: Hours, Blank: words("none: this or Days is needed with Rates, unless the goal is least time", "нет: горизонт или дни нужны для станков, кроме цели «минимум времени»"),
		Dimension: WorkingHours,
		Accrual:   InProportion,
		Figure:    func(in *model.Input, _ int) *model.Number { return &in.Settings.Horizon },
	}
	Days = &Field{
		Term: Term{words("Days", "Дни"), []string{"Working days", "Number of days", "Horizon days", "Horizon in days", "Горизонт дни", "Горизонт дней", "Горизонт в днях", "Дней", "Рабочие дни", "Рабочих дней", "Число дней", "Количество дней"},
			words("The working days that the plan covers. The horizon is Days times the hours of all shifts.", "Рабочие дни планового периода. Горизонт равен числу дней, умноженному на часы всех смен.")},
		Kind:      Number,
		Dimension: WorkingDays,
		Accrual:   InProportion,
		Figure:    func(in *model.Input, _ int) *model.Number { return &in.Settings.Days },
	}
	DiscountRate = &Field{
		Term: Term{words("Discount rate", "Ставка дисконтирования"), []string{"Норма дисконта", "Ставка дисконта"},
			words("How much less money counts with each later period, such as 8% for years.", "На сколько обесцениваются деньги с каждым следующим периодом, например 8% для лет.")},
		Kind: Share, Dimension: Ratio, Since: 2, Blank: words("0%", "0%"),
		Accrual: Grows,
		Figure:  func(in *model.Input, _ int) *model.Number { return &in.Settings.DiscountRate },
	}
	FirstPeriod = &Field{
		Term: Term{words("First period", "Первый период"), []string{"First planned period", "Plan from", "Первый плановый период"},
			words("The first period that is planned. Those before it are past.", "Первый период, который планируется. Всё, что до него, уже прошло.")},
		Names: PeriodNames, Since: 3, Blank: words("the period after the last one on Actuals", "период после последнего на листе «Факт»"),
		Text: func(in *model.Input, _ int) *model.Name { return &in.Settings.FirstPeriod },
	}
	FrozenUntil = &Field{
		Term: Term{words("Frozen until", "Заморожено до"), []string{"Freeze until", "Frozen through", "Заморозить до"},
			words("Through this period the plan keeps to the Draft as closely as it can.", "По этот период включительно план как можно точнее следует проекту.")},
		Names: PeriodNames, Since: 3, Blank: words("nothing is frozen", "ничто не заморожено"),
		Text: func(in *model.Input, _ int) *model.Name { return &in.Settings.FrozenUntil },
	}
	StayNearDraft = &Field{
		Term: Term{words("Stay near draft", "Близость к проекту"), nil,
			words("How much worse the money may be, such as 0.5%, so that the plan departs less from the Draft. Even 0% picks the nearest of the best plans.", "Насколько план может быть дороже, например на 0,5%, чтобы меньше отходить от проекта. Даже при 0% из лучших планов выбирается ближайший.")},
		Kind: Share, Dimension: Ratio, Since: 3, Blank: words("the Draft is only compared", "проект только сравнивается с планом"),
		Figure: func(in *model.Input, _ int) *model.Number { return &in.Settings.StayNearDraft },
	}
	DecideNowUntil = &Field{
		Term: Term{words("Decide now until", "Решить сейчас до"), nil,
			words("Through this period the decisions are the same in every scenario that has a Probability.", "По этот период включительно решения одинаковы во всех сценариях с вероятностью.")},
		Names: PeriodNames, Since: 3, Blank: words("the first planned period", "первый плановый период"),
		Text: func(in *model.Input, _ int) *model.Name { return &in.Settings.DecideNowUntil },
	}
	Risk = choice(Field{
		Term: Term{words("Risk", "Риск"), nil,
			words("Whether the common decisions are best on average over the scenarios, or in the worst of them.", "Должны ли общие решения быть лучшими в среднем по сценариям или в худшем из них.")},
		Choices: []*Term{
			{Name: words("average", "среднее"), Also: []string{"expected", "mean", "on average", "в среднем"}},
			{Name: words("worst case", "худший случай"), Also: []string{"worst", "худший", "наихудший случай"}},
		},
		Since: 3, Blank: words("average", "среднее"),
	}, func(in *model.Input, _ int) *model.Choice[model.Risk] { return &in.Settings.Risk }, model.Average, model.WorstCase)
	GoodEnough = &Field{
		Term: Term{words("Good enough", "Достаточная точность"), nil,
			words("With whole numbers, the search may end once no plan can be better by more than this, such as 0.5%.", "При целых числах поиск можно закончить, когда ни один план не может быть лучше более чем на эту долю, например 0,5%.")},
		Kind: Share, Dimension: Ratio, Since: 3, Blank: words("the best plan is sought", "ищется наилучший план"),
		Figure: func(in *model.Input, _ int) *model.Number { return &in.Settings.GoodEnough },
	}
	Language = &Field{
		Term: Term{words("Language", "Язык"), nil,
			words("The language of result sheets and messages.", "Язык листов с результатами и сообщений.")},
		Kind: Choice, Choices: []*Term{InEnglish, InRussian},
		Blank: words("that of the sheet names", "язык названий листов"),
	}
	DecimalMark = &Field{
		Term: Term{words("Decimal mark", "Десятичный знак"), []string{"Decimal separator", "Десятичный разделитель"},
			words("How to read numbers that are stored as text, such as 1,330.", "Как читать числа, записанные текстом, например 1,330.")},
		Kind: Choice, Choices: []*Term{Point, Comma},
		Blank: words("worked out from the workbook", "определяется по книге"),
	}
	KeepPrevious = &Field{
		Term: Term{words("Keep previous plan", "Хранить прошлый план"), []string{"Keep last plan", "Keep previous figures", "Хранить предыдущий план"},
			words("Whether the file keeps the inputs and figures of its last good plan, to show what has changed since. No clears them.", "Хранить ли в файле данные и показатели последнего удачного плана, чтобы показывать изменения. «Нет» стирает их.")},
		Kind: Choice, Choices: yesOrNo,
		Blank: words("yes", "да"),
	}
	FormatVersion = &Field{
		Term: Term{words("Format version", "Версия формата"), nil,
			words("The version of Kantor's workbook format. Periods, sites, stock, blends and limits need 2. Products, customers, lead times and actuals need 3.", "Версия формата книги Kantor. Для периодов, пунктов, запасов, смесей и ограничений нужна версия 2. Для номенклатуры, покупателей, сроков и факта нужна версия 3.")},
		Kind: Whole, Blank: words("that of the last run, or else 3", "та же, что при прошлом расчёте, иначе 3"),
	}
)
