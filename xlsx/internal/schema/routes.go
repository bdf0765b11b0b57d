package schema

import (
	"kantor/internal/domain"
	"kantor/model"
)

// Routes says what can move between sites.
var Routes = scoped(nil, func(in *model.Input, i int) *model.Scope { return &in.Routes[i].Scope }, &Sheet{
	Term: Term{words("Routes", "Перевозки"), []string{"Route", "Перевозка"},
		words("A row for each one-way route between two sites, or for one product on a route.", "По строке на каждый маршрут из одного пункта в другой или на один продукт на маршруте.")},
	Since: 2, Keys: 2, Matrix: true, Variant: routeName, variants: parallelNames,
	Part: func(in *model.Input, i int) bool { return in.Routes[i].Product.Text != "" },
	Rows: rowsOf(func(in *model.Input) *[]model.RouteRow { return &in.Routes }),
	Columns: []*Field{
		{
			Later: []string{"Ship from", "Из", "Отправитель", "Грузоотправитель"},
			Term:  Term{words("From", "Откуда"), []string{"Origin", "Пункт отправления"}, words("The site where the route starts.", "Пункт, где маршрут начинается.")},
			Names: SiteNames, Required: true,
			Text: func(in *model.Input, i int) *model.Name { return &in.Routes[i].From },
		},
		{
			Later: []string{"Ship to", "Получатель", "Грузополучатель"},
			Term:  Term{words("To", "Куда"), []string{"Destination", "Пункт назначения"}, words("The site where it ends.", "Пункт, где он заканчивается.")},
			Names: SiteNames, Required: true,
			Text: func(in *model.Input, i int) *model.Name { return &in.Routes[i].To },
		},
		{
			Term: Term{words("Cost", "Затраты"), []string{"Costs", "Unit cost", "Freight", "Transport cost", "Тариф", "Стоимость", "Затраты на перевозку", "Стоимость перевозки"},
				words("The cost of carrying one unit. On a row with no Product it is the default for all products.", "Затраты на перевозку единицы. В строке без продукта они действуют для всех продуктов, у которых нет своих.")},
			Kind: Number, Dimension: MoneyPerQuantity, Expected: true,
			Figure: func(in *model.Input, i int) *model.Number { return &in.Routes[i].Cost },
		},
		{
			Term: Term{words("Product", "Продукт"), productSynonyms,
				words("A product that may move. Once a row of the route names one, only those that are named may.", "Продукт, который можно везти. Если у маршрута названы продукты, везти можно только их.")},
			Names: ProductNames, Identifies: true, Blank: words("the route as a whole", "маршрут в целом"),
			Text: func(in *model.Input, i int) *model.Name { return &in.Routes[i].Product },
		},
		{
			Term: Term{maximum, append([]string{"Capacity", "Пропускная способность"}, maxSynonyms...),
				words("The most that may move in a period: of the Product, or of all products together.", "Сколько можно перевезти за период: этого продукта или всех вместе.")},
			Kind: Number, Unlimited: true, Blank: noLimit, Dimension: Quantity, Accrual: InProportion, Bound: Upper,
			Figure: func(in *model.Input, i int) *model.Number { return &in.Routes[i].Max },
		},
		{
			Term: Term{fixedCost, fixedCostSynonyms,
				words("What the route costs in each period in which it is in use. Only for a row with no Product.", "Затраты на маршрут за каждый период, в котором он работает. Только для строки без продукта.")},
			Kind: Number, Dimension: Money, Accrual: InProportion, OfWhole: true,
			Figure: func(in *model.Input, i int) *model.Number { return &in.Routes[i].Fixed },
		},
		{
			Term: Term{minIfUsed, minIfUsedSynonyms,
				words("The least load in a period in which the route is in use. Only for a row with no Product.", "Наименьший груз за период, в котором маршрут работает. Только для строки без продукта.")},
			Kind: Number, Dimension: Quantity, Accrual: InProportion, OfWhole: true,
			Figure: func(in *model.Input, i int) *model.Number { return &in.Routes[i].MinIfUsed },
		},
		routeName,
		duration(Field{
			Term: Term{words("Lead time", "Время в пути"), []string{"Transit time", "Travel time", "Срок доставки", "Время доставки"},
				words("The time on the way: a number of periods, or such as 3 days. On a row with no Product it is the default for all products.",
					"Время в пути: число периодов или, например, 3 дня. В строке без продукта оно действует для всех продуктов, у которых нет своего.")},
			Since: 3,
		}, func(in *model.Input, i int) *model.Duration { return &in.Routes[i].LeadTime }),
	},
})

var routeName = &Field{
	Term: Term{words("Route", "Маршрут"), []string{"Route name", "Название маршрута"},
		words("A name for the route, for Groups and Limits. Several routes between the same two sites need one on each of their rows.", "Название маршрута для листов «Группы» и «Ограничения». Если между двумя пунктами маршрутов несколько, оно нужно в каждой их строке.")},
	Names: RouteNames, OfWhole: true,
	Text: func(in *model.Input, i int) *model.Name { return &in.Routes[i].Route },
}

// parallelNames tells routes apart only where two sites have several. Elsewhere a name is a mere label.
func parallelNames(in *model.Input) func(row int) string {
	parallel := domain.ParallelRoutes(in)
	return func(row int) string {
		if route := &in.Routes[row]; parallel[[2]string{route.From.Text, route.To.Text}] {
			return route.Route.Text
		}
		return ""
	}
}
