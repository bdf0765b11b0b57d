package validate

import "kantor/internal/domain"

// checkRoutes judges the names on Routes. It must follow the other sheets, which declare the products.
func (c *checker) checkRoutes() {
	type lane struct {
		from, to, route, product string
		scope                    int32
	}
	seen := make(map[lane]*domain.RouteRow, len(c.in.Routes))
	namesOfEnds, endsOfNames := map[[2]string]*domain.Name{}, map[string]*domain.RouteRow{}
	for i := range c.in.Routes {
		row := &c.in.Routes[i]
		if !c.bothFilled(&row.From, &row.To) {
			continue
		}
		if row.From.Text == row.To.Text {
			c.Error(firstPlace(cellInRowOf(&row.Cost, &row.To), row.To.Cell), "This route leads from {0} to itself. What is at a site needs no route to be used there: correct the site, or clear the route.",
				"Этот маршрут ведёт из пункта {0} в него же. Внутри пункта перевозка не нужна: исправьте пункт или удалите маршрут.", c.Quote(row.From.Text))
			continue
		}
		if names := c.laid.RouteNames[[2]string{row.From.Text, row.To.Text}]; len(names) > 1 && row.Route.Text == "" {
			c.Error(scopeCell(&row.Route, &row.From), "Several routes lead from {0} to {1}, so this row must name its own in the column Route.{2}",
				"Из {0} в {1} ведут несколько маршрутов, поэтому в столбце «Маршрут» нужно указать, к какому относится строка.{2}",
				c.Quote(row.From.Text), c.Quote(row.To.Text), c.listKnown(names))
			continue
		}
		key := lane{row.From.Text, row.To.Text, c.laid.RouteNames.Key(row), row.Product.Text, c.scopeNumber(&row.Scope)}
		if first := seen[key]; first != nil {
			c.pairTwice(&row.From, &row.To, &first.From, &row.Cost, &first.Cost)
			continue
		}
		seen[key] = row
		if row.Product.Text != "" {
			c.checkLane(row)
		}
		if row.Route.Text == "" {
			continue
		}
		c.routes.add(&row.Route, 0)
		ends := [2]string{row.From.Text, row.To.Text}
		if name := namesOfEnds[ends]; name != nil && name.Text != row.Route.Text && key.route == "" {
			c.Error(row.Route.Cell, "This route is already called {0}{1}. Give it one name or, for two routes, give each a row with no Period.",
				"Этот маршрут уже назван {0}{1}. Оставьте одно название или, если маршрутов два, дайте каждому строку без периода.",
				c.Quote(name.Text), c.seeAlso(name.Cell, row.Route.Cell))
		} else if other := endsOfNames[row.Route.Text]; other != nil && ends != [2]string{other.From.Text, other.To.Text} {
			c.Error(row.Route.Cell, "Two routes are called {0}{1}. Give each its own name; the sheet Groups can join them.",
				"Два маршрута названы {0}{1}. Дайте им разные названия; объединить их можно на листе «Группы».", c.Quote(row.Route.Text), c.alsoAt(other.Route.Cell))
		} else {
			namesOfEnds[ends], endsOfNames[row.Route.Text] = &row.Route, row
		}
	}
	c.checkLaneRoutes()
}

// checkLaneRoutes refuses a product's row that would make a free route out of a misspelt name.
func (c *checker) checkLaneRoutes() {
	described := map[[2]string][]string{}
	priced := map[string]bool{}
	for i := range c.in.Routes {
		row := &c.in.Routes[i]
		if ends := [2]string{row.From.Text, row.To.Text}; row.Product.Text == "" && row.Route.Text != "" {
			described[ends] = append(described[ends], row.Route.Text)
		}
		if row.Product.Text == "" || row.Cost.Given {
			priced[row.Route.Text] = true
		}
	}
	for i := range c.in.Routes {
		row := &c.in.Routes[i]
		if names := described[[2]string{row.From.Text, row.To.Text}]; len(names) > 0 && row.Route.Text != "" && !priced[row.Route.Text] {
			c.Error(row.Route.Cell, "No row describes the route {0}, or gives its Cost.{1} Correct the name, or type the cost.",
				"Маршрут {0} нигде не описан, и затраты для него не указаны.{1} Исправьте название или введите затраты.", c.Quote(row.Route.Text), c.listKnown(names))
		}
	}
}

// cellInRowOf is the cell of a figure of a matrix, whose name is a header that serves many. Otherwise it is zero.
func cellInRowOf(figure *domain.Number, name *domain.Name) domain.Cell {
	if figure.Cell.Sheet == name.Cell.Sheet && figure.Cell.Row != name.Cell.Row {
		return figure.Cell
	}
	return domain.Cell{}
}

// checkLane judges a row that has a Product.
func (c *checker) checkLane(row *domain.RouteRow) {
	if !c.products.has(row.Product.Text) {
		c.Error(row.Product.Cell, "No other sheet names the product {0}.{1} Correct the name, or clear the cell to let every product move.",
			"Продукт {0} не назван на других листах.{1} Исправьте название или очистите ячейку, чтобы разрешить перевозку любых продуктов.",
			c.Quote(row.Product.Text), c.suggest(&c.products, &row.Product))
	}
	misplaced := func(given bool, at domain.Cell) {
		if given {
			c.Error(at, "This belongs to the route as a whole, and this row is for one product. Move it to a row with the same From and To and no Product.",
				"Это относится к маршруту в целом, а строка задана для одного продукта. Перенесите значение в строку с теми же пунктами, но без продукта.")
		}
	}
	misplaced(row.Fixed.Given, row.Fixed.Cell)
	misplaced(row.MinIfUsed.Given, row.MinIfUsed.Cell)
}
