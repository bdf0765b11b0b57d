package report

import (
	"math"
	"strconv"
	"strings"
	"unicode"
	"unicode/utf8"

	"kantor/model"
)

// mostNamed is how many names a sentence lists before it counts the rest.
const mostNamed = 6

// withUnit is a header with its unit, if there is one.
func withUnit(head, unit string) string {
	if unit == "" {
		return head
	}
	// A short unit such as "у. е." stays on one line.
	if utf8.RuneCountInString(unit) <= 9 {
		unit = strings.ReplaceAll(unit, " ", "\u00a0")
	}
	return head + ", " + unit
}

// money is a header for sums of money.
func (b *builder) money(english, russian string) string {
	return withUnit(b.Say(english, russian), b.in.Settings.Currency.Text)
}

// profitable reports whether the sheets speak of a profit rather than a cost.
func (b *builder) profitable() bool {
	return b.plan != nil && b.plant.Goal == model.LeastCost && b.plan.Objective < 0
}

// measure is what a goal counts, as the sheets call it.
type measure struct {
	name, unit string
	// sign turns an objective into the figure shown: a profit is its negative.
	sign float64
}

func (m measure) head() string { return withUnit(m.name, m.unit) }

func (b *builder) measureOf(goal model.Goal, profit bool) measure {
	hours := b.Say("h", "ч")
	switch {
	case goal == model.LeastTime:
		return measure{b.Say("Time needed", "Срок выполнения"), hours, 1}
	case goal == model.LeastWork:
		return measure{b.Say("Machine time", "Время работы станков"), hours, 1}
	case goal == model.FewestWorkers:
		return measure{b.Say("Workers on all shifts", "Рабочих во всех сменах"), "", 1}
	case profit:
		return measure{b.Say("Profit", "Прибыль"), b.in.Settings.Currency.Text, -1}
	}
	return measure{b.Say("Total cost", "Общие затраты"), b.in.Settings.Currency.Text, 1}
}

// measure is that of the plant's own goal.
func (b *builder) measure() measure { return b.measureOf(b.plant.Goal, b.profitable()) }

func (b *builder) goalName(goal model.Goal) string {
	russian := map[model.Goal]string{
		model.LeastCost: "минимум затрат", model.LeastTime: "минимум времени",
		model.LeastWork: "минимум работы", model.FewestWorkers: "минимум рабочих",
	}
	return b.Say(string(goal), russian[goal])
}

// amount writes a computed figure for a sentence: to the hundredth, but to four
// significant digits if it is small, and whole if it is huge.
func (b *builder) amount(v float64) string {
	if math.Abs(v) < 100 || math.IsInf(v, 0) || math.IsNaN(v) {
		rounded, _ := strconv.ParseFloat(strconv.FormatFloat(v, 'g', 4, 64), 64)
		return b.Number(rounded)
	}
	if math.Abs(v) >= 1e8 {
		return b.Number(v)
	}
	return strings.TrimSuffix(b.Fixed(v, 2), b.Say(".00", ",00"))
}

// quantity is an amount with its unit, if there is one.
func (b *builder) quantity(v float64, unit string) string {
	return strings.TrimSpace(b.amount(v) + " " + unit)
}

// percent writes a share to a tenth of a per cent, or finer if that would read as nothing.
func (b *builder) percent(share float64) string {
	if size := math.Abs(share); size > 0 && size < 0.001 {
		return b.amount(100*share) + "%"
	}
	return strings.TrimSuffix(b.Fixed(100*share, 1), b.Say(".0", ",0")) + "%"
}

func (b *builder) count(n int) string { return b.Fixed(float64(n), 0) }

func (b *builder) yesNo(yes bool) string {
	if yes {
		return b.Say("yes", "да")
	}
	return b.Say("no", "нет")
}

// capital starts a phrase of ours as a sentence.
func capital(phrase string) string {
	first, size := utf8.DecodeRuneInString(phrase)
	return string(unicode.ToUpper(first)) + phrase[size:]
}

// sentences joins those that are not empty. A unit such as "руб." may have
// brought a full stop of its own to the end of one.
func sentences(all ...string) string {
	var kept []string
	for _, s := range all {
		if strings.HasSuffix(s, "..") {
			s = s[:len(s)-1]
		}
		if s != "" {
			kept = append(kept, s)
		}
	}
	return strings.Join(kept, " ")
}

// when is the sentence if it applies, and else nothing.
func when(applies bool, sentence string) string {
	if applies {
		return sentence
	}
	return ""
}

// unproven warns, at the top of a sheet, that the search was cut short.
func (b *builder) unproven() string {
	return when(b.result.Status == model.Stopped && b.plan != nil,
		b.Say("Time ran out: this plan keeps every rule, but is not proven to be the best.",
			"Время вышло: план выполняет все условия, но не доказано, что он наилучший."))
}

func (b *builder) negativeIsProfit() string {
	return b.Say("A negative total is a profit.", "Отрицательный итог — это прибыль.")
}

// quoted is a titled name for a sentence.
func (b *builder) quoted(name string) string { return b.Quote(b.tables.Titled(name)) }

// named quotes a name, with its site if the workbook has sites.
func (b *builder) named(name string, at model.Place) string {
	return b.quoted(name) + b.plant.Where(model.Place{Site: at.Site, Period: model.None})
}
