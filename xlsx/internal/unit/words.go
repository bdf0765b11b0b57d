package unit

import (
	"strings"
	"sync"
	"unicode/utf8"
)

// role is what a word does in a unit.
type role uint8

const (
	unknown role = iota
	money
	amount
	duration
	// periodic is an adjective such as "monthly".
	periodic
	scale
	per
	percent
	// fraction is any other share, such as ppm.
	fraction
	// comparing is "more" or "less", which a negation turns round.
	comparing
	negation
	// bounding is "max" or "at least".
	bounding
	// describing starts words that only say what is measured: "t of steel".
	describing
	// whole is "total".
	whole
	// neutral says nothing of a figure's size or side.
	neutral
)

type word struct {
	role    role
	measure Measure
	side    Side
}

// ShareBase is the base of a property that is a share of the whole.
const ShareBase = "share"

const (
	lengthBase = "length"
	timeBase   = "time"
	shiftBase  = "shift"
	workerBase = "worker"
	// ownBase starts the base of a measure that has no fixed size, such as a box.
	ownBase    = "own "
	anyDollar  = "$"
	hoursInDay = 24
	daysInYear = 365
)

var dollars = map[string]bool{"USD": true, "CAD": true, "AUD": true, "NZD": true, "SGD": true, "HKD": true, "MXN": true}

// endings are those of Russian nouns and adjectives, and the English plural.
var endings = strings.Fields("s es а я у ю е и ы ь й ов ев ей ах ях ам ям ой ом ем ая ое ые ый ий ие ых их ую ого ым о яя")

// lexicon has the words by their whole spelling, and by the stems that take endings.
type lexicon struct{ whole, stems map[string]word }

// add enters spellings parted by spaces. One that ends in "~" is a stem, and "_" joins the words of a phrase.
func (l lexicon) add(w word, spellings string) {
	for spelling := range strings.FieldsSeq(spellings) {
		stem, inflects := strings.CutSuffix(strings.ReplaceAll(spelling, "_", " "), "~")
		l.whole[stem] = w
		if inflects {
			l.stems[stem] = w
		}
	}
}

func lookUp(spelling string) word {
	l := words()
	if w, known := l.whole[spelling]; known {
		return w
	}
	for _, ending := range endings {
		if stem, ends := strings.CutSuffix(spelling, ending); ends && l.stems[stem].role != unknown {
			return l.stems[stem]
		}
	}
	return word{}
}

// isPlural tells a word that looks like the name of things that are counted: "pallets", "поддонов".
func isPlural(s string) bool {
	const shortest = 4
	english := strings.HasSuffix(s, "s") && !strings.HasSuffix(s, "ss") && !strings.HasSuffix(s, "us")
	return utf8.RuneCountInString(s) >= shortest && (english || strings.HasSuffix(s, "ов") || strings.HasSuffix(s, "ев"))
}

