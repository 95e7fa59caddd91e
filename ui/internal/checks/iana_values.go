package checks

import "whither/ui/internal/vocabulary"

// registered checks that a string is one of a set's registered values.
func registered(values vocabulary.Set, rule *Rule) check {
	return stringThat(values.IsRegistered, rule)
}
