// Package schema declares every input sheet, column, setting and value once:
// its names, its kind, its hint, and its place in a model.Input. The reader, the
// templates and the reference page all follow from these declarations.
package schema

import (
	"slices"

	"kantor/internal/text"
	"kantor/model"
)

// Format is the version of the workbook format. It rises only with a change
// that older releases would misread.
const Format = 3

// LaterSince is the format from which the Later synonyms of a field count.
const LaterSince = 3

// Words are one text in both languages.
type Words = text.Phrase

func words(english, russian string) Words { return Words{English: english, Russian: russian} }

// Term is something that a user names: a sheet, a column, a setting or a value.
type Term struct {
	Name Words
	// Also are its synonyms, in either language.
	Also []string
	// Hint says what to type, in at most 255 characters, which is Excel's limit for a prompt.
	Hint Words
}

// Kind is what a column or a setting holds.
type Kind uint8

// The kinds of field.
const (
	// Name is a name of the sort that Field.Names gives.
	Name Kind = iota
	// Label is free text.
	Label
	// Number is any figure.
	Number
	// Whole is a whole number.
	Whole
	// Share is a fraction, usually shown as a percentage.
	Share
	// Hours is a figure that may also be typed as a time, such as 8:00.
	Hours
	// Duration is a number of periods, or a figure with a unit of time.
	Duration
	// Date is a day.
	Date
	// Choice is one of Field.Choices.
	Choice
	// Varied is of the kind of the setting or column that its row names.
	Varied
)

// Numeric reports whether the kind is a figure.
func (k Kind) Numeric() bool { return k >= Number && k <= Duration }

// HasWorkingTime reports whether the dimension has hours or days of work in it, so that another unit would change the plan itself.
func (d Dimension) HasWorkingTime() bool {
	switch d {
	case QuantityPerHour, HoursPerQuantity, MoneyPerHour, WorkingHours, HoursPerDay, WorkingDays:
		return true
	default:
		return false
	}
}

// Names is a sort of name.
type Names uint8

// The sorts of name. A job, like a blend, is a method or a product.
const (
	MethodNames Names = iota + 1
	ProductNames
	JobNames
	MachineNames
	ShiftNames
	ScenarioNames
	PeriodNames
	SiteNames
	SupplierNames
	StepNames
	PropertyNames
	RouteNames
	GroupNames
	CustomerNames
	// CountedNames are what a limit can count: methods, products, routes, shifts and groups.
	CountedNames
)

// Field is a column or a setting.
type Field struct {
	Term
	Kind  Kind
	Names Names
	// Dimension and Bound are those of a figure.
	Dimension Dimension
	Bound     Bound
	// Accrual converts a figure that is typed for a span of time. OfValue says that a per cent is one of the product's Value.
	Accrual Accrual
	OfValue bool
	// Expected says that a blank among filled cells is a likely slip.
	Expected bool
	// Negated are the headers of a second column whose figures are taken from this one's, as Input is from Output.
	Negated []string
	// Later are synonyms that count only from format 3, since a table of the user's own may have had them before.
	Later []string
	// Required says that the sheet must have this column.
	Required bool
	// Since is the format that brought the field, or 0 if it is as old as its sheet.
	Since int
	// Identifies says that rows with the same keys are about different things if they differ here.
	Identifies bool
	// Changeable says that a scenario may change the field, although it Identifies.
	Changeable bool
	// Main marks the figure that periods across the columns give if nothing names another.
	Main bool
	// Either marks two columns of which a row fills one. Either of them meets Required.
	Either bool
	// OfWhole says that a row which is only a Part may not have the field.
	OfWhole bool
	// Signed says that a figure may be negative.
	Signed bool
	// Unlimited says that a blank means no limit, which is not the same as 0.
	Unlimited bool
	// Adds says that the figures of order lines add up. Any other figure of such lines is for a unit.
	Adds    bool
	Choices []*Term
	// StandsFor is the column that this one fills under another name, and Implies what that says of the row's Figure.
	StandsFor *Field
	Implies   model.Measure
	// Sorts gives the sorts that a name may be of, the likeliest first, where the Measure of its row decides that.
	Sorts func(model.Measure) []Names
	// Replaces has the English names of the columns that this one gives at once. A row fills either it or them.
	Replaces []string
	// Blank says what a blank means, where that is more than "none".
	Blank Words

	// Text, Figure or Choose, by Kind, reaches the field in a row of an input. A
	// setting has only row 0. A field that is no part of model.Input has none of them.
	Text   func(in *model.Input, row int) *model.Name
	Figure func(in *model.Input, row int) *model.Number
	// Lifted reaches the mark of a limit that was typed as "no limit", where that says more than a blank.
	Lifted func(in *model.Input, row int) *model.Choice[bool]
	// Span reaches a Duration with its unit. Figure reaches its number.
	Span func(in *model.Input, row int) *model.Duration
	// Choose sets one of Choices, or a blank if value is nil. Chosen reads it back.
	Choose func(in *model.Input, row int, value *Term, at model.Cell)
	Chosen func(in *model.Input, row int) *Term
	// Typed tells a choice that was typed from a blank that means the same, and ChosenAt is its cell.
	Typed    func(in *model.Input, row int) bool
	ChosenAt func(in *model.Input, row int) model.Cell
}

