package template

import "kantor/xlsx/internal/schema"

var (
	groups           = show(schema.Groups, "Group", "Member", "Weight")
	ramps            = show(schema.Ramps, "Name", "Figure", "Before", "Rise cost", "Fall cost", "Max rise", "Max fall")
	scenariosInDoubt = show(schema.Scenarios, "Scenario", "Sheet", "Name", "Item", "Period", "Column", "Value", "Factor", "Probability", "Up to", "Steps")
)

var year = &Kind{
	Name:  "year",
	title: schema.Words{English: "A plan by period", Russian: "План по периодам"},
	Question: schema.Words{
		English: "What to make, buy, keep and build in each month or year, at least cost?",
		Russian: "Что производить, закупать, хранить и строить в каждом месяце или году с наименьшими затратами?",
	},
	required: []tab{
		show(schema.Periods, "Period", "Hours", "Days"),
		show(schema.Cost, "Method", "Period", "Operating cost", "Capital cost", "Per", "Fixed cost", "Lead time", "Flexible"),
		yield,
		show(schema.Demand, "Product", "Period", "Demand", "Max", "Price", "Shortage cost", "Late cost", "Unit").advising(
			"You may also add a column for each period, headed with its name, and leave Period blank.",
			"Можно и добавить по столбцу на каждый период, с его названием в заголовке, а столбец «Период» не заполнять."),
	},
	optional: []tab{
		show(schema.Stock, "Product", "Period", "Opening", "Closing", "Min", "Max", "Holding cost", "Loss", "Cover"),
		show(schema.Supply, "Product", "Supplier", "Period", "Min", "Available", "Price", "Lead time"),
		show(schema.Capacity, "Method", "Period", "Existing", "Min", "Max", "Unit size", "Min if used", "Batch size").advising(
			"What is built in one period stands in all the later ones.", "Построенное в одном периоде действует во всех следующих."),
		show(schema.Rates, "Machine", "Job", "Step", "Rate", "Hours per unit", "Set-up hours"),
		show(schema.Machines, "Machine", "Period", "Count", "Hours", "Hourly cost"),
		show(schema.Shifts, "Shift", "Period", "Hours", "Workers", "Pay", "Max overtime", "Overtime pay"),
		ramps,
		settings,
		show(schema.Draft, "Method", "Period", "Level"),
		scenariosInDoubt,
	},
	settings: []*schema.Field{
		schema.CapitalCharge, schema.DiscountRate, schema.ExistingUse, schema.WholeUnits, schema.UnitTolerance, schema.Horizon, schema.Days,
		schema.DecideNowUntil, schema.Risk, schema.GoodEnough,
	},
	lists:   map[schema.Names]source{schema.ProductNames: yieldProducts, schema.JobNames: costMethods},
	terms:   []term{period, method, level, job, horizon},
	example: cannery,
}

var blend = &Kind{
	Name:  "blend",
	title: schema.Words{English: "Blends", Russian: "Смеси"},
	Question: schema.Words{
		English: "Which recipe meets the specification at least cost?",
		Russian: "Какой рецепт отвечает нормам качества с наименьшими затратами?",
	},
	required: []tab{
		show(schema.Blends, "Blend", "Ingredient", "Min", "Max"),
		show(schema.Specs, "Blend", "Property", "Min", "Max"),
		show(schema.Quality, "Product", "Property", "Value").advising(
			"It may also be a matrix, with products down and properties across.", "Это может быть и матрица: продукты по строкам, свойства по столбцам."),
		show(schema.Supply, "Product", "Supplier", "Min", "Available", "Price"),
		show(schema.Demand, "Product", "Demand", "Max", "Price", "Unit"),
	},
	optional: []tab{groups, show(schema.Limits, "Name", "Figure", "Min", "Max", "Relative to", "Partner", "Penalty", "Priority"), settings, sweeps},
	lists:    map[schema.Names]source{schema.ProductNames: blendIngredients},
	offers: map[*schema.Field]source{
		schema.Blends.Column("Blend"): blendNames, schema.Specs.Column("Blend"): blendNames, schema.Demand.Column("Product"): blendNames,
		schema.Quality.Column("Property"): specProperties,
	},
	terms:   []term{mixture, limit},
	example: feedMill,
}

var network = &Kind{
	Name:  "network",
	title: schema.Words{English: "Sites and routes", Russian: "Пункты и перевозки"},
	Question: schema.Words{
		English: "Where to make or buy, and what to ship from where to where, at least cost?",
		Russian: "Где производить или закупать, что и куда везти с наименьшими затратами?",
	},
	required: []tab{
		show(schema.Routes, "From", "To", "Product", "Cost", "Max", "Fixed cost", "Min if used", "Route", "Lead time").advising(
			"Costs alone may also be a matrix, with From in its corner.", "Одни лишь затраты можно задать и матрицей, со словом «Откуда» в углу."),
		show(schema.Demand, "Product", "Site", "Demand", "Max", "Price", "Shortage cost", "Unit", "Period").needing("Site"),
		show(schema.Supply, "Product", "Site", "Available", "Price").needing("Site").advising(
			"Leave it empty if Cost and Yield make everything.", "Лист можно не заполнять, если всё производят способы с листа «Затраты»."),
	},
	optional: []tab{
		show(schema.Cost, "Method", "Site", "Operating cost", "Fixed cost").needing("Site"),
		show(schema.Yield, "Method", "Product", "Site", "Yield"),
		show(schema.Capacity, "Method", "Site", "Min", "Max", "Min if used"),
		show(schema.Products, "Product", "Description", "Family", "Unit", "Weight"),
		show(schema.Periods, "Period", "Start", "End").advising("A Lead time needs them.", "Они нужны, если задано время в пути."),
		show(schema.Stock, "Product", "Site", "Opening", "Max", "Holding cost").needing("Site"),
		groups,
		show(schema.Limits, "Name", "Figure", "Site", "Min", "Max", "Relative to", "Penalty", "Priority"),
		settings,
		show(schema.Scenarios, "Scenario", "Sheet", "Name", "Item", "Site", "Column", "Value", "Factor", "Up to", "Steps"),
	},
	settings: []*schema.Field{schema.GoodEnough},
	offers:   map[*schema.Field]source{schema.Routes.Column("Product"): demandProducts},
	terms:    []term{site, method, level, limit},
	example:  cementWorks,
}
