package simplex

// Status is how a solve ended.
type Status string

// The ways in which a solve can end.
const (
	Optimal    Status = "optimal"
	Infeasible Status = "infeasible"
	Unbounded  Status = "unbounded"
	// Stopped means that the context ended first, or that Options.WorkLimit was reached.
	Stopped Status = "stopped"
	// Failed means numerical trouble: no answer held up on the original problem.
	Failed Status = "failed"
)

// Solution is the outcome of a solve, in the problem's own units and sense.
type Solution struct {
	Status    Status
	Objective float64

	// X and Activity are the values of the columns and rows. They are set when
	// the status is Optimal, when it is Unbounded (a feasible point), and when
	// an integer search is Stopped after it found a point.
	X, Activity []float64

	// Duals[i] is the change of the objective for one unit more on row i's
	// active bound, and ReducedCosts[j] = Cost_j − Σ_i Duals[i] a_ij. They are
	// set at the optimum of a problem with no integer column.
	Duals, ReducedCosts []float64

	// Basis is where the simplex ended, for Options.Basis. With integer columns
	// it is that of the continuous relaxation.
	Basis *Basis

	// Ray proves that there is no optimum. When Infeasible it has a multiplier
	// y_i for each row, such that the least of Σ_i y_i r_i over the row bounds
	// exceeds the greatest of Σ_j (yᵀA)_j x_j over the column bounds. When
	// Unbounded it has a value for each column: a direction that stays feasible
	// and improves the objective. It is nil where the proof is a crossed pair of
	// bounds or an integer search.
	Ray []float64

	// Bound is the best objective that an integer search has not ruled out.
	Bound float64

	Iterations int
	Nodes      int
	// Work is the effort in the units of Options.WorkLimit. It is the same on every run.
	Work float64
}

// Basis says where each column and row stands at a vertex.
type Basis struct {
	Columns, Rows []Position
}

// Position is the place of one column or row in a Basis.
type Position uint8

// A variable is basic, or rests on a bound, or at zero if it has none.
const (
	AtLower Position = iota
	AtUpper
	AtZero
	Basic
)

// Options tune a solve. The zero value is the default.
type Options struct {
	// Basis is a place to restart from. It is a hint: one that is singular, has
	// the wrong number of basic variables or names a missing bound is repaired.
	// Rows past its end start basic, and columns past its end on a bound.
	Basis *Basis

	// Gap is the relative gap at which an integer search ends as Optimal; zero means 1e-6.
	// Solution.Bound then says how near the best the point is proved to be.
	Gap float64

	// Hints[j] says what column j belongs to. An integer search improves its point by deciding
	// related integer columns anew, and without hints relates them by the matrix alone.
	// Columns past the end have no hint.
	Hints []Hint

	// Start has values, by column, for an integer search to begin from. It may name only some of the
	// integer columns, and other columns are ignored. A start that leads to no point is dropped.
	Start map[int]float64

	// WorkLimit, if above zero, ends a solve as Stopped after about so much work. An integer search gets that
	// much beyond its first relaxation, and returns its best point. Work is counted and not timed, so the
	// answer is the same on every run. One unit is roughly a second of one core.
	WorkLimit float64

	// Progress, if set, is called now and then on the solving goroutine.
	Progress func(Progress)

	// These are for tests, and are those of branch.Options.
	optimum []float64
	eager   bool
}

// Hint places a column in a plan. Each field counts from 1, and is 0 where it does not apply.
type Hint struct {
	// Period follows the order of time.
	Period int
	// Group is a product, or whatever else ties decisions together from period to period.
	Group int
	Site  int
}

// Progress is the state of a running solve.
type Progress struct {
	Iterations, Nodes int
	// Gap is an integer search's proven relative gap, and +Inf until it has a point.
	Gap float64
	// Objective is that of an integer search's best point, if HasPoint says that there is one.
	Objective float64
	HasPoint  bool
}
