package report

import (
	"slices"

	"kantor/internal/text"
	"kantor/model"
	"kantor/xlsx/internal/layout"
	"kantor/xlsx/internal/sheet"
)

// reader is whom a sheet is for. Each has a tab colour.
type reader int

const (
	director reader = iota
	planner
	buyer
	foreman
	economist
	auditor
)

var readers = [...]text.Phrase{
	director:  phrase("Director", "Директору"),
	planner:   phrase("Planner", "Плановику"),
	buyer:     phrase("Buyer", "Снабженцу"),
	foreman:   phrase("Foreman", "Мастеру"),
	economist: phrase("Economist", "Экономисту"),
	auditor:   phrase("Auditor", "Аудитору"),
}

func phrase(english, russian string) text.Phrase {
	return text.Phrase{English: english, Russian: russian}
}

// topic is one kind of result sheet.
type topic struct {
	kind sheet.Kind
	// russian is the Russian for the kind.
	russian string
	reader  reader
	about   text.Phrase
	// page declares the sheet, or returns nil if the result has nothing for it.
	page func(*builder) *layout.Page
}

// topics are in tab order, reader by reader. The charts and the summary refer to the others, so they are made last.
var topics []topic

// The pages refer to the topics in turn, which a plain initialiser may not.
func init() {
	topics = []topic{
		{sheet.Summary, "Сводка", director, text.Phrase{}, nil},
		{sheet.Changes, "Изменения", director, phrase("What changed since the last plan, and what that did", "Что изменилось с прошлого плана и как это повлияло"), (*builder).changesPage},
		{sheet.Profit, "Прибыль", director, phrase("Profit and loss, and who earns or loses money", "Прибыль и убытки; кто приносит деньги, а кто убыточен"), (*builder).profitPage},
		{sheet.Hedge, "Решение", director, phrase("What to commit to now, and how that fares in each case", "Что решить сейчас и чем это обернётся в каждом случае"), (*builder).hedgePage},
		{sheet.Charts, "Графики", director, phrase("Output, stock and load, period by period", "Выпуск, запасы и загрузка по периодам"), nil},
		{sheet.Money, "Финансы", director, phrase("Costs and revenue, period by period", "Затраты и выручка по периодам"), (*builder).moneyPage},
		{sheet.Scenarios, "Сценарии", director, phrase("The what-if cases side by side", "Сравнение сценариев с базовым вариантом"), (*builder).scenariosPage},
		{sheet.Plan, "План", planner, phrase("The level, capacity and cost of each method", "Объём, мощности и затраты каждого способа"), (*builder).planPage},
		{sheet.Balance, "Баланс", planner, phrase("Where each product comes from and where it goes", "Откуда берётся и куда идёт каждый продукт"), (*builder).balancePage},
		{sheet.Sales, "Продажи", planner, phrase("What each customer gets", "Что получает каждый покупатель"), (*builder).salesPage},
		{sheet.Stock, "Запасы", planner, phrase("Stock beside its limits, and late deliveries", "Запасы рядом с их границами и опоздания"), (*builder).stockPage},
		{sheet.Blends, "Смеси", planner, phrase("Each recipe, and its properties beside their limits", "Рецепты смесей и их свойства рядом с нормами"), (*builder).blendsPage},
		{sheet.Ramps, "Колебания", planner, phrase("Hiring, start-ups and other rises and falls", "Наём, пуски и другие изменения от периода к периоду"), (*builder).rampsPage},
		{sheet.Draft, "Проект", planner, phrase("Your own plan beside the best one", "Ваш проект плана рядом с наилучшим"), (*builder).draftPage},
		{sheet.Actuals, "Факт", planner, phrase("The closed periods against their plan, and the year as a whole", "Закрытые периоды рядом с их планом и год в целом"), (*builder).actualsPage},
		{sheet.Orders, "Заказы", buyer, phrase("What to buy, make and send, as lists to hand over", "Что закупить, произвести и отправить: списки для исполнителей"), (*builder).ordersPage},
		{sheet.Purchases, "Закупки", buyer, phrase("What to buy, and from whom", "Что и у кого закупать"), (*builder).purchasesPage},
		{sheet.Shipments, "Перевозки", buyer, phrase("What moves from where to where", "Что, откуда и куда перевозится"), (*builder).shipmentsPage},
		{sheet.Loading, "Загрузка", foreman, phrase("Each machine's hours, output and idle time", "Часы, выпуск и простой каждого станка"), (*builder).loadingPage},
		{sheet.Shifts, "Смены", foreman, phrase("The crews, and whether they suffice", "Бригады, и хватает ли их"), (*builder).shiftsPage},
		{sheet.Timetable, "Расписание", foreman, phrase("Who stands at which machine, and when", "Кто, когда и у какого станка стоит"), (*builder).timetablePage},
		{sheet.Limits, "Ограничения", economist, phrase("Each shared limit, with its slack and its worth", "Общие ограничения, их резервы и оценки"), (*builder).limitsPage},
		{sheet.Costs, "Себестоимость", economist, phrase("What a unit of each product costs, reconciled with the total", "Себестоимость каждого продукта и сверка с итогом"), (*builder).costsPage},
		{sheet.Prices, "Цены", economist, phrase("What each product and method is worth in each period", "Оценки продуктов и способов по периодам"), (*builder).pricesPage},
		{sheet.Sensitivity, "Чувствительность", economist, phrase("Shadow prices, and how far each input can move", "Теневые цены и допустимые изменения исходных данных"), (*builder).sensitivityPage},
		{sheet.Data, "Данные", economist, phrase("The whole plan as one table, for pivot tables", "Весь план одной таблицей, для сводных таблиц"), (*builder).dataPage},
		{sheet.Audit, "Проверка", auditor, phrase("The plan checked again from your own cells", "Повторная проверка плана по вашим ячейкам"), nil},
		{sheet.Problems, "Замечания", planner, phrase("What is wrong or worth a look, cell by cell", "Ошибки и предупреждения со ссылками на ячейки"), (*builder).problemsPage},
	}
}

func topicOf(kind sheet.Kind) topic {
	if i := slices.IndexFunc(topics, func(t topic) bool { return t.kind == kind }); i >= 0 {
		return topics[i]
	}
	return topic{kind: kind, russian: string(kind)}
}

// TabName is the name that a result sheet asks for.
func TabName(language model.Language, kind sheet.Kind) string {
	return text.Language(language).Say("Result "+string(kind), "Результат "+topicOf(kind).russian)
}

// Colour is that of a result sheet's tab.
func Colour(kind sheet.Kind) int { return int(topicOf(kind).reader) }
