package markup

import (
	"bytes"
	"fmt"
	"strconv"
	"strings"
	"unicode/utf16"
	"unicode/utf8"
)

// appendUnescaped resolves references and line ends. It is false if a reference is malformed.
func appendUnescaped(dst, raw []byte) ([]byte, bool) {
	start := 0
	for i := 0; i < len(raw); i++ {
		switch raw[i] {
		case '\r':
			dst, start = append(dst, raw[start:i]...), i+1
			if start == len(raw) || raw[start] != '\n' {
				dst = append(dst, '\n')
			}
		case '&':
			name, _, closed := bytes.Cut(raw[i+1:], []byte(";"))
			r, known := reference(name)
			if !closed || !known {
				return dst, false
			}
			dst = utf8.AppendRune(append(dst, raw[start:i]...), r)
			i += len(name) + 1
			start = i + 1
		}
	}
	return append(dst, raw[start:]...), true
}

// Unescape is the string that an attribute's value stands for, as far as it is well-formed.
func Unescape(raw []byte) string {
	plain, _ := appendUnescaped(nil, raw)
	return Decode(string(plain))
}

func reference(name []byte) (rune, bool) {
	switch string(name) {
	case "amp":
		return '&', true
	case "lt":
		return '<', true
	case "gt":
		return '>', true
	case "quot":
		return '"', true
	case "apos":
		return '\'', true
	}
	digits, numeric := strings.CutPrefix(string(name), "#")
	base := 10
	if hex, ok := strings.CutPrefix(digits, "x"); ok {
		digits, base = hex, 16
	}
	code, err := strconv.ParseUint(digits, base, 21)
	return rune(code), numeric && err == nil
}

// codeLength is that of _xHHHH_, by which a spreadsheet's strings hold characters that XML cannot.
const codeLength = 7

// codeAt reads the _xHHHH_ that s starts with, if any.
func codeAt(s string) (rune, bool) {
	if len(s) < codeLength || s[0] != '_' || s[1] != 'x' || s[codeLength-1] != '_' {
		return 0, false
	}
	code, err := strconv.ParseUint(s[2:codeLength-1], 16, 16)
	return rune(code), err == nil
}

// Decode resolves the _xHHHH_ codes of a spreadsheet string.
func Decode(s string) string {
	if !strings.Contains(s, "_x") {
		return s
	}
	var b strings.Builder
	for s != "" {
		r, ok := codeAt(s)
		if !ok {
			b.WriteByte(s[0])
			s = s[1:]
			continue
		}
		s = s[codeLength:]
		if low, ok := codeAt(s); ok && utf16.IsSurrogate(r) {
			r, s = utf16.DecodeRune(r, low), s[codeLength:]
		}
		b.WriteRune(r)
	}
	return b.String()
}

// literal marks the bytes that always stand for themselves.
var literal = func() (marks [256]bool) {
	for c := ' '; c < utf8.RuneSelf; c++ {
		marks[c] = !strings.ContainsRune(`<>&"_`, c)
	}
	return marks
}()

// AppendEscaped appends any string so that it is safe in an element or a quoted
// attribute, and so that a spreadsheet program reads back the same string.
func AppendEscaped(dst []byte, s string) []byte {
	start := 0
	for i := 0; i < len(s); {
		// Lead bytes 0xD0 and 0xD1 are Cyrillic, which is common enough for a short cut.
		switch c := s[i]; {
		case literal[c]:
			i++
			continue
		case c&0xFE == 0xD0 && i+1 < len(s) && s[i+1]&0xC0 == 0x80:
			i += 2
			continue
		}
		r, size := utf8.DecodeRuneInString(s[i:])
		if escaped := escape(r, s[i:]); escaped != "" {
			dst, start = append(append(dst, s[start:i]...), escaped...), i+size
		}
		i += size
	}
	return append(dst, s[start:]...)
}

// Escape is AppendEscaped for a string.
func Escape(s string) string { return string(AppendEscaped(nil, s)) }

// escape is what stands for r, the first character of rest, or "" if r needs nothing.
func escape(r rune, rest string) string {
	switch r {
	case '<':
		return "&lt;"
	case '>':
		return "&gt;"
	case '&':
		return "&amp;"
	case '"':
		return "&quot;"
	case '\n':
		return "&#10;"
	case '\t':
		return "&#9;"
	case utf8.RuneError:
		return string(utf8.RuneError)
	case '_':
		// What follows may itself be written as a code, and so supply the closing underscore.
		if _, ok := codeAt(rest[:min(len(rest), codeLength-1)] + "_"); ok {
			return "_x005F_"
		}
	}
	if r < ' ' || r == 0xFFFE || r == 0xFFFF {
		return fmt.Sprintf("_x%04X_", r)
	}
	return ""
}
