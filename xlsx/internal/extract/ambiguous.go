package extract

// A convention is a set of the two ways to write a value: its decimal marks, or its orders of day and month.
type convention interface{ Mark | Order }

// The members of such a set.
const (
	firstWay  = 1
	secondWay = 2
	bothWays  = firstWay | secondWay
)

// readings are what a field is worth in each way of writing.
type readings[C convention] struct {
	// valid has the ways in which it is a value at all.
	valid         C
	first, second float64
}

// inDoubt is true of a field such as 1,250 or 1/2/2027, which each way reads differently.
func (r readings[C]) inDoubt() bool { return r.valid == bothWays && r.first != r.second }

// shows is the one way in which the field can be written, or 0.
func (r readings[C]) shows() C {
	if r.valid == bothWays {
		return 0
	}
	return r.valid
}

func (r readings[C]) under(way C) float64 {
	if way == secondWay {
		return r.second
	}
	return r.first
}
