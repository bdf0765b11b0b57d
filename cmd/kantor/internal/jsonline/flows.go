package jsonline

import "kantor/model"

type purchase struct {
	Product  string  `json:"product"`
	Supplier *string `json:"supplier"`
	place
	Amount Number `json:"amount"`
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
}

// addFlows adds the lists that only format 2 has.
func (l *line) addFlows(result *model.Result) {
	plant, plan := result.Plant, result.Plan
	l.Purchases = positive(plan.Purchases, func(i int, amount Number) purchase {
		offer := plant.Offers[i]
		product := &plant.Products[offer.Product]
		return purchase{product.Name.Text, nullable(offer.Row.Supplier.Text), placeOf(plant, product.Place), amount}
	})
	l.Blends = positive(plan.Mixed, func(i int, amount Number) ingredient {
		blend := &plant.Methods[plant.Ingredients[i].Method]
		return ingredient{blend.Name.Text, plant.Products[plant.Ingredients[i].Product].Name.Text, placeOf(plant, blend.Place), amount}
	})
	l.Shipments = positive(plan.Shipments, func(i int, amount Number) shipment {
		from, to := &plant.Products[plant.Lanes[i].From], &plant.Products[plant.Lanes[i].To]
		start := placeOf(plant, from.Place)
		return shipment{start.Site, plant.Sites[to.Site].Text, from.Name.Text, start.Period, amount}
	})
	for i, shared := range plant.Limits {
		name, figure := shared.Row.Name, plan.Limits[i]
		row := limit{
			Sheet: name.Cell.Sheet, Cell: name.Cell.Address(), Name: name.Text, Figure: shared.Measure, place: placeOf(plant, shared.Place),
			Value: Number(figure.Value), RelativeTo: shared.Row.RelativeTo.Text, ShadowPrice: none,
		}
		if row.RelativeTo != "" {
			row.Base = new(Number(figure.Base))
		}
		if result.Prices != nil {
			sides := result.Prices.Limits[i]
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
