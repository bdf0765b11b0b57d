package validate

import (
	"math/bits"

	"kantor/internal/domain"
	"kantor/internal/spell"
)

// declareSites enters the sites at which something stands or a route ends.
func (c *checker) declareSites() {
	for _, t := range c.tables {
		for i := 0; t.siting == located && i < t.Len(); i++ {
			row := t.Head(i)
			if row.Site.Text == "" {
				continue
			}
			c.sites.add(&row.Site, t.use)
			if t.use == inCost {
				c.methodSites.add(row.Name.Text, row.Site.Text)
			}
			if t.use == inMachines {
				c.machineSites.add(row.Name.Text, row.Site.Text)
			}
		}
	}
	for i := range c.in.Routes {
		if row := &c.in.Routes[i]; row.From.Text != "" && row.To.Text != "" {
			c.sites.add(&row.From, asOrigin)
			c.sites.add(&row.To, asDestination)
		}
	}
}

func (c *checker) checkSite(t *scopedTable, name, site *domain.Name) {
	if site.Text == "" {
		if (t.siting == located || t.siting == recorded) && c.hasSites() && name.Text != "" {
			c.Error(scopeCell(site, name), "The workbook has sites, so this sheet must say where {0} is. Type its site in the column Site.",
				"В книге есть пункты, поэтому на этом листе нужно указать, где находится {0}. Введите пункт в столбце «Пункт».", c.Quote(name.Text))
		}
		return
	}
	number, known := c.sites.numbers[site.Text]
	switch {
	case t.siting == between:
		c.Error(site.Cell, "A route has no Site: From and To name its ends. Clear this cell.",
			"У маршрута нет пункта: его концы задают столбцы «Откуда» и «Куда». Очистите ячейку.")
	case !known:
		c.Error(site.Cell, "Nothing stands at the site {0}.{1} A site must be named on Cost, Demand, Supply, Stock, Machines or Routes.",
			"В пункте {0} ничего нет.{1} Пункт должен быть назван на листе «Затраты», «Потребность», «Ресурсы», «Запасы», «Станки» или «Перевозки».",
			c.Quote(site.Text), c.suggest(&c.sites, site))
	case t.siting == withMethod && c.methodSites.lacks(name.Text, site.Text):
		c.notAtSite(name, site)
	case t.siting == withMachine && c.machineSites.lacks(name.Text, site.Text):
		c.Error(site.Cell, "The machine {0} does not stand at {1}. Correct the site, or list the machine at that site on the sheet Machines.",
			"Станка {0} нет в пункте {1}. Исправьте пункт или внесите станок с этим пунктом на лист «Станки».", c.Quote(name.Text), c.Quote(site.Text))
	default:
		c.sites.uses[number] |= t.use
	}
}

func (c *checker) notAtSite(method, site *domain.Name) {
	c.Error(site.Cell, "The method {0} does not stand at {1}. Correct the site, or list the method at that site on the sheet Cost.",
		"Способа {0} нет в пункте {1}. Исправьте пункт или внесите способ с этим пунктом на лист «Затраты».", c.Quote(method.Text), c.Quote(site.Text))
}

// checkLoneSites looks for misspelt sites. No sheet declares them, so a slip makes a new one, which leads nowhere.
func (c *checker) checkLoneSites() {
	for i, site := range c.sites.first {
		use, name := c.sites.uses[i], c.Quote(site.Text)
		switch {
		case use == asDestination:
			c.Error(site.Cell, "This route leads nowhere: nothing is needed, made or kept at {0}, and no route leaves it.{1} Correct the name, or name the site on the sheet Demand.",
				"Этот маршрут никуда не ведёт: в пункте {0} ничего не требуется, не производится и не хранится, и маршрутов из него нет.{1} Исправьте название или укажите пункт на листе «Потребность».",
				name, c.suggestOther(&c.sites, site))
		case use == asOrigin:
			c.Error(site.Cell, "This route comes from nowhere: nothing is made, bought or kept at {0}, and no route leads to it.{1} Correct the name, or name the site on the sheet Cost or Supply.",
				"Этому маршруту нечего везти: в пункте {0} ничего не производится, не закупается и не хранится, и маршрутов в него нет.{1} Исправьте название или укажите пункт на листе «Затраты» или «Ресурсы».",
				name, c.suggestOther(&c.sites, site))
		case bits.OnesCount32(uint32(use&^inLimits)) == 1 && use&(asOrigin|asDestination) == 0:
			c.Warn(site.Cell, "The site {0} is named on this sheet alone, and no route joins it to another.{1} Correct the name, or add a route on the sheet Routes.",
				"Пункт {0} назван только на этом листе и не связан маршрутами с другими.{1} Исправьте название или добавьте маршрут на лист «Перевозки».",
				name, c.suggestOther(&c.sites, site))
		case !spell.IsASCII(site.Text):
			if other := c.sites.spelling().LookAlike(site.Text); other >= 0 {
				c.warnOfTwin(site, c.sites.first[other])
			}
		}
	}
}

// checkSitedShop wants, with sites, each machine to stand somewhere, and a machine for each job where the job is.
func (c *checker) checkSitedShop() {
	var served relation[string]
	for i := range c.in.Rates {
		row := &c.in.Rates[i]
		sites := c.machineSites.of[row.Machine.Text]
		if machine, known := c.machines.numbers[row.Machine.Text]; known && c.machines.uses[machine]&inMachines == 0 && c.once(unsitedMachine, domain.Cell{}, row.Machine.Text) {
			c.Error(row.Machine.Cell, "The workbook has sites, so the sheet Machines must say where {0} stands.{1} Add a row for it there, with its Site.",
				"В книге есть пункты, поэтому на листе «Станки» нужно указать, где стоит {0}.{1} Добавьте туда строку с этим станком и его пунктом.",
				c.Quote(row.Machine.Text), c.suggestOther(&c.machines, &row.Machine))
		}
		if row.Site.Text != "" {
			sites = []string{row.Site.Text}
			if c.sites.has(row.Site.Text) && c.methodSites.lacks(row.Job.Text, row.Site.Text) {
				c.notAtSite(&row.Job, &row.Site)
			}
		}
		for _, site := range sites {
			served.add(row.Job.Text, site)
		}
	}
	for i := range c.in.Costs {
		if row := &c.in.Costs[i]; row.Site.Text != "" && served.lacks(row.Method.Text, row.Site.Text) && c.once(unservedJob, domain.Cell{}, row.Method.Text, row.Site.Text) {
			c.Warn(row.Site.Cell, "{0} needs machines, and none that can do it stands at {1}, so it cannot run there. List its machines at that site on the sheet Machines.",
				"Способу {0} нужны станки, а в пункте {1} подходящих нет, поэтому там он работать не может. Внесите его станки с этим пунктом на лист «Станки».",
				c.Quote(row.Method.Text), c.Quote(row.Site.Text))
		}
	}
}
