package template

// An example is a small, made-up workbook in the notation of package fill.
type example struct {
	tables string
	// russian has a line "English = Russian" for each of the example's own words.
	russian string
}

// dairy has joint products, an intermediate, and old capacity against new.
var dairy = example{
	tables: `
[Settings]
Setting        | Value
Title          | Dairy, one year (made-up example)
Currency       | EUR
Capital charge | 0.15
Existing use   | 0.8

[Cost]
Method          | Operating cost | Capital cost
Separator       | 20
Churn           | 150
Dryer           | 300
Old cheese vats | 600
New cheese line | 430            | 3000

[Yield]
Method          | Product     | Yield
Separator       | Milk        | -1
Separator       | Cream       | 0.1
Separator       | Skim milk   | 0.9
Churn           | Cream       | -2
Churn           | Butter      | 1
Dryer           | Skim milk   | -11
Dryer           | Milk powder | 1
Old cheese vats | Milk        | -10
Old cheese vats | Cheese      | 1
New cheese line | Milk        | -9.4
New cheese line | Cheese      | 1

[Capacity]
Method          | Existing | Max | Unit size
Old cheese vats | 300      | 300
New cheese line |          |     | 100

[Demand]
Product     | Demand | Surplus cost | Unit
Butter      | 100    |              | t
Cheese      | 450    |              | t
Milk powder | 100    |              | t
Skim milk   |        | 10           | t

[Supply]
Product | Available | Price
Milk    | 7000      | 400

[Draft]
Method          | Level
Separator       | 2000
Churn           | 100
Dryer           | 160
Old cheese vats | 250
New cheese line | 200

[Scenarios]
Scenario    | Sheet  | Name   | Column | Value | Factor
Dearer milk | Supply | Milk   | Price  |       | 1.2
More cheese | Demand | Cheese | Demand | 500
`,
	russian: `
Dairy, one year (made-up example) = Молокозавод, год (условный пример)
EUR = евро
Separator = Сепаратор
Churn = Маслоизготовитель
Dryer = Сушилка
Old cheese vats = Старые сырные ванны
New cheese line = Новая сырная линия
Milk = Молоко
Cream = Сливки
Skim milk = Обезжиренное молоко
Butter = Масло
Milk powder = Сухое молоко
Cheese = Сыр
t = т
Dearer milk = Молоко дороже
More cheese = Больше сыра
`,
}

// machineShop has identical machines, a choice of machine, and a crew to find.
var machineShop = example{
	tables: `
[Settings]
Setting | Value
Title   | Machine shop, one week (made-up example)
Days    | 5

[Demand]
Product | Demand | Unit
Shaft   | 360    | pcs
Flange  | 400    | pcs
Bracket | 240    | pcs

[Machines]
Machine | Count
Lathe   | 2
Mill    | 1
Drill   | 1

[Rates]
Machine | Job     | Rate
Lathe   | Shaft   | 4
Lathe   | Flange  | 5
Mill    | Flange  | 8
Mill    | Bracket | 6
Drill   | Flange  | 3
Drill   | Bracket | 5

[Shifts]
Shift   | Hours | Workers
Day     | 8     | 3
Evening | 8

[Draft hours]
Machine | Job     | Hours
Lathe   | Shaft   | 90
Lathe   | Flange  | 40
Mill    | Flange  | 25
Mill    | Bracket | 15
Drill   | Bracket | 30

[Scenarios]
Scenario     | Sheet  | Column | Factor
Larger order | Demand | Demand | 1.2
`,
	russian: `
Machine shop, one week (made-up example) = Механический цех, неделя (условный пример)
Shaft = Вал
Flange = Фланец
Bracket = Кронштейн
pcs = шт.
Lathe = Токарный
Mill = Фрезерный
Drill = Сверлильный
Day = Дневная
Evening = Вечерняя
Larger order = Заказ больше
`,
}

// joinery has methods that compete for machines, and too few workers to sell all that it could.
var joinery = example{
	tables: `
[Settings]
Setting  | Value
Title    | Joinery, one month (made-up example)
Currency | EUR
Days     | 20

[Cost]
Method      | Operating cost
Saw logs    | 15
Make tables | 20
Make chairs | 8

[Yield]
Method      | Product | Yield
Saw logs    | Logs    | -1
Saw logs    | Boards  | 0.6
Make tables | Boards  | -0.12
Make tables | Table   | 1
Make chairs | Boards  | -0.03
Make chairs | Chair   | 1

[Capacity]
Method   | Max
Saw logs | 80

[Demand]
Product | Demand | Max | Price | Unit
Table   | 100    | 250 | 150   | pcs
Chair   | 400    | 900 | 50    | pcs

[Supply]
Product | Available | Price
Logs    |           | 120
Boards  | 20        | 320

[Machines]
Machine    | Count | Hourly cost
Band saw   | 1     | 12
CNC router | 1     | 25
Workbench  | 3     | 4

[Rates]
Machine    | Job         | Rate
Band saw   | Saw logs    | 1
CNC router | Make tables | 1
CNC router | Make chairs | 2
Workbench  | Make tables | 0.4
Workbench  | Make chairs | 1.25

[Shifts]
Shift   | Hours | Workers
Day     | 8     | 3
Evening | 8     | 1

[Scenarios]
Scenario        | Sheet  | Name    | Column  | Value
One more worker | Shifts | Evening | Workers | 2
`,
	russian: `
Joinery, one month (made-up example) = Столярный цех, месяц (условный пример)
EUR = евро
Saw logs = Распиловка брёвен
Make tables = Изготовление столов
Make chairs = Изготовление стульев
Logs = Брёвна
Boards = Доски
Table = Стол
Chair = Стул
pcs = шт.
Band saw = Ленточная пила
CNC router = Фрезер с ЧПУ
Workbench = Верстак
Day = Дневная
Evening = Вечерняя
One more worker = Ещё один рабочий
`,
}
