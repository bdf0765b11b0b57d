package ooxml

import (
	"strings"
	"time"
	"unicode/utf8"

	"kantor/xlsx/internal/grid"
	"kantor/xlsx/internal/ooxml/markup"
)

// format is what a cell's style says about the meaning of its value.
type format struct {
	kind    grid.Kind
	percent bool
	marks   grid.Marks
	caption grid.Caption
	mask    string
}

// readFormats lists the formats by style index.
func (p *Package) readFormats() ([]format, error) {
	styles, err := p.Styles()
	custom := map[int]format{}
	for _, e := range styles.Child("numFmts").All("numFmt") {
		code := e.Attr("formatCode")
		f := classify(code)
		if f.kind == grid.Number {
			f.marks, f.caption = captionOf(code)
			f.mask = maskOf(code)
		}
		custom[e.Int("numFmtId", -1)] = f
	}
	fonts := StyleList(styles.Child("fonts"))
	var formats []format
	for _, xf := range StyleList(styles.Child("cellXfs")) {
		id := xf.Int("numFmtId", 0)
		f, ok := custom[id]
		if !ok {
			f = builtIn(id)
		}
		if font := xf.Int("fontId", 0); font >= 0 && font < len(fonts) {
			if strike := fonts[font].Child("strike"); strike != nil && isOn(strike.Attr("val")) {
				f.marks |= grid.Struck
			}
		}
		formats = append(formats, f)
	}
	return formats, err
}

// builtIn classifies the formats that a file need not spell out. Those from 27
// to 36 and from 50 on are East Asian and Thai.
func builtIn(id int) format {
	within := func(low, high int) bool { return low <= id && id <= high }
	switch {
	case id == 2:
		return format{kind: grid.Number, mask: maskOf("0.00")}
	case within(9, 10), within(67, 68):
		return format{kind: grid.Number, percent: true}
	case within(18, 21), within(32, 33), within(45, 47), within(75, 76), within(78, 80):
		return format{kind: grid.Time}
	case within(14, 22), within(27, 36), within(50, 58), within(71, 81):
		return format{kind: grid.Date}
	}
	return format{kind: grid.Number}
}

// classify reads a format code. An "m" is minutes beside hours or seconds, else a month.
func classify(code string) format {
	symbols, _ := formatSymbols(strings.ToLower(code))
	switch {
	case strings.ContainsAny(symbols, "#?") || strings.Contains(symbols, "0") && !strings.Contains(symbols, "s"):
		// Digits make it a number, even with a unit such as "m" or "h" left unquoted.
	case strings.ContainsAny(symbols, "yd"):
		return format{kind: grid.Date}
	case strings.ContainsAny(symbols, "hs"):
		return format{kind: grid.Time}
	case strings.Contains(symbols, "m"):
		return format{kind: grid.Date}
	}
	return format{kind: grid.Number, percent: strings.Contains(symbols, "%")}
}

// captionOf is what a number's format adds to its digits: a unit, a currency, a sign or a scale.
func captionOf(code string) (grid.Marks, grid.Caption) {
	// A format with conditions shows each number in its own way.
	if strings.Contains(code, "[<") || strings.Contains(code, "[>") || strings.Contains(code, "[=") {
		return 0, grid.Caption{}
	}
	if strings.HasPrefix(code, ";") {
		return grid.Unseen, grid.Caption{}
	}
	symbols, literals := formatSymbols(code)
	caption := grid.Caption{Text: strings.Join(strings.Fields(literals), " ")}
	if last := strings.LastIndexAny(symbols, "0#?"); last >= 0 {
		caption.Thousands = len(symbols[last+1:]) - len(strings.TrimLeft(symbols[last+1:], ","))
	}
	if caption == (grid.Caption{}) {
		return 0, caption
	}
	return grid.Captioned, caption
}

// maskOf is the grid.Look.Mask of a format that only pads digits and adds text, or "".
func maskOf(code string) string {
	var mask strings.Builder
	quoted, escaped, digits := false, false, 0
	for _, r := range code {
		switch {
		case r == '"' && !escaped:
			quoted = !quoted
		case quoted, escaped:
			mask.WriteRune(r)
			escaped = false
		case r == '\\':
			escaped = true
		case r == '0':
			mask.WriteRune(grid.Digit)
			digits++
		case strings.ContainsRune(".-/ ", r):
			mask.WriteRune(r)
		default:
			return ""
		}
	}
	if digits < 2 {
		return ""
	}
	return mask.String()
}

// formatSymbols parts a code's first section into its symbols and the text that
// it shows, without colours and locales. An elapsed time such as [mm] becomes "h".
func formatSymbols(code string) (symbols, literals string) {
	var kept, shown strings.Builder
	next := func() string {
		_, size := utf8.DecodeRuneInString(code)
		first := code[:size]
		code = code[size:]
		return first
	}
	for code != "" && code[0] != ';' {
		var inside string
		switch c := next(); c {
		case `"`:
			inside, code, _ = strings.Cut(code, `"`)
			shown.WriteString(inside)
		case `\`:
			shown.WriteString(next())
		case "_", "*":
			next()
		case "[":
			inside, code, _ = strings.Cut(code, "]")
			if currency, ok := strings.CutPrefix(inside, "$"); ok {
				currency, _, _ = strings.Cut(currency, "-")
				shown.WriteString(currency)
			} else if inside != "" && strings.Trim(inside, "hms") == "" {
				kept.WriteByte('h')
			}
		case "$", " ":
			shown.WriteString(c)
		case "-", "+":
			if kept.Len() == 0 {
				shown.WriteString(c)
			}
		case "0", "#":
			kept.WriteString(c)
			shown.WriteByte(' ')
		default:
			if kept.WriteString(c); len(c) > 1 {
				shown.WriteString(c)
			}
		}
	}
	return kept.String(), shown.String()
}

// isoCell reads a date or time stored as ISO 8601 text, as Strict files do.
// Under a time format, the first days of the calendar are a length of time.
func isoCell(value string, shown grid.Kind) grid.Cell {
	const day = 24 * time.Hour
	asTime := func(d time.Duration) grid.Cell { return grid.Cell{Kind: grid.Time, Number: float64(d) / float64(day)} }
	if length, ok := strings.CutPrefix(value, "PT"); ok {
		if d, err := time.ParseDuration(strings.ToLower(length)); err == nil {
			return asTime(d)
		}
	}
	date, clock, dated := strings.Cut(strings.TrimSuffix(value, "Z"), "T")
	if !dated && strings.Contains(date, ":") {
		date, clock = "", date
	}
	var since time.Duration
	if clock != "" {
		t, err := time.Parse(time.TimeOnly, clock)
		if err != nil {
			return grid.Cell{Kind: grid.Date, Text: value}
		}
		since = t.Sub(time.Date(0, 1, 1, 0, 0, 0, 0, time.UTC))
	}
	if date == "" && clock != "" || shown == grid.Time && (date == "1899-12-30" || date == "1899-12-31" || date == "1904-01-01") {
		return asTime(since)
	}
	return grid.Cell{Kind: grid.Date, Text: value}
}

// StyleList lists the entries of a table of the styles part, so that an index
// into it is the one that cells use. An entry may be wrapped as alternate content.
func StyleList(table *markup.Element) []*markup.Element {
	if table == nil {
		return nil
	}
	var list []*markup.Element
	for _, e := range table.Children {
		if e.Name == "AlternateContent" {
			list = append(list, StyleList(e.Child("Fallback"))...)
		} else if e.Name != "extLst" {
			list = append(list, e)
		}
	}
	return list
}