// Sheet is an input sheet, which holds one table.
type Sheet struct {
	Term
	Columns []*Field
	// Since is the format that brought the sheet, or 0 for the first.
	Since int
	// Keys is how many of the first columns name a row.
	Keys int
	// Matrix says that the sheet may also be a matrix of its third column.
	Matrix bool
	// AsMatrix says how such a matrix is read.
	AsMatrix MatrixRules
	// Serves is the sheet without which this one is of no use, or nil.
	Serves *Sheet
	// Makes marks a sheet that says how things are made, which few other workbooks have.
	Makes bool
	// Flow is 1 if goods come from the sites of this sheet, and -1 if they go there.
	Flow int
	// Site and Period are among Columns, or nil. Locates says that the Site tells where a thing is.
	Site, Period *Field
	Locates      bool
	// Due and Order are among Columns, or nil. A row that fills either is an order line.
	Due, Order *Field
	// Unit is the column that labels the sheet's amounts, or nil.
	Unit *Field
	// Measure is the figure that a row counts, on a sheet whose names are CountedNames.
	Measure func(in *model.Input, row int) model.Measure
	// IsRatio reports whether a row counts it relative to another name. It is nil if no row can.
	IsRatio func(in *model.Input, row int) bool
	// Separate says that every row stands for itself, and none lies over another.
	Separate bool
	// Variant is a column that tells rows of one Subject apart, though a scenario picks them together, or nil.
	Variant *Field
	// variants gives what the Variant says of each row.
	variants func(in *model.Input) func(row int) string
	// Part reports whether a row describes only a part of something: a product on a route, or a further price of an offer.
	Part func(in *model.Input, row int) bool
	// NameIsEnough says that a row with only a name is data, and NoTotals that no row is a total, whatever it is called.
	NameIsEnough, NoTotals bool
	// NoHeadings says that a row with only a name is a faulty one, and no heading.
	NoHeadings bool
	// Sums says that a blank Site adds over the sites, and the Period all over the periods.
	Sums bool
	// NeedsFigure says that a name with no figure at all is a likely slip.
	NeedsFigure bool
	// Rows is nil for Settings and Scenarios, which are no tables of model.Input.
	Rows *Rows
}

// MatrixRules are what is particular to the matrix of one sheet.
type MatrixRules struct {
	// Known is the key whose names must all be on other sheets, which tells the way round.
	Known int
	// ZeroCounts says that 0 is a figure like any other. Otherwise it is the same as a blank.
	ZeroCounts bool
	// Full says that every cell needs a figure.
	Full bool
	// Roster is the sheet that may list the names of the first key. A name with no figure then still counts.
	Roster *Sheet
}

