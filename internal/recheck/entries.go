package recheck

import "kantor/internal/domain"

// entries are what the input says of each entry of a plan. They run parallel to the plant's lists.
type entries struct {
	// mismatched says that the plant's labels are not those of the input.
	mismatched bool
	// sites are all their indexes. periodIndex counts all the input's periods, the past ones too.
	sites                  []int32
	siteIndex, periodIndex map[string]int

	methods                   []method
	products                  []product
	methodIndex, productIndex directory
	items                     map[string]*domain.ProductRow
	offers                    []offer
	ways                      []route
	lots                      []lot
	// lotIndex finds the lot of a product and a source.
	lotIndex map[named]int
	market
	workshop
	history
	ageing

	costRows   *layers[domain.CostRow]
	yieldRows  *layers[domain.YieldRow]
	blendRows  *layers[domain.BlendRow]
	bomRows    *layers[domain.BOMRow]
	supplyRows *layers[domain.SupplyRow]
	stockRows  *layers[domain.StockRow]
	routeRows  *layers[domain.RouteRow]
	// routeKey tells a route of some name from the others between the same sites.
	routeKey func(from, to, name string) string
}

type method struct {
	cost     *domain.CostRow
	capacity *domain.CapacityRow
	// implied says that Cost does not list it, blend that it has ingredients, and parent that it has components.
	implied, blend, parent bool
	// invests says that what it builds is a choice: it costs money or comes in whole units, now or earlier.
	invests bool
	// basis is how many of the units that its costs are typed for lie in a unit of level.
	basis expr

	level        *decision
	inUse, built *quantity
	// With periods what is built is a decision, building. Without them it is tied to the level, or is the level.
	building *decision
	tied     *usedCapacity
}

type product struct {
	item *domain.ProductRow
	// row is the first of its rows of Demand, and surplusCost and maxSurplus come from any of them.
	row                     *domain.DemandRow
	surplusCost, maxSurplus *domain.Number
	// wanted is the Demand or Forecast of all its customers, and shortage what they go without.
	wanted, shortage expr

	made, used, bought, delivered, sent, received, receipts *quantity
	surplus, stock, late                                    *quantity
	// opening is the stock that the period starts with, and owed the late deliveries.
	opening term
	owed    *quantity
}

// The rows of an entry that a sheet does not list.
var (
	blankCost     domain.CostRow
	blankCapacity domain.CapacityRow
	blankDemand   domain.DemandRow
	blankMachine  domain.MachineRow
	blankShift    domain.ShiftRow
	blankRoute    domain.RouteRow
	blankItem     domain.ProductRow
	blankNumber   domain.Number
)

// readLabels matches the plant's periods with the input's, and indexes its names.
func (s *statement) readLabels() {
	s.periodIndex = make(map[string]int, len(s.in.Periods))
	for t := range s.in.Periods {
		s.periodIndex[s.in.Periods[t].Period.Text] = t
	}
	s.splitPast()
	for t := range len(s.in.Periods) - s.past {
		name := &s.in.Periods[s.past+t].Period
		if t >= len(s.labels.Periods) || s.labels.Periods[t].Name.Text != name.Text {
			s.missing(name, nowhere)
		}
	}
	for t := s.periods; t < len(s.labels.Periods); t++ {
		s.unexpected(periodList, t)
	}
	s.sites, s.siteIndex = make([]int32, max(1, len(s.labels.Sites))), make(map[string]int, len(s.labels.Sites))
	for i, site := range s.labels.Sites {
		s.sites[i], s.siteIndex[site.Text] = int32(i), i
	}
	if !s.mismatched {
		s.methodIndex, s.productIndex = s.newDirectory(methodList), s.newDirectory(productList)
	}
}

// placeOf is where a row holds, among all the input's periods. A name that the plant does not know is a fault.
func (s *statement) placeOf(scope *domain.Scope) (at domain.Place, known bool) {
	site, knownSite := s.indexOf(s.siteIndex, &scope.Site)
	period, knownPeriod := s.indexOf(s.periodIndex, &scope.Period)
	return domain.Place{Site: site, Period: period}, knownSite && knownPeriod
}

func (s *statement) indexOf(index map[string]int, name *domain.Name) (int, bool) {
	if name.Text == "" {
		return anywhere, true
	}
	i, known := index[name.Text]
	if !known {
		s.missing(name, nowhere)
	}
	return i, known
}

// layInput gives each method, product and machine its rows.
func (s *statement) layInput() {
	s.products = make([]product, len(s.labels.Products))
	s.blendRows = newLayers(s, s.in.Blends, func(r *domain.BlendRow) key { return key{r.Blend.Text, r.Ingredient.Text} }, domain.ScopeOf)
	s.bomRows = newLayers(s, s.in.BOM, func(r *domain.BOMRow) key { return key{r.Parent.Text, r.Component.Text} }, domain.ScopeOf)
	s.supplyRows = newLayers(s, s.in.Supplies, func(r *domain.SupplyRow) key { return key{r.Product.Text, r.Supplier.Text, tierKey(r)} }, domain.ScopeOf)
	s.stockRows = newLayers(s, s.in.Stocks, func(r *domain.StockRow) key { return key{r.Product.Text} }, domain.ScopeOf)
	s.items = make(map[string]*domain.ProductRow, len(s.in.Products))
	for i := range s.in.Products {
		s.items[s.in.Products[i].Product.Text] = &s.in.Products[i]
	}
	for k := range s.products {
		s.products[k] = product{item: s.item(s.labels.Products[k].Name.Text), row: &blankDemand, surplusCost: &blankNumber, maxSurplus: &blankNumber}
	}
	s.layCounts()
	s.layMachines()
	s.layMethods()
	s.laySources()
	s.layShifts()
	s.layRouteRows()
}

// item is a product's row of Products, or a blank one.
func (s *statement) item(name string) *domain.ProductRow {
	if row := s.items[name]; row != nil {
		return row
	}
	return &blankItem
}

// periodsNamed are the periods from first up to end that a Period cell names. A blank one names the planned ones.
func (s *statement) periodsNamed(name *domain.Name) (first, end int) {
	if name.Text == "" {
		return 0, s.periods
	}
	period, known := s.periodOf(name)
	if !known {
		return 0, 0
	}
	return period, period + 1
}
