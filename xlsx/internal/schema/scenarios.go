package schema

// Scenarios lists changes to the other sheets.
var Scenarios = &Sheet{
	Term: Term{words("Scenarios", "Сценарии"), []string{"Scenario", "What if", "Сценарий"},
		words("What-if cases. Each row changes something, and the rows of one scenario apply in order.", "Варианты «что, если». Каждая строка что-то меняет; строки одного сценария применяются по порядку.")},
	Keys: 1,
	Columns: []*Field{
		ChangeScenario, ChangeSheet, ChangeName, ChangeItem, ChangeColumn, ChangeValue, ChangeFactor, ChangeDetail, ChangeSite, ChangePeriod,
		ChangeProbability, ChangeUpTo, ChangeSteps,
	},
}

// The columns of Scenarios.
var (
	ChangeScenario = &Field{
		Term: Term{words("Scenario", "Сценарий"), []string{"Scenarios", "Scenario name", "Case", "Сценарии", "Вариант"},
			words("A name for the scenario. Repeat it on each of its rows.", "Название сценария. Повторяйте его в каждой его строке.")},
		Names: ScenarioNames, Required: true,
	}
	ChangeSheet = &Field{
		Term: Term{words("Sheet", "Лист"), []string{"Sheets", "Table", "Tab", "Таблица"},
			words("The sheet to change.", "Лист, который нужно изменить.")},
		Kind: Label, Required: true,
	}
	ChangeName = &Field{
		Term: Term{words("Name", "Имя"), []string{"Names", "Row", "Название", "Наименование", "Строка"},
			words("The setting to change, or the first name of the rows: their method, product, machine or the like. A family or a group stands for its members.", "Параметр, который нужно изменить, или первое название строк: способ, продукт, станок и так далее. Семейство или группа означают все свои элементы.")},
		Kind: Label, Blank: words("all rows", "все строки"),
	}
	ChangeItem = &Field{
		Term: Term{words("Item", "Позиция"), []string{"Items"},
			words("A row's second name, such as the product on Yield, the job on Rates, the supplier on Supply, the customer on Demand or the figure on Limits.", "Второе название строки, например продукт на листе «Выход», работа на листе «Производительность», поставщик, покупатель или показатель ограничения.")},
		Kind: Label, Blank: words("all of them", "все"),
	}
	ChangeColumn = &Field{
		Term: Term{words("Column", "Столбец"), []string{"Columns", "Field", "Колонка", "Графа"},
			words("The column to change. Leave it blank for a setting.", "Столбец, который нужно изменить. Для параметра оставьте пустым.")},
		Kind: Label, Blank: words("the sheet's only figure, if it has one", "единственный числовой столбец листа, если он один"),
	}
	ChangeValue = &Field{
		Term: Term{words("Value", "Значение"), []string{"Values", "New value", "Новое значение"},
			words("The new value; a dash makes the cell blank. Give this or Factor.", "Новое значение; прочерк очищает ячейку. Укажите значение или множитель.")},
		Kind: Varied,
	}
	ChangeFactor = &Field{
		Term: Term{words("Factor", "Множитель"), []string{"Factors", "Multiplier", "Multiply by", "Коэффициент"},
			words("What to multiply the filled cells by: 1.2 adds a fifth.", "На что умножить заполненные ячейки: 1,2 добавляет пятую часть.")},
		Kind: Number, Signed: true,
	}
	ChangeDetail = &Field{
		Term: Term{words("Detail", "Уточнение"), nil,
			words("A row's third name: a yield's source, a job's step, a route's product, or what a limit is relative to.", "Третье название строки: источник расхода, этап работы, продукт на маршруте или то, относительно чего задано ограничение.")},
		Kind: Label, Since: 2, Blank: words("all of them", "все"),
	}
	ChangeSite = siteColumn(&Field{
		Term:  Term{Hint: words("The one site at which the change holds.", "Пункт, в котором действует изменение.")},
		Blank: narrowed.Blank,
	}, nil)
	ChangePeriod      = periodColumn(words("The one period in which the change holds.", "Период, в котором действует изменение."), words("every period", "все периоды"), nil)
	ChangeProbability = &Field{
		Term: Term{words("Probability", "Вероятность"), []string{"Likelihood", "Chance"},
			words("How likely the scenario is, on any one of its rows. Kantor then finds one set of decisions for all such scenarios.", "Вероятность сценария, в любой из его строк. Тогда Kantor найдёт общие решения для всех таких сценариев.")},
		Kind: Share, Dimension: Ratio, Since: 3, Blank: words("the scenario is solved alone", "сценарий решается отдельно"),
	}
	ChangeUpTo = &Field{
		Term: Term{words("Up to", "До"), nil,
			words("For a sweep: the last Value or Factor. Each step on the way there is solved alone.", "Для перебора: последнее значение или множитель. Каждый шаг на пути к нему решается отдельно.")},
		Kind: Varied, Since: 3,
	}
	ChangeSteps = &Field{
		Term: Term{words("Steps", "Шагов"), []string{"Number of steps", "Шаги", "Число шагов"},
			words("For a sweep: how many even steps lead from the Value or Factor to Up to.", "Для перебора: сколько равных шагов ведёт от значения или множителя к числу в столбце «До».")},
		Kind: Whole, Since: 3,
	}
)
