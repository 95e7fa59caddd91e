package whois

// notFoundPhrases mean that there is no record, if all other words are fillers. Longer phrases come first.
const notFoundPhrases phrases = "|no se encontro el objeto object not found|nincs talalat no match|nincs találat no match|" +
	"do not have an entry|no information available|no information was found|no information about|not been registered|" +
	"not found|no match|no matches|no matching|no entries|no entry|no data|no object|no objects|no record|no records|no result|no results|" +
	"no such|no found|no domain|nothing found|not exist|doesn t exist|not registered|not find|not be found|returned 0 objects|" +
	"domain unknown|no information found|cannot be found|no existe|"

// freeWords also mean that there is no record. They are common in prose, so all other words must be
// freeFillers.
const (
	freeWords   phrases = "|available|free|unregistered|"
	freeFillers phrases = "|the|this|domain|name|is|status|state|query|registration|purchase|for|currently|yes|"
)

// serverErrors look like "not found", but report an error in the server.
const serverErrors phrases = "|404 not found|error 404 not found|no data|no whois server found|no server found|"

// serverParts are parts of the service. serverPartFillers are all the words allowed in a sentence that says
// that one was not found.
const (
	serverParts       phrases = "|server|database|registry|registrar|"
	serverPartFillers         = serverParts + "error|sorry|the|whois|is|was|does|could|"
)

// notFoundSentences mean that there is no record, whatever words surround them.
const notFoundSentences phrases = "|no se encuentra registrado|dominio no registrado|dominio no existe|domaine non trouvé|aucun résultat|" +
	"nenhum resultado|domeniul nu este inregistrat|домен не найден|домен не зарегистрирован|доменное имя не зарегистрировано|" +
	"does not exist previous registration|above domain name is not registered|you have requested is not a registered|"

// fillers do not change the meaning of a sentence such as "No entries found for the selected
// source(s)". "Not" is not a filler.
const fillers phrases = "|the|this|that|a|an|any|your|our|we|is|was|were|are|has|have|does|do|did|could|be|been|there|for|in|on|to|of|or|at|with|" +
	"and|about|s|domain|domains|domainname|name|names|object|objects|record|records|entry|entries|data|information|result|results|" +
	"query|queried|search|searched|request|requested|selected|consulted|specified|given|criteria|source|sources|database|registry|" +
	"registrar|whois|server|found|match|matching|matches|exists|status|state|registration|purchase|error|sorry|but|currently|yet|" +
	"you|nask|sidn|message|response|code|"

// conditionalWords mark a conditional sentence, as in terms of use, which is not about this query.
const conditionalWords phrases = "|if|should|may|might|will|would|shall|unless|when|whether|agree|agrees|reserves|rights|right|" +
	"high volume|automated|electronic|indicative|mean|means|imply|indicate|guarantee|case|otherwise|subject to|"

// continuationWords are words that cannot end a sentence, so the next line continues it.
const continuationWords phrases = "|the|a|an|is|are|be|not|of|to|for|as|or|and|that|with|says|returns|"

// bannedPhrases mean a permanent refusal, even if the sentence also mentions a limit.
const bannedPhrases phrases = "|is not authorised|is not authorized|permanently|blacklisted|"

const throttledPhrases phrases = "|limit exceeded|limit reached|limits exceeded|limit is exceeded|limit has been exceeded|limit has been reached|" +
	"quota exceeded|rate exceeded|queries exceeded|requests exceeded|exceeded the|exceeded your|exceeded allowed|exceeded max|exceeded maximum|" +
	"have exceeded|has exceeded|has been exceeded|reached the limit|reached the maximum|have reached|too many|too fast|too frequent|too frequently|" +
	"too short|excessive querying|excessive queries|still in grace period|go away for|before starting another|try again later|try again in|" +
	"try again after|try later|please wait|slow down|you are rate limited|been rate limited|being rate limited|ratelimit|been throttled|" +
	"being throttled|440 request denied|will be replenished|rate is too high|lookup refused|maximum query rate|server is busy|server busy|server too busy|limit of queries|" +
	"temporarily not be answered|"

// throttledWords mean a rate limit, if all other words are throttledFillers. "The service is rate
// limited" is only a term of use.
const (
	throttledWords   phrases = "|rate limited|throttled|"
	throttledFillers phrases = "|error|sorry|status|your|this|query|request|client|connection|ip|address|is|was|"
)

// limitWords mean a rate limit, if all other words are limitFillers and one of them is in limitNames.
const (
	limitWords   phrases = "|reached|exceeded|"
	limitNames   phrases = "|maximum|max|limit|quota|"
	limitFillers         = limitNames + "error|sorry|the|your|allowed|number|of|whois|query|queries|request|requests|lookups|connection|connections|" +
		"per|second|minute|hour|day|hourly|daily|was|has|been|"
)

const refusedPhrases phrases = "|access denied|permission denied|request denied|query denied|connection refused|query refused|access refused|" +
	"address blocked|ip blocked|address is blocked|ip is blocked|address has been blocked|ip has been blocked|client is blocked|" +
	"you are blocked|you have been blocked|access blocked|access has been blocked|banned|client are not permitted|not allowed to connect|" +
	"access is denied|access forbidden|403 forbidden|unauthorized client|service has been retired|service has been discontinued|" +
	"was denied|not allowed to query|"

// otherPhrases mean that the name cannot be registered, or that the server did not look it up.
const otherPhrases phrases = "|is reserved|been reserved|reserved by|reserved for|reserved name|reserved domain|reserved word|reserved list|name reserved|" +
	"domain reserved|is blocked|been blocked|blocked by|name is restricted|domain is restricted|usage restrictions|prohibited string|" +
	"not available for registration|name is not available|domain is not available|cannot be registered|can not be registered|" +
	"not be registered|is not valid|not a valid|is invalid|invalid domain|invalid query|invalid name|invalid character|invalid characters|invalid input|" +
	"invalid request|syntax error|not supported|unsupported|not authoritative|out of this registry|internal error|database error|" +
	"server error|temporarily unavailable|service unavailable|timed out|under maintenance|in quarantine|could not connect|cannot connect|" +
	"unable to connect|name is pending|domain is pending|pending registration|pending application|in auction|wrong top level|"

// otherWords mean the same, if all other words are fillers.
const otherWords phrases = "|not available|not allowed|unavailable|reserved|blocked|restricted|prohibited|forbidden|invalid|unassignable|timeout|"