// Rows reaches a sheet's table in an input.
type Rows struct {
	Len func(in *model.Input) int
	// Copy moves the table to memory of its own, with room for so many more rows.
	Copy func(in *model.Input, room int)
	// Add appends a blank row and returns its index.
	Add func(in *model.Input) int
	// Pop removes the last row.
	Pop func(in *model.Input)
	// Repeat appends a copy of a row and returns its index.
	Repeat func(in *model.Input, row int) int
	// Drop moves the table to memory of its own, without some rows.
	Drop func(in *model.Input, unwanted func(row int) bool)
}

func rowsOf[R any](table func(*model.Input) *[]R) *Rows {
	return &Rows{
		Len: func(in *model.Input) int { return len(*table(in)) },
		Copy: func(in *model.Input, room int) {
			rows := table(in)
			*rows = append(make([]R, 0, len(*rows)+room), *rows...)
		},
		Add: func(in *model.Input) int {
			var blank R
			rows := table(in)
			*rows = append(*rows, blank)
			return len(*rows) - 1
		},
		Pop: func(in *model.Input) {
			rows := table(in)
			*rows = (*rows)[:len(*rows)-1]
		},
		Drop: func(in *model.Input, unwanted func(row int) bool) {
			kept := make([]R, 0, len(*table(in)))
			for i, row := range *table(in) {
				if !unwanted(i) {
					kept = append(kept, row)
				}
			}
			*table(in) = kept
		},
		Repeat: func(in *model.Input, row int) int {
			rows := table(in)
			*rows = append(*rows, (*rows)[row])
			return len(*rows) - 1
		},
	}
}

// choice completes a field whose Choices stand for the given values, in order.
func choice[T comparable](f Field, place func(*model.Input, int) *model.Choice[T], values ...T) *Field {
	f.Kind = Choice
	f.Choose = func(in *model.Input, row int, value *Term, at model.Cell) {
		chosen := model.Choice[T]{Cell: at}
		if i := slices.Index(f.Choices, value); i >= 0 {
			chosen.Value, chosen.Given = values[i], true
		}
		*place(in, row) = chosen
	}
	f.Chosen = func(in *model.Input, row int) *Term {
		if i := slices.Index(values, place(in, row).Value); i >= 0 {
			return f.Choices[i]
		}
		return nil
	}
	f.Typed = func(in *model.Input, row int) bool { return place(in, row).Given }
	f.ChosenAt = func(in *model.Input, row int) model.Cell { return place(in, row).Cell }
	return &f
}

// duration completes a field that holds a length of time.
func duration(f Field, place func(*model.Input, int) *model.Duration) *Field {
	f.Kind, f.Dimension, f.Span = Duration, Length, place
	f.Figure = func(in *model.Input, row int) *model.Number { return &place(in, row).Number }
	return &f
}

// IsFigure reports whether the field holds a number.
func (f *Field) IsFigure() bool { return f.Kind.Numeric() }

// Stored reports whether the field is a part of model.Input.
func (f *Field) Stored() bool { return f.Figure != nil || f.Text != nil || f.Choose != nil }

// Excludes reports whether a row may fill only one of two columns, since one Replaces the other.
func (f *Field) Excludes(other *Field) bool {
	return slices.Contains(f.Replaces, other.Name.English) || slices.Contains(other.Replaces, f.Name.English)
}

// Sheets are all the input sheets, in the order of a template's tabs.
var Sheets = []*Sheet{
	Settings, Periods, Products, BOM, Cost, Yield, Capacity, Demand, Supply, Receipts, Stock, Blends, Quality, Specs, Routes,
	Rates, Machines, Shifts, Groups, Limits, Ramps, Actuals, Draft, DraftHours, Scenarios,
}

// ReadingOrder has the tables of pairs first, since they tell which names are real. Those that may name anything are last.
var ReadingOrder = []*Sheet{
	Periods, Yield, Rates, DraftHours, BOM, Blends, Specs, Quality,
	Cost, Demand, Supply, Stock, Capacity, Machines, Shifts, Draft,
	Receipts, Products, Routes, Groups, Limits, Ramps, Actuals,
}

