package model

import "kantor/internal/domain"

// Cell is where a value was typed. Fields: [domain.Cell].
type Cell = domain.Cell

// Number is a figure that may be blank. Fields: [domain.Number].
type Number = domain.Number

// Duration is a length of time that may be blank. Fields: [domain.Duration].
type Duration = domain.Duration

// TimeUnit is what a Duration is measured in.
type TimeUnit = domain.TimeUnit

// The units of time.
const (
	InPeriods  = domain.InPeriods
	InHours    = domain.InHours
	InDays     = domain.InDays
	InWeeks    = domain.InWeeks
	InMonths   = domain.InMonths
	InQuarters = domain.InQuarters
	InYears    = domain.InYears
)

// Name is a user's text. Fields: [domain.Name].
type Name = domain.Name

// Choice is one of a few fixed values. Fields: [domain.Choice].
type Choice[T comparable] = domain.Choice[T]

// Severity says whether a Problem stands in the way of a plan.
type Severity = domain.Severity

// An Error stands in the way; a Warning is worth a look.
const (
	Error   = domain.Error
	Warning = domain.Warning
)

// Problem is a message to the user about one cell, in the input's language. Fields: [domain.Problem].
type Problem = domain.Problem

// Input is what the user typed. Fields: [domain.Input].
type Input = domain.Input

// Scope says where and when a row holds. Fields: [domain.Scope].
type Scope = domain.Scope

// Language is the language of messages.
type Language = domain.Language

// The languages of messages.
const (
	English = domain.English
	Russian = domain.Russian
)

// Goal is what the best plan has least of.
type Goal = domain.Goal

// The goals.
const (
	LeastCost     = domain.LeastCost
	LeastTime     = domain.LeastTime
	LeastWork     = domain.LeastWork
	FewestWorkers = domain.FewestWorkers
)

// Settings hold for the whole plan. Fields: [domain.Settings].
type Settings = domain.Settings

// Risk says how the money of several cases makes one aim.
type Risk = domain.Risk

// A blank Risk is Average.
const (
	Average   = domain.Average
	WorstCase = domain.WorstCase
)

// CostRow declares a method. Fields: [domain.CostRow].
type CostRow = domain.CostRow

// YieldRow is what a unit of a method's level makes of a product, or uses if negative. Fields: [domain.YieldRow].
type YieldRow = domain.YieldRow

// CapacityRow limits a method's level. Fields: [domain.CapacityRow].
type CapacityRow = domain.CapacityRow

// DemandRow is what is wanted of a product. Fields: [domain.DemandRow].
type DemandRow = domain.DemandRow

// SupplyRow is one offer of a product that can be bought. Fields: [domain.SupplyRow].
type SupplyRow = domain.SupplyRow

// Pricing says which units of an order get the price of the tier that it reaches.
type Pricing = domain.Pricing

// The ways of pricing.
const (
	AllUnits   = domain.AllUnits
	ExtraUnits = domain.ExtraUnits
)

// RateRow is a machine's output of a job in an hour. Fields: [domain.RateRow].
type RateRow = domain.RateRow

// MachineRow describes a group of identical machines. Fields: [domain.MachineRow].
type MachineRow = domain.MachineRow

// ShiftRow is a shift's hours in a day and its crew. Fields: [domain.ShiftRow].
type ShiftRow = domain.ShiftRow

// DraftRow is a method's level in the user's own plan. Fields: [domain.DraftRow].
type DraftRow = domain.DraftRow

// DraftHoursRow is a machine's hours on a job in the user's own loading. Fields: [domain.DraftHoursRow].
type DraftHoursRow = domain.DraftHoursRow

// PeriodRow declares a period, in order of time, with its horizon if that is not the settings'. Fields: [domain.PeriodRow].
type PeriodRow = domain.PeriodRow

// StockRow lets a product be kept. Fields: [domain.StockRow].
type StockRow = domain.StockRow

// BlendRow is an ingredient of a blend, with the least and the greatest share that it may have. Fields: [domain.BlendRow].
type BlendRow = domain.BlendRow

// QualityRow is the value of one property of a product. Fields: [domain.QualityRow].
type QualityRow = domain.QualityRow

// SpecRow limits a property of a blend. Fields: [domain.SpecRow].
type SpecRow = domain.SpecRow

// GroupRow makes a method, product, named route or group a member of a group. Fields: [domain.GroupRow].
type GroupRow = domain.GroupRow

// LimitRow bounds a figure of a method, product, named route or group, or its ratio to the same figure of another. Fields: [domain.LimitRow].
type LimitRow = domain.LimitRow

// AllPeriods is the Period of a limit on the sum over the periods, in either language.
const AllPeriods = domain.AllPeriods

// RouteRow lets a product move one way between two sites. Fields: [domain.RouteRow].
type RouteRow = domain.RouteRow

// ProductRow describes a product. Fields: [domain.ProductRow].
type ProductRow = domain.ProductRow

// BOMRow is one component of a parent, which is a method that makes one unit of the product of its own name. Fields: [domain.BOMRow].
type BOMRow = domain.BOMRow

// ReceiptRow is an amount that arrives whatever the plan does, and is paid for already. Fields: [domain.ReceiptRow].
type ReceiptRow = domain.ReceiptRow

// RampRow prices and limits the change of a figure from one period to the next. Fields: [domain.RampRow].
type RampRow = domain.RampRow

// ActualRow is what happened in a past period. Fields: [domain.ActualRow].
type ActualRow = domain.ActualRow

