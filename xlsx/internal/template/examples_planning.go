package template

// cannery has cheap fruit in one season, stock, a line to build, steps and a paid crew.
var cannery = example{
	tables: `
[Settings]
Setting        | Value
Title          | Jam factory, four seasons (made-up example)
Currency       | EUR
Capital charge | 0.04
Discount rate  | 0.02
Existing use   | 0
Days           | 60

[Periods]
Period | Days
Spring
Summer
Autumn
Winter | 50

[Cost]
Method      | Operating cost | Capital cost
Old kettles | 300
New kettles | 240            | 2500

[Yield]
Method      | Product | Yield
Old kettles | Jam     | 1
Old kettles | Fruit   | -0.7
Old kettles | Sugar   | -0.5
New kettles | Jam     | 1
New kettles | Fruit   | -0.65
New kettles | Sugar   | -0.5

[Demand]
Product | Period | Demand | Late cost | Unit
Jam     |        | 200    | 250       | t
Jam     | Autumn | 300
Jam     | Winter | 450

[Stock]
Product | Opening | Closing | Max | Holding cost | Loss
Jam     | 100     | 50      | 400 | 40
Fruit   |         |         | 150 | 60           | 0.1

[Supply]
Product | Period | Price
Fruit   |        | 1100
Fruit   | Summer | 600
Fruit   | Autumn | 700
Sugar   |        | 500

[Capacity]
Method      | Existing | Max
Old kettles | 300      | 300

[Rates]
Machine  | Job         | Step      | Rate
Filler   | Old kettles | Filling   | 1
Filler   | New kettles | Filling   | 1
Labeller | Old kettles | Labelling | 2
Labeller | New kettles | Labelling | 2

[Shifts]
Shift   | Hours | Workers | Pay
Day     | 8     | 1       | 7000
Evening | 6     |         | 8000

[Scenarios]
Scenario     | Sheet  | Name  | Period | Column | Value | Factor
Poor harvest | Supply | Fruit | Summer | Price  |       | 1.5
`,
	russian: `
Jam factory, four seasons (made-up example) = Фабрика джема, четыре сезона (условный пример)
EUR = евро
Spring = Весна
Summer = Лето
Autumn = Осень
Winter = Зима
Old kettles = Старые котлы
New kettles = Новые котлы
Jam = Джем
Fruit = Фрукты
Sugar = Сахар
t = т
Filler = Дозатор
Labeller = Этикетировщик
Filling = Розлив
Labelling = Этикетирование
Day = Дневная
Evening = Вечерняя
Poor harvest = Неурожай
`,
}

// feedMill has two blends that compete for a cheap offer, and a limit on a group.
var feedMill = example{
	tables: `
[Settings]
Setting  | Value
Title    | Feed mill, one month (made-up example)
Currency | EUR

[Blends]
Blend     | Ingredient | Min  | Max
Pig feed  | Barley     | 0.2
Pig feed  | Bran       |      | 0.25
Pig feed  | Soya meal
Pig feed  | Fish meal  |      | 0.05
Hen feed  | Maize
Hen feed  | Barley     |      | 0.3
Hen feed  | Soya meal
Hen feed  | Fish meal  |      | 0.08

[Specs]
Blend    | Property | Min | Max
Pig feed | Protein  | 16
Pig feed | Fibre    |     | 6
Hen feed | Protein  | 18
Hen feed | Fibre    |     | 4

[Quality]
Product   | Property | Value
Barley    | Protein  | 11
Barley    | Fibre    | 5
Maize     | Protein  | 9
Maize     | Fibre    | 2
Bran      | Protein  | 15
Bran      | Fibre    | 10
Soya meal | Protein  | 44
Soya meal | Fibre    | 7
Fish meal | Protein  | 62
Fish meal | Fibre    | 0

[Supply]
Product   | Supplier   | Available | Price
Barley    | Local farm | 250       | 170
Barley    | Merchant   |           | 195
Maize     |            |           | 210
Bran      |            |           | 130
Soya meal |            |           | 420
Fish meal |            |           | 1100

[Demand]
Product  | Demand | Unit
Pig feed | 500    | t
Hen feed | 300    | t

[Groups]
Group   | Member
Imports | Soya meal
Imports | Fish meal

[Limits]
Name    | Figure | Max
Imports | bought | 130

[Scenarios]
Scenario     | Sheet  | Name     | Item    | Column | Value
Less protein | Specs  | Hen feed | Protein | Min    | 17
`,
	russian: `
Feed mill, one month (made-up example) = Комбикормовый завод, месяц (условный пример)
EUR = евро
Pig feed = Корм для свиней
Hen feed = Корм для кур
Barley = Ячмень
Maize = Кукуруза
Bran = Отруби
Soya meal = Соевый шрот
Fish meal = Рыбная мука
Protein = Белок
Fibre = Клетчатка
Local farm = Местное хозяйство
Merchant = Оптовик
t = т
Imports = Импорт
Less protein = Меньше белка
`,
}

// cementWorks has two plants that may close, a depot with a limit, and a route with a fixed cost.
var cementWorks = example{
	tables: `
[Settings]
Setting  | Value
Title    | Cement for three towns, one month (made-up example)
Currency | EUR

[Routes]
From        | To        | Cost | Max  | Fixed cost | Route
North plant | Hilltown  | 6
North plant | Lakeside  | 15
North plant | Depot     | 3    | 5000 | 4000       | Rail link
South plant | Lakeside  | 9
South plant | Riverport | 7
South plant | Depot     | 8
Depot       | Lakeside  | 4
Depot       | Riverport | 5

[Demand]
Product | Site      | Demand | Unit
Cement  | Hilltown  | 2000   | t
Cement  | Lakeside  | 3000   | t
Cement  | Riverport | 2500   | t

[Supply]
Product | Site        | Price
Clinker | North plant | 40
Clinker | South plant | 44

[Cost]
Method   | Site        | Operating cost | Fixed cost
Grinding | North plant | 18             | 20000
Grinding | South plant | 20             | 15000

[Yield]
Method   | Product | Yield
Grinding | Cement  | 1
Grinding | Clinker | -0.8

[Capacity]
Method   | Site        | Max  | Min if used
Grinding |             | 6000 | 1000
Grinding | South plant | 4000

[Limits]
Name   | Figure   | Site  | Max
Cement | received | Depot | 3500

[Scenarios]
Scenario       | Sheet | Name     | Site        | Column         | Value | Factor
Dearer power   | Cost  | Grinding | North plant | Operating cost |       | 1.4
`,
	russian: `
Cement for three towns, one month (made-up example) = Цемент для трёх городов, месяц (условный пример)
EUR = евро
North plant = Северный завод
South plant = Южный завод
Depot = Склад
Hilltown = Нагорск
Lakeside = Приозёрный
Riverport = Заречье
Rail link = Железная дорога
Cement = Цемент
Clinker = Клинкер
Grinding = Помол
t = т
Dearer power = Энергия дороже
`,
}
