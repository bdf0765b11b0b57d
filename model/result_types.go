package model

import "kantor/internal/domain"

// None is the index that points at nothing.
const None = domain.None

// Place is a site in a period, as indexes of Plant.Sites and Plant.Periods. Fields: [domain.Place].
type Place = domain.Place

// Span is the part of a list from First up to, but not including, End. Fields: [domain.Span].
type Span = domain.Span

// Period is a stretch of time with balances of its own. Fields: [domain.Period].
type Period = domain.Period

// Method is a way to make products. Fields: [domain.Method].
type Method = domain.Method

// Product is anything that is made, used, bought or delivered. Fields: [domain.Product].
type Product = domain.Product

// Offer is one supplier's offer of a product. Fields: [domain.Offer].
type Offer = domain.Offer

// Sale is one customer's demand for a product. Fields: [domain.Sale].
type Sale = domain.Sale

// Flow is one method's yield of one product. Fields: [domain.Flow].
type Flow = domain.Flow

// Lot is one method's own output of one product, on which inputs with From draw. Fields: [domain.Lot].
type Lot = domain.Lot

// Ingredient is a product that may go into a blend. Fields: [domain.Ingredient].
type Ingredient = domain.Ingredient

// Spec limits one property of a blend. Fields: [domain.Spec].
type Spec = domain.Spec

// Shop is the machines and crews of one site in one period. Fields: [domain.Shop].
type Shop = domain.Shop

// Machine is a group of identical machines. Fields: [domain.Machine].
type Machine = domain.Machine

// Rate is the level of a method that an hour of a machine takes through one step. Fields: [domain.Rate].
type Rate = domain.Rate

// Step is work that every unit of a method's level needs. Fields: [domain.Step].
type Step = domain.Step

// Shift is a part of every day with one crew. Fields: [domain.Shift].
type Shift = domain.Shift

// Overtime is the work of one group of machines in the overtime of one shift. Fields: [domain.Overtime].
type Overtime = domain.Overtime

// Route is the way from one site to another in one period. Fields: [domain.Route].
type Route = domain.Route

// Lane lets one product move along a route. Fields: [domain.Lane].
type Lane = domain.Lane

// SharedLimit is a row of Input.Limits in one period, or over several. Fields: [domain.SharedLimit].
type SharedLimit = domain.SharedLimit

// Ramp is a row of Input.Ramps at one place. Fields: [domain.Ramp].
type Ramp = domain.Ramp

// Member is one weighted part of a limit's figure. Fields: [domain.Member].
type Member = domain.Member

// Status is the verdict on an input.
type Status = domain.Status

// The verdicts.
const (
	Optimal    = domain.Optimal
	Infeasible = domain.Infeasible
	Unbounded  = domain.Unbounded
	Invalid    = domain.Invalid
	Stopped    = domain.Stopped
	Failed     = domain.Failed
)

// Plan is a decision for every method, product, machine and shift of a Plant. Fields: [domain.Plan].
type Plan = domain.Plan

// SalePlan is what one customer gets. Fields: [domain.SalePlan].
type SalePlan = domain.SalePlan

// OrderPlan is the terms of one offer's purchase. Fields: [domain.OrderPlan].
type OrderPlan = domain.OrderPlan

// RampPlan is a figure's change. Fields: [domain.RampPlan].
type RampPlan = domain.RampPlan

// RoutePlan is what a route carries and what that costs. Fields: [domain.RoutePlan].
type RoutePlan = domain.RoutePlan

// LimitPlan holds the two sides of a limit. Fields: [domain.LimitPlan].
type LimitPlan = domain.LimitPlan

// MethodPlan is how far a method runs and what that costs. Fields: [domain.MethodPlan].
type MethodPlan = domain.MethodPlan

// ProductPlan is a product's balance. Fields: [domain.ProductPlan].
type ProductPlan = domain.ProductPlan

// Search is what is known of a plan in whole numbers. Fields: [domain.Search].
type Search = domain.Search

// ScenarioResult is the answer to one Scenario. Fields: [domain.ScenarioResult].
type ScenarioResult = domain.ScenarioResult

// Progress is the state of a running Solve. Fields: [domain.Progress].
type Progress = domain.Progress

// Conflict says why there is no plan. Fields: [domain.Conflict].
type Conflict = domain.Conflict

// Change is a new value for an input figure. Fields: [domain.Change].
type Change = domain.Change

// LoopStep is one activity of a loop that makes money without limit. Fields: [domain.LoopStep].
type LoopStep = domain.LoopStep

// Costs are unit costs by the weight method, as paid. Fields: [domain.Costs].
type Costs = domain.Costs

