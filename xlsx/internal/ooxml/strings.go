package ooxml

import (
	"bytes"
	"slices"
	"strings"

	"kantor/xlsx/internal/grid"
	"kantor/xlsx/internal/ooxml/markup"
)

// sharedStrings are the texts that cells name by index. marked has the few with a raised or struck part.
type sharedStrings struct {
	texts  []string
	marked map[int]markedText
}

type markedText struct {
	marks grid.Marks
	rest  string
}

func (p *Package) readSharedStrings() (*sharedStrings, error) {
	shared, part := &sharedStrings{marked: map[int]markedText{}}, p.BookLinks.Part("sharedStrings")
	if p.File(part) == nil {
		return shared, nil
	}
	err := p.scan(part, "sst", &p.spent, func(s *markup.Scanner) {
		var scratch []byte
		var texts texts
		var runs runs
		for s.Child(1) {
			if string(s.Name()) != "si" {
				continue
			}
			n := len(shared.texts)
			if scratch = runs.read(scratch[:0], s); runs.marks != 0 {
				shared.marked[n] = markedText{runs.marks, texts.keep(runs.rest)}
			}
			if n == cap(shared.texts) {
				shared.texts = slices.Grow(shared.texts, max(n, 64))
			}
			shared.texts = append(shared.texts, texts.keep(scratch))
			s.Fail(p.spent.spendCells(stringCells))
		}
	})
	return shared, err
}

// runs reads the parts of a plain or rich string.
type runs struct {
	marks grid.Marks
	// rest is the text without its struck parts and its closing superscript.
	rest []byte
}

// read appends the string's text, leaving out its phonetic hints.
func (r *runs) read(dst []byte, s *markup.Scanner) []byte {
	r.marks, r.rest = 0, r.rest[:0]
	level := 0 // the length of rest up to its last part that is not raised
	for depth := s.Depth(); s.Child(depth); {
		start, look := len(dst), grid.Marks(0)
		switch string(s.Name()) {
		case "t":
			dst = append(dst, s.Text()...)
		case "r":
			dst, look = appendRun(dst, s)
		}
		blank := len(bytes.TrimSpace(dst[start:])) == 0
		if look.Has(grid.Struck) && !blank {
			r.marks |= grid.Amended
			continue
		}
		if r.rest = append(r.rest, dst[start:]...); !look.Has(grid.Raised) && !blank {
			level = len(r.rest)
		}
	}
	switch {
	case r.marks != 0 && len(bytes.TrimSpace(r.rest)) == 0:
		r.marks = grid.Struck
	case level > 0 && level < len(r.rest) && len(bytes.TrimSpace(r.rest[level:])) > 0:
		r.marks, r.rest = r.marks|grid.Raised, r.rest[:level]
	}
	return dst
}

// appendRun appends the text of one part of a rich string, and says how its font shows it.
func appendRun(dst []byte, s *markup.Scanner) (_ []byte, look grid.Marks) {
	for depth := s.Depth(); s.Child(depth); {
		switch string(s.Name()) {
		case "t":
			dst = append(dst, s.Text()...)
		case "rPr":
			for s.Child(depth + 1) {
				switch name, value := string(s.Name()), string(s.Attr("val")); {
				case name == "strike" && isOn(value):
					look |= grid.Struck
				case name == "vertAlign" && value == "superscript":
					look |= grid.Raised
				}
			}
		}
	}
	return dst, look
}

// isOn reads the value of a font's switch, which is on unless it says otherwise.
func isOn(value string) bool { return value != "0" && value != "false" }

// texts keeps many strings in each allocation.
type texts struct{ block strings.Builder }

// keep is the text that a stored string stands for.
func (t *texts) keep(raw []byte) string {
	const largestBlock = 1 << 20
	if size := t.block.Cap(); size-t.block.Len() < len(raw) {
		t.block.Reset()
		t.block.Grow(max(len(raw), min(2*size+256, largestBlock)))
	}
	start := t.block.Len()
	t.block.Write(raw)
	return strings.ToValidUTF8(markup.Decode(t.block.String()[start:]), "\uFFFD")
}
