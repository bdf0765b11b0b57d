package schema

import "kantor/model"

// actualMeasures are the figures that Actuals can name.
var actualMeasures = []model.Measure{
	model.MeasureLevel, model.MeasureBuilt, model.MeasureInUse, model.MeasureBought, model.MeasureSent,
	model.MeasureDelivered, model.MeasureLate, model.MeasureStock, model.MeasureMixed, model.MeasureWorkers,
}

var (
	actualSite   = siteColumn(located, func(in *model.Input, i int) *model.Name { return &in.Actuals[i].Site })
	actualPeriod = &Field{
		Term:  Term{words("Period", "Период"), periodSynonyms, words("The past period in which it happened.", "Прошедший период, в котором это произошло.")},
		Names: PeriodNames, Required: true,
		Text: func(in *model.Input, i int) *model.Name { return &in.Actuals[i].Period },
	}
)

// Actuals says what happened in the past periods.
var Actuals = &Sheet{
	Term: Term{words("Actuals", "Факт"), []string{"Actual"},
		words("What happened in the periods that are past. Its rows add up, and what is not listed is 0.", "Что произошло в прошедших периодах. Строки складываются; всё, что не указано, равно нулю.")},
	Since: 3, Keys: 1, NoTotals: true, Separate: true,
	Site: actualSite, Period: actualPeriod,
	Measure: func(in *model.Input, i int) model.Measure { return in.Actuals[i].Figure.Value },
	Rows:    rowsOf(func(in *model.Input) *[]model.ActualRow { return &in.Actuals }),
	Columns: []*Field{
		countedColumn(words("The method, product, named route or shift.", "Способ, продукт, маршрут с названием или смена."),
			func(in *model.Input, i int) *model.Name { return &in.Actuals[i].Name }),
		choice(Field{
			Term: Term{Figure.Name, Figure.Also,
				words("What is counted. Methods have a level, are built and are in use. Shifts have workers, and blends are mixed. The rest are for products.", "Что считается. У способов — «объём», «построено» и «в работе», у смен — «рабочие», у смесей — «смешано». Остальное — для продуктов.")},
			Choices: measureTerms(actualMeasures), Required: true, Identifies: true,
		}, func(in *model.Input, i int) *model.Choice[model.Measure] { return &in.Actuals[i].Figure }, actualMeasures...),
		{
			Term: Term{words("Item", "Позиция"), []string{"Items"},
				words("The supplier of what was bought, the customer of what was delivered or is late, the route or destination of what was sent, or the ingredient that was mixed.", "Поставщик закупленного, покупатель поставленного или долга, маршрут или пункт назначения отправленного либо компонент смеси.")},
			Names: CountedNames, Identifies: true,
			Sorts: itemSorts,
			Text:  func(in *model.Input, i int) *model.Name { return &in.Actuals[i].Item },
		},
		{
			Term: Term{words("Amount", "Количество"), []string{"Actual", "Quantity", "Qty", "Факт", "Фактически", "Кол-во"},
				words("What the figure really was.", "Каким показатель был на самом деле.")},
			Kind: Number, Required: true, Main: true,
			Dimension: Counted,
			Figure:    func(in *model.Input, i int) *model.Number { return &in.Actuals[i].Amount },
		},
		{
			Term: Term{words("Planned", "По плану"), []string{"Plan", "План"},
				words("What the plan had for it. This is only shown.", "Каким он был в плане. Это число только показывается.")},
			Kind:      Number,
			Dimension: Counted,
			Figure:    func(in *model.Input, i int) *model.Number { return &in.Actuals[i].Planned },
		},
		{
			Term: Term{words("Made in", "Изготовлено"), nil,
				words("For stock and what was sent: the period in which those goods were new. Give a row for each age.", "Для запаса и отправленного: период, в котором этот продукт был новым. Для каждого возраста нужна своя строка.")},
			Names: PeriodNames, Blank: words("the row's own period", "период самой строки"),
			Text: func(in *model.Input, i int) *model.Name { return &in.Actuals[i].MadeIn },
		},
		actualSite, actualPeriod,
	},
}
