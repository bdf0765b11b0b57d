package unit

import (
	"fmt"
	"strings"
	"testing"
)

// spelt writes a unit as its parts, each with its size in its base.
func spelt(u Unit) string {
	var parts []string
	for i, m := range []Measure{u.Money, u.Amount, u.Time, u.PerAmount, u.PerTime} {
		if m.Given() {
			parts = append(parts, fmt.Sprintf("%s%.4g%s", [...]string{"¤", "", "", "/", "/"}[i], m.Total(), m.Base))
		}
	}
	if u.Scale != 0 {
		parts = append(parts, fmt.Sprint("x", u.Scale))
	}
	if u.Percent {
		parts = append(parts, "%")
	}
	if u.Side != 0 {
		parts = append(parts, [...]string{AtLeast: "least", AtMost: "most"}[u.Side])
	}
	if u.Unknown != "" {
		parts = append(parts, "?"+u.Unknown)
	}
	return strings.Join(parts, " ")
}

func TestUnitsAsTyped(t *testing.T) {
	for want, spellings := range map[string]string{
		"":                        "2027|на 2027 г.|(plan)|, прогноз на 2026 год|Q3 2026|incl. VAT|без НДС|с НДС|2026/27|в натуральном выражении|(1)|за период",
		"1000mass":                "t|(tonnes)|, т|в тоннах|in tons|т молока|t of milk|т (2027 г.)|metric tons",
		"1e+06mass":               "kt|тыс. т|'000 t|thousand tonnes|1,000 t|в тысячах тонн|10³ t|t '000",
		"1000volume":              "m3|м³|куб. м|cubic metres",
		"1000mass /730time":       "t/month|т/мес.|t a month|тонн в месяц|monthly, t|t per mth|т за месяц",
		"1000mass /8760time":      "t/a|tpa|т/г|t p.a.|tonnes per annum|т в год",
		"1piece /1time":           "pcs/h|pph|шт./ч|pieces an hour|деталей в час|pcs per machine-hour|pcs/h per machine",
		"0.01667time /1piece":     "min/pc|мин/шт|minutes a piece|минут на деталь|мин. на 1 шт.",
		"0.0002778time /100piece": "s/100 pcs|сек на 100 шт",
		"1time":                   "h|в часах|(hours)|нормо-ч|working hours",
		"168time":                 "wk|нед.|в неделях",
		"/1time":                  "/h|в час|per hour|hourly",
		"¤1000$":                  "$'000|$k|k$|$000s|thousands of dollars|тыс. долл.|$ thousand",
		"¤1e+06EUR":               "€m|MEUR|EUR m|m EUR|млн евро|EUR mn",
		"¤1RUB /1000mass":         "руб./т|RUB per tonne|₽ за тонну|р./т без НДС|руб. за 1 т|руб./т (с доставкой)",
		"¤1000RUB /1e+06mass":     "тыс. руб. на тыс. т|т.р./кт",
		"¤1USD /1own loa":         "US$/loaf|USD per loaf",
		"¤1$ /1000mass /8760time": "$/(t a year)|$/t/yr",
		"x1000":                   "thousands|тыс.|'000|in 000s|x1000",
		"%":                       "%|per cent|в процентах|(в %)",
		"most":                    "at most|(max)|не более|no more than|up to|≤|<=|not to exceed|не выше|верхняя граница|upper limit",
		"least":                   "at least|не менее|not less than|≥|от|lower limit|как минимум",
		"?export":                 "(export)",
		"1000mass ?fortune":       "t/fortune",
		"?minimum":                "no minimum",
		"?firm":                   "not firm",
	} {
		for typed := range strings.SplitSeq(spellings, "|") {
			if got := spelt(Parse(typed)); got != want {
				t.Errorf("%q is %q, want %q", typed, got, want)
			}
		}
	}
}

func TestMinIsTheMinimumOfAnAmount(t *testing.T) {
	for typed, want := range map[string]string{"min": "least", "мин., т": "1000mass least", "minutes": "0.01667time", "t/min": "1000mass /0.01667time"} {
		if got := spelt(Limit(typed)); got != want {
			t.Errorf("%q is %q, want %q", typed, got, want)
		}
	}
}

func FuzzParse(f *testing.F) {
	f.Add("тыс. руб./(100 т в год), не более")
	f.Fuzz(func(t *testing.T, typed string) {
		if u := Parse(typed); u.Amount.Given() && !(u.Amount.Total() > 0) {
			t.Errorf("%q is %+v", typed, u)
		}
	})
}

func TestContentsThatAreTheSame(t *testing.T) {
	for _, c := range []struct {
		a, b  string
		ratio float64
	}{{"%", "ppm", 1e4}, {"мг/кг", "г/т", 1}, {"g/kg", "‰", 1}, {"% масс.", "г/кг", 10}, {"г/см³", "kg/m3", 1000}, {"MJ/kg", "ГДж/т", 1}} {
		if ratio, related := Property(c.a).Content().In(Property(c.b).Content()); !related || !IsOne(ratio/c.ratio) {
			t.Errorf("%s is %v %s, want %v", c.a, ratio, c.b, c.ratio)
		}
	}
	if _, related := Parse("mg/l").Content().In(Parse("%").Content()); related {
		t.Error("mg/l is taken for a share")
	}
}
