package main

import (
	"bytes"
	"fmt"
	"math"
	"math/rand/v2"
	"strconv"
	"strings"
	"time"

	"kantor/xlsx"
)

// A design is a piece of furniture in any finish. It is made of a set of panels and of bought parts.
type design struct {
	name, family string
	// board and edging are the square metres and the metres in its panels.
	board, edging float64
	// fittings are the amounts of each of fittings.
	fittings [4]int
	// price is the dealers', and monthly what they take of one finish in an average month.
	price, monthly float64
}

var designs = []design{
	{"Desk 120", "Desks", 2.6, 14, [4]int{1, 0, 2, 1}, 104, 190},
	{"Desk 160", "Desks", 3.4, 18, [4]int{1, 0, 4, 2}, 139, 120},
	{"Bookcase", "Storage", 3.9, 22, [4]int{1, 0, 0, 0}, 96, 210},
	{"Wardrobe", "Storage", 8.8, 36, [4]int{2, 6, 0, 2}, 232, 80},
}

// A finish has its own board and edging.
var finishes = []struct {
	name                     string
	board, edging, ofAverage float64
}{{"white", 7.4, 0.22, 1.3}, {"oak", 9.1, 0.31, 1}, {"walnut", 10.6, 0.38, 0.6}}

var fittings = []struct {
	name  string
	price float64
}{{"Bag of screws", 1.9}, {"Hinge", 0.85}, {"Drawer runner", 2.4}, {"Handle", 1.25}}

// season is each month's sales against the average.
var season = [12]float64{0.8, 0.85, 0.95, 0.9, 0.85, 0.8, 0.85, 1.15, 1.45, 1.3, 1.2, 0.9}

// report is an extract as a continental system writes it: semicolons, decimal commas, and the day first.
type report struct{ bytes.Buffer }

func (r *report) line(fields ...string) { r.WriteString(strings.Join(fields, ";") + "\n") }

func figure(value float64) string {
	return strings.Replace(strconv.FormatFloat(math.Round(1000*value)/1000, 'f', -1, 64), ".", ",", 1)
}

func day(month time.Month, day int) string {
	return time.Date(2027, month, day, 0, 0, 0, 0, time.UTC).Format("02.01.2006")
}

// records are the factory's books.
type records struct {
	products, bom, orders, forecast, supply, stock, receipts, rates report
	rng                                                             *rand.Rand
	// documents counts the orders of both kinds.
	documents int
}

// The first digits of the codes.
const (
	finishedCodes = 10 + 10*iota
	panelCodes
	boardCodes
	edgingCodes
	fittingCodes
	cartonCodes
)

func code(kind, number int) string { return fmt.Sprintf("%03d%03d", kind, number+1) }

func factoryExtracts() []xlsx.Extract {
	r := &records{rng: rand.New(rand.NewPCG(2027, 1))}
	r.products.line("Product", "Description", "Family", "Unit", "Value")
	r.bom.line("Parent", "Component", "Quantity", "Scrap")
	r.orders.line("Open sales orders at 28.12.2026")
	r.orders.line()
	r.orders.line("Order", "Customer", "Product", "Due date", "Demand", "Max", "Price", "Late cost")
	r.forecast.line("Product", "Customer", "Period", "Forecast", "Price")
	r.supply.line("Product", "Supplier", "Price", "Lead time, days")
	r.stock.line("Product", "Opening", "Max", "Cover, days", "Holding cost")
	r.receipts.line("Order", "Product", "Due date", "Amount")
	r.rates.line("Machine", "Job", "Step", "Hours per unit")
	for f, finish := range finishes {
		r.bought(code(boardCodes, f), "Chipboard 18 mm, "+finish.name, "m2", "Boardmill", finish.board, 14, 2600*finish.ofAverage)
		r.bought(code(edgingCodes, f), "Edging, "+finish.name, "m", "Plastics Ltd", finish.edging, 21, 14000*finish.ofAverage)
	}
	for i, fitting := range fittings {
		r.bought(code(fittingCodes, i), fitting.name, "pcs", "Fittings Import", fitting.price, 45, 2800)
	}
	for d, design := range designs {
		r.bought(code(cartonCodes, d), "Carton for "+design.name, "pcs", "Packwell", 0.6*design.board, 7, 2*design.monthly)
		for f := range finishes {
			r.made(d, f)
		}
	}
	var extracts []xlsx.Extract
	add := func(file, sheet string, content *report) {
		extracts = append(extracts, xlsx.Extract{File: file + ".csv", Sheet: sheet, Saved: extractDay, Data: content.Bytes()})
	}
	add("Products", "Products", &r.products)
	add("BOM", "BOM", &r.bom)
	add("Orders", "Demand", &r.orders)
	add("Forecast", "Demand", &r.forecast)
	add("Supply", "Supply", &r.supply)
	add("Stock", "Stock", &r.stock)
	add("Receipts", "Receipts", &r.receipts)
	add("Rates", "Rates", &r.rates)
	return extracts
}

