package jsonline

type method struct {
	Name string `json:"name"`
	place
	Level       Number `json:"level"`
	New         Number `json:"new"`
	Units       Number `json:"units"`
	Cost        Number `json:"cost"`
	UnitCost    Number `json:"unit_cost"`
	ReducedCost Number `json:"reduced_cost"`
	*choices
}

// choices are the figures that a method has in format 2.
type choices struct {
	Built Number `json:"built"`
	InUse bool   `json:"in_use"`
}

type product struct {
	Name string `json:"name"`
	place
	Made         Number   `json:"made"`
	Used         Number   `json:"used"`
	Bought       Number   `json:"bought"`
	Delivered    Number   `json:"delivered"`
	Shortage     Number   `json:"shortage"`
	Surplus      Number   `json:"surplus"`
	UnitCost     Number   `json:"unit_cost"`
	ShadowPrice  Number   `json:"shadow_price"`
	PriceUp      optional `json:"price_up,omitzero"`
	PriceDown    optional `json:"price_down,omitzero"`
	SidesUnknown bool     `json:"price_sides_unknown,omitzero"`
	*movements
}

// movements are the figures that a product has in format 2.
type movements struct {
	Stock    Number `json:"stock"`
	Late     Number `json:"late"`
	Sent     Number `json:"sent"`
	Received Number `json:"received"`
	Receipts Number `json:"receipts"`
}

func methods(result source) []method {
	rows := make([]method, len(result.Plan.Methods))
	for j, m := range result.Plan.Methods {
		given := &result.Plant.Methods[j]
		rows[j] = method{
			Name: given.Name.Text, place: result.place(given.Place), Level: Number(m.Level), New: Number(m.New),
			Units: Number(m.Units), Cost: Number(m.Cost()), UnitCost: none, ReducedCost: none,
		}
		if result.Plant.Format > 1 {
			rows[j].choices = &choices{Number(m.New), m.InUse}
		}
		if result.Plant.HasPeriods() {
			// Capacity that lasts may have been built earlier, and may stand idle.
			rows[j].New = Number(min(m.Built, max(0, m.Level-given.Capacity.Existing.Value)))
		}
		if result.Costs != nil {
			rows[j].UnitCost = Number(result.Costs.Methods[j].Total())
		}
		if result.Sensitivity != nil {
			rows[j].ReducedCost = Number(result.Sensitivity.ReducedCosts[j])
		}
	}
	return rows
}

func products(result source) []product {
	rows := make([]product, len(result.Plan.Products))
	for i, p := range result.Plan.Products {
		row := &rows[i]
		*row = product{
			Name: result.Plant.Products[i].Name.Text, Made: Number(p.Made), Used: Number(p.Used), Bought: Number(p.Bought),
			Delivered: Number(p.Delivered), Shortage: Number(p.Shortage), Surplus: Number(p.Surplus),
			UnitCost: none, ShadowPrice: none, PriceUp: optional{none}, PriceDown: optional{none},
			place: result.place(result.Plant.Products[i].Place),
		}
		if result.Plant.Format > 1 {
			row.movements = &movements{Number(p.Stock), Number(p.Late), Number(p.Sent), Number(p.Received), Number(p.Receipts)}
		}
		if result.Costs != nil {
			row.UnitCost = Number(result.Costs.Products[i].Total())
		}
		if result.Prices != nil {
			row.ShadowPrice = Number(result.Prices.Products[i])
		}
		if result.Sensitivity != nil {
			slope := result.Sensitivity.Products[i]
			row.ShadowPrice, row.PriceUp, row.PriceDown = Number(slope.Price), optional{Number(slope.Up)}, optional{Number(slope.Down)}
		}
		row.SidesUnknown = row.PriceUp.IsZero() || row.PriceDown.IsZero()
	}
	return rows
}
