package resolve

import "kantor/internal/domain"

// figure is a name's measure.
type figure struct {
	name    string
	measure domain.Measure
}

func figureOf(row *domain.RampRow) figure {
	return figure{row.Name.Text, domain.MeasureOf(row.Figure)}
}

func (d directory) addRamps() {
	if len(d.Input.Ramps) == 0 {
		return
	}
	members, active := map[figure]map[domain.Place][]domain.Member{}, d.activeProducts()
	for i := range d.Input.Ramps {
		f := figureOf(&d.Input.Ramps[i])
		if members[f] != nil {
			continue
		}
		members[f] = map[domain.Place][]domain.Member{}
		d.eachMember(f.name, f.measure, 1, func(member domain.Member, at domain.Place) {
			if there, ofProducts := active[f.measure]; !ofProducts || there[member.Index%d.width] {
				members[f][at] = append(members[f][at], member)
			}
		})
	}
	carried := d.carried()
	d.eachPlace(func(at domain.Place) {
		for _, row := range rowsAt(d.Plant, d.tables.Ramps, at) {
			f := figureOf(row)
			ramp := domain.Ramp{Row: row, Place: at, Measure: f.measure, Members: members[f][at]}
			exists := len(ramp.Members) > 0
			switch {
			case at.Period > 0:
				ramp.Earlier = members[f][domain.Place{Site: at.Site, Period: at.Period - 1}]
				exists = exists || len(ramp.Earlier) > 0
			case carried:
				// The past will say what came before, and whether there was anything.
				exists = true
			default:
				ramp.Before, exists = row.Before, exists && row.Before.Given
			}
			if exists {
				d.Ramps = append(d.Ramps, ramp)
			}
		}
	})
}

// activeProducts says, for each measure of products, at which sites each product has that figure in any period.
// It is indexed as the products of one period are.
func (r *resolver) activeProducts() map[domain.Measure][]bool {
	active := map[domain.Measure][]bool{}
	for _, measure := range []domain.Measure{
		domain.MeasureMade, domain.MeasureUsed, domain.MeasureBought, domain.MeasureDelivered, domain.MeasureStock, domain.MeasureSent, domain.MeasureReceived,
	} {
		active[measure] = make([]bool, r.width)
	}
	mark := func(measure domain.Measure, k int) { active[measure][k%r.width] = true }
	for i := range r.Flows {
		if flow := &r.Flows[i]; flow.Yield.Value > 0 {
			mark(domain.MeasureMade, flow.Product)
		} else {
			mark(domain.MeasureUsed, flow.Product)
		}
	}
	for _, part := range r.Ingredients {
		mark(domain.MeasureUsed, part.Product)
	}
	for i := range r.Offers {
		mark(domain.MeasureBought, r.Offers[i].Product)
	}
	for _, sale := range r.Sales {
		mark(domain.MeasureDelivered, sale.Product)
	}
	for i := range r.Lanes {
		mark(domain.MeasureSent, r.Lanes[i].From)
		mark(domain.MeasureReceived, r.Lanes[i].To)
	}
	for k := range r.Products {
		if r.Products[k].Stocked {
			mark(domain.MeasureStock, k)
		}
	}
	return active
}
