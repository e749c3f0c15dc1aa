"""British and European names, which put the family before or after the sizes."""

import re

# The same section, under the mass that newer tables give it.
_RENAMED = {
    "UB533X312X273": "UB533X312X272",
    "UB533X312X151": "UB533X312X150",
    "UB533X165X75": "UB533X165X74",
    "UB1016X305X438": "UB1016X305X437",
    "UB1016X305X350": "UB1016X305X349",
}
_FAMILIES = {"UKB": "UB", "UKC": "UC", "UKPFC": "PFC", "UNP": "UPN"}
_WORD = "UKB|UKC|UKPFC|UB|UC|PFC|UPN|UNP|UPE|IPE|RHS|SHS|CHS"
_COLD = re.compile(r"CF|COLD[- ]?(FORMED|ROLLED)?")
_HOT = re.compile(r"HF|HOT[- ]?(FINISHED|ROLLED)?")
_SIZES = r"\d+(?:\.\d+)?(?:X\d+(?:\.\d+)?){0,2}"


def family_and_sizes(name: str) -> tuple[str, list[float]] | None:
    """From a name such as "457x191x67 UB", "UKB 457×191×67" or "200x100x8 RHS CF". None if it is no such name."""
    text = re.sub("[×*]", "X", name.upper()).replace(",", ".")
    text, cold = _COLD.subn("", text)
    text = re.sub(r"\s+|[()]|KG(/M)?|MM", "", _HOT.sub("", text))
    if mass_last := re.fullmatch(rf"(\d+X\d+)({_WORD})(\d+)", text):
        text = f"{mass_last[2]}{mass_last[1]}X{mass_last[3]}"
    match = re.fullmatch(rf"({_WORD})-?({_SIZES})", text) or re.fullmatch(rf"(?=.*?({_WORD})$)({_SIZES})\1", text)
    if not match:
        return None
    family, sizes = _FAMILIES.get(match[1], match[1]), [float(size) for size in match[2].split("X")]
    if cold and not family.endswith("HS"):
        return None
    return family + (" CF" if cold else ""), sizes


def catalogued(family: str, sizes: list[float]) -> str:
    """The name that the table has for a rolled section."""
    name = family + "X".join(f"{size:g}" for size in sizes)
    return _RENAMED.get(name, name)
