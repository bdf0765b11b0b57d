package schema

import "kantor/model"

// Rates says which machine can do which job, and how fast.
var Rates = scoped(narrowed, func(in *model.Input, i int) *model.Scope { return &in.Rates[i].Scope }, &Sheet{
	Term: Term{words("Rates", "Производительность"), []string{"Rate", "Productivity", "Machine rates", "Производительности", "Выработка"},
		words("A row for each job that a machine can do.", "По строке на каждую работу, которую может выполнять станок.")},
	Keys: 2, Makes: true, Matrix: true, AsMatrix: MatrixRules{Known: 1, Roster: Machines},
	NeedsFigure: true,
	Rows:        rowsOf(func(in *model.Input) *[]model.RateRow { return &in.Rates }),
	Columns: []*Field{
		machineColumn(words("A name for a machine, or for a group of identical ones.", "Название станка или группы одинаковых станков."),
			func(in *model.Input, i int) *model.Name { return &in.Rates[i].Machine }),
		jobColumn(words("A product of the Demand sheet, or a method of the Cost sheet.", "Продукт с листа «Потребность» или способ с листа «Затраты»."),
			func(in *model.Input, i int) *model.Name { return &in.Rates[i].Job }),
		{
			Term: Term{words("Rate", "Производительность"), []string{"Rates", "Productivity", "Units an hour", "Units per hour", "Output per hour", "Hourly output", "Выработка", "Норма выработки", "Выпуск в час"},
				words("How many units of the job one machine does in an hour.", "Сколько единиц работы один станок выполняет за час.")},
			Kind: Number, Required: true, Blank: words("cannot do the job", "работу выполнять не может"),
			Dimension: QuantityPerHour, Either: true,
			Figure: func(in *model.Input, i int) *model.Number { return &in.Rates[i].Rate },
		},
		stepColumn(words("A part of the job. A job needs every one of its steps, and any machine of a step can do that step.", "Часть работы. Работе нужны все её этапы, а этап может выполнить любой из его станков."),
			func(in *model.Input, i int) *model.Name { return &in.Rates[i].Step }),
		{
			Term: Term{words("Hours per unit", "Часов на единицу"), []string{"Hours a unit", "Time per unit", "Часы на единицу", "Норма времени", "Трудоёмкость"},
				words("How long one machine takes for a unit of the job. Give this in place of Rate.", "Сколько часов один станок тратит на единицу работы. Указывается вместо производительности.")},
			Kind: Hours, Dimension: HoursPerQuantity, Either: true, Since: 2,
			Figure: func(in *model.Input, i int) *model.Number { return &in.Rates[i].HoursPerUnit },
		},
		{
			Term: Term{words("Set-up hours", "Часы переналадки"), []string{"Setup hours", "Set-up time", "Setup time", "Changeover time", "Changeover hours", "Время переналадки", "Переналадка"},
				words("The hours that the machine spends once in each period in which it does the job.", "Часы, которые станок тратит один раз в каждом периоде, в котором выполняет эту работу.")},
			Kind: Hours, Dimension: WorkingHours, Since: 3,
			Figure: func(in *model.Input, i int) *model.Number { return &in.Rates[i].SetupHours },
		},
	},
})

// Machines gives the number and the cost of machines.
var Machines = scoped(located, func(in *model.Input, i int) *model.Scope { return &in.Machines[i].Scope }, &Sheet{
	Term: Term{words("Machines", "Станки"), []string{"Machine", "Equipment", "Станок", "Машины", "Оборудование"},
		words("How many there are of each machine, and what an hour of its work costs.", "Число станков каждого вида и затраты на час их работы.")},
	Keys: 1,
	Rows: rowsOf(func(in *model.Input) *[]model.MachineRow { return &in.Machines }),
	Columns: []*Field{
		machineColumn(knownMachine, func(in *model.Input, i int) *model.Name { return &in.Machines[i].Machine }),
		{
			Term: Term{words("Count", "Количество"), []string{"Counts", "Quantity", "Qty", "Number of machines", "Machine count", "Кол-во", "Число", "Число станков", "Количество станков"},
				words("How many identical machines there are.", "Сколько таких одинаковых станков.")},
			Kind: Whole, Blank: words("1", "1"),
			Dimension: Count,
			Figure:    func(in *model.Input, i int) *model.Number { return &in.Machines[i].Count },
		},
		{
			Term: Term{words("Hourly cost", "Затраты в час"), []string{"Hourly costs", "Cost per hour", "Cost an hour", "Hourly rate", "Стоимость часа", "Часовые затраты", "Затраты за час"},
				words("What an hour of one machine's work costs.", "Затраты на час работы одного станка.")},
			Kind:      Number,
			Dimension: MoneyPerHour, Expected: true,
			Figure: func(in *model.Input, i int) *model.Number { return &in.Machines[i].HourlyCost },
		},
		{
			Term: Term{words("Hours", "Часы"), []string{"Max hours", "Available hours", "Hours available", "Фонд времени", "Фонд часов"},
				words("The most that each of these machines may work in a period.", "Сколько часов каждый такой станок может работать за период.")},
			Kind: Hours, Dimension: WorkingHours, Unlimited: true, Blank: words("the whole horizon", "весь горизонт"), Since: 2,
			Accrual: InProportion,
			Figure:  func(in *model.Input, i int) *model.Number { return &in.Machines[i].Hours },
		},
	},
})

