package schema

import (
	"strconv"

	"kantor/model"
)

// Cost declares the methods.
var Cost = scoped(located, func(in *model.Input, i int) *model.Scope { return &in.Costs[i].Scope }, &Sheet{
	Term: Term{words("Cost", "Затраты"), []string{"Costs", "Methods", "Издержки", "Способы"},
		words("A row for each method of production, with what it costs.", "По строке на каждый способ производства, с его затратами.")},
	Keys: 1, Makes: true, Flow: 1,
	Rows: rowsOf(func(in *model.Input) *[]model.CostRow { return &in.Costs }),
	Columns: []*Field{
		methodColumn(words("A name for this way of making products. The other sheets use it.", "Название способа производства. На него ссылаются другие листы."),
			func(in *model.Input, i int) *model.Name { return &in.Costs[i].Method }),
		{
			Term: Term{words("Operating cost", "Текущие затраты"),
				[]string{"Operating costs", "Cost", "Costs", "Unit cost", "Running cost", "Running costs", "Variable cost", "Variable costs", "Current cost", "Opex", "Затраты", "Себестоимость", "Эксплуатационные затраты", "Переменные затраты"},
				words("The cost of running the method at a level of 1, without the inputs that Yield lists.", "Затраты на единицу объёма способа, без сырья, указанного на листе «Выход».")},
			Kind: Number, Required: true, Signed: true,
			Dimension: MoneyPerQuantity,
			Figure:    func(in *model.Input, i int) *model.Number { return &in.Costs[i].Operating },
		},
		{
			Term: Term{words("Capital cost", "Капитальные затраты"),
				[]string{"Capital costs", "Capital", "Investment", "Investment cost", "Capex", "Капитальные вложения", "Капиталовложения", "Капвложения", "Капзатраты", "Инвестиции"},
				words("The investment in one unit of new capacity. It needs the setting Capital charge.", "Вложения в единицу новой мощности. Нужен параметр «Норматив эффективности».")},
			Kind:      Number,
			Dimension: MoneyPerQuantity,
			Accrual:   Inversely,
			Figure:    func(in *model.Input, i int) *model.Number { return &in.Costs[i].Capital },
		},
		choice(Field{
			Term: Term{words("Per", "На единицу"), []string{"Cost per", "Costs per", "Cost basis", "Затраты на единицу"},
				words("What both costs are for: a unit of level, or a unit of all the method's outputs together.", "К чему относятся затраты: к единице объёма или к единице всех продуктов способа вместе.")},
			Choices: []*Term{
				{Name: words("level", "объёма"), Also: []string{"per level", "unit of level", "объём"}},
				{Name: words("total output", "суммарного продукта"), Also: []string{"per total output", "output", "all outputs", "total outputs", "суммарный продукт", "суммарного выпуска", "суммарной продукции"}},
			},
			Blank: words("level", "объёма"),
		}, func(in *model.Input, i int) *model.Choice[bool] { return &in.Costs[i].PerOutput }, false, true),
		{
			Term: Term{fixedCost, fixedCostSynonyms,
				words("What the method costs in each period in which it is in use, whatever its level.", "Затраты за каждый период, в котором способ работает, независимо от объёма.")},
			Kind: Number, Dimension: Money, Since: 2,
			Accrual: InProportion,
			Figure:  func(in *model.Input, i int) *model.Number { return &in.Costs[i].Fixed },
		},
		duration(Field{
			Term: Term{words("Lead time", "Длительность"), []string{"Production time", "Production lead time", "Throughput time", "Длительность цикла", "Производственный цикл", "Срок изготовления"},
				words("The time from the start of the work until its outputs arrive: a number of periods, or such as 10 days.", "Время от начала работы до выхода продуктов: число периодов или, например, 10 дней.")},
			Since: 3,
		}, func(in *model.Input, i int) *model.Duration { return &in.Costs[i].LeadTime }),
		choice(Field{
			Term: Term{words("Flexible", "Гибкий"), nil,
				words("Whether the method's level can wait until it is known which scenario has come true.", "Можно ли выбрать объём способа, когда уже известно, какой сценарий сбылся.")},
			Choices: yesOrNo, Blank: words("no", "нет"), Since: 3,
		}, func(in *model.Input, i int) *model.Choice[bool] { return &in.Costs[i].Flexible }, false, true),
	},
})

