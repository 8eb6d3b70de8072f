"""A material and a sector for a product, from the words of its name. They are only ever proposed."""

import re
import unicodedata
from typing import NamedTuple


class Proposal(NamedTuple):
    material: str | None = None
    sector: str | None = None


def _words(pattern: str) -> re.Pattern[str]:
    return re.compile(rf"\b(?:{pattern})(?:e?s)?\b")


# What a thing is comes before what it is made of or packed in: "Nevirapine, glass bottle" is a medicine,
# and a "steel pump" is sized as a pump. The first match wins.
# fmt: off
_THINGS = tuple((_words(pattern), Proposal(material, sector)) for pattern, material, sector in (
    (r"(test|assay|diagnostic|rapid|eia|elisa|hiv|malaria)\b.*\b(kit|test|control|blot)|lancet"
     r"|(?<!w/)syringe|catheter|bandage|gauze|surgical|reagent|chase buffer|capillary tube"
     r"|(exam|nitrile|latex) glove",
     None, "medical supplies"),
    (r"\d+ ?(mg|mcg|iu)|tabs|capsule|vaccine|oral (solution|suspension|powder)|injection(?! mou?ld)|ampoule"
     r"|medicine|pharmaceutical|antibiotic", None, "medicines"),
    (r"(lithium|li.?ion|lifepo)\b.*(batter(y|ie)|cell|pack)|batter(y|ie).*(lithium|li.?ion)",
     "lithium batteries", None),
    (r"laptop|notebook pc|computer|desktop|server|monitor|tablet pc|workstation|router|printer",
     "IT equipment", "computers"),
    (r"semiconductor|microcontroller|mcu|ic|transistor|mosfet|diode|led|wafer|resistor|capacitor",
     "small electrical items", "semiconductors"),
    (r"(motor|engine|hydraulic|gear|base|mineral) oil|lubricant|grease", "mineral oil", None),
    (r"pump(?! (housing|casing|body))|compressor|pumpe", "large electrical items", "pumps"),
    (r"motor|generator|alternator", "large electrical items", "motors"),
    (r"fridge|refrigerator|freezer|washing machine|dishwasher|oven|transformer",
     "large electrical items", None),
    (r"sensor|switch|relay|connector|charger|controller|pcb|lamp", "small electrical items", None),
    (r"bolt|screw|(hex|lock|wing) nut|washer|rivet|fastener|nail|schraube", "steel", "fasteners"),
    (r"brake|clutch|axle|bumper|exhaust|radiator", None, "vehicle parts"),
    (r"bearing|shaft|gear|flange|bushing|impeller|spindle|machined|valve|bracket", "steel", "machined parts"),
    (r"casting|cast iron|ductile iron|housing|casing|guss", "steel", "iron castings"),
    (r"(?<!crack )(?<!chip )seal|gasket|o.?ring|hose|tyre|tire|rubber|epdm|nbr", None, "rubber products"),
    (r"paint|coating|varnish|primer|lacquer", None, "paint"),
    (r"detergent|soap|cleaner|cleaning|disinfectant|bleach|saniti[sz]er", None, "cleaning products"),
    (r"fertili[sz]er|urea|npk|ammonium nitrate|potash", None, "fertiliser"),
    (r"solvent|ethanol|methanol|acetone|glycol|toluene|isopropanol|acetic acid", None, "organic chemicals"),
    (r"caustic|soda ash|chlorine|(sulph|sulf|hydrochlor|nitr|phosphor)\w+ acid"
     r"|hydroxide|hypochlorite|peroxide", None, "inorganic chemicals"),
    (r"asphalt|bitum\w+|hma|hot mix|pavement|paving", "asphalt", "road building"),
    (r"concrete|ready.?mix|beton", "concrete", "ready-mix concrete"),
    (r"cement|zement", None, "cement"),
    (r"aggregate|gravel|sand|crushed (stone|rock)|riprap|ballast", "aggregates", None),
    (r"excavation|curb|kerb|sidewalk|culvert|guardrail|traffic control|mobili[sz]ation",
     None, "road building"),
    (r"roofing|drywall|masonry|brickwork", None, "buildings"),
    (r"toner|pen|pencil|stapler|envelope|binder|stationery", None, "office supplies"),
    (r"shirt|trouser|jacket|uniform|workwear|garment|clothing|overall", "clothing", "fabric"),
    (r"fabric|textile|cloth|yarn|cotton", None, "fabric"),
    (r"beef|pork|chicken|lamb|meat|poultry|sausage|bacon|ham", "food and drink", "meat"),
    (r"milk|cheese|butter|yogh?urt|cream", "food and drink", "milk"),
    (r"vegetable|potato|tomato|carrot|lettuce|onion(?! powder)|cabbage", "food and drink", "vegetables"),
    (r"flour|sugar|rice|coffee|tea|spice|pepper|salt|cumin|paprika|garlic|onion|cinnamon|oregano|juice|bread"
     r"|pasta|sauce|(olive|cooking|sunflower|palm) oil|food", "food and drink", "other food"),
    (r"carton|cardboard|corrugated|karton", "board", "boxes"),
    (r"pallet|timber|lumber|plywood", "wood", "sawn wood"),
))
_SUBSTANCES = tuple((_words(pattern), Proposal(material, sector)) for pattern, material, sector in (
    (r"alu|alumini?um|aluminio|alloy [1-7]\d{3}", "aluminium", "primary aluminium"),
    (r"steel|stainless|inox|iron|rebar|stahl|edelstahl|acier|acero|s[23]\d5\w*|ss ?3\d\dl?"
     r"|hrc|crc|hdg|dc0\d|dx5\dd", "steel", "iron and steel"),
    (r"copper|brass|bronze|kupfer|cuivre|cobre", "construction metals", "copper products"),
    (r"zinc|metal", "construction metals", None),
    (r"hdpe|pe.?hd", "HDPE", "plastic products"),
    (r"l?ldpe|pe.?ld|(stretch|shrink) (film|wrap)", "LDPE", "plastic products"),
    (r"r?pet(?! food)|polyester", "PET", "plastic products"),
    (r"pp|polypropylene?", "polypropylene", "plastic products"),
    (r"eps|polystyrene|hips", "polystyrene", "plastic products"),
    (r"u?pvc|vinyl", "PVC", "plastic products"),
    (r"plastic|resin|polymer|polyethylene|nylon|abs|polycarbonate|kunststoff",
     "plastics", "plastic products"),
    (r"glass|glas|verre|vidrio", "glass", None),
    (r"wood|wooden|oak|pine|holz|bois|madera", "wood", "sawn wood"),
    (r"paper|papier|papel", "paper", "office supplies"),
    (r"board|box", "board", "boxes"),
))
# fmt: on
_RAW_PLASTIC = _words("resin|granule|granulate|pellet|polymer|compound")
_MADE_OF_ANYTHING = {"fasteners", "machined parts", "iron castings", "vehicle parts", "sawn wood", "fabric"}


def propose(name: str) -> Proposal:
    """Either part is None where the name does not say."""
    text = unicodedata.normalize("NFKC", name).casefold().replace("_", " ")
    thing, substance = (
        next((proposal for words, proposal in table if words.search(text)), Proposal())
        for table in (_THINGS, _SUBSTANCES)
    )
    if thing.sector in _MADE_OF_ANYTHING and substance.material:
        of_metal = substance.material in ("steel", "aluminium", "construction metals")
        return Proposal(substance.material, thing.sector if of_metal else substance.sector)
    if thing != Proposal():
        return thing
    if substance.sector == "plastic products" and _RAW_PLASTIC.search(text):
        return substance._replace(sector="resins")
    return substance
