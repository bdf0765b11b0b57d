package cholesky

// queue is a binary heap of nodes by score, in which scores can change.
type queue struct {
	items []scored
	at    []int32 // each node's index in items, or none
}

type scored struct {
	score float64
	node  int32
}

func newQueue(n int) queue {
	q := queue{items: make([]scored, 0, n), at: make([]int32, n)}
	for i := range q.at {
		q.at[i] = none
	}
	return q
}

// set adds a node or changes its score.
func (q *queue) set(node int32, score float64) {
	if q.at[node] == none {
		q.at[node], q.items = int32(len(q.items)), append(q.items, scored{})
	}
	q.sift(int(q.at[node]), scored{score, node})
}

// pop removes a node of the least score.
func (q *queue) pop() int32 {
	node := q.items[0].node
	q.remove(node)
	return node
}

func (q *queue) remove(node int32) {
	k, last := int(q.at[node]), q.items[len(q.items)-1]
	q.items, q.at[node] = q.items[:len(q.items)-1], none
	if k < len(q.items) {
		q.sift(k, last)
	}
}

// sift puts an item where it belongs, given a vacancy at k.
func (q *queue) sift(k int, item scored) {
	items := q.items
	fillFrom := func(other int) {
		items[k] = items[other]
		q.at[items[k].node], k = int32(k), other
	}
	for k > 0 && item.score <= items[(k-1)/2].score {
		fillFrom((k - 1) / 2)
	}
	for child := 2*k + 1; child < len(items); child = 2*k + 1 {
		if child+1 < len(items) && items[child+1].score < items[child].score {
			child++
		}
		if items[child].score >= item.score {
			break
		}
		fillFrom(child)
	}
	items[k], q.at[item.node] = item, int32(k)
}