var words = sync.OnceValue(func() lexicon {
	l := lexicon{map[string]word{}, map[string]word{}}
	measure := func(r role, base string, size, multiple float64, spellings string) {
		l.add(word{role: r, measure: Measure{Base: base, Size: size, Scale: multiple}}, spellings)
	}
	for code, spellings := range map[string]string{
		anyDollar: "$ dollar~ долл дол доллар~", "USD": "us_$ долл_сша", "EUR": "€ euro~ евро", "GBP": "£ sterling", "CHF": "franc~",
		"RUB": "₽ rur rouble~ ruble~ р руб рубл~", "CNY": "¥ rmb yuan юан~", "JPY": "yen иен~", "KZT": "₸ tenge тенге тг", "UAH": "₴ грн гривен гривн~",
		"INR": "₹ rs rupee~", "BYN": "бел_руб", "PLN": "zł", "CZK": "kč", "UZS": "сум", "KGS": "сом", "УЕ": "у_е", "": "д_е ден_ед cu currency_unit~ money",
	} {
		measure(money, code, 1, 1, spellings+" "+strings.ToLower(code))
	}
	for code := range strings.FieldsSeq("CAD AUD NZD SGD HKD MXN SEK NOK DKK HUF RON BGN TRY BRL ZAR KRW AED SAR ILS THB IDR VND AMD GEL AZN MDL") {
		measure(money, code, 1, 1, strings.ToLower(code))
	}
	measure(money, "RUB", 0.01, 1, "коп копеек копейк~ kopeck~")
	measure(money, "GBP", 0.01, 1, "pence")
	measure(money, "", 1, 0.01, "¢ cent~ цент~")
	measure(money, "RUB", 1, 1e3, "т_р т_руб тр")

	measure(amount, "", 1, 1, "unit~ item~ each ea ед единиц~ level~ uom")
	measure(amount, "piece", 1, 1, "pc pcs nos sku~ pce piece~ part~ шт штук~ дет детал~ изд издели~")
	measure(amount, "piece", 12, 1, "doz dozen~ дюжин~")
	measure(amount, workerBase, 1, 1, "person~ people worker~ man men operator~ fte machine~ чел человек~ рабочего станок станк~")
	measure(amount, "mass", 1000, 1, "t mt tn ton~ tonne~ т тн тонн~")
	measure(amount, "mass", 1000, 1e3, "kt ktonne~ kton~ kilotonne~ kiloton~ кт килотонн~")
	measure(amount, "mass", 1000, 1e6, "megatonne~ мт")
	measure(amount, "mass", 100, 1, "quintal~ ц центнер~")
	measure(amount, "mass", 1, 1, "kg~ kilo~ kilogram~ kilogramme~ кг килограмм~")
	measure(amount, "mass", 1e-3, 1, "g gram~ gramme~ г гр грамм~")
	measure(amount, "mass", 1e-6, 1, "mg мг")
	measure(amount, "mass", 0.45359237, 1, "lb~")
	measure(amount, "mass", 0.028349523125, 1, "oz ounce~")
	measure(amount, "volume", 1, 1, "l ltr litre~ liter~ л литр~")
	measure(amount, "volume", 1e-3, 1, "ml мл cm3 см3")
	measure(amount, "volume", 1, 1, "dm3 дм3")
	measure(amount, "volume", 10, 1, "дал")
	measure(amount, "volume", 100, 1, "hl гл")
	measure(amount, "volume", 1000, 1, "m3 nm3 cbm cu_m cubic_metre~ cubic_meter~ м3 нм3 куб_м м_куб кубометр~")
	measure(amount, "volume", 158.987294928, 1, "bbl~ barrel~ барр баррел~")
	measure(amount, "volume", 3.785411784, 1, "gal gallon~ галлон~")
	measure(amount, lengthBase, 1, 1, "m metre~ meter~ м метр~ пог_м п_м")
	measure(amount, lengthBase, 1000, 1, "km км")
	measure(amount, lengthBase, 0.01, 1, "cm см")
	measure(amount, lengthBase, 0.3048, 1, "ft foot feet")
	measure(amount, lengthBase, 1609.344, 1, "mile~ миль миля мили милях")
	measure(amount, "area", 1, 1, "m2 sqm sq_m square_metre~ square_meter~ м2 кв_м м_кв")
	measure(amount, "area", 1e4, 1, "ha hectare~ га гектар~")
	measure(amount, "area", 4046.8564224, 1, "acre~")
	measure(amount, "energy", 1, 1, "kwh kw_h квтч квт_ч квт_час~")
	measure(amount, "energy", 1e3, 1, "mwh mw_h мвтч мвт_ч")
	measure(amount, "energy", 1e6, 1, "gwh гвтч гвт_ч")
	measure(amount, "energy", 1/3.6e-3, 1, "gj гдж")
	measure(amount, "energy", 1163, 1, "gcal гкал")
	measure(amount, "energy", 1/3.6, 1, "mj мдж")
	measure(amount, "energy", 1/3.6e3, 1, "kj кдж")
	measure(amount, "energy", 1.163, 1, "mcal мкал")
	measure(amount, "energy", 1.163e-3, 1, "kcal ккал")
	measure(amount, "power", 1, 1, "kw квт")
	measure(amount, "power", 1e3, 1, "mw мвт")
	for base, spellings := range map[string]string{
		"pack": "pack~ pkg package~ уп упак упаковок упаковк~ пачек пачк~", "box": "box~ carton~ кор коробок коробк~ ящик~", "pallet": "pallet~ паллет~ поддон~",
		"set": "set~ kit~ компл комплект~", "pair": "pair~ пар~", "batch": "batch~ lot~ парти~", "bottle": "bottle~ бут бутылок бутылк~", "head": "head~ гол голов~",
		"bag": "bag~ sack~ мешок мешк~", "roll": "roll~ рул рулон~", "sheet": "sheet~ лист~", "can": "can~ банок банк~", "portion": "portion~ порци~",
	} {
		measure(amount, ownBase+base, 1, 1, spellings)
	}

	for _, t := range []struct {
		hours             float64
		nouns, adjectives string
	}{
		{1.0 / 3600, "s sec~ second~ с сек секунд~", ""},
		{1.0 / 60, "min mins mn minute~ мин минут~", ""},
		{1, "h hr~ hour~ ч час~ н_ч нормо_ч нормо_час~ станко_ч станко_час~ маш_ч машино_час~ чел_ч чел_час~ человеко_час~ man_hour~ machine_hour~ labour_hour~ labor_hour~", "hourly часовая часовой почасов~"},
		{hoursInDay, "d day~ к_д дн~ день сут суток сутк~", "daily суточн~ дневн~ ежедневн~ среднесуточн~"},
		{7 * hoursInDay, "w wk~ week~ нед недел~", "weekly недельн~ еженедельн~"},
		{10 * hoursInDay, "декад~", ""},
		{14 * hoursInDay, "fortnight~", "fortnightly"},
		{daysInYear * hoursInDay / 12, "mo mon mth~ month~ мес месяц~", "monthly месячн~ ежемесячн~ среднемесячн~"},
		{daysInYear * hoursInDay / 4, "qtr~ quarter~ кв квартал~", "quarterly квартальн~ ежеквартальн~"},
		{daysInYear * hoursInDay / 2, "полугоди~", ""},
		{daysInYear * hoursInDay, "y yr~ year~ annum год~ лет", "yearly annual annually annualised annualized pa p_a годовая годовой годовые годовых годовое годовом годовую ежегодн~ среднегодов~"},
	} {
		measure(duration, timeBase, t.hours, 1, t.nouns)
		measure(periodic, timeBase, t.hours, 1, t.adjectives)
	}
	measure(duration, shiftBase, 8, 1, "shift~ смен~")
	measure(periodic, shiftBase, 8, 1, "сменн~")

	measure(scale, "", 1, 100, "hundred~ сотен сотн~")
	measure(scale, "", 1, 1e3, "k th ths thou thous thsd thousand~ тыс тысяч~")
	measure(scale, "", 1, 1e6, "mm mln mio mil million~ млн миллион~")
	measure(scale, "", 1, 1e9, "bn bln billion~ млрд миллиард~")

	measure(fraction, ShareBase, 1e-3, 1, "‰ permille per_mille промилле")
	measure(fraction, ShareBase, 1e-6, 1, "ppmw wppm ппм")
	measure(fraction, ShareBase, 1e-9, 1, "ppb")

	l.add(word{role: per}, "/ per a an на за в")
	l.add(word{role: percent}, "% percent per_cent pct percentage проц процент~")
	l.add(word{role: whole}, "total in_total overall всего итого общ~ суммарн~")
	l.add(word{role: negation}, "no not не")
	l.add(word{role: comparing, side: AtLeast}, "> more greater higher above over exceed exceeding более больше выше свыше превышать")
	l.add(word{role: comparing, side: AtMost}, "< less fewer lower_than below under менее меньше ниже")
	l.add(word{role: bounding, side: AtMost}, "≤ ⩽ max maximum maximal most up_to upto upper upper_limit cap ceiling limit or_less or_fewer макс максимум максимальн~ до предел предельн~ потолок лимит верхн~ или_меньше и_менее")
	l.add(word{role: bounding, side: AtLeast}, "≥ ⩾ minimum minimal least lower lower_limit нижний_предел floor or_more минимум минимальн~ от нижн~ или_больше и_более")
	l.add(word{role: describing}, "of delivered incl including excl excluding ex with без вкл включая с_ндс с_учетом")
	l.add(word{role: neutral}, "in at than to the for and as be bound plan planned forecast budget estimate estimated est expected approx average avg net gross vat "+
		"working work calendar period per_period horizon fraction share coefficient current new nominal rated standard design effective variable firm sold paid номинальн~ паспортн~ нормативн~ переменн~ required possible can must should sell good fy q qty number count metric natural "+
		"как чем по для и границ~ план~ планов~ прогноз~ прогнозн~ оценк~ средн~ нетто брутто ндс раб рабоч~ календарн~ календ кал период~ за_период в_период дол_ед доля доли долях коэф коэффициент~ "+
		"текущ~ базов~ натуральн~ нат выражении изм измерения хранения усл условн~ гг возможн~ должн~ годн~")
	l.add(word{role: neutral}, "jan january feb february mar march apr april may jun june jul july aug august sep september oct october nov november dec december "+
		"январ~ феврал~ март~ апрел~ май мая июн~ июл~ август~ сентябр~ октябр~ ноябр~ декабр~")
	return l
})
