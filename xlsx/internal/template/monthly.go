package template

import "kantor/xlsx/internal/schema"

var monthly = &Kind{
	Name:  "monthly",
	title: schema.Words{English: "The monthly plan", Russian: "Ежемесячный план"},
	Question: schema.Words{
		English: "What to make and order in each coming month, planned anew every month from the office's own records?",
		Russian: "Что производить и заказывать в каждом из ближайших месяцев, если план пересчитывают каждый месяц по данным учёта?",
	},
	required: []tab{
		show(schema.Periods, "Period", "Start", "End", "Days").advising(
			"Names such as Jan 2027 need no Start and End.", "Для названий вроде «январь 2027» начало и конец не нужны."),
		show(schema.Demand, "Product", "Customer", "Period", "Due date", "Order", "Demand", "Max", "Forecast", "Price", "Shortage cost", "Late cost").advising(
			"A firm order is a Demand, with its Due date and, if it has a Price, the same figure as Max. What you only expect to sell is a Forecast.",
			"Твёрдый заказ — это потребность со сроком; если указана цена, повторите количество в столбце «Максимум». То, что вы лишь рассчитываете продать, — прогноз."),
		show(schema.BOM, "Parent", "Component", "Quantity", "Scrap"),
		show(schema.Supply, "Product", "Supplier", "Period", "Price", "Available", "Lead time", "Min if used", "Batch size", "Fixed cost", "From quantity", "Price for"),
	},
	optional: []tab{
		show(schema.Products, "Product", "Description", "Family", "Unit", "Value", "Shelf life"),
		show(schema.Stock, "Product", "Opening", "Closing", "Min", "Max", "Cover", "Holding cost", "Loss"),
		show(schema.Receipts, "Product", "Order", "Period", "Due date", "Amount"),
		show(schema.Cost, "Method", "Operating cost", "Fixed cost", "Lead time", "Flexible"),
		show(schema.Capacity, "Method", "Period", "Min", "Max", "Min if used", "Batch size"),
		show(schema.Rates, "Machine", "Job", "Step", "Rate", "Hours per unit", "Set-up hours"),
		show(schema.Machines, "Machine", "Period", "Count", "Hours", "Hourly cost"),
		show(schema.Shifts, "Shift", "Period", "Hours", "Workers", "Pay", "Max overtime", "Overtime pay"),
		ramps,
		show(schema.Limits, "Name", "Figure", "Period", "Partner", "Min", "Max", "Penalty", "Priority"),
		settings,
		show(schema.Actuals, "Period", "Figure", "Name", "Item", "Made in", "Planned", "Amount").advising(
			"Leave it empty at first: kantor roll fills it.", "Сначала оставьте лист пустым: его заполняет команда kantor roll."),
		show(schema.Draft, "Method", "Period", "Level").advising(
			"kantor roll puts the last plan here.", "Команда kantor roll помещает сюда прошлый план."),
		scenariosInDoubt,
	},
	settings: []*schema.Field{
		schema.FirstPeriod, schema.FrozenUntil, schema.StayNearDraft, schema.DiscountRate, schema.Days,
		schema.DecideNowUntil, schema.Risk, schema.GoodEnough,
	},
	lists: map[schema.Names]source{schema.ProductNames: listedProducts, schema.MethodNames: parents, schema.JobNames: parents},
	offers: map[*schema.Field]source{
		schema.Products.Column("Product"): {}, schema.BOM.Column("Parent"): listedProducts,
	},
	afterwards: []schema.Words{
		{
			English: "When a month is over, make the next one's workbook:  kantor roll FILE.xlsx NEXT.xlsx",
			Russian: "Когда месяц закончится, создайте книгу на следующий:  kantor roll ФАЙЛ.xlsx НОВЫЙ.xlsx",
		},
		{
			English: "There, overtype Amount on the sheet Actuals with what really happened, renew the demand, add a month at the end, and solve again.",
			Russian: "В ней на листе «Факт» введите в столбец «Количество» то, что было на самом деле, обновите потребность, добавьте месяц в конец и решите задачу снова.",
		},
		{
			English: "A sheet can also be filled from an extract of your accounting system:  kantor import FILE.xlsx Demand=orders.csv",
			Russian: "Лист можно заполнить и выгрузкой из учётной системы:  kantor import ФАЙЛ.xlsx Потребность=заказы.csv",
		},
	},
	terms:   []term{parent, period, leadTime, draftPlan},
	example: bicycleWorks,
}