// Yield says what the methods make and use.
var Yield = scoped(narrowed, func(in *model.Input, i int) *model.Scope { return &in.Yields[i].Scope }, &Sheet{
	Term: Term{words("Yield", "Выход"), []string{"Yields", "Recipes", "Выходы", "Выход продуктов", "Выход продукции"},
		words("A row for each product that a method makes or uses.", "По строке на каждый продукт, который способ выпускает или расходует.")},
	Keys: 2, Matrix: true, Makes: true,
	Rows: rowsOf(func(in *model.Input) *[]model.YieldRow { return &in.Yields }),
	Columns: []*Field{
		methodColumn(knownMethod, func(in *model.Input, i int) *model.Name { return &in.Yields[i].Method }),
		productColumn(words("A product that the method makes or uses.", "Продукт, который способ выпускает или расходует."),
			func(in *model.Input, i int) *model.Name { return &in.Yields[i].Product }, "Resource", "Ресурс"),
		{
			Term: Term{words("Yield", "Выход"), []string{"Yields", "Coefficient", "Amount", "Quantity", "Qty", "Output", "Out", "Makes", "Made", "Produced", "Produces", "Production", "Output quantity", "Quantity out", "Qty out", "Коэффициент", "Количество", "Кол-во", "Выпуск", "Норма выхода", "Производство", "Выпускает", "Произведено", "Получено", "Приход"},
				words("How much a unit of the method's level makes. Type an input as a negative number.", "Выпуск на единицу объёма способа. Расход вводите со знаком минус.")},
			Kind: Number, Required: true, Signed: true,
			Dimension: QuantityPerLevel, Main: true,
			Negated: []string{"Input", "In", "Use", "Uses", "Used", "Usage", "Consumed", "Consumes", "Consumption", "Input quantity", "Quantity in", "Qty in", "Вход", "Расход", "Норма расхода", "Затраты", "Потребление", "Потребляет", "Расходует", "Израсходовано", "Затрачено", "Списание"},
			Figure:  func(in *model.Input, i int) *model.Number { return &in.Yields[i].Yield },
		},
		{
			Term: Term{words("From", "Источник"), []string{"Source", "From method", "Source method", "Откуда", "Способ-источник"},
				words("For an input: the method whose own output it must come from.", "Для расхода: способ, из выпуска которого он должен быть взят.")},
			Names: MethodNames, Identifies: true, Changeable: true, Blank: words("any source", "любой источник"),
			Text: func(in *model.Input, i int) *model.Name { return &in.Yields[i].From },
		},
	},
})

