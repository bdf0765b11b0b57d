package schema

// Dimension is what a figure measures. The reader judges the unit that a user
// gives a column by it, converts times, and compares the units of all columns.
type Dimension uint8

// The dimensions. A quantity is of the product or job that its row names, or else of its method's level.
const (
	// AnyUnit is for figures that may be in any unit, such as the weight of a member in a group.
	AnyUnit Dimension = iota
	// Quantity is an amount over the plan's period: t, or t a year.
	Quantity
	// QuantityPerLevel is an amount of a product for a unit of a method's level.
	QuantityPerLevel
	// QuantityPerHour is a speed of work.
	QuantityPerHour
	// HoursPerQuantity is the time that a unit of work takes.
	HoursPerQuantity
	// Money is a sum that does not depend on a quantity.
	Money
	MoneyPerQuantity
	MoneyPerHour
	// WorkingHours are hours over the plan's period, and HoursPerDay those of one day.
	WorkingHours
	HoursPerDay
	WorkingDays
	// Count is a number of machines or people.
	Count
	// Ratio is a share or a factor.
	Ratio
	// Length is a length of calendar time, such as a lead time.
	Length
	// Property is a quality of a product, in any unit that all its figures share.
	Property
	// Counted is in the unit of whatever its row's Name and Figure count.
	Counted
)

// IsOpen reports whether the dimension takes any unit, so that none is questioned by itself.
func (d Dimension) IsOpen() bool { return d == AnyUnit || d == Property || d == Counted }

// Accrual says how a figure for a span of time, such as a year, gives that of a period.
// The zero value is for a figure that does not depend on the length of its period.
type Accrual uint8

// The accruals, with k the period's length in spans.
const (
	// InProportion is x × k.
	InProportion Accrual = iota + 1
	// Inversely is x / k, for the cost of a unit of capacity.
	Inversely
	// Decays is 1 − (1 − x)^k, for a share that is lost.
	Decays
	// Grows is (1 + x)^k − 1, for interest.
	Grows
)

// IsMoney reports whether the dimension has money above the line.
func (d Dimension) IsMoney() bool { return d >= Money && d <= MoneyPerHour }

// Bound says from which side a figure limits the plan. A header that says the
// other side, such as "Demand (at most)", means the sheet's first column of that side.
type Bound uint8

// The sides.
const (
	Lower Bound = iota + 1
	Upper
)
