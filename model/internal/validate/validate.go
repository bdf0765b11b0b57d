// Package validate finds the faults of an input, each at its cell, before anything is built from it.
package validate

import (
	"kantor/internal/domain"
	"kantor/internal/faults"
	"kantor/internal/quota"
	"kantor/internal/text"
)

// Check lists the faults of an input, errors first, and warns of likely slips.
// What merely leaves no plan, such as a demand that nothing can meet, is no
// fault: Solve explains it. Scenarios are not applied.
func Check(in *domain.Input) []domain.Problem {
	c := checker{in: in}
	c.Language = text.Language(in.Language)
	if c.withinLimits() && c.hasTables() {
		c.checkNames()
		c.checkFigures()
		c.checkSettings()
	}
	var problems []domain.Problem
	c.Each(func(at domain.Cell, warning bool, message string) {
		p := domain.Problem{Severity: domain.Error, Cell: at, Message: message}
		if warning {
			p.Severity = domain.Warning
		}
		problems = append(problems, p)
	})
	return problems
}

type checker struct {
	faults.List[domain.Cell]
	in                          *domain.Input
	methods, products, machines register
	// freeJobs are the jobs that are products, and that Yield makes too.
	freeJobs []*domain.Name
	// loose has the products that go nowhere, and those that come from nowhere.
	loose [2]register
}

// sheet names a whole sheet, for a fault that has no cell because its table has no rows.
func (c *checker) sheet(english, russian string) domain.Cell {
	return domain.Cell{Sheet: c.Say(english, russian)}
}

func (c *checker) withinLimits() bool {
	in, within := c.in, true
	if len(in.Costs) > quota.Methods.Most {
		within = c.tooMany(in.Costs[quota.Methods.Most].Method.Cell, quota.Methods)
	}
	if len(in.Shifts) > quota.Shifts.Most {
		within = c.tooMany(in.Shifts[quota.Shifts.Most].Shift.Cell, quota.Shifts)
	}
	if len(in.Scenarios) > quota.Scenarios.Most {
		within = c.tooMany(in.Scenarios[quota.Scenarios.Most].Name.Cell, quota.Scenarios)
	}
	return within
}

// tooMany reports a limit that is passed, and returns false.
func (c *checker) tooMany(at domain.Cell, most quota.Limit) bool {
	c.Error(at, "{0}", "{0}", most.Passed(c.Language))
	return false
}

// hasTables reports missing tables, and whether the rest is worth checking.
func (c *checker) hasTables() bool {
	in := c.in
	switch {
	case len(in.Costs) == 0 && len(in.Rates) == 0:
		c.Error(c.sheet("Cost", "Затраты"),
			"There is no way to make anything. List the methods on the sheets Cost and Yield, or the machines on the sheet Rates.",
			"Не указано ни одного способа производства. Заполните листы «Затраты» и «Выход» или лист «Производительность».")
	case len(in.Costs) > 0 && len(in.Yields) == 0:
		c.Error(c.sheet("Yield", "Выход"),
			"The methods make nothing. On the sheet Yield, give each method's products under the headers Method, Product and Yield.",
			"Способы ничего не выпускают. На листе «Выход» укажите продукты каждого способа в столбцах «Способ», «Продукт» и «Выход».")
	case len(in.Demands) > 0:
		return true
	}
	if len(in.Demands) == 0 {
		c.Error(c.sheet("Demand", "Потребность"),
			"Nothing is asked for. On the sheet Demand, list what is needed under the headers Product and Demand.",
			"Не указано, что нужно произвести. На листе «Потребность» перечислите это в столбцах «Продукт» и «Потребность».")
	}
	return false
}
