package layout

import (
	"math"
	"strings"

	"kantor/internal/text"
	"kantor/xlsx/internal/sheet"
)

// Widths are in characters, as Excel counts them: the width of a digit.
const (
	padding = 2.5
	// indent is what sheet.Indented takes of the padding.
	indent = 1.25
	// A name is wrapped past longestName, and a sentence past longestSentence.
	longestName     = 44
	longestSentence = 70
	// bold is how much wider bold letters are.
	bold = 1.05
	// headline is how much wider those of sheet.Headline are.
	headline = 1.6
	// notePrint and barPrint are how many more of their small letters fit in a width.
	notePrint, barPrint = 1.08, 1.2
)

// fitted is what a column's values ask for.
type fitted struct {
	magnitudes
	rung int
	// texts and numbers are the widths of the widest that do not follow the rung.
	texts, numbers float64
	// width is the room that the column asks for, and least what it takes with its texts wrapped.
	width, least float64
	sum          float64
	// noLimit is the word for an infinity.
	noLimit string
	// setting is how its texts are set.
	setting sheet.Format
}

// fit reads every value once. If there are names, the columns of one kind that follow them get one format.
func (t *Table) fit(l text.Language, names int) {
	// largest is the greatest number in the table's columns of each kind.
	var largest [Figures + 1]float64
	for _, c := range t.Columns {
		if c.Scale == nil {
			c.measure(t.Len, l)
			largest[c.Kind] = max(largest[c.Kind], c.fitted.largest)
		}
	}
	if 0 < names && names < len(t.Columns) {
		var fine [Figures + 1]bool
		for _, c := range t.Columns[names:] {
			fine[c.Kind] = fine[c.Kind] || c.fitted.fine
		}
		for _, c := range t.Columns[names:] {
			c.fitted.fine, c.fitted.largest = fine[c.Kind], largest[c.Kind]
		}
	}
	for k, c := range t.Columns {
		c.fit(largest[c.Kind])
		if t.List != "" {
			// The filter's button takes the header's right end.
			const button = 2.5
			c.fitted.width = max(c.fitted.width, bold*textWidth(c.Head)+padding+button)
		}
		switch {
		case c.Centred:
			c.fitted.setting = sheet.Centred
		case c.Kind >= Amounts:
			c.fitted.setting = sheet.FlushRight
		case k > 0 && t.Columns[k-1].Kind >= Amounts:
			c.fitted.setting = sheet.Indented
		}
	}
	if t.Total != "" {
		first := &t.Columns[0].fitted
		first.width = max(first.width, bold*textWidth(t.Total)+padding)
	}
}

func (c *Column) measure(rows int, l text.Language) {
	f := fitted{noLimit: l.Say("no limit", "без предела")}
	var texts, numbers, gross float64
	for i := range rows {
		switch v := c.Value(i); {
		case v.role == sheet.Headline:
			width := numberWidth(v.number, formatOf(v.number, v.kind, hundredths))
			numbers = max(numbers, headline*max(width, textWidth(v.text)))
		case v.is == sheet.Text:
			texts = max(texts, textWidth(v.text))
		case v.is == sheet.Empty:
		case math.IsInf(v.number, 0):
			texts = max(texts, textWidth(f.noLimit))
		case v.kind != Names:
			numbers = max(numbers, numberWidth(v.number, v.formatAlone()))
		case c.Kind == Figures:
			numbers = max(numbers, numberWidth(v.number, formatOf(v.number, Figures, whole)))
		default:
			f.add(v.number)
			f.sum += v.number
			gross += math.Abs(v.number)
		}
	}
	f.sum = withoutCancellation(f.sum, gross)
	f.texts, f.numbers = texts, numbers
	c.fitted = f
}

