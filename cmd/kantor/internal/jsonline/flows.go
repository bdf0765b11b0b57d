package jsonline

import "kantor/model"

type purchase struct {
	Product  string  `json:"product"`
	Supplier *string `json:"supplier"`
	place
	Amount Number `json:"amount"`
	Paid   Number `json:"paid"`
}

type ingredient struct {
	Blend      string `json:"blend"`
	Ingredient string `json:"ingredient"`
	place
	Amount Number `json:"amount"`
}

type shipment struct {
	From    string `json:"from"`
	To      string `json:"to"`
	Product string `json:"product"`
	Period  string `json:"period,omitzero"`
	Amount  Number `json:"amount"`
	Route   string `json:"route,omitzero"`
}

type limit struct {
	Sheet  string        `json:"sheet"`
	Cell   string        `json:"cell"`
	Name   string        `json:"name"`
	Figure model.Measure `json:"figure"`
	place
	Value       Number  `json:"value"`
	RelativeTo  string  `json:"relative_to,omitzero"`
	Base        *Number `json:"base,omitzero"`
	ShadowPrice Number  `json:"shadow_price"`
	Missed      Number  `json:"missed"`
}

// addFlows adds the lists that are left out where the workbook has no such sheet.
func (l *line) addFlows(s source) {
	plant, plan := s.Plant, s.Plan
	l.Purchases = positive(plan.Purchases, func(i int, amount Number) purchase {
		row := s.tables.Purchase(i)
		return purchase{row.Product, nullable(row.Supplier), s.place(row.Place), amount, Number(row.Paid)}
	})
	l.Blends = positive(plan.Mixed, func(i int, amount Number) ingredient {
		blend := &plant.Methods[plant.Ingredients[i].Method]
		return ingredient{blend.Name.Text, plant.Products[plant.Ingredients[i].Product].Name.Text, s.place(blend.Place), amount}
	})
	l.Shipments = positive(plan.Shipments, func(i int, amount Number) shipment {
		row := s.tables.Shipment(i)
		start := s.place(row.Place)
		return shipment{start.Site, row.To, row.Product, start.Period, amount, row.Route}
	})
	for i, shared := range plant.Limits {
		name, figure := shared.Row.Name, plan.Limits[i]
		row := limit{
			Sheet: name.Cell.Sheet, Cell: name.Cell.Address(), Name: name.Text, Figure: shared.Measure, place: s.place(shared.Place),
			Value: Number(figure.Value), RelativeTo: shared.Row.RelativeTo.Text, ShadowPrice: none, Missed: Number(figure.Missed),
		}
		if row.RelativeTo != "" {
			row.Base = new(Number(figure.Base))
		}
		if s.Prices != nil {
			sides := s.Prices.Limits[i]
			row.ShadowPrice = Number((sides.Min - sides.Max) * figure.Base)
		}
		l.Limits = append(l.Limits, row)
	}
}

// positive has a row for each amount above zero. It is nil only if there are no amounts at all.
func positive[Row any](amounts []float64, row func(i int, amount Number) Row) []Row {
	if len(amounts) == 0 {
		return nil
	}
	rows := []Row{}
	for i, amount := range amounts {
		if amount > 0 {
			rows = append(rows, row(i, Number(amount)))
		}
	}
	return rows
}
