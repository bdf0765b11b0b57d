package template

import (
	"kantor/xlsx/internal/schema"
)

// Kinds are the templates, in the order in which they are offered.
var Kinds = []*Kind{structure, shop, plant, year, blend, network, monthly}

// The tabs that several kinds share.
var (
	cost  = show(schema.Cost, "Method", "Operating cost", "Capital cost", "Per")
	yield = show(schema.Yield, "Method", "Product", "Yield", "From").advising(
		"What it uses is negative, and comes from another method or from Supply.",
		"Расход — со знаком минус; он покрывается другим способом или с листа «Ресурсы».")
	demand     = show(schema.Demand, "Product", "Demand", "Max", "Price", "Shortage cost", "Surplus cost", "Max surplus", "Unit")
	supply     = show(schema.Supply, "Product", "Available", "Price")
	capacity   = show(schema.Capacity, "Method", "Existing", "Min", "Max", "Unit size")
	rates      = show(schema.Rates, "Machine", "Job", "Rate")
	machines   = show(schema.Machines, "Machine", "Count", "Hourly cost")
	shifts     = show(schema.Shifts, "Shift", "Hours", "Workers")
	settings   = show(schema.Settings, "Setting", "Value")
	draft      = show(schema.Draft, "Method", "Level")
	draftHours = show(schema.DraftHours, "Machine", "Job", "Hours")
	scenarios  = show(schema.Scenarios, "Scenario", "Sheet", "Name", "Item", "Column", "Value", "Factor")
	// sweeps need the goal of least cost.
	sweeps = scenarios.with("Up to", "Steps")
)

var structure = &Kind{
	Name:  "structure",
	title: schema.Words{English: "Production structure", Russian: "Структура производства"},
	Question: schema.Words{
		English: "Which methods of production, at what levels, meet the demand at least cost?",
		Russian: "Какие способы производства и в каких объёмах покроют потребность с наименьшими затратами?",
	},
	required: []tab{cost, yield, demand},
	optional: []tab{supply, capacity, settings, draft, sweeps},
	settings: []*schema.Field{schema.CapitalCharge, schema.ExistingUse, schema.WholeUnits, schema.UnitTolerance},
	lists:    map[schema.Names]source{schema.ProductNames: yieldProducts},
	terms:    []term{method, level},
	example:  dairy,
}

var shop = &Kind{
	Name:  "shop",
	title: schema.Words{English: "Machines and shifts", Russian: "Станки и смены"},
	Question: schema.Words{
		English: "Which machine does which job for how long, and who stands where on each shift?",
		Russian: "Какой станок какую работу выполняет и как долго, и кто где стоит в каждой смене?",
	},
	required: []tab{show(schema.Demand, "Product", "Demand", "Unit").needing("Demand"), rates},
	optional: []tab{machines, shifts, settings, draftHours, scenarios},
	settings: []*schema.Field{schema.Goal, schema.Horizon, schema.Days},
	lists:    map[schema.Names]source{schema.JobNames: demandProducts},
	terms:    []term{job, horizon},
	example:  machineShop,
}

var plant = &Kind{
	Name:  "plant",
	title: schema.Words{English: "Methods, machines and shifts", Russian: "Способы, станки и смены"},
	Question: schema.Words{
		English: "Which plan costs least among those that the machines and the crews can carry out?",
		Russian: "Какой план самый дешёвый из тех, на которые хватит станков и рабочих?",
	},
	required: []tab{cost, yield, demand, rates, settings.advising("Give Days or Horizon.", "Укажите дни или горизонт.")},
	optional: []tab{supply, capacity, machines, shifts, draft, draftHours, scenarios},
	settings: []*schema.Field{schema.Goal, schema.CapitalCharge, schema.ExistingUse, schema.WholeUnits, schema.UnitTolerance, schema.Horizon, schema.Days},
	lists:    map[schema.Names]source{schema.ProductNames: yieldProducts, schema.JobNames: costMethods},
	terms:    []term{method, level, job, horizon},
	example:  joinery,
}
