import pytest

from schemas.descriptions import formation_in, read_description

# By material. A "+" marks ground that may swell in spite of its material.
DESCRIPTIONS = {
    "clay": [
        "Firm brown slightly gravelly sandy CLAY.",
        "Stiff CLAY with pockets of SAND and PEAT",
        "Firm brown with black mottling CLAY",
        "stiff grey silty clay",
        "STIFF BROWN CLAY WITH SAND",
        "Stiff clay with SAND",
        "Fat clay, trace GRAVEL",
        "BOULDER CLAY",
        "Interbedded SAND and CLAY",
        "Black cotton soil",
        "Fat clay (CH), fissures with calcite fill",
        "Firm CLAY with fragments of concrete",
        "CH",
        "cl-ml",
        "No recovery (LONDON CLAY)",
        "Extremely weak grey weathered SILTSTONE. Recovered as stiff clay.",
        "Weak SILTSTONE (recovered as a firm sandy clay)",
        "LIMESTONE, completely weathered to a stiff red clay",
        "Arcilla limosa marrón con arena",
        "Argile sableuse raide",
        "Argila siltosa, rija",
    ],
    "silt": [
        "Soft grey clayey SILT with mudstone gravel",
        "Limo arenoso",
        "Limon beige",
        "Silte argiloso",
        "Extremely weak, completely decomposed GRANITE. (Firm, sandy SILT)",
    ],
    "sand": [
        "Dense slightly clayey SAND and GRAVEL",
        "Medium dense clayey SAND",
        "Dense grey SAND. (LONDON CLAY FORMATION)",
        "Loose SAND with rare pockets of clay",
        "Dense gravelly SAND. Gravel is fine of sandstone, mudstone and coal.",
        "Non-plastic silty sand",
        "Silty SAND. Fines are non-plastic.",
        "SP-SM",
        "No Recovery (driller notes loose sand and gravel)",
        "Arena limosa densa",
        "Sable fin légèrement argileux",
        "Areia fina",
        "Extremely weak, completely decomposed TUFF. (Silty, fine SAND)",
        "Completely weathered SANDSTONE, recovered as fine sand",
    ],
    "sand+": [
        "Dense SAND with bands of stiff clay",
        "Dense SAND. Below 2 m stiff CLAY.",
        "Very clayey SAND",
        "Clayey SAND (SC)",
        "CLAYEY SAND, brown, moist",
        "SC",
        "Silty SAND with medium plasticity fines",
        "Dense SAND (fines are plastic)",
        "Dense SAND (CH fines)",
        "Dense SAND. Very clayey below 2 m.",
        "Arena con finos arcillosos",
        "Arena arcillosa",
        "Sable argileux",
        "Areia com finos plásticos",
    ],
    "gravel": ["Sandy flint GRAVEL. Sand is coarse.", "COBBLES and BOULDERS", "Grava arenosa", "GW"],
    "gravel+": [
        "Angular GRAVEL of mudstone",
        "Red GRAVEL. Gravel is angular fine to coarse of mudstone.",
        "Dense brown clayey GRAVEL. Fines are highly plastic.",
        "GRAVEL in a matrix of stiff clay",
        "Red clayey GRAVEL with very stiff clay",
        "Clay-bound GRAVEL",
        "STONE FRAGMENTS w/ SAND AND CLAY",
    ],
    "rock": [
        "Strong grey LIMESTONE",
        "Weak red SANDSTONE recovered as sandy gravel",
        "Weak SANDSTONE. Fractures are rough, with clay infill.",
        "White CHALK",
        "CHALK. Fractures open or infilled with grey clay.",
        "Structureless CHALK composed of sandy silt",
        "Red sand stone",
        "OPEN HOLE DRILLING. No samples recovered. Hard grey psammite. (Foreman's description)",
        "Caliza",
        "Strong, slightly decomposed GRANITE",
        "Weak, highly decomposed GRANITE. (Recovered as sandy, angular gravel)",
        "Grès",
    ],
    "rock+": [
        "Weak grey MUDSTONE",
        "Very weak CLAYSTONE",
        "Dark grey shale",
        "Red MARL",
        "Highly weathered BASALT, clayey",
        "Coal Measures",
        "CHALK MARL",
        "Interbedded SANDSTONE and MUDSTONE",
        "Strong LIMESTONE with thin shale partings",
        "MUDSTONE recovered as angular GRAVEL",
        "Grey argillaceous SILTSTONE",
        "Weak SILTSTONE. Very stiff clay in places.",
        "Completely weathered BASALT",
        "Weathered BEDROCK",
        "Completely weathered MUDSTONE (angular GRAVEL)",
        "Completely decomposed GRANITE (HYTHE SAND FORMATION)",
        "Lutita gris",
        "Marne verte",
        "Folhelho",
    ],
    "peat": ["Brown fibrous PEATwith roots", "Soft CLAY and PEAT", "MADE GROUND: spongy PEAT", "Tourbe"],
    "topsoil": [
        "Topsoil",
        "Grass over sandy topsoil.",
        "MADE GROUND: turf over TOPSOIL",
        "Brown CLAY. (TOPSOIL)",
        "Turf",
        "Open hole drilling. Sandy topsoil with boulders.",
        "Terre végétale",
    ],
    "fill": [
        "MADE GROUND: grey GRAVEL",
        "Made-ground: sand with fragments of plastic",
        "Macadam",
        "Reinforced CONCRETE, 60 % flint gravel",
        "Relleno",
    ],
    "fill+": ["Brown CLAY. (Possible made ground)", "Clay fill", "Aterro de argila", "Engineered fill"],
    None: ["No recovery", "Brown soil with some gravel", "Alluvium", "No core (Thanet Sand Formation)", ""],
}


