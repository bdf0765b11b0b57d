package lp

// Homogeneous is a scaled program in which each row has a variable of its own:
//
//	minimise Costᵀx  subject to  Matrix x = 0,  Lower ≤ x ≤ Upper
type Homogeneous struct {
	Rows               int
	Matrix             *Matrix // by column
	Cost, Lower, Upper []float64
}

// Interior is a nearly optimal point of a Homogeneous program, as an interior point method leaves it.
type Interior struct {
	X, ReducedCosts []float64
	// Weight is a variable's distance from its bounds over its reduced cost, in units where 1 parts
	// the variables that tend to a bound from those that stay between their bounds.
	Weight []float64
}
