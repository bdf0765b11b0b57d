package validate

import (
	"kantor/internal/domain"
	"kantor/internal/spell"
)

// nameUse is a set of the places in which a name stands.
type nameUse uint32

const (
	inCost nameUse = 1 << iota
	inCapacity
	inDemand
	inSupply
	inStock
	inBlends
	inRates
	inMachines
	inDraft
	inLimits
	inReceipts
	// asParent marks a method that BOM declares.
	asParent
	// asOutput and asInput mark both the product and the method of a yield.
	asOutput
	asInput
	// asOpening marks a product that is in stock at the start, and asReserve one that must be in stock later.
	asOpening
	asReserve
	// asOrigin and asDestination mark the ends of a route.
	asOrigin
	asDestination
	// undivided marks a job that has a rate with no step.
	undivided

	// selfMade methods make the product of their own name, even if Cost lists them.
	selfMade = inBlends | asParent
)

// register numbers the names of one sort, in the order of their first mention.
type register struct {
	numbers map[string]int32
	first   []*domain.Name
	uses    []nameUse
	// mentions counts how often each name was added.
	mentions []int32
	// latest is the number of the name that was added last.
	latest int32
	index  *spell.Index
	// hints keeps the suggestions for unknown names.
	hints map[string]string
}

// newRegister has room for some names. The zero register is ready for use too.
func newRegister(size int) register {
	return register{numbers: make(map[string]int32, size), first: make([]*domain.Name, 0, size), uses: make([]nameUse, 0, size), mentions: make([]int32, 0, size)}
}

func (r *register) add(name *domain.Name, use nameUse) int32 {
	// The rows of one name mostly follow one another, which spares the map.
	i, known := r.latest, len(r.first) > 0 && r.first[r.latest].Text == name.Text
	if !known {
		i, known = r.numbers[name.Text]
	}
	if !known {
		if r.numbers == nil {
			r.numbers = map[string]int32{}
		}
		i = int32(len(r.first))
		r.numbers[name.Text] = i
		r.first, r.uses, r.index = append(r.first, name), append(r.uses, 0), nil
		r.mentions = append(r.mentions, 0)
	}
	r.uses[i] |= use
	r.mentions[i]++
	r.latest = i
	return i
}

func (r *register) spelling() *spell.Index {
	if r.index == nil {
		texts := make([]string, len(r.first))
		for i, name := range r.first {
			texts[i] = name.Text
		}
		r.index = spell.NewIndex(texts)
	}
	return r.index
}

func (r *register) has(name string) bool {
	_, known := r.numbers[name]
	return known
}

// useOf is zero for an unknown name.
func (r *register) useOf(name string) nameUse {
	if i, known := r.numbers[name]; known {
		return r.uses[i]
	}
	return 0
}

const mostSuggestions = 300

// suggest offers the nearest known name, until so many were unknown that the messages are only counted.
func (c *checker) suggest(r *register, name *domain.Name) string {
	hint, known := r.hints[name.Text]
	if !known && len(r.hints) < mostSuggestions {
		if r.hints == nil {
			r.hints = map[string]string{}
		}
		hint = r.spelling().Suggest(c.Language, name.Text)
		r.hints[name.Text] = hint
	}
	return hint
}

// suggestOther offers a name of which this one, which the register may have too, could be a slip.
func (c *checker) suggestOther(r *register, name *domain.Name) string {
	if !r.has(name.Text) {
		return c.suggest(r, name)
	}
	if other := r.spelling().Slip(name.Text); other >= 0 {
		return spell.DidYouMean(c.Language, name.Text, r.first[other].Text)
	}
	return ""
}

// numbering counts keys from 1, in the order in which they are met. A blank one is 0.
type numbering[Key comparable] map[Key]int32

func (n numbering[Key]) of(key Key) int32 {
	var blank Key
	if key == blank {
		return 0
	}
	number := n[key]
	if number == 0 {
		number = int32(len(n) + 1)
		n[key] = number
	}
	return number
}

// relation pairs names, or other keys, with names, such as methods with their sites.
type relation[Key comparable] struct {
	of    map[Key][]string
	pairs map[related[Key]]bool
}

type related[Key comparable] struct {
	key  Key
	name string
}

func (r *relation[Key]) add(key Key, name string) {
	if r.pairs == nil {
		r.of, r.pairs = map[Key][]string{}, map[related[Key]]bool{}
	}
	if !r.has(key, name) {
		r.pairs[related[Key]{key, name}], r.of[key] = true, append(r.of[key], name)
	}
}

func (r *relation[Key]) has(key Key, name string) bool { return r.pairs[related[Key]{key, name}] }

// lacks reports whether a key is paired with some names, but not with this one.
func (r *relation[Key]) lacks(key Key, name string) bool {
	return len(r.of[key]) > 0 && !r.has(key, name)
}

// listKnown lists the names that would do, as a sentence that follows another.
func (c *checker) listKnown(names []string) string {
	const most = 5
	var quoted []string
	seen := map[string]bool{"": true}
	for _, name := range names {
		if !seen[name] {
			seen[name] = true
			quoted = append(quoted, c.Quote(name))
		}
	}
	if len(quoted) == 0 {
		return ""
	}
	return c.Say(" The workbook has {0}.", " В книге есть: {0}.", c.Language.List(quoted, most))
}
