package domain

import "kantor/internal/text"

// Field is the kind of an input figure: a column of a sheet, or a setting.
type Field uint8

// The fields that limits, coefficients and conflicts speak of. The comments say
// which list of the Plant a Subject's Index points into.
const (
	FieldDemand         Field = iota // Products
	FieldMaxDelivery                 // Products
	FieldMaxSurplus                  // Products
	FieldAvailable                   // Products
	FieldMinLevel                    // Methods
	FieldMaxLevel                    // Methods
	FieldExisting                    // Methods
	FieldUnitSize                    // Methods
	FieldFrom                        // Lots
	FieldCount                       // Machines
	FieldWorkers                     // Shifts
	FieldHorizon                     // none: the Length of the shop at the Subject's Place
	FieldOperatingCost               // Methods
	FieldCapitalCost                 // Methods
	FieldSalePrice                   // Products
	FieldShortageCost                // Products
	FieldSurplusCost                 // Products
	FieldPurchasePrice               // Products
	FieldHourlyCost                  // Machines
	FieldOpening                     // Products
	FieldClosing                     // Products
	FieldMinStock                    // Products
	FieldMaxStock                    // Products
	FieldMinIfUsed                   // Methods
	FieldBatchSize                   // Methods
	FieldMinShare                    // Ingredients
	FieldMaxShare                    // Ingredients
	FieldMinSpec                     // Specs
	FieldMaxSpec                     // Specs
	FieldMachineHours                // Machines
	FieldMaxShipment                 // Lanes
	FieldMinLoad                     // Routes
	FieldMaxLoad                     // Routes
	FieldMinLimit                    // Limits
	FieldMaxLimit                    // Limits
	FieldFixedCost                   // Methods
	FieldHoldingCost                 // Products
	FieldLateCost                    // Products
	FieldPay                         // Shifts
	FieldFreight                     // Lanes
	FieldRouteCost                   // Routes
	FieldRouteFixedCost              // Routes
	FieldMinPurchase                 // Products
	FieldForecast                    // Products
	FieldReceipt                     // Products
	FieldActual                      // none: a figure of the past
	FieldOrderFee                    // Products
	FieldMinOrder                    // Products
	FieldOrderBatch                  // Products
	FieldCover                       // Products
	FieldShelfLife                   // Products
	FieldSetupHours                  // Rates
	FieldMaxOvertime                 // Shifts
	FieldOvertimePay                 // Shifts
	FieldPenalty                     // Limits
	FieldBefore                      // Ramps
	FieldRiseCost                    // Ramps
	FieldFallCost                    // Ramps
	FieldMaxRise                     // Ramps
	FieldMaxFall                     // Ramps
)

// Subject is one input figure, as it holds at one place.
type Subject struct {
	Field Field
	Index int
	// Name is that of the method, product, machine, shift, route or limit.
	Name string
	// Value is the figure as typed, or its default.
	Value float64
	// Cell holds the figure or, if it is a default, the name.
	Cell Cell
	// Of is the second name, if the figure has one: a supplier, a customer, a source, an
	// ingredient, a property, a product on a route, or what a limit is relative to.
	Of string
	Place
}

// fieldWords are the names of a field: its column's header, and a phrase for
// one figure of it, in which {0} is the quoted Name and {1} the quoted Of.
type fieldWords struct {
	english, russian             string
	englishPhrase, russianPhrase string
}

