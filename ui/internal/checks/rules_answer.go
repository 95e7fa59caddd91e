package checks

// Rules of the reply as a whole.
var (
	ruleBodyNotJSON = replyRules.must("body-not-json", "RFC 9083 section 1",
		"the body is not JSON", "Send one JSON object, or an error status.")
	ruleBodyNotUTF8 = replyRules.must("body-not-utf8", "RFC 8259 section 8.1",
		"the body is not plain UTF-8", "Send UTF-8, with no byte order mark.").
		withWording("the body is not plain UTF-8, but {value}")
	ruleBodyNotObject = replyRules.must("body-not-object", "RFC 9083 section 1.2",
		"the body is JSON, but not an object", "Send one JSON object.")
	ruleBodyNotRDAP = replyRules.must("body-not-rdap", "RFC 9083 section 1.2",
		"the body has no RDAP members", "Send an RDAP answer, or an error status.")
	ruleBodyTooDeep = replyRules.should("body-too-deep", "RFC 8259 section 9",
		"the body is nested more than 100 levels deep, so it was not examined", "Look for objects that contain each other.")
	ruleMediaType = replyRules.must("media-type", "RFC 7480 section 4.2",
		"the media type is not application/rdap+json", "Send Content-Type: application/rdap+json.")
	ruleCORS = replyRules.should("cors-missing", "RFC 7480 section 5.6",
		"there is no CORS header, so web pages cannot read the reply", "Send Access-Control-Allow-Origin: *.").
		withWording("there is no {value} header, so web pages cannot read the reply")
	ruleErrorAsSuccess = replyRules.must("error-as-success", "RFC 9083 section 6",
		"an error is sent with a success status", "Send the error code as the HTTP status too.")
	ruleErrorCodeDiffers = replyRules.must("error-code-differs", "RFC 9083 section 6",
		"errorCode differs from the HTTP status", "Use the same number in both.")
	ruleErrorCodeMissing = replyRules.must("error-code-missing", "RFC 9083 section 6",
		"an error lacks its code", "Add errorCode, with the HTTP status as a number.").
		withWording("an error has no {value}")
	ruleObjectMissing = replyRules.must("object-missing", "RFC 9083 section 1.2",
		"the answer to a lookup contains no object", "Send the object, or the status 404.").
		withWording("the answer to a lookup contains no {value} object")
	ruleOtherClass = replyRules.must("other-class", "RFC 9083 section 5",
		"the answer has a different class than the query asked for", "Send what was asked for, or the status 404.")
	ruleOtherObject = replyRules.must("other-object", "RFC 7480 section 5.1",
		"the answer is about a different object than the query asked for", "Send what was asked for, or the status 404.")
	ruleResultsMissing = replyRules.must("search-results-missing", "RFC 9083 section 8",
		"the answer to a search lacks its array of results", "Put the results in the array named for the search.").
		withWording("the answer to a search has no {value}")
	ruleHelpEmpty = replyRules.should("help-notices-missing", "RFC 9083 section 7",
		"the answer to help has no notices", "Describe the service in notices.").
		withWording("the answer to help has no {value}")
)