var (
	parent = term{schema.Words{English: "Method, level", Russian: "Способ, объём"}, schema.Words{
		English: "Each parent of the BOM is a method: a way to make the product of its name. Its level is how many are started in a period, and is what Kantor finds.",
		Russian: "Каждое изделие из состава изделий — это способ производства одноимённого продукта. Его объём — сколько изделий запущено в периоде; это и находит Kantor.",
	}}
	leadTime = term{schema.Words{English: "Lead time", Russian: "Срок поставки"}, schema.Words{
		English: "The time from an order, or the start of work, to the goods. Type a number of periods, or a figure with its unit, such as 10 days.",
		Russian: "Время от заказа до поступления; у производства это длительность. Введите число периодов или число с единицей, например «10 дней».",
	}}
	draftPlan = term{schema.Words{English: "Draft", Russian: "Проект плана"}, schema.Words{
		English: "The plan that stands so far. Through Frozen until the new plan keeps to it, and after that departs from it only where that saves money.",
		Russian: "План, который действует до сих пор. В замороженных периодах новый план следует ему, а дальше отходит от него, только если это выгодно.",
	}}
)

// bicycleWorks has two levels of parts, lead times, a firm order beside a forecast, set-ups, overtime and hiring.
var bicycleWorks = example{
	tables: `
[Settings]
Setting  | Value
Title    | Bicycle works, half a year (made-up example)
Currency | EUR

[Periods]
Period   | Days
Jan 2027 | 20
Feb 2027 | 20
Mar 2027 | 22
Apr 2027 | 21
May 2027 | 19
Jun 2027 | 22

[Demand]
Product    | Customer     | Period   | Forecast | Price | Order | Demand | Max | Late cost
City bike  | Dealers      |          | 200      | 340
City bike  | Dealers      | Apr 2027 | 360
City bike  | Dealers      | May 2027 | 420
Trail bike | Dealers      |          | 100      | 520
Trail bike | Dealers      | May 2027 | 220
Trail bike | Dealers      | Jun 2027 | 180
City bike  | Town council | Mar 2027 |          | 290   | 2701  | 150    | 150 | 30

[BOM]
Parent     | Component | Quantity | Scrap
City bike  | Frame     | 1
City bike  | Wheel     | 2
City bike  | City kit  | 1
Trail bike | Frame     | 1
Trail bike | Wheel     | 2
Trail bike | Trail kit | 1
Frame      | Tube      | 4        | 0.05

[Supply]
Product   | Supplier   | Price | Lead time | From quantity | Price for
Tube      | Steelworks | 6     | 10 days
Wheel     | Wheelworks | 28    | 1         |               | all units
Wheel     | Wheelworks | 25    |           | 1200
City kit  | Importer   | 70    | 1
Trail kit | Importer   | 170   | 1

[Products]
Product    | Family | Unit | Value
City bike  | Bikes  | pcs  | 230
Trail bike | Bikes  | pcs  | 340
Frame      | Parts  | pcs  | 55
Wheel      | Parts  | pcs  | 28
City kit   | Parts  | pcs  | 70
Trail kit  | Parts  | pcs  | 170
Tube       | Parts  | m    | 6

[Stock]
Product    | Opening | Max | Cover  | Holding cost
City bike  | 80      | 400 | 5 days | 4
Trail bike | 40      | 200 | 5 days | 6
Frame      | 60      |     |        | 1
Wheel      | 300     |     |        | 0.6
City kit   | 120     |     |        | 1
Trail kit  | 110     |     |        | 2
Tube       | 900     |     |        | 0.1

[Receipts]
Product  | Order | Due date   | Amount
Wheel    | 2688  | 2027-01-12 | 400
City kit | 2691  | 2027-01-18 | 150

[Cost]
Method     | Operating cost
City bike  | 12
Trail bike | 16
Frame      | 9

[Rates]
Machine       | Job        | Hours per unit | Set-up hours
Welding bay   | Frame      | 0.7
Assembly line | City bike  | 0.8            | 6
Assembly line | Trail bike | 1.1            | 8

[Machines]
Machine       | Count | Hourly cost
Welding bay   | 2     | 14
Assembly line | 3     | 5

[Shifts]
Shift | Hours | Pay  | Max overtime | Overtime pay
Day   | 8     | 2600 | 20           | 26

[Ramps]
Name | Figure  | Before | Rise cost | Fall cost
Day  | workers | 4      | 1500      | 2500

[Scenarios]
Scenario      | Sheet  | Column   | Factor
Strong season | Demand | Forecast | 1.15
Weak season   | Demand | Forecast | 0.85
`,
	russian: `
Bicycle works, half a year (made-up example) = Велосипедный завод, полугодие (условный пример)
EUR = евро
Jan 2027 = Январь 2027
Feb 2027 = Февраль 2027
Mar 2027 = Март 2027
Apr 2027 = Апрель 2027
May 2027 = Май 2027
Jun 2027 = Июнь 2027
City bike = Городской велосипед
Trail bike = Горный велосипед
Frame = Рама
Wheel = Колесо
City kit = Городской комплект
Trail kit = Горный комплект
Tube = Труба
Dealers = Дилеры
Town council = Мэрия
Steelworks = Трубный завод
Wheelworks = Колёсный завод
Importer = Импортёр
Bikes = Велосипеды
Parts = Комплектующие
pcs = шт
m = м
10 days = 10 дней
5 days = 5 дней
Welding bay = Сварочный пост
Assembly line = Сборочная линия
Day = Дневная
Strong season = Удачный сезон
Weak season = Слабый сезон
`,
}
