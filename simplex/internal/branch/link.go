package branch

import (
	"math"
	"sync"
	"sync/atomic"
)

// The two workers keep time by the work that each has done. A message bears its sender's time, and is
// read only when the reader's own time is later by a fixed delay. A reader that gets too far ahead waits,
// for an earlier message may yet come. So what each one learns, and when, depends on neither the
// load nor the number of cores. The delay is what lets both run without waiting most of the time.
const (
	leastDelay = 0.02 * workPerUnit
	delayShare = 0.05 // of the reader's time
)

// A message passes on what a worker has found. Nothing in it is changed afterwards.
type message struct {
	time float64
	// point is a new best point, or nil.
	point []float64
	// guide is the main search's latest relaxation, or nil.
	guide *relaxation
	// iterations are those that the sender has made since its last message.
	iterations int
}

// A channel carries messages one way.
type channel struct {
	// time is the sender's, and awaited the one for which the reader waits, or +Inf. Both hold float64 bits.
	time, awaited atomic.Uint64

	mutex    sync.Mutex
	advanced *sync.Cond
	messages []message
}

func newChannel(time float64) *channel {
	c := &channel{}
	c.advanced = sync.NewCond(&c.mutex)
	c.time.Store(math.Float64bits(time))
	c.awaited.Store(math.Float64bits(inf))
	return c
}

// A link is one worker's ends of the two channels.
type link struct{ in, out *channel }

// newLinks joins two workers whose time is now the one given.
func newLinks(time float64) (a, b *link) {
	there, back := newChannel(time), newChannel(time)
	return &link{in: back, out: there}, &link{in: there, out: back}
}

// advance promises that no message will be sent with an earlier time. With +Inf it ends the sending.
func (l *link) advance(time float64) {
	c := l.out
	c.time.Store(math.Float64bits(time))
	if time >= math.Float64frombits(c.awaited.Load()) {
		c.mutex.Lock()
		c.advanced.Signal()
		c.mutex.Unlock()
	}
}

func (l *link) send(m message) {
	l.out.mutex.Lock()
	defer l.out.mutex.Unlock()
	l.out.messages = append(l.out.messages, m)
}

// receive returns the messages that are due at the reader's time.
func (l *link) receive(time float64) []message {
	c, due := l.in, (1-delayShare)*time-leastDelay
	c.mutex.Lock()
	defer c.mutex.Unlock()
	c.awaited.Store(math.Float64bits(due))
	for math.Float64frombits(c.time.Load()) < due {
		c.advanced.Wait()
	}
	c.awaited.Store(math.Float64bits(inf))
	count := 0
	for count < len(c.messages) && c.messages[count].time < due {
		count++
	}
	messages := append([]message(nil), c.messages[:count]...)
	clear(c.messages[:count])
	c.messages = c.messages[count:]
	return messages
}
