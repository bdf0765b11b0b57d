package extract

import (
	"bytes"
	"cmp"
	"strings"
	"unicode/utf8"

	"golang.org/x/text/encoding"
	"golang.org/x/text/encoding/charmap"
	"golang.org/x/text/encoding/unicode"
)

// Encoding is how a file stores its letters.
type Encoding string

// The encodings.
const (
	UTF8     Encoding = "utf-8"
	UTF16    Encoding = "utf-16"
	Cyrillic Encoding = "windows-1251"
	Western  Encoding = "windows-1252"
)

// decode gives each file its text. One that does not show its code page takes that of the others.
func (c *call) decode(files []*delimited) {
	encodings, codePages := make([]Encoding, len(files)), map[Encoding]bool{}
	for i, f := range files {
		encodings[i] = cmp.Or(markedEncoding(f.Data), c.Encoding, guessEncoding(f.Data))
		codePages[encodings[i]] = true
	}
	for i, f := range files {
		switch {
		case encodings[i] != "":
		case codePages[Cyrillic] && !codePages[Western]:
			encodings[i] = Cyrillic
		case codePages[Western] && !codePages[Cyrillic]:
			encodings[i] = Western
		default:
			c.fail(f.at(0, 0),
				"The file is not in UTF-8, and its letters do not show whether they are Cyrillic or Western. Give --encoding windows-1251 or --encoding windows-1252.",
				"Файл не в UTF-8, и по его буквам не видно, кириллица это или латиница. Задайте --encoding windows-1251 или --encoding windows-1252.")
			continue
		}
		c.decodeAs(f, encodings[i])
	}
}

func (c *call) decodeAs(f *delimited, e Encoding) {
	plain, err := decoderOf(e, f.Data).Bytes(f.Data)
	if bytes.IndexByte(plain, 0) >= 0 {
		c.fail(f.at(0, 0), "This is neither text nor an .xlsx workbook. Export it as CSV, or save it as .xlsx.",
			"Это не текст и не книга .xlsx. Выгрузите данные в CSV или сохраните как .xlsx.")
		return
	}
	damaged := err != nil || e == UTF8 && !utf8.Valid(f.Data) || e != UTF8 && bytes.ContainsRune(plain, utf8.RuneError)
	if damaged {
		before, _, _ := bytes.Cut(plain, []byte(string(utf8.RuneError)))
		c.fail(f.at(1+bytes.Count(before, []byte("\n")), 1),
			"This line is not text in {0}. If the file is cut short or mixes encodings, export it again; otherwise give its encoding with --encoding.",
			"Эта строка — не текст в кодировке {0}. Если файл оборван или в нём смешаны кодировки, выгрузите его заново; иначе задайте кодировку ключом --encoding.", string(e))
		return
	}
	// Old programs end a file with Ctrl-Z, or a line with a carriage return alone.
	f.text = strings.TrimSuffix(string(plain), "\x1a")
	f.text = strings.ReplaceAll(strings.ReplaceAll(f.text, "\r\n", "\n"), "\r", "\n")
}

func decoderOf(e Encoding, data []byte) *encoding.Decoder {
	switch e {
	case UTF16:
		order := unicode.LittleEndian
		if even, odd := zeroBytes(data); even > odd {
			order = unicode.BigEndian
		}
		return unicode.UTF16(order, unicode.UseBOM).NewDecoder()
	case Cyrillic:
		return charmap.Windows1251.NewDecoder()
	case Western:
		return charmap.Windows1252.NewDecoder()
	default:
		return unicode.UTF8BOM.NewDecoder()
	}
}

// markedEncoding is the one that a byte order mark gives.
func markedEncoding(data []byte) Encoding {
	switch {
	case bytes.HasPrefix(data, []byte("\xEF\xBB\xBF")):
		return UTF8
	case bytes.HasPrefix(data, []byte("\xFF\xFE")), bytes.HasPrefix(data, []byte("\xFE\xFF")):
		return UTF16
	}
	return ""
}

// zeroBytes counts those at even and at odd offsets. In UTF-16 every digit and separator has one.
func zeroBytes(data []byte) (even, odd int) {
	for i, b := range data {
		if b == 0 && i%2 == 0 {
			even++
		} else if b == 0 {
			odd++
		}
	}
	return even, odd
}

// guessEncoding is "" if the file could be in either code page.
func guessEncoding(data []byte) Encoding {
	even, odd := zeroBytes(data)
	switch {
	case even > 10*odd || odd > 10*even:
		return UTF16
	case even > 0 || mostlyUTF8(data):
		return UTF8
	}
	// A Cyrillic word is made of high bytes alone, and a Western one has a few among plain letters.
	cyrillic, western := 0, 0
	for word := range bytes.FieldsFuncSeq(asLatin1(data), func(r rune) bool { return !isPlainLetter(r) && r < 0xC0 }) {
		letters := utf8.RuneCount(word)
		switch high := len(word) - letters; {
		case high == 0 || letters == 1:
		case high == letters || high > 3 && 2*high > letters:
			cyrillic++
		case 2*high <= letters:
			western++
		}
	}
	// These signs are rare letters in the other code page: №, and €, £, ², ³, ½.
	cyrillic += bytes.Count(data, []byte{0xB9})
	for _, sign := range []byte{0x80, 0xA3, 0xB2, 0xB3, 0xBD} {
		western += min(1, bytes.Count(data, []byte{sign}))
	}
	switch {
	case cyrillic > 2*western:
		return Cyrillic
	case western > 2*cyrillic, readsAlike(data):
		return Western
	}
	return ""
}

func isPlainLetter(r rune) bool { return 'a' <= r|0x20 && r|0x20 <= 'z' }

// asLatin1 makes each byte the character of its own number.
func asLatin1(data []byte) []byte {
	text, _ := charmap.ISO8859_1.NewDecoder().Bytes(data) // every byte has a character
	return text
}

// readsAlike is true of a file whose only high bytes are signs that both code pages share, such as a no-break space.
func readsAlike(data []byte) bool {
	for _, b := range data {
		if charmap.Windows1251.DecodeByte(b) != charmap.Windows1252.DecodeByte(b) {
			return false
		}
	}
	return true
}

// mostlyUTF8 is true of a damaged file too, which a code page would turn into nonsense without a word.
func mostlyUTF8(data []byte) bool {
	sound, broken := 0, 0
	for len(data) > 0 {
		r, size := utf8.DecodeRune(data)
		if size > 1 {
			sound++
		} else if r == utf8.RuneError {
			broken++
		}
		data = data[size:]
	}
	return sound >= broken
}
