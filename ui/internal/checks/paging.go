package checks

// The metadata of RFC 8977.
var (
	pagingMetadata = objectOf(schemaOf(
		optional("totalCount", anyInteger),
		optional("pageSize", anyInteger),
		optional("pageNumber", anyInteger),
		optional("links", links),
	))
	sortingMetadata = objectOf(schemaOf(
		optional("currentSort", anyString),
		optional("availableSorts", arrayOf(objectOf(schemaOf(
			required("property", anyString, ruleSortMember),
			required("default", anyBoolean, ruleSortMember),
			optional("jsonPath", anyString),
			optional("links", links),
		)))),
	), eitherMember("currentSort", "availableSorts", ruleSortMember))
)
