package spell

import (
	"math/bits"
	"slices"
	"strconv"
	"strings"
	"unicode"
	"unicode/utf8"

	"github.com/agnivade/levenshtein"

	"kantor/internal/calendar"
	"kantor/internal/text"
)

const (
	// effort bounds the letter comparisons of one Index, so that a sheet full of
	// unknown names takes linear time. Past it, only look-alikes are found.
	effort = 40_000_000
	// shortestSlip is the shortest word in which a changed letter is taken for
	// a slip: "Grade A" and "Grade B" are two things.
	shortestSlip = 4
	// longName is the length from which a slip may be two letters.
	longName = 16
)

// Index finds, among known names, the one that was meant. It is not safe for concurrent use.
type Index struct {
	names   []string
	entries []entry
	// byShape and byDigits list entries.
	byShape, byDigits map[string][]int32
	spent             int
}

type entry struct {
	shape  string
	length int
	// letters has a bit for each letter that occurs. An edit changes at most two.
	letters uint64
}

func entryOf(name string) entry {
	e := entry{shape: Shape(name)}
	for _, r := range e.shape {
		e.length++
		e.letters |= 1 << (r % 64)
	}
	return e
}

// digits is the digits of a text, without leading zeros.
func digits(s string) string {
	return strings.TrimLeft(strings.Map(func(r rune) rune {
		if unicode.IsDigit(r) {
			return r
		}
		return -1
	}, s), "0")
}

// NewIndex makes an index of names. The work is put off until the first search.
func NewIndex(names []string) *Index { return &Index{names: names} }

// Copy is an index of the same names with an effort of its own. Once built, an index may be copied concurrently.
func (x *Index) Copy() *Index {
	x.build()
	fresh := *x
	fresh.spent = 0
	return &fresh
}

func (x *Index) build() {
	if x.entries != nil {
		return
	}
	x.entries = make([]entry, len(x.names))
	x.byShape, x.byDigits = make(map[string][]int32, len(x.names)), map[string][]int32{}
	for i, name := range x.names {
		e := entryOf(name)
		x.entries[i] = e
		x.byShape[e.shape] = append(x.byShape[e.shape], int32(i))
		number := digits(e.shape)
		x.byDigits[number] = append(x.byDigits[number], int32(i))
	}
}

// LookAlike is the position of the first other name that looks just like this one, or -1.
func (x *Index) LookAlike(name string) int {
	x.build()
	for _, i := range x.byShape[Shape(name)] {
		if x.names[i] != name {
			return int(i)
		}
	}
	return -1
}

// Slip is the position of another name from which this one differs by no more
// than a slip of the finger, or -1. Names with different numbers are never slips.
func (x *Index) Slip(name string) int {
	if i := x.LookAlike(name); i >= 0 {
		return i
	}
	typed := entryOf(name)
	best, limit := -1, 1
	if typed.length >= longName {
		limit = 2
	}
	for _, i := range x.byDigits[digits(typed.shape)] {
		if x.spent > effort {
			break
		}
		// Excel drops the leading zeros of a code.
		if known := x.entries[i].shape; known != typed.shape && strings.TrimLeft(known, "0") == strings.TrimLeft(typed.shape, "0") {
			return int(i)
		}
		if d := x.distance(typed, x.entries[i], limit); 0 < d && d <= limit && inLongWords(typed.shape, x.entries[i].shape) {
			best, limit = int(i), d-1
		}
	}
	return best
}

// Nearest is the position of the best guess at a name that is known to be wrong, or -1.
func (x *Index) Nearest(name string) int {
	if i := x.Slip(name); i >= 0 {
		return i
	}
	typed := entryOf(name)
	best, limit, longer := -1, min((typed.length+1)/3, 2+typed.length/8), -1
	for i, known := range x.entries {
		if x.spent > effort {
			break
		}
		if d := x.distance(typed, known, limit); 0 < d && d <= limit {
			best, limit = i, d-1
		}
		if longer < 0 && (startsWith(known, typed) || startsWith(typed, known)) {
			longer = i
		}
	}
	if best < 0 {
		return longer
	}
	return best
}