// fit picks the format and the width of a measured column. It takes the
// hundredths of its greatest neighbour if they do not hide its own digits.
func (c *Column) fit(neighbour float64) {
	f := &c.fitted
	f.rung = f.magnitudes.rung(c.Kind)
	if f.rung == fourDecimals && f.largest >= 0.1 && (c.Kind != Prices || f.largest >= 1) {
		f.rung = min(f.rung, max(hundredths, magnitudes{largest: neighbour, fine: true}.rung(c.Kind)))
	}
	texts, numbers := f.texts, f.numbers
	extremes := [...]float64{-f.largest, -f.smallest, f.sum * float64(count(c.Sum)), c.Foot.number}
	for _, v := range extremes {
		numbers = max(numbers, numberWidth(v, formatOf(v, c.Kind, f.rung)))
	}
	longest := float64(longestName)
	if c.Kind == Sentences {
		longest = longestSentence
	}
	head := headWidth(c.Head)
	f.width = max(min(texts, longest), bold*numbers, head) + padding
	if c.Kind < Amounts {
		head = 0
	}
	f.least = max(bold*numbers, head) + padding
}

// withoutCancellation is zero for a sum that is only the rounding of its terms,
// whose sizes add up to gross.
func withoutCancellation(sum, gross float64) float64 {
	const noise = 1e-12
	if math.Abs(sum) <= noise*gross {
		return 0
	}
	return sum
}

// formatAlone is the format of a number that does not follow its column.
func (v Value) formatAlone() sheet.Format {
	var m magnitudes
	m.add(v.number)
	return formatOf(v.number, v.kind, m.rung(v.kind))
}

// headWidth lets a header break between words: into two lines, or more if it is long.
func headWidth(head string) float64 {
	const roomy = 14
	width := longestWord(head)
	for lines(head, width) > 2+count(width >= roomy) && width < longestName {
		width++
	}
	return bold * min(width, longestName)
}

func longestWord(s string) float64 {
	width := 0.0
	for word := range strings.FieldsFuncSeq(s, func(r rune) bool { return r == ' ' || r == '\n' }) {
		width = max(width, textWidth(word))
	}
	return width
}

// letterWidths are those of Calibri's Latin and Cyrillic letters, with a little to spare.
var letterWidths = func() (widths [0x460]float32) {
	for r := range widths {
		widths[r] = 1.06
		if r >= 'A' && r <= 'Z' || r >= 'А' && r <= 'Я' {
			widths[r] = 1.27
		}
	}
	for width, letters := range map[float32]string{
		0.5: " .,:;'!ijlI", 0.72: `trf()-"г`, 0.9: "sczксзтух", 1.4: "жмыфдД", 1.6: "mwшщю", 1.85: "MWЖМШЩЮЫ@%",
	} {
		for _, r := range letters {
			widths[r] = width
		}
	}
	return widths
}()

// textWidth estimates the characters that s takes, erring on the wide side.
func textWidth(s string) float64 {
	const firstIdeograph, ideograph, other = 0x2E80, 2.1, 1.3
	var width float32
	for _, r := range s {
		switch {
		case int(r) < len(letterWidths):
			width += letterWidths[r]
		case r >= firstIdeograph:
			width += ideograph
		default:
			width += other
		}
	}
	return float64(width)
}

// lines is the number of lines that s takes when it is wrapped to a width.
func lines(s string, width float64) int {
	if strings.IndexByte(s, '\n') < 0 && textWidth(s) <= width {
		return 1
	}
	n := 0
	for paragraph := range strings.SplitSeq(s, "\n") {
		n++
		used := 0.0
		for word := range strings.SplitSeq(paragraph, " ") {
			w := textWidth(word)
			if used > 0 && used+w > width {
				n++
				used = 0
			}
			for ; w > width && width >= 1; w -= width {
				n++
			}
			used += w + float64(letterWidths[' '])
		}
	}
	return n
}

// height is that of a row of so many lines, in points, or zero for the default.
func height(lines int) float64 {
	const line, margin, tallest = 14.5, 3, 409
	if lines <= 1 {
		return 0
	}
	return min(tallest, line*float64(lines)+margin)
}
