// Package model is what a plan means. It knows nothing of workbooks.
//
// Solve takes an Input through these steps:
//
//	Input → Check → Plant → linear program → ties → Plan and Prices → Verify → Result
//
// Verify and VerifyPrices judge the solver's answer from the input's figures,
// with none of the code that builds the program, and nothing that fails them is
// returned. Every figure keeps the Cell it was typed in, so that each message
// can point there. docs/model.md and docs/shifts.md give the mathematics.
//
// Most types are aliases of those in package domain, where each field is explained. The command
//
//	go doc kantor/internal/domain.StockRow
//
// shows the fields of StockRow, and likewise for the others.
package model
