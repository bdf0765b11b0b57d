package heap

import (
	"runtime/debug"
	"runtime/metrics"
	"testing"
)

var garbage []byte

func collections() uint64 {
	sample := []metrics.Sample{{Name: "/gc/cycles/total:gc-cycles"}}
	metrics.Read(sample)
	return sample[0].Value.Uint64()
}

func TestWidenSpacesOutCollectionsButKeepsThem(t *testing.T) {
	const piece, total = 1 << 10, 8 * int(Modest)
	defer debug.SetGCPercent(debug.SetGCPercent(100))
	Widen(Modest)
	before := collections()
	for range total / piece {
		garbage = make([]byte, piece)
	}
	// Without the ballast there would be one for every 4 MB.
	if n := collections() - before; n == 0 || n > 2*uint64(total/int(Modest)) {
		t.Errorf("%d collections for %d MB of garbage", n, total>>20)
	}
}
