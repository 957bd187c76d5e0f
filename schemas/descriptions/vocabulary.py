"""The words of a log, as patterns: in lower case, without accents, and English first in each.

Spanish, French and Portuguese follow. They put the noun first, but the nouns never clash with adjectives.
"""

MUDROCK = "mudrock"
UNNAMED_ROCK = "unnamed rock"

# Where a clause has several, the first here wins.
NOUNS = {
    "peat": "peats?|muskeg|turbas?|tourbes?|turfas?",
    "clay": "clays?|black cotton|bentonite|gumbo|adobe|arcillas?|argiles?|glaises?|argilas?|massape",
    "silt": "silts?|loess|limos?|limons?|siltes?",
    "sand": "sands?|arenas?|sables?|areias?",
    "gravel": "gravels?|cobbles?|boulders?|shingle|gravas?|gravillas?|graviers?|graves?|galets|cailloux"
    "|(?:stone|rock) fragments|cascalhos?|pedregulhos?|seixos?",
    MUDROCK: "(?:mud|clay|marl)stones?|mudrocks?|shales?|marls?|argill?it[aeo]s?|seatearth|fireclay|anhydrite"
    "|blaes|coal measures|lutitas?|arcillolitas?|lodolitas?|margas?|marnes?|schistes?|folhelhos?|lamitos?",
    "rock": "(?:sand|lime|silt|grit|iron|dolo|whin)stones?|chalk|dolomit[aeo]|conglomerate|breccia|coal"
    "|gr[ae]ywacke|granit[eo]|(?:grano)?diorite|gabbro|dolerite|basalt[eo]?|andesit[aeo]|rhyolite|tuff"
    "|gneiss?|schist|quartzite|slate|phyllite|marble|psammite|(?:semi)?pelite|igneous|metamorphic"
    "|areniscas?|calizas?|limolitas?|esquistos?|gres|calcaires?|craie|arenitos?|calcarios?|siltitos?|gnaisse",
    UNNAMED_ROCK: "(?:bed)?rock|rockhead|rocas?|roches?|rocher|rochas?",
}
# The unified classes, and the British ones for plasticity.
SYMBOLS = {
    **dict.fromkeys(("CH", "CI", "CL", "CV", "CE", "OH", "OL"), "clay"),
    **dict.fromkeys(("MH", "MI", "ML", "MV"), "silt"),
    **dict.fromkeys(("SW", "SP", "SM", "SC"), "sand"),
    **dict.fromkeys(("GW", "GP", "GM", "GC"), "gravel"),
    "PT": "peat",
}

GEOLOGY = (
    "formation|member|group|beds|deposits?|till|drift|alluvium|head|terrace|measures|series|glacial|crag|lias"
    "|brickearth|(?:london|oxford|gault|weald|kimmeridge|boulder) clay|mercia mudstone|sherwood sandstone"
)
# Words that, with nouns and terms, still do not name one deposit.
NO_NAME = (
    "(?:sand|silt|gravell|claye|peat|cobbl)y|organic|slightly|very|and|to|cohesive|granular|natural|ground"
    "|soils?|superficials?|quaternary|holocene|pleistocene|recent"
    "|drift|deposits?|overburden|layer|stratum|strata|unit|[ivx]+"
    "|(?:un)?(?:defined|known|specified|determined|classified|assigned)|other|not?|code|geology|recovery|ni"
)

TOPSOIL = "top[ -]?soil|(?:tierra|suelo|capa|cobertura|terre|terra|solo|camada) vegetale?"
MADE_GROUND = "made[ -]?(?:up )?ground|(?:artificial|infilled) ground|rellenos?|remblais?|aterros?"
FILL = "(?:back|land)?fill|filled ground|hardcore|(?:sub|road)[ -]?base|(?:brick|concrete|demolition) rubble"
# These are fill only where no soil is named: a clay may hold a piece of concrete.
_BUILT = (
    "concrete|asphalt\\w*|tarmac\\w*|macadam|bitmac|bitum\\w+|paving|pavement|pavio(?:u)?rs?|setts|flagstones?"
    "|surfacing|hardstanding|ballast|bricks?|brickwork|masonry|rubble"
    "|type 1|(?:aggregate|granular) base|base course"
    "|hormigon|concreto|asfalto|escombros?|beton|enrobe|betao|entulho"
)
MAN_MADE = f"{_BUILT}|ash|clinker|slag|spoil|refuse|waste"
RUBBLE = f"{_BUILT}|hardcore|(?:sub|road)[ -]?base|granular"
# Slag and colliery spoil expand, refuse rots, and the rest may be clay.
NOT_INERT = (
    "slags?|spoil|colliery|pyrit\\w+|refuse|waste|landfill|soils?|earth|loam\\w*|mud|(?<!non.)cohesive"
    "|soft|firm|stiff|escoria|laitier|tierra|suelo|terre|terra|solo"
)
VOID = "void(?! ratio)s?|cavity|cavities|cavern|(?:sink|swallow) ?holes?|cavidade?s?|cavites?"
WORKINGS = "(?:mine|mining|coal|old|collapsed|backfilled|flooded|possible|probable|suspected) workings?|goaf"
NO_VOID = (
    "(?:no|without|free of|sin|sans|sem) (?:(?!recovery|returns?|flush|core|sample|resistance)\\w+ ){0,3}"
    f"(?:{VOID}|workings?)(?: n?or (?:\\w+ )?(?:{VOID}|workings?))?"
)
TURF = "turf|grass|sod"
ENGINEERED = (
    "(?:engineered|controlled|structural|compacted) (?:\\w+ )?fill"
    "|(?:relleno|remblai|aterro) (?:compactado|controlado|compacte|controle)"
)
DOUBT = "possibl[ey]|probabl[ey]|poorly|loosely|partly|non|not|un|no|mal"

