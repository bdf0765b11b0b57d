package schema

import "kantor/model"

func dueColumn() *Field {
	return &Field{
		Term: Term{words("Due date", "Срок"),
			[]string{"Due", "Date", "Delivery date", "Ship date", "Shipment date", "Requested delivery date", "Promised date", "Expected receipt date", "ETA", "Required date", "Expected date", "Receipt date", "Дата", "Дата отгрузки", "Дата поставки", "Дата поступления", "Срок отгрузки", "Срок поставки"},
			words("A day, in place of the Period that holds it. Lines with a Due date add up.", "День вместо периода, в который он попадает. Строки со сроком складываются.")},
		Kind: Date, Since: 3,
	}
}

func orderColumn(place namePlace) *Field {
	return &Field{
		Term: Term{words("Order", "Заказ"),
			[]string{"Order number", "Sales order", "Purchase order", "PO", "SO", "Document", "Номер заказа", "Заказ клиента", "Заказ покупателя", "Заказ поставщику", "Документ"},
			words("The number of the order. Lines with an Order add up.", "Номер заказа. Строки с заказом складываются.")},
		Kind: Label, Since: 3, Text: place,
	}
}

var (
	demandDue, demandOrder   = dueColumn(), orderColumn(nil)
	receiptDue, receiptOrder = dueColumn(), orderColumn(func(in *model.Input, i int) *model.Name { return &in.Receipts[i].Order })
)

// Receipts lists what arrives whatever the plan does.
var Receipts = scoped(located, func(in *model.Input, i int) *model.Scope { return &in.Receipts[i].Scope }, &Sheet{
	Term: Term{words("Receipts", "Поступления"), []string{"Receipt", "Goods in transit", "In transit", "Поступление", "Товары в пути", "Материалы в пути"},
		words("What arrives whatever the plan does, and is paid for already, such as open orders. Its lines add up.", "То, что поступит независимо от плана и уже оплачено, например открытые заказы. Строки складываются.")},
	Since: 3, Keys: 1, Separate: true,
	Due: receiptDue, Order: receiptOrder,
	Rows: rowsOf(func(in *model.Input) *[]model.ReceiptRow { return &in.Receipts }),
	Columns: []*Field{
		productColumn(words("A product that will arrive.", "Продукт, который поступит."),
			func(in *model.Input, i int) *model.Name { return &in.Receipts[i].Product }),
		{
			Term: Term{words("Amount", "Количество"), []string{"Quantity", "Qty", "Open quantity", "Open qty", "Order quantity", "Order qty", "Outstanding quantity", "Ожидается", "К поступлению", "Кол-во", "Объём"},
				words("How much will arrive.", "Сколько поступит.")},
			Kind: Number, Required: true, Dimension: Quantity, Main: true,
			Figure: func(in *model.Input, i int) *model.Number { return &in.Receipts[i].Amount },
		},
		receiptDue, receiptOrder,
	},
})