@pytest.mark.parametrize(
    ("description", "expected"), [(each, name) for name, texts in DESCRIPTIONS.items() for each in texts]
)
def test_the_material_is_read_and_never_more_harmless_than_the_words(description, expected):
    fields = read_description(description, bottom_m=0.3)
    may_swell = fields.get("argillaceous" if fields.get("material") == "rock" else "plastic_fines")
    assert (f"{fields['material']}+" if may_swell else fields.get("material")) == expected


@pytest.mark.parametrize(
    ("description", "term"),
    [
        ("Firm to stiff brown CLAY", "firm"),
        ("Stiff becoming very stiff CLAY", "stiff"),
        ("Very stiff CLAY with pockets of soft silt. Gravel is weak mudstone.", "very_stiff"),
        ("Very soft to soft CLAY", "very_soft"),
        ("Stiff (locally firm) CLAY", "firm"),
        ("Stiff brown CLAY, soft in places", "soft"),
        ("LEAN CLAY with sand (CL), brown, medium stiff", "firm"),
        ("High strength grey CLAY", "stiff"),
        ("Brown CLAY. Hard drilling.", None),
        ("Medium dense to dense SAND", "medium_dense"),
        ("Very dense fine to medium SAND", "very_dense"),
        ("(Loose) brown SAND", "loose"),
        ("Soft clayey SAND", "loose"),
        ("Medium dense gravelly CLAY", None),
        ("Loose sandy SILT", "loose"),
        ("Moderately weak to strong SANDSTONE", "weak"),
        ("Very strong GRANITE", "strong"),
        ("Soft white CHALK", "weak"),
        ("Very stiff red MUDSTONE", "very_stiff"),
        ("Firm fibrous PEAT", None),
        ("Arcilla muy blanda", "very_soft"),
        ("Argile très raide", "very_stiff"),
        ("Areia medianamente compacta", "medium_dense"),
        ("Areia pouco compacta", "loose"),
    ],
)
def test_the_weakest_term_for_the_layer_itself_is_taken(description, term):
    assert read_description(description).get("consistency") == term


