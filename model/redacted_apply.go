package model

import (
	"slices"
	"strings"

	"whither/internal/pathquery"
)

// anyRole stands for every entity, if a replacement does not say whose value it is.
const anyRole = "*"

// redactor marks the fields of an answer that its redactions name.
type redactor struct {
	top         *Object
	document    *pathquery.Document
	opaquePaths int // evaluated beyond maxSteps
	maxSteps    int
	marked      map[string]bool  // the paths whose values are marked
	ownerMarks  map[string]marks // what is marked on the entities that a path selects
	missing     fieldSet         // what the contacts of the facts lack, so that a removal can explain it
}

// applyRedactions evaluates the paths of the topmost object's redactions. Where a path is missing,
// invalid, too costly or about a field that is gone, the words of the path and the name decide.
func (o *Object) applyRedactions(entries []redactionEntry, text string) {
	// The limit keeps the time in proportion to the size of the answer. It allows about 100 usual paths.
	const freeSteps, bytesPerStep = 12_000, 64
	o.roleMarks = map[string]marks{}
	r := redactor{
		top: o, document: pathquery.New(text), maxSteps: freeSteps + len(text)/bytesPerStep,
		marked: map[string]bool{}, ownerMarks: map[string]marks{}, missing: o.missingFields(),
	}
	// Replacements go first, because missing one gives a wrong fact.
	for _, replacements := range []bool{true, false} {
		for i := range entries {
			if entry := &entries[i]; entry.isReplacement() == replacements {
				r.apply(entry)
			}
		}
	}
	o.finishMarks(o.roleMarks)
}

func (o *Object) missingFields() fieldSet {
	var missing fieldSet
	add := func(fields fieldSet, isMissing bool) {
		if isMissing {
			missing |= fields
		}
	}
	for i := range o.Entities {
		entity := &o.Entities[i]
		add(inName|inOrg, (entity.HasRole("registrant") || entity.HasRole("registrar")) && entity.Contact.Name+entity.Contact.Org == "")
		add(inPublicID, entity.HasRole("registrar") && len(entity.PublicIDs) == 0)
	}
	for _, entity := range o.WithRole("abuse") {
		add(inEmail, len(entity.Contact.Emails) == 0)
		add(inPhone, len(entity.Contact.Phones) == 0)
	}
	return missing
}

func (r *redactor) apply(entry *redactionEntry) {
	isReplaced := entry.isReplacement()
	role, fields := parseRedactionName(entry.Name)
	if fields != 0 {
		r.markRole(role, fields, isReplaced)
	}
	for _, path := range []string{entry.postPath, entry.replacementPath} {
		if path != "" && (isReplaced && !r.markSelected(path) || !isReplaced && fields == 0) {
			r.markByWords(path, role, isReplaced)
		}
	}
	// If a replacement has only a prePath, the new value is in the same place.
	if isReplaced && entry.prePath != "" && entry.postPath+entry.replacementPath == "" && r.markSelected(entry.prePath) {
		return
	}
	if entry.prePath != "" && (isReplaced || fields == 0) {
		r.markByWords(entry.prePath, role, isReplaced)
	}
}

// selectPath reports false if a path is invalid or too costly. After maxSteps it evaluates only a few
// more, and only those whose words name no field, since nothing else can tell what they select.
func (r *redactor) selectPath(path string, isOwner bool) (matches []*pathquery.Match, ok bool) {
	const maxOpaquePaths = 64
	if r.document.Steps() >= r.maxSteps && !r.document.Knows(path) {
		if isOwner || r.opaquePaths == maxOpaquePaths || namesField(path) {
			return nil, false
		}
		r.opaquePaths++
	}
	matches, err := r.document.Select(path)
	return matches, err == nil
}

// markSelected marks the values that a path selects as replaced, and reports whether there are any.
func (r *redactor) markSelected(path string) bool {
	if r.marked[path] {
		return true
	}
	matches, _ := r.selectPath(path, false)
	for _, match := range matches {
		if owner, position := r.ownerOf(match); owner != nil {
			owner.marks.add(r.fieldsAt(match, position), true)
		}
	}
	if len(matches) > 0 {
		r.marked[path] = true
	}
	return len(matches) > 0
}

