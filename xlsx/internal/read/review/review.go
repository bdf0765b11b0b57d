// Package review looks over an input that has been read, for what is valid and seldom meant.
// Unlike the stages before it, it knows what particular sheets mean.
package review

import (
	"kantor/internal/domain"
	"kantor/model"
	"kantor/xlsx/internal/read/bind"
	"kantor/xlsx/internal/schema"
)

// reviewer looks over an input that has been read.
type reviewer struct {
	*bind.Binder
	// past are the periods that are not planned.
	past []model.PeriodRow
}

// Input speaks of what is valid and seldom meant, and tells the owner of an empty workbook where to begin.
func Input(b *bind.Binder) {
	r := &reviewer{Binder: b}
	// An unreadable cell would set off false warnings.
	if !r.HasError() {
		r.past = b.Input.Periods[:min(domain.PastPeriods(b.Input), len(b.Input.Periods))]
		r.warnOfSlips()
	}
	r.askForData()
}

// askForData tells the owner of a workbook with no data where to begin.
func (r *reviewer) askForData() {
	ours := r.Ours
	in, cost, rates, demand := r.Input, r.Tables[schema.Cost], r.Tables[schema.Rates], r.Tables[schema.Demand]
	switch {
	case r.Broken || len(in.Costs)+len(in.Rates)+len(in.Blends)+len(in.Routes)+len(in.BOM) > 0:
		return
	case ours && r.Edition.Format > 2 && len(in.Demands) > 0 && len(in.Supplies)+len(in.Receipts) > 0 && len(in.Yields) == 0:
		return
	case r.Edition.Format > 1 && len(in.Demands) > 0 && len(in.Supplies)+len(in.Stocks) > 0 && len(in.Yields) == 0 && (len(in.Periods) > 0 || ours && !cost.Found() && !rates.Found()):
		return
	case r.Tables[schema.Blends].Found():
		r.Error(r.Tables[schema.Blends].FirstCell(), "Start here: list each blend with the products that may go into it. Then give their prices on the sheet Supply, and what is needed on the sheet Demand.",
			"Начните отсюда: перечислите смеси и продукты, которые могут в них войти. Затем укажите их цены на листе «Ресурсы» и то, что нужно приготовить, на листе «Потребность».")
	case r.Tables[schema.Routes].Found():
		r.Error(r.Tables[schema.Routes].FirstCell(), "Start here: list the routes between the sites, with their costs. Then say what each site has on the sheet Supply, and what it needs on the sheet Demand.",
			"Начните отсюда: перечислите маршруты между пунктами и затраты на перевозку. Затем укажите, что есть в каждом пункте, на листе «Ресурсы», и что в нём нужно, на листе «Потребность».")
	case r.Tables[schema.Periods].Found() && len(in.Periods) == 0 && r.Tables[schema.BOM].Found():
		r.Error(r.Tables[schema.Periods].FirstCell(), "Start here: list the periods of the plan, in order of time. Then say what is needed on the sheet Demand, what it is made of on BOM, and what can be bought on Supply.",
			"Начните отсюда: перечислите периоды плана по порядку. Затем укажите, что нужно, на листе «Потребность», из чего это делается, на листе «Состав изделий», и что можно закупить, на листе «Ресурсы».")
	case r.Tables[schema.Periods].Found() && len(in.Periods) == 0:
		r.Error(r.Tables[schema.Periods].FirstCell(), "Start here: list the periods of the plan, in order of time. Then name the methods on the sheet Cost, their products on Yield, and what is needed on Demand.",
			"Начните отсюда: перечислите периоды плана по порядку. Затем укажите способы на листе «Затраты», их продукты на листе «Выход» и то, что нужно произвести, на листе «Потребность».")
	case cost.Found():
		r.Error(cost.FirstCell(), "Start here: name each method of production and give its cost. Then say what the methods make on the sheet Yield, and what is needed on the sheet Demand.",
			"Начните отсюда: перечислите способы производства и их затраты. Затем укажите их продукты на листе «Выход» и то, что нужно произвести, на листе «Потребность».")
	case rates.Found() && demand.Found() && len(in.Demands) == 0:
		r.Error(demand.FirstCell(), "Start here: list what must be made, and how much. Then give each machine's jobs and its output an hour on the sheet Rates.",
			"Начните отсюда: перечислите, что и в каком количестве нужно изготовить. Затем укажите станки, их работы и выпуск в час на листе «Производительность».")
	case rates.Found():
		r.Error(rates.FirstCell(), "No machine is listed. Give each machine's jobs here, and its output an hour.",
			"Не указано ни одного станка. Перечислите здесь станки, их работы и выпуск в час.")
	case !ours:
		r.Error(model.Cell{}, "This workbook has no planning sheets. It needs a sheet Demand, and Cost with Yield, or Rates. The command \"kantor template\" makes a workbook to fill in.",
			"В книге нет листов с данными для плана. Нужны лист «Потребность» и либо «Затраты» с «Выходом», либо «Производительность». Книгу для заполнения создаёт команда «kantor template --lang ru».")
	default:
		return
	}
	r.Broken = true
}
