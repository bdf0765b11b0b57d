package model

// figure finds a field's number, and the name of the row that holds it.
func (p *Plant) figure(f Field, i int) (*Number, Name) {
	switch f {
	case FieldDemand:
		return &p.Products[i].Demand.Demand, p.Products[i].Name
	case FieldMaxDelivery:
		return &p.Products[i].Demand.Max, p.Products[i].Name
	case FieldMaxSurplus:
		return &p.Products[i].Demand.MaxSurplus, p.Products[i].Name
	case FieldSalePrice:
		return &p.Products[i].Demand.Price, p.Products[i].Name
	case FieldShortageCost:
		return &p.Products[i].Demand.ShortageCost, p.Products[i].Name
	case FieldSurplusCost:
		return &p.Products[i].Demand.SurplusCost, p.Products[i].Name
	case FieldAvailable:
		return &p.Products[i].Supply.Available, p.Products[i].Name
	case FieldPurchasePrice:
		return &p.Products[i].Supply.Price, p.Products[i].Name
	case FieldMinLevel:
		return &p.Methods[i].Capacity.Min, p.Methods[i].Name
	case FieldMaxLevel:
		return &p.Methods[i].Capacity.Max, p.Methods[i].Name
	case FieldExisting:
		return &p.Methods[i].Capacity.Existing, p.Methods[i].Name
	case FieldUnitSize:
		return &p.Methods[i].Capacity.UnitSize, p.Methods[i].Name
	case FieldOperatingCost:
		return &p.Methods[i].Cost.Operating, p.Methods[i].Name
	case FieldCapitalCost:
		return &p.Methods[i].Cost.Capital, p.Methods[i].Name
	case FieldCount:
		return &p.Machines[i].Row.Count, p.Machines[i].Name
	case FieldHourlyCost:
		return &p.Machines[i].Row.HourlyCost, p.Machines[i].Name
	case FieldWorkers:
		return &p.Shifts[i].Row.Workers, p.Shifts[i].Name
	case FieldFrom:
		return &Number{Cell: p.Lots[i].Cell}, p.Products[p.Lots[i].Product].Name
	default:
		l := p.language()
		if p.Input.Settings.Days.Given {
			return &p.Input.Settings.Days, Name{Text: l.Say("Days", "Дни")}
		}
		return &p.Input.Settings.Horizon, Name{Text: l.Say("Horizon", "Горизонт")}
	}
}

func (p *Plant) subject(f Field, i int) Subject {
	number, name := p.figure(f, i)
	s := Subject{Field: f, Index: i, Name: name.Text, Value: number.Value, Cell: number.Cell}
	if f == FieldCount {
		s.Value = float64(p.Machines[i].Count)
	}
	if s.Cell.Row == 0 {
		s.Cell = name.Cell
	}
	return s
}

// with is a copy of the plant in which some limits have other values.
func (p *Plant) with(changes []Change) *Plant {
	q, in := *p, *p.Input
	q.Input = &in
	q.Methods = append([]Method(nil), p.Methods...)
	q.Products = append([]Product(nil), p.Products...)
	q.Machines = append([]Machine(nil), p.Machines...)
	q.Shifts = append([]Shift(nil), p.Shifts...)
	for _, c := range changes {
		switch i := c.Index; c.Field {
		case FieldDemand, FieldMaxDelivery, FieldMaxSurplus, FieldAvailable:
			q.Products[i].Demand, q.Products[i].Supply = new(*q.Products[i].Demand), new(*q.Products[i].Supply)
		case FieldMinLevel, FieldMaxLevel, FieldExisting:
			q.Methods[i].Capacity = new(*q.Methods[i].Capacity)
		case FieldCount:
			q.Machines[i].Row, q.Machines[i].Count = new(*q.Machines[i].Row), int(c.To)
		case FieldWorkers:
			q.Shifts[i].Row = new(*q.Shifts[i].Row)
		}
		number, _ := q.figure(c.Field, c.Index)
		number.Value, number.Given = c.To, true
	}
	q.Horizon = in.horizon()
	return &q
}