WITH = "with|containing|trace|some|occasional|rare|con|avec|com"
GRAINS_ARE = "(?:sand|gravel|cobble|boulder)s? (?:is|are)"
BROKEN_DOWN_TO = (
    "(?:recover\\w+|arisings?|excavated|retrieved|sampled|behav\\w+|present\\w*)"
    " (?:[\\w()-]+ ){0,3}?(?:as|like)"
    "|(?:weather|decompos|degrad|soften|reduc|alter|break|brok)\\w* (?:\\w+ ){0,2}?(?:in)?to"
    "|(?:recuperad|alterad|meteorizad|descompuest|decompost)[ao]s? (?:como|a|en|em)"
    "|(?:altere|decompose)e?s? en"
)
TURNED_TO_SOIL = (
    "(?:completely|extremely) (?:to \\w+ )?(?:weathered|decomposed)|residual|saprolit\\w+"
    "|(?:completamente|totalmente) \\w+|completement altere\\w*"
)
DECOMPOSED = f"{TURNED_TO_SOIL}|(?<!slightly )(?<!moderately )decomposed"
CLAYEY = "clayey|arcillos[ao]s?|argileu(?:x|ses?)|argilos[ao]s?|arcillo|argilo"
SLIGHTLY = "slightly|ligeramente|algo|poco|legerement|peu|pouco|ligeiramente"
VERY_CLAYEY = f"(?:very|highly|muy|tres|muito) (?:{CLAYEY})"
SWELLING = (
    "clay[ -]?(?:bound|rich|like)|argillaceous|shale?y|marly|bentonitic"
    "|smectit\\w+|montmorillonit\\w+"
    "|(?<!non.)(?:expansive|swelling|cohesive)|expansiv[ao]s?|gonflante?s?|margos[ao]s?|marneu(?:x|ses?)"
)
PLASTIC = (
    "(?:high|highly|very|extremely|moderate|moderately|medium|intermediate)[ -]plastic(?:ity)?"
    "|(?<!non.)(?<!slightly )(?<!low )plastic (?:\\w+ )?(?:fines|matrix|binder)"
    "|(?:fines|matrix|binder)(?: are| is|:)? (?:plastic|fat)|(?<!non.)(?<!not )sticky"
    "|(?:fat|clayey|cohesive|C[HILV]|MH) (?:fines|matrix)|(?:finos|matriz) (?:arcillos|argilos)[ao]s?"
    "|plasticity(?: is|:)? (?:very )?(?:high|medium|intermediate)"
    "|(?:alta|media) plasticidade?|plasticidade? (?:alta|media|elevada)|(?:finos|muy|muito) plastic[ao]s?"
    "|(?:fines|tres) plastiques?|(?:forte|haute) plasticite|plasticite (?:elevee|moyenne)"
)
BEDS = (
    "(?:inter)?(?:beds?|bedded|layers?|layered)|bands?|seams?|lenses|laminae|(?:inter)?laminat\\w+|partings"
    "|becoming|grading|matrix|much|frequent|numerous|abundant|many"
    "|capas?|lentes?|intercalac\\w+|matriz|couches?|lits?|passees?|matrice|camadas?"
)
# Clay that is mentioned like this is too little to move a foundation.
TRACES = (
    "rare|traces?|little|pockets?|lumps?|balls?|nodules?|clasts?|fragments?|pipe|smear\\w*|veneers?|coat\\w+"
    "|infill\\w*|stain\\w*|films?|fractures?|joints?|discontinuit\\w+|no|free|trazas|indicios|vestigios"
)

_VERY = "(?:very|extremely|muy|tres|muito) "
_SOFT = "soft|bland[ao]s?|mou|molles?|moles?(?! drain)"
_STIFF = "stiff|rigid[ao]s?|raides?|rij[ao]s?"
_LOOSE = "loose|suelt[ao]s?|floj[ao]s?|laches?|fof[ao]s?"
_DENSE = "denses?|dens[ao]s?|compact[ao]s?"
_MEDIUM = "(?:medium|med\\.?|moderately|medianamente|moyennement)[ -]"
# From the weakest up. A longer phrase is tried first at each place, so "very soft" is never "soft".
COHESIVE_TERMS = {
    "very_soft": f"{_VERY}(?:{_SOFT}|low strength)",
    "soft": f"{_SOFT}|low strength",
    "firm": f"firm|firmes?|fermes?|{_MEDIUM}(?:to (?:very )?)?(?:{_STIFF}|strength)|consistencia media",
    "stiff": f"{_STIFF}|high strength",
    "very_stiff": f"{_VERY}(?:{_STIFF}|high strength)",
    "hard": "hard(?! (?:drilling|digging|boring|driving|strata|standing|to))|dur[aeo]?s?",
}
GRANULAR_TERMS = {
    "very_loose": f"{_VERY}(?:{_LOOSE})",
    "loose": f"{_LOOSE}|(?:slightly|poco|pouco|peu) (?:{_DENSE})",
    "medium_dense": f"{_MEDIUM}(?:to (?:very )?)?(?:{_DENSE})|(?:compacidade?|densidad) media",
    "dense": _DENSE,
    "very_dense": f"{_VERY}(?:{_DENSE})",
}
ROCK_TERMS = {
    "weak": f"weak|{_SOFT}|(?:low|medium) strength|structureless|friable|debil|tendres?|brand[ao]s?",
    "strong": "strong|high strength|resistentes?",
}