// Capacity limits the methods' levels.
var Capacity = scoped(narrowed, func(in *model.Input, i int) *model.Scope { return &in.Capacities[i].Scope }, &Sheet{
	Term: Term{words("Capacity", "Мощности"), []string{"Capacities", "Мощность", "Производственные мощности"},
		words("Existing plants, and limits on the levels of methods.", "Действующие мощности и ограничения на объёмы способов.")},
	Keys:        1,
	NeedsFigure: true,
	Rows:        rowsOf(func(in *model.Input) *[]model.CapacityRow { return &in.Capacities }),
	Columns: []*Field{
		methodColumn(knownMethod, func(in *model.Input, i int) *model.Name { return &in.Capacities[i].Method }),
		{
			Term: Term{words("Existing", "Действующая"), []string{"Existing capacity", "Installed", "Installed capacity", "Current capacity", "Действующая мощность", "Действующие", "Действующие мощности", "Существующая", "Существующая мощность"},
				words("The capacity that is already built. It bears no capital cost, and must be used as far as the setting Existing use says.", "Уже построенная мощность. Капитальных затрат не требует; её загрузку задаёт параметр «Использование действующих».")},
			Kind:      Number,
			Dimension: Quantity,
			Accrual:   InProportion,
			Figure:    func(in *model.Input, i int) *model.Number { return &in.Capacities[i].Existing },
		},
		{
			Term: Term{words("Min", "Минимум"), []string{"Minimum", "Min level", "Minimum level", "Min output", "Minimum output", "Min capacity", "Minimum capacity", "Lower limit", "Lower bound", "At least", "Мин", "Не менее", "Минимальная", "Минимальный объём", "Минимальная мощность", "Нижняя граница"},
				words("The lowest level allowed.", "Наименьший допустимый объём.")},
			Kind:      Number,
			Dimension: Quantity, Bound: Lower,
			Accrual: InProportion,
			Figure:  func(in *model.Input, i int) *model.Number { return &in.Capacities[i].Min },
		},
		{
			Term: Term{words("Max", "Максимум"), []string{"Capacity", "Maximum", "Max level", "Maximum level", "Max output", "Maximum output", "Max capacity", "Maximum capacity", "Limit", "Upper limit", "Upper bound", "At most", "Мощность", "Макс", "Не более", "Максимальная", "Максимальный объём", "Максимальная мощность", "Верхняя граница"},
				words("The highest level allowed, existing and new together.", "Наибольший допустимый объём: действующая и новая мощность вместе.")},
			Kind: Number, Unlimited: true, Blank: noLimit,
			Dimension: Quantity, Bound: Upper,
			Accrual: InProportion,
			Figure:  func(in *model.Input, i int) *model.Number { return &in.Capacities[i].Max },
		},
		{
			Term: Term{words("Unit size", "Типовая мощность"), []string{"Unit sizes", "Plant size", "Standard size", "Unit capacity", "Единичная мощность", "Мощность установки"},
				words("The capacity of one standard plant. With the setting Whole units, new capacity comes in whole plants.", "Мощность одной типовой установки. С параметром «Целые установки» новая мощность вводится целыми установками.")},
			Kind:      Number,
			Dimension: Quantity,
			Accrual:   InProportion,
			Figure:    func(in *model.Input, i int) *model.Number { return &in.Capacities[i].UnitSize },
		},
		{
			Term: Term{minIfUsed, minIfUsedSynonyms,
				words("The lowest level while the method is in use. It may also stand still, at 0.", "Наименьший объём работающего способа. Способ может и не работать вовсе.")},
			Kind: Number, Dimension: Quantity, Since: 2,
			Accrual: InProportion,
			Figure:  func(in *model.Input, i int) *model.Number { return &in.Capacities[i].MinIfUsed },
		},
		{
			Term: Term{words("Batch size", "Размер партии"), []string{"Lot size", "Кратность"},
				words("The level must be a whole multiple of this.", "Объём должен быть кратен этому числу.")},
			Kind: Number, Dimension: Quantity, Blank: words("any level", "любой объём"), Since: 2,
			Figure: func(in *model.Input, i int) *model.Number { return &in.Capacities[i].BatchSize },
		},
	},
})

var demandUnit = &Field{
	Term: Term{words("Unit", "Единица"), []string{"Units", "Unit of measure", "UoM", "Единицы", "Единица измерения", "Ед изм", "Ед"},
		words("A label for the results, such as t or kWh. Nothing is converted.", "Подпись для результатов, например т или кВт·ч. Пересчёта единиц нет.")},
	Kind: Label,
	Text: func(in *model.Input, i int) *model.Name { return &in.Demands[i].Unit },
}

