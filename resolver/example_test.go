package resolver_test

import (
	"fmt"
	"log"

	"whither/model"
	"whither/registries"
	"whither/resolver"
	"whither/resolver/demo"
)

func newResolver() *resolver.Resolver {
	// Without Demo, the store starts from the built-in copies of IANA's bootstrap files.
	store, err := registries.Open(registries.Options{Demo: demo.Registries()})
	if err != nil {
		log.Fatal(err)
	}
	return resolver.New(store)
}

func ExampleResolver_Resolve() {
	route := newResolver().Resolve("192.0.2.1/25", resolver.Options{})
	fmt.Println(route.Rule, route.Entry.Text, "beats", route.Beaten[0].Text)
	fmt.Println(route.URL())
	// Output:
	// longest-prefix 192.0.2.0/24 beats 192.0.0.0/8
	// https://rdap.south.example/ip/192.0.2.1/25
}

func ExampleResolver_Resolve_pasted() {
	route := newResolver().Resolve("hxxps://Bücher[.]com/login", resolver.Options{})
	for _, step := range route.Query.Steps {
		fmt.Println(step.Result)
	}
	// Output:
	// https://Bücher.com/login
	// Bücher.com
	// xn--bcher-kva.com
}

func ExampleResolver_Resolve_miss() {
	route := newResolver().Resolve("example.cmo", resolver.Options{})
	fmt.Println(route.Status, route.Miss.Kind == model.MissNotTLD, route.Suggestion.Text)
	// Output: no-route true example.com
}

func ExampleResolver_Lookup() {
	fmt.Println(newResolver().Lookup("AS65540").Text)
	// Output: 65536-65551
}

func ExampleRegisteredDomain() {
	fmt.Println(resolver.RegisteredDomain("www.example.co.uk"))
	// Output: example.co.uk
}