// Scenario is a what-if variant of an Input. Fields: [domain.Scenario].
type Scenario = domain.Scenario

// Field is the kind of an input figure.
type Field = domain.Field

// The fields that limits, coefficients and conflicts speak of.
const (
	FieldDemand         = domain.FieldDemand
	FieldMaxDelivery    = domain.FieldMaxDelivery
	FieldMaxSurplus     = domain.FieldMaxSurplus
	FieldAvailable      = domain.FieldAvailable
	FieldMinLevel       = domain.FieldMinLevel
	FieldMaxLevel       = domain.FieldMaxLevel
	FieldExisting       = domain.FieldExisting
	FieldUnitSize       = domain.FieldUnitSize
	FieldFrom           = domain.FieldFrom
	FieldCount          = domain.FieldCount
	FieldWorkers        = domain.FieldWorkers
	FieldHorizon        = domain.FieldHorizon
	FieldOperatingCost  = domain.FieldOperatingCost
	FieldCapitalCost    = domain.FieldCapitalCost
	FieldSalePrice      = domain.FieldSalePrice
	FieldShortageCost   = domain.FieldShortageCost
	FieldSurplusCost    = domain.FieldSurplusCost
	FieldPurchasePrice  = domain.FieldPurchasePrice
	FieldHourlyCost     = domain.FieldHourlyCost
	FieldOpening        = domain.FieldOpening
	FieldClosing        = domain.FieldClosing
	FieldMinStock       = domain.FieldMinStock
	FieldMaxStock       = domain.FieldMaxStock
	FieldMinIfUsed      = domain.FieldMinIfUsed
	FieldBatchSize      = domain.FieldBatchSize
	FieldMinShare       = domain.FieldMinShare
	FieldMaxShare       = domain.FieldMaxShare
	FieldMinSpec        = domain.FieldMinSpec
	FieldMaxSpec        = domain.FieldMaxSpec
	FieldMachineHours   = domain.FieldMachineHours
	FieldMaxShipment    = domain.FieldMaxShipment
	FieldMinLoad        = domain.FieldMinLoad
	FieldMaxLoad        = domain.FieldMaxLoad
	FieldMinLimit       = domain.FieldMinLimit
	FieldMaxLimit       = domain.FieldMaxLimit
	FieldFixedCost      = domain.FieldFixedCost
	FieldHoldingCost    = domain.FieldHoldingCost
	FieldLateCost       = domain.FieldLateCost
	FieldPay            = domain.FieldPay
	FieldFreight        = domain.FieldFreight
	FieldRouteCost      = domain.FieldRouteCost
	FieldRouteFixedCost = domain.FieldRouteFixedCost
	FieldMinPurchase    = domain.FieldMinPurchase
	FieldForecast       = domain.FieldForecast
	FieldReceipt        = domain.FieldReceipt
	FieldActual         = domain.FieldActual
	FieldOrderFee       = domain.FieldOrderFee
	FieldMinOrder       = domain.FieldMinOrder
	FieldOrderBatch     = domain.FieldOrderBatch
	FieldCover          = domain.FieldCover
	FieldShelfLife      = domain.FieldShelfLife
	FieldSetupHours     = domain.FieldSetupHours
	FieldMaxOvertime    = domain.FieldMaxOvertime
	FieldOvertimePay    = domain.FieldOvertimePay
	FieldPenalty        = domain.FieldPenalty
	FieldBefore         = domain.FieldBefore
	FieldRiseCost       = domain.FieldRiseCost
	FieldFallCost       = domain.FieldFallCost
	FieldMaxRise        = domain.FieldMaxRise
	FieldMaxFall        = domain.FieldMaxFall
)

// Subject is one input figure, as it holds at one place. Fields: [domain.Subject].
type Subject = domain.Subject

// Measure is a figure of a plan, by the word that Limits, Ramps and Actuals use for it.
type Measure = domain.Measure

// The figures that a limit or a ramp can count.
const (
	MeasureLevel      = domain.MeasureLevel
	MeasureInUse      = domain.MeasureInUse
	MeasureInvestment = domain.MeasureInvestment
	MeasureMade       = domain.MeasureMade
	MeasureUsed       = domain.MeasureUsed
	MeasureBought     = domain.MeasureBought
	MeasureDelivered  = domain.MeasureDelivered
	MeasureStock      = domain.MeasureStock
	MeasureSent       = domain.MeasureSent
	MeasureReceived   = domain.MeasureReceived
	MeasureWorkers    = domain.MeasureWorkers
)

// The figures that only Actuals can name.
const (
	MeasureBuilt = domain.MeasureBuilt
	MeasureLate  = domain.MeasureLate
	MeasureMixed = domain.MeasureMixed
)

// The figures that only results have.
const (
	MeasureOpening  = domain.MeasureOpening
	MeasureReceipts = domain.MeasureReceipts
	MeasureOwed     = domain.MeasureOwed
	MeasureShortage = domain.MeasureShortage
	MeasureSurplus  = domain.MeasureSurplus
	MeasureCapacity = domain.MeasureCapacity
	MeasureOrdered  = domain.MeasureOrdered
	MeasureHours    = domain.MeasureHours
	MeasureSetup    = domain.MeasureSetup
	MeasureOvertime = domain.MeasureOvertime
	MeasureRise     = domain.MeasureRise
	MeasureFall     = domain.MeasureFall
	MeasureMissed   = domain.MeasureMissed
)

// HasError reports whether any of the problems is an Error.
func HasError(problems []Problem) bool { return domain.HasError(problems) }
