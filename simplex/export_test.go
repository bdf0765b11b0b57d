package simplex

// StartInside makes the first solve use the interior point method, however small the program.
func (s *Solver) StartInside() { s.interiorFirst = true }
