package cholesky

import (
	"cmp"
	"slices"
	"sync"
	"sync/atomic"
)

// taskShare is the largest share of the cost that a task of whole subtrees may have.
const taskShare = 1.0 / 64

// schedule deals the panels into tasks, and lists each one's updates in the order in which their
// sources are due. Small subtrees come first, since they wait for nothing. The panels above them
// follow one by one, by how soon they could be finished, which interleaves independent branches.
func (f *Factor) schedule() {
	n := len(f.panels)
	owner := make([]int32, f.size())
	for k := range f.panels {
		for _, j := range f.panels[k].rows[:f.panels[k].width] {
			owner[j] = int32(k)
		}
	}
	own := f.panelCosts(owner)
	parent, subtree, finish := make([]int32, n), slices.Clone(own), make([]float64, n)
	for k := range f.panels {
		p := &f.panels[k]
		f.cost += own[k]
		finish[k] += own[k]
		if parent[k] = none; len(p.rows) > p.width {
			up := owner[p.rows[p.width]]
			parent[k], subtree[up], finish[up] = up, subtree[up]+subtree[k], max(finish[up], finish[k])
		}
	}
	inBorder := func(k int32) bool { return f.panels[k].first() >= f.rows }
	small := func(k int32) bool { return k != none && !inBorder(k) && subtree[k] <= taskShare*f.cost }
	var batch, upper, border []int32
	batchCost := 0.0
	for k := range int32(n) {
		switch {
		case inBorder(k):
			border = append(border, k)
		case !small(k):
			upper = append(upper, k)
		default:
			batch, batchCost = append(batch, k), batchCost+own[k]
			if !small(parent[k]) && batchCost > taskShare*f.cost {
				f.tasks, batch, batchCost = append(f.tasks, batch), nil, 0
			}
		}
	}
	f.tasks = append(f.tasks, batch)
	slices.SortStableFunc(upper, func(a, b int32) int { return cmp.Compare(finish[a], finish[b]) })
	f.tasks = slices.AppendSeq(f.tasks, slices.Chunk(append(upper, border...), 1))
	for _, task := range f.tasks {
		for _, k := range task {
			f.eachUpdate(k, owner, func(target int32, u update) {
				f.panels[target].updates = append(f.panels[target].updates, u)
			})
		}
	}
}

// eachUpdate visits the updates of which panel k is the source.
func (f *Factor) eachUpdate(k int32, owner []int32, visit func(target int32, u update)) {
	rows := f.panels[k].rows
	for from := f.panels[k].width; from < len(rows); {
		target, to := owner[rows[from]], from+1
		for to < len(rows) && owner[rows[to]] == target {
			to++
		}
		visit(target, update{k, int32(from), int32(to)})
		from = to
	}
}

// panelCosts estimates what it costs to compute each panel.
func (f *Factor) panelCosts(owner []int32) []float64 {
	costs := make([]float64, len(f.panels))
	for k := range f.panels {
		rows, width := float64(len(f.panels[k].rows)), float64(f.panels[k].width)
		costs[k] += rows*width*(width/2+scatterCost) + panelCost
		f.eachUpdate(int32(k), owner, func(target int32, u update) {
			costs[target] += (rows - float64(u.from+u.to)/2) * float64(u.to-u.from) * (width + scatterCost)
		})
	}
	return costs
}

// completion tells goroutines which panels are finished.
type completion struct {
	done    []atomic.Bool
	waiting atomic.Int32
	changed sync.Cond
}

func newCompletion(panels int) *completion {
	return &completion{done: make([]atomic.Bool, panels), changed: sync.Cond{L: new(sync.Mutex)}}
}

func (c *completion) finish(k int32) {
	c.done[k].Store(true)
	if c.waiting.Load() > 0 {
		c.changed.L.Lock()
		c.changed.Broadcast()
		c.changed.L.Unlock()
	}
}

// await sleeps rather than spins, to leave the core to the other solves of a batch.
func (c *completion) await(k int32) {
	if c.done[k].Load() {
		return
	}
	c.changed.L.Lock()
	c.waiting.Add(1)
	for !c.done[k].Load() {
		c.changed.Wait()
	}
	c.waiting.Add(-1)
	c.changed.L.Unlock()
}
