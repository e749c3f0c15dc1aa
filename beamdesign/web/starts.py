"""Starting points: an everyday member, in the user's units and to the user's standard."""

from typing import Any, NamedTuple

from beamdesign.errors import choose

Table = dict[str, Any]


class Practice(NamedTuple):
    """The standards of one country or office, and its usual materials."""

    title: str
    cases: tuple[str, str, str]  # dead, live and snow
    steel: Table
    timber: Table
    header: Table  # what takes the place of sawn timber over a wide opening
    outdoors: Table
    limits: Table  # on the deflection of a floor


_LOADS = {"load_standard": "ASCE 7-16"}  # its factors on snow are the greater, so it is the safer guess
_NDS = {"code": "NDS 2018 ASD"} | _LOADS


def _american(method: str) -> Practice:
    return Practice(
        f"American: AISC {method} and NDS",
        ("D", "L", "S"),
        {"code": f"AISC 360-22 {method}", "family": "W"} | _LOADS,
        _NDS | {"family": "sawn", "species": "Douglas Fir-Larch", "grade": "No. 2", "width": "2 in"},
        _NDS | {"family": "LVL", "plies": [2, 3], "fastened": True},
        {"wet": True},
        {"deflection_limit": "L/240", "live_deflection_limit": "L/360"},
    )


def _european(annex: str, family: str) -> Practice:
    timber = {"code": "EN 1995-1-1", "annex": annex}
    return Practice(
        f"Eurocodes, {annex} values",
        ("G", "Q", "S"),
        {"code": "EN 1993-1-1", "annex": annex, "family": family, "material": "S355"},
        timber | {"family": "sawn", "grade": "C24", "width": "47 mm"},
        timber | {"family": "glulam", "grade": "GL24h"},
        {"service_class": 3},
        {"deflection_limit": "L/250", "live_deflection_limit": "L/360"},
    )


PRACTICES = {
    "LRFD": _american("LRFD"),
    "ASD": _american("ASD"),
    "UK": _european("UK", "UB"),
    "EN": _european("recommended", "IPE"),
}
TITLES = {
    "joist": "Floor joist",
    "header": "Header",
    "deck": "Deck beam",
    "rafter": "Rafter",
    "steel": "Steel floor beam",
    "opening": "Beam over an opening",
    "lifting": "Lifting points",
    "cable": "Cable",
    "frame": "Portal frame",
    "plain": "Any beam",
}
UNITS = ("SI", "US")