var fields = [...]fieldWords{
	FieldDemand:         {"Demand", "Потребность", "the demand for {0}", "потребность в продукте {0}"},
	FieldMaxDelivery:    {"Max delivery", "Максимум поставки", "the most that can be sold of {0}", "максимум поставки продукта {0}"},
	FieldMaxSurplus:     {"Max surplus", "Максимальный излишек", "the greatest surplus of {0}", "максимальный излишек продукта {0}"},
	FieldAvailable:      {"Available", "Доступно", "the available amount of {0}", "доступный объём ресурса {0}"},
	FieldMinLevel:       {"Min level", "Минимум", "the least level of {0}", "минимальный объём способа {0}"},
	FieldMaxLevel:       {"Max level", "Максимум", "the greatest level of {0}", "максимальный объём способа {0}"},
	FieldExisting:       {"Existing", "Действующая", "the existing capacity of {0}", "действующая мощность способа {0}"},
	FieldUnitSize:       {"Unit size", "Типовая мощность", "the unit size of {0}", "типовая мощность способа {0}"},
	FieldFrom:           {"From", "Источник", "the rule that {0} must come from {1}", "условие, что источник продукта {0} — {1}"},
	FieldCount:          {"Count", "Количество", "the number of machines {0}", "количество станков {0}"},
	FieldWorkers:        {"Workers", "Рабочие", "the crew of shift {0}", "число рабочих в смене {0}"},
	FieldHorizon:        {"Horizon", "Горизонт", "the horizon in hours", "горизонт в часах"},
	FieldOperatingCost:  {"Operating cost", "Текущие затраты", "the operating cost of {0}", "текущие затраты способа {0}"},
	FieldCapitalCost:    {"Capital cost", "Капитальные затраты", "the capital cost of {0}", "капитальные затраты способа {0}"},
	FieldSalePrice:      {"Sale price", "Цена продажи", "the sale price of {0}", "цена продажи продукта {0}"},
	FieldShortageCost:   {"Shortage cost", "Затраты на дефицит", "the shortage cost of {0}", "затраты на дефицит продукта {0}"},
	FieldSurplusCost:    {"Surplus cost", "Затраты на излишек", "the surplus cost of {0}", "затраты на излишек продукта {0}"},
	FieldPurchasePrice:  {"Purchase price", "Цена закупки", "the purchase price of {0}", "цена закупки ресурса {0}"},
	FieldHourlyCost:     {"Hourly cost", "Затраты в час", "the hourly cost of {0}", "затраты в час на станке {0}"},
	FieldOpening:        {"Opening", "Начальный запас", "the opening stock of {0}", "начальный запас продукта {0}"},
	FieldClosing:        {"Closing", "Конечный запас", "the closing stock of {0}", "конечный запас продукта {0}"},
	FieldMinStock:       {"Min stock", "Минимум запаса", "the least stock of {0}", "минимальный запас продукта {0}"},
	FieldMaxStock:       {"Max stock", "Максимум запаса", "the greatest stock of {0}", "максимальный запас продукта {0}"},
	FieldMinIfUsed:      {"Min if used", "Минимум при работе", "the least level of {0} when it is in use", "минимальный объём работающего способа {0}"},
	FieldBatchSize:      {"Batch size", "Размер партии", "the batch size of {0}", "размер партии способа {0}"},
	FieldMinShare:       {"Min share", "Минимальная доля", "the least share of {1} in {0}", "минимальная доля компонента {1} в смеси {0}"},
	FieldMaxShare:       {"Max share", "Максимальная доля", "the greatest share of {1} in {0}", "максимальная доля компонента {1} в смеси {0}"},
	FieldMinSpec:        {"Min of a property", "Минимум свойства", "the least {1} of {0}", "минимум свойства {1} у смеси {0}"},
	FieldMaxSpec:        {"Max of a property", "Максимум свойства", "the greatest {1} of {0}", "максимум свойства {1} у смеси {0}"},
	FieldMachineHours:   {"Machine hours", "Часы станка", "the hours of each machine {0}", "фонд часов станка {0}"},
	FieldMaxShipment:    {"Max shipment", "Максимум перевозки", "the most of {1} that {0} can carry", "максимум перевозки продукта {1} по маршруту {0}"},
	FieldMinLoad:        {"Min load if used", "Минимум груза при работе", "the least load of the route {0} when it is in use", "минимальный груз работающего маршрута {0}"},
	FieldMaxLoad:        {"Max load", "Максимум груза", "the greatest load of the route {0}", "максимальный груз маршрута {0}"},
	FieldMinLimit:       {"Min of a limit", "Минимум ограничения", "the lower limit on {0}", "нижнее ограничение на {0}"},
	FieldMaxLimit:       {"Max of a limit", "Максимум ограничения", "the upper limit on {0}", "верхнее ограничение на {0}"},
	FieldFixedCost:      {"Fixed cost", "Постоянные затраты", "the fixed cost of {0}", "постоянные затраты способа {0}"},
	FieldHoldingCost:    {"Holding cost", "Затраты на хранение", "the holding cost of {0}", "затраты на хранение продукта {0}"},
	FieldLateCost:       {"Late cost", "Затраты на опоздание", "the late cost of {0}", "затраты на опоздание продукта {0}"},
	FieldPay:            {"Pay", "Оплата", "the pay in shift {0}", "оплата в смене {0}"},
	FieldFreight:        {"Freight", "Затраты на перевозку", "the cost of carrying {1} on {0}", "затраты на перевозку продукта {1} по маршруту {0}"},
	FieldRouteCost:      {"Route cost", "Затраты маршрута", "the cost of carrying a unit on {0}", "затраты на перевозку по маршруту {0}"},
	FieldRouteFixedCost: {"Fixed cost of a route", "Постоянные затраты маршрута", "the fixed cost of the route {0}", "постоянные затраты маршрута {0}"},
	FieldMinPurchase:    {"Min purchase", "Минимум закупки", "the least purchase of {0}", "минимальная закупка ресурса {0}"},
	FieldForecast:       {"Forecast", "Прогноз", "the forecast for {0}", "прогноз по продукту {0}"},
	FieldReceipt:        {"Receipt", "Поступление", "the receipt of {0}", "поступление продукта {0}"},
	FieldActual:         {"Actual", "Факт", "the actual figure of {0}", "факт по позиции {0}"},
	FieldOrderFee:       {"Fixed cost of an order", "Постоянные затраты на заказ", "the fixed cost of an order of {0}", "постоянные затраты на заказ ресурса {0}"},
	FieldMinOrder:       {"Least order", "Минимальная партия", "the least order of {0}", "минимальная партия ресурса {0}"},
	FieldOrderBatch:     {"Batch size of an order", "Кратность", "the batch size of an order of {0}", "кратность заказа ресурса {0}"},
	FieldCover:          {"Cover", "Норма запаса", "the cover of {0}", "норма запаса продукта {0}"},
	FieldShelfLife:      {"Shelf life", "Срок годности", "the shelf life of {0}", "срок годности продукта {0}"},
	FieldSetupHours:     {"Set-up hours", "Часы переналадки", "the hours to set up {0} for {1}", "часы переналадки станка {0} на работу {1}"},
	FieldMaxOvertime:    {"Max overtime", "Максимум сверхурочных", "the most overtime in shift {0}", "максимум сверхурочных в смене {0}"},
	FieldOvertimePay:    {"Overtime pay", "Оплата сверхурочных", "the overtime pay in shift {0}", "оплата сверхурочных в смене {0}"},
	FieldPenalty:        {"Penalty", "Штраф", "the penalty for missing the limit on {0}", "штраф за нарушение ограничения на {0}"},
	FieldBefore:         {"Before", "До начала", "the figure of {0} before the plan", "значение позиции {0} до начала плана"},
	FieldRiseCost:       {"Rise cost", "Затраты на рост", "the cost of a rise of {0}", "затраты на рост позиции {0}"},
	FieldFallCost:       {"Fall cost", "Затраты на спад", "the cost of a fall of {0}", "затраты на спад позиции {0}"},
	FieldMaxRise:        {"Max rise", "Максимальный рост", "the greatest rise of {0}", "максимальный рост позиции {0}"},
	FieldMaxFall:        {"Max fall", "Максимальный спад", "the greatest fall of {0}", "максимальный спад позиции {0}"},
}