// Rules of members and their types.
var (
	ruleString = structureRules.must("string-expected", "RFC 9083 section 1.2",
		"a value is not a string", "Write a string, or leave an optional member out.").
		withWording("{member} is not a string: {value}")
	ruleInteger = structureRules.must("integer-expected", "RFC 9083 section 1.2",
		"a value is not an integer", "Write a whole number, without quotes.").
		withWording("{member} is not an integer: {value}")
	ruleBoolean = structureRules.must("boolean-expected", "RFC 9083 section 1.2",
		"a value is not a boolean", "Write true or false, without quotes.").
		withWording("{member} is not a boolean: {value}")
	ruleArray = structureRules.must("array-expected", "RFC 9083 section 1.2",
		"a value is not an array", "Write an array, even for one item, or leave an optional member out.").
		withWording("{member} is not an array: {value}")
	ruleObject = structureRules.must("object-expected", "RFC 9083 section 1.2",
		"a value is not an object", "Write an object, or leave an optional member out.").
		withWording("{member} is not an object: {value}")
	ruleMemberCase = structureRules.must("member-case", "RFC 9083 section 2.1",
		"a member's name is in the wrong case", "Spell it as the RFC does.").
		withWording("{value} is in the wrong case: the name is {member}")
	ruleMemberTwice = structureRules.should("member-twice", "RFC 8259 section 4",
		"a member appears twice in one object", "Send it once: some clients read the first, and others the last.").
		withWording("{value} appears twice in one object")
	ruleConformanceMissing = structureRules.must("conformance-missing", "RFC 9083 section 4.1",
		"the topmost object does not say what it conforms to", `Add rdapConformance, with "rdap_level_0".`).
		withWording("the topmost object has no {value}")
	ruleConformanceLevel = structureRules.should("conformance-level-missing", "RFC 9083 section 4.1",
		"rdapConformance does not list the RDAP level", `Add "rdap_level_0".`).
		withWording("rdapConformance does not list {value}")
	ruleConformanceNested = structureRules.must("conformance-nested", "RFC 9083 section 4.1",
		"rdapConformance appears below the topmost object", "Keep it in the topmost object only.").
		withWording("{value} appears below the topmost object")
	ruleNoticesNested = structureRules.must("notices-nested", "RFC 9083 section 4.3",
		"notices appear below the topmost object", "Move them to the top, or make them remarks.").
		withWording("an embedded object has {value}, which only the topmost object can have")
	ruleClassMissing = structureRules.must("class-missing", "RFC 9083 section 4.9",
		"an object does not name its class", "Add objectClassName.").
		withWording("an object has no {value}")
	ruleClassWrong = structureRules.must("class-wrong", "RFC 9083 section 5",
		"objectClassName does not match the object or its position", `Write "domain", "nameserver", "entity", "ip network" or "autnum", whichever belongs there.`)
	ruleIdentityMissing = structureRules.should("identity-missing", "",
		"an object lacks the name or range that it is looked up by", "Add it, so that clients can tell what the answer is about.").
		withWording("the object has no {value}, so nothing shows what the answer is about")
	ruleDescriptionMissing = structureRules.must("description-missing", "RFC 9083 section 4.3",
		"a notice or remark lacks its text", "Add description, an array of strings.").
		withWording("a notice or remark has no {value}")
	ruleEventMember = structureRules.must("event-member-missing", "RFC 9083 section 4.5",
		"an event lacks a required member", "Give each event eventAction and eventDate.").
		withWording("an event has no {value}")
	ruleEventActor = structureRules.must("event-actor-forbidden", "RFC 9083 section 5.1",
		"an event in asEventActor names an actor", "Remove eventActor: the entity is the actor.").
		withWording("an event in asEventActor has an {value}")
	rulePublicIDMember = structureRules.must("public-id-member-missing", "RFC 9083 section 4.8",
		"a public ID lacks a required member", "Give each one type and identifier.").
		withWording("a public ID has no {value}")
	ruleLinkMember = structureRules.must("link-member-missing", "RFC 9083 section 4.2",
		"a link lacks a required member", "Give each link value, rel and href.").
		withWording("a link has no {value} member")
	ruleSelfMissing = structureRules.should("self-link-missing", "RFC 9083 section 5",
		"an object has no link to itself", `Add a link whose rel is "self".`).
		withWording("an object has no {value} link")
	ruleSelfType = structureRules.must("self-link-type", "RFC 9083 section 5",
		"a self link does not have the type application/rdap+json", `Set its type to "application/rdap+json".`)
	ruleRelatedIsSelf = structureRules.must("related-link-is-self", "RFC 9083 section 4.2",
		"a related link has the same URL as the self link", "Remove it, or clients may follow it in a loop.")
	ruleRelatedNotRDAP = structureRules.should("related-link-not-rdap", "RFC 9082 section 3.1",
		"a related link claims to be RDAP, but its URL is not an RDAP query", "Link to the domain at the registrar's RDAP server, or correct the type.")
)