// Shifts gives the working day and the crews.
var Shifts = scoped(narrowed, func(in *model.Input, i int) *model.Scope { return &in.Shifts[i].Scope }, &Sheet{
	Term: Term{words("Shifts", "Смены"), []string{"Shift", "Crews", "Смена"},
		words("The shifts of a day, in order, with their crews.", "Смены по порядку в течение суток и число рабочих в них.")},
	Keys: 1, NoHeadings: true,
	Rows: rowsOf(func(in *model.Input) *[]model.ShiftRow { return &in.Shifts }),
	Columns: []*Field{
		{
			Term: Term{words("Shift", "Смена"), []string{"Shifts", "Shift name", "Смены"},
				words("A name for the shift, such as Day or Night.", "Название смены, например «Дневная» или «Ночная».")},
			Names: ShiftNames, Required: true,
			Text: func(in *model.Input, i int) *model.Name { return &in.Shifts[i].Shift },
		},
		{
			Term: Term{words("Hours", "Часы"), []string{"Hour", "Hrs", "Hours a day", "Hours per day", "Length", "Shift length", "Duration", "Часов", "Часов в день", "Часов в сутки", "Длительность", "Продолжительность"},
				words("How long the shift lasts each day, such as 8 or 7:30.", "Сколько часов в сутки длится смена, например 8 или 7:30.")},
			Kind: Hours, Required: true,
			Dimension: HoursPerDay,
			Figure:    func(in *model.Input, i int) *model.Number { return &in.Shifts[i].Hours },
		},
		{
			Term: Term{words("Workers", "Рабочие"), []string{"Worker", "Crew", "Crew size", "Staff", "People", "Operators", "Headcount", "Number of workers", "Рабочих", "Число рабочих", "Количество рабочих", "Численность", "Работники"},
				words("How many people work the shift. Each runs one machine at a time.", "Сколько человек в смене. Каждый обслуживает один станок одновременно.")},
			Kind: Whole, Unlimited: true, Blank: words("Kantor finds the crew", "Kantor найдёт численность"),
			Dimension: Count,
			Figure:    func(in *model.Input, i int) *model.Number { return &in.Shifts[i].Workers },
		},
		{
			Term: Term{words("Pay", "Оплата"), []string{"Wage", "Зарплата", "Оплата труда"},
				words("What one worker of the shift costs for a period. With Workers blank, Kantor finds the cheapest crew.", "Затраты на одного рабочего смены за период. Если число рабочих не указано, Kantor найдёт самое выгодное.")},
			Kind: Number, Dimension: Money, Since: 2,
			Accrual: InProportion,
			Figure:  func(in *model.Input, i int) *model.Number { return &in.Shifts[i].Pay },
		},
		{
			Term: Term{words("Max overtime", "Максимум сверхурочных"), []string{"Maximum overtime", "Overtime hours", "Overtime limit", "Лимит сверхурочных"},
				words("The hours for which the shift's crew may stay on in a period.", "Сколько часов за период смена может работать сверхурочно.")},
			Kind: Hours, Dimension: WorkingHours, Blank: words("no overtime", "сверхурочных нет"), Since: 3,
			Accrual: InProportion,
			Figure:  func(in *model.Input, i int) *model.Number { return &in.Shifts[i].MaxOvertime },
		},
		{
			Term: Term{words("Overtime pay", "Оплата сверхурочных"), []string{"Overtime cost", "Overtime rate", "Ставка сверхурочных"},
				words("What each hour costs that one worker works in overtime.", "Затраты на каждый час сверхурочной работы одного рабочего.")},
			Kind: Number, Dimension: MoneyPerHour, Since: 3,
			Figure: func(in *model.Input, i int) *model.Number { return &in.Shifts[i].OvertimePay },
		},
	},
})

// DraftHours is the user's own loading.
var DraftHours = scoped(narrowed, func(in *model.Input, i int) *model.Scope { return &in.DraftHours[i].Scope }, &Sheet{
	Term: Term{words("Draft hours", "Проект загрузки"), []string{"Draft hour", "Draft loading"},
		words("Your own loading of the machines, to test whether it can be staffed. It needs a horizon.", "Ваша собственная загрузка станков: хватит ли на неё рабочих. Нужен горизонт.")},
	Keys: 2, Matrix: true, AsMatrix: MatrixRules{Known: 1},
	Rows: rowsOf(func(in *model.Input) *[]model.DraftHoursRow { return &in.DraftHours }),
	Columns: []*Field{
		machineColumn(knownMachine, func(in *model.Input, i int) *model.Name { return &in.DraftHours[i].Machine }),
		jobColumn(words("A job of the Rates sheet.", "Работа с листа «Производительность»."),
			func(in *model.Input, i int) *model.Name { return &in.DraftHours[i].Job }),
		{
			Term: Term{words("Hours", "Часы"), []string{"Hour", "Hrs", "Draft hours", "Machine hours", "Часов", "Загрузка"},
				words("The machine's hours on the job, over the whole horizon or period.", "Часы станка на этой работе за весь горизонт или период.")},
			Kind: Hours, Required: true,
			Dimension: WorkingHours, Main: true,
			Accrual: InProportion,
			Figure:  func(in *model.Input, i int) *model.Number { return &in.DraftHours[i].Hours },
		},
		stepColumn(words("The step of the job, if it has steps on the Rates sheet.", "Этап работы, если на листе «Производительность» у неё есть этапы."),
			func(in *model.Input, i int) *model.Name { return &in.DraftHours[i].Step }),
	},
})

func stepColumn(hint Words, place namePlace) *Field {
	term := Term{words("Step", "Этап"), []string{"Steps", "Stage", "Этапы", "Стадия"}, hint}
	return &Field{Term: term, Names: StepNames, Identifies: true, Blank: words("the whole job", "вся работа"), Since: 2, Text: place}
}