// holding is a month's cost of keeping goods, as a share of their value.
const holding = 0.015

// about is a whole number within a fifth of a figure.
func (r *records) about(value float64) string {
	return figure(math.Round(value * float64(80+r.rng.IntN(41)) / 100))
}

func (r *records) document(prefix string) string {
	r.documents++
	return fmt.Sprintf("%s-%d", prefix, 4100+r.documents)
}

// bought adds a material, with a stock and an open order of about the same size.
func (r *records) bought(product, description, unit, supplier string, price float64, leadDays int, stock float64) {
	r.products.line(product, description, "Materials", unit, figure(price))
	r.supply.line(product, supplier, figure(price), strconv.Itoa(leadDays))
	r.stock.line(product, r.about(stock), "", "", figure(holding*price))
	r.receipts.line(r.document("PO"), product, day(time.January, 4+leadDays/2), r.about(stock*float64(leadDays)/40))
}

// made adds a piece of furniture and its set of panels.
func (r *records) made(d, f int) {
	design, finish := designs[d], finishes[f]
	number := d*len(finishes) + f
	product, panels, name := code(finishedCodes, number), code(panelCodes, number), design.name+", "+finish.name
	panelValue := math.Round(1.35 * (design.board*finish.board + design.edging*finish.edging))
	value := math.Round(1.3 * panelValue)
	r.products.line(product, name, design.family, "pcs", figure(value))
	r.products.line(panels, "Panels for "+name, "Panels", "pcs", figure(panelValue))

	r.bom.line(panels, code(boardCodes, f), figure(design.board), "8%")
	r.bom.line(panels, code(edgingCodes, f), figure(design.edging), "3%")
	r.bom.line(product, panels, "1", "")
	r.bom.line(product, code(cartonCodes, d), "1", "")
	for i, amount := range design.fittings {
		if amount > 0 {
			r.bom.line(product, code(fittingCodes, i), strconv.Itoa(amount), "")
		}
	}
	r.rates.line("Panel saw", panels, "Cut", figure(0.052*design.board))
	r.rates.line("Edge bander", panels, "Edge", figure(0.008*design.edging))
	r.rates.line("Drill", panels, "Bore", figure(0.06+0.02*design.board))
	r.rates.line("Packing", product, "Pack", figure(0.1+0.025*design.board))

	monthly, price := design.monthly*finish.ofAverage, math.Round(design.price*(0.92+0.08*float64(f)))
	r.stock.line(product, r.about(0.4*monthly), figure(math.Round(1.5*monthly)), "5", figure(holding*value))
	r.stock.line(panels, r.about(0.1*monthly), figure(math.Round(0.5*monthly)), "", figure(holding*panelValue))
	for month, share := range season {
		period := time.Month(month + 1).String()[:3] + " 2027"
		r.forecast.line(product, "Dealers", period, r.about(0.7*monthly*share), figure(price))
		r.forecast.line(product, "Web shop", period, r.about(0.2*monthly*share), figure(math.Round(1.15*price)))
	}
	// The discounter's contract was signed at a price that no longer covers the cost of every finish.
	for _, contract := range []struct {
		customer string
		price    float64
	}{{"Office Fit-out", math.Round(0.95 * price)}, {"Budget Stores", math.Round(0.55 * design.price)}} {
		for month := time.January; month <= time.April; month++ {
			if r.rng.IntN(3) > 0 {
				amount := r.about(0.15 * monthly)
				r.orders.line(r.document("SO"), contract.customer, product, day(month, 5+r.rng.IntN(22)), amount, amount, figure(contract.price), "4")
			}
		}
	}
}
