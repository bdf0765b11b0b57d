package schema

import "kantor/model"

// Blends lists the ingredients of each blend.
var Blends = scoped(narrowed, func(in *model.Input, i int) *model.Scope { return &in.Blends[i].Scope }, &Sheet{
	Term: Term{words("Blends", "Смеси"), []string{"Blend", "Смесь"},
		words("A row for each product that may go into a blend. Kantor finds the recipe.", "По строке на каждый продукт, который может войти в смесь. Рецепт найдёт Kantor.")},
	Since: 2, Keys: 2,
	Rows: rowsOf(func(in *model.Input) *[]model.BlendRow { return &in.Blends }),
	Columns: []*Field{
		blendColumn(words("The product that is mixed. It is also the name of the method that mixes it.", "Продукт, который получают смешиванием. Так же называется и способ его приготовления."),
			func(in *model.Input, i int) *model.Name { return &in.Blends[i].Blend }),
		{
			Term: Term{words("Ingredient", "Компонент"), []string{"Ingredients", "Component", "Компоненты", "Ингредиент"},
				words("A product that may go into it.", "Продукт, который может в неё войти.")},
			Names: ProductNames, Required: true,
			Text: func(in *model.Input, i int) *model.Name { return &in.Blends[i].Ingredient },
		},
		{
			Term: Term{minimum, append([]string{"Min share", "Минимальная доля"}, minSynonyms...),
				words("The ingredient's least share of the blend, such as 10%.", "Наименьшая доля компонента в смеси, например 10%.")},
			Kind: Share, Dimension: Ratio, Bound: Lower,
			Figure: func(in *model.Input, i int) *model.Number { return &in.Blends[i].Min },
		},
		{
			Term: Term{maximum, append([]string{"Max share", "Максимальная доля"}, maxSynonyms...),
				words("The ingredient's greatest share of the blend.", "Наибольшая доля компонента в смеси.")},
			Kind: Share, Unlimited: true, Blank: noLimit, Dimension: Ratio, Bound: Upper,
			Figure: func(in *model.Input, i int) *model.Number { return &in.Blends[i].Max },
		},
	},
})

// Quality gives the properties of ingredients.
var Quality = scoped(narrowed, func(in *model.Input, i int) *model.Scope { return &in.Qualities[i].Scope }, &Sheet{
	Term: Term{words("Quality", "Качество"), []string{"Qualities"},
		words("The properties of the ingredients. Each needs every property that Specs limits in its blend.", "Свойства компонентов. Каждому нужны все свойства, которые нормированы для его смеси.")},
	Since: 2, Keys: 2, Serves: Blends, Matrix: true, AsMatrix: MatrixRules{ZeroCounts: true, Full: true},
	Rows: rowsOf(func(in *model.Input) *[]model.QualityRow { return &in.Qualities }),
	Columns: []*Field{
		productColumn(words("An ingredient of the Blends sheet.", "Компонент с листа «Смеси»."),
			func(in *model.Input, i int) *model.Name { return &in.Qualities[i].Product }, "Ingredient", "Компонент"),
		propertyColumn(words("A name for what is measured, such as Protein or Octane.", "Название того, что измеряют, например «Белок» или «Октановое число»."),
			func(in *model.Input, i int) *model.Name { return &in.Qualities[i].Property }),
		{
			Term: Term{words("Value", "Значение"), []string{"Values", "Content", "Значения", "Содержание"},
				words("The product's figure for the property, in the unit that Specs uses. Type 0 if it has none.", "Значение свойства у продукта, в тех же единицах, что и в нормах качества. Если его нет, введите 0.")},
			Kind: Number, Required: true, Signed: true, Main: true,
			Dimension: Property,
			Figure:    func(in *model.Input, i int) *model.Number { return &in.Qualities[i].Value },
		},
	},
})

// Specs limits the properties of blends.
var Specs = scoped(narrowed, func(in *model.Input, i int) *model.Scope { return &in.Specs[i].Scope }, &Sheet{
	Term: Term{words("Specs", "Нормы качества"), []string{"Spec", "Specifications", "Норма качества"},
		words("Limits on the properties of blends. A blend's property is its ingredients' average, by amount.", "Границы для свойств смесей. Свойство смеси — это среднее по её компонентам с учётом их количества.")},
	Since: 2, Keys: 2, NeedsFigure: true,
	Rows: rowsOf(func(in *model.Input) *[]model.SpecRow { return &in.Specs }),
	Columns: []*Field{
		blendColumn(words("A blend of the Blends sheet.", "Смесь с листа «Смеси»."), func(in *model.Input, i int) *model.Name { return &in.Specs[i].Blend }, "Product", "Продукт", "Продукция"),
		propertyColumn(words("A property of the Quality sheet.", "Свойство с листа «Качество»."), func(in *model.Input, i int) *model.Name { return &in.Specs[i].Property }),
		{
			Term: Term{minimum, minSynonyms, words("The least value that the blend may have.", "Наименьшее допустимое значение у смеси.")},
			Kind: Number, Signed: true, Blank: noLimit, Bound: Lower,
			Dimension: Property,
			Figure:    func(in *model.Input, i int) *model.Number { return &in.Specs[i].Min },
		},
		{
			Term: Term{maximum, maxSynonyms, words("The greatest value that the blend may have.", "Наибольшее допустимое значение у смеси.")},
			Kind: Number, Signed: true, Unlimited: true, Blank: noLimit, Bound: Upper,
			Dimension: Property,
			Figure:    func(in *model.Input, i int) *model.Number { return &in.Specs[i].Max },
		},
	},
})

func blendColumn(hint Words, place namePlace, later ...string) *Field {
	return &Field{Term: Term{words("Blend", "Смесь"), []string{"Blends", "Mix", "Смеси"}, hint}, Later: later, Names: JobNames, Required: true, Text: place}
}

func propertyColumn(hint Words, place namePlace) *Field {
	return &Field{Term: Term{words("Property", "Свойство"), []string{"Properties", "Свойства", "Характеристика"}, hint}, Names: PropertyNames, Required: true, Text: place}
}
