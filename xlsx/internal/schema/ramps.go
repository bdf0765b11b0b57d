package schema

import "kantor/model"

var (
	rampSite = siteColumn(&Field{
		Term:  Term{Hint: narrowed.Hint},
		Blank: words("at each site apart", "в каждом пункте отдельно"),
	}, func(in *model.Input, i int) *model.Name { return &in.Ramps[i].Site })
	rampPeriod = periodColumn(overlaidPeriod, words("every period", "все периоды"), func(in *model.Input, i int) *model.Name { return &in.Ramps[i].Period })

	riseCost = &Field{
		Term: Term{words("Rise cost", "Затраты на рост"), []string{"Increase cost", "Cost of a rise"},
			words("The cost of each unit by which the figure rises from one period to the next.", "Затраты на каждую единицу роста показателя от периода к периоду.")},
		Kind:      Number,
		Dimension: MoneyPerQuantity,
		Figure:    func(in *model.Input, i int) *model.Number { return &in.Ramps[i].RiseCost },
	}
	fallCost = &Field{
		Term: Term{words("Fall cost", "Затраты на спад"), []string{"Decrease cost", "Cost of a fall"},
			words("The cost of each unit by which it falls.", "Затраты на каждую единицу его спада.")},
		Kind:      Number,
		Dimension: MoneyPerQuantity,
		Figure:    func(in *model.Input, i int) *model.Number { return &in.Ramps[i].FallCost },
	}
)

// Ramps prices and limits change from one period to the next.
var Ramps = &Sheet{
	Term: Term{words("Ramps", "Колебания"), []string{"Ramp"},
		words("Costs and limits of change from one period to the next: hiring, start-ups, smooth output.", "Затраты и пределы изменений от периода к периоду: наём, пуски, ровный выпуск.")},
	Since: 3, Keys: 1, NoTotals: true, NeedsFigure: true,
	Site: rampSite, Period: rampPeriod,
	Measure: func(in *model.Input, i int) model.Measure { return in.Ramps[i].Figure.Value },
	Rows:    rowsOf(func(in *model.Input) *[]model.RampRow { return &in.Ramps }),
	Columns: []*Field{
		countedColumn(words("What changes: a method, a product, a named route, a shift or a group.", "Что меняется: способ, продукт, маршрут с названием, смена или группа."),
			func(in *model.Input, i int) *model.Name { return &in.Ramps[i].Name }),
		choice(Field{
			Term: Term{Figure.Name, Figure.Also,
				words("Which of its figures changes, as on Limits. Hiring is a rise in workers, and a start-up one in \"in use\".", "Какой из его показателей меняется, как на листе «Ограничения». Наём — это рост показателя «рабочие», а пуск — показателя «в работе».")},
			Choices: measureTerms(countedMeasures), Identifies: true, Blank: words("level", "объём"),
		}, func(in *model.Input, i int) *model.Choice[model.Measure] { return &in.Ramps[i].Figure }, countedMeasures...),
		{
			Term: Term{words("Before", "До начала"), []string{"Initial", "Начальное значение"},
				words("The figure ahead of the first planned period.", "Значение показателя перед первым плановым периодом.")},
			Kind: Number, Blank: words("the first period is free", "первый период свободен"),
			Dimension: Counted,
			Figure:    func(in *model.Input, i int) *model.Number { return &in.Ramps[i].Before },
		},
		riseCost, fallCost,
		{
			Term: Term{words("Max rise", "Максимальный рост"), []string{"Maximum rise", "Max increase"},
				words("The most by which it may rise. With 0 for \"in use\", what closes stays closed.", "Наибольший допустимый рост. При 0 для показателя «в работе» закрытое уже не откроется.")},
			Kind: Number, Unlimited: true, Blank: noLimit,
			Dimension: Counted,
			Figure:    func(in *model.Input, i int) *model.Number { return &in.Ramps[i].MaxRise },
		},
		{
			Term: Term{words("Max fall", "Максимальный спад"), []string{"Maximum fall", "Max decrease"},
				words("The most by which it may fall.", "Наибольший допустимый спад.")},
			Kind: Number, Unlimited: true, Blank: noLimit,
			Dimension: Counted,
			Figure:    func(in *model.Input, i int) *model.Number { return &in.Ramps[i].MaxFall },
		},
		costOf(riseCost, model.MeasureWorkers, words("Hiring cost", "Затраты на наём"), "Hire cost", "Затраты на найм"),
		costOf(fallCost, model.MeasureWorkers, words("Firing cost", "Затраты на увольнение"), "Layoff cost", "Lay-off cost"),
		costOf(riseCost, model.MeasureInUse, words("Start-up cost", "Затраты на пуск"), "Startup cost", "Затраты на запуск"),
		costOf(fallCost, model.MeasureInUse, words("Shutdown cost", "Затраты на остановку"), "Shut-down cost", "Затраты на останов"),
		rampSite, rampPeriod,
	},
}

// costOf is another name for the cost of a rise or a fall, which also says of what figure.
func costOf(cost *Field, figure model.Measure, name Words, also ...string) *Field {
	hint := words(
		"The "+cost.Name.English+" of a row whose Figure is \""+figure.Label(model.English)+"\". The Figure may then be left out.",
		cost.Name.Russian+" показателя «"+figure.Label(model.Russian)+"». Сам показатель тогда можно не указывать.",
	)
	return &Field{Term: Term{name, also, hint}, Kind: Number, Dimension: cost.Dimension, StandsFor: cost, Implies: figure}
}