func startsWith(long, short entry) bool {
	return short.length >= shortestSlip && short.length < long.length && strings.HasPrefix(long.shape, short.shape)
}

// distance counts edits, with a swap of neighbours as one. Past limit it is not exact.
func (x *Index) distance(a, b entry, limit int) int {
	x.spent += 4
	if max(a.length-b.length, b.length-a.length) > limit || bits.OnesCount64(a.letters^b.letters) > 2*limit {
		return limit + 1
	}
	if x.spent += a.length * b.length; x.spent > effort {
		return limit + 1
	}
	d := levenshtein.ComputeDistance(a.shape, b.shape)
	if d == 2 && a.length == b.length && swapped([]rune(a.shape), []rune(b.shape)) {
		return 1
	}
	return d
}

func swapped(a, b []rune) bool {
	i := 0
	for a[i] == b[i] {
		i++
	}
	return i+1 < len(a) && a[i] == b[i+1] && a[i+1] == b[i] && slices.Equal(a[i+2:], b[i+2:])
}

// inLongWords reports whether two texts differ only in spacing, punctuation or long words.
func inLongWords(a, b string) bool {
	words := func(s string) []string {
		return strings.FieldsFunc(s, func(r rune) bool { return !unicode.IsLetter(r) })
	}
	as, bs := words(a), words(b)
	if strings.Join(as, "") == strings.Join(bs, "") {
		// "1-12" and "11-2" share their digits, and are two things.
		numbers := func(s string) []string {
			return strings.FieldsFunc(s, func(r rune) bool { return !unicode.IsDigit(r) })
		}
		return slices.Equal(numbers(a), numbers(b))
	}
	if len(as) != len(bs) {
		return false
	}
	for i := range as {
		x, y := []rune(as[i]), []rune(bs[i])
		if as[i] == bs[i] || len(x) == shortestSlip-1 && len(y) == len(x) && swapped(x, y) {
			continue
		}
		if roman := strings.Trim(as[i]+bs[i], "ivx") == ""; roman || max(len(x), len(y)) < shortestSlip {
			return false
		}
	}
	return true
}

// Suggest is the DidYouMean of the nearest name, or "".
func (x *Index) Suggest(l text.Language, typed string) string {
	if i := x.Nearest(typed); i >= 0 && !areTwoPeriods(typed, x.names[i]) {
		return DidYouMean(l, typed, x.names[i])
	}
	return ""
}

// areTwoPeriods reports whether two names are those of different times, such as Jan and Jun. Neither is then a slip for the other.
func areTwoPeriods(a, b string) bool {
	first, second := calendar.Parse(a), calendar.Parse(b)
	return first.Kind != calendar.Unknown && second.Kind != calendar.Unknown && first != second
}

// DidYouMean is a sentence, with a space before it, that offers meant for
// typed. If the two look the same, it says which letter differs. It is "" if they are the same.
func DidYouMean(l text.Language, typed, meant string) string {
	if Fold(typed) == Fold(meant) {
		return ""
	}
	question := l.Say(" Did you mean {0}?", " Возможно, имелось в виду {0}.", l.Quote(meant))
	if Shape(typed) != Shape(meant) {
		return question
	}
	ours, theirs := []rune(Fold(meant)), []rune(Fold(typed))
	for i, r := range theirs {
		if r == ours[i] {
			continue
		}
		place, letter := strconv.Itoa(i+1), l.Quote(string(r))
		if r < utf8.RuneSelf {
			return question + l.Say(" They look alike, but character {0} here, {1}, is Latin and not Cyrillic.",
				" На вид они одинаковы, но здесь {0}-й знак, {1}, — латинская буква, а не кириллическая.", place, letter)
		}
		return question + l.Say(" They look alike, but character {0} here, {1}, is Cyrillic and not Latin.",
			" На вид они одинаковы, но здесь {0}-й знак, {1}, — кириллическая буква, а не латинская.", place, letter)
	}
	return question
}
