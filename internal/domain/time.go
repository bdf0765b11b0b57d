package domain

// PeriodName is the name of a period, which is below zero in the past.
func PeriodName(p *Plant, period int) string {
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
func InPeriod(p *Plant, product, period int) int {
	width := len(p.Products) / len(p.Periods)
	return product + width*(period-p.Products[product].Period)
}

// InAnyPeriod marks each of Plant.Methods of which something holds at its site in any period.
func InAnyPeriod(p *Plant, holds func(*Method) bool) []bool {
	marked := make([]bool, len(p.Methods))
	// A mark is passed on to the method's later periods, and then back to its earlier ones.
	for j := range p.Methods {
		m := &p.Methods[j]
		marked[j] = holds(m) || m.Previous != None && marked[m.Previous]
	}
	for j := len(p.Methods) - 1; j >= 0; j-- {
		if previous := p.Methods[j].Previous; previous != None {
			marked[previous] = marked[j]
		}
	}
	return marked
}