class _Maker:
    """Each quantity is written once, in both systems, as "4 m | 13 ft"."""

    def __init__(self, units: str, practice: Practice) -> None:
        self.side, self.practice = UNITS.index(units), practice

    def size(self, both: str) -> str:
        return both.split(" | ")[self.side]

    def row(self, name: str, width: str, *pressures: str) -> list[Table]:
        """Dead, live and snow load on one width. An empty one is left out."""
        return [
            {"type": "distributed", "name": name, "value": f"{self.size(load)} * {self.size(width)}", "case": case}
            for load, case in zip(pressures, self.practice.cases)
            if load
        ]

    def span(self, length: str, loads: list[Table], places: tuple[str, ...] = ("0", "L")) -> Table:
        supports = [{"type": "roller" if index else "pin", "at": at} for index, at in enumerate(places)]
        return {"length": self.size(length), "supports": supports, "loads": loads}

    def joist(self) -> Table:
        loads = self.row("Floor", "400 mm | 16 in", "0.5 kPa | 12 psf", "2 kPa | 40 psf")
        held = {"repetitive": True, "bracing": "continuous", "bearing_length": self.size("50 mm | 1.5 in")}
        design = self.practice.timber | held | self.practice.limits
        if "annex" in design:
            deck = {"deck_thickness": self.size("22 mm | 0.875 in"), "deck_E": self.size("3000 MPa | 435 ksi")}
            design["vibration"] = {"spacing": self.size("400 mm | 16 in"), "width": self.size("4 m | 13 ft")} | deck
        return {"name": "J1", "beam": self.span("3.6 m | 12 ft", loads), "design": design}

    def header(self) -> Table:
        loads = self.row("Roof", "4 m | 14 ft", "0.75 kPa | 15 psf", "", "1.4 kPa | 30 psf")
        held = {"load_level": "top", "bearing_length": self.size("100 mm | 4.5 in")}
        design = self.practice.header | held | self.practice.limits
        return {"name": "H1", "beam": self.span("3.6 m | 12 ft", loads), "design": design}

    def deck(self) -> Table:
        loads = self.row("Deck", "1.8 m | 6 ft", "0.5 kPa | 10 psf", "2 kPa | 40 psf")
        held = {
            "plies": [2, 3],
            "fastened": True,
            "bracing": "continuous",
            "bearing_length": self.size("140 mm | 5.5 in"),
        }
        design = self.practice.timber | self.practice.outdoors | held | self.practice.limits
        return {"name": "D1", "beam": self.span("4.8 m | 16 ft", loads, ("0", "L/2", "L")), "design": design}

    def rafter(self) -> Table:
        dead, snow = self.row("Roof", "400 mm | 16 in", "0.6 kPa | 12 psf", "", "1.2 kPa | 30 psf")
        beam = self.span("3.6 m | 12 ft", [dead | {"along": True}, snow]) | {"slope": self.size("30 deg | 6/12")}
        held = {"repetitive": True, "bracing": "continuous", "deflection_limit": self.size("L/200 | L/180")}
        return {"name": "R1", "beam": beam, "design": self.practice.timber | held}

    def steel(self) -> Table:
        loads = self.row("Floor", "3 m | 10 ft", "3.5 kPa | 70 psf", "3 kPa | 65 psf")
        design = self.practice.steel | {"bracing": "continuous"} | self.practice.limits
        return {"name": "B1", "beam": self.span("7.5 m | 25 ft", loads), "design": design}

    def opening(self) -> Table:
        wall = self.row("Wall", "2.6 m | 9 ft", "2.2 kPa | 45 psf")
        floor = self.row("Floor", "3.5 m | 12 ft", "0.6 kPa | 12 psf", "1.5 kPa | 40 psf")
        held = {"load_level": "top", "bearing_length": self.size("150 mm | 6 in")}
        design = self.practice.steel | held | self.practice.limits
        return {"name": "B1", "beam": self.span("3.75 m | 12.5 ft", wall + floor), "design": design}

    def lifting(self) -> Table:
        """The slings hold nothing sideways, so it is only analysed."""
        weight = {"type": "distributed", "name": "Own weight", "value": self.size("4 kN/m | 300 plf")}
        return {"name": "Lift", "beam": self.span("12 m | 40 ft", [weight], ("L/10", "9*L/10"))}

    def cable(self) -> Table:
        sizes = {"span": "120 m | 400 ft", "weight": "3 kg/m | 2 lb/ft", "sag": "10 m | 33 ft"}
        sizes["allowable_tension"] = "8 kN | 1800 lb"
        return {"name": "C1", "cable": {key: self.size(both) for key, both in sizes.items()}}

    def frame(self) -> Table:
        span, height = self.size("9 m | 30 ft"), self.size("4 m | 14 ft")
        paths = {"left": ["A", "B"], "roof": ["B", "C"], "right": ["D", "C"]}
        frame = {
            "points": {"A": ["0", "0"], "B": ["0", height], "C": [span, height], "D": [span, "0"]},
            "members": [{"name": name, "path": path} for name, path in paths.items()],
            "rigid": ["B", "C"],
            "supports": [{"type": "pin", "at": at} for at in "AD"],
            "loads": [
                {"member": "roof", "wy": self.size("-7 kN/m | -0.5 klf"), "case": case}
                for case in self.practice.cases[::2]
            ],
        }
        held = {"bracing": {"spacing": self.size("1.5 m | 5 ft")}, "load_level": "top"}
        return {"name": "F1", "frame": frame, "design": self.practice.steel | held}

    def plain(self) -> Table:
        loads = [
            {"type": "distributed", "value": self.size("12 kN/m | 0.8 klf")},
            {"type": "point", "value": self.size("40 kN | 9 kips"), "at": self.size("3 m | 10 ft")},
        ]
        design = {"family": "W", "allowable": self.size("160 MPa | 22 ksi"), "bracing": "continuous"}
        return {"name": "B1", "beam": self.span("8 m | 26 ft", loads), "design": design | {"deflection_limit": "L/360"}}


def problem(start: str, units: str, practice: str) -> Table:
    """One of TITLES, as a problem file gives it."""
    units = choose("units", units, UNITS, "units")
    maker = _Maker(units, PRACTICES[choose("standard", practice, PRACTICES, "standard")])
    table: Table = getattr(maker, choose("start", start, TITLES, "start"))()
    return table | {"output": {"units": units}}