@pytest.mark.parametrize(
    ("description", "granular"),
    [
        ("MADE GROUND: Dense grey sandy GRAVEL of brick and concrete", True),
        ("Silty fine SAND with shell fragments. (FILL)", True),
        ("Reinforced CONCRETE", True),
        ("MADE GROUND: brick rubble", True),
        ("Type 1 sub-base", True),
        ("MADE GROUND", False),
        ("MADE GROUND: Soil, brick and rubble", False),
        ("MADE GROUND: sandy GRAVEL with bands of clay", False),
        ("MADE GROUND: GRAVEL of concrete with pockets of soft clay", False),
        ("MADE GROUND: sandy GRAVEL of slag", False),
        ("MADE GROUND: GRAVEL of burnt shale and brick", False),
        ("Black SAND and GRAVEL (colliery spoil, made ground)", False),
        ("SAND with refuse. (FILL)", False),
        ("Dense SAND", False),
    ],
)
def test_fill_is_granular_only_where_nothing_in_it_may_swell(description, granular):
    assert read_description(description).get("granular", False) == granular


@pytest.mark.parametrize(
    ("description", "void"),
    [
        ("VOID", True),
        ("Possible cavity, rods dropped", True),
        ("Rate of penetration not recorded due to void.", True),
        ("No recovery due to void", True),
        ("Broken MUDSTONE (possible workings)", True),
        ("Strong LIMESTONE. Cavity from 5.2 to 5.9 m", True),
        ("Soft CLAY and timber, backfilled mine workings", True),
        ("Rate of penetration 40 seconds. No voids encountered.", False),
        ("No evidence of voids or old workings", False),
        ("Firm CLAY with small root voids", False),
        ("CONCRETE. Voids <3% (<12mm)", False),
        ("STRONG BASALT WITH SMALL VOIDS", False),
        ("MADE GROUND: clay in old workings for gravel", False),
    ],
)
def test_a_void_is_a_hole_in_the_ground_and_not_a_pore(description, void):
    assert read_description(description).get("void", False) == void


def test_deep_topsoil_is_not_taken_as_stripped():
    assert read_description("Brown CLAY. (TOPSOIL)", 1.85) == {"material": "fill", "plastic_fines": True}


@pytest.mark.parametrize(
    ("description", "stated", "expected"),
    [
        ("MUDSTONE recovered as stiff clay", "rock", {"consistency": "stiff", "argillaceous": True}),
        ("Rock", "rock", {}),
        ("Stiff CLAY", "sand", {"plastic_fines": True}),
    ],
)
def test_a_stated_material_stands_but_does_not_hide_clay(description, stated, expected):
    assert read_description(description, material=stated) == {"material": stated, **expected}


@pytest.mark.parametrize(
    ("description", "state"),
    [
        ("MADE GROUND: sandy GRAVEL (engineered fill)", "compacted"),
        ("MADE GROUND: sandy GRAVEL (possible engineered fill)", None),
        ("Non-engineered fill", None),
        ("Poorly compacted fill", None),
        ("MADE GROUND: compacted brick rubble", None),
    ],
)
def test_only_fill_that_is_said_to_be_engineered_is_compacted(description, state):
    assert read_description(description).get("state") == state


@pytest.mark.parametrize(
    ("description", "name"),
    [
        ("Stiff CLAY. [LOUGH NEAGH CLAYS]", "LOUGH NEAGH CLAYS"),
        ("Stiff CLAY (Possible Glacial Till).", "GLACIAL TILL"),
        ("Rock. (DRILLER'S DESCRIPTION)", None),
        ("Sandy clay (CL-ML)", None),
        ("Brown CLAY (VERY STIFF)", None),
        ("Brown CLAY (damp)", None),
    ],
)
def test_only_a_formation_names_a_stratum(description, name):
    assert formation_in(description) == name
