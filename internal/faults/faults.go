// Package faults collects messages about an input. It keeps the first errors of each
// wording and counts the rest, and gives one warning for each wording and sheet, with
// its other cells listed. So a fault on a million rows costs little and buries no other.
package faults

import (
	"strings"

	"kantor/internal/text"
)

const (
	mostErrors = 100
	// mostListed is how many other cells a warning names.
	mostListed = 10
	// longestName is the most characters of a user's text that a message repeats.
	longestName = 80
)

// Place is a cell. Its String is its sheet's name and then its Address.
type Place interface {
	comparable
	Address() string
	String() string
}

// List collects messages, each about a place.
type List[P Place] struct {
	text.Language
	errors, warnings []*fault[P]
	// said has the errors that were kept, and counts how many there were of each wording.
	said   map[message[P]]bool
	counts map[string]int
	kinds  map[kind]*fault[P]
}

type message[P Place] struct {
	place P
	text  string
}

type fault[P Place] struct {
	message[P]
	// wording is set on the last error that was kept of its kind.
	wording string
	// others are the further cells of a warning.
	others []P
	seen   map[P]bool
}

// kind is what the cells of one warning have in common.
type kind struct{ wording, sheet string }

// Error adds a fault that stands in the way of a plan. The wordings are those of text.Language.Say.
func (l *List[P]) Error(at P, english, russian string, args ...string) {
	if l.counts == nil {
		l.counts, l.said = map[string]int{}, map[message[P]]bool{}
	}
	if l.counts[english] >= mostErrors {
		l.counts[english]++
		return
	}
	f := &fault[P]{message: message[P]{at, l.Say(english, russian, args...)}}
	// One cell, such as a header of a matrix, may serve many rows.
	if l.said[f.message] {
		return
	}
	l.said[f.message] = true
	l.counts[english]++
	if l.counts[english] == mostErrors {
		f.wording = english
	}
	l.errors = append(l.errors, f)
}

// Warn adds something that is worth a look.
func (l *List[P]) Warn(at P, english, russian string, args ...string) {
	address := at.Address()
	k := kind{english, strings.TrimSuffix(strings.TrimSuffix(at.String(), address), "!")}
	// A message that comes ready made, or is about no one cell, is a kind of its own.
	if english == "{0}" || address == "" {
		k.wording = l.Say(english, russian, args...)
	}
	switch first := l.kinds[k]; {
	case first == nil:
		if l.kinds == nil {
			l.kinds = map[kind]*fault[P]{}
		}
		l.kinds[k] = &fault[P]{message: message[P]{at, l.Say(english, russian, args...)}, seen: map[P]bool{at: true}}
		l.warnings = append(l.warnings, l.kinds[k])
	case !first.seen[at]:
		first.seen[at], first.others = true, append(first.others, at)
	}
}

// Quote puts a user's text in quotation marks, and shortens a very long one.
func (l *List[P]) Quote(name string) string {
	count := 0
	for i := range name {
		count++
		if count > longestName {
			return l.Language.Quote(name[:i] + "…")
		}
	}
	return l.Language.Quote(name)
}

// Each gives the errors and then the warnings, in the order in which they came.
func (l *List[P]) Each(take func(at P, warning bool, message string)) {
	for _, f := range l.errors {
		message := f.text
		if more := l.counts[f.wording] - mostErrors; more > 0 {
			message += l.Say(" Others like this, not listed: {0}.", " Подобных случаев, не показанных здесь: {0}.", l.Number(float64(more)))
		}
		take(f.place, false, message)
	}
	for _, f := range l.warnings {
		message := f.text
		if len(f.others) > 0 {
			cells := make([]string, len(f.others))
			for i, at := range f.others[:min(len(cells), mostListed)] {
				cells[i] = at.Address()
			}
			message += l.Say(" Likewise in {0}.", " Так же и в {0}.", l.List(cells, mostListed))
		}
		take(f.place, true, message)
	}
}
