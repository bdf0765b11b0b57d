package domain

import "slices"

// Portion is the share of something that falls into one period.
type Portion struct {
	// Period indexes Plant.Periods. It is below zero in the past.
	Period int
	Share  float64
}

// Delay says when what starts evenly through a period arrives: evenly through the same
// span, moved on by the lead time. What would arrive after the last period is left out.
func (p *Plant) Delay(period int, lead Duration) []Portion {
	if lead.Value == 0 {
		return []Portion{{period, 1}}
	}
	edges := p.Edges[lead.Unit]
	start, end := edges[p.Past+period], edges[p.Past+period+1]
	portions := p.overlaps(edges, start+lead.Value, end+lead.Value)
	for i := range portions {
		portions[i].Share /= end - start
	}
	return portions
}

// Ahead gives the share of each later period that lies within some time of a period's end.
func (p *Plant) Ahead(period int, time Duration) []Portion {
	edges := p.Edges[time.Unit]
	end := edges[p.Past+period+1]
	portions := p.overlaps(edges, end, end+time.Value)
	for i, portion := range portions {
		portions[i].Share /= edges[p.Past+portion.Period+1] - edges[p.Past+portion.Period]
	}
	return portions
}

// sameTime is the share of a period's length by which two moments may differ through rounding alone.
const sameTime = 1e-9

// overlaps gives the time that each period shares with a span.
func (p *Plant) overlaps(edges []float64, start, end float64) []Portion {
	var portions []Portion
	first, _ := slices.BinarySearch(edges, start)
	for t := max(0, first-1); t+1 < len(edges) && edges[t] < end; t++ {
		shared := min(end, edges[t+1]) - max(start, edges[t])
		if shared > sameTime*(edges[t+1]-edges[t]) {
			portions = append(portions, Portion{t - p.Past, shared})
		}
	}
	return portions
}

// Usable reports whether goods that were new in one period can be used in another, which may be the one after the last.
func (p *Plant) Usable(born, period int, life Duration) bool {
	edges := p.Edges[life.Unit]
	return edges[p.Past+period]-edges[p.Past+born] <= life.Value*(1+sameTime)
}

// PeriodName is the name of a period, which is below zero in the past.
func (p *Plant) PeriodName(period int) string {
	if period < 0 {
		return p.Input.Periods[p.Past+period].Period.Text
	}
	return p.Periods[period].Name.Text
}

// Arrival is an amount that comes into a product's balance whatever the plan does.
type Arrival struct {
	// Product is None for what is still on its way after the last period. Since is the same product
	// in the first planned period if the amount is on its way from the past, and otherwise None.
	Product, Since int
	// Measure is the term of the balance that it adds to: MeasureOpening or MeasureReceipts or, for what the past has
	// started, MeasureMade, MeasureBought or MeasureReceived. With MeasureOwed it goes out of the balance.
	Measure Measure
	// Partner is the supplier of what is bought, the method that makes it, or the customer who is owed.
	Partner string
	// Source is the figure on Stock, Receipts or Actuals, and Factor × Source is the amount.
	Source Number
	Factor float64
	// Born is the period in which the goods count as new.
	Born int
}

// Asset is what a method has built at one site in past periods. Its charge goes on whether or not the method still exists.
type Asset struct {
	Name           Name
	Site           int
	Amount, Charge float64
}

// Vintage is the part of a product, at one place, that was new in one period.
// There is one for every age that is kept or sent from there.
type Vintage struct {
	Product int
	// Born is below zero in the past.
	Born int
}

// Age is the part of a stock or a shipment that is of one vintage. Only ages that are usable wherever they arrive are listed.
type Age struct {
	Vintage int
	// Lane is None for the stock of the vintage's own product.
	Lane int
}

// InPeriod is the same product at the same site in another planned period.
func (p *Plant) InPeriod(product, period int) int {
	width := len(p.Products) / len(p.Periods)
	return product + width*(period-p.Products[product].Period)
}