// Declaring are the sheets whose spelling of a name the others take, the most trusted first.
var Declaring = []*Sheet{Products, Demand, Supply, BOM, Blends, Cost, Machines, Groups}

// Sufficient lists the sets of sheets that make a whole problem, each with the format from which it does.
var Sufficient = []struct {
	Sheets []*Sheet
	Since  int
}{
	{[]*Sheet{Demand, Rates}, 1}, {[]*Sheet{Demand, Cost, Yield}, 1},
	{[]*Sheet{Demand, Blends}, 2}, {[]*Sheet{Demand, Routes}, 2}, {[]*Sheet{Demand, Supply, Periods}, 2},
	{[]*Sheet{Demand, BOM}, 3}, {[]*Sheet{Demand, Supply}, 3}, {[]*Sheet{Demand, Receipts}, 3},
}

var (
	methodSynonyms = []string{
		"Methods", "Process", "Processes", "Technology", "Route", "Activity", "Method name", "Production method",
		"Способы", "Способ производства", "Метод", "Технология", "Процесс", "Наименование способа", "Спецификация", "Ресурсная спецификация", "Рецептура",
	}
	productSynonyms = []string{
		"Products", "Product name", "Commodity", "Goods", "Item", "Material",
		"Продукты", "Продукция", "Товар", "Изделие", "Материал", "Наименование продукта", "Наименование продукции", "Вид продукции",
		"Номенклатура", "Наименование номенклатуры", "Наименование товара", "Номенклатурная позиция", "Товары", "Материалы", "ТМЦ",
	}
	machineSynonyms = []string{"Machines", "Machine name", "Machine type", "Equipment", "Станки", "Машина", "Оборудование", "Тип станка", "Work centre", "Work center", "Рабочий центр", "Вид рабочего центра", "Вид рабочих центров"}
	jobSynonyms     = []string{"Jobs", "Job name", "Task", "Operation", "Part", "Product", "Method", "Работы", "Вид работы", "Операция", "Деталь", "Изделие", "Продукт", "Способ", "Номенклатура", "Технологическая операция"}
)

type namePlace = func(*model.Input, int) *model.Name

func methodColumn(hint Words, place namePlace) *Field {
	return &Field{Term: Term{words("Method", "Способ"), methodSynonyms, hint}, Names: MethodNames, Required: true, Text: place}
}

func productColumn(hint Words, place namePlace, also ...string) *Field {
	return &Field{Term: Term{words("Product", "Продукт"), append(also, productSynonyms...), hint}, Names: ProductNames, Required: true, Text: place}
}

func machineColumn(hint Words, place namePlace) *Field {
	return &Field{Term: Term{words("Machine", "Станок"), machineSynonyms, hint}, Names: MachineNames, Required: true, Text: place}
}

func jobColumn(hint Words, place namePlace) *Field {
	return &Field{Term: Term{words("Job", "Работа"), jobSynonyms, hint}, Names: JobNames, Required: true, Text: place}
}

var (
	knownMethod  = words("A method of the Cost sheet.", "Способ с листа «Затраты».")
	knownMachine = words("A machine of the Rates sheet.", "Станок с листа «Производительность».")
	noLimit      = words("no limit", "без ограничения")

	yesOrNo = []*Term{
		{Name: words("no", "нет"), Also: []string{"n", "false", "off", "0", "ложь"}},
		{Name: words("yes", "да"), Also: []string{"y", "true", "on", "1", "истина"}},
	}

	minimum, minSynonyms         = words("Min", "Минимум"), []string{"Minimum", "At least", "Lower limit", "Мин", "Не менее"}
	maximum, maxSynonyms         = words("Max", "Максимум"), []string{"Maximum", "At most", "Upper limit", "Макс", "Не более"}
	fixedCost, fixedCostSynonyms = words("Fixed cost", "Постоянные затраты"), []string{"Fixed costs", "Setup cost", "Set-up cost", "Постоянные издержки", "Затраты на переналадку"}
	minIfUsed, minIfUsedSynonyms = words("Min if used", "Минимум при работе"), []string{"Minimum if used", "Min run", "Минимальная партия"}
)
