package domain

import (
	"cmp"

	"kantor/internal/text"
)

// Measure is a figure of a plan, by the word that Limits, Ramps and Actuals use for it.
type Measure string

// The figures that a limit or a ramp can count. The first two are those of methods and
// routes, the third of methods, the last of shifts, and the others of products.
const (
	MeasureLevel      Measure = "level"
	MeasureInUse      Measure = "in use"
	MeasureInvestment Measure = "investment"
	MeasureMade       Measure = "made"
	MeasureUsed       Measure = "used"
	MeasureBought     Measure = "bought"
	MeasureDelivered  Measure = "delivered"
	MeasureStock      Measure = "stock"
	MeasureSent       Measure = "sent"
	MeasureReceived   Measure = "received"
	MeasureWorkers    Measure = "workers"
)

// The figures that only Actuals can name.
const (
	MeasureBuilt Measure = "built"
	MeasureLate  Measure = "late"
	MeasureMixed Measure = "mixed"
)

// The figures that only results have.
const (
	MeasureOpening  Measure = "opening"
	MeasureReceipts Measure = "receipts"
	MeasureOwed     Measure = "owed"
	MeasureShortage Measure = "shortage"
	MeasureSurplus  Measure = "surplus"
	MeasureCapacity Measure = "capacity"
	MeasureOrdered  Measure = "order"
	MeasureHours    Measure = "hours"
	MeasureSetup    Measure = "set-up"
	MeasureOvertime Measure = "overtime"
	MeasureRise     Measure = "rise"
	MeasureFall     Measure = "fall"
	MeasureMissed   Measure = "missed"
)

var russianMeasures = map[Measure]string{
	MeasureLevel: "объём", MeasureInUse: "в работе", MeasureInvestment: "вложения", MeasureMade: "произведено",
	MeasureUsed: "израсходовано", MeasureBought: "закуплено", MeasureDelivered: "поставлено", MeasureStock: "запас",
	MeasureSent: "отправлено", MeasureReceived: "получено", MeasureWorkers: "рабочие",
	MeasureBuilt: "построено", MeasureLate: "долг", MeasureMixed: "смешано",
	MeasureOpening: "начальный запас", MeasureReceipts: "поступления", MeasureOwed: "прежний долг", MeasureShortage: "дефицит",
	MeasureSurplus: "излишек", MeasureCapacity: "мощность", MeasureOrdered: "заказ", MeasureHours: "часы", MeasureSetup: "переналадка",
	MeasureOvertime: "сверхурочные", MeasureRise: "рост", MeasureFall: "спад", MeasureMissed: "нарушено",
}

// Label is the measure as it is typed in a language.
func (m Measure) Label(language Language) string {
	return text.Language(language).Say(string(m), russianMeasures[m])
}

// MeasureOf is what the Figure of a row of Limits or Ramps counts. A blank one counts the level.
func MeasureOf(figure Choice[Measure]) Measure { return cmp.Or(figure.Value, MeasureLevel) }
