package branch

import (
	"slices"

	"kantor/simplex/internal/lp"
)

// A pool holds the cuts that have left the relaxation because they were slack. A later
// vertex often breaks them again, and looking them over costs less than finding them anew.
type pool []pooledCut

type pooledCut struct {
	constraint
	// age counts the rounds in which the cut has not been broken.
	age int
}

func (p *pool) add(row constraint) {
	row.entries = slices.Clone(row.entries)
	*p = append(*p, pooledCut{constraint: row})
}

// searchPool takes out the cuts that the vertex breaks, and forgets those that have long been of no use.
func (s *separator) searchPool() {
	const oldest = 20
	kept := s.pool[:0]
	for _, c := range s.pool {
		s.visited += len(c.entries)
		c.age++
		broken := lp.Dot(c.entries, s.x) > c.upper && s.keep(append(s.entries[:0], c.entries...), c.upper)
		if !broken && c.age <= oldest {
			kept = append(kept, c)
		}
	}
	s.pool = kept
}
