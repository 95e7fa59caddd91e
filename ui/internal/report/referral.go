package report

import "whither/model"

// Referred names the server that a referral from the result's first answer leads to.
func Referred(result *model.Result) string {
	if IsNumberReferral(result) {
		return "referred server"
	}
	return "registrar"
}

// IsNumberReferral reports whether the first answer is a WHOIS record of a network or AS number. Its
// referral then leads to another registry, and not to a registrar.
func IsNumberReferral(result *model.Result) bool {
	if len(result.Answers) == 0 || result.Answers[0].Text == nil {
		return false
	}
	class := result.Answers[0].Text.Object.Class
	return class == model.ClassNetwork || class == model.ClassAutnum
}
