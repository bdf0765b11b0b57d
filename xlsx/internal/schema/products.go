package schema

import "kantor/model"

// Products describes the products.
var Products = &Sheet{
	Term: Term{words("Products", "Номенклатура"), []string{"Product"},
		words("Your list of products, with their descriptions and families.", "Ваш список продуктов с их наименованиями и семействами.")},
	Since: 3, Keys: 1, NameIsEnough: true,
	Rows: rowsOf(func(in *model.Input) *[]model.ProductRow { return &in.Products }),
	Columns: []*Field{
		productColumn(words("The name or code by which the other sheets know the product.", "Название или код, под которым продукт указан на других листах."),
			func(in *model.Input, i int) *model.Name { return &in.Products[i].Product }),
		{
			Term: Term{words("Description", "Наименование"), []string{"Item description", "Material description", "Product description", "Описание", "Полное наименование"},
				words("What the results show beside the code.", "То, что в результатах стоит рядом с кодом.")},
			Kind: Label,
			Text: func(in *model.Input, i int) *model.Name { return &in.Products[i].Description },
		},
		{
			Term: Term{words("Family", "Семейство"), []string{"Families", "Product family", "Group", "Product group", "Item group", "Material group", "Category", "Группа", "Группа продуктов", "Товарная группа", "Номенклатурная группа", "Категория"},
				words("The results total by family. A family is also a group, for Limits, Ramps and Scenarios.", "По семействам подводятся итоги. Семейство служит и группой для ограничений, колебаний и сценариев.")},
			Names: GroupNames,
			Text:  func(in *model.Input, i int) *model.Name { return &in.Products[i].Family },
		},
		{
			Term: Term{words("Unit", "Единица"), []string{"Units", "Unit of measure", "UoM", "Base unit", "Base unit of measure", "Единицы", "Единица измерения", "Ед изм", "Ед"},
				words("A label for the results, such as t or kWh.", "Подпись для результатов, например т или кВт·ч.")},
			Kind: Label,
			Text: func(in *model.Input, i int) *model.Name { return &in.Products[i].Unit },
		},
		{
			Term: Term{words("Value", "Учётная стоимость"), []string{"Book value", "Unit value", "Standard cost", "Учётная цена", "Плановая себестоимость"},
				words("What a unit is worth in the books. It prices opening stock and Receipts in the unit costs, and a Holding cost in per cent.", "Стоимость единицы в учёте. По ней оцениваются начальный запас и поступления в себестоимости, а также затраты на хранение в процентах.")},
			Kind: Number, Dimension: MoneyPerQuantity,
			Figure: func(in *model.Input, i int) *model.Number { return &in.Products[i].Value },
		},
		{
			Term: Term{words("Weight", "Вес"), []string{"Unit weight", "Gross weight", "Масса", "Вес единицы"},
				words("What a unit counts for in the Cost, Max and Min if used of a route as a whole.", "Сколько даёт единица продукта в затратах, максимуме и минимуме маршрута в целом.")},
			Kind: Number, Blank: words("1", "1"),
			Figure: func(in *model.Input, i int) *model.Number { return &in.Products[i].Weight },
		},
		duration(Field{
			Term: Term{words("Shelf life", "Срок годности"), []string{"Срок хранения"},
				words("How long it keeps: a number of periods, or such as 70 days.", "Сколько продукт хранится: число периодов или, например, 70 дней.")},
			Unlimited: true, Blank: words("it keeps for ever", "хранится сколько угодно"),
		}, func(in *model.Input, i int) *model.Duration { return &in.Products[i].ShelfLife }),
	},
}

// BOM lists what each parent is made of.
var BOM = scoped(narrowed, func(in *model.Input, i int) *model.Scope { return &in.BOM[i].Scope }, &Sheet{
	Term: Term{words("BOM", "Состав изделий"), []string{"Bill of materials", "Bills of materials", "Состав изделия", "Спецификации", "Спецификация"},
		words("The bill of materials: a row for each component of each parent.", "По строке на каждый компонент каждого изделия.")},
	Since: 3, Keys: 2,
	Rows: rowsOf(func(in *model.Input) *[]model.BOMRow { return &in.BOM }),
	Columns: []*Field{
		{
			Term: Term{words("Parent", "Изделие"), []string{"Parents", "Parent item", "Parent part", "Assembly", "Product", "Finished good", "Изделия", "Продукт", "Продукция", "Сборочная единица", "Узел"},
				words("The product that is made. It is also the name of the method that makes one unit of it.", "Продукт, который изготавливают. Так же называется и способ, который даёт его единицу.")},
			Names: JobNames, Required: true,
			Text: func(in *model.Input, i int) *model.Name { return &in.BOM[i].Parent },
		},
		{
			Term: Term{words("Component", "Компонент"), []string{"Components", "Component item", "Child", "Child item", "Part", "Material", "Ingredient", "Компоненты", "Комплектующее", "Комплектующие", "Материал", "Деталь"},
				words("A product that goes into it.", "Продукт, который в него входит.")},
			Names: ProductNames, Required: true,
			Text: func(in *model.Input, i int) *model.Name { return &in.BOM[i].Component },
		},
		{
			Term: Term{words("Quantity", "Количество"), []string{"Qty", "Quantity per", "Qty per", "Amount", "Usage", "Component quantity", "Кол-во", "Норма", "Норма расхода", "Расход"},
				words("How much of the component ends up in one unit of the parent.", "Сколько компонента входит в единицу изделия.")},
			Kind: Number, Required: true, Dimension: QuantityPerLevel, Main: true,
			Figure: func(in *model.Input, i int) *model.Number { return &in.BOM[i].Quantity },
		},
		{
			Term: Term{words("Scrap", "Отходы"), []string{"Scrap rate", "Waste", "Брак", "Потери", "Процент отходов"},
				words("The share of the component that is lost in the making, such as 2%.", "Доля компонента, которая теряется при изготовлении, например 2%.")},
			Kind: Share, Dimension: Ratio,
			Figure: func(in *model.Input, i int) *model.Number { return &in.BOM[i].Scrap },
		},
	},
})
