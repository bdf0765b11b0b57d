package recheck

import "sync"

// memory holds what a statement makes most of. It is used again, since every scenario is checked.
type memory struct {
	quantities pool[quantity]
	decisions  pool[decision]
	// links say what each sum consists of, in the order in which they were added.
	links pool[link]
	// tied are the methods whose level and new capacity the proof must choose together.
	tied pool[usedCapacity]
}

var spareMemory = sync.Pool{New: func() any { return new(memory) }}

func (m *memory) release() {
	// That of a large plan is better given back before its sheets are drawn.
	const mostBlocks = 64
	if len(m.links.blocks)+len(m.decisions.blocks) > mostBlocks {
		return
	}
	m.quantities.empty()
	m.decisions.empty()
	m.links.empty()
	m.tied.empty()
	spareMemory.Put(m)
}

// pool hands out blank values from large blocks, which never move.
type pool[T any] struct {
	blocks [][]T
	// current is the first block that has room.
	current int
}

func (p *pool[T]) next() *T {
	const smallest, doublings = 16, 6
	if p.current == len(p.blocks) {
		p.blocks = append(p.blocks, make([]T, 0, smallest<<min(p.current, doublings)))
	}
	block := &p.blocks[p.current]
	n := len(*block)
	*block = (*block)[:n+1]
	if n+1 == cap(*block) {
		p.current++
	}
	return &(*block)[n]
}

func (p *pool[T]) empty() {
	for i, block := range p.blocks {
		clear(block)
		p.blocks[i] = block[:0]
	}
	p.current = 0
}