// ownerOf returns the innermost entity that contains a match, or else the topmost object, and the
// position of the first step inside it.
func (r *redactor) ownerOf(match *pathquery.Match) (*Object, int) {
	owner, position := r.top, 0
	for ; ; position += 2 {
		name, _ := pathquery.Step(match, position)
		_, index := pathquery.Step(match, position+1)
		if name != "entities" || index < 0 {
			return owner, position
		}
		at, found := slices.BinarySearchFunc(owner.Entities, index, func(entity Object, index int) int { return entity.index - index })
		if !found {
			return nil, 0
		}
		owner = &owner.Entities[at]
	}
}

// fieldsAt returns the fields that a match is part of. position is the first step inside its owner.
func (r *redactor) fieldsAt(match *pathquery.Match, position int) fieldSet {
	member, _ := pathquery.Step(match, position)
	switch member = strings.ToLower(member); {
	case member == "":
		return inCard | inHandle | inPublicID
	case member == "vcardarray":
		property, _ := r.document.CardProperty(match)
		if len(property) < 2 {
			return inCard
		}
		name, _ := property[0].(string)
		if parameters, _ := property[1].(map[string]any); name == "tel" && isFaxType(parameters["type"]) {
			return inFax
		}
		return cardFields[strings.ToLower(name)]
	case isJSContactMember(member):
		name, _ := pathquery.Step(match, position+1)
		if key, _ := pathquery.Step(match, position+2); name == "phones" && key == "fax" {
			return inFax
		} else if name == "" {
			return inCard
		}
		return cardFields[strings.ToLower(name)]
	case member == "events":
		event, isOne := r.document.Ancestor(match, position+2).(map[string]any)
		if !isOne {
			return inRegistered | inChanged | inExpires
		}
		action, _ := event["eventAction"].(string)
		return eventFields[Event{Action: action}.Kind()]
	}
	return memberFields[member]
}

func isFaxType(types any) bool {
	list, _ := types.([]any)
	return types == "fax" || slices.Contains(list, any("fax")) && !slices.Contains(list, any("voice"))
}

// markByWords handles a path that cannot select its field. The part before the field still selects
// the entity.
func (r *redactor) markByWords(path, role string, isReplaced bool) {
	ownerPath, fields := parseRedactionPath(path)
	if fields == 0 {
		return
	}
	if ownerPath == "$" {
		r.top.marks.add(fields, isReplaced)
		return
	}
	if ownerPath != "" && (isReplaced || fields&r.missing != 0) {
		matches, ok := r.selectPath(ownerPath, true)
		if r.markOwners(ownerPath, matches, fields, isReplaced); len(matches) > 0 {
			return
		}
		if !ok && isReplaced && role == "" {
			role = anyRole
		}
	}
	if named := lastRoleIn(path); named != "" {
		role = named
	}
	if role != "" {
		r.markRole(role, fields, isReplaced)
	}
}

func (r *redactor) markOwners(path string, matches []*pathquery.Match, fields fieldSet, isReplaced bool) {
	// Each path and field is marked once, because one path can select many entities.
	done := r.ownerMarks[path]
	before := done
	if done.add(fields, isReplaced); done == before || len(matches) == 0 {
		return
	}
	r.ownerMarks[path] = done
	for _, match := range matches {
		if owner, position := r.ownerOf(match); owner != nil && position == len(match.Path) {
			owner.marks.add(fields, isReplaced)
		}
	}
}

// markRole marks fields of every entity with a role, or of the topmost object if role is "".
func (r *redactor) markRole(role string, fields fieldSet, isReplaced bool) {
	if role == "" {
		r.top.marks.add(fields, isReplaced)
		return
	}
	m := r.top.roleMarks[role]
	m.add(fields, isReplaced)
	r.top.roleMarks[role] = m
}
