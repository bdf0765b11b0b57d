package validate

import "kantor/internal/domain"

// declareOffers enters the products of Supply, and their suppliers.
func (c *checker) declareOffers() {
	c.declare(&c.products, inSupply, c.laid.Supplies)
	for i := range c.in.Supplies {
		if row := &c.in.Supplies[i]; row.Product.Text != "" && row.Supplier.Text != "" {
			c.suppliers.add(row.Product.Text, row.Supplier.Text)
		}
	}
}

func (c *checker) checkOffer(row *domain.SupplyRow) {
	c.amounts(&row.Available, &row.Min, &row.FromQuantity, &row.Fixed, &row.MinIfUsed)
	c.finite(&row.Price)
	c.checkBatch(&row.BatchSize)
	c.checkDuration(&row.LeadTime)
	if pricing := row.PriceFor.Value; pricing != "" && pricing != domain.AllUnits && pricing != domain.ExtraUnits {
		c.Error(row.PriceFor.Cell, "Price for is all units or extra units, not {0}. Choose one of them.",
			"Цена действует на весь объём или на превышение, а здесь {0}. Выберите одно из двух.", c.Quote(string(pricing)))
	}
}

func (c *checker) checkOffersAt(p *place, leads *leadTimes) {
	rows := c.laid.Supplies.At(p.site, p.period)
	var tiers []*domain.SupplyRow
	for _, row := range rows {
		if row.FromQuantity.Value != 0 {
			tiers = append(tiers, row)
			continue
		}
		leads.note(leadKey{row.Product.Text, row.Supplier.Text, true}, &row.LeadTime, c.arrivesInTime(p.t, row.LeadTime))
		if sound(&row.Min) && sound(&row.Available) {
			c.checkRange(&row.Min, &row.Available)
			c.checkMinIfUsed(&row.MinIfUsed, &row.Available)
		}
	}
	if len(tiers) == 0 {
		return
	}
	offers := map[[2]string]*domain.SupplyRow{}
	for _, row := range rows {
		if row.FromQuantity.Value == 0 {
			offers[[2]string{row.Product.Text, row.Supplier.Text}] = row
		}
	}
	for _, tier := range tiers {
		if sound(&tier.FromQuantity) {
			c.checkTier(p, tier, offers[[2]string{tier.Product.Text, tier.Supplier.Text}])
		}
	}
}

// checkTier judges a further price against the first row of its offer, which may be nil.
func (c *checker) checkTier(p *place, tier, first *domain.SupplyRow) {
	product := c.Quote(tier.Product.Text)
	if first == nil {
		if c.once(badTier, domain.Cell{}, tier.Product.Text, tier.Supplier.Text) {
			c.Error(tier.FromQuantity.Cell,
				"This offer of {0} has no price for smaller orders{1}. Give it a first row with no From quantity; for a least order, use Min if used.",
				"У этого предложения {0} нет цены для меньших заказов{1}. Добавьте первую строку с пустым «От количества»; наименьший заказ задаёт «Минимальная партия».",
				product, c.where(p.site, p.period))
		}
		return
	}
	c.required(p, &first.Price, &first.Product)
	c.required(p, &tier.Price, &tier.Product)
	if at := firstPlace(first.PriceFor.Cell, tier.FromQuantity.Cell); first.PriceFor.Value == "" && c.once(badTier, domain.Cell{}, tier.Product.Text, tier.Supplier.Text) {
		c.Error(at,
			"The price of {0} changes with the quantity, so the offer's first row must say which units get the new price. In the column Price for, type all units or extra units.",
			"Цена {0} зависит от количества, поэтому в первой строке предложения нужно указать, на что она действует. В столбце «Цена действует на» введите «весь объём» или «превышение».",
			product)
		return
	}
	// What was only filled down from the first row does no harm.
	misplaced := func(differs bool, at domain.Cell) {
		if differs {
			c.Error(at, "A row with a From quantity gives only a Price. This belongs to the offer as a whole: keep it on the first row{0}, and clear this cell.",
				"Строка с «От количества» задаёт только цену. Это относится к предложению в целом: оставьте значение в первой строке{0}, а эту ячейку очистите.",
				c.seeAlso(first.Product.Cell, at))
		}
	}
	for _, pair := range [][2]*domain.Number{
		{&tier.Available, &first.Available}, {&tier.Min, &first.Min}, {&tier.Fixed, &first.Fixed},
		{&tier.MinIfUsed, &first.MinIfUsed}, {&tier.BatchSize, &first.BatchSize}, {&tier.LeadTime.Number, &first.LeadTime.Number},
	} {
		misplaced(pair[0].Given && pair[0].Value != pair[1].Value, pair[0].Cell)
	}
	misplaced(tier.LeadTime.Value > 0 && tier.LeadTime.Unit != first.LeadTime.Unit, tier.LeadTime.Cell)
	misplaced(tier.PriceFor.Value != "" && first.PriceFor.Value != "" && tier.PriceFor.Value != first.PriceFor.Value, tier.PriceFor.Cell)
}

// declareReceipt enters a product that arrives whatever the plan does.
func (c *checker) declareReceipt(row *domain.ReceiptRow) {
	if !c.filled(&row.Product) {
		return
	}
	c.products.add(&row.Product, inReceipts)
	c.amounts(&row.Amount)
	c.required(&place{}, &row.Amount, &row.Product)
	if row.Period.Text == "" && len(c.in.Periods) > 0 {
		c.Error(scopeCell(&row.Period, &row.Product), "This receipt of {0} does not say when it arrives. Give it a Period or a Due date.",
			"Не указано, когда поступит {0}. Введите период или срок.", c.Quote(row.Product.Text))
	}
}