// Demand says what is wanted.
var Demand = scoped(located, func(in *model.Input, i int) *model.Scope { return &in.Demands[i].Scope }, &Sheet{
	Term: Term{words("Demand", "Потребность"), []string{"Demands", "Requirements", "Потребности", "Спрос"},
		words("A row for each product that is needed or can be sold.", "По строке на каждый продукт, который нужен или может быть продан.")},
	Keys:        1,
	NeedsFigure: true,
	Flow:        -1,
	Due:         demandDue, Order: demandOrder, Unit: demandUnit,
	Rows: rowsOf(func(in *model.Input) *[]model.DemandRow { return &in.Demands }),
	Columns: []*Field{
		productColumn(words("A product that is needed or can be sold.", "Продукт, который нужен или может быть продан."),
			func(in *model.Input, i int) *model.Name { return &in.Demands[i].Product }, "Job", "Работа"),
		{
			Term: Term{words("Demand", "Потребность"), []string{"Demands", "Required", "Requirement", "Need", "Needed", "Quantity", "Qty", "Amount", "Volume", "Min", "Minimum", "Min demand", "Annual demand", "Спрос", "Годовая потребность", "Потребности", "Количество", "Кол-во", "Объём", "Требуется", "Заказано", "К обеспечению", "Минимум"},
				words("How much must be delivered.", "Сколько нужно поставить.")},
			Kind:      Number,
			Dimension: Quantity, Bound: Lower, Main: true, Adds: true,
			Later:   []string{"Order quantity", "Order qty", "Ordered quantity", "Qty ordered", "Open quantity", "Open qty", "Outstanding quantity", "К отгрузке", "Осталось отгрузить"},
			Accrual: InProportion,
			Figure:  func(in *model.Input, i int) *model.Number { return &in.Demands[i].Demand },
		},
		{
			Term: Term{words("Max", "Максимум"), []string{"Maximum", "Max demand", "Maximum demand", "Max sales", "Maximum sales", "Sales limit", "Market limit", "Upper limit", "At most", "Макс", "Не более", "Максимальный спрос", "Максимум продаж", "Лимит продаж"},
				words("The most that can be sold at the Price, with the Demand included.", "Сколько всего можно продать по цене, включая потребность.")},
			Kind: Number, Unlimited: true, Blank: noLimit,
			Dimension: Quantity, Bound: Upper, Adds: true,
			Accrual: InProportion,
			Figure:  func(in *model.Input, i int) *model.Number { return &in.Demands[i].Max },
			Lifted:  func(in *model.Input, i int) *model.Choice[bool] { return &in.Demands[i].NoMax },
		},
		{
			Term: Term{words("Price", "Цена"), []string{"Prices", "Selling price", "Sale price", "Sales price", "Unit price", "Цены", "Цена продажи", "Цена реализации", "Отпускная цена"},
				words("What each unit delivered earns. With a price, the plan may sell more than the Demand.", "Выручка за единицу. Если цена указана, план может продать больше потребности.")},
			Kind: Number, Signed: true, Blank: words("no sales above Demand", "сверх потребности не продаётся"),
			Dimension: MoneyPerQuantity, Expected: true,
			Figure: func(in *model.Input, i int) *model.Number { return &in.Demands[i].Price },
		},
		{
			Term: Term{words("Shortage cost", "Затраты на дефицит"), []string{"Shortage costs", "Shortage penalty", "Cost of shortage", "Deficit cost", "Shortfall cost", "Штраф за дефицит", "Стоимость дефицита", "Потери от дефицита"},
				words("The cost of each unit of Demand that is not met.", "Затраты на каждую единицу непокрытой потребности.")},
			Kind: Number, Blank: words("no shortage allowed", "дефицит не допускается"),
			Dimension: MoneyPerQuantity,
			Figure:    func(in *model.Input, i int) *model.Number { return &in.Demands[i].ShortageCost },
		},
		{
			Term: Term{words("Surplus cost", "Затраты на излишек"), []string{"Surplus costs", "Surplus penalty", "Cost of surplus", "Disposal cost", "Excess cost", "Затраты на излишки", "Штраф за излишек", "Стоимость излишка"},
				words("The cost of each unit that is made and not wanted. A negative one is a scrap value.", "Затраты на каждую лишнюю единицу. Со знаком минус — выручка от утилизации.")},
			Kind: Number, Signed: true,
			Dimension: MoneyPerQuantity,
			Figure:    func(in *model.Input, i int) *model.Number { return &in.Demands[i].SurplusCost },
		},
		{
			Term: Term{words("Max surplus", "Максимальный излишек"), []string{"Maximum surplus", "Surplus limit", "Max excess", "Макс излишек", "Максимум излишка", "Предельный излишек"},
				words("The most that may be made and not wanted.", "Наибольший допустимый излишек.")},
			Kind: Number, Unlimited: true, Blank: noLimit,
			Dimension: Quantity, Bound: Upper,
			Accrual: InProportion,
			Figure:  func(in *model.Input, i int) *model.Number { return &in.Demands[i].MaxSurplus },
		},
		demandUnit,
		{
			Term: Term{words("Late cost", "Затраты на опоздание"), []string{"Late costs", "Backlog cost", "Backorder cost", "Штраф за опоздание"},
				words("The cost of each unit that is still owed at the end of a period. All must be delivered by the last.", "Затраты на каждую единицу, не поставленную к концу периода. К концу последнего нужно поставить всё.")},
			Kind: Number, Dimension: MoneyPerQuantity, Blank: words("no late delivery", "опоздание не допускается"), Since: 2,
			Accrual: InProportion,
			Figure:  func(in *model.Input, i int) *model.Number { return &in.Demands[i].LateCost },
		},
		{
			Term: Term{words("Customer", "Покупатель"), []string{"Customers", "Customer name", "Client", "Buyer", "Sold-to party", "Покупатели", "Клиент", "Заказчик", "Контрагент"},
				words("Who wants it. Each customer of a product has a row of its own.", "Кому нужен продукт. У каждого покупателя продукта своя строка.")},
			Names: CustomerNames, Identifies: true, Since: 3,
			Text: func(in *model.Input, i int) *model.Name { return &in.Demands[i].Customer },
		},
		{
			Term: Term{words("Forecast", "Прогноз"), []string{"Forecasts", "Sales forecast", "Demand forecast", "Прогноз продаж", "Прогноз спроса"},
				words("Demand and Max at once. With a Price, the plan may fall short, and loses only the sale and any Shortage cost.", "Потребность и максимум сразу. Если указана цена, план может поставить меньше и теряет только выручку и затраты на дефицит.")},
			Kind: Number, Dimension: Quantity, Adds: true, Replaces: []string{"Demand", "Max"}, Since: 3,
			Accrual: InProportion,
			Figure:  func(in *model.Input, i int) *model.Number { return &in.Demands[i].Forecast },
		},
		demandDue, demandOrder,
	},
})

