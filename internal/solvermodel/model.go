// Package solvermodel solves and explains the models that Excel's Solver saves in a
// workbook, once their formulas have been read as linear expressions. It knows no file format.
package solvermodel

import (
	"iter"
	"math"
	"slices"

	"kantor/internal/domain"
	"kantor/internal/text"
)

// MaxModels is the most that a workbook may have. Each gets a result sheet of its own.
const MaxModels = 200

// Model is the Solver model of one sheet. If one of its Problems is an error, it is not complete.
type Model struct {
	Sheet    string
	Language text.Language
	Problems []domain.Problem

	Goal      Goal
	Objective Objective
	Variables []Variable
	// Blocks are the ranges that the variables were chosen in. They may overlap.
	Blocks      []Block
	Constraints []Constraint
	// Subtotals are long sums that many expressions share. Terms number them after the Variables.
	Subtotals []Subtotal
	// Permutations are the groups of variables that take each of the values 1, 2, … once.
	Permutations []Permutation

	// Inputs yields the cells that the model depends on and that depend on no variable.
	Inputs iter.Seq[Content]
	// At works the model's formulas out for given values of the variables.
	At func(variables []float64) Values
}

// Goal is what is asked of the objective.
type Goal string

// The goals. A model that has no objective asks for AnyPlan.
const (
	Maximum Goal = "max"
	Minimum Goal = "min"
	// Target is met through the model's last constraint.
	Target  Goal = "value"
	AnyPlan Goal = "none"
)

// Term is a multiple of a variable or a subtotal.
type Term struct {
	Variable    int
	Coefficient float64
}

// Named is a cell, and the labels to its left and above it.
type Named struct {
	Cell domain.Cell
	Name string
}

// Objective is Constant + Terms.
type Objective struct {
	Named
	Constant float64
	Terms    []Term
	// Saved is what the cell was saved with, or NaN.
	Saved float64
}

// Variable is one of the cells that Solver may change.
type Variable struct {
	Named
	// Saved is what the cell was saved with. It is NaN for a blank or a text, which count as 0, and in a plan that has overflowed.
	Saved float64
	// NonNegative is the lower bound that Solver implies. Binary adds the bounds 0 and 1.
	NonNegative, Binary, Integer bool
}

// Block is a range of variables.
type Block struct {
	Sheet, Address string
	// RowLabels and ColumnLabels have an entry for each row and column, which may be empty.
	RowLabels, ColumnLabels []string
	// Variables are the numbers of its cells, row by row.
	Variables []int
}

// Relation is how a constraint's left side compares with its right.
type Relation string

// The relations.
const (
	AtMost  Relation = "<="
	Equal   Relation = "="
	AtLeast Relation = ">="
)

// Constraint is one cell of the left side of one of Solver's constraints:
//
//	LeftConstant + Terms  Relation  RightConstant
//
// Terms has those of the right side too, negated.
type Constraint struct {
	Named
	Relation Relation
	// Right is the cell on the right. It is zero for a number or a formula typed in Solver's dialog, which Typed then has.
	Right domain.Cell
	Typed string
	// RightVaries says that the right side depends on variables.
	RightVaries bool

	Terms                       []Term
	LeftConstant, RightConstant float64
}

// Bound is what the Terms are compared with.
func (c *Constraint) Bound() float64 { return c.RightConstant - c.LeftConstant }

// Unlimited reports whether the constraint's bound is so far away that it was typed to mean no limit, as 1E+30 is.
func (c *Constraint) Unlimited() bool {
	const noLimit = 1e20
	return c.distant() && math.Abs(c.Bound()) >= noLimit
}

// distant reports whether the constraint stops its variables only at a billion or more.
func (c *Constraint) distant() bool {
	const far = 1e9
	room := c.Bound()
	if c.Relation == AtLeast {
		room = -room
	}
	return c.Relation != Equal && room > 0 && !slices.ContainsFunc(c.Terms, func(t Term) bool { return math.Abs(t.Coefficient) > room/far })
}

// Subtotal equals its Terms. Cell has the formula that it comes from.
type Subtotal struct {
	Cell  domain.Cell
	Terms []Term
}

// Permutation is Solver's "all different".
type Permutation struct {
	Variables []int
}

// Content is a cell and its number, or else its Text.
type Content struct {
	Cell   domain.Cell
	Number float64
	Text   string
	// Logical says that the Number stands for TRUE or FALSE.
	Logical bool
}

// Values are what a model's formulas give at one plan.
type Values struct {
	Objective float64
	// Left and Right are the sides of each constraint.
	Left, Right []float64
	// Formulas yields the cells between the variables and those.
	Formulas iter.Seq[Content]
}

// Valid reports whether the model can be solved.
func (m *Model) Valid() bool { return !domain.HasError(m.Problems) }

// Address is a cell as the model's own sheet would refer to it.
func (m *Model) Address(c domain.Cell) string {
	if c.Sheet == m.Sheet {
		return c.Address()
	}
	return c.String()
}

// Rule is a constraint as Solver's dialog shows it, such as "D4 <= F4".
func (m *Model) Rule(c *Constraint) string {
	right := c.Typed
	if right == "" {
		right = m.Address(c.Right)
	}
	return m.Address(c.Cell) + " " + string(c.Relation) + " " + right
}
