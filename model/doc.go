// Most types are aliases of those in package domain, where each field is explained. The command
//
//	go doc kantor/internal/domain.StockRow
//
// shows the fields of StockRow, and likewise for the others.
package model