var fromQuantity = &Field{
	Term: Term{words("From quantity", "От количества"), []string{"From qty", "Quantity from", "Price break", "От объёма"},
		words("On a further row of an offer: the size of an order from which this row's Price holds.", "В дополнительной строке предложения: объём заказа, с которого действует цена этой строки.")},
	Kind: Number, Dimension: Quantity, Since: 3,
	Figure: func(in *model.Input, i int) *model.Number { return &in.Supplies[i].FromQuantity },
}

func priceBreaks(in *model.Input) func(row int) string {
	return func(row int) string { return strconv.FormatFloat(in.Supplies[row].FromQuantity.Value, 'f', -1, 64) }
}

// Supply says what can be bought.
var Supply = scoped(located, func(in *model.Input, i int) *model.Scope { return &in.Supplies[i].Scope }, &Sheet{
	Term: Term{words("Supply", "Ресурсы"), []string{"Supplies", "Resources", "Purchases", "Ресурс", "Сырьё", "Поставки", "Закупки"},
		words("What can be bought or is at hand: feedstock, power, labour, stock, imports.", "Что можно купить или есть в наличии: сырьё, энергия, труд, запасы, импорт.")},
	Keys:        1,
	NeedsFigure: true,
	Flow:        1,
	Variant:     fromQuantity, variants: priceBreaks,
	Part: func(in *model.Input, i int) bool { return in.Supplies[i].FromQuantity.Value > 0 },
	Rows: rowsOf(func(in *model.Input) *[]model.SupplyRow { return &in.Supplies }),
	Columns: []*Field{
		productColumn(words("A product that can be bought or is at hand.", "Продукт, который можно купить или который есть в наличии."),
			func(in *model.Input, i int) *model.Name { return &in.Supplies[i].Product }, "Resource", "Resources", "Input", "Feedstock", "Ресурс", "Ресурсы", "Сырьё"),
		{
			Term: Term{words("Available", "Доступно"), []string{"Availability", "Supply", "Max", "Maximum", "Limit", "Stock", "Quantity", "Qty", "Amount", "Наличие", "В наличии", "Запас", "Остаток", "Конечный остаток", "Свободный остаток", "Лимит", "Максимум", "Количество", "Кол-во", "Объём"},
				words("The most that can be had.", "Сколько можно получить.")},
			Kind: Number, Unlimited: true, Blank: noLimit,
			Dimension: Quantity, Bound: Upper, OfWhole: true,
			Accrual: InProportion,
			Figure:  func(in *model.Input, i int) *model.Number { return &in.Supplies[i].Available },
		},
		{
			Term: Term{words("Price", "Цена"), []string{"Prices", "Purchase price", "Purchase cost", "Unit price", "Cost", "Unit cost", "Цены", "Цена закупки", "Закупочная цена", "Стоимость"},
				words("What each unit costs.", "Цена за единицу.")},
			Kind: Number, Signed: true,
			Dimension: MoneyPerQuantity, Expected: true,
			Figure: func(in *model.Input, i int) *model.Number { return &in.Supplies[i].Price },
		},
		{
			Term: Term{words("Supplier", "Поставщик"), []string{"Suppliers", "Vendor", "Поставщики"},
				words("A name for this offer, where a product has several.", "Название этого предложения, если их у продукта несколько.")},
			Names: SupplierNames, Identifies: true, Since: 2,
			Text: func(in *model.Input, i int) *model.Name { return &in.Supplies[i].Supplier },
		},
		{
			Term: Term{minimum, append([]string{"Min purchase", "Minimum purchase", "Минимум закупки"}, minSynonyms...),
				words("The least that must be bought, as under a contract.", "Сколько нужно закупить обязательно, например по договору.")},
			Kind: Number, Since: 2,
			Dimension: Quantity, Bound: Lower, OfWhole: true,
			Accrual: InProportion,
			Figure:  func(in *model.Input, i int) *model.Number { return &in.Supplies[i].Min },
		},
		duration(Field{
			Term: Term{words("Lead time", "Срок поставки"), []string{"Delivery time", "Planned delivery time", "LT", "Срок доставки", "Время поставки"},
				words("The time from an order until it arrives: a number of periods, or such as 10 days.", "Время от заказа до поступления: число периодов или, например, 10 дней.")},
			OfWhole: true, Since: 3,
		}, func(in *model.Input, i int) *model.Duration { return &in.Supplies[i].LeadTime }),
		fromQuantity,
		choice(Field{
			Term: Term{words("Price for", "Цена действует на"), []string{"Price applies to"},
				words("On the first row of an offer with several prices: which units of an order get the price that it reaches.", "В первой строке предложения с несколькими ценами: на какую часть заказа действует достигнутая цена.")},
			Choices: []*Term{
				{Name: words("all units", "весь объём"), Also: []string{"all", "whole order", "весь заказ"}},
				{Name: words("extra units", "превышение"), Also: []string{"extra", "incremental", "объём сверх порога"}},
			},
			OfWhole: true, Since: 3,
		}, func(in *model.Input, i int) *model.Choice[model.Pricing] { return &in.Supplies[i].PriceFor }, model.AllUnits, model.ExtraUnits),
		{
			Term: Term{words("Fixed cost", "Постоянные затраты"), []string{"Fixed costs", "Order cost", "Ordering cost", "Order fee", "Затраты на заказ", "Стоимость заказа"},
				words("What it costs to order anything in a period, however much.", "Затраты на заказ в периоде, независимо от его объёма.")},
			Kind: Number, Dimension: Money, OfWhole: true, Since: 3,
			Figure: func(in *model.Input, i int) *model.Number { return &in.Supplies[i].Fixed },
		},
		{
			Term: Term{words("Min if used", "Минимальная партия"), []string{"Minimum if used", "Min order", "Minimum order", "Minimum order quantity", "MOQ", "Минимальный заказ", "Минимум при работе"},
				words("The least that can be ordered in a period, unless nothing is.", "Наименьший заказ за период. Можно и не заказывать вовсе.")},
			Kind: Number, Dimension: Quantity, OfWhole: true, Since: 3,
			Figure: func(in *model.Input, i int) *model.Number { return &in.Supplies[i].MinIfUsed },
		},
		{
			Term: Term{words("Batch size", "Кратность"), []string{"Lot size", "Order multiple", "Pack size", "Размер партии", "Кратность заказа"},
				words("What is ordered in a period must be a whole multiple of this.", "Заказ за период должен быть кратен этому числу.")},
			Kind: Number, Dimension: Quantity, OfWhole: true, Blank: words("any amount", "любой объём"), Since: 3,
			Figure: func(in *model.Input, i int) *model.Number { return &in.Supplies[i].BatchSize },
		},
	},
})

// Draft is the user's own plan.
var Draft = scoped(narrowed, func(in *model.Input, i int) *model.Scope { return &in.Draft[i].Scope }, &Sheet{
	Term: Term{words("Draft", "Проект плана"), []string{"Drafts", "Draft plan", "Проект"},
		words("Your own plan, to compare with the best one.", "Ваш собственный план, для сравнения с оптимальным.")},
	Keys: 1,
	Rows: rowsOf(func(in *model.Input) *[]model.DraftRow { return &in.Draft }),
	Columns: []*Field{
		methodColumn(knownMethod, func(in *model.Input, i int) *model.Name { return &in.Draft[i].Method }),
		{
			Term: Term{words("Level", "Объём"), []string{"Levels", "Draft", "Draft level", "Plan", "Volume", "Quantity", "Amount", "Объёмы", "Объём производства", "Уровень", "План", "Количество"},
				words("The method's level in your plan.", "Объём способа в вашем плане.")},
			Kind: Number, Required: true,
			Dimension: Quantity, Main: true,
			Accrual: InProportion,
			Figure:  func(in *model.Input, i int) *model.Number { return &in.Draft[i].Level },
		},
	},
})