// UnitCost is a cost with its capital part kept apart. Fields: [domain.UnitCost].
type UnitCost = domain.UnitCost

// Draft is the user's own plan, costed by the same rules as the optimum. Fields: [domain.Draft].
type Draft = domain.Draft

// Gap is an amount of a product that a draft lacks. Fields: [domain.Gap].
type Gap = domain.Gap

// Cover is the way a Gap is priced.
type Cover = domain.Cover

// A gap is priced at the product's Shortage cost or, lacking one, at its shadow price.
const (
	Unpriced       = domain.Unpriced
	AtShortageCost = domain.AtShortageCost
	AtShadowPrice  = domain.AtShadowPrice
)

// Prices prove a plan optimal. Fields: [domain.Prices].
type Prices = domain.Prices

// Sides are the prices of a rule Min × base ≤ figure ≤ Max × base. Fields: [domain.Sides].
type Sides = domain.Sides

// A model's size is its number of methods, products and rates together.
const (
	TwoSidedSize = domain.TwoSidedSize
	RangedSize   = domain.RangedSize
)

// Sensitivity says how the plan answers to changes of its inputs, one at a time. Fields: [domain.Sensitivity].
type Sensitivity = domain.Sensitivity

// Answer is a yes or no that may not be known.
type Answer = domain.Answer

// The answers.
const (
	Unknown = domain.Unknown
	No      = domain.No
	Yes     = domain.Yes
)

// Slope is the change of the objective for one unit more of an input. Fields: [domain.Slope].
type Slope = domain.Slope

// Limit is what one unit more in a limit's cell does to the objective. Fields: [domain.Limit].
type Limit = domain.Limit

// Coefficient is how far one cost or price can move. Fields: [domain.Coefficient].
type Coefficient = domain.Coefficient

// Staffing says whether the loading of one shop can be staffed, and how. Fields: [domain.Staffing].
type Staffing = domain.Staffing

// AllSubsetsUpTo is the most shifts for which Staffing lists every subset.
const AllSubsetsUpTo = domain.AllSubsetsUpTo

// ShiftUse is one shift over the whole horizon. Fields: [domain.ShiftUse].
type ShiftUse = domain.ShiftUse

// Subset is the inequality Idle ≥ Needed for one subset of the shifts. Fields: [domain.Subset].
type Subset = domain.Subset

// Spell is one worker's unbroken time at one machine on one job. Fields: [domain.Spell].
type Spell = domain.Spell

// DraftHours is the verdict on the user's own loading. Fields: [domain.DraftHours].
type DraftHours = domain.DraftHours

// Money is a plan's cost by account. Fields: [domain.Money].
type Money = domain.Money

// Account is one kind of cost, or the revenue. Fields: [domain.Account].
type Account = domain.Account

// Payment is what one decision pays into one account. Fields: [domain.Payment].
type Payment = domain.Payment

// Arrival is an amount that comes into a product's balance whatever the plan does. Fields: [domain.Arrival].
type Arrival = domain.Arrival

// Asset is what a method has built at one site in past periods. Fields: [domain.Asset].
type Asset = domain.Asset

// Vintage is the part of a product, at one place, that was new in one period. Fields: [domain.Vintage].
type Vintage = domain.Vintage

// Age is the part of a stock or a shipment that is of one vintage. Fields: [domain.Age].
type Age = domain.Age

// AimKind is what an aim has least of.
type AimKind = domain.AimKind

// The kinds of aim, in the order in which they are met.
const (
	AimFrozen   = domain.AimFrozen
	AimPriority = domain.AimPriority
	AimGoal     = domain.AimGoal
	AimNear     = domain.AimNear
)

// Aim is one of the things that a plan is best at, as far as the aims before it allow. Fields: [domain.Aim].
type Aim = domain.Aim

// Target is a level of the Draft that the plan keeps to. Fields: [domain.Target].
type Target = domain.Target

// Proof shows that no plan with the same whole numbers does better in one aim, while it keeps the earlier ones within their Allowed. Fields: [domain.Proof].
type Proof = domain.Proof

// Commitment is a decision that is the same in every case of a hedge. Fields: [domain.Commitment].
type Commitment = domain.Commitment

// Hedge is one set of decisions for several cases. Fields: [domain.Hedge].
type Hedge = domain.Hedge

// Case is one future of a hedge, with the best way on from the common decisions. Fields: [domain.Case].
type Case = domain.Case

// Advice is a change of one cell, with what solving again has shown it to give. Fields: [domain.Advice].
type Advice = domain.Advice