// Label is the field's short name, fit for a table's cell.
func (f Field) Label(language Language) string {
	return text.Language(language).Say(fields[f].english, fields[f].russian)
}

// Describe names a figure for use inside a sentence, such as `the demand for "Oil" in "May"`.
// The Russian phrase is in the nominative.
func (p *Plant) Describe(s Subject) string {
	l, words := text.Language(p.Input.Language), fields[s.Field]
	if s.Field == FieldFrom {
		s.Of = p.Methods[p.Lots[s.Index].Source].Name.Text
	}
	phrase, at := l.Say(words.englishPhrase, words.russianPhrase, l.Quote(s.Name), l.Quote(s.Of)), s.Place
	switch s.Field {
	case FieldHorizon:
		for _, shop := range p.Shops {
			// A cell that several sites or periods share has None for them.
			if shop.InDays && (at.Site == None || at.Site == shop.Site) && (at.Period == None || at.Period == shop.Period) {
				phrase = l.Say("the horizon in days", "горизонт в днях")
			}
		}
	case FieldDemand, FieldForecast:
		if s.Of != "" {
			phrase += l.Say(" from {0}", " у покупателя {0}", l.Quote(s.Of))
		}
	case FieldMaxDelivery, FieldSalePrice, FieldShortageCost, FieldLateCost:
		if s.Of != "" {
			phrase += l.Say(" for {0}", " для покупателя {0}", l.Quote(s.Of))
		}
	case FieldBefore, FieldRiseCost, FieldFallCost, FieldMaxRise, FieldMaxFall:
		phrase += " (" + p.Ramps[s.Index].Measure.Label(p.Input.Language) + ")"
	case FieldAvailable, FieldPurchasePrice, FieldMinPurchase, FieldOrderFee, FieldMinOrder, FieldOrderBatch:
		if s.Of != "" {
			phrase += l.Say(" from {0}", " у поставщика {0}", l.Quote(s.Of))
		}
	case FieldMinLimit, FieldMaxLimit:
		if s.Of != "" {
			phrase += l.Say(" relative to {0}", " относительно {0}", l.Quote(s.Of))
		}
		phrase += " (" + p.Limits[s.Index].Measure.Label(p.Input.Language) + ")"
	case FieldMaxShipment, FieldMinLoad, FieldMaxLoad, FieldFreight, FieldRouteCost, FieldRouteFixedCost:
		at.Site = None
	default:
	}
	return phrase + p.Where(at)
}

// Where words a place for the end of a phrase, such as ` at "East" in "May"`. It is empty if the input names no sites or periods.
func (p *Plant) Where(at Place) string {
	l, where := text.Language(p.Input.Language), ""
	if at.Site != None && p.HasSites() {
		where = l.Say(" at {0}", " в пункте {0}", l.Quote(p.Sites[at.Site].Text))
	}
	if at.Period != None && p.HasPeriods() {
		where += l.Say(" in {0}", " в периоде {0}", l.Quote(p.Periods[at.Period].Name.Text))
	}
	return where
}
