package unit

import (
	"cmp"
	"regexp"
	"slices"
	"strconv"
	"strings"
	"sync"
	"unicode"

	"kantor/internal/spell"
)

var (
	// respell joins what the tokens would part, and drops footnote marks.
	respell = strings.NewReplacer("m²", "m2", "m³", "m3", "м²", "м2", "м³", "м3", "m^2", "m2", "m^3", "m3", "м^2", "м2", "м^3", "м3",
		"hh:mm", "h", "h:mm", "h", "чч:мм", "ч", "ч:мм", "ч", "10^3", "1000", "10³", "1000", "10^6", "1000000", "10⁶", "1000000", "<=", "≤", ">=", "≥", `\`, "/")
	// dated finds a year or a quarter, whose words are no unit: "на 2027 г.", "Q3", "2026/27".
	dated           = pattern(`((на|за|в) )?((\d\d?\.\d\d\.)?(19|20)\d\d([/-]\d{2,4})?\b( ?(года?|году|гг?)($|[^а-я]))?|\b[1-4iv]+ (квартал|кв)\.?)|\b(q[1-4]|h[12]|fy\d+)\b`)
	grouped         = pattern(`(\d)[ ,']000`)
	initials        = pattern(`^(k?t|p|u|b)p([hdwmya])$`)
	partsPerMillion = pattern(`(?i)\bppm\b`)
	stretch         = pattern(`\b(?:for|over|in) (?:the |an? |one )?(?:whole |full )?((?:\d\d? )?(?:year|quarter|month|week)s?)\b`)
	town            = pattern(`^г\. ?\p{Lu}`)
	tokens          = pattern(`(?:[ncd]m|[нсд]м|m|м)[23]|0+s\b|\d+|\pL+|[\p{Sc}/%‰<>≤≥⩽⩾,;()\[\]]`)
)

// pattern compiles an expression when it is first needed, and not at every start of the program.
func pattern(expression string) func() *regexp.Regexp {
	return sync.OnceValue(func() *regexp.Regexp { return regexp.MustCompile(expression) })
}

// tokenise parts a text into words, numbers and signs.
func tokenise(s string) []string {
	s = spell.Fold(s)
	// Every word of a user's notes comes here, in case it starts a unit.
	if s != "" && !strings.ContainsFunc(s, func(r rune) bool { return !unicode.IsLetter(r) }) {
		return spellOut(s)
	}
	s = respell.Replace(s)
	if strings.ContainsFunc(s, unicode.IsDigit) || strings.Contains(s, " кв") {
		s = grouped().ReplaceAllString(dated().ReplaceAllString(s, " , "), "${1}000")
	}
	var parts []string
	for _, token := range tokens().FindAllString(s, -1) {
		parts = append(parts, spellOut(token)...)
	}
	return parts
}

// spellOut parts a word that holds several: "tpd", "kEUR".
func spellOut(token string) []string {
	if m := initials().FindStringSubmatch(token); m != nil {
		return []string{cmp.Or(map[string]string{"p": "pc", "u": "unit", "b": "bbl"}[m[1]], m[1]), "/", cmp.Or(map[string]string{"a": "y", "m": "month"}[m[2]], m[2])}
	}
	if code := token[1:]; (token[0] == 'k' || token[0] == 'm') && len(code) == len("eur") && lookUp(code).role == money && lookUp(token).role == unknown {
		return []string{token[:1], code}
	}
	return []string{token}
}

// parser builds a unit from left to right.
type parser struct {
	Unit
	// below says that the line has been passed, and slash that a sign drew it.
	below, slash bool
	// multiple is a scale that waits for its measure.
	multiple Measure
	// last is the measure just read, to which a scale may still be added.
	last *Measure
	// negated says that "not" came before, and describing that the words now only say what is measured.
	negated, describing bool
}

// Parse reads a unit. "min" is minutes; Limit reads it as a qualifier.
func Parse(s string) Unit {
	var p parser
	if strings.HasPrefix(s, "г.") && town().MatchString(s) {
		return Unit{Unknown: "г"}
	}
	for rest := tokenise(s); len(rest) > 0; {
		w, n := longestPhrase(rest)
		p.take(rest[0], p.inContext(w, rest))
		rest = rest[n:]
	}
	p.endPhrase()
	if p.Percent && p.Time.IsCalendar() && !p.PerTime.Given() && p.Unknown == "" {
		// A per cent is no length of time, so "% год." is a rate.
		p.Time, p.PerTime = Measure{}, p.Time
	}
	return p.Unit
}

// Remark reads a title or a note, where "for the year" says as much as "a year".
func Remark(s string) Unit { return Parse(stretch().ReplaceAllString(spell.Fold(s), "per $1")) }

// Limit reads the unit of an amount, where a bare "min" means the minimum.
func Limit(s string) Unit {
	u := Parse(s)
	if u.Time == lookUp("min").measure && !u.PerAmount.Given() && slices.ContainsFunc(tokenise(s), func(t string) bool { return t == "min" || t == "мин" }) {
		u.Time, u.Side = Measure{}, AtLeast
	}
	return u
}

// Property reads the unit of a product's property, where "ppm" is no number of pieces a month.
func Property(s string) Unit { return Parse(partsPerMillion().ReplaceAllString(s, "ppmw")) }

func longestPhrase(rest []string) (word, int) {
	if len(rest) > 1 {
		if w := lookUp(rest[0] + " " + rest[1]); w.role != unknown {
			return w, 2
		}
	}
	return lookUp(rest[0]), 1
}

// inContext settles the short words that have two meanings.
func (p *parser) inContext(w word, rest []string) word {
	next := word{}
	if len(rest) > 1 {
		next, _ = longestPhrase(rest[1:])
	}
	switch token := rest[0]; {
	case token == "m" && !p.below && (p.last == &p.Money || next.role == money || next.role == amount):
		return lookUp("million")
	case token == "mn" && (p.last == &p.Money || next.role == money || next.role == amount):
		return lookUp("million")
	case (token == "a" || token == "г") && p.slash && p.last == nil && (p.Amount.Given() || p.Percent):
		return lookUp("year")
	case token == "each" && (p.Money.Given() || p.Time.Given()):
		p.below = true
	case token == "с" && !p.below && len(rest) > 1 && next.role == unknown && !isStop(rest[1]) && p.Measures():
		return word{role: describing}
	case token == "in" && next.role == per:
		return word{role: neutral}
	case token == "в" && len(rest) > 2 && lookUp(rest[1]).role == neutral && slices.Contains([]string{"день", "сутки", "неделю", "месяц", "год"}, rest[2]):
		// "В рабочий день" is a rate too.
	case token == "в" && (len(rest) < 2 || !slices.Contains([]string{"час", "ч", "минуту", "мин", "секунду", "сек", "день", "сутки", "сут", "смену", "неделю", "нед", "декаду", "месяц", "мес", "квартал", "кв", "год"}, rest[1])):
		// "В час" is a rate, and "в часах" a length of time.
		return word{role: neutral}
	case token == "в" && p.Unit == (Unit{}) && slices.Contains([]string{"ч", "мин", "сек"}, rest[1]):
		return word{role: neutral}
	}
	return w
}

func (p *parser) take(token string, w word) {
	switch w.role {
	case money:
		if p.below {
			p.question(token)
		}
		p.place(&p.Money, &p.Money, token, w.measure)
	case amount:
		if p.describing && !p.below || p.below && w.measure.IsWorker() && (p.PerTime.Given() || p.PerAmount.Given()) {
			return
		}
		if p.below && p.PerAmount.IsWorker() {
			p.PerAmount = Measure{}
		}
		p.place(&p.Amount, &p.PerAmount, token, w.measure)
	case duration:
		p.Rate = p.Rate || p.below && p.Amount.Given()
		p.place(&p.Time, &p.PerTime, token, w.measure)
	case periodic:
		p.PerTime = w.measure
	case scale:
		p.scaleBy(w.measure)
	case per:
		p.endPhrase()
		p.below, p.slash = true, token == "/"
	case percent:
		p.Percent = true
	case fraction:
		p.Fraction = w.measure.Size
	case whole:
		p.Whole = p.Whole || !p.below && !p.describing
	case negation:
		p.negated = true
	case comparing, bounding:
		switch {
		case !p.negated:
			p.Side = w.side
		case w.role == comparing:
			p.Side = AtLeast + AtMost - w.side
		default:
			p.question(token)
		}
		p.negated = false
	case describing:
		p.describing = true
	case neutral:
		if p.negated && token != "to" && token != "be" && !strings.HasPrefix(token, "должн") {
			p.question(token)
		}
	case unknown:
		p.takeOther(token)
	}
}

func isStop(token string) bool { return strings.ContainsAny(token, ",;()[]") }

// takeOther reads a stop, a number, or a word that the lexicon lacks.
func (p *parser) takeOther(token string) {
	digits := strings.TrimSuffix(token, "s")
	n, err := strconv.ParseFloat(digits, 64)
	switch numeric := err == nil && unicode.IsDigit(rune(token[0])); {
	case isStop(token):
		// In "$/(t a year)" the bracket opens what stands below the line.
		if opens := token == "(" && p.slash && p.last == nil; !opens {
			p.endPhrase()
			p.below, p.slash = false, false
		}
	case numeric && n == 0 && len(digits)%3 == 0:
		n, _ = strconv.ParseFloat("1"+digits, 64)
		p.scaleBy(Measure{Scale: n})
	case numeric && n > 0 && p.below, numeric && n >= 10 && strings.Trim(digits, "0") == "1":
		p.scaleBy(Measure{Scale: n, Counted: n != 1})
	case numeric, p.describing, token == "x", token == "х":
	case p.negated:
		p.question(token)
	case p.last == &p.Amount || p.last == &p.PerAmount:
		// The name of the thing measured: "т молока".
	case p.below && !p.Amount.Given() && (p.Money.Given() || p.Time.Given()), !p.below && (isPlural(token) || p.multiple.Given()):
		p.place(&p.Amount, &p.PerAmount, token, Own(token))
	default:
		p.question(token)
	}
}

// Own is a measure of the user's own, such as loaves. Its first letters stand for all its forms.
func Own(name string) Measure {
	const stem = 3
	letters := []rune(name)
	return Measure{Base: ownBase + string(letters[:min(len(letters), stem)]), Size: 1, Scale: 1}
}

func (p *parser) question(token string) { p.Unknown = cmp.Or(p.Unknown, token) }

// place puts a measure above or below the line.
func (p *parser) place(above, below *Measure, token string, m Measure) {
	slot := above
	if p.below {
		slot = below
	}
	if p.multiple.Given() {
		m.Scale, m.Counted, p.multiple = m.Scale*p.multiple.Scale, p.multiple.Counted, Measure{}
	}
	switch {
	case !slot.Given(), slot.Base == "" && slot.Scale == 1, slot.Base == anyDollar && dollars[m.Base] && slot.Scale == 1:
		*slot = m
	case !slot.Same(m) && m.Base != "" && m.Base != anyDollar:
		p.question(token)
	}
	p.last = slot
}

func (p *parser) scaleBy(m Measure) {
	m.Scale *= cmp.Or(p.multiple.Scale, 1)
	p.multiple = m
}

// endPhrase gives a scale that no measure followed to the one before it, as in "$'000".
func (p *parser) endPhrase() {
	switch m := p.multiple; {
	case !m.Given():
	case p.last != nil:
		p.last.Scale *= m.Scale
	case p.below:
		p.PerAmount = Measure{Size: 1, Scale: m.Scale, Counted: m.Counted}
	default:
		p.Scale = m.Scale
	}
	p.multiple, p.last, p.describing = Measure{}, nil, false
}

// Starts reports whether a text begins as a unit does.
func Starts(s string) bool {
	first := tokenise(s)
	if len(first) == 0 {
		return false
	}
	switch lookUp(first[0]).role {
	case money, amount, duration, periodic, scale, per, percent, fraction:
		return true
	default:
		return first[0] == "in"
	}
}
